import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "kysely";
import { z } from "zod";
import { COMMANDS, type Command } from "../request/request.js";
import { contentId, type Database, type Member, SECONDS_PER_DAY } from "./database.js";
import type { Queries, Tables } from "./schema.js";

export interface Analysis {
  command: Command;
  line: string;
  title: string;
  /** The headline figure, so that a list needs no computing. */
  summary: string;
}

export interface Listed extends Pick<Analysis, "title" | "summary"> {
  id: string;
  usedAt: string;
}

const BATCH_MILLISECONDS = 50;
const LARGEST_BATCH = 64;

const StoredAnalysis = z.object({
  command: z.enum(COMMANDS),
  line: z.string(),
  title: z.string(),
  summary: z.string(),
});

export function analysisId({ workspace, user }: Member, { command, line }: Pick<Analysis, "command" | "line">): string {
  return contentId(workspace, user, command, line);
}

/** Each person's recent and saved analyses, which nobody else can read. */
export class Analyses {
  private batch: { rows: Map<string, Tables["analyses"]>; written: Promise<void> } | undefined;

  constructor(
    private readonly database: Database,
    private readonly retentionDays: number,
  ) {}

  /** Running the same line again only updates its time and summary. A saved analysis stays saved. */
  async keep({ workspace, user }: Member, analysis: Analysis, saved: boolean): Promise<void> {
    const id = analysisId({ workspace, user }, analysis);
    const row = { workspace, id, author: user, ...analysis, is_saved: Number(saved), used_at: this.database.time() };
    // The transaction ensures that a save which is reported as failed cannot take effect later.
    if (saved) return this.database.transaction((queries) => write(queries, [row]));
    if (this.retentionDays === 0) return;
    // Unsaved analyses that arrive together are written in one batch.
    if (!this.batch || this.batch.rows.size === LARGEST_BATCH) {
      const rows = new Map<string, Tables["analyses"]>();
      const written = sleep(BATCH_MILLISECONDS).then(() => {
        if (this.batch?.rows === rows) this.batch = undefined;
        // Rows are written in order of id, so that two replicas cannot deadlock on them.
        const ordered = [...rows.values()].sort((first, second) => (first.id < second.id ? -1 : 1));
        return this.database.use((queries) => write(queries, ordered));
      });
      this.batch = { rows, written };
    }
    this.batch.rows.set(id, row);
    return this.batch.written;
  }

  /** Newest first. */
  list({ workspace, user }: Member, saved: boolean, most: number, skip = 0): Promise<Listed[]> {
    return this.database.use((queries) =>
      queries
        .selectFrom("analyses")
        .select(["id", "title", "summary", "used_at as usedAt"])
        .where("workspace", "=", workspace)
        .where("author", "=", user)
        .where("is_saved", "=", Number(saved))
        .where("used_at", ">", saved ? "" : this.expiry)
        .orderBy("used_at", "desc")
        .orderBy("id")
        .limit(most)
        .offset(skip)
        .execute(),
    );
  }

  /** The analysis that was used last, whether saved or not. */
  async latest(member: Member): Promise<Analysis | undefined> {
    await this.batch?.written.catch(() => {});
    const newest = [...(await this.list(member, false, 1)), ...(await this.list(member, true, 1))];
    const [last] = newest.sort((first, second) => second.usedAt.localeCompare(first.usedAt));
    return last && this.get(member, last.id);
  }

  async get({ workspace, user }: Member, id: string): Promise<Analysis | undefined> {
    const row = await this.database.use((queries) =>
      queries
        .selectFrom("analyses")
        .selectAll()
        .where("workspace", "=", workspace)
        .where("author", "=", user)
        .where("id", "=", id)
        .executeTakeFirst(),
    );
    return row && (row.is_saved || row.used_at > this.expiry) ? StoredAnalysis.parse(row) : undefined;
  }

  /** Also deletes the stored copy of any workbook that the analysis came from. */
  delete({ workspace, user }: Member, id: string): Promise<void> {
    return this.database.transaction(async (queries) => {
      await queries
        .deleteFrom("analyses")
        .where("workspace", "=", workspace)
        .where("author", "=", user)
        .where("id", "=", id)
        .execute();
      await queries
        .deleteFrom("stashes")
        .where("workspace", "=", workspace)
        .where("owner", "=", user)
        .where(sql`substr(id, 1, ${sql.lit(id.length + 1)})`, "=", `${id}.`)
        .execute();
    });
  }

  /** Deletes these analyses, unless they were saved. */
  async deleteRecent({ workspace, user }: Member, lines: readonly Pick<Analysis, "command" | "line">[]): Promise<void> {
    if (lines.length === 0) return;
    const ids = lines.map((line) => analysisId({ workspace, user }, line));
    await this.database.use((queries) =>
      queries
        .deleteFrom("analyses")
        .where("workspace", "=", workspace)
        .where("id", "in", ids)
        .where("is_saved", "=", 0)
        .execute(),
    );
  }

  /** Also deletes the user's stashes, except those that posted cards need. */
  deleteAll({ workspace, user }: Member): Promise<void> {
    return this.database.transaction(async (queries) => {
      await queries.deleteFrom("analyses").where("workspace", "=", workspace).where("author", "=", user).execute();
      await queries
        .deleteFrom("stashes")
        .where("workspace", "=", workspace)
        .where("owner", "=", user)
        .where("audience", "!=", "posted")
        .execute();
    });
  }

  /** Unsaved analyses last used before this have expired. */
  get expiry(): string {
    return this.database.time(-this.retentionDays * SECONDS_PER_DAY);
  }
}

async function write(queries: Queries, rows: Tables["analyses"][]): Promise<void> {
  await queries
    .insertInto("analyses")
    .values(rows)
    .onConflict((conflict) =>
      conflict.columns(["workspace", "id"]).doUpdateSet(({ ref }) => ({
        used_at: ref("excluded.used_at"),
        summary: ref("excluded.summary"),
        // A saved analysis keeps its title until it is saved again.
        title: sql<string>`case when excluded.is_saved >= analyses.is_saved then excluded.title else analyses.title end`,
        is_saved: sql<number>`analyses.is_saved | excluded.is_saved`,
      })),
    )
    .execute();
}
