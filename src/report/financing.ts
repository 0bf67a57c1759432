/** What a loan adds to a project's card, and the card for a loan on its own. */
import type { ResultOf } from "../analysis/analyse.js";
import type { Appraisal } from "../analysis/appraise.js";
import type { Discounted } from "../analysis/discount.js";
import { type Financing, type LoanSwing, loanTotalsOf } from "../analysis/financing.js";
import type { Simulation } from "../analysis/uncertainty.js";
import { sum } from "../finance/decimal.js";
import { thresholdIrr } from "../finance/measures.js";
import { periodGrowth } from "../finance/rate-steps.js";
import { PERIOD_NAMES } from "../request/request.js";
import { chance, fixed, irrsText, type Money, moneyIn, percent } from "../text/numbers.js";
import { capitalize } from "../text/words.js";
import { inputValue } from "./inputs.js";
import { readingOf } from "./reading.js";
import { type Content, type Evidence, stat } from "./report.js";

export function financingItems(appraisal: Appraisal, simulation: Simulation | undefined, money: Money): Evidence[] {
  const { financing, project } = appraisal;
  if (!financing) return [];
  const { ownMoney, equityIrrs, equityMultiple, minimumCover, taxShield, apv } = financing;
  const irr = thresholdIrr(equityIrrs);
  const risk = simulation?.coverBelowOne;
  const back = equityMultiple === null ? "" : `, and ${fixed(equityMultiple, 2)}× back`;
  const lines = [
    `Payment: ${paymentText(appraisal, financing, money)}.`,
    ownMoney >= 0.005
      ? `Equity IRR: ${irrsText(irr === undefined ? equityIrrs : [irr]).replace("None", "none")}, on ${money.rounded(ownMoney)} of your own money${back}.`
      : `None of your own money goes in today${ownMoney <= -0.005 ? `, and ${money.rounded(-ownMoney)} of the loan is left over` : ""}, so an equity IRR is no return.`,
    irr === undefined &&
      equityIrrs.length > 1 &&
      "The equity's flows change direction more than once, so none of those is its return.",
    minimumCover !== null && `Lowest debt cover: ${fixed(minimumCover, 2)}.`,
    risk !== undefined && `Chance that cover falls below 1: ${risk === 0 ? "none in these trials" : chance(risk)}.`,
    apv !== null &&
      project.options.tax !== undefined &&
      `Adjusted present value: ${money.rounded(apv)}, with ${money.rounded(taxShield ?? 0)} from the tax that interest saves.`,
  ].filter((line) => typeof line === "string");
  const heading = project.loans.length > 1 ? "With the loans" : "With the loan";
  return [{ kind: "text", heading, lines }, ...swingItems(financing.swings, money)];
}

export function loanContent({ request, loan, financing }: ResultOf<"loan">): Content {
  const money = moneyIn(request.currency);
  const { project, plan } = loan;
  const { payment, totalInterest } = financing;
  // Relief that lags adds a second IRR, far below the cost.
  const costs = financing.equityIrrs.slice(-1);
  const hasFee = project.loans.some(({ options }) => options.fee ?? options["fee%"]);
  const counting = [hasFee && "with the fee", project.options.tax !== undefined && "after tax"]
    .filter(Boolean)
    .join(", ");
  const nominal =
    costs.length === 1 &&
    plan.periodsPerYear > 1 &&
    plan.periodsPerYear * (periodGrowth(costs[0], plan.periodsPerYear) - 1);
  return {
    title: project.title,
    tone: "neutral",
    verdict: `The payment is ${paymentText(loan, financing, money)}. Interest comes to ${money.spoken(totalInterest)} in all.`,
    headline: { label: "Payment", value: money.exact(payment) },
    figures: [
      ...stat("Payment", money.exact(payment)),
      ...stat("Total interest", money.exact(totalInterest)),
      ...stat(`True annual cost${counting && `, ${counting}`}`, irrsText(costs)),
      ...stat("As an APR", nominal !== false && percent(nominal, 2, true)),
    ],
    body: [yearsTable(loan, money), ...swingItems(financing.swings, money)],
    reading: readingOf(loan, money),
  };
}

function paymentText(discounted: Discounted, { payment, finalBalance }: Financing, money: Money): string {
  const unit = PERIOD_NAMES[discounted.project.period];
  const isLevel = Math.abs((loanTotalsOf(discounted).service[2] || payment) - payment) < 0.005;
  const balance =
    finalBalance > 0.005 + payment * 1e-9 ? `, with ${money.rounded(finalBalance)} left to repay at the end` : "";
  return `${Math.abs(payment) < 10_000 ? money.exact(payment) : money.rounded(payment)} ${isLevel ? `a ${unit}` : `in ${unit} 1, and less after that`}${balance}`;
}

const MOST_ROWS = 10;

/** The schedule in a few rows. The period table has all of it. */
function yearsTable(loan: Discounted, money: Money): Evidence {
  const { project, plan } = loan;
  const { life } = loan.build;
  const totals = loanTotalsOf(loan);
  const inYears = life > MOST_ROWS + 2 || plan.periodsPerYear === 1;
  const size = inYears ? plan.periodsPerYear : 1;
  const span = size * (inYears ? Math.ceil(life / size / MOST_ROWS) : 1);
  const total = (part: keyof typeof totals, from: number, to: number): string =>
    money.spoken(sum(totals[part].slice(from, to + 1)));
  const rows = Array.from({ length: Math.ceil(life / span) }, (_, at) => {
    const [from, to] = [at * span + 1, Math.min((at + 1) * span, life)];
    const label = [...new Set([from, to].map((period) => Math.ceil(period / size)))].join("–");
    return [label, total("interest", from, to), total("principal", from, to), total("closing", to, to)];
  });
  return {
    kind: "table",
    rows: [
      [inYears ? "Year" : capitalize(PERIOD_NAMES[project.period]), "Interest", "Principal", "Still owed"],
      ...rows,
    ],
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
  return lines.length > 0 ? [{ kind: "text", heading: "As each figure of the loan moves", lines }] : [];
}
