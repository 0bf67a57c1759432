/** The amounts that were typed, as a row of cash. */

import { dayFromIso } from "../finance/calendar.js";
import { type Expression, type Input, negative, operation, type Piece, type Row } from "../model/expression.js";
import type { Model } from "../model/model.js";
import { AMOUNT, RATE } from "../request/measure.js";
import {
  central,
  type Flow,
  firstFlowDay,
  flowCount,
  negate,
  type Period,
  type Project,
  type Quantity,
} from "../request/request.js";
import { capitalize } from "../text/words.js";
import type { Stream } from "./convention.js";
import { growthCaption, type Placing, runPieces, spanText } from "./runs.js";

/** Each dated flow's days since the earliest date. */
export function flowDays(project: Project): number[] {
  const firstDay = firstFlowDay(project);
  return project.flows.map(({ date }) => (dayFromIso(date ?? "") ?? 0) - firstDay);
}

/** Adds the row of plain flows and returns its stream. A project that has only named lines gets none. */
export function addPlainFlows(model: Model, project: Project, valuation: boolean): Stream[] {
  if (project.flows.length === 0) return [];
  const makePieces = model.timeline.days ? datedPieces : periodicPieces;
  const isOutlay =
    project.lines.length > 0 && !valuation && flowCount(project) === 1 && central(project.flows[0].amount) <= 0;
  const name = isOutlay ? "Outlay" : "Cash flow";
  const row = model.pay("flow", name, (self) => makePieces(model, project, valuation, self), "with the flows");
  return [{ name, kind: "plain", row, counted: row, isOutlay, method: project.settings.depreciation, lasting: true }];
}

type Naming = Pick<Input, "id" | "role" | "label" | "caption">;

/** Adds an amount's input and returns its cash. An outlay's input is positive, so that a higher input is a higher cost. */
function addAmount(model: Model, quantity: Quantity, { id, role, label, caption }: Naming): Expression {
  const isOut = role === "outlay" && central(quantity) < 0;
  const input = model.input({
    id,
    role,
    label,
    caption,
    measure: AMOUNT,
    quantity: isOut ? negate(quantity) : quantity,
  });
  return isOut ? negative(input) : input;
}

function nameToday(amount: Quantity): Naming {
  return central(amount) < 0
    ? { id: "outlay", role: "outlay", label: "outlay" }
    : { role: "outlay", label: "amount today" };
}

/** Names the input of a flow in periods `from` to `to`. `isOnlyRun` says that no other flow comes after today. */
function nameFlow(
  { amount, growth, grownFrom }: Flow,
  from: number,
  to: number,
  period: Period,
  isOnlyRun: boolean,
): Naming {
  if (to === 0) return { ...nameToday(amount), caption: central(amount) > 0 ? "Received today" : "Outlay" };
  const span = spanText(period, from, to);
  const label = `flow in ${span}`;
  if (from === to && !grownFrom) return { role: "flow", label };
  if (from === 0 && central(amount) < 0)
    return { role: "outlay", label: `outlay in ${span}`, caption: `Outlay, ${span}` };
  const subject = growth === undefined ? "Cash flow" : "First cash flow";
  const caption = grownFrom ? "Cash flow of the period just ended" : `${subject}, ${span}`;
  if (from === 0) return { role: "outlay", label, caption };
  if (grownFrom) return { role: "run", label: "base flow", caption };
  return { role: "run", label: isOnlyRun ? `${period} flow` : label, caption };
}

function datedPieces(model: Model, project: Project, valuation: boolean): Piece[] {
  const byDay = new Map(model.timeline.days?.map((day): [number, Expression[]] => [day, []]));
  flowDays(project).forEach((day, index) => {
    const { amount } = project.flows[index];
    const naming: Naming = day === 0 && !valuation ? nameToday(amount) : { role: "flow", label: `flow on day ${day}` };
    byDay.get(day)?.push(addAmount(model, amount, naming));
  });
  return [...byDay.values()].map((amounts, period) => ({
    from: period,
    to: period,
    expression: operation("add", amounts),
  }));
}

function periodicPieces(model: Model, { flows, period }: Project, valuation: boolean, self: Row): Piece[] {
  const { life, horizon, periodsPerYear } = model.timeline;
  const isOnlyRun = flows.length === (valuation ? 1 : 2);
  const placing: Placing = {
    start: valuation ? 1 : 0,
    every: 1,
    end: life,
    continued: horizon - life,
    makeAmount(flow, from, to) {
      const amount = addAmount(model, flow.amount, nameFlow(flow, from, to, period, isOnlyRun));
      return { early: amount, later: amount };
    },
    makeGrowth(quantity, flow, from, to) {
      const span = spanText(period, from, to);
      const label = isOnlyRun ? "growth" : `growth in ${span}`;
      const caption = `${capitalize(growthCaption(flow, period))}, ${span}`;
      return model.input({ role: "growth", label, caption, measure: RATE, quantity });
    },
  };
  return runPieces(self, flows, placing, periodsPerYear);
}
