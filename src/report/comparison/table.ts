/** Several projects' figures in one table. */
import type { Comparison, Option } from "../../analysis/compare.js";
import { openingFlow } from "../../finance/schedule.js";
import { central } from "../../request/request.js";
import { chance, givenPercent, irrsText, type Money, plural } from "../../text/numbers.js";
import { clip } from "../../text/words.js";
import { paybackText } from "../project.js";
import { ratesText } from "../reading.js";
import { type Evidence, NO_FIGURE } from "../report.js";
import { roughly } from "../simulation.js";

/** Up to this many, options stand side by side; more stand one under another. */
const MOST_COLUMNS = 3;

/** With its letter, which is the key to the chart. */
export function labelOf({ letter, title }: Pick<Option, "letter" | "title">, length: number): string {
  return title === letter ? letter : `${letter}. ${clip(title, length)}`;
}

export function tableOf(
  { options, scenarios, chosen, funding, costsOnly, areCases }: Comparison,
  money: Money,
): Evidence {
  const sideBySide = options.length <= MOST_COLUMNS;
  const uncertain = options.some((option) => option.simulation);
  const optional = (value: number | null | undefined, show: (value: number) => string): string =>
    typeof value === "number" ? show(value) : NO_FIGURE;
  const middle = options.every(({ simulation }) => simulation?.meanSettles !== false) ? "mean" : "median";
  const simulated = (simulation: Option["simulation"], key: typeof middle | "p5" | "p95"): string | undefined =>
    simulation && money.rounded(roughly(simulation, simulation[key]));
  // More than two columns of millions would not fit a phone, unless it takes their digits to rank them.
  const apart = new Set(options.map(({ npv }) => money.spoken(npv))).size === options.length;
  const amount = options.length > 2 && apart ? money.spoken : money.rounded;
  const measures: [shown: unknown, label: string, cell: (option: Option) => string][] = [
    [chosen, "Fund?", (option) => fundedText(funding?.shares[options.indexOf(option)] ?? 0)],
    [scenarios, "Chance", ({ project }) => givenPercent(central(project.options.p ?? 0))],
    [true, costsOnly ? "Cost today" : "NPV", ({ npv }) => amount(costsOnly ? -npv : npv)],
    [
      !costsOnly && options.some(({ irrs }) => irrs.length > 0),
      "IRR",
      ({ irrs }) => (irrs.length > 2 ? `${irrs.length} IRRs` : irrsText(irrs)),
    ],
    [options.some(({ outlay }) => outlay > 0), "Outlay", ({ outlay }) => amount(outlay)],
    [
      !costsOnly && sideBySide && options.some(({ rows }) => openingFlow(rows) < 0),
      "Payback",
      ({ payback, plan, rows }) => (openingFlow(rows) < 0 ? paybackText(payback, plan) : NO_FIGURE),
    ],
    [
      true,
      "Life",
      ({ life }) => (life === 0 ? "Today only" : Number.isFinite(life) ? plural(life, "year") : "For ever"),
    ],
    [
      !scenarios && !areCases && !chosen,
      "Per year",
      ({ equivalentAnnual }) => optional(equivalentAnnual, (value) => amount(costsOnly ? -value : value)),
    ],
    [
      options.some(({ financing }) => financing?.equityIrrs.length),
      "Equity IRR",
      ({ financing }) => (financing ? irrsText(financing.equityIrrs.slice(0, 3)) : NO_FIGURE),
    ],
    [new Set(options.map(({ plan }) => ratesText(plan))).size > 1, "Rate", ({ plan }) => ratesText(plan)],
    [uncertain, `NPV, ${middle}`, ({ simulation, npv }) => simulated(simulation, middle) ?? amount(npv)],
    [uncertain, "NPV, 5th percentile", ({ simulation }) => simulated(simulation, "p5") ?? NO_FIGURE],
    [uncertain, "NPV, 95th percentile", ({ simulation }) => simulated(simulation, "p95") ?? NO_FIGURE],
    [uncertain && !costsOnly, "Chance of loss", ({ simulation }) => optional(simulation?.lossProbability, chance)],
  ];
  const rows = [
    [areCases ? "Case" : scenarios ? "Scenario" : "Option", ...options.map((option) => labelOf(option, 24))],
    ...measures.flatMap(([shown, label, cell]) => (shown ? [[label, ...options.map(cell)]] : [])),
  ];
  return turnedIfWide(rows);
}

/** `rows` has a column for each project, after the labels. */
export function turnedIfWide(rows: string[][]): Evidence {
  const fits = rows[0].length - 1 <= MOST_COLUMNS;
  return { kind: "table", rows: fits ? rows : rows[0].map((_, column) => rows.map((row) => row[column])) };
}

function fundedText(share: number): string {
  return share === 1 ? "Yes" : share === 0 ? "No" : chance(share);
}

/** The winner's come first, since they are where the answer changes. */
export function byImportance({ crossovers, ranked }: Comparison): Comparison["crossovers"] {
  return crossovers.toSorted(
    (first, second) => Number(second.between.includes(ranked[0])) - Number(first.between.includes(ranked[0])),
  );
}
