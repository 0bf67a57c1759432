/** One project's figures. */

import { type Equation, internalRates, npvEquation } from "../finance/irr.js";
import {
  type Decision,
  decide,
  equivalentAnnual,
  modifiedRate,
  payback,
  profitabilityIndex,
} from "../finance/measures.js";
import { flatRates, type RateStep } from "../finance/rate-steps.js";
import { nominalRate } from "../finance/rates.js";
import type { Meter } from "../finance/roots/meter.js";
import type { Plan } from "../finance/schedule.js";
import { varyInput, WhatIf } from "../model/what-if.js";
import { central, type Project } from "../request/request.js";
import { type Discounted, discount, RATE_MOVES, valueAtFlatRate } from "./discount.js";
import { analyseFinancing, type Financing } from "./financing.js";

export interface Appraisal extends Discounted {
  npv: number | null;
  decision: Decision | null;
  irrs: number[];
  /** The flows cancel on every date, so NPV is zero at any rate. */
  allZero: boolean;
  mirr: number | null;
  profitabilityIndex: number | null;
  payback: number | null;
  discountedPayback: number | null;
  equivalentAnnual: number | null;
  /** NPV with every rate moved by that many points. */
  nearby: { points: number; npv: number }[];
  equation: Equation;
  financing: Financing | undefined;
}

export function appraise(project: Project, meter: Meter, sensitivity = false): Appraisal {
  const discounted = discount(project, false);
  const { plan, rows, value } = discounted;
  const rated = plan.rates.length > 0;
  const equation = npvEquation(rows, plan);
  const irrs = internalRates(equation, meter);
  const [finance, reinvest] = ratesForMirr(project, plan);
  return {
    project,
    build: discounted.build,
    worked: discounted.worked,
    plan,
    rows,
    value,
    equation,
    financing: analyseFinancing(discounted, meter, sensitivity),
    npv: rated ? value : null,
    decision: rated ? decide(value) : null,
    irrs: irrs ?? [],
    allZero: irrs === undefined,
    mirr: finance.length > 0 && (rated || !plan.perpetuity) ? modifiedRate(rows, plan, finance, reinvest) : null,
    profitabilityIndex: rated ? profitabilityIndex(rows) : null,
    payback: payback(rows, plan, false),
    discountedPayback: rated ? payback(rows, plan, true) : null,
    equivalentAnnual: rated ? equivalentAnnual(value, plan) : null,
    nearby: rated ? nearbyValues(discounted) : [],
  };
}

function nearbyValues(discounted: Discounted): Appraisal["nearby"] {
  const moves = RATE_MOVES.filter((points) => points !== 0);
  const {
    plan,
    build: { model },
  } = discounted;
  const values =
    plan.rates.length === 1
      ? moves.map((points) => valueAtFlatRate(discounted, plan.rates[0].annual + points))
      : new WhatIf(model).at(varyInput(model.rateMove), moves);
  return values.flatMap((npv, index) => (npv === null ? [] : [{ points: moves[index], npv }]));
}

/** MIRR's finance and reinvestment rates. Under `real-rate` they exclude inflation, as the discount rate does. */
function ratesForMirr({ options, switches }: Project, plan: Plan): RateStep[][] {
  const inflation = switches["real-rate"] ? central(options.inflation ?? 0) : 0;
  return [options.finance, options.reinvest].map((rate) =>
    rate === undefined ? plan.rates : flatRates(nominalRate(central(rate), inflation)),
  );
}

/**
 * The MIRR for the card. A perpetuity has no end to compound to, so it shows none, though the JSON keeps its released
 * figure.
 */
export function shownMirr({ mirr, plan }: Appraisal): number | null {
  return plan.perpetuity ? null : mirr;
}
