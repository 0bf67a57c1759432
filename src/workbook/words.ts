/** Parses the words of `hurdle workbook` into a request. docs/spreadsheets.md lists them. */
import { Cursor } from "../language/scan/cursor.js";
import { readFigures, type TypedFigure } from "../language/scan/figure.js";
import { certainValue, quantityFromFigures } from "../language/scan/quantity.js";
import { simplify, unquote } from "../language/scan/text.js";
import { detectDecimalMark } from "../lexicon/decimal-mark.js";
import { LIMITS } from "../request/limits.js";
import type { Measure } from "../request/measure.js";
import { replacing, type Span } from "../request/offer.js";
import { Refusal } from "../request/refusal.js";
import { isUnknown, negate, type Quantity, quantityPoints } from "../request/request.js";
import { decimal } from "../text/numbers.js";
import { quote } from "../text/words.js";
import { inputMeant, outputMeant } from "./choosing.js";
import type { BookInput, LiveBook } from "./live-book.js";
import {
  FEWEST_TRIALS,
  inputFigures,
  isLevelInput,
  isNegativeInput,
  isSolvedFor,
  type Setting,
  type WorkbookRequest,
} from "./request.js";

/** A name, quoted or bare, and its operator. `simplify` has masked the text inside quotes with "·". */
const NAME = /("·*"|[^\s"=*+][^"=*]*?) *([*+-]?=) */y;
const SENSITIVITY = /(?:sensitivity|tornado)(?= |$)(?! *[*+-]?=)/iy;
const TEXT = /"·*"|\S+/y;
const HOWS: Readonly<Record<string, Setting["how"]>> = { "=": "set", "*=": "scale", "+=": "move", "-=": "move" };
const KEYWORDS = ["output", "target", "trials", "seed"] as const;
const LONGEST = 4000;
const MOST_SETTINGS = 50;
/** A new figure that differs from the old one by more than this factor may be in other units. */
const FAR = 20;

interface Word extends Span {
  name: string;
  nameSpan: Span;
  /** A name in quotes is never a keyword. */
  keyword?: (typeof KEYWORDS)[number];
  operator: string;
  text: string;
  /** Undefined if the value is not a figure, a range or a `?`. */
  figures?: TypedFigure[];
}

interface Scanned {
  cursor: Cursor;
  words: Word[];
  sensitivity: boolean;
}

function scanWords(source: string): Scanned {
  if (source.length > LONGEST) throw new Refusal("too-long", "Those words are past the limit of 4,000 characters.");
  const text = simplify(source);
  const cursor = new Cursor(source, text, detectDecimalMark(text));
  const scanned: Scanned = { cursor, words: [], sensitivity: false };
  while (cursor.take(/(?:[ ,]|and )*/y) && cursor.at < text.length) {
    if (cursor.take(SENSITIVITY)) scanned.sensitivity = true;
    else scanned.words.push(scanWord(cursor));
  }
  if (scanned.words.length > MOST_SETTINGS)
    throw new Refusal("too-long", `That is past the limit of ${MOST_SETTINGS} changes.`);
  return scanned;
}

function scanWord(cursor: Cursor): Word {
  const start = cursor.at;
  const [, typedName, operator] = cursor.take(NAME) ?? [];
  if (operator === undefined) {
    const cause = "changes no input. Write its label and a figure, as in `price=22`, `price=20..26` or `units*=0.9`.";
    throw cursor.refuse("unknown-word", { start, end: cursor.text.length }, cause);
  }
  const unquoted = (span: Span): string =>
    cursor.text[span.start] === '"' ? unquote(cursor.slice(span)) : cursor.slice(span);
  const nameSpan = { start, end: start + typedName.length };
  const keyword = KEYWORDS.find((each) => each === typedName.toLowerCase() && operator === "=");
  const valueStart = cursor.at;
  const isRatio = /^\S*%/.test(cursor.text.slice(valueStart, valueStart + 200));
  let figures = keyword === "output" ? undefined : readFigures(cursor, isRatio ? "ratio" : "amount");
  if (!figures || /[^ ,]/.test(cursor.text[cursor.at] ?? "")) {
    [cursor.at, figures] = [valueStart, undefined];
    if (!cursor.take(TEXT))
      throw cursor.refuse("missing-value", { start, end: valueStart }, "needs a figure after it.");
  }
  const text = unquoted({ start: valueStart, end: cursor.at });
  return { start, end: cursor.at, name: unquoted(nameSpan), nameSpan, keyword, operator, text, figures };
}

/** The value of `output=`, which is needed before the workbook is read. */
export function outputNamed(source: string): string | undefined {
  return scanWords(source).words.findLast(({ keyword }) => keyword === "output")?.text;
}

