/** Answers to questions about a result, in a few plain sentences. */

import type { Result, ResultOf } from "../analysis/analyse.js";
import { cashDirection, type Discounted } from "../analysis/discount.js";
import { analyseSensitivity, type Swing } from "../analysis/sensitivity.js";
import { HALF_CENT, sum } from "../finance/decimal.js";
import { buildReport, resultSchedules } from "../report/build.js";
import { GLOSSARY } from "../report/glossary.js";
import { ratesText } from "../report/reading.js";
import { chance, decimal, givenPercent, irrsText, type Money, moneyIn, percent } from "../text/numbers.js";
import { listOf, lowerFirst, spaced } from "../text/words.js";
import type { Ask } from "./change.js";

/** Replies that need no analysis. */
export const COURTESIES = { thanks: "You're welcome.", confirming: "To confirm a reading, press Yes under it." };

export function answerAboutResult(ask: Ask, result: Result): string {
  if (ask.about === "thanks" || ask.about === "confirming") return COURTESIES[ask.about];
  if (ask.about === "term") return termText(ask.term, result);
  const money = moneyIn("currency" in result.request ? result.request.currency : undefined);
  const { verdict } = buildReport({ ...result, toCheck: undefined }, false);
  if ("cases" in result.request) {
    const [base] = resultSchedules(result);
    const matters = mattersText(analyseSensitivity(base, undefined).swings[0], money);
    return spaced([verdict, matters && `In Base, ${lowerFirst(matters)}`]);
  }
  switch (result.kind) {
    case "project":
    case "valuation":
      return projectAnswer(ask, result, verdict, money);
    case "comparison": {
      // Scenarios, a budget and options that repeat are not decided by the highest NPV.
      const { scenarios, chosen } = result.comparison;
      return scenarios || chosen || result.request.repeatable ? verdict : comparisonText(result, money);
    }
    case "rate": {
      const parts = result.built.components.map(({ name, value }) => `${percent(value)} for ${name.toLowerCase()}`);
      return spaced([verdict, parts.length > 1 && `It is made up of ${listOf(parts)}.`]);
    }
    default:
      return verdict;
  }
}

function projectAnswer(ask: Ask, result: ResultOf<"project" | "valuation">, verdict: string, money: Money): string {
  const single = result.kind === "project" ? result.appraisal : result.valuation;
  if (single.plan.rates.length === 0)
    return `${totalsText(single, money)} ${verdict} Give a discount rate, as in “at 10%”, and I can say whether it is worth doing.`;
  const { swings } = analyseSensitivity(single, result.kind === "project" ? 0 : undefined);
  if (ask.about === "what matters") return spaced([mattersText(swings[0], money), nextText(swings)]);
  if (ask.about === "how sure") return sureText(result, single, swings, money);
  return spaced([worthText(result, single, money), mattersText(swings[0], money), turnText(single, swings, money)]);
}

export function termText(term: string, result?: Result): string {
  const { meaning, labels } = GLOSSARY[term];
  const report = result && buildReport({ ...result, toCheck: undefined }, false);
  const figure = report && [...report.figures, report.headline].find(({ label }) => labels.includes(label));
  return spaced([
    meaning,
    figure && `Here it is ${figure.value.replace(/^(?:Never|Beyond|At once|None)/, (word) => word.toLowerCase())}.`,
  ]);
}

/** The total of the inflows and the total of the outflows, both positive. */
function sides({ rows }: Discounted, part: "amount" | "presentValue"): number[] {
  return [1, -1].map((sign) => sum(rows.map((row) => Math.max(sign * row[part], 0))));
}

function totalsText(discounted: Discounted, money: Money): string {
  const [comes, goes] = sides(discounted, "amount").map(money.rounded);
  return `In all, ${goes} goes out and ${comes} comes in.`;
}

function worthText(result: Result, discounted: Discounted, money: Money): string {
  const { value, plan } = discounted;
  const [comes, goes] = sides(discounted, "presentValue").map(money.rounded);
  const at = `At ${ratesText(plan)}`;
  if (result.kind === "valuation") {
    const { enterpriseValue, terminalShare } = result.valuation;
    const share = terminalShare !== null && `${percent(terminalShare, 0)} of that comes from after the forecast.`;
    return spaced([`${at}, its cash flows are worth ${money.rounded(enterpriseValue)} today.`, share]);
  }
  if (cashDirection(discounted) !== "both")
    return `${at}, these flows come to ${money.rounded(Math.abs(value))} today, since money later is worth less than money now.`;
  const outcome =
    Math.abs(value) < HALF_CENT ? "breaks even" : `${value > 0 ? "adds" : "loses"} ${money.rounded(Math.abs(value))}`;
  return `${at}, what comes in is worth ${comes} today, against ${goes} that goes out, so it ${outcome}.`;
}

