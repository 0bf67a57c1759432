import { type Database, idOf, type Member } from "./database.js";
import type { Audience } from "./schema.js";

/** Text too long for the button or form that needs it. */
export class Stashes {
  constructor(private readonly database: Database) {}

  async put({ workspace, user }: Member, audience: Audience, body: string): Promise<string> {
    const id = idOf(workspace, user, audience, body);
    const used_at = this.database.time();
    await this.database.use((queries) =>
      queries
        .insertInto("stashes")
        .values({ workspace, id, owner: user, audience, body, used_at })
        .onConflict((conflict) => conflict.columns(["workspace", "id"]).doUpdateSet({ used_at }))
        .execute(),
    );
    return id;
  }

  async get({ workspace, user }: Member, id: string): Promise<string | undefined> {
    const row = await this.database.use((queries) =>
      queries
        .selectFrom("stashes")
        .select("body")
        .where("workspace", "=", workspace)
        .where("id", "=", id)
        .where((where) => where.or([where("owner", "=", user), where("audience", "=", "posted")]))
        .executeTakeFirst(),
    );
    return row?.body;
  }
}
