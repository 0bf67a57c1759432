/** One piece of work, as plain data, and how it is done. The bot's own thread, a worker and the command line all run this. */
import { analyse, type Result } from "../analysis/analyse.js";
import { type Parsed, parse } from "../language/parse.js";
import { Refusal, type RefusalData } from "../language/refusal.js";
import type { Command } from "../language/request.js";
import type { SavedRates, UsedRate } from "../language/saved-rates.js";
import { reportOf, schedulesOf } from "../report/build.js";
import { pageOf, periodTable, type TablePage } from "../report/periods.js";
import type { Report } from "../report/report.js";
import { separateTable } from "../sheets/pasted.js";
import type { TableSource } from "../sheets/source.js";

export interface Question {
  command: Command;
  text: string;
  savedRates?: SavedRates;
  table?: TableSource;
}

export interface Job extends Question {
  /** What is wanted besides the report. */
  extra?: { periods: { page: number; characters: number } } | { workbook: true };
}

export interface Answer {
  report: Report;
  kind: Result["kind"];
  usedRates: UsedRate[];
  /** Where the flows came from, which the canonical line does not say. */
  provenance: string[];
  hasRate: boolean;
  hasSensitivity: boolean;
  periods?: TablePage;
  workbook?: Uint8Array;
}

export type Outcome = Answer | { refusal: RefusalData };

export async function parseQuestion({ command, text, savedRates, table }: Question): Promise<Parsed> {
  const pasted = table || command === "rate" ? undefined : separateTable(text);
  const source = pasted ? { text: pasted.table } : table;
  const readTable = source && (await (await import("../sheets/read/index.js")).tableReader(source));
  return parse(command, pasted?.line ?? text, { savedRates, readTable });
}

/** `parsed` saves parsing again, where the caller already has. */
export async function runJob(job: Job, parsed?: Parsed): Promise<Outcome> {
  return refusing(async () => {
    const { request, notes, usedRates } = parsed ?? (await parseQuestion(job));
    const result = analyse({ request, notes });
    const answer: Answer = {
      report: reportOf(result),
      kind: result.kind,
      usedRates,
      provenance: notes.filter(({ code }) => code.startsWith("table-")).map(({ text }) => text),
      hasRate: "projects" in request && request.projects[0].rates.length > 0,
      hasSensitivity: "sensitivity" in request,
    };
    if (job.extra && "periods" in job.extra) {
      const [schedule] = schedulesOf(result);
      answer.periods = schedule && pageOf(periodTable(schedule), job.extra.periods.page, job.extra.periods.characters);
    } else if (job.extra) answer.workbook = await (await import("../sheets/write/index.js")).workbookOf(result);
    return answer;
  });
}

/** A refusal as an outcome, since an error loses its class on the way out of a worker. */
export async function refusing(work: () => Promise<Outcome>): Promise<Outcome> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.data };
    throw error;
  }
}
