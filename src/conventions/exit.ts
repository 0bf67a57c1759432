/** `exit=`: a sale at the end, for a multiple of the last flow or of `ebitda=`. It is not taxed. */
import { once, times } from "../model/expression.js";
import { NOT_NEGATIVE } from "../request/measure.js";
import { central } from "../request/request.js";
import { decimal } from "../text/numbers.js";
import type { Convention } from "./convention.js";
import { lastFlowOf, lastFlowText } from "./tax.js";

export const exit: Convention = {
  options: {
    exit: {
      label: "Exit multiple",
      measure: { unit: "number", bounds: NOT_NEGATIVE },
      suffix: "x",
      role: "option",
      field: { placeholder: "8x", hint: "A sale at the end, in place of terminal growth." },
    },
    ebitda: {
      label: "EBITDA",
      measure: { unit: "amount" },
      role: "option",
      field: {
        label: "EBITDA at exit",
        placeholder: "2m",
        hint: "What the multiple applies to, if not the last flow.",
      },
    },
  },

  check(_, { valuation, has, forbid }) {
    if (has("tv")) forbid(["exit"], "and `tv=` are two ways to the terminal value. Keep one.");
    if (!has("exit") && !(valuation && has("tv"))) forbid(["ebitda"], "needs a multiple to apply, such as `exit=8x`.");
  },

  addRows(build) {
    const {
      model,
      life,
      inputs: { exit, ebitda },
      prices,
    } = build;
    if (!exit) return;
    const flow = lastFlowOf(build);
    model.pay(
      "terminal",
      "Terminal value",
      once(life, times(exit, ebitda ? times(ebitda, prices.end) : flow)),
      "at the end",
    );
  },

  reading(project, money) {
    const { exit, ebitda } = project.options;
    const base = ebitda === undefined ? lastFlowText(project) : `EBITDA of ${money.given(central(ebitda))}`;
    return [exit !== undefined && `It is sold at the end for ${decimal(central(exit), 4)}× ${base}.`];
  },
};
