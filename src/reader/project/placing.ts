/** Lays the amounts out in time. All times are in months from today. */
import type { Months } from "../../lexicon/periods.js";
import { decimal } from "../../text/numbers.js";
import { periodLasting } from "../line-words.js";
import type { Duration, When } from "../tokens.js";
import type { Claim, Rules } from "../trace.js";
import { type Amount, comesOnce, isRun, type Story } from "./story.js";

/** One amount, or a run of equally spaced amounts. */
export interface Stream {
  amount: Amount;
  value: number;
  /** The time of the first flow. Undefined means at the end of the life, which may not be known. */
  first: Months | undefined;
  every: Months;
  /** The number of flows. Undefined for a run with no end. */
  count: number | undefined;
}

export interface Layout {
  streams: Stream[];
  period: Months;
  life: Months | undefined;
}

export const lastTime = ({ first = 0, every, count = 1 }: Stream): Months => first + every * (count - 1);

/** The most flows that a stepped run is spelt out to. */
const MOST_LISTED = 600;
const MOST_EXCEPTIONS = 5;

/** Converts a sentence's times to months, and holds the streams placed so far. */
class Calendar {
  readonly streams: Stream[] = [];
  /** The length of a period whose unit the text does not give. */
  readonly usual: Months;
  /** How long ago the story starts. That moment becomes time zero. */
  readonly ago: Months;
  /** The time of the last flow placed so far. An amount after "then" follows it. */
  reached = 0;
  private readonly yearZero: number;

  constructor(readonly story: Story) {
    const { amounts, command } = story;
    this.usual = usualPeriod(story);
    this.ago = Math.max(
      0,
      ...amounts.map(({ when }) =>
        when?.counted === "ago" ? this.inMonths({ count: when.first, unit: when.unit }) : 0,
      ),
    );
    const years = amounts.flatMap(({ when }) => (when?.counted === "calendar" ? when.first : []));
    const startsEarlier =
      command === "dcf" ||
      (amounts[0].when?.counted !== "calendar" && amounts[0].value < 0) ||
      amounts.every(({ value }) => value >= 0);
    this.yearZero = story.origin ?? Math.min(...years) - Number(startsEarlier);
  }

  /** Converts a length of time to months. A result within rounding error of a whole month is made exact. */
  inMonths({ count, unit }: Pick<Duration, "count" | "unit">): Months {
    const months = count * (unit || this.usual);
    return Math.abs(months - Math.round(months)) < 1e-6 ? Math.round(months) : months;
  }

  /** The time at which the period numbered `count` ends. */
  periodEnd({ first, unit, counted }: When, count = first): Months {
    if (counted === "calendar") return (count - this.yearZero) * 12;
    const months = this.inMonths({ count, unit });
    if (counted === "later") return this.reached + months;
    return counted === "ago" ? this.ago - months : months;
  }
}

function usualPeriod({ period, amounts, life, rate }: Story): Months {
  const [numbered] = amounts.flatMap(({ when }) => (when?.bare && when.unit ? when.unit : []));
  const hasOwn = amounts.some(({ every }) => every);
  const ofRate = typeof rate === "object" && rate.per !== 12 ? rate.per : undefined;
  const ofLife = amounts.some(({ every }) => every === 0) ? life?.unit : undefined;
  const counted = amounts.find(({ every, count }) => every && (count !== undefined || life?.unit === 0))?.every;
  return [period ?? numbered ?? (hasOwn ? undefined : (ofRate ?? ofLife)), counted].find(periodLasting) ?? 12;
}

function startsAt(stream: Stream, first: Months | undefined): Claim {
  stream.first = first;
  return [stream.amount.token];
}

/** The first rule that matches gives the time of an amount that comes once. */
export const LUMP_RULES: Rules<[Calendar, Stream]> = {
  "a lump at its own time": (calendar, stream) => {
    const { when, flags } = stream.amount;
    return (
      when && startsAt(stream, calendar.periodEnd(when) - (flags.has("advance") ? when.unit || calendar.usual : 0))
    );
  },
  "a lump today": ({ ago }, stream) =>
    stream.amount.flags.has("today") && !(ago > 0 && stream.value > 0) && startsAt(stream, ago),
  "a lump at the end": (_, stream) => {
    const { amount } = stream;
    return (amount.flags.has("end") || (comesOnce(amount) && amount.role !== "loan")) && startsAt(stream, undefined);
  },
  "a lump a period after the last": ({ story, streams, usual, reached }, stream) => {
    const previous = streams.at(-1);
    if (!isSequel(story, stream.amount)) return undefined;
    stream.every = stream.amount.link === "list" && previous?.count === 1 ? previous.every : usual;
    if (!previous || previous.count !== undefined) return startsAt(stream, reached + stream.every);
    story.sentence.choices.guess(`I took ${stream.amount.shown} to come at the end.`);
    return startsAt(stream, undefined);
  },
  "an outlay is paid today": (_, stream) => startsAt(stream, 0),
};

