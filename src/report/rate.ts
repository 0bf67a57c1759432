/** The cards of `/rate`: a discount rate, industry rates, and a levered or unlevered beta. */

import type { ResultOf } from "../analysis/analyse.js";
import { INDUSTRIES, industryRange } from "../finance/rules-of-thumb.js";
import { statedRate } from "../language/parse/rate/parse-rate.js";
import { METHOD_NAMES } from "../request/rate-model.js";
import { regionTitle } from "../request/regions.js";
import { PERIOD_NAMES, PERIODS_PER_YEAR } from "../request/request.js";
import { decimal, givenPercent, percent, usualText } from "../text/numbers.js";
import { capitalize, industryName } from "../text/words.js";
import { ratePartsChart } from "./charts/breakdown.js";
import { modelFormula, simpleRateFormula } from "./rate-formula.js";
import { applicable, type Content, NO_FIGURE, type Stat, stat, textItem } from "./report.js";

const RULE_OF_THUMB = "Rules of thumb as of 2023, not market data: use them as a sanity check only.";

const SUBJECTS = {
  capm: "The discount rate",
  buildup: "The discount rate",
  wacc: "The WACC",
  implied: "The implied rate",
};

export function rateContent(result: ResultOf<"rate">): Content {
  const { request, built } = result;
  const { value, working, real, inflation, industry } = request;
  const model = typeof value === "number" ? undefined : value;
  // The formula shows each part of the rate, so the figures are only the subtotals that it lacks.
  const hasPremiums = model !== undefined && model.premiums.length > 0;
  const subtotal = (label: string, rate: number | null): Stat[] =>
    stat(label, hasPremiums && rate !== null && givenPercent(rate));
  const hasParts = model !== undefined && built.components.length > 1;
  return {
    title: model && METHOD_NAMES[model.method],
    tone: "neutral",
    verdict: rateVerdict(result),
    headline: { label: "Rate", value: givenPercent(built.rate) },
    figures: [
      ...subtotal("Before the added premiums", built.requiredReturnBeforePremiums),
      ...subtotal("All premiums together", built.totalRiskPremium),
    ],
    body: [
      ...textItem(workingLines(result).map(capitalize)),
      { kind: "chart", draw: () => (hasParts ? ratePartsChart(built.components, built.rate) : undefined) },
    ],
    reading: applicable([
      !working?.words?.startsWith("bond") && "Rates are effective annual rates.",
      inflation !== undefined && !real && "The rate is taken to include inflation already, so none is added.",
      industry && `The range for ${industryName(industry)} is ${usualText(industryRange(industry))}. ${RULE_OF_THUMB}`,
    ]),
  };
}

function rateVerdict({ request: { value, working, wanted }, built }: ResultOf<"rate">): string {
  const subject = working?.subject ?? (typeof value === "number" ? "The rate" : SUBJECTS[value.method]);
  const real = built.realRate === null ? "" : `, or ${givenPercent(built.realRate)} after inflation`;
  const annual = `${givenPercent(built.rate)} a year${real}`;
  if (!wanted) return `${subject} is ${annual}.`;
  const periodRate = built.periodRate ?? 0;
  const apr = percent(periodRate * PERIODS_PER_YEAR[wanted], 3);
  return `${subject} is ${percent(periodRate, 4)} a ${PERIOD_NAMES[wanted]} (an APR of ${apr}), which compounds to ${annual}.`;
}

/** The arithmetic that leads to the rate, one step to a line. */
function workingLines({ request, built }: ResultOf<"rate">): string[] {
  const { value, per, real, inflation } = request;
  const lines: string[] = [];
  if (typeof value !== "number") {
    lines.push(...modelFormula(value));
    if (built.simpleRate !== null) lines.push(simpleRateFormula(value, built.simpleRate));
  } else if (per) {
    lines.push(
      `${givenPercent(value)} a ${PERIOD_NAMES[per]} compounds to ${givenPercent(statedRate(request))} a year`,
    );
  }
  if (inflation === undefined) return lines;
  const [nominalRate, realRate, prices] = [built.rate, built.realRate ?? 0, inflation].map(givenPercent);
  const fisher = real
    ? `(1 + ${realRate}) × (1 + ${prices}) − 1 = ${nominalRate} nominal`
    : `(1 + ${nominalRate}) ÷ (1 + ${prices}) − 1 = ${realRate} real`;
  return [...lines, fisher];
}

