/** The table that sets several projects' figures side by side. */

import type { Comparison, Option } from "../../analysis/compare.js";
import { openingFlow } from "../../finance/schedule.js";
import { central } from "../../request/request.js";
import { chance, givenPercent, irrsText, type Money, plural } from "../../text/numbers.js";
import { clip } from "../../text/words.js";
import { paybackText } from "../project.js";
import { ratesText } from "../reading.js";
import { type Evidence, NO_FIGURE } from "../report.js";
import { roughly } from "../simulation.js";

/** Up to this many projects get a column each. With more, each gets a row. */
const MOST_COLUMNS = 3;

/** A project's title, clipped to `length`, after the letter that stands for it in the chart. */
export function letteredTitle({ letter, title }: Pick<Option, "letter" | "title">, length: number): string {
  return title === letter ? letter : `${letter}. ${clip(title, length)}`;
}

/** One figure for each project. Unless `shown` says otherwise, it is shown if any project has a value for it. */
type Measure<Subject> = [label: string, cell: (subject: Subject) => string | false | undefined, shown?: boolean];

export function measuresTable<Subject>(subjects: readonly Subject[], measures: readonly Measure<Subject>[]): Evidence {
  const rows = measures
    .filter(([, cell, shown]) => shown ?? subjects.some(cell))
    .map(([label, cell]) => [label, ...subjects.map((subject) => cell(subject) || NO_FIGURE)]);
  if (subjects.length <= MOST_COLUMNS) return { kind: "table", rows };
  return { kind: "table", rows: rows[0].map((_, column) => rows.map((row) => row[column])) };
}

export function comparisonTable(comparison: Comparison, money: Money): Evidence {
  const { options, scenarios, chosen, funding, costsOnly, areCases } = comparison;
  // Three columns of full millions would not fit a phone, so they are cutToFit unless that would hide their order.
  const distinctWhenShort = new Set(options.map(({ npv }) => money.spoken(npv))).size === options.length;
  const amount = options.length > 2 && distinctWhenShort ? money.spoken : money.rounded;
  const sign = costsOnly ? -1 : 1;
  const kind = scenarios ? "Scenario" : "Option";
  return measuresTable(options, [
    [areCases ? "Case" : kind, (option) => letteredTitle(option, 24)],
    ["Fund?", (option) => chosen && fundedText(funding?.shares[options.indexOf(option)] ?? 0)],
    ["Chance", ({ project }) => scenarios && givenPercent(central(project.options.p ?? 0))],
    [costsOnly ? "Cost today" : "NPV", ({ npv }) => amount(sign * npv)],
    [
      "IRR",
      ({ irrs }) => (irrs.length > 2 ? `${irrs.length} IRRs` : irrsText(irrs)),
      !costsOnly && options.some(({ irrs }) => irrs.length > 0),
    ],
    ["Outlay", ({ outlay }) => amount(outlay), options.some(({ outlay }) => outlay > 0)],
    [
      "Payback",
      ({ payback, plan, rows }) =>
        !costsOnly && options.length <= MOST_COLUMNS && openingFlow(rows) < 0 && paybackText(payback, plan),
    ],
    ["Life", lifeCell],
    [
      "Per year",
      ({ equivalentAnnual }) => equivalentAnnual !== null && amount(sign * equivalentAnnual),
      !scenarios && !areCases && !chosen,
    ],
    [
      "Equity IRR",
      ({ financing }) => financing && irrsText(financing.equityIrrs.slice(0, 3)),
      options.some(({ financing }) => financing?.equityIrrs.length),
    ],
    ["Rate", ({ plan }) => ratesText(plan), sharedRateText(options) === undefined],
    ...simulatedMeasures(comparison, amount, money),
  ]);
}

/** The rate as text if all the options share it, and otherwise undefined. */
export function sharedRateText(options: readonly Option[]): string | undefined {
  const [first, ...others] = options.map(({ plan }) => ratesText(plan));
  return others.every((rate) => rate === first) ? first : undefined;
}

function simulatedMeasures(
  { options, costsOnly }: Comparison,
  amount: Money["rounded"],
  money: Money,
): Measure<Option>[] {
  if (!options.some(({ simulation }) => simulation)) return [];
  const middle = options.every(({ simulation }) => simulation?.meanSettles !== false) ? "mean" : "median";
  const figure = ({ simulation }: Option, key: typeof middle | "p5" | "p95"): string | undefined =>
    simulation && money.rounded(roughly(simulation, simulation[key]));
  return [
    [`NPV, ${middle}`, (option) => figure(option, middle) ?? amount(option.npv)],
    ["NPV, 5th percentile", (option) => figure(option, "p5")],
    ["NPV, 95th percentile", (option) => figure(option, "p95")],
    ["Chance of loss", ({ simulation }) => simulation && chance(simulation.lossProbability), !costsOnly],
  ];
}

function lifeCell({ life }: Option): string {
  if (life === 0) return "Today only";
  return Number.isFinite(life) ? plural(life, "year") : "For ever";
}

function fundedText(share: number): string {
  if (share === 0) return "No";
  return share === 1 ? "Yes" : chance(share);
}
