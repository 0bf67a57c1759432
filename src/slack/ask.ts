/** From a subject to its answer or refusal. */
import { mayUseSavedRates } from "../language/parse.js";
import { Refusal } from "../language/refusal.js";
import { StoreUnavailable } from "../store/database.js";
import type { SavedRate } from "../store/rates.js";
import { type Answer, type Job, type Outcome, refusing } from "../work/job.js";
import { LONGEST_INLINE_TEXT } from "../work/pool.js";
import { earlierValuesText, usedRateTexts } from "./cards/rates.js";
import { tableOf } from "./files.js";
import { logFailure } from "./log.js";
import type { Subject } from "./subject.js";
import type { Visit } from "./visit.js";

/** Reads what the user wrote, with their table and the workspace's rates. */
export function ask(visit: Visit, { command, line, attachment, origin = [] }: Subject): Promise<Outcome> {
  return refusing(async () => {
    const { store, pool } = visit.bot;
    const needsRates = line.length > LONGEST_INLINE_TEXT || mayUseSavedRates(command, line);
    const savedRates = needsRates ? await unlessStoreIsDown(store.rates.list(visit.workspace)) : [];
    const outcome = await pool.run({
      command,
      text: line,
      savedRates: savedRates ?? [],
      table: attachment && (await tableOf(visit, attachment)),
    });
    if (!("refusal" in outcome))
      return {
        ...outcome,
        provenance: [...origin, ...outcome.provenance, ...(await rateProvenance(visit, outcome, savedRates ?? []))],
      };
    if (savedRates || !["missing-rate", "unknown-rate"].includes(outcome.refusal.code)) return outcome;
    throw new Refusal(
      "store-down",
      "The database is down, so I cannot look up the workspace's rates, and nothing was saved. Give the rate as a number, such as `@8.5%`.",
      { missing: "rate" },
    );
  });
}

async function rateProvenance(
  { bot, workspace }: Visit,
  { kind, usedRates }: Answer,
  saved: readonly SavedRate[],
): Promise<string[]> {
  const history =
    kind === "rate" && usedRates.length > 0 ? await bot.store.rates.history(workspace, usedRates[0].name, 11) : [];
  return [...usedRateTexts(usedRates, saved), ...earlierValuesText(history.slice(1))];
}

/** Works a card's own line again. It holds numbers only, so it gives the same figures whatever has been saved since. */
export async function recompute(
  visit: Visit,
  { command, line, doubts, origin = [] }: Subject,
  extra?: Job["extra"],
): Promise<Answer> {
  const outcome = await visit.bot.pool.run({ command, text: line, doubts, extra });
  if ("refusal" in outcome) throw new Refusal(outcome.refusal.code, outcome.refusal.message);
  return { ...outcome, provenance: origin };
}

export async function unlessStoreIsDown<Value>(work: Promise<Value>): Promise<Value | undefined> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof StoreUnavailable)) throw error;
    logFailure("The database failed", error);
    return undefined;
  }
}