const swingName = ({ name, typedName, label }: Swing): string => name ?? typedName ?? label;

function mattersText(swing: Swing | undefined, money: Money): string | undefined {
  if (!swing || swing.valueAtLow === null || swing.valueAtHigh === null) return undefined;
  const step = swing.unit === "rate" || swing.unit === "points" ? "a point either way" : "10% either way";
  const move = swing.ranged ? "across its range" : step;
  const [low, high] = [swing.valueAtLow, swing.valueAtHigh].sort((first, second) => first - second).map(money.rounded);
  return `What matters most is the ${swingName(swing)}: ${move}, the value runs from ${low} to ${high}.`;
}

function nextText(swings: readonly Swing[]): string | false {
  return swings.length > 1 && `After that: ${listOf(swings.slice(1, 4).map((swing) => `the ${swingName(swing)}`))}.`;
}

function breakEvenText(swing: Swing, { plan }: Discounted, money: Money): string | undefined {
  const { breakEven, base, unit } = swing;
  if (breakEven === null || (unit === "amount" && breakEven * base < 0)) return undefined;
  if (unit === "points")
    return plan.rates.length === 1 ? `the rate were ${percent(plan.rates[0].annual + breakEven, 1)}` : undefined;
  const change = `${percent(Math.abs(breakEven / base - 1), 1)} ${Math.abs(breakEven) > Math.abs(base) ? "higher" : "lower"}`;
  if (unit === "factor") return `the ${swingName(swing)} were ${change}`;
  if (unit === "rate") return `the ${swingName(swing)} were ${givenPercent(breakEven)}`;
  return `the ${swingName(swing)} were ${unit === "amount" ? money.rounded(Math.abs(breakEven)) : decimal(breakEven)} (${change})`;
}

function turnText(discounted: Discounted, swings: readonly Swing[], money: Money): string | false {
  const rate = swings.filter(({ unit }) => unit === "points");
  const turns = [...new Set([...swings.slice(0, 1), ...rate])].flatMap(
    (swing) => breakEvenText(swing, discounted, money) ?? [],
  );
  return (
    turns.length > 0 && cashDirection(discounted) === "both" && `The verdict would turn if ${listOf(turns, "or")}.`
  );
}

function sureText(result: Result, discounted: Discounted, swings: readonly Swing[], money: Money): string {
  const simulation = "simulation" in result ? result.simulation : undefined;
  if (simulation)
    return spaced([
      `With your ranges, 90% of outcomes lie between ${money.rounded(simulation.p5)} and ${money.rounded(simulation.p95)}.`,
      result.kind === "project" && `The chance of a loss is ${chance(simulation.lossProbability ?? 0)}.`,
    ]);
  const advice = "For the chance of a loss, give an uncertain figure as a range, such as `200k..300k`.";
  return spaced([
    "It is only as sure as its inputs, which were each given as one figure.",
    turnText(discounted, swings, money) || mattersText(swings[0], money),
    advice,
  ]);
}

function comparisonText(result: ResultOf<"comparison">, money: Money): string {
  const [best, next] = result.comparison.ranked;
  const crossover =
    result.comparison.crossovers.find(({ between }) => between.includes(best) && between.includes(next))?.rates ?? [];
  const [swing] = analyseSensitivity(best, undefined).swings;
  return spaced([
    `At ${ratesText(best.plan)}, ${best.title} is worth ${money.rounded(best.value)} today and ${next.title} ${money.rounded(next.value)}, a gap of ${money.rounded(best.value - next.value)}.`,
    swing && `For ${best.title}, ${mattersText(swing, money)?.replace("What", "what") ?? "no input stands out."}`,
    crossover.length > 0
      ? `They would be worth the same at a rate of ${irrsText(crossover)}.`
      : "No rate makes the two worth the same.",
  ]);
}
