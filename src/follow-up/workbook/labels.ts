/** Finds a workbook's labels in a reply. */

import type { Span } from "../../request/offer.js";
import type { BookInput } from "../../workbook/live-book.js";
import { withoutBrackets, wordsOfLabel } from "../../workbook/naming.js";
import { CHAT, DOWN, UP } from "../reply/words.js";

export const GROWTH_WORDS = ["growth", "escalation", "increase", "inflation", "cagr", "indexation"];

/** Words that describe a change or a measure. One of these alone never identifies a label. */
const COMMON = new Set([
  ...CHAT,
  ...`${UP}|${DOWN}`.split(/[^a-z]+/),
  ...GROWTH_WORDS,
  ..."sorry meant oops wait rate year month annual total net value npv irr cash flow we our my".split(" "),
]);

/** A label that a reply has in full. */
export interface Said<Item> {
  item: Item;
  /** The label's words, normalised by `wordsOfLabel`. */
  words: string[];
  /** The label's place in the reply, if its words are adjacent there. */
  span?: Span;
}

type Labelled = Pick<BookInput, "label"> & Partial<Pick<BookInput, "aliases" | "nature">>;

/**
 * The labels that the reply has in full. "Unit cost" beats "Cost", and a typed cell beats a formula of the same label.
 */
export function labelsSaid<Item extends Labelled>(reply: string, items: readonly Item[]): Said<Item>[] {
  const spoken = wordsOfLabel(reply);
  const all = items.flatMap((item) => longestSaid(reply, spoken, item) ?? []);
  const beats = (other: Said<Item>, { item, words }: Said<Item>): boolean =>
    words.every((word) => other.words.includes(word)) &&
    (other.words.length > words.length || (item.nature === "formula" && other.item.nature !== "formula"));
  return all.filter((said) => !all.some((other) => beats(other, said)));
}

function longestSaid<Item extends Labelled>(
  reply: string,
  spoken: readonly string[],
  item: Item,
): Said<Item> | undefined {
  const [name] = namesFor(item)
    .filter((each) => {
      const words = wordsOfLabel(each);
      const isTelling =
        words.length > 1 ? /\p{L}/u.test(each) : words.some((word) => !COMMON.has(word) && /\p{L}{2}/u.test(word));
      return isTelling && (words.every((word) => spoken.includes(word) && word.length > 1) || findSpan(reply, each));
    })
    .sort((first, second) => second.length - first.length);
  return name === undefined ? undefined : { item, words: wordsOfLabel(name), span: findSpan(reply, name) };
}

/** The label and its aliases, with and without their brackets, and its abbreviation: "FCF" for "Free cash flow". */
function namesFor({ label, aliases = [] }: Labelled): string[] {
  const words = withoutBrackets(label).match(/\p{L}+/gu) ?? [];
  const initials = words.length >= 3 ? words.map(([first]) => first).join("") : [];
  const short = /\((\p{Lu}[\p{Lu}&]{2,5})\)/u.exec(label)?.[1];
  const isCurrency = /^(?:USD|EUR|GBP|INR|AUD|CAD|CHF|JPY)$/.test(short ?? "");
  return [label, ...aliases]
    .flatMap((name) => [name, withoutBrackets(name)])
    .concat(initials, short && !isCurrency ? short : []);
}

function findSpan(reply: string, name: string): Span | undefined {
  const parts = name.match(/[\p{L}\d]+/gu) ?? [];
  if (!reply.toLowerCase().includes(parts[0]?.toLowerCase().replace(/s$/, "") ?? "\n")) return undefined;
  const pattern = parts.map((part) => `${part.replace(/(?<=..)s$/i, "")}s?`).join("(?:[^\\p{L}\\d]{0,5}|&amp;)");
  const found = new RegExp(`(?<![\\p{L}\\d])${pattern}(?![\\p{L}\\d])`, "iu").exec(reply);
  return found ? { start: found.index, end: found.index + found[0].length } : undefined;
}

/** A label as one word, so that no rule consumes the "rate" of "Growth rate" or the 1 of "Rent year 1". */
export function asOneWord(reply: string, { start, end }: Span): string {
  return reply.slice(start, end).replace(/&/g, "n").replace(/\d/g, "x").replace(/\P{L}/gu, "").toLowerCase();
}

/** Rewrites each label in the reply as one word. Padding keeps the other words at their offsets. */
export function withLabelsAsWords(reply: string, said: readonly Said<unknown>[]): string {
  let text = reply;
  for (const { span } of said)
    if (span)
      text = text.slice(0, span.start) + asOneWord(reply, span).padEnd(span.end - span.start) + text.slice(span.end);
  return text;
}

/** The words of a reply that may be part of a label which it does not give in full. */
export function otherWords(reply: string, said: readonly Said<unknown>[]): string[] {
  return wordsOfLabel(reply).filter((word) => isTelling(word) && said.every(({ words }) => !words.includes(word)));
}

/** Whether a word is distinctive enough to identify a label. */
export function isTelling(word: string): boolean {
  return !COMMON.has(word) && word.length > 2 && !/\d/.test(word);
}
