/** Turns candidates into choices, each with the words that select it, and asks which is meant. */

import { isTodayEmpty, type TableChoices, type TableFlows } from "../../../language/parse/project/table.js";
import { printAmount } from "../../../language/print/quantity.js";
import { enquote } from "../../../language/scan/text.js";
import { attempt, type Choice, Refusal } from "../../../request/refusal.js";
import { central } from "../../../request/request.js";
import { clip, listOf } from "../../../text/words.js";
import type { Block } from "../blocks/find-blocks.js";
import type { Survey } from "../blocks/survey.js";
import { isAmount, roughNumber } from "../cells/amount.js";
import { runAddress } from "../cells/area.js";
import { inputRows } from "../cells/grid.js";
import { selectedSeries } from "./choose.js";
import { comparisonChoice } from "./compare.js";
import { type Candidate, CLEAR_LEAD, candidateRun, PLAUSIBLE, type Tried } from "./score.js";

const MOST_OFFERED = 6;
/** The form's menu has room for more choices than a message has buttons. */
const MOST_LISTED = 25;
const MOST_TRIED = 50;
/** A candidate that is refused with one of these codes is still offered, and that question is asked next. */
const NEXT_QUESTIONS = ["ambiguous-dates", "ambiguous-number"];

const NAMING_ORDER = ["sheet", "column", "range", "dates"] as const;

/** The words that name cells. */
export type Naming = Pick<TableChoices, (typeof NAMING_ORDER)[number]>;

/** Each choice is tried before it is offered, so that none leads to a refusal. */
export class Questions {
  constructor(
    private readonly survey: Survey,
    private readonly choices: TableChoices,
    /** Reads the table with a choice's words. If it is undefined, nothing is offered. */
    private readonly read: ((naming: Naming) => TableFlows) | undefined,
  ) {}

  /** The refusal that asks which candidate is meant. Those that score far below the best appear only in the form. */
  which(candidates: readonly Candidate[], problem: string): Refusal {
    const { usable, untried, obstacle } = this.tryEach(candidates, MOST_LISTED);
    if (usable.length === 0 && obstacle) return obstacle;
    const best = usable[0]?.candidate.score;
    // If the likeliest row was refused and the rest are far behind, the question starts with what to mend.
    const mend = obstacle && best <= candidates[0].score - CLEAR_LEAD ? `${obstacle.message} ` : "";
    const offered = usable
      .filter(
        ({ candidate: { score } }) => usable.length <= MOST_OFFERED || score >= best / 3 || score > best - CLEAR_LEAD,
      )
      .slice(0, MOST_OFFERED);
    const more = usable.length + untried - offered.length;
    const sheets = new Set(offered.map(({ candidate }) => candidate.block.grid.sheet));
    const rest =
      more > 0
        ? ` There ${more === 1 ? "is 1 more" : `are ${more} more`}: pick from the form, or name the cells, as in \`range="B49:L49"\`.`
        : "";
    return new Refusal(
      sheets.size > 1 ? "ambiguous-sheet" : "ambiguous-column",
      `${mend}${problem}. Which is it?${rest}`,
      {
        choices: [...offered.map(asChoice), ...this.comparison(usable)],
        listed: more > 0 ? usable.map(asChoice) : undefined,
      },
    );
  }

  /** The alternatives to offer on the card that answers with the best candidate. */
  runnersUp([best, ...others]: readonly Candidate[]): Choice[] {
    const plausible = others.filter(({ score }) => score >= PLAUSIBLE);
    if (plausible.length === 0) return [];
    const first = this.tryEach([best], 1).usable;
    const { usable } = this.tryEach(plausible, MOST_OFFERED - 2, first);
    return usable.length > 0 ? [...usable.map(asChoice), ...this.comparison([...first, ...usable])] : [];
  }

  /** Whether the candidates all give the same flows, so that there is nothing to ask. */
  areAlike(candidates: readonly Candidate[]): boolean {
    const [first, ...others] = candidates;
    const read = (each: Candidate): string | undefined => this.tryEach([each], 1).usable.map(flowsKey)[0];
    const meaning = read(first);
    return meaning !== undefined && others.every((other) => read(other) === meaning);
  }

  private comparison(usable: readonly Tried[]): Choice[] {
    return this.choices.mayCompare ? comparisonChoice(usable) : [];
  }

  private tryEach(
    candidates: readonly Candidate[],
    most: number,
    shown: readonly Tried[] = [],
  ): { usable: Tried[]; untried: number; obstacle?: Refusal } {
    const { read } = this;
    const usable: Tried[] = [];
    const meanings = new Set(shown.map(flowsKey));
    let obstacle: Refusal | undefined;
    let count = 0;
    while (read && count < Math.min(candidates.length, MOST_TRIED) && usable.length < most) {
      const tried = this.tryOne(candidates[count++], read);
      if (tried instanceof Refusal) obstacle ??= tried.details.choices ? undefined : tried;
      else if (!meanings.has(flowsKey(tried))) {
        meanings.add(flowsKey(tried));
        usable.push(tried);
      }
    }
    return { usable, untried: candidates.length - count, obstacle };
  }

  /**
   * Tries each way to name a candidate. Its address may work where its name is refused, as for a stray amount in its
   * row.
   */
  private tryOne(candidate: Candidate, read: (naming: Naming) => TableFlows): Tried | Refusal {
    const refusals: Refusal[] = [];
    for (const naming of waysToName(this.survey, candidate)) {
      const words = NAMING_ORDER.flatMap((key) => (naming[key] ? `${key}=${enquote(naming[key])}` : [])).join(" ");
      const label = candidateLabel(candidate, naming.range !== undefined);
      const table = attempt(() => read(naming));
      if (table instanceof Refusal) {
        if (NEXT_QUESTIONS.includes(table.code)) return { candidate, label, words };
        refusals.push(table);
      } else if (table.flows.every(({ amount }) => amount === 0)) {
        return new Refusal("not-a-table", `${label} holds only zeros.`);
      } else {
        const outlay = this.choices.mayAddOutlay ? outlayFor(candidate, table) : undefined;
        return { candidate, label, words: outlay ? `${words} ${printAmount(outlay)}` : words, table };
      }
    }
    return refusals[0];
  }
}

