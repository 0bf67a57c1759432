import type { App, BlockButtonAction } from "@slack/bolt";
import type { Bot } from "../bot.js";
import type { Visit } from "../visit.js";
import { attend } from "./attend.js";

/**
 * One listener for a family of action ids, since Bolt tries every listener on every request.
 * Buttons side by side need distinct ids, so one may take a suffix: `run:2`.
 */
export function listenForActions<Name extends string>(
  app: App,
  bot: Bot,
  ids: Readonly<Record<Name, string>>,
  handle: (visit: Visit, name: Name, body: BlockButtonAction) => Promise<unknown>,
): void {
  const names = new Map((Object.keys(ids) as Name[]).map((name) => [ids[name] as string, name]));
  app.action<BlockButtonAction>(
    new RegExp(`^(?:${[...names.keys()].join("|")})(?::\\w+)?$`),
    attend(bot, (visit, { action, body }) => handle(visit, names.get(action.action_id.split(":")[0]) as Name, body)),
  );
}
