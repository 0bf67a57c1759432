/** Checks an installation from the operator's machine, and says how to mend each failure. */
import { WebAPIPlatformError, WebClient } from "@slack/web-api";
import { listOf } from "../language/refusal.js";
import { SCOPES } from "../slack/bot.js";
import { clientOptions, tryToken } from "../slack/connection.js";
import { SLACK } from "../slack/limits.js";
import { codesOf } from "../slack/log.js";
import { callSlack, Undelivered } from "../slack/routes.js";
import { sampleChartUrl, samples } from "../slack/samples.js";
import { type Connection, readSettings, type Settings, SettingsError } from "../slack/settings.js";
import { isPostgres, StoreUnavailable } from "../store/database.js";
import { Store } from "../store/store.js";

/** Resolves to what was found, or throws a SettingsError that says how to mend it. */
type Check = [name: string, run: () => Promise<string>];

const MODES = { socket: "Socket Mode", http: "HTTP", oauth: "HTTP, with OAuth for many workspaces" };

/** Returns the exit code. */
export async function doctor(environment: NodeJS.ProcessEnv, print: (line: string) => void): Promise<number> {
  let failures = 0;
  const checks: Check[] = [
    [
      "Settings",
      async () => {
        const settings = readSettings(environment);
        const { connection } = settings;
        checks.push(...laterChecks(settings));
        if (connection) return MODES[connection.mode];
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
      if (!(error instanceof SettingsError)) throw error;
      print(`FAIL  ${name}: ${error.message}`);
      failures++;
    }
  }
  print(failures === 0 ? "\nAll checks passed." : `\n${failures} of ${checks.length} checks failed.`);
  return failures === 0 ? 0 : 1;
}

function laterChecks(settings: Settings): Check[] {
  const { connection } = settings;
  const database: Check = ["Database", () => checkDatabase(settings)];
  if (!connection) return [database];
  return [
    ...tokenChecks(settings, connection),
    database,
    ["Charts", () => checkCharts(settings)],
    ["Cards and forms", () => checkBlocks(settings)],
  ];
}

function tokenChecks(settings: Settings, connection: Connection): Check[] {
  if (connection.mode === "oauth") return [];
  const bot: Check = [
    "Bot token and scopes",
    async () => {
      const { team, response_metadata } = await tryToken(settings, "SLACK_BOT_TOKEN", connection.botToken, (client) =>
        client.auth.test(),
      );
      const missing = Object.entries(SCOPES).filter(([scope]) => !response_metadata?.scopes?.includes(scope));
      if (missing.length === 0) return `installed in ${team}, with every scope`;
      throw new SettingsError(
        `The token lacks ${listOf(missing.map(([scope, why]) => `${scope} (${why})`))}. Add each under OAuth & Permissions, then reinstall the app.`,
      );
    },
  ];
  if (connection.mode === "http") return [bot];
  const app = (): Promise<string> =>
    tryToken(settings, "SLACK_APP_TOKEN", connection.appToken, (client) => client.apps.connections.open()).then(
      () => "Slack accepts it for Socket Mode",
    );
  return [bot, ["App token", app]];
}

async function checkDatabase({ databaseUrl: url, retentionDays, secrets, connection }: Settings): Promise<string> {
  const store = new Store({ url, retentionDays, secrets });
  try {
    await store.deleteExpired();
    const locked = connection?.mode === "oauth" ? await store.installations.unreadable() : [];
    if (locked.length === 0)
      return `${isPostgres(url) ? "PostgreSQL" : `SQLite at ${url}`} is up to date, and takes writes`;
    throw new SettingsError(
      `No configured key opens the installation of ${listOf(locked.slice(0, 5))}: add the earlier secret to TOKEN_ENCRYPTION_KEY, or install again.`,
    );
  } catch (error) {
    if (!(error instanceof StoreUnavailable)) throw error;
    const usual = isPostgres(url)
      ? "check that the server is running, and the host, user, password and database name in DATABASE_URL"
      : "check that DATABASE_URL names a SQLite file in a folder that this user can write to";
    throw new SettingsError(
      `It cannot be used (${codesOf(error.cause)}): ${error.reason === "newer_format" ? "a later release has migrated it, so upgrade Hurdle" : usual}.`,
    );
  } finally {
    await store.close();
  }
}

async function checkCharts({ charts }: Settings): Promise<string> {
  if (charts.mode !== "quickchart") return `CHARTS=${charts.mode} uses no outside service`;
  const { origin, hostname } = new URL(charts.url);
  const failure = (cause: string): SettingsError =>
    new SettingsError(
      `${origin} did not draw a sample chart (${cause}): check QUICKCHART_URL${charts.signing ? ", the key and the account id" : ""}, or set CHARTS=slack.`,
    );
  const response = await fetch(await sampleChartUrl(charts), {
    signal: AbortSignal.timeout(SLACK.requestMilliseconds),
  }).catch((error: unknown) => {
    throw failure(codesOf(error));
  });
  await response.body?.cancel();
  if (!response.ok || !response.headers.get("content-type")?.startsWith("image/"))
    throw failure(response.ok ? "not an image" : `status ${response.status}`);
  const isPrivate = /^(?:localhost$|127\.|10\.|192\.168\.|172\.(?:1[6-9]|2\d|3[01])\.|[^.]*$)/.test(hostname);
  return `${origin} drew a sample chart${isPrivate ? ", but Slack itself must be able to reach that address, or cards fall back to its own charts" : ""}`;
}

async function checkBlocks(settings: Settings): Promise<string> {
  const client = new WebClient(undefined, clientOptions(settings));
  const all = await samples(settings.charts);
  const rejected: string[] = [];
  for (const { name, ...payload } of all) {
    const problem = await callSlack(() =>
      client.blocks.validate(payload).then(
        () => undefined,
        (error: unknown) => {
          if (!(error instanceof WebAPIPlatformError)) throw error;
          const { errors = [] } = error.data as { errors?: { message?: string; pointer?: string }[] };
          return [error.data.error, errors[0]?.message, errors[0]?.pointer].filter(Boolean).join(", ");
        },
      ),
    ).catch((error: unknown) => {
      throw new SettingsError(
        `blocks.validate could not be reached (${error instanceof Undelivered ? error.code : codesOf(error)}): check the network and SLACK_API_URL.`,
      );
    });
    if (problem) rejected.push(`\n        ${name}: ${problem}`);
  }
  if (rejected.length === 0) return `Slack accepts all ${all.length} samples`;
  throw new SettingsError(
    `Slack rejects ${rejected.length} of ${all.length} samples. Cards fall back to plainer versions, but forms do not: upgrade Hurdle, or report these lines.${rejected.join("")}`,
  );
}
