/** `depreciation=`: the outlay is deducted from profit over time, and what is left at the end is written off. */

import { type Depreciation, depreciationShares, MACRS_PERCENTAGES } from "../finance/depreciation.js";
import {
  during,
  type Expression,
  earlier,
  figure,
  greatest,
  ifAbove,
  minus,
  negative,
  once,
  over,
  PERIOD,
  type Piece,
  plus,
  type Row,
  times,
} from "../model/expression.js";
import { central } from "../request/request.js";
import { plural } from "../text/numbers.js";
import { type Build, type Convention, NEEDS_PERIODS } from "./convention.js";
import { spanText } from "./runs.js";
import { costOfAssets } from "./totals.js";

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
      orWithLines: true,
      field: {
        placeholder: "straight",
        hint: "straight, straight:5, or macrs3, 5, 7, 10, 15 or 20. It needs a tax rate.",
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
    if (!project.settings.depreciation) return;
    const charge = model.row("Depreciation", "money", []);
    const bought = times(laterCapex, prices.flows);
    const book = model.row("Book value", "money", (self) => [
      ...once(0, outlay),
      ...during(1, life, minus(plus(earlier(self), bought), charge)),
    ]);
    charge.pieces = chargesOf(build, methodOf(project.settings.depreciation), book);
    // Rounding leaves a trace of an outlay that has been written down in full.
    const left = ifAbove(book, times(costOfAssets(build), 1e-12), greatest(book, 0), 0);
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

  reading({ settings, lines }) {
    if (!settings.depreciation) return [];
    const { method, years } = methodOf(settings.depreciation);
    const spends = lines.some(({ kind }) => kind === "capex");
    const term = years ? plural(years, "year") : spends ? "the life that is left" : "the project";
    const how = method === "macrs" ? `by ${years}-year MACRS` : `evenly over ${term}`;
    return [
      `${spends ? "Each spend on assets" : "The outlay"} is depreciated ${how}; what is left at the end is written off.`,
    ];
  },
};

/** Each spend starts in the period after it. */
function chargesOf(build: Build, method: Depreciation, book: Row): Piece[] {
  const { model, life, flows } = build;
  const shares = depreciationShares(method, life, model.timeline.periodsPerYear);
  const cost = costOfAssets(build);
  if (typeof cost === "number" || cost.kind !== "row") {
    const share = model.row(
      "Depreciation rate",
      "percent",
      shares.map((expression, at) => ({ from: at + 1, to: at + 1, expression })),
    );
    share.given = true;
    return during(1, life, times(flows.outlay, share));
  }
  if (method.years === undefined) return during(1, life, over(earlier(book), minus(life + 1, PERIOD)));
  // Each stretch of ages with one share takes it of what was spent that long ago.
  const pieces: Piece[] = [];
  const passed: Expression[] = [];
  for (let age = 0, next = 0; age < life; age = next) {
    while (shares[next] === shares[age]) next++;
    const label = `Depreciation rate, ${spanText(build.project.period, age + 1, next)} of an asset`;
    const share = shares[age] && figure(label, "percent", shares[age]);
    pieces.push(...during(age + 1, next, plus(...passed, times(share, earlier(cost, age + 1)))));
    passed.push(times(share, minus(earlier(cost, age + 1), earlier(cost, next + 1))));
  }
  return pieces;
}