/** Whether an amount with no timing comes a period after the previous one, and not today. */
function isSequel({ amounts, command, isOption }: Story, amount: Amount): boolean {
  const { value, signed, link, role } = amount;
  const index = amounts.indexOf(amount);
  if (role === "loan" || (isOption && amounts.length === 1)) return false;
  if (index === 0) return command === "dcf" || (value > 0 && !signed && !(amounts[1]?.value < 0));
  const isFirstOut = amounts.slice(Math.max(index - 3, 0), index).every((earlier) => earlier.value >= 0);
  return value >= 0 || link === "then" || (signed && !(isFirstOut && role === "outlay")) || role === "running";
}

/** Starts a run, and ends the previous run there if that one has no end of its own. */
function takesOver({ streams }: Calendar, stream: Stream, first: Months): Claim {
  const previous = streams.at(-1);
  if (previous && previous.count === undefined && first > (previous.first ?? 0) + previous.every)
    previous.count = Math.ceil((first - (previous.first ?? 0)) / previous.every);
  return startsAt(stream, first);
}

/** The first rule that matches gives the time of a run's first flow. */
export const RUN_RULES: Rules<[Calendar, Stream]> = {
  "a run from its own time": (calendar, stream) => {
    const { from, when, link, shown } = stream.amount;
    const start = from ?? when;
    if (!start) return undefined;
    const isPoint = start.first === 0 || start.counted === "elapsed" || start.counted === "later";
    if (isPoint && start.first > 0)
      calendar.story.sentence.choices.guess(`I took the first ${shown} to come at that time.`);
    const first =
      calendar.periodEnd(start) - (isPoint ? 0 : Math.max((start.unit || calendar.usual) - stream.every, 0));
    const replaces = link === "then" || (from && (calendar.streams.at(-1)?.value ?? 0) * stream.value > 0);
    return replaces ? takesOver(calendar, stream, first) : startsAt(stream, first);
  },
  "a run after the last": (calendar, stream) => {
    const { link, flags } = stream.amount;
    return (link === "then" || flags.has("following")) && takesOver(calendar, stream, calendar.reached + stream.every);
  },
  /** As in a line, `-100k x3` starts today. */
  "a signed run that opens a list": ({ story: { amounts, command } }, stream) => {
    const { count, signed } = stream.amount;
    const opens = stream.amount === amounts[0] && command !== "dcf" && amounts.length > 1;
    return opens && count !== undefined && signed && stream.value < 0 && startsAt(stream, 0);
  },
  /** Two runs that each have a duration may follow one another, or go side by side. */
  "a run that may follow the last": (calendar, stream) => {
    const previous = calendar.streams.at(-1);
    if (!previous || previous.count === undefined || lastTime(previous) === 0 || comesOnce(previous.amount))
      return undefined;
    const sequence = sequenceBetween(previous, stream.amount);
    const question = `Does ${stream.amount.shown} start after ${previous.amount.shown}, or at once?`;
    const follows =
      sequence === "unclear"
        ? calendar.story.sentence.choices.pick(question, "One after the other", "Side by side") === 0
        : sequence === "follows";
    return follows && startsAt(stream, calendar.reached + stream.every);
  },
  "a run from the first period": (_, stream) => startsAt(stream, stream.every),
};

function sequenceBetween({ amount: before, count = 1 }: Stream, amount: Amount): "follows" | "beside" | "unclear" {
  if (before.value === 0 || (amount.count !== undefined && !amount.role)) return "follows";
  const isAfterOutlay =
    before.value < 0 && amount.value > 0 && before.role !== "running" && (before.duration ?? before.when);
  if (isAfterOutlay) return "unclear";
  const isOtherKind = (amount.role !== undefined && amount.role !== before.role) || before.value * amount.value < 0;
  if (isOtherKind || (!amount.duration && count > 1)) return "beside";
  return !amount.role && (count === 1 || amount.duration?.count !== before.duration?.count) ? "follows" : "unclear";
}

