/** Logs name what failed, and never hold amounts, titles or tokens. An error's message may hold any of them, so it is left out. */
import type { Logger, LogLevel } from "@slack/bolt";

export const LOG_LEVELS = ["debug", "info", "warn", "error", "off"] as const;
export type Level = (typeof LOG_LEVELS)[number];

let leastRank = LOG_LEVELS.indexOf("info");

export function setLogLevel(level: Level): void {
  leastRank = LOG_LEVELS.indexOf(level);
}

/** One line of JSON. The fields must hold nothing of any user's. */
export function log(level: Exclude<Level, "off">, event: string, fields?: object): void {
  if (LOG_LEVELS.indexOf(level) >= leastRank)
    console.error(JSON.stringify({ time: new Date().toISOString(), level, event, ...fields }));
}

export function millisecondsSince(start: number): number {
  return Math.round(10 * (performance.now() - start)) / 10;
}

/** The codes of an error and its causes, such as "StoreUnavailable ECONNREFUSED". */
export function errorCodes(error: unknown): string {
  if (!(error instanceof Error)) return "unknown";
  // undici gives a proxy's refusal the code of any aborted request.
  const proxyStatus = /^Proxy response \((\d{3})\)/.exec(error.message)?.[1];
  if (proxyStatus) return `proxy_${proxyStatus}`;
  const { code, data, statusCode } = error as { code?: unknown; data?: { error?: unknown }; statusCode?: unknown };
  const own = String(data?.error ?? statusCode ?? code ?? error.name).replace(/[^\w.-].*/s, "");
  // Bolt's errors call their cause `original`.
  const cause = error.cause ?? (error as { original?: unknown }).original;
  return cause instanceof Error ? `${own} ${errorCodes(cause)}` : own;
}

export function logFailure(what: string, error: unknown): void {
  const isBug = error instanceof Error && error.cause === undefined && !("code" in error);
  const frames = isBug
    ? (error.stack?.slice(String(error).length).split("\n") ?? [])
        .filter((line) => line.startsWith("    at "))
        .slice(0, 5)
        .map((line) => line.trim())
    : undefined;
  log("error", "failure", { message: what, codes: errorCodes(error), frames });
}

function logScrubbed(level: "warn" | "error", first: unknown): void {
  if (typeof first !== "string") return;
  const scrubbed = first.replace(/x(?:ox[a-z]|app)\S+|\S+:\/\/\S+|["“{[].*|[\d,.]*\d/gs, "…");
  log(level, "library", { message: scrubbed.slice(0, 200) });
}

/** For Bolt and its clients: their warnings and errors, cut off before any quoted data. Their lower levels hold whole payloads. */
export const LIBRARY_LOGGER: Logger = {
  debug: () => {},
  info: () => {},
  warn: (first: unknown) => logScrubbed("warn", first),
  error: (first: unknown) => logScrubbed("error", first),
  setLevel: () => {},
  // Importing the enum would load all of Bolt.
  getLevel: () => "info" as LogLevel,
  setName: () => {},
};

/**
 * - handled: its listener ran to the end, if only to say that a line cannot be read
 * - refused: it was stopped by a Refusal
 * - denied: it came from outside the workspace
 * - failed: a fault stopped it
 */
export type RequestOutcome = "handled" | "refused" | "denied" | "failed";

interface RequestPayload {
  type?: string;
  command?: string;
  callback_id?: string;
  actions?: { action_id?: string }[];
  view?: { callback_id?: string };
  event?: { type?: string };
}

/** The name is always one that the app gave to Slack, and never something that a user typed. */
function requestKind({
  type,
  command,
  callback_id,
  actions,
  view,
  event,
}: RequestPayload): [kind: string, name?: string] {
  if (command) return ["command", command];
  if (event) return ["event", event.type];
  if (actions) return ["action", actions[0]?.action_id?.split(":")[0]];
  return type === "view_submission" ? ["form", view?.callback_id] : ["shortcut", callback_id];
}

/** `startedAt` is from `performance.now()`. */
export function logRequest(body: unknown, outcome: RequestOutcome, startedAt: number): void {
  const [kind, name] = requestKind(body as RequestPayload);
  const level = outcome === "failed" ? "error" : "info";
  log(level, "request", { kind, name, outcome, milliseconds: millisecondsSince(startedAt) });
}
