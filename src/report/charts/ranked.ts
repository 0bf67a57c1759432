/** Several projects as bars, best first. */
import type { Comparison, Option } from "../../analysis/compare.js";
import { sum } from "../../finance/decimal.js";
import { central } from "../../request/request.js";
import { givenPercent, type Money } from "../../text/numbers.js";
import { ratesText } from "../reading.js";
import { type Bar, moneyBars } from "./bars.js";
import type { BarChart } from "./chart.js";
import { flatRateOf } from "./frame.js";

export function rankedBars(comparison: Comparison, money: Money): BarChart {
  const { ranked, scenarios, chosen } = comparison;
  const asCosts = comparison.costsOnly && !chosen;
  const [name, sign] = asCosts ? ["Cost today", -1] : ["NPV", 1];
  const barsWith = (more: (option: Option) => Pick<Bar, "style" | "note">): Bar[] =>
    ranked.map((option) => ({ name: option.letter, value: sign * option.npv, ...more(option) }));

  if (scenarios) {
    const bars = barsWith(({ project }) => ({
      style: "plain",
      note: `(${givenPercent(central(project.options.p ?? 0))} chance)`,
    }));
    const expected: Bar = { name: "Expected", value: sign * scenarios.expectedNpv, style: "strong" };
    return moneyBars(`${name} in each scenario`, name, [...bars, expected], money);
  }
  if (chosen) {
    const bars = barsWith((option) =>
      chosen.includes(option) ? { style: "plain", note: "(funded)" } : { style: "hollow" },
    );
    const total = money.compact(sum(chosen.map(({ npv }) => npv)));
    const title =
      chosen.length > 0
        ? `The budget funds ${chosen.length} of ${ranked.length}, adding ${total}`
        : "The budget funds none";
    return moneyBars(title, name, bars, money, { plain: "Funded", hollow: "Not funded" });
  }
  const shared = new Set(ranked.map(({ plan }) => JSON.stringify(plan.rates))).size === 1;
  const rateOf = (option: Option): string =>
    flatRateOf(option) === undefined ? "stepped rates" : ratesText(option.plan);
  const bars = barsWith((option) => ({
    style: ranked[0].npv - option.npv < 0.005 ? "plain" : "hollow",
    note: shared ? undefined : `at ${rateOf(option)}`,
  }));
  const title = `${name} at ${shared ? rateOf(ranked[0]) : "each one's rate"}, ${asCosts ? "lowest" : "highest"} first`;
  return moneyBars(title, name, bars, money);
}
