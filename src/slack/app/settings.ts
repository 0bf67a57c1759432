/** The environment, checked. .env.example describes each setting. */
import { z } from "zod";
import { type Addresses, SOURCES } from "../../market/sources.js";
import { isPostgres, type Location } from "../../store/format.js";
import type { EndpointSettings } from "../../translator/endpoint.js";
import { type Level, LOG_LEVELS } from "./log.js";

export class SettingsError extends Error {}

const wholeNumber = (fallback: number, least: number, most: number): z.ZodType<number> => {
  const error = `must be a whole number from ${least} to ${most}`;
  return z.coerce.number({ error }).int(error).min(least, error).max(most, error).default(fallback);
};
const address = z.url({ protocol: /^https?$/, error: "must be an http or https address" });

export const Environment = z.object({
  SLACK_BOT_TOKEN: z
    .string()
    .refine(
      (token) => !token.startsWith("xapp-"),
      "holds an app-level token, which belongs in SLACK_APP_TOKEN; the bot token starts with xoxb-",
    )
    .optional(),
  SLACK_APP_TOKEN: z
    .string()
    .refine(
      (token) => !token.startsWith("xoxb-"),
      "holds the bot token, which belongs in SLACK_BOT_TOKEN; an app-level token starts with xapp-",
    )
    .optional(),
  SLACK_SIGNING_SECRET: z.string().optional(),
  SLACK_CLIENT_ID: z.string().optional(),
  SLACK_CLIENT_SECRET: z.string().optional(),
  SLACK_STATE_SECRET: z.string().optional(),
  TOKEN_ENCRYPTION_KEY: z.string().optional(),
  SLACK_API_URL: address.optional(),
  HOST: z.string().default("0.0.0.0"),
  PORT: wholeNumber(3000, 0, 65_535),
  LOG_LEVEL: z.string().toLowerCase().default("info"),
  HTTPS_PROXY: z.string().optional(),
  HTTP_PROXY: z.string().optional(),
  NO_PROXY: z.string().optional(),
  DATABASE_URL: z
    .string()
    .regex(
      /^(?:postgres(?:ql)?:\/\/|file:|sqlite:|(?![\w+.-]{2,}:|\w+=))/i,
      "must be a file's path or a postgres:// address",
    )
    .optional(),
  DATABASE_SCHEMA: z
    .string()
    .regex(
      /^(?!pg_)[\w-]{1,63}$/,
      "must be one name of up to 63 letters, digits, _ or -, which does not start with pg_",
    )
    .optional(),
  RETENTION_DAYS: wholeNumber(90, 0, 36_500),
  CHARTS: z.enum(["quickchart", "slack", "off"], "must be quickchart, slack or off").default("quickchart"),
  CHART_NAMES: z.enum(["neutral", "all"], "must be neutral or all").default("neutral"),
  QUICKCHART_URL: address.default("https://quickchart.io"),
  QUICKCHART_API_KEY: z.string().optional(),
  QUICKCHART_ACCOUNT_ID: z.string().optional(),
  MARKET_DATA: z.enum(["on", "off"], "must be on or off").default("off"),
  MARKET_TREASURY_URL: address.optional(),
  MARKET_ECB_URL: address.optional(),
  MARKET_INDUSTRIES_URL: address.optional(),
  MARKET_COUNTRIES_URL: address.optional(),
  READER_URL: address.optional(),
  READER_MODEL: z.string().optional(),
  READER_API_KEY: z.string().optional(),
  READER_TIMEOUT_SECONDS: wholeNumber(20, 1, 100),
  READER_CALLS_PER_PERSON: wholeNumber(30, 1, 1000),
  READER_CALLS_PER_WORKSPACE: wholeNumber(300, 1, 1000),
  WORK_QUEUE: wholeNumber(8, 0, 1000),
  WORK_DEADLINE_SECONDS: wholeNumber(60, 1, 900),
});

type Variables = z.infer<typeof Environment>;

export type Connection =
  | { mode: "socket"; botToken: string; appToken: string }
  | { mode: "http"; botToken: string; signingSecret: string }
  | { mode: "oauth"; signingSecret: string; clientId: string; clientSecret: string; stateSecret: string };

