/** What a loan adds to a project's card, and the card for a loan on its own. */

import type { ResultOf } from "../analysis/analyse.js";
import type { Appraisal } from "../analysis/appraise.js";
import type { Discounted } from "../analysis/discount.js";
import { type Financing, type LoanSwing, loanTotalsByPeriod } from "../analysis/financing.js";
import type { Simulation } from "../analysis/uncertainty.js";
import { HALF_CENT, sum } from "../finance/decimal.js";
import { thresholdIrr } from "../finance/measures.js";
import { PERIOD_NAMES } from "../request/request.js";
import { fixed, irrsText, type Money, moneyIn } from "../text/numbers.js";
import { capitalize, listOf } from "../text/words.js";
import { inputValue } from "./inputs.js";
import { aprText, projectReading } from "./reading.js";
import { applicable, asDetail, type Content, type Evidence, type Stat, stat, textItem } from "./report.js";
import { chanceInTrials } from "./simulation.js";

/** The equity IRR counts as a return only if the owner puts money in and no second IRR competes with it. */
function equityIrrText({ financing }: Appraisal): string | undefined {
  const irr = financing && financing.ownMoney >= HALF_CENT ? thresholdIrr(financing.equityIrrs) : undefined;
  return irr === undefined ? undefined : irrsText([irr]);
}

export function equityFigure(appraisal: Appraisal): Stat[] {
  return stat("Equity IRR", equityIrrText(appraisal));
}

function equityText(appraisal: Appraisal, { ownMoney, equityIrrs, equityMultiple }: Financing, money: Money): string {
  const later = laterEquityText(appraisal, money);
  if (ownMoney < HALF_CENT) return `You put in nothing today${later}, so no equity IRR is a return on your money.`;
  // A perpetuity is never paid out, so the owner does not get it back.
  const back =
    equityMultiple === null || appraisal.plan.perpetuity ? "" : `, and get ${fixed(equityMultiple, 2)}× that back`;
  const stake = `You put in ${money.rounded(ownMoney)} today${later}${back}.`;
  const irr = equityIrrText(appraisal);
  if (irr) return `${stake} Equity IRR: ${irr}.`;
  if (equityIrrs.length > 1) return `${stake} The equity has ${equityIrrs.length} IRRs, and none is its return.`;
  return `${stake} The equity has no IRR.`;
}

/** What the owner must put in after today, as " and 5,000 later (in year 2)". Empty if that is nothing. */
function laterEquityText(appraisal: Appraisal, money: Money): string {
  const flows = loanTotalsByPeriod(appraisal).equity.slice(1);
  const total = -sum(flows.filter((amount) => amount < 0));
  if (total < HALF_CENT) return "";
  const largest = flows.reduce((most, amount) => Math.max(most, -amount), 0);
  const when = `in ${PERIOD_NAMES[appraisal.project.period]} ${flows.indexOf(-largest) + 1}`;
  return ` and ${money.rounded(total)} later (${largest < total * 0.999 ? "most of all " : ""}${when})`;
}

export function financingItems(appraisal: Appraisal, simulation: Simulation | undefined, money: Money): Evidence[] {
  const { financing, project } = appraisal;
  if (!financing) return [];
  const { minimumCover, taxShield, apv } = financing;
  const risk = simulation?.coverBelowOne;
  const lines = applicable([
    `Payment: ${paymentText(appraisal, financing, money)}.`,
    equityText(appraisal, financing, money),
    minimumCover !== null && `Lowest debt cover: ${fixed(minimumCover, 2)}.`,
    risk !== undefined && `Chance that cover falls below 1: ${chanceInTrials(risk)}.`,
  ]);
  const adjusted =
    apv !== null &&
    project.options.tax !== undefined &&
    `Adjusted present value: ${money.rounded(apv)}, with ${money.rounded(taxShield ?? 0)} from the tax that interest saves.`;
  return [
    ...textItem(lines, { heading: project.loans.length > 1 ? "With the loans" : "With the loan" }),
    ...asDetail([...textItem(applicable([adjusted])), ...swingItems(financing.swings, money)]),
  ];
}