/** Throws a Refusal, whose suggestions lack the leading word `workbook`. */
export function parseWorkbookWords(live: LiveBook, source: string): WorkbookRequest {
  const { cursor, words, sensitivity } = scanWords(source);
  const keyed = (key: Word["keyword"]): Word | undefined => words.findLast(({ keyword }) => keyword === key);
  const certain = (word: Word | undefined, measure: Measure): number | undefined =>
    word && certainValue(cursor, figuresIn(cursor, word), measure, word);
  const named = keyed("output");
  const output = outputMeant(live, named?.text, (word) =>
    cursor.with(replacing(named ?? { start: 0, end: 0 }, `${word} `)),
  );
  const settings = words
    .filter(({ keyword }) => !keyword)
    .map((word) => parseSetting(cursor, word, inputMeant(live, cursor, word.name, word.nameSpan)));
  const unknowns = settings.filter(isSolvedFor);
  if (unknowns.length > 1) throw new Refusal("two-unknowns", "Only one input can be a `?`.");
  const target = keyed("target");
  if (target && unknowns.length === 0 && !sensitivity)
    throw cursor.refuse("conflict", target, "needs an input to solve for, as in `price=?`.");
  return {
    output,
    settings,
    sensitivity: sensitivity || undefined,
    target: certain(target, { unit: output.isRate ? "rate" : "amount" }),
    trials: certain(keyed("trials"), wholeNumber(FEWEST_TRIALS, LIMITS.trials)),
    seed: certain(keyed("seed"), wholeNumber(0, 2 ** 32 - 1)),
    notes: cursor.notes,
  };
}

function wholeNumber(least: number, most: number): Measure {
  const allows = (value: number): boolean => Number.isInteger(value) && value >= least && value <= most;
  return { unit: "number", bounds: { text: `a whole number from ${least} to ${decimal(most)}`, allows } };
}

function figuresIn(cursor: Cursor, word: Word): TypedFigure[] {
  if (!word.figures) throw cursor.refuse("bad-number", word, "needs a figure, a range or a `?`.");
  return word.figures;
}

function parseSetting(cursor: Cursor, word: Word, input: BookInput): Setting {
  const how = HOWS[word.operator];
  if (typeof input.values[0] !== "number") return { input, how: "set", value: textOrLogical(cursor, word, input) };
  const typed = typedQuantity(cursor, word, input);
  // No one figure can stand for a row of differing figures, so `=?` solves for a factor on them all.
  if (isUnknown(typed)) return { input, how: how === "set" && !isLevelInput(input) ? "scale" : how, value: typed };
  // An unsigned figure for a negative input is a size, so `cost+=5` and `cost-=5` make the cost larger and smaller.
  const keepsSign = how !== "scale" && isNegativeInput(input) && !figuresIn(cursor, word)[0].signed;
  const subtracts = word.operator === "-=";
  const value = keepsSign === subtracts ? typed : negate(typed);
  if (keepsSign && value !== 0)
    cursor.note("sign-kept", `Your workbook holds ${quote(input.label)} as a negative, so I kept its sign.`);
  if (how === "set") noteIfFar(cursor, input, value);
  return { input, how, value };
}

/** The figure, range or `?` after the operator, with the sign that was typed. */
function typedQuantity(cursor: Cursor, word: Word, input: BookInput): Quantity {
  const isScale = HOWS[word.operator] === "scale";
  const unit = !isScale && input.unit === "rate" ? "rate" : "number";
  // A scale may be typed as 90%, and so may a share whose cell is not formatted as one.
  const takesPercent = isScale || (unit === "number" && inputFigures(input).every((figure) => Math.abs(figure) <= 1));
  const figures = figuresIn(cursor, word).map((figure) => (takesPercent ? { ...figure, percent: false } : figure));
  const quantity = quantityFromFigures(cursor, figures, { unit }, word);
  if (typeof quantity === "object" && input.nature === "setting")
    throw cursor.refuse("bad-range", word, "picks or counts something, so it takes one figure. Try each in turn.");
  return quantity;
}

function textOrLogical(cursor: Cursor, word: Word, { values: [now], label }: BookInput): string | boolean {
  if (word.operator !== "=")
    throw cursor.refuse("bad-number", word, `cannot be done, since ${quote(label)} holds no figure.`);
  if (typeof now === "string") return word.text;
  if (!/^(?:true|false|yes|no|on|off|1|0)$/i.test(word.text))
    throw cursor.refuse("bad-number", word, "takes TRUE or FALSE.");
  return /^(?:true|yes|on|1)$/i.test(word.text);
}

function noteIfFar(cursor: Cursor, input: BookInput, value: Quantity): void {
  const now = Math.max(...inputFigures(input).map(Math.abs));
  const size = Math.max(...quantityPoints(value).map(Math.abs));
  if (now > 0 && size > 0 && input.nature !== "setting" && Math.max(size / now, now / size) > FAR)
    cursor.note(
      "far-from-workbook",
      `That is far from the ${decimal(now, 4)} that ${quote(input.label)} holds. Check the units: a workbook may be in thousands or millions.`,
    );
}
