/** One `loan(…)`: its options and its repayment schedule. Payments fall at the end of each period. */
import {
  computed,
  during,
  type Expression,
  earlier,
  figure,
  type Input,
  ifAbove,
  minus,
  once,
  over,
  PERIOD,
  plus,
  type Row,
  times,
} from "../model/expression.js";
import { type Measure, NOT_NEGATIVE, POSITIVE, SHARE } from "../request/measure.js";
import type { Terms } from "../request/request.js";
import { lowerFirst } from "../text/words.js";
import type { Build, Option } from "./convention.js";

const REPAYMENTS: Readonly<Record<string, string>> = {
  level: "level",
  annuity: "level",
  equal: "equal",
  linear: "equal",
  end: "end",
  bullet: "end",
  "interest-only": "end",
};
const TERM: Measure = { unit: "number", bounds: POSITIVE };

export const LOAN_OPTIONS: Readonly<Record<string, Option>> = {
  amount: {
    label: "Amount",
    measure: { unit: "amount", bounds: POSITIVE },
    field: { placeholder: "300k", hint: "Received today. Or a percentage of the outlay." },
  },
  "amount%": { label: "Share of the outlay", measure: { unit: "rate", bounds: POSITIVE } },
  rate: {
    label: "Interest rate",
    measure: { unit: "rate", bounds: NOT_NEGATIVE },
    field: { placeholder: "6%", hint: "A year, as the lender quotes it." },
  },
  years: {
    label: "Term in years",
    measure: TERM,
    field: { placeholder: "25", hint: "Left empty, the project's life." },
  },
  months: { label: "Term in months", measure: TERM },
  repay: {
    label: "Repayment",
    spelling: (typed) => (Object.hasOwn(REPAYMENTS, typed) ? REPAYMENTS[typed] : undefined),
    values: ["level", "equal", "end"],
    advice: "Use `level` payments, `equal` principal, or all at the `end`.",
    field: {
      placeholder: "Level payments",
      choices: [
        ["level", "Level payments"],
        ["equal", "Equal parts of the principal"],
        ["end", "Interest only, and all at the end"],
      ],
    },
  },
  fee: {
    label: "Fee",
    measure: { unit: "amount", bounds: NOT_NEGATIVE },
    field: { placeholder: "1%", hint: "Paid today: an amount, or a percentage of the loan." },
  },
  "fee%": { label: "Fee, of the loan", inputLabel: "fee", measure: { unit: "rate", bounds: SHARE } },
};

/** Every amount is positive. */
export interface LoanRows {
  amount: Expression;
  fee: Expression;
  /** The interest rate for one period. */
  rate: Expression;
  opening: Row;
  interest: Row;
  /** The principal repaid, including any balance left at the project's end. */
  principal: Row;
  closing: Row;
  /** The debt service: scheduled interest and principal, without a final balloon payment. */
  service: Row;
}

/** `name` is "Loan", or "Loan 2". */
export function addLoan({ model, life, flows }: Build, { options, settings }: Terms, name: string): LoanRows {
  const given = (key: string): Input | undefined => {
    const { label, inputLabel = lowerFirst(label), measure } = LOAN_OPTIONS[key];
    const quantity = options[key];
    if (!measure || quantity === undefined) return undefined;
    const caption = `${name}: ${lowerFirst(label)}`;
    return model.input({ role: "loan", label: `${name.toLowerCase()} ${inputLabel}`, caption, measure, quantity });
  };
  const perYear = model.timeline.periodsPerYear;
  const amount = given("amount") ?? figure(`${name}: amount`, "money", times(flows.outlay, given("amount%") ?? 0));
  const rate = over(given("rate") ?? 0, perYear);
  const [years, months] = [given("years"), given("months")];
  const statedTerm = years ? times(years, perYear) : months && over(months, 12 / perYear);
  const term = statedTerm ?? life;
  const fee = given("fee") ?? times(amount, given("fee%") ?? 0);

  const row = (label: string): Row => model.row(`${name}: ${label}`, "money", []);
  const [opening, interest, principal, closing, service] = [
    "opening balance",
    "interest",
    "principal",
    "closing balance",
    "scheduled payment",
  ].map(row);
  const level = computed([rate, term, amount], levelPayment, "-PMT({0},{1},{2})");
  // The principal repaid in an ordinary period.
  const instalment =
    {
      equal: over(amount, term),
      end: 0,
    }[settings.repay ?? ""] ?? minus(figure(`${name}: level payment`, "money", level), interest);
  // The term's last period clears what is left, so that rounding leaves nothing owed.
  const due = ifAbove(minus(term, PERIOD), 1e-9, instalment, opening);
  opening.pieces = during(1, life, earlier(closing));
  interest.pieces = during(1, life, times(opening, rate));
  principal.pieces = [...during(1, life - 1, due), ...once(life, opening)];
  closing.pieces = [...once(0, amount), ...during(1, life, minus(opening, principal))];
  service.pieces = during(1, life, plus(interest, instalment === 0 ? 0 : due));
  return { amount, fee, rate, opening, interest, principal, closing, service };
}

function levelPayment([rate, periods, amount]: readonly number[]): number {
  return rate === 0 ? amount / periods : (amount * rate) / -Math.expm1(-periods * Math.log1p(rate));
}
