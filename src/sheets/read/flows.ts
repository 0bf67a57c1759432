/** A laid-out table to flows, with an account of what was used and what was skipped. */
import { isoFromDay } from "../../finance/calendar.js";
import { sum } from "../../finance/decimal.js";
import { LIMITS } from "../../language/limits.js";
import type { TableChoices, TableFlows } from "../../language/parse-flows.js";
import { listOf, quote } from "../../language/refusal.js";
import type { Note } from "../../language/request.js";
import { tooManyFlows } from "../../language/scan.js";
import { isAmount, isBrokenAmount } from "./amount-cell.js";
import { Amounts } from "./amounts.js";
import { type Axis, timelineOf } from "./axis.js";
import { type Pick, pick, seriesText } from "./choose.js";
import type { Grid } from "./grid.js";
import { labelOf, TODAY } from "./labels.js";
import { isSummary, type Layout } from "./layout.js";

interface Placed extends Omit<TableFlows, "currency"> {
  /** The steps that became flows. */
  used: Set<number>;
  /** Completes "…, with". */
  timing: string;
}

const MOST_SKIPPED_LISTED = 5;
const SCALED =
  /\bin (?:\W{0,3}|[A-Z]{3} )(?:thousands|millions|billions)|(?<![\d,.])'?000s?\b|[($€£] ?(?:k|m|mm|mn|bn)\b|\b[km]€|\bT(?:EUR|€)/i;

export function flowsOf(layout: Layout, choices: TableChoices): TableFlows {
  const { grid, axis, series, steps } = layout;
  if (steps.length > LIMITS.flows) throw tooManyFlows();
  refuseSplitAmounts(layout);
  const picked = pick(grid, series, steps, choices.column);
  const amounts = new Amounts(layout, picked, choices);
  const { used, timing, notes, ...placed } = axis
    ? placeByLabel(layout, axis, amounts, choices)
    : placeInOrder(layout, amounts, picked);
  const account = { code: "table-read", text: accountOf(layout, picked, used, timing) };
  return {
    ...placed,
    currency: amounts.currency,
    notes: [account, ...amounts.notes, ...notes, ...scaleNote(layout, picked)],
  };
}

/** `1,350,000` under a header of two columns is an amount whose commas were not quoted. */
function refuseSplitAmounts({ grid, series, steps, headerStep }: Layout): void {
  if (grid.sheet.delimiter !== "," || grid.across || headerStep < 0) return;
  const width = grid.sheet.rows[headerStep].length;
  const extra = series.find(({ track }) => track >= width);
  const step = extra && steps.find((each) => isAmount(grid.at(extra.track, each)));
  if (extra && step !== undefined) {
    throw grid.refuse(
      "broken-cell",
      extra.track,
      step,
      "lies beyond the header. An amount with commas needs quotes in a comma-separated file.",
    );
  }
}

