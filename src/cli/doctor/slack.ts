/** What `hurdle doctor` says about Slack: the tokens, the socket, the chart service, and sample cards and forms. */
import { WebAPIPlatformError, WebClient } from "@slack/web-api";
import { WebSocket } from "undici";
import { SCOPES, within } from "../../slack/app/bot.js";
import { clientOptions, tryToken } from "../../slack/app/connection.js";
import { errorCodes } from "../../slack/app/log.js";
import { sampleChartUrl, samples } from "../../slack/app/samples.js";
import { type Connection, type Settings, SettingsError } from "../../slack/app/settings.js";
import { callSlack, Undelivered } from "../../slack/delivery/routes.js";
import { SLACK } from "../../slack/kit/limits.js";
import { listOf } from "../../text/words.js";
import { type Check, NotChecked } from "./check.js";

/** Errors on Slack's side, which say nothing about what it was sent. */
const SLACK_TROUBLE = /^(?:internal_error|fatal_error|service_unavailable|request_timeout|ratelimited)$/;
/** Errors that reject the blocks themselves, and not the call. */
const BAD_BLOCKS = /^invalid_(?:blocks|message|view)$/;

/** Like `tryToken`, but fails only if Slack refuses the token or the proxy refuses the call. All else is NotChecked. */
async function checkToken<Value>(
  settings: Settings,
  name: "SLACK_BOT_TOKEN" | "SLACK_APP_TOKEN",
  token: string,
  call: (client: WebClient) => Promise<Value>,
): Promise<Value> {
  let cause: unknown;
  try {
    return await tryToken(settings, name, token, (client) =>
      call(client).catch((error: unknown) => {
        cause = error;
        throw error;
      }),
    );
  } catch (error) {
    if (cause instanceof WebAPIPlatformError && !SLACK_TROUBLE.test(cause.data.error)) throw error;
    const refusal = /proxy_40[37]/.exec(errorCodes(cause))?.[0];
    if (!refusal) throw noVerdict(settings, errorCodes(cause));
    throw new SettingsError(
      `The proxy refused ${new URL(settings.apiUrl).origin} (${refusal}): have it allow that host, and check the user and password in HTTPS_PROXY.`,
    );
  }
}

function noVerdict({ apiUrl }: Settings, code: string): NotChecked {
  return new NotChecked(
    `Slack gave no verdict at ${new URL(apiUrl).origin} (${code}): try again, or check the network and SLACK_API_URL.`,
  );
}

export function tokenChecks(settings: Settings, connection: Connection): Check[] {
  if (connection.mode === "oauth") return [];
  const bot: Check = [
    "Bot token and scopes",
    async () => {
      const { team, response_metadata } = await checkToken(settings, "SLACK_BOT_TOKEN", connection.botToken, (client) =>
        client.auth.test(),
      );
      const granted = response_metadata?.scopes;
      if (!granted?.some(Boolean))
        throw new NotChecked("Slack accepts the token, but its answer did not list the scopes.");
      const missing = Object.entries(SCOPES).filter(([scope]) => !granted.includes(scope));
      if (missing.length === 0) return `installed in ${team}, with every scope`;
      throw new SettingsError(
        `The token lacks ${listOf(missing.map(([scope, why]) => `${scope} (${why})`))}. Add each under OAuth & Permissions, then reinstall the app.`,
      );
    },
  ];
  if (connection.mode === "http") return [bot];
  let address: string | undefined;
  const app = async (): Promise<string> => {
    const opened = await checkToken(settings, "SLACK_APP_TOKEN", connection.appToken, (client) =>
      client.apps.connections.open(),
    );
    address = opened.url;
    return "Slack accepts it for Socket Mode";
  };
  return [bot, ["App token", app], ["Socket", () => checkSocket(settings, address)]];
}

