/** The scanner, which splits a text into words, figures, dates and punctuation marks. */
import { Cursor } from "../language/scan/cursor.js";
import { simplifySigns, unquote } from "../language/scan/text.js";
import { detectDecimalMark } from "../lexicon/decimal-mark.js";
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

/** These letters are a label for the digits after them, as in "yr3". Other letters form a name, such as "VF2". */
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
  return new Cursor(text, simple, detectDecimalMark(simple));
}

type Scanned = Omit<Word, "start" | "end">;

export function scanSentence(cursor: Cursor, choices: Chooser): Word[] {
  const [figures, dates] = [new FigureReader(cursor, choices), new DateReader(cursor, choices)];
  const words: Word[] = [];
  while (cursor.take(/[^\S\n]*/y) && cursor.at < cursor.text.length) {
    const start = cursor.at;
    // A hyphen or an underscore between words counts as a space.
    if (cursor.take(/(?<=[\p{L}\d])[-_](?=\p{L})(?!(?:y|yr|year|cf) ?\d)/iuy)) continue;
    const word =
      takeSpecial(cursor) ?? takeNumeric(cursor, figures, dates) ?? takeLetters(cursor) ?? takeMark(cursor, words);
    words.push({ ...word, start, end: cursor.at });
  }
  return words;
}

/** Takes a quoted title, or a mark that would otherwise be read as the start of a figure. */
function takeSpecial(cursor: Cursor): Scanned | undefined {
  const title = cursor.take(/["“]\p{L}[^"“”\n]{0,150}["”](?! ?:)/uy);
  if (title) return { text: "", title: unquote(title[0]) };
  if (cursor.take(/(?<=\p{L})\((?=[-\d$])/uy)) return { text: ":" };
  if (cursor.take(/[$€£']?000'?s\b/y)) return { text: "000s" };
  return cursor.take(/±|\+ ?\/ ?-|\+-/y) ? { text: "±" } : undefined;
}

/** Takes a date, an ordinal such as "2nd", or a figure. */
function takeNumeric(cursor: Cursor, figures: FigureReader, dates: DateReader): Scanned | undefined {
  const date = dates.read();
  if (date) return { text: "", date };
  if (cursor.take(/3d\b/iy)) return { text: "3d" };
  const ordinal = cursor.take(/(\d{1,3})(?:st|nd|rd|th)\b/iy);
  if (ordinal) return { text: "", ordinal: Number(ordinal[1]) };
  const start = cursor.at;
  const figure = figures.read();
  // "One" and "zero" keep their text, because phrases such as "one off" use them as words.
  const typed = cursor.text.slice(start, cursor.at).toLowerCase();
  return figure && { text: typed === "one" || typed === "zero" ? typed : "", figure };
}

function takeLetters(cursor: Cursor): Scanned | undefined {
  const letters = cursor.take(LETTERS)?.[0];
  if (letters === undefined) return undefined;
  // "X200" after a word is a model's name, and not a count of 200.
  const isLabel = LABELLING.test(letters) && !cursor.peek(/\d{3}(?![\d,.k%])(?<=(?:^|[^\d\s] )X\d+)/y);
  const digits = isLabel ? "" : (cursor.take(/\d+\p{L}*(?![\d%]|[.,]\d)/uy)?.[0] ?? "");
  const text = (letters + digits)
    .toLowerCase()
    .replace(/\.|'s$|'/g, "")
    .replace(/^x+$/, "x");
  return ORDINALS.includes(text) ? { text, ordinal: ORDINALS.indexOf(text) + 1 } : { text };
}

function takeMark(cursor: Cursor, earlier: readonly Word[]): Scanned {
  const mark = cursor.take(MARK)?.[0] ?? "";
  const text = mark.startsWith("\n") ? "\n" : (SAME_MARKS[mark] ?? mark);
  if (text !== "->") return { text };
  // An arrow after a figure leads to what that figure becomes. After a label, it acts as a colon.
  const followsFigure = earlier
    .slice(-3)
    .some(({ figure }, at) => figure && !earlier.slice(at - 3).some((word) => word.text === ","));
  return { text: followsFigure ? text : ":" };
}
