/** Reads a financial calculator's keystrokes: N, I/Y, PV, PMT and FV; or CF0, C01 and F01; or CFj and Nj. */
import { shiftDecimal } from "../lexicon/digits.js";
import { byWord, lookUp } from "../lexicon/table.js";
import type { Span } from "../request/offer.js";
import type { Command } from "../request/request.js";
import { spaced } from "../text/words.js";
import type { Choices } from "./choices.js";
import { amountWords, percentWords, signedAmount } from "./line-words.js";
import { type TimeValue, timeValueLine } from "./time-value.js";
import type { Figure, Word } from "./words.js";

const KEYS = byWord([
  ["periods", "n nper years periods"],
  ["rate", "i/y i/yr i iy r rate interest"],
  ["present", "pv"],
  ["payment", "pmt"],
  ["future", "fv"],
  ["perYear", "p/y p/yr"],
  ["compoundings", "c/y"],
  ["first", "cfo"],
  ["flow", "cfj"],
  ["count", "nj"],
  ["npv", "npv"],
  ["irr", "irr"],
]);

const TIME_VALUE_KEYS = ["rate", "periods", "present", "payment", "future"] as const;
type TimeValueKey = (typeof TIME_VALUE_KEYS)[number];

const BEGIN_MODE = ["bgn", "begin", "beg"];
const FILLER =
  ": , ; . % ? \n | / -> ( ) cpt compute solve find for calculate what is the and mode end g f enter yr yrs year".split(
    " ",
  );

/** A bare rate below this is a fraction: `i=0.08` is 8%, but `i=0.5` is 0.5%. */
const SMALLEST_BARE_PERCENTAGE = 0.3;

interface Keystroke extends Word {
  key?: string;
}

interface Entry {
  key: string;
  /** As typed, so 8% is 8. A key with no value is one that the user wants computed. */
  value?: number;
  /** The value was typed with a percent sign, or under a key that always takes a percentage. */
  isPercent?: boolean;
  /** Where the value stands in the text. */
  span?: Span;
}

/** Returns undefined unless every word is calculator input. Other text is left for the sentence rules. */
export function calculatorLine(command: Command, words: readonly Word[], choices: Choices): string | undefined {
  const has = (...texts: string[]): boolean => words.some(({ text }) => texts.includes(text));
  const isCashFlowList = has("cfj") || words.some((word, at) => isCashFlowKey(word, words[at + 1]));
  const telltaleKeys = [has("pv"), has("pmt"), has("fv"), has("i/y", "i/yr", "cpt")].filter(Boolean);
  if (!isCashFlowList && telltaleKeys.length < 2) return undefined;

  const startsWithFigure = words.find(({ text }) => !FILLER.includes(text))?.figure;
  const entries = (startsWithFigure ? valueFirstEntries : keyFirstEntries)(keystrokesIn(words));
  if (!entries) return undefined;
  for (const { span } of unusedEntries(entries, isCashFlowList)) if (span) choices.stop(span);
  return isCashFlowList ? cashFlowLine(command, entries) : timeValueKeysLine(entries, has(...BEGIN_MODE), choices);
}

/** The number that touches a word, as the 1 of `C01` does. */
function attachedNumber(word: Word, next: Word | undefined): number | undefined {
  return word.end === next?.start ? next.figure?.value : undefined;
}

/** Matches `C01` and `F01`, whose numbers have two digits. */
function isCashFlowKey(word: Word, next: Word): boolean {
  return ["c", "f"].includes(word.text) && attachedNumber(word, next) !== undefined && next.end - next.start === 2;
}

/** Names the keys, joins each numbered key to its number, and drops filler. */
function keystrokesIn(words: readonly Word[]): Keystroke[] {
  const keystrokes: Keystroke[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    const number = ["cf", "c", "f"].includes(word.text) ? attachedNumber(word, words[at + 1]) : undefined;
    if (number !== undefined) {
      keystrokes.push({ ...word, key: numberedKey(word.text, number) });
      at++;
    } else if (!FILLER.includes(word.text) && !BEGIN_MODE.includes(word.text))
      keystrokes.push({ ...word, key: lookUp(KEYS, word.text) });
  }
  return keystrokes;
}

function numberedKey(letters: string, number: number): string {
  if (letters === "f") return "count";
  return number === 0 ? "first" : "flow";
}

function addEntry(entries: Entry[], key: string, text: string): Entry {
  const entry = { key, isPercent: text.startsWith("i/") };
  // In "N = 5 years", the last word is a unit and not a second key.
  if (text !== "years" || entries.at(-1)?.key !== "periods") entries.push(entry);
  return entry;
}

function setValue(entry: Entry, { value, percent, start, end }: Figure & Span): void {
  entry.span = { start, end };
  entry.value = percent ? shiftDecimal(value, 2) : value;
  entry.isPercent ||= percent;
}

