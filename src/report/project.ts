/** The card for one project. */

import type { ResultOf } from "../analysis/analyse.js";
import { type Appraisal, shownMirr } from "../analysis/appraise.js";
import { cashDirection, computeBenefitCostRatio, terminalPresentValue } from "../analysis/discount.js";
import type { Simulation } from "../analysis/uncertainty.js";
import { sum } from "../finance/decimal.js";
import { payback, thresholdIrr } from "../finance/measures.js";
import { realRate } from "../finance/rates.js";
import { openingFlow, type Plan } from "../finance/schedule.js";
import { central } from "../request/request.js";
import { distinctPercents, fixed, irrsText, type Money, moneyIn, percent, plural } from "../text/numbers.js";
import { bridgeChart } from "./charts/breakdown.js";
import { projectProfile } from "./charts/profile.js";
import { equityFigure, financingItems } from "./financing.js";
import { aprText, movedRateText, projectReading, quotedRate } from "./reading.js";
import { asDetail, type Content, type Evidence, type Stat, stat, TONES } from "./report.js";
import { sensitivityItems } from "./sensitivity.js";
import { acceptWord, isRisky, leadingMean, simulationItems, withRisk } from "./simulation.js";

export function projectContent(result: ResultOf<"project">): Content {
  const { request, appraisal, simulation, sensitivity } = result;
  const money = moneyIn(request.currency);
  const { npv } = appraisal;
  const leadsWithIrr = request.command === "irr";
  // Ranges on a loan do not move the NPV, so a simulation of only those says nothing about the project's risk.
  const risk = simulation?.inputs.some(({ role }) => role !== "loan") ? simulation : undefined;
  const mean = leadingMean(risk, npv);
  const verdict =
    mean === undefined ? midpointVerdict(appraisal, leadsWithIrr, risk, money) : meanVerdict(appraisal, mean, money);
  return {
    title: appraisal.project.title,
    tone: projectTone(result, risk),
    verdict: withRisk(verdict, risk, money, cashDirection(appraisal) === "both"),
    headline: leadsWithIrr || npv === null ? irrFigure(appraisal) : { label: "NPV", value: money.rounded(npv) },
    figures: [
      ...stat("Mean NPV", mean !== undefined && money.rounded(mean)),
      ...leadingFigures(appraisal, leadsWithIrr, money),
      ...equityFigure(appraisal),
      ...otherFigures(appraisal, money),
    ],
    body: [
      ...financingItems(appraisal, simulation, money),
      ...simulationItems(risk, money, !sensitivity),
      ...(sensitivity
        ? sensitivityItems(sensitivity, appraisal, money)
        : asDetail(profileItems(appraisal, money), risk !== undefined)),
    ],
    reading: projectReading(appraisal, money, simulation),
  };
}

function projectTone({ appraisal, checks }: ResultOf<"project">, risk: Simulation | undefined): Content["tone"] {
  const { decision } = appraisal;
  if (!decision || cashDirection(appraisal) !== "both") return "neutral";
  const isUnsure = (decision === "accept" && isRisky(risk)) || checks.some(({ code }) => code === "mean-disagrees");
  return isUnsure ? "neutral" : TONES[decision];
}

/** The verdict with every range at its midpoint, which is the only verdict if there are no ranges. */
function midpointVerdict(
  appraisal: Appraisal,
  leadsWithIrr: boolean,
  risk: Simulation | undefined,
  money: Money,
): string {
  if (!leadsWithIrr) return `${npvClause(appraisal, risk, money)}${marginClause(appraisal)}.`;
  const irr = irrSentence(appraisal);
  return appraisal.npv === null ? irr : `${irr} ${npvClause(appraisal, risk, money)}.`;
}

