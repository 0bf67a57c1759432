/** Keeps one answer to a message, true to its latest edit, whichever replica hears of each and in whatever order. */
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import type { Mention } from "../../answers/query.js";
import { Steps } from "../../answers/query.js";
import { REPLACES } from "../../answers/show.js";
import type { Interaction, Reply } from "../../app/interaction.js";
import { unlessStoreIsDown } from "../../app/store-access.js";
import { replyRoute, updateRoute } from "../../delivery/routes.js";
import { type Delivery, deliver, tell } from "../../delivery/send.js";
import { notice } from "../../kit/blocks.js";
import { failureText } from "../middleware.js";

export interface Revision {
  /** The message's. */
  ts: string;
  /** When it was edited, or 0 for the message as first sent. */
  editedAt: number;
  /** Of what it says. */
  digest: string;
  /** For a mention: where it is answered for all to see. */
  publicThread?: string;
}

const CHANGE_STANDS =
  "That message asked for a change to the workspace's rates, and editing it neither undoes that nor makes another. Send a new message.";
const WITHDRAWN = "The message was edited, so the answer that stood here no longer holds. I have replied privately.";
const STRAYS_WITHDRAWN =
  "The message was edited, so any earlier answer to it no longer holds. I have replied privately.";
const STILL_PUBLIC =
  "⚠️ I could not withdraw what I said before your edit. Any old figures in the thread are still public, and nothing there says that they are out of date.";
const STILL_SHOWN = "⚠️ I could not update my earlier answer, so it still shows the figures from before your edit.";
const SUPERSEDED = "✏️ This answers the message as it was before its last edit.";

/** `answer` is given the thread to answer in, or none for a private answer. */
export function answerRevision(
  interaction: Interaction,
  { ts, editedAt, digest, publicThread }: Revision,
  answer: (publicThread?: string) => Promise<void>,
): Promise<void> {
  return inTurn(interaction, ts, async ({ earlier, isBlind, record }) => {
    // Slack dates an edit to the second, so of two in one second the later to arrive wins.
    if (earlier && earlier.editedAt > editedAt) return;
    if (earlier?.digest === digest) return record({ ...earlier, editedAt });
    if (earlier?.changedRates) {
      await tell(interaction, CHANGE_STANDS);
      return record({ ...earlier, editedAt, digest });
    }
    // An edit with no record may have been answered by an earlier release, or so long ago that the record expired.
    const mayHaveStrays = earlier ? earlier.mayHaveStrays : editedAt > 0;
    const reply: Reply = {
      ts: earlier?.reply,
      isCurrent: false,
      message: { ts, editedAt },
      mayHaveStrays,
      from: earlier?.from,
    };
    interaction.reply = reply;
    // Better a private answer than a public one that cannot be recorded, beside one that cannot be found.
    const thread = isBlind && editedAt > 0 ? undefined : publicThread;
    if (publicThread && !thread) await tell(interaction, STILL_PUBLIC);
    await answer(thread).catch((error: unknown) => tell(interaction, `⚠️ ${failureText(error)}`));
    if (!reply.isCurrent && !(await withdraw(interaction, reply, thread)))
      await tell({ ...interaction, reply: undefined }, publicThread ? STILL_PUBLIC : STILL_SHOWN);
    await record({
      editedAt,
      digest,
      reply: reply.ts,
      changedRates: reply.changedRates,
      from: reply.from,
      mayHaveStrays: mayHaveStrays || reply.isUnconfirmed,
    });
  });
}

/** For when the new answer did not take the old one's place. False where old figures may stand with no word against them. */
async function withdraw(interaction: Interaction, reply: Reply, thread?: string): Promise<boolean> {
  const strays = thread && reply.mayHaveStrays;
  if (!reply.ts && !strays) return true;
  // Nothing is posted on top of a post that may have landed.
  if (reply.isUnconfirmed) return false;
  const route = reply.ts
    ? updateRoute(interaction, reply)
    : replyRoute({ ...interaction, thread }, interaction.channel ?? "", reply);
  return (await deliver([route], [() => notice(strays ? STRAYS_WITHDRAWN : WITHDRAWN)])) === "delivered";
}

/** For a mention's private card that the user posts. `send` is given a sentence on how it stands to the thread's others. */
export function postForMention(
  interaction: Interaction,
  { ts, editedAt }: Mention,
  send: (preface?: string) => Promise<Delivery>,
): Promise<Delivery> {
  return inTurn(interaction, ts, async ({ earlier, record }) => {
    const isSuperseded = earlier !== undefined && earlier.editedAt > editedAt;
    const delivery = await send(isSuperseded ? SUPERSEDED : editedAt > 0 ? REPLACES : undefined);
    // Slack does not say where this card is, so the next edit's answer must come below it.
    if (earlier && delivery !== "failed")
      await record({ ...earlier, reply: isSuperseded ? earlier.reply : undefined, mayHaveStrays: true });
    return delivery;
  });
}

/** The last revision that was answered, and the bot's message that holds the answer. The rest are those of a Reply. */
const Answered = z.object({
  editedAt: z.number(),
  digest: z.string(),
  reply: z.string().optional(),
  changedRates: z.boolean().optional(),
  mayHaveStrays: z.boolean().optional(),
  from: Steps.optional(),
});
export type Answered = z.infer<typeof Answered>;

export interface Turn {
  earlier: Answered | undefined;
  /** The database is down, so there may be a record that was not read. */
  isBlind: boolean;
  record: (answered: Answered) => Promise<void>;
}

/** For a file, and for rate limits. With the work's deadline, this is how long a replica that died keeps its turn. */
const TURN_MARGIN_SECONDS = 120;
const TURN_POLL_MILLISECONDS = 200;

/** An edit may arrive while the message is still being answered, and must then wait to learn where that answer is. */
export async function inTurn<Value>(
  interaction: Interaction,
  ts: string,
  work: (turn: Turn) => Promise<Value>,
): Promise<Value> {
  const { bot, workspace, channel } = interaction;
  const { claims, stashes } = bot.store;
  const key = `message ${channel} ${ts}`;
  while (!(await claims.claim(workspace, key, bot.settings.work.deadlineSeconds + TURN_MARGIN_SECONDS)))
    await sleep(TURN_POLL_MILLISECONDS, undefined, { signal: bot.stopping });
  try {
    const found = await unlessStoreIsDown(stashes.recall(interaction, key).then((body) => ({ body })));
    return await work({
      earlier: found?.body === undefined ? undefined : Answered.parse(JSON.parse(found.body)),
      isBlind: !found,
      record: async (answered) => {
        if (found) await unlessStoreIsDown(stashes.note(interaction, key, JSON.stringify(answered)));
      },
    });
  } finally {
    await claims.hold(workspace, key, 0);
  }
}
