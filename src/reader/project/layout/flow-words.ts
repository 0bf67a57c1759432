/** Streams as the flows of a line: plain ones where they follow one another, and otherwise lines side by side. */
import type { Months } from "../../parts.js";
import { amountWords, PERIOD_WORDS, percentWords } from "../../rate/words.js";
import type { Layout } from "./index.js";
import { lastOf, type Stream } from "./stream.js";

export interface FlowWords {
  /** The outlay and plain flows, with the options that time them. */
  head: string[];
  lines: string[];
}

export interface Wanted {
  isValuation: boolean;
  isTaxed: boolean;
  currency: string;
}

export function flowWords(
  { streams: given, period, life }: Layout,
  { isValuation, isTaxed, currency }: Wanted,
): FlowWords {
  const streams = given.map((stream) => (stream.forever ? { ...stream, count: stream.count ?? 1 } : stream));
  const total = (among: readonly Stream[]): number => among.reduce((all, { value }) => all + value, 0);
  const isSingle = ({ count }: Stream): boolean => count === 1;
  const today = streams.filter((stream) => stream.first === 0 && isSingle(stream) && !isValuation);
  const later = streams.filter((stream) => !today.includes(stream));
  const end = later.reduce((most, stream) => Math.max(most, lastOf(stream)), life ?? 0);
  const atEnd = later.filter(
    (stream) =>
      isSingle(stream) &&
      (stream.first === undefined ||
        (stream.first === end &&
          later.some((other) => other !== stream && lastOf(other) >= end && !isEnding(other)) &&
          (isEnding(stream) || !isTaxed))),
  );
  const sold = atEnd.filter(
    (stream) =>
      stream.first === undefined ||
      isEnding(stream) ||
      stream !== later.findLast((other) => other.first === end && !isEnding(other)) ||
      later.some((other) => !isSingle(other) && lastOf(other) >= end),
  );
  const rest = later
    .filter((stream) => !sold.includes(stream))
    .sort((first, second) => (first.first ?? 0) - (second.first ?? 0));
  const sale = sold.length > 0 ? [`salvage=${amountWords(total(sold))}`] : [];
  const lengthWord = period === 12 ? [] : [PERIOD_WORDS[period][0]];
  const opening = total(today);
  const outlay = (value: number): string =>
    `${value > 0 ? "+" : value < 0 ? "-" : ""}${currency}${amountWords(Math.abs(value))}`;

  const isPlain = rest.every(
    (stream, at) =>
      stream.first !== undefined &&
      stream.count !== undefined &&
      (isSingle(stream) || stream.every === period) &&
      (at === 0
        ? stream.first > 0 || (today.length === 0 && !isTaxed && !isValuation)
        : stream.first > lastOf(rest[at - 1])) &&
      !(isTaxed && isCapex(stream)),
  );
  if (isPlain && (rest.length > 0 || life !== undefined)) {
    const startsToday = rest[0]?.first === 0;
    const words = isValuation || startsToday ? [] : [outlay(opening)];
    let reached = startsToday ? -period : 0;
    const gapTo = (time: Months): string[] =>
      time > reached ? [time - reached > period ? `0 x${(time - reached) / period}` : "0"] : [];
    for (const stream of rest) {
      words.push(
        ...gapTo((stream.first ?? 0) - period),
        (stream.first === 0 && stream.value > 0 ? "+" : "") + runWords(stream, stream.value, period, true),
      );
      reached = lastOf(stream);
    }
    if (sold.length > 0 || rest.length === 0) words.push(...gapTo(end));
    if (isValuation || startsToday) words[0] = words[0]?.replace(/(?=\d)/, () => currency);
    return { head: [...words, ...lengthWord, ...sale], lines: [] };
  }

  const length = life === undefined && rest.some(({ count }) => count === undefined) ? undefined : end;
  const lifeWords = length ? [length % 12 === 0 ? `years=${length / 12}` : `months=${length}`] : [];
  const lines = rest.map((stream) => {
    const kind = stream.value >= 0 ? "income" : isCapex(stream) ? "capex" : "cost";
    return `${kind}: ${runWords(stream, Math.abs(stream.value), period, false)} ${timingWords(stream, period, length, kind)}`.trim();
  });
  return { head: [...(isValuation ? [] : [outlay(opening)]), ...lifeWords, ...lengthWord, ...sale], lines };
}

const isEnding = ({ role }: Stream): boolean =>
  role === "sale" || role === "face" || role === "worth" || role === "goal";
const isCapex = ({ value, role, count, first }: Stream): boolean =>
  value < 0 && (role === "outlay" || (role === "spend" && count === 1 && (first ?? 0) <= 24));

function runWords(
  { count = 1, every, growth, isBase }: Stream,
  value: number,
  period: Months,
  counted: boolean,
): string {
  const amount = amountWords(value);
  const times = counted && count > 1 ? ` x${count}` : "";
  if (!growth || (count === 1 && counted && !isBase)) return amount + times;
  const isStepped = growth.per > every;
  const rate = percentWords(
    isStepped || growth.per === every ? growth.value : (1 + growth.value) ** (every / growth.per) - 1,
  ).replace(/^(?!-)/, "+");
  if (isBase) return `base=${amount} ${rate} x${count}`;
  return `${amount}${times} ${rate}${isStepped && every === period ? `/${PERIOD_WORDS[growth.per][1]}` : ""}`;
}

function timingWords(stream: Stream, period: Months, life: Months | undefined, kind: string): string {
  const unit = period === 6 ? "half" : PERIOD_WORDS[period][1];
  const [from, to] = [stream.first ?? 0, lastOf(stream)].map((time) => time / period);
  if (stream.count === 1) return from === 0 ? "today" : `in ${unit} ${from}`;
  const interval = stream.every > period ? `every ${stream.every / period} ${unit}s ` : "";
  const isOpen = stream.count === undefined || life === undefined || to * period + stream.every > life;
  if (!isOpen) return `${interval}in ${unit}s ${from}-${to}`;
  return (
    interval +
    (from * period === stream.every && kind !== "capex" ? "" : from === 0 ? "from today" : `from ${unit} ${from}`)
  );
}
