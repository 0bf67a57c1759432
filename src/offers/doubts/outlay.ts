/** Income that was taken for the outlay, and an outlay that was taken for income. */

import type { Result } from "../../analysis/analyse.js";
import { cashDirection } from "../../analysis/discount.js";
import type { Draft } from "../../language/parse/project/draft.js";
import type { FlowToken } from "../../language/scan/tokens.js";
import { before } from "../../request/offer.js";
import { PERIOD_NAMES } from "../../request/request.js";
import { amountSize, startsWithOutlay } from "../shapes.js";
import type { Examined, Suspicion } from "./rule.js";

const isUnsigned = ({ figures, label }: FlowToken): boolean => !figures[0].signed && label === undefined;

/** The first amount of `1500 2500 3500` is the outlay by the rules, but it looks like one of the series. */
export function noOutlay({ cursor, drafts: [draft], result }: Examined): Suspicion | undefined {
  if (result.kind !== "project" || result.request.command !== "npv" || draft.project.settings.depreciation)
    return undefined;
  const flows = draft.flowTokens;
  if (flows.length < 3 || !flows.every(isUnsigned) || flows[0].date || flows[1].count) return undefined;
  const [first, second, third] = flows.map(amountSize);
  const rises = first <= second && second <= 3 * first && third > 0;
  // Falling amounts count as one series only if they fall by small, even steps.
  const [step, nextStep] = [first - second, second - third];
  const fallsEvenly = flows.length > 3 && step > 0 && step <= 0.15 * first && Math.abs(step - nextStep) <= 0.25 * step;
  if (!rises && !fallsEvenly) return undefined;
  return {
    code: "no-outlay",
    question: `Is ${cursor.slice(flows[0])} money in?`,
    reason: "As the first amount it was read as today's outlay, though it looks like the others.",
    suggestions: [
      { label: `In, from ${PERIOD_NAMES[draft.project.period]} 1`, line: cursor.with(before(flows[0], "0 ")) },
      { label: "In, from today", line: cursor.with(before(flows[0], "+")) },
    ],
  };
}

/**
 * An unsigned first amount is income if it has a date or a label, or is in a valuation. It may have been meant as an
 * outlay.
 */
export function outlayAsIncome({ cursor, drafts, result }: Examined): Suspicion | undefined {
  const suspects = drafts.filter((draft) => readsOutlayAsIncome(draft, result)).map(({ flowTokens }) => flowTokens[0]);
  if (suspects.length === 0) return undefined;
  const [{ figures }] = suspects;
  const inValuation = result.kind === "valuation";
  const line = inValuation
    ? `/npv ${cursor.source}`
    : cursor.with(...suspects.map((flow) => before(flow.figures[0], "-")));
  return {
    code: "outlay-as-income",
    question: `Is ${cursor.slice(figures[0])} what you pay?`,
    reason: inValuation
      ? "A valuation has no outlay, so it was read as the first period's income."
      : "It was read as money in: after a date or a year, money out needs a minus.",
    suggestions: [{ label: "It is the outlay", line }],
  };
}

function readsOutlayAsIncome({ flowTokens: flows, lines }: Draft, result: Result): boolean {
  const [first] = flows;
  const isValuation = result.kind === "valuation";
  if (lines.length > 0)
    return isValuation && flows.length === 1 && isUnsigned(first) && !first.count && amountSize(first) > 0;
  if (flows.length < 2 || flows.some(({ figures }) => figures[0].signed) || first.figures.length > 1) return false;
  const isPlaced = first.date !== undefined || first.label !== undefined;
  if (isValuation) return !isPlaced && startsWithOutlay(flows);
  // Flows that only come in have no IRR, so `/irr` must have meant an outlay.
  return isPlaced && amountSize(first) > 0 && (startsWithOutlay(flows) || result.request.command === "irr");
}

/** Flows that only go out have no IRR, so in `/irr 20k -650x36` the first amount is probably a loan. */
export function loanAsOutlay({ cursor, drafts: [draft], result }: Examined): Suspicion | undefined {
  if (result.kind !== "project" || result.request.command !== "irr" || cashDirection(result.appraisal) !== "out")
    return undefined;
  const [first] = draft.flowTokens;
  if (!first || first.date || !isUnsigned(first) || amountSize(first) === 0) return undefined;
  return {
    code: "no-outlay",
    question: `Is ${cursor.slice(first)} money that you borrow?`,
    reason: "As the first amount it was read as today's outlay.",
    suggestions: [{ label: "It is borrowed", line: cursor.with(before(first, "+")) }],
  };
}

/**
 * A lone unsigned amount is read as paid out. Beside an option that only brings money in, it is more likely a lump sum
 * received.
 */
export function lumpAsOutlay({ cursor, drafts, result }: Examined): Suspicion | undefined {
  if (result.kind !== "comparison" || result.comparison.options.every((option) => cashDirection(option) !== "in"))
    return undefined;
  const lumps = drafts.flatMap(({ flowTokens: [first, second], lines }) =>
    first && !second && !first.count && lines.length === 0 && isUnsigned(first) && amountSize(first) > 0 ? first : [],
  );
  if (lumps.length === 0) return undefined;
  return {
    code: "no-outlay",
    question: `Is ${cursor.slice(lumps[0])} money in?`,
    reason: "With no sign, it was read as money out today.",
    suggestions: [{ label: "It comes in", line: cursor.with(...lumps.map((lump) => before(lump, "+"))) }],
  };
}
