/** `wc=`: money that is tied up today, and comes back at the end. */
import { negative, once, times } from "../model/expression.js";
import { central } from "../request/request.js";
import type { Convention } from "./convention.js";

export const workingCapital: Convention = {
  options: {
    wc: {
      label: "Working capital",
      measure: { unit: "amount" },
      only: "project",
      role: "option",
      field: { placeholder: "50k", hint: "Out today, and back at the end." },
    },
  },

  addRows({ model, life, inputs: { wc }, prices }) {
    if (!wc || life === 0) return;
    const pieces = [...once(0, negative(wc)), ...once(life, times(wc, prices.end))];
    model.pay("workingCapital", "Working capital", pieces, "at the end");
  },

  reading: ({ options: { wc } }, money) => [
    wc !== undefined && `Working capital of ${money.given(central(wc))} goes out today and comes back at the end.`,
  ],
};
