/** The entry point for every front end. The bot, the command line and the MCP server each supply their `Means`. */
import type { Job, Outcome } from "./job.js";
import { askRules, isUnsure, type Means } from "./rules.js";

export async function ask(job: Job, means: Means): Promise<Outcome> {
  const outcome = await askRules(job, means);
  const translated = await translatedJob(job, outcome, means);
  return translated ? askRules(translated, means) : outcome;
}

/** The job with a language model's line for its words. Undefined if the rules' own `outcome` should stand. */
export async function translatedJob(job: Job, outcome: Outcome, means: Means): Promise<Job | undefined> {
  const translator = isUnsure(job, outcome) ? await means.translator?.() : undefined;
  return translator && (await import("./translate.js")).translate(job, means, translator);
}
