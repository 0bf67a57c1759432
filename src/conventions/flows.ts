/** The amounts that were typed, as a row of cash. */

import { dayFromIso } from "../finance/calendar.js";
import { type Expression, type Input, negative, operation, type Piece, type Row } from "../model/expression.js";
import type { Model } from "../model/model.js";
import { AMOUNT, RATE } from "../request/measure.js";
import { central, type Flow, firstDayOf, flowCount, negate, type Project, type Quantity } from "../request/request.js";
import { capitalize } from "../text/words.js";
import type { Stream } from "./convention.js";
import { growthCaption, type Placing, runPieces, spanText } from "./runs.js";

export function daysOf(project: Project): number[] {
  const firstDay = firstDayOf(project);
  return project.flows.map(({ date }) => (dayFromIso(date ?? "") ?? 0) - firstDay);
}

/** None where the project has only lines. */
export function addPlainFlows(model: Model, project: Project, valuation: boolean): Stream[] {
  if (project.flows.length === 0) return [];
  const piecesOf = model.timeline.days ? datedPieces : periodicPieces;
  const isOutlay = project.lines.length > 0 && !valuation && flowCount(project) === 1;
  const name = isOutlay && central(project.flows[0].amount) <= 0 ? "Outlay" : "Cash flow";
  const row = model.pay("flow", name, (self) => piecesOf(model, project, valuation, self), "with the flows");
  return [{ name, kind: "plain", row, counted: row, method: project.settings.depreciation, lasting: true }];
}

/** Today's money out is an input as a positive amount. */
function amountOf(model: Model, quantity: Quantity, described: Pick<Input, "role" | "label" | "caption">): Expression {
  const isOut = described.role === "outlay" && central(quantity) < 0;
  const input = model.input({
    role: described.role,
    label: described.label,
    caption: described.caption,
    measure: AMOUNT,
    quantity: isOut ? negate(quantity) : quantity,
  });
  return isOut ? negative(input) : input;
}

function todayLabel(amount: Quantity): string {
  return central(amount) < 0 ? "outlay" : "amount today";
}

function datedPieces(model: Model, project: Project, valuation: boolean): Piece[] {
  const byDay = new Map(model.timeline.days?.map((day): [number, Expression[]] => [day, []]));
  daysOf(project).forEach((day, index) => {
    const { amount } = project.flows[index];
    const today = day === 0 && !valuation;
    const label = today ? todayLabel(amount) : `flow on day ${day}`;
    byDay.get(day)?.push(amountOf(model, amount, { role: today ? "outlay" : "flow", label }));
  });
  return [...byDay.values()].map((amounts, period) => ({
    from: period,
    to: period,
    expression: operation("add", amounts),
  }));
}

function periodicPieces(model: Model, { flows, period }: Project, valuation: boolean, self: Row): Piece[] {
  const onlyRun = flows.length === (valuation ? 1 : 2);
  const describe = ({ amount, growth, grownFrom }: Flow, from: number, to: number): Parameters<typeof amountOf>[2] => {
    const span = spanText(period, from, to);
    if (from === to && from > 0 && !grownFrom) return { role: "flow", label: `flow in ${span}` };
    if (to === 0)
      return { role: "outlay", label: todayLabel(amount), caption: central(amount) > 0 ? "Received today" : "Outlay" };
    const caption = grownFrom
      ? "Cash flow of the period just ended"
      : `${growth === undefined ? "Cash flow" : "First cash flow"}, ${span}`;
    if (from > 0)
      return { role: "run", label: grownFrom ? "base flow" : onlyRun ? `${period} flow` : `flow in ${span}`, caption };
    return central(amount) < 0
      ? { role: "outlay", label: `outlay in ${span}`, caption: `Outlay, ${span}` }
      : { role: "outlay", label: `flow in ${span}`, caption };
  };
  const placing: Placing = {
    start: valuation ? 1 : 0,
    every: 1,
    end: model.timeline.life,
    continued: model.timeline.horizon - model.timeline.life,
    amountOf(flow, from, to) {
      const amount = amountOf(model, flow.amount, describe(flow, from, to));
      return { early: amount, later: amount };
    },
    growthOf(quantity, flow, from, to) {
      const span = spanText(period, from, to);
      const caption = `${capitalize(growthCaption(flow, period))}, ${span}`;
      return model.input({
        role: "growth",
        label: onlyRun ? "growth" : `growth in ${span}`,
        caption,
        measure: RATE,
        quantity,
      });
    },
  };
  return runPieces(self, flows, placing, model.timeline.periodsPerYear);
}
