/** Runs a job, on the main thread or in a worker. Code that few jobs need is loaded on demand. */
import { asksForBeta } from "../language/parse/rate/beta.js";
import { commandToRun, restoreTypedText } from "../language/scan/text.js";
import { noMemo } from "../memo/refusal.js";
import type { Asked } from "../offers/trial.js";
import {
  answerFromResult,
  involvesWorkbook,
  type Job,
  type Outcome,
  type Question,
  refusing,
  resolveQuestion,
} from "./job.js";

/** `/rate beta` with no prices shows the saved rate called "beta", if the workspace has one. */
function isBeta({ command, text, prices, returns, savedRates, isExact }: Question): boolean {
  if (prices || returns) return true;
  if (isExact || commandToRun(command, text) !== "rate" || !asksForBeta(text)) return false;
  return !savedRates?.some(({ name }) => name === restoreTypedText(text).toLowerCase());
}

/** `admit` sees each Request before it is analysed, and may throw to stop the job. */
export async function runJob(job: Job, admit?: Asked["admit"]): Promise<Outcome> {
  return refusing(async () => {
    if (involvesWorkbook(job)) return (await import("./workbook-job.js")).workbookAnswer(job);
    if (job.followUp) {
      const followed = (await import("../follow-up/follow-up.js")).followUp(job.followUp, admit);
      return { ...(await answerFromResult(followed, job.extra)), steps: followed.steps };
    }
    if (isBeta(job)) {
      if (job.extra?.memo) throw noMemo("beta");
      return (await import("./beta.js")).betaAnswer(job);
    }
    const { parsed, result } = await resolveQuestion(job, admit);
    if (job.since) result.followUp = (await import("../follow-up/follow-up.js")).changesSince(job.since, result, admit);
    return answerFromResult({ parsed, result }, job.extra);
  });
}
