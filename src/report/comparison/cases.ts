/** The card for a business valued in several cases, and the wording that it shares with a project's cases. */

import type { ResultOf } from "../../analysis/analyse.js";
import type { Discounted } from "../../analysis/discount.js";
import type { Simulation } from "../../analysis/uncertainty.js";
import type { ValuedCase } from "../../analysis/value-cases.js";
import { HALF_CENT } from "../../finance/decimal.js";
import { printCaseTerms } from "../../language/print/print.js";
import { chanceLeft } from "../../request/cases.js";
import type { ProjectRequest } from "../../request/request.js";
import { givenPercent, type Money, moneyIn, percent } from "../../text/numbers.js";
import { clip } from "../../text/words.js";
import { type Bar, moneyBars } from "../charts/bars.js";
import { optionName } from "../charts/names.js";
import { projectReading, ratesText } from "../reading.js";
import { type Content, type Evidence, stat } from "../report.js";
import { roughly } from "../simulation.js";
import { letteredTitle, measuresTable } from "./table.js";

export function valuedCasesContent({ request, valued: { cases, expected } }: ResultOf<"valued-cases">): Content {
  const money = moneyIn(request.currency);
  const showsEquity = cases.some(({ equityValue, enterpriseValue }) => equityValue !== enterpriseValue);
  const span = rangeAcrossCases(cases, ({ enterpriseValue }) => enterpriseValue, money.spoken);
  const { enterpriseValue, equityValue, perShare } = expected ?? cases[0];
  const equity = showsEquity ? `, and its equity ${money.spoken(equityValue)}` : "";
  const share = perShare === null ? "" : `, or ${money.exact(perShare)} a share`;
  const [figure, value] =
    perShare === null
      ? [showsEquity ? "equity value" : "enterprise value", money.rounded(equityValue)]
      : ["value a share", money.exact(perShare)];
  const bars = cases.map((each): Bar => ({ name: optionName(each), value: each.enterpriseValue, style: "plain" }));
  if (expected) bars.push({ name: "Expected", value: enterpriseValue, style: "strong" });
  return {
    title: request.projects[0].title,
    tone: "neutral",
    verdict: `${expected ? "On average" : "In Base"} the business is worth ${money.spoken(enterpriseValue)}${equity}${share}. Its enterprise value is ${span}.`,
    headline: { label: `${expected ? "Expected" : "Base"} ${figure}`, value },
    figures: [
      ...stat("Expected enterprise value", expected && money.exact(enterpriseValue)),
      ...stat("Expected equity value", expected && showsEquity && money.exact(equityValue)),
    ],
    body: [
      casesTable(cases, showsEquity, money),
      { kind: "chart", draw: () => moneyBars("Enterprise value in each case", "Enterprise value", bars, money) },
    ],
    reading: casesReading(request, cases, money),
  };
}

function casesTable(cases: readonly ValuedCase[], showsEquity: boolean, money: Money): Evidence {
  const range = (figure: Simulation["of"], { simulation }: ValuedCase): string | false => {
    const show = figure === "perShare" ? money.exact : money.spoken;
    return (
      simulation?.of === figure &&
      [simulation.p5, simulation.p95].map((end) => show(roughly(simulation, end))).join(" to ")
    );
  };
  return measuresTable(cases, [
    ["Case", (each) => letteredTitle(each, 24)],
    ["Chance", ({ chance }) => chance !== undefined && givenPercent(chance)],
    ["Enterprise value", ({ enterpriseValue }) => money.rounded(enterpriseValue)],
    ["Equity value", ({ equityValue }) => showsEquity && money.rounded(equityValue)],
    ["Per share", ({ perShare }) => perShare !== null && money.exact(perShare)],
    ["Terminal share", ({ terminalShare }) => terminalShare !== null && percent(terminalShare, 1)],
    ["Rate", ({ plan }) => ratesText(plan)],
    ["Enterprise value, 90% range", (each) => range("enterpriseValue", each)],
    ["Equity value, 90% range", (each) => range("equityValue", each)],
    ["Per share, 90% range", (each) => range("perShare", each)],
  ]);
}

type ShownCase = Discounted & { title: string; letter: string; simulation: Simulation | undefined };

/** Gives the base case's whole reading, and for each other case only what it changes. */
export function casesReading(
  { projects: [model], cases = [] }: ProjectRequest,
  [base, ...others]: readonly ShownCase[],
  money: Money,
): string[] {
  const left = chanceLeft(cases);
  const sentences = projectReading(base, money, base.simulation);
  return [
    `${letteredTitle(base, 30)}: ${clip(sentences.join(" "), 1200)}`,
    ...cases.map((each, at) => {
      const terms = clip(printCaseTerms(each, model), Math.floor(900 / cases.length));
      return `${letteredTitle(others[at], 30)}: as Base${terms && `, but with \`${terms}\``}.`;
    }),
    left === undefined
      ? "For an expected value, give each case its chance with `p=`."
      : `Base takes the chance that is left, ${givenPercent(left)}.`,
  ];
}

/** As in "from 1.2m in Bad to 3m in Good". */
export function rangeAcrossCases<Each extends { title: string }>(
  cases: readonly Each[],
  figure: (each: Each) => number,
  show: (value: number) => string,
): string {
  const sorted = cases.toSorted((first, second) => figure(first) - figure(second));
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  if (figure(high) - figure(low) < HALF_CENT) return `${show(figure(low))} in every case`;
  return `from ${show(figure(low))} in ${clip(low.title, 60)} to ${show(figure(high))} in ${clip(high.title, 60)}`;
}
