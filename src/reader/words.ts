/** A text as words, figures, dates and marks. */

import { Cursor } from "../language/scan/cursor.js";
import { simplifySigns, unquote } from "../language/scan/text.js";
import { decimalMarkOf } from "../lexicon/decimal-mark.js";
import type { Chooser } from "../lexicon/prose/context.js";
import { DateReader } from "../lexicon/prose/dates.js";
import { type Figure, FigureReader } from "../lexicon/prose/figures.js";
import { ORDINALS } from "../lexicon/prose/number-words.js";
import type { Span } from "../request/offer.js";

export type { Figure };

export interface Word extends Span {
  /** In lower case. Empty for a figure, a date or a title. */
  text: string;
  figure?: Figure;
  ordinal?: number;
  date?: string;
  title?: string;
}

/** Before digits, these are a label. Any other letters make a name of it, such as "VF2". */
const LABELLING = /^(?:y|yrs?|years?|t|c|cf|fcf|ncf|f|fy|m|mo|months?|q|n|i|r|x+|at|for|in|rate|tax)$/i;
const LETTERS = /(?:[\p{L}]\.){2,}(?!\p{L})|p\.a\b|[idcp]\/[yev](?:r)?\b|w\/|\p{L}[\p{L}&]*(?:'\p{L}+)?/iuy;
const MARK = /-+>|=>|→|--(?=\p{L})|\.{2,}|\n\s*(?:[-*•] )?|[^\s]/uy;
const SAME_MARKS: Readonly<Record<string, string>> = {
  "=": ":",
  "*": "x",
  "→": "->",
  "=>": "->",
  "-->": "->",
  "&": "and",
  "…": "..",
};

export function cursorOn(text: string): Cursor {
  const simple = simplifySigns(text);
  return new Cursor(text, simple, decimalMarkOf(simple));
}

export function wordsOf(cursor: Cursor, choices: Chooser): Word[] {
  const [figures, dates] = [new FigureReader(cursor, choices), new DateReader(cursor, choices)];
  const words: Word[] = [];
  const next = (): Omit<Word, "start" | "end"> => {
    const title = cursor.take(/["“]\p{L}[^"“”\n]{0,150}["”](?! ?:)/uy);
    if (title) return { text: "", title: unquote(title[0]) };
    if (cursor.take(/(?<=\p{L})\((?=[-\d$])/uy)) return { text: ":" };
    if (cursor.take(/[$€£']?000'?s\b/y)) return { text: "000s" };
    if (cursor.take(/±|\+ ?\/ ?-|\+-/y)) return { text: "±" };
    const date = dates.read();
    if (date) return { text: "", date };
    if (cursor.take(/3d\b/iy)) return { text: "3d" };
    const numbered = cursor.take(/(\d{1,3})(?:st|nd|rd|th)\b/iy);
    if (numbered) return { text: "", ordinal: Number(numbered[1]) };
    const from = cursor.at;
    const figure = figures.read();
    if (figure)
      return { text: /^(?:one|zero)$/i.exec(cursor.text.slice(from, cursor.at))?.[0].toLowerCase() ?? "", figure };
    const letters = cursor.take(LETTERS)?.[0];
    if (letters === undefined) {
      const mark = cursor.take(MARK)?.[0] ?? "";
      const text = mark.startsWith("\n") ? "\n" : (SAME_MARKS[mark] ?? mark);
      // After a label, an arrow only points at its figure.
      return {
        text:
          text === "->" &&
          !words.slice(-3).some(({ figure }, at) => figure && !words.slice(at - 3).some((word) => word.text === ","))
            ? ":"
            : text,
      };
    }
    const digits =
      LABELLING.test(letters) && !cursor.peek(/\d{3}(?![\d,.k%])(?<=(?:^|[^\d\s] )X\d+)/y)
        ? ""
        : (cursor.take(/\d+\p{L}*(?![\d%]|[.,]\d)/uy)?.[0] ?? "");
    const text = (letters + digits)
      .toLowerCase()
      .replace(/\.|'s$|'/g, "")
      .replace(/^x+$/, "x");
    return ORDINALS.includes(text) ? { text, ordinal: ORDINALS.indexOf(text) + 1 } : { text };
  };
  while (cursor.take(/[^\S\n]*/y) && cursor.at < cursor.text.length) {
    const start = cursor.at;
    // A hyphen within words is a space, and so is an underscore.
    if (!cursor.take(/(?<=[\p{L}\d])[-_](?=\p{L})(?!(?:y|yr|year|cf) ?\d)/iuy))
      words.push({ ...next(), start, end: cursor.at });
  }
  return words;
}
