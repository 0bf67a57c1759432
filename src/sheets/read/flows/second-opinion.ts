/** Sets the workbook's stored NPV or IRR beside what its cells come to. */
import { DAYS_PER_YEAR, dayFromIso } from "../../../finance/calendar.js";
import { sum } from "../../../finance/decimal.js";
import { zeroRates } from "../../../finance/roots/zero-rates.js";
import type { TableFlows } from "../../../language/parse/project/table.js";
import { central, type Note, PERIOD_NAMES, PERIODS_PER_YEAR } from "../../../request/request.js";
import { givenPercent, moneyIn, percent } from "../../../text/numbers.js";
import { listOf, quote } from "../../../text/words.js";
import type { Block } from "../blocks/find-blocks.js";
import { addressOf, isSameTrack } from "../cells/area.js";
import type { OwnResult, Place, Traced } from "../formulas/trace-formulas.js";

const TOLERANCE = 1e-5;
/** Beyond it, a second search for roots is not worth its time. */
const MOST_FLOWS = 2000;

/** The formulas that are of those cells, or of most of them. */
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

/** One for its NPV, and one for its IRR. */
export function secondOpinions(results: readonly OwnResult[], block: Block, table: TableFlows): Note[] {
  const usable = results.filter(({ isPlain, stored }) => isPlain && stored !== undefined);
  // Other timing than whole periods has a note of its own.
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
    text: `Your ${cellOf(other, block)} does more than ${other.name}(), so I did not compare it.`,
  };
  return [unchecked, value && ofValue(value, block, table), rate && ofRate(rate, block, table)].flatMap(
    (note) => note || [],
  );
}

/** Where an IRR or NPV is taken of the present values of these flows, or those present values are what was read. */
export function discountedTwice({ results, isDiscounted }: Traced, block: Block, tracks: readonly number[]): Note[] {
  const { grid, steps } = block;
  const read = tracks.map((track) => ({ grid, track, first: steps[0], last: steps[steps.length - 1] }));
  for (const { values, presentValues } of results) {
    if (!presentValues) continue;
    if (read.some((run) => isSameTrack(run, presentValues)))
      return [
        {
          code: "table-doubt",
          text: `These amounts are the present values of ${addressOf(values)}, and so are discounted twice.`,
        },
      ];
    const misused =
      read.some((run) => isSameTrack(run, values)) && results.find((other) => isSameTrack(other.values, presentValues));
    if (!misused) continue;
    const effect = misused.name.endsWith("IRR") ? "which gives too low an IRR" : "and so discounts them twice";
    return [
      differs(`The formula in your ${cellOf(misused, block)} takes flows that are already discounted, ${effect}.`),
    ];
  }
  const divided = read.find((run) => isDiscounted?.(run));
  const text =
    divided &&
    `The formulas in ${addressOf(divided)} seem to discount already. If so, these flows are now discounted twice.`;
  return text ? [{ code: "table-doubt", text }] : [];
}

/** Where the flows were chosen by their label, since the workbook's own formula could not be followed. */
export function untracedNote({ results, untraced = [] }: Traced, block: Block): Note[] {
  if (results.length > 0 || untraced.length === 0) return [];
  const text = `I could not follow your ${cellOf(untraced[0], block)} to its cash flows, so they may not be these.`;
  return [{ code: "table-doubt", text }];
}