/** The shortest period is a month, so the user picks a yearly or monthly total for a weekly or daily amount. */
function addUpShortPeriods({ sentence }: Story, stream: Stream): void {
  const yearly = stream.value * Math.round(12 / stream.every);
  const way = (months: Months, unit: string) =>
    [`${decimal(Math.abs(yearly * months) / 12)} a ${unit}`, months] as const;
  const question = `My shortest period is a month. How shall I add ${stream.amount.shown} up?`;
  stream.every = sentence.choices.choose(question, way(12, "year"), way(1, "month"));
  stream.value = (yearly * stream.every) / 12;
}

/** The number of whole periods in a run's duration, if it has one. */
function periodsInDuration(calendar: Calendar, { every, amount: { duration, shown } }: Stream): number | undefined {
  if (!duration) return undefined;
  const months = duration.unit ? calendar.inMonths(duration) : duration.count * Math.max(every, calendar.usual);
  const whole = Math.floor(months / every + 1e-9);
  if (months / every - whole > 1e-6)
    calendar.story.sentence.choices.guess(`I counted only ${whole} whole periods of ${shown}.`);
  return whole;
}

function placeRun(calendar: Calendar, stream: Stream): void {
  const { usual, story } = calendar;
  const { every, count, when, from, until, duration, flags, shown } = stream.amount;
  const unit = when?.last === undefined ? duration?.unit : when.unit;
  stream.every = every || (unit === 1 || unit === 3 ? unit : usual);
  if (stream.every < 1) addUpShortPeriods(story, stream);
  story.sentence.trace.first(RUN_RULES, calendar, stream);

  const isAdvance = flags.has("advance") || (flags.has("today") && !when && !from && calendar.ago === 0);
  if (isAdvance && !flags.has("advance")) story.sentence.choices.guess(`I took the first ${shown} to come today.`);
  const first = (stream.first ?? 0) - (isAdvance ? Math.min(stream.every, 12) : 0);
  const last = when?.last === undefined ? until && calendar.periodEnd(until) : calendar.periodEnd(when, when.last);
  const lasting = periodsInDuration(calendar, stream);
  stream.first = first;
  stream.count = count ?? (last === undefined ? lasting : flowsBetween(first, last, stream.every, isAdvance));
}

/** Counts the flows from `first` to `end`. A run that is paid in advance has no flow at the very end. */
function flowsBetween(first: Months, end: Months, every: Months, isAdvance: boolean): number {
  return Math.floor((end - first - Number(isAdvance)) / every) + 1;
}

/** Returns undefined if the times do not fall on whole months, or a flow falls before today. */
export function layOut(story: Story): Layout | undefined {
  const calendar = new Calendar(story);
  const { streams, usual } = calendar;
  for (const amount of story.amounts) {
    const stream: Stream = { amount, value: amount.value, first: 0, every: usual, count: 1 };
    if (isRun(amount)) placeRun(calendar, stream);
    else story.sentence.trace.first(LUMP_RULES, calendar, stream);
    if (stream.first !== undefined && stream.count !== undefined) calendar.reached = Math.max(lastTime(stream), 0);
    streams.push(stream);
  }
  const life = projectLife(calendar);
  if (life !== undefined) extendToLife(streams, life);
  reportOddTimings(story, streams);

  const exceptions = streams.filter(({ amount }) => amount.flags.has("except")).slice(0, MOST_EXCEPTIONS);
  const final = exceptions.reduce((all, exception) => withException(story, all, exception), streams.flatMap(stepped));
  const times = [
    life ?? 0,
    ...final.flatMap(({ first = 0, every, count }) => (count === 1 ? [first] : [first, every])),
  ];
  const period = [12, 6, 3, 1].find((length) => length <= usual && times.every((time) => time % length === 0));
  const isSound = period !== undefined && final.every(({ first = 0, count = 1 }) => first >= 0 && count >= 1);
  return isSound ? { streams: final, period, life } : undefined;
}