const WHY_HIGHER =
  "A cost of capital is what investors ask of a whole listed company. Hurdle rates sit above it: one project is riskier and harder to sell, forecasts run high, and capital is rationed.";

export function industriesContent({ request: { industries, published } }: ResultOf<"industries">): Content {
  if (!published) return ruleOfThumbContent(industries);
  const region = regionTitle(published.region);
  const rows = published.rows.map(({ name, beta, debtShare, costOfCapital }) => [
    name,
    decimal(beta, 2),
    percent(debtShare, 0),
    percent(costOfCapital),
  ]);
  if (industries.length > 0) {
    const content = ruleOfThumbContent(industries);
    // A table of such long names would not fit a phone.
    const lines = rows.map(([name, beta, debt, cost]) => `${name}: ${cost}, at a beta of ${beta} and ${debt} debt`);
    return {
      ...content,
      body: [{ kind: "text", heading: `Published costs of capital (${region})`, lines }],
      reading: [...content.reading, WHY_HIGHER],
    };
  }
  const [[name, beta, debt, cost]] = rows;
  return {
    title: `${name} (${region})`,
    tone: "neutral",
    verdict: `The published cost of capital is ${cost}, at a beta of ${beta}.`,
    headline: { label: "Cost of capital", value: cost },
    figures: [...stat("Beta", beta), ...stat("Debt's share of capital", debt)],
    body: [],
    reading: [WHY_HIGHER],
  };
}

function ruleOfThumbContent(industries: readonly string[]): Content {
  const titleFor = (industry: string): string => capitalize(industryName(industry));
  const [first] = industries;
  const alone = industries.length === 1;
  const rows = industries.map((industry) => {
    const { byRisk, premium, overall } = INDUSTRIES[industry];
    return [
      titleFor(industry),
      ...[byRisk?.low, byRisk?.average, byRisk?.high, premium, overall].map((range) =>
        range ? usualText(range) : NO_FIGURE,
      ),
    ];
  });
  const header = ["Industry", "Low risk", "Average risk", "High risk", "Risk premium", "By a second source"];
  return {
    title: alone ? titleFor(first) : "Industry ranges",
    tone: "neutral",
    verdict: alone
      ? `As a rule of thumb, ${titleFor(first).toLowerCase()} projects are discounted at ${usualText(industryRange(first))}.`
      : "Rule-of-thumb discount rates, by the project's own risk.",
    headline: { label: "Rule of thumb", value: alone ? usualText(industryRange(first)) : "all industries" },
    figures: alone
      ? header.slice(1).flatMap((label, index) => stat(label, rows[0][index + 1] !== NO_FIGURE && rows[0][index + 1]))
      : [],
    body: alone ? [] : [{ kind: "table", rows: [header, ...rows] }],
    reading: [RULE_OF_THUMB],
  };
}

export function leverageContent({
  request: { given, beta, leverage, tax },
  beta: other,
}: ResultOf<"leverage">): Content {
  const [name, operator] = given === "unlevered" ? ["relevered beta", "×"] : ["unlevered beta", "÷"];
  const [from, to, ratio] = [beta, other, leverage].map((figure) => decimal(figure, 4));
  return {
    title: capitalize(name),
    tone: "neutral",
    verdict: `The ${name} is ${to}, at a debt to equity of ${ratio} and ${givenPercent(tax)} tax.`,
    headline: { label: capitalize(name), value: to },
    figures: [],
    body: [{ kind: "text", lines: [`${from} ${operator} (1 + (1 − ${givenPercent(tax)}) × ${ratio}) = ${to}`] }],
    reading: ["By Hamada's formula, which takes the debt to bear no market risk. `d/e=` is at market values."],
  };
}
