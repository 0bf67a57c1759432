import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { Kysely } from "kysely";
import { Refusal } from "../request/refusal.js";
import { inSchema } from "./catalog.js";
import { isPostgres, type Location } from "./format.js";
import { migrate } from "./migrate.js";
import type { Queries, Tables } from "./schema.js";

/** Someone in a workspace. Every read and write is scoped by one. */
export interface Member {
  workspace: string;
  user: string;
}

export class StoreUnavailable extends Error {
  override name = "StoreUnavailable";

  /** The driver's code, an UnfitDatabase's, or `commit_unconfirmed` if a write may or may not have been kept. */
  get reason(): string | undefined {
    return errorCode(this.cause);
  }
}

/** How long to wait for another process's lock on a SQLite file. */
const LOCK_TRIES = 30;
const LOCK_MILLISECONDS = 50;

function errorCode(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

/** A database that connects and migrates on first use, and again after a failure, so that the bot can run without it. */
export class Database {
  private opening: Promise<Queries> | undefined;

  constructor(
    private readonly location: Location,
    readonly now: () => Date = () => new Date(),
  ) {}

  /**
   * `work` may be retried, so it must be one statement, a transaction, or otherwise safe to repeat. Any failure other
   * than a Refusal becomes StoreUnavailable.
   */
  async use<Value>(work: (queries: Queries) => Promise<Value>): Promise<Value> {
    for (let tries = 1; ; tries++) {
      try {
        this.opening ??= this.open().catch((error: unknown) => {
          this.opening = undefined;
          throw error;
        });
        return await work(await this.opening);
      } catch (error) {
        if (error instanceof Refusal) throw error;
        if (!errorCode(error)?.startsWith("SQLITE_BUSY") || tries === LOCK_TRIES)
          throw new StoreUnavailable("The database failed.", { cause: error });
        await sleep(LOCK_MILLISECONDS);
      }
    }
  }

  transaction<Value>(work: (queries: Queries) => Promise<Value>): Promise<Value> {
    return this.use((queries) => queries.transaction().execute(work));
  }

  /** The time `seconds` from now, as the ISO 8601 text that is stored. */
  time(seconds = 0): string {
    return new Date(this.now().getTime() + seconds * 1000).toISOString();
  }

  async close(): Promise<void> {
    const queries = await this.opening?.catch(() => undefined);
    this.opening = undefined;
    await queries?.destroy();
  }

  private async open(): Promise<Queries> {
    const { url } = this.location;
    // Only the driver in use is loaded.
    const dialect = isPostgres(url)
      ? (await import("./postgres.js")).postgresDialect(url)
      : (await import("./sqlite.js")).sqliteDialect(url);
    const queries = new Kysely<Tables>({ dialect });
    try {
      // Each statement names the schema, since a pooler keeps no search path.
      return inSchema(queries, await migrate(queries, this.location));
    } catch (error) {
      await queries.destroy().catch(() => {});
      throw error;
    }
  }
}

export const SECONDS_PER_DAY = 86_400;

/** The same content gets the same id, so that storing it twice stores it once. */
export function contentId(...parts: string[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("base64url").slice(0, 24);
}
