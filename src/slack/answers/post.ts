/**
 * Posts a card for others to see. An unconfirmed post is never sent again, but its look is noted, so that the next
 * attempt is plainer.
 */
import { SECONDS_PER_DAY } from "../../store/database.js";
import type { Answer } from "../../work/job.js";
import type { Interaction } from "../app/interaction.js";
import { unlessStoreIsDown } from "../app/store-access.js";
import { LOOKS, type Look } from "../cards/looks.js";
import { type Delivery, deliver, publicRoutes, tell } from "../delivery/send.js";
import { assembleCard, type CardOptions } from "./assemble.js";
import { noteCard, noteWhatIf } from "./conversation.js";

/**
 * Trouble with images seldom affects only one card, and Slack can draw the charts itself, so they are paused for the
 * whole workspace.
 */
const IMAGES_KEY = "unconfirmed images";
const IMAGES_SECONDS = 3600;

const unconfirmedKey = (card: string, look: Look): string => `unconfirmed ${card} ${look}`;

/** The first look, from `richest` down, that has not lately gone unconfirmed. */
async function lookToPost(
  { bot, workspace }: Interaction,
  card: string | undefined,
  richest: Look = LOOKS[0],
): Promise<Look> {
  const isHeld = (key: string): Promise<boolean> => bot.store.claims.isHeld(workspace, key);
  let index = LOOKS.indexOf(richest);
  if (richest === "images" && (await isHeld(IMAGES_KEY))) index++;
  // An outage must not strip the card of its buttons.
  while (card && index < LOOKS.indexOf("plain") && (await isHeld(unconfirmedKey(card, LOOKS[index])))) index++;
  return LOOKS[index];
}

async function noteUnconfirmed({ bot, workspace }: Interaction, card: string | undefined, look: Look): Promise<void> {
  const { claims } = bot.store;
  if (look === "images") await claims.claim(workspace, IMAGES_KEY, IMAGES_SECONDS);
  if (card)
    for (const each of LOOKS.slice(0, LOOKS.indexOf(look) + 1))
      await claims.claim(workspace, unconfirmedKey(card, each), SECONDS_PER_DAY);
}

const NOT_POSTED = {
  failed: "Slack would not let me post there, so nothing was posted. Try again, or invite me to that channel first.",
  unconfirmed:
    "Slack did not confirm the post, and I have not sent it twice. Look in the channel before you post it again.",
};

const NOT_UPDATED = "I could not put the new answer in place of my earlier one, so here it is for you to post.";

/** Posts where `place` points, and tells the user if that fails. `card` tells one card's tries from another's. */
export async function post(
  interaction: Interaction,
  place: Interaction,
  answer: Answer,
  { card, ...options }: CardOptions & { card?: string } = {},
): Promise<Delivery> {
  const richest = await lookToPost(interaction, card, options.richest);
  const { looks, versions } = await assembleCard(interaction, answer, "posted", { ...options, richest });
  let [look] = looks;
  const watched = versions.map((version, index) => () => {
    look = looks[index];
    return version();
  });
  const sent: { ts?: string } = {};
  const delivery = await deliver(publicRoutes(place, sent), watched);
  // A card at the top of a channel starts its own thread.
  const thread = place.thread ?? sent.ts;
  if (delivery === "delivered" && thread && answer.steps)
    await unlessStoreIsDown(
      options.whatIf && thread === options.whatIf.thread
        ? noteWhatIf({ ...place, thread }, answer.steps[0])
        : noteCard({ ...place, thread }, answer.steps, place.reply?.message?.ts),
    );
  if (delivery === "unconfirmed") await noteUnconfirmed(interaction, card, look);
  if (delivery !== "delivered") await tell(interaction, place.reply?.ts ? NOT_UPDATED : NOT_POSTED[delivery]);
  return delivery;
}
