/** Connects to SQLite or PostgreSQL. Only the driver in use is loaded. */
import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { type Dialect, PostgresDialect, type SqliteDatabase, SqliteDialect, type SqliteStatement } from "kysely";

/** Short enough that a line which needs nothing from a stalled database is still answered promptly. */
const CONNECT_MILLISECONDS = 2000;
const QUERY_MILLISECONDS = 5000;

export function isPostgres(url: string): boolean {
  return /^postgres(?:ql)?:\/\//i.test(url);
}

export async function dialectOf(url: string): Promise<Dialect> {
  if (!isPostgres(url))
    return new SqliteDialect({ database: () => openSqlite(url.replace(/^(?:file|sqlite):(?:\/\/)?/i, "")) });
  const { default: pg } = await import("pg");
  const pool = new pg.Pool({
    connectionString: url,
    connectionTimeoutMillis: CONNECT_MILLISECONDS,
    // The server gives up first, so that a write reported as failed is not committed later.
    statement_timeout: QUERY_MILLISECONDS - 1000,
    query_timeout: QUERY_MILLISECONDS,
    keepAlive: true,
  });
  // A dropped connection fails the query that uses it. Unheard, these events would end the process.
  pool.on("error", () => {});
  pool.on("connect", (client) => client.on("error", () => {}));
  return new PostgresDialect({ pool });
}

async function openSqlite(path: string): Promise<SqliteDatabase> {
  const { default: Database } = await import("libsql");
  if (path !== ":memory:") mkdirSync(dirname(path), { recursive: true });
  const database = new Database(path);
  // With a write-ahead log, a commit has reached the operating system before it returns, and so survives a killed process.
  database.exec(
    "PRAGMA busy_timeout = 1000; PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA secure_delete = FAST",
  );
  // The driver frees a statement only when it is collected, so the few that we use are prepared once.
  const statements = new Map<string, SqliteStatement>();
  return {
    close: () => {
      database.exec("PRAGMA wal_checkpoint(TRUNCATE)");
      database.close();
    },
    prepare: (sql) => {
      const statement = statements.get(sql) ?? (database.prepare(sql) as SqliteStatement);
      statements.set(sql, statement);
      return statement;
    },
  };
}
