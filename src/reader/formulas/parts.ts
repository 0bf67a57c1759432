/** Takes a pasted formula apart into terms, calls and arguments. The workbook engine parses and evaluates them. */
import { dayFromIso, dayNumber, EPOCH_1900 } from "../../finance/calendar.js";
import { constantValue } from "../../formulas/constant.js";
import { functionCalled } from "../../formulas/functions/all-functions.js";
import {
  cannotCompute,
  type Formula,
  formulaOperands,
  parseFormula,
  spreadsheetFormulaNodes,
} from "../../formulas/parse.js";
import { ERRORS, Grid, toGrid, type Value } from "../../formulas/values.js";
import { DateReader } from "../../lexicon/prose/dates.js";
import { LIMITS } from "../../request/limits.js";
import type { Choices } from "../choices.js";
import { cursorOn } from "../words.js";
import { asSpreadsheetFormula, isFinanceFunction, LIST } from "./rewrite.js";

export interface Term {
  sign: number;
  node: Formula;
}

export interface Call {
  /** In lower case, without any `np.` before it. */
  name: string;
  given: Formula[];
  named: Map<string, Formula>;
}

/** The evaluation budget for one argument. A message is read on the spot, so it gets far less than a workbook. */
const MOST_STEPS = 20_000;

/** Throws a Refusal if the text is not a formula. */
export function parsePasted(typed: string): Formula {
  const text = asSpreadsheetFormula(typed);
  if (text === undefined) throw cannotCompute("has a formula that I cannot read");
  return parseFormula(text, (reference) => {
    if (reference.kind !== "name") throw cannotCompute("refers to cells");
    return { kind: "name", name: reference.name.replace(/^_/, "") };
  });
}

/** Splits an operation for destructuring. Any other node gives an empty operator and no operands. */
export function splitOperation(node: Formula): [operator: string, ...operands: Formula[]] {
  return node.kind === "operation" ? [node.operator, ...node.operands] : [""];
}

/** An argument that is given by name, `rate=0.1`, has been parsed as a comparison. */
function callIn(node: Formula): Call | undefined {
  if (node.kind !== "call") return undefined;
  const call: Call = { name: node.name.toLowerCase().replace(/.*\./, ""), given: [], named: new Map() };
  for (const operand of node.operands) {
    const [operator, key, value] = splitOperation(operand);
    if (operator === "=" && key.kind === "name") call.named.set(key.name, value);
    else call.given.push(operand);
  }
  return call;
}

export function financeCallIn(node: Formula): Call | undefined {
  const call = callIn(node);
  return call && isFinanceFunction(call.name) ? call : undefined;
}

/** A cache, because a list may repeat one item thousands of times. */
const evaluated = new WeakMap<Formula, Value>();

/** An unknown name gives an error even inside IFERROR. Throws a Refusal for an unknown function, or too much work. */
function evaluate(node: Formula): Value {
  if (node.kind === "constant") return node.value;
  if (!evaluated.has(node))
    evaluated.set(
      node,
      spreadsheetFormulaNodes(node).some(({ kind }) => kind === "name") ? ERRORS.name : constantValue(node, MOST_STEPS),
    );
  return evaluated.get(node) ?? 0;
}

/** Returns NaN unless the node evaluates to a single number. */
export function evaluateNumber(node: Formula): number {
  const values = toGrid(evaluate(node));
  const value = values.at(0, 0);
  return values.size === 1 && typeof value === "number" ? value : Number.NaN;
}

/** Whether payments fall at the start of each period, from Excel's `type` or NumPy's `when`. Undefined if unclear. */
export function isDue(type: Formula | undefined): boolean | undefined {
  if (!type) return false;
  const value = type.kind === "name" ? type.name : evaluate(type);
  if (typeof value === "string") return /begin|true/i.test(value);
  return typeof value === "number" || typeof value === "boolean" ? Number(value) !== 0 : undefined;
}

function isPythonList(node: Formula): boolean {
  if (node.kind === "operation") return isPythonList(node.operands[0]);
  return node.kind === "call" && node.name === LIST;
}

/** The members of a list or an array. Anything else is a list of one. */
function listItems(node: Formula): Formula[] {
  const isRow = (each: Formula): boolean => each.kind === "call" && [LIST, "HSTACK"].includes(each.name);
  if (isRow(node) || (callIn(node)?.name === "vstack" && formulaOperands(node).every(isRow)))
    return flattenLists(formulaOperands(node));
  if (isPythonList(node)) return listBuiltBy(node);
  // A call that no spreadsheet knows may be one of Python's dates.
  const value = isWrittenDate(node) ? null : evaluate(node);
  return value instanceof Grid ? value.list().map((each) => ({ kind: "constant", value: each })) : [node];
}

/** Flattens the nodes into one list. Throws a Refusal if it has more flows than a line may hold. */
export function flattenLists(nodes: readonly Formula[]): Formula[] {
  const items: Formula[] = [];
  for (const node of nodes) {
    for (const item of listItems(node)) items.push(item);
    if (items.length > LIMITS.flows) throw cannotCompute("has a list that is too long");
  }
  return items;
}

/** Python joins lists with `+`, and repeats one with `*`. */
function listBuiltBy(node: Formula): Formula[] {
  const [operator, left, right] = splitOperation(node);
  if (operator === "+") return flattenLists([left, right]);
  const [items, times] = operator === "*" ? [listItems(left), evaluateNumber(right)] : [[], 0];
  const isValid = Number.isInteger(times) && times > 0 && times * Math.max(items.length, 1) <= LIMITS.flows;
  return isValid ? Array.from({ length: times }, () => items).flat() : [{ kind: "constant", value: ERRORS.value }];
}

/** Such as `DATEVALUE("1 Jan 2026")` or `datetime.date(2026, 1, 1)`. */
function isWrittenDate(node: Formula): boolean {
  return node.kind === "call" && /date|time/i.test(node.name) && !functionCalled(node.name);
}

/** Days since 1970, from text, a serial number or a function that gives one. */
export function evaluateDay(node: Formula, choices: Choices, allText: string): number | undefined {
  if (isWrittenDate(node)) {
    const { name, given } = callIn(node) as Call;
    if (name === "datevalue") return given[0] && evaluateDay(given[0], choices, allText);
    const [year, month, day] = given.map(evaluateNumber);
    return dayNumber(year, month, day);
  }
  const value = evaluate(node);
  if (typeof value !== "string")
    return Number.isInteger(evaluateNumber(node)) ? evaluateNumber(node) + EPOCH_1900 : undefined;
  return dayFromIso(new DateReader(cursorOn(`${value} ${allText}`), choices).read() ?? "");
}

/** The terms of a sum, each with its sign. */
export function signedTerms(node: Formula, sign = 1): Term[] {
  const [operator, left, right] = splitOperation(node);
  if (operator !== "+" && operator !== "-") return [{ sign, node }];
  const lastSign = operator === "+" ? sign : -sign;
  return right ? [...signedTerms(left, sign), ...signedTerms(right, lastSign)] : signedTerms(left, lastSign);
}
