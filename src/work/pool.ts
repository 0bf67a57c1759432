/** Decides where a job runs, so that nobody waits for somebody else's heavy work. */
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { Piscina } from "piscina";
import { workOf } from "../analysis/analyse.js";
import { Refusal } from "../request/refusal.js";
import type { PriceFile } from "../sheets/source.js";
import { plural } from "../text/numbers.js";
import { type Job, type Outcome, refusing } from "./job.js";
import { LONGEST_LIGHT_TEXT } from "./rules.js";
import { runJob } from "./run.js";

export interface PoolOptions {
  /** Threads in each of the two lanes. */
  threads?: number;
  /** Jobs that may wait in each lane. */
  queue: number;
  deadlineSeconds: number;
  /** Another worker script. */
  filename?: string;
}

type LaneName = "quick" | "long";

interface Lane {
  workers: Piscina<Job, Outcome>;
  /** Running or waiting. */
  jobs: number;
}

/** In the steps of `workOf`: a few milliseconds, and a few tenths of a second. */
const MOST_INLINE = 500_000;
const MOST_QUICK = 40_000_000;
const LARGEST_QUICK_FILE = 500_000;
/** Stops a job that was begun on the spot, once it is known to need a worker. */
const TOO_HEAVY = Symbol("too heavy");

/** Light jobs run on the spot. The rest take a quick lane or a long one, each with its own threads and queue. */
export class WorkPool {
  private readonly lanes = new Map<LaneName, Lane>();

  private closed = false;

  private nextTurn: Promise<void> | undefined;

  constructor(private readonly options: PoolOptions) {}

  run(job: Job): Promise<Outcome> {
    return refusing(async () => {
      const { table, text, extra } = job;
      const exports = extra?.workbook || extra?.memo;
      if (job.prices) return this.inWorker(bytesIn(job.prices) > LARGEST_QUICK_FILE ? "long" : "quick", job);
      if (table || job.kept !== undefined || text.length > LONGEST_LIGHT_TEXT || job.followUp?.steps[0].book) {
        // Unparsed, its cost is unknown, but only a range can make it long.
        const heavy =
          (table && "bytes" in table && table.bytes.length > LARGEST_QUICK_FILE) ||
          (job.kept?.length ?? 0) > LARGEST_QUICK_FILE ||
          /\.\.|…|\bto\b/i.test(`${text} ${job.followUp?.replies ?? ""}`) ||
          exports;
        return this.inWorker(heavy ? "long" : "quick", job);
      }
      let work = 0;
      await this.turn();
      try {
        return await runJob(job, (request) => {
          work += workOf(request);
          if (work > MOST_INLINE || exports) throw TOO_HEAVY;
        });
      } catch (error) {
        if (error !== TOO_HEAVY) throw error;
        return this.inWorker(work * (exports ? 10 : 1) <= MOST_QUICK ? "quick" : "long", job);
      }
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.lanes.values()].map((lane) => lane.workers.destroy()));
  }

  /**
   * Light jobs wait until every request that has arrived is acknowledged, and then run back to back.
   * That is much quicker under load, since their code stays in the processor's cache.
   */
  private turn(): Promise<void> {
    this.nextTurn ??= setImmediate().then(() => {
      this.nextTurn = undefined;
    });
    return this.nextTurn;
  }

  private async inWorker(name: LaneName, job: Job): Promise<Outcome> {
    const { queue, deadlineSeconds } = this.options;
    if (this.closed) throw restarting();
    const lane = this.lanes.get(name) ?? this.openLane(name);
    if (lane.jobs >= lane.workers.maxThreads + queue) {
      throw new Refusal("busy", "I am busy with other heavy work, and have not started yours. Try again in a minute.");
    }
    const signal = AbortSignal.timeout(deadlineSeconds * 1000);
    lane.jobs++;
    try {
      return await lane.workers.run(job, { signal });
    } catch (error) {
      if (this.closed) throw restarting();
      if (!signal.aborted) throw error;
      const advice = "Try again later, or with fewer trials or flows.";
      throw new Refusal("deadline", `That was stopped at the limit of ${plural(deadlineSeconds, "second")}. ${advice}`);
    } finally {
      lane.jobs--;
    }
  }

  private openLane(name: LaneName): Lane {
    const workers = new Piscina<Job, Outcome>({
      filename: this.options.filename ?? createRequire(import.meta.url).resolve("#built/worker.js"),
      minThreads: 0,
      maxThreads: this.options.threads ?? Math.min(Math.max(availableParallelism() - 1, 1), 4),
      idleTimeout: 30_000,
      resourceLimits: { maxOldGenerationSizeMb: 1024 },
    });
    // A worker that dies fails its own job and is replaced. Unheard, this event would end the process.
    workers.on("error", () => {});
    const lane = { workers, jobs: 0 };
    this.lanes.set(name, lane);
    return lane;
  }
}

function bytesIn(files: readonly PriceFile[]): number {
  return files.reduce((total, { table }) => total + ("bytes" in table ? table.bytes.length : 0), 0);
}

function restarting(): Refusal {
  return new Refusal("busy", "I am restarting, and had to stop your work. Try again in a minute.");
}
