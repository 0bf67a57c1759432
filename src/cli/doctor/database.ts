/** What `hurdle doctor` says about the database. */

import { type Settings, SettingsError } from "../../slack/app/settings.js";
import { examine } from "../../store/examine.js";
import { isPostgres, UnfitDatabase } from "../../store/format.js";
import { listOf } from "../../text/words.js";
import { NotChecked } from "./check.js";

/** Matched against an error's code and message, in order. PgBouncer gives all its own errors the code 08P01. */
const REMEDIES: [cause: RegExp, remedy: string][] = [
  [
    /unsupported startup parameter/,
    "the pooler refuses that parameter, so take it out of DATABASE_URL or PGOPTIONS; DATABASE_SCHEMA picks a schema",
  ],
  [/statement pooling/, "set the pooler's pool_mode to transaction or session"],
  [/^3D000|no such database|database ".*" does not exist/, "create that database, or correct its name in DATABASE_URL"],
  [/pg_hba\.conf/, "allow this host and user in pg_hba.conf, or set sslmode in DATABASE_URL if it asks for encryption"],
  [/SSL|TLS|certificate/i, "check sslmode and sslrootcert in DATABASE_URL"],
  [/^28P01|password|SASL/, "check the user and password in DATABASE_URL"],
  [/^28000|no such user|authentication failed/, "check the user in DATABASE_URL"],
  [/^53300|no more connections/, "the server or pooler has no connection to spare, so raise its limit"],
  [
    /^42501.*_migration/,
    "if those tables are another Hurdle's, give this one a schema of its own in DATABASE_SCHEMA; if not, grant that right to the user in DATABASE_URL",
  ],
  [/^42501/, "grant that right to the user in DATABASE_URL"],
  [/^42P01/, "one of Hurdle's tables is missing, so restore a backup"],
  [/^(?:ENOTFOUND|EAI_AGAIN)/, "check the host in DATABASE_URL"],
  [/^(?:ECONNREFUSED|ENOENT)/, "check that the server is running, and the host and port in DATABASE_URL"],
  [
    /^(?:ETIMEDOUT|E\w+UNREACH|ECONNRESET)|timeout|terminated|cannot connect|login has been failing/i,
    "check the network, and that any pooler can reach its server and has a connection free",
  ],
  [/^ERR_INVALID_URL|URI malformed/, "percent-encode any punctuation in DATABASE_URL's user and password"],
  [/^SQLITE_NOTADB/, "DATABASE_URL names some other kind of file"],
  [/^SQLITE_CORRUPT/, "restore a backup"],
];

export async function checkDatabase({ database, secrets, connection }: Settings): Promise<string> {
  const { schema, applied, pending, obstacle, unreadable } = await examine(
    database,
    connection?.mode === "oauth" ? secrets : undefined,
  ).catch((error: Error) => {
    throw explained(error);
  });
  const name = isPostgres(database.url) ? `PostgreSQL, in schema ${schema},` : `SQLite at ${database.url}`;
  if (obstacle) throw new SettingsError(`${name} takes no writes: ${obstacle}. Mend that, or change DATABASE_URL.`);
  if (unreadable.length > 0)
    throw new SettingsError(
      `No configured key opens the installation of ${listOf(unreadable.slice(0, 5))}: add the earlier secret to TOKEN_ENCRYPTION_KEY, or install again.`,
    );
  if (applied.length === 0) return `${name} is not set up yet; starting Hurdle will do that`;
  if (pending.length > 0)
    return `${name} needs a migration (${listOf(pending)}); back it up, and starting Hurdle will do that`;
  return `${name} is up to date, and this user may write to it`;
}

/** Shows the driver's own message. A log never does, but no query here carries a user's figures. */
function explained(error: Error & { code?: string }): Error {
  if (error instanceof UnfitDatabase) return new SettingsError(error.message);
  if (error.cause instanceof Error) return explained(error.cause);
  const cause = [error.code, error.message].filter(Boolean).join(" ");
  if (/^(?:SQLITE_BUSY|SQLITE_READONLY|55P03|57014)/.test(cause))
    return new NotChecked(`It is locked, or cannot be read without changing it (${cause}).`);
  const remedy = REMEDIES.find(([pattern]) => pattern.test(cause))?.[1];
  return new SettingsError(`It cannot be used (${cause})${remedy ? `: ${remedy}` : ""}.`);
}
