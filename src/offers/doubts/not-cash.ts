/** Years, period numbers, counts and rates that were taken for cash. */

import type { Draft } from "../../language/parse/project/draft.js";
import type { Cursor } from "../../language/scan/cursor.js";
import type { FlowToken } from "../../language/scan/tokens.js";
import { before, type Edit, replacing } from "../../request/offer.js";
import { PERIOD_NAMES, PERIODS_PER_YEAR } from "../../request/request.js";
import { plural } from "../../text/numbers.js";
import { listOf } from "../../text/words.js";
import { amountSize, bareWholeNumber, LONGEST_COUNT, rateAmongFlows, startsWithOutlay } from "../shapes.js";
import type { Examined, Suspicion } from "./rule.js";

type Pair = [label: FlowToken, amount: FlowToken];

/**
 * The ways to lay out labels and amounts in one row: label first, amount first, or all labels and then all amounts.
 * Each gives the positions of a pair's label and amount.
 */
const LAYOUTS: ((index: number, pairs: number) => [number, number])[] = [
  (index) => [2 * index, 2 * index + 1],
  (index) => [2 * index + 1, 2 * index],
  (index, pairs) => [index, pairs + index],
];

const isYear = (value: number): boolean => value >= 1980 && value <= 2100;

/** In `2025 -500k 2026 150k`, the years were read as amounts. */
export function labelsAsCash({ cursor, drafts, result }: Examined): Suspicion | undefined {
  const pairs = drafts.map(({ flowTokens }) => labelledPairs(cursor, flowTokens)).filter((own) => own.length > 0);
  if (pairs.length === 0) return undefined;
  const labels = pairs[0].map(([label]) => cursor.slice(label));
  const kind = isYear(Number(labels[0])) ? "years" : "period numbers";
  const edits = pairs.flatMap((own) => {
    const leads = drafts.some(({ flowTokens: [first] }) => own[0].includes(first));
    // Under a label an amount keeps its sign, so an outlay needs its minus.
    const outlay =
      leads && result.kind !== "valuation" && own[0][1].figures.length === 1 && !own[0][1].figures[0].signed;
    return own.flatMap(([label, amount], index): Edit[] => [
      // A numbered list has a point after each number.
      replacing({ start: label.start, end: label.end + Number(cursor.source[label.end] === ".") }, ""),
      before(amount, `${cursor.slice(label)}:${outlay && index === 0 && amountSize(amount) > 0 ? "-" : ""}`),
    ]);
  });
  const named = labels.length > 3 ? `${labels[0]}, ${labels[1]} … ${labels.at(-1)}` : listOf(labels);
  return {
    code: "labels-as-cash",
    question: labels.length > 1 ? `Are ${named} ${kind}?` : `Is ${named} a year?`,
    reason: labels.length > 1 ? "They were read as amounts of money." : "It was read as an amount of money.",
    suggestions: [{ label: labels.length > 1 ? `They are ${kind}` : "It is a year", line: cursor.with(...edits) }],
  };
}

/**
 * Pairs each year or period number with its amount, if the flows look like that. An unlabelled outlay may come first.
 */
function labelledPairs(cursor: Cursor, flows: readonly FlowToken[]): Pair[] {
  if (flows.length < 2 || flows.some((flow) => flow.date || flow.label !== undefined)) return [];
  const count = Math.floor(flows.length / 2);
  const paired = flows.slice(flows.length % 2);
  const countsUp = (tokens: readonly FlowToken[]): boolean => {
    const values = tokens.map((token) => bareWholeNumber(cursor, token) ?? Number.NaN);
    const stride = isYear(values[0]) ? 5 : 1;
    return values.every((value, at) =>
      at === 0 ? value <= 1 || isYear(value) : value > values[at - 1] && value <= values[at - 1] + stride,
    );
  };
  for (const layout of count > 1 ? LAYOUTS : []) {
    if (!countsUp([0, 1].map((index) => paired[layout(index, count)[0]]))) continue;
    const pairs = Array.from({ length: count }, (_, index) => layout(index, count).map((at) => paired[at]) as Pair);
    const [labels, amounts] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
    // `0 1 5 8` may well be cash. Labels must be years, or be many, or stand beside far larger amounts.
    const standsOut = count > 3 || isYear(amountSize(labels[0])) || amounts.every((amount) => amountSize(amount) >= 20);
    if (standsOut && countsUp(labels) && !countsUp(amounts)) return pairs;
  }
  const [first, second] = flows;
  const startYear = isYear(bareWholeNumber(cursor, first) ?? 0) && amountSize(first) !== 2000;
  return startYear && amountSize(second) > 10 * amountSize(first) ? [[first, second]] : [];
}

