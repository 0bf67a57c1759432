/**
 * Patterns over tokens. Commas part alternative patterns, and spaces part their steps. In a step:
 *
 *   a|b     either word             save~    the word with its regular endings
 *   step?   it may be left out      NUMBER   a class of tokens, from the table below
 *   step*   up to three times       <today>  a token of that kind, flag, role or question
 *   !step   it must not come next   &step    it must come next, and is left for another pattern
 */
import { FREQUENCY_MONTHS, type Months, PER_MONTHS, UNIT_MONTHS } from "../lexicon/periods.js";
import { isMoney, isName, type Meaning, type Token, type TokenOf } from "./tokens.js";
import type { Trace } from "./trace.js";

export interface Match {
  tokens: Token[];
  figures: TokenOf<"figure">[];
  /** The figures' values, or else the ordinals. */
  numbers: number[];
  /** Of the last word for a length of time. */
  unit: Months;
  /** The whole text's. */
  all: readonly Token[];
}

type Product = Meaning | Meaning[];
/** A function may decline, so that a shorter pattern applies. */
export type Rewrite = readonly [patterns: string, product: Product | ((match: Match) => Product | undefined)];
/** By the rule's name. */
export type Rewrites = Readonly<Record<string, readonly Rewrite[]>>;

interface Step {
  words: Set<string>;
  classes: ((token: Token) => boolean)[];
  optional: boolean;
  /** For a step that only looks at the next token: whether that must fit. */
  ahead?: boolean;
  /** The end of the text fits too. */
  orEnd: boolean;
}

interface Pattern {
  rule: string;
  steps: Step[];
  product: Rewrite[1];
}

const plainValue = (token: Token): number => (token.kind === "figure" && token.plain ? token.value : Number.NaN);
const isUnit = ({ text }: Token): boolean => Object.hasOwn(UNIT_MONTHS, text);

const CLASSES: Readonly<Record<string, (token: Token) => boolean>> = {
  COUNT: (token) => plainValue(token) <= 1200,
  SMALL: (token) => Number.isInteger(plainValue(token)) && plainValue(token) <= 100,
  YEAR: (token) =>
    Number.isInteger(plainValue(token)) && Math.abs(plainValue(token) - 2020) <= 80 && token.end - token.start === 4,
  NUMBER: isMoney,
  LARGE: (token) => isMoney(token) && token.value > 60,
  PERCENT: (token) => token.kind === "figure" && token.percent,
  NTH: (token) => token.kind === "word" && token.ordinal !== undefined,
  DATE: (token) => token.kind === "word" && token.date !== undefined,
  NAME: isName,
  UNIT: isUnit,
  ONE_UNIT: (token) => isUnit(token) && !token.text.endsWith("s"),
  UNITS: (token) => isUnit(token) && token.text.endsWith("s"),
  OFTEN: ({ text }) => Object.hasOwn(FREQUENCY_MONTHS, text),
  PER_UNIT: ({ text }) => Object.hasOwn(PER_MONTHS, text),
  END: ({ text }) => [",", ";", ".", "?", "\n", "and", "then"].includes(text),
};
/** Those that the pattern language uses itself. */
const MARKS: Readonly<Record<string, string>> = { COMMA: ",", NEWLINE: "\n", BAR: "|", QUESTION: "?", BANG: "!" };

function classOf(name: string): ((token: Token) => boolean)[] {
  if (Object.hasOwn(CLASSES, name)) return [CLASSES[name]];
  const tag = /^<(\w+)>$/.exec(name)?.[1];
  const tagsOf = (token: Token): unknown[] => [
    token.kind,
    "flag" in token ? token.flag : "role" in token ? token.role : "ask" in token && token.ask,
  ];
  return tag ? [(token) => tagsOf(token).includes(tag)] : [];
}

function formsOf(word: string): string[] {
  if (word.length === 1 || !word.endsWith("~")) return [MARKS[word] ?? word];
  const [root, stem] = [word.slice(0, -1), word.replace(/e?~$/, "")];
  return [root, `${root}s`, `${stem}ed`, `${stem}ing`];
}

function stepsOf(text: string): Step[] {
  const [, look, body, repeat] = /^([!&](?=.))?(.+?)([?*])?$/s.exec(text) ?? [];
  const options = body.split("|");
  const step: Step = {
    words: new Set(options.filter((option) => classOf(option).length === 0).flatMap(formsOf)),
    classes: options.flatMap(classOf),
    optional: repeat !== undefined,
    ahead: look === undefined ? undefined : look === "&",
    orEnd: options.includes("END"),
  };
  return repeat === "*" ? [step, step, step] : [step];
}

