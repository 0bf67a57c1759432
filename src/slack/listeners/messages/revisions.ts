/**
 * Keeps one answer to a message, and keeps it true to the message's latest edit, whichever replica hears of each edit
 * and in whatever order.
 */
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import type { Mention } from "../../answers/query.js";
import { Steps } from "../../answers/query.js";
import { REPLACES } from "../../answers/show.js";
import type { Interaction, Reply } from "../../app/interaction.js";
import { readNote, unlessStoreIsDown, writeNote } from "../../app/store-access.js";
import { replyRoute, updateRoute } from "../../delivery/routes.js";
import { type Delivery, deliver, tell } from "../../delivery/send.js";
import { notice } from "../../kit/blocks.js";
import { failureText } from "../middleware.js";

/** One version of a message: as first sent, or after an edit. */
interface Revision {
  /** The message's timestamp, which is its id in Slack. */
  ts: string;
  /** When it was edited, or 0 for the message as first sent. */
  editedAt: number;
  /** A hash of the message's content. */
  digest: string;
  /** For a mention: the thread where it is answered for all to see. */
  publicThread?: string;
}

/** The stored record of the last revision that was answered. `reply` is a Reply's `ts`, and the rest are as in a Reply. */
const Answered = z.object({
  editedAt: z.number(),
  digest: z.string(),
  reply: z.string().optional(),
  changedRates: z.boolean().optional(),
  mayHaveStrays: z.boolean().optional(),
  from: Steps.optional(),
});
type Answered = z.infer<typeof Answered>;

/** What the holder of a message's lock may read and write. */
interface Lock {
  earlier: Answered | undefined;
  /** The database is down, so there may be a record that could not be read. */
  isStoreDown: boolean;
  record: (answered: Answered) => Promise<void>;
}

/** Answers the message in `publicThread`, or privately without one. */
type AnswerMessage = (publicThread?: string) => Promise<void>;

/** A lock lasts for the work's deadline plus this margin for downloads and rate limits, so a dead replica's lock expires. */
const LOCK_MARGIN_SECONDS = 120;
const LOCK_POLL_MILLISECONDS = 200;

const CHANGE_STANDS =
  "That message asked for a change to the workspace's rates, and editing it neither undoes that nor makes another. Send a new message.";
const WITHDRAWN = "The message was edited, so the answer that stood here no longer holds. I have replied privately.";
const STRAYS_WITHDRAWN =
  "The message was edited, so any earlier answer to it no longer holds. I have replied privately.";
const STILL_PUBLIC =
  "⚠️ I could not withdraw what I said before your edit. Any old figures in the thread are still public, and nothing there says that they are out of date.";
const STILL_SHOWN = "⚠️ I could not update my earlier answer, so it still shows the figures from before your edit.";
const SUPERSEDED = "✏️ This answers the message as it was before its last edit.";

/** Calls `answer`, unless this revision is stale, says nothing new, or edits a message that changed the rates. */
export function answerRevision(interaction: Interaction, revision: Revision, answer: AnswerMessage): Promise<void> {
  const { ts, editedAt, digest } = revision;
  return withMessageLock(interaction, ts, async (lock) => {
    const { earlier, record } = lock;
    // Slack dates an edit to the second, so if two edits share a second, the later to arrive wins.
    if (earlier && earlier.editedAt > editedAt) return;
    if (earlier?.digest === digest) return record({ ...earlier, editedAt });
    if (!earlier?.changedRates) return record(await replaceAnswer(interaction, revision, lock, answer));
    await tell(interaction, CHANGE_STANDS);
    await record({ ...earlier, editedAt, digest });
  });
}