/** Dates the lumps that come at the end, and ends the open runs there. A perpetuity after all else stays open. */
function extendToLife(streams: readonly Stream[], life: Months): void {
  for (const stream of streams) {
    stream.first ??= life;
    const { first, every, amount } = stream;
    const staysOpen =
      amount.flags.has("forever") && streams.every((other) => other === stream || lastTime(other) < first);
    if (!staysOpen) stream.count ??= flowsBetween(first, life, every, amount.flags.has("advance"));
  }
}

function reportOddTimings({ sentence: { choices } }: Story, streams: readonly Stream[]): void {
  for (const stream of streams)
    if (isBesideIncome(streams, stream)) choices.guess(`I took ${stream.amount.shown} to come in too.`);
  const sale = streams.find(({ amount, value }) => comesOnce(amount) && value > 0 && amount.role !== "loan");
  if (sale && streams.some((stream) => lastTime(stream) > lastTime(sale)))
    choices.guess(`I counted flows that come after ${sale.amount.shown}.`);
}

/** Whether an unlabelled inflow falls during another run of income, and so might really be a cost. */
function isBesideIncome(streams: readonly Stream[], stream: Stream): boolean {
  const { amount, value, first = 0 } = stream;
  if (amount.role || amount.signed || amount.flags.has("except") || value <= 0) return false;
  const earlier = streams.slice(0, streams.indexOf(stream));
  return earlier.some(
    (other) => other.value > 0 && other.count !== 1 && (other.first ?? 0) <= first && lastTime(other) > first,
  );
}

/** The life that the text states, or the end of the last stream if that is later. Undefined if nothing ends. */
function projectLife(calendar: Calendar): Months | undefined {
  const { story, streams } = calendar;
  const { choices } = story.sentence;
  const said = story.life ? calendar.inMonths(story.life) : calendar.ago || undefined;
  const bounded = streams.filter(({ first, count }) => first !== undefined && count !== undefined);
  const named = Math.max(
    0,
    ...bounded.map((stream) => lastTime(stream) + (stream.amount.flags.has("advance") ? stream.every : 0)),
  );
  const isOpen = streams.some(({ count, amount }) => count === undefined && !amount.flags.has("forever"));
  const ends = (stream: Stream): boolean =>
    stream.count !== 1 || comesOnce(stream.amount) || (stream.value > 0 && lastTime(stream) === named);
  if (said === undefined) return named > 0 && (!isOpen || bounded.some(ends)) ? named : undefined;
  if (streams.some(({ count, every }) => count === undefined && said % every !== 0))
    choices.guess("The life is no whole number of periods, so I left the last part out.");
  if (named > said) choices.guess("The flows run past the life that was given, and I counted them all.");
  if (named < said && streams.length > 1 && bounded.length === streams.length)
    choices.guess("The flows end before the life that was given.");
  return Math.max(said, named);
}

/**
 * Spells out a run that changes by a fixed amount each year. An endless or overlong one gets count 0, and so no line.
 */
function stepped(stream: Stream): Stream[] {
  const { value, first = 0, every, count, amount } = stream;
  const { step } = amount;
  if (step === undefined) return [stream];
  if (count === undefined || count > MOST_LISTED) return [{ ...stream, count: 0 }];
  return Array.from({ length: count }, (_, at) => ({
    ...stream,
    value: value + Math.sign(value) * step * Math.floor((at * every) / Math.max(every, 12)),
    first: first + at * every,
    count: 1,
  }));
}

/** Splits the earlier run around an exception, as in "except in year 3, when it is 20k". */
function withException({ sentence }: Story, streams: Stream[], exception: Stream): Stream[] {
  const [from, to] = [exception.first ?? 0, lastTime(exception)];
  const run = streams
    .slice(0, streams.indexOf(exception))
    .findLast((each) => (each.count ?? 0) > 1 && (each.first ?? 0) <= from && lastTime(each) >= to);
  if (!run || run.every < 12 || run.amount.growth || run.value * exception.value < 0)
    sentence.choices.guess("I took the exception to replace the usual amount for that period.");
  if (!run) return streams;
  const { first = 0, every, amount } = run;
  const grown = run.value * (1 + (amount.growth?.value ?? 0)) ** ((to + every - first) / (amount.growth?.per ?? 12));
  const pieces = [
    { ...run, count: (from - first) / every },
    exception,
    { ...run, value: grown, first: to + every, count: (lastTime(run) - to) / every },
  ];
  return streams.flatMap((each) =>
    each === exception ? [] : each === run ? pieces.filter(({ count }) => count !== 0) : each,
  );
}
