/** What `/rate beta unlevered=… d/e=… tax=…` asks for: the same beta with debt, or without. */

import { tidy } from "../finance/decimal.js";
import { relevered, unlevered } from "../finance/rates.js";

export interface LeverageRequest {
  command: "rate";
  /** Which kind of beta was given. The answer is the other kind. */
  given: "unlevered" | "levered";
  beta: number;
  /** Debt ÷ equity. */
  leverage: number;
  tax: number;
}

export function otherBeta({ given, beta, leverage, tax }: LeverageRequest): number {
  return tidy((given === "unlevered" ? relevered : unlevered)(beta, leverage, tax));
}
