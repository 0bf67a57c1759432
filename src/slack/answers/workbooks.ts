/** Keeps a live workbook for the cards and replies that question it, and says so. */
import type { Step } from "../../follow-up/step.js";
import { workbookWords } from "../../language/scan/text.js";
import { Refusal } from "../../request/refusal.js";
import { analysisId } from "../../store/analyses.js";
import { plural } from "../../text/numbers.js";
import type { Answer } from "../../work/job.js";
import type { Interaction } from "../app/interaction.js";
import { unlessStoreIsDown } from "../app/store-access.js";

const NOT_KEPT =
  "The database is down, so I kept nothing of your workbook, and cannot change its cells from this card.";

const KEPT = "For what-ifs, I keep the formulas and inputs that its results rest on, and nothing else of the workbook";

/** Whether a sentence of a card's origin is about what was stored, and not about its figures. */
export function isAboutKeeping(sentence: string): boolean {
  return sentence === NOT_KEPT || sentence.startsWith(KEPT);
}

/** Stores what a job kept of a workbook. A file that came with a mention is in the channel already, so anyone there may question it. */
export async function keepWorkbook(interaction: Interaction, { kept, ...answer }: Answer): Promise<Answer> {
  if (kept === undefined) return answer;
  const { bot, channel, reply, inDirectMessage } = interaction;
  const sharedIn = reply && !inDirectMessage ? channel : undefined;
  const book = await unlessStoreIsDown(
    bot.store.workbooks.keep(interaction, analysisId(interaction, answer.report), kept, sharedIn),
  );
  const days = plural(Math.max(bot.settings.retentionDays, 1), "day");
  const provenance = [...answer.provenance, book === undefined ? NOT_KEPT : `${KEPT}, for ${days}.`];
  return withWorkbook({ ...answer, provenance }, { book, start: answer.steps?.[0].start });
}

/** Links an answer to a stored workbook. A card of its cash flows also shows what the audit found. */
export function withWorkbook(answer: Answer, { book, start }: Pick<Step, "book" | "start">): Answer {
  if (book === undefined) return answer;
  const [first, ...later] = answer.steps ?? [];
  const warnings = [...answer.report.warnings, ...(start?.findings ?? [])];
  return { ...answer, report: { ...answer.report, warnings }, steps: [{ ...first, book, start }, ...later] };
}

/**
 * Loads what was stored of a workbook. Throws a Refusal if `line` needs it and it is gone, or hidden from this person.
 */
export async function loadKeptWorkbook(
  interaction: Interaction,
  book: string | undefined,
  line: string,
): Promise<string | undefined> {
  const kept =
    book === undefined ? undefined : await interaction.bot.store.workbooks.get(interaction, book, interaction.channel);
  if (kept !== undefined || book === undefined || workbookWords(line) === undefined) return kept;
  throw new Refusal(
    "gone",
    "I no longer keep that workbook, or it was not shared in this channel. To question it here, send the file in a message that mentions me.",
  );
}
