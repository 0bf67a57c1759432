/** Says in a clause how a project's cash flows were read. */

import { type Discounted, type LineValue, streamValues } from "../analysis/discount.js";
import { spanText } from "../conventions/runs.js";
import { sectionOfStream } from "../conventions/sections.js";
import { sum } from "../finance/decimal.js";
import type { Plan } from "../finance/schedule.js";
import { central, type Flow, PERIOD_NAMES, type Period, type Project } from "../request/request.js";
import { lineNames } from "../request/statements.js";
import { decimal, givenPercent, type Money, plural } from "../text/numbers.js";
import { listOf } from "../text/words.js";

const MOST_LISTED = 6;

export function flowsText(discounted: Discounted, money: Money): string {
  const { project, plan } = discounted;
  if (plan.dated) return datedFlowsText(project, money);
  return project.lines.length > 0 ? linesText(discounted, money) : periodicFlowsText(discounted, money);
}

function timingText({ mid }: Plan): string {
  return mid ? "in the middle of" : "at the end of";
}

/** As "1,000 out today, then 300 at the end of years 1–5". */
function periodicFlowsText(discounted: Discounted, money: Money): string {
  const { project, build } = discounted;
  const startsToday = build.model.timeline.first !== 1;
  const flows = withOpenRunCounted(project.flows, build.life + Number(startsToday));
  const [first, ...others] = flows;
  const today = central(first.amount);
  const todayText = `${money.given(Math.abs(today))} ${today < 0 ? "out" : "in"} today`;
  if (build.life === 0) return `${todayText}, and nothing after`;
  if (!startsToday) return laterFlowsText(flows, discounted, money);

  // If the first flow is a run, today takes its first amount and the rest follow from period 1.
  const restOfRun = { ...first, count: first.count - 1, amount: today * (1 + central(first.growth ?? 0)) };
  const later = restOfRun.count > 0 ? [restOfRun, ...others] : others;
  return `${today === 0 ? "Nothing today" : todayText}, then ${laterFlowsText(later, discounted, money)}`;
}

/** Gives a last run that has no end of its own the count that makes all the flows fill `periods`. */
function withOpenRunCounted(flows: readonly Flow[], periods: number): readonly Flow[] {
  const last = flows[flows.length - 1];
  return last.until ? flows.with(-1, { ...last, count: periods - periodCount(flows) + 1 }) : flows;
}

function periodCount(flows: readonly Flow[]): number {
  return sum(flows.map(({ count }) => count));
}

/** The flows from period 1 on. */
function laterFlowsText(flows: readonly Flow[], discounted: Discounted, money: Money): string {
  const { project, plan, build } = discounted;
  const unit = PERIOD_NAMES[project.period];
  const periods = periodCount(flows);
  if (periods === 0) return `no flow until the end of ${unit} ${build.life}`;
  const areSingle = periods === flows.length && !flows.some(({ grownFrom }) => grownFrom);
  const text = areSingle
    ? `${singleAmountsText(flows, money)} ${timingText(plan)} ${spanText(project.period, 1, periods)}`
    : runsText(flows, discounted, money);
  return periods < build.life ? `${text}, and nothing more until ${unit} ${build.life}` : text;
}

function singleAmountsText(flows: readonly Flow[], money: Money): string {
  const amounts = flows.map(({ amount }) => money.given(central(amount)));
  if (amounts.length > MOST_LISTED + 4)
    return `${decimal(amounts.length)} amounts (${amounts.slice(0, 3).join("; ")} … ${amounts.at(-1)})`;
  return amounts.length > 1 ? `${listOf(amounts)} in turn,` : amounts[0];
}

