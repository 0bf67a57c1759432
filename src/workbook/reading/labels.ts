/** The words that stand beside or above a cell. */

import type { Address } from "../../formulas/address.js";
import { cellAt, formatCodes, type SavedCell, type Spreadsheet } from "../../formulas/spreadsheet.js";
import { currencyInFormat } from "../../lexicon/currencies.js";
import { clip } from "../../text/words.js";

const LONGEST_LABEL = 60;
/** Longer text above a block is a title or a remark, and not a section's heading. */
const LONGEST_SECTION = 36;
/** How many rows or columns away a label is looked for. */
const FURTHEST = 400;

/** A unit, which stands between a label and its figure: "$", "%", "USD m", "£/MWh", "(years)". */
const UNIT =
  /^[\s([]*(?:in )?(?:(?:[$€£¥₹]|us\$|usd|eur|gbp|inr|aud|cad|chf|rs\.?|%|#|x|'?000s?|k|m|mm|mn|bn|millions?|thousands?|years?|yrs?|months?|days?|p\.a\.|no\.?|input|calc|units?|\/ ?\p{L}+|[a-z]{1,2}\$|[kmg]wh?p?|[-=:→>]+)[\s,]*)+(?:(?:\/|per |of ).{1,20})?[\s)\]]*$/iu;

/** "Year 3", "2027E", "FY26", "Q1 2027" or "Jan-27". */
const PERIOD =
  /^(?:\p{L}{0,8}[ .'-]?\d{1,4}[aefp]?|\d{1,2}(?:st|nd|rd|th) \p{L}+|[qh]\d[ -]?(?:fy)?\d{2,4}|(?:fy ?)?\d{2,4}[-/]\d{1,4}(?:[-/]\d{1,4})?[aefp]?|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}|terminal(?: year| value)?|today|now|initial)$/iu;

/** "FY19 Forecast", "31Dec19 Actual" or "2026年度". */
const YEAR_AND_WORD =
  /^(?:\p{L}{1,9} )?(?:(?:19|20)\d\d|fy ?\d\d|\d\d? ?[a-z]{3} ?\d\d)[ -]?(?:q\d|[aefp]|年度?|actual|forecast|budget|est\p{L}*|proj\p{L}*)?$/iu;
/** "Option 1" is numbered, but is not a period. */
const OPTION = /^(?:option|project|case|scenario|plan|alt|machine|product|phase|tier|line|unit|tranche|co2|p\d0)/i;
/** The name of a scenario, such as "Base case". What the figure measures is named above it. */
const CASE =
  /^(?:(?:base|best|worst|low|high|mid|bull|bear|optimistic|pessimistic|conservative|realistic|upside|downside|management|live)(?: case)?|(?:case|scenario) \d)$/i;

export function isCaseName(text: string): boolean {
  return CASE.test(text);
}

/** The cell's text, trimmed, on one line and without a final colon. Undefined if it has no letters. */
export function textAt(book: Spreadsheet, address: Address): string | undefined {
  const value = cellAt(book, address)?.value;
  if (typeof value !== "string" || !/\p{L}/u.test(value.slice(0, 200))) return undefined;
  const text = value.slice(0, 200).replace(/[\s\p{Cc}]+/gu, " ");
  return clip(text.replace(/^[ =•·*-]+|[ :=]+$/g, ""), LONGEST_LABEL);
}

/** The length is checked first, since the pattern is slow on a long text that nearly matches. */
function isUnit(text: string): boolean {
  return text.length <= 16 && UNIT.test(text);
}

export function isPeriodName(text: string): boolean {
  return !OPTION.test(text) && (PERIOD.test(text) || YEAR_AND_WORD.test(text));
}

export interface Label {
  text: string;
  address: Address;
}

/** The nearest text to the left that is not a unit. If there is none, a unit such as "Years" is the label. */
export function rowLabel(book: Spreadsheet, { sheet, row, column }: Address): Label | undefined {
  let unit: Label | undefined;
  for (let left = column - 1; left >= Math.max(column - FURTHEST, 0); left--) {
    const address = { sheet, row, column: left };
    const text = textAt(book, address);
    if (text === undefined) {
      if (unit && typeof cellAt(book, address)?.value === "number") break;
    } else if (isUnit(text)) unit = { text, address };
    else return { text, address };
  }
  return unit;
}

/** The nearest text above that is not a unit, within `reach` rows. If there is none, a unit is the label. */
export function columnLabel(book: Spreadsheet, { sheet, row, column }: Address, reach = FURTHEST): Label | undefined {
  let unit: Label | undefined;
  for (let above = row - 1; above >= Math.max(row - reach, 0); above--) {
    const address = { sheet, row: above, column };
    const text = textAt(book, address);
    if (text === undefined) {
      if (unit) break;
    } else if (isUnit(text)) unit ??= { text, address };
    else return { text, address };
  }
  return unit;
}

/** The heading of a label's section: the nearest text above it that has no figure beside it, such as "Base case". */
export function sectionLabel(book: Spreadsheet, label: Address): string | undefined {
  for (let row = label.row - 1; row >= Math.max(label.row - 60, 0); row--) {
    const cells = (book.sheets[label.sheet].rows[row] ?? []).slice(Math.max(label.column - 1, 0), label.column + 6);
    if (cells.some((cell) => typeof cell?.value === "number")) continue;
    const text = textAt(book, { ...label, row }) ?? textAt(book, { ...label, row, column: label.column - 1 });
    if (text) return text.length <= LONGEST_SECTION ? text : undefined;
  }
  return undefined;
}

export function showsPercent(cell: SavedCell | undefined): boolean {
  return formatCodes(cell?.format).includes("%");
}

export function showsDate(cell: SavedCell | undefined): boolean {
  return /[dy]|mm/i.test(formatCodes(cell?.format));
}

/** Whether the number could be a count of periods, or a calendar year. */
export function isPeriodNumber(number: number): boolean {
  return number <= 600 || (number > 1900 && number < 2200);
}

/** A currency's format or a figure in the thousands marks money. */
export function looksLikeMoney(cell: SavedCell | undefined, sizes: readonly number[]): boolean {
  return Boolean(currencyShown(cell)) || sizes.some((size) => size >= 1000);
}

export function currencyShown(cell: SavedCell | undefined): string | undefined {
  return currencyInFormat(cell?.format ?? "");
}