function placeByLabel(layout: Layout, axis: Axis, amounts: Amounts, choices: TableChoices): Placed {
  const { grid } = layout;
  const { times, kind, period, dateOrder } = timelineOf(grid, axis, choices);
  for (const step of unlabelledSteps(layout, axis, amounts)) {
    const label = grid.at(axis.track, step)?.text;
    if (
      kind === "numbered" &&
      grid.cellsAt(step).some(({ text }) => TODAY.test(text)) &&
      ![...times.values()].includes(0)
    )
      times.set(step, 0);
    else {
      const cause =
        label === undefined
          ? "is empty, but an amount stands beside it"
          : `holds ${quote(label)}, which is not a period like the others`;
      throw grid.refuse(
        "bad-period",
        axis.track,
        step,
        `${cause}. Give that amount its period, or label it as a total.`,
      );
    }
  }

  const entries = [...times].sort((first, second) => first[1] - second[1]);
  const [firstStep, lastStep] = [entries[0][0], entries[entries.length - 1][0]];
  const [first, last] = [entries[0][1], entries[entries.length - 1][1]];
  const [from, to] = [firstStep, lastStep].map((step) => quote(grid.at(axis.track, step)?.text ?? "0"));
  const common = {
    used: new Set(times.keys()),
    startsUnsigned: false,
    calendar: kind !== "numbered",
    period,
    notes: [],
  };
  if (kind === "date") {
    const flows = entries.map(([step, day]) => ({ amount: amounts.at(step), count: 1, date: isoFromDay(day) }));
    return {
      ...common,
      flows,
      timing: `dates${dateOrder ? ` read ${dateOrder === "dmy" ? "day" : "month"} first` : ""} in ${grid.trackWord} ${grid.trackId(axis.track)}`,
    };
  }
  if (last - first >= LIMITS.flows) throw tooManyFlows();
  const flows = Array.from({ length: last - first + 1 }, () => ({ amount: 0, count: 1 }));
  for (const [step, index] of entries) flows[index - first].amount = amounts.at(step);
  const gaps = flows.length - entries.length;
  const timing = `periods ${from} to ${to}${gaps > 0 ? `, of which ${gaps} not listed count${gaps === 1 ? "s" : ""} as zero` : ""}`;
  return { ...common, flows, firstPeriod: kind === "numbered" ? first : undefined, timing };
}

/** Steps in or next to the table that hold an amount but no period, and are not totals. */
function unlabelledSteps({ grid, steps, headerStep }: Layout, axis: Axis, amounts: Amounts): number[] {
  const holdsAmount = (step: number): boolean =>
    amounts.tracks.some((track) => isAmount(grid.at(track, step)) || isBrokenAmount(grid.at(track, step)));
  const last = steps[steps.length - 1];
  const [first] = axis.labels.values();
  const inPartsOfYears = "period" in first && (first.period ?? "yearly") !== "yearly";
  const found: number[] = [];
  for (
    let step = headerStep < 0 ? Math.max(steps[0] - 1, 0) : headerStep + 1;
    step <= last || holdsAmount(step);
    step++
  ) {
    // A row of units may hold dashes, which read as zero and so change nothing.
    if (axis.labels.has(step) || !holdsAmount(step)) continue;
    if (step < steps[0] && amounts.tracks.every((track) => /^-*$/.test(grid.at(track, step)?.text ?? ""))) continue;
    const label = grid.at(axis.track, step);
    const read = label && labelOf(label);
    const yearAmongParts =
      inPartsOfYears &&
      (read?.kind === "integer" ? read.index >= 1900 : read?.kind === "calendar" && read.period === "yearly");
    if (yearAmongParts || grid.cellsAt(step).some(({ text }) => isSummary(text))) {
      if (step > last) break;
    } else if (step !== last + 1 || !isSumOf(amounts, step, steps)) found.push(step);
  }
  return found;
}

function isSumOf(amounts: Amounts, step: number, parts: readonly number[]): boolean {
  return Math.abs(amounts.at(step) - sum(parts.map((part) => amounts.at(part)))) < 0.011;
}

