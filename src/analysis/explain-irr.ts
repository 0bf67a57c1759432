import { thresholdIrr } from "../finance/measures.js";
import { signChanges } from "../finance/roots/terms.js";
import type { Note } from "../request/request.js";
import { givenPercent } from "../text/numbers.js";
import { type Appraisal, shownMirr } from "./appraise.js";

/** Why there is not exactly one IRR of the ordinary kind, and what to go by instead. */
export function explainIrr(appraisal: Appraisal): Note[] {
  const { irrs, allZero, rows, npv, equation } = appraisal;
  if (allZero) {
    return [
      {
        code: "flows-cancel",
        text: "The flows net to zero on every date, so NPV is zero at any rate and no IRR stands out.",
      },
    ];
  }
  const amounts = rows.map((row) => row.amount).filter((amount) => amount !== 0);
  const changes = signChanges(amounts);
  const instead =
    npv === null
      ? "Add a rate, such as `@10%`, and go by NPV and MIRR."
      : shownMirr(appraisal) === null
        ? "Go by NPV."
        : "Go by NPV and MIRR.";
  if (irrs.length > 1) {
    const meaning =
      thresholdIrr(irrs) === undefined
        ? `and none of them is the project's return. ${instead}`
        : "as they do when a last payment follows. The higher is the one to set against your rate.";
    const text = `There are ${irrs.length} IRRs because the flows change direction more than once, ${meaning}`;
    return [{ code: "several-irrs", text }];
  }
  const finite = equation.floor === -1;
  if (irrs.length === 1) {
    const text = `NPV touches zero at the IRR without crossing it, so the IRR is no threshold here. ${instead}`;
    return finite && changes % 2 === 0 ? [{ code: "irr-touches", text }] : [];
  }
  const [direction, side] = amounts[0] > 0 ? ["comes in", "above"] : ["goes out", "below"];
  const rates = finite ? "at every rate" : `at every rate above the terminal growth of ${givenPercent(equation.floor)}`;
  const cause =
    changes === 0 ? `money only ${direction}, so NPV is ${side} zero ${rates}` : `NPV stays ${side} zero ${rates}`;
  return [
    {
      code: "no-irr",
      text: `There is no IRR: ${cause}. ${changes === 0 && npv === null ? "An IRR needs money both in and out." : instead}`,
    },
  ];
}