function meanVerdict(appraisal: Appraisal, mean: number, money: Money): string {
  const { npv, decision } = appraisal;
  const [average, middle] = [mean, npv ?? 0].map((value) => money.spoken(Math.abs(value)));
  const at = `at ${quotedRate(appraisal).text}`;
  const lead = `On average it ${mean > 0 ? "adds" : "loses"} ${average} ${at}`;
  const atMiddle = { accept: `adds ${middle}`, reject: `loses ${middle}`, indifferent: "breaks even" };
  return `${lead}, though at the midpoint or likeliest values it ${atMiddle[decision ?? "indifferent"]}.`;
}

function npvClause(appraisal: Appraisal, risk: Simulation | undefined, money: Money): string {
  const { npv, decision } = appraisal;
  const at = `at ${quotedRate(appraisal).text}`;
  const amount = money.spoken(Math.abs(npv ?? 0));
  const direction = cashDirection(appraisal);
  if (direction === "in") return `These flows are worth ${amount} today, ${at}`;
  if (direction === "out") return `These flows cost ${amount} in today's money, ${at}`;
  if (decision === "indifferent") return `Indifferent: it breaks even ${at}`;
  if (decision === "accept") return `${acceptWord(risk)}: it adds ${amount} ${at}`;
  return `Reject: it loses ${amount} ${at}`;
}

/** Says at which rate the decision would change. Empty if no single IRR marks that. */
function marginClause(appraisal: Appraisal): string {
  const { decision, plan, irrs } = appraisal;
  if (cashDirection(appraisal) !== "both" || decision === "indifferent") return "";
  const rate = plan.rates[0].annual;
  const threshold = irrs.length === 1 || rate >= 0 ? thresholdIrr(irrs) : undefined;
  // Beyond these bounds a rate is not printed as a figure.
  if (threshold === undefined || threshold > 10_000 || threshold < -0.9999) return "";
  const { restated, basis } = quotedRate(appraisal);
  const irr = distinctPercents([threshold, rate].map(restated), 1)[0] + basis;
  if (plan.rates.length > 1) return `, and breaks even at a flat ${irr}`;
  if (decision === "reject") return `, and breaks even only at ${irr}`;
  return `, and stays positive ${threshold > rate ? "up" : "down"} to ${irr}`;
}

function irrSentence({ irrs, rows, plan }: Appraisal): string {
  if (irrs.length === 0) return "There is no IRR.";
  if (irrs.length > 1) return `There are ${irrs.length} IRRs: ${irrsText(irrs)}.`;
  const apr = aprText(irrs, plan);
  const cost = `, which is what this money costs${apr ? ` (${apr} APR)` : ""}`;
  return `The IRR is ${irrsText(irrs)} a year${openingFlow(rows) > 0 ? cost : ""}.`;
}

function irrFigure({ irrs }: Appraisal): Stat {
  return { label: irrs.length > 1 ? "IRRs" : "IRR", value: irrsText(irrs) };
}

/** The NPV and the IRR, led by the one that was asked for. */
function leadingFigures(appraisal: Appraisal, leadsWithIrr: boolean, money: Money): Stat[] {
  const { npv, irrs, plan, allZero } = appraisal;
  const value = stat("NPV", npv !== null && money.exact(npv));
  const irr = irrFigure(appraisal);
  if (leadsWithIrr) return irrs.length > 0 ? [irr, ...stat("As an APR", aprText(irrs, plan)), ...value] : value;
  return cashDirection(appraisal) === "both" && !allZero ? [...value, irr] : value;
}

