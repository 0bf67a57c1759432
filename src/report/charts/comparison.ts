import type { Comparison } from "../../analysis/compare.js";
import type { Money } from "../../analysis/format.js";
import { clip } from "../../language/refusal.js";
import { byImportance } from "../comparison-table.js";
import type { Item } from "../report.js";
import { comparisonProfile } from "./profile.js";

const MOST_CURVES = 6;

export function comparisonChartItems(comparison: Comparison, _money: Money): Item[] {
  const { options, ranked, scenarios, chosen } = comparison;
  const drawn = options.filter((option) => ranked.indexOf(option) < MOST_CURVES);
  const crossings = (scenarios || chosen ? [] : byImportance(comparison))
    .filter(({ between }) => between.every((option) => drawn.includes(option)))
    .flatMap(({ between, rates = [] }) => rates.map((rate) => ({ rate, appraisal: between[0] })));
  const chart = comparisonProfile(
    drawn.map((option) => ({ name: option.letter, appraisal: option })),
    crossings,
  );
  const key = drawn
    .filter(({ title, letter }) => title !== letter)
    .map((option) => `${option.letter} is ${clip(option.title, 30)}`);
  const text = [
    ...(drawn.length < options.length ? [`The chart shows the ${MOST_CURVES} highest NPVs`] : []),
    ...key,
  ].join("  ·  ");
  return [{ kind: "chart", chart }, ...(text ? [{ kind: "aside", text } satisfies Item] : [])];
}
