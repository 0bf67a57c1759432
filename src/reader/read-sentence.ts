/**
 * The reader's entry point, which turns what people say into a line of the language. It is given only text that the
 * parser has refused. docs/language.md says what it understands.
 */
import { OPTIONS } from "../conventions/all-conventions.js";
import { restoreTypedText } from "../language/scan/text.js";
import { isForeign } from "../lexicon/prose/nouns.js";
import type { Span, Suggestion } from "../request/offer.js";
import { attempt, Refusal } from "../request/refusal.js";
import type { Command } from "../request/request.js";
import { spaced } from "../text/words.js";
import { calculatorLine } from "./calculator.js";
import { Choices } from "./choices.js";
import { comparisonLine, splitOptions } from "./comparison.js";
import { formulaReading } from "./formulas/read-formula.js";
import { tieLabels } from "./labelling.js";
import { reportLeftovers } from "./leftovers.js";
import { withNumbering } from "./numbering.js";
import { Percentages } from "./percentages.js";
import { phraseTokens, wordTokens } from "./phrases/phrase-tokens.js";
import { rateAndOptionWords, readStory, storyWords } from "./project/read-project.js";
import { lookUpLine } from "./rate/published.js";
import { rateLine } from "./rate/rate-line.js";
import { SECURITY_RULES, Slots } from "./rate/securities.js";
import { Sentence } from "./sentence.js";
import { isAmong, isLabel, isMoney, isName, type Token } from "./tokens.js";
import { type Rules, type Step, Trace } from "./trace.js";
import { cursorOn, scanSentence } from "./words.js";

/** What one run of the reader made of a text. */
interface Outcome {
  /** Starts with the command's name. Undefined if the words make no line. */
  line: string | undefined;
  /** The text is a formula or calculator input, which has only one meaning. */
  isFormula?: boolean;
  /** For an `NPV()` with the outlay inside it: the line that puts that outlay today, and not a period later. */
  fromToday?: string;
  /** The text has English words that say what a figure is, or when it comes. */
  isWorded?: boolean;
  isForeign?: boolean;
  /** A present value was asked for, so the flows need not run both ways. */
  asksWorth?: boolean;
}

export interface Reading extends Outcome, Pick<Choices, "guesses" | "remarks"> {
  questions: string[];
  /** The likeliest line, and the others that the questions lead to. */
  suggestions: Suggestion[];
  /** The unclaimed words, as typed. Those in `stops` make the text unreadable, and those in `unknown` do not. */
  unknown: string[];
  stops: string[];
  /** Which rule claimed which words, in the order that they ran. */
  trace: Step[];
}

const LONGEST_SENTENCE = 4000;
const MOST_FORKS = 3;
const FEWEST_FOREIGN_WORDS = 4;

/**
 * The language's own options that no sentence has words for, such as `losses=carry`. They pass into the line as typed.
 */
const OWN_KEYS = [...Object.keys(OPTIONS).filter((key) => OPTIONS[key].spelling ?? OPTIONS[key].fixed), "industry"];
const OWN_OPTION = new RegExp(`(?<![\\w-])(${OWN_KEYS.join("|")}) ?= ?([\\w:%-]+(?:\\.\\d+%?)?)`, "gi");

/** Slack's emoji, the stars of bold text, and the numbers of a list's items. */
const DECORATION =
  /(?<=^|\s):[a-z][\w+-]*:(?=\s|$)|(?<=^|\s)\*(?=\p{L}[^*\n]*\*)|(?<=\*\p{L}[^*\n]{0,60})\*|(?<=^|\n)\d[.)](?= \p{L})|\(\d\)(?= \p{Lu})/gu;

export function mayHoldFigures(text: string): boolean {
  return /\d|double|triple|hundred|thousand|million|grand\b|lakh/i.test(text);
}

/**
 * Returns undefined if the text is too long, has no figures, or has an invalid figure or date. With a table, the text
 * may give only a rate and options. Throws a Refusal for a formula that refers to cells.
 */
