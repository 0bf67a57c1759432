/** Joining, cutting, searching and formatting text. Positions count from 1. */

import { grouped } from "../../text/numbers.js";
import { LONGEST_TEXT } from "../operators.js";
import { CellError, ERRORS, numberInText, type Scalar, toGrid, toText, type Value } from "../values.js";
import { dateAt } from "./dates.js";
import { check, type FunctionTable, lastArgument, type SheetFunction, unsupported } from "./function.js";
import { rounded } from "./rounding.js";
import { searchFor } from "./wildcards.js";

function joined(values: readonly Scalar[]): string {
  let all = "";
  for (const value of values) {
    all += toText(value);
    check(all.length <= LONGEST_TEXT, ERRORS.value);
  }
  return all;
}

/** LEFT and RIGHT take one character by default. */
function fromAnEnd(take: (text: string, count: number) => string): SheetFunction {
  const compute = (text: string, ...rest: (number | undefined)[]): string => {
    const count = lastArgument(rest, 1);
    check(count >= 0, ERRORS.value);
    return take(text, Math.min(Math.trunc(count), text.length));
  };
  return { parameters: ["text", "number?"], compute };
}

function middle(text: string, start: number, count: number): string {
  check(start >= 1 && count >= 0, ERRORS.value);
  return text.slice(Math.trunc(start) - 1).slice(0, Math.trunc(count));
}

/** Replaces every occurrence, or only the one with the given number. */
function substituted(text: string, old: string, replacement: string, occurrence?: number): string {
  check(occurrence === undefined || occurrence >= 1, ERRORS.value);
  const pieces = old === "" ? [text] : text.split(old);
  const isReplaced = (count: number): boolean => occurrence === undefined || count === Math.trunc(occurrence);
  return joined(
    pieces.flatMap((piece, count) => (count === 0 ? piece : [isReplaced(count) ? replacement : old, piece])),
  );
}

function finding(find: (wanted: string, text: string, from: number) => number): SheetFunction {
  const compute = (wanted: string, text: string, start = 1): Scalar => {
    check(start >= 1 && Math.trunc(start) <= text.length + 1, ERRORS.value);
    return find(wanted, text, Math.trunc(start) - 1) + 1 || ERRORS.value;
  };
  return { parameters: ["text", "text", "number?"], compute };
}

/** Whether Excel might read the text as a date or an amount, depending on the computer's locale. */
function mayBeRegional(text: string): boolean {
  return (
    /\d/.test(text) &&
    !/\p{L}/u.test(text.replace(/\b(?:jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec|[ap]m)[a-z]*/gi, ""))
  );
}

function numberFrom(value: Scalar): Scalar {
  if (typeof value !== "string") return typeof value === "boolean" ? ERRORS.value : (value ?? 0);
  const number = numberInText(value);
  if (number === undefined && mayBeRegional(value)) throw unsupported("VALUE", "a date or an amount written as text");
  return number ?? ERRORS.value;
}

// TEXT handles only plain formats, as an English Excel prints them: `$#,##0.00`, `0.0%`, `d mmm yyyy` and the like.
const LITERAL = /(?:"[^"]*"|[$€£ ()x])*/.source;
const NUMBER_FORMAT = new RegExp(`^(${LITERAL})(#,##0|0{1,15})(?:\\.(0{1,15}))?(%?)(${LITERAL})$`);
const DATE_FORMAT = /^(?:yyyy|yy|m{1,4}|d{1,2})(?:[ ,/-]+(?:yyyy|yy|m{1,4}|d{1,2})){0,2}$/i;
const MONTHS = "January February March April May June July August September October November December".split(" ");

function formattedDate(serial: number, format: string): string {
  const { year, month, day } = dateAt(serial);
  return format.toLowerCase().replace(/y+|m+|d+/g, (code) => {
    if (code[0] === "y") return String(year).slice(-code.length);
    if (code.length > 2) return code === "mmm" ? MONTHS[month - 1].slice(0, 3) : MONTHS[month - 1];
    return String(code[0] === "m" ? month : day).padStart(code.length, "0");
  });
}

function formattedNumber(number: number, format: string): string {
  const parts = NUMBER_FORMAT.exec(format);
  if (!parts) throw unsupported("TEXT", "a format that is not a plain number, percentage or date");
  const [, before, wholeFormat, decimals = "", percent, after] = parts;
  const size = rounded(Math.abs(number) * (percent ? 100 : 1), decimals.length);
  if (size * 10 ** decimals.length >= 1e15) throw unsupported("TEXT", "more than 15 digits");
  const [whole, fraction] = size.toFixed(decimals.length).split(".");
  const digits = wholeFormat.includes(",") ? grouped(whole) : whole.padStart(wholeFormat.length, "0");
  const sign = number < 0 && size > 0 ? "-" : "";
  return `${sign}${before}${digits}${fraction ? `.${fraction}` : ""}${percent}${after}`.replaceAll('"', "");
}

function formatted(value: Scalar, format: string): Scalar {
  if (value instanceof CellError) return value;
  if (typeof value === "boolean") return toText(value);
  const number = typeof value === "string" ? numberInText(value) : (value ?? 0);
  if (number === undefined) {
    if (mayBeRegional(String(value)) || /[@;]/.test(format)) throw unsupported("TEXT", "text to format");
    return value;
  }
  if (!DATE_FORMAT.test(format)) return formattedNumber(number, format);
  check(number >= 0, ERRORS.value);
  return formattedDate(number, format);
}

function ofText(compute: (text: string) => Scalar): SheetFunction {
  return { parameters: ["text"], compute };
}

export const TEXT: FunctionTable = {
  CONCAT: {
    parameters: ["array"],
    repeats: 1,
    compute: (...given: Value[]) => joined(given.flatMap((each) => toGrid(each).list())),
  },
  CONCATENATE: { parameters: ["text"], repeats: 1, compute: (...texts: string[]) => joined(texts) },
  LEFT: fromAnEnd((text, count) => text.slice(0, count)),
  RIGHT: fromAnEnd((text, count) => text.slice(text.length - count)),
  MID: { parameters: ["text", "number", "number"], compute: middle },
  LEN: ofText((text) => text.length),
  TRIM: ofText((text) => text.split(" ").filter(Boolean).join(" ")),
  // Excel leaves ß as it is, where JavaScript would make it SS.
  UPPER: ofText((text) => text.replace(/[^ß]+/g, (run) => run.toUpperCase())),
  LOWER: ofText((text) => text.toLowerCase()),
  SUBSTITUTE: { parameters: ["text", "text", "text", "number?"], compute: substituted },
  FIND: finding((wanted, text, from) => text.indexOf(wanted, from)),
  SEARCH: finding(searchFor),
  EXACT: { parameters: ["text", "text"], compute: (one: string, other: string) => one === other },
  VALUE: { parameters: ["value"], compute: numberFrom },
  TEXT: { parameters: ["value", "text"], needs1900: true, compute: formatted },
};
