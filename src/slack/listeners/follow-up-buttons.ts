/** The buttons under the answer to a chooseReading-up. */
import { askFollowUp } from "../answers/compute.js";
import { noteConfirmed } from "../answers/conversation.js";
import { assembleReply, keepChain, postReply, rememberChain, showFollowUpRefusal } from "../answers/follow-up.js";
import { recomputeWithNotice, showPrivately, withProgressNotice } from "../answers/show.js";
import type { Interaction } from "../app/interaction.js";
import { removePressed, sendPrivately, type Versions } from "../delivery/send.js";
import type { Press } from "./actions.js";
import { postForMention } from "./messages/revisions.js";

export async function showFullCard(interaction: Interaction, { query, value: { mention } }: Press): Promise<void> {
  const answer = await recomputeWithNotice(interaction, query);
  const { changes = [], lead = "" } = answer.followUp ?? {};
  await showPrivately(interaction, answer, {
    whatIf: changes.length > 0 ? { changes: lead, thread: mention?.thread } : undefined,
  });
}

/**
 * Picks one reading of a reply, or confirms the reading that was shown. Only the asker's press changes what others see.
 */
export async function chooseReading(
  pressed: Interaction,
  { query: { followUp, asker }, value: { mention }, body }: Press,
): Promise<void> {
  if (!followUp) return;
  const interaction = { ...pressed, thread: mention?.thread ?? pressed.thread };
  const answer = await withProgressNotice(interaction, askFollowUp(interaction, followUp));
  if ("refusal" in answer) return showFollowUpRefusal(interaction, followUp, answer.refusal, mention);
  const versionsWith = (preface?: string): Promise<Versions> =>
    assembleReply(interaction, followUp, answer, mention, preface);
  if (asker && asker !== interaction.user) return sendPrivately(interaction, await versionsWith());

  if (followUp.confirmed) {
    await rememberChain(interaction, followUp.steps, answer);
    const lines = (answer.steps ?? []).map(({ line }) => line);
    await noteConfirmed(interaction, lines);
  } else await keepChain(interaction, followUp.steps, answer);

  const ts = body.container?.is_ephemeral ? undefined : body.message?.ts;
  if (ts) await postReply({ ...interaction, reply: { ts, isCurrent: false } }, await versionsWith());
  else if (!mention) await sendPrivately(interaction, await versionsWith());
  else {
    const delivery = await postForMention(interaction, mention, async (preface) =>
      postReply(interaction, await versionsWith(preface)),
    );
    if (delivery === "delivered") await removePressed(interaction);
  }
}
