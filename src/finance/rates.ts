/** Discount rate models. Rates are effective annual fractions. */

export const METHODS = ["capm", "buildup", "wacc", "implied"] as const;
export type Method = (typeof METHODS)[number];

export type ModelInput =
  | "riskFree"
  | "beta"
  | "unleveredBeta"
  | "equityPremium"
  | "marketReturn"
  | "costOfEquity"
  | "costOfDebt"
  | "equity"
  | "debt"
  | "preferred"
  | "costOfPreferred"
  | "tax"
  | "presentValue"
  | "futureValue"
  | "years";

export interface RateModel<Value = number> {
  method: Method;
  inputs: Partial<Record<ModelInput, Value>>;
  premiums: { name: string; value: Value }[];
  /** Whether `equity`, `debt` and `preferred` are fractions of the whole, not amounts. */
  weightsAreShares?: true;
}

/** The equity risk premium, given or as the market's return less the risk-free rate. */
export function modelEquityPremium({ inputs }: RateModel): number {
  return inputs.marketReturn === undefined ? (inputs.equityPremium ?? 0) : inputs.marketReturn - (inputs.riskFree ?? 0);
}

/** The given beta, or the unlevered beta relevered by Hamada's formula. A build-up model has no beta. */
export function modelBeta({ inputs }: RateModel): number | undefined {
  const { unleveredBeta, tax = 0, debt = 0, equity = 1 } = inputs;
  return unleveredBeta === undefined ? inputs.beta : relevered(unleveredBeta, debt / equity, tax);
}

/** Hamada's formula, from an asset beta to an equity beta. `leverage` is debt ÷ equity. */
export function relevered(beta: number, leverage: number, tax: number): number {
  return beta * (1 + (1 - tax) * leverage);
}

/** The inverse of `relevered`. */
export function unlevered(beta: number, leverage: number, tax: number): number {
  return beta / (1 + (1 - tax) * leverage);
}

/** Beta × the equity risk premium. Without a beta, the whole premium counts. */
export function modelMarketRisk(model: RateModel): number {
  return (modelBeta(model) ?? 1) * modelEquityPremium(model);
}

export function modelCostOfEquity(model: RateModel): number {
  let cost = model.inputs.costOfEquity ?? (model.inputs.riskFree ?? 0) + modelMarketRisk(model);
  for (const premium of model.premiums) cost += premium.value;
  return cost;
}

/** The WACC weights: each source's share of total capital. */
export function capitalWeights({
  inputs: { debt = 0, equity = 1, preferred = 0 },
}: RateModel): Record<"equity" | "debt" | "preferred", number> {
  const [debtShare, preferredShare] = [debt, preferred].map((part) => part / (debt + equity + preferred));
  return { equity: 1 - debtShare - preferredShare, debt: debtShare, preferred: preferredShare };
}

export function modelRate(model: RateModel): number {
  const { costOfDebt = 0, costOfPreferred = 0, tax = 0, presentValue = 1, futureValue = 1, years = 1 } = model.inputs;
  if (model.method === "implied") return (futureValue / presentValue) ** (1 / years) - 1;
  if (model.method !== "wacc") return modelCostOfEquity(model);
  const { equity, debt, preferred } = capitalWeights(model);
  return equity * modelCostOfEquity(model) + debt * costOfDebt * (1 - tax) + preferred * costOfPreferred;
}

/** The simple discount rate, (FV − PV) ÷ (FV · n). */
export function simpleDiscountRate({ inputs: { presentValue = 1, futureValue = 1, years = 1 } }: RateModel): number {
  return (futureValue - presentValue) / (futureValue * years);
}

/** Fisher's equation. */
export function nominalRate(real: number, inflation: number): number {
  return real + inflation + real * inflation;
}

export function realRate(nominal: number, inflation: number): number {
  return (nominal - inflation) / (1 + inflation);
}

/** The effective annual rate for a rate per period. */
export function compound(perPeriod: number, periodsPerYear: number): number {
  return periodsPerYear === 1 ? perPeriod : Math.expm1(periodsPerYear * Math.log1p(perPeriod));
}
