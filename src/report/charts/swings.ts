/** How the tornado, the spider chart and their key name an input, and which way is higher. */

import type { Swing } from "../../analysis/sensitivity.js";
import { letterOf } from "../../request/request.js";
import { percent } from "../../text/numbers.js";
import { capitalize } from "../../text/words.js";

interface Side {
  /** A cost is positive here. */
  input: number;
  value: number | null;
}

/** Lower, then higher. A cost is higher when more money goes out. */
export function sidesOf({ cost, unit, low, high, valueAtLow, valueAtHigh }: Swing): [Side, Side] {
  const sides: [Side, Side] = [
    { input: low, value: valueAtLow },
    { input: high, value: valueAtHigh },
  ];
  if (!cost || unit === "factor") return sides;
  return [
    { input: -high, value: valueAtHigh },
    { input: -low, value: valueAtLow },
  ];
}

/** In our own words, and as a cost where it is one. */
export function swingLabel({ cost, label }: Swing): string {
  if (!cost) return label;
  return label.includes("flow") ? label.replace("flow", "outflow") : (COST_LABELS[label] ?? label);
}

const COST_LABELS: Readonly<Record<string, string>> = { runs: "runs of outflows", "salvage value": "disposal cost" };

/** With the letter of its line in the key. */
export function letteredLabel(swing: Swing, index: number): string {
  return `${letterOf(index)}. ${capitalize(swingLabel(swing).replace(" in ", " "))}`;
}

export function signedPercent(change: number): string {
  return `${change > 0 ? "+" : ""}${percent(change, 0)}`;
}
