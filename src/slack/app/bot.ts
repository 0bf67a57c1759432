import type { Store } from "../../store/store.js";
import type { WorkPool } from "../../work/pool.js";
import type { Settings } from "./settings.js";

/** What the listeners share. */
export interface Bot {
  settings: Settings;
  store: Store;
  pool: WorkPool;
  /** Requests being handled, which a shutdown waits for. */
  inFlight: Set<Promise<void>>;
  /** Aborts when a shutdown can wait no longer. */
  stopping: AbortSignal;
}

/** Why each bot scope is asked for. manifest.yml lists the same. */
export const SCOPES = {
  commands: "slash commands and shortcuts",
  "chat:write": "answers to mentions and direct messages",
  "app_mentions:read": "hearing a mention",
  "im:history": "hearing a direct message",
  "im:write": "opening the direct message that carries a workbook",
  "files:read": "reading an attached table",
  "files:write": "sending a workbook",
  "users:read": "telling admins, guests and colleagues in an Enterprise Grid apart",
} as const;

/** The promise's value if it settles in time, and otherwise undefined. The work goes on either way. */
export async function within<Value>(milliseconds: number, promise: Promise<Value>): Promise<Value | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), milliseconds);
  });
  try {
    return await Promise.race([promise, late]);
  } finally {
    clearTimeout(timer);
  }
}
