/** How a project's loans were read. It takes the worked model, since a share of the outlay is given as an amount too. */
import type { Discounted } from "../analysis/discount.js";
import { loanAmountsOf } from "../analysis/financing.js";
import { termOf } from "../request/extent.js";
import { central, PERIOD_NAMES, PERIODS_PER_YEAR, type Project, type Terms } from "../request/request.js";
import { givenPercent, type Money, plural } from "../text/numbers.js";

export function loansReading(discounted: Discounted, money: Money): string[] {
  const { project } = discounted;
  const amounts = loanAmountsOf(discounted);
  const isTaxed = project.loans.length > 0 && project.options.tax !== undefined;
  return [
    ...project.loans.map((loan, at) => loanText(loan, amounts[at], project, money)),
    ...(isTaxed ? ["Interest is deducted from profit, and a fee is not."] : []),
  ];
}

function loanText(loan: Terms, amount: number, project: Project, money: Money): string {
  const { options, settings } = loan;
  const [share, feeShare] = [options["amount%"], options["fee%"]];
  const size =
    share === undefined
      ? money.given(central(options.amount ?? 0))
      : `${givenPercent(central(share))} of today's outlay, which is ${money.rounded(amount)},`;
  const term = termOf(loan, project);
  const over = term === undefined ? "the project's life" : plural(term / PERIODS_PER_YEAR[project.period], "year");
  const how =
    { equal: "equal parts of the principal over", end: term ? "full after" : "full at the end of" }[
      settings.repay ?? ""
    ] ?? "level payments over";
  const fee =
    feeShare !== undefined
      ? givenPercent(central(feeShare))
      : options.fee !== undefined && money.given(central(options.fee));
  const paid = `paid at the end of each ${PERIOD_NAMES[project.period]}`;
  return `A loan of ${size} bears ${givenPercent(central(options.rate ?? 0))} a year, ${paid}, and is repaid in ${how} ${over}${fee ? `, with a fee of ${fee} today` : ""}.`;
}
