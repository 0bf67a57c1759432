/** `exit=`: a sale at the end, for a multiple of the last flow or of `ebitda=`. It is not taxed. */
import { during, type Expression, earlier, figure, inPeriod, once, plus, times } from "../model/expression.js";
import { NOT_NEGATIVE } from "../request/measure.js";
import { central } from "../request/request.js";
import { decimal } from "../text/numbers.js";
import type { Build, Convention } from "./convention.js";
import { addLastFlow, lastFlowText } from "./tax.js";

export const exit: Convention = {
  options: {
    exit: {
      label: "Exit multiple",
      meaning: "A sale at the end, for that multiple of the last flow, or of `ebitda=`. It stands in place of `tv=`.",
      measure: { unit: "number", bounds: NOT_NEGATIVE },
      suffix: "x",
      role: "option",
      field: { section: "ending", placeholder: "8x", hint: "A sale at the end, in place of terminal growth." },
    },
    ebitda: {
      label: "EBITDA",
      measure: { unit: "amount" },
      spelling: (typed) => (typed === "last" ? typed : undefined),
      values: ["last"],
      advice: "Give an amount, or `last` for the last year's revenue less costs.",
      role: "option",
      field: {
        section: "ending",
        label: "EBITDA at exit",
        placeholder: "2m",
        hint: "What the multiple applies to, if not the last flow. Or last, for the last year's revenue less costs.",
      },
    },
  },

  check(_, { valuation, has, forbid }) {
    if (has("tv")) forbid(["exit"], "and `tv=` are two ways to the terminal value. Keep one.");
    if (!has("exit") && !(valuation && has("tv"))) forbid(["ebitda"], "needs a multiple to apply, such as `exit=8x`.");
  },

  addRows(build) {
    const { project, model, life, inputs, prices } = build;
    const ebitda = project.settings.ebitda ? lastYearEbitda(build) : inputs.ebitda && times(inputs.ebitda, prices.end);
    if (ebitda !== undefined) {
      const row = model.row("EBITDA at the end", "money", once(life, ebitda));
      model.outcomes.ebitda = figure(row.label, "money", inPeriod(row, life));
    }
    if (!inputs.exit) return;
    const flow = addLastFlow(build);
    model.pay(
      "terminal",
      "Terminal value",
      once(life, times(inputs.exit, model.outcomes.ebitda ?? flow)),
      "at the end",
    );
  },

  reading(project, money, valuation) {
    const { exit, ebitda } = project.options;
    const base = project.settings.ebitda
      ? "the last year's revenue less costs, before tax"
      : ebitda === undefined
        ? lastFlowText(project, valuation)
        : `EBITDA of ${money.given(central(ebitda))}`;
    return [exit !== undefined && `It is sold at the end for ${decimal(central(exit), 4)}× ${base}.`];
  },
};

/** The last year's revenue less costs, without one-off lines. A forecast shorter than a year is scaled up to a year. */
function lastYearEbitda({ model, life, flows, prices }: Build): Expression {
  const { periodsPerYear } = model.timeline;
  const periods = Math.max(Math.min(periodsPerYear, life), 1);
  const row = model.row(
    "Revenue less costs that go on",
    "money",
    during(life - periods + 1, life, times(flows.lasting.taxed, prices.flows)),
  );
  return times(plus(...Array.from({ length: periods }, (_, back) => earlier(row, back))), periodsPerYear / periods);
}
