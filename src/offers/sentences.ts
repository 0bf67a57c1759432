/** What becomes of a refused line: the reader's answer where it is sure, and otherwise a refusal with offers. */
import type { Result } from "../analysis/analyse.js";
import type { Parsed } from "../language/parse/index.js";
import { commandOf, restore } from "../language/scan/text.js";
import { type Reading, read } from "../reader/index.js";
import type { Doubt } from "../request/offer.js";
import { Refusal } from "../request/refusal.js";
import { listOf, quote } from "../text/words.js";
import { adviceOnTopic, inPlainWords } from "./advice.js";
import { isNotation } from "./notation.js";
import { type Asked, Trial } from "./trial.js";

type LineResolver = (asked: Asked, raised?: Doubt[]) => { parsed: Parsed; result: Result };

/** The refusals of text that may not be in the language at all. Any other is of a line that the parser understood. */
const OF_OTHER_WORDS =
  "unknown-word bad-number unknown-option bad-option unknown-kind stray-percentage stray-amount bad-date bad-arithmetic bad-count bad-rate unknown-rate bad-timing bad-title bad-label bad-name ambiguous-number bad-range repeated missing-flows missing-life missing-input one-amount mixed-flows two-conventions ambiguous-real dash-range spaced-number unexpected-percentage not-a-table".split(
    " ",
  );
const OF_PUBLISHED_DATA = ["no-market-data", "unknown-industry", "unknown-country"];
/** With more, an offer would be a stab in the dark. */
const MOST_UNUSED = 6;
const ASKING: Readonly<Record<string, string>> = {
  "missing-rate": "What is the discount rate? Add it, as in “at 10%”.",
  "missing-life": "How long does it run? Add that, as in “for 5 years”.",
};

/** Throws a Refusal, with its offers. */
export function resolveSentence(asked: Asked, refusal: Refusal, resolveLine: LineResolver): ReturnType<LineResolver> {
  const { cells, surroundings, whole = asked.line } = asked;
  const hasTable = cells === undefined && surroundings?.readTable !== undefined;
  const command = commandOf(asked.command, whole);
  const mayBeWords =
    !asked.isExact &&
    ((cells !== undefined && !refusal.details.choices) ||
      (cells === undefined && OF_OTHER_WORDS.includes(refusal.code) && !isNotation(command, whole, refusal)));
  const reading = mayBeWords ? readOrRefuse(() => read(command, whole, hasTable)) : undefined;
  const words = mayBeWords && cells === undefined ? whole : "";
  const asTyped = (): Refusal => inPlainWords(new Trial(asked).withOffers(refusal), command, words);
  const advice = command === "rate" ? adviceOnTopic(refusal, words, reading?.line) : undefined;
  if (!reading || reading.unused.length > MOST_UNUSED) {
    const mended = asTyped();
    throw mended.details.offers?.length ? mended : (advice ?? mended);
  }

  const own: Asked = {
    ...asked,
    line: reading.line,
    cells: undefined,
    surroundings: hasTable ? surroundings : { ...surroundings, readTable: undefined },
  };
  const trial = new Trial({ ...own, line: "", command });
  const isSure = reading.questions.length + reading.unused.length === 0;
  let obstacle: Refusal | undefined;
  try {
    const { parsed, result } = resolveLine(own, reading.isFormula || !isSure ? [] : undefined);
    if (isSure) {
      result.doubts.push(...outlayInside(reading, trial));
      const said = [`That is how I read ${quote(restore(whole))}.`, ...reading.remarks];
      result.readingNotes.push(...said.map((text) => ({ code: "sentence-read", text })));
      return { parsed, result };
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    obstacle = error;
  }

  if (obstacle && isSure && OF_PUBLISHED_DATA.includes(obstacle.code)) {
    const { missing, offers } = new Trial(own).withOffers(obstacle).details;
    throw readAs(reading, obstacle, { missing, offers });
  }
  const mended = asTyped();
  const fixes = mended.details.offers ?? [];
  if (advice && fixes.length === 0) throw advice;
  const unused = reading.unused.length > 0 ? `I found no use for ${listOf(reading.unused.map(quote))}.` : "";
  if (obstacle && Object.hasOwn(ASKING, obstacle.code) && fixes.length === 0) {
    const message = [ASKING[obstacle.code], `So far I have \`${reading.line}\`.`, unused].join(" ").trim();
    const { missing, offers } = new Trial(own).withOffers(obstacle).details;
    throw new Refusal(obstacle.code, message, { missing, offers: isSure ? offers : [], understood: reading.line });
  }
  // A slip in a line of the language has its own fix, which loses nothing.
  if (fixes.length > 0 && (reading.unused.length > 0 || fixes.length > 1 || refusal.code !== "unknown-word"))
    throw mended;
  const offers = trial.offers(
    reading.suggestions.map(({ label = unused ? "Run it without" : undefined, line }) => ({ label, line })),
  );
  if (offers.length === 0) throw isSure && obstacle && fixes.length === 0 ? readAs(reading, obstacle) : mended;
  const message = [...reading.questions.slice(0, 3), unused, unused && "Check that this is what you meant."]
    .filter(Boolean)
    .join(" ");
  throw new Refusal("unsure-reading", message, {
    offers: [...offers, ...fixes.filter(({ canonical }) => offers.every((offer) => offer.canonical !== canonical))],
    understood: reading.line,
  });
}

/** The refusal of the line that was read, which the user has not seen. */
function readAs({ line }: Reading, { code, message }: Refusal, details?: Refusal["details"]): Refusal {
  return new Refusal(code, `I read that as \`${line}\`. ${message}`, { ...details, understood: line });
}

/** Of the reader's own refusals, only that of a formula says more than the parser's. */
function readOrRefuse(reader: () => Reading | undefined): Reading | undefined {
  try {
    return reader();
  } catch (error) {
    if (error instanceof Refusal && error.code !== "cell-reference") return undefined;
    throw error;
  }
}

function outlayInside({ fromToday }: Reading, trial: Trial): Doubt[] {
  const offers = fromToday ? trial.offers([{ label: "It is paid today", line: fromToday }]) : [];
  const reason =
    "A spreadsheet's NPV() discounts its first value by a period, so this is what it gives, with the outlay a period from now.";
  return offers.map(({ meaning: _, ...offer }) => ({
    code: "outlay-inside-npv",
    question: "Is the outlay paid today?",
    reason,
    offers: [offer],
  }));
}
