/** How listeners use the store: doing without it while it is down, and keeping JSON notes in it. */
import type { z } from "zod";
import { type Member, StoreUnavailable } from "../../store/database.js";
import type { Bot } from "./bot.js";
import { logFailure } from "./log.js";

/** Returns undefined, and logs the failure, if the database is down. Any other error is thrown. */
export async function unlessStoreIsDown<Value>(work: Promise<Value>): Promise<Value | undefined> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof StoreUnavailable)) throw error;
    logFailure("The database failed", error);
    return undefined;
  }
}

/** Stores a value under `key`, private to its owner, in place of any earlier one. Notes expire. */
export function writeNote({ store }: Bot, owner: Member, key: string, value: object): Promise<void> {
  return store.stashes.note(owner, key, JSON.stringify(value));
}

export async function readNote<Value>(
  { store }: Bot,
  owner: Member,
  key: string,
  schema: z.ZodType<Value>,
): Promise<Value | undefined> {
  const body = await store.stashes.recall(owner, key);
  return body === undefined ? undefined : schema.parse(JSON.parse(body));
}
