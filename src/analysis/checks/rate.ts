/** Checks on a discount rate and its components. */

import { modelCostOfEquity, modelEquityPremium, type RateModel } from "../../finance/rates.js";
import { industryRange, USUAL, type Usual } from "../../finance/rules-of-thumb.js";
import { decimal, givenPercent, usualText } from "../../text/numbers.js";
import { industryName, quote } from "../../text/words.js";
import { type Check, warnIf } from "./check.js";

export function rateChecks(rate: number, industry: string | undefined, inflation: number): Check[] {
  const range = industry === undefined ? undefined : industryRange(industry);
  const side = range && sideOfRange(rate * 100, range);
  return [
    ...warnIf(
      rate < 0,
      "negative-rate",
      () => `The rate is negative (${givenPercent(rate)}), which makes later money worth more than money today.`,
    ),
    ...warnIf(
      rate >= 1,
      "unusual-component",
      () => `A rate of ${givenPercent(rate)} a year is far above the usual range: check the decimal point.`,
    ),
    ...unusual("Inflation", inflation, [-3, 15], USUAL.inflation),
    ...warnIf(
      side,
      "industry-range",
      () =>
        `${givenPercent(rate)} is ${side} the rule-of-thumb range for ${industryName(industry ?? "")}, ${usualText(range ?? [0, 0])}.`,
    ),
  ];
}

function sideOfRange(percentage: number, [low, high]: Usual): "below" | "above" | undefined {
  if (percentage < low - 1e-9) return "below";
  return percentage > high + 1e-9 ? "above" : undefined;
}

export function modelChecks(model: RateModel): Check[] {
  const {
    riskFree,
    beta,
    unleveredBeta,
    equityPremium,
    marketReturn,
    costOfEquity,
    costOfDebt = 0,
    debt = 0,
    tax,
  } = model.inputs;
  const givenBeta = beta ?? unleveredBeta ?? 1;
  const borrows = model.method === "wacc" && debt > 0;
  return [
    ...unusual("A risk-free rate", riskFree, [-2, 10], USUAL.riskFree),
    ...warnIf(
      givenBeta < 0.2 || givenBeta > 4,
      "unusual-component",
      () => `A beta of ${decimal(givenBeta, 4)} is far outside the usual range, ${usualText(USUAL.beta, "")}.`,
    ),
    ...unusual(
      "An equity risk premium",
      (equityPremium ?? marketReturn) === undefined ? undefined : modelEquityPremium(model),
      [1, 14],
      USUAL.equityPremium,
    ),
    ...unusual("A cost of equity", costOfEquity, [1, 50]),
    ...unusual("A cost of debt", costOfDebt, [-2, 30]),
    ...taxCheck(tax),
    ...warnIf(
      model.inputs.equity === 1 && debt > 10,
      "unusual-component",
      () =>
        `Debt of ${decimal(debt, 4)} times the equity is far outside the usual range: for a percentage, add the % sign.`,
    ),
    ...model.premiums.flatMap(({ name, value }) =>
      name === "specific"
        ? unusual("A company-specific premium", value, [-5, 10], USUAL.specific)
        : unusual(`A ${quote(name)} premium`, value, [-8, 20]),
    ),
    ...warnIf(
      borrows && costOfDebt > modelCostOfEquity(model),
      "debt-dearer",
      () =>
        `Debt at ${givenPercent(costOfDebt)} is dearer than equity at ${givenPercent(modelCostOfEquity(model))}, though lenders take less risk: the two may be swapped.`,
    ),
    ...warnIf(
      borrows && riskFree !== undefined && costOfDebt < riskFree - 0.005,
      "unusual-component",
      () =>
        `Debt at ${givenPercent(costOfDebt)} is cheaper than the risk-free rate: if that is a spread, add the risk-free rate to it.`,
    ),
    ...warnIf(
      borrows && tax === undefined,
      "no-tax-shield",
      () => "There is debt but no `tax=`, so the tax saved on interest is left out.",
    ),
  ];
}

export function taxCheck(tax: number | undefined): Check[] {
  return unusual("A tax rate", tax, [0, 60]);
}

/**
 * Warns of a value outside `plausible`, where a typing error is likelier than an opinion. Both ranges are in percent;
 * `usual` is only quoted.
 */
function unusual(name: string, value: number | undefined, plausible: Usual, usual?: Usual): Check[] {
  if (value === undefined || (value >= plausible[0] / 100 && value <= plausible[1] / 100)) return [];
  return [
    {
      code: "unusual-component",
      text: `${name} of ${givenPercent(value)} is far outside the usual range${usual ? `, ${usualText(usual)}` : ""}.`,
    },
  ];
}
