/** `salvage=`: the assets are sold at the end, and the gain is taxed. */
import { greatest, least, minus, once, times } from "../model/expression.js";
import { central } from "../request/request.js";
import type { Convention } from "./convention.js";
import { costOfAssets } from "./totals.js";

export const salvage: Convention = {
  options: {
    salvage: {
      label: "Salvage value",
      measure: { unit: "amount" },
      only: "project",
      role: "option",
      field: { placeholder: "100k", hint: "Received at the end." },
    },
  },

  addRows(build) {
    const {
      project,
      model,
      life,
      inputs: { salvage },
      prices,
      taxed,
    } = build;
    if (!salvage) return;
    const proceeds = model.pay("salvage", "Salvage", once(life, times(salvage, prices.end)), "at the end");
    // Depreciation writes the book value off, which leaves tax on the gain. Without it, a sale below cost earns no credit.
    const untaxed = project.settings.depreciation ? 0 : greatest(least(proceeds, costOfAssets(build)), 0);
    taxed.push({
      label: "Tax on the sale",
      part: "tax",
      pieces: once(life, minus(proceeds, untaxed)),
      when: "at the end",
    });
  },

  reading({ options: { salvage, tax }, settings }, money) {
    const gain = settings.depreciation
      ? "on its gain over book value"
      : "only above the outlay, since nothing is depreciated";
    return [
      salvage !== undefined &&
        `Salvage of ${money.given(central(salvage))} arrives at the end${tax === undefined ? "" : `, taxed ${gain}`}.`,
    ];
  },
};
