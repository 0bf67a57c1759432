/** A job and its answer as plain data, which can cross to a worker, and the steps from a question to an answer. */
import type { Result } from "../analysis/analyse.js";
import type { FollowUp } from "../follow-up/chain.js";
import { firstStep, type Step } from "../follow-up/step.js";
import type { Parsed } from "../language/parse/parse.js";
import type { SavedRates, UsedRate } from "../language/parse/rate/saved.js";
import { commandToRun, restoreTypedText, workbookWords } from "../language/scan/text.js";
import type { Cover } from "../memo/memo.js";
import { type Resolved, resolve } from "../offers/resolve.js";
import type { Asked } from "../offers/trial.js";
import type { BetaInputs } from "../report/beta.js";
import { buildReport, resultSchedules } from "../report/build.js";
import { type OtherView, suggestOtherView } from "../report/comparison/other-views.js";
import { resultJson } from "../report/json.js";
import { periodTable, periodTablePage, type TablePage } from "../report/periods.js";
import type { Report } from "../report/report.js";
import { alignedRows, reportAsText } from "../report/text.js";
import type { Returns } from "../request/beta.js";
import type { Market } from "../request/market.js";
import type { Doubt, Translation } from "../request/offer.js";
import { Refusal, type RefusalData } from "../request/refusal.js";
import type { Command } from "../request/request.js";
import { separateTable } from "../sheets/pasted.js";
import { isWorkbookFile, type PriceFile, type TableSource } from "../sheets/source.js";
import { quote } from "../text/words.js";

export interface Question {
  command: Command;
  text: string;
  savedRates?: SavedRates;
  market?: Market;
  table?: TableSource;
  /** For `/rate beta`: the price files, or the returns that an earlier card worked out from them. */
  prices?: PriceFile[];
  returns?: Returns;
  /** The line was built from a form, so it is never read as a sentence. */
  isExact?: boolean;
  /** The doubts of the card that this line came from. They are kept, and not looked for again. */
  doubts?: Doubt[];
  /** Set if the text is a line that a language model wrote. */
  translation?: Translation;
}

export interface Job extends Question {
  /** If set, the job is these replies to an earlier analysis, and the question is not answered. */
  followUp?: FollowUp;
  /** An earlier line to compare the answer with. */
  since?: string;
  /** What is wanted besides the report. */
  extra?: {
    periods?: { page: number; characters: number; perCell?: number };
    workbook?: boolean;
    inputs?: boolean;
    memo?: Cover;
    printed?: { withTables?: boolean };
  };
  /** Only the cash flows of a workbook are wanted, so its formulas are left alone. */
  isOfFlows?: boolean;
  /** The stored copy of a live workbook, as JSON. */
  kept?: string;
}

/** An input of a live workbook, as a form offers it. */
export interface Adjustable {
  cell: string;
  label: string;
  /** Its current value, as text. */
  now: string;
  isRate: boolean;
  isNegative: boolean;
  /** It is a row of different figures, so it is more likely to be scaled than set. */
  isRow: boolean;
}

export interface Answer {
  report: Report;
  kind: Result["kind"] | "beta" | "workbook";
  usedRates: UsedRate[];
  /** Where the flows came from, which the canonical line does not say. */
  provenance: string[];
  /**
   * The line as typed, if it names published figures, bonds, dividends or peers. The canonical line has only numbers.
   */
  named?: string;
  hasRate: boolean;
  hasSensitivity: boolean;
  hasCases?: boolean;
  /** A language model wrote its line. */
  isTranslated?: boolean;
  otherView?: OtherView["word"];
  beta?: BetaInputs & { returns: Returns };
  /** What a follow-up would build on. */
  steps?: Step[];
  followUp?: Result["followUp"];
  periods?: TablePage;
  workbook?: Uint8Array;
  /** A PDF. */
  memo?: Uint8Array;
  /** A live workbook to store for follow-ups, as JSON. */
  kept?: string;
  adjustable?: Adjustable[];
  printed?: Printed;
}

export type Outcome = Answer | { refusal: RefusalData };

/** Throws a Refusal, with its offers. */
export async function resolveQuestion(question: Question, admit?: Asked["admit"]): Promise<Resolved> {
  const { isExact, doubts, translation } = question;
  const resolved = resolve({ ...(await askedIn(question)), isExact, admit }, doubts);
  if (translation) {
    const text = `That is how a language model read ${quote(restoreTypedText(translation.words))}.`;
    resolved.result.readingNotes.push({ code: "model-read", text });
    resolved.result.toCheck = translation.toCheck;
  }
  return resolved;
}

