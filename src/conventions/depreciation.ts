/** `depreciation=`: the outlay is deducted from profit over time, and what is left at the end is written off. */

import { type Depreciation, depreciationShares, MACRS_PERCENTAGES } from "../finance/depreciation.js";
import { during, earlier, greatest, ifAbove, minus, negative, once, times } from "../model/expression.js";
import { central } from "../request/request.js";
import { plural } from "../text/numbers.js";
import { type Convention, NEEDS_PERIODS } from "./convention.js";

function spelling(typed: string): string | undefined {
  const straight = /^straight(?:-line)?(?::?(\d{1,4}(?:[.,]\d{1,2})?))?$/.exec(typed);
  if (straight && straight[1] === undefined) return "straight";
  const years = Number((straight ?? /^macrs[:-]?(\d+)$/.exec(typed))?.[1].replace(",", "."));
  if (straight) return years > 0 ? `straight:${years}` : undefined;
  return years in MACRS_PERCENTAGES ? `macrs${years}` : undefined;
}

function methodOf(setting: string): Depreciation {
  const years = Number(/[\d.]+/.exec(setting)?.[0]);
  return setting.startsWith("macrs") ? { method: "macrs", years } : { method: "straight", years: years || undefined };
}

export const depreciation: Convention = {
  options: {
    depreciation: {
      label: "Depreciation",
      spelling,
      values: ["straight"],
      advice: "Use `straight`, `straight:5`, or `macrs` with 3, 5, 7, 10, 15 or 20, as in `macrs5`.",
      only: "project",
      field: {
        placeholder: "straight",
        hint: "straight, straight:5, or macrs3, 5, 7, 10, 15 or 20. It needs a tax rate.",
      },
    },
  },

  check(project, { dated, has, forbid }) {
    if (dated) forbid(["depreciation"], NEEDS_PERIODS, "");
    if (!has("tax")) forbid(["depreciation"], "only matters through tax: add a rate such as `tax=25%`.");
    if (central(project.flows[0].amount) >= 0)
      forbid(["depreciation"], "needs an outlay to write down, and nothing goes out today.");
  },

  addRows({ project: { settings }, model, life, flows: { outlay }, taxed }) {
    if (!settings.depreciation) return;
    const shares = depreciationShares(methodOf(settings.depreciation), life, model.timeline.periodsPerYear);
    const share = model.row(
      "Depreciation rate",
      "percent",
      shares.map((expression, at) => ({ from: at + 1, to: at + 1, expression })),
    );
    share.given = true;
    const charge = model.row("Depreciation", "money", during(1, life, times(outlay, share)));
    const book = model.row("Book value", "money", (self) => [
      ...once(0, outlay),
      ...during(1, life, minus(earlier(self), charge)),
    ]);
    // Rounding leaves a trace of an outlay that has been written down in full.
    const left = ifAbove(book, times(outlay, 1e-12), greatest(book, 0), 0);
    taxed.push(
      { label: "Depreciation shield", part: "depreciation", pieces: during(1, life, negative(charge)) },
      {
        label: "Relief on the write-off",
        part: "depreciation",
        pieces: once(life, negative(left)),
        when: "at the end",
      },
    );
  },

  reading({ settings }) {
    if (!settings.depreciation) return [];
    const { method, years } = methodOf(settings.depreciation);
    const how =
      method === "macrs" ? `by ${years}-year MACRS` : `evenly over ${years ? plural(years, "year") : "the project"}`;
    return [`The outlay is depreciated ${how}; what is left at the end is written off.`];
  },
};
