import { thresholdIrr } from "../finance/measures.js";
import { signChanges } from "../finance/roots/terms.js";
import { openingFlow } from "../finance/schedule.js";
import type { Note } from "../request/request.js";
import { givenPercent } from "../text/numbers.js";
import { type Appraisal, shownMirr } from "./appraise.js";

/** Explains why there is not exactly one ordinary IRR, and what to go by instead. */
export function explainIrr(appraisal: Appraisal): Note[] {
  const { irrs, allZero, rows, equation } = appraisal;
  if (allZero) {
    const text = "The flows net to zero on every date, so NPV is zero at any rate and no IRR stands out.";
    return [{ code: "flows-cancel", text }];
  }
  if (irrs.length > 1) return [{ code: "several-irrs", text: severalIrrsText(appraisal) }];
  const changes = signChanges(rows.map((row) => row.amount));
  if (irrs.length === 0) return [{ code: "no-irr", text: noIrrText(appraisal, changes) }];
  // After an even number of sign changes, NPV has the same sign at both extremes, so a single root cannot be a crossing.
  if (equation.floor !== -1 || changes % 2 === 1) return [];
  const text = `NPV touches zero at the IRR without crossing it, so the IRR is no threshold here. ${whatToGoBy(appraisal)}`;
  return [{ code: "irr-touches", text }];
}

function severalIrrsText(appraisal: Appraisal): string {
  const { irrs } = appraisal;
  const meaning =
    thresholdIrr(irrs) === undefined
      ? `and none of them is the project's return. ${whatToGoBy(appraisal)}`
      : "as they do when a last payment follows. The higher is the one to set against your rate.";
  return `There are ${irrs.length} IRRs because the flows change direction more than once, ${meaning}`;
}

function noIrrText(appraisal: Appraisal, changes: number): string {
  const { rows, npv, equation } = appraisal;
  const [direction, side] = openingFlow(rows) > 0 ? ["comes in", "above"] : ["goes out", "below"];
  const rates =
    equation.floor === -1
      ? "at every rate"
      : `at every rate above the terminal growth of ${givenPercent(equation.floor)}`;
  if (changes > 0) return `There is no IRR: NPV stays ${side} zero ${rates}. ${whatToGoBy(appraisal)}`;
  const advice = npv === null ? "An IRR needs money both in and out." : whatToGoBy(appraisal);
  return `There is no IRR: money only ${direction}, so NPV is ${side} zero ${rates}. ${advice}`;
}

function whatToGoBy(appraisal: Appraisal): string {
  if (appraisal.npv === null) return "Add a rate, such as `@10%`, and go by NPV and MIRR.";
  return shownMirr(appraisal) === null ? "Go by NPV." : "Go by NPV and MIRR.";
}
