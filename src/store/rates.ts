import { Refusal } from "../request/refusal.js";
import { closestKnownWord, didYouMean } from "../text/spelling.js";
import { quote } from "../text/words.js";
import type { Database, Member } from "./database.js";
import type { Queries } from "./schema.js";

export interface Editor extends Member {
  name: string;
  isAdmin: boolean;
}

export interface RateVersion {
  /** A canonical `/rate` line. */
  line: string;
  setByName: string;
  setAt: string;
}

export interface SavedRate extends RateVersion {
  name: string;
  ownerName: string;
  isDefault: boolean;
  /** The line as it was typed, where it named published figures such as `rf=us10y`. */
  published?: string;
}

export interface SaveOptions {
  asDefault?: boolean;
  /** The line as typed, if it names published figures. Without this, the rate stops following them. */
  published?: string;
  /** Nothing is saved unless the rate is still at this version. */
  replaces?: RateVersion;
}

const MOST_RATES = 200;
const VERSION = ["line", "set_by_name as setByName", "set_at as setAt"] as const;

/** A workspace's shared rates. Each permission is part of the statement that it guards, so replicas cannot race past it. */
export class Rates {
  constructor(private readonly database: Database) {}

  /** The default first, then by name. With an owner, only that user's. */
  async list(workspace: string, owner?: string): Promise<SavedRate[]> {
    const rows = await this.database.use((queries) =>
      queries
        .selectFrom("rates")
        .leftJoin("default_rates", (join) =>
          join.onRef("default_rates.workspace", "=", "rates.workspace").onRef("default_rates.name", "=", "rates.name"),
        )
        .select([
          "rates.name",
          "line",
          "published",
          "owner_name as ownerName",
          "rates.set_by_name as setByName",
          "rates.set_at as setAt",
          "default_rates.name as defaultName",
        ])
        .where("rates.workspace", "=", workspace)
        .$if(owner !== undefined, (query) => query.where("owner", "=", owner ?? ""))
        .orderBy("rates.name")
        .execute(),
    );
    const rates = rows.map(({ defaultName, published, ...rate }) => ({
      ...rate,
      isDefault: defaultName !== null,
      ...(published !== null && { published }),
    }));
    return rates.sort((first, second) => Number(second.isDefault) - Number(first.isDefault));
  }

  /** Newest first, including the current version. */
  history(workspace: string, name: string, most: number): Promise<RateVersion[]> {
    return this.database.use((queries) =>
      queries
        .selectFrom("rate_versions")
        .select(VERSION)
        .where("workspace", "=", workspace)
        .where("name", "=", name)
        .orderBy("version", "desc")
        .limit(most)
        .execute(),
    );
  }

  save(
    editor: Editor,
    name: string,
    line: string,
    { asDefault, published, replaces }: SaveOptions = {},
  ): Promise<void> {
    const { workspace, user } = editor;
    const version = { line, ...this.stamp(editor) };
    const change = { ...version, published: published ?? null };
    return this.database.transaction(async (queries) => {
      if (replaces && !(await holdRate(queries, workspace, name, replaces)))
        throw new Refusal(
          "gone",
          `\`${name}\` has just been changed or deleted by someone else, so I changed nothing.`,
        );
      const others = await queries
        .selectFrom("rates")
        .select("name")
        .where("workspace", "=", workspace)
        .where("name", "!=", name)
        .execute();
      if (others.length >= MOST_RATES)
        throw new Refusal(
          "too-many-rates",
          `This workspace is at the limit of ${MOST_RATES} saved rates. Delete one first.`,
        );
      const saved = await queries
        .insertInto("rates")
        .values({ workspace, name, owner: user, owner_name: editor.name, version: 1, ...change })
        .onConflict((conflict) => {
          const update = conflict
            .columns(["workspace", "name"])
            .doUpdateSet((set) => ({ ...change, version: set("rates.version", "+", 1) }));
          return editor.isAdmin ? update : update.where("rates.owner", "=", user);
        })
        .returning("version")
        .executeTakeFirst();
      if (!saved) throw await this.notYours(queries, workspace, name, "change");
      await queries
        .insertInto("rate_versions")
        .values({ workspace, name, version: saved.version, ...version })
        .execute();
      if (asDefault) await this.replaceDefault(queries, editor, name);
    });
  }

