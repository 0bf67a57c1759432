/** What a table says of when its flows fall, beyond the labels of its periods. */
import type { TableChoices, TableFlows } from "../../../language/parse/project/table.js";
import { enquote } from "../../../language/scan/text.js";
import { periodLasting } from "../../../language/vocabulary.js";
import { FREQUENCY_MONTHS } from "../../../lexicon/periods.js";
import { lookUp } from "../../../lexicon/table.js";
import { type Choice, Refusal } from "../../../request/refusal.js";
import { central, type Note, PERIOD_NAMES, PERIODS, PERIODS_PER_YEAR, type Period } from "../../../request/request.js";
import { quote } from "../../../text/words.js";
import type { Block } from "../blocks/find-blocks.js";
import { mentionsCashFlow } from "../blocks/headings.js";
import type { Survey } from "../blocks/survey.js";
import type { Selection } from "../candidates/choose.js";
import { roughNumber } from "../cells/amount.js";
import { runAddress } from "../cells/area.js";
import { inputRows } from "../cells/grid.js";
import type { OwnResult } from "../formulas/traced.js";
import { doubtNote } from "./table-notes.js";

/** Rows above a table in which its title may stand. */
const TITLE_REACH = 3;
/** A tolerance, in periods. Factors that count days drift by this much. */
const NEAR_ENOUGH = 0.02;
/** An input called only "Frequency" may be about a loan or a rent, and not about the model. */
const BARE_FREQUENCY = /^frequency/i;
const TIMES = /^years from today$|discount(?:ing)? period|mid.?(?:year|period|point)/i;
/** In Hurdle's own export under `mid`: a salvage or terminal value, which comes later than the rest of its period. */
const AT_PERIOD_END = /^of which at the period's end$/i;

/**
 * Sets the period's length if the labels did not give it. The evidence, best first, is the row's name or the table's
 * title, a formula's `/12`, and an input such as "Frequency".
 */
export function takePeriod(
  table: TableFlows,
  { stated }: Survey,
  block: Block,
  { into }: Selection,
  results: readonly OwnResult[],
  { hasPeriod }: TableChoices,
): Note[] {
  table.period ??= block.period;
  if (table.period || table.calendar) return [];
  const heading = [into[0].name, ...titlesAbove(block)].find((text) => monthsIn(text) < 12) ?? "";
  const named = periodLasting(monthsIn(heading));
  if (heading !== "" && !named && !hasPeriod) {
    const advice = "Anything shorter than a month needs its date, as 2027-01-15.";
    throw new Refusal("bad-period", `The table says ${quote(heading)}, but its periods are only numbered. ${advice}`);
  }
  table.period = named ?? PERIODS.find((period) => results.some(({ perYear }) => perYear === PERIODS_PER_YEAR[period]));
  if (table.period || !stated) return [];
  const isDoubtful = stated.period !== "yearly" && BARE_FREQUENCY.test(stated.label);
  if (isDoubtful && hasPeriod) return [];
  table.period = stated.period;
  const text = `I took the periods to be ${stated.period}, from the input ${quote(stated.label)}. If that is about something else, add \`yearly\`.`;
  return isDoubtful ? [doubtNote(text)] : [];
}

/** The length in months of the shortest period that a heading names, or Infinity if it names none. */
function monthsIn(heading: string): number {
  const words = heading.match(/(?:semi-|half-)?\p{L}+/giu) ?? [];
  return Math.min(...words.map((word) => lookUp(FREQUENCY_MONTHS, word) ?? Number.POSITIVE_INFINITY));
}

/** The titles above a block that mention cash flow. A title is alone in its row, unlike an input's label. */
function titlesAbove({ grid, axis, steps, series }: Block): string[] {
  const top = grid.across ? (axis ?? series[0]).track : steps[0] - 1;
  return inputRows(grid.sheet, Math.max(top, 0), Math.max(top - TITLE_REACH, 0)).flatMap(([cell, other]) =>
    cell && !other && mentionsCashFlow(cell.text) ? cell.text : [],
  );
}

