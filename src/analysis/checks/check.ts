/** Warnings about likely mistakes. Each is one sentence with a stable code. */
import type { Note } from "../../request/request.js";

/**
 * The warning codes, most serious first: a misread input, then a figure that misleads, then an answer that is merely
 * fragile.
 */
const GRAVITY = [
  "units-mixed",
  "empty-line",
  "not-cash-line",
  "life-from-one-off",
  "line-stops",
  "outlay-twice",
  "tiny-amounts",
  "probably-months",
  "unusual-component",
  "rate-per-period",
  "negative-rate",
  "case-drops-growth",
  "one-project-only",
  "different-start-dates",
  "real-beside-fixed",
  "loan-of-today",
  "only-equity-clears",
  "pays-with-loan",
  "low-cover",
  "debt-twice",
  "yearly-payments",
  "mean-disagrees",
  "first-date-undiscounted",
  "exit-untaxed",
  "terminal-lines",
  "terminal-loss",
  "growth-near-rate",
  "close-call",
  "money-in-first",
  "debt-dearer",
  "counted-twice",
  "growth-high",
  "terminal-share",
  "industry-range",
  "no-tax-shield",
  "no-terminal-value",
  "unused-rate",
] as const;

export type Check = Note & { code: (typeof GRAVITY)[number] };

const MOST_CHECKS = 3;

/** The warnings for the card: the first of each code, most serious first, and three at most. */
export function gravest(checks: readonly Check[]): Check[] {
  return GRAVITY.flatMap((code) => checks.find((check) => check.code === code) ?? []).slice(0, MOST_CHECKS);
}

/** Sorts warnings, most serious first. */
export function byGravity(checks: readonly Check[]): Check[] {
  return GRAVITY.flatMap((code) => checks.filter((check) => check.code === code));
}

/**
 * A list of one warning if `applies` is truthy, and otherwise an empty list. The text is built only if it is needed.
 */
export function warnIf(applies: unknown, code: Check["code"], text: () => string): Check[] {
  return applies ? [{ code, text: text() }] : [];
}
