/** `salvage=`, or `sale=`: the assets are sold at the end, and the gain is taxed. In a valuation it is the terminal value. */
import { type Expression, greatest, least, minus, once, times } from "../model/expression.js";
import { central, type Project } from "../request/request.js";
import { assetPool, cumulativeCost } from "./assets.js";
import type { Build, Convention } from "./convention.js";
import { methodsInUse } from "./depreciation.js";

export const salvage: Convention = {
  options: {
    salvage: {
      label: "Sale value",
      meaning:
        "A salvage or resale value, received at the end. With `tax=`, its gain over book value is taxed, and with no `depreciation=` the book value is the outlay. `sale=` is the same.",
      // This label is released in the JSON.
      inputLabel: "salvage value",
      measure: { unit: "amount" },
      role: "option",
      field: { section: "ending", label: "Sale or salvage value", placeholder: "100k", hint: "Received at the end." },
    },
  },

  check(_, { valuation, has, forbid }) {
    if (valuation && (has("tv") || has("exit")))
      forbid(["salvage"], `and \`${has("tv") ? "tv" : "exit"}=\` are two ways to the terminal value. Keep one.`);
  },

  addRows(build) {
    const { salvage } = build.inputs;
    if (salvage) addSale(build, "Sale", times(salvage, build.prices.end));
  },

  reading(project, money, valuation) {
    const { salvage } = project.options;
    const value = central(salvage ?? 0);
    const lead =
      value < 0
        ? `Disposing of it costs ${money.given(-value)} at the end`
        : `It is sold at the end for ${money.given(value)}`;
    return [salvage !== undefined && `${lead}${saleTaxText(project, valuation)}.`];
  },
};

export function addSale(build: Build, label: string, price: Expression): void {
  const { project, model, valuation, life, taxed } = build;
  const proceeds = model.pay(
    valuation ? "terminal" : "salvage",
    valuation ? "Terminal value" : label,
    once(life, price),
    "at the end",
  );
  // A depreciated asset's book value is written off separately, so its whole price is taxed here. The cost of assets
  // that earned no allowance is deducted from the price instead, but cannot create a loss.
  const cost = cumulativeCost(
    build,
    assetPool(build, undefined, methodsInUse(project).length > 0 ? " with no allowance" : ""),
  );
  const untaxed = cost === 0 ? 0 : greatest(least(proceeds, cost), 0);
  const pieces = once(life, minus(proceeds, untaxed));
  taxed.push({
    label: "Tax on the sale",
    base: "Taxable part of the sale",
    part: "tax",
    pieces,
    when: "at the end",
    final: true,
  });
}

/** The end of the card's sentence about a sale, which says how it is taxed. */
export function saleTaxText(project: Project, valuation: boolean): string {
  const { options, lines } = project;
  if (options.tax === undefined) return "";
  if (methodsInUse(project).length > 0) return ", taxed on its gain over book value";
  if (valuation && lines.every(({ kind }) => kind !== "capex")) return ", taxed in full";
  return ", taxed only above the outlay, since nothing is depreciated";
}
