/** Logs name what failed, and never hold amounts, titles or tokens. An error's message may hold any of them, so it is left out. */
import type { Logger, LogLevel } from "@slack/bolt";

/** The codes of an error and its causes, such as "StoreUnavailable ECONNREFUSED". */
export function codesOf(error: unknown): string {
  if (!(error instanceof Error)) return "unknown";
  const { code, data, statusCode } = error as { code?: unknown; data?: { error?: unknown }; statusCode?: unknown };
  const own = String(data?.error ?? statusCode ?? code ?? error.name).replace(/[^\w.-].*/s, "");
  // Bolt's errors call their cause `original`.
  const cause = error.cause ?? (error as { original?: unknown }).original;
  return cause instanceof Error ? `${own} ${codesOf(cause)}` : own;
}

/** For a line that holds nothing of any user's. */
export function logLine(line: string): void {
  console.error(`${new Date().toISOString()} ${line}`);
}

export function logFailure(what: string, error: unknown): void {
  const isBug = error instanceof Error && error.cause === undefined && !("code" in error);
  const frames = isBug
    ? (error.stack?.slice(String(error).length).split("\n") ?? [])
        .filter((line) => line.startsWith("    at "))
        .slice(0, 5)
    : [];
  console.error([`${new Date().toISOString()} ${what}: ${codesOf(error)}`, ...frames].join("\n"));
}

function logScrubbed(first: unknown): void {
  if (typeof first !== "string") return;
  const scrubbed = first.replace(/x(?:ox[a-z]|app)\S+|\S+:\/\/\S+|["“{[].*|[\d,.]*\d/gs, "…");
  console.error(`${new Date().toISOString()} Slack library: ${scrubbed.slice(0, 200)}`);
}

/** For Bolt and its clients: their warnings and errors, cut off before any quoted data. */
export const LIBRARY_LOGGER: Logger = {
  debug: () => {},
  info: () => {},
  warn: logScrubbed,
  error: logScrubbed,
  setLevel: () => {},
  // Its enum would load all of Bolt.
  getLevel: () => "info" as LogLevel,
  setName: () => {},
};
