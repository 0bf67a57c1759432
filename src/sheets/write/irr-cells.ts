/** Each IRR as a live formula: the spreadsheet's own function where it applies, and a search where it does not. */

import type { Appraisal } from "../../analysis/appraise.js";
import { valueAtFlatRate } from "../../analysis/discount.js";
import { figure, type Row } from "../../model/expression.js";
import { isRegular } from "../../model/timeline.js";
import { type Cell, type Formula, formula, live, range, type Term, text, type Worksheet } from "./book.js";
import type { ModelCells } from "./model-cells.js";
import { AS_VALUE, type Section } from "./summary.js";

const HALVINGS = 45;

/** Cash whose IRRs are wanted: a project's, or its equity's. */
interface Returns extends Pick<Appraisal, "irrs" | "plan" | "rows" | "equation"> {
  name: string;
  net?: Row;
  /** The part of the net cash that falls at the period's end, if the rest falls mid-period. */
  atEnd?: Row;
}

/** Adds a cell for each IRR. Returns the sheet of the search, if one is needed. */
export function addIrrs(section: Section, returns: Returns, cells: ModelCells, searchName: string): Worksheet[] {
  const { irrs, name } = returns;
  if (irrs.length === 0) section.add(name, { value: "None", format: "percent" }, AS_VALUE);
  const search: Worksheet = { name: searchName, widths: [22, 14, 14, 14, 26], rows: [], frozen: true };
  for (const [index, irr] of irrs.entries()) {
    const label = irrs.length > 1 ? `${name} ${index + 1} of ${irrs.length}` : name;
    const bracket = bracketAround(returns, index);
    if (!bracket) section.add(label, { value: irr, format: "percent" }, AS_VALUE);
    else if (needsSearch(returns, irr, cells)) {
      const remark = `Found on the sheet “${searchName}”, since IRR() cannot follow this timing`;
      section.add(label, live(irr, "percent", addSearch(search, label, returns, cells, bracket)), remark);
    } else addBuiltInIrr(section, label, returns, irr, cells);
  }
  return search.rows.length > 0 ? [search] : [];
}

function npvAtRate(returns: Returns, rate: number): number {
  return valueAtFlatRate(returns, rate) ?? Number.NaN;
}

/** Rates on either side of one IRR, with NPVs of opposite sign. Without them, no formula could find that IRR reliably. */
function bracketAround(returns: Returns, index: number): [low: number, high: number] | undefined {
  const { irrs, equation } = returns;
  const irr = irrs[index];
  const low =
    index > 0 ? (irrs[index - 1] + irr) / 2 : Math.max(equation.floor + 1e-6, Math.min(irr - 0.3, -0.3), (irr - 1) / 2);
  const high = index < irrs.length - 1 ? (irr + irrs[index + 1]) / 2 : Math.max(irr * 4, 2);
  const crosses =
    irr > -0.99 && irr < 1000 && irrs.length <= 5 && npvAtRate(returns, low) * npvAtRate(returns, high) < 0;
  return crosses ? [low, high] : undefined;
}

/** IRR() needs equal periods and an end. XIRR() is unreliable for a negative rate, or if the first flow is zero. */
function needsSearch({ plan, rows }: Returns, irr: number, cells: ModelCells): boolean {
  if (plan.perpetuity) return true;
  return plan.dated ? irr < 0 || rows[0].amount === 0 : !isRegular(cells.model.timeline);
}

function addBuiltInIrr(
  section: Section,
  label: string,
  { plan, irrs, net }: Returns,
  irr: number,
  cells: ModelCells,
): void {
  const flows = range(cells.column(net));
  if (plan.dated) {
    section.add(label, live(irr, "percent", formula`XIRR(${flows},${range(cells.periods.labels)},${irr.toFixed(6)})`));
    return;
  }
  const perYear = plan.periodsPerYear;
  const from = (guess: number): Formula => formula`IRR(${flows},${guess.toFixed(6)})`;
  const nearIrr = from((1 + irr) ** (1 / perYear) - 1);
  // The second guess is for when changed inputs turn the project into a loss.
  const perPeriod = irrs.length > 1 ? nearIrr : formula`IFERROR(${nearIrr},${from(-0.25 / perYear)})`;
  const remark = irrs.length > 1 ? "After a large change, this may find one of the other IRRs" : undefined;
  section.add(label, live(irr, "percent", annualFormula(perPeriod, perYear)), remark);
}

/** Compounds a rate for one period to an effective annual rate. */
export function annualFormula(perPeriod: Formula, perYear: number): Formula {
  return perYear === 1 ? perPeriod : formula`(1+${perPeriod})^${perYear}-1`;
}

/**
 * Adds a bisection, one row for each halving. Its result is #N/A if changed inputs move the IRR out of the range
 * searched.
 */
function addSearch(
  sheet: Worksheet,
  label: string,
  returns: Returns,
  cells: ModelCells,
  ends: [number, number],
): Formula {
  const { timeline, perpetuity } = cells.model;
  const { times, ends: periodEnds } = cells.periods;
  const [net, atEnd] = [cells.column(returns.net), cells.column(returns.atEnd)];
  const npvCell = (rate: Cell): Cell => {
    const discount = (years: Term): Term => formula`(1+${rate})^(-${years})`;
    const tried = figure("Rate tried", "percent", 0);
    cells.bind(tried, rate);
    const tail = perpetuity
      ? formula`+(${cells.formula(perpetuity.valueAt(tried))}-${cells.column(perpetuity.row).at(-1) ?? 0})*${discount(times[timeline.last])}`
      : "";
    const lateness =
      atEnd.length > 0
        ? formula`+SUMPRODUCT(${range(atEnd)},${discount(range(periodEnds))}-${discount(range(times))})`
        : "";
    return live(
      npvAtRate(returns, Number(rate.value)),
      "money",
      formula`SUMPRODUCT(${range(net)},${discount(range(times))})${tail}${lateness}`,
    );
  };

  sheet.rows.push(
    [`${label} search`, "Low rate", "High rate", "Rate tried", "NPV at that rate"].map((heading) =>
      text(heading, "heading"),
    ),
  );
  let [low, high] = ends.map((value): Cell => ({ value, format: "percent", style: "input" }));
  const [atLow, atHigh] = [npvCell(low), npvCell(high)];
  sheet.rows.push(
    [text("Lowest"), undefined, undefined, low, atLow],
    [text("Highest"), undefined, undefined, high, atHigh],
  );
  [low, high] = [low, high].map((end) => live(end.value, "percent", formula`${end}`));
  let middle = low;
  for (let halving = 0; halving < HALVINGS; halving++) {
    middle = live((Number(low.value) + Number(high.value)) / 2, "percent", formula`(${low}+${high})/2`);
    const value = npvCell(middle);
    sheet.rows.push([text("Halved"), low, high, middle, value]);
    const below = Math.sign(Number(value.value)) === Math.sign(Number(atLow.value));
    const test = formula`SIGN(${value})=SIGN(${atLow})`;
    low = live((below ? middle : low).value, "percent", formula`IF(${test},${middle},${low})`);
    high = live((below ? high : middle).value, "percent", formula`IF(${test},${high},${middle})`);
  }
  return formula`IF(SIGN(${atLow})=SIGN(${atHigh}),NA(),${middle})`;
}
