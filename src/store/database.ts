import { createHash } from "node:crypto";
import { Kysely, Migrator } from "kysely";
import { Refusal } from "../language/refusal.js";
import { dialectOf } from "./dialects.js";
import { MIGRATIONS, type Tables } from "./schema.js";

export type Queries = Kysely<Tables>;

/** Someone in a workspace. Every read and write is scoped by one. */
export interface Member {
  workspace: string;
  user: string;
}

export class StoreUnavailable extends Error {
  override name = "StoreUnavailable";
}

/** A database that connects and migrates on first use, and again after a failure, so that the bot can run without it. */
export class Database {
  private opening: Promise<Queries> | undefined;

  constructor(
    private readonly url: string,
    readonly now: () => Date = () => new Date(),
  ) {}

  /** Any failure but a Refusal becomes StoreUnavailable. */
  async use<Value>(work: (queries: Queries) => Promise<Value>): Promise<Value> {
    try {
      this.opening ??= this.open().catch((error: unknown) => {
        this.opening = undefined;
        throw error;
      });
      return await work(await this.opening);
    } catch (error) {
      throw error instanceof Refusal ? error : new StoreUnavailable("The database failed.", { cause: error });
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
    const queries = new Kysely<Tables>({ dialect: await dialectOf(this.url) });
    const migrator = new Migrator({ db: queries, provider: { getMigrations: async () => MIGRATIONS } });
    // Kysely locks the migration itself, but replicas that start together can collide while making its own tables.
    let { error } = await migrator.migrateToLatest();
    if (
      ["23505", "42P07", "42710", "SQLITE_BUSY", "SQLITE_CONSTRAINT_PRIMARYKEY"].includes(
        (error as { code?: string })?.code ?? "",
      )
    ) {
      ({ error } = await migrator.migrateToLatest());
    }
    if (error === undefined) return queries;
    await queries.destroy().catch(() => {});
    throw error;
  }
}

export const SECONDS_PER_DAY = 86_400;

/** The same content gets the same id, so that storing it twice stores it once. */
export function idOf(...parts: string[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("base64url").slice(0, 24);
}
