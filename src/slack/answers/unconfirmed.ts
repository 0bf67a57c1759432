/** A post that Slack did not confirm is never sent again, so what it teaches is kept for the next one. */
import { SECONDS_PER_DAY } from "../../store/database.js";
import { LOOKS, type Look } from "../cards/looks.js";
import type { Interaction } from "../listeners/interaction.js";

/** Trouble with images is seldom one card's, and doing without them costs little: Slack draws the charts itself. */
const IMAGES_KEY = "unconfirmed images";
const IMAGES_SECONDS = 3600;

const keyOf = (card: string, look: Look): string => `unconfirmed ${card} ${look}`;

/** The first look, from `richest` down, that has not lately gone unconfirmed. */
export async function lookToPost(
  { bot, workspace }: Interaction,
  card: string | undefined,
  richest: Look = LOOKS[0],
): Promise<Look> {
  const isHeld = (key: string): Promise<boolean> => bot.store.claims.isHeld(workspace, key);
  let index = LOOKS.indexOf(richest);
  if (richest === "images" && (await isHeld(IMAGES_KEY))) index++;
  // An outage must not strip the card of its buttons.
  while (card && index < LOOKS.indexOf("plain") && (await isHeld(keyOf(card, LOOKS[index])))) index++;
  return LOOKS[index];
}

export async function noteUnconfirmed(
  { bot, workspace }: Interaction,
  card: string | undefined,
  look: Look,
): Promise<void> {
  const { claims } = bot.store;
  if (look === "images") await claims.claim(workspace, IMAGES_KEY, IMAGES_SECONDS);
  if (card)
    for (const each of LOOKS.slice(0, LOOKS.indexOf(look) + 1))
      await claims.claim(workspace, keyOf(card, each), SECONDS_PER_DAY);
}
