/** What people say, as lines of the language. It is given only text that the parser has refused. docs/sentences.md says what it takes. */
import { OPTIONS } from "../conventions/all-conventions.js";
import { restore } from "../language/scan/text.js";
import { isForeign } from "../lexicon/prose/nouns.js";
import type { Span, Suggestion } from "../request/offer.js";
import { attempt, Refusal } from "../request/refusal.js";
import type { Command } from "../request/request.js";
import { spaced } from "../text/words.js";
import { calculatorLine } from "./calculator.js";
import { Choices } from "./choices.js";
import { comparisonLine, optionsIn } from "./comparison.js";
import { formulaReading } from "./formulas/read-formula.js";
import { tieLabels } from "./labelling.js";
import { reportLeftovers } from "./leftovers.js";
import { withNumbering } from "./numbering.js";
import { Percentages } from "./percentages.js";
import { phraseTokens, wordTokens } from "./phrases/phrase-tokens.js";
import { rateOf, storyOf, storyWords } from "./project/read-project.js";
import { lookUpLine } from "./rate/published.js";
import { rateLine } from "./rate/rate-line.js";
import { SECURITY_RULES, Slots } from "./rate/securities.js";
import { Sentence } from "./sentence.js";
import { isAmong, isLabel, isMoney, isName, type Token } from "./tokens.js";
import { type Rules, type Step, Trace } from "./trace.js";
import { cursorOn, wordsOf } from "./words.js";

/** What one run of the reader made of a text. */
interface Made {
  /** With its command's name. Undefined where the words make no line. */
  line: string | undefined;
  /** A formula or a calculator gives what its program gives, so its result is not in doubt. */
  isFormula?: boolean;
  /** The line that starts today, where the outlay stands inside `NPV()`. */
  fromToday?: string;
  /** It holds words of English that say what a figure is, or when it comes. */
  isWorded?: boolean;
  isForeign?: boolean;
  /** A present value was asked for, so the flows need not run both ways. */
  asksWorth?: boolean;
}

export interface Reading extends Made, Pick<Choices, "guesses" | "remarks"> {
  questions: string[];
  /** The likeliest line, and the others that the questions lead to. */
  suggestions: Suggestion[];
  /** As typed: the words that no rule claimed, and those of them that stop the reading. */
  unknown: string[];
  stops: string[];
  /** Which rule claimed which words, in the order that they ran. */
  trace: Step[];
}

const LONGEST_SENTENCE = 4000;
const MOST_FORKS = 3;
const FEWEST_FOREIGN_WORDS = 4;

/** The language's own options that no sentence has words for, such as `losses=carry`. They pass into the line as typed. */
const OWN_KEYS = [...Object.keys(OPTIONS).filter((key) => OPTIONS[key].spelling ?? OPTIONS[key].fixed), "industry"];
const OWN_OPTION = new RegExp(`(?<![\\w-])(${OWN_KEYS.join("|")}) ?= ?([\\w:%-]+(?:\\.\\d+%?)?)`, "gi");

/** Slack's emoji, the stars of bold text, and the numbers of a list's items. */
const DECORATION =
  /(?<=^|\s):[a-z][\w+-]*:(?=\s|$)|(?<=^|\s)\*(?=\p{L}[^*\n]*\*)|(?<=\*\p{L}[^*\n]{0,60})\*|(?<=^|\n)\d[.)](?= \p{L})|\(\d\)(?= \p{Lu})/gu;

export function mayHoldFigures(text: string): boolean {
  return /\d|double|triple|hundred|thousand|million|grand\b|lakh/i.test(text);
}

/** Undefined for a text that is too long, or has no figures, or holds a figure or a date that is none. With a table, it gives no flows. It may throw a Refusal. */
export function read(command: Command, typed: string, hasTable = false): Reading | undefined {
  const text = restore(typed);
  if (text.length > LONGEST_SENTENCE || !(mayHoldFigures(text) || command === "rate" || hasTable)) return undefined;
  const [choices, trace] = [new Choices(), new Trace()];
  const made = attempt(() => readOnce(command, text, choices, trace, hasTable));
  // Of the reader's own refusals, only that of a formula says more than the parser's.
  if (made instanceof Refusal && made.code === "cell-reference") throw made;
  if (made instanceof Refusal) return undefined;
  const forks = choices.forks.slice(0, MOST_FORKS);
  const others = forks.flatMap(({ question, labels }) =>
    labels.slice(1).map((label, at) => {
      const other = attempt(() =>
        readOnce(command, text, new Choices({ question, way: at + 1 }), new Trace(), hasTable),
      );
      return { label, line: other instanceof Refusal ? undefined : other.line };
    }),
  );
  const likeliest = { label: forks.map(({ labels }) => labels[0]).join(", ") || undefined, line: made.line };
  return {
    ...made,
    questions: forks.map(({ question }) => question),
    suggestions: [likeliest, ...others].flatMap(({ label, line }) => (line ? { label, line } : [])),
    guesses: choices.guesses,
    remarks: [...new Set(choices.remarks)],
    unknown: joined(choices.unknown, text),
    stops: joined(choices.stops, text),
    trace: trace.steps,
  };
}

