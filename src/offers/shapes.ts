/** Tests on how amounts were typed, shared by fixes and doubts. */
import type { Cursor } from "../language/scan/cursor.js";
import type { FlowToken, Token } from "../language/scan/tokens.js";
import { replacing, type Suggestion } from "../request/offer.js";

/** The largest count that anyone is likely to type: fifty years of months. */
export const LONGEST_COUNT = 600;

export function flowsAmong(tokens: readonly Token[]): FlowToken[] {
  return tokens.filter((token) => token.kind === "flow");
}

/** The flows before the first labelled line, such as `revenue:`. */
export function plainFlowsAmong(tokens: readonly Token[]): FlowToken[] {
  const line = tokens.findIndex(({ kind }) => kind === "line");
  return flowsAmong(line < 0 ? tokens : tokens.slice(0, line));
}

/** The absolute size of one period's amount, or of a range's larger end. NaN for a formula or a `?`. */
export function amountSize({ figures }: Pick<FlowToken, "figures">): number {
  if (figures[0]?.unknown || figures[0]?.formula) return Number.NaN;
  return figures.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);
}

/** The value of a token that is digits alone, as a year or a count is. */
export function bareWholeNumber(cursor: Cursor, token: FlowToken | undefined): number | undefined {
  return token && token.end - token.start <= 4 && /^\d+$/.test(cursor.slice(token)) ? amountSize(token) : undefined;
}

/** Whether the first flow looks like an outlay: one unsigned amount, at least twice any that follows. */
export function startsWithOutlay([first, ...later]: readonly FlowToken[]): boolean {
  if (!first || first.count || first.figures[0].signed || later.length === 0) return false;
  return later.every((flow) => amountSize(flow) * 2 <= amountSize(first)) && later.some((flow) => amountSize(flow) > 0);
}

/** Rewrites each `6x120k` as `120k x6`, if what follows the x is too large for a count. Undefined if there is none. */
export function swappedRun(cursor: Cursor): string | undefined {
  const runs = [...cursor.text.matchAll(/(?<=^| )(-?)(\d{1,3}) ?[x*] ?([^\s\d]{0,3}\d[\d.,]*[a-z]{0,2})(?= |$)/gi)];
  const edits = runs.flatMap(({ 0: whole, 1: sign, 2: count, 3: amount, index: start }) => {
    const isCount = /^\d+$/.test(amount) && Number(amount) <= LONGEST_COUNT;
    if (isCount || Number(count) < 2 || Number(count) > LONGEST_COUNT || /^\d\d?[.,]\d\d?$/.test(amount)) return [];
    return replacing({ start, end: start + whole.length }, `${sign}${amount} x${count}`);
  });
  return edits.length > 0 ? cursor.with(...edits) : undefined;
}

/**
 * Suggests that a bare number at either end of the flows is the rate, if its neighbour is at least `ratio` times as
 * large.
 */
export function rateAmongFlows(cursor: Cursor, tokens: readonly Token[], ratio: number): Suggestion[] {
  const flows = flowsAmong(tokens);
  if (flows.length < 3 || tokens.some((token) => token.kind === "rate")) return [];
  const ends = [
    [flows[flows.length - 1], flows[flows.length - 2]],
    [flows[0], flows[1]],
  ];
  return ends.flatMap(([end, neighbour]) => {
    const text = cursor.slice(end);
    const size = amountSize(end);
    if (!/^\d*[.,]?\d+$/.test(text) || size === 0 || size > 40 || size * ratio > amountSize(neighbour)) return [];
    if (size >= 1 && flows.some((flow) => flow !== end && amountSize(flow) > 0 && amountSize(flow) < size * ratio))
      return [];
    const rate = `@${text}${size < 1 ? "" : "%"}`;
    return { label: `The rate is ${text}${size < 1 ? "" : "%"}`, line: `${cursor.with(replacing(end, ""))} ${rate}` };
  });
}
