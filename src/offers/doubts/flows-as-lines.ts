/** Doubts about plain flows that should have been labelled lines, such as `revenue:` and `capex:`. */
import { sum } from "../../finance/decimal.js";
import type { Draft } from "../../language/parse/project/draft.js";
import type { Cursor } from "../../language/scan/cursor.js";
import type { FlowToken } from "../../language/scan/tokens.js";
import { replacing } from "../../request/offer.js";
import { central, PERIOD_NAMES } from "../../request/request.js";
import { amountSize } from "../shapes.js";
import type { Examined, Suspicion } from "./rule.js";

const signedValue = ({ figures: [figure] }: FlowToken): number => figure.value;
const unsigned = (cursor: Cursor, flow: FlowToken): string => cursor.slice(flow).replace(/^[-−–+]/, "");
const isPlain = (flow: FlowToken): boolean =>
  flow.figures.length === 1 &&
  !flow.date &&
  flow.label === undefined &&
  !flow.steps &&
  !flow.countUnknown &&
  amountSize(flow) >= 0;

/**
 * Rewrites the line, for each project that has only simple flows. `rewrite` picks the flows to replace, and gives the
 * text of the lines that replace them. Undefined if no project changes.
 */
function withFlowsAsLines(
  { drafts, cursor }: Examined,
  rewrite: (draft: Draft) => { flows: FlowToken[]; lines: string } | undefined,
): string | undefined {
  const edits = drafts.flatMap((draft) => {
    const { lines, life, flowTokens, project } = draft;
    const isTyped = flowTokens.length > 0 && flowTokens.length === project.flows.length && flowTokens.every(isPlain);
    const found = lines.length === 0 && !life && isTyped ? rewrite(draft) : undefined;
    return found
      ? found.flows.map((flow, at) => replacing(flow, at === found.flows.length - 1 ? found.lines : ""))
      : [];
  });
  return edits.length > 0 ? cursor.with(...edits) : undefined;
}

/** `1.8m x4 -720k x4` is four years of each in turn, but looks like revenue beside its costs. */
export function sideBySide(examined: Examined): Suspicion | undefined {
  const { cursor, result } = examined;
  const line = withFlowsAsLines(examined, ({ flowTokens }) => {
    const outlay = result.kind === "valuation" ? undefined : flowTokens[0];
    const runs = flowTokens.slice(outlay ? 1 : 0);
    if (!lookSimultaneous(runs, outlay)) return undefined;
    const lines = runs.map((run) => `${signedValue(run) < 0 ? "cost" : "revenue"}: ${unsigned(cursor, run)}`);
    return { flows: runs, lines: lines.join(" ") };
  });
  if (!line) return undefined;
  return {
    code: "side-by-side",
    question: "Do those runs fall in the same periods?",
    reason: "They were read one after another.",
    suggestions: [{ label: "Side by side", line }],
  };
}

/** Whether the runs are a few of one length, with some money out and more money in. */
function lookSimultaneous(runs: readonly FlowToken[], outlay: FlowToken | undefined): boolean {
  const periods = runs[0]?.count ?? 0;
  if (runs.length < 2 || runs.length >= 8 || periods < 2 || runs.some(({ count }) => count !== periods)) return false;
  const [into, out] = [1, -1].map((sign) => sum(runs.map((run) => Math.max(sign * signedValue(run), 0))));
  if (out === 0 || out >= into) return false;
  if (signedValue(runs[0]) >= 0) return true;
  // Paying first and earning later is ordinary, unless there is already an outlay and the payments add up to more.
  const paid = outlay && !outlay.figures[0].signed ? amountSize(outlay) : 0;
  return paid > out && out * periods > paid;
}

/** Only today's outlay is depreciated: money out after it counts as a running loss. */
export function laterCapex(examined: Examined): Suspicion | undefined {
  const { cursor } = examined;
  const line = withFlowsAsLines(examined, ({ flowTokens: flows, project }) => {
    const earning = flows.findIndex((flow, at) => at > 0 && signedValue(flow) >= 0);
    const spends = flows.slice(0, earning);
    const periods = sum(spends.map(({ count = 1 }) => count));
    if (!project.settings.depreciation || earning < 0 || periods < 2) return undefined;
    // A payment far smaller than the outlay is more likely a real running loss.
    if (amountSize(spends[spends.length - 1]) < amountSize(flows[0]) / 4) return undefined;
    const capex = spends.map((flow) => unsigned(cursor, flow));
    const revenue = flows.slice(earning).map((flow) => cursor.slice(flow));
    const single = revenue.length === 1 && flows[earning].count === undefined;
    return {
      flows,
      lines: `capex: ${capex.join(" ")} revenue: ${revenue.join(" ")} ${single ? "in" : "from"} ${PERIOD_NAMES[project.period]} ${periods}`,
    };
  });
  if (!line) return undefined;
  return {
    code: "later-capex",
    question: "Is the later spending capex too?",
    reason: "Only today's outlay is depreciated. What follows it was deducted at once, as a loss.",
    suggestions: [{ label: "It is capex", line }],
  };
}

/** Today's plain flow is never taxed, but the first payment of a rent that starts today should be. */
export function rentFromToday(examined: Examined): Suspicion | undefined {
  const { cursor } = examined;
  const line = withFlowsAsLines(examined, ({ flowTokens: flows, project }) => {
    const [today, next] = project.flows;
    const isRent =
      (flows.length === 1 && today?.count > 1) ||
      (flows.length === 2 && today.amount === next?.amount && today.amount !== 0);
    const isOnlyTaxed = project.options.tax !== undefined && !project.settings.depreciation;
    if (!isRent || !isOnlyTaxed || examined.result.kind === "valuation") return undefined;
    const amounts = flows.map((flow) => unsigned(cursor, flow)).join(" ");
    const timing = central(project.options["tax-lag"] ?? 0) > 0 ? "in advance" : "from today";
    return { flows, lines: `${central(today.amount) < 0 ? "cost" : "income"}: ${amounts} ${timing}` };
  });
  if (!line) return undefined;
  return {
    code: "rent-from-today",
    question: "Does today's payment count for tax too?",
    reason: "Today's amount was read as an outlay, which tax leaves alone, and only the later ones as a rent.",
    suggestions: [{ label: "It counts too", line }],
  };
}
