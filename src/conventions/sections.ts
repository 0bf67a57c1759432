/** Where each kind of cash stands in a statement. The period table and the workbook both follow this. */
import type { Part } from "../finance/schedule.js";

import type { Stream } from "./convention.js";

/** EBITDA adds up those as far as `cost`, and free cash flow those as far as `other`. */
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

export function sectionOfStream({ kind, name }: Pick<Stream, "kind" | "name">): Section {
  if (kind === "plain") return name === "Outlay" ? "capex" : "other";
  return ({ revenue: "revenue", cost: "cost", taxed: "cost", capex: "capex", untaxed: "other" } as const)[kind];
}