  delete(editor: Editor, name: string): Promise<void> {
    const { workspace, user } = editor;
    return this.database.transaction(async (queries) => {
      const rate = queries.deleteFrom("rates").where("workspace", "=", workspace).where("name", "=", name);
      const deleted = await (editor.isAdmin ? rate : rate.where("owner", "=", user))
        .returning("name")
        .executeTakeFirst();
      if (!deleted) throw await this.notYours(queries, workspace, name, "delete");
      await queries.deleteFrom("rate_versions").where("workspace", "=", workspace).where("name", "=", name).execute();
      // Deleting the default rate also removes the default, which needs its own permission.
      await this.removeDefault(queries, editor, name);
    });
  }

  /** Without a name, the workspace is left with no default. */
  setDefault(editor: Editor, name: string | undefined): Promise<void> {
    return this.database.transaction(async (queries) => {
      if (name === undefined) return this.removeDefault(queries, editor);
      if (!(await holdRate(queries, editor.workspace, name)))
        throw await this.notYours(queries, editor.workspace, name, "use");
      return this.replaceDefault(queries, editor, name);
    });
  }

  private async replaceDefault(queries: Queries, editor: Editor, name: string): Promise<void> {
    const change = { name, ...this.stamp(editor) };
    const set = await queries
      .insertInto("default_rates")
      .values({ workspace: editor.workspace, ...change })
      .onConflict((conflict) => {
        const update = conflict.column("workspace").doUpdateSet(change);
        return editor.isAdmin ? update : update.where("default_rates.set_by", "=", editor.user);
      })
      .returning("name")
      .executeTakeFirst();
    if (!set) await this.refuseOthersDefault(queries, editor.workspace);
  }

  /** Removes the default. If `name` is given, does so only if that rate is the default. */
  private async removeDefault(queries: Queries, editor: Editor, name?: string): Promise<void> {
    let removal = queries.deleteFrom("default_rates").where("workspace", "=", editor.workspace);
    if (name !== undefined) removal = removal.where("name", "=", name);
    await (editor.isAdmin ? removal : removal.where("set_by", "=", editor.user)).execute();
    await this.refuseOthersDefault(queries, editor.workspace, name);
  }

  private async refuseOthersDefault(queries: Queries, workspace: string, name?: string): Promise<void> {
    const row = await queries
      .selectFrom("default_rates")
      .select(["name", "set_by_name"])
      .where("workspace", "=", workspace)
      .executeTakeFirst();
    if (!row || (name !== undefined && row.name !== name)) return;
    throw new Refusal(
      "not-allowed",
      `${row.set_by_name} made ${quote(row.name)} the default, so only they or a workspace admin can replace or remove it.`,
    );
  }

  /** Explains why a statement matched no row: the rate is someone else's, or it does not exist. */
  private async notYours(queries: Queries, workspace: string, name: string, verb: string): Promise<Refusal> {
    const rates = await queries
      .selectFrom("rates")
      .select(["name", "owner_name"])
      .where("workspace", "=", workspace)
      .execute();
    const rate = rates.find((each) => each.name === name);
    if (rate)
      return new Refusal(
        "not-allowed",
        `${quote(name)} belongs to ${rate.owner_name}, so only they or a workspace admin can ${verb} it.`,
      );
    const meant = didYouMean(
      closestKnownWord(
        name,
        rates.map((each) => each.name),
      ),
    );
    return new Refusal(
      "unknown-rate",
      `${quote(name)} is not one of this workspace's saved rates.${meant || " `/rate list` shows them."}`,
    );
  }

  private stamp({ user, name }: Editor): { set_by: string; set_by_name: string; set_at: string } {
    return { set_by: user, set_by_name: name, set_at: this.database.time() };
  }
}

/** Locks the rate's row by an update that changes nothing. False if there is no such rate, or not at that version. */
async function holdRate(queries: Queries, workspace: string, name: string, version?: RateVersion): Promise<boolean> {
  const rate = queries.updateTable("rates").set({ name }).where("workspace", "=", workspace).where("name", "=", name);
  const wanted = version ? rate.where("line", "=", version.line).where("set_at", "=", version.setAt) : rate;
  return (await wanted.returning("name").executeTakeFirst()) !== undefined;
}
