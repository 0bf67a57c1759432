/** How inputs and simulated outcomes are named and shown. */
import { decimal, givenPercent, type Money } from "../text/numbers.js";

export const OUTCOME_NAMES = {
  npv: "NPV",
  enterpriseValue: "enterprise value",
  equityValue: "equity value",
  perShare: "value per share",
};

/** An input's name for the card, where the user's own words may appear. */
export function inputName({ label, typedName }: { label: string; typedName?: string }): string {
  return typedName === undefined ? label : `${label} (${typedName})`;
}

export function inputValue(unit: string, value: number, money: Money): string {
  return unit === "rate" ? givenPercent(value) : unit === "amount" ? money.rounded(value) : decimal(value);
}
