/** The verdict on several projects: as rivals, repeated, as scenarios or cases, or under a budget. */

import type { Comparison, Option } from "../../analysis/compare.js";
import { cashDirection } from "../../analysis/discount.js";
import { HALF_CENT, sum } from "../../finance/decimal.js";
import { decide } from "../../finance/measures.js";
import type { ProjectRequest } from "../../request/request.js";
import { chance, irrsText, type Money } from "../../text/numbers.js";
import { clip, listOf } from "../../text/words.js";
import { applicable, type Content, type Stat, stat, TONES } from "../report.js";
import { acceptWord, isRisky, withChanceOfLoss } from "../simulation.js";
import { rangeAcrossCases } from "./cases.js";
import { sharedRateText } from "./table.js";

type Answer = Pick<Content, "tone" | "verdict" | "headline" | "figures"> & { remarks: string[] };

export function comparisonAnswer(request: ProjectRequest, comparison: Comparison, money: Money): Answer {
  const { scenarios, funding } = comparison;
  if (scenarios) return scenarioAnswer(scenarios, money);
  if (comparison.areCases) return casesAnswer(comparison, money);
  if (funding) return budgetAnswer(comparison, funding, request, money);
  const answer = (request.repeatable ? repeatedAnswer : rivalAnswer)(comparison, money);
  const [best] = comparison.ranked;
  if (comparison.costsOnly || !best.simulation || !isRisky(best.simulation)) return answer;
  const verdict = `${answer.verdict} ${shortTitle(best)} has a ${chance(best.simulation.lossProbability)} chance of a loss.`;
  return { ...answer, verdict, tone: answer.tone === "good" ? "neutral" : answer.tone };
}

export function shortTitle(option: Option): string {
  return clip(option.title, 60);
}

function atRate({ options }: Comparison): string {
  return `at ${sharedRateText(options) ?? "its own rate"}`;
}

/** An option's equivalent annual amount. If the options only cost money, a cost is positive. */
export function yearlyAmount({ equivalentAnnual }: Option, { costsOnly }: Comparison): number {
  return (equivalentAnnual ?? 0) * (costsOnly ? -1 : 1);
}

function nonePays({ ranked: [best], costsOnly }: Comparison): boolean {
  return !costsOnly && best.decision === "reject";
}

function winnerTone(comparison: Comparison, isClear: boolean): Answer["tone"] {
  if (!isClear || comparison.ranked[0].decision === "indifferent") return "neutral";
  return nonePays(comparison) ? "bad" : "good";
}

function winnerHeadline({ ranked: [best], costsOnly }: Comparison, worth: string): Stat {
  return { label: costsOnly ? "The cheapest is" : "The winner is", value: `${shortTitle(best)}, ${worth}` };
}

export function isTie({ ranked: [best, second] }: Comparison): boolean {
  return best.npv - second.npv < HALF_CENT;
}

function rivalAnswer(comparison: Comparison, money: Money): Answer {
  const { ranked, costsOnly, irrFavourite, bestIfRepeated } = comparison;
  const [best] = ranked;
  // An option that loses money is not worth repeating.
  const repeated = costsOnly || bestIfRepeated?.decision === "accept" ? bestIfRepeated : undefined;
  const yearly = (option: Option): string => money.spoken(yearlyAmount(option, comparison));
  const isSplit = repeated !== undefined && yearly(repeated) !== yearly(best);
  const worth = costsOnly ? `${money.rounded(-best.npv)} today` : `NPV ${money.rounded(best.npv)}`;
  return {
    tone: winnerTone(comparison, !isTie(comparison) && !isSplit),
    verdict: isSplit ? splitVerdict(comparison, repeated, money) : rivalVerdict(comparison, money),
    headline: winnerHeadline(comparison, isSplit ? `${worth} (${shortTitle(repeated)} if repeated)` : worth),
    figures: [],
    remarks: applicable([
      irrFavourite &&
        `IRR ranks them differently: ${shortTitle(irrFavourite)} has ${irrsText(irrFavourite.irrs)} against ${irrsText(best.irrs)}. Go by NPV, which counts how much is gained.`,
      repeated === best &&
        `Their lives are unequal, but ${shortTitle(best)} also ${costsOnly ? "costs least" : "wins"} if each can be repeated.`,
    ]),
  };
}

function rivalVerdict(comparison: Comparison, money: Money): string {
  const [best, second] = comparison.ranked;
  const [name, next, at] = [shortTitle(best), shortTitle(second), atRate(comparison)];
  const [amount, margin] = [Math.abs(best.npv), best.npv - second.npv].map(money.spoken);
  if (isTie(comparison)) return `${name} and ${next} tie, with an NPV of ${money.spoken(best.npv)} each.`;
  if (comparison.costsOnly)
    return `${name} costs least: ${amount} in today's money ${at}, ${margin} less than ${next}.`;
  if (nonePays(comparison)) return `None of them pays. ${name} loses least: ${amount} ${at}.`;
  if (comparison.options.every((option) => cashDirection(option) === "in"))
    return `${name} is worth most: ${amount} today ${at}, ${margin} more than ${next}.`;
  return `${name} wins: it adds ${amount} ${at}, ${margin} more than ${next}.`;
}

