import { existsSync, mkdirSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { type Dialect, type SqliteDatabase, SqliteDialect, type SqliteStatement } from "kysely";
import Database from "libsql";

export function sqlitePath(url: string): string {
  return url.replace(/^(?:file|sqlite):(?:\/\/)?/i, "");
}

export function sqliteDialect(url: string): Dialect {
  return new SqliteDialect({ database: async () => open(sqlitePath(url)) });
}

/** Opens an existing file without a trace. A plain read-only connection would leave a log and its index behind. */
export function untouchedSqliteDialect(path: string): Dialect {
  const file = realpathSync(path);
  const logged = existsSync(`${file}-wal`);
  if (logged && !existsSync(`${file}-shm`))
    throw Object.assign(new Error("its log has no index until Hurdle starts"), { code: "SQLITE_READONLY" });
  const access = logged ? "readonly_shm=1" : "immutable=1";
  return new SqliteDialect({ database: new Database(`${pathToFileURL(file)}?mode=ro&${access}`) as SqliteDatabase });
}

function open(path: string): SqliteDatabase {
  if (path !== ":memory:") mkdirSync(dirname(path), { recursive: true });
  const database = new Database(path);
  // Waiting for a lock here would stall every request, so the caller waits instead. With a write-ahead log, a commit
  // has reached the operating system before it returns, and so survives a killed process.
  database.exec(
    "PRAGMA busy_timeout = 0; PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA secure_delete = FAST",
  );

  const begin = (): ReturnType<SqliteStatement["run"]> => {
    database.exec("BEGIN IMMEDIATE");
    return { changes: 0, lastInsertRowid: 0 };
  };
  /** The driver never resets a prepared statement that meets a lock, and then nothing commits. So the lock is taken first. */
  const locked = <Value>(write: () => Value): Value => {
    if (database.inTransaction) return write();
    begin();
    try {
      const value = write();
      database.exec("COMMIT");
      return value;
    } finally {
      if (database.inTransaction) database.exec("ROLLBACK");
    }
  };
  const prepare = (sql: string): SqliteStatement => {
    const statement = database.prepare(sql) as SqliteStatement;
    if (/^(?:select|with|commit|rollback)/i.test(sql)) return statement;
    return {
      reader: statement.reader,
      all: (parameters) => locked(() => statement.all(parameters)),
      run: (parameters) => (sql === "begin" ? begin() : locked(() => statement.run(parameters))),
      iterate: (parameters) => statement.iterate(parameters),
    };
  };

  // The driver frees a statement only when it is collected, so the few that we use are prepared once.
  const statements = new Map<string, SqliteStatement>();
  return {
    close: () => {
      database.exec("PRAGMA wal_checkpoint(TRUNCATE)");
      database.close();
    },
    prepare: (sql) => {
      const statement = statements.get(sql) ?? prepare(sql);
      statements.set(sql, statement);
      return statement;
    },
  };
}
