/** Break-even values, the tornado, the spider chart and the two-way table. */

import type { Appraisal } from "../analysis/appraise.js";
import type { Sensitivity, Swing } from "../analysis/sensitivity.js";
import type { Valuation } from "../analysis/value-business.js";
import type { Plan } from "../finance/schedule.js";
import { projectLetter } from "../request/request.js";
import { compact, decimal, distinctPercents, givenPercent, type Money, percent, plural } from "../text/numbers.js";
import { capitalize, withArticle } from "../text/words.js";
import { spiderChart, swingInputName, swingSides, tornadoChart } from "./charts/swings.js";
import { inputValue, OUTCOME_NAMES, type Outcome, signedPercent } from "./inputs.js";
import { movedRateText } from "./reading.js";
import { applicable, asDetail, type Evidence, NO_FIGURE, textItem } from "./report.js";

const MOST_BREAK_EVENS = 3;
const OUTCOMES = {
  project: { holds: "before this stops paying", fails: "for this to pay" },
  equity: { holds: "before the equity is worth nothing", fails: "for the equity to be worth anything" },
};

export function sensitivityItems(sensitivity: Sensitivity, subject: Appraisal | Valuation, money: Money): Evidence[] {
  const { swings, twoWay } = sensitivity;
  const outcome = testedOutcome(subject);
  const breakEvens = swings.flatMap((swing) => breakEvenSentence(swing, subject, money) ?? []);
  const heading = `${capitalize(OUTCOME_NAMES[outcome])} by rate and by change in ${twoWay.of ?? "cash flow"}`;
  const rows = [
    ["Rate", ...twoWay.changes.map((change) => (change === 0 ? "As given" : signedPercent(change)))],
    ...rowsByRate(subject.plan, twoWay),
  ];
  return [
    ...breakEvenItems("Break-even, one input at a time", breakEvens),
    { kind: "chart", draw: () => tornadoChart(swings, subject.value, outcome, money) },
    ...asDetail<Evidence>([
      { kind: "text", ...inputMoves(sensitivity, subject, money) },
      { kind: "chart", draw: () => spiderChart(swings, subject.value, outcome, money) },
      { kind: "table", heading, rows },
    ]),
  ];
}

export function testedOutcome(subject: Appraisal | Valuation): Outcome {
  return "irrs" in subject ? "npv" : "enterpriseValue";
}

/** The tornado in words: a line for each input, with the value at its low and high ends. */
export function inputMoves(
  { swings, omitted }: Sensitivity,
  subject: Appraisal | Valuation,
  money: Money,
): { heading: string; lines: string[] } {
  const moves = swings.map((swing) => {
    const sides = swingSides(swing);
    const inputs = sides.map(({ input }) => swingValue(swing, input, subject, money));
    const values = sides.map(({ value }) => (value === null ? "impossible" : money.rounded(value)));
    return `${capitalize(swingInputName(swing))}, ${inputs.join(" to ")}: ${values.join(" to ")}`;
  });
  const heading = `${capitalize(OUTCOME_NAMES[testedOutcome(subject)])} as each input moves`;
  return { heading, lines: letteredMoves(moves, omitted) };
}

/** Gives each input's line the letter that it has in the charts, and counts the inputs that are left out. */
export function letteredMoves(moves: readonly string[], omitted: number): string[] {
  const lines = moves.map((move, rank) => `${projectLetter(rank)}. ${move}`);
  return omitted > 0 ? [...lines, `${plural(omitted, "smaller input")} not shown.`] : lines;
}

/** The body of a two-way table: a row for each move of the rate. */
export function rowsByRate(
  plan: Plan,
  { points, values }: { points: number[]; values: (number | null)[][] },
): string[][] {
  return points.map((moved, row) => [
    movedRateText(plan, moved),
    ...values[row].map((value) => (value === null ? NO_FIGURE : compact(value))),
  ]);
}

/** `lines` start with the input that matters most. A card shows the first few, and the rest are detail. */
export function breakEvenItems(heading: string, lines: readonly string[]): Evidence[] {
  return [
    ...textItem(lines.slice(0, MOST_BREAK_EVENS), { heading }),
    ...textItem(lines.slice(MOST_BREAK_EVENS), { isDetail: true }),
  ];
}

