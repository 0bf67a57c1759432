/** A spreadsheet's or NumPy's finance function, or a sum of discounted amounts, as the line that gives the same figure. */

import { isoFromDay } from "../../finance/calendar.js";
import { sum } from "../../finance/decimal.js";
import { type Formula, operandsOf, partsOf } from "../../formulas/parse.js";
import { attempt, Refusal } from "../../request/refusal.js";
import { spaced } from "../../text/words.js";
import type { Choices } from "../choices.js";
import { amountWords, percentWords, periodLasting } from "../line-words.js";
import { signedAmount, type TimeValue, timeValueLine } from "../time-value.js";
import {
  dayOf,
  financeCallIn,
  isDue,
  itemsOfAll,
  numberOf,
  operationOf,
  parsePasted,
  type Term,
  termsOf,
} from "./parts.js";

export interface FormulaReading {
  line: string;
  /** The line that starts today, where the outlay stands inside `NPV()`. */
  fromToday?: string;
}

/** The arguments of each function that solves the time-value equation, in order. It solves for the one that is missing. */
const SOLVERS: Readonly<Record<string, readonly string[]>> = {
  pv: ["rate", "nper", "pmt", "fv"],
  fv: ["rate", "nper", "pmt", "pv"],
  pmt: ["rate", "nper", "pv", "fv"],
  rate: ["nper", "pmt", "pv", "fv"],
  nper: ["rate", "pmt", "pv", "fv"],
};
const CALL = /\b(?:x?npv|x?irr|mirr|pv|fv|pmt|rate|nper)\(/i;
const DISCOUNTED = /[\d)km] ?\/ ?\(? ?1(?:[.,]\d| ?\+)|\(1 ?- ?\(?1/i;
const ONLY_A_CALL = new RegExp(`^= *-?${CALL.source}.*\\)$`, "is");
const LONGEST = 5000;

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
  // With words around it, what the engine cannot work out may still be read as a sentence.
  if (!ONLY_A_CALL.test(typed)) return undefined;
  throw new Refusal("bad-formula", "I cannot work that formula out. Check its arguments, or say it in words.");
}

function treeReading(tree: Formula, typed: string, choices: Choices): FormulaReading | undefined {
  if (!partsOf(tree).some(financeCallIn)) return sumReading(termsOf(tree));
  // `RATE(…)*12` is a nominal rate.
  const [operator, call, times] = operationOf(tree);
  const perYear = operator === "*" && financeCallIn(call)?.name === "rate" ? numberOf(times) : 1;
  const terms = termsOf(perYear === 1 ? tree : call);
  const calls = terms.filter(({ node }) => financeCallIn(node));
  if (calls.length !== 1) return undefined;
  const added = sum(terms.map((term) => (term === calls[0] ? 0 : term.sign * numberOf(term.node))));
  return callReading(calls[0], added, typed, choices, perYear);
}

/** `6%/12` is a nominal rate for monthly periods. */
function rateOf(node: Formula | undefined): { rate?: number; perYear: number } {
  const [operator, top, bottom] = node ? operationOf(node) : [""];
  const perYear = operator === "/" && bottom ? numberOf(bottom) : 1;
  return perYear > 1 && periodLasting(12 / perYear) && top
    ? { rate: numberOf(top), perYear }
    : { rate: node && numberOf(node), perYear: 1 };
}

/** `added` is what the formula adds to the function's result. */
function callReading(
  { sign, node }: Term,
  added: number,
  typed: string,
  choices: Choices,
  timesAYear: number,
): FormulaReading | undefined {
  const { name = "", given = [], named } = financeCallIn(node) ?? {};
  const argument = (key: string, place: number): Formula | undefined => named?.get(key) ?? given[place];
  const listAt = (key: string, place: number): Formula[] => itemsOfAll([argument(key, place) ?? []].flat());
  const flowsOf = (values: readonly number[]): string =>
    values.map((value, at) => (at === 0 ? signedAmount(value) : amountWords(value))).join(" ");
  const { rate = Number.NaN, perYear } = rateOf(name.endsWith("irr") ? undefined : argument("rate", 0));
  const at = spaced([perYear > 1 && periodLasting(12 / perYear), `@${percentWords(rate)}`, perYear > 1 && "apr"]);
  if (Object.hasOwn(SOLVERS, name)) {
    const keys = SOLVERS[name];
    const figureOf = (key: string): number | undefined => {
      const found = argument(key, keys.indexOf(key));
      return key === name ? undefined : found ? numberOf(found) * (key === "nper" ? 1 : sign) : 0;
    };
    const due = isDue(argument("when", 4));
    if (due === undefined) return undefined;
    const figures: TimeValue = {
      ...(name === "rate" ? { perYear: timesAYear } : { rate, perYear }),
      periods: figureOf("nper"),
      present: figureOf("pv"),
      payment: figureOf("pmt"),
      future: figureOf("fv"),
      due,
    };
    if (figures.perYear === 1) choices.remarks.push("The formula counts in periods, and each is shown here as a year.");
    const line =
      (added === 0 || name === "pv") && (sign > 0 || (name !== "rate" && name !== "nper")) && timeValueLine(figures);
    return line ? { line: line.replace(/^\/npv 0/, `/npv ${signedAmount(added)}`) } : undefined;
  }
  if (sign < 0 || (added !== 0 && name !== "npv")) return undefined;
  if (name === "npv") {
    const values = (named?.has("values") ? listAt("values", 1) : itemsOfAll(given.slice(1))).map(numberOf);
    if (values.length === 0) return undefined;
    const fromToday = `/npv ${flowsOf(values.with(0, values[0] + added))} ${at}`;
    if (/\[|\bnp|numpy/.test(typed.replace(/\bnpv/gi, ""))) return { line: fromToday };
    return {
      line: `/npv ${flowsOf([added, ...values])} ${at}`,
      fromToday: added === 0 && values[0] < 0 && values.length > 1 ? fromToday : undefined,
    };
  }
  const first = name === "xnpv" ? 1 : 0;
  const values = (name === "irr" && listAt("values", 0).length === 1 ? given : listAt("values", first)).map(numberOf);
  if (name === "irr") return { line: `/irr ${flowsOf(values)}` };
  if (name === "mirr") {
    const [finance, reinvest] = [argument("finance_rate", 1), argument("reinvest_rate", 2)].map((each) =>
      percentWords(each ? numberOf(each) : Number.NaN),
    );
    return { line: `/irr ${flowsOf(values)} finance=${finance} reinvest=${reinvest}` };
  }
  const days = listAt("dates", first + 1).map((each) => dayOf(each, choices, typed) ?? Number.NaN);
  if (days.length !== values.length || !days.every((day) => day >= days[0] && Math.abs(day) < 2e6)) return undefined;
  const dated = values.map((value, index) => `${isoFromDay(days[index])}:${amountWords(value)}`).join(" ");
  return { line: name === "xnpv" ? `/npv ${dated} @${percentWords(rate / perYear)}` : `/irr ${dated}` };
}

/** `-1000 + 300/1.1 + 400/1.1^2`, or with `(1+r)` for its IRR. */
function sumReading(terms: readonly Term[]): FormulaReading | undefined {
  const flows: number[] = [];
  const bases = new Set<number | string>();
  for (const { sign, node } of terms) {
    const annuity = annuityIn(node);
    if (annuity) {
      bases.add(annuity.base);
      const payment = (sign * numberOf(node) * (annuity.base - 1)) / (1 - annuity.base ** -annuity.periods);
      for (let period = 1; period <= annuity.periods; period++)
        flows[period] = (flows[period] ?? 0) + Number(payment.toPrecision(11));
      continue;
    }
    const [operator, top, bottom] = operationOf(node);
    const [inner, base, exponent] = operator === "/" ? operationOf(bottom) : [""];
    const [growth, period] =
      operator !== "/" ? [undefined, 0] : inner === "^" && base && exponent ? [base, numberOf(exponent)] : [bottom, 1];
    const [adds, one, rate] = growth ? operationOf(growth) : [""];
    if (growth) bases.add(adds === "+" && rate.kind === "name" && numberOf(one) === 1 ? rate.name : numberOf(growth));
    if (!Number.isInteger(period) || period < 0 || period > 1200) return undefined;
    flows[period] = (flows[period] ?? 0) + sign * numberOf(growth ? top : node);
  }
  const [base, another] = bases;
  if (base === undefined || another !== undefined || (typeof base === "number" && !(base > 1 && base < 2)))
    return undefined;
  const words = Array.from(flows, (value = 0, at) => (at === 0 ? signedAmount(value) : amountWords(value))).join(" ");
  return {
    line: typeof base === "string" ? `/irr ${words}` : `/npv ${words} @${percentWords(Number((base - 1).toFixed(13)))}`,
  };
}

/** Where a term holds `1 - 1.08^-6`, as an annuity's formula does. */
function annuityIn(term: Formula): { base: number; periods: number } | undefined {
  const isOneLess = ([operator, first, second]: ReturnType<typeof operationOf>): boolean =>
    operator === "-" && second !== undefined && numberOf(first) === 1;
  const difference = partsOf(term).find((part) => isOneLess(operationOf(part)));
  const power = difference && partsOf(difference).find((part) => operationOf(part)[0] === "^");
  const [base, exponent] = power ? operandsOf(power).map(numberOf) : [];
  return Number.isInteger(exponent) && Math.abs(exponent) <= 1200 ? { base, periods: Math.abs(exponent) } : undefined;
}