/** In days where they are dated, and else in periods. */
function seriesOf({ flows, firstPeriod = 0 }: TableFlows): { ticks: number[]; amounts: number[]; perUnit: number } {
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

export function cellOf({ address, sheet }: Place, { grid }: Block): string {
  return sheet === grid.sheet.name ? address : `${address} of ${quote(sheet)}`;
}

function differs(text: string): Note {
  return { code: "table-differs", text };
}

function agrees(text: string): Note {
  return { code: "table-agrees", text };
}

/** What the cells themselves show to be amiss. */
function faultOf({ values, name, start = 0 }: OwnResult, { steps, grid }: Block, isDated: boolean): string {
  const last = steps[steps.length - 1];
  if (values.last < last) return `its range stops short of the last period, in ${grid.address(values.track, last)}`;
  if (values.last > last || values.first < steps[0]) return "its range takes in cells that I left out";
  if (isDated !== name.startsWith("X"))
    return isDated ? "it takes the dates to be a year apart" : "it goes by the dates";
  if (name !== "PV" && steps.some((step) => !grid.at(values.track, step)))
    return "it passes over empty cells, which moves the later flows earlier";
  return values.first > steps[0] + start ? "its range starts after the first period" : "I cannot tell why";
}

function ofValue(result: OwnResult, block: Block, table: TableFlows): Note {
  const { stored = 0, rate = 0, added, values, name } = result;
  const { ticks, amounts, perUnit } = seriesOf(table);
  const ours =
    (table.outlay ?? 0) + sum(amounts.map((amount, index) => amount / (1 + rate) ** (ticks[index] / perUnit)));
  const { exact } = moneyIn(table.currency);
  const [cell, at] = [cellOf(result, block), `At your workbook's ${givenPercent(rate)}`];
  const floor = Math.max(...amounts.map(Math.abs)) * 1e-3;
  if (near(stored, ours, floor)) return agrees(`${at}, the NPV of ${exact(ours)} agrees with your ${cell}.`);
  if (added && near(stored - added.value, ours, floor))
    return agrees(
      `${at}, this agrees with your ${cell}, which adds ${exact(added.value)} from another cell, ${cellOf(added.place, block)}.`,
    );
  if (ticks[0] === 0 && values.first > block.steps[0] && near(stored, ours - amounts[0], floor))
    return agrees(
      `${at}, this agrees with your ${cell}, which is the later flows alone: ${exact(stored)}, or ${exact(ours)} with today's.`,
    );
  const reason =
    name !== "XNPV" && near(stored * (1 + rate), ours, floor)
      ? `${name === "NPV" ? "NPV()" : "it"} discounts today's ${amounts[0] < 0 ? "outlay" : "flow"} by a period, and everything after it`
      : result.start === 0 &&
          ticks[0] === 1 &&
          near((stored - (added?.value ?? 0)) / (1 + rate), ours - (table.outlay ?? 0), floor)
        ? "it takes the first flow to be today's"
        : amounts[0] < 0 && near(stored + 2 * amounts[0], ours, floor)
          ? "it subtracts an outlay that is already negative, and so adds it"
          : faultOf(result, block, perUnit > 1);
  return differs(
    `Your ${cell} shows ${exact(stored)}, but at its ${givenPercent(rate)} I get ${exact(ours)}: ${reason}.`,
  );
}

function ofRate(result: OwnResult, block: Block, table: TableFlows): Note | undefined {
  const { stored = 0, name } = result;
  const { perUnit, ...series } = seriesOf(table);
  // Its outlay may come from the line.
  if (series.amounts.every((amount) => amount >= 0)) return undefined;
  const roots = zeroRates(series, perUnit) ?? [];
  const cell = cellOf(result, block);
  const { period = "yearly" } = table;
  const yearly = (rate: number): string => percent((1 + rate) ** (perUnit > 1 ? 1 : PERIODS_PER_YEAR[period]) - 1);
  const ours = roots.length > 0 ? listOf(roots.map(yearly)) : "no IRR";
  if (!roots.some((root) => near(stored, root, 1))) {
    const failed = name === "XIRR" && Math.abs(stored) < 1e-7;
    const reason = failed ? "XIRR() failed, and shows zero in place of an error" : faultOf(result, block, perUnit > 1);
    return differs(`Your ${cell} shows ${percent(stored)}, but I get ${ours}: ${reason}.`);
  }
  if (roots.length > 1) return differs(`Your ${cell} shows ${percent(stored)}, which is one of several IRRs: ${ours}.`);
  return period === "yearly" || perUnit > 1
    ? agrees(`The IRR of ${ours} agrees with your ${cell}.`)
    : differs(
        `Your ${cell} shows ${percent(stored)}, which is for one ${PERIOD_NAMES[period]}. That is ${ours} a year.`,
      );
}
