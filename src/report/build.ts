/** Turns a Result into a Report. Each kind of result supplies its own content, and this file adds the notes. */

import type { Result } from "../analysis/analyse.js";
import { cashDirection, type Discounted } from "../analysis/discount.js";
import type { Simulation } from "../analysis/uncertainty.js";
import type { Note } from "../request/request.js";
import { checkList } from "./check.js";
import { valuedCasesContent } from "./comparison/cases.js";
import { comparisonContent } from "./comparison/comparison.js";
import { loanContent } from "./financing.js";
import { nameInWords } from "./name.js";
import { projectContent } from "./project.js";
import { industriesContent, leverageContent, rateContent } from "./rate.js";
import { type Content, drawCharts, figuresWithHeadline, type Report, textItem } from "./report.js";
import { leadingMean, seedItems } from "./simulation.js";
import { withSolved } from "./solved.js";
import { valuationContent } from "./valuation.js";

/** Reading notes that could mean a wrong answer. They are shown as warnings. */
const DOUBTFUL_READINGS = [
  "decimal-mark",
  "comma-list",
  "stray-amount",
  "large-fraction",
  "nothing-out",
  "table-doubt",
  "table-differs",
  "table-not-live",
  "stale-figure",
  "mid-year-update",
  "unrecorded-region",
];

/** Warnings that are hidden while there is a doubt, because a misread amount or period would explain them. */
const SYMPTOMS = ["units-mixed", "probably-months", "outlay-twice", "tiny-amounts", "money-in-first"];

/** Notes about the NPV at the ranges' midpoints. They are hidden if the verdict leads with the simulated mean. */
const MIDPOINT_NOTES = ["mean-disagrees", "close-call", "flows-cancel"];

export function buildReport(result: Result, withCharts = true, mostWarnings = 3): Report {
  const { doubts, toCheck } = result;
  const content = resultContent(result);
  const { warnings, explanations, reading } = sortNotes(result, mostWarnings);
  const body = [...textItem(explanations), ...content.body, ...seedItems(firstSimulation(result))];
  const report: Report = {
    ...content,
    command: result.request.command,
    line: result.line,
    name: content.title ?? nameInWords(result),
    doubts,
    tone: doubts.length > 0 ? "neutral" : content.tone,
    warnings,
    body: drawCharts(body, withCharts && !toCheck),
    reading: [...content.reading, ...reading],
  };
  if (!toCheck) return report;
  return withoutVerdict(report, { reasons: toCheck, items: checkList(result, resultSchedules(result), content) });
}

/** Sorts a result's notes by where the report shows them, and drops those that a doubt or the verdict covers. */
function sortNotes(result: Result, mostWarnings: number): Record<"warnings" | "explanations" | "reading", string[]> {
  const isInDoubt = ({ code }: Note): boolean =>
    result.doubts.some((doubt) => doubt.code === code || SYMPTOMS.includes(code));
  const texts = (notes: readonly Note[]): string[] => notes.map(({ text }) => text);
  const readingNotes = result.readingNotes.filter((note) => !isInDoubt(note));
  const doubtful = readingNotes.filter(({ code }) => DOUBTFUL_READINGS.includes(code)).slice(0, mostWarnings);
  const checks = result.checks.filter((note) => !isInDoubt(note) && !isRedundant(note, result));
  return {
    warnings: texts([...doubtful, ...checks].slice(0, mostWarnings)),
    explanations: texts(result.explanations.filter((note) => !isRedundant(note, result))),
    reading: texts(readingNotes.filter((note) => !doubtful.includes(note))),
  };
}

function isRedundant({ code }: Note, result: Result): boolean {
  const { command } = result.request;
  // The verdict of `/irr` already calls a loan's rate a cost.
  if (code === "money-in-first") return command === "irr";
  if (result.kind !== "project") return false;
  // Someone who asks what one-way flows are worth does not expect an IRR.
  if (code === "no-irr") return command === "npv" && cashDirection(result.appraisal) !== "both";
  return MIDPOINT_NOTES.includes(code) && leadingMean(result.simulation, result.appraisal.npv) !== undefined;
}

function firstSimulation(result: Result): Simulation | undefined {
  if (result.kind === "comparison") return result.comparison.options.find((each) => each.simulation)?.simulation;
  if (result.kind === "valued-cases") return result.valued.cases.find((each) => each.simulation)?.simulation;
  return "simulation" in result ? result.simulation : undefined;
}

/** Keeps only the figures and tables: a report gives no advice until the user confirms its reading. */
function withoutVerdict(report: Report, check: Report["check"]): Report {
  const tables = report.body.filter(({ kind }) => kind === "table");
  // A comparison has its figures in a table. Its headline is left out, since naming the winner is a verdict.
  const isTableOnly = report.figures.length === 0 && tables.length > 0;
  const figures = isTableOnly ? [] : figuresWithHeadline(report);
  return { ...report, check, tone: "neutral", verdict: "", figures, body: tables };
}

/** How a line is read and what it comes to, as an offer shows it. */
export function offerSummary(result: Result): { meaning: string; outcome: string } {
  const { headline, reading, verdict } = resultContent(result);
  const meaning = "projects" in result.request ? reading.join(" ") : verdict;
  return { meaning, outcome: `${headline.label} ${headline.value}` };
}

function resultContent(result: Result): Content {
  const content = contentByKind(result);
  const { solved, request } = result;
  return solved && "projects" in request ? withSolved(content, request, solved, resultSchedules(result)[0]) : content;
}

function contentByKind(result: Result): Content {
  switch (result.kind) {
    case "project":
      return projectContent(result);
    case "valuation":
      return valuationContent(result);
    case "loan":
      return loanContent(result);
    case "comparison":
      return comparisonContent(result);
    case "valued-cases":
      return valuedCasesContent(result);
    case "leverage":
      return leverageContent(result);
    case "rate":
      return rateContent(result);
    case "industries":
      return industriesContent(result);
  }
}

/** The projects in a result, each laid out in time. A rate has none. */
export function resultSchedules(result: Result): Discounted[] {
  if (result.kind === "comparison") return result.comparison.options;
  if (result.kind === "valued-cases") return result.valued.cases;
  if (result.kind === "loan") return [result.loan];
  if (result.kind === "valuation") return [result.valuation];
  return result.kind === "project" ? [result.appraisal] : [];
}
