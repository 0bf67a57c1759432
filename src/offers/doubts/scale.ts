/** Amounts that lack the k or m of those around them. */

import { OPTIONS } from "../../conventions/all-conventions.js";
import { sum } from "../../finance/decimal.js";
import type { TypedFigure } from "../../language/scan/figure.js";
import type { FlowToken } from "../../language/scan/tokens.js";
import { periodCount } from "../../request/extent.js";
import { replacing, type Span, type Suggestion } from "../../request/offer.js";
import { decimal } from "../../text/numbers.js";
import { listOf } from "../../text/words.js";
import { amountSize } from "../shapes.js";
import type { Examined, Suspicion } from "./rule.js";

interface Amount extends Span {
  figures: TypedFigure[];
  /** An option's keyword, or "outlay" or "flow". */
  role: string;
  /** The total over all its periods. */
  size: number;
}

const SUFFIXES: Readonly<Record<number, string>> = { 3: "k", 6: "m", 9: "bn" };
const NAMES: Readonly<Record<string, string>> = { k: "thousands", m: "millions", bn: "billions" };
/** Amounts this many times smaller than all the rest are of another scale. */
const GAP = 200;
/** By role, how many times the line's largest amount a figure may become once it is scaled. The default is 5. */
const CEILINGS: Readonly<Record<string, number>> = { debt: 30, cash: 30, shares: 30, outlay: 10, budget: 10 };

/**
 * In `1.2 350k x8`, the 1.2 probably lacks its `m`. The amounts are split at the first large gap in size, and the tiny
 * ones are suspects.
 */
export function missingScale(examined: Examined): Suspicion | undefined {
  const { cursor, result } = examined;
  // Among hundreds of amounts, a small one is no surprise.
  const amounts = (examined.tokens.length > 200 ? [] : typedAmounts(examined)).sort(
    (first, second) => first.size - second.size,
  );
  const split = amounts.findIndex(({ size }, index) => index > 0 && size >= GAP * amounts[index - 1].size);
  if (split < 0) return undefined;
  const [tiny, large] = [amounts.slice(0, split), amounts.slice(split)];
  const used = new Set(large.flatMap(({ figures }) => figures.map(({ scale }) => scale)).filter(Boolean));
  const suspects = tiny.filter(({ role, figures }) => {
    const bare = figures.every(({ scale }) => scale === 0) && amountSize({ figures }) < 10_000;
    // A small firm may have a hundred shares, and a ledger may have a small fee.
    if (role === "shares") return bare && large[0].size >= 1e6 && (used.size > 0 || tiny.length > 1);
    if (role === "flow") return bare && (used.size > 0 || large.every((other) => other.role !== "flow"));
    return bare && (role !== "outlay" || result.kind !== "project" || (result.appraisal.irrs[0] ?? 9) > 1);
  });
  if (suspects.length === 0 || (used.size === 0 && large[0].size < 1e4)) return undefined;

  const flowTotal = sum(suspects.filter(({ role }) => role === "flow").map(({ size }) => size));
  const found = suspects.flatMap((amount) => {
    // If every flow is tiny, it is their total that should match the other amounts.
    const together = amount.role === "flow" && large.every(({ role }) => role !== "flow");
    const suffix = likeliestSuffix(together ? flowTotal : amount.size, amount.role, large, used);
    return suffix ? { amount, suffix } : [];
  });
  if (found.length === 0) return undefined;
  const edits = found.flatMap(({ amount, suffix }) =>
    amount.figures.map((figure) => replacing(figure, cursor.slice(figure).replace(/\d(?=\D*$)/, `$&${suffix}`))),
  );
  const shown = found.toSorted((first, second) => first.amount.start - second.amount.start);
  const named = [
    ...shown.slice(0, 2).map(({ amount }) => cursor.show(amount)),
    ...(shown.length > 2 ? ["the like"] : []),
  ];
  const scales = listOf([...new Set(shown.map(({ suffix }) => NAMES[suffix]))]);
  return {
    code: "missing-scale",
    question: `${shown.length > 1 ? "Are" : "Is"} ${listOf(named)} in ${scales}?`,
    reason: `${shown.length > 1 ? "They were" : "It was"} read as written, and ${shown.length > 1 ? "are" : "is"} tiny beside the other amounts.`,
    suggestions: [{ label: `In ${scales}`, line: cursor.with(...edits) }],
  };
}

