/** The log's line for each request. */
import { log, millisecondsSince } from "./log.js";

/**
 * - handled: its listener ran to the end, if only to say that a line cannot be read
 * - refused: it was stopped by a Refusal
 * - denied: it came from outside the workspace
 * - failed: a fault stopped it
 */
export type RequestOutcome = "handled" | "refused" | "denied" | "failed";

interface Payload {
  type?: string;
  command?: string;
  callback_id?: string;
  actions?: { action_id?: string }[];
  view?: { callback_id?: string };
  event?: { type?: string };
}

/** Each name is one that the app gave to Slack, and never something typed. */
function kindOf({ type, command, callback_id, actions, view, event }: Payload): [kind: string, name?: string] {
  if (command) return ["command", command];
  if (event) return ["event", event.type];
  if (actions) return ["action", actions[0]?.action_id?.split(":")[0]];
  return type === "view_submission" ? ["form", view?.callback_id] : ["shortcut", callback_id];
}

/** `startedAt` is from `performance.now()`. */
export function logRequest(body: unknown, outcome: RequestOutcome, startedAt: number): void {
  const [kind, name] = kindOf(body as Payload);
  const level = outcome === "failed" ? "error" : "info";
  log(level, "request", { kind, name, outcome, milliseconds: millisecondsSince(startedAt) });
}
