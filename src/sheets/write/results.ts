/** A project's or a valuation's results, as formulas over its schedule. */

import { type Appraisal, type Discounted, shownMirr, terminalPresentValue } from "../../analysis/appraise.js";
import type { Valuation } from "../../analysis/value-business.js";
import { sum } from "../../finance/decimal.js";
import { paybackText } from "../../report/project.js";
import { capitalize } from "../../text/words.js";
import { type Cell, formula, joined, live, range, type Term, type Worksheet } from "./book.js";
import type { Inputs } from "./inputs.js";
import { addIrrs } from "./irr-cells.js";
import type { Schedule } from "./schedule.js";
import { AS_VALUE, type Section } from "./summary.js";

export interface Model {
  inputs: Inputs;
  schedule: Schedule;
}

/** `NPV()` discounts its first value, so today's flow stays outside it. Other timings add up the present values. */
function valueFormula({ plan }: Discounted, { inputs, schedule }: Model): Term {
  const [rate, nextRate] = inputs.rate?.steps ?? [];
  if (plan.dated || nextRate || schedule.atEnd) return formula`SUM(${range(schedule.presentValues)})`;
  const earlier = plan.mid ? formula`*(1+${rate})^(1/${2 * plan.periodsPerYear})` : "";
  const later = formula`NPV(${perPeriod(rate, plan.periodsPerYear)},${range(schedule.net.slice(1 - plan.firstPeriod))})${earlier}`;
  return plan.firstPeriod === 0 ? formula`${schedule.net[0]}+${later}` : later;
}

function perPeriod(annual: Term, perYear: number): Term {
  return perYear === 1 ? annual : formula`(1+${annual})^(1/${perYear})-1`;
}

function answer(value: number, how: Term): Cell {
  return { ...live(value, "money", formula`${how}`), style: "answer" };
}

/** Returns the NPV's cell, and any further sheets. */
export function addAppraisal(
  section: Section,
  appraisal: Appraisal,
  model: Model,
  searchName: string,
): { npv?: Cell; sheets: Worksheet[] } {
  const { net, periods, factors } = model.schedule;
  const { plan, decision, profitabilityIndex, equivalentAnnual } = appraisal;
  const npv =
    appraisal.npv === null ? undefined : section.add("NPV", answer(appraisal.npv, valueFormula(appraisal, model)));
  if (npv && decision) {
    section.add(
      "Decision",
      live(
        capitalize(decision),
        "number",
        formula`IF(ROUND(${npv},2)>0,"Accept",IF(ROUND(${npv},2)<0,"Reject","Indifferent"))`,
      ),
    );
  }
  const sheets = addIrrs(section, appraisal, model.schedule, searchName);
  const mirr = shownMirr(appraisal);
  if (mirr !== null) section.add("MIRR", live(mirr, "percent", formula`${mirrFormula(appraisal, model)}`));
  if (npv && profitabilityIndex !== null)
    section.add("Profitability index", live(profitabilityIndex, "number", formula`(${npv}-${net[0]})/-${net[0]}`));
  section.add("Payback (years)", paybackCell(appraisal, model.schedule, false));
  if (npv) section.add("Discounted payback (years)", paybackCell(appraisal, model.schedule, true));

  const [rate, nextRate] = model.inputs.rate?.steps ?? [];
  if (npv && equivalentAnnual !== null) {
    const yearEnds = !plan.dated && !plan.mid && plan.periodsPerYear === 1;
    const endless = plan.terminalGrowth !== undefined;
    const how = !nextRate
      ? endless
        ? formula`${npv}*${rate}`
        : formula`-PMT(${rate},${periods.endOf(net.length - 1)},${npv})`
      : yearEnds && !endless
        ? formula`${npv}/SUM(${range(factors.slice(1))})`
        : undefined;
    section.add(
      "Equivalent annual amount",
      { value: equivalentAnnual, format: "money", formula: how },
      how ? undefined : AS_VALUE,
    );
  }
  return { npv, sheets };
}

