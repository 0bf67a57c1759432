/** A business's value from its cash flows. */

import type { Build } from "../conventions/convention.js";
import { tidy } from "../finance/decimal.js";
import { finiteOrNull } from "../finance/measures.js";
import { varyInput, WhatIf } from "../model/what-if.js";
import type { Project } from "../request/request.js";
import {
  type Discounted,
  discount,
  hasTerminalValue,
  RATE_MOVES,
  terminalValueShare,
  undiscountedTerminalValue,
} from "./discount.js";
import { impliedExitMultiple, impliedTerminalGrowth } from "./implied.js";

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
  const discounted = discount(project, true);
  const { build, worked, rows, value: enterpriseValue } = discounted;
  const { inputs, model } = build;
  const { equityValue, perShare } = model.outcomes;
  return {
    ...discounted,
    enterpriseValue,
    terminalValue: hasTerminalValue(build) ? undiscountedTerminalValue(rows) : null,
    terminalShare: terminalValueShare(discounted, enterpriseValue),
    debt: inputs.debt?.value ?? 0,
    cash: inputs.cash?.value ?? 0,
    equityValue: worked.read(equityValue),
    perShare: perShare ? finiteOrNull(worked.read(perShare)) : null,
    impliedMultiple: impliedExitMultiple(discounted),
    impliedGrowth: impliedTerminalGrowth(discounted),
    grid: valueGrid(build),
  };
}

function valueGrid({ model, inputs: { tv, exit } }: Build): Valuation["grid"] {
  const input = tv ?? exit;
  const step = exit ? Math.max(1, Math.round(exit.value / 8)) : 0.005;
  const around = input ? [-1, 0, 1].map((steps) => tidy(input.value + steps * step)) : [0];
  const columns = around.filter((column) => input?.measure.bounds?.allows(column) !== false);
  const values = new WhatIf(model).byRate(RATE_MOVES, input ? varyInput(input) : [], columns);
  return { points: RATE_MOVES, columns, values };
}