/** In `100k 30k 5`, the 5 is probably the number of periods. */
export function countAsCash({ cursor, drafts }: Examined): Suspicion | undefined {
  const found = drafts.flatMap((draft) => countedPairs(cursor, draft).map((pair) => ({ draft, pair })));
  if (found.length === 0) return undefined;
  const [count, amount] = found[0].pair;
  const periods = plural(amountSize(count), PERIOD_NAMES[found[0].draft.project.period]);
  const edits = found.flatMap(({ pair: [count, amount] }) => [
    replacing(count, ""),
    replacing(amount, `${cursor.slice(amount)} x${cursor.slice(count)}`),
  ]);
  return {
    code: "count-as-cash",
    question: `Is that ${cursor.slice(amount)} for ${periods}?`,
    reason: `${cursor.show(count)} was read as an amount of money.`,
    suggestions: [{ label: `For ${periods}`, line: cursor.with(...edits) }],
  };
}

/**
 * Pairs each count with its amount. Every amount after the outlay must have one, or else a small number is probably
 * cash.
 */
function countedPairs(cursor: Cursor, { flowTokens: flows, lines }: Draft): Pair[] {
  if (lines.length > 0) return [];
  const later = flows.slice(flows.length % 2).filter(({ date, label }) => !date && label === undefined);
  if (later.length < 2 || later.length > 8 || later.length % 2 === 1 || later.some(({ count }) => count)) return [];
  const pairs = Array.from({ length: later.length / 2 }, (_, index) => {
    const [one, other] = later.slice(2 * index, 2 * index + 2);
    return (amountSize(one) < amountSize(other) ? [one, other] : [other, one]) as Pair;
  });
  const fits = ([count, amount]: Pair): boolean => {
    const periods = bareWholeNumber(cursor, count) ?? 0;
    if (periods < 2 || periods > LONGEST_COUNT) return false;
    // A count must be tiny beside its amount, unless reading it as a count is what repays the outlay.
    const repays =
      flows.length === 3 && startsWithOutlay(flows) && periods * amountSize(amount) >= amountSize(flows[0]);
    const usual = periods <= 30 || periods % 12 === 0;
    return usual
      ? amountSize(amount) >= periods * (repays ? 4 : 50)
      : periods <= 60 && amountSize(amount) >= periods * 200;
  };
  return pairs.every(fits) ? pairs : [];
}

/** `12x1000` is read as a thousand periods of 12, but probably meant 12 periods of 1000. */
export function countFirst({ cursor, drafts }: Examined): Suspicion | undefined {
  const runs = drafts.flatMap(({ flowTokens, project }) =>
    flowTokens.filter((flow) => {
      const [amount, count] = [amountSize(flow), flow.count ?? 0];
      if (count < 100 || amount < 2 || amount >= count || amount > LONGEST_COUNT || flow.growth) return false;
      const endless = count / PERIODS_PER_YEAR[project.period] > 50;
      const roundLikeMoney = count % 50 === 0 && count % 12 !== 0 && amount % 6 === 0;
      return (
        /^[-+]?\d+$/.test(cursor.slice(flow.figures[0])) && flow.figures.length === 1 && (endless || roundLikeMoney)
      );
    }),
  );
  if (runs.length === 0) return undefined;
  const turned = (flow: FlowToken): string =>
    `${cursor.slice(flow.figures[0]).replace(/\d+/, "")}${flow.count} x${amountSize(flow)}`;
  const [first] = runs;
  return {
    code: "count-first",
    question: `Is that ${amountSize(first)} amounts of ${first.count}?`,
    reason: `${cursor.show(first)} was read as ${plural(first.count ?? 0, "period")} of ${amountSize(first)}: the amount comes first.`,
    suggestions: [{ label: turned(first), line: cursor.with(...runs.map((run) => replacing(run, turned(run)))) }],
  };
}

/**
 * Asks whether a bare number among the flows is the rate. Such a line is valid in `/irr`, or where there is a default
 * rate.
 */
export function rateAsCash({ cursor, tokens, drafts }: Examined): Suspicion | undefined {
  const flows = drafts[0]?.flowTokens ?? [];
  // Only plain flows are candidates, and not the amounts of a labelled line.
  const plain = [...flows, ...tokens.filter(({ kind }) => kind === "rate")];
  const suggestions = drafts.length === 1 ? rateAmongFlows(cursor, plain, 25) : [];
  // In `100k 30k 5`, the last number is more likely a count.
  if (suggestions.length === 0 || countedPairs(cursor, drafts[0]).length > 0) return undefined;
  const isFirst = amountSize(flows[0]) < amountSize(flows[flows.length - 1]);
  // In `10 0 0 500`, the 10 is a small outlay and not a rate.
  if (isFirst && amountSize(flows[0]) >= 1 && !flows[1].figures[0].signed) return undefined;
  return {
    code: "rate-as-cash",
    question: `Is ${cursor.slice(flows[isFirst ? 0 : flows.length - 1])} the discount rate?`,
    reason: "It was read as an amount of money: a rate takes `@` or `%`.",
    suggestions,
  };
}
