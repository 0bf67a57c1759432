/** Changes to when a project's money comes: one period's flow, the life, a delay, and an amount that is added. */
import { tidy } from "../../finance/decimal.js";
import { lifeOf, startOf } from "../../request/extent.js";
import { LIMITS } from "../../request/limits.js";
import { Refusal } from "../../request/refusal.js";
import { type Flow, isDated, PERIOD_NAMES, PERIODS_PER_YEAR, type Project, unknownAt } from "../../request/request.js";
import type { Line } from "../../request/statements.js";
import { plural } from "../../text/numbers.js";
import type { Change } from "../change.js";

export function cannot(message: string): Refusal {
  return new Refusal("impossible-change", message);
}

/** The plain flows by period, from today. Undefined unless every one is a known figure. */
export function amountsOf(project: Project, isValuation: boolean): number[] | undefined {
  const life = lifeOf(project, isValuation);
  const amounts = isValuation ? [0] : [];
  for (const { amount, count, until, growth = 0, growthPer, grownFrom } of project.flows) {
    if (
      typeof amount !== "number" ||
      typeof growth !== "number" ||
      growthPer ||
      until === "unknown" ||
      isDated(project)
    )
      return undefined;
    const first = grownFrom ? (grownFrom === "base" ? amount : amounts[amounts.length - 1]) * (1 + growth) : amount;
    const periods = until ? life + 1 - amounts.length : count;
    for (let at = 0; at < periods; at++) amounts.push(tidy(first * (1 + growth) ** at));
  }
  return [...amounts, ...Array<number>(Math.max(life + 1 - amounts.length, 0)).fill(0)];
}

/** Splits the run that holds it. The period after the last lengthens the life. */
export function setPeriod(project: Project, isValuation: boolean, period: number, amount: number): void {
  const amounts = (amountsOf(project, isValuation) ?? []).slice();
  const noun = PERIOD_NAMES[project.period];
  if (period > amounts.length)
    throw cannot(
      `It ends with ${noun} ${amounts.length - 1}, so give ${noun} ${amounts.length} before ${noun} ${period}.`,
    );
  amounts[period] = amount;
  project.flows = [];
  for (const [at, each] of amounts.entries()) {
    const last = project.flows.at(-1);
    if (last?.amount === each && at > 1) last.count++;
    else if (at > 0 || !isValuation) project.flows.push({ amount: each, count: 1 });
  }
  project.life = undefined;
}

function wholePeriods(periods: number, { period }: Project): number {
  if (Number.isInteger(tidy(periods)) && periods >= 1 && periods <= LIMITS.flows) return tidy(periods);
  throw cannot(
    `That comes to ${plural(periods, PERIOD_NAMES[period])}, and I need a whole number of them from 1 to 20,000.`,
  );
}

/** Only the first `periods` of them. */
function cutTo(flows: readonly Flow[], periods: number): Flow[] {
  let left = periods;
  return flows.flatMap((flow) => {
    const count = Math.min(flow.count, left);
    left -= count;
    return count > 0 ? { ...flow, count } : [];
  });
}

/** What ran to the old end runs to the new one. A list that is lengthened repeats its last amount. */
export function setLife(project: Project, isValuation: boolean, periods: number | "unknown"): void {
  const old = lifeOf(project, isValuation);
  const last = project.flows.at(-1);
  const listed = project.flows.reduce((all, { count }) => all + count, isValuation ? 0 : -1);
  if (periods === "unknown") {
    if (project.life === undefined && last) Object.assign(last, { count: 1, until: "unknown" });
    else project.life = unknownAt(PERIODS_PER_YEAR[project.period]);
    return;
  }
  const life = wholePeriods(periods, project);
  if (listed === old && last && !last.until && life > old) last.count += life - old;
  project.flows = cutTo(project.flows, life + (isValuation ? 0 : 1));
  project.lines = project.lines.filter((line) => startOf(line, life) <= life);
  for (const line of project.lines) {
    const { timing } = line;
    if (timing.to !== undefined && (timing.to > life || (timing.to === old && timing.from !== old))) timing.to = life;
    line.flows = cutTo(line.flows, Math.floor((life - startOf(line, life)) / (timing.every ?? 1)) + 1);
  }
  for (const driver of project.drivers) driver.flows = cutTo(driver.flows, life);
  if (project.life !== undefined || project.lines.length > 0) project.life = life;
}

/** What is paid today stays today. */
export function delay(project: Project, isValuation: boolean, { months, movesEnd }: Change & { kind: "delay" }): void {
  if (isDated(project)) throw cannot("These flows have their own dates, so change those in the form.");
  const periods = wholePeriods((months * PERIODS_PER_YEAR[project.period]) / 12, project);
  const life = lifeOf(project, isValuation);
  const today = isValuation ? 0 : 1;
  if (project.flows[0]?.count > 1 && !isValuation)
    throw cannot("A run starts today, so I cannot tell what moves. Change it in the form.");
  if (project.flows.length > today) {
    const last = project.flows[project.flows.length - 1];
    if (last.until) Object.assign(last, { until: undefined, count: life - project.flows.length + today + 1 });
    project.flows.splice(today, 0, { amount: 0, count: periods });
  }
  for (const line of project.lines) {
    const start = startOf(line, life);
    if (line.timing.atEnd || (start === 0 && (line.timing.to ?? 0) === 0)) continue;
    line.timing = {
      ...line.timing,
      from: start + periods,
      to: line.timing.to === undefined ? undefined : line.timing.to + periods,
    };
  }
  // A driver's first value waits for the first period that uses it.
  for (const { flows } of project.drivers)
    if (flows.length > 1 || flows[0].growth !== undefined)
      flows.unshift({ amount: flows[0].amount, formula: flows[0].formula, count: periods });
  if (project.life !== undefined || project.lines.length > 0) project.life = life + periods;
  if (!movesEnd) setLife(project, isValuation, life);
}

/** `shareOf` is the name that a formula calls the line that it is a share of. */
export function addAmount(
  project: Project,
  isValuation: boolean,
  { name, amount, timing }: Change & { kind: "add" },
  shareOf?: string,
): void {
  if (isDated(project)) throw cannot("These flows have their own dates, so add it in the form, with its date.");
  const perYear = PERIODS_PER_YEAR[project.period];
  const recurs = typeof timing === "object" && "every" in timing ? timing : undefined;
  const period = typeof timing === "object" && "period" in timing ? timing.period : undefined;
  const interval = recurs ? (recurs.every * perYear) / 12 : 1;
  const size = tidy(Math.abs(amount) / Math.min(interval, 1));
  const kind = amount > 0 ? "revenue" : period === 0 ? "capex" : "cost";
  const formula = shareOf
    ? { operator: "*" as const, operands: [{ figure: size, percent: size < 1 || undefined }, { name: shareOf }] }
    : undefined;
  const line: Line = {
    kind,
    word: kind === "revenue" ? "income" : kind,
    name:
      name && project.lines.every((other) => other.name !== name) && !["cost", "revenue"].includes(name)
        ? name
        : undefined,
    flows: [{ amount: formula ? 1 : size, formula, count: 1, until: recurs && "end" }],
    timing: recurs
      ? { from: recurs.from, to: recurs.to, every: interval > 1 ? interval : undefined }
      : timing === "end"
        ? { atEnd: true }
        : { from: period, to: period },
  };
  project.life ??= lifeOf(project, isValuation);
  project.lines.push(line);
}
