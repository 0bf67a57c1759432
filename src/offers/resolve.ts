/** A text to its result, or to a refusal with the lines that it may have meant. */

import { analyse, type Result } from "../analysis/analyse.js";
import { isLine } from "../language/check/is-line.js";
import { type Parsed, parse } from "../language/parse/parse.js";
import { commandOf } from "../language/scan/text.js";
import { read } from "../reader/read-sentence.js";
import type { Doubt } from "../request/offer.js";
import { attempt, Refusal } from "../request/refusal.js";
import { baseResult, TrialOfCases } from "./cases.js";
import { doubtsAbout } from "./doubts/doubts.js";
import { withoutFactorNotes } from "./doubts/spelling.js";
import { answerOf, isSure, notRead, questionOf } from "./sentences.js";
import { type Asked, Trial } from "./trial.js";

export interface Resolved {
  parsed: Parsed;
  result: Result;
}

/** Throws a Refusal. Doubts that were `raised` when a card was first made stand in place of those about its canonical line. */
export function resolve(asked: Asked, raised?: Doubt[]): Resolved {
  // 1. A line of the language is answered as it stands.
  const refusal = attempt(() => resolveLine(asked, raised));
  if (!(refusal instanceof Refusal)) return refusal;

  // 2. Any other words go to the reader. With no question left open, its answer is sure, or is to be checked.
  const { cells, surroundings, whole = asked.line } = asked;
  const command = commandOf(asked.command, whole);
  const mayBeWords = !asked.isExact && !refusal.details.choices && (cells !== undefined || !isLine(command, whole));
  const hasTable = cells === undefined && surroundings?.readTable !== undefined;
  const reading = mayBeWords ? read(command, whole, hasTable) : undefined;
  const own = {
    ...asked,
    command,
    cells: undefined,
    surroundings: hasTable ? surroundings : { ...surroundings, readTable: undefined },
  };
  const answer = reading && answerOf(reading, own, resolveLine);
  if (answer && !(answer instanceof Refusal)) return answer;

  // 3. A line with a slip in it gets the parser's fix.
  const mended = new Trial(asked).withOffers(refusal);
  const isMended = (mended.details.offers?.length ?? 0) > 0;
  if (!mayBeWords || (isMended && !reading?.isWorded && !reading?.isForeign)) throw mended;
  if (!reading || isMended) throw mended.asUnread();

  // 4. The reader asks its question, or else says what stopped it.
  const question = questionOf(reading, own, answer);
  if (question && answer?.code === "missing-rate" && isSure(reading)) throw question;
  throw (question ?? (cells === undefined ? notRead(reading, own, mended) : mended)).asUnread();
}

function resolveLine(asked: Asked, raised?: Doubt[]): Resolved {
  const parsed = parse(asked.command, asked.line, asked.surroundings);
  asked.admit?.(parsed.request);
  const result = analyse(parsed);
  result.readingNotes = withoutFactorNotes(parsed, result.readingNotes);
  result.doubts =
    raised ??
    ("cases" in parsed.request
      ? doubtsAbout(parsed, baseResult(result), new TrialOfCases(asked, parsed.line))
      : doubtsAbout(parsed, result, new Trial(asked)));
  return { parsed, result };
}
