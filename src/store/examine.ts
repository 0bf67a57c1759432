/** Inspects a database for the command line, without changing it in any way. */
import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { type Dialect, Kysely, sql } from "kysely";
import type { Market } from "../request/market.js";
import { listOf } from "../text/words.js";
import { inSchema, vacantSchema } from "./catalog.js";
import { StoreUnavailable } from "./database.js";
import { type Format, isPostgres, type Location, readFormat, UnfitDatabase } from "./format.js";
import { unreadableInstallations } from "./installations.js";
import { readMarket } from "./market.js";
import { FIRST_TABLES, MARKET_MIGRATION, MIGRATIONS, type Queries, type Tables } from "./schema.js";

interface Findings extends Format {
  /** Why Hurdle could not make its tables or write to them. */
  obstacle: string | undefined;
  /** Workspaces whose installation none of the secrets opens. */
  unreadable: string[];
}

const NO_PRIVILEGE = "42501";

/** Throws UnfitDatabase, or the driver's error. Installations are checked only if `secrets` are given. */
export async function examine(location: Location, secrets?: readonly string[]): Promise<Findings> {
  const look = async (queries: Queries, obstacleTo: (format: Format) => Promise<string | undefined>) => {
    try {
      const format = await readFormat(queries, location).catch(async (error: { code?: string }) => {
        if (error.code === NO_PRIVILEGE) await refuseIfAnotherHurdle(queries);
        throw error;
      });
      const obstacle = await obstacleTo(format);
      const tried = secrets && !obstacle && format.applied.length > 0;
      const unreadable = tried ? await unreadableInstallations(inSchema(queries, format.schema), secrets) : [];
      return { ...format, obstacle, unreadable };
    } finally {
      await queries.destroy();
    }
  };
  if (isPostgres(location.url)) {
    const queries = new Kysely<Tables>({ dialect: (await import("./postgres.js")).postgresDialect(location.url) });
    return look(queries, (format) => missingRight(queries, format));
  }
  const { sqlitePath, untouchedSqliteDialect } = await import("./sqlite.js");
  const path = sqlitePath(location.url);
  const obstacle = path === ":memory:" ? undefined : unwritable(resolve(path));
  if (!obstacle && existsSync(path))
    return look(new Kysely<Tables>({ dialect: untouchedSqliteDialect(path) }), async () => undefined);
  return {
    schema: undefined,
    applied: [],
    pending: Object.keys(MIGRATIONS),
    inherited: false,
    obstacle,
    unreadable: [],
  };
}

/** Undefined if the database or its table of published figures does not exist yet. Throws StoreUnavailable. */
export async function examineMarket(location: Location): Promise<Market | undefined> {
  let queries: Queries | undefined;
  try {
    const dialect = await readingDialect(location.url);
    if (!dialect) return undefined;
    queries = new Kysely<Tables>({ dialect });
    const { schema, applied } = await readFormat(queries, location);
    return applied.includes(MARKET_MIGRATION) ? await readMarket(inSchema(queries, schema), new Date()) : undefined;
  } catch (error) {
    throw new StoreUnavailable("The database failed.", { cause: error });
  } finally {
    await queries?.destroy();
  }
}

async function readingDialect(url: string): Promise<Dialect | undefined> {
  if (isPostgres(url)) return (await import("./postgres.js")).postgresDialect(url);
  const { sqlitePath, untouchedSqliteDialect } = await import("./sqlite.js");
  return existsSync(sqlitePath(url)) ? untouchedSqliteDialect(sqlitePath(url)) : undefined;
}

/**
 * Why SQLite could not write to the file or its log. If the folder is missing, its nearest ancestor must be writable.
 */
function unwritable(path: string): string | undefined {
  let folder = dirname(path);
  while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
  if (!statSync(folder).isDirectory()) return `${folder} is not a folder`;
  if (existsSync(path) && !statSync(path).isFile()) return `${path} is not a file`;
  for (const each of [folder, path, `${path}-wal`, `${path}-shm`].filter(existsSync)) {
    try {
      accessSync(each, constants.W_OK);
    } catch {
      return `this user cannot write to ${each}`;
    }
  }
  return undefined;
}

async function missingRight(queries: Queries, { schema, applied, pending }: Format): Promise<string | undefined> {
  const {
    rows: [server],
  } = await sql<{ frozen: boolean; creates: boolean }>`select
    current_setting('transaction_read_only')::boolean as frozen,
    coalesce(
      (select has_schema_privilege(oid, 'create') and has_schema_privilege(oid, 'usage')
        from pg_catalog.pg_namespace where nspname = ${schema}),
      has_database_privilege(current_database(), 'create')
    ) as creates`.execute(queries);
  if (server.frozen) return "the connection is read-only, as it is to a standby";
  const uncreatable = server.creates ? undefined : `this user may not create tables in schema ${schema}`;
  if (applied.length === 0) return uncreatable;
  const tables = [...Object.keys(FIRST_TABLES), ...(applied.includes(MARKET_MIGRATION) ? ["market_data"] : [])];
  const { rows } = await sql<{ name: string }>`select distinct name
    from unnest(${tables}::text[]) as name,
      unnest(array['select', 'insert', 'update', 'delete']) as privilege
    where not has_table_privilege(format('%I.%I', ${schema}::text, name), privilege) order by name`.execute(queries);
  if (rows.length > 0) {
    await refuseIfAnotherHurdle(queries);
    return `this user may not read and write ${listOf(rows.map(({ name }) => name))}`;
  }
  if (pending.length === 0) return undefined;
  const others = await sql`select 1 from pg_catalog.pg_tables
    where schemaname = ${schema} and tablename = any(${tables}::text[]) and not pg_has_role(tableowner, 'usage')`.execute(
    queries,
  );
  return others.rows.length > 0
    ? "it needs a migration, so start Hurdle once as the user who owns its tables"
    : uncreatable;
}

/**
 * Called when the user may not use the tables. If the user has a schema of their own, the tables may be another
 * Hurdle's, and the usual advice to grant access would merge the two's data.
 */
async function refuseIfAnotherHurdle(queries: Queries): Promise<void> {
  const own = await vacantSchema(queries, "rate_versions");
  if (own !== undefined)
    throw new UnfitDatabase(
      "not_own",
      `This user may not use the Hurdle tables that were found, which may be another Hurdle's. To keep this one's data in the user's own schema, set DATABASE_SCHEMA=${own}.`,
    );
}
