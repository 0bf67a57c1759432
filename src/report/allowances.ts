/** Spending on assets that is taxed as if it had never been made. */
import { type Discounted, type LineValue, streamValues } from "../analysis/discount.js";
import { central } from "../request/request.js";

/** The outlay and the capex lines for which a taxed project names no way of writing them off. */
export function assetsWithoutAllowance(discounted: Discounted): LineValue[] {
  const { project, build } = discounted;
  if (central(project.options.tax ?? 0) === 0 || project.settings.depreciation) return [];
  return streamValues(discounted).filter(({ kind, amounts }) =>
    kind === "plain" ? !build.valuation && amounts[0] < 0 : kind === "capex" && amounts.some(Boolean),
  );
}

export function allowancesReading(discounted: Discounted): string[] {
  const assets = assetsWithoutAllowance(discounted);
  if (assets.length === 0) return [];
  const subject = assets.every(({ kind }) => kind === "plain") ? "the outlay" : "what is spent on assets";
  // Dated flows take no `depreciation=`.
  const cause = discounted.plan.dated ? "" : "without `depreciation=`, ";
  return [`There are no allowances: ${cause}${subject} is not deducted from profit.`];
}
