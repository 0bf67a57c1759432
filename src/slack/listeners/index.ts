import type { App, SlackEventMiddlewareArgs } from "@slack/bolt";
import type { Bot } from "../bot.js";
import { logFailure } from "../log.js";
import { attend } from "./attend.js";
import { listenForButtons } from "./buttons.js";
import { listenForCommands } from "./commands.js";
import { listenForDialogs } from "./dialogs.js";
import { listenForForms } from "./forms.js";
import { listenOnHome } from "./home.js";
import { listenForMessages } from "./messages.js";

export function registerListeners(app: App, bot: Bot): void {
  for (const listen of [
    listenForCommands,
    listenForButtons,
    listenForForms,
    listenForDialogs,
    listenForMessages,
    listenOnHome,
  ])
    listen(app, bot);

  // Nobody is there to tell of a failure, so these only log one.
  const logged = (error: unknown): void => logFailure("A workspace was not forgotten", error);
  app.event(
    "app_uninstalled",
    attend(bot, ({ workspace }) => bot.store.forgetWorkspace(workspace).catch(logged)),
  );
  app.event(
    "tokens_revoked",
    attend<SlackEventMiddlewareArgs<"tokens_revoked">>(bot, async ({ workspace }, { event }) => {
      if (event.tokens.bot?.length) await bot.store.installations.delete(workspace).catch(logged);
    }),
  );
}
