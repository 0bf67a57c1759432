/** A line to its result, or to a refusal, with the other lines that it may have meant. */
import { analyse, type Result } from "../analysis/analyse.js";
import { type Parsed, parse } from "../language/parse/index.js";
import type { Doubt } from "../request/offer.js";
import { Refusal } from "../request/refusal.js";
import { doubtsAbout } from "./doubts/index.js";
import { resolveSentence } from "./sentences.js";
import { type Asked, Trial } from "./trial.js";

export interface Resolved {
  parsed: Parsed;
  result: Result;
}

/** Doubts that were `raised` when a card was first made stand in place of those about its canonical line. */
export function resolve(asked: Asked, raised?: Doubt[]): Resolved {
  try {
    return resolveLine(asked, raised);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return resolveSentence(asked, error, resolveLine);
  }
}

function resolveLine(asked: Asked, raised?: Doubt[]): Resolved {
  const parsed = parse(asked.command, asked.line, asked.surroundings);
  asked.admit?.(parsed.request);
  const result = analyse(parsed);
  result.doubts = raised ?? doubtsAbout(parsed, result, new Trial(asked));
  return { parsed, result };
}
