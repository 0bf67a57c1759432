/** The button that brings a saved rate up to the latest published figures. */
import type { App } from "@slack/bolt";
import { Refusal } from "../../request/refusal.js";
import { idOf } from "../../store/database.js";
import { movedRates } from "../answers/moved-rates.js";
import type { Bot } from "../app/bot.js";
import { logFailure } from "../app/log.js";
import { RateUpdate, versionId } from "../cards/moved-rates.js";
import { tell } from "../delivery/send.js";
import { MARKET_BUTTONS } from "../kit/ids.js";
import { listenForActions } from "./actions.js";
import { publishHome } from "./home.js";
import type { Interaction } from "./interaction.js";
import { saveRate } from "./rates.js";

/** Longer than a save can take, so that a second click cannot overtake the first. */
const UPDATE_SECONDS = 60;

export function listenForMovedRates(app: App, bot: Bot): void {
  listenForActions(app, bot, MARKET_BUTTONS, async (interaction, _, { actions: [{ value = "" }] }) => {
    const { workspace } = interaction;
    const { name, from, to } = RateUpdate.parse(JSON.parse(value));
    const key = `update ${name} ${from}`;
    if (!(await bot.store.claims.claim(workspace, key, UPDATE_SECONDS))) return;
    try {
      await tell(interaction, await update(interaction, name, from, to));
    } catch (error) {
      await bot.store.claims.hold(workspace, key, 0);
      throw error;
    } finally {
      await publishHome(interaction).catch((error: unknown) => logFailure("The Home tab was not published", error));
    }
  });
}

/** Saves only the change that the notice showed. Returns the confirmation. */
async function update(interaction: Interaction, name: string, from: string, to: string): Promise<string> {
  const rate = (await interaction.bot.store.rates.list(interaction.workspace)).find((each) => each.name === name);
  if (!rate || versionId(rate) !== from)
    throw new Refusal(
      "gone",
      `\`${name}\` has been ${rate ? "changed" : "deleted"} since that notice, so I changed nothing.`,
    );
  const [moved] = await movedRates(interaction, [rate]);
  if (!moved || idOf(moved.line) !== to)
    throw new Refusal(
      "gone",
      `The published figures have moved again since that notice, so I left \`${name}\` as it is. Look at the Home tab again.`,
    );
  return saveRate(interaction, name, moved.line, { published: rate.published, replaces: rate });
}
