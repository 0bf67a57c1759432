/** Several projects as bars, best first. */

import type { Comparison, Option } from "../../analysis/compare.js";
import { HALF_CENT } from "../../finance/decimal.js";
import { central } from "../../request/request.js";
import { chance, givenPercent, type Money } from "../../text/numbers.js";
import { yearlyAmount } from "../comparison/verdicts.js";
import { ratesText } from "../reading.js";
import { type Bar, moneyBars } from "./bars.js";
import type { BarChart } from "./chart.js";
import { flatRate } from "./frame.js";
import { optionName } from "./names.js";

export function rankedBars(comparison: Comparison, money: Money): BarChart {
  const { scenarios, chosen, funding, areCases } = comparison;
  if (scenarios || areCases) return outcomeBars(comparison, money);
  return chosen && funding ? budgetBars(comparison, chosen, funding, money) : rivalBars(comparison, money);
}

/** Options that only cost money are charted as positive costs. Multiply an NPV by `sign` for its charted value. */
export function chartedMeasure({ costsOnly }: Comparison): { name: string; sign: number } {
  return costsOnly ? { name: "Cost today", sign: -1 } : { name: "NPV", sign: 1 };
}

/** Scenarios or cases, of which none wins. */
function outcomeBars(comparison: Comparison, money: Money): BarChart {
  const { ranked, scenarios, costsOnly } = comparison;
  const { name, sign } = chartedMeasure(comparison);
  const bars = ranked.map(
    (option): Bar => ({
      name: optionName(option),
      value: sign * option.npv,
      style: costsOnly ? "worse" : "plain",
      note: scenarios && `(${givenPercent(central(option.project.options.p ?? 0))} chance)`,
    }),
  );
  if (scenarios)
    bars.push({ name: "Expected", value: sign * scenarios.expectedNpv, style: costsOnly ? "strongWorse" : "strong" });
  return moneyBars(`${name} in each ${scenarios ? "scenario" : "case"}`, name, bars, money, { areCosts: costsOnly });
}

function budgetBars(
  { ranked, options }: Comparison,
  chosen: readonly Option[],
  { shares, totalNpv }: NonNullable<Comparison["funding"]>,
  money: Money,
): BarChart {
  const bars = ranked.map((option): Bar => {
    const bar = { name: optionName(option), value: option.npv };
    if (!chosen.includes(option)) return { ...bar, style: "hollow" };
    const share = shares[options.indexOf(option)];
    return { ...bar, style: "plain", note: share < 1 ? `(${chance(share)} funded)` : "(funded)" };
  });
  const funded = chosen.length > 0 ? `${chosen.length} of ${ranked.length}, adding ${money.compact(totalNpv)}` : "none";
  const legend = { plain: "Funded", hollow: "Not funded", worse: "Loses money" };
  return moneyBars(`The budget funds ${funded}`, "NPV", bars, money, { legend });
}

function rivalBars(comparison: Comparison, money: Money): BarChart {
  const { ranked, costsOnly } = comparison;
  const { name, sign } = chartedMeasure(comparison);
  const shareRate = new Set(ranked.map(({ plan }) => JSON.stringify(plan.rates))).size === 1;
  const rateName = (option: Option): string =>
    flatRate(option) === undefined ? "stepped rates" : ratesText(option.plan);
  const bars = ranked.map(
    (option): Bar => ({
      name: optionName(option),
      value: sign * option.npv,
      style: ranked[0].npv - option.npv < HALF_CENT ? "plain" : runnerUpStyle(costsOnly),
      note: shareRate ? undefined : `at ${rateName(option)}`,
    }),
  );
  const title = `${name} at ${shareRate ? rateName(ranked[0]) : "each one's rate"}, ${costsOnly ? "lowest" : "highest"} first`;
  return moneyBars(title, name, bars, money, { areCosts: costsOnly });
}

/** Repeatable options, by their equivalent annual amounts. */
export function yearlyBars(comparison: Comparison, money: Money): BarChart {
  const { ranked, costsOnly } = comparison;
  const name = costsOnly ? "Cost a year" : "NPV as an amount a year";
  const bars = ranked.map(
    (option, place): Bar => ({
      name: optionName(option),
      value: yearlyAmount(option, comparison),
      style: place === 0 ? "plain" : runnerUpStyle(costsOnly),
    }),
  );
  return moneyBars(`${name}, best first`, name, bars, money, { areCosts: costsOnly });
}

/** Among costs, a longer bar is a worse one. */
function runnerUpStyle(areCosts: boolean): Bar["style"] {
  return areCosts ? "worse" : "hollow";
}
