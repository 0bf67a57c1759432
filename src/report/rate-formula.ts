/** A rate model's formula, written out with the user's numbers in it. */

import { capitalWeights, modelBeta, modelCostOfEquity, modelRate, type RateModel } from "../finance/rates.js";
import { decimal, givenPercent, percent } from "../text/numbers.js";
import { applicable } from "./report.js";

/** One step to a line. The last line gives the rate. */
export function modelFormula(model: RateModel): string[] {
  const result = givenPercent(modelRate(model));
  if (model.method === "implied") {
    const [present, future, years] = impliedInputs(model);
    return [`(${future} ÷ ${present})^(1/${years}) − 1 = ${result}`];
  }
  const terms = equityTerms(model);
  if (model.method !== "wacc") return applicable([releveringStep(model), `${terms.join(" + ")} = ${result}`]);

  const { costOfDebt = 0, costOfPreferred = 0 } = model.inputs;
  const costOfEquity = givenPercent(modelCostOfEquity(model));
  const shares = capitalWeights(model);
  const weighted = applicable([
    `${percent(shares.equity)} equity × ${costOfEquity}`,
    shares.preferred > 0 && `${percent(shares.preferred)} preferred × ${term(costOfPreferred)}`,
    `${percent(shares.debt)} debt × ${term(costOfDebt)}${taxFactor(model)}`,
  ]);
  return applicable([
    releveringStep(model),
    terms.length > 1 && `cost of equity = ${terms.join(" + ")} = ${costOfEquity}`,
    `${weighted.join(" + ")} = ${result}`,
  ]);
}

export function simpleRateFormula(model: RateModel, simpleRate: number): string {
  const [present, future, years] = impliedInputs(model);
  return `simple discount rate: (${future} − ${present}) ÷ (${future} × ${years}) = ${givenPercent(simpleRate)}`;
}

function impliedInputs({ inputs: { presentValue, futureValue, years } }: RateModel): string[] {
  return [presentValue, futureValue, years].map((figure) => decimal(figure ?? 0, 4));
}

function releveringStep(model: RateModel): string | undefined {
  const { unleveredBeta, debt = 0, equity = 1 } = model.inputs;
  if (unleveredBeta === undefined) return undefined;
  const weight = model.weightsAreShares ? givenPercent : decimal;
  const leverage = equity === 1 ? `${decimal(debt, 4)} D/E` : `${weight(debt)} ÷ ${weight(equity)}`;
  return `beta = ${decimal(unleveredBeta, 4)} × (1 + ${leverage}${taxFactor(model)}) = ${decimal(modelBeta(model) ?? 0, 4)}`;
}

function taxFactor({ inputs: { tax } }: RateModel): string {
  return tax === undefined ? "" : ` × (1 − ${givenPercent(tax)} tax)`;
}

function equityTerms(model: RateModel): string[] {
  const { costOfEquity, riskFree = 0, equityPremium, marketReturn } = model.inputs;
  const beta = modelBeta(model);
  const premium =
    marketReturn === undefined
      ? equityPremium !== undefined && `${term(equityPremium)} equity risk premium`
      : `(${givenPercent(marketReturn)} market return − ${term(riskFree)})`;
  return [
    costOfEquity === undefined ? `${givenPercent(riskFree)} risk-free` : givenPercent(costOfEquity),
    ...(premium ? [beta === undefined ? premium : `${decimal(beta, 4)} beta × ${premium}`] : []),
    ...model.premiums.map(({ name, value }) => `${term(value)} ${name === "specific" ? "company-specific" : name}`),
  ];
}

/** A rate as a term of a formula, in brackets if it is negative. */
function term(rate: number): string {
  return rate < 0 ? `(${givenPercent(rate)})` : givenPercent(rate);
}
