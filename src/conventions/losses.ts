/**
 * `losses=carry`: a loss earns no credit, and is set against later profits instead. Losses still unused at the end
 * lapse, unless the business goes on under `tv=`.
 */
import { during, earlier, greatest, minus, plus } from "../model/expression.js";
import { PERIODS_PER_YEAR } from "../request/request.js";
import type { Convention, Taxed } from "./convention.js";
import { splitAtForecastEnd, taxBaseRow } from "./tax.js";

/**
 * The most years after the forecast for which losses are modelled. A business that has not used them by then never pays
 * tax.
 */
const MOST_YEARS = 100;

export const losses: Convention = {
  options: {
    losses: {
      label: "Tax losses",
      meaning: "A loss is set against later profits. Without this, it earns a credit at once.",
      spelling: (typed) => (/^(?:carr(?:y|ied)(?:-?forward)?|forward)$/.test(typed) ? "carry" : undefined),
      values: ["carry"],
      advice: "Use `carry`, or leave it out for a credit at once.",
      field: {
        section: "tax",
        placeholder: "A loss earns a credit at once",
        choices: [["carry", "Set against later profits"]],
      },
    },
  },

  check(_, { has, forbid }) {
    if (!has("tax")) forbid(["losses"], "only matters through tax: add a rate such as `tax=25%`.");
  },

  settles: ({ settings, period }) => (settings.losses ? MOST_YEARS * PERIODS_PER_YEAR[period] : 0),

  addRows({ project, model, life, taxRules, goingOn }) {
    if (!project.settings.losses) return;
    const end = goingOn?.end ?? life;
    taxRules.push((amounts, whose) => {
      // Operating profit and the final sale or write-off share one pool of losses, but under `mid` are taxed at
      // different times.
      const [running, closing] = [undefined, true].map((final) =>
        plus(...amounts.filter((each) => each.final === final).map((each) => taxBaseRow(model, each))),
      );
      const profit = model.row(`Profit or loss${whose}`, "money", during(0, end, plus(running, closing)));
      const carried = model.row(`Losses carried forward${whose}`, "money", (self) =>
        during(0, end, greatest(minus(earlier(self), profit), 0)),
      );
      const [ordinary, whole] = [running, profit].map((each) => greatest(minus(each, earlier(carried)), 0));
      const taxableProfit: Taxed = {
        label: "Tax",
        base: `Profit after losses${whose}`,
        part: "tax",
        pieces: during(0, end, ordinary),
        when: "with the flows",
      };
      const finalGain: Taxed = {
        label: "Tax on the sale and write-off",
        base: `Final gain after losses${whose}`,
        part: "tax",
        pieces: during(life, life, minus(whole, ordinary)),
        when: "at the end",
        final: true,
      };
      return [...splitAtForecastEnd(taxableProfit, life), ...(closing === 0 ? [] : [finalGain])];
    });
  },

  reading: ({ settings, options }) => [
    settings.losses &&
      `A loss is set against later profits, ${options.tv === undefined ? "and what is unused at the end lapses" : "those after the forecast too"}.`,
  ],
};
