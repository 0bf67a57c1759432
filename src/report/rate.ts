/** The cards of `/rate`. */

import type { ResultOf } from "../analysis/analyse.js";
import { INDUSTRIES, industryRange } from "../finance/rules-of-thumb.js";
import { statedRate } from "../language/parse/rate/parse-rate.js";
import { METHOD_NAMES } from "../request/rate-model.js";
import { regionTitle } from "../request/regions.js";
import { PERIOD_NAMES, PERIODS_PER_YEAR } from "../request/request.js";
import { decimal, givenPercent, percent, usualText } from "../text/numbers.js";
import { capitalize, industryName } from "../text/words.js";
import { componentItems } from "./charts/rate-parts.js";
import { modelFormula } from "./rate-formula.js";
import { type Content, type Evidence, NO_FIGURE, stat } from "./report.js";

const RULE_OF_THUMB = "Rules of thumb as of 2023, not market data: use them as a sanity check only.";

const SUBJECTS = {
  capm: "The discount rate",
  buildup: "The discount rate",
  wacc: "The WACC",
  implied: "The implied rate",
};

export function rateContent({ request, built }: ResultOf<"rate">): Content {
  const { value, per, working, wanted, real, inflation, industry } = request;
  const model = typeof value === "number" ? undefined : value;
  const rate = givenPercent(built.rate);
  const show = (rate: number | null): string | false => rate !== null && givenPercent(rate);
  const subject = working?.subject ?? (model ? SUBJECTS[model.method] : "The rate");
  const periodRate = built.periodRate ?? 0;
  const inPeriod =
    wanted &&
    `${percent(periodRate, 4)} a ${PERIOD_NAMES[wanted]} (an APR of ${percent(periodRate * PERIODS_PER_YEAR[wanted], 3)})`;
  const { presentValue = 0, futureValue = 0, years = 0 } = model?.inputs ?? {};
  const fisher = real
    ? `(1 + ${show(built.realRate)}) × (1 + ${show(inflation ?? 0)}) − 1 = ${rate} nominal`
    : `(1 + ${rate}) ÷ (1 + ${show(inflation ?? 0)}) − 1 = ${show(built.realRate)} real`;
  const formula = [
    ...(model ? modelFormula(model) : []),
    ...(built.simpleRate === null
      ? []
      : [
          `simple discount rate: (${decimal(futureValue, 4)} − ${decimal(presentValue, 4)}) ÷ (${decimal(futureValue, 4)} × ${decimal(years, 4)}) = ${show(built.simpleRate)}`,
        ]),
    ...(per && typeof value === "number"
      ? [`${givenPercent(value)} a ${PERIOD_NAMES[per]} compounds to ${givenPercent(statedRate(request))} a year`]
      : []),
    ...(inflation === undefined ? [] : [fisher]),
  ];
  const body: Evidence[] = [
    ...(formula.length > 0 ? [{ kind: "text", lines: formula.map(capitalize) } satisfies Evidence] : []),
    ...(model && built.components.length > 1 ? componentItems(built.components, built.rate) : []),
  ];
  // The formula has each part, so these are only the subtotals that it lacks.
  const hasPremiums = model !== undefined && model.premiums.length > 0;
  return {
    title: model && METHOD_NAMES[model.method],
    tone: "neutral",
    verdict: `${subject} is ${inPeriod ? `${inPeriod}, which compounds to ` : ""}${rate} a year${built.realRate === null ? "" : `, or ${show(built.realRate)} after inflation`}.`,
    headline: { label: "Rate", value: rate },
    figures: [
      ...stat("Before the added premiums", hasPremiums && show(built.requiredReturnBeforePremiums)),
      ...stat("All premiums together", hasPremiums && show(built.totalRiskPremium)),
    ],
    body,
    reading: [
      ...(working?.words?.startsWith("bond") ? [] : ["Rates are effective annual rates."]),
      ...(inflation !== undefined && !real
        ? ["The rate is taken to include inflation already, so none is added."]
        : []),
      ...(industry
        ? [`The range for ${industryName(industry)} is ${usualText(industryRange(industry))}. ${RULE_OF_THUMB}`]
        : []),
    ],
  };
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
  const nameOf = (industry: string): string => capitalize(industryName(industry));
  const [first] = industries;
  const alone = industries.length === 1;
  const rows = industries.map((industry) => {
    const { byRisk, premium, overall } = INDUSTRIES[industry];
    return [
      nameOf(industry),
      ...[byRisk?.low, byRisk?.average, byRisk?.high, premium, overall].map((range) =>
        range ? usualText(range) : NO_FIGURE,
      ),
    ];
  });
  const header = ["Industry", "Low risk", "Average risk", "High risk", "Risk premium", "By a second source"];
  return {
    title: alone ? nameOf(first) : "Industry ranges",
    tone: "neutral",
    verdict: alone
      ? `As a rule of thumb, ${nameOf(first).toLowerCase()} projects are discounted at ${usualText(industryRange(first))}.`
      : "Rule-of-thumb discount rates, by the project's own risk.",
    headline: { label: "Rule of thumb", value: alone ? usualText(industryRange(first)) : "all industries" },
    figures: alone
      ? header.slice(1).flatMap((label, index) => stat(label, rows[0][index + 1] !== NO_FIGURE && rows[0][index + 1]))
      : [],
    body: alone ? [] : [{ kind: "table", rows: [header, ...rows] }],
    reading: [RULE_OF_THUMB],
  };
}
