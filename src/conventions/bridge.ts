/** `debt=`, `cash=` and `shares=`: from enterprise value to equity, and to the value of a share. */
import { figure, minus, over, plus } from "../model/expression.js";
import { type Measure, NOT_NEGATIVE, POSITIVE } from "../request/measure.js";
import { central } from "../request/request.js";
import { decimal } from "../text/numbers.js";
import type { Convention, Option } from "./convention.js";

const option = (label: string, fieldLabel: string, placeholder: string, bounds: Measure["bounds"]): Option => ({
  label,
  measure: { unit: "amount", bounds },
  only: "valuation",
  role: "bridge",
  field: { label: fieldLabel, placeholder, common: "valuation" },
});

export const bridge: Convention = {
  options: {
    debt: option("Debt", "Debt owed", "30m", NOT_NEGATIVE),
    cash: option("Cash", "Cash held", "5m", NOT_NEGATIVE),
    shares: { ...option("Shares", "Number of shares", "10m", POSITIVE), inputLabel: "number of shares" },
  },

  addOutcomes({ model: { outcomes }, inputs: { debt, cash, shares } }) {
    outcomes.equityValue = figure("Equity value", "money", plus(minus(outcomes.value, debt ?? 0), cash ?? 0));
    if (shares) outcomes.perShare = figure("Value per share", "money", over(outcomes.equityValue, shares));
  },

  reading({ options: { debt, cash, shares } }, money) {
    if ((debt ?? cash ?? shares) === undefined) return [];
    const steps = [
      debt && `less debt of ${money.given(central(debt))}`,
      cash && `plus cash of ${money.given(central(cash))}`,
    ];
    const divided = shares === undefined ? "" : `, in ${decimal(central(shares))} shares`;
    return [
      `Equity is the enterprise value, ${steps.filter(Boolean).join(", ") || "with no debt or cash given"}${divided}.`,
    ];
  },
};
