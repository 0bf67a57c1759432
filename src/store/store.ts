import { sql } from "kysely";
import { Analyses } from "./analyses.js";
import { Claims } from "./claims.js";
import { Database, SECONDS_PER_DAY } from "./database.js";
import type { Location } from "./format.js";
import { deleteInstallation, Installations } from "./installations.js";
import { MarketData } from "./market.js";
import { Rates } from "./rates.js";
import type { Queries } from "./schema.js";
import { Stashes } from "./stashes.js";
import { Workbooks } from "./workbooks.js";

/** A request that was in progress at an uninstall may write its rows this long afterwards. */
const STRAGGLER_MILLISECONDS = 5000;

interface StoreOptions extends Location {
  retentionDays: number;
  /** For sealing installations. */
  secrets?: readonly string[];
  now?: () => Date;
}

/** Everything that Hurdle keeps. */
export class Store {
  readonly stashes: Stashes;
  readonly workbooks: Workbooks;
  readonly claims: Claims;
  readonly rates: Rates;
  readonly analyses: Analyses;
  readonly installations: Installations;
  readonly market: MarketData;
  private readonly database: Database;

  constructor({ url, schema, retentionDays, secrets = [], now }: StoreOptions) {
    this.database = new Database({ url, schema }, now);
    this.stashes = new Stashes(this.database);
    this.workbooks = new Workbooks(this.database);
    this.claims = new Claims(this.database);
    this.rates = new Rates(this.database);
    this.analyses = new Analyses(this.database, retentionDays);
    this.installations = new Installations(this.database, secrets);
    this.market = new MarketData(this.database);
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
        .where("is_saved", "=", 0)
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

  /** Deletes nothing if the workspace has installed again since `uninstalledAt`. */
  forgetWorkspace(workspace: string, uninstalledAt: Date): Promise<void> {
    return this.database.transaction(async (queries) => {
      const installation = await deleteInstallation(queries, workspace, uninstalledAt);
      if (installation === "newer") return;
      if (installation === "absent" && (await usedSince(queries, workspace, uninstalledAt))) return;
      for (const table of ["stashes", "claims", "rates", "rate_versions", "default_rates", "analyses"] as const) {
        await queries.deleteFrom(table).where("workspace", "=", workspace).execute();
      }
    });
  }

  close(): Promise<void> {
    return this.database.close();
  }
}

/** Use after an uninstall shows that the app was installed again, even if no installation is stored. */
async function usedSince(queries: Queries, workspace: string, time: Date): Promise<boolean> {
  const since = new Date(time.getTime() + STRAGGLER_MILLISECONDS).toISOString();
  for (const [table, column] of [
    ["analyses", "used_at"],
    ["stashes", "used_at"],
    ["rates", "set_at"],
    ["default_rates", "set_at"],
  ] as const) {
    const later = queries.selectFrom(table).where("workspace", "=", workspace).where(column, ">", since);
    if (await later.select("workspace").limit(1).executeTakeFirst()) return true;
  }
  return false;
}
