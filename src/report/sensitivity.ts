/** Break-even values, the tornado, the spider chart and the two-way table. */
import type { Appraisal } from "../analysis/appraise.js";
import {
  capitalize,
  compact,
  decimal,
  distinctPercents,
  givenPercent,
  type Money,
  percent,
  plural,
} from "../analysis/format.js";
import { type Sensitivity, SPIDER_CHANGES, type Swing } from "../analysis/sensitivity.js";
import type { Valuation } from "../analysis/value-business.js";
import { clip } from "../language/refusal.js";
import { letterOf } from "../language/request.js";
import type { BarChart, LineChart } from "./charts/chart.js";
import { inputName, inputValue } from "./inputs.js";
import { movedRateText, rowsByRate } from "./reading.js";
import type { Item } from "./report.js";

const MOST_SPIDER_LINES = 5;
const OUTCOMES = {
  project: { holds: "before this stops paying", fails: "for this to pay" },
  equity: { holds: "before the equity is worth nothing", fails: "for the equity to be worth anything" },
};

/** `base` is the NPV, or the enterprise value. */
export function sensitivityItems(
  sensitivity: Sensitivity,
  subject: Appraisal | Valuation,
  base: number,
  money: Money,
): Item[] {
  const { swings, twoWay, omitted } = sensitivity;
  const name = "irrs" in subject ? "NPV" : "Enterprise value";
  const value = (amount: number | null): string => (amount === null ? "impossible" : money.rounded(amount));
  const breakEvens = swings.flatMap((swing) => breakEvenText(swing, subject, money) ?? []);
  const key = swings.map((swing, index) => {
    const [low, high] = [swing.low, swing.high].map((input) => swingValue(swing, input, subject, money));
    return `${letterOf(index)}. ${capitalize(inputName(swing))}, ${low} to ${high}: ${value(swing.valueAtLow)} to ${value(swing.valueAtHigh)}`;
  });
  const rows = [
    ["Rate", ...twoWay.changes.map((change) => (change === 0 ? "As given" : signedPercent(change)))],
    ...rowsByRate(subject.plan, twoWay),
  ];
  return [
    ...(breakEvens.length > 0
      ? [{ kind: "text", heading: "Break-even, one input at a time", lines: breakEvens } satisfies Item]
      : []),
    { kind: "chart", chart: tornadoOf(swings, base, name) },
    {
      kind: "text",
      heading: `${name} as each input moves`,
      lines: omitted > 0 ? [...key, `${plural(omitted, "smaller input")} not shown.`] : key,
    },
    { kind: "chart", chart: spiderOf(swings, name) },
    { kind: "table", heading: `${name} by rate and by change in cash flow`, rows },
  ];
}

function signedPercent(change: number): string {
  return `${change > 0 ? "+" : ""}${percent(change, 0)}`;
}

function swingValue({ unit }: Swing, input: number, { plan }: Appraisal | Valuation, money: Money): string {
  if (unit === "points") return movedRateText(plan, input);
  return unit === "factor" ? signedPercent(input - 1) : inputValue(unit, input, money);
}

function breakEvenText(swing: Swing, subject: Appraisal | Valuation, money: Money): string | undefined {
  const isProject = "irrs" in subject;
  if (isProject ? subject.decision === "indifferent" : subject.debt <= subject.cash) return undefined;
  const holds = isProject ? subject.decision === "accept" : subject.equityValue > 0;
  const outcome = OUTCOMES[isProject ? "project" : "equity"][holds ? "holds" : "fails"];
  // Money out rises as it grows more negative.
  const name =
    swing.unit === "amount" && swing.base < 0 ? inputName(swing).replace("flow", "outflow") : inputName(swing);
  const sentence = (rises: boolean, change: string): string =>
    `The ${name} ${holds ? "can" : "must"} ${rises ? "rise" : "fall"} ${change} ${outcome}.`;

  // The root finder has every flat rate at which NPV is zero, where a search might step over two close ones.
  if (swing.label === "rate" && isProject && subject.plan.rates.length === 1) {
    const rate = subject.plan.rates[0].annual;
    const nearest = [subject.irrs.findLast((irr) => irr < rate), subject.irrs.find((irr) => irr > rate)].filter(
      (irr) => irr !== undefined,
    );
    return (
      nearest
        .map((irr) => sentence(irr > rate, `from ${givenPercent(rate)} to ${distinctPercents([irr, rate])[0]}`))
        .join("\n") || undefined
    );
  }
  const { breakEven, base, unit } = swing;
  if (breakEven === null) return undefined;
  if (unit === "points") return sentence(breakEven > 0, `by ${decimal(Math.abs(breakEven) * 100)} points`);
  if (unit === "rate") return sentence(breakEven > base, `from ${givenPercent(base)} to ${percent(breakEven)}`);
  const change = breakEven / base - 1;
  // An input that would have to change sign cannot turn the decision by itself.
  if (!Number.isFinite(change) || change < -1) return undefined;
  const share = percent(Math.abs(change), Math.abs(change) < 0.1 ? 1 : 0);
  return sentence(
    change > 0,
    unit === "factor" ? share : `${share}, to ${inputValue(unit, Math.abs(breakEven), money)},`,
  );
}

function seriesName(swing: Swing, index: number): string {
  return clip(`${letterOf(index)}. ${capitalize(swing.label.replace(" in ", " "))}`, 20);
}

function tornadoOf(swings: readonly Swing[], base: number, name: string): BarChart {
  const change = (value: number | null): number | null => (value === null ? null : value - base);
  return {
    kind: "bar",
    title: `What moves ${name === "NPV" ? name : name.toLowerCase()} most`,
    alt: `Tornado chart. From most to least effect: ${swings.map(inputName).join(", ")}.`,
    valueLabel: `Change from ${compact(base)}`,
    unit: "money",
    horizontal: true,
    categories: swings.map(seriesName),
    series: [
      { name: "Input lower", style: "hollow", values: swings.map((swing) => change(swing.valueAtLow)) },
      { name: "Input higher", style: "plain", values: swings.map((swing) => change(swing.valueAtHigh)) },
    ],
  };
}

function spiderOf(swings: readonly Swing[], name: string): LineChart {
  const shown = swings.slice(0, MOST_SPIDER_LINES);
  return {
    kind: "line",
    title: `${name} as each input changes`,
    alt: `Spider chart of ${name} with each input moved from −20% to +20%: ${shown.map(inputName).join(", ")}. A steeper line matters more.`,
    positionLabel: "Change in the input",
    valueLabel: name,
    positions: SPIDER_CHANGES,
    even: SPIDER_CHANGES.map((_, index) => index),
    series: shown.map((swing, index) => ({ name: seriesName(swing, index), values: swing.spider })),
    marks: [],
    zeroLine: name === "NPV",
  };
}
