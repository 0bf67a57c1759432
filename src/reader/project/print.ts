/** Prints streams as a line: as plain flows if they follow one another, and otherwise as named lines side by side. */
import { sum } from "../../finance/decimal.js";
import type { Months } from "../../lexicon/periods.js";
import { amountWords, percentWords, periodLasting, periodUnit, signed } from "../line-words.js";
import { isAmong } from "../tokens.js";
import { type Layout, lastTime, type Stream } from "./placing.js";
import { type Growth, hasOption, type Story } from "./story.js";

interface FlowWords {
  /** The outlay and the plain flows, with the options that time them. */
  head: string[];
  /** Named lines such as `cost: 5k from year 2`, which go last. */
  lines: string[];
}

const isSingle = ({ count }: Stream): boolean => count === 1;
const isSale = ({ amount }: Stream): boolean => isAmong(["sale", "face", "worth", "goal", "balloon"], amount.role);
const isCapex = ({ value, amount: { role }, count, first = 0 }: Stream): boolean =>
  value < 0 && (role === "outlay" || (role === "spend" && count === 1 && first <= 24));

/** The total of amounts that fall at one time. If several have ranges, their low ends and high ends are added. */
function totalWords(streams: readonly Stream[], factor = 1): string {
  const value = factor * sum(streams.map((stream) => stream.value));
  if (streams.some(({ amount }) => amount.isUnknown)) return value < 0 ? "-?" : "?";
  const points = streams.find(({ amount }) => amount.range)?.amount.range;
  const pointOf = ({ value, amount: { range = [1] } }: Stream, at: number): number =>
    value * (at === 0 ? range[0] : (range.at(at - (points?.length ?? 0)) ?? 1));
  const range =
    value === 0
      ? undefined
      : points?.map((_, at) => (factor * sum(streams.map((stream) => pointOf(stream, at)))) / value);
  return amountWords(value, range);
}

/** Prints a stream's amount, count and growth. `isCounted` is false for a named line, whose timing gives the count. */
function runWords(story: Story, stream: Stream, period: Months, factor: number, isCounted: boolean): string {
  const { count = 1, amount } = stream;
  const size = totalWords([stream], factor);
  const baseGrowth = amount.flags.has("base") && (amount.growth ?? story.terminalGrowth);
  if (baseGrowth) return `base=${size} ${growthPerPeriod(story, stream, baseGrowth, period)} x${count}`;

  const isLifeUnknown = story.unknown === "periods";
  const times = isCounted && count > 1 ? ` x${count}` : "";
  const run = size + (isLifeUnknown ? " x?" : times);
  const { growth } = amount;
  if (!growth || (count === 1 && isCounted && !isLifeUnknown)) return run;
  const per = growth.per || 12;
  const unit = per > period && periodUnit(per);
  if (unit) return `${run} ${signed(percentWords(growth.value, growth.range))}/${unit}`;
  return `${run} ${growthPerPeriod(story, stream, growth, period)}`;
}

/** In a line, growth with no unit applies in every period, even to a stream that skips periods. */
function growthPerPeriod({ sentence }: Story, { amount, every }: Stream, growth: Growth, period: Months): string {
  const { value, range } = growth;
  const per = growth.per || 12;
  if (per > every) sentence.choices.guess(`I spread the growth of ${amount.shown} evenly over the periods.`);
  return signed(percentWords(per === period ? value : (1 + value) ** (period / per) - 1, range));
}

function timingWords(stream: Stream, period: Months, life: Months | undefined, kind: string): string {
  const unit = period === 6 ? "half" : periodUnit(period);
  const [from, to] = [stream.first ?? 0, lastTime(stream)].map((time) => time / period);
  if (stream.count === 1) return from === 0 ? "today" : `in ${unit} ${from}`;
  const interval = stream.every > period ? `every ${stream.every / period} ${unit}s ` : "";
  const isOpen = stream.count === undefined || life === undefined || to * period + stream.every > life;
  if (!isOpen) return `${interval}in ${unit}s ${from}-${to}`;
  if (from * period === stream.every && kind !== "capex") return interval;
  return interval + (from === 0 ? "from today" : `from ${unit} ${from}`);
}

