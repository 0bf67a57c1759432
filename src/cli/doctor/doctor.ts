/** Checks an installation from the operator's machine, changes nothing, and says how to mend each failure. */
import { WebAPIPlatformError, WebClient } from "@slack/web-api";
import { SCOPES } from "../../slack/app/bot.js";
import { clientOptions, tryToken } from "../../slack/app/connection.js";
import { codesOf } from "../../slack/app/log.js";
import { useProxy } from "../../slack/app/proxy.js";
import { sampleChartUrl, samples } from "../../slack/app/samples.js";
import { type Connection, readSettings, type Settings, SettingsError } from "../../slack/app/settings.js";
import { callSlack, Undelivered } from "../../slack/delivery/routes.js";
import { SLACK } from "../../slack/kit/limits.js";
import { listOf } from "../../text/words.js";
import { type Check, NotChecked } from "./check.js";
import { checkDatabase } from "./database.js";
import { marketChecks } from "./market.js";
import { checkReader } from "./reader.js";
import { checkSocket } from "./socket.js";

const MODES = { socket: "Socket Mode", http: "HTTP", oauth: "HTTP, with OAuth for many workspaces" };

/** Slack's errors about itself, which are no verdict on what it was sent. */
const SLACK_TROUBLE = /^(?:internal_error|fatal_error|service_unavailable|request_timeout|ratelimited)$/;
/** Those that are a verdict on blocks, where others are about the call. */
const BAD_BLOCKS = /^invalid_(?:blocks|message|view)$/;

/** Returns the exit code. */
export async function doctor(environment: NodeJS.ProcessEnv, print: (line: string) => void): Promise<number> {
  let failures = 0;
  let unmade = 0;
  const checks: Check[] = [
    [
      "Settings",
      async () => {
        const settings = readSettings(environment);
        const { connection, proxy } = settings;
        useProxy(proxy);
        checks.push(...laterChecks(settings));
        if (connection)
          return `${MODES[connection.mode]}${proxy ? `, with the proxy at ${new URL(proxy.httpsProxy || proxy.httpProxy).origin}` : ""}`;
        throw new SettingsError(
          "Slack is not set up, so Slack and the chart service were not checked: copy .env.example to .env, and fill in SLACK_BOT_TOKEN and SLACK_APP_TOKEN.",
        );
      },
    ],
  ];
  for (const [name, run] of checks) {
    try {
      print(`ok    ${name}: ${await run()}`);
    } catch (error) {
      if (error instanceof NotChecked) {
        print(`skip  ${name}: Not checked. ${error.message}`);
        unmade++;
      } else if (error instanceof SettingsError) {
        print(`FAIL  ${name}: ${error.message}`);
        failures++;
      } else throw error;
    }
  }
  const verdict = failures === 0 ? "No check failed" : `${failures} of ${checks.length} checks failed`;
  if (unmade > 0) print(`\n${verdict}, and ${unmade} could not be made.`);
  else print(failures === 0 ? "\nAll checks passed." : `\n${verdict}.`);
  return failures === 0 ? 0 : 1;
}

function laterChecks(settings: Settings): Check[] {
  const { connection, reader } = settings;
  const readerChecks: Check[] = reader ? [["Language model", () => checkReader(reader)]] : [];
  const database: Check = ["Database", () => checkDatabase(settings)];
  if (!connection) return [database, ...readerChecks, ...marketChecks(settings)];
  return [
    ...tokenChecks(settings, connection),
    database,
    ["Charts", () => checkCharts(settings)],
    ["Cards and forms", () => checkBlocks(settings)],
    ...readerChecks,
    ...marketChecks(settings),
  ];
}

/** As `tryToken`, but only Slack's refusal of the token, or the proxy's of the call, is a failure. */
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
    const refusal = /proxy_40[37]/.exec(codesOf(cause))?.[0];
    if (!refusal) throw noVerdict(settings, codesOf(cause));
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

function tokenChecks(settings: Settings, connection: Connection): Check[] {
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

async function checkCharts({ charts }: Settings): Promise<string> {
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
    throw unanswered(codesOf(error));
  });
  await response.body?.cancel();
  // These are about the service's own state, and are no verdict on the settings.
  if ([408, 429].includes(response.status) || response.status >= 500) throw unanswered(`status ${response.status}`);
  if (!response.ok || !response.headers.get("content-type")?.startsWith("image/"))
    throw failure(response.ok ? "not an image" : `status ${response.status}`);
  const isPrivate = /^(?:localhost$|127\.|10\.|192\.168\.|172\.(?:1[6-9]|2\d|3[01])\.|[^.]*$)/.test(hostname);
  return `${origin} drew a sample chart${isPrivate ? ", but Slack itself must be able to reach that address, or cards fall back to its own charts" : ""}`;
}

async function checkBlocks(settings: Settings): Promise<string> {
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
      unmade = noVerdict(settings, error instanceof Undelivered ? error.code : codesOf(error));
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
