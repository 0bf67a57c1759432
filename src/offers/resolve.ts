/** Resolves a text to its result, or to a refusal that offers the lines it may have meant. */

import { analyse, type Result } from "../analysis/analyse.js";
import { isLine } from "../language/check/is-line.js";
import { type Parsed, parse } from "../language/parse/parse.js";
import { commandToRun } from "../language/scan/text.js";
import { type Reading, readSentence } from "../reader/read-sentence.js";
import type { Doubt } from "../request/offer.js";
import { attempt, Refusal } from "../request/refusal.js";
import { doubtsAbout } from "./doubts/doubts.js";
import { withoutFactorNotes } from "./doubts/notation.js";
import { explainReading, isSure, notRead, questionAbout, usableLine } from "./sentences.js";
import { type Asked, Trial } from "./trial.js";

export interface Resolved {
  parsed: Parsed;
  result: Result;
}

/**
 * Throws a Refusal. `raised` is for redrawing a card from its canonical line: the doubts about the original text are
 * kept, and no new ones are looked for.
 */
export function resolve(asked: Asked, raised?: Doubt[]): Resolved {
  // 1. A line of the language is answered as it stands.
  const refusal = attempt(() => resolveLine(asked, raised));
  if (!(refusal instanceof Refusal)) return refusal;
  if (!mayBeSentence(asked, refusal)) throw new Trial(asked).withOffers(refusal);

  // 2. Any other text goes to the sentence reader, which answers if it has no open question.
  const sentence = asSentence(asked);
  const reading = readSentence(
    sentence.command,
    asked.whole ?? asked.line,
    sentence.surroundings?.readTable !== undefined,
  );
  const answer = reading && resolveReading(reading, sentence);
  if (answer && !(answer instanceof Refusal)) return answer;

  // 3. A line with a slip in it gets the parser's fix.
  const mended = new Trial(asked).withOffers(refusal);
  if (mended.details.offers?.length) throw reading?.isWorded || reading?.isForeign ? mended.asUnread() : mended;
  if (!reading) throw mended.asUnread();

  // 4. The reader asks its question, or else says what stopped it.
  const question = questionAbout(reading, sentence, answer);
  if (question && answer?.code === "missing-rate" && isSure(reading)) throw question;
  throw (question ?? (asked.cells === undefined ? notRead(reading, sentence, mended) : mended)).asUnread();
}

function mayBeSentence({ command, line, whole = line, cells, isExact }: Asked, refusal: Refusal): boolean {
  if (isExact || refusal.details.choices) return false;
  return cells !== undefined || !isLine(commandToRun(command, whole), whole);
}

/** The reader takes the whole text, so what looked like pasted cells is no longer a table. An attached file still is. */
function asSentence(asked: Asked): Asked {
  const { command, line, whole = line, cells, surroundings } = asked;
  const readTable = cells === undefined ? surroundings?.readTable : undefined;
  return {
    ...asked,
    command: commandToRun(command, whole),
    cells: undefined,
    surroundings: { ...surroundings, readTable },
  };
}

/** Runs the line that the reader made, and returns its answer or its refusal. Undefined if a question remains open. */
function resolveReading(reading: Reading, asked: Asked): Resolved | Refusal | undefined {
  const line = usableLine(reading);
  if (line === undefined) return undefined;
  const hasQuestions = reading.questions.length > 0;
  const resolved = attempt(() => resolveLine({ ...asked, line }, reading.isFormula || hasQuestions ? [] : undefined));
  if (resolved instanceof Refusal) return resolved;
  if (hasQuestions) return undefined;
  explainReading(resolved.result, reading, asked);
  return resolved;
}

function resolveLine(asked: Asked, raised?: Doubt[]): Resolved {
  const parsed = parse(asked.command, asked.line, asked.surroundings);
  asked.admit?.(parsed.request);
  const result = analyse(parsed);
  result.readingNotes = withoutFactorNotes(parsed, result.readingNotes);
  result.doubts = raised ?? doubtsAbout(parsed, result, asked);
  return { parsed, result };
}
