/**
 * Turns a spreadsheet or NumPy finance function, or a sum of discounted amounts, into the line with the same result.
 */
import { isoFromDay } from "../../finance/calendar.js";
import { sum } from "../../finance/decimal.js";
import { type Formula, formulaOperands, spreadsheetFormulaNodes } from "../../formulas/parse.js";
import { attempt, Refusal } from "../../request/refusal.js";
import type { Choices } from "../choices.js";
import { amountWords, nominalRateWords, percentWords, periodLasting, signedAmount } from "../line-words.js";
import { type TimeValue, timeValueLine } from "../time-value.js";
import {
  type Call,
  evaluateDay,
  evaluateNumber,
  financeCallIn,
  flattenLists,
  isDue,
  parsePasted,
  signedTerms,
  splitOperation,
  type Term,
} from "./parts.js";
import { FINANCE_FUNCTIONS } from "./rewrite.js";

interface FormulaReading {
  line: string;
  /** For an `NPV()` with the outlay inside it: the line that puts that outlay today, and not a period later. */
  fromToday?: string;
}

/** A finance function's call, with what the rest of the formula does to its result. */
interface FinanceCall extends Call {
  sign: number;
  /** The sum of the formula's other terms. */
  added: number;
  /** What the result is multiplied by. `RATE(…)*12` is a nominal rate for monthly periods. */
  multiplier: number;
}

/**
 * The arguments, in order, of each function that solves the time-value equation for the figure that it is named after.
 */
