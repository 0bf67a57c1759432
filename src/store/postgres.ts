import { type Dialect, PostgresDialect, type PostgresPoolClient } from "kysely";
import pg from "pg";
import { explainedTls } from "./postgres-tls.js";

/** Short enough that a line which needs nothing from a stalled database is still answered promptly. */
const CONNECT_MILLISECONDS = 2000;
const STATEMENT_MILLISECONDS = 4000;
/** Lets the server's own refusal of a slow statement arrive first, which keeps the connection. */
const GRACE_MILLISECONDS = 1000;
/** Node fires a timer at once if it is longer than this. */
const LONGEST_TIMER_MILLISECONDS = 2 ** 31 - 1;
/** How long a replica that is cut off part-way may keep its locks. */
const ABANDONED_MILLISECONDS = 30_000;

export function postgresDialect(url: string): Dialect {
  const { connectionString, limit = STATEMENT_MILLISECONDS } = readStatementLimit(url);
  const wait = Math.min(Math.max(limit, STATEMENT_MILLISECONDS) + GRACE_MILLISECONDS, LONGEST_TIMER_MILLISECONDS);
  const pool = new pg.Pool({
    connectionString,
    connectionTimeoutMillis: CONNECT_MILLISECONDS,
    query_timeout: limit === 0 ? undefined : wait,
    keepAlive: true,
  });
  // A dropped connection fails the query that uses it. Without listeners, these events would end the process.
  pool.on("error", () => {});
  pool.on("connect", (client) => client.on("error", () => {}));
  // The limits are set in each transaction. PgBouncer refuses them on connecting, and leaks session settings to others.
  const begin = `begin; set local statement_timeout = ${limit}; set local idle_in_transaction_session_timeout = ${ABANDONED_MILLISECONDS}`;
  const connect = async (): Promise<PostgresPoolClient> => {
    try {
      return guarded(await pool.connect(), begin);
    } catch (error) {
      throw explainedTls(error as Error);
    }
  };
  return new PostgresDialect({ pool: { end: () => pool.end(), connect } });
}

/** Whether the server rejected only this statement. Codes 08…, 57P… and 25P03 mean that the connection is closing. */
function isStatementError(error: unknown): boolean {
  return error instanceof pg.DatabaseError && !/^(?:08|57P|25P03)/.test(error.code ?? "");
}

/**
 * Every statement runs in a transaction that starts with `begin`. A connection that went unanswered is never used
 * again: the server may yet act on what it was sent. Closing it also rolls back whatever was under way.
 */
function guarded(client: pg.PoolClient, begin: string): PostgresPoolClient {
  let lost: Error | undefined;
  let inTransaction = false;
  const send = async (text: string, values: unknown[] = [], code = "no_answer"): Promise<unknown> => {
    if (lost) throw lost;
    // A pooler accepts a connection at once, and looks for a server only at the first statement.
    const query = text === begin ? { text, query_timeout: CONNECT_MILLISECONDS } : { text, values };
    try {
      return await client.query(query);
    } catch (error) {
      if (text !== begin && isStatementError(error)) throw error;
      lost = Object.assign(new Error("The database did not answer.", { cause: error }), { code });
      throw lost;
    }
  };
  const alone = async (sql: string, parameters: unknown[]): Promise<unknown> => {
    await send(begin);
    const result = await send(sql, parameters).catch(async (error: unknown) => {
      await send("rollback").catch(() => {});
      throw error;
    });
    await send("commit", [], sql.startsWith("select") ? "no_answer" : "commit_unconfirmed");
    return result;
  };
  const query = (sql: string, parameters: unknown[]): Promise<unknown> => {
    if (!["begin", "commit", "rollback"].includes(sql)) return (inTransaction ? send : alone)(sql, parameters);
    inTransaction = sql === "begin";
    return send(inTransaction ? begin : sql, [], sql === "commit" ? "commit_unconfirmed" : "no_answer");
  };
  return { query: query as PostgresPoolClient["query"], release: () => client.release(lost) };
}

interface StatementLimit {
  /** The URL without its `statement_timeout` parameter, which PgBouncer would refuse. */
  connectionString: string;
  /** In milliseconds. Zero is no limit, and undefined means that the URL sets none. */
  limit: number | undefined;
}

const UNIT_MILLISECONDS: Record<string, number> = { us: 0.001, ms: 1, s: 1000, min: 60_000, h: 3.6e6, d: 8.64e7 };
const DURATION = /^(\d+(?:\.\d+)?)\s*(us|ms|s|min|h|d)?/;

/** Reads the driver's `statement_timeout=30000`, or else psql's `options=-c statement_timeout=30s`. */
function readStatementLimit(url: string): StatementLimit {
  // `URL` would refuse a socket's address, which has no host.
  const [, address, query = ""] = /^([^?#]*)(?:\?([^#]*))?/.exec(url) ?? [];
  const parameters = new URLSearchParams(query);
  const limit = parseMilliseconds(parameters.get("statement_timeout"));
  if (limit !== undefined) {
    const others = query.split("&").filter((parameter) => !parameter.startsWith("statement_timeout="));
    return { connectionString: `${address}?${others.join("&")}`, limit };
  }
  const options = [...(parameters.get("options") ?? "").matchAll(/(?:-c\s*|--)statement[_-]timeout=((?:\\.|\S)+)/g)];
  return { connectionString: url, limit: parseMilliseconds(options.at(-1)?.[1].replaceAll("\\", "")) };
}

function parseMilliseconds(duration: string | null | undefined): number | undefined {
  const [, amount, unit = "ms"] = DURATION.exec(duration ?? "") ?? [];
  return amount === undefined ? undefined : Math.ceil(Number(amount) * UNIT_MILLISECONDS[unit]);
}