function runsText(flows: readonly Flow[], { project, plan, build, worked }: Discounted, money: Money): string {
  const { period } = project;
  const texts: string[] = [];
  let from = 1;
  for (const flow of flows.slice(0, MOST_LISTED)) {
    // A run that grows on from the one before it has no typed amount, so the calculated one is shown.
    const amount = flow.grownFrom
      ? money.rounded(worked.values[build.streams[0].row.index][from])
      : money.given(central(flow.amount));
    const when = `${texts.length === 0 ? timingText(plan) : "in"} ${spanText(period, from, from + flow.count - 1)}`;
    texts.push(`${amount}${growthText(flow, period)} ${when}`);
    from += flow.count;
  }
  const last = periodCount(flows);
  return listOf(from <= last ? [...texts, `more up to ${PERIOD_NAMES[period]} ${last}`] : texts);
}

function growthText(flow: Flow, period: Period): string {
  const growth = central(flow.growth ?? 0);
  if (growth === 0) return "";
  return ` (${growth > 0 ? "growing" : "shrinking"} ${givenPercent(Math.abs(growth))} a ${PERIOD_NAMES[flow.growthPer ?? period]})`;
}

/** Gives each line's calculated amounts. Its formula is not repeated, since the canonical line shows it. */
function linesText(discounted: Discounted, money: Money): string {
  const { project, plan, build } = discounted;
  const streams = streamValues(discounted).filter(({ amounts }) => amounts.some(Boolean));
  const names = lineNames(project.lines);
  const texts = streams.slice(0, MOST_LISTED + 2).map((stream) => {
    const name = stream.kind === "plain" ? stream.name.toLowerCase() : stream.name;
    const flows = project.lines[names.indexOf(stream.name)]?.flows ?? [];
    return `${name} ${lineAmountsText(stream, project.period, money)}${lineGrowthText(flows, project.period)}`;
  });
  if (streams.length > texts.length) texts.push(plural(streams.length - texts.length, "more line"));
  const life = plural(build.life, PERIOD_NAMES[project.period]);
  return `Over ${life}, ${timingText(plan)} each: ${texts.join("; ") || "every line comes to zero"}`;
}

/** As "500 in years 1–5", or "500 in year 1 to 608 in year 5". Costs and spending are shown as positive. */
function lineAmountsText(stream: LineValue, period: Period, money: Money): string {
  const { amounts } = stream;
  const sign = stream.kind === "cost" || sectionOfStream(stream) === "capex" ? -1 : 1;
  const active = amounts.flatMap((amount, at) => (amount === 0 ? [] : at));
  const [from, to] = [active[0], active[active.length - 1]];
  const [first, last] = [from, to].map((at) => money.rounded(sign * amounts[at]));
  const named = (at: number): string => spanText(period, at, at);
  const when = (at: number): string => (at === 0 ? "today" : `in ${named(at)}`);
  const hasGaps = active.length <= to - from;
  if (from === to) return `${first} ${when(from)}`;
  if (active.some((at) => amounts[at] !== amounts[from]))
    return `${first} ${when(from)} to ${last} ${when(to)}${hasGaps ? ` (${active.length} times)` : ""}`;
  if (hasGaps) return `${first} on ${active.length} occasions from ${named(from)} to ${to}`;
  return from === 0 ? `${first} from today to ${named(to)}` : `${first} in ${spanText(period, from, to)}`;
}

/** Spells out growth that is not yearly, because a user may have meant a yearly rate where a monthly one is read. */
function lineGrowthText(flows: readonly Flow[], period: Period): string {
  if (flows.length !== 1) return "";
  const [{ growth, growthPer = period }] = flows;
  if (!growth || growthPer === "yearly") return "";
  return ` (changing by ${givenPercent(central(growth))} a ${PERIOD_NAMES[growthPer]})`;
}

function datedFlowsText({ flows }: Project, money: Money): string {
  const dates = flows.map((flow) => flow.date ?? "").sort();
  const amounts = flows.map((flow) => central(flow.amount));
  const [out, into] = [-1, 1].map((sign) => money.given(Math.abs(sum(amounts.filter((amount) => amount * sign > 0)))));
  return `${plural(flows.length, "dated flow")} from ${dates[0]} to ${dates.at(-1)}, ${out} out and ${into} in, valued at the first date with 365-day years`;
}
