/** Result to the `--json` object. These fields are released: add to them, and never rename or remove one. */

import type { Result, ResultOf } from "../analysis/analyse.js";
import type { Appraisal } from "../analysis/appraise.js";
import { computeBenefitCostRatio, type Discounted, streamValues } from "../analysis/discount.js";
import { type Financing, loanTotalsByPeriod } from "../analysis/financing.js";
import type { Sensitivity, Swing } from "../analysis/sensitivity.js";
import type { Simulation } from "../analysis/uncertainty.js";
import type { Valuation } from "../analysis/value-business.js";
import { realRate } from "../finance/rates.js";
import { industryRange } from "../finance/rules-of-thumb.js";
import { inputName } from "../model/expression.js";
import type { RefusalData } from "../request/refusal.js";
import { central } from "../request/request.js";
import { checkReadingNote } from "./check.js";
import { suggestOtherView } from "./comparison/other-views.js";

export function resultJson(result: Result): object {
  const { solved, followUp } = result;
  const view = suggestOtherView(result);
  return {
    line: result.line,
    ...(solved && { solved: { label: solved.label, value: solved.value, values: solved.values } }),
    ...figuresJson(result),
    ...(followUp && {
      changes: followUp.changes.map(({ name, from, to }) => ({ name, from, to })),
      answer: followUp.answer,
    }),
    notes: [
      ...notesJson(result),
      ...(view?.effect ? [{ code: view.word, text: view.effect, line: `${result.line} ${view.word}` }] : []),
    ],
  };
}

/** A doubt becomes one note for each of its offers, and replaces any plain note with the same code. */
function notesJson({ doubts, readingNotes, explanations, checks, toCheck }: Result): object[] {
  return [
    ...(toCheck ? [checkReadingNote(toCheck)] : []),
    ...doubts.flatMap(({ code, question, reason, offers }) =>
      offers.map(({ label, outcome, line }) => ({ code, text: `${question} ${reason} ${label}: ${outcome}.`, line })),
    ),
    ...[...readingNotes, ...explanations, ...checks].filter(({ code }) => doubts.every((doubt) => doubt.code !== code)),
  ];
}

export function refusalJson({ code, message, offers = [], choices }: RefusalData): object {
  const described = offers.map(({ label, meaning, outcome, line }) => ({
    label: `${offers.length > 1 ? label : meaning?.replace(/\.$/, "")}: ${outcome}`,
    line,
  }));
  return {
    error: {
      code,
      message,
      fix: offers.length === 1 ? offers[0].line : undefined,
      offers: offers.length > 0 ? described : undefined,
      choices: choices?.map(({ words }) => words),
    },
  };
}

function figuresJson(result: Result): object {
  switch (result.kind) {
    case "industries":
      return industriesJson(result);
    case "rate":
      return { ...result.built, components: result.built.components.map(({ name, value }) => ({ name, value })) };
    case "leverage": {
      const { given, beta } = result.request;
      const [unleveredBeta, leveredBeta] = given === "unlevered" ? [beta, result.beta] : [result.beta, beta];
      return { beta: result.beta, unleveredBeta, leveredBeta };
    }
    default:
      return { currency: result.request.currency ?? null, ...cashFlowJson(result) };
  }
}

function industriesJson({ request: { industries, published } }: ResultOf<"industries">): object {
  return {
    industries: industries.map((name) => ({ name, range: industryRange(name).map((end) => end / 100) })),
    published,
  };
}

function cashFlowJson(result: ResultOf<"project" | "loan" | "valuation" | "valued-cases" | "comparison">): object {
  switch (result.kind) {
    case "project":
      return { ...appraisalJson(result.appraisal), ...riskJson(result, result.appraisal.financing) };
    case "loan":
      return loanJson(result);
    case "valuation":
      return { ...valuationJson(result.valuation), ...riskJson(result) };
    case "valued-cases":
      return valuedCasesJson(result);
    case "comparison":
      return comparisonJson(result);
  }
}

function loanJson({ loan, financing: { payment, totalInterest, equityIrrs: irrs } }: ResultOf<"loan">): object {
  const financing = { payment, totalInterest, annualCost: irrs.at(-1) ?? null, schedule: scheduleJson(loan) };
  return { title: loan.project.title ?? null, irrs, financing };
}

function valuedCasesJson({ valued: { cases, expected } }: ResultOf<"valued-cases">): object {
  return {
    projects: cases.map((each) => ({ ...valuationJson(each), chance: each.chance ?? null, ...riskJson(each) })),
    expectedEnterpriseValue: expected?.enterpriseValue ?? null,
    expectedEquityValue: expected?.equityValue ?? null,
    expectedPerShare: expected?.perShare ?? null,
  };
}

