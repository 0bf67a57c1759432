/** The button that posts a card, and the dialog that asks where to post it. */
import type { App, ViewSubmitAction } from "@slack/bolt";
import { SECONDS_PER_DAY } from "../../store/database.js";
import type { Answer } from "../../work/job.js";
import { post } from "../answers/post.js";
import { packMetadata, unpackMetadata } from "../answers/query.js";
import { recomputeWithNotice } from "../answers/show.js";
import { type Bot, within } from "../app/bot.js";
import type { Interaction } from "../app/interaction.js";
import { LOOKS } from "../cards/looks.js";
import { directChannel } from "../delivery/routes.js";
import { type Delivery, removePressed } from "../delivery/send.js";
import { DialogState, shareView } from "../forms/dialogs.js";
import { showModal } from "../forms/modals.js";
import { formOrigin } from "../forms/state.js";
import { VIEWS } from "../kit/ids.js";
import { SLACK } from "../kit/limits.js";
import type { Press } from "./actions.js";
import { DOUBLE_CLICK_SECONDS } from "./actions.js";
import { postForMention } from "./messages/revisions.js";
import { withInteraction } from "./middleware.js";
import { acceptOnce, chosenPlace, refuseFields, type Submission } from "./submission.js";

/** How long a card's claim lasts while it is being posted. It is brief, so that a replica that dies leaves a working button. */
const POSTING_SECONDS = 90;
/** How long the button then stays disabled, by what came of the post. */
const SECONDS_UNTIL_REPOST = { delivered: 7 * SECONDS_PER_DAY, unconfirmed: DOUBLE_CLICK_SECONDS, failed: 0 };

export function listenForPosting(app: App, bot: Bot): void {
  app.view<ViewSubmitAction>(VIEWS.share, withInteraction(bot, submitShare, true));
}

export async function postCard(
  interaction: Interaction,
  { query, value: { card, look, mention }, body }: Press,
): Promise<void> {
  const { responseUrl } = interaction;
  // Only a private card in a channel knows where it should be posted. Anywhere else, a dialog asks.
  const isPrivateCard = responseUrl && (!body.message || body.container?.is_ephemeral);
  if (!isPrivateCard || (await mayBeAloneWithBot(interaction))) {
    const state: DialogState = { subject: query, origin: formOrigin(interaction), card, look };
    await showModal(interaction, shareView(query, await packMetadata(interaction, state)));
    return;
  }
  const answer = await recomputeWithNotice(interaction, query);
  const { claims } = interaction.bot.store;
  const key = `post ${card}`;
  if (!(await claims.claim(interaction.workspace, key, POSTING_SECONDS))) return;
  const place = { ...interaction, thread: query.whatIf?.thread ?? mention?.thread ?? interaction.thread };
  const send = (preface?: string): Promise<Delivery> =>
    postAsSeen(interaction, place, answer, { subject: query, card, look }, preface);
  const delivery = await (mention ? postForMention(interaction, mention, send) : send());
  await claims.hold(interaction.workspace, key, SECONDS_UNTIL_REPOST[delivery]);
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

/**
 * Posts the card in the look that Slack accepted privately, or a plainer one if that look has since gone unconfirmed.
 */
function postAsSeen(
  interaction: Interaction,
  place: Interaction,
  answer: Answer,
  { subject: { whatIf }, card, look }: Omit<DialogState, "origin">,
  preface?: string,
): Promise<Delivery> {
  return post(interaction, place, answer, { whatIf, card, preface, richest: LOOKS.find((each) => each === look) });
}

async function submitShare(interaction: Interaction, submission: Submission): Promise<void> {
  const place = chosenPlace(interaction, submission);
  if (!place) return refuseFields(submission, { channel: "Pick a channel." });
  if (!(await acceptOnce(interaction, submission))) return;
  const state = await unpackMetadata(interaction, DialogState, submission.view.private_metadata);
  Object.assign(interaction, state.origin);
  await postAsSeen(interaction, place, await recomputeWithNotice(interaction, state.subject), state);
}
