/** A business's value from its cash flows. */
import { sum, tidy } from "../finance/decimal.js";
import { finiteOrNull } from "../finance/measures.js";
import { hasTerminalValue, type Plan, periodGrowth, withRatesMoved } from "../finance/plan.js";
import { realRate } from "../finance/rates.js";
import { lastFlowOf, lifeOf } from "../finance/schedule.js";
import { central, type Project } from "../request/request.js";
import { type Discounted, discount, RATE_MOVES, terminalShareOf, valueOrNull } from "./appraise.js";

export interface Valuation extends Discounted {
  enterpriseValue: number;
  /** Undiscounted. */
  terminalValue: number | null;
  terminalShare: number | null;
  debt: number;
  cash: number;
  equityValue: number;
  perShare: number | null;
  /** The exit multiple that would give the same value as the terminal growth. */
  impliedMultiple: number | null;
  /** The terminal growth that would give the same value as the exit multiple. */
  impliedGrowth: number | null;
  /** Enterprise value by rate (rows, as points moved) and by terminal growth or multiple (columns). */
  grid: { points: number[]; columns: number[]; values: (number | null)[][] };
}

export function valueBusiness(project: Project): Valuation {
  const { value: enterpriseValue, ...discounted } = discount(project, false);
  const { plan, rows } = discounted;
  const { debt = 0, cash = 0, shares } = project.options;
  const equityValue = enterpriseValue - central(debt) + central(cash);
  const terminal = sum(rows.map(({ parts }) => parts.terminal ?? 0));
  const last = lastFlowOf(rows, plan).amount;
  const rateGrowth = periodGrowth(plan.rates[plan.rates.length - 1].annual, plan.periodsPerYear);
  // Under `mid` a perpetuity is valued half a period before a sale is.
  const midShift = plan.mid ? Math.sqrt(rateGrowth) : 1;
  const base = plan.exitBase === undefined ? last : plan.exitBase * (1 + plan.inflation) ** lifeOf(plan);
  const equivalent = terminal / midShift;
  const growth = ((equivalent * rateGrowth) / (equivalent + last)) ** plan.periodsPerYear - 1;
  return {
    ...discounted,
    enterpriseValue,
    terminalValue: hasTerminalValue(plan) ? terminal : null,
    terminalShare: terminalShareOf(discounted, enterpriseValue),
    debt: central(debt),
    cash: central(cash),
    equityValue,
    perShare: shares === undefined ? null : finiteOrNull(equityValue / central(shares)),
    impliedMultiple: plan.terminalGrowth !== undefined && base > 0 ? finiteOrNull((terminal * midShift) / base) : null,
    impliedGrowth:
      plan.exitMultiple !== undefined && last > 0 && terminal > 0 ? realRate(growth, plan.inflation) : null,
    grid: gridOf(plan),
  };
}

function gridOf(plan: Plan): Valuation["grid"] {
  const { terminalGrowth, exitMultiple } = plan;
  const key = terminalGrowth === undefined ? "exitMultiple" : "terminalGrowth";
  const centre = terminalGrowth ?? exitMultiple;
  const step = terminalGrowth === undefined ? Math.max(1, Math.round((exitMultiple ?? 0) / 8)) : 0.005;
  const columns = centre === undefined ? [0] : [-1, 0, 1].map((steps) => tidy(centre + steps * step));
  const possible = columns.filter((column) => column >= (key === "exitMultiple" ? 0 : -1));
  const values = RATE_MOVES.map((moved) =>
    possible.map((column) => valueOrNull({ ...withRatesMoved(plan, moved), [key]: column })),
  );
  return { points: RATE_MOVES, columns: possible, values };
}
