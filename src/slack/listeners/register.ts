import type { App } from "@slack/bolt";
import type { Bot } from "../app/bot.js";
import { listenForMenus } from "./actions.js";
import { listenForButtons } from "./buttons.js";
import { listenForCommands } from "./commands.js";
import { listenForForms } from "./forms.js";
import { listenForMovedRates, listenOnHome } from "./home.js";
import { listenForMessages } from "./messages/messages.js";
import { listenForPosting } from "./posting.js";
import { listenForSaving } from "./saving.js";
import { listenForUninstalls } from "./uninstall.js";
import { listenForWorkbooks } from "./workbooks.js";

const FAMILIES = [
  listenForCommands,
  listenForMenus,
  listenForButtons,
  listenForForms,
  listenForPosting,
  listenForSaving,
  listenForMessages,
  listenForWorkbooks,
  listenOnHome,
  listenForMovedRates,
  listenForUninstalls,
];

export function registerListeners(app: App, bot: Bot): void {
  for (const listen of FAMILIES) listen(app, bot);
}
