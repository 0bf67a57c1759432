/** Handles an outlay that a workbook's NPV takes from a cell outside its flows: it is either used, or warned of. */
import { sum } from "../../../finance/decimal.js";
import { isTodayEmpty, type TableChoices, type TableFlows } from "../../../language/parse/project/table.js";
import { central, type Note } from "../../../request/request.js";
import { moneyIn } from "../../../text/numbers.js";
import type { Block } from "../blocks/find-blocks.js";
import type { Added, NetValue, OwnResult, Place, Stream, Traced } from "../formulas/traced.js";
import { placeText } from "./second-opinion.js";
import { doubtNote } from "./table-notes.js";

const TOLERANCE = 1e-7;

/** Adds the outlay to `table` if today has room for it. `known` is the outlay of the formula that netted these flows. */
export function takeOutlay(
  table: TableFlows,
  { netValues }: Traced,
  block: Block,
  results: readonly OwnResult[],
  known: number | undefined,
  { isValuation, mayAddOutlay, startsToday }: TableChoices,
): Note[] {
  if (isValuation) return [];
  const beside = netValues.filter(({ streams }) => streams.some((stream) => sharesPeriods(stream, block)));
  const own = results.find((result) => result.added);
  const proven = own?.added ?? beside.flatMap((each) => provenOutlay(each, block, table) ?? [])[0];
  const outlay = known ?? proven?.value ?? 0;
  if (outlay < 0 && isTodayEmpty(table)) {
    table.outlay = outlay;
    return [];
  }
  if (!mayAddOutlay) return [];

  const { exact } = moneyIn(table.currency);
  const amounts = table.flows.map(({ amount }) => central(amount));
  if (outlay < 0 && startsToday && table.firstPeriod === 0 && !opensWith(amounts, outlay)) {
    table.flows[0] = { ...table.flows[0], amount: amounts[0] + outlay };
    const text = `Today's flow includes the ${exact(-outlay)} that the workbook's formula takes off.`;
    return [{ code: "table-outlay", text }];
  }
  const missed = missedDeduction(amounts, own, beside);
  if (!missed) return [];
  const { formula, deduction } = missed;
  const text = `Your ${placeText(formula, block)} also takes off ${exact(-deduction.value)}, from ${placeText(deduction.place, block)}. That is not among these flows, so I left it out.`;
  return [doubtNote(text)];
}

/** Finds an amount that one of the workbook's formulas subtracts, and that these flows do not include. */
function missedDeduction(
  amounts: readonly number[],
  own: OwnResult | undefined,
  beside: readonly NetValue[],
): { formula: Place; deduction: Added } | undefined {
  if (own?.added) {
    if (own.added.value >= 0 || opensWith(amounts, own.added.value)) return undefined;
    // The formula may add today's flow and something else, and only that other amount is missing.
    const { deductions = [] } =
      beside.find(({ address, sheet }) => address === own.address && sheet === own.sheet) ?? {};
    return { formula: own, deduction: deductions.find(({ value }) => !opensWith(amounts, value)) ?? own.added };
  }
  // Flows with no outlay of their own probably lack the one that a formula over the same periods subtracts.
  const other = beside.at(-1);
  const lacksOutlay = (amounts.find((amount) => amount !== 0) ?? 0) > 0;
  if (!other || !lacksOutlay || other.deductions.length === 0) return undefined;
  return { formula: other, deduction: largest(other.deductions) };
}

function sharesPeriods({ values }: Stream, { grid, steps }: Block): boolean {
  return values.grid === grid && values.first <= steps[1] && values.last >= steps[steps.length - 1];
}

/**
 * An NPV may be built from benefits and costs, and never read the net flows. Its outlay is then the deduction that
 * equals the gap between that NPV and the present value of the net flows.
 */
function provenOutlay(
  { value, streams, deductions }: NetValue,
  { steps }: Block,
  table: TableFlows,
): Added | undefined {
  const [{ rate, start, values }] = streams;
  if (rate === undefined || start === undefined || steps.length !== table.flows.length) return undefined;
  const present = sum(
    table.flows.map(({ amount }, at) => central(amount) / (1 + rate) ** (start + steps[at] - values.first)),
  );
  return deductions.find((deduction) => isNear(value - present, deduction.value));
}

/** Whether the first few outflows add up to `outlay`. */
function opensWith(amounts: readonly number[], outlay: number): boolean {
  let total = 0;
  for (const amount of amounts) {
    if (amount > 0) break;
    total += amount;
    if (isNear(total, outlay)) return true;
  }
  return false;
}

function largest(deductions: readonly Added[]): Added {
  return deductions.reduce((most, each) => (each.value < most.value ? each : most));
}

function isNear(one: number, other: number): boolean {
  return Math.abs(one - other) <= TOLERANCE * Math.abs(other);
}
