/** Words to parts: at each place, the longest phrase that fits. Of two as long, the one listed first. */
import { quote } from "../../text/words.js";
import type { Choices } from "../choices.js";
import type { Meaning, Part } from "../parts.js";
import type { Word } from "../words/index.js";
import { LABEL_PHRASES } from "./labels.js";
import { OTHER_PHRASES, SKIPPED } from "./others.js";
import { CLASSES, type Matched, type Phrase, UNITS } from "./phrase.js";
import { respelt } from "./spelling.js";
import { TIME_PHRASES } from "./time.js";

/** `ahead` looks at the next word without taking it, and says whether that must fit. */
interface Step {
  words: Set<string>;
  classes: ((word: Word) => boolean)[];
  optional: boolean;
  ahead?: boolean;
  orEnd: boolean;
}

interface Pattern {
  steps: Step[];
  meaning: Phrase[1];
}

const MARKS: Readonly<Record<string, string>> = { COMMA: ",", NEWLINE: "\n", BAR: "|", QUESTION: "?", BANG: "!" };
const ENDINGS = [",", ";", ".", "?", "\n", "and", "then"];

interface Phrasebook {
  /** Those that may start with a word, in their listed order. */
  startingWith: (word: Word) => Pattern[];
  known: Set<string>;
  telling: string[];
}

let compiled: Phrasebook | undefined;

/** On first use, since a valid line needs none of it. */
function compile(): Phrasebook {
  const [telling, others] = [[...TIME_PHRASES, ...LABEL_PHRASES], OTHER_PHRASES].map((phrases) =>
    phrases.flatMap(([text, meaning]) =>
      text
        .replace(/\|\s+/g, "|")
        .split(/,\s+/)

        .map((pattern) => ({ steps: pattern.trim().split(/\s+/).map(stepOf), meaning })),
    ),
  );
  const wordsIn = (patterns: Pattern[]): string[] =>
    patterns.flatMap(({ steps }) => steps.flatMap(({ words }) => [...words]));
  const units = Object.keys(UNITS);
  const patterns = [...telling, ...others];
  const known = new Set([...wordsIn(patterns), ...units, ...SKIPPED]);
  const byFirstWord = new Map<string, Pattern[]>();
  const startingWith = ({ text }: Word): Pattern[] => {
    const first = known.has(text) ? text : "";
    const found = byFirstWord.get(first) ?? patterns.filter(({ steps }) => mayStart(steps, first));
    byFirstWord.set(first, found);
    return found;
  };
  return { startingWith, known, telling: [...new Set([...units, ...wordsIn(telling), "the", "what", "except"])] };
}

function mayStart(steps: readonly Step[], text: string): boolean {
  const opening = steps.slice(0, steps.findIndex(({ optional }) => !optional) + 1 || undefined);
  return opening.some(({ words, classes, ahead }) => words.has(text) || classes.length > 0 || ahead !== undefined);
}

function stepOf(text: string): Step {
  const optional = text.length > 1 && text.endsWith("?");
  const options = text.replace(/^!|(?<=.)\?$|_NEXT$/g, "").split("|");
  const formsOf = (word: string): string[] => {
    const [root, stem] = [word.slice(0, -1), word.replace(/e?~$/, "")];
    return word.length > 1 && word.endsWith("~")
      ? [root, `${root}s`, `${stem}ed`, `${stem}ing`]
      : [MARKS[word] ?? word];
  };
  return {
    words: new Set(
      text === "END" ? ENDINGS : options.filter((option) => !Object.hasOwn(CLASSES, option)).flatMap(formsOf),
    ),
    classes: options.flatMap((option) => (Object.hasOwn(CLASSES, option) ? CLASSES[option] : [])),
    optional,
    ahead: text.startsWith("!") ? false : text.endsWith("_NEXT") || text === "END" ? true : undefined,
    orEnd: text === "END",
  };
}

/** The place after the longest match, or −1. */
function endOf(steps: readonly Step[], index: number, words: readonly Word[], at: number): number {
  if (index === steps.length) return at;
  const { words: spellings, classes, optional, ahead, orEnd } = steps[index];
  const word = words[at];
  const fits = word ? spellings.has(word.text) || classes.some((test) => test(word)) : orEnd;
  if (ahead !== undefined) return fits === ahead ? endOf(steps, index + 1, words, at) : -1;
  const taken = fits ? endOf(steps, index + 1, words, at + 1) : -1;
  return optional ? Math.max(taken, endOf(steps, index + 1, words, at)) : taken;
}

function matchedIn(words: readonly Word[]): Matched {
  const unit = words.findLast(({ text }) => Object.hasOwn(UNITS, text));
  // "The first five years" counts five, and "the first one in year 2" counts two.
  const figures = words.flatMap(({ figure, text }, at) =>
    text === "one" && words[at - 1]?.text === "first" ? [] : (figure?.value ?? []),
  );
  const counted = figures.length > 0 ? figures : words.flatMap(({ ordinal }) => ordinal ?? []);
  return { numbers: counted, unit: unit ? UNITS[unit.text] : 0, date: words.find(({ date }) => date)?.date };
}

export function partsOf(given: readonly Word[], source: string, choices: Choices): Part[] {
  compiled ??= compile();
  const { startingWith, known, telling } = compiled;
  const spelt = given.map((word, at) => {
    // A mistyped option, as in `salvge=5k`, is the parser's to ask about.
    const isUnknown = /^\p{L}/u.test(word.text) && !word.figure && !known.has(word.text);
    if (isUnknown && source[word.end] === "=") choices.leaveOut(word);
    const meant = isUnknown && source[word.end] !== "=" && respelt(word.text, telling);
    if (meant) choices.remarks.push(`${quote(word.text)} was read as “${meant}”.`);
    return { ...word, text: meant || word.text, afterArticle: given[at - 1]?.text === "the" };
  });
  const words = spelt.filter(({ text }) => !SKIPPED.has(text));
  const parts: Part[] = [];
  for (let at = 0; at < words.length; ) {
    let [end, meaning]: [number, Phrase[1] | undefined] = [at, undefined];
    for (const pattern of startingWith(words[at])) {
      const reached = endOf(pattern.steps, 0, words, at);
      if (reached > end) [end, meaning] = [reached, pattern.meaning];
    }
    const taken = words.slice(at, Math.max(end, at + 1));
    const span = { start: words[at].start, end: taken[taken.length - 1].end };
    if (words[at].afterArticle) parts.push({ kind: "filler", leadsName: true, ...span });
    const meanings = typeof meaning === "function" ? meaning(matchedIn(taken)) : (meaning ?? alone(words[at]));
    for (const each of [meanings].flat()) parts.push({ ...each, ...span });
    at += taken.length;
  }
  return parts;
}

function alone({ text, figure, title }: Word): Meaning {
  if (figure) return text === "one" ? { kind: "filler", leadsName: true } : { kind: "figure", ...figure };
  if (title !== undefined) return { kind: "title", text: title };
  return /^\p{L}/u.test(text)
    ? { kind: "word", text }
    : /^\p{Extended_Pictographic}|^\p{M}/u.test(text)
      ? { kind: "filler" }
      : { kind: "qualifier" };
}
