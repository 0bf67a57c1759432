/** `cap=`: a sale at the end, priced at the following year's operating flow before tax ÷ the cap rate. */
import { during, later, over, plus, times } from "../model/expression.js";
import { POSITIVE } from "../request/measure.js";
import { central, PERIODS_PER_YEAR } from "../request/request.js";
import { givenPercent } from "../text/numbers.js";
import { type Convention, NEEDS_PERIODS } from "./convention.js";
import { addSale, saleTaxText } from "./salvage.js";

export const capRate: Convention = {
  options: {
    cap: {
      label: "Cap rate",
      measure: { unit: "rate", bounds: POSITIVE },
      role: "option",
      field: {
        section: "ending",
        label: "Cap rate at sale",
        placeholder: "6.5%",
        hint: "It sells at the end for the following year's operating flow ÷ this.",
      },
    },
  },

  check(_, { dated, has, forbid }) {
    if (dated) forbid(["cap"], NEEDS_PERIODS);
    const other = ["tv", "exit", "salvage"].find(has);
    if (other) forbid(["cap"], `and \`${other}=\` both say what it is worth at the end. Keep one.`);
  },

  overrun: ({ options, period }) => ({ forecast: options.cap === undefined ? 0 : PERIODS_PER_YEAR[period] }),

  addRows(build) {
    const { model, life, inputs, flows, prices } = build;
    if (!inputs.cap) return;
    const { horizon, periodsPerYear } = model.timeline;
    const pieces = during(life + 1, horizon, times(flows.lasting.operating, prices.flows));
    const following = model.row("Operating flow after the sale", "money", pieces);
    const year = plus(...Array.from({ length: periodsPerYear }, (_, at) => later(following, at + 1)));
    addSale(build, "Sale", over(year, inputs.cap));
  },

  reading(project, _, valuation) {
    const { cap } = project.options;
    const price = `the following year's operating flow ÷ ${givenPercent(central(cap ?? 0))}`;
    return [cap !== undefined && `It is sold at the end for ${price}${saleTaxText(project, valuation)}.`];
  },
};
