/**
 * The tables, and the migrations that make them. A released migration is never edited: add the next one, and a
 * fixture of its database in test/store/fixtures. Times are ISO 8601 text, which sorts alike in both databases.
 */
import type { CreateTableBuilder, Kysely } from "kysely";

/**
 * A `private` stash is its owner's and expires. A `direct` one is its owner's and stays. A `posted` one is open to the
 * whole workspace and stays.
 */
export type Audience = "private" | "direct" | "posted";

interface Stamp {
  set_by: string;
  set_by_name: string;
  set_at: string;
}

export interface Tables {
  stashes: { workspace: string; id: string; owner: string; audience: Audience; body: string; used_at: string };
  claims: { workspace: string; key: string; expires_at: string };
  rates: {
    workspace: string;
    name: string;
    line: string;
    published: string | null;
    owner: string;
    owner_name: string;
    version: number;
  } & Stamp;
  rate_versions: { workspace: string; name: string; version: number; line: string } & Stamp;
  default_rates: { workspace: string; name: string } & Stamp;
  analyses: {
    workspace: string;
    id: string;
    author: string;
    command: string;
    line: string;
    title: string;
    summary: string;
    is_saved: number;
    used_at: string;
  };
  installations: { workspace: string; sealed: string };
  market_data: { name: string; date: string; body: string };
  hurdle_migration: { name: string; timestamp: string };
  /** Another application's, or the first release's. */
  kysely_migration: { name: string; timestamp: string };
}

export type Queries = Kysely<Tables>;

interface Migration {
  /** The tables and indexes that the migration adds. It does not run if one of these names is taken. */
  makes: string[];
  /** Runs in a transaction. Raw SQL must name the schema itself. */
  up: (queries: Queries) => Promise<void>;
}

const STAMP = ["set_by", "set_by_name", "set_at"];
const INTEGERS = ["version", "saved"];

export const FIRST_MIGRATION = "001-first-tables";
export const MARKET_MIGRATION = "002-market-data";

/** The columns of format 1. */
export const FIRST_TABLES = {
  stashes: { key: ["workspace", "id"], others: ["owner", "audience", "body", "used_at"] },
  claims: { key: ["workspace", "key"], others: ["expires_at"] },
  rates: { key: ["workspace", "name"], others: ["line", "owner", "owner_name", ...STAMP, "version"] },
  rate_versions: { key: ["workspace", "name", "version"], others: ["line", ...STAMP] },
  default_rates: { key: ["workspace"], others: ["name", ...STAMP] },
  analyses: { key: ["workspace", "id"], others: ["author", "command", "line", "title", "summary", "used_at", "saved"] },
  installations: { key: ["workspace"], others: ["sealed"] },
};

/** In order. */
export const MIGRATIONS: Record<string, Migration> = {
  [FIRST_MIGRATION]: {
    makes: [...Object.keys(FIRST_TABLES).flatMap((name) => [name, `${name}_key`]), "analyses_by_author"],
    // Each step is safe to run again, to finish what the first release began.
    async up(queries: Queries): Promise<void> {
      for (const [name, { key, others }] of Object.entries(FIRST_TABLES)) {
        let table: CreateTableBuilder<string, string> = queries.schema.createTable(name).ifNotExists();
        for (const column of [...key, ...others]) {
          table = table.addColumn(column, INTEGERS.includes(column) ? "integer" : "text", (definition) =>
            definition.notNull(),
          );
        }
        await table.addPrimaryKeyConstraint(`${name}_key`, key).execute();
      }
      await queries.schema
        .createIndex("analyses_by_author")
        .ifNotExists()
        .on("analyses")
        .columns(["workspace", "author", "saved", "used_at"])
        .execute();
    },
  },
  [MARKET_MIGRATION]: {
    makes: ["market_data", "market_data_key", "analyses_by_use"],
    async up(queries: Queries): Promise<void> {
      const { schema } = queries;
      await schema
        .createTable("market_data")
        .addColumn("name", "text", (column) => column.notNull())
        .addColumn("date", "text", (column) => column.notNull())
        .addColumn("body", "text", (column) => column.notNull())
        .addPrimaryKeyConstraint("market_data_key", ["name"])
        .execute();
      await schema.alterTable("rates").addColumn("published", "text").execute();
      // The first release ignores `hurdle_migration` and runs its own migration again. Renaming the column makes that
      // fail, so it cannot start on this format.
      await schema.dropIndex("analyses_by_author").execute();
      await schema.alterTable("analyses").renameColumn("saved", "is_saved").execute();
      await schema
        .createIndex("analyses_by_use")
        .on("analyses")
        .columns(["workspace", "author", "is_saved", "used_at"])
        .execute();
    },
  },
};
