/** The amounts that were typed, as a row of cash. */

import { dayFromIso } from "../finance/calendar.js";
import {
  during,
  type Expression,
  earlier,
  type Input,
  inPeriod,
  negative,
  once,
  operation,
  type Piece,
  plus,
  type Row,
  times,
} from "../model/expression.js";
import type { Model } from "../model/model.js";
import type { Timeline } from "../model/timeline.js";
import { type Measure, RATE } from "../request/measure.js";
import {
  central,
  firstDayOf,
  flowCount,
  isDated,
  negate,
  PERIOD_NAMES,
  PERIODS_PER_YEAR,
  type Project,
  type Quantity,
} from "../request/request.js";
import type { Build } from "./convention.js";

const AMOUNT: Measure = { unit: "amount" };

export function timelineOf(project: Project, valuation: boolean): Timeline {
  const days = isDated(project) ? [...new Set(daysOf(project))].sort((first, second) => first - second) : undefined;
  const first = valuation && !days ? 1 : 0;
  const life = (days?.length ?? flowCount(project)) - 1 + first;
  return {
    periodsPerYear: PERIODS_PER_YEAR[project.period],
    mid: project.switches.mid === true,
    days,
    first,
    life,
    last: life,
  };
}

function daysOf(project: Project): number[] {
  const firstDay = firstDayOf(project);
  return project.flows.map(({ date }) => (dayFromIso(date ?? "") ?? 0) - firstDay);
}

export function addFlows(model: Model, project: Project, valuation: boolean): Build["flows"] {
  const piecesOf = model.timeline.days ? datedPieces : periodicPieces;
  const row = model.pay("flow", "Cash flow", (self) => piecesOf(model, project, valuation, self), "with the flows");
  return { all: row, taxed: { today: 0, later: row }, outlay: negative(inPeriod(row, 0)) };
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
  const unit = PERIOD_NAMES[period];
  const onlyRun = flows.length === (valuation ? 1 : 2);
  const pieces: Piece[] = [];
  let from = valuation ? 1 : 0;
  for (const { amount, count, growth } of flows) {
    const to = from + count - 1;
    const span = count === 1 ? `${unit} ${from}` : `${unit}s ${from}–${to}`;
    const isOut = central(amount) < 0;
    const runCaption = count > 1 ? `${growth === undefined ? "Cash flow" : "First cash flow"}, ${span}` : undefined;
    let described: Parameters<typeof amountOf>[2];
    if (from === 0 && count === 1)
      described = {
        role: "outlay",
        label: todayLabel(amount),
        caption: central(amount) > 0 ? "Received today" : "Outlay",
      };
    else if (from === 0)
      described = {
        role: "outlay",
        label: `${isOut ? "outlay" : "flow"} in ${span}`,
        caption: isOut ? `Outlay, ${span}` : runCaption,
      };
    else if (count === 1) described = { role: "flow", label: `flow in ${span}` };
    else described = { role: "run", label: onlyRun ? `${period} flow` : `flow in ${span}`, caption: runCaption };
    const first = amountOf(model, amount, described);

    if (growth === undefined) pieces.push({ from, to, expression: first });
    else {
      const label = onlyRun ? "growth" : `growth in ${span}`;
      const rate = model.input({
        role: "growth",
        label,
        caption: `Growth a ${unit}, ${span}`,
        measure: RATE,
        quantity: growth,
      });
      pieces.push(...once(from, first), ...during(from + 1, to, times(earlier(self), plus(1, rate))));
    }
    from += count;
  }
  return pieces;
}