function comparisonJson({ comparison }: ResultOf<"comparison">): object {
  const { options, ranked, crossovers, scenarios, chosen, funding, bestIfRepeated, areCases } = comparison;
  return {
    projects: options.map((option) => ({
      ...appraisalJson(option),
      title: option.title,
      ...(areCases && { chance: option.project.options.p ?? null }),
      ...riskJson(option),
    })),
    best: areCases && !scenarios ? null : ranked[0].title,
    bestIfRepeated: bestIfRepeated?.title ?? null,
    crossovers: crossovers.map(({ between, rates }) => ({
      between: between.map(({ title }) => title),
      rates: rates ?? [],
    })),
    expectedNpv: scenarios?.expectedNpv ?? null,
    standardDeviation: scenarios?.standardDeviation ?? null,
    lossProbability: scenarios?.lossProbability ?? null,
    chosen: chosen?.map(({ title }) => title) ?? null,
    ...(funding && { shares: funding.shares, totalNpv: funding.totalNpv }),
  };
}

function valuationJson(valuation: Valuation): object {
  const { enterpriseValue, terminalValue, terminalShare, equityValue, perShare, impliedMultiple, impliedGrowth } =
    valuation;
  return projectJson(valuation, {
    enterpriseValue,
    terminalValue,
    terminalShare,
    equityValue,
    perShare,
    impliedMultiple,
    impliedGrowth,
  });
}

function appraisalJson(appraisal: Appraisal): object {
  const { npv, irrs, mirr, profitabilityIndex, payback, discountedPayback, equivalentAnnual, decision } = appraisal;
  return projectJson(appraisal, {
    npv,
    irrs,
    mirr,
    profitabilityIndex,
    payback,
    discountedPayback,
    equivalentAnnual,
    decision,
    ...(appraisal.financing && {
      financing: { ...financingJson(appraisal.financing), schedule: scheduleJson(appraisal) },
    }),
  });
}

function financingJson(financing: Financing): object {
  const { payment, totalInterest, equityIrrs, equityMultiple, equityNpv, minimumCover, taxShield, apv } = financing;
  return { payment, totalInterest, equityIrrs, equityMultiple, equityNpv, minimumCover, taxShield, apv };
}

/** The repayment schedule of all the loans added together, from period 1. */
function scheduleJson(discounted: Discounted): object[] {
  const { opening, interest, principal, closing } = loanTotalsByPeriod(discounted);
  return opening.slice(1, discounted.build.life + 1).map((_, at) => ({
    opening: opening[at + 1],
    interest: interest[at + 1],
    principal: principal[at + 1],
    closing: closing[at + 1],
  }));
}

function projectJson(discounted: Discounted, figures: object): object {
  const { project, plan, rows } = discounted;
  const rate = plan.rates.at(0)?.annual ?? null;
  const { inflation } = project.options;
  return {
    title: project.title ?? null,
    rate,
    rates: plan.rates.map(({ annual, periods }) => ({
      rate: annual,
      periods: Number.isFinite(periods) ? periods : null,
    })),
    realRate: rate === null || inflation === undefined ? null : realRate(rate, central(inflation)),
    ...figures,
    ...(project.lines.length > 0 && {
      benefitCostRatio: computeBenefitCostRatio(discounted),
      lines: streamValues(discounted)
        .filter(({ kind }) => kind !== "plain")
        .map((line) => ({ ...line, presentValue: rate === null ? null : line.presentValue })),
    }),
    flows: rows.map(({ time, amount, factor, presentValue, parts }) => ({
      time,
      amount,
      factor: rate === null ? null : factor,
      presentValue: rate === null ? null : presentValue,
      parts,
    })),
  };
}

function riskJson(
  { simulation, sensitivity }: { simulation?: Simulation; sensitivity?: Sensitivity },
  financing?: Financing,
): object {
  const inputs = sensitivity?.swings.map(swingJson);
  const loanInputs = (financing?.swings ?? []).map(({ label, unit, base, low, high, ends: { equityNpv } }) => ({
    name: label,
    of: "equityNpv",
    unit,
    base,
    low,
    high,
    valueAtLow: equityNpv[0],
    valueAtHigh: equityNpv[1],
    breakEven: null,
  }));
  return {
    ...(simulation && { simulation: simulationJson(simulation) }),
    ...(sensitivity && { sensitivity: { inputs: [...(inputs ?? []), ...loanInputs], twoWay: sensitivity.twoWay } }),
  };
}

export function swingJson(swing: Swing): object {
  const { label, name = label, unit, base, low, high, valueAtLow, valueAtHigh, breakEven } = swing;
  return { name, unit, base, low, high, valueAtLow, valueAtHigh, breakEven };
}

export function simulationJson({ histogram: _, groups, inputs, ...figures }: Simulation): object {
  return {
    ...figures,
    inputs: inputs.map(({ label, name = label, range, spreadShare }) => ({ name, ...range, spreadShare })),
    correlated: groups.map((group) => group.map((at) => inputName(inputs[at]))),
  };
}
