/** A project's inputs, each in its own labelled cell. */
import type { Discounted } from "../../analysis/appraise.js";
import { printRate } from "../../language/print.js";
import { OPTIONS } from "../../language/vocabulary.js";
import { central, type OptionName, PERIOD_NAMES, type Quantity } from "../../request/request.js";
import { type Cell, formula, input, type Term } from "./book.js";
import { type RateCells, rateCells } from "./rate-cells.js";
import type { Section } from "./summary.js";

export interface Inputs {
  /** Undefined where the line has no rate. */
  rate: RateCells | undefined;
  options: Partial<Record<OptionName, Cell>>;
  /** By period, from the first: how a run gives that flow. A single flow is typed into the schedule itself. */
  flows: (Term | undefined)[];
}

const OPTION_LABELS: Readonly<Record<OptionName, string>> = {
  inflation: "Inflation",
  tax: "Tax rate",
  wc: "Working capital",
  salvage: "Salvage value",
  tv: "Terminal growth",
  exit: "Exit multiple",
  ebitda: "EBITDA",
  finance: "Finance rate, for MIRR",
  reinvest: "Reinvestment rate, for MIRR",
  debt: "Debt",
  cash: "Cash",
  shares: "Shares",
  p: "Chance",
};

/** Projects that discount alike share the cells in `knownRates`, so that one change reaches them all. */
export function inputsOf(section: Section, discounted: Discounted, knownRates: Map<string, RateCells>): Inputs {
  const { project, plan } = discounted;
  const remark = (quantity: Quantity): string | undefined =>
    typeof quantity === "number" ? undefined : `The headline value of a range, ${quantity.low} to ${quantity.high}`;
  const unit = PERIOD_NAMES[project.period];
  const flows: Inputs["flows"] = [];
  for (const { amount, count, growth } of plan.dated ? [] : project.flows) {
    const first = flows.length + plan.firstPeriod;
    const value = central(amount);
    if (count === 1) {
      const cell =
        first === 0 &&
        section.add(value > 0 ? "Received today" : "Outlay", input(Math.abs(value), "money"), remark(amount));
      flows.push(cell ? formula`${value > 0 ? "" : "-"}${cell}` : undefined);
      continue;
    }
    const span = `${unit}s ${first}–${first + count - 1}`;
    const start = section.add(
      `${growth === undefined ? "Cash flow" : "First cash flow"}, ${span}`,
      input(value, "money"),
      remark(amount),
    );
    const change =
      growth !== undefined &&
      section.add(`Growth a ${unit}, ${span}`, input(central(growth), "percent"), remark(growth));
    for (let repeat = 0; repeat < count; repeat++)
      flows.push(change && repeat > 0 ? formula`${start}*(1+${change})^${repeat}` : start);
  }

  const options: Inputs["options"] = {};
  for (const [name, label] of Object.entries(OPTION_LABELS) as [OptionName, string][]) {
    const quantity = project.options[name];
    const format =
      OPTIONS[name].unit === "rate" ? "percent" : name === "exit" ? "number" : name === "shares" ? "count" : "money";
    if (quantity !== undefined) options[name] = section.add(label, input(central(quantity), format), remark(quantity));
  }
  if (project.rates.length === 0) return { rate: undefined, options, flows };

  const key = JSON.stringify([project.rates.map(printRate), plan.rates, plan.rates.length > 1 && plan.periodsPerYear]);
  const rate = knownRates.get(key) ?? rateCells(section, discounted, options.inflation);
  knownRates.set(key, rate);
  return { rate, options, flows };
}
