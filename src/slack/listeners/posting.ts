/** The button that posts a card. */
import type { BlockButtonAction } from "@slack/bolt";
import { SECONDS_PER_DAY } from "../../store/database.js";
import type { Answer } from "../../work/job.js";
import { recompute } from "../ask.js";
import { within } from "../bot.js";
import { LOOKS, type Look } from "../cards/looks.js";
import type { Delivery } from "../delivery.js";
import { type DialogState, shareView } from "../forms/dialogs.js";
import { showModal } from "../forms/open.js";
import { originOf } from "../forms/state.js";
import { SLACK } from "../limits.js";
import { logFailure } from "../log.js";
import { directChannel, respond } from "../routes.js";
import { patiently, post } from "../show.js";
import { type ButtonValue, packMetadata, type Subject } from "../subject.js";
import type { Visit } from "../visit.js";

export interface Press {
  subject: Subject;
  value: ButtonValue;
  body: BlockButtonAction;
}

export const DOUBLE_CLICK_SECONDS = 2;
const POSTING_SECONDS = 90;

export async function postCard(visit: Visit, { subject, value: { card, look }, body }: Press): Promise<void> {
  const { responseUrl } = visit;
  // Only a private card in a channel knows where it is meant for. From the Home tab or the bot's messages, ask.
  if (!responseUrl || (body.message && !body.container?.is_ephemeral) || (await mayBeAloneWithBot(visit))) {
    const state: DialogState = { subject, origin: originOf(visit), card, look };
    await showModal(visit, shareView(subject, await packMetadata(visit, state)));
    return;
  }
  const answer = await patiently(visit, recompute(visit, subject));
  // The claim is brief until the card is known to be there, so that a replica that dies midway leaves a working button.
  const { claims } = visit.bot.store;
  const key = `post ${card}`;
  if (!(await claims.claim(visit.workspace, key, POSTING_SECONDS))) return;
  const place = { ...visit, thread: subject.whatIf?.thread ?? visit.thread };
  const delivery = await postAsSeen(visit, place, answer, { subject, card, look });
  await claims.hold(
    visit.workspace,
    key,
    { delivered: 7 * SECONDS_PER_DAY, unconfirmed: DOUBLE_CLICK_SECONDS, failed: 0 }[delivery],
  );
  if (delivery !== "delivered") return;
  await respond(responseUrl, { delete_original: true }).catch((error: unknown) =>
    logFailure("A private card was not removed", error),
  );
}

/** A press looks the same in every direct message, so Slack is asked which one is the bot's. */
async function mayBeAloneWithBot(visit: Visit): Promise<boolean> {
  if (!visit.channel?.startsWith("D")) return false;
  const own = await within(
    SLACK.lookupMilliseconds,
    directChannel(visit).catch(() => undefined),
  );
  return own === undefined || own === visit.channel;
}

/** Posts the look that worked privately, or the one after any that Slack has since failed to confirm for this card. */
export async function postAsSeen(
  visit: Visit,
  place: Visit,
  answer: Answer,
  { subject: { whatIf }, card, look: seen }: Omit<DialogState, "origin">,
): Promise<Delivery> {
  const { claims } = visit.bot.store;
  const keyOf = (index: number): string => `unconfirmed ${card} ${LOOKS[index]}`;
  let start = Math.max(LOOKS.indexOf(seen as Look), 0);
  // A claim of no length only asks whether another is held. An outage must not strip the card of its buttons.
  while (card && start < LOOKS.indexOf("plain") && !(await claims.claim(visit.workspace, keyOf(start), 0))) start++;
  const { delivery, look } = await post(visit, place, answer, { whatIf, richest: LOOKS[start] });
  if (card && delivery === "unconfirmed")
    for (let index = start; index <= LOOKS.indexOf(look); index++)
      await claims.claim(visit.workspace, keyOf(index), SECONDS_PER_DAY);
  return delivery;
}