/** For options of unequal lives, where one is best if done once and another is best if `repeated`. */
function splitVerdict(comparison: Comparison, repeated: Option, money: Money): string {
  const [best, second] = comparison.ranked;
  const [wins, sign] = comparison.costsOnly ? ["costs least", -1] : ["wins", 1];
  const [own, other] = [Math.abs(best.npv), sign * second.npv].map(money.spoken);
  const once = isTie(comparison)
    ? rivalVerdict(comparison, money)
    : `Done once, ${shortTitle(best)} ${wins}: ${own} against ${shortTitle(second)}'s ${other} ${atRate(comparison)}.`;
  const [better, worse] = [repeated, best].map((option) => money.spoken(yearlyAmount(option, comparison)));
  return `${once} If each can be repeated, ${shortTitle(repeated)} ${wins}: ${better} a year against ${shortTitle(best)}'s ${worse}.`;
}

function scenarioAnswer(scenarios: NonNullable<Comparison["scenarios"]>, money: Money): Answer {
  const { expectedNpv, standardDeviation, lossProbability } = scenarios;
  const decision = decide(expectedNpv);
  const amount = money.spoken(Math.abs(expectedNpv));
  const lead = {
    accept: `${acceptWord(scenarios)}: on average it adds ${amount}`,
    reject: `Reject: on average it loses ${amount}`,
    indifferent: "Indifferent: on average it breaks even",
  }[decision];
  return {
    tone: decision === "accept" && isRisky(scenarios) ? "neutral" : TONES[decision],
    verdict: withChanceOfLoss(`${lead}.`, lossProbability),
    headline: { label: "Expected NPV", value: money.rounded(expectedNpv) },
    figures: [
      ...stat("Expected NPV", money.exact(expectedNpv)),
      ...stat("Spread (standard deviation)", money.rounded(standardDeviation)),
    ],
    remarks: [],
  };
}

/** Cases that have no chances cannot be averaged, so the verdict gives their range. */
function casesAnswer({ options, costsOnly }: Comparison, money: Money): Answer {
  const [name, sign] = costsOnly ? ["cost today", -1] : ["NPV", 1];
  const paying = options.filter(({ decision }) => decision === "accept").length;
  const some = paying === 0 ? "no case" : `${paying} of the ${options.length} cases`;
  const count = paying === options.length ? "every case" : some;
  const pays = options.every((option) => cashDirection(option) === "both") && !costsOnly ? ` It pays in ${count}.` : "";
  return {
    tone: "neutral",
    verdict: `The ${name} is ${rangeAcrossCases(options, ({ npv }) => sign * npv, money.spoken)}.${pays}`,
    headline: { label: `Base ${name}`, value: money.rounded(sign * options[0].npv) },
    figures: [],
    remarks: [],
  };
}

function repeatedAnswer(comparison: Comparison, money: Money): Answer {
  const [own, other] = comparison.ranked.map((option) => yearlyAmount(option, comparison));
  const [name, next] = comparison.ranked.map(shortTitle);
  const isLevel = Math.abs(own - other) < HALF_CENT;
  const amounts = `${money.spoken(Math.abs(own))} a year ${atRate(comparison)}, against ${next}'s ${money.spoken(other)}`;
  const outcome = (): string => {
    if (isLevel) return `${name} and ${next} tie, at ${money.spoken(own)} a year`;
    if (comparison.costsOnly) return `${name} costs least: ${amounts}`;
    if (nonePays(comparison)) return `none of them pays. ${name} loses least: ${amounts}`;
    return `${name} wins: it adds ${amounts}`;
  };
  return {
    tone: winnerTone(comparison, !isLevel),
    verdict: `Repeated, ${outcome()}.`,
    headline: winnerHeadline(comparison, `${money.rounded(own)} a year`),
    figures: [],
    remarks: ["Each is taken to be renewed on the same terms when it ends, so they are ranked by their amount a year."],
  };
}

function budgetAnswer(
  { options, ranked, chosen = [] }: Comparison,
  { shares, totalNpv: npv, totalIfDivisible }: NonNullable<Comparison["funding"]>,
  { budget = 0, divisible }: ProjectRequest,
  money: Money,
): Answer {
  const outlay = sum(options.map((option, index) => option.outlay * shares[index]));
  const fundedPart = (option: Option): string => {
    const share = shares[options.indexOf(option)];
    return share < 1 ? `${chance(share)} of ` : "";
  };
  const none =
    ranked[0].decision === "accept"
      ? `no project that pays fits the budget of ${money.given(budget)}`
      : "no project pays";
  const names = listOf(chosen.map((option) => fundedPart(option) + clip(option.title, 30)));
  return {
    tone: chosen.length > 0 ? "good" : "bad",
    verdict:
      chosen.length > 0
        ? `Fund ${names}: that adds ${money.spoken(npv)} for ${money.spoken(outlay)} of the ${money.spoken(budget)} budget.`
        : `Fund none: ${none}.`,
    headline: { label: "Total NPV", value: money.rounded(npv) },
    figures: [...stat("Total NPV", money.exact(npv)), ...stat("Budget left", money.rounded(budget - outlay))],
    remarks: applicable([
      divisible
        ? "Projects were taken in order of NPV for their outlay, counting today's outlays only. Part of one gives that part of its NPV."
        : "Every set that fits was tried, taking projects whole and counting today's outlays only.",
      totalIfDivisible - npv >= HALF_CENT &&
        `If part of a project may be taken (\`divisible\`), the budget adds ${money.spoken(totalIfDivisible)}.`,
    ]),
  };
}
