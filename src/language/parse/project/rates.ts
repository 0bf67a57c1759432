/** Reads a project's discount rate, or the steps of one, as in `@12%x3 @9%`. */

import { LIMITS } from "../../../request/limits.js";
import { RATE } from "../../../request/measure.js";
import type { Rate } from "../../../request/request.js";
import type { Cursor } from "../../scan/cursor.js";
import { quantityFromFigures } from "../../scan/quantity.js";
import type { RateToken } from "../../scan/tokens.js";
import { parseModel } from "../rate/parse-model.js";
import { projectRate, type RateSource, unknownRate, useSavedRate } from "../rate/saved.js";

/** The switches that describe a rate, and so go with it when it is shared. */
export const RATE_SWITCHES = ["apr", "real-rate"] as const;

export function readRates(cursor: Cursor, tokens: readonly RateToken[], source: RateSource): Rate[] {
  const excess = tokens.at(LIMITS.rateSteps);
  if (excess) throw cursor.refuse("too-many-rates", excess, `is past the limit of ${LIMITS.rateSteps} rate steps.`);
  // A bare percentage counts as the rate only if it has no sign and no rival.
  const stray = tokens.find(({ marked, figures }) => !marked && (figures?.[0].signed || tokens.length > 1));
  if (stray) {
    const cause =
      "is a percentage with no clear role. A rate takes `@`, as in `@8.5%`; growth follows a run and has a sign, as in `100k x5 +10%`.";
    throw cursor.refuse("stray-percentage", stray, cause, fixForStray(cursor, tokens, stray));
  }
  return tokens.map((token, index) => {
    if (index > 0 && tokens[index - 1].periods === undefined) {
      const cause = "is a second rate. Keep one, or say how long the first lasts, as in `@12%x3 @9%`.";
      throw cursor.refuse("repeated", token, cause);
    }
    const rate = readRate(cursor, token, source);
    return token.periods === undefined ? rate : { ...rate, periods: token.periods };
  });
}

/** A stray percentage was probably the rate if it is alone or follows a step, and growth if it follows a run. */
function fixForStray(cursor: Cursor, tokens: readonly RateToken[], stray: RateToken): string | undefined {
  const typed = cursor.slice(stray);
  if (tokens.length === 1 || tokens[tokens.indexOf(stray) - 1]?.periods) return `@${typed}`;
  const followsRun = /[^%)] ?[x*] *\d+ +$/i.test(cursor.text.slice(Math.max(stray.start - 20, 0), stray.start));
  return followsRun ? `+${typed}` : undefined;
}

function readRate(cursor: Cursor, token: RateToken, source: RateSource): Rate {
  const { model, figures, per, name = "" } = token;
  if (model) return { value: parseModel(cursor, model.method, model.tokens, token) };
  if (figures) return { value: quantityFromFigures(cursor, figures, RATE, token), ...(per && { per }) };
  const saved = useSavedRate(source, name);
  if (!saved) throw unknownRate(cursor, name, token, source.saved);
  return projectRate(saved);
}
