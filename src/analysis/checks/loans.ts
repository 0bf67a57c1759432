/** Checks on loans. */

import { sum } from "../../finance/decimal.js";
import { decide, thresholdIrr } from "../../finance/measures.js";
import { central, isLoanAlone, isModel } from "../../request/request.js";
import { fixed, givenPercent, moneyIn, percent } from "../../text/numbers.js";
import type { Appraisal } from "../appraise.js";
import { type Discounted, streamValues } from "../discount.js";
import { borrowedAmounts } from "../financing.js";
import { type Check, warnIf } from "./check.js";

/** The debt cover that lenders usually ask for. */
const LEAST_COVER = 1.2;

export function loanChecks({ project }: Discounted): Check[] {
  const rates = project.loans.map(({ options }) => central(options.rate ?? 0));
  const odd = rates.find((rate) => rate > 0.4 || (rate > 0 && rate < 0.012 && project.period === "monthly"));
  return [
    ...warnIf(
      odd,
      "unusual-component",
      () => `A loan's ${givenPercent(odd ?? 0)} was read as its rate for a whole year: check that it is.`,
    ),
    ...warnIf(
      isLoanAlone(project) && project.period === "yearly",
      "yearly-payments",
      () => "The payments are yearly. For a payment each month, add `monthly`.",
    ),
  ];
}

export function financingChecks(appraisal: Appraisal): Check[] {
  const { financing, decision, plan, project } = appraisal;
  if (!financing) return [];
  const { equityIrrs, equityNpv, minimumCover, taxShield, ownMoney, apv } = financing;
  const cover = minimumCover ?? LEAST_COVER;
  const irr = thresholdIrr(equityIrrs);
  const clears = irr !== undefined && ownMoney > 0 ? `equity IRR of ${percent(irr, 1)}` : "equity's return";
  const usesWacc = project.rates.some(({ value }) => isModel(value) && value.method === "wacc");
  const paysWithLoan = apv !== null && decide(apv) === "accept";
  return [
    ...loanChecks(appraisal),
    ...shareChecks(appraisal),
    ...warnIf(
      decision === "reject" && paysWithLoan && !usesWacc,
      "pays-with-loan",
      () =>
        `The verdict is on the project alone. The tax that interest saves outweighs its loss, so with this borrowing it adds ${moneyIn(undefined).spoken(apv ?? 0)}.`,
    ),
    ...warnIf(
      decision === "reject" && (equityNpv ?? 0) > 0 && !paysWithLoan,
      "only-equity-clears",
      () =>
        `Only the ${clears} clears ${plan.rates.length > 1 ? "the rate" : givenPercent(plan.rates[0].annual)}. Borrowing raises the risk with the return, and does not make this project pay.`,
    ),
    ...warnIf(cover < LEAST_COVER - 1e-9, "low-cover", () => {
      const short =
        cover < 1 ? "the operating flow does not meet the loan's payment" : "lenders usually want 1.2 or more";
      return `Debt cover falls to ${fixed(cover, cover > 1.195 || Math.abs(cover - 1) < 0.005 ? 4 : 2)}: ${short}.`;
    }),
    ...warnIf(
      taxShield && usesWacc,
      "debt-twice",
      () =>
        "A WACC already counts the tax that debt saves, so the adjusted present value counts the debt twice. Go by the NPV.",
    ),
  ];
}

/**
 * A loan given as a percentage covers only today's outlay. This warns if construction spending continues after today.
 */
function shareChecks(discounted: Discounted): Check[] {
  const { loans } = discounted.project;
  const at = loans.findIndex(({ options }) => options["amount%"] !== undefined);
  if (at < 0) return [];
  // Count only spending that continues from today without a break. A later overhaul is not part of the outlay.
  const later = streamValues(discounted).flatMap(({ kind, amounts }) => {
    const ends = amounts.findIndex((amount, period) => period > 0 && amount >= 0);
    const isBuilding = kind === "capex" ? ends > 0 || amounts[0] < 0 : kind === "plain" && ends > 0;
    return isBuilding ? amounts.slice(1, ends < 0 ? undefined : ends) : [];
  });
  const { rounded } = moneyIn(undefined);
  return warnIf(
    later.length > 0,
    "loan-of-today",
    () =>
      `The loan is ${givenPercent(central(loans[at].options["amount%"] ?? 0))} of today's outlay alone, which is ${rounded(borrowedAmounts(discounted)[at])}. It covers none of the ${rounded(-sum(later))} spent after that: to borrow more, give an amount.`,
  );
}