/** The final lumps to print as `salvage=`: a sale, or in an untaxed project any lump that shares the last period. */
function soldAmong(later: readonly Stream[], end: Months, isTaxed: boolean): Stream[] {
  const flows = later.filter((stream) => !isSale(stream) && lastTime(stream) >= end);
  const lastFlow = flows.some((stream) => !isSingle(stream)) ? undefined : flows.at(-1);
  return later.filter((stream) => {
    if (!isSingle(stream) || (stream.first ?? end) !== end) return false;
    if (stream.first === undefined || stream.amount.isUnknown) return true;
    return flows.some((other) => other !== stream) && (isSale(stream) || (!isTaxed && stream !== lastFlow));
  });
}

/** Prints streams that follow one another, with zeros for the periods between them and up to `end`. */
function plainWords(story: Story, rest: readonly Stream[], period: Months, end: Months | undefined): string[] {
  let reached = rest[0]?.first === 0 ? -period : 0;
  const gapTo = (time: Months): string[] =>
    time > reached ? [time - reached > period ? `0 x${(time - reached) / period}` : "0"] : [];
  const words = rest.flatMap((stream) => {
    const gap = gapTo((stream.first ?? 0) - period);
    const run = runWords(story, stream, period, 1, true);
    reached = lastTime(stream);
    return [...gap, stream.first === 0 ? signed(run) : run];
  });
  return [...words, ...gapTo(end ?? 0)];
}

/** Whether the streams can be typed as one list of flows: one after another, with a flow in every period of a run. */
function isPlainList(story: Story, streams: readonly Stream[], period: Months, hasOutlay: boolean): boolean {
  const isTaxed = hasOption(story, "tax");
  const mayStartToday = !hasOutlay && !isTaxed && story.command !== "dcf";
  return streams.every((stream, at) => {
    const { first, count, every } = stream;
    if (first === undefined || count === undefined) return false;
    const follows = at === 0 ? first > 0 || mayStartToday : first > lastTime(streams[at - 1]);
    return follows && (count === 1 || every === period) && !(isTaxed && isCapex(stream));
  });
}

function lineKind(stream: Stream): "taxed" | "income" | "capex" | "cost" {
  if (stream.amount.isUnknown) return "taxed";
  if (stream.value >= 0) return "income";
  return isCapex(stream) ? "capex" : "cost";
}

function namedLine(story: Story, stream: Stream, period: Months, life: Months | undefined): string {
  const kind = lineKind(stream);
  const run = runWords(story, stream, period, kind === "cost" || kind === "capex" ? -1 : 1, false);
  return `${kind}: ${run} ${timingWords(stream, period, life, kind)}`.trim();
}

function lifeWords(life: Months | undefined): string[] {
  if (!life) return [];
  return [life % 12 === 0 ? `years=${life / 12}` : `months=${life}`];
}

/** Puts the currency before the first digit of the first word. */
function withCurrency(words: string[], currency: string): string[] {
  return words.map((word, at) => (at === 0 ? word.replace(/(?=\d)/, () => currency) : word));
}

export function flowWords(story: Story, { streams, period, life }: Layout, currency: string): FlowWords {
  const isValuation = story.command === "dcf";
  const today = streams.filter((stream) => stream.first === 0 && isSingle(stream) && !isValuation);
  const later = streams.filter((stream) => !today.includes(stream));
  const end = Math.max(life ?? 0, ...later.map(lastTime));
  const sold = soldAmong(later, end, hasOption(story, "tax"));
  const rest = later
    .filter((stream) => !sold.includes(stream))
    .sort((first, second) => (first.first ?? 0) - (second.first ?? 0));
  const outlay = isValuation ? [] : [signed(totalWords(today)).replace("-?", "?")];
  const tail = period === 12 ? [] : [`${periodLasting(period)}`];
  if (sold.length > 0) tail.push(`salvage=${totalWords(sold)}`);

  const hasFlows = rest.length > 0 || life !== undefined || story.isOption;
  if (hasFlows && isPlainList(story, rest, period, today.length > 0)) {
    const flows = plainWords(story, rest, period, sold.length > 0 || rest.length === 0 ? end : undefined);
    return { head: withCurrency([...(rest[0]?.first === 0 ? [] : outlay), ...flows, ...tail], currency), lines: [] };
  }
  const length = life === undefined && rest.some(({ count }) => count === undefined) ? undefined : end;
  return {
    head: [...withCurrency(outlay, currency), ...lifeWords(length), ...tail],
    lines: rest.map((stream) => namedLine(story, stream, period, length)),
  };
}