function placeInOrder({ grid, steps: filled, headerStep }: Layout, amounts: Amounts, { into }: Pick): Placed {
  const notes: Note[] = [];
  const last = filled[filled.length - 1];
  const mayBeTotal = filled.length > 3 && amounts.at(last) !== 0 && isSumOf(amounts, last, filled.slice(0, -1));
  const setApart = last - filled[filled.length - 2] > 1 && filled[1] - filled[0] === 1;
  const listed = mayBeTotal && setApart ? filled.slice(0, -1) : filled;
  if (mayBeTotal && !setApart)
    notes.push({
      code: "table-gaps",
      text: "The last amount equals the sum of the others: if it is a total, label it so or leave it out.",
    });

  // An empty cell is a period with no flow, unless the list is simply spaced out, or sits in a wider table's empty row.
  const spacedOut = listed.every((step, at) => at === 0 || step - listed[at - 1] > 1) && listed.length > 2;
  const steps: number[] = [];
  const kept = new Set(listed);
  for (let step = listed[0]; step <= listed[listed.length - 1]; step++) {
    const cells = kept.has(step) ? [] : grid.cellsAt(step);
    const isGap =
      cells.length === 0
        ? !spacedOut && listed.some((each) => grid.cellsAt(each).length === 1)
        : !cells.some(({ text }) => isSummary(text));
    if (kept.has(step) || isGap) steps.push(step);
    if (steps.length > LIMITS.flows) throw tooManyFlows();
  }
  const empty = steps.filter((step) => !kept.has(step));
  if (empty.length > 0) {
    notes.push({
      code: "table-gaps",
      text: `The empty ${grid.stepName(empty[0])}${empty.length > 1 ? ` and ${empty.length - 1} more` : ""} counted as a period with no flow.`,
    });
  }
  const doubtfulStart =
    filled[0] - headerStep > 1
      ? `the empty ${grid.stepName(headerStep + 1)} was skipped, so`
      : /^\W+$/.test(grid.at(into[0].track, filled[0])?.text ?? "") && "a dash is zero, and";
  if (headerStep >= 0 && !spacedOut && doubtfulStart) {
    notes.push({
      code: "table-gaps",
      text: `The table has no period labels: ${doubtfulStart} ${grid.stepName(filled[0])} is the first period.`,
    });
  }
  const bare =
    into[0].name === "" && amounts.tracks.length === 1 && listed.every((step) => grid.cellsAt(step).every(isAmount));
  return {
    flows: steps.map((step) => ({ amount: amounts.at(step), count: 1 })),
    calendar: false,
    startsUnsigned: bare && !amounts.isSigned(steps[0]),
    used: new Set(steps),
    timing: "one amount a period, in order",
    notes,
  };
}

function accountOf(
  { grid, series, headerStep }: Layout,
  { into, out }: Pick,
  used: ReadonlySet<number>,
  timing: string,
): string {
  const [inflows, outflows] = [into, out].map(
    (side) => listOf(side.slice(0, 4).map((each) => seriesText(grid, each))) + (side.length > 4 ? " and more" : ""),
  );
  const source = `${inflows}${out.length > 0 ? ` less ${outflows}` : ""}${grid.sheet.name ? ` of sheet ${quote(grid.sheet.name)}` : ""}`;
  const otherSteps = new Set(
    grid.tracks.flatMap((cells) => [...cells.keys()].filter((step) => !used.has(step) && step !== headerStep)),
  );
  const skipped = [
    ...series.filter((each) => !into.includes(each) && !out.includes(each)).map((each) => () => seriesText(grid, each)),
    ...[...otherSteps].sort((first, second) => first - second).map((step) => () => stepText(grid, step)),
  ];
  const listed = skipped.slice(0, MOST_SKIPPED_LISTED).map((describe) => describe());
  const more = skipped.length > listed.length ? [`${skipped.length - listed.length} more`] : [];
  return `Read ${source}, with ${timing}.${skipped.length > 0 ? ` Skipped ${listOf([...listed, ...more])}.` : ""}`;
}

function stepText(grid: Grid, step: number): string {
  return `${grid.stepName(step)} ${quote(grid.cellsAt(step)[0].text)}`;
}

/** A heading such as "in thousands" is reported, not applied: other amounts in the line might not share it. */
function scaleNote({ grid, steps, axis }: Layout, { into }: Pick): Note[] {
  const [rows, firstTrack] = [grid.sheet.rows, axis?.track ?? into[0].track];
  const headings = [
    into[0].name,
    ...rows
      .slice(0, Math.min(grid.across ? firstTrack + 1 : steps[0], 20))
      .flatMap((row) => row.flatMap((cell) => (cell && !isAmount(cell) ? cell.text : []))),
  ];
  const scaled = headings.find((text) => SCALED.test(text));
  return scaled
    ? [
        {
          code: "table-scale",
          text: `The table says ${quote(scaled)}: amounts were taken as written, so the results are in that unit too.`,
        },
      ]
    : [];
}
