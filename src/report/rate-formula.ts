import { betaOf, costOfEquityOf, modelRate, type RateModel, sharesOf } from "../finance/rates.js";
import { decimal, givenPercent, percent } from "../text/numbers.js";

/** A model's formula with the user's numbers in it, a step a line. The last line gives the rate. */
export function modelFormula(model: RateModel): string[] {
  const {
    presentValue = 0,
    futureValue = 0,
    years = 0,
    costOfDebt = 0,
    tax,
    unleveredBeta,
    debt = 0,
    equity = 1,
  } = model.inputs;
  const result = givenPercent(modelRate(model));
  if (model.method === "implied")
    return [`(${decimal(futureValue, 4)} ÷ ${decimal(presentValue, 4)})^(1/${decimal(years, 4)}) − 1 = ${result}`];

  const afterTax = tax === undefined ? "" : ` × (1 − ${givenPercent(tax)} tax)`;
  const weight = model.weightsAreShares ? givenPercent : decimal;
  const relevered =
    unleveredBeta === undefined
      ? []
      : [
          `beta = ${decimal(unleveredBeta, 4)} × (1 + ${equity === 1 ? `${decimal(debt, 4)} D/E` : `${weight(debt)} ÷ ${weight(equity)}`}${afterTax}) = ${decimal(betaOf(model) ?? 0, 4)}`,
        ];
  const terms = equityTerms(model);
  if (model.method !== "wacc") return [...relevered, `${terms.join(" + ")} = ${result}`];

  const costOfEquity = givenPercent(costOfEquityOf(model));
  const shares = sharesOf(model);
  const preferred =
    shares.preferred > 0
      ? ` + ${percent(shares.preferred)} preferred × ${term(model.inputs.costOfPreferred ?? 0)}`
      : "";
  return [
    ...relevered,
    ...(terms.length > 1 ? [`cost of equity = ${terms.join(" + ")} = ${costOfEquity}`] : []),
    `${percent(shares.equity)} equity × ${costOfEquity}${preferred} + ${percent(shares.debt)} debt × ${term(costOfDebt)}${afterTax} = ${result}`,
  ];
}

function equityTerms(model: RateModel): string[] {
  const { costOfEquity, riskFree = 0, equityPremium, marketReturn } = model.inputs;
  const beta = betaOf(model);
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

function term(rate: number): string {
  return rate < 0 ? `(${givenPercent(rate)})` : givenPercent(rate);
}