function readOnce(command: Command, typed: string, choices: Choices, trace: Trace, hasTable: boolean): Made {
  const formula = formulaReading(typed, choices);
  if (formula) return { ...formula, isFormula: true };
  const lookUp = command === "rate" && lookUpLine(typed);
  if (lookUp) return { line: lookUp, isWorded: true };

  const options: string[] = [];
  // Spaces take their place, so that every other word stays where it was.
  const text = typed
    .replace(DECORATION, (marks) => " ".repeat(marks.length))
    .replace(OWN_OPTION, (whole, key: string, value: string) => {
      // In "losses = 5000" or "depreciation = 20k", the key is a label.
      if (!OPTIONS[key.toLowerCase()]?.fixed && /^\d/.test(value)) return whole;
      options.push(`${key}=${value}`);
      return " ".repeat(whole.length);
    });
  const cursor = cursorOn(text);
  const words = wordsOf(cursor, choices);
  const keyed = calculatorLine(command, words, choices);
  if (keyed) return { line: spaced([keyed, ...options]), isFormula: true };

  const plain = wordTokens(words, text, choices, trace);
  const slots = new Slots(plain, choices);
  const isSecurity = command === "rate" && trace.first(SECURITY_RULES, slots);
  const tokens = withNumbering(phraseTokens(isSecurity ? slots.rest : plain, trace), trace);
  const sentence = new Sentence(tokens, text, choices, trace);
  const line = isSecurity ? slots.line : sentenceLine(command, sentence, cursor.currency, hasTable);
  reportLeftovers(sentence);
  const isWorded =
    isSecurity ||
    (hasTable && (!mayHoldFigures(text) || tokens.some(({ kind }) => kind === "filler"))) ||
    tokens.some(({ kind, text }) => ["label", "frequency", "duration", "when", "ask"].includes(kind) && text !== "@");
  // Among bare figures, a word has nothing to name.
  if (!isWorded) for (const name of tokens.filter(isName)) choices.stop(name);
  return {
    line: line && spaced([line, ...options]),
    isWorded,
    isForeign: isForeignText(tokens),
    asksWorth: sentence.asks("npv") || sentence.all("label").some(({ role }) => role === "worth"),
  };
}

function isForeignText(tokens: readonly Token[]): boolean {
  const unknown = tokens.filter(({ kind }) => kind === "word");
  const known = tokens.filter(({ kind }) => !["word", "figure", "break"].includes(kind));
  return (
    unknown.some(({ text }) => isForeign(text)) ||
    (unknown.length >= FEWEST_FOREIGN_WORDS && unknown.length > 2 * known.length)
  );
}

export const TITLE_RULES: Rules<[Token[]]> = { "a title in quotes": (titles) => titles };

function labelled(sentence: Sentence): [Sentence, Percentages] {
  tieLabels(sentence);
  return [sentence, new Percentages(sentence)];
}

function sentenceLine(
  command: Command,
  whole: Sentence,
  currency: string | undefined,
  hasTable: boolean,
): string | undefined {
  const { source, choices, trace } = whole;
  const options = command === "rate" || hasTable ? undefined : optionsIn(whole);
  if (options) {
    const stories = options.map((tokens) =>
      storyOf("npv", ...labelled(new Sentence(tokens, source, choices, trace)), true),
    );
    return stories.every((story) => story !== undefined) ? comparisonLine(stories, currency) : undefined;
  }
  const [sentence, percentages] = labelled(whole);
  if (!hasTable && isOfRate(command, sentence, percentages)) return rateLine(sentence, percentages);
  // A project's return is not the cost of debt or of equity that was asked for.
  if (
    command === "rate" &&
    sentence.tokens.some((token) => isLabel(token, "re", "rd", "rdAfterTax", "rp", "beta", "unlevered"))
  )
    return undefined;
  const story = storyOf(command, sentence, percentages);
  if (!story) return undefined;
  if (hasTable)
    return story.amounts.length === 0 ? spaced([`/${story.command}`, rateOf(story, 12), ...story.options]) : undefined;
  const titles = sentence.all("title").slice(0, 1);
  trace.first(TITLE_RULES, titles);
  const words = storyWords(story, currency);
  return words && spaced([`/${story.command}`, ...titles.map((title) => sentence.typed(title)), words]);
}

function isOfRate(command: Command, sentence: Sentence, percentages: Percentages): boolean {
  const isWeight = (token: Token): boolean => isAmong(["debt", "equity", "preferred", "loan"], sentence.roleOf(token));
  const money = sentence.tokens.filter((token) => isMoney(token) && !percentages.of(token) && !isWeight(token));
  if (money.length === 0 || (command === "rate" && percentages.has("rf", "erp", "beta", "re", "rd")))
    return !percentages.has("multiple") && (command === "rate" || percentages.has("beta", "rd", "re"));
  return command === "rate" && money.length === 2 && sentence.all("frequency").length + percentages.all.length === 0;
}

/** As typed, with neighbours as one. */
export function joined(spans: readonly Span[], text: string): string[] {
  const merged: Span[] = [];
  for (const { start, end } of spans.toSorted((first, second) => first.start - second.start)) {
    const last = merged.at(-1);
    if (last && start <= last.end + 1) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged.map(({ start, end }) => text.slice(start, end));
}