/** Separates the line from any cells pasted with it, and opens its table, or the model file that continues it. */
export async function askedIn({ command: given, text, savedRates, market, table }: Question): Promise<Asked> {
  const filed = table && "bytes" in table && (await import("../sheets/model-file.js")).lineInFile(table.bytes);
  const command = commandToRun(commandToRun(given, filed || ""), text);
  // The file's lines go last, since an outlay must come before them.
  if (filed)
    return {
      command,
      line: `${restoreTypedText(text)}\n${restoreTypedText(filed)}`.trim(),
      surroundings: { savedRates, market },
    };
  const pasted = table || command === "rate" ? undefined : separateTable(text);
  const source = pasted ? { text: pasted.table } : table;
  const readTable = source && (await (await import("../sheets/read/read-table.js")).tableReader(source));
  return {
    command,
    line: pasted?.line ?? text,
    cells: pasted?.table,
    whole: text,
    surroundings: { savedRates, market, readTable },
  };
}

/**
 * Whether the job may be answered by a workbook's own formulas. A sentence that merely starts with "workbook" is not.
 */
export function involvesWorkbook({ command, text, table, kept, followUp, isOfFlows }: Job): boolean {
  if (isOfFlows) return false;
  if (followUp) return followUp.steps[0].book !== undefined;
  if (kept !== undefined || (isWorkbookFile(table) && commandToRun(command, text) !== "rate")) return true;
  const words = workbookWords(text);
  return words !== undefined && /^(?:$|sensitivity|"|\D*=)/i.test(words);
}

export async function answerFromResult({ parsed, result }: Resolved, extra?: Job["extra"]): Promise<Answer> {
  const { request, notes, usedRates } = parsed;
  const answer: Answer = {
    report: buildReport(result, !extra?.printed),
    kind: result.kind,
    usedRates,
    provenance: notes
      .filter(({ code }) => /^table-|^(?:sentence|model)-read$|-figure$/.test(code))
      .map(({ text }) => text),
    named: lineWithNames(parsed),
    hasRate: "projects" in request && request.projects[0].rates.length > 0,
    hasSensitivity: "sensitivity" in request,
    hasCases: "cases" in request,
    isTranslated: result.readingNotes.some(({ code }) => code === "model-read"),
    otherView: suggestOtherView(result)?.word,
    steps: result.kind === "industries" ? undefined : [firstStep(result)],
    followUp: result.followUp,
  };
  if (extra?.periods) {
    const [schedule] = resultSchedules(result);
    const { page, characters, perCell } = extra.periods;
    answer.periods = schedule && periodTablePage(periodTable(schedule), page, characters, perCell);
  }
  if (extra?.memo) answer.memo = await (await import("../memo/make-memo.js")).resultMemo(result, extra.memo);
  if (extra?.workbook)
    answer.workbook = await (await import("../sheets/write/write-workbook.js")).writeResultWorkbook(result);
  if (extra?.printed) answer.printed = printedResult(result, answer.report, extra.printed.withTables);
  return answer;
}

/** Returns a thrown Refusal as data, since an error loses its class when it leaves a worker. */
export async function refusing(work: () => Promise<Outcome>): Promise<Outcome> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.data };
    throw error;
  }
}

function lineWithNames({ notes, line, drafts }: Parsed): string | undefined {
  const isNamed = notes.some(({ code }) => code === "published-figure" || code === "worked-figure");
  // The typed line lacks the flows that came from a table, so it could not be run again.
  return isNamed && drafts.every(({ table }) => !table) ? line.cursor.source : undefined;
}

/** An answer as plain text and as JSON, for the command line and the MCP server. */
export interface Printed {
  text: string;
  json: object;
}

function printedResult(result: Result, report: Report, withTables = false): Printed {
  const tables = withTables
    ? resultSchedules(result).map((schedule) => alignedRows(periodTable(schedule)).join("\n"))
    : [];
  const { lead, answer } = result.followUp ?? {};
  const paragraphs = [...(lead ? [answer ?? lead] : []), reportAsText(report), ...tables];
  return { text: paragraphs.join("\n\n"), json: resultJson(result) };
}
