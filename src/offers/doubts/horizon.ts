/** What goes on past the last period, in a terminal value or a sale. */
import type { Cursor } from "../../language/scan/cursor.js";
import type { FlowToken } from "../../language/scan/tokens.js";
import { schedulesOf } from "../../report/build.js";
import { replacing } from "../../request/offer.js";
import { PERIOD_NAMES } from "../../request/request.js";
import { percent } from "../../text/numbers.js";
import { sizeOf } from "../shapes.js";
import type { Examined, Suspicion } from "./rule.js";

/** A steeper rise is a building filling up, which nobody expects to go on. */
const STEEPEST_GROWTH = 0.15;

/** The amounts that end a list, and the growth from each to the next. */
interface Rise {
  flows: FlowToken[];
  growth: number;
}

/** `cap=` takes the year after the last, and a list has no growth to carry into that. */
export function capOnGrowingList({ cursor, drafts, result }: Examined): Suspicion | undefined {
  const rises = drafts.flatMap(({ project, flowTokens, lines, drivers }, index) => {
    if (project.options.cap === undefined) return [];
    const { life, valuation } = schedulesOf(result)[index].build;
    const lists = [
      flowTokens.slice(valuation ? 0 : 1),
      ...lines.flatMap(({ flows, timings }, at) =>
        timings.length > 0 || project.lines[at].kind === "capex" ? [] : [flows],
      ),
      ...drivers.map(({ flows = [] }) => flows),
    ];
    const reachesEnd = (flows: readonly FlowToken[]): boolean =>
      flows.reduce((periods, { count = 1 }) => periods + count, 0) === life;
    return lists.filter(reachesEnd).flatMap((flows) => riseOf(flows) ?? []);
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

/** Undefined unless the last three are single amounts that rise. */
function riseOf(flows: readonly FlowToken[]): Rise | undefined {
  const isSingle = (flow: FlowToken | undefined): flow is FlowToken =>
    flow?.figures.length === 1 &&
    !flow.count &&
    !flow.growth &&
    !flow.steps &&
    flow.label === undefined &&
    sizeOf(flow) > 0;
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

/** To enough digits that the run ends on the amount that was typed. */
function runText(cursor: Cursor, { flows, growth }: Rise): string {
  const points = String(Number((growth * 100).toFixed(6))).replace(".", cursor.mark);
  return `${cursor.slice(flows[0])} x${flows.length} +${points}%`;
}