function swingValue({ unit }: Swing, input: number, { plan }: Appraisal | Valuation, money: Money): string {
  if (unit === "points") return movedRateText(plan, input);
  return unit === "factor" ? signedPercent(input - 1) : inputValue(unit, input, money);
}

/** How far an input can or must move to change the decision. A rate between two IRRs gets two lines. */
export function breakEvenSentence(swing: Swing, subject: Appraisal | Valuation, money: Money): string | undefined {
  const sentence = (move: string, holds: boolean, outcomes: { holds: string; fails: string }): string =>
    `The ${swingInputName(swing)} ${holds ? `can ${move} ${outcomes.holds}` : `must ${move} ${outcomes.fails}`}.`;
  if (!("irrs" in subject)) {
    const move = subject.debt > subject.cash ? breakEvenMove(swing, money) : undefined;
    return move && sentence(move, subject.equityValue > 0, OUTCOMES.equity);
  }
  if (subject.decision === "indifferent") return undefined;
  const isFlatRate = swing.id === "rate" && subject.plan.rates.length === 1;
  if (!isFlatRate && swing.name !== undefined) return driverBreakEven(swing, money);
  const moves = isFlatRate ? movesToIrrs(subject) : applicable([breakEvenMove(swing, money)]);
  return moves.map((move) => sentence(move, subject.decision === "accept", OUTCOMES.project)).join("\n") || undefined;
}

/**
 * A flat rate breaks even at the nearest IRR on each side. The IRRs are used because a search could step over two close
 * ones.
 */
function movesToIrrs({ irrs, plan }: Appraisal): string[] {
  const rate = plan.rates[0].annual;
  return [irrs.findLast((irr) => irr < rate), irrs.find((irr) => irr > rate)]
    .filter((irr) => irr !== undefined)
    .map((irr) => `${riseOrFall(irr > rate)} from ${givenPercent(rate)} to ${distinctPercents([irr, rate])[0]}`);
}

/** As "fall 12%, to 308,000,". */
function breakEvenMove({ breakEven, base, unit, cost }: Swing, money: Money): string | undefined {
  if (breakEven === null) return undefined;
  if (unit === "points") return `${riseOrFall(breakEven > 0)} by ${decimal(Math.abs(breakEven) * 100)} points`;
  if (unit === "rate") return `${riseOrFall(breakEven > base)} from ${givenPercent(base)} to ${percent(breakEven)}`;
  const change = breakEven / base - 1;
  if (!isReachable(change)) return undefined;
  if (unit === "factor") return `${riseOrFall(change > 0)} ${changeSize(change)}`;
  const sign = cost ? -1 : 1;
  return `${riseOrFall(sign * breakEven > sign * base)} ${changeSize(change)}, to ${inputValue(unit, sign * breakEven, money)},`;
}

function riseOrFall(rises: boolean): string {
  return rises ? "rise" : "fall";
}

/** An input that would have to change its sign cannot turn the decision by itself. */
function isReachable(change: number): boolean {
  return Number.isFinite(change) && change >= -1;
}

function changeSize(change: number): string {
  return percent(Math.abs(change), Math.abs(change) < 0.1 ? 1 : 0);
}

/** A driver's name may be singular or plural, so this wording has no verb that must agree with it. */
function driverBreakEven({ name, unit, base, cost, breakEven }: Swing, money: Money): string | undefined {
  if (breakEven === null) return undefined;
  const change = breakEven / base - 1;
  if (unit !== "rate" && !isReachable(change)) return undefined;
  const share = `${changeSize(change)} ${change < 0 ? "lower" : "higher"}`;
  if (unit === "factor") return `NPV is zero with ${name} ${share}.`;
  // A driver is often a price, so 26.4 is shown as 26.40.
  const [at, given] = [breakEven, base].map((value) =>
    inputValue(unit, cost ? -value : value, money).replace(/\.\d$/, "$&0"),
  );
  return `NPV is zero at ${withArticle(name ?? "")} of ${at}, ${unit === "rate" ? "against" : `${share} than`} ${given}.`;
}