export function readSentence(command: Command, typed: string, hasTable = false): Reading | undefined {
  const text = restoreTypedText(typed);
  if (text.length > LONGEST_SENTENCE || !(mayHoldFigures(text) || command === "rate" || hasTable)) return undefined;
  const [choices, trace] = [new Choices(), new Trace()];
  const made = attempt(() => readOnce(command, text, choices, trace, hasTable));
  // Of the reader's own refusals, only this one is more helpful than the parser's.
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
    unknown: spanTexts(choices.unknown, text),
    stops: spanTexts(choices.stops, text),
    trace: trace.steps,
  };
}

/** Blanks out decoration and the language's own options. Spaces replace them, so that every span stays valid. */
function setAsideOptions(typed: string): { text: string; options: string[] } {
  const options: string[] = [];
  const text = typed
    .replace(DECORATION, (marks) => " ".repeat(marks.length))
    .replace(OWN_OPTION, (whole, key: string, value: string) => {
      // In "losses = 5000" or "depreciation = 20k", the key is a label.
      if (!OPTIONS[key.toLowerCase()]?.fixed && /^\d/.test(value)) return whole;
      options.push(`${key}=${value}`);
      return " ".repeat(whole.length);
    });
  return { text, options };
}

function readOnce(command: Command, typed: string, choices: Choices, trace: Trace, hasTable: boolean): Outcome {
  const formula = formulaReading(typed, choices);
  if (formula) return { ...formula, isFormula: true };
  const lookUp = command === "rate" && lookUpLine(typed);
  if (lookUp) return { line: lookUp, isWorded: true };

  const { text, options } = setAsideOptions(typed);
  const cursor = cursorOn(text);
  const words = scanSentence(cursor, choices);
  const keyed = calculatorLine(command, words, choices);
  // If a figure stops the keystrokes, `isWorded` makes the refusal name that figure, and not a key.
  if (keyed) return { line: spaced([keyed, ...options]), isFormula: true, isWorded: choices.stops.length > 0 };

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
  // If the text is only bare figures, a stray word is more likely a mistake than a name.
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
  const options = command === "rate" || hasTable ? undefined : splitOptions(whole);
  if (options) {
    const stories = options.map((tokens) =>
      readStory("npv", ...labelled(new Sentence(tokens, source, choices, trace)), true),
    );
    return stories.every((story) => story !== undefined) ? comparisonLine(stories, currency) : undefined;
  }
  const [sentence, percentages] = labelled(whole);
  if (!hasTable && isAboutRate(command, sentence, percentages)) return rateLine(sentence, percentages);
  // If a cost of debt or equity was asked for, a project's return would be the wrong answer.
  const namesCostOfCapital = sentence.tokens.some((token) =>
    isLabel(token, "re", "rd", "rdAfterTax", "rp", "beta", "unlevered"),
  );
  if (command === "rate" && namesCostOfCapital) return undefined;
  const story = readStory(command, sentence, percentages);
  if (!story || (hasTable && story.amounts.length > 0)) return undefined;
  if (hasTable) return spaced([`/${story.command}`, rateAndOptionWords(story)]);
  const titles = sentence.all("title").slice(0, 1);
  trace.first(TITLE_RULES, titles);
  const words = storyWords(story, currency);
  return words && spaced([`/${story.command}`, ...titles.map((title) => sentence.typed(title)), words]);
}

function isAboutRate(command: Command, sentence: Sentence, percentages: Percentages): boolean {
  const isWeight = (token: Token): boolean => isAmong(["debt", "equity", "preferred", "loan"], sentence.roleOf(token));
  const money = sentence.tokens.filter((token) => isMoney(token) && !percentages.of(token) && !isWeight(token));
  if (money.length === 0 || (command === "rate" && percentages.has("rf", "erp", "beta", "re", "rd")))
    return !percentages.has("multiple") && (command === "rate" || percentages.has("beta", "rd", "re"));
  return command === "rate" && money.length === 2 && sentence.all("frequency").length + percentages.all.length === 0;
}

/** The text of each span, in order, with adjacent spans merged. */
export function spanTexts(spans: readonly Span[], text: string): string[] {
  const merged: Span[] = [];
  for (const { start, end } of spans.toSorted((first, second) => first.start - second.start)) {
    const last = merged.at(-1);
    if (last && start <= last.end + 1) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged.map(({ start, end }) => text.slice(start, end));
}
