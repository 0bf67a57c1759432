/**
 * Queries of the database's own catalogue. Kysely's introspection is not used, since it reads other users' schemas too.
 */
import { type Kysely, sql } from "kysely";

/** A PostgreSQL schema, or undefined for a SQLite file, which has only one. */
export type Schema = string | undefined;

export function inSchema<Tables>(queries: Kysely<Tables>, schema: Schema): Kysely<Tables> {
  return schema === undefined ? queries : queries.withSchema(schema);
}

/** The schemas on the connection's path that exist and that its user may use. */
export async function searchPath<Tables>(queries: Kysely<Tables>): Promise<string[]> {
  const { rows } = await sql<{ name: string }>`select unnest(current_schemas(false)) as name`.execute(queries);
  return rows.map(({ name }) => name);
}

export async function schemaExists<Tables>(queries: Kysely<Tables>, schema: string): Promise<boolean> {
  return (await sql`select 1 from pg_catalog.pg_namespace where nspname = ${schema}`.execute(queries)).rows.length > 0;
}

export async function existsInOtherSchema<Tables>(
  queries: Kysely<Tables>,
  schema: string,
  name: string,
): Promise<boolean> {
  const { rows } =
    await sql`select 1 from pg_catalog.pg_class join pg_catalog.pg_namespace space on space.oid = relnamespace
    where relname = ${name} and nspname != ${schema}`.execute(queries);
  return rows.length > 0;
}

/** The columns of each table, view or index that has one of these names. */
export async function relations<Tables>(
  queries: Kysely<Tables>,
  schema: Schema,
  names: readonly string[],
): Promise<Map<string, (string | null)[]>> {
  type Row = { name: string; field: string | null };
  const query =
    schema === undefined
      ? sql<Row>`select lower(relation.name) as name, field.name as field
          from sqlite_master relation left join pragma_table_info(relation.name) field
          where relation.type != 'trigger' and lower(relation.name) in (${sql.join(names)})`
      : sql<Row>`select relname as name, attname as field
          from pg_catalog.pg_class relation join pg_catalog.pg_namespace space on space.oid = relnamespace
          left join pg_catalog.pg_attribute on attrelid = relation.oid and attnum > 0
          where nspname = ${schema} and relname in (${sql.join(names)})`;
  const found = new Map<string, (string | null)[]>();
  for (const { name, field } of (await query.execute(queries)).rows)
    found.set(name, [...(found.get(name) ?? []), field]);
  return found;
}

/** A schema other than `public` in which this user may create tables, and which has nothing called `name`. */
export async function vacantSchema<Tables>(queries: Kysely<Tables>, name: string): Promise<string | undefined> {
  const { rows } = await sql<{ name: string }>`select nspname as name from pg_catalog.pg_namespace space
    where nspname !~ '^(pg_|public$|information_schema$)'
      and has_schema_privilege(space.oid, 'create') and has_schema_privilege(space.oid, 'usage')
      and not exists (select 1 from pg_catalog.pg_class where relnamespace = space.oid and relname = ${name})
    order by nspname = current_user desc, nspname limit 1`.execute(queries);
  return rows[0]?.name;
}
