/** The time that a PostgreSQL URL allows each statement. */

export interface StatementLimit {
  /** The URL without its `statement_timeout` parameter, which PgBouncer would refuse. */
  connectionString: string;
  /** In milliseconds. Zero is no limit, and undefined means that the URL sets none. */
  limit: number | undefined;
}

const UNIT_MILLISECONDS: Record<string, number> = { us: 0.001, ms: 1, s: 1000, min: 60_000, h: 3.6e6, d: 8.64e7 };
const DURATION = /^(\d+(?:\.\d+)?)\s*(us|ms|s|min|h|d)?/;

/** Reads the driver's `statement_timeout=30000`, or else psql's `options=-c statement_timeout=30s`. */
export function statementLimitOf(url: string): StatementLimit {
  // `URL` would refuse a socket's address, which has no host.
  const [, address, query = ""] = /^([^?#]*)(?:\?([^#]*))?/.exec(url) ?? [];
  const parameters = new URLSearchParams(query);
  const limit = millisecondsOf(parameters.get("statement_timeout"));
  if (limit !== undefined) {
    const others = query.split("&").filter((parameter) => !parameter.startsWith("statement_timeout="));
    return { connectionString: `${address}?${others.join("&")}`, limit };
  }
  const options = [...(parameters.get("options") ?? "").matchAll(/(?:-c\s*|--)statement[_-]timeout=((?:\\.|\S)+)/g)];
  return { connectionString: url, limit: millisecondsOf(options.at(-1)?.[1].replaceAll("\\", "")) };
}

function millisecondsOf(duration: string | null | undefined): number | undefined {
  const [, amount, unit = "ms"] = DURATION.exec(duration ?? "") ?? [];
  return amount === undefined ? undefined : Math.ceil(Number(amount) * UNIT_MILLISECONDS[unit]);
}
