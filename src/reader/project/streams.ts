/** Amounts laid out in time. */
import type { Choices } from "../choices.js";
import type { Months, Role, When } from "../parts.js";
import { type Amount, type Described, isRun, ONCE } from "./amount.js";

/** One amount, or a run of them. Times are in months from today. */
export interface Stream {
  value: number;
  role?: Role;
  /** Undefined for the end, where that is not known. */
  first: Months | undefined;
  every: Months;
  /** Undefined for a run that nothing ends. */
  count: number | undefined;
  growth?: { value: number; per: Months };
  forever?: boolean;
  /** Its value is that of the period just ended. */
  isBase?: boolean;
}

export interface Layout {
  streams: Stream[];
  period: Months;
  life: Months | undefined;
}

const PERIODS = [12, 6, 3, 1];
const MOST_LISTED = 600;

export const lastOf = ({ first = 0, every, count = 1 }: Stream): Months => first + every * (count - 1);

/** Undefined where the times do not fit whole months. `usual` is the length of a period that nothing names. */
export function layOut(
  described: Described,
  choices: Choices,
  usual: Months,
  isValuation: boolean,
): Layout | undefined {
  const { amounts } = described;
  const monthsOf = ({ count, unit }: { count: number; unit: Months }): Months => wholeMonths(count * (unit || usual));
  const ago = Math.max(
    0,
    ...amounts.map(({ when }) => (when?.counted === "ago" ? wholeMonths(when.first * when.unit) : 0)),
  );
  const years = amounts.flatMap(({ when }) => (when?.counted === "calendar" ? when.first : []));
  const startsEarlier =
    isValuation ||
    (amounts[0]?.when?.counted !== "calendar" && amounts[0]?.value < 0) ||
    amounts.every(({ value }) => value >= 0);
  const yearZero = years.reduce((least, year) => Math.min(least, year), 9999) - Number(startsEarlier);
  let life = described.life ? monthsOf(described.life) : ago || undefined;

  const streams: Stream[] = [];
  /** The last flow so far, which "then" follows. */
  let reached = 0;
  const endOf = ({ first, unit, counted }: When, index = first): Months => {
    if (counted === "calendar") return (index - yearZero) * 12;
    const months = wholeMonths(index * (unit || usual));
    return counted === "later" ? reached + months : counted === "ago" ? ago - months : months;
  };
  amounts.forEach((amount, index) => {
    const { role, when, flags, link } = amount;
    const previous = streams.at(-1);
    const stream: Stream = { value: amount.value, role, first: 0, every: usual, count: 1 };
    if (isRun(amount)) {
      const start = amount.from ?? when;
      const unit = when?.last === undefined ? amount.span?.unit : when.unit;
      stream.every = amount.every || (unit === 1 || unit === 3 ? unit : usual);
      if (stream.every < 1) {
        choices.pick(`Shall I add ${amount.shown} up to an amount a year?`, "As an amount a year");
        [stream.value, stream.every] = [stream.value * Math.round(12 / stream.every), 12];
      }
      const follows =
        link === "then" ||
        flags.has("following") ||
        (previous && followsUnsaid(amount, amounts[index - 1], previous, choices));
      const opens = (of: When): Months =>
        of.first === 0 || of.counted === "elapsed" || of.counted === "later"
          ? endOf(of)
          : endOf(of) - Math.max((of.unit || usual) - stream.every, 0);
      const isAdvance = flags.has("advance") || (flags.has("today") && !start && ago === 0);
      stream.first =
        (start ? opens(start) : (follows ? reached : 0) + stream.every) - (isAdvance ? Math.min(stream.every, 12) : 0);
      // A signed run that opens a list starts today.
      if (index === 0 && amount.count && amount.value < 0 && amount.signed && !isValuation && amounts.length > 1)
        stream.first = 0;
      const last = when?.last === undefined ? amount.until && endOf(amount.until) : endOf(when, when.last);
      const periods =
        amount.span &&
        (amount.span.unit ? monthsOf(amount.span) : amount.span.count * Math.max(stream.every, usual)) / stream.every;
      stream.count =
        amount.count ??
        (last === undefined
          ? periods && Math.floor(periods + 1e-9)
          : Math.floor((last - stream.first - (isAdvance ? 1 : 0)) / stream.every) + 1);
      stream.forever = flags.has("forever");
      stream.isBase = flags.has("base") && (amount.growth !== undefined || described.terminalGrowth !== undefined);
      if (amount.growth) stream.growth = { value: amount.growth.value, per: amount.growth.per || 12 };
      // An open run ends where the next one takes over.
      if (
        previous &&
        previous.count === undefined &&
        (follows || (amount.from && previous.value * stream.value > 0)) &&
        stream.first > (previous.first ?? 0) + previous.every
      )
        previous.count = Math.ceil((stream.first - (previous.first ?? 0)) / previous.every);
    } else if (when) stream.first = endOf(when) - (flags.has("advance") ? when.unit || usual : 0);
    else if (flags.has("today") && !(ago > 0 && amount.value > 0)) stream.first = ago;
    else if (flags.has("end") || (ONCE.includes(role) && role !== "loan" && role !== "workingCapital"))
      stream.first = undefined;
    else if (
      index === 0
        ? isValuation || (amount.value > 0 && !amount.signed && role !== "loan" && !(amounts[1]?.value < 0))
        : isSequel(amount, amounts, index)
    ) {
      stream.every = link === "list" && previous?.count === 1 ? previous.every : usual;
      stream.first = reached + stream.every;
      if (previous?.count === undefined && index > 0) choices.pick(`When does ${amount.shown} come?`, "At the end");
      if (previous?.count === undefined && index > 0) stream.first = undefined;
    }
    if (stream.first !== undefined && stream.count !== undefined) reached = Math.max(lastOf(stream), 0);
    streams.push(stream);
  });

  const ends = streams.flatMap((stream) =>
    stream.first === undefined || stream.count === undefined ? [] : lastOf(stream),
  );
  const isAdvance = (at: number): boolean => amounts[at].flags.has("advance") && streams[at].count !== undefined;
  const named = streams.reduce(
    (most, stream, at) => (isAdvance(at) ? Math.max(most, lastOf(stream) + stream.every) : most),
    ends.reduce((most, end) => Math.max(most, end), 0),
  );
  const open = streams.filter(({ count, forever }) => count === undefined && !forever);
  const bounds = (stream: Stream): boolean =>
    stream.count !== undefined &&
    stream.first !== undefined &&
    (stream.count > 1 || ONCE.includes(stream.role) || (stream.value > 0 && lastOf(stream) === named));
  if (life !== undefined && named > life)
    choices.pick("The flows run past the life. Do they all count?", "All of them");
  if (life === undefined ? named > 0 && (open.length === 0 || streams.some(bounds)) : named > life) life = named;
  if (
    life !== undefined &&
    named < life &&
    open.length === 0 &&
    streams.every(({ first }) => first !== undefined) &&
    described.life &&
    described.life.end > 0 &&
    streams.length > 1
  )
    choices.leaveOut(described.life);
  streams.forEach((stream, at) => {
    stream.first ??= life;
    const lead = amounts[at].flags.has("advance") ? 1 : 0;
    if (
      stream.count === undefined &&
      life !== undefined &&
      stream.first !== undefined &&
      !(stream.forever && streams.every((other) => other === stream || lastOf(other) < (stream.first ?? 0)))
    )
      stream.count = Math.floor((life - lead - stream.first) / stream.every) + 1;
  });

  const final = withExceptions(
    streams.flatMap((stream, at) => stepped(stream, amounts[at].step)),
    streams.filter((_, at) => amounts[at].flags.has("except")),
    choices,
  );
  const times = [
    life ?? 0,
    ...final.flatMap(({ first = 0, every, count }) => (count === 1 ? [first] : [first, every])),
  ];
  const period = PERIODS.find(
    (length) => times.every((time) => time % length === 0) && (length <= usual || usual > 12),
  );
  return period === undefined || final.some(({ first = 0, count = 1 }) => first < 0 || count < 1)
    ? undefined
    : { streams: final, period, life };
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

/** A run that changes by an amount is spelt out. */
function stepped(stream: Stream, step: number | undefined): Stream[] {
  const { value, first = 0, every, count } = stream;
  if (step === undefined || count === undefined || count > MOST_LISTED)
    return [step === undefined ? stream : { ...stream, count: 0 }];
  const steps = (at: number): number => Math.floor((at * every) / Math.max(every, 12));
  return Array.from({ length: count }, (_, at) => ({
    ...stream,
    value: value + Math.sign(value) * step * steps(at),
    first: first + at * every,
    count: 1,
  }));
}

/** "Except in year 3, when it is 20k" takes the place of that period of the run before it. */
function withExceptions(streams: Stream[], exceptions: readonly Stream[], choices: Choices): Stream[] {
  return exceptions.slice(0, 5).reduce((all, exception) => {
    const [from, to] = [exception.first ?? 0, lastOf(exception)];
    const run = all
      .slice(0, all.indexOf(exception))
      .findLast((each) => (each.count ?? 0) > 1 && (each.first ?? 0) <= from && lastOf(each) >= to);
    if (!run || run.every < 12 || run.growth || run.value * exception.value < 0)
      choices.pick("Does the exception replace the usual amount for that one period?", "It does");
    if (!run) return all;
    const { first = 0, every } = run;
    const [before, after] = [(from - first) / every, (lastOf(run) - to) / every];
    const grown = run.value * (1 + (run.growth?.value ?? 0)) ** ((to + every - first) / (run.growth?.per ?? 12));
    const pieces = [{ ...run, count: before }, exception, { ...run, value: grown, first: to + every, count: after }];
    return all.flatMap((each) =>
      each === exception ? [] : each === run ? pieces.filter(({ count }) => count !== 0) : each,
    );
  }, streams);
}
