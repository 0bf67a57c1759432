/** Routes presses of buttons and menus to their handlers. */
import type { App, BlockButtonAction } from "@slack/bolt";
import type { ButtonValue, Query } from "../answers/query.js";
import type { Bot } from "../app/bot.js";
import type { Interaction } from "../app/interaction.js";
import { MENU } from "../kit/ids.js";
import { withInteraction } from "./middleware.js";

/** A press of a card's button: the query and value that the button carries, and Slack's payload. */
export interface Press {
  query: Query;
  value: ButtonValue;
  body: BlockButtonAction;
}

export const DOUBLE_CLICK_SECONDS = 2;

/**
 * Registers one listener for a family of action ids, since Bolt tries every listener on every request.
 * Buttons side by side need distinct ids, so one may take a suffix: `run:2`.
 */
export function listenForActions<Name extends string>(
  app: App,
  bot: Bot,
  ids: Readonly<Record<Name, string>>,
  handle: (interaction: Interaction, name: Name, body: BlockButtonAction) => Promise<unknown>,
): void {
  const names = new Map((Object.keys(ids) as Name[]).map((name) => [ids[name] as string, name]));
  app.action<BlockButtonAction>(
    new RegExp(`^(?:${[...names.keys()].join("|")})(?::\\w+)?$`),
    withInteraction(bot, (interaction, { action, body }) =>
      handle(interaction, names.get(action.action_id.split(":")[0]) as Name, body),
    ),
  );
}

/** Makes a choice from a menu look like a press of the button that it stands for, before any listener sees it. */
export function listenForMenus(app: App): void {
  app.use(({ body, next }) => {
    const [action] = "actions" in body ? body.actions : [];
    if (action?.type === "overflow" && action.action_id === MENU)
      Object.assign(action, { action_id: action.selected_option.value, value: action.block_id });
    return next();
  });
}
