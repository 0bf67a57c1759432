/** Where each kind of cash stands in a statement. The period table and the workbook both follow this. */
import type { Part } from "../finance/schedule.js";
import type { LineKind } from "../request/statements.js";
import type { Stream } from "./convention.js";

/** In order. EBITDA is the sum of the sections up to `cost`, and free cash flow of those up to `other`. */
export const SECTIONS = [
  "revenue",
  "cost",
  "adjustment",
  "tax",
  "capex",
  "working capital",
  "other",
  "terminal",
] as const;
export type Section = (typeof SECTIONS)[number];

export const SECTIONS_OF_PARTS: Readonly<Record<Part, Section>> = {
  flow: "revenue",
  capex: "capex",
  untaxed: "other",
  past: "adjustment",
  inflation: "adjustment",
  advance: "working capital",
  tax: "tax",
  depreciation: "tax",
  workingCapital: "working capital",
  salvage: "other",
  terminal: "terminal",
};

const SECTIONS_OF_LINES: Readonly<Record<LineKind, Section>> = {
  revenue: "revenue",
  cost: "cost",
  taxed: "cost",
  capex: "capex",
  untaxed: "other",
};

export function sectionOfStream({ kind, isOutlay }: Pick<Stream, "kind" | "isOutlay">): Section {
  if (kind === "plain") return isOutlay ? "capex" : "other";
  return SECTIONS_OF_LINES[kind];
}
