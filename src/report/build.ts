/** Result to Report. */

import type { Result } from "../analysis/analyse.js";
import { type Discounted, directionOf } from "../analysis/discount.js";
import type { Simulation } from "../analysis/uncertainty.js";
import type { Note } from "../request/request.js";
import { checkList } from "./check.js";
import { comparisonContent } from "./comparison/comparison.js";
import { loanContent } from "./financing.js";
import { leverageContent } from "./leverage.js";
import { nameInWords } from "./name.js";
import { projectContent } from "./project.js";
import { industriesContent, rateContent } from "./rate.js";
import { type Content, itemsOf, type Report } from "./report.js";
import { leadingMean, seedItems } from "./simulation.js";
import { withSolved } from "./solved.js";
import { valuationContent } from "./valuation.js";
import { valuedCasesContent } from "./valued-cases.js";

/** Notes on the reading that could mean a wrong answer, and so stand with the warnings. */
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

/** Warnings that a doubt about the amounts or the periods already accounts for. */
const SYMPTOMS = ["units-mixed", "probably-months", "outlay-twice", "tiny-amounts", "money-in-first"];

/** Notes about the middle of the ranges, which a verdict that leads with the mean has set aside. */
const OF_THE_MIDDLE = ["mean-disagrees", "close-call", "flows-cancel"];

export function reportOf(result: Result, withCharts = true, mostWarnings = 3): Report {
  const { doubts } = result;
  const content = contentOf(result);
  const unasked = ({ code }: Note): boolean => doubts.every((doubt) => doubt.code !== code && !SYMPTOMS.includes(code));
  const notes = result.readingNotes.filter(unasked);
  const doubtful = notes.filter(({ code }) => DOUBTFUL_READINGS.includes(code)).slice(0, mostWarnings);
  const leadsWithMean = result.kind === "project" && leadingMean(result.simulation, result.appraisal.npv) !== undefined;
  // The verdict of `/irr` already calls a loan's rate a cost.
  const unsaid = ({ code }: Note): boolean =>
    !(code === "money-in-first" && result.request.command === "irr") &&
    !(leadsWithMean && OF_THE_MIDDLE.includes(code));
  const warnings = [...doubtful, ...result.checks.filter(unasked).filter(unsaid)].slice(0, mostWarnings);
  // Nobody who asked what one-way flows are worth expects an IRR.
  const unwanted =
    result.kind === "project" && result.request.command === "npv" && directionOf(result.appraisal) !== "both";
  const lines = result.explanations
    .filter(unsaid)
    .filter(({ code }) => !(unwanted && code === "no-irr"))
    .map(({ text }) => text);
  const body = itemsOf([...content.body, ...seedItems(simulationIn(result))], withCharts && !result.toCheck);
  const report: Report = {
    ...content,
    command: result.request.command,
    line: result.line,
    name: content.title ?? nameInWords(result),
    doubts,
    tone: doubts.length > 0 ? "neutral" : content.tone,
    warnings: warnings.map(({ text }) => text),
    body: lines.length > 0 ? [{ kind: "text", lines }, ...body] : body,
    reading: [...content.reading, ...notes.filter((note) => !doubtful.includes(note)).map(({ text }) => text)],
  };
  return result.toCheck
    ? unchecked(report, { reasons: result.toCheck, items: checkList(result, schedulesOf(result), content) })
    : report;
}

function simulationIn(result: Result): Simulation | undefined {
  if ("simulation" in result) return result.simulation;
  const all =
    result.kind === "comparison"
      ? result.comparison.options
      : result.kind === "valued-cases"
        ? result.valued.cases
        : [];
  return all.find(({ simulation }) => simulation)?.simulation;
}

/** The figures alone. Nothing in it says what to do, until its reading has been confirmed. */
function unchecked(report: Report, check: Report["check"]): Report {
  const { headline, figures, body } = report;
  const tables = body.filter(({ kind }) => kind === "table");
  // A comparison's headline names the winner, which is a verdict. Its figures are in its table.
  const isShown = figures.some(({ label }) => label === headline.label) || (figures.length === 0 && tables.length > 0);
  return {
    ...report,
    check,
    tone: "neutral",
    verdict: "",
    figures: isShown ? figures : [headline, ...figures],
    body: tables,
  };
}

/** What a line means and comes to, for an offer. */
export function summaryOf(result: Result): { meaning: string; outcome: string } {
  const { headline, reading, verdict } = contentOf(result);
  const meaning = "projects" in result.request ? reading.join(" ") : verdict;
  return { meaning, outcome: `${headline.label} ${headline.value}` };
}

function contentOf(result: Result): Content {
  const content = plainContentOf(result);
  const { solved, request } = result;
  return solved && "projects" in request ? withSolved(content, request, solved, schedulesOf(result)[0]) : content;
}

function plainContentOf(result: Result): Content {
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
export function schedulesOf(result: Result): Discounted[] {
  if (result.kind === "comparison") return result.comparison.options;
  if (result.kind === "valued-cases") return result.valued.cases;
  if (result.kind === "loan") return [result.loan];
  return result.kind === "project" ? [result.appraisal] : result.kind === "valuation" ? [result.valuation] : [];
}
