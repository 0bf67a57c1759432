import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import type { Database } from "./database.js";
import type { Queries } from "./schema.js";

/**
 * Each workspace's installation, sealed with AES-256-GCM and bound to its workspace, as `v1.nonce.tag.body.time`.
 * The time, in milliseconds, is outside the seal so that a replica without the key can still tell a late uninstall.
 * The first release neither writes nor reads it.
 */
export class Installations {
  private readonly keys: Buffer[];

  /** The first secret encrypts. Any of them may decrypt, so that a secret can be rotated. */
  constructor(
    private readonly database: Database,
    secrets: readonly string[],
  ) {
    this.keys = secrets.map(deriveKey);
  }

  async put(workspace: string, installation: string): Promise<void> {
    const nonce = randomBytes(12);
    const cipher = createCipheriv("aes-256-gcm", this.keys[0], nonce).setAAD(Buffer.from(workspace));
    const body = Buffer.concat([cipher.update(installation), cipher.final()]);
    const parts = [nonce, cipher.getAuthTag(), body].map((part) => part.toString("base64url"));
    const sealed = ["v1", ...parts, this.database.now().getTime()].join(".");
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
    const installation = unseal(workspace, row.sealed, this.keys);
    if (installation !== undefined) return installation;
    throw Object.assign(new Error("No configured key opens this installation."), { code: "wrong_encryption_key" });
  }

  /** Deletes the installation, unless it was made after `revokedAt`. */
  async revoke(workspace: string, revokedAt: Date): Promise<void> {
    await this.database.transaction((queries) => deleteInstallation(queries, workspace, revokedAt));
  }
}

/** Call this in a transaction. An installation newer than `endedAt` stays. One with no time counts as older. */
export async function deleteInstallation(
  queries: Queries,
  workspace: string,
  endedAt: Date,
): Promise<"deleted" | "newer" | "absent"> {
  // An update that changes nothing locks the row, so that it cannot be replaced meanwhile.
  const row = await queries
    .updateTable("installations")
    .set({ workspace })
    .where("workspace", "=", workspace)
    .returning("sealed")
    .executeTakeFirst();
  if (!row) return "absent";
  if (Number(row.sealed.split(".")[4] ?? 0) > endedAt.getTime()) return "newer";
  await queries.deleteFrom("installations").where("workspace", "=", workspace).execute();
  return "deleted";
}

/** The workspaces whose installation none of the secrets opens. */
export async function unreadableInstallations(queries: Queries, secrets: readonly string[]): Promise<string[]> {
  const keys = secrets.map(deriveKey);
  const rows = await queries.selectFrom("installations").select(["workspace", "sealed"]).execute();
  return rows.flatMap(({ workspace, sealed }) => (unseal(workspace, sealed, keys) === undefined ? [workspace] : []));
}

function deriveKey(secret: string): Buffer {
  return Buffer.from(hkdfSync("sha256", secret, "hurdle", "installations", 32));
}

function unseal(workspace: string, sealed: string, keys: readonly Buffer[]): string | undefined {
  const [, nonce, tag, body] = sealed.split(".").map((part) => Buffer.from(part, "base64url"));
  for (const key of keys) {
    try {
      const decipher = createDecipheriv("aes-256-gcm", key, nonce, { authTagLength: 16 })
        .setAAD(Buffer.from(workspace))
        .setAuthTag(tag);
      return Buffer.concat([decipher.update(body), decipher.final()]).toString();
    } catch {
      // Sealed with another key.
    }
  }
  return undefined;
}
