/** Refuses a workbook that is past one of its limits. */
import { LIMITS } from "../request/limits.js";
import { Refusal } from "../request/refusal.js";

/** Each completes "I cannot recalculate this workbook: …", with the limit in place of "#". */
const PAST = {
  formulas: "it rests on more than the limit of # formulas",
  parts: "its formulas together are past the limit of # references, numbers, operators and calls",
  characters: "its formulas together are past the limit of # characters",
  sheetCells: "its formulas reach across more than the limit of # cells",
  rangeCells: "its ranges together are past the limit of # cells",
  arrayCells: "a formula makes an array past the limit of # values",
  arrayFormulaCells: "its array formulas fill more than the limit of # cells",
  steps: "one recalculation is past the limit of # steps",
} as const;

export function pastLimit(limit: keyof typeof PAST): Refusal {
  return new Refusal("workbook-too-large", PAST[limit].replace("#", LIMITS.workbook[limit].toLocaleString("en-US")));
}

export function isPastLimit(refusal: Refusal): boolean {
  return refusal.code === "workbook-too-large";
}

export function checkLimit(limit: keyof typeof PAST, count: number): void {
  if (count > LIMITS.workbook[limit]) throw pastLimit(limit);
}
