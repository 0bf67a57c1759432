/** `depreciation=`: the outlay is deducted from profit over time, and what is left at the end is written off. */

import { MACRS_PERCENTAGES } from "../finance/depreciation.js";
import {
  during,
  earlier,
  greatest,
  ifAbove,
  minus,
  negative,
  once,
  type Piece,
  plus,
  times,
} from "../model/expression.js";
import { central } from "../request/request.js";
import { plural } from "../text/numbers.js";
import { type Convention, NEEDS_PERIODS } from "./convention.js";
import { chargesOf, numberIn } from "./depreciation-methods.js";
import { costOfAssets } from "./totals.js";

function spelling(typed: string): string | undefined {
  if (/^(?:immediate|expensed?)$/.test(typed)) return "immediate";
  const number = Number(/\d+(?:[.,]\d+)?/.exec(typed)?.[0].replace(",", "."));
  if (/^(?:declining|reducing)(?:-balance)?:?\d{1,3}(?:[.,]\d{1,2})?%$/.test(typed))
    return number > 0 && number <= 100 ? `declining:${number}%` : undefined;
  if (/^straight(?:-line)?$/.test(typed)) return "straight";
  if (/^straight(?:-line)?:?\d{1,4}(?:[.,]\d{1,2})?$/.test(typed)) return number > 0 ? `straight:${number}` : undefined;
  return /^macrs[:-]?\d+$/.test(typed) && number in MACRS_PERCENTAGES ? `macrs${number}` : undefined;
}

export const depreciation: Convention = {
  options: {
    depreciation: {
      label: "Depreciation",
      spelling,
      values: ["straight", "immediate"],
      advice:
        "Use `straight`, `straight:5`, `declining:25%`, `immediate`, or `macrs` with 3, 5, 7, 10, 15 or 20, as in `macrs5`.",
      only: "project",
      orWithLines: true,
      field: {
        placeholder: "straight",
        hint: "straight, straight:5, declining:25%, immediate, or macrs3, 5, 7, 10, 15 or 20. It needs a tax rate.",
      },
    },
  },

  check({ flows, lines }, { valuation, dated, has, forbid }) {
    if (dated) forbid(["depreciation"], NEEDS_PERIODS, "");
    if (!has("tax")) forbid(["depreciation"], "only matters through tax: add a rate such as `tax=25%`.");
    if (lines.some(({ kind }) => kind === "capex")) return;
    if (valuation) forbid(["depreciation"], "needs a `capex:` line to write down.");
    if (central(flows[0]?.amount ?? 0) >= 0)
      forbid(["depreciation"], "needs an outlay to write down, and nothing goes out today.");
  },

  addRows(build) {
    const {
      project,
      model,
      life,
      flows: { outlay, laterCapex },
      prices,
      taxed,
    } = build;
    const setting = project.settings.depreciation;
    if (!setting) return;
    const bought = times(laterCapex, prices.flows);
    const deduct = (pieces: Piece[]): number =>
      taxed.push({
        label: "Depreciation shield",
        base: "Depreciation deducted",
        part: "depreciation",
        pieces,
        when: "with the flows",
      });
    if (setting === "immediate") {
      deduct([...once(0, negative(outlay)), ...during(1, life, negative(bought))]);
      return;
    }
    const charge = model.row("Depreciation", "money", []);
    const book = model.row("Book value", "money", (self) => [
      ...once(0, outlay),
      ...during(1, life, minus(plus(earlier(self), bought), charge)),
    ]);
    charge.pieces = chargesOf(build, setting, charge, book);
    // Rounding leaves a trace of an outlay that has been written down in full.
    const left = ifAbove(book, times(costOfAssets(build), 1e-12), greatest(book, 0), 0);
    deduct(during(1, life, negative(charge)));
    const pieces = once(life, negative(left));
    taxed.push({
      label: "Relief on the write-off",
      base: "Written off",
      part: "depreciation",
      pieces,
      when: "at the end",
      final: true,
    });
  },

  reading({ settings: { depreciation: setting }, lines }) {
    if (!setting) return [];
    const number = numberIn(setting);
    const spends = lines.some(({ kind }) => kind === "capex");
    const subject = spends ? "Each spend on assets" : "The outlay";
    if (setting === "immediate") return [`${subject} is deducted from profit when it is paid.`];
    const how = setting.startsWith("macrs")
      ? `by ${number}-year MACRS`
      : setting.startsWith("declining")
        ? `by ${number}% of the balance a year`
        : `evenly over ${number ? plural(number, "year") : spends ? "the life that is left" : "the project"}`;
    return [`${subject} is depreciated ${how}; what is left at the end is written off.`];
  },
};
