/** The line that levers or unlevers a beta. */
import type { LeverageRequest } from "../../../request/leverage.js";
import { MODEL_INPUTS } from "../../../request/rate-model.js";
import type { ScannedLine } from "../../scan/scan.js";
import { isOption, isWord, type Token } from "../../scan/tokens.js";
import { LEVERAGE, readNumberOptions } from "./derived.js";

const EXAMPLE = "beta unlevered=1.3 d/e=1.2 tax=35%";
const MEASURES = { unlevered: MODEL_INPUTS.beta, levered: MODEL_INPUTS.beta, "d/e": LEVERAGE, tax: MODEL_INPUTS.tax };

export function asksForLeverage([first, ...inputs]: readonly Token[]): boolean {
  return isWord(first, "beta") && inputs.some((token) => isOption(token, "unlevered", "levered", "d/e"));
}

/**
 * Whether the line has only leverage's inputs. One such as `beta unlevered=0.9 rf=4%` may be asking for a rate instead.
 */
export function isLeverageAlone(tokens: readonly Token[]): boolean {
  return asksForLeverage(tokens) && tokens.slice(1).every((token) => isOption(token, ...Object.keys(MEASURES)));
}

export function parseLeverage({ cursor, tokens: [word, ...inputs] }: ScannedLine): LeverageRequest {
  const terms = readNumberOptions(cursor, inputs, word, MEASURES, ["d/e", "tax"], EXAMPLE);
  const [first, second] = inputs.filter((token) => isOption(token, "unlevered", "levered"));
  if (second) throw cursor.refuse("conflict", second, `and ${cursor.show(first)} both give the beta. Keep one.`);
  if (!first) throw cursor.refuse("missing-input", word, `needs \`unlevered=\` or \`levered=\`, as in \`${EXAMPLE}\`.`);
  const given = terms.levered === undefined ? "unlevered" : "levered";
  return { command: "rate", given, beta: terms[given] ?? 0, leverage: terms["d/e"] ?? 0, tax: terms.tax ?? 0 };
}
