/** The button that posts a card. */

import type { App, ViewSubmitAction } from "@slack/bolt";
import { SECONDS_PER_DAY } from "../../store/database.js";
import type { Answer } from "../../work/job.js";
import { recompute } from "../answers/compute.js";
import { post } from "../answers/post.js";
import { packMetadata, unpackMetadata } from "../answers/query.js";
import { patiently } from "../answers/show.js";
import { type Bot, within } from "../app/bot.js";
import type { Interaction } from "../app/interaction.js";
import { LOOKS } from "../cards/looks.js";
import { directChannel } from "../delivery/routes.js";
import { type Delivery, removePressed } from "../delivery/send.js";
import { DialogState, shareView } from "../forms/dialogs.js";
import { showModal } from "../forms/modals.js";
import { originOf } from "../forms/state.js";
import { VIEWS } from "../kit/ids.js";
import { SLACK } from "../kit/limits.js";
import type { Press } from "./actions.js";
import { DOUBLE_CLICK_SECONDS } from "./actions.js";
import { postForMention } from "./messages/revisions.js";
import { withInteraction } from "./middleware.js";
import { acceptOnce, chosenPlace, refuseFields, type Submission } from "./submission.js";

const POSTING_SECONDS = 90;

export function listenForPosting(app: App, bot: Bot): void {
  app.view<ViewSubmitAction>(VIEWS.share, withInteraction(bot, share, true));
}

export async function postCard(
  interaction: Interaction,
  { query, value: { card, look, mention }, body }: Press,
): Promise<void> {
  const { responseUrl } = interaction;
  // Only a private card in a channel knows where it is meant for. From the Home tab or the bot's messages, ask.
  if (!responseUrl || (body.message && !body.container?.is_ephemeral) || (await mayBeAloneWithBot(interaction))) {
    const state: DialogState = { subject: query, origin: originOf(interaction), card, look };
    await showModal(interaction, shareView(query, await packMetadata(interaction, state)));
    return;
  }
  const answer = await patiently(interaction, recompute(interaction, query));
  // The claim is brief until the card is known to be there, so that a replica that dies midway leaves a working button.
  const { claims } = interaction.bot.store;
  const key = `post ${card}`;
  if (!(await claims.claim(interaction.workspace, key, POSTING_SECONDS))) return;
  const place = { ...interaction, thread: query.whatIf?.thread ?? mention?.thread ?? interaction.thread };
  const send = (preface?: string): Promise<Delivery> =>
    postAsSeen(interaction, place, answer, { subject: query, card, look }, preface);
  const delivery = await (mention ? postForMention(interaction, mention, send) : send());
  await claims.hold(
    interaction.workspace,
    key,
    { delivered: 7 * SECONDS_PER_DAY, unconfirmed: DOUBLE_CLICK_SECONDS, failed: 0 }[delivery],
  );
  if (delivery === "delivered") await removePressed(interaction);
}

/** A press looks the same in every direct message, so Slack is asked which one is the bot's. */
async function mayBeAloneWithBot(interaction: Interaction): Promise<boolean> {
  if (!interaction.channel?.startsWith("D")) return false;
  const own = await within(
    SLACK.lookupMilliseconds,
    directChannel(interaction).catch(() => undefined),
  );
  return own === undefined || own === interaction.channel;
}

/** Posts the look that worked privately, or the one after any that Slack has since failed to confirm. */
export function postAsSeen(
  interaction: Interaction,
  place: Interaction,
  answer: Answer,
  { subject: { whatIf }, card, look }: Omit<DialogState, "origin">,
  preface?: string,
): Promise<Delivery> {
  return post(interaction, place, answer, { whatIf, card, preface, richest: LOOKS.find((each) => each === look) });
}

async function share(interaction: Interaction, submission: Submission): Promise<void> {
  const place = chosenPlace(interaction, submission);
  if (!place) return refuseFields(submission, { channel: "Pick a channel." });
  if (!(await acceptOnce(interaction, submission))) return;
  const state = await unpackMetadata(interaction, DialogState, submission.view.private_metadata);
  Object.assign(interaction, state.origin);
  await postAsSeen(interaction, place, await patiently(interaction, recompute(interaction, state.subject)), state);
}
