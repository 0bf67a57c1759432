/** How Bolt is set up for each way of reaching Slack. */
import type { ServerResponse } from "node:http";
import { type AppOptions, HTTPReceiver, SocketModeReceiver } from "@slack/bolt";
import { WebAPIPlatformError, WebClient, type WebClientOptions } from "@slack/web-api";
import { getGlobalDispatcher } from "undici";
import { SLACK } from "../kit/limits.js";
import { type Bot, SCOPES } from "./bot.js";
import { HEALTH_ROUTE, reportHealth } from "./health.js";
import { errorCodes, LIBRARY_LOGGER } from "./log.js";
import { installationStore } from "./oauth.js";
import type { Connection } from "./settings.js";
import { type Settings, SettingsError } from "./settings.js";

/** Bolt's defaults retry a failed post for half an hour, and so post twice. routes.ts decides what may be repeated. */
export function clientOptions({ apiUrl }: Settings): WebClientOptions {
  return {
    slackApiUrl: apiUrl,
    logger: LIBRARY_LOGGER,
    retryConfig: { retries: 0 },
    rejectRateLimitedCalls: true,
    timeout: SLACK.requestMilliseconds,
  };
}

/** Calls Slack with one of the tokens, and turns a failure into one sentence that says how to mend it. */
export async function tryToken<Value>(
  settings: Settings,
  name: "SLACK_BOT_TOKEN" | "SLACK_APP_TOKEN",
  token: string,
  call: (client: WebClient) => Promise<Value>,
): Promise<Value> {
  try {
    return await call(
      new WebClient(token, { ...clientOptions(settings), logger: { ...LIBRARY_LOGGER, warn: () => {} } }),
    );
  } catch (error) {
    if (!(error instanceof WebAPIPlatformError)) {
      throw new SettingsError(
        `Slack could not be reached at ${new URL(settings.apiUrl).origin} to check ${name} (${errorCodes(error).split(" ").at(-1)}): check the network, ${settings.proxy ? "the proxy" : "HTTPS_PROXY"} and SLACK_API_URL.`,
      );
    }
    const source =
      name === "SLACK_BOT_TOKEN"
        ? "copy the Bot User OAuth Token from the app's OAuth & Permissions page"
        : "make an app-level token with connections:write on the app's Basic Information page";
    throw new SettingsError(`Slack refused ${name} (${error.data.error}): ${source}.`);
  }
}

export async function appOptions(bot: Bot, connection: Connection): Promise<AppOptions> {
  const { settings } = bot;
  const common = { logger: LIBRARY_LOGGER, clientOptions: clientOptions(settings), convoStore: false as const };
  const http = {
    logger: LIBRARY_LOGGER,
    customRoutes: [
      {
        ...HEALTH_ROUTE,
        handler: (_: unknown, response: ServerResponse) => void reportHealth(bot, response),
      },
    ],
  };
  if (connection.mode === "oauth") {
    const { signingSecret, clientId, clientSecret, stateSecret } = connection;
    const installerOptions = { clientOptions: clientOptions(settings), directInstall: true };
    const oauth = {
      clientId,
      clientSecret,
      stateSecret,
      scopes: Object.keys(SCOPES),
      installationStore: installationStore(bot.store),
      installerOptions,
    };
    return { ...common, receiver: new HTTPReceiver({ ...http, signingSecret, ...oauth }) };
  }

  const { botToken } = connection;
  const identity = await tryToken(settings, "SLACK_BOT_TOKEN", botToken, (client) => client.auth.test());
  const single = {
    ...common,
    authorize: async () => ({ botToken, botId: identity.bot_id, botUserId: identity.user_id }),
  };
  if (connection.mode === "http")
    return { ...single, receiver: new HTTPReceiver({ ...http, signingSecret: connection.signingSecret }) };

  const { appToken } = connection;
  await tryToken(settings, "SLACK_APP_TOKEN", appToken, (client) => client.apps.connections.open());
  // Reconnecting has options of its own, which keep trying: with the listeners' options, a short outage would end the process.
  const reconnecting = {
    slackApiUrl: settings.apiUrl,
    timeout: SLACK.requestMilliseconds,
    retryConfig: { retries: 100_000, factor: 1.3, maxTimeout: 30_000 },
  };
  return {
    ...single,
    receiver: new SocketModeReceiver({
      appToken,
      // The socket alone ignores the global dispatcher.
      dispatcher: settings.proxy && getGlobalDispatcher(),
      logger: LIBRARY_LOGGER,
      installerOptions: { clientOptions: reconnecting },
    }),
  };
}
