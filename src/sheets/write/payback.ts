/** Payback as a live formula, with the columns that it needs. */
import type { Appraisal } from "../../analysis/appraise.js";
import { sum } from "../../finance/decimal.js";
import type { Cash } from "../../model/model.js";
import { paybackText } from "../../report/project.js";
import { type Cell, type Formula, formula, joined, live, range } from "./book.js";
import type { ModelCells } from "./model-cells.js";

/**
 * Adds two columns: the running total, and the time at which it turns positive in each period where it does. Payback is
 * the last such time.
 */
export function paybackCell(appraisal: Appraisal, cells: ModelCells, discounted: boolean): Cell {
  const { plan } = appraisal;
  const { periods, model } = cells;
  const { net, presentValue, factor, endFactor = factor } = model.totals;
  const amounts = cells.column(discounted ? presentValue : net);
  // A perpetuity's terminal value is never received as cash, so it pays nothing back.
  const isUnpaid = ({ part }: Cash): boolean => plan.perpetuity !== undefined && part === "terminal";
  const worth = (period: number, matches: (cash: Cash) => boolean): { value: number; how: Formula }[] =>
    [false, true].flatMap((atEnd) => {
      const scale = discounted ? cells.column(atEnd ? endFactor : factor)[period] : undefined;
      return cells
        .cashIn(period, (cash) => cash.atEnd === atEnd && matches(cash))
        .map((cell) => ({
          value: Number(cell.value) * Number(scale?.value ?? 1),
          how: scale ? formula`${cell}*${scale}` : formula`${cell}`,
        }));
    });

  const suffix = discounted ? ", discounted" : "";
  const totals = periods.addColumn(`Running total${suffix}`, (period, above) => {
    const terms = [...(above ? [above] : []), amounts[period]];
    const unpaid = worth(period, isUnpaid);
    const value = sum([...terms.map((cell) => Number(cell.value)), ...unpaid.map((each) => -each.value)]);
    return live(value, "money", joined([joined(terms, "+"), ...unpaid.map(({ how }) => how)], "-"));
  });
  const turns = periods.addColumn(`Payback point${suffix}`, (period) => {
    if (period === 0) return { value: 0, format: "number" };
    const [previous, current] = [totals[period - 1], totals[period]];
    const [start, end] = [periods.ends[period - 1], periods.ends[period]];
    // Cash is spread evenly over its period, except for lump sums at the period's end.
    const lumps = worth(period, (cash) => cash.atEnd && !isUnpaid(cash));
    const lumpTerms = lumps.map(({ how }) => how);
    const spread = lumps.length > 0 ? formula`MAX(${current}-MAX(${joined(lumpTerms, "+")},0),0)` : current;
    const [opening, closing] = [Number(previous.value), Number(current.value)];
    const surplus = Math.max(closing - Math.max(sum(lumps.map(({ value }) => value)), 0), 0);
    const early = plan.dated ? 0 : (surplus / (surplus - opening)) * (Number(end.value) - Number(start.value));
    const sooner = plan.dated ? "" : formula`-${spread}/(${spread}-${previous})*(${end}-${start})`;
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