function typedAmounts({ drafts, tokens, result }: Examined): Amount[] {
  const flows = drafts.flatMap(({ flowTokens, lines, project }): Amount[] => {
    // A table's amounts are not on the line, but they set the scale.
    const tabled = project.flows.length > flowTokens.length && flowTokens.length < 2;
    const largest = tabled
      ? project.flows.reduce((most, { amount }) => Math.max(most, Math.abs(Number(amount))), 0)
      : 0;
    const amountIn = (token: FlowToken, role: string, periods: number): Amount => ({
      ...token,
      role,
      size: amountSize(token) * (token.count ?? periods),
    });
    const hasOutlay = result.kind !== "valuation";
    return [
      ...flowTokens.map((token, index) => amountIn(token, index === 0 && hasOutlay ? "outlay" : "flow", 1)),
      ...lines
        .flatMap((line) => line.flows)
        .map((token) => amountIn(token, "flow", Math.min(periodCount(project), 12))),
      ...(largest >= 1e4 ? [{ start: 0, end: 0, figures: [], role: "table", size: largest }] : []),
    ];
  });
  const options = tokens.flatMap((token): Amount[] =>
    token.kind === "option" &&
    (OPTIONS[token.key]?.measure?.unit === "amount" || token.key === "budget") &&
    token.figures
      ? [{ ...token, figures: token.figures, role: token.key, size: amountSize({ figures: token.figures }) }]
      : [],
  );
  return [...flows, ...options].filter(({ size }) => size > 0);
}

/** The suffix that brings `size` nearest the large amounts, with a preference for one that the line already uses. */
function likeliestSuffix(size: number, role: string, large: readonly Amount[], used: Set<number>): string | undefined {
  const typical = large[Math.floor(large.length / 2)].size;
  const distance = (power: number): number =>
    Math.abs(Math.log10(size / typical) + power) - (used.has(power) ? 0.7 : 0);
  const [best] = [3, 6, 9]
    .filter((power) => size * 10 ** power <= (CEILINGS[role] ?? 5) * large[large.length - 1].size)
    .sort((first, second) => distance(first) - distance(second));
  return SUFFIXES[best];
}

/** In `1.2k 350k x8`, either the outlay or the flows probably have the wrong suffix. */
export function wrongScale({ cursor, drafts, result }: Examined): Suspicion | undefined {
  const [outlay, ...later] = result.kind === "project" ? drafts[0].flowTokens : [];
  if (later.length === 0 || [outlay, ...later].some(({ figures }) => !(figures[0].scale in SUFFIXES))) return undefined;
  const ratio = sum(later.map((flow) => amountSize(flow) * (flow.count ?? 1))) / amountSize(outlay);
  if (!(ratio <= 1 / GAP || ratio >= GAP) || drafts[0].lines.length > 0 || drafts[0].life) return undefined;
  const step = ratio > 1 ? 3 : -3;
  const rescaled = (name: string, flows: readonly FlowToken[], by: number): Suggestion[] => {
    const figures = flows.flatMap((flow) => flow.figures);
    if (!figures.every(({ scale }) => scale + by in SUFFIXES)) return [];
    const edits = figures.map((figure) =>
      replacing(figure, cursor.slice(figure).replace(/(?<=\d) ?[a-z]+/i, SUFFIXES[figure.scale + by])),
    );
    return [{ label: `${name} in ${NAMES[SUFFIXES[figures[0].scale + by]]}`, line: cursor.with(...edits) }];
  };
  return {
    code: "missing-scale",
    question: "Are the k and m right?",
    reason: `The flows come to ${ratio > 1 ? `${decimal(ratio, 0)} times` : "almost none of"} the outlay.`,
    suggestions: [...rescaled("Outlay", [outlay], step), ...rescaled("Flows", later, -step)],
  };
}