const SOLVERS: Readonly<Record<string, readonly string[]>> = {
  pv: ["rate", "nper", "pmt", "fv"],
  fv: ["rate", "nper", "pmt", "pv"],
  pmt: ["rate", "nper", "pv", "fv"],
  rate: ["nper", "pmt", "pv", "fv"],
  nper: ["rate", "pmt", "pv", "fv"],
};
const CALL = new RegExp(`\\b(?:${FINANCE_FUNCTIONS})\\(`, "i");
const DISCOUNTED = /[\d)km] ?\/ ?\(? ?1(?:[.,]\d| ?\+)|\(1 ?- ?\(?1/i;
const ONLY_A_CALL = new RegExp(`^= *-?${CALL.source}.*\\)$`, "is");
const LONGEST = 5000;
const MOST_PERIODS = 1200;

export function formulaReading(typed: string, choices: Choices): FormulaReading | undefined {
  if (typed.length > LONGEST || !(CALL.test(typed) || DISCOUNTED.test(typed))) return undefined;
  if (CALL.test(typed) && /[(,;:] ?\$?[A-Z]{1,2}\$?\d+ ?[:,;)/]/.test(typed))
    throw new Refusal(
      "cell-reference",
      "That formula refers to cells, which I cannot see. Put their values in it, or send me the workbook.",
    );
  const formula = typed.replace(/^(?:(?:npv|pv|0) *)?=|= *[0?]? *$|\?$|(?:= *0 *)?, *solve for \w+$/gi, "");
  const reading = attempt(() => treeReading(parsePasted(formula), typed, choices));
  if (reading instanceof Refusal && !reading.code.startsWith("workbook-")) throw reading;
  if (reading && !(reading instanceof Refusal) && !/NaN|undefined|Infinity/.test(reading.line)) return reading;
  // A formula that fails may still be read as a sentence, if it has words around it.
  if (!ONLY_A_CALL.test(typed)) return undefined;
  throw new Refusal("bad-formula", "I cannot work that formula out. Check its arguments, or say it in words.");
}

function treeReading(tree: Formula, typed: string, choices: Choices): FormulaReading | undefined {
  if (!spreadsheetFormulaNodes(tree).some(financeCallIn)) return sumReading(signedTerms(tree));
  const [operator, left, right] = splitOperation(tree);
  const multiplier = operator === "*" && financeCallIn(left)?.name === "rate" ? evaluateNumber(right) : 1;
  const terms = signedTerms(multiplier === 1 ? tree : left);
  const [main, another] = terms.filter(({ node }) => financeCallIn(node));
  const call = main && financeCallIn(main.node);
  if (!call || another) return undefined;
  const added = sum(terms.map((term) => (term === main ? 0 : term.sign * evaluateNumber(term.node))));
  return callReading({ ...call, sign: main.sign, added, multiplier }, typed, choices);
}

function callReading(call: FinanceCall, typed: string, choices: Choices): FormulaReading | undefined {
  const { name, sign, added } = call;
  const rate = nominalRate(name.endsWith("irr") ? undefined : argument(call, "rate", 0));
  if (Object.hasOwn(SOLVERS, name)) return solverReading(call, rate, choices);
  if (sign < 0 || (added !== 0 && name !== "npv")) return undefined;
  if (name === "npv") return npvReading(call, rate, typed);
  if (name === "irr") return irrReading(call);
  return name === "mirr" ? mirrReading(call) : datedReading(call, rate, typed, choices);
}

function argument({ named, given }: Call, key: string, place: number): Formula | undefined {
  return named.get(key) ?? given[place];
}

function listArgument(call: Call, key: string, place: number): Formula[] {
  const list = argument(call, key, place);
  return list ? flattenLists([list]) : [];
}

/** The first flow is today's, which a line marks with a sign. */
function flowList(values: readonly number[]): string {
  return values.map((value, at) => (at === 0 ? signedAmount(value) : amountWords(value))).join(" ");
}

interface NominalRate {
  /** NaN if the formula gives no rate. */
  rate: number;
  perYear: number;
}

/** `6%/12` is a nominal rate of 6% for monthly periods. */
function nominalRate(node: Formula | undefined): NominalRate {
  if (!node) return { rate: Number.NaN, perYear: 1 };
  const [operator, top, bottom] = splitOperation(node);
  const perYear = operator === "/" ? evaluateNumber(bottom) : 1;
  const isNominal = perYear > 1 && periodLasting(12 / perYear);
  return isNominal ? { rate: evaluateNumber(top), perYear } : { rate: evaluateNumber(node), perYear: 1 };
}

/** Reads PV, FV, PMT, RATE and NPER. A minus before the call negates its amounts. */
function solverReading(call: FinanceCall, rate: NominalRate, choices: Choices): FormulaReading | undefined {
  const { name, sign, added } = call;
  const figure = (key: string, factor: number): number | undefined => {
    if (key === name) return undefined;
    const node = argument(call, key, SOLVERS[name].indexOf(key));
    return node ? evaluateNumber(node) * factor : 0;
  };
  const due = isDue(argument(call, "when", 4));
  if (due === undefined) return undefined;
  const figures: TimeValue = {
    ...(name === "rate" ? { perYear: call.multiplier } : rate),
    periods: figure("nper", 1),
    present: figure("pv", sign),
    payment: figure("pmt", sign),
    future: figure("fv", sign),
    due,
  };
  if (figures.perYear === 1) choices.remarks.push("The formula counts in periods, and each is shown here as a year.");
  if ((added !== 0 && name !== "pv") || (sign < 0 && (name === "rate" || name === "nper"))) return undefined;
  const line = timeValueLine(figures);
  return line ? { line: line.replace(/^\/npv 0/, `/npv ${signedAmount(added)}`) } : undefined;
}

/** NumPy puts the first value today, but a spreadsheet discounts it by one period. */
function npvReading(call: FinanceCall, { rate, perYear }: NominalRate, typed: string): FormulaReading | undefined {
  const { named, given, added } = call;
  const values = (named.has("values") ? listArgument(call, "values", 1) : flattenLists(given.slice(1))).map(
    evaluateNumber,
  );
  if (values.length === 0) return undefined;
  const lineFor = (flows: number[]): string => `/npv ${flowList(flows)} ${nominalRateWords(rate, perYear)}`;
  const fromToday = lineFor(values.with(0, values[0] + added));
  const isNumPy = /\[|\bnp|numpy/.test(typed.replace(/\bnpv/gi, ""));
  if (isNumPy) return { line: fromToday };
  const holdsOutlay = added === 0 && values[0] < 0 && values.length > 1;
  return { line: lineFor([added, ...values]), fromToday: holdsOutlay ? fromToday : undefined };
}

/** The flows may be one list, or the arguments themselves. */
function irrReading(call: Call): FormulaReading {
  const list = listArgument(call, "values", 0);
  return { line: `/irr ${flowList((list.length === 1 ? call.given : list).map(evaluateNumber))}` };
}

function mirrReading(call: Call): FormulaReading {
  const flows = flowList(listArgument(call, "values", 0).map(evaluateNumber));
  const [finance, reinvest] = [argument(call, "finance_rate", 1), argument(call, "reinvest_rate", 2)].map((node) =>
    percentWords(node ? evaluateNumber(node) : Number.NaN),
  );
  return { line: `/irr ${flows} finance=${finance} reinvest=${reinvest}` };
}

/** Reads XNPV and XIRR. As in a spreadsheet, no date may come before the first. */
function datedReading(
  call: Call,
  { rate, perYear }: NominalRate,
  typed: string,
  choices: Choices,
): FormulaReading | undefined {
  const place = call.name === "xnpv" ? 1 : 0;
  const values = listArgument(call, "values", place).map(evaluateNumber);
  const days = listArgument(call, "dates", place + 1).map((node) => evaluateDay(node, choices, typed) ?? Number.NaN);
  if (days.length !== values.length || !days.every((day) => day >= days[0] && Math.abs(day) < 2e6)) return undefined;
  const dated = values.map((value, index) => `${isoFromDay(days[index])}:${amountWords(value)}`).join(" ");
  return { line: call.name === "xnpv" ? `/npv ${dated} @${percentWords(rate / perYear)}` : `/irr ${dated}` };
}

/** One term of a sum: an amount that falls in each of the periods `first` to `last`. */
interface Discounted {
  amount: number;
  first: number;
  last: number;
  /** One plus the rate, or the rate's name if it is unknown. Undefined for an amount that is not discounted. */
  base?: number | string;
}

/** Reads `-1000 + 300/1.1 + 400/1.1^2` as an NPV, or the same sum with `(1+r)` as an IRR. */
function sumReading(terms: readonly Term[]): FormulaReading | undefined {
  const flows: number[] = [];
  const bases = new Set<number | string>();
  for (const { sign, node } of terms) {
    const term = annuityTerm(node) ?? singleTerm(node);
    if (!term) return undefined;
    if (term.base !== undefined) bases.add(term.base);
    for (let period = term.first; period <= term.last; period++)
      flows[period] = (flows[period] ?? 0) + sign * term.amount;
  }
  if (bases.size !== 1) return undefined;
  const [base] = bases;
  const words = flowList(Array.from(flows, (value = 0) => value));
  if (typeof base === "string") return { line: `/irr ${words}` };
  return base > 1 && base < 2 ? { line: `/npv ${words} @${percentWords(Number((base - 1).toFixed(13)))}` } : undefined;
}

/** Reads `400`, `400/1.1`, `400/1.1^2` or `400/(1+r)^2`. */
function singleTerm(node: Formula): Discounted | undefined {
  const [operator, top, bottom] = splitOperation(node);
  if (operator !== "/") return { amount: evaluateNumber(node), first: 0, last: 0 };
  const [inner, powerBase, exponent] = splitOperation(bottom);
  const [factor, period] = inner === "^" ? [powerBase, evaluateNumber(exponent)] : [bottom, 1];
  const [adds, one, rate] = splitOperation(factor);
  const base = adds === "+" && rate.kind === "name" && evaluateNumber(one) === 1 ? rate.name : evaluateNumber(factor);
  if (!Number.isInteger(period) || period < 0 || period > MOST_PERIODS) return undefined;
  return { amount: evaluateNumber(top), first: period, last: period, base };
}

/** A term that holds `1 - 1.08^-6` is an annuity. Its payment is worked back from the term's value. */
function annuityTerm(node: Formula): Discounted | undefined {
  const isOneLess = ([operator, first, second]: ReturnType<typeof splitOperation>): boolean =>
    operator === "-" && second !== undefined && evaluateNumber(first) === 1;
  const difference = spreadsheetFormulaNodes(node).find((part) => isOneLess(splitOperation(part)));
  const power = difference && spreadsheetFormulaNodes(difference).find((part) => splitOperation(part)[0] === "^");
  const [base, exponent] = power ? formulaOperands(power).map(evaluateNumber) : [];
  const periods = Math.abs(exponent);
  if (!Number.isInteger(periods) || periods > MOST_PERIODS) return undefined;
  const payment = (evaluateNumber(node) * (base - 1)) / (1 - base ** -periods);
  return { amount: Number(payment.toPrecision(11)), first: 1, last: periods, base };
}