function mirrFormula({ project, plan }: Appraisal, { inputs, schedule }: Model): Term {
  const { net, periods, factors, atEnd } = schedule;
  const { times } = periods;
  const last = net.length - 1;
  const { inflation } = inputs.options;
  const [flatRate, nextRate] = inputs.rate?.steps ?? [];
  // Undefined stands for the stepped discount rate.
  const [finance, reinvest] = [inputs.options.finance, inputs.options.reinvest].map((own): Term | undefined =>
    own && inflation && project.switches["real-rate"]
      ? formula`((1+${own})*(1+${inflation})-1)`
      : (own ?? (nextRate ? undefined : flatRate)),
  );
  if (finance && reinvest && !plan.dated && !plan.mid) {
    const perYear = plan.periodsPerYear;
    const modified = formula`MIRR(${range(net)},${perPeriod(finance, perYear)},${perPeriod(reinvest, perYear)})`;
    return perYear === 1 ? modified : formula`(1+${modified})^${perYear}-1`;
  }
  const factorAt = (rate: Term | undefined, years: Term): Term =>
    rate ? formula`(1+${rate})^(-${years})` : (inputs.rate?.factorAt(years) ?? 1);
  const side = (rate: Term | undefined, test: string, keep: string): Term => {
    const during = (count: number): Term => {
      const [amounts, years, given] = [net, times, factors].map((cells) => range(cells.slice(0, count)));
      return formula`SUMPRODUCT((${amounts}${test})*${amounts}*${rate ? factorAt(rate, years) : given})`;
    };
    if (!atEnd) return during(net.length);
    const lastRow = [
      formula`${keep}(${net[last]}-${atEnd},0)*${factorAt(rate, times[last])}`,
      formula`${keep}(${atEnd},0)*${factorAt(rate, periods.endOf(last))}`,
    ];
    return formula`(${joined([during(last), ...lastRow], "+")})`;
  };
  return formula`(${side(reinvest, ">0", "MAX")}/(${factorAt(reinvest, periods.endOf(last))})/-${side(finance, "<0", "MIN")})^(1/${periods.endOf(last)})-1`;
}

/** Adds the running total, and the time at which it turns positive in each period where it does. The last turn counts. */
function paybackCell(appraisal: Appraisal, schedule: Schedule, discounted: boolean): Cell {
  const { plan } = appraisal;
  const { periods, net, presentValues, factors, terminal, perpetuityAt } = schedule;
  const suffix = discounted ? ", discounted" : "";
  const totals = periods.addColumn(`Running total${suffix}`, (index, above) => {
    const cells = [...(above ? [above] : []), (discounted ? presentValues : net)[index]];
    const value = sum(cells.map((cell) => Number(cell.value)));
    if (index < periods.last || !perpetuityAt || !terminal) return live(value, "money", joined(cells, "+"));
    // A growing terminal value is no payment.
    const factor = discounted ? factors[index] : undefined;
    const excluded = Number(terminal.value) * Number(factor?.value ?? 1);
    return live(
      value - excluded,
      "money",
      formula`${joined(cells, "+")}-${terminal}${factor ? formula`*${factor}` : ""}`,
    );
  });
  const endValue = (index: number): number => (plan.mid ? index / plan.periodsPerYear : periods.rows[index].time);
  const turns = periods.addColumn(`Payback point${suffix}`, (index) => {
    if (index === 0) return { value: 0, format: "number" };
    const [before, after] = [totals[index - 1], totals[index]];
    const [opening, closing] = [Number(before.value), Number(after.value)];
    const early = plan.dated ? 0 : closing / (closing - opening) / plan.periodsPerYear;
    const earlier = plan.dated ? "" : formula`-${after}/(${after}-${before})${periods.perYear}`;
    return live(
      opening < -5e-7 && closing > -5e-7 ? endValue(index) - early : 0,
      "number",
      formula`IF(AND(ROUND(${before},6)<0,ROUND(${after},6)>=0),${periods.endOf(index)}${earlier},0)`,
    );
  });
  const years = discounted ? appraisal.discountedPayback : appraisal.payback;
  const never = paybackText(null, plan);
  return live(
    years ?? never,
    "number",
    formula`IF(ROUND(${totals[totals.length - 1]},6)<0,"${never}",MAX(${range(turns)}))`,
  );
}

export function addValuation(section: Section, valuation: Valuation, model: Model): void {
  const { terminal, atEnd, factors, periods } = model.schedule;
  const { debt = 0, cash = 0, shares } = model.inputs.options;
  const enterprise = section.add("Enterprise value", answer(valuation.enterpriseValue, valueFormula(valuation, model)));
  const equity = section.add("Equity value", answer(valuation.equityValue, formula`${enterprise}-${debt}+${cash}`));
  if (shares && valuation.perShare !== null)
    section.add("Value per share", answer(valuation.perShare, formula`${equity}/${shares}`));
  if (!terminal) return;
  const last = factors.length - 1;
  const factor = (atEnd && model.inputs.rate?.factorAt(periods.endOf(last))) ?? factors[last];
  section.add("Terminal value", live(valuation.terminalValue ?? 0, "money", formula`${terminal}`), "Undiscounted");
  const today = section.add(
    "Terminal value today",
    live(terminalPresentValue(valuation.rows), "money", formula`${terminal}*${factor}`),
  );
  if (valuation.terminalShare !== null)
    section.add("Terminal share", live(valuation.terminalShare, "percent", formula`${today}/${enterprise}`));
}
