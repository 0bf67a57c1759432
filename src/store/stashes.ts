import { contentId, type Database, type Member } from "./database.js";
import type { Audience } from "./schema.js";

/** Text too long for the button or form that needs it. */
export class Stashes {
  constructor(private readonly database: Database) {}

  /** Returns the stash's id. Putting the same `name` again replaces its body. */
  async put({ workspace, user }: Member, audience: Audience, body: string, name = body): Promise<string> {
    const id = contentId(workspace, user, audience, name);
    const used_at = this.database.time();
    await this.database.use((queries) =>
      queries
        .insertInto("stashes")
        .values({ workspace, id, owner: user, audience, body, used_at })
        .onConflict((conflict) => conflict.columns(["workspace", "id"]).doUpdateSet({ used_at, body }))
        .execute(),
    );
    return id;
  }

  /** Stores a private text under a name, replacing any earlier one. `recall` reads it. */
  async note(member: Member, name: string, body: string): Promise<void> {
    await this.put(member, "private", body, name);
  }

  recall(member: Member, name: string): Promise<string | undefined> {
    return this.get(member, contentId(member.workspace, member.user, "private", name));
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
