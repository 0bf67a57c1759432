import { contentId, type Database, type Member } from "./database.js";

/**
 * Stored live workbooks. Each is a private stash of the user who sent it, so it expires and is deleted with their
 * analyses. Its id starts with the id of its analysis. Its body's first line is the channel where it was shared, if
 * any.
 */
export class Workbooks {
  constructor(private readonly database: Database) {}

  async keep({ workspace, user }: Member, analysisId: string, kept: string, sharedIn = ""): Promise<string> {
    const id = `${analysisId}.${contentId(sharedIn, kept)}`;
    const used_at = this.database.time();
    await this.database.use((queries) =>
      queries
        .insertInto("stashes")
        .values({ workspace, id, owner: user, audience: "private", body: `${sharedIn}\n${kept}`, used_at })
        .onConflict((conflict) => conflict.columns(["workspace", "id"]).doUpdateSet({ used_at }))
        .execute(),
    );
    return id;
  }

  /** The owner may read it from anywhere, and others only from the channel where it was shared. */
  async get({ workspace, user }: Member, id: string, channel: string | undefined): Promise<string | undefined> {
    const row = await this.database.use((queries) =>
      queries
        .selectFrom("stashes")
        .select(["owner", "body"])
        .where("workspace", "=", workspace)
        .where("id", "=", id)
        .executeTakeFirst(),
    );
    if (!row || !id.includes(".")) return undefined;
    const cut = row.body.indexOf("\n");
    return row.owner === user || (cut > 0 && row.body.slice(0, cut) === channel) ? row.body.slice(cut + 1) : undefined;
  }

  /** Returns false if the workbook is not this user's, or is already gone. */
  async forget({ workspace, user }: Member, id: string): Promise<boolean> {
    const { numDeletedRows } = await this.database.use((queries) =>
      queries
        .deleteFrom("stashes")
        .where("workspace", "=", workspace)
        .where("owner", "=", user)
        .where("id", "=", id)
        .executeTakeFirstOrThrow(),
    );
    return numDeletedRows > 0;
  }
}
