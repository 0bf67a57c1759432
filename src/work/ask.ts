/** The one way in. The bot, the command line and the MCP server each give their means, and get an answer or a refusal. */
import type { Job, Outcome } from "./job.js";
import { askRules, isUnsure, type Means } from "./rules.js";

export async function ask(job: Job, means: Means): Promise<Outcome> {
  const outcome = await askRules(job, means);
  const translated = await translatedJob(job, outcome, means);
  return translated ? askRules(translated, means) : outcome;
}

/** The job as a language model reads it. Undefined where the rules' own `outcome` stands. */
export async function translatedJob(job: Job, outcome: Outcome, means: Means): Promise<Job | undefined> {
  const translator = isUnsure(job, outcome) ? await means.translator?.() : undefined;
  return translator && (await import("./translate.js")).translate(job, means, translator);
}
