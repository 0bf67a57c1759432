/** Changes to when a project's money comes: one period's flow, the life, a delay, and an amount that is added. */
import { tidy } from "../../finance/decimal.js";
import { lineStartPeriod, projectLastPeriod } from "../../request/extent.js";
import { LIMITS } from "../../request/limits.js";
import { Refusal } from "../../request/refusal.js";
import { type Flow, isDated, PERIOD_NAMES, PERIODS_PER_YEAR, type Project, unknownAt } from "../../request/request.js";
import type { Line } from "../../request/statements.js";
import { plural } from "../../text/numbers.js";
import type { ChangeOfKind, Timing } from "../change.js";

export function cannot(message: string): Refusal {
  return new Refusal("impossible-change", message);
}

/** The plain flows by period, starting today. Undefined if any is a range, a `?` or a dated flow. */
export function amountsByPeriod(project: Project, isValuation: boolean): number[] | undefined {
  const life = projectLastPeriod(project, isValuation);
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

/** Sets one period's flow, and regroups the flows into runs. Setting the period after the last extends the life. */
export function setPeriod(project: Project, isValuation: boolean, period: number, amount: number): void {
  const amounts = amountsByPeriod(project, isValuation) ?? [];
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

/** Keeps the flows of the first `periods` periods. */
function cutTo(flows: readonly Flow[], periods: number): Flow[] {
  let left = periods;
  return flows.flatMap((flow) => {
    const count = Math.min(flow.count, left);
    left -= count;
    return count > 0 ? { ...flow, count } : [];
  });
}

/** Makes the life a `?`, to be solved for. */
export function openLife(project: Project): void {
  const last = project.flows.at(-1);
  if (project.life === undefined && last) Object.assign(last, { count: 1, until: "unknown" });
  else project.life = unknownAt(PERIODS_PER_YEAR[project.period]);
}

/** Whatever ran to the old end now runs to the new one. A list of flows is extended by repeating its last run. */
export function setLife(project: Project, isValuation: boolean, periods: number): void {
  const old = projectLastPeriod(project, isValuation);
  const last = project.flows.at(-1);
  const listed = project.flows.reduce((all, { count }) => all + count, isValuation ? 0 : -1);
  const life = wholePeriods(periods, project);
  if (listed === old && last && !last.until && life > old) last.count += life - old;
  project.flows = cutTo(project.flows, life + (isValuation ? 0 : 1));
  project.lines = project.lines.filter((line) => lineStartPeriod(line, life) <= life);
  for (const line of project.lines) {
    const { timing } = line;
    if (timing.to !== undefined && (timing.to > life || (timing.to === old && timing.from !== old))) timing.to = life;
    line.flows = cutTo(line.flows, Math.floor((life - lineStartPeriod(line, life)) / (timing.every ?? 1)) + 1);
  }
  for (const driver of project.drivers) driver.flows = cutTo(driver.flows, life);
  if (project.life !== undefined || project.lines.length > 0) project.life = life;
}

/** Moves every flow later, except those that are paid today. */
export function delay(project: Project, isValuation: boolean, { months, movesEnd }: ChangeOfKind<"delay">): void {
  if (isDated(project)) throw cannot("These flows have their own dates, so change those in the form.");
  const periods = wholePeriods((months * PERIODS_PER_YEAR[project.period]) / 12, project);
  const life = projectLastPeriod(project, isValuation);
  delayPlainFlows(project.flows, isValuation, life, periods);
  for (const line of project.lines) delayLine(line, life, periods);
  // A driver that changes over time holds its first value through the delay.
  for (const { flows } of project.drivers)
    if (flows.length > 1 || flows[0].growth !== undefined)
      flows.unshift({ amount: flows[0].amount, formula: flows[0].formula, count: periods });
  if (project.life !== undefined || project.lines.length > 0) project.life = life + periods;
  if (!movesEnd) setLife(project, isValuation, life);
}

function delayPlainFlows(flows: Flow[], isValuation: boolean, life: number, periods: number): void {
  const firstLater = isValuation ? 0 : 1;
  if (flows[0]?.count > 1 && !isValuation)
    throw cannot("A run starts today, so I cannot tell what moves. Change it in the form.");
  if (flows.length <= firstLater) return;
  const last = flows[flows.length - 1];
  if (last.until) Object.assign(last, { until: undefined, count: life - flows.length + firstLater + 1 });
  flows.splice(firstLater, 0, { amount: 0, count: periods });
}

function delayLine(line: Line, life: number, periods: number): void {
  const { atEnd, to } = line.timing;
  const start = lineStartPeriod(line, life);
  if (atEnd || (start === 0 && (to ?? 0) === 0)) return;
  line.timing = { ...line.timing, from: start + periods, to: to === undefined ? undefined : to + periods };
}

/** Adds a line. With `shareOf`, its amount is multiplied by the driver or line that has that name in a formula. */
export function addAmount(
  project: Project,
  isValuation: boolean,
  { name, amount, timing }: ChangeOfKind<"add">,
  shareOf?: string,
): void {
  if (isDated(project)) throw cannot("These flows have their own dates, so add it in the form, with its date.");
  const recurs = timing !== "end" && "every" in timing;
  const interval = recurs ? (timing.every * PERIODS_PER_YEAR[project.period]) / 12 : 1;
  // An amount that comes several times in a period is summed over the period.
  const size = tidy(Math.abs(amount) / Math.min(interval, 1));
  const costKind = timing !== "end" && "period" in timing && timing.period === 0 ? "capex" : "cost";
  const formula = shareOf
    ? { operator: "*" as const, operands: [{ figure: size, percent: size < 1 || undefined }, { name: shareOf }] }
    : undefined;
  const isNameFree = !["", "cost", "revenue", ...project.lines.map((line) => line.name)].includes(name);
  project.life ??= projectLastPeriod(project, isValuation);
  project.lines.push({
    kind: amount > 0 ? "revenue" : costKind,
    word: amount > 0 ? "income" : costKind,
    name: isNameFree ? name : undefined,
    flows: [{ amount: formula ? 1 : size, formula, count: 1, until: recurs ? "end" : undefined }],
    timing: lineTiming(timing, interval),
  });
}

/** `interval` is the number of periods between payments. */
function lineTiming(timing: Timing, interval: number): Line["timing"] {
  if (timing === "end") return { atEnd: true };
  if ("period" in timing) return { from: timing.period, to: timing.period };
  return { from: timing.from, to: timing.to, every: interval > 1 ? interval : undefined };
}
