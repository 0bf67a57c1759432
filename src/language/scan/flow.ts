/** Reads one amount, run or dated flow. */

import { isoFromDay } from "../../finance/calendar.js";
import { sum } from "../../finance/decimal.js";
import { DATES, type DateToken } from "../../lexicon/dates.js";
import type { Span } from "../../request/offer.js";
import { Refusal } from "../../request/refusal.js";
import { PERIOD_UNIT, PERIOD_UNITS } from "../vocabulary.js";
import type { Cursor } from "./cursor.js";
import { readFigures, type TypedFigure } from "./figure.js";
import type { FlowToken } from "./tokens.js";

/** A quick test, so that a plain amount never meets the grammar of dates. */
const DATE_START = /\d+[-/.]\d\d?[-/.]\d/y;
const AFTER_DATE = / *[:=] *| +|$/y;
const LABEL = /(0|[1-9]\d{0,3}): */y;
const GROWTH = / *(?=[+-](?:\?|[\d.][\d.,…+-]*(?:e-?\d+)?(?:%?(?: to |\.\.)[\d.,+-]+)?) ?%|\+lognormal\([\d.]+%)/iy;
const SIGNED_BRACKET = / *(?=[+-]\([\d.,%()*/^+ -]*%)/y;
/** How many times its size the amount before it must be, for a bracket such as `+(2%*2)` to be growth and not a flow. */
const GROWTH_MARGIN = { rising: 100, falling: 10_000 };
export const PER = new RegExp(`(?: */ *| +(?:per|a) +)(${PERIOD_UNIT})(?![a-wyz])| +p\\.?a\\b\\.?`, "iy");
const GROUP_AFTER_SPACE = /0\d\d(?!\d)/y;

/** The date in digits that starts here, where it is a word of its own. */
function peekDate(cursor: Cursor): DateToken | undefined {
  const date = cursor.peek(DATE_START) ? DATES.read(cursor.text, cursor.at) : undefined;
  if (!date) return undefined;
  const next = cursor.text[cursor.at + date.text.length] ?? " ";
  if (date.form === "year-last") return ": ".includes(next) ? date : undefined;
  return date.form === "year-first" && !date.text.includes(".") && ":= ".includes(next) ? date : undefined;
}

/** A line is saved and run again, so it takes only dates that have one reading. */
export function scanDatedFlow(cursor: Cursor): FlowToken | undefined {
  const start = cursor.at;
  const date = peekDate(cursor);
  if (!date) return undefined;
  cursor.at += date.text.length;
  const span = { start, end: cursor.at };
  if (date.form === "year-last")
    throw cursor.refuse("bad-date", span, "looks like a date. Write the year first, as `2026-01-15`.");
  cursor.take(AFTER_DATE);
  const day = date.days.dmy;
  if (day === undefined)
    throw cursor.refuse("bad-date", span, "is not a day in the calendar. Dates go year, month, day.");
  const figures = peekDate(cursor)?.form === "year-first" ? undefined : readFigures(cursor, "amount");
  if (!figures) {
    cursor.at = span.end;
    throw cursor.refuse(
      "bad-date",
      cursor.wordFrom(start),
      "needs an amount after the date, as in `2026-01-15:-10000`.",
    );
  }
  return { kind: "flow", start, end: cursor.at, figures, date: isoFromDay(day) };
}

/** `2026:150k` or `3:150k`: a flow under its year, or its period's number. */
export function scanLabelledFlow(cursor: Cursor): FlowToken | undefined {
  const start = cursor.at;
  const label = cursor.take(LABEL);
  const figures = label && readFigures(cursor, "amount");
  if (label && figures) return { ...scanRun(cursor, figures), start, label: Number(label[1]) };
  cursor.at = start;
  return undefined;
}

/** The rest of a flow whose amount has been read. */
export function scanRun(cursor: Cursor, figures: TypedFigure[]): FlowToken {
  const { start } = figures[0];
  const countUnknown = cursor.take(/ *[x*] *\?/iy) ? true : undefined;
  const counted = countUnknown ? 1 : scanCount(cursor, start);
  const growth = scanGrowth(cursor, figures);
  const unit = growth && cursor.take(PER)?.[1]?.toLowerCase();
  const growthPer = unit === undefined ? undefined : PERIOD_UNITS[unit];
  const count = counted ?? (growth && scanCount(cursor, start));
  return { kind: "flow", start, end: cursor.at, figures, count, countUnknown, growth, growthPer };
}

function scanGrowth(cursor: Cursor, [amount]: readonly TypedFigure[]): TypedFigure[] | undefined {
  const start = cursor.at;
  const growth = cursor.take(GROWTH) ? readFigures(cursor, "ratio") : growthInBrackets(cursor, amount);
  if (!growth) cursor.at = start;
  return growth;
}

/** `+(2%+1%)` is growth. `-(25%*400)` is a flow, and so is any other product that is not tiny beside the amount. */
function growthInBrackets(cursor: Cursor, amount: TypedFigure): TypedFigure[] | undefined {
  const figures = cursor.take(SIGNED_BRACKET) && readFigures(cursor, "amount");
  if (figures?.length !== 1 || figures[0].formula) return undefined;
  const [{ value, percent }] = figures;
  const margin = value > 0 ? GROWTH_MARGIN.rising : GROWTH_MARGIN.falling;
  const isTiny = Math.abs(value) < Math.min(1, Math.abs(amount.value) / margin);
  return percent || isTiny ? [{ ...figures[0], percent: true }] : undefined;
}

/** `base=24m +21%x2 +17%`. */
export function scanBase(cursor: Cursor): FlowToken | undefined {
  const start = cursor.at;
  if (!cursor.take(/base *= */iy)) return undefined;
  const figures = readFigures(cursor, "amount");
  const steps: FlowToken["steps"] = [];
  const nextGrowth = (): TypedFigure[] | undefined => figures && scanGrowth(cursor, figures);
  for (let growth = nextGrowth(); growth; growth = nextGrowth())
    steps.push({ growth, count: scanCount(cursor, start) ?? 1 });
  if (figures && steps.length > 0)
    return { kind: "flow", start, end: cursor.at, figures, steps, count: sum(steps.map(({ count }) => count)) };
  const cause = "needs the last period's amount, and then each step of growth, as in `base=24m +21%x2 +17%`.";
  throw cursor.refuse("bad-option", cursor.wordFrom(start), cause);
}

/** The 8 of `x8`. */
export function scanCount(cursor: Cursor, start: number): number | undefined {
  const match = cursor.take(/ *[x*] *(\d+(?:[,.]000(?!\d))?)(?![\w.,%])/iy);
  const count = match && Number(match[1].replace(/[,.]/, ""));
  if (count) return count;
  if (!match && !cursor.take(/ *[x*](?![a-z]|\w* *=) */iy)) return undefined;
  const cause = "needs a whole number of periods, 1 or more, after the x, as in `350k x8`.";
  throw cursor.refuse("bad-count", cursor.wordFrom(start), cause);
}

/** No amount starts with a zero and two more digits: it is the tail of one that was grouped by spaces. */
export function refuseGroupAfterSpace(cursor: Cursor): void {
  const start = cursor.at;
  if (!cursor.peek(GROUP_AFTER_SPACE)) return;
  const head = /(?<![\d.,x])\d{1,3}(?:[ ,]\d{3})*[ ,]$/i.exec(cursor.text.slice(Math.max(start - 40, 0), start));
  const tail = cursor.take(/\d{3}(?: 0\d\d(?!\d))*/y);
  const span: Span = { start: start - (head?.[0].length ?? 0), end: start + (tail?.[0].length ?? 0) };
  const spaced = /(?<![\d.,x-]-?)[+-]?[1-9]\d{0,2}(?: [1-9]\d\d){0,2}(?: 0\d\d(?!\d))+/gi;
  const line = cursor.source.replace(spaced, (amount) => amount.replaceAll(" ", ""));
  const message = `${cursor.show(span)} cannot be told from a list of amounts. Put spaces only between amounts, never inside one.`;
  throw new Refusal("spaced-number", message, { span, suggestions: [{ line }] });
}
