/**
 * What a project's loans mean for its owner. Loans are added after discounting, so they never change the project's NPV.
 */
import {
  during,
  type Expression,
  earlier,
  figure,
  ifAbove,
  inPeriod,
  least,
  minus,
  negative,
  once,
  over,
  PERIOD,
  plus,
  power,
  type Row,
  times,
} from "../model/expression.js";
import { isLoanAlone, PERIOD_NAMES, type Terms } from "../request/request.js";
import { type Borrowing, type Build, type Convention, NEEDS_PERIODS, type Taxed } from "./convention.js";
import { addLoan, type LoanRows } from "./loan-schedule.js";
import { applyTaxRules, taxOn } from "./tax.js";

export const loans: Convention = {
  check(_, { valuation, dated, forbid }) {
    if (valuation) forbid(["loan"], "finances a project. In a valuation, `debt=` takes what is owed off the value.");
    if (dated) forbid(["loan"], NEEDS_PERIODS);
  },

  addOutcomes(build) {
    const { project, model, life } = build;
    if (project.loans.length === 0) return;
    const { outcomes, totals, timeline } = model;
    const all = project.loans.map((terms, at) =>
      addLoan(build, terms, project.loans.length > 1 ? `Loan ${at + 1}` : "Loan"),
    );
    const total = (part: keyof LoanRows): Expression => plus(...all.map((loan) => loan[part]));
    const runningTotal = (label: string, amount: Expression): Expression =>
      inPeriod(
        model.row(`${label}, running total`, "money", (self) => during(0, timeline.last, plus(earlier(self), amount))),
        timeline.last,
      );

    const reliefs = build.inputs.tax ? addInterestRelief(build, all) : [];
    const relief = plus(...reliefs.map(({ row }) => row));
    const cash = model.row("Loan cash flow", "money", [
      ...once(0, minus(total("amount"), total("fee"))),
      ...during(1, life, minus(relief, plus(total("interest"), total("principal")))),
      ...during(life + 1, timeline.last, relief),
    ]);
    const withLoans = (label: string, row: Row | undefined): Row =>
      model.row(label, "money", during(0, timeline.last, plus(row ?? 0, cash)));
    const scheduleRows = (part: keyof Borrowing["schedule"]): Row[] => all.map((loan) => loan[part]);
    build.borrowing = {
      schedule: {
        opening: scheduleRows("opening"),
        interest: scheduleRows("interest"),
        principal: scheduleRows("principal"),
        closing: scheduleRows("closing"),
        service: scheduleRows("service"),
      },
      cash,
      equity: isLoanAlone(project) ? cash : withLoans("Equity cash flow", totals.net),
      equityAtEnd: timeline.mid ? withLoans("Equity cash flow at the period's end", totals.atEnd) : undefined,
    };

    const first = plus(...all.map(({ service }) => inPeriod(service, 1)));
    outcomes.payment = figure(`Payment in ${PERIOD_NAMES[project.period]} 1`, "money", first);
    outcomes.totalInterest = figure("Total interest", "money", runningTotal("Interest", total("interest")));
    if (isLoanAlone(project)) return;
    const isFree = ({ options, settings }: Terms): boolean => options.rate === 0 && settings.repay === "end";
    if (!project.loans.every(isFree))
      outcomes.minimumCover = figure("Lowest debt cover", "number", lowestCover(build, total("service")));
    const discounted = plus(...reliefs.map(({ row, rate }) => over(row, power(plus(1, rate), PERIOD))));
    outcomes.taxShield = figure(
      "Tax shield of interest",
      "money",
      discounted && runningTotal("Tax shield", discounted),
    );
    const factor = totals.endFactor ?? totals.factor;
    if (!factor) return;
    outcomes.apv = figure(
      "Adjusted present value",
      "money",
      minus(plus(outcomes.value, outcomes.taxShield), total("fee")),
    );
    outcomes.equityNpv = figure(
      "NPV of the equity",
      "money",
      plus(outcomes.value, runningTotal("Loan's present value", times(cash, factor))),
    );
  },
};

/** Adds the tax that interest saves. Each row comes with the per-period loan rate at which it is discounted. */
function addInterestRelief(build: Build, all: readonly LoanRows[]): { row: Row; rate: Expression }[] {
  const { project, model, life, taxed } = build;
  const deductions = all.map(
    ({ interest }): Taxed => ({
      label: `${interest.label}, tax relief`,
      base: `${interest.label} deducted`,
      part: "tax",
      pieces: during(1, life, negative(interest)),
      when: "at the end",
    }),
  );
  const taxRows = (amounts: readonly Taxed[], whose = ""): Row[] =>
    applyTaxRules(build, amounts, whose).map((each) => model.row(each.label + whose, "money", taxOn(build, each)));
  if (!project.settings.losses) return deductions.map((each, at) => ({ row: taxRows([each])[0], rate: all[at].rate }));

  // When losses are carried forward, interest saves tax only once there is a profit. So compute the tax again with
  // interest, and take the difference.
  const paid = plus(...build.taxPaid.map(({ row }) => row));
  const saved = minus(plus(...taxRows([...taxed, ...deductions], ", with interest")), paid);
  const average = over(
    plus(...all.map(({ amount, rate }) => times(amount, rate))),
    plus(...all.map(({ amount }) => amount)),
  );
  const row = model.row("Tax relief on interest", "money", during(1, model.timeline.last, saved));
  return [{ row, rate: all.length > 1 ? average : all[0].rate }];
}

/** The lowest debt cover (operating flow after tax ÷ `service`) over the periods that have a payment. */
function lowestCover({ model, life, flows, prices, taxPaid }: Build, service: Expression): Expression {
  const operatingTax = taxPaid.flatMap(({ row, final }) => (final ? [] : row));
  const operating = model.row(
    "Operating flow after tax",
    "money",
    during(1, life, plus(times(flows.operating, prices.flows), ...operatingTax)),
  );
  const cover = over(operating, service);
  const lowest = model.row("Lowest debt cover so far", "number", (self) => [
    ...once(1, cover),
    ...during(2, life, ifAbove(service, 1e-6, least(earlier(self), cover), earlier(self))),
  ]);
  return inPeriod(lowest, life);
}
