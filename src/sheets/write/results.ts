/** The results of a project, a loan or a valuation, as formulas over its model's cells. */

import { type Appraisal, shownMirr } from "../../analysis/appraise.js";
import { type Discounted, terminalPresentValue } from "../../analysis/discount.js";
import type { Financing } from "../../analysis/financing.js";
import type { Valuation } from "../../analysis/value-business.js";
import type { Cash } from "../../model/model.js";
import { isRegular } from "../../model/timeline.js";
import { isLoanAlone } from "../../request/request.js";
import { capitalize } from "../../text/words.js";
import { answer, type Cell, type Formula, formula, joined, live, range, type Term, type Worksheet } from "./book.js";
import { addIrrs, annualFormula } from "./irr-cells.js";
import type { ModelCells } from "./model-cells.js";
import { paybackCell } from "./payback.js";
import { AS_VALUE, type Section } from "./summary.js";

/** `NPV()` discounts its first value, so today's flow stays outside it. Other timings add up the present values. */
function valueFormula(cells: ModelCells): Formula {
  const { totals, timeline } = cells.model;
  const { mid, first, periodsPerYear } = timeline;
  const [rate, nextRate] = cells.rates;
  const net = cells.column(totals.net);
  if (!isRegular({ ...timeline, mid: false }) || nextRate || totals.atEnd || timeline.last === 0)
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
  const cell = section.add(outcome.label, answer(value, "money", valueFormula(cells)));
  cells.bind(outcome, cell);
  return cell;
}

/** Adds a project's results. Returns the cells of the NPV and the equivalent annual amount, and any IRR search sheets. */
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
  if (mirr !== null) section.add("MIRR", live(mirr, "percent", mirrFormula(appraisal, cells)));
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
  else if (isRegular({ ...timeline, mid: false }) && plan.periodsPerYear === 1 && !plan.perpetuity)
    how = formula`${npv}/SUM(${range(yearEnds)})`;
  return section.add(
    "Equivalent annual amount",
    { value: equivalentAnnual, format: "money", formula: how },
    how ? undefined : AS_VALUE,
  );
}

function mirrFormula({ project }: Appraisal, cells: ModelCells): Formula {
  const { totals, timeline } = cells.model;
  const { times, ends } = cells.periods;
  const [net, atEnd, factors] = [totals.net, totals.atEnd, totals.factor].map((row) => cells.column(row));
  const endFactors = cells.column(totals.endFactor ?? totals.factor);
  const inflation = cells.option("inflation");
  const [flatRate, nextRate] = cells.rates;
  // A rate is undefined if it defaults to a stepped discount rate. The discount factors are then used.
  const [finance, reinvest] = [cells.option("finance"), cells.option("reinvest")].map((own): Term | undefined =>
    own && inflation && project.switches["real-rate"]
      ? formula`((1+${own})*(1+${inflation})-1)`
      : (own ?? (nextRate ? undefined : flatRate)),
  );
  const { life, periodsPerYear: perYear } = timeline;
  if (finance && reinvest && isRegular(timeline) && life === timeline.last) {
    const modified = formula`MIRR(${range(net)},${perPeriod(finance, perYear)},${perPeriod(reinvest, perYear)})`;
    return annualFormula(modified, perYear);
  }
  const side = (rate: Term | undefined, test: string): Term => {
    const total = (amounts: Term, years: Cell[], given: Cell[]): Term =>
      formula`SUMPRODUCT((${amounts}${test})*${amounts}*${rate ? formula`(1+${rate})^(-${range(years)})` : range(given)})`;
    if (atEnd.length === 0) return total(range(net), times, factors);
    // Today has no middle and end, so its flow counts as one amount.
    const [during, ending] = [formula`(${range(net.slice(1))}-${range(atEnd.slice(1))})`, range(atEnd.slice(1))];
    return formula`((${net[0]}${test})*${net[0]}+${total(during, times.slice(1), factors.slice(1))}+${total(ending, ends.slice(1), endFactors.slice(1))})`;
  };
  const closing = reinvest ? formula`(1+${reinvest})^(-${ends[life]})` : endFactors[life];
  return formula`(${side(reinvest, ">0")}/(${closing})/-${side(finance, "<0")})^(1/${ends[life]})-1`;
}

export function addValuation(section: Section, valuation: Valuation, cells: ModelCells): void {
  const { outcomes, totals, timeline, cash } = cells.model;
  const enterprise = addValue(section, valuation, cells);
  cells.addFigure(section, outcomes.equityValue, "answer");
  if (valuation.perShare !== null) cells.addFigure(section, outcomes.perShare, "answer");
  const terminal = cash.filter(({ part }) => part === "terminal");
  if (terminal.length === 0) return;
  const factorsOf = ({ atEnd }: Cash): Cell[] => cells.column((atEnd && totals.endFactor) || totals.factor);
  const worth = terminal.map((each) => formula`SUMPRODUCT(${range(cells.column(each.row))},${range(factorsOf(each))})`);
  const today = live(terminalPresentValue(valuation.rows), "money", joined(worth, "+"));
  // A terminal value that is spread over periods after the forecast is shown at its worth when the last forecast flow
  // arrives.
  const at = timeline.life - timeline.first;
  const undiscounted =
    terminal.length > 1
      ? formula`${today}/${cells.column(totals.factor)[at]}`
      : formula`${cells.column(terminal[0].row)[at]}`;
  section.add("Terminal value", live(valuation.terminalValue ?? 0, "money", undiscounted), "Undiscounted");
  section.add("Terminal value today", today);
  if (valuation.terminalShare !== null)
    section.add("Terminal share", live(valuation.terminalShare, "percent", formula`${today}/${enterprise}`));
}

/** Adds a loan's results, as formulas over its schedule. Returns the sheet of an IRR search, if one is needed. */
export function addFinancing(
  section: Section,
  { project, plan, build }: Discounted,
  financing: Financing,
  cells: ModelCells,
  searchName: string,
): Worksheet[] {
  const { equityIrrs: irrs, equityMultiple, rows, equation } = financing;
  const { outcomes } = build.model;
  const { equity: net, equityAtEnd: atEnd } = build.borrowing ?? {};
  const alone = isLoanAlone(project);
  for (const name of ["payment", "totalInterest"] as const) cells.addFigure(section, outcomes[name]);
  const returns = { name: alone ? "True annual cost" : "Equity IRR", irrs, plan, rows, equation, net, atEnd };
  const sheets = addIrrs(section, returns, cells, searchName);
  if (alone) return sheets;
  const flows = range(cells.column(net));
  // After a forecast that goes on, the undiscounted periods do not add up to the terminal value, so there is no
  // multiple.
  if (equityMultiple !== null && !build.goingOn)
    section.add("Equity multiple", live(equityMultiple, "number", formula`SUMIF(${flows},">0")/-SUMIF(${flows},"<0")`));
  for (const name of ["minimumCover", "taxShield", "apv", "equityNpv"] as const)
    if (financing[name] !== null) cells.addFigure(section, outcomes[name]);
  return sheets;
}