/** Reads `N=10 PV=-1000`. Returns undefined at a word that does not fit. */
function keyFirstEntries(keystrokes: readonly Keystroke[]): Entry[] | undefined {
  const entries: Entry[] = [];
  for (const { key, text, figure, start, end } of keystrokes) {
    const last = entries.at(-1);
    if (key) addEntry(entries, key, text);
    else if (figure && last && last.value === undefined) setValue(last, { ...figure, start, end });
    else return undefined;
  }
  return entries;
}

/** Reads `10 N 1000 CHS PV`, where CHS changes the sign. Returns undefined at a word that does not fit. */
function valueFirstEntries(keystrokes: readonly Keystroke[]): Entry[] | undefined {
  const entries: Entry[] = [];
  let pending: (Figure & Span) | undefined;
  for (const { key, text, figure, start, end } of keystrokes) {
    if (key) {
      const entry = addEntry(entries, key, text);
      if (pending) setValue(entry, pending);
      pending = undefined;
    } else if (figure && !pending) pending = { ...figure, start, end };
    else if (text === "chs" && pending?.value) pending = { ...pending, value: -pending.value };
    else return undefined;
  }
  if (pending) setValue(addEntry(entries, "none", ""), pending);
  return entries;
}

/** The values that the line leaves out: those with no key, a key for the other kind of problem, or a repeated key. */
function unusedEntries(entries: readonly Entry[], isCashFlowList: boolean): Entry[] {
  const usable = isCashFlowList ? ["first", "rate"] : [...TIME_VALUE_KEYS, "perYear", "compoundings"];
  return entries.filter(({ key, value }) => {
    if (isCashFlowList && (key === "flow" || key === "count")) return false;
    // `NPV=0` asks for the IRR, and `PMT=0` or `P/Y=1` is the default.
    if (!usable.includes(key)) return Boolean(value) && !(key === "perYear" && value === 1);
    return value !== undefined && value !== givenEntry(entries, key)?.value;
  });
}

function givenEntry(entries: readonly Entry[], key: string): Entry | undefined {
  return entries.find((entry) => entry.key === key && entry.value !== undefined);
}

function isAsked(entries: readonly Entry[], key: string): boolean {
  return entries.some((entry) => entry.key === key && entry.value === undefined);
}

/** The rate as a fraction. */
function givenRate(entries: readonly Entry[]): number | undefined {
  const { value, isPercent } = givenEntry(entries, "rate") ?? {};
  if (value === undefined) return undefined;
  return isPercent || Math.abs(value) >= SMALLEST_BARE_PERCENTAGE ? shiftDecimal(value, -2) : value;
}

function cashFlowLine(command: Command, entries: readonly Entry[]): string {
  const rate = givenRate(entries);
  const wantsIrr = isAsked(entries, "irr") || (command === "irr" && !isAsked(entries, "npv"));
  return spaced([
    wantsIrr ? "/irr" : "/npv",
    signedAmount(givenEntry(entries, "first")?.value ?? 0),
    ...entries.map(({ key, value = 0 }) => (key === "flow" ? amountWords(value) : key === "count" && `x${value}`)),
    rate !== undefined && `@${percentWords(rate)}`,
  ]);
}

/** An amount that is not given counts as zero, but the rate and the number of periods have no default. */
const isRequired = (key: TimeValueKey): boolean => key === "rate" || key === "periods";

/** The key to solve for: the one that was asked, or else one that is missing. */
function unknownKey(entries: readonly Entry[], choices: Choices): TimeValueKey | undefined {
  const missing = TIME_VALUE_KEYS.filter((key) => !givenEntry(entries, key));
  const pick = (): number =>
    choices.pick(
      "Which figure do you want?",
      ...missing.map((key) => `The ${key === "payment" ? key : `${key} value`}`),
    );
  const unknown =
    missing.find((key) => isAsked(entries, key)) ??
    missing[missing.length === 1 || isRequired(missing[0]) ? 0 : pick()];
  return missing.some((key) => key !== unknown && isRequired(key)) ? undefined : unknown;
}

function timeValueKeysLine(entries: readonly Entry[], due: boolean, choices: Choices): string | undefined {
  const perYear = givenEntry(entries, "perYear")?.value ?? 1;
  if ((givenEntry(entries, "compoundings")?.value ?? perYear) !== perYear) return undefined;
  const unknown = unknownKey(entries, choices);
  if (!unknown) return undefined;

  const figures: TimeValue = { perYear, due };
  for (const key of TIME_VALUE_KEYS) figures[key] = givenEntry(entries, key)?.value ?? 0;
  figures.rate = givenRate(entries);
  figures[unknown] = undefined;
  const { present = 0, payment = 0, future = 0 } = figures;
  if (isRequired(unknown) && Math.min(present, payment, future) >= 0) {
    choices.guess("A calculator needs money out to be negative, so I took the present value to be paid out.");
    figures.present = -present;
  }
  return timeValueLine(figures, payment + future < 0);
}
