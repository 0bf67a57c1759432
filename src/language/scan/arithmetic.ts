/** Brackets that hold a sum. Our reader takes the numbers; mathjs parses and evaluates what is between them. */
import { createRequire } from "node:module";
import type { MathJsInstance, MathNode, OperatorNode } from "mathjs";
import { LIMITS } from "../../request/limits.js";
import type { Span } from "../../request/offer.js";
import { Refusal } from "../../request/refusal.js";
import { quote } from "../../text/words.js";
import type { Cursor } from "./cursor.js";
import { readCurrency, readNumber } from "./number.js";

const ALLOWED_NODES = new Set(["ConstantNode", "ParenthesisNode", "OperatorNode"]);
const ALLOWED_OPERATORS = new Set(["add", "subtract", "multiply", "divide", "pow", "unaryMinus", "unaryPlus"]);
const ALLOWED = "Arithmetic takes numbers, percentages and + - * / ^ only.";

/** To 40 digits, it takes as long as this many numbers and signs. */
const POWER_STEPS = 100;
const FRACTIONAL_POWER = /\^ (?!\d+ [^^])/g;

let mathjs: MathJsInstance | undefined;

/** Loaded on first use, from the one-file build, which loads several times faster than the modules do. */
export function loadMathjs(): MathJsInstance {
  if (!mathjs) {
    const shared: MathJsInstance = createRequire(import.meta.url)("mathjs/lib/browser/math.js");
    // Decimal arithmetic, so that (0.1 + 0.2) is 0.3.
    mathjs = (shared.create as (config: object) => MathJsInstance)({ number: "BigNumber", precision: 40 });
  }
  return mathjs;
}

/** The value of the brackets at `span`. It leaves the cursor after them. */
export function evaluateBrackets(cursor: Cursor, span: Span): number {
  const expression = plainExpression(cursor, span);
  spendArithmetic(
    cursor,
    span,
    expression.split(" ").length + POWER_STEPS * (expression.match(FRACTIONAL_POWER)?.length ?? 0),
  );
  const math = loadMathjs();
  let value: number;
  try {
    const tree = math.parse(expression);
    if (tree.filter((node) => !isAllowed(node)).length > 0) throw new SyntaxError();
    const result: unknown = tree.evaluate();
    value = math.isBigNumber(result) ? result.toNumber() : Number.NaN;
  } catch {
    throw cursor.refuse("bad-arithmetic", span, `is not a complete sum. ${ALLOWED}`);
  }
  if (!Number.isFinite(value)) {
    throw cursor.refuse(
      "bad-arithmetic",
      span,
      "has no value: it divides by zero, is too large, or is not a real number.",
    );
  }
  return value;
}

function isAllowed(node: MathNode): boolean {
  if (node.type !== "OperatorNode") return ALLOWED_NODES.has(node.type);
  const { fn, implicit } = node as OperatorNode;
  return ALLOWED_OPERATORS.has(fn) && !implicit;
}

function plainExpression(cursor: Cursor, span: Span): string {
  const pieces: string[] = [];
  // The same pieces by kind: % for a percentage, 1 for one, n for any other number.
  let shape = "";
  cursor.at = span.start;
  while (cursor.at < span.end) {
    const start = cursor.at;
    const operator = cursor
      .take(/[-+*/^()÷]|x(?![a-z])/iy)?.[0]
      .replace(/x/i, "*")
      .replace("÷", "/");
    if (operator) {
      pieces.push(operator);
      shape += operator;
    } else if (!cursor.take(/ +/y)) {
      readCurrency(cursor, "before", start);
      const number = readNumber(cursor, "amount");
      if (!number) {
        const word = cursor.peek(/[a-z_]+|./isy)?.[0] ?? "";
        throw cursor.refuse("bad-arithmetic", span, `holds ${quote(word)}. ${ALLOWED}`);
      }
      readCurrency(cursor, "after", start);
      pieces.push(String(number.value));
      shape += number.percent ? "%" : number.value === 1 ? "1" : "n";
    }
  }
  if (/[n)][+-]%[-+)]/.test(shape)) {
    const cause = "adds a percentage to an amount, which calculators and spreadsheets read differently.";
    throw cursor.refuse("ambiguous-arithmetic", span, `${cause} Multiply instead, as in \`(100k*(1+10%))\`.`);
  }
  if (/\([n1]\)/.test(shape)) {
    const cause =
      "has a lone amount in brackets, which could mean a negative. Use a minus sign, or drop those brackets.";
    throw cursor.refuse("ambiguous-arithmetic", span, cause);
  }
  return pieces.join(" ");
}

export function spendArithmetic(cursor: Cursor, span: Span, steps: number): void {
  cursor.arithmeticSteps += steps;
  if (cursor.arithmeticSteps <= LIMITS.arithmeticSteps) return;
  const limit = `the limit of 200,000 steps, where a fractional power counts as ${POWER_STEPS}`;
  throw new Refusal("too-much-work", `The line's arithmetic is past ${limit}. Give the amounts as figures.`, { span });
}
