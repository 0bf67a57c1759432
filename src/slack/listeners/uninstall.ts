/** Forgetting a workspace that has removed the app. */
import { setTimeout as sleep } from "node:timers/promises";
import type { App, SlackEventMiddlewareArgs } from "@slack/bolt";
import { SECONDS_PER_DAY } from "../../store/database.js";
import type { Bot } from "../bot.js";
import { logFailure } from "../log.js";
import { attend } from "./attend.js";

const RETRY_MILLISECONDS = 5000;
const MOST_TRIES = 720;

export function listenForUninstalls(app: App, bot: Bot): void {
  app.event(
    "app_uninstalled",
    attend<SlackEventMiddlewareArgs<"app_uninstalled">>(bot, ({ workspace }, { body }) =>
      forget(bot, workspace, body.event_id, () => bot.store.forgetWorkspace(workspace)),
    ),
  );
  app.event(
    "tokens_revoked",
    attend<SlackEventMiddlewareArgs<"tokens_revoked">>(bot, async ({ workspace }, { event, body }) => {
      if (event.tokens.bot?.length)
        await forget(bot, workspace, body.event_id, () => bot.store.installations.delete(workspace));
    }),
  );
}

/** Slack has had its acknowledgement and will not ask again, so this keeps trying for an hour while the database is down. */
async function forget(
  { store, stopping }: Bot,
  workspace: string,
  eventId: string,
  remove: () => Promise<void>,
): Promise<void> {
  // A repeat must not wipe a workspace that has installed again. The claim is outside the workspace, whose own are deleted.
  if (!(await store.claims.claim("", `event ${eventId}`, SECONDS_PER_DAY))) return;
  for (let tries = 1; ; tries++) {
    try {
      return await remove();
    } catch (error) {
      if (tries === MOST_TRIES || stopping.aborted)
        return logFailure(`Workspace ${workspace} uninstalled, but its data is still stored`, error);
      await sleep(RETRY_MILLISECONDS, undefined, { signal: stopping }).catch(() => {});
    }
  }
}
