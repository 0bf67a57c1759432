import type { App } from "@slack/bolt";
import type { Bot } from "../app/bot.js";
import { listenForMenus } from "./actions.js";
import { listenForButtons } from "./buttons.js";
import { listenForCommands } from "./commands.js";
import { listenForDialogs } from "./dialogs.js";
import { listenForForms } from "./forms.js";
import { listenOnHome } from "./home.js";
import { listenForMessages } from "./messages/messages.js";
import { listenForMovedRates } from "./moved-rates.js";
import { listenForUninstalls } from "./uninstall.js";
import { listenForWorkbooks } from "./workbooks.js";

const FAMILIES = [
  listenForCommands,
  listenForMenus,
  listenForButtons,
  listenForForms,
  listenForDialogs,
  listenForMessages,
  listenForWorkbooks,
  listenOnHome,
  listenForMovedRates,
  listenForUninstalls,
];

export function registerListeners(app: App, bot: Bot): void {
  for (const listen of FAMILIES) listen(app, bot);
}
