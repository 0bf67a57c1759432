/** An export's first sheet, which is made of sections of labelled cells. */

import type { Sensitivity } from "../../analysis/sensitivity.js";
import type { Simulation } from "../../analysis/uncertainty.js";
import { inputName } from "../../model/expression.js";
import { percent, plural } from "../../text/numbers.js";
import { capitalize } from "../../text/words.js";
import { type Cell, type Imprint, text, type Worksheet } from "./book.js";

export const AS_VALUE = "A value as exported: it does not follow the inputs.";

/** Wraps text at 140 characters, since a line that ran past the columns would shrink the printed page. */
const PRINTED_LINE = /.{1,140}(?: |$)|.{140}/gu;

/** Labelled cells, one a row, for the first sheet. */
export class Section {
  readonly rows: Worksheet["rows"] = [];

  constructor(readonly heading: string) {}

  /** Returns the cell, for formulas to refer to. */
  add(label: string, cell: Cell, remark?: string): Cell {
    this.rows.push([
      text(label, cell.style === "answer" ? "answer" : undefined),
      cell,
      remark === undefined ? undefined : text(`  ${remark}`, "remark"),
    ]);
    return cell;
  }

  /** Heads a small table of figures. */
  addHeader(first: string, others: readonly string[]): void {
    this.rows.push([
      text(first, "answer"),
      ...others.map((heading): Cell => ({ ...text(heading, "answer"), format: "number" })),
    ]);
  }

  say(sentence: string): void {
    for (const line of sentence.replaceAll("`", "").match(PRINTED_LINE) ?? []) this.rows.push([text(line.trimEnd())]);
  }
}

export function summarySheet(title: string, sections: readonly Section[], { currency, date }: Imprint): Worksheet {
  const body = sections
    .filter((section) => section.rows.length > 0)
    .flatMap((section) => [
      [],
      [section.heading, " ", " ", " ", " ", " "].map((part) => text(part, "heading")),
      ...section.rows,
    ]);
  const amounts = currency ? ` Amounts are in ${currency}.` : "";
  const key = text(`Exported ${date}.${amounts} Blue cells are inputs: change them, and the results follow.`, "remark");
  return { name: "Summary", widths: [46, 22, 18, 18, 18, 18], rows: [[text(title, "title")], [key], ...body] };
}

/** The first sheet's sections, and the sheets that follow it. */
export interface Contents {
  sections: Section[];
  sheets: Worksheet[];
}

/** A simulation and a sensitivity table are written as values, since no formula could reproduce them. */
export function simulationSection(simulation: Simulation | undefined, prefix: string): Section[] {
  if (!simulation) return [];
  const section = new Section(`${prefix}Simulation (values: they do not follow the inputs)`);
  const figures: [string, number, Cell["format"]][] = [
    ["Trials", simulation.trials, "count"],
    ["Impossible trials, left out", simulation.impossibleTrials, "count"],
    ["Mean", simulation.mean, "money"],
    ["Sampling error of the mean", simulation.standardError, "money"],
    ["5th percentile", simulation.p5, "money"],
    ["Median", simulation.median, "money"],
    ["95th percentile", simulation.p95, "money"],
    ["Chance of a loss", simulation.lossProbability, "percent"],
    ["Value at risk", simulation.valueAtRisk, "money"],
    ["Expected shortfall", simulation.expectedShortfall, "money"],
  ];
  for (const [label, value, format] of figures) section.add(label, { value, format });
  return [section];
}

export function sensitivitySection({ swings, twoWay }: Sensitivity): Section {
  const section = new Section("Sensitivity (values: they do not follow the inputs)");
  const money = (value: number | null): Cell => ({ value: value ?? "Impossible", format: "money" });
  section.addHeader("Value as each input moves", ["Input lower", "Input higher"]);
  for (const swing of swings)
    section.rows.push([text(capitalize(inputName(swing))), money(swing.valueAtLow), money(swing.valueAtHigh)]);
  section.addHeader(
    `Value by rate and by change in ${twoWay.of ?? "cash flow"}`,
    twoWay.changes.map((change) => percent(change)),
  );
  for (const [row, points] of twoWay.points.entries()) {
    const change = `${plural(Math.abs(points) * 100, "point")} ${points < 0 ? "lower" : "higher"}`;
    section.rows.push([text(points === 0 ? "Rate as given" : `Rate ${change}`), ...twoWay.values[row].map(money)]);
  }
  return section;
}
