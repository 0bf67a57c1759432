/** From a query to its answer or refusal. */
import type { FollowUp } from "../../follow-up/chain.js";
import { latestStep } from "../../follow-up/step.js";
import { workbookWords } from "../../language/scan/text.js";
import { Refusal } from "../../request/refusal.js";
import type { SavedRate } from "../../store/rates.js";
import { ask, translatedJob } from "../../work/ask.js";
import { type Answer, type Job, type Outcome, refusing } from "../../work/job.js";
import { askRules, isUnsure, type Means, type Translator } from "../../work/rules.js";
import type { Interaction } from "../app/interaction.js";
import { log } from "../app/log.js";
import { unlessStoreIsDown } from "../app/store-access.js";
import { earlierValuesText, usedRateTexts } from "../cards/rates.js";
import { loadPriceFiles, loadTable } from "../delivery/files.js";
import type { Query } from "./query.js";
import { keepWorkbook, loadKeptWorkbook, withWorkbook } from "./workbooks.js";

interface WorkspaceMeans extends Means {
  savedRates: () => Promise<SavedRate[] | "store-down">;
}

const SECONDS_PER_HOUR = 3600;

/**
 * How a text may be read: only as a line (from a form), also as a sentence by the rules, or also by the language model.
 */
type Effort = "exact" | "rules" | "language model";

/** Reads what the user wrote, with their table and the workspace's rates. */
export function askQuery(interaction: Interaction, query: Query, effort: Effort = "language model"): Promise<Outcome> {
  const { command, line: text, attachment, prices, since, book, origin = [] } = query;
  return refusing(async () => {
    const means = workspaceMeans(interaction);
    if (prices) return askRules({ command, text, prices: await loadPriceFiles(interaction, prices) }, means);
    const kept = await loadKeptWorkbook(interaction, book, text);
    if (kept !== undefined) {
      const outcome = await askRules({ command, text, kept }, means);
      return "refusal" in outcome
        ? outcome
        : withWorkbook({ ...outcome, provenance: origin }, { book, start: outcome.steps?.[0].start });
    }
    const table = attachment && (await loadTable(interaction, attachment));
    const job: Job = { command, text, isExact: effort === "exact", since, table };
    const outcome = await (effort === "language model" ? ask : askRules)(job, means);
    if ("refusal" in outcome) return outcome;
    const ofRates =
      outcome.usedRates.length > 0 ? await rateProvenance(interaction, outcome, await means.savedRates()) : [];
    return keepWorkbook(interaction, { ...outcome, provenance: [...origin, ...outcome.provenance, ...ofRates] });
  });
}

function workspaceMeans(interaction: Interaction): WorkspaceMeans {
  const { pool, store } = interaction.bot;
  let savedRates: Promise<SavedRate[] | undefined> | undefined;
  return {
    run: (job) => pool.run(job),
    market: async () => (await unlessStoreIsDown(store.market.read())) ?? "store-down",
    savedRates: async () => {
      savedRates ??= unlessStoreIsDown(store.rates.list(interaction.workspace));
      return (await savedRates) ?? "store-down";
    },
    translator: async () => translatorFor(interaction),
  };
}

function translatorFor({ bot: { settings, store, stopping }, workspace, user }: Interaction): Translator | undefined {
  const { reader } = settings;
  return (
    reader && {
      endpoint: reader,
      stopping,
      mayCall: async () =>
        (await store.claims.claimOneOf(reader.callsPerPerson, workspace, `reader ${user}`, SECONDS_PER_HOUR)) &&
        store.claims.claimOneOf(reader.callsPerWorkspace, workspace, "reader", SECONDS_PER_HOUR),
      onFailure: (cause) => log("warn", "reader", { message: `The language model was not used: ${cause}` }),
    }
  );
}

async function rateProvenance(
  { bot, workspace }: Interaction,
  { kind, usedRates }: Answer,
  saved: readonly SavedRate[] | "store-down",
): Promise<string[]> {
  if (saved === "store-down") return [];
  const history = kind === "rate" ? await bot.store.rates.history(workspace, usedRates[0].name, 11) : [];
  return [...usedRateTexts(usedRates, saved), ...earlierValuesText(history.slice(1))];
}

/**
 * Calculates a card's own line again. The line holds only numbers, so it gives the same figures whatever has been saved
 * since.
 */
export async function recompute(
  interaction: Interaction,
  { command, line, doubts, returns, named, since, book, start, origin = [] }: Query,
  extra?: Job["extra"],
): Promise<Answer> {
  const kept = workbookWords(line) === undefined ? undefined : await loadKeptWorkbook(interaction, book, line);
  const job = { command, text: line, doubts, returns, since, extra, kept };
  const outcome = await askRules(job, { ...workspaceMeans(interaction), savedRates: undefined });
  if ("refusal" in outcome) throw new Refusal(outcome.refusal.code, outcome.refusal.message);
  return withWorkbook({ ...outcome, named, provenance: origin }, { book, start });
}

export function askFollowUp(interaction: Interaction, followUp: FollowUp): Promise<Outcome> {
  return refusing(async () => askRules(await followUpJob(interaction, followUp), workspaceMeans(interaction)));
}

/** The follow-up as the language model reads it, or undefined if the rules' own `outcome` stands. */
export async function translateFollowUp(
  interaction: Interaction,
  followUp: FollowUp,
  outcome: Outcome,
): Promise<FollowUp | undefined> {
  if (!interaction.bot.settings.reader || !isUnsure({ followUp }, outcome)) return undefined;
  return (await translatedJob(await followUpJob(interaction, followUp), outcome, workspaceMeans(interaction)))
    ?.followUp;
}

/** The job's text is the line that the follow-up builds on, since the pool judges a job's weight by its text. */
async function followUpJob(interaction: Interaction, followUp: FollowUp): Promise<Job> {
  const { line } = latestStep(followUp.steps);
  return {
    command: "npv",
    text: line,
    followUp,
    kept: await loadKeptWorkbook(interaction, followUp.steps[0].book, line),
  };
}
