/** What people say, as lines of the language. It is given only text that the parser has refused. docs/sentences.md says what it takes. */
import { restore } from "../language/scan/text.js";
import type { Span, Suggestion } from "../request/offer.js";
import type { Command } from "../request/request.js";
import { spaced } from "../text/words.js";
import { calculatorLine } from "./calculator.js";
import { Choices } from "./choices.js";
import { corrected } from "./corrections.js";
import { formulaReading } from "./formulas/index.js";
import { withNumbering } from "./numbering.js";
import { takeOwnOptions } from "./own-words.js";
import { isAmong } from "./parts.js";
import { Percentages } from "./percentages.js";
import { partsOf } from "./phrases/index.js";
import { projectLine } from "./project/index.js";
import { rateLine } from "./rate/index.js";
import { lookUpLine } from "./rate/published.js";
import { securityLine } from "./rate/securities.js";
import { Sentence } from "./sentence.js";
import { cursorOn, wordsOf } from "./words/index.js";

export interface Reading {
  /** The likeliest, with its command's name. */
  line: string;
  /** With neither of these, every number has one role, and every other word is understood, is filler, or is a name. */
  questions: string[];
  unused: string[];
  /** The likeliest line, and the others that the questions lead to. */
  suggestions: Suggestion[];
  remarks: string[];
  /** A formula gives what its program gives, so nothing else about it is in doubt. */
  isFormula: boolean;
  fromToday?: string;
}

const LONGEST_SENTENCE = 4000;
const MOST_FORKS = 3;
const COSTS = ["re", "rd", "rdAfterTax", "rp", "beta", "unlevered"] as const;

export function mayHoldFigures(text: string): boolean {
  return /\d|double|triple|hundred|thousand|million|grand\b|lakh/i.test(text);
}

/** Undefined where it makes no line. It may throw a Refusal. */
export function read(command: Command, typed: string, hasTable = false): Reading | undefined {
  const text = restore(typed);
  if (text.length > LONGEST_SENTENCE || !(mayHoldFigures(text) || command === "rate")) return undefined;
  const choices = new Choices();
  const first = readOnce(command, text, choices, hasTable);
  if (!first) return undefined;
  const forks = choices.forks.slice(0, MOST_FORKS);
  const others = forks.flatMap(({ question, labels }) =>
    labels.slice(1).flatMap((label, at) => {
      const other = readOnce(command, text, new Choices({ question, way: at + 1 }), hasTable);
      return other ? { label, line: other.line } : [];
    }),
  );
  const label =
    forks
      .filter(({ labels }) => labels.length > 1)
      .map(({ labels }) => labels[0])
      .join(", ") || undefined;
  return {
    isFormula: false,
    ...first,
    questions: choices.forks.map(({ question }) => question),
    unused: joined(choices.unused, text),
    suggestions: [{ label, line: first.line }, ...others],
    remarks: [...new Set(choices.remarks)],
  };
}

function readOnce(
  command: Command,
  typed: string,
  choices: Choices,
  hasTable: boolean,
): (Pick<Reading, "line"> & Partial<Reading>) | undefined {
  const formula = formulaReading(typed, choices);
  if (formula) return { ...formula, isFormula: true };
  const question = typed.replace(/^\s*\/?rate\b/i, (name) => " ".repeat(name.length));
  const single = command === "rate" && !hasTable && (lookUpLine(question) ?? securityLine(question, choices));
  if (single) return { line: single };
  if (!mayHoldFigures(typed)) return undefined;
  const { options, rest: text } = takeOwnOptions(typed);
  const cursor = cursorOn(text);
  const words = wordsOf(cursor, choices);
  const before = choices.unused.length;
  const keyed = calculatorLine(command, words, choices);
  if (keyed) return { line: spaced([keyed, ...options]), isFormula: true };
  choices.unused.length = before;

  const sentence = new Sentence(withNumbering(corrected(partsOf(words, text, choices), text, choices)), text, choices);
  const percentages = new Percentages(sentence);
  const taken = new Set(percentages.all.map(({ at }) => at));
  const money = sentence.places(
    (part, at) =>
      part.kind === "figure" &&
      !taken.has(at) &&
      !["debt", "equity", "preferred", "loan"].includes(sentence.roleOf(at) ?? ""),
  );
  const isModel = command === "rate" && percentages.has("rf", "erp", "beta", "re", "rd");
  const isOfRate =
    isModel || money.length === 0
      ? !hasTable && !percentages.has("multiple") && (command === "rate" || percentages.has("beta", "rd", "re"))
      : command === "rate" &&
        money.length === 2 &&
        !sentence.parts.some(({ kind }) => kind === "frequency") &&
        percentages.all.length === 0;
  const line = isOfRate
    ? rateLine(sentence, percentages)
    : projectLine(command, sentence, percentages, cursor.currency, hasTable);
  // A project's return is not the cost of debt or of equity that was asked for.
  if (
    command === "rate" &&
    !isOfRate &&
    sentence.parts.some((part) => part.kind === "label" && isAmong(COSTS, part.role))
  )
    return undefined;
  sentence.finish();
  // Arithmetic that is left over would change every figure.
  const isSum = choices.unused.some(({ start, end }) => /[\^÷]|^\*$/.test(text.slice(start, end)));
  return line === undefined || isSum ? undefined : { line: spaced([line, ...options]) };
}

/** As typed, with neighbours as one. */
function joined(spans: readonly Span[], text: string): string[] {
  const merged: Span[] = [];
  for (const span of spans.toSorted((first, second) => first.start - second.start)) {
    const last = merged.at(-1);
    if (last && span.start <= last.end + 1) last.end = Math.max(last.end, span.end);
    else merged.push({ ...span });
  }
  return merged.map(({ start, end }) => text.slice(start, end));
}
