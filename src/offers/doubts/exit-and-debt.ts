/** Doubts about conventions that are each correct, but together give a figure that nobody meant. */
import type { Discounted } from "../../analysis/discount.js";
import { sum } from "../../finance/decimal.js";
import type { Draft } from "../../language/parse/project/draft.js";
import { printAmount } from "../../language/print/quantity.js";
import type { Cursor } from "../../language/scan/cursor.js";
import { resultSchedules } from "../../report/build.js";
import { after, type Edit, replacing, type Span } from "../../request/offer.js";
import { central, isModel, PERIOD_NAMES, PERIODS_PER_YEAR, quantityPoints } from "../../request/request.js";
import { decimal, moneyIn } from "../../text/numbers.js";
import type { Examined, Suspicion } from "./rule.js";

/** A higher multiple than this was probably meant to apply to one month's or quarter's flow. */
const HIGHEST_YEARLY_MULTIPLE = 20;

interface Sale {
  draft: Draft;
  exit: Span;
  /** Each period's flow after tax and before inflation, which is what an exit multiple applies to. */
  flows: number[];
}

function exitSales({ drafts, result }: Examined): Sale[] {
  const flowsAfterTax = ({ rows, project }: Discounted): number[] =>
    rows.flatMap(({ tick, parts: { flow } }) =>
      tick === 0 || flow === undefined ? [] : flow * (1 - central(project.options.tax ?? 0)),
    );
  return drafts.flatMap((draft, index) => {
    const exit = draft.spans.get("exit");
    return exit ? { draft, exit, flows: flowsAfterTax(resultSchedules(result)[index]) } : [];
  });
}

/** A computed amount, in the line's own decimal mark. */
function amountText(cursor: Cursor, amount: number): string {
  return printAmount(Number(amount.toPrecision(12))).replace(".", cursor.mark);
}

function typedValue(cursor: Cursor, option: Span): string {
  return cursor.slice(option).replace(/^[^=]*= */, "");
}

/** `exit=` is not taxed, yet the book value is written off against tax as if the asset were scrapped. */
export function untaxedExit(examined: Examined): Suspicion | undefined {
  const { cursor } = examined;
  const edits = exitSales(examined).flatMap(({ draft: { project, spans }, exit, flows }): Edit[] => {
    const { exit: multiple = 0, ebitda, salvage } = project.options;
    if (!project.settings.depreciation || multiple === 0) return [];
    const [base, other] = [spans.get("ebitda"), spans.get("salvage")];
    const factors = [
      typedValue(cursor, exit).replace(/ ?x/gi, ""),
      base ? typedValue(cursor, base) : amountText(cursor, flows.at(-1) ?? 0),
      ...(other ? [typedValue(cursor, other)] : []),
    ].map((text) => text.split(/\.{2,3}|…| to /));
    // One uncertain factor can be written as a range of sale prices, but two cannot.
    if ([multiple, ebitda ?? 0, salvage ?? 0].filter((quantity) => quantityPoints(quantity).length > 1).length > 1)
      return [];
    const prices = Array.from({ length: Math.max(...factors.map(({ length }) => length)) }, (_, point) => {
      const [times, each, plus] = factors.map((points) => points[point] ?? points[0]);
      return `(${times}*${each}${plus ? `+${plus}` : ""})`;
    });
    const gone = [base, other].flatMap((span) => (span ? replacing(span, "") : []));
    return [replacing(exit, `salvage=${prices.join("..")}`), ...gone];
  });
  if (edits.length === 0) return undefined;
  return {
    code: "exit-untaxed",
    question: "Is the sale taxed?",
    reason: "`exit=` is not taxed, and yet the outlay is written off against tax as if nothing were sold.",
    suggestions: [{ label: "Taxed on its gain", line: cursor.with(...edits) }],
  };
}

/** Multiples are quoted on a year's figures, but `exit=` takes the last period's. */
export function exitOnOnePeriod(examined: Examined): Suspicion | undefined {
  const { cursor } = examined;
  const sales = exitSales(examined).filter(
    ({ draft: { project } }) =>
      project.period !== "yearly" &&
      project.options.ebitda === undefined &&
      central(project.options.exit ?? 0) > 0 &&
      central(project.options.exit ?? 0) <= HIGHEST_YEARLY_MULTIPLE,
  );
  if (sales.length === 0) return undefined;
  const unit = PERIOD_NAMES[sales[0].draft.project.period];
  const withEbitda = (yearOf: (flows: number[], perYear: number) => number): string =>
    cursor.with(
      ...sales.map(({ draft, exit, flows }) =>
        after(exit, ` ebitda=${amountText(cursor, yearOf(flows, PERIODS_PER_YEAR[draft.project.period]))}`),
      ),
    );
  const runRate = (flows: number[], perYear: number): number => (flows.at(-1) ?? 0) * perYear;
  return {
    code: "exit-one-period",
    question: `Is that ${decimal(central(sales[0].draft.project.options.exit ?? 0))} times a year's flow?`,
    reason: `${cursor.show(sales[0].exit)} multiplies the last ${unit}'s flow alone.`,
    suggestions: [
      {
        label: "Of the last year",
        line: withEbitda((flows, perYear) =>
          flows.length < perYear ? runRate(flows, perYear) : sum(flows.slice(-perYear)),
        ),
      },
      { label: `Of a year like the last ${unit}`, line: withEbitda(runRate) },
    ],
  };
}

/** Inside `@wacc(…)`, debt is only a weight. */
export function waccDebt({ cursor, result }: Examined): Suspicion | undefined {
  if (result.kind !== "valuation" || result.valuation.project.options.debt !== undefined) return undefined;
  const { project, enterpriseValue } = result.valuation;
  const { value } = project.rates[0];
  if (!isModel(value) || value.method !== "wacc" || value.weightsAreShares) return undefined;
  const debt = central(value.inputs.debt ?? 0);
  const capital = debt + central(value.inputs.equity ?? 0);
  // Weights such as 60 and 40, or 2 and 1, are not amounts of money. Real capital is within about 30 times the value.
  const areAmounts = capital !== 100 && capital > 10 && Math.abs(Math.log10(capital / enterpriseValue)) < 1.5;
  if (debt === 0 || !areAmounts) return undefined;
  return {
    code: "wacc-debt",
    question: `Does the business owe ${moneyIn(result.request.currency).given(debt)}?`,
    reason: "Inside `@wacc(…)` debt only weights the rate, so it has not been taken off the value.",
    suggestions: [{ label: "Deduct the debt", line: `${cursor.source} debt=${amountText(cursor, debt)}` }],
  };
}
