/** What would let the runner-up of a comparison win. */

import type { ResultOf } from "../../analysis/analyse.js";
import { type Swing, sensitivityOf } from "../../analysis/sensitivity.js";
import { swingInputName } from "../../report/charts/swings.js";
import { factorText } from "../../report/workbook/inputs.js";
import { givenPercent, percent } from "../../text/numbers.js";
import { capitalize, quote } from "../../text/words.js";
import type { Section } from "../memo.js";
import { TURNING_HEADING } from "./report.js";

/** Undefined unless the options are rivals, ranked by NPV. */
export function overtakingSection({ request, comparison }: ResultOf<"comparison">): Section | undefined {
  const { areCases, scenarios, funding, ranked, costsOnly } = comparison;
  const [best, second] = ranked;
  if (areCases || scenarios || funding || request.repeatable || best.npv - second.npv < 0.005) return undefined;
  // Where none pays, or doing nothing is next best, it is zero that matters.
  if (!costsOnly && second.npv < 0) return undefined;
  const lines = sensitivityOf(best, second.npv).swings.flatMap((swing) => changeText(swing) ?? []);
  const note = `With any one of these changes to ${quote(best.title)} alone, done once, ${quote(second.title)} draws level.`;
  return lines.length > 0 ? { heading: TURNING_HEADING, lead: note, lines } : undefined;
}

/** The discount rate moves both, so it is left to the crossover rates. */
function changeText(swing: Swing): string | undefined {
  const { breakEven, base, unit, label } = swing;
  if (breakEven === null || label === "rate" || unit === "points") return undefined;
  const name = capitalize(swingInputName(swing));
  if (unit === "rate") return `${name} at ${percent(breakEven)}, against ${givenPercent(base)}.`;
  // An input that would have to change sign cannot turn the decision by itself.
  return base !== 0 && breakEven / base >= 0 ? `${name} ${factorText(breakEven / base)}.` : undefined;
}
