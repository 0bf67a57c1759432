import { sql } from "kysely";
import { Analyses } from "./analyses.js";
import { Claims } from "./claims.js";
import { Database, SECONDS_PER_DAY } from "./database.js";
import { Installations } from "./installations.js";
import { Rates } from "./rates.js";
import { Stashes } from "./stashes.js";

export interface StoreOptions {
  url: string;
  retentionDays: number;
  /** For sealing installations. */
  secrets?: readonly string[];
  now?: () => Date;
}

/** Everything that Hurdle keeps. */
export class Store {
  readonly stashes: Stashes;
  readonly claims: Claims;
  readonly rates: Rates;
  readonly analyses: Analyses;
  readonly installations: Installations;
  private readonly database: Database;

  constructor({ url, retentionDays, secrets = [], now }: StoreOptions) {
    this.database = new Database(url, now);
    this.stashes = new Stashes(this.database);
    this.claims = new Claims(this.database);
    this.rates = new Rates(this.database);
    this.analyses = new Analyses(this.database, retentionDays);
    this.installations = new Installations(this.database, secrets);
  }

  /** Connects and migrates if need be, and throws StoreUnavailable where it cannot. */
  async check(): Promise<void> {
    await this.database.use((queries) => sql`select 1`.execute(queries));
  }

  /** A private card's stash lasts at least a day, so that its buttons work even where no history is kept. */
  deleteExpired(): Promise<void> {
    const [stashExpiry] = [this.analyses.expiry, this.database.time(-SECONDS_PER_DAY)].sort();
    return this.database.use(async (queries) => {
      await queries
        .deleteFrom("analyses")
        .where("saved", "=", 0)
        .where("used_at", "<=", this.analyses.expiry)
        .execute();
      await queries
        .deleteFrom("stashes")
        .where("audience", "=", "private")
        .where("used_at", "<=", stashExpiry)
        .execute();
      await queries.deleteFrom("claims").where("expires_at", "<=", this.database.time()).execute();
    });
  }

  forgetWorkspace(workspace: string): Promise<void> {
    return this.database.transaction(async (queries) => {
      for (const table of [
        "installations",
        "stashes",
        "claims",
        "rates",
        "rate_versions",
        "default_rates",
        "analyses",
      ] as const) {
        await queries.deleteFrom(table).where("workspace", "=", workspace).execute();
      }
    });
  }

  close(): Promise<void> {
    return this.database.close();
  }
}