export interface ChartSettings {
  mode: "quickchart" | "slack" | "off";
  /** Which of the names that users type may stand in an image's URL. */
  names: "neutral" | "all";
  url: string;
  signing?: { apiKey: string; accountId: string };
}

/** Each is empty where it is unset. */
export interface ProxySettings {
  httpsProxy: string;
  httpProxy: string;
  noProxy: string;
}

export interface Settings {
  /** Undefined where Slack is not set up at all. */
  connection: Connection | undefined;
  apiUrl: string;
  host: string;
  port: number;
  /** For Socket Mode, which opens a port only if PORT is set. */
  healthPort: number | undefined;
  logLevel: Level;
  proxy: ProxySettings | undefined;
  /**
   * Warnings about settings that were ignored. Other programs share some names, so a value that Hurdle cannot use is
   * not an error.
   */
  ignored: string[];
  database: Location;
  retentionDays: number;
  secrets: string[];
  charts: ChartSettings;
  market: { refresh: boolean; addresses: Addresses };
  /** The language model, if there is one. Its caps are on the calls in any hour. */
  reader: (EndpointSettings & { callsPerPerson: number; callsPerWorkspace: number }) | undefined;
  work: { queue: number; deadlineSeconds: number };
}

/** Throws a SettingsError of one sentence. An empty setting counts as unset. */
export function readSettings(environment: Readonly<Record<string, string | undefined>>): Settings {
  const setting = (name: string): string | undefined => environment[name]?.trim() || undefined;
  // As in curl, a proxy's setting in lower case comes first.
  const given = Object.keys(Environment.shape).map((name) => [
    name,
    (name.endsWith("_PROXY") && setting(name.toLowerCase())) || setting(name),
  ]);
  const { data, error } = Environment.safeParse(Object.fromEntries(given));
  if (!data) throw new SettingsError(`${String(error.issues[0].path[0])} ${error.issues[0].message}.`);
  const charts = chartSettings(data);
  const connection = connectionSettings(data);
  const database = databaseLocation(data, connection);
  const logLevel = LOG_LEVELS.find((level) => level === data.LOG_LEVEL);
  const ignored = logLevel ? [] : ["LOG_LEVEL is ignored: it must be debug, info, warn, error or off."];
  return {
    ignored,
    connection,
    apiUrl: (data.SLACK_API_URL ?? "https://slack.com/api/").replace(/\/*$/, "/"),
    host: data.HOST,
    port: data.PORT,
    healthPort: setting("PORT") ? data.PORT : undefined,
    logLevel: logLevel ?? "info",
    // Without Slack, market data or a language model, nothing leaves the machine, so no proxy is needed.
    proxy: connection || data.MARKET_DATA === "on" || data.READER_URL ? proxySettings(data, ignored) : undefined,
    database,
    retentionDays: data.RETENTION_DAYS,
    secrets: [...(data.TOKEN_ENCRYPTION_KEY?.split(",") ?? []), data.SLACK_STATE_SECRET ?? ""]
      .map((secret) => secret.trim())
      .filter(Boolean),
    charts,
    market: {
      refresh: data.MARKET_DATA === "on",
      addresses: Object.fromEntries(
        SOURCES.map((source) => [source.setting, data[source.setting] ?? source.address]),
      ) as Addresses,
    },
    reader: readerSettings(data),
    work: { queue: data.WORK_QUEUE, deadlineSeconds: data.WORK_DEADLINE_SECONDS },
  };
}

function chartSettings(data: Variables): ChartSettings {
  const { QUICKCHART_API_KEY: apiKey, QUICKCHART_ACCOUNT_ID: accountId } = data;
  if (apiKey && !accountId)
    throw new SettingsError(
      "QUICKCHART_API_KEY needs QUICKCHART_ACCOUNT_ID, so that chart addresses can be signed without showing the key.",
    );
  const signing = apiKey && accountId ? { apiKey, accountId } : undefined;
  return { mode: data.CHARTS, names: data.CHART_NAMES, url: data.QUICKCHART_URL, signing };
}

function databaseLocation(data: Variables, connection: Connection | undefined): Location {
  const url = data.DATABASE_URL ?? (connection ? "data/hurdle.db" : "data/playground.db");
  if (data.DATABASE_SCHEMA && !isPostgres(url))
    throw new SettingsError(
      "DATABASE_SCHEMA needs a postgres:// address in DATABASE_URL, since SQLite has no schemas.",
    );
  return { url, schema: data.DATABASE_SCHEMA };
}

function readerSettings(data: Variables): Settings["reader"] {
  if (!data.READER_URL) return undefined;
  if (!data.READER_MODEL) throw new SettingsError("READER_URL needs READER_MODEL, the name of the model to ask.");
  return {
    url: data.READER_URL.replace(/(?:\/chat\/completions)?\/*$/, ""),
    model: data.READER_MODEL,
    apiKey: data.READER_API_KEY,
    timeoutSeconds: data.READER_TIMEOUT_SECONDS,
    callsPerPerson: data.READER_CALLS_PER_PERSON,
    callsPerWorkspace: data.READER_CALLS_PER_WORKSPACE,
  };
}

function proxySettings(data: Variables, ignored: string[]): ProxySettings | undefined {
  const { NO_PROXY: noProxy = "" } = data;
  if (!(data.HTTPS_PROXY ?? data.HTTP_PROXY) || noProxy.split(/[,\s]/).includes("*")) return undefined;
  const addressOf = (name: "HTTPS_PROXY" | "HTTP_PROXY"): string => {
    const value = data[name];
    if (!value) return "";
    const url = value.includes("://") ? value : `http://${value}`;
    if (address.safeParse(url).success && !/%(?![\da-f]{2})/i.test(url)) return url;
    ignored.push(
      `${name} is ignored: it must be an http or https address, such as http://proxy.example.com:3128, with any password percent-encoded.`,
    );
    return "";
  };
  const [httpsProxy, httpProxy] = [addressOf("HTTPS_PROXY"), addressOf("HTTP_PROXY")];
  return httpsProxy || httpProxy ? { httpsProxy, httpProxy, noProxy } : undefined;
}

function connectionSettings(data: Variables): Connection | undefined {
  const need = (name: keyof typeof data & `SLACK_${string}`, why: string): string => {
    const value = data[name];
    if (value === undefined) throw new SettingsError(`${name} is missing: ${why}.`);
    return value;
  };
  if (data.SLACK_CLIENT_ID ?? data.SLACK_CLIENT_SECRET ?? data.SLACK_STATE_SECRET) {
    if (data.SLACK_BOT_TOKEN)
      throw new SettingsError(
        "SLACK_BOT_TOKEN serves one workspace and SLACK_CLIENT_ID many, so set only one of them.",
      );
    const why =
      "installing into many workspaces needs SLACK_CLIENT_ID, SLACK_CLIENT_SECRET, SLACK_SIGNING_SECRET and a random SLACK_STATE_SECRET";
    return {
      mode: "oauth",
      clientId: need("SLACK_CLIENT_ID", why),
      clientSecret: need("SLACK_CLIENT_SECRET", why),
      signingSecret: need("SLACK_SIGNING_SECRET", why),
      stateSecret: need("SLACK_STATE_SECRET", why),
    };
  }
  if (!(data.SLACK_BOT_TOKEN ?? data.SLACK_APP_TOKEN ?? data.SLACK_SIGNING_SECRET ?? data.SLACK_API_URL))
    return undefined;
  const botToken = need(
    "SLACK_BOT_TOKEN",
    "copy the Bot User OAuth Token (xoxb-…) from the app's OAuth & Permissions page",
  );
  if (data.SLACK_SIGNING_SECRET && !data.SLACK_APP_TOKEN)
    return { mode: "http", botToken, signingSecret: data.SLACK_SIGNING_SECRET };
  return {
    mode: "socket",
    botToken,
    appToken: need("SLACK_APP_TOKEN", "set it (xapp-…) for Socket Mode, or set SLACK_SIGNING_SECRET for HTTP"),
  };
}
