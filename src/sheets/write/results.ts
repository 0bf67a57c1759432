/** A project's or a valuation's results, as formulas over its model's cells. */

import { type Appraisal, shownMirr } from "../../analysis/appraise.js";
import { type Discounted, terminalPresentValue } from "../../analysis/discount.js";
import type { Valuation } from "../../analysis/value-business.js";
import { sum } from "../../finance/decimal.js";
import { paybackText } from "../../report/project.js";
import { capitalize } from "../../text/words.js";
import { type Cell, type Formula, formula, joined, live, range, type Term, type Worksheet } from "./book.js";
import { addFinancing } from "./financing.js";
import { addIrrs } from "./irr-cells.js";
import type { ModelCells } from "./model-cells.js";
import { AS_VALUE, type Section } from "./summary.js";

/** `NPV()` discounts its first value, so today's flow stays outside it. Other timings add up the present values. */
function valueFormula(cells: ModelCells): Term {
  const { totals, timeline } = cells.model;
  const { days, mid, first, periodsPerYear } = timeline;
  const [rate, nextRate] = cells.rates;
  const net = cells.column(totals.net);
  if (days || nextRate || totals.atEnd || timeline.last === 0)
    return formula`SUM(${range(cells.column(totals.presentValue))})`;
  const sooner = mid ? formula`*(1+${rate})^(1/${2 * periodsPerYear})` : "";
  const afterToday = formula`NPV(${perPeriod(rate, periodsPerYear)},${range(net.slice(1 - first))})${sooner}`;
  return first === 0 ? formula`${net[0]}+${afterToday}` : afterToday;
}

function perPeriod(annual: Term, perYear: number): Term {
  return perYear === 1 ? annual : formula`(1+${annual})^(1/${perYear})-1`;
}

function addValue(section: Section, { value }: Discounted, cells: ModelCells): Cell {
  const { value: outcome } = cells.model.outcomes;
  const cell = section.add(outcome.label, {
    ...live(value, "money", formula`${valueFormula(cells)}`),
    style: "answer",
  });
  cells.bind(outcome, cell);
  return cell;
}

/** Returns the cells of the NPV and its amount a year, and any further sheets. */
export function addAppraisal(
  section: Section,
  appraisal: Appraisal,
  cells: ModelCells,
  searchName: string,
): { npv?: Cell; yearly?: Cell; sheets: Worksheet[] } {
  const { decision, profitabilityIndex } = appraisal;
  const { net, atEnd } = cells.model.totals;
  const [today] = cells.column(net);
  const npv = appraisal.npv === null ? undefined : addValue(section, appraisal, cells);
  if (npv && decision) {
    const how = formula`IF(ROUND(${npv},2)>0,"Accept",IF(ROUND(${npv},2)<0,"Reject","Indifferent"))`;
    section.add("Decision", live(capitalize(decision), "number", how));
  }
  const sheets = addIrrs(section, { ...appraisal, name: "IRR", net, atEnd }, cells, searchName);
  const mirr = shownMirr(appraisal);
  if (mirr !== null) section.add("MIRR", live(mirr, "percent", formula`${mirrFormula(appraisal, cells)}`));
  if (npv && profitabilityIndex !== null)
    section.add("Profitability index", live(profitabilityIndex, "number", formula`(${npv}-${today})/-${today}`));
  section.add("Payback (years)", paybackCell(appraisal, cells, false));
  if (npv) section.add("Discounted payback (years)", paybackCell(appraisal, cells, true));
  const yearly = npv && addEquivalentAnnual(section, appraisal, cells, npv);
  if (appraisal.financing)
    sheets.push(...addFinancing(section, appraisal, appraisal.financing, cells, `Equity ${searchName}`));
  return { npv, yearly, sheets };
}

function addEquivalentAnnual(
  section: Section,
  { plan, equivalentAnnual }: Appraisal,
  cells: ModelCells,
  npv: Cell,
): Cell | undefined {
  if (equivalentAnnual === null) return undefined;
  const { totals, timeline } = cells.model;
  const [rate, nextRate] = cells.rates;
  const yearEnds = cells.column(totals.endFactor ?? totals.factor).slice(1, timeline.life + 1);
  let how: Formula | undefined;
  if (!nextRate)
    how = plan.perpetuity
      ? formula`${npv}*${rate}`
      : formula`-PMT(${rate},${cells.periods.ends[timeline.life]},${npv})`;
  else if (!plan.dated && plan.periodsPerYear === 1 && !plan.perpetuity) how = formula`${npv}/SUM(${range(yearEnds)})`;
  return section.add(
    "Equivalent annual amount",
    { value: equivalentAnnual, format: "money", formula: how },
    how ? undefined : AS_VALUE,
  );
}

