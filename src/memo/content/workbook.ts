/** The memo for a live workbook. It recommends nothing, since a workbook's NPV may be one of costs. */

import type { Chart } from "../../report/charts/chart.js";
import { spiderChart } from "../../report/charts/swings.js";
import { figuresWithHeadline } from "../../report/report.js";
import { heldText } from "../../report/workbook/inputs.js";
import { workbookReport, workbookWarnings } from "../../report/workbook/workbook-report.js";
import { moneyIn } from "../../text/numbers.js";
import { quote } from "../../text/words.js";
import { analyseBook, type WorkbookResult } from "../../workbook/analyse.js";
import type { Cover, Memo, Section } from "../memo.js";
import {
  evidenceSections,
  memoAnswer,
  memoCautions,
  reportCharts,
  withoutCodeMarks,
  withoutLetters,
} from "./from-report.js";

/** The workbook is analysed again only for its sensitivity, so that run's simulation can be as small as possible. */
const FEWEST_TRIALS = 100;

export function workbookMemoContent(asked: WorkbookResult, cover: Cover): Memo {
  const result = withSensitivity(asked);
  const { findings } = result.live;
  const report = {
    ...workbookReport(result),
    warnings: [...workbookWarnings(result), ...findings.map(({ text }) => text)],
    check: cover.toCheck && { reasons: cover.toCheck, items: [] },
  };
  const audit =
    findings.length > 0
      ? "What the audit found is among the warnings above."
      : "The audit found none of the mistakes that it looks for, which does not prove the model right.";
  const file = cover.fileName ? `the workbook ${quote(cover.fileName)}` : "the same workbook";
  return {
    kind: "Workbook memo",
    title: cover.fileName ?? "Review of a workbook",
    cover,
    answer: memoAnswer(report, "What the workbook gives"),
    cautions: memoCautions(report, cover),
    figures: figuresWithHeadline(report),
    summaries: [],
    charts: report.check ? [] : [...reportCharts(report), ...spiderCharts(result)].slice(0, 2),
    evidence: evidenceSections(report.body).map(withoutLetters),
    assumptions: [
      inputsSection(result),
      {
        heading: "Audit and sources",
        lines: report.reading.map((sentence) => withoutCodeMarks(sentence).replace(/^I (?=\w+ed )/, "Hurdle ")),
        notes: [
          audit,
          ...(cover.sources ?? []).map(withoutCodeMarks),
          "The figures come from the workbook's own formulas, and its cash flows by year are not repeated here. Hurdle makes no recommendation on a workbook.",
        ],
      },
    ],
    line: asked.line,
    lineAdvice: `Send these words to Hurdle with ${file} to get the same figures.`,
  };
}

function withSensitivity(result: WorkbookResult): WorkbookResult {
  if (result.request.sensitivity) return result;
  const request = { ...result.request, sensitivity: true };
  const { drivers } = analyseBook(result.live, { ...request, trials: FEWEST_TRIALS });
  return { ...result, request, drivers };
}

function spiderCharts({ request: { output }, value, drivers }: WorkbookResult): Chart[] {
  const { swings } = drivers();
  const chart =
    !output.isRate && swings.length > 0 && spiderChart(swings, value, output.kind, moneyIn(output.currency));
  return chart ? [chart] : [];
}

function inputsSection({ drivers }: WorkbookResult): Section {
  const rows = drivers().inputs.map((input) => [input.label, input.cell, heldText(input)]);
  const heading = "Inputs, by how much they matter";
  return rows.length > 0
    ? { heading, table: { rows: [["Input", "Cell", "Value"], ...rows], wordColumns: 2 } }
    : { heading, lines: ["It rests on no typed input."] };
}
