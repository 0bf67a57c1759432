/** `wc=`: money that is tied up, and comes back at the end. A percentage is of each period's revenue, put up the period before. */
import { during, earlier, later, minus, negative, once, plus, times } from "../model/expression.js";
import { RATE } from "../request/measure.js";
import { central, PERIOD_NAMES } from "../request/request.js";
import { givenPercent } from "../text/numbers.js";
import type { Convention } from "./convention.js";

export const workingCapital: Convention = {
  options: {
    wc: {
      label: "Working capital",
      measure: { unit: "amount" },
      only: "project",
      role: "option",
      field: {
        placeholder: "50k",
        hint: "Out today, and back at the end. With a revenue line, it may be a percentage of that.",
      },
    },
    "wc%": { label: "Working capital, of revenue", inputLabel: "working capital share", measure: RATE, role: "option" },
  },

  check({ options, lines }, { forbid }) {
    if (options["wc%"] !== undefined && lines.every(({ kind }) => kind !== "revenue"))
      forbid(["wc"], "is a share of revenue, but there is no `revenue:` line. Add one, or give an amount.");
  },

  addRows({ model, life, inputs: { wc, "wc%": share }, streams, prices }) {
    if (life === 0) return;
    if (wc) {
      const pieces = [...once(0, negative(wc)), ...once(life, times(wc, prices.end))];
      model.pay("workingCapital", "Working capital", pieces, "at the end");
    }
    if (!share) return;
    const revenue = plus(...streams.flatMap(({ kind, row }) => (kind === "revenue" ? row : [])));
    const needed = model.row("Working capital needed", "money", during(1, life, times(revenue, prices.flows, share)));
    const held = model.row("Working capital held", "money", during(0, life - 1, later(needed)));
    model.pay("workingCapital", "Working capital", during(0, life, minus(earlier(held), held)), "at the end");
  },

  reading: ({ options: { wc, "wc%": share }, period }, money) => [
    wc !== undefined && `Working capital of ${money.given(central(wc))} goes out today and comes back at the end.`,
    share !== undefined &&
      `Working capital is ${givenPercent(central(share))} of each ${PERIOD_NAMES[period]}'s revenue, put up at its start, and all comes back at the end.`,
  ],
};
