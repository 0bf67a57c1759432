/** Keeps one answer to a message, true to its latest edit, whichever replica hears of each and in whatever order. */
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { unlessStoreIsDown } from "../answers/compute.js";
import { updateRoute } from "../delivery/routes.js";
import { deliver, tell } from "../delivery/send.js";
import { notice } from "../kit/blocks.js";
import type { Interaction, Reply } from "./interaction.js";
import { failureText } from "./middleware.js";

export interface Revision {
  /** The message's. */
  ts: string;
  /** When it was edited, or 0 for the message as first sent. */
  editedAt: number;
  /** Of what it says. */
  digest: string;
}

/** The last revision that was answered, and the bot's message that holds the answer. */
const Answered = z.object({
  editedAt: z.number(),
  digest: z.string(),
  reply: z.string().optional(),
  changedRates: z.boolean().optional(),
});

/** For a file, and for rate limits. With the work's deadline, this is how long a replica that died keeps its turn. */
const TURN_MARGIN_SECONDS = 120;
const TURN_POLL_MILLISECONDS = 200;

const CHANGE_STANDS =
  "That message asked for a change to the workspace's rates, and editing it neither undoes that nor makes another. Send a new message.";
const WITHDRAWN = "The message was edited, so the answer that stood here no longer holds. I have replied privately.";

/** `answer` is told where an earlier answer may exist but cannot be found. */
export async function answerRevision(
  interaction: Interaction,
  { ts, editedAt, digest }: Revision,
  answer: (earlierIsLost: boolean) => Promise<void>,
): Promise<void> {
  const { claims, stashes } = interaction.bot.store;
  const key = `message ${interaction.channel} ${ts}`;
  await takeTurn(interaction, key);
  try {
    const found = await unlessStoreIsDown(stashes.recall(interaction, key).then((body) => ({ body })));
    const earlier = found?.body === undefined ? undefined : Answered.parse(JSON.parse(found.body));
    // Slack dates an edit to the second, so of two in one second the later to arrive wins.
    if (earlier && earlier.editedAt > editedAt) return;
    const reply: Reply = {
      ts: earlier?.reply,
      isCurrent: false,
      isEdit: editedAt > 0,
      changedRates: earlier?.changedRates,
    };
    if (earlier?.changedRates) {
      if (earlier.digest !== digest) await tell(interaction, CHANGE_STANDS);
    } else if (earlier?.digest !== digest) {
      interaction.reply = reply;
      await answer(!found && editedAt > 0).catch((error: unknown) => tell(interaction, `⚠️ ${failureText(error)}`));
      if (reply.ts && !reply.isCurrent) await deliver([updateRoute(interaction, reply)], [() => notice(WITHDRAWN)]);
    }
    if (found)
      await unlessStoreIsDown(
        stashes.note(
          interaction,
          key,
          JSON.stringify({ editedAt, digest, reply: reply.ts, changedRates: reply.changedRates }),
        ),
      );
  } finally {
    await claims.hold(interaction.workspace, key, 0);
  }
}

/** An edit may arrive while the message is still being answered, and must then wait to learn where that answer is. */
async function takeTurn({ bot, workspace }: Interaction, key: string): Promise<void> {
  const seconds = bot.settings.work.deadlineSeconds + TURN_MARGIN_SECONDS;
  while (!(await bot.store.claims.claim(workspace, key, seconds)))
    await sleep(TURN_POLL_MILLISECONDS, undefined, { signal: bot.stopping });
}
