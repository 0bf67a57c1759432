/** Finds assets that earn no tax allowance because the line gives no way to depreciate them. */

import { type Discounted, type LineValue, streamValues } from "../analysis/discount.js";
import { central } from "../request/request.js";
import { listOf } from "../text/words.js";

/** The outlay and capex lines of a taxed project that are never written off. */
export function assetsWithoutAllowance(discounted: Discounted): LineValue[] {
  const { project, build } = discounted;
  if (central(project.options.tax ?? 0) === 0 || project.settings.depreciation) return [];
  const streams = streamValues(discounted);
  return streams.filter(({ kind, amounts }, at) => {
    if (kind === "plain") return !build.valuation && amounts[0] < 0;
    return kind === "capex" && project.lines.at(at - streams.length)?.writtenOff === undefined && amounts.some(Boolean);
  });
}

export function allowancesReading(discounted: Discounted): string[] {
  const assets = assetsWithoutAllowance(discounted);
  if (assets.length === 0) return [];
  const names = listOf(assets.slice(0, 4).map(({ kind, name }) => (kind === "plain" ? "the outlay" : name)));
  const subject = assets.length > 4 ? "these assets" : names;
  // Dated flows take no `depreciation=`.
  const cause = discounted.plan.dated ? "" : "without `depreciation=`, ";
  return [`There are no allowances on ${subject}: ${cause}what is paid for assets is not deducted from profit.`];
}