function mirrFormula({ project, plan }: Appraisal, cells: ModelCells): Term {
  const { totals, timeline } = cells.model;
  const { times, ends } = cells.periods;
  const [net, atEnd, factors] = [totals.net, totals.atEnd, totals.factor].map((row) => cells.column(row));
  const endFactors = cells.column(totals.endFactor ?? totals.factor);
  const inflation = cells.option("inflation");
  const [flatRate, nextRate] = cells.rates;
  // Undefined stands for the stepped discount rate.
  const [finance, reinvest] = [cells.option("finance"), cells.option("reinvest")].map((own): Term | undefined =>
    own && inflation && project.switches["real-rate"]
      ? formula`((1+${own})*(1+${inflation})-1)`
      : (own ?? (nextRate ? undefined : flatRate)),
  );
  const { life, periodsPerYear: perYear } = timeline;
  if (finance && reinvest && !plan.dated && !plan.mid && life === timeline.last) {
    const modified = formula`MIRR(${range(net)},${perPeriod(finance, perYear)},${perPeriod(reinvest, perYear)})`;
    return perYear === 1 ? modified : formula`(1+${modified})^${perYear}-1`;
  }
  const side = (rate: Term | undefined, test: string): Term => {
    const total = (amounts: Term, years: Cell[], given: Cell[]): Term =>
      formula`SUMPRODUCT((${amounts}${test})*${amounts}*${rate ? formula`(1+${rate})^(-${range(years)})` : range(given)})`;
    if (atEnd.length === 0) return total(range(net), times, factors);
    // What today has "at its end" is part of the same amount.
    const [during, ending] = [formula`(${range(net.slice(1))}-${range(atEnd.slice(1))})`, range(atEnd.slice(1))];
    return formula`((${net[0]}${test})*${net[0]}+${total(during, times.slice(1), factors.slice(1))}+${total(ending, ends.slice(1), endFactors.slice(1))})`;
  };
  const closing = reinvest ? formula`(1+${reinvest})^(-${ends[life]})` : endFactors[life];
  return formula`(${side(reinvest, ">0")}/(${closing})/-${side(finance, "<0")})^(1/${ends[life]})-1`;
}

/** Adds the running total, and the time at which it turns positive in each period where it does. The last turn counts. */
function paybackCell(appraisal: Appraisal, cells: ModelCells, discounted: boolean): Cell {
  const { plan } = appraisal;
  const { periods, model } = cells;
  const amounts = cells.column(discounted ? model.totals.presentValue : model.totals.net);
  const terminal = plan.perpetuity && cells.terminal;
  const suffix = discounted ? ", discounted" : "";
  const totals = periods.addColumn(`Running total${suffix}`, (period, above) => {
    const terms = [...(above ? [above] : []), amounts[period]];
    const value = sum(terms.map((cell) => Number(cell.value)));
    if (period !== model.timeline.life || !terminal) return live(value, "money", joined(terms, "+"));
    // A growing terminal value is no payment.
    const factor = discounted ? cells.column(model.totals.factor)[period] : undefined;
    const excluded = Number(terminal.value) * Number(factor?.value ?? 1);
    return live(
      value - excluded,
      "money",
      formula`${joined(terms, "+")}-${terminal}${factor ? formula`*${factor}` : ""}`,
    );
  });
  const turns = periods.addColumn(`Payback point${suffix}`, (period) => {
    if (period === 0) return { value: 0, format: "number" };
    const [previous, current, end] = [totals[period - 1], totals[period], periods.ends[period]];
    const [opening, closing] = [Number(previous.value), Number(current.value)];
    const early = plan.dated ? 0 : closing / (closing - opening) / plan.periodsPerYear;
    const sooner = plan.dated
      ? ""
      : formula`-${current}/(${current}-${previous})${plan.periodsPerYear > 1 ? `/${plan.periodsPerYear}` : ""}`;
    return live(
      opening < -5e-7 && closing > -5e-7 ? Number(end.value) - early : 0,
      "number",
      formula`IF(AND(ROUND(${previous},6)<0,ROUND(${current},6)>=0),${end}${sooner},0)`,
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

export function addValuation(section: Section, valuation: Valuation, cells: ModelCells): void {
  const { outcomes, totals, timeline, cash } = cells.model;
  const enterprise = addValue(section, valuation, cells);
  cells.addFigure(section, outcomes.equityValue, "answer");
  if (valuation.perShare !== null) cells.addFigure(section, outcomes.perShare, "answer");
  const terminal = cells.terminal;
  if (!terminal) return;
  const atEnd = cash.some((each) => each.part === "terminal" && each.atEnd);
  const factor = cells.column((atEnd && totals.endFactor) || totals.factor)[timeline.life - timeline.first];
  section.add("Terminal value", live(valuation.terminalValue ?? 0, "money", formula`${terminal}`), "Undiscounted");
  const today = section.add(
    "Terminal value today",
    live(terminalPresentValue(valuation.rows), "money", formula`${terminal}*${factor}`),
  );
  if (valuation.terminalShare !== null)
    section.add("Terminal share", live(valuation.terminalShare, "percent", formula`${today}/${enterprise}`));
}
