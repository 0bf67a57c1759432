import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import type { Database } from "./database.js";

/** Each workspace's installation, sealed with AES-256-GCM and bound to its workspace. */
export class Installations {
  private readonly keys: Buffer[];

  /** The first secret seals. Any of them opens, so that a secret can be replaced. */
  constructor(
    private readonly database: Database,
    secrets: readonly string[],
  ) {
    this.keys = secrets.map((secret) => Buffer.from(hkdfSync("sha256", secret, "hurdle", "installations", 32)));
  }

  async put(workspace: string, installation: string): Promise<void> {
    const nonce = randomBytes(12);
    const cipher = createCipheriv("aes-256-gcm", this.keys[0], nonce).setAAD(Buffer.from(workspace));
    const body = Buffer.concat([cipher.update(installation), cipher.final()]);
    const sealed = ["v1", ...[nonce, cipher.getAuthTag(), body].map((part) => part.toString("base64url"))].join(".");
    await this.database.use((queries) =>
      queries
        .insertInto("installations")
        .values({ workspace, sealed })
        .onConflict((conflict) => conflict.column("workspace").doUpdateSet({ sealed }))
        .execute(),
    );
  }

  async get(workspace: string): Promise<string | undefined> {
    const row = await this.database.use((queries) =>
      queries.selectFrom("installations").select("sealed").where("workspace", "=", workspace).executeTakeFirst(),
    );
    if (!row) return undefined;
    const [, nonce, tag, body] = row.sealed.split(".").map((part) => Buffer.from(part, "base64url"));
    for (const key of this.keys) {
      try {
        const decipher = createDecipheriv("aes-256-gcm", key, nonce, { authTagLength: 16 })
          .setAAD(Buffer.from(workspace))
          .setAuthTag(tag);
        return Buffer.concat([decipher.update(body), decipher.final()]).toString();
      } catch {
        // Sealed with another key.
      }
    }
    throw Object.assign(new Error("No configured key opens this installation."), { code: "wrong_encryption_key" });
  }

  /** The workspaces whose installation no configured key opens, among the first hundred. */
  async unreadable(): Promise<string[]> {
    const rows = await this.database.use((queries) =>
      queries.selectFrom("installations").select("workspace").limit(100).execute(),
    );
    const outcomes = await Promise.allSettled(rows.map(({ workspace }) => this.get(workspace)));
    return rows.flatMap(({ workspace }, index) => (outcomes[index].status === "rejected" ? [workspace] : []));
  }

  async delete(workspace: string): Promise<void> {
    await this.database.use((queries) =>
      queries.deleteFrom("installations").where("workspace", "=", workspace).execute(),
    );
  }
}