export async function checkCharts({ charts }: Settings): Promise<string> {
  if (charts.mode !== "quickchart") return `CHARTS=${charts.mode} uses no outside service`;
  const { origin, hostname } = new URL(charts.url);
  const failure = (cause: string): SettingsError =>
    new SettingsError(
      `${origin} did not draw a sample chart (${cause}): check QUICKCHART_URL${charts.signing ? ", the key and the account id" : ""}, or set CHARTS=slack.`,
    );
  const unanswered = (cause: string): NotChecked =>
    new NotChecked(
      `${origin} did not serve this machine (${cause}). Only Slack needs to reach it; if cards lack charts, check QUICKCHART_URL.`,
    );
  const response = await fetch(await sampleChartUrl(charts), {
    signal: AbortSignal.timeout(SLACK.requestMilliseconds),
  }).catch((error: unknown) => {
    throw unanswered(errorCodes(error));
  });
  await response.body?.cancel();
  // Temporary trouble at the service says nothing about the settings.
  if ([408, 429].includes(response.status) || response.status >= 500) throw unanswered(`status ${response.status}`);
  if (!response.ok || !response.headers.get("content-type")?.startsWith("image/"))
    throw failure(response.ok ? "not an image" : `status ${response.status}`);
  const isPrivate = /^(?:localhost$|127\.|10\.|192\.168\.|172\.(?:1[6-9]|2\d|3[01])\.|[^.]*$)/.test(hostname);
  return `${origin} drew a sample chart${isPrivate ? ", but Slack itself must be able to reach that address, or cards fall back to its own charts" : ""}`;
}

export async function checkBlocks(settings: Settings): Promise<string> {
  const client = new WebClient(undefined, clientOptions(settings));
  const all = await samples(settings.charts);
  const rejected: string[] = [];
  let unmade: NotChecked | undefined;
  for (const { name, ...payload } of all) {
    const problem = await callSlack(() =>
      client.blocks.validate(payload).then(
        () => undefined,
        (error: unknown) => {
          if (!(error instanceof WebAPIPlatformError)) throw error;
          const { errors = [] } = error.data as { errors?: { message?: string; pointer?: string }[] };
          if (errors.length === 0 && !BAD_BLOCKS.test(error.data.error)) throw error;
          return [error.data.error, errors[0]?.message, errors[0]?.pointer].filter(Boolean).join(", ");
        },
      ),
    ).catch((error: unknown) => {
      unmade = noVerdict(settings, error instanceof Undelivered ? error.code : errorCodes(error));
    });
    if (unmade) break;
    if (problem) rejected.push(`\n        ${name}: ${problem}`);
  }
  if (unmade && rejected.length === 0) throw unmade;
  if (rejected.length === 0) return `Slack accepts all ${all.length} samples`;
  throw new SettingsError(
    `Slack rejects ${rejected.length} of ${all.length} samples${unmade ? ", and gave no verdict on some others" : ""}. Cards fall back to plainer versions, but forms do not: upgrade Hurdle, or report these lines.${rejected.join("")}`,
  );
}

/** Opens the Socket Mode socket, which a proxy or firewall may block even if it lets the Web API through. */
async function checkSocket({ proxy }: Settings, address: string | undefined): Promise<string> {
  if (!address) throw new NotChecked("Slack gave no address for it.");
  // Show only the origin, since the rest of the address is a secret ticket.
  const { origin } = new URL(address);
  const socket = new WebSocket(address);
  const greeting = new Promise<boolean>((resolve) => {
    socket.onmessage = ({ data }): void => resolve(/"type":\s*"hello"/.test(String(data)));
    socket.onerror = socket.onclose = (): void => resolve(false);
  });
  const greeted = await within(SLACK.requestMilliseconds, greeting);
  // Close at once, since Slack spreads a running bot's requests over all of the app's open sockets.
  socket.close();
  if (greeted) return `${origin} opened, and Slack said hello`;
  const remedy = proxy
    ? "have the proxy allow WebSockets to that host, or list it in NO_PROXY"
    : "allow WebSockets to that host in the firewall, or set HTTPS_PROXY";
  throw new SettingsError(
    `${origin} ${greeted === undefined ? "did not answer in time" : "did not open"}: ${remedy}, and check that Socket Mode is on in the app's settings.`,
  );
}
