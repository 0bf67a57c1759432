/** The inputs of CAPM, a build-up, WACC and an implied rate, as a line names them. */

import type { ModelInput, RateModel } from "../finance/rates.js";
import { type Measure, NOT_NEGATIVE, POSITIVE, RATE, SHARE } from "./measure.js";
import { central, type Quantity } from "./request.js";

export const METHOD_NAMES = { capm: "CAPM", buildup: "Build-up", wacc: "WACC", implied: "Implied rate" } as const;

/** A rate model's inputs by keyword, in the order that a canonical line prints them. */
export const MODEL_INPUTS: Readonly<Record<string, Measure & { input: ModelInput; name: string }>> = {
  equity: { input: "equity", name: "equity", unit: "amount", bounds: POSITIVE },
  debt: { input: "debt", name: "debt", unit: "amount", bounds: NOT_NEGATIVE },
  preferred: { input: "preferred", name: "preferred stock", unit: "amount", bounds: NOT_NEGATIVE },
  re: { input: "costOfEquity", name: "cost of equity", ...RATE },
  rf: { input: "riskFree", name: "risk-free rate", ...RATE },
  beta: { input: "beta", name: "beta", unit: "number" },
  unlevered: { input: "unleveredBeta", name: "unlevered beta", unit: "number" },
  erp: { input: "equityPremium", name: "equity risk premium", ...RATE },
  market: { input: "marketReturn", name: "market return", ...RATE },
  rd: { input: "costOfDebt", name: "cost of debt", ...RATE },
  rp: { input: "costOfPreferred", name: "cost of preferred stock", ...RATE },
  tax: { input: "tax", name: "tax rate", unit: "rate", bounds: SHARE },
  pv: { input: "presentValue", name: "present value", unit: "amount", bounds: POSITIVE },
  fv: { input: "futureValue", name: "future value", unit: "amount", bounds: POSITIVE },
  years: { input: "years", name: "number of years", unit: "number", bounds: POSITIVE },
};

export const WEIGHT_KEYS: readonly string[] = ["equity", "debt", "preferred"];

/** Premiums whose names can be typed without quotes. */
export const PREMIUM_KEYWORDS = ["specific", "size", "country", "currency", "liquidity", "industry", "unsystematic"];

/** The model with each range at its headline value. */
export function centralModel(model: RateModel<Quantity>): RateModel {
  return {
    ...model,
    inputs: Object.fromEntries(Object.entries(model.inputs).map(([input, value]) => [input, central(value)])),
    premiums: model.premiums.map(({ name, value }) => ({ name, value: central(value) })),
  };
}
