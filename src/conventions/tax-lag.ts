/** `tax-lag=`: all tax is paid, and all relief received, that many periods later, even past the end. */
import { during, earlier, once } from "../model/expression.js";
import { LIMITS } from "../request/limits.js";
import { central, PERIOD_NAMES, type Project } from "../request/request.js";
import { plural } from "../text/numbers.js";
import { type Convention, NEEDS_PERIODS, type Taxed } from "./convention.js";
import { taxBaseRow } from "./tax.js";

export const taxLagPeriods = ({ options }: Project): number => central(options["tax-lag"] ?? 0);

export const taxLag: Convention = {
  options: {
    "tax-lag": {
      label: "Periods until tax is paid",
      measure: {
        unit: "number",
        certain: true,
        bounds: {
          text: `a whole number of periods, from 0 to ${LIMITS.taxLag}`,
          allows: (value) => Number.isInteger(value) && value >= 0 && value <= LIMITS.taxLag,
        },
      },
      fixed: true,
      field: { section: "tax", placeholder: "1", hint: "Relief arrives as late. It needs a tax rate." },
    },
  },

  check(_, { dated, has, forbid }) {
    if (dated) forbid(["tax-lag"], NEEDS_PERIODS, "");
    if (!has("tax")) forbid(["tax-lag"], "delays tax, but there is none: add a rate such as `tax=25%`.");
  },

  overrun: (project) => ({ cash: taxLagPeriods(project) }),

  settles: (project) => Math.min(taxLagPeriods(project), 1),

  addRows({ project, model, life, taxRules }) {
    const lag = taxLagPeriods(project);
    if (lag === 0) return;
    taxRules.push((amounts) =>
      amounts.flatMap((amount): Taxed[] => {
        if (amount.pieces.length === 0) return [];
        const [{ from }] = amount.pieces;
        const delayed = earlier(taxBaseRow(model, amount), lag);
        const end = amount.part === "terminal" ? model.timeline.last : life + lag;
        if (from > 0 || !model.timeline.mid) return [{ ...amount, pieces: during(from + lag, end, delayed) }];
        // Under `mid`, today counts as a period's end, so today's delayed tax falls at a period's end too.
        return [
          { ...amount, label: `${amount.label}, of today`, pieces: once(lag, delayed), when: "at the end" },
          { ...amount, pieces: during(1 + lag, life + lag, delayed) },
        ];
      }),
    );
  },

  reading: (project) => [
    taxLagPeriods(project) > 0 &&
      `Tax and relief follow ${plural(taxLagPeriods(project), PERIOD_NAMES[project.period])} later.`,
  ],
};
