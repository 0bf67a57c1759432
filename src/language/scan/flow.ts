/** Reads one amount, run or dated flow. */

import { isoFromDay } from "../../finance/calendar.js";
import { DATES, type DateToken } from "../../lexicon/dates.js";
import type { Span } from "../../request/offer.js";
import { Refusal } from "../../request/refusal.js";
import { countPeriods, type Period } from "../../request/request.js";
import { PERIOD_UNIT, PERIOD_UNITS } from "../vocabulary.js";
import type { Cursor } from "./cursor.js";
import { readFigures } from "./figure.js";
import type { FlowToken, TypedFigure } from "./tokens.js";

/** A cheap first test, which spares plain amounts the full date grammar. */
const DATE_START = /\d+[-/.]\d\d?[-/.]\d/y;
const AFTER_DATE = / *[:=] *| +|$/y;
const LABEL = /(0|[1-9]\d{0,3}): */y;
const GROWTH = / *(?=[+-](?:\?|[\d.][\d.,…+-]*(?:e-?\d+)?(?:%?(?: to |\.\.)[\d.,+-]+)?) ?%|\+lognormal\([\d.]+%)/iy;
const SIGNED_BRACKET = / *(?=[+-]\([\d.,%()*/^+ -]*%)/y;
/** A bracket such as `+(2%*2)` is growth, not a flow, if the amount before it is over this many times larger. */
const GROWTH_MARGIN = { rising: 100, falling: 10_000 };
const PER = new RegExp(`(?: */ *| +(?:per|a) +)(${PERIOD_UNIT})(?![a-wyz])| +p\\.?a\\b\\.?`, "iy");
const GROUP_AFTER_SPACE = /0\d\d(?!\d)/y;

/** The numeric date under the cursor, if it is a whole word. The cursor does not move. */
function peekDate(cursor: Cursor): DateToken | undefined {
  const date = cursor.peek(DATE_START) ? DATES.read(cursor.text, cursor.at) : undefined;
  if (!date) return undefined;
  const next = cursor.text[cursor.at + date.text.length] ?? " ";
  if (date.form === "year-last") return ": ".includes(next) ? date : undefined;
  return date.form === "year-first" && !date.text.includes(".") && ":= ".includes(next) ? date : undefined;
}

/** Reads `2026-01-15:-10k`. Lines are saved and run again, so only unambiguous, year-first dates are accepted. */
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
    const cause = "needs an amount after the date, as in `2026-01-15:-10000`.";
    throw cursor.refuse("bad-date", cursor.wordFrom(start), cause);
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

/** Reads the count and growth that may follow an amount, as in `350k x8 +3%`. */
export function scanRun(cursor: Cursor, figures: TypedFigure[]): FlowToken {
  const { start } = figures[0];
  const countUnknown = cursor.take(/ *[x*] *\?/iy) ? true : undefined;
  const counted = countUnknown ? 1 : scanCount(cursor, start);
  const growth = scanGrowth(cursor, figures);
  const growthPer = growth && scanPer(cursor);
  const count = counted ?? (growth && scanCount(cursor, start));
  return { kind: "flow", start, end: cursor.at, figures, count, countUnknown, growth, growthPer };
}

/** Reads `/month`, `per year` or `p.a.`, and returns the period if a unit names it. */
export function scanPer(cursor: Cursor): Period | undefined {
  const unit = cursor.take(PER)?.[1];
  return unit === undefined ? undefined : PERIOD_UNITS[unit.toLowerCase()];
}

function scanGrowth(cursor: Cursor, [amount]: readonly TypedFigure[]): TypedFigure[] | undefined {
  const start = cursor.at;
  const growth = cursor.take(GROWTH) ? readFigures(cursor, "ratio") : growthInBrackets(cursor, amount);
  if (!growth) cursor.at = start;
  return growth;
}

/**
 * A sum of percentages such as `+(2%+1%)` is growth. A product such as `-(25%*400)` is a flow, unless it is tiny beside
 * the amount.
 */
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
    return { kind: "flow", start, end: cursor.at, figures, steps, count: countPeriods(steps) };
  const cause = "needs the last period's amount, and then each step of growth, as in `base=24m +21%x2 +17%`.";
  throw cursor.refuse("bad-option", cursor.wordFrom(start), cause);
}

/** Reads a count, such as `x8`. `start` is where the token began, for the refusal. */
export function scanCount(cursor: Cursor, start: number): number | undefined {
  const match = cursor.take(/ *[x*] *(\d+(?:[,.]000(?!\d))?)(?![\w.,%])/iy);
  const count = match && Number(match[1].replace(/[,.]/, ""));
  if (count) return count;
  if (!match && !cursor.take(/ *[x*](?![a-z]|\w* *=) */iy)) return undefined;
  const cause = "needs a whole number of periods, 1 or more, after the x, as in `350k x8`.";
  throw cursor.refuse("bad-count", cursor.wordFrom(start), cause);
}

/** Refuses `1 000 000`. No amount starts with a zero and two more digits, so `000` must be part of a spaced number. */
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
