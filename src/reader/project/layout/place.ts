/** Where each amount falls by its own words, and by the amounts before it. */

import type { Choices } from "../../choices.js";
import type { Months, When } from "../../parts.js";
import { type Amount, type Described, isRun, ONCE } from "../amount.js";
import { lastOf, type Stream } from "./stream.js";

export class Placer {
  readonly streams: Stream[] = [];
  /** How long ago the story starts, which is then its today. */
  readonly ago: Months;
  private readonly yearZero: number;
  /** The last flow so far, which "then" follows. */
  private reached = 0;

  /** `usual` is the length of a period that nothing names. */
  constructor(
    private readonly described: Described,
    private readonly choices: Choices,
    private readonly usual: Months,
    private readonly isValuation: boolean,
  ) {
    const { amounts } = described;
    this.ago = Math.max(
      0,
      ...amounts.map(({ when }) => (when?.counted === "ago" ? wholeMonths(when.first * when.unit) : 0)),
    );
    const years = amounts.flatMap(({ when }) => (when?.counted === "calendar" ? when.first : []));
    const startsEarlier =
      isValuation ||
      (amounts[0]?.when?.counted !== "calendar" && amounts[0]?.value < 0) ||
      amounts.every(({ value }) => value >= 0);
    this.yearZero = years.reduce((least, year) => Math.min(least, year), 9999) - Number(startsEarlier);
    amounts.forEach((amount, index) => {
      const stream: Stream = { value: amount.value, role: amount.role, first: 0, every: usual, count: 1 };
      if (isRun(amount)) this.placeRun(stream, amount, index);
      else this.placeOnce(stream, amount, index);
      if (stream.first !== undefined && stream.count !== undefined) this.reached = Math.max(lastOf(stream), 0);
      this.streams.push(stream);
    });
  }

  monthsOf({ count, unit }: { count: number; unit: Months }): Months {
    return wholeMonths(count * (unit || this.usual));
  }

  private endOf({ first, unit, counted }: When, count = first): Months {
    if (counted === "calendar") return (count - this.yearZero) * 12;
    const months = this.monthsOf({ count, unit });
    return counted === "later" ? this.reached + months : counted === "ago" ? this.ago - months : months;
  }

  private placeOnce(stream: Stream, amount: Amount, index: number): void {
    const { role, when, flags, link, value, signed, shown } = amount;
    const { amounts } = this.described;
    const previous = this.streams.at(-1);
    const opensLater = this.isValuation || (value > 0 && !signed && role !== "loan" && !(amounts[1]?.value < 0));
    if (when) stream.first = this.endOf(when) - (flags.has("advance") ? when.unit || this.usual : 0);
    else if (flags.has("today") && !(this.ago > 0 && value > 0)) stream.first = this.ago;
    else if (flags.has("end") || (ONCE.includes(role) && role !== "loan" && role !== "workingCapital"))
      stream.first = undefined;
    else if (index === 0 ? opensLater : isSequel(amount, amounts, index)) {
      stream.every = link === "list" && previous?.count === 1 ? previous.every : this.usual;
      const followsOpenRun = previous !== undefined && previous.count === undefined;
      if (followsOpenRun) this.choices.pick(`When does ${shown} come?`, "At the end");
      stream.first = followsOpenRun ? undefined : this.reached + stream.every;
    }
  }

  private placeRun(stream: Stream, amount: Amount, index: number): void {
    const { usual, choices, described } = this;
    const { when, flags, link, span, growth } = amount;
    const previous = this.streams.at(-1);
    const start = amount.from ?? when;
    const unit = when?.last === undefined ? span?.unit : when.unit;
    stream.every = amount.every || (unit === 1 || unit === 3 ? unit : usual);
    if (stream.every < 1) {
      choices.pick(`Shall I add ${amount.shown} up to an amount a year?`, "As an amount a year");
      [stream.value, stream.every] = [stream.value * Math.round(12 / stream.every), 12];
    }
    const follows =
      link === "then" ||
      flags.has("following") ||
      (previous && followsUnsaid(amount, described.amounts[index - 1], previous, choices));
    const opens = (of: When): Months =>
      of.first === 0 || of.counted === "elapsed" || of.counted === "later"
        ? this.endOf(of)
        : this.endOf(of) - Math.max((of.unit || usual) - stream.every, 0);
    const isAdvance = flags.has("advance") || (flags.has("today") && !start && this.ago === 0);
    stream.first =
      (start ? opens(start) : (follows ? this.reached : 0) + stream.every) -
      (isAdvance ? Math.min(stream.every, 12) : 0);
    // A signed run that opens a list starts today.
    const opensList = index === 0 && !this.isValuation && described.amounts.length > 1;
    if (opensList && amount.count && amount.value < 0 && amount.signed) stream.first = 0;

    const last = when?.last === undefined ? amount.until && this.endOf(amount.until) : this.endOf(when, when.last);
    const periods =
      span && (span.unit ? this.monthsOf(span) : span.count * Math.max(stream.every, usual)) / stream.every;
    stream.count =
      amount.count ??
      (last === undefined
        ? periods && Math.floor(periods + 1e-9)
        : Math.floor((last - stream.first - (isAdvance ? 1 : 0)) / stream.every) + 1);
    stream.forever = flags.has("forever");
    stream.isBase = flags.has("base") && (growth !== undefined || described.terminalGrowth !== undefined);
    if (growth) stream.growth = { value: growth.value, per: growth.per || 12 };
    // An open run ends where the next one takes over.
    if (
      previous &&
      previous.count === undefined &&
      (follows || (amount.from && previous.value * stream.value > 0)) &&
      stream.first > (previous.first ?? 0) + previous.every
    )
      previous.count = Math.ceil((stream.first - (previous.first ?? 0)) / previous.every);
  }
}

/** Weeks and days count only where they come to whole months, or nearly to whole years. */
function wholeMonths(months: number): Months {
  return Math.abs(months - Math.round(months)) < 1e-6 ? Math.round(months) : months;
}

/** Whether an amount with no timing comes a period after the last, and not today. */
function isSequel({ value, signed, link, role }: Amount, amounts: readonly Amount[], index: number): boolean {
  if (role === "loan" || role === "workingCapital") return false;
  if (value >= 0) return true;
  const isFirstOut = amounts.slice(Math.max(index - 3, 0), index).every((earlier) => earlier.value >= 0);
  return link === "then" || (signed && !(isFirstOut && role === "outlay")) || (link === "list" && role === "running");
}

/** Two runs that each say how long they last may follow one another, or go side by side. */
function followsUnsaid(amount: Amount, before: Amount, previous: Stream, choices: Choices): boolean {
  if (
    amount.from ||
    amount.when ||
    previous.count === undefined ||
    lastOf(previous) === 0 ||
    ONCE.includes(before.role)
  )
    return false;
  if (before.value === 0 || (amount.count !== undefined && !amount.role)) return true;
  const isOwn = amount.role !== undefined && amount.role !== before.role;
  const isAfterOutlay =
    before.value < 0 &&
    amount.value > 0 &&
    before.role !== "running" &&
    (before.span !== undefined || before.when !== undefined);
  if (!isAfterOutlay && (isOwn || before.value * amount.value < 0 || (!amount.span && previous.count > 1)))
    return false;
  if (
    !isAfterOutlay &&
    !amount.role &&
    !amount.isNamed &&
    (previous.count === 1 || amount.span?.count !== before.span?.count)
  )
    return true;
  return (
    choices.pick(
      `Does ${amount.shown} start after ${before.shown}, or at once?`,
      "One after the other",
      "Side by side",
    ) === 0
  );
}
