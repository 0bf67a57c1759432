/** Decides where a job runs, so that nobody waits for somebody else's heavy work. */
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { Piscina } from "piscina";
import { estimateWork } from "../analysis/analyse.js";
import { Refusal } from "../request/refusal.js";
import type { TableSource } from "../sheets/source.js";
import { plural } from "../text/numbers.js";
import { type Job, type Outcome, refusing } from "./job.js";
import { LONGEST_LIGHT_TEXT } from "./rules.js";
import { runJob } from "./run.js";

interface PoolOptions {
  /** Threads in each of the two lanes. */
  threads?: number;
  /** Jobs that may wait in each lane. */
  queue: number;
  deadlineSeconds: number;
  /** A worker script to use instead of the built one. */
  filename?: string;
}

type LaneName = "quick" | "long";

interface Lane {
  workers: Piscina<Job, Outcome>;
  /** The number of jobs that are running or waiting. */
  jobs: number;
}

/** Limits in the steps that `workOf` counts. They come to a few milliseconds, and a few tenths of a second. */
const MOST_INLINE = 500_000;
const MOST_QUICK = 40_000_000;
const LARGEST_QUICK_FILE = 500_000;
/** Thrown to abandon a job on the main thread, once it is known to need a worker. */
const TOO_HEAVY = Symbol("too heavy");

/** Light jobs run on the main thread. The rest go to a quick or a long lane, each with its own threads and queue. */
export class WorkPool {
  private readonly lanes = new Map<LaneName, Lane>();

  private closed = false;

  private nextTurn: Promise<void> | undefined;

  constructor(private readonly options: PoolOptions) {}

  run(job: Job): Promise<Outcome> {
    return refusing(() => {
      const lane = laneBeforeParsing(job);
      return lane ? this.inWorker(lane, job) : this.inlineIfLight(job);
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

  /** Starts the job on the main thread, and starts it again in a worker if its Requests prove too heavy. */
  private async inlineIfLight(job: Job): Promise<Outcome> {
    const exports = exportsFile(job);
    let work = 0;
    await this.turn();
    try {
      return await runJob(job, (request) => {
        work += estimateWork(request);
        if (work > MOST_INLINE || exports) throw TOO_HEAVY;
      });
    } catch (error) {
      if (error !== TOO_HEAVY) throw error;
      return this.inWorker(work * (exports ? 10 : 1) <= MOST_QUICK ? "quick" : "long", job);
    }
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
    // A worker that dies fails its own job and is replaced. Without a listener, this event would end the process.
    workers.on("error", () => {});
    const lane = { workers, jobs: 0 };
    this.lanes.set(name, lane);
    return lane;
  }
}

/** The lane for a job that is too large even to parse on the main thread. Undefined for any other job. */
function laneBeforeParsing(job: Job): LaneName | undefined {
  const { prices, table, text, kept, followUp } = job;
  if (prices) return bytesIn(prices.map((file) => file.table)) > LARGEST_QUICK_FILE ? "long" : "quick";
  if (!table && kept === undefined && text.length <= LONGEST_LIGHT_TEXT && !followUp?.steps[0].book) return undefined;
  const isLarge = Math.max(bytesIn(table ? [table] : []), kept?.length ?? 0) > LARGEST_QUICK_FILE;
  // A range means a simulation, which is the only analysis that takes long.
  const mayHaveRange = /\.\.|…|\bto\b/i.test(`${text} ${followUp?.replies ?? ""}`);
  return isLarge || mayHaveRange || exportsFile(job) ? "long" : "quick";
}

function exportsFile({ extra }: Job): boolean {
  return Boolean(extra?.workbook || extra?.memo);
}

function bytesIn(tables: readonly TableSource[]): number {
  return tables.reduce((total, table) => total + ("bytes" in table ? table.bytes.length : 0), 0);
}

function restarting(): Refusal {
  return new Refusal("busy", "I am restarting, and had to stop your work. Try again in a minute.");
}
