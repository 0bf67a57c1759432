/** Forgetting a workspace that has removed the app, unless it has installed it again since. */
import { setTimeout as sleep } from "node:timers/promises";
import type { App, SlackEventMiddlewareArgs } from "@slack/bolt";
import { WebAPIPlatformError, WebClient } from "@slack/web-api";
import { SECONDS_PER_DAY } from "../../store/database.js";
import type { Bot } from "../app/bot.js";
import { clientOptions } from "../app/connection.js";
import { logFailure } from "../app/log.js";
import { withInteraction } from "./middleware.js";

/** The pause between tries doubles from the first to the longest. */
const PAUSE_MILLISECONDS = { first: 50, longest: 5000 };
const TRYING_MILLISECONDS = 3_600_000;
const DEAD_TOKEN = ["account_inactive", "invalid_auth", "token_revoked", "token_expired"];

export function listenForUninstalls(app: App, bot: Bot): void {
  app.event(
    "app_uninstalled",
    withInteraction<SlackEventMiddlewareArgs<"app_uninstalled">>(bot, ({ workspace }, { body }) =>
      deleteWithRetries(bot, workspace, body, async (endedAt) => {
        if (!(await tokenStillWorks(bot, workspace))) await bot.store.forgetWorkspace(workspace, endedAt);
      }),
    ),
  );
  app.event(
    "tokens_revoked",
    withInteraction<SlackEventMiddlewareArgs<"tokens_revoked">>(bot, async ({ workspace }, { event, body }) => {
      if (event.tokens.bot?.length)
        await deleteWithRetries(bot, workspace, body, (endedAt) => bot.store.installations.revoke(workspace, endedAt));
    }),
  );
}

/**
 * A bot for one workspace stores no installation. Uninstalling revokes its token, so a token that works means that the
 * app was installed again. Throws if Slack does not answer.
 */
async function tokenStillWorks({ settings }: Bot, workspace: string): Promise<boolean> {
  const { connection } = settings;
  if (!connection || connection.mode === "oauth") return false;
  try {
    const { team_id, enterprise_id } = await new WebClient(connection.botToken, clientOptions(settings)).auth.test();
    return [team_id, enterprise_id].includes(workspace);
  } catch (error) {
    if (error instanceof WebAPIPlatformError && DEAD_TOKEN.includes(error.data.error)) return false;
    throw error;
  }
}

/** Slack will not send the event again once it is acknowledged, so a failed `remove` is retried for up to an hour. */
async function deleteWithRetries(
  { store, stopping }: Bot,
  workspace: string,
  { event_id, event_time }: { event_id: string; event_time?: number },
  remove: (endedAt: Date) => Promise<void>,
): Promise<void> {
  const heardAt = Date.now();
  // Slack gives whole seconds. Nobody installs again within one, so that second counts as before the event.
  const endedAt = new Date(event_time === undefined ? heardAt : event_time * 1000 + 999);
  // The claim belongs to no workspace, since the workspace's own claims are about to be deleted.
  if (!(await store.claims.claim("", `event ${event_id}`, SECONDS_PER_DAY))) return;
  for (let pause = PAUSE_MILLISECONDS.first; ; pause = Math.min(2 * pause, PAUSE_MILLISECONDS.longest)) {
    try {
      return await remove(endedAt);
    } catch (error) {
      if (Date.now() - heardAt > TRYING_MILLISECONDS || stopping.aborted)
        return logFailure(`Workspace ${workspace} uninstalled, but its data is still stored`, error);
      await sleep(pause, undefined, { signal: stopping }).catch(() => {});
    }
  }
}