/** Answers the revision in place of any earlier answer, or else withdraws that answer. Returns the record to store. */
async function replaceAnswer(
  interaction: Interaction,
  { ts, editedAt, digest, publicThread }: Revision,
  { earlier, isStoreDown }: Lock,
  answer: AnswerMessage,
): Promise<Answered> {
  const isEdit = editedAt > 0;
  // An edit with no record may have been answered by an earlier release, or so long ago that the record expired.
  const mayHaveStrays = earlier ? earlier.mayHaveStrays : isEdit;
  const reply: Reply = {
    ts: earlier?.reply,
    isCurrent: false,
    message: { ts, editedAt },
    mayHaveStrays,
    from: earlier?.from,
  };
  interaction.reply = reply;
  // Without the database the old answer cannot be found, nor a new one recorded, so an edit is answered privately.
  const thread = isStoreDown && isEdit ? undefined : publicThread;
  if (publicThread && !thread) await tell(interaction, STILL_PUBLIC);
  await answer(thread).catch((error: unknown) => tell(interaction, `⚠️ ${failureText(error)}`));
  if (!reply.isCurrent && !(await withdrawOldAnswer(interaction, reply, thread)))
    await tell({ ...interaction, reply: undefined }, publicThread ? STILL_PUBLIC : STILL_SHOWN);
  return {
    editedAt,
    digest,
    reply: reply.ts,
    changedRates: reply.changedRates,
    from: reply.from,
    mayHaveStrays: mayHaveStrays || reply.isUnconfirmed,
  };
}

/** Says that the old answer no longer holds. Returns false if old figures may still be showing without that notice. */
async function withdrawOldAnswer(interaction: Interaction, reply: Reply, thread?: string): Promise<boolean> {
  const strays = thread && reply.mayHaveStrays;
  if (!reply.ts && !strays) return true;
  // The new answer may have been posted after all, and a notice below it would withdraw that too.
  if (reply.isUnconfirmed) return false;
  const route = reply.ts
    ? updateRoute(interaction, reply)
    : replyRoute({ ...interaction, thread }, interaction.channel ?? "", reply);
  return (await deliver([route], [() => notice(strays ? STRAYS_WITHDRAWN : WITHDRAWN)])) === "delivered";
}

/**
 * Posts an answer to a mention that was first shown privately. If the mention has been edited, `send` is given a
 * preface that says which version this answers.
 */
export function postForMention(
  interaction: Interaction,
  { ts, editedAt }: Mention,
  send: (preface?: string) => Promise<Delivery>,
): Promise<Delivery> {
  return withMessageLock(interaction, ts, async ({ earlier, record }) => {
    const isSuperseded = earlier !== undefined && earlier.editedAt > editedAt;
    const editedPreface = editedAt > 0 ? REPLACES : undefined;
    const delivery = await send(isSuperseded ? SUPERSEDED : editedPreface);
    // Slack does not say where this card is, so the next edit's answer must come below it.
    if (earlier && delivery !== "failed")
      await record({ ...earlier, reply: isSuperseded ? earlier.reply : undefined, mayHaveStrays: true });
    return delivery;
  });
}

/** An edit may arrive while the message is still being answered, and must then wait to learn where that answer is. */
async function withMessageLock<Value>(
  interaction: Interaction,
  ts: string,
  work: (lock: Lock) => Promise<Value>,
): Promise<Value> {
  const { bot, workspace, channel } = interaction;
  const { claims } = bot.store;
  const key = `message ${channel} ${ts}`;
  while (!(await claims.claim(workspace, key, bot.settings.work.deadlineSeconds + LOCK_MARGIN_SECONDS)))
    await sleep(LOCK_POLL_MILLISECONDS, undefined, { signal: bot.stopping });
  try {
    const found = await unlessStoreIsDown(readNote(bot, interaction, key, Answered).then((earlier) => ({ earlier })));
    return await work({
      earlier: found?.earlier,
      isStoreDown: !found,
      record: async (answered) => {
        if (found) await unlessStoreIsDown(writeNote(bot, interaction, key, answered));
      },
    });
  } finally {
    await claims.hold(workspace, key, 0);
  }
}
