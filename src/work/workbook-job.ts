/** Runs a job that involves a workbook, and makes its Answer. */
import { workbookWords } from "../language/scan/text.js";
import type { Cover } from "../memo/memo.js";
import { checkReadingNote } from "../report/check.js";
import type { Report } from "../report/report.js";
import { reportAsText } from "../report/text.js";
import { heldText } from "../report/workbook/inputs.js";
import { workbookJson } from "../report/workbook/json.js";
import { workbookReport } from "../report/workbook/workbook-report.js";
import { Refusal } from "../request/refusal.js";
import { bufferOf, checkFileSize, isWorkbookFile } from "../sheets/source.js";
import type { WorkbookResult } from "../workbook/analyse.js";
import type { LiveBook } from "../workbook/live-book.js";
import { isLevelInput } from "../workbook/request.js";
import type { Printed } from "./job.js";
import { type Adjustable, type Answer, answerFromResult, type Job, resolveQuestion } from "./job.js";
import { askFile, askFlows, askLive, followWorkbook, linkToWorkbook, type WorkbookOutcome } from "./workbook.js";

/** A stored workbook records its format, so that a later release can tell it from a newer one. */
interface Kept extends LiveBook {
  format: 1;
}

const MOST_ADJUSTABLE = 8;
const MOST_SELECTORS = 2;

async function workbookOutcome(job: Job): Promise<WorkbookOutcome> {
  const { text, table, followUp, kept } = job;
  const live = kept === undefined ? undefined : (JSON.parse(kept) as Kept);
  if (followUp) return followWorkbook(live, followUp);
  if (live)
    return workbookWords(text) === undefined ? linkToWorkbook(live, await resolveQuestion(job)) : askLive(live, text);
  if (!table || !("bytes" in table) || !isWorkbookFile(table))
    throw new Refusal(
      "no-workbook",
      "That needs a workbook with formulas: an XLSX, XLSM, XLS or ODS file, sent with the words.",
    );
  checkFileSize(table.bytes.length);
  const spreadsheet = (await import("../sheets/spreadsheet-file.js")).readSpreadsheet(bufferOf(table.bytes));
  const ask = workbookWords(text) === undefined ? askFlows : askFile;
  return ask(spreadsheet, text, (line) => resolveQuestion({ ...job, text: line, table: { spreadsheet } }));
}

export async function workbookAnswer(job: Job): Promise<Answer> {
  const outcome = await workbookOutcome(job);
  const { steps, live } = outcome;
  const kept = live && job.kept === undefined ? JSON.stringify({ format: 1, ...live } satisfies Kept) : undefined;
  const { extra = {} } = job;
  const memo = extra.memo && (await outcomeMemo(outcome, extra.memo));
  if ("flows" in outcome)
    return { ...(await answerFromResult(outcome.flows, { ...extra, memo: undefined })), steps, kept, memo };
  if (extra.workbook || extra.printed?.withTables)
    throw new Refusal(
      "usage",
      "`--xlsx` and `--table` are for cash flows, and this answer comes from your workbook's own formulas.",
    );
  const { result, followUp, toCheck } = outcome;
  const report = workbookReport(result, !extra.printed);
  return {
    report: { ...report, check: toCheck && { reasons: toCheck, items: [] } },
    kind: "workbook",
    usedRates: [],
    provenance: [],
    hasRate: false,
    hasSensitivity: result.request.sensitivity === true,
    steps,
    followUp,
    kept,
    memo,
    adjustable: extra.inputs ? adjustableIn(result) : undefined,
    printed: extra.printed && printedWorkbook(outcome, report),
  };
}

function printedWorkbook(
  { result, followUp, toCheck }: Extract<WorkbookOutcome, { result: WorkbookResult }>,
  report: Report,
): Printed {
  const check = toCheck && checkReadingNote(toCheck);
  const remarks = followUp?.warnings?.filter((warning) => !report.warnings.includes(warning)) ?? [];
  const lead = followUp?.answer ?? (result.solved ? undefined : followUp?.lead);
  const { notes, ...figures } = workbookJson(result);
  const added = [...(check ? [check] : []), ...remarks.map((text) => ({ code: "other-figure", text }))];
  return {
    text: [check?.text, lead, ...remarks, reportAsText(report)].filter(Boolean).join("\n\n"),
    json: { ...figures, answer: followUp?.answer, notes: [...added, ...notes] },
  };
}

/** A memo of a workbook's cash flows still includes the findings of the workbook's audit. */
async function outcomeMemo(outcome: WorkbookOutcome, cover: Cover): Promise<Uint8Array> {
  const { resultMemo, workbookMemo } = await import("../memo/make-memo.js");
  const warnings = [
    ...(cover.warnings ?? []),
    ...(("flows" in outcome ? outcome.live?.findings.map(({ text }) => text) : outcome.followUp?.warnings) ?? []),
  ];
  return "flows" in outcome
    ? resultMemo(outcome.flows.result, { ...cover, warnings })
    : workbookMemo(outcome.result, { ...cover, warnings, toCheck: outcome.toCheck ?? cover.toCheck });
}

/** The inputs to offer in a form: those that move the output most, and then a few selectors. */
function adjustableIn({ drivers }: WorkbookResult): Adjustable[] {
  const { inputs, swings } = drivers();
  const selectors = inputs
    .filter(
      ({ nature, addresses, label }) => nature === "setting" && addresses.length === 1 && !label.startsWith("Cell "),
    )
    .slice(0, MOST_SELECTORS);
  return [...inputs.slice(0, Math.min(swings.length, MOST_ADJUSTABLE - selectors.length)), ...selectors].map(
    (input) => ({
      cell: input.cell,
      label: input.label,
      now: heldText(input),
      isRate: input.unit === "rate",
      isNegative: Number(input.values[0]) < 0,
      isRow: !isLevelInput(input),
    }),
  );
}