function otherFigures(appraisal: Appraisal, money: Money): Stat[] {
  const { profitabilityIndex, equivalentAnnual, project, plan, rows, irrs, npv } = appraisal;
  const [mirr, benefitCostRatio] = [shownMirr(appraisal), computeBenefitCostRatio(appraisal)];
  const terminal = terminalPresentValue(rows);
  const main = [
    ...stat("Payback", paybackFigure(appraisal, false)),
    ...stat(
      "Profitability index",
      profitabilityIndex !== null && cashDirection(appraisal) === "both" && fixed(profitabilityIndex, 2),
    ),
    ...stat("Benefit-cost ratio", typeof benefitCostRatio === "number" && fixed(benefitCostRatio, 2)),
  ];
  const others = [
    // If money comes in first, the IRR is a cost and lower is better. A MIRR beside it would mislead.
    ...stat("MIRR", mirr !== null && !(openingFlow(rows) > 0 && irrs.length === 1) && percent(mirr, 2, true)),
    ...stat("Discounted payback", npv !== null && paybackFigure(appraisal, true)),
    ...stat(
      "Equivalent annual",
      equivalentAnnual !== null && money.exact(equivalentAnnual) + (plan.perpetuity ? " for ever" : ""),
    ),
    ...stat(
      "Sale at the end",
      project.options.cap !== undefined && money.rounded(sum(rows.map(({ parts }) => parts.salvage ?? 0))),
    ),
    ...stat("Terminal value today", terminal !== 0 && plan.rates.length > 0 && money.rounded(terminal)),
    ...realFigures(appraisal),
  ];
  // One-way flows have no main figures, so the card shows the others. The equivalent annual amount is how such flows
  // are compared.
  return [...main, ...asDetail(others, main.length > 0)];
}

/** The rate and the IRR with inflation taken out. */
function realFigures({ project, plan, irrs }: Appraisal): Stat[] {
  if (project.options.inflation === undefined) return [];
  const inflation = central(project.options.inflation);
  const rates = plan.rates.slice(0, 3).map(({ annual }) => percent(realRate(annual, inflation)));
  return [
    ...stat("Real rate", rates.join(" then ")),
    ...stat("Real IRR", irrs.length === 1 && percent(realRate(irrs[0], inflation), 2, true)),
  ];
}

export function paybackText(years: number | null, plan: Plan): string {
  if (years === null) return plan.perpetuity ? "Beyond the forecast" : "Never";
  if (years < 0.01) return years === 0 ? "At once" : "Within days";
  return plural(Number(years.toFixed(years < 1 ? 2 : 1)), "year");
}

/** Undefined if nothing is paid first, or if nothing ever comes in. */
function paybackFigure(appraisal: Appraisal, isDiscounted: boolean): string | undefined {
  const { rows, plan, project } = appraisal;
  if (openingFlow(rows) >= 0 || cashDirection(appraisal) === "out") return undefined;
  const years = isDiscounted ? appraisal.discountedPayback : appraisal.payback;
  const text = paybackText(years, plan);
  if (years === null || project.options.exit === undefined) return text;
  const withoutSale = rows.map((row) => {
    const sale = row.parts.terminal ?? 0;
    return { ...row, amount: row.amount - sale, lump: row.lump - sale };
  });
  return payback(withoutSale, plan, isDiscounted) === null ? `${text}, counting the sale` : text;
}

/** The NPV profile and the NPV at nearby rates. A model with lines leads with its bridge chart. */
function profileItems(appraisal: Appraisal, money: Money): Evidence[] {
  if (appraisal.allZero) return [];
  const hasBridge = appraisal.project.lines.length > 0 && appraisal.npv !== null;
  return [
    { kind: "chart", draw: () => (hasBridge ? bridgeChart(appraisal, money) : undefined) },
    { kind: "chart", draw: () => projectProfile(appraisal, money), isDetail: hasBridge },
    ...asDetail(nearbyItem(appraisal, money)),
  ];
}

function nearbyItem(appraisal: Appraisal, money: Money): Evidence[] {
  const entries = appraisal.nearby.map(
    ({ points, npv }) => `${movedRateText(appraisal.plan, points)}:\u00a0${money.rounded(npv)}`,
  );
  const lead = appraisal.plan.rates.length === 1 ? "NPV at" : "NPV with every rate moved by";
  return entries.length === 0 ? [] : [{ kind: "aside", text: `${lead} ${entries.join("  ·  ")}` }];
}
