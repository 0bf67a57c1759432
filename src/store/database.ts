import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { Kysely, Migrator } from "kysely";
import { Refusal } from "../language/refusal.js";
import { MIGRATIONS, type Tables } from "./schema.js";

export type Queries = Kysely<Tables>;

/** Someone in a workspace. Every read and write is scoped by one. */
export interface Member {
  workspace: string;
  user: string;
}

export class StoreUnavailable extends Error {
  override name = "StoreUnavailable";

  /** The driver's code, or ours: `commit_unconfirmed` where a write may have been kept, `newer_format` after a downgrade. */
  get reason(): string | undefined {
    return codeOf(this.cause);
  }
}

/** How long to wait for another process's lock on a SQLite file. */
const LOCK_TRIES = 30;
const LOCK_MILLISECONDS = 50;

export function isPostgres(url: string): boolean {
  return /^postgres(?:ql)?:\/\//i.test(url);
}

function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

/** A database that connects and migrates on first use, and again after a failure, so that the bot can run without it. */
export class Database {
  private opening: Promise<Queries> | undefined;

  constructor(
    private readonly url: string,
    readonly now: () => Date = () => new Date(),
  ) {}

  /** `work` must be safe to run again, as one statement or a transaction is. Any failure but a Refusal becomes StoreUnavailable. */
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
        if (!codeOf(error)?.startsWith("SQLITE_BUSY") || tries === LOCK_TRIES)
          throw new StoreUnavailable("The database failed.", { cause: error });
        await sleep(LOCK_MILLISECONDS);
      }
    }
  }

  transaction<Value>(work: (queries: Queries) => Promise<Value>): Promise<Value> {
    return this.use((queries) => queries.transaction().execute(work));
  }

  /** The time that many seconds from now, as it is stored. */
  time(seconds = 0): string {
    return new Date(this.now().getTime() + seconds * 1000).toISOString();
  }

  async close(): Promise<void> {
    const queries = await this.opening?.catch(() => undefined);
    this.opening = undefined;
    await queries?.destroy();
  }

  private async open(): Promise<Queries> {
    // Only the driver in use is loaded.
    const dialect = isPostgres(this.url)
      ? (await import("./postgres.js")).postgresDialect(this.url)
      : (await import("./sqlite.js")).sqliteDialect(this.url);
    const queries = new Kysely<Tables>({ dialect });
    const migrator = new Migrator({ db: queries, provider: { getMigrations: async () => MIGRATIONS } });
    let { error } = await migrator.migrateToLatest();
    // Kysely locks the migration itself, but replicas that start together can collide while making its own tables.
    if (/^(?:23505|42P07|42710|SQLITE_CONSTRAINT)/.test(codeOf(error) ?? ""))
      ({ error } = await migrator.migrateToLatest());
    if (error === undefined) return queries;
    await queries.destroy().catch(() => {});
    throw String(error).includes("corrupted migrations")
      ? Object.assign(error as Error, { code: "newer_format" })
      : error;
  }
}

export const SECONDS_PER_DAY = 86_400;

/** The same content gets the same id, so that storing it twice stores it once. */
export function idOf(...parts: string[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("base64url").slice(0, 24);
}
