/** The outlay that a workbook's NPV takes from a cell outside its flows. It is either used, or warned of. */
import { sum } from "../../../finance/decimal.js";
import { isTodayEmpty, type TableChoices, type TableFlows } from "../../../language/parse/project/table.js";
import { central, type Note } from "../../../request/request.js";
import { moneyIn } from "../../../text/numbers.js";
import type { Block } from "../blocks/find-blocks.js";
import type { Added, NetValue, OwnResult, Place, Stream, Traced } from "../formulas/trace-formulas.js";
import { cellOf } from "./second-opinion.js";

const TOLERANCE = 1e-7;

/** Sets the table's outlay where today is empty. `known` is that of the formula which the flows were netted by. */
export function takeOutlay(
  table: TableFlows,
  { netValues = [] }: Traced,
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
    return [
      {
        code: "table-outlay",
        text: `Today's flow includes the ${exact(-outlay)} that the workbook's formula takes off.`,
      },
    ];
  }
  const warning = (formula: Place, { value, place }: Added): Note[] => {
    const text = `Your ${cellOf(formula, block)} also takes off ${exact(-value)}, from ${cellOf(place, block)}. That is not among these flows, so I left it out.`;
    return [{ code: "table-doubt", text }];
  };
  if (own?.added) {
    if (own.added.value >= 0 || opensWith(amounts, own.added.value)) return [];
    // What a formula adds to NPV() may be today's flow and more.
    const { deductions = [] } =
      beside.find(({ address, sheet }) => address === own.address && sheet === own.sheet) ?? {};
    return warning(own, deductions.find(({ value }) => !opensWith(amounts, value)) ?? own.added);
  }
  // With no outlay of their own, they may be what is left of another row of the table.
  const other = beside.at(-1);
  const lacksOutlay = (amounts.find((amount) => amount !== 0) ?? 0) > 0;
  return other && lacksOutlay && other.deductions.length > 0 ? warning(other, largest(other.deductions)) : [];
}

function sharesPeriods({ values }: Stream, { grid, steps }: Block): boolean {
  return values.grid === grid && values.first <= steps[1] && values.last >= steps[steps.length - 1];
}

/** An NPV may be built of benefits and costs, and never read the net flows. The cell that parts it from their value is the outlay. */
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

/** Whether the outlays that they start with add up to it. */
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
