/** Answers a question on this machine, for the command line and the MCP server. */
import { parseRateAction } from "../language/parse/rate/actions.js";
import { asksForBeta } from "../language/parse/rate/beta.js";
import { commandToRun, workbookWords } from "../language/scan/text.js";
import { Refusal } from "../request/refusal.js";
import type { Command } from "../request/request.js";
import type { PriceFile } from "../sheets/source.js";
import { ask } from "../work/ask.js";
import { type Answer, involvesWorkbook, type Job, type Outcome } from "../work/job.js";
import type { Means } from "../work/rules.js";
import { runJob } from "../work/run.js";

interface LocalQuestion {
  command: Command;
  text: string;
  files: PriceFile[];
  replies: string[];
  /** What is wanted with the final answer, after any replies. */
  extra: Job["extra"];
}

/** Throws a Refusal. */
export async function appraise(question: LocalQuestion, translator?: Means["translator"]): Promise<Answer> {
  const { command, text, files, replies, extra } = question;
  const means: Means = { run: runJob, market: async () => (await import("./market.js")).heldMarket(), translator };
  const answerTo = async (job: Job): Promise<Answer> => answerIn(await ask(job, means));

  const isRate = commandToRun(command, text) === "rate";
  if (isRate && asksForBeta(text, files.length > 0)) {
    if (extra?.workbook) throw new Refusal("usage", "A beta has no workbook. Leave out `--xlsx`.");
    if (files.length > 2) throw new Refusal("usage", "A beta takes two files at most: the share's, then the index's.");
    return answerTo({ command, text, prices: files, extra });
  }
  if (files.length > 1) throw new Refusal("usage", "`--file` takes one path. Only `rate beta` takes two files.");
  if (isRate && parseRateAction(text))
    throw new Refusal("slack-only", "Saved rates belong to a workspace, so they are managed in Slack.");

  const job: Job = { command, text, table: files.at(0)?.table };
  if (replies.length === 0) return answerTo({ ...job, extra, isOfFlows: workbookWords(text) === undefined });
  const { steps = [], kept } = await answerTo(job);
  if (steps.length === 0) throw new Refusal("nothing-to-change", "A list of industry rates has nothing to follow up.");
  // In Slack, `book` is the id under which the workbook is stored. Here it only says that there is one.
  const first = { ...steps[0], book: involvesWorkbook(job) ? "file" : undefined };
  return answerTo({ command, text: first.line, followUp: { steps: [first], replies }, kept, extra });
}

function answerIn(outcome: Outcome): Answer {
  if (!("refusal" in outcome)) return outcome;
  const { code, message, ...details } = outcome.refusal;
  throw new Refusal(code, message, details);
}