/** A key that is equal for choices that give the same flows, whether today's flow is in the range or in another cell. */
function flowsKey({ candidate, words, table }: Tried): string {
  if (!table) return words;
  const { firstPeriod = 0, period = "yearly", outlay = outlayFor(candidate, table) ?? 0 } = table;
  const flows = [{ amount: outlay, date: undefined }, ...table.flows].flatMap(({ amount, date }, at) => {
    const time = at === 0 ? 0 : (date ?? firstPeriod + at - 1);
    return central(amount) === 0 ? [] : `${time}:${central(amount).toPrecision(9)}`;
  });
  return [period, firstPeriod + table.flows.length, flows].join();
}

function asChoice({ label, words }: Tried): Choice {
  return { label, words };
}

/** The outlay to add to a choice's words, if the table leaves today empty. */
function outlayFor({ outlay }: Candidate, table: TableFlows): number | undefined {
  return table.outlay === undefined && isTodayEmpty(table) ? outlay : undefined;
}

function candidateLabel(candidate: Candidate, isByCells: boolean): string {
  const [into, out] = [candidate.pick.into, candidate.pick.out].map((side) =>
    side.length > 2
      ? `${clip(side[0].name, 20)} and ${side.length - 1} more`
      : listOf(side.map(({ name }) => clip(name, 32))),
  );
  const cells = isByCells ? ` (as in ${runAddress(candidateRun(candidate), false)})` : "";
  if (candidate.pick.out.length > 0) return clip(`${into} less ${out}`, 70 - cells.length) + cells;
  if (candidate.pick.into.length > 1) return clip(`${into}, netted`, 70 - cells.length) + cells;
  const [{ name }] = candidate.pick.into;
  const place = runAddress(candidateRun(candidate));
  return name === "" ? place : `${clip(name, Math.max(68 - place.length, 20))} (${place})`;
}

/** The ways to name a candidate in a line, plainest first. */
function waysToName({ blocks }: Survey, candidate: Candidate): Naming[] {
  const { block, pick, range } = candidate;
  const { grid, steps, axis, series } = block;
  const members = selectedSeries(pick).sort((first, second) => first.track - second.track);
  const sheet = blocks.some((other) => other.grid.sheet !== grid.sheet) ? grid.sheet.name?.trim() : undefined;
  const values = candidateRun(candidate);
  const isDated = !range && axis?.labels.get(steps[0])?.kind === "date";
  const dates = range?.dates ?? (isDated ? { ...values, track: axis.track } : undefined);
  const byCells = { range: runAddress(values), dates: dates && runAddress(dates, dates.grid.sheet !== grid.sheet) };
  if (members.length > 1) {
    const terms = members.map((each) => (pick.out.includes(each) ? "-" : "+") + grid.trackId(each.track));
    const column = terms.join("").replace(/^\+/, "");
    return [...(range ? [] : [{ sheet, column }]), { ...byCells, column }];
  }
  if (range || blocks.filter((other) => other.grid.sheet === grid.sheet).length > 1) return [byCells];
  const [{ track, name }] = members;
  const isUnique =
    name !== "" &&
    name.length <= 60 &&
    series.filter((other) => other.name.toLowerCase() === name.toLowerCase()).length === 1;
  const column = isUnique ? name : grid.trackId(track);
  return [{ sheet, column: series.length > 1 || !sheet ? column : undefined }, ...(axis ? [byCells] : [])];
}

const OUTLAY =
  /^(?:(?:initial|up-?front|total|net) )*(?:(?:capital |project )?(?:investment|outlay|capex)|capital (?:cost|expenditure)s?|purchase price)\b|^(?:initial|up-?front|total) (?:project )?cost\b/i;
const MOST_OUTLAYS = 2;

/** If a table has no outflow, offers inputs that look like its outlay: those on the same sheet first, then the largest. */
export function outlayOffer(
  { sheets }: Survey,
  { grid }: Block,
  table: TableFlows,
  { mayAddOutlay }: TableChoices,
): Choice[] {
  const paysOut = table.outlay !== undefined || table.flows.some(({ amount }) => central(amount) < 0);
  if (!mayAddOutlay || paysOut || table.calendar || (table.firstPeriod === 0 && !isTodayEmpty(table))) return [];
  // A smaller figure is more likely a percentage or a unit cost.
  const least = central(table.flows[table.flows.length - 1].amount) / 20;
  const inputs = sheets.flatMap((sheet) =>
    inputRows(sheet, 100).flatMap(([label, ...rest]) => {
      const amount =
        label && OUTLAY.test(label.text)
          ? Math.max(0, ...rest.filter(isAmount).map((cell) => Math.abs(roughNumber(cell))))
          : 0;
      return amount > least ? { label, amount, isNear: Number(sheet === grid.sheet) } : [];
    }),
  );
  return inputs
    .sort((one, other) => other.isNear - one.isNear || other.amount - one.amount)
    .filter(({ amount }, at, all) => amount !== all[at - 1]?.amount)
    .slice(0, MOST_OUTLAYS)
    .map(({ label, amount }) => ({ label: `With ${clip(label.text, 40)} today`, words: printAmount(-amount) }));
}
