/**
 * Patterns over tokens. Commas separate alternative patterns, and spaces separate their steps. In a step:
 *
 *   a|b     either word             save~    the word with its regular endings
 *   step?   it may be left out      NUMBER   a class of tokens, from the table below
 *   step*   up to three times       <today>  a token of that kind, flag, role or question
 *   !step   it must not come next   &step    it must come next, and is left for another pattern
 */
import { FREQUENCY_MONTHS, type Months, PER_MONTHS, UNIT_MONTHS } from "../lexicon/periods.js";
import { isMoney, isName, LARGEST_BARE_RATE, type Meaning, type Token, type TokenOf } from "./tokens.js";
import type { Trace } from "./trace.js";

export interface Match {
  tokens: Token[];
  figures: TokenOf<"figure">[];
  /** The figures' values, or else the ordinals. */
  numbers: number[];
  /** The length of the last time unit in the match, or 0 if it has none. */
  unit: Months;
  /** Every token of the text. */
  all: readonly Token[];
}

type Product = Meaning | Meaning[];
/** A function may return undefined to decline the match, so that a shorter pattern can apply. */
export type Rewrite = readonly [patterns: string, product: Product | ((match: Match) => Product | undefined)];
/** Keyed by the rule's name. */
export type Rewrites = Readonly<Record<string, readonly Rewrite[]>>;

interface Step {
  words: Set<string>;
  classes: ((token: Token) => boolean)[];
  optional: boolean;
  /** Set on a lookahead step: true if the next token must fit, and false if it must not. */
  ahead?: boolean;
  /** Whether the end of the text fits too. */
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
  LARGE: (token) => isMoney(token) && token.value > LARGEST_BARE_RATE,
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
/** Names for the marks that cannot be written literally, because the pattern syntax uses them. */
const MARKS: Readonly<Record<string, string>> = { COMMA: ",", NEWLINE: "\n", BAR: "|", QUESTION: "?", BANG: "!" };

function tokenTests(name: string): ((token: Token) => boolean)[] {
  if (Object.hasOwn(CLASSES, name)) return [CLASSES[name]];
  const tag = /^<(\w+)>$/.exec(name)?.[1];
  const tags = (token: Token): unknown[] => [
    token.kind,
    "flag" in token ? token.flag : "role" in token ? token.role : "ask" in token && token.ask,
  ];
  return tag ? [(token) => tags(token).includes(tag)] : [];
}

function inflections(word: string): string[] {
  if (word.length === 1 || !word.endsWith("~")) return [MARKS[word] ?? word];
  const [root, stem] = [word.slice(0, -1), word.replace(/e?~$/, "")];
  return [root, `${root}s`, `${stem}ed`, `${stem}ing`];
}

function parseStep(text: string): Step[] {
  const [, look, body, repeat] = /^([!&](?=.))?(.+?)([?*])?$/s.exec(text) ?? [];
  const options = body.split("|");
  const step: Step = {
    words: new Set(options.filter((option) => tokenTests(option).length === 0).flatMap(inflections)),
    classes: options.flatMap(tokenTests),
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
    .map((pattern) => pattern.trim().split(/\s+/).flatMap(parseStep));
}

function fits({ words, classes, orEnd }: Step, token: Token | undefined): boolean {
  return token ? words.has(token.text) || classes.some((test) => test(token)) : orEnd;
}

/** Returns the index after the longest match of the steps from `index` on, or −1 if they do not match. */
function matchEnd(steps: readonly Step[], index: number, tokens: readonly Token[], at: number): number {
  if (index === steps.length) return at;
  const step = steps[index];
  const isFit = fits(step, tokens[at]);
  if (step.ahead !== undefined) return isFit === step.ahead ? matchEnd(steps, index + 1, tokens, at) : -1;
  const taken = isFit ? matchEnd(steps, index + 1, tokens, at + 1) : -1;
  return step.optional ? Math.max(taken, matchEnd(steps, index + 1, tokens, at)) : taken;
}

function matchBetween(all: readonly Token[], from: number, to: number): Match {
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

/** Tries the patterns in order, and returns the first match. */
export function searchTokens(patterns: string, tokens: readonly Token[]): Match | undefined {
  for (const steps of compile(patterns))
    for (let at = 0; at < tokens.length; at++) {
      const end = matchEnd(steps, 0, tokens, at);
      if (end > at) return matchBetween(tokens, at, end);
    }
  return undefined;
}

/** Every literal word in the rules' patterns. */
export function wordsIn(rules: Rewrites): string[] {
  const steps = Object.values(rules).flatMap((rewrites) => rewrites.flatMap(([patterns]) => compile(patterns).flat()));
  return steps.flatMap(({ words }) => [...words]);
}

/** Replaces each match with its rule's product. The longest match wins, and a tie goes to the rule listed first. */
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
      // A product that is one of the matched tokens keeps its own span and text.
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
      const end = matchEnd(steps, 0, tokens, at);
      if (end <= (longest?.end ?? at)) continue;
      const made = typeof product === "function" ? product(matchBetween(tokens, at, end)) : product;
      if (made) longest = { rule, end, meanings: [made].flat() };
    }
    return longest;
  }
}
