/** A pasted formula as a tree. mathjs parses it, and only numbers, lists and dates are ever worked out. */
import type {
  ArrayNode,
  AssignmentNode,
  ConstantNode,
  FunctionNode,
  MathNode,
  OperatorNode,
  ParenthesisNode,
  SymbolNode,
} from "mathjs";
import { dayFromIso, dayNumber, EPOCH_1900 } from "../../finance/calendar.js";
import { loadMathjs } from "../../language/scan/arithmetic.js";
import { DateReader } from "../../lexicon/prose/dates.js";
import { LIMITS } from "../../request/limits.js";
import type { Choices } from "../choices.js";
import { cursorOn } from "../words/index.js";

const OPERATIONS: Readonly<Record<string, (left: number, right: number) => number>> = {
  add: (left, right) => left + right,
  subtract: (left, right) => left - right,
  multiply: (left, right) => left * right,
  divide: (left, right) => left / right,
  pow: (left, right) => left ** right,
  unaryMinus: (only) => 0 - only,
  unaryPlus: (only) => only,
};

/** Undefined where it is no formula. */
export function treeOf(typed: string): MathNode | undefined {
  let text = typed
    .replace(/[“”']/g, '"')
    .replace(/\*\*/g, "^")
    .replace(/[$€£₹]|(?<=\d)_(?=\d)/g, "");
  // Where semicolons part the arguments, a comma is a decimal mark.
  if (text.replace(/\{[^{}]*\}/g, "").includes(";"))
    text = text.replace(/(?<=\d)\.(?=\d{3}\b)(?=[^"]*(?:"[^"]*"[^"]*)*$)/g, "").replace(/(?<=\d),(?=\d)/g, ".");
  else if (text.includes(", ") || !/[a-z]\(/i.test(text))
    text = text.replace(/(?<=(?<![\d.])[1-9]\d{0,2}(?:,\d{3})*),(?=\d{3}(?!\d))/g, "");
  text = text
    .replace(/(?<=(?<![\d.])[1-9]\d{0,2}),(?=0\d\d(?!\d))/g, "")
    .replace(/(?<=\d)([km])\b/gi, (scale) => (/k/i.test(scale) ? "e3" : "e6"))
    .replace(/([\d.]+) ?%/g, "$1e-2")
    .replace(/[;\\]/g, ",")
    .replace(/,\s*(?=,)/g, ",0")
    .replaceAll("{", "[")
    .replaceAll("}", "]");
  let depth = 0;
  for (const [mark] of text.matchAll(/[()[\]]/g)) {
    depth += "([".includes(mark) ? 1 : -1;
    if (depth > LIMITS.bracketDepth) return undefined;
  }
  try {
    return loadMathjs().parse(text);
  } catch {
    return undefined;
  }
}

export function bare(node: MathNode): MathNode {
  return node.type === "ParenthesisNode" ? bare((node as ParenthesisNode).content) : node;
}

/** With its operator's name, such as "divide". */
export function operationOf(node: MathNode): [operator: string, ...operands: MathNode[]] {
  const inner = bare(node);
  return inner.type === "OperatorNode" ? [(inner as OperatorNode).fn, ...(inner as OperatorNode).args] : [""];
}

/** The name is in lower case, without any `np.` before it. An argument may be given by name. */
export function callOf(node: MathNode): { name: string; given: MathNode[]; named: Map<string, MathNode> } | undefined {
  const inner = bare(node);
  if (inner.type !== "FunctionNode") return undefined;
  const { fn, args } = inner as FunctionNode;
  const pairs = args.flatMap((each) =>
    each.type === "AssignmentNode" ? [[(each as AssignmentNode).name, (each as AssignmentNode).value] as const] : [],
  );
  return {
    name: String(fn.name).toLowerCase(),
    given: args.filter(({ type }) => type !== "AssignmentNode"),
    named: new Map(pairs),
  };
}

/** NaN for anything but arithmetic. */
export function numberOf(node: MathNode): number {
  const inner = bare(node);
  if (inner.type === "ConstantNode")
    return typeof (inner as ConstantNode).value === "string" ? Number.NaN : Number((inner as ConstantNode).value);
  const [operator, ...operands] = operationOf(inner);
  const [left, right] = operands.map(numberOf);
  return Object.hasOwn(OPERATIONS, operator) ? OPERATIONS[operator](left, right) : Number.NaN;
}

/** The members of a list, as Python may build one. Anything else is a list of one. */
export function itemsOf(node: MathNode): MathNode[] {
  const inner = bare(node);
  if (inner.type === "ArrayNode") return (inner as ArrayNode).items.flatMap(itemsOf);
  const call = callOf(inner);
  if (call?.name === "array") return call.given.flatMap(itemsOf);
  const [operator, left, right] = operationOf(inner);
  if (!inner.toString().startsWith("[")) return [inner];
  if (operator === "add") return [...itemsOf(left), ...itemsOf(right)];
  const times = operator === "multiply" ? numberOf(right) : 0;
  return Number.isInteger(times) && times > 0 && times * itemsOf(left).length <= LIMITS.flows
    ? Array.from({ length: times }, () => itemsOf(left)).flat()
    : [inner];
}

/** Days since 1970, from `DATE()`, text or a serial number. */
export function dayOf(node: MathNode, choices: Choices, allText: string): number | undefined {
  const call = callOf(node);
  const [year, month, day] = call?.given.map(numberOf) ?? [];
  if (call) return call.name === "datevalue" ? dayOf(call.given[0], choices, allText) : dayNumber(year, month, day);
  const { value } = bare(node) as ConstantNode<string>;
  if (typeof value !== "string") return Number.isInteger(numberOf(node)) ? numberOf(node) + EPOCH_1900 : undefined;
  return dayFromIso(new DateReader(cursorOn(`${value} ${allText}`), choices).read() ?? "");
}

export function symbolOf(node: MathNode): string | undefined {
  return bare(node).type === "SymbolNode" ? (bare(node) as SymbolNode).name : undefined;
}

/** The terms of a sum, each with its sign. */
export function termsOf(tree: MathNode): { sign: number; node: MathNode }[] {
  const terms: ReturnType<typeof termsOf> = [];
  for (const waiting = [{ sign: 1, node: tree }]; waiting.length > 0; ) {
    const { sign, node } = waiting.pop() ?? waiting[0];
    const [operator, left, right] = operationOf(node);
    if (operator === "add" || operator === "subtract")
      waiting.push({ sign: operator === "add" ? sign : -sign, node: right }, { sign, node: left });
    else if (operator === "unaryMinus" || operator === "unaryPlus")
      waiting.push({ sign: operator === "unaryPlus" ? sign : -sign, node: left });
    else terms.push({ sign, node });
  }
  return terms;
}
