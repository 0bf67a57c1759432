/** Checks on loans. */

import { thresholdIrr } from "../../finance/measures.js";
import { central, isLoanAlone, isModel } from "../../request/request.js";
import { fixed, givenPercent, percent } from "../../text/numbers.js";
import type { Appraisal } from "../appraise.js";
import type { Discounted } from "../discount.js";
import { type Check, when } from "./check.js";

/** What lenders usually ask for. */
const LEAST_COVER = 1.2;

export function loanChecks({ project }: Discounted): Check[] {
  const rates = project.loans.map(({ options }) => central(options.rate ?? 0));
  const odd = rates.find((rate) => rate > 0.4 || (rate > 0 && rate < 0.012 && project.period === "monthly"));
  return [
    ...when(
      odd,
      "unusual-component",
      () => `A loan's ${givenPercent(odd ?? 0)} was read as its rate for a whole year: check that it is.`,
    ),
    ...when(
      isLoanAlone(project) && project.period === "yearly",
      "yearly-payments",
      () => "The payments are yearly. For a payment each month, add `monthly`.",
    ),
  ];
}

export function financingChecks(appraisal: Appraisal): Check[] {
  const { financing, decision, plan, project } = appraisal;
  if (!financing) return [];
  const { equityIrrs, equityNpv, minimumCover, taxShield, ownMoney } = financing;
  const cover = minimumCover ?? LEAST_COVER;
  const irr = thresholdIrr(equityIrrs);
  const clears = irr !== undefined && ownMoney > 0 ? `equity IRR of ${percent(irr, 1)}` : "equity's return";
  return [
    ...loanChecks(appraisal),
    ...when(
      decision === "reject" && (equityNpv ?? 0) > 0,
      "only-equity-clears",
      () =>
        `Only the ${clears} clears ${plan.rates.length > 1 ? "the rate" : givenPercent(plan.rates[0].annual)}. Borrowing raises the risk with the return, and does not make this project pay.`,
    ),
    ...when(cover < LEAST_COVER - 1e-9, "low-cover", () => {
      const short =
        cover < 1 ? "the operating flow does not meet the loan's payment" : "lenders usually want 1.2 or more";
      return `Debt cover falls to ${fixed(cover, cover > 1.195 || Math.abs(cover - 1) < 0.005 ? 4 : 2)}: ${short}.`;
    }),
    ...when(
      taxShield && project.rates.some(({ value }) => isModel(value) && value.method === "wacc"),
      "debt-twice",
      () =>
        "A WACC already counts the tax that debt saves, so the adjusted present value counts the debt twice. Go by the NPV.",
    ),
  ];
}
