/** The memo for a project, a comparison or a valuation. */

import type { Result } from "../../analysis/analyse.js";
import { buildRate } from "../../analysis/build-rate.js";
import { cashDirection, type Discounted } from "../../analysis/discount.js";
import { buildReport, resultSchedules } from "../../report/build.js";
import { ratesText } from "../../report/reading.js";
import { applicable, figuresWithHeadline, type Report } from "../../report/report.js";
import { shownLine } from "../../report/text.js";
import { centralModel, METHOD_NAMES } from "../../request/rate-model.js";
import { isModel } from "../../request/request.js";
import { moneyIn, percent } from "../../text/numbers.js";
import { quote } from "../../text/words.js";
import type { Cover, Memo, Section, Table } from "../memo.js";
import { noMemo } from "../refusal.js";
import { cashFlowChart, cashFlowSection } from "./cash-flows.js";
import {
  evidenceSections,
  memoAnswer,
  memoCautions,
  reportCharts,
  summarySections,
  withoutCodeMarks,
} from "./from-report.js";
import { turningPoints } from "./turning-points.js";

const WORDING = {
  project: { kind: "Investment memo", untitled: undefined, heading: "Recommendation" },
  comparison: { kind: "Investment memo", untitled: "Comparison of options", heading: "Recommendation" },
  valuation: { kind: "Valuation memo", untitled: "Business valuation", heading: "Conclusion" },
  "valued-cases": { kind: "Valuation memo", untitled: "Business valuation", heading: "Conclusion" },
};

const MOST_NAMED_IN_TITLE = 3;
/** Matches the codes of the notes that say where a figure came from. */
const SOURCE_NOTE_CODES = /^table-|-figure$/;

export function resultMemoContent(result: Result, cover: Cover): Memo {
  if (result.kind === "rate" || result.kind === "leverage" || result.kind === "industries" || result.kind === "loan")
    throw noMemo(result.kind);
  const { kind, untitled, heading } = WORDING[result.kind];
  const report = fullReport(result, cover);
  const money = moneyIn(result.request.currency);
  const schedules = resultSchedules(result);
  const turning = report.check ? undefined : turningPoints(result, money);
  const summaries = summarySections(report);

  const sourced = result.readingNotes.filter(({ code }) => SOURCE_NOTE_CODES.test(code)).map(({ text }) => text);
  const sources = [...new Set([...(cover.sources ?? []), ...sourced])].filter(
    (text) => !report.warnings.includes(text),
  );
  const reading = report.reading.filter((sentence) => sentence && !sources.includes(sentence));

  // The report's first chart leads, since that is the histogram if there are ranges. The tornado comes next.
  const [first, ...others] = reportCharts(report);
  const charts = [first, turning?.chart, ...others].filter((chart) => chart !== undefined);
  if (charts.length < 2 && !report.check) charts.push(cashFlowChart(schedules[0], money));

  return {
    kind,
    title: memoTitle(result, report) ?? untitled ?? report.name,
    cover,
    answer: memoAnswer(report, decidesNothing(result) ? "Result" : heading),
    cautions: memoCautions(report, cover),
    figures: summaries.length > 0 ? report.figures : figuresWithHeadline(report),
    summaries: [...checkSections(report), ...summaries],
    charts: charts.slice(0, 2),
    evidence: [...(turning?.sections ?? []), ...evidenceSections(report.body)],
    assumptions: [
      { heading: "Assumptions", lines: reading.map(withoutCodeMarks) },
      rateSection(schedules, sources.map(withoutCodeMarks), cover.fileName),
    ],
    cashFlows: (mostYears) => cashFlowSection(schedules, mostYears, result.request.currency),
    line: shownLine(report),
    lineAdvice: "Send this line to Hurdle to get the same figures.",
  };
}

/** With many options, the title counts them, since their names would fill the top of the page. */
function memoTitle(result: Result, { title }: Report): string | undefined {
  const count = "projects" in result.request ? result.request.projects.length : 0;
  return count > MOST_NAMED_IN_TITLE ? `Comparison of ${count} options` : title;
}

/** True if the answer is a figure and not a decision, as when a figure was solved for or no rate was given. */
function decidesNothing(result: Result): boolean {
  if (result.solved) return true;
  if (result.kind === "comparison") return result.comparison.areCases;
  return result.kind === "project" && (result.appraisal.npv === null || cashDirection(result.appraisal) !== "both");
}

/** The report with every warning, and without sensitivity, which the memo adds in its own form. */
function fullReport(result: Result, cover: Cover): Report {
  const whole = { ...result, checks: result.allChecks, toCheck: result.toCheck ?? cover.toCheck };
  return buildReport(
    "sensitivity" in whole ? { ...whole, sensitivity: undefined } : whole,
    true,
    Number.POSITIVE_INFINITY,
  );
}

function checkSections({ check }: Report): Section[] {
  return check
    ? [{ heading: "How it was read", lines: check.items.map(({ label, value }) => `${label}: ${value}`) }]
    : [];
}

/** The discount rate or its parts, and where the figures came from. */
function rateSection(schedules: readonly Discounted[], sources: readonly string[], fileName?: string): Section {
  const [first] = schedules;
  const isShared = new Set(schedules.map(({ project }) => JSON.stringify(project.rates))).size === 1;
  const table = isShared ? ratePartsTable(first) : undefined;
  const rate =
    first.plan.rates.length === 0
      ? "No discount rate was given, so nothing is discounted."
      : `The discount rate is ${ratesText(first.plan)} a year.`;
  return {
    heading: "The rate, and sources",
    table,
    notes: applicable([
      isShared ? !table && rate : "They do not all have the same discount rate.",
      fileName ? `From the file ${quote(fileName)}.` : undefined,
      ...sources,
      `${sources.length > 0 || fileName ? "Any other figure" : "Every figure"} is as given in the line below, with no source recorded.`,
    ]),
  };
}

/** Undefined unless there is a single rate that was built from parts. */
function ratePartsTable({ project: { rates }, plan }: Discounted): Table | undefined {
  const value = rates[0]?.value;
  if (rates.length !== 1 || !isModel(value)) return undefined;
  const { components, rate } = buildRate({ command: "rate", value: centralModel(value) });
  const used = plan.rates[0].annual;
  const row = (name: string, figure: number): string[] => [name, percent(figure, 2, true)];
  const rows = [
    [METHOD_NAMES[value.method], "Adds"],
    ...components.map((part) => row(part.name, part.value)),
    // A real rate has inflation added before it is used.
    ...(Math.abs(used - rate) > 1e-9 ? [row("Inflation or compounding", used - rate)] : []),
    row("Discount rate", used),
  ];
  return { rows, totals: [rows.length - 1] };
}
