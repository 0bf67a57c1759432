/** How inputs and simulated outcomes are named and shown. */

import { decimal, givenPercent, type Money, percent } from "../text/numbers.js";

export const OUTCOME_NAMES = {
  npv: "NPV",
  enterpriseValue: "enterprise value",
  equityValue: "equity value",
  perShare: "value per share",
  value: "value",
  irr: "IRR",
  result: "the result",
};

export type Outcome = keyof typeof OUTCOME_NAMES;

/** A value that an input takes, formatted for the input's unit. */
export function inputValue(unit: string, value: number, money: Money): string {
  if (unit === "rate") return givenPercent(value);
  if (unit === "amount") return money.rounded(value);
  const size = Math.abs(value);
  if (size >= 1000) return decimal(value, 0);
  return decimal(value, size >= 1 ? 2 : 5);
}

/** A relative change, as "+10%". */
export function signedPercent(change: number, decimals = 0): string {
  return `${change > 0 ? "+" : ""}${percent(change, decimals)}`;
}

/** A move of a rate in percentage points: 0.01 is "+1 pt". */
export function pointsText(move: number): string {
  return `${move > 0 ? "+" : ""}${decimal(move * 100)} pt`;
}

/** An input's label on a card. The JSON keeps the released label, "salvage value". */
export function shownLabel(label: string): string {
  return label === "salvage value" ? "sale value" : label;
}
