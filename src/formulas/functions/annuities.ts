/** Level payments. Money paid out is negative, and a `type` other than 0 puts each payment at the start of its period. */
import { ERRORS, type Value } from "../values.js";
import { newtonRate } from "./cash-flows.js";
import { check, type FunctionTable, ofNumbers } from "./function.js";

/** The future value of a payment of 1 each period. */
function accumulated(rate: number, periods: number, type: number): number {
  if (rate === 0) return periods;
  const gain = rate > -1 ? Math.expm1(periods * Math.log1p(rate)) : (1 + rate) ** periods - 1;
  return (gain / rate) * (type === 0 ? 1 : 1 + rate);
}

function futureValue(rate: number, periods: number, payment = 0, present = 0, type = 0): number {
  return 0 - present * (1 + rate) ** periods - payment * accumulated(rate, periods, type);
}

function presentValue(rate: number, periods: number, payment = 0, future = 0, type = 0): number {
  check(rate !== -1, ERRORS.division);
  return payment * accumulated(rate, -periods, type) - future * (1 + rate) ** -periods;
}

function levelPayment(rate: number, periods: number, present = 0, future = 0, type = 0): number {
  check(periods !== 0 && rate > -1);
  return present / accumulated(rate, -periods, type) - future / accumulated(rate, periods, type);
}

function interestPart(rate: number, period: number, periods: number, present: number, future = 0, type = 0): number {
  check(period >= 1 && period < periods + 1);
  const payment = levelPayment(rate, periods, present, future, type);
  if (type !== 0 && period === 1) return 0;
  // The balance is what the payments still to come are worth, which loses no digits late in a long loan.
  const balance = presentValue(rate, periods - period + 1, payment, future, type);
  return (-balance * rate) / (type === 0 ? 1 : 1 + rate);
}

function principalPart(rate: number, period: number, periods: number, present: number, future = 0, type = 0): number {
  return (
    levelPayment(rate, periods, present, future, type) - interestPart(rate, period, periods, present, future, type)
  );
}

/** The interest and principal paid on a loan from the `start` period to the `end` period, both included. */
function paidBetween(...[rate, periods, loan, start, end, type]: number[]): { interest: number; principal: number } {
  const [first, last] = [Math.trunc(start), Math.trunc(end)];
  check(rate > 0 && loan > 0 && first >= 1 && first <= last && last <= periods && (type === 0 || type === 1));
  const payment = levelPayment(rate, periods, loan, 0, type);
  const owedAfter = (payments: number): number =>
    payments === 0 ? loan : presentValue(rate, periods - payments, payment);
  const principal = owedAfter(last) - owedAfter(first - 1);
  return { interest: payment * (last - first + 1) - principal, principal };
}

function periodCount(rate: number, payment: number, present: number, future = 0, type = 0): number {
  if (rate === 0) return -(present + future) / payment;
  check(rate > -1);
  const perpetuity = (payment * (type === 0 ? 1 : 1 + rate)) / rate;
  return Math.log1p(-(present + future) / (perpetuity + present)) / Math.log1p(rate);
}

function periodicRate(periods: number, payment: number, present: number, future = 0, type = 0, guess = 0.1): Value {
  check(periods > 0);
  check(guess > -1, ERRORS.value);
  const amounts = [payment, present, future];
  check(amounts.some((amount) => amount > 0) && amounts.some((amount) => amount < 0));
  const solve = (from: number, gapAt: (rate: number) => number): number | undefined =>
    newtonRate(from, (rate) => {
      const nudge = 1e-7 * (1 + rate);
      return (gapAt(rate) * 2 * nudge) / (gapAt(rate + nudge) - gapAt(rate - nudge));
    });
  return (
    solve(guess, (rate) => futureValue(rate, periods, payment, present, type) - future) ??
    // Over many periods that may not converge. Solving for the present value from a low rate is more stable.
    solve(0.001, (rate) => presentValue(rate, periods, payment, future, type) - present) ??
    ERRORS.number
  );
}

export const ANNUITIES: FunctionTable = {
  PV: ofNumbers(3, 2, presentValue),
  FV: ofNumbers(3, 2, futureValue),
  PMT: ofNumbers(3, 2, levelPayment),
  IPMT: ofNumbers(4, 2, interestPart),
  PPMT: ofNumbers(4, 2, principalPart),
  NPER: ofNumbers(3, 2, periodCount),
  RATE: { ...ofNumbers(3, 3, periodicRate), effort: 200 },
  CUMIPMT: ofNumbers(6, 0, (...given) => paidBetween(...given).interest),
  CUMPRINC: ofNumbers(6, 0, (...given) => paidBetween(...given).principal),
  EFFECT: ofNumbers(2, 0, (nominal, times) => {
    check(nominal > 0 && times >= 1);
    return Math.expm1(Math.trunc(times) * Math.log1p(nominal / Math.trunc(times)));
  }),
  NOMINAL: ofNumbers(2, 0, (effective, times) => {
    check(effective > 0 && times >= 1);
    return Math.trunc(times) * Math.expm1(Math.log1p(effective) / Math.trunc(times));
  }),
  RRI: ofNumbers(3, 0, (periods, present, future) => {
    check(periods > 0 && (future === present || future / present >= 0));
    if (future === present) return 0;
    return (future / present) ** (1 / periods) - 1;
  }),
};
