/** Streams as the words of a line: plain flows where they follow one another, and otherwise lines side by side. */
import { sum } from "../../finance/decimal.js";
import type { Months } from "../../lexicon/periods.js";
import { PERIOD_NAMES } from "../../request/request.js";
import { amountWords, percentWords, periodLasting, signed } from "../line-words.js";
import { hasOption } from "./options.js";
import { type Layout, lastOf, type Stream } from "./placing.js";
import type { Story } from "./story.js";

export interface FlowWords {
  /** The outlay and plain flows, with the options that time them. */
  head: string[];
  lines: string[];
}

const isSingle = ({ count }: Stream): boolean => count === 1;
const isSale = ({ amount }: Stream): boolean =>
  ["sale", "face", "worth", "goal", "balloon"].includes(amount.role ?? "");
const isCapex = ({ value, amount: { role }, count, first = 0 }: Stream): boolean =>
  value < 0 && (role === "outlay" || (role === "spend" && count === 1 && first <= 24));
const unitOf = (months: Months): string => PERIOD_NAMES[periodLasting(months) ?? "yearly"];

/** Of amounts at one time. With more than one range among them, their ends are added. */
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

function runWords(story: Story, stream: Stream, period: Months, factor: number, isCounted: boolean): string {
  const { count = 1, every, amount } = stream;
  const size = totalWords([stream], factor);
  const isBase = amount.flags.has("base") && (amount.growth ?? story.terminalGrowth) !== undefined;
  const growth = amount.growth ?? (isBase ? story.terminalGrowth : undefined);
  const isLifeUnknown = story.unknown === "periods";
  const times = isLifeUnknown ? " x?" : isCounted && count > 1 ? ` x${count}` : "";
  if (!growth || (count === 1 && isCounted && !isBase && !isLifeUnknown)) return size + times;
  const per = amount.growth?.per || 12;
  const rate = signed(
    percentWords(per >= every ? growth.value : (1 + growth.value) ** (every / per) - 1, growth.range),
  );
  if (isBase) return `base=${size} ${rate} x${count}`;
  return `${size}${times} ${rate}${per > every && every === period ? `/${unitOf(per)}` : ""}`;
}

function timingWords(stream: Stream, period: Months, life: Months | undefined, kind: string): string {
  const unit = period === 6 ? "half" : unitOf(period);
  const [from, to] = [stream.first ?? 0, lastOf(stream)].map((time) => time / period);
  if (stream.count === 1) return from === 0 ? "today" : `in ${unit} ${from}`;
  const interval = stream.every > period ? `every ${stream.every / period} ${unit}s ` : "";
  const isOpen = stream.count === undefined || life === undefined || to * period + stream.every > life;
  if (!isOpen) return `${interval}in ${unit}s ${from}-${to}`;
  if (from * period === stream.every && kind !== "capex") return interval;
  return interval + (from === 0 ? "from today" : `from ${unit} ${from}`);
}

/** Lumps at the end that are given as `salvage=`: a sale, or an untaxed one that falls beside another flow. */
function soldAmong(later: readonly Stream[], end: Months, isTaxed: boolean): Stream[] {
  const flows = later.filter((stream) => !isSale(stream) && lastOf(stream) >= end);
  const lastFlow = flows.some((stream) => !isSingle(stream)) ? undefined : flows.at(-1);
  return later.filter((stream) => {
    if (!isSingle(stream) || (stream.first ?? end) !== end) return false;
    if (stream.first === undefined || stream.amount.isUnknown) return true;
    return flows.some((other) => other !== stream) && (isSale(stream) || (!isTaxed && stream !== lastFlow));
  });
}

function plainWords(story: Story, rest: readonly Stream[], period: Months, end: Months | undefined): string[] {
  let reached = rest[0]?.first === 0 ? -period : 0;
  const gapTo = (time: Months): string[] =>
    time > reached ? [time - reached > period ? `0 x${(time - reached) / period}` : "0"] : [];
  const words = rest.flatMap((stream) => {
    const gap = gapTo((stream.first ?? 0) - period);
    const run = runWords(story, stream, period, 1, true);
    reached = lastOf(stream);
    return [...gap, stream.first === 0 ? signed(run) : run];
  });
  return [...words, ...gapTo(end ?? 0)];
}

export function flowWords(story: Story, { streams, period, life }: Layout, currency: string): FlowWords {
  const isValuation = story.command === "dcf";
  const isTaxed = hasOption(story, "tax");
  const today = streams.filter((stream) => stream.first === 0 && isSingle(stream) && !isValuation);
  const later = streams.filter((stream) => !today.includes(stream));
  const end = Math.max(life ?? 0, ...later.map(lastOf));
  const sold = soldAmong(later, end, isTaxed);
  const rest = later
    .filter((stream) => !sold.includes(stream))
    .sort((first, second) => (first.first ?? 0) - (second.first ?? 0));
  const tail = [
    ...(period === 12 ? [] : [`${periodLasting(period)}`]),
    ...(sold.length > 0 ? [`salvage=${totalWords(sold)}`] : []),
  ];
  const outlay = isValuation ? [] : [signed(totalWords(today)).replace("-?", "?")];
  const priced = (words: string[]): string[] =>
    words.with(
      0,
      words[0].replace(/(?=\d)/, () => currency),
    );

  const follows = (stream: Stream, at: number): boolean =>
    stream.first !== undefined &&
    (at === 0
      ? stream.first > 0 || (today.length === 0 && !isTaxed && !isValuation)
      : stream.first > lastOf(rest[at - 1]));
  const isPlain = rest.every(
    (stream, at) =>
      follows(stream, at) &&
      stream.count !== undefined &&
      (isSingle(stream) || stream.every === period) &&
      !(isTaxed && isCapex(stream)),
  );
  if (isPlain && (rest.length > 0 || life !== undefined || story.isOption)) {
    const flows = plainWords(story, rest, period, sold.length > 0 || rest.length === 0 ? end : undefined);
    return { head: priced([...(rest[0]?.first === 0 ? [] : outlay), ...flows, ...tail]), lines: [] };
  }

  const length = life === undefined && rest.some(({ count }) => count === undefined) ? undefined : end;
  const lifeWords = length ? [length % 12 === 0 ? `years=${length / 12}` : `months=${length}`] : [];
  const lines = rest.map((stream) => {
    const kind = stream.amount.isUnknown ? "taxed" : stream.value >= 0 ? "income" : isCapex(stream) ? "capex" : "cost";
    const run = runWords(story, stream, period, kind === "cost" || kind === "capex" ? -1 : 1, false);
    return `${kind}: ${run} ${timingWords(stream, period, length, kind)}`.trim();
  });
  return { head: [...(isValuation ? [] : priced(outlay)), ...lifeWords, ...tail], lines };
}
