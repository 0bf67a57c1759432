/** Compares the NPV and IRR saved in a workbook with Hurdle's own, and explains any difference. */
import { DAYS_PER_YEAR, dayFromIso } from "../../../finance/calendar.js";
import { sum } from "../../../finance/decimal.js";
import { zeroRates } from "../../../finance/roots/zero-rates.js";
import type { TableFlows } from "../../../language/parse/project/table.js";
import { central, type Note, PERIOD_NAMES, PERIODS_PER_YEAR } from "../../../request/request.js";
import { givenPercent, moneyIn, percent } from "../../../text/numbers.js";
import { listOf, quote } from "../../../text/words.js";
import type { Block } from "../blocks/find-blocks.js";
import { isSameTrack, runAddress, runAlong } from "../cells/area.js";
import type { OwnResult, Place, Traced } from "../formulas/traced.js";
import { doubtNote } from "./table-notes.js";

const TOLERANCE = 1e-5;
/** With more flows than this, checking the IRR would take too long. */
const MOST_FLOWS = 2000;

/** The workbook's results that cover over half of a track's periods, the closest match first. */
export function resultsFor(results: readonly OwnResult[], { grid, steps }: Block, track: number): OwnResult[] {
  const [first, last] = [steps[0], steps[steps.length - 1]];
  const distance = ({ values }: OwnResult): number => Math.abs(values.first - first) + Math.abs(values.last - last);
  return results
    .filter(
      ({ values }) => values.grid.sheet === grid.sheet && values.grid.across === grid.across && values.track === track,
    )
    .filter(({ values }) => 2 * (Math.min(values.last, last) - Math.max(values.first, first) + 1) > last - first)
    .sort((one, other) => distance(one) - distance(other));
}

/** Returns at most one note on the workbook's NPV, and one on its IRR. */
export function secondOpinions(results: readonly OwnResult[], block: Block, table: TableFlows): Note[] {
  const usable = results.filter(({ isPlain, stored }) => isPlain && stored !== undefined);
  // Mid-period and stub timing are not compared here, since `ownTiming` reports them.
  const values = usable.filter(
    ({ name, rate, start = 0 }) => name.endsWith("PV") && rate !== undefined && Number.isInteger(start),
  );
  const today = table.outlay ?? central(table.flows[0].amount);
  const value = values.find(({ added }) => added?.value === today) ?? values.at(0);
  const rate = table.flows.length <= MOST_FLOWS && usable.find(({ name }) => name === "IRR" || name === "XIRR");
  const isChecked = ({ address, sheet }: Place): boolean =>
    results.some((each) => each.isPlain && each.address === address && each.sheet === sheet);
  const other = !value && results.find((result) => result.name.endsWith("NPV") && !isChecked(result));
  const unchecked = other && {
    code: "table-unchecked",
    text: `Your ${placeText(other, block)} does more than ${other.name}(), so I did not compare it.`,
  };
  return [unchecked, value && compareNpv(value, block, table), rate && compareIrr(rate, block, table)].flatMap(
    (note) => note || [],
  );
}

/** Warns if the amounts that were read are already present values, or if the workbook discounts its own a second time. */
export function discountedTwice({ results, isDiscounted }: Traced, block: Block, tracks: readonly number[]): Note[] {
  const read = tracks.map((track) => runAlong(block, track));
  for (const { values, presentValues } of results) {
    if (!presentValues) continue;
    if (read.some((run) => isSameTrack(run, presentValues)))
      return [doubtNote(`These amounts are the present values of ${runAddress(values)}, and so are discounted twice.`)];
    const misused =
      read.some((run) => isSameTrack(run, values)) && results.find((other) => isSameTrack(other.values, presentValues));
    if (!misused) continue;
    const effect = misused.name.endsWith("IRR") ? "which gives too low an IRR" : "and so discounts them twice";
    return [
      differs(`The formula in your ${placeText(misused, block)} takes flows that are already discounted, ${effect}.`),
    ];
  }
  const divided = read.find(isDiscounted);
  if (!divided) return [];
  const text = `The formulas in ${runAddress(divided)} seem to discount already. If so, these flows are now discounted twice.`;
  return [doubtNote(text)];
}

/** Warns if the flows were chosen by their label because the workbook's own formula could not be followed. */
export function untracedNote({ results, untraced }: Traced, block: Block): Note[] {
  if (results.length > 0 || untraced.length === 0) return [];
  const text = `I could not follow your ${placeText(untraced[0], block)} to its cash flows, so they may not be these.`;
  return [doubtNote(text)];
}

/** The flows with their times. A tick is a day if the flows are dated, and otherwise a period. */
function timedAmounts({ flows, firstPeriod = 0 }: TableFlows): { ticks: number[]; amounts: number[]; perUnit: number } {
  const days = flows.map(({ date }) => (date === undefined ? undefined : dayFromIso(date)));
  return {
    ticks: days.map((day, index) => (day === undefined ? firstPeriod + index : day - (days[0] ?? 0))),
    amounts: flows.map(({ amount }) => central(amount)),
    perUnit: days[0] === undefined ? 1 : DAYS_PER_YEAR,
  };
}

