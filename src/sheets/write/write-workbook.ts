/** Result to a workbook: inputs in their own cells, and results as live formulas over them. */

import type { Result, ResultOf } from "../../analysis/analyse.js";
import { buildReport, resultSchedules } from "../../report/build.js";
import { CHECK_HEADING } from "../../report/check.js";
import type { Report } from "../../report/report.js";
import { checkLines, verdictText } from "../../report/text.js";
import { clip } from "../../text/words.js";
import { text } from "./book.js";
import { comparisonContents, valuedCasesContents } from "./cases.js";
import { ModelCells } from "./model-cells.js";
import { leverageSection, rateSection } from "./rate-cells.js";
import { addAppraisal, addFinancing, addValuation } from "./results.js";
import { type Contents, Section, sensitivitySection, simulationSection, summarySheet } from "./summary.js";
import { writeBook } from "./write-xlsx.js";

/** A cell can hold at most 32,767 characters. */
const LONGEST_LINE = 32_000;

export async function writeResultWorkbook(result: Result, now = new Date()): Promise<Uint8Array> {
  const report = buildReport(result, false);
  const { sections, sheets } = resultContents(result, report);
  const record = new Section("As exported (text)");
  const doubts = report.doubts.map(({ question, reason }) => `${question} ${reason}`);
  const opening = report.check ? [`${CHECK_HEADING}.`, ...checkLines(report)] : [verdictText(report)];
  for (const sentence of [...doubts, ...opening, ...report.warnings, ...report.reading]) record.say(sentence);
  for (const row of clip(`/${report.command} ${report.line}`, LONGEST_LINE).split("\n")) record.rows.push([text(row)]);
  const { request } = result;
  const imprint = {
    currency: "currency" in request ? request.currency : undefined,
    date: now.toISOString().slice(0, 10),
  };
  const summary = summarySheet(report.title ?? "Hurdle analysis", [...sections, record], imprint);
  return writeBook([summary, ...sheets], imprint);
}

function resultContents(result: Result, report: Report): Contents {
  if (result.kind === "rate") return { sections: [rateSection(result)], sheets: [] };
  if (result.kind === "industries") return { sections: industrySections(result, report), sheets: [] };
  if (result.kind === "leverage") return { sections: [leverageSection(result)], sheets: [] };
  if (result.kind === "valued-cases") return valuedCasesContents(result);
  if (result.kind === "comparison") return comparisonContents(result);

  const [results, inputs] = [new Section("Results"), new Section("Inputs")];
  const cells = new ModelCells(inputs, resultSchedules(result)[0], "Cash flows", new Map());
  if (result.solved)
    inputs.say(
      `The figure for “${result.solved.label}” was solved for. After a change, use Goal Seek to find it again.`,
    );
  const sheets = [cells.periods.sheet];
  if (result.kind === "project") sheets.push(...addAppraisal(results, result.appraisal, cells, "IRR search").sheets);
  else if (result.kind === "valuation") addValuation(results, result.valuation, cells);
  else {
    inputs.say(
      "The schedule's length is fixed. With a longer term the payment follows, but what is left is repaid in its last row.",
    );
    sheets.push(...addFinancing(results, result.loan, result.financing, cells, "IRR search"));
    return { sections: [results, inputs], sheets };
  }
  const risk = [
    ...simulationSection(result.simulation, ""),
    ...(result.sensitivity ? [sensitivitySection(result.sensitivity)] : []),
  ];
  return { sections: [results, inputs, ...risk], sheets };
}

function industrySections({ request: { industries, published } }: ResultOf<"industries">, report: Report): Section[] {
  const [rules, market] = [new Section("Rules of thumb"), new Section("Published figures")];
  const [table] = published ? [] : report.body;
  const ranges = table?.kind === "table" ? table.rows : report.figures.map(({ label, value }) => [label, value]);
  if (industries.length > 0) rules.rows.push(...ranges.map((row) => row.map((cell) => text(cell))));
  if (published) market.addHeader("Industry", ["Beta", "Debt's share", "Cost of capital"]);
  for (const { name, beta, debtShare, costOfCapital } of published?.rows ?? [])
    market.rows.push([
      text(name),
      { value: beta, format: "number" },
      { value: debtShare, format: "percent" },
      { value: costOfCapital, format: "percent" },
    ]);
  return [rules, market];
}
