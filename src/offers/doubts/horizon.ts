/** Doubts about what continues after the last period, in a terminal value or a sale. */

import { isLasting } from "../../conventions/lines.js";
import type { Cursor } from "../../language/scan/cursor.js";
import type { FlowToken } from "../../language/scan/tokens.js";
import { resultSchedules } from "../../report/build.js";
import { replacing, type Suggestion } from "../../request/offer.js";
import { PERIOD_NAMES } from "../../request/request.js";
import { lineNames } from "../../request/statements.js";
import { percent } from "../../text/numbers.js";
import { capitalize, clip, listOf, quote } from "../../text/words.js";
import { amountSize } from "../shapes.js";
import type { Examined, Suspicion } from "./rule.js";

/** A steeper rise is more likely a building filling with tenants than growth that will continue. */
const STEEPEST_GROWTH = 0.15;
const MOST_LINES = 3;

/** The amounts that end a list, and the growth from each to the next. */
interface Rise {
  flows: FlowToken[];
  growth: number;
}

/** `cap=` prices the year after the last. A list of rising amounts has no growth rate to carry into that year. */
export function capOnGrowingList({ cursor, drafts, result }: Examined): Suspicion | undefined {
  const rises = drafts.flatMap(({ project, flowTokens, lines, drivers }, index) => {
    if (project.options.cap === undefined) return [];
    const { life, valuation } = resultSchedules(result)[index].build;
    const lists = [
      flowTokens.slice(valuation ? 0 : 1),
      ...lines.flatMap(({ flows, timings }, at) =>
        timings.length > 0 || project.lines[at].kind === "capex" ? [] : [flows],
      ),
      ...drivers.map(({ flows = [] }) => flows),
    ];
    const reachesEnd = (flows: readonly FlowToken[]): boolean =>
      flows.reduce((periods, { count = 1 }) => periods + count, 0) === life;
    return lists.filter(reachesEnd).flatMap((flows) => finalRise(flows) ?? []);
  });
  if (rises.length === 0) return undefined;
  const growth = percent(rises[0].growth, 1);
  const edits = rises.flatMap((rise) =>
    rise.flows.map((flow, at) => replacing(flow, at === 0 ? runText(cursor, rise) : "")),
  );
  return {
    code: "cap-on-list",
    question: `Does the growth of ${growth} a ${PERIOD_NAMES[drafts[0].project.period]} go on after the sale?`,
    reason: "`cap=` prices the following year's flow, and a list's last amount was repeated for that with no growth.",
    suggestions: [
      {
        label: "It goes on growing",
        line: cursor.with(...edits),
        leavesOut: rises.flatMap(({ flows }) => flows.slice(1).map((flow) => cursor.slice(flow))),
      },
    ],
  };
}

/**
 * The amounts at the end of the list that grow at one rate. Undefined unless the last three are single amounts that
 * rise.
 */
function finalRise(flows: readonly FlowToken[]): Rise | undefined {
  const isSingle = (flow: FlowToken | undefined): flow is FlowToken =>
    flow?.figures.length === 1 &&
    !flow.count &&
    !flow.growth &&
    !flow.steps &&
    flow.label === undefined &&
    amountSize(flow) > 0;
  const stepTo = (at: number): number => {
    const [earlier, later] = [flows[at - 1], flows[at]];
    return isSingle(earlier) && isSingle(later) ? later.figures[0].value / earlier.figures[0].value - 1 : Number.NaN;
  };
  const last = flows.length - 1;
  const growth = stepTo(last);
  if (!(growth > 0 && growth <= STEEPEST_GROWTH && stepTo(last - 1) > 0)) return undefined;
  let first = last - 1;
  while (Math.abs(stepTo(first) - growth) < 1e-12) first--;
  return { flows: flows.slice(first), growth };
}

/** Writes the rise as a run, with enough digits of growth that it ends on the amount that was typed. */
function runText(cursor: Cursor, { flows, growth }: Rise): string {
  const points = String(Number((growth * 100).toFixed(6))).replace(".", cursor.mark);
  return `${cursor.slice(flows[0])} x${flows.length} +${points}%`;
}

/** `in years 1-4` of a four-year forecast may say when a line ends, or only how far it was forecast. */
export function lineGoesOn({ cursor, drafts, result }: Examined): Suspicion | undefined {
  const suspects = drafts.flatMap(({ project, lines }, index) => {
    const { tv, cap, exit, ebitda } = project.options;
    // An exit multiple of a given `ebitda=` does not depend on the lines.
    if (tv === undefined && cap === undefined && (exit === undefined || ebitda !== undefined)) return [];
    const { life } = resultSchedules(result)[index].build;
    const names = lineNames(project.lines);
    return project.lines.flatMap((line, at) => {
      const timing = lines[at].timings.find(({ word, last }) => word === "in" && last !== undefined);
      const isPriced = line.kind !== "capex" || cap === undefined;
      if (!timing || line.timing.to !== life || !isLasting(line) || !isPriced) return [];
      const unit = PERIOD_NAMES[timing.unit ?? project.period];
      const isUsualStart = timing.first === 1 && line.kind !== "capex";
      const start = timing.first === 0 ? "today" : `${unit} ${timing.first}`;
      const from = isUsualStart ? "" : `from ${start} `;
      return { name: names[at], timing, end: `${unit} ${timing.last}`, from };
    });
  });
  if (suspects.length === 0) return undefined;
  const ending = (label: string, lines: typeof suspects): Suggestion => ({
    label,
    line: cursor.with(...lines.map(({ timing, from, end }) => replacing(timing, `${from}until ${end}`))),
    leavesOut: lines.map(({ timing }) => cursor.slice(timing)),
  });
  const names = [...new Set(suspects.map(({ name }) => name))];
  const each = names.slice(0, MOST_LINES).map((name) =>
    ending(
      `${capitalize(clip(name, 20))} ends then`,
      suspects.filter((line) => line.name === name),
    ),
  );
  return {
    code: "line-goes-on",
    question: `Does ${listOf(names.slice(0, MOST_LINES).map(quote), "or")} end with ${suspects[0].end}?`,
    reason: "A line that is timed to the very end of the forecast goes on after it, in the value at the end.",
    suggestions: names.length > 1 ? [...each, ending("They all end then", suspects)] : each,
  };
}
