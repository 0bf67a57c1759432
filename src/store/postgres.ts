import { type Dialect, PostgresDialect, type PostgresPoolClient } from "kysely";
import pg from "pg";

/** Short enough that a line which needs nothing from a stalled database is still answered promptly. */
const CONNECT_MILLISECONDS = 2000;
const QUERY_MILLISECONDS = 5000;

export function postgresDialect(url: string): Dialect {
  const pool = new pg.Pool({
    connectionString: url,
    connectionTimeoutMillis: CONNECT_MILLISECONDS,
    statement_timeout: QUERY_MILLISECONDS - 1000,
    query_timeout: QUERY_MILLISECONDS,
    keepAlive: true,
  });
  // A dropped connection fails the query that uses it. Unheard, these events would end the process.
  pool.on("error", () => {});
  pool.on("connect", (client) => client.on("error", () => {}));
  return new PostgresDialect({ pool: { end: () => pool.end(), connect: async () => guarded(await pool.connect()) } });
}

/**
 * A connection that went unanswered is never used again: the server may yet act on what it was sent, and a late
 * `begin` would swallow every later write. Closing it also rolls back whatever was under way.
 */
function guarded(client: pg.PoolClient): PostgresPoolClient {
  let lost: Error | undefined;
  const query = async (sql: string, parameters: unknown[]): Promise<unknown> => {
    if (lost) throw lost;
    try {
      return await client.query(sql, parameters);
    } catch (error) {
      if (error instanceof pg.DatabaseError) throw error;
      lost = Object.assign(new Error("The database did not answer.", { cause: error }), {
        code: sql === "commit" ? "commit_unconfirmed" : "no_answer",
      });
      throw lost;
    }
  };
  return { query: query as PostgresPoolClient["query"], release: () => client.release(lost) };
}
