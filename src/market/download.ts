/** Fetches one source and reads it. A request holds nothing but the source's address. */
import { once } from "node:events";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import type { Market } from "../request/market.js";
import { Refusal } from "../request/refusal.js";
import { readWithinLimit } from "../sheets/source.js";
import type { Figures } from "../store/market.js";
import { checkAgainstHeld, unusable } from "./plausible.js";
import { describeHeldFigures, type Source } from "./sources.js";
import type { Reading } from "./worker.js";

/** The source did not answer, or has no data yet. Its address may still be right. */
export class Unanswered extends Error {}

export interface DownloadOptions {
  stopping?: AbortSignal;
  /** The time limit for fetching and reading together. The Treasury has taken 20 seconds. */
  seconds?: number;
}

/** Throws Unanswered, or a Refusal if the answer is unusable. Both have messages that are safe to log. */
export async function download(
  source: Source,
  address: string,
  held: Market,
  { stopping, seconds = 60 }: DownloadOptions = {},
): Promise<Figures> {
  const ending = new AbortController();
  const end = (): void => ending.abort();
  const timer = setTimeout(end, seconds * 1000);
  stopping?.addEventListener("abort", end);
  try {
    stopping?.throwIfAborted();
    const figures = await readInThread(await latestFile(address, held.today, ending.signal), held.today, ending.signal);
    const own = ownFigures(source, figures);
    if (!describeHeldFigures(source, own, held.today)) throw unusable("it holds the figures of another source");
    checkAgainstHeld(own, held);
    return own;
  } catch (error) {
    if (error instanceof Refusal || error instanceof Unanswered) throw error;
    const { cause, code, name } = error as NodeJS.ErrnoException & { cause?: { code?: string } };
    throw new Unanswered(ending.signal.aborted ? `it took over ${seconds} seconds` : (cause?.code ?? code ?? name));
  } finally {
    clearTimeout(timer);
    stopping?.removeEventListener("abort", end);
  }
}

/** A year's file is empty until its first working day is over, and last year's then has the latest figures. */
async function latestFile(address: string, today: string, signal: AbortSignal): Promise<Buffer> {
  const year = Number(today.slice(0, 4));
  for (const each of address.includes("YYYY") ? [year, year - 1] : [year]) {
    const bytes = await fetchBytes(address.replaceAll("YYYY", String(each)), signal);
    if (!hasNoRows(bytes)) return bytes;
  }
  throw new Unanswered("its reply was empty");
}

function hasNoRows(bytes: Buffer): boolean {
  return bytes.length < 2000 && /^(?:"?(?:Date|KEY)\b.*)?$/i.test(bytes.toString().trim());
}

async function fetchBytes(address: string, signal: AbortSignal): Promise<Buffer> {
  const { ok, status, body } = await fetch(address, { signal });
  if (!ok) {
    await body?.cancel();
    const passing = [408, 429].includes(status) || status >= 500;
    throw passing ? new Unanswered(`status ${status}`) : unusable(`it answered with status ${status}`);
  }
  return readWithinLimit(body ?? []).catch((error: unknown) => {
    throw error instanceof Refusal ? unusable("it is past the limit of 10 MB") : error;
  });
}

/** Reads in a worker thread, since a workbook takes a second to open and would block commands. */
async function readInThread(bytes: Uint8Array, today: string, signal: AbortSignal): Promise<Figures> {
  const worker = new Worker(createRequire(import.meta.url).resolve("#built/market-worker.js"), {
    workerData: { bytes, today },
    resourceLimits: { maxOldGenerationSizeMb: 512 },
  });
  // Without a listener, an error that arrives after the wait has ended would crash the process.
  worker.on("error", () => {});
  try {
    const [reading] = (await once(worker, "message", { signal })) as [Reading];
    if ("why" in reading) throw unusable(reading.why);
    return reading.figures;
  } finally {
    await worker.terminate();
  }
}

/** Keeps only the kind of figures that the source is trusted for. */
function ownFigures({ gives }: Source, figures: Figures): Figures {
  const { yields, countries, ...industries } = figures;
  if (gives === "industries") return industries;
  return gives === "countries" ? { countries } : { yields };
}
