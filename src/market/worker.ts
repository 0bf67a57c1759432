/** Reads one file in the thread that `download.ts` starts for it. */
import { parentPort, workerData } from "node:worker_threads";
import { Refusal } from "../request/refusal.js";
import type { Figures } from "../store/market.js";
import { readFigures } from "./read.js";

export type Reading = { figures: Figures } | { why: string };

function reading(): Reading {
  try {
    return { figures: readFigures(workerData.bytes, workerData.today) };
  } catch (error) {
    if (error instanceof Refusal) return { why: error.message };
    throw error;
  }
}

parentPort?.postMessage(reading());