export function loanContent({ request, loan, financing }: ResultOf<"loan">): Content {
  const money = moneyIn(request.currency);
  const { project, plan } = loan;
  const { payment, totalInterest } = financing;
  // Tax relief that is paid late adds a second, much lower IRR. The highest IRR is the loan's cost.
  const costs = financing.equityIrrs.slice(-1);
  const hasFee = project.loans.some(({ options }) => options.fee ?? options["fee%"]);
  const counting = [hasFee && "with the fee", project.options.tax !== undefined && "after tax"]
    .filter(Boolean)
    .join(", ");
  return {
    title: project.title,
    tone: "neutral",
    verdict: `The payment is ${paymentText(loan, financing, money)}. Interest comes to ${money.spoken(totalInterest)} in all.`,
    headline: { label: "Payment", value: money.exact(payment) },
    figures: [
      ...stat("Payment", money.exact(payment)),
      ...stat("Total interest", money.exact(totalInterest)),
      ...stat(`True annual cost${counting && `, ${counting}`}`, irrsText(costs)),
      ...stat("As a nominal rate (US APR)", aprText(costs, plan)),
    ],
    body: [yearsTable(loan, money), ...swingItems(financing.swings, money)],
    reading: projectReading(loan, money),
  };
}

/** As "1,289 a month, with 150,000 to repay in month 60". */
function paymentText(discounted: Discounted, { payment, finalBalance }: Financing, money: Money): string {
  const unit = PERIOD_NAMES[discounted.project.period];
  const { service, interest, principal } = loanTotalsByPeriod(discounted);
  const tolerance = HALF_CENT + payment * 1e-9;
  const amount = Math.abs(payment) < 10_000 ? money.exact(payment) : money.rounded(payment);
  const payments = service.slice(1).filter((each) => each > 0);
  const regular = `${amount} ${frequencyText(payments, (each) => Math.abs(each - payment) <= tolerance, unit)}`;
  const balloons = service.flatMap((paid, period) =>
    interest[period] + principal[period] - paid > tolerance ? String(period) : [],
  );
  if (balloons.length === 0) return regular;
  const when = `${unit}${balloons.length > 1 ? "s" : ""} ${listOf(balloons)}`;
  return `${regular}, with ${money.rounded(finalBalance)} to repay in ${when}`;
}

/** "a month" for level payments. Otherwise it says how long the first amount lasts. */
function frequencyText(payments: readonly number[], isLevel: (amount: number) => boolean, unit: string): string {
  const levelCount = payments.findIndex((amount) => !isLevel(amount));
  // A last payment may be a partial one. With only two payments, though, a smaller second one is worth saying.
  const onlyLastDiffers = levelCount === payments.length - 1 && payments.length !== 2;
  if (levelCount < 0 || onlyLastDiffers) return `a ${unit}`;
  return `${levelCount > 1 ? `a ${unit} until` : "in"} ${unit} ${levelCount}, and less after that`;
}

const MOST_ROWS = 10;

/** The repayment schedule, grouped into about ten rows. The period table has every period. */
function yearsTable(loan: Discounted, money: Money): Evidence {
  const { project, plan } = loan;
  const { life } = loan.build;
  const totals = loanTotalsByPeriod(loan);
  const inYears = life > MOST_ROWS + 2 || plan.periodsPerYear === 1;
  const size = inYears ? plan.periodsPerYear : 1;
  const span = size * (inYears ? Math.ceil(life / size / MOST_ROWS) : 1);
  const total = (part: keyof typeof totals, from: number, to: number): string =>
    money.spoken(sum(totals[part].slice(from, to + 1)));
  const rows = Array.from({ length: Math.ceil(life / span) }, (_, at) => {
    const [from, to] = [at * span + 1, Math.min((at + 1) * span, life)];
    const label = [...new Set([from, to].map((period) => Math.ceil(period / size)))].join("–");
    return [label, total("interest", from, to), total("closing", to, to)];
  });
  return {
    kind: "table",
    rows: [[inYears ? "Year" : capitalize(PERIOD_NAMES[project.period]), "Interest", "Still owed"], ...rows],
  };
}

function swingItems(swings: readonly LoanSwing[], money: Money): Evidence[] {
  const lines = swings.slice(0, 8).map(({ label, unit, low, high, ends }) => {
    const span = (name: string, values: (number | null)[], show: (value: number) => string): string[] =>
      values.every((value) => value === null) || values[0] === values[1]
        ? []
        : [`${name} ${values.map((value) => (value === null ? "impossible" : show(value))).join(" to ")}`];
    const effects = [
      ...span("payment", ends.payment, money.rounded),
      ...span("cover", ends.minimumCover, (cover) => fixed(cover, 2)),
      ...span("the equity's NPV", ends.equityNpv, money.spoken),
    ];
    const given = [low, high].map((value) => inputValue(unit, value, money)).join(" to ");
    return `${capitalize(label)}, ${given}: ${effects.join("; ") || "the payment does not change"}`;
  });
  return textItem(lines, { heading: "As each figure of the loan moves" });
}
