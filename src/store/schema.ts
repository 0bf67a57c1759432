/**
 * The tables, and the migrations that make them. A released migration is never edited: add the next one, and a
 * fixture of its database in test/store/fixtures. Times are ISO 8601 text, which sorts alike in both databases.
 */
import type { CreateTableBuilder, Kysely, Migration } from "kysely";

/** Who may read a stash: its owner for a while, its owner for good, or the whole workspace for good. */
export type Audience = "private" | "direct" | "posted";

interface Stamp {
  set_by: string;
  set_by_name: string;
  set_at: string;
}

export interface Tables {
  stashes: { workspace: string; id: string; owner: string; audience: Audience; body: string; used_at: string };
  claims: { workspace: string; key: string; expires_at: string };
  rates: { workspace: string; name: string; line: string; owner: string; owner_name: string; version: number } & Stamp;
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
    saved: number;
    used_at: string;
  };
  installations: { workspace: string; sealed: string };
}

const STAMP = ["set_by", "set_by_name", "set_at"];

async function createTable(
  database: Kysely<unknown>,
  name: string,
  key: string[],
  texts: string[],
  integers: string[] = [],
): Promise<void> {
  // SQLite migrations are not atomic under Kysely, so each step must be safe to run again after a crash.
  let table: CreateTableBuilder<string, string> = database.schema.createTable(name).ifNotExists();
  for (const column of new Set([...key, ...texts, ...integers])) {
    table = table.addColumn(column, integers.includes(column) ? "integer" : "text", (definition) =>
      definition.notNull(),
    );
  }
  await table.addPrimaryKeyConstraint(`${name}_key`, key).execute();
}

export const MIGRATIONS: Record<string, Migration> = {
  "001-first-tables": {
    async up(database: Kysely<unknown>): Promise<void> {
      await createTable(database, "stashes", ["workspace", "id"], ["owner", "audience", "body", "used_at"]);
      await createTable(database, "claims", ["workspace", "key"], ["expires_at"]);
      await createTable(
        database,
        "rates",
        ["workspace", "name"],
        ["line", "owner", "owner_name", ...STAMP],
        ["version"],
      );
      await createTable(database, "rate_versions", ["workspace", "name", "version"], ["line", ...STAMP], ["version"]);
      await createTable(database, "default_rates", ["workspace"], ["name", ...STAMP]);
      await createTable(
        database,
        "analyses",
        ["workspace", "id"],
        ["author", "command", "line", "title", "summary", "used_at"],
        ["saved"],
      );
      await createTable(database, "installations", ["workspace"], ["sealed"]);
      await database.schema
        .createIndex("analyses_by_author")
        .ifNotExists()
        .on("analyses")
        .columns(["workspace", "author", "saved", "used_at"])
        .execute();
    },
  },
};
