/** The Memo button. */
import { Refusal } from "../../request/refusal.js";
import { withProgressNotice } from "../answers/show.js";
import { isAboutKeeping, loadKeptWorkbook } from "../answers/workbooks.js";
import type { Interaction } from "../app/interaction.js";
import { sendFile } from "../delivery/files.js";
import { SLACK } from "../kit/limits.js";
import type { Press } from "./actions.js";
import { lookUpProfile } from "./people.js";

/** Marks a sentence of a card's origin as a warning. Posted buttons hold these sentences as text. */
const WARNING_SIGN = /^⚠️\s*/;
const UNCONFIRMED = "It was read from a message, and whoever wrote that has not confirmed the reading.";

export async function sendMemo(interaction: Interaction, { query }: Press): Promise<void> {
  const { command, line, doubts, returns, book, start, asker, origin = [] } = query;
  const [signature, kept] = await Promise.all([memoSignature(interaction), loadKeptWorkbook(interaction, book, line)]);
  const warnings = origin.filter((sentence) => WARNING_SIGN.test(sentence));
  const cover = {
    ...signature,
    sources: origin.filter((sentence) => !warnings.includes(sentence) && !isAboutKeeping(sentence)),
    warnings: [...warnings.map((sentence) => sentence.replace(WARNING_SIGN, "")), ...(start?.findings ?? [])],
    toCheck: asker === undefined ? undefined : [UNCONFIRMED],
  };
  const job = { command, text: line, doubts, returns, kept, extra: { memo: cover } };
  const outcome = await withProgressNotice(interaction, interaction.bot.pool.run(job));
  if ("refusal" in outcome) throw new Refusal(outcome.refusal.code, outcome.refusal.message);
  await sendFile(interaction, "memo", outcome.report.title, outcome.memo ?? new Uint8Array());
}

/** The person's name and local date. If Slack does not give them, their handle and the date in UTC. */
async function memoSignature(interaction: Interaction): Promise<{ askedBy: string; date: string }> {
  const profile = await lookUpProfile(interaction, SLACK.lookupMilliseconds, "").catch(() => undefined);
  return {
    askedBy: profile?.real_name || interaction.userName,
    date: new Date(Date.now() + (profile?.tz_offset ?? 0) * 1000).toISOString().slice(0, 10),
  };
}
