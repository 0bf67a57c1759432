import { type Database, StoreUnavailable } from "./database.js";

/** How many claims this process remembers, for when the database is down. */
const REMEMBERED = 5000;

/** Makes an action happen once, whichever replica hears of it and however often. */
export class Claims {
  private readonly expiries = new Map<string, string>();

  constructor(private readonly database: Database) {}

  /** True for the first caller within `seconds`. If the database is down, true for the first caller in this process. */
  async claim(workspace: string, key: string, seconds: number): Promise<boolean> {
    const local = `${workspace} ${key}`;
    const [now, expires_at] = [this.database.time(), this.database.time(seconds)];
    if ((this.expiries.get(local) ?? "") > now) return false;
    this.expiries.set(local, expires_at);
    if (this.expiries.size > REMEMBERED) this.expiries.delete(this.expiries.keys().next().value ?? "");
    try {
      const result = await this.database.use((queries) =>
        queries
          .insertInto("claims")
          .values({ workspace, key, expires_at })
          .onConflict((conflict) =>
            conflict.columns(["workspace", "key"]).doUpdateSet({ expires_at }).where("claims.expires_at", "<=", now),
          )
          .executeTakeFirstOrThrow(),
      );
      const won = result.numInsertedOrUpdatedRows === 1n;
      // Do not cache a lost claim, since its winner may release it early.
      if (!won) this.expiries.delete(local);
      return won;
    } catch (error) {
      if (error instanceof StoreUnavailable) return true;
      throw error;
    }
  }

  /** True for the first `most` callers within any `seconds`. */
  async claimOneOf(most: number, workspace: string, key: string, seconds: number): Promise<boolean> {
    for (let slot = 0; slot < most; slot++) if (await this.claim(workspace, `${key} ${slot}`, seconds)) return true;
    return false;
  }

  /** Checks for a claim without making one, so callers that check at the same time do not block each other. */
  async isHeld(workspace: string, key: string): Promise<boolean> {
    const now = this.database.time();
    if ((this.expiries.get(`${workspace} ${key}`) ?? "") > now) return true;
    try {
      const row = await this.database.use((queries) =>
        queries
          .selectFrom("claims")
          .select("key")
          .where("workspace", "=", workspace)
          .where("key", "=", key)
          .where("expires_at", ">", now)
          .executeTakeFirst(),
      );
      return row !== undefined;
    } catch (error) {
      if (error instanceof StoreUnavailable) return false;
      throw error;
    }
  }

  /** Sets a claim that was won to expire `seconds` from now. With 0, the action may be tried again at once. */
  async hold(workspace: string, key: string, seconds: number): Promise<void> {
    const expires_at = this.database.time(seconds);
    this.expiries.set(`${workspace} ${key}`, expires_at);
    await this.database
      .use((queries) =>
        queries
          .updateTable("claims")
          .set({ expires_at })
          .where("workspace", "=", workspace)
          .where("key", "=", key)
          .execute(),
      )
      .catch(() => {});
  }
}
