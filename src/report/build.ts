/** Result to Report. */
import type { Result } from "../analysis/analyse.js";
import type { Discounted } from "../analysis/appraise.js";
import { comparisonContent } from "./comparison.js";
import { projectContent } from "./project.js";
import { industriesContent, rateContent } from "./rate.js";
import type { Content, Report } from "./report.js";
import { valuationContent } from "./valuation.js";

/** Notes on the reading that could mean a wrong answer, and so stand with the warnings. */
const DOUBTFUL_READINGS = [
  "decimal-mark",
  "comma-list",
  "stray-amount",
  "large-fraction",
  "nothing-out",
  "table-doubt",
];

export function reportOf(result: Result): Report {
  const content = contentOf(result);
  const doubtful = result.readingNotes.filter(({ code }) => DOUBTFUL_READINGS.includes(code)).slice(0, 3);
  const warnings = [...doubtful, ...result.checks].slice(0, 3);
  const lines = result.explanations.map(({ text }) => text);
  return {
    ...content,
    command: result.request.command,
    line: result.line,
    warnings: warnings.map(({ text }) => text),
    body: lines.length > 0 ? [{ kind: "text", lines }, ...content.body] : content.body,
    reading: [
      ...content.reading,
      ...result.readingNotes.filter((note) => !doubtful.includes(note)).map(({ text }) => text),
    ],
  };
}

function contentOf(result: Result): Content {
  switch (result.kind) {
    case "project":
      return projectContent(result);
    case "valuation":
      return valuationContent(result);
    case "comparison":
      return comparisonContent(result);
    case "rate":
      return rateContent(result);
    case "industries":
      return industriesContent(result);
  }
}

/** The projects in a result, each laid out in time. A rate has none. */
export function schedulesOf(result: Result): Discounted[] {
  if (result.kind === "comparison") return result.comparison.options;
  return result.kind === "project" ? [result.appraisal] : result.kind === "valuation" ? [result.valuation] : [];
}
