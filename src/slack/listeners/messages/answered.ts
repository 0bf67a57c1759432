/** The record of how a message was answered, which one request at a time may use. */
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { unlessStoreIsDown } from "../../answers/compute.js";
import { Steps } from "../../answers/query.js";
import type { Interaction } from "../interaction.js";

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
