/** The button that posts a card. */
import type { BlockButtonAction } from "@slack/bolt";
import { SECONDS_PER_DAY } from "../../store/database.js";
import type { Answer } from "../../work/job.js";
import { recompute } from "../answers/compute.js";
import { type ButtonValue, packMetadata, type Query } from "../answers/query.js";
import { patiently, post } from "../answers/show.js";
import { within } from "../app/bot.js";
import { LOOKS } from "../cards/looks.js";
import { directChannel } from "../delivery/routes.js";
import { type Delivery, removePressed } from "../delivery/send.js";
import { type DialogState, shareView } from "../forms/dialogs.js";
import { showModal } from "../forms/open.js";
import { originOf } from "../forms/state.js";
import { SLACK } from "../kit/limits.js";
import type { Interaction } from "./interaction.js";
import { postForMention } from "./messages/revisions.js";

export interface Press {
  query: Query;
  value: ButtonValue;
  body: BlockButtonAction;
}

export const DOUBLE_CLICK_SECONDS = 2;
const POSTING_SECONDS = 90;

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
