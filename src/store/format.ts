/** Where Hurdle's tables are, whether they are its own, and which migrations they have had. Nothing here writes. */
import { listOf } from "../text/words.js";
import { inSchema, relations, type Schema, searchPath } from "./catalog.js";
import { FIRST_MIGRATION, FIRST_TABLES, MIGRATIONS, type Queries } from "./schema.js";

export interface Location {
  url: string;
  /** For PostgreSQL. Without it, the connection's search path decides. */
  schema?: string;
}

export interface Format {
  schema: Schema;
  applied: string[];
  pending: string[];
  /** The tables were made by Hurdle's first release, which recorded its migration in `kysely_migration`. */
  inherited: boolean;
}

/** A database that works, but that Hurdle must leave alone. The message is for the operator. */
export class UnfitDatabase extends Error {
  constructor(
    readonly code: "newer_format" | "name_taken" | "no_schema" | "not_own",
    message: string,
  ) {
    super(message);
  }
}

export function isPostgres(url: string): boolean {
  return /^postgres(?:ql)?:\/\//i.test(url);
}

/** Throws UnfitDatabase. */
export async function readFormat(queries: Queries, { url, schema }: Location): Promise<Format> {
  const path = !isPostgres(url) ? [undefined] : schema === undefined ? await searchPath(queries) : [schema];
  if (path.length === 0)
    throw new UnfitDatabase(
      "no_schema",
      "No schema on the connection's search path exists and is open to this user, so name one in DATABASE_SCHEMA.",
    );
  for (const candidate of path) {
    const format = await recordedIn(queries, candidate);
    if (format) return checked(queries, format);
  }
  return checked(queries, { schema: path[0], applied: [], inherited: false });
}

async function recordedIn(queries: Queries, schema: Schema): Promise<Omit<Format, "pending"> | undefined> {
  const found = await relations(queries, schema, [
    "hurdle_migration",
    "kysely_migration",
    ...Object.keys(FIRST_TABLES),
  ]);
  const namesIn = async (record: "hurdle_migration" | "kysely_migration"): Promise<string[]> =>
    (await inSchema(queries, schema).selectFrom(record).select("name").execute()).map(({ name }) => name);
  if (found.has("hurdle_migration")) return { schema, applied: await namesIn("hurdle_migration"), inherited: false };

  const present = Object.entries(FIRST_TABLES).filter(([name]) => found.has(name));
  const alike = present.every(([name, { key, others }]) =>
    [...key, ...others].every((column) => found.get(name)?.includes(column)),
  );
  if (present.length === 0 || !alike || !found.has("kysely_migration")) return undefined;
  const names = await namesIn("kysely_migration");
  // An empty record means that the first release stopped part-way, since its migration was not atomic on SQLite.
  if (names.length > 0 && !names.includes(FIRST_MIGRATION)) return undefined;
  const finished = names.length > 0 && present.length === Object.keys(FIRST_TABLES).length;
  return { schema, applied: finished ? [FIRST_MIGRATION] : [], inherited: true };
}

/** Adds the pending migrations. Throws if the database is from a later release, or if a migration's names are taken. */
async function checked(queries: Queries, { schema, applied, inherited }: Omit<Format, "pending">): Promise<Format> {
  if (applied.some((name) => !Object.hasOwn(MIGRATIONS, name)))
    throw new UnfitDatabase("newer_format", "A later release of Hurdle has migrated this database, so upgrade to it.");
  const pending = Object.keys(MIGRATIONS).filter((name) => !applied.includes(name));
  const wanted = pending.flatMap((name) => (inherited && name === FIRST_MIGRATION ? [] : MIGRATIONS[name].makes));
  const taken = wanted.length === 0 ? [] : [...(await relations(queries, schema, wanted)).keys()].sort();
  if (taken.length === 0) return { schema, applied, pending, inherited };
  const [place, remedy] =
    schema === undefined
      ? ["The SQLite file", "a file of its own in DATABASE_URL"]
      : [`Schema ${schema}`, "a schema of its own in DATABASE_SCHEMA"];
  throw new UnfitDatabase(
    "name_taken",
    `${place} already has ${listOf(taken)}, which Hurdle has no record of making, so give Hurdle ${remedy}.`,
  );
}
