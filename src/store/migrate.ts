/**
 * Brings a database up to date. Kysely's migrator will not do: it finds other applications' records in any schema,
 * and its lock belongs to a session, which a pooler hands to someone else between transactions.
 */
import { sql } from "kysely";
import { existsInOtherSchema, inSchema, relations, type Schema, schemaExists } from "./catalog.js";
import { type Format, isPostgres, type Location, readFormat } from "./format.js";
import { FIRST_MIGRATION, MIGRATIONS, type Queries } from "./schema.js";

/** "Hurdle" in ASCII. Every release must take the same lock. */
const LOCK = 0x48_75_72_64_6c_65;
/** A replica of the first release takes another lock, so it may make the same tables at the same moment. */
const COLLISION = /^(?:23505|42P07|42710|40P01)$/;

/** Returns the schema that holds the tables. */
export async function migrate(queries: Queries, location: Location): Promise<Schema> {
  const exclusively = <Value>(work: (transaction: Queries) => Promise<Value>): Promise<Value> =>
    queries.transaction().execute(async (transaction) => {
      // A transaction on SQLite has the file's lock already.
      if (isPostgres(location.url)) await sql`select pg_advisory_xact_lock(${LOCK})`.execute(transaction);
      return work(transaction);
    });
  const update = (): Promise<Format> => exclusively((transaction) => applyPending(transaction, location));
  const format = await update().catch((error: { code?: string }) => {
    if (COLLISION.test(error.code ?? "")) return update();
    throw error;
  });
  // This clean-up may fail, as it does for a user who may change rows but not tables. The next start tries it again.
  await exclusively((transaction) => leaveSharedRecord(transaction, format)).catch(() => {});
  return format.schema;
}

async function applyPending(transaction: Queries, location: Location): Promise<Format> {
  const format = await readFormat(transaction, location);
  const { schema, applied, pending } = format;
  if (pending.length === 0) return format;
  // `if not exists` would need the right to create schemas even where this one is there.
  if (schema !== undefined && !(await schemaExists(transaction, schema)))
    await transaction.schema.createSchema(schema).execute();
  const own = inSchema(transaction, schema);
  for (const name of pending) await MIGRATIONS[name].up(own);
  await record(own, [...applied, ...pending]);
  return format;
}

async function record(own: Queries, names: string[]): Promise<void> {
  await own.schema
    .createTable("hurdle_migration")
    .ifNotExists()
    .addColumn("name", "text", (column) => column.notNull().primaryKey())
    .addColumn("timestamp", "text", (column) => column.notNull())
    .execute();
  await own
    .insertInto("hurdle_migration")
    .values(names.map((name) => ({ name, timestamp: new Date().toISOString() })))
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

/**
 * Removes the first release's record from Kysely's shared tables. Its row in `kysely_migration` breaks any other Kysely
 * application in the schema, and the table breaks one in another schema. That release writes both again whenever it
 * starts, as it may during a rolling upgrade.
 */
async function leaveSharedRecord(transaction: Queries, { schema, inherited }: Format): Promise<void> {
  if ((await relations(transaction, schema, ["kysely_migration"])).size === 0) return;
  const own = inSchema(transaction, schema);
  const rows = await own.selectFrom("kysely_migration").select(["name", "timestamp"]).execute();
  const alone = rows.length === 1 && rows[0].name === FIRST_MIGRATION;
  if (inherited) await record(own, [FIRST_MIGRATION]);
  else {
    // The first release writes only to an empty table. So a row of that name is another application's if there are
    // other rows, or if it is older than Hurdle's own record.
    if (!alone) return;
    const first = own.selectFrom("hurdle_migration").select("timestamp").where("name", "=", FIRST_MIGRATION);
    if (rows[0].timestamp < (await first.executeTakeFirstOrThrow()).timestamp) return;
  }
  await own.deleteFrom("kysely_migration").where("name", "=", FIRST_MIGRATION).execute();
  if (!alone) return;
  // If another schema has such a table, keep ours. The first release would take the other for its own, and fail to
  // start.
  if (schema !== undefined && (await existsInOtherSchema(transaction, schema, "kysely_migration"))) return;
  for (const table of ["kysely_migration", "kysely_migration_lock"])
    await own.schema.dropTable(table).ifExists().execute();
}