/** Sets the first flow's period. Income that the workbook discounts from its first cell starts a period from now. */
export function takeStart(
  table: TableFlows,
  { steps }: Block,
  results: readonly OwnResult[],
  choices: TableChoices,
): void {
  if (choices.startsToday) table.firstPeriod = 0;
  if (table.firstPeriod !== undefined) return;
  const startsLater = results.some(({ start = 0, values }) => start > 0.1 && values.first === steps[0]);
  const isIncome = central(table.flows[0].amount) >= 0;
  if (choices.startsLater || (startsLater && isIncome)) Object.assign(table, { firstPeriod: 1, calendar: false });
  else if (startsLater && choices.mayAddOutlay)
    table.runnersUp = [{ label: "Starting a period from now, as your workbook does", words: "0" }];
}

/**
 * Warns, and offers to follow the workbook, if it times its flows differently from the line: from today, mid-period or
 * after a stub.
 */
export function ownTiming(
  block: Block,
  results: readonly OwnResult[],
  { period = "yearly", firstPeriod, flows }: TableFlows,
  { timing, isValuation }: TableChoices,
): { notes: Note[]; choices: Choice[] } {
  const warning = (text: string, ...choices: Choice[]): ReturnType<typeof ownTiming> => ({
    notes: [doubtNote(text)],
    choices,
  });
  const unit = PERIOD_NAMES[period];
  const times = discountedTimes(block, results, period);
  const fallAt = (share: number): boolean =>
    times.every((time) => Math.abs(time - share - Math.round(time - share)) < NEAR_ENOUGH);
  if (timing === "mid" && numbersUnder(block, AT_PERIOD_END).some((amount) => amount !== 0))
    return warning(`What the table has at a ${unit}'s very end is timed with the rest of that ${unit}.`);
  const undiscounted = results.find(
    ({ name, start, values }) => name === "PV" && start === 0 && values.first === block.steps[0],
  );
  if (undiscounted && firstPeriod === 1 && flows[0].amount !== 0 && timing === undefined) {
    const text = `The table does not discount its first flow, but I took that to be a ${unit} from now. To follow the table, ${isValuation ? "use `/npv` with" : "add"} \`starts-today\`.`;
    const label = "Starting today, as your workbook does";
    if (!isValuation) return warning(text, { label, words: "starts-today" });
    // A valuation has no flow today, and `/npv` might choose other cells.
    const range = runAddress({ ...undiscounted.values, last: block.steps[block.steps.length - 1] });
    return warning(text, { label, words: `range=${enquote(range)} starts-today`, command: "npv" });
  }
  if (timing === "stub" || fallAt(0) || (timing === "mid" && fallAt(0.5))) return { notes: [], choices: [] };
  if (fallAt(0.5)) {
    const text = `The table discounts to the middle of each ${unit}, but I took its end. Add \`mid\` to follow the table.`;
    return warning(text, { label: `In the middle of each ${unit}`, words: "mid" });
  }
  return warning(
    `The table discounts as after a short first ${unit}, but I took whole ones. Give \`stub=\` or dates to follow it.`,
  );
}

/**
 * The times, in periods, by which the table discounts its flows after today. They come from a row such as "Discount
 * period", or else from the first factor.
 */
function discountedTimes(block: Block, results: readonly OwnResult[], period: Period): number[] {
  const listed = numbersUnder(block, TIMES).map((years) => years * PERIODS_PER_YEAR[period]);
  const lastGap = listed[listed.length - 1] - listed[listed.length - 2];
  const times = lastGap > 0.2 && lastGap < 1.1 ? listed : [results.find(({ name }) => name === "PV")?.start ?? 0];
  return times.filter((time) => time !== 0 && Number.isFinite(time));
}

/** The numbers of the block's row or column with that heading. */
function numbersUnder({ grid, steps, headerStep }: Block, heading: RegExp): number[] {
  const cells = grid.tracks.find(
    (each) => heading.test(each?.get(headerStep)?.text ?? "") && each.has(steps[steps.length - 1]),
  );
  return cells ? steps.map((step) => roughNumber(cells.get(step))) : [];
}
