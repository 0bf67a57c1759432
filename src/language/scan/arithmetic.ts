/** Evaluates arithmetic in brackets, such as `(12*4.5k)`. We read the numbers, and mathjs does the rest. */
import { createRequire } from "node:module";
import type { MathJsInstance, MathNode, OperatorNode } from "mathjs";
import { LIMITS } from "../../request/limits.js";
import type { Span } from "../../request/offer.js";
import { Refusal } from "../../request/refusal.js";
import { quote } from "../../text/words.js";
import type { Cursor } from "./cursor.js";
import { type PlainNumber, readCurrency, readNumber } from "./number.js";

const ALLOWED_NODES = new Set(["ConstantNode", "ParenthesisNode", "OperatorNode"]);
const ALLOWED_OPERATORS = new Set(["add", "subtract", "multiply", "divide", "pow", "unaryMinus", "unaryPlus"]);
/** The operators that mathjs spells differently. `|` is how `markArguments` marks a comma between arguments. */
export const OPERATOR_SPELLINGS: Readonly<Record<string, string>> = { x: "*", X: "*", "÷": "/", "|": "," };
const ALLOWED = "Arithmetic takes numbers, percentages and + - * / ^ only.";

/** A fractional power, computed to 40 digits, takes as long as this many numbers and operators. */
const POWER_STEPS = 100;
const FRACTIONAL_POWER = /\^ (?!\d+ [^^])/g;

let mathjs: MathJsInstance | undefined;

/** Loads mathjs on first use. Its one-file build loads several times faster than its modules do. */
export function loadMathjs(): MathJsInstance {
  if (!mathjs) {
    const shared: MathJsInstance = createRequire(import.meta.url)("mathjs/lib/browser/math.js");
    // Decimal arithmetic, so that (0.1 + 0.2) is 0.3.
    mathjs = (shared.create as (config: object) => MathJsInstance)({ number: "BigNumber", precision: 40 });
  }
  return mathjs;
}

/** Evaluates the brackets at `span`, and leaves the cursor after them. */
export function evaluateBrackets(cursor: Cursor, span: Span): number {
  const expression = plainExpression(cursor, span);
  const powers = expression.match(FRACTIONAL_POWER)?.length ?? 0;
  spendArithmetic(cursor, span, expression.split(" ").length + POWER_STEPS * powers);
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
  if (Number.isFinite(value)) return value;
  throw cursor.refuse(
    "bad-arithmetic",
    span,
    "has no value: it divides by zero, is too large, or is not a real number.",
  );
}

function isAllowed(node: MathNode): boolean {
  if (node.type !== "OperatorNode") return ALLOWED_NODES.has(node.type);
  const { fn, implicit } = node as OperatorNode;
  return ALLOWED_OPERATORS.has(fn) && !implicit;
}

/** Rewrites the brackets for mathjs: plain numbers and operators, with a space between each. */
function plainExpression(cursor: Cursor, span: Span): string {
  const pieces: (string | PlainNumber)[] = [];
  cursor.at = span.start;
  while (cursor.at < span.end && cursor.take(/ */y)) {
    const operator = cursor.take(/[-+*/^()÷]|x(?![a-z])/iy)?.[0];
    pieces.push(operator ? (OPERATOR_SPELLINGS[operator] ?? operator) : readOperand(cursor, span));
  }
  refuseAmbiguous(cursor, span, pieces);
  return pieces.map((piece) => (typeof piece === "string" ? piece : piece.value)).join(" ");
}

function readOperand(cursor: Cursor, brackets: Span): PlainNumber {
  const start = cursor.at;
  readCurrency(cursor, "before", start);
  const number = readNumber(cursor, "amount");
  if (!number) {
    const word = cursor.peek(/[a-z_]+|./isy)?.[0] ?? "";
    throw cursor.refuse("bad-arithmetic", brackets, `holds ${quote(word)}. ${ALLOWED}`);
  }
  readCurrency(cursor, "after", start);
  return number;
}

function refuseAmbiguous(cursor: Cursor, span: Span, pieces: readonly (string | PlainNumber)[]): void {
  // In the outline, a percentage is `%`, the number one is `1`, and any other number is `n`. So `1+5%` is allowed.
  const outline = pieces
    .map((piece) => {
      if (typeof piece === "string") return piece;
      if (piece.percent) return "%";
      return piece.value === 1 ? "1" : "n";
    })
    .join("");
  if (/[n)][+-]%[-+)]/.test(outline)) {
    const cause = "adds a percentage to an amount, which calculators and spreadsheets read differently.";
    throw cursor.refuse("ambiguous-arithmetic", span, `${cause} Multiply instead, as in \`(100k*(1+10%))\`.`);
  }
  if (/\([n1]\)/.test(outline)) {
    const cause =
      "has a lone amount in brackets, which could mean a negative. Use a minus sign, or drop those brackets.";
    throw cursor.refuse("ambiguous-arithmetic", span, cause);
  }
}

/** Counts work against the whole line's limit on arithmetic. */
export function spendArithmetic(cursor: Cursor, span: Span, steps: number): void {
  cursor.arithmeticSteps += steps;
  if (cursor.arithmeticSteps <= LIMITS.arithmeticSteps) return;
  const limit = `the limit of 200,000 steps, where a fractional power counts as ${POWER_STEPS}`;
  throw new Refusal("too-much-work", `The line's arithmetic is past ${limit}. Give the amounts as figures.`, { span });
}