function near(first: number, second: number, floor: number): boolean {
  return Math.abs(first - second) <= TOLERANCE * Math.max(Math.abs(second), floor);
}

export function placeText({ address, sheet }: Place, { grid }: Block): string {
  return sheet === grid.sheet.name ? address : `${address} of ${quote(sheet)}`;
}

function differs(text: string): Note {
  return { code: "table-differs", text };
}

function agrees(text: string): Note {
  return { code: "table-agrees", text };
}

/** Explains a difference from what the formula's range covers. It completes "… but I get 100: ". */
function rangeFault({ values, name, start = 0 }: OwnResult, { steps, grid }: Block, isDated: boolean): string {
  const last = steps[steps.length - 1];
  if (values.last < last) return `its range stops short of the last period, in ${grid.address(values.track, last)}`;
  if (values.last > last || values.first < steps[0]) return "its range takes in cells that I left out";
  if (isDated !== name.startsWith("X"))
    return isDated ? "it takes the dates to be a year apart" : "it goes by the dates";
  if (name !== "PV" && steps.some((step) => !grid.at(values.track, step)))
    return "it passes over empty cells, which moves the later flows earlier";
  return values.first > steps[0] + start ? "its range starts after the first period" : "I cannot tell why";
}

function compareNpv(result: OwnResult, block: Block, table: TableFlows): Note {
  const { stored = 0, rate = 0, added, values, name, start } = result;
  const { ticks, amounts, perUnit } = timedAmounts(table);
  const outlay = table.outlay ?? 0;
  const ours = outlay + sum(amounts.map((amount, index) => amount / (1 + rate) ** (ticks[index] / perUnit)));
  const floor = Math.max(...amounts.map(Math.abs)) * 1e-3;
  const matches = (theirs: number, expected = ours): boolean => near(theirs, expected, floor);
  const { exact } = moneyIn(table.currency);
  const [cell, at] = [placeText(result, block), `At your workbook's ${givenPercent(rate)}`];
  if (matches(stored)) return agrees(`${at}, the NPV of ${exact(ours)} agrees with your ${cell}.`);
  if (added && matches(stored - added.value))
    return agrees(
      `${at}, this agrees with your ${cell}, which adds ${exact(added.value)} from another cell, ${placeText(added.place, block)}.`,
    );
  if (ticks[0] === 0 && values.first > block.steps[0] && matches(stored, ours - amounts[0]))
    return agrees(
      `${at}, this agrees with your ${cell}, which is the later flows alone: ${exact(stored)}, or ${exact(ours)} with today's.`,
    );

  // Each common mistake is undone in turn, to see whether that makes the two agree.
  const because = (reason: string): Note =>
    differs(`Your ${cell} shows ${exact(stored)}, but at its ${givenPercent(rate)} I get ${exact(ours)}: ${reason}.`);
  const [subject, todays] = [name === "NPV" ? "NPV()" : "it", amounts[0] < 0 ? "outlay" : "flow"];
  if (name !== "XNPV" && matches(stored * (1 + rate)))
    return because(`${subject} discounts today's ${todays} by a period, and everything after it`);
  if (start === 0 && ticks[0] === 1 && matches((stored - (added?.value ?? 0)) / (1 + rate), ours - outlay))
    return because("it takes the first flow to be today's");
  if (amounts[0] < 0 && matches(stored + 2 * amounts[0]))
    return because("it subtracts an outlay that is already negative, and so adds it");
  return because(rangeFault(result, block, perUnit > 1));
}

function compareIrr(result: OwnResult, block: Block, table: TableFlows): Note | undefined {
  const { stored = 0, name } = result;
  const { perUnit, ...series } = timedAmounts(table);
  // With no outflow in the table, the outlay may come from the line, so there is nothing to compare.
  if (series.amounts.every((amount) => amount >= 0)) return undefined;
  const roots = zeroRates(series, perUnit) ?? [];
  const cell = placeText(result, block);
  const { period = "yearly" } = table;
  const yearly = (rate: number): string => percent((1 + rate) ** (perUnit > 1 ? 1 : PERIODS_PER_YEAR[period]) - 1);
  const ours = roots.length > 0 ? listOf(roots.map(yearly)) : "no IRR";
  if (!roots.some((root) => near(stored, root, 1))) {
    const failed = name === "XIRR" && Math.abs(stored) < 1e-7;
    const reason = failed
      ? "XIRR() failed, and shows zero in place of an error"
      : rangeFault(result, block, perUnit > 1);
    return differs(`Your ${cell} shows ${percent(stored)}, but I get ${ours}: ${reason}.`);
  }
  if (roots.length > 1) return differs(`Your ${cell} shows ${percent(stored)}, which is one of several IRRs: ${ours}.`);
  return period === "yearly" || perUnit > 1
    ? agrees(`The IRR of ${ours} agrees with your ${cell}.`)
    : differs(
        `Your ${cell} shows ${percent(stored)}, which is for one ${PERIOD_NAMES[period]}. That is ${ours} a year.`,
      );
}