function compile(patterns: string): Step[][] {
  return patterns
    .replace(/\|\s+/g, "|")
    .split(/,\s+/)
    .map((pattern) => pattern.trim().split(/\s+/).flatMap(stepsOf));
}

function fits({ words, classes, orEnd }: Step, token: Token | undefined): boolean {
  return token ? words.has(token.text) || classes.some((test) => test(token)) : orEnd;
}

/** The place after the longest match, or −1. */
function endOf(steps: readonly Step[], index: number, tokens: readonly Token[], at: number): number {
  if (index === steps.length) return at;
  const step = steps[index];
  const isFit = fits(step, tokens[at]);
  if (step.ahead !== undefined) return isFit === step.ahead ? endOf(steps, index + 1, tokens, at) : -1;
  const taken = isFit ? endOf(steps, index + 1, tokens, at + 1) : -1;
  return step.optional ? Math.max(taken, endOf(steps, index + 1, tokens, at)) : taken;
}

function matchOf(all: readonly Token[], from: number, to: number): Match {
  const tokens = all.slice(from, to);
  // In "the first one in year 2", "one" is no number.
  const figures = tokens.filter(
    (token, at): token is TokenOf<"figure"> =>
      token.kind === "figure" && !(token.text === "one" && tokens[at - 1]?.text === "first"),
  );
  const ordinals = tokens.flatMap((token) => (token.kind === "word" && token.ordinal) || []);
  const numbers = figures.length > 0 ? figures.map(({ value }) => value) : ordinals;
  return { tokens, figures, numbers, unit: UNIT_MONTHS[tokens.findLast(isUnit)?.text ?? "period"], all };
}

/** The first match of the first of those patterns that has one. */
export function search(patterns: string, tokens: readonly Token[]): Match | undefined {
  for (const steps of compile(patterns))
    for (let at = 0; at < tokens.length; at++) {
      const end = endOf(steps, 0, tokens, at);
      if (end > at) return matchOf(tokens, at, end);
    }
  return undefined;
}

/** Every word that those rules spell out. */
export function wordsIn(rules: Rewrites): string[] {
  const steps = Object.values(rules).flatMap((rewrites) => rewrites.flatMap(([patterns]) => compile(patterns).flat()));
  return steps.flatMap(({ words }) => [...words]);
}

/** Puts each rule's product in place of its pattern: the longest that fits, and of two as long, the one listed first. */
export class Rewriter {
  private compiled: Pattern[] | undefined;

  constructor(private readonly rules: Rewrites) {}

  /** Compiled on first use, since a valid line needs none of them. */
  private get patterns(): Pattern[] {
    this.compiled ??= Object.entries(this.rules).flatMap(([rule, rewrites]) =>
      rewrites.flatMap(([patterns, product]) => compile(patterns).map((steps) => ({ rule, steps, product }))),
    );
    return this.compiled;
  }

  rewrite(tokens: readonly Token[], trace: Trace): Token[] {
    const rewritten: Token[] = [];
    for (let at = 0; at < tokens.length; ) {
      const found = this.longestAt(tokens, at);
      const taken = tokens.slice(at, found?.end ?? at + 1);
      const whole = { start: taken[0].start, end: taken[taken.length - 1].end };
      const text = taken.map((token) => token.text).join(" ");
      if (found) trace.note(found.rule, whole);
      // A token that is handed on keeps its own place in the text.
      rewritten.push(...(found ? found.meanings.map((meaning) => ({ ...whole, text, ...meaning })) : taken));
      at += taken.length;
    }
    return rewritten;
  }

  private longestAt(
    tokens: readonly Token[],
    at: number,
  ): { rule: string; end: number; meanings: Meaning[] } | undefined {
    let longest: ReturnType<Rewriter["longestAt"]>;
    for (const { rule, steps, product } of this.patterns) {
      const end = endOf(steps, 0, tokens, at);
      if (end <= (longest?.end ?? at)) continue;
      const made = typeof product === "function" ? product(matchOf(tokens, at, end)) : product;
      if (made) longest = { rule, end, meanings: [made].flat() };
    }
    return longest;
  }
}
