/** Amounts laid out in time. */
import type { Choices } from "../../choices.js";
import type { Months } from "../../parts.js";
import { type Described, ONCE } from "../amount.js";
import { Placer } from "./place.js";
import { lastOf, type Stream } from "./stream.js";

export interface Layout {
  streams: Stream[];
  period: Months;
  life: Months | undefined;
}

const PERIODS = [12, 6, 3, 1];
const MOST_LISTED = 600;

/** Undefined where the times do not fit whole months. `usual` is the length of a period that nothing names. */
export function layOut(
  described: Described,
  choices: Choices,
  usual: Months,
  isValuation: boolean,
): Layout | undefined {
  const { amounts } = described;
  const placer = new Placer(described, choices, usual, isValuation);
  const { streams } = placer;
  const life = lifeOf(
    described,
    streams,
    described.life ? placer.monthsOf(described.life) : placer.ago || undefined,
    choices,
  );
  // What nothing ends runs to the end of the life.
  streams.forEach((stream, at) => {
    stream.first ??= life;
    const { first, count, forever, every } = stream;
    if (count !== undefined || life === undefined || first === undefined) return;
    if (forever && streams.every((other) => other === stream || lastOf(other) < first)) return;
    stream.count = Math.floor((life - Number(amounts[at].flags.has("advance")) - first) / every) + 1;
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

/** The life that was `said`, unless the streams name a later end. */
function lifeOf(
  { amounts, life: span }: Described,
  streams: readonly Stream[],
  said: Months | undefined,
  choices: Choices,
): Months | undefined {
  const named = streams.reduce((most, stream, at) => {
    if (stream.count === undefined) return most;
    if (amounts[at].flags.has("advance")) return Math.max(most, lastOf(stream) + stream.every);
    return stream.first === undefined ? most : Math.max(most, lastOf(stream));
  }, 0);
  const isOpen = streams.some(({ count, forever }) => count === undefined && !forever);
  const bounds = (stream: Stream): boolean =>
    stream.count !== undefined &&
    stream.first !== undefined &&
    (stream.count > 1 || ONCE.includes(stream.role) || (stream.value > 0 && lastOf(stream) === named));
  if (said === undefined) return named > 0 && (!isOpen || streams.some(bounds)) ? named : undefined;
  if (named > said) choices.pick("The flows run past the life. Do they all count?", "All of them");
  const isUnused = named < said && !isOpen && streams.length > 1 && streams.every(({ first }) => first !== undefined);
  if (isUnused && span && span.end > 0) choices.leaveOut(span);
  return Math.max(said, named);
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
