/** Reads a formula in brackets, such as `(units*price)`. We read the names and figures, and mathjs parses the rest. */

import type { FunctionNode, MathNode, OperatorNode, ParenthesisNode, SymbolNode } from "mathjs";
import { CURRENCY_MARK, namedCurrency } from "../../lexicon/currencies.js";
import type { Span } from "../../request/offer.js";
import type { Refusal } from "../../request/refusal.js";
import { type Formula, FUNCTIONS, type FunctionName } from "../../request/request.js";
import { quote } from "../../text/words.js";
import { UNCLEAR_COMMA } from "./arguments.js";
import { loadMathjs, OPERATOR_SPELLINGS, spendArithmetic } from "./arithmetic.js";
import type { Cursor } from "./cursor.js";
import type { Sense } from "./number.js";
import { quantityFromFigures } from "./quantity.js";
import type { TypedFigure } from "./tokens.js";

/** `readFigures` is passed in, because figures and formulas can each contain the other. */
type FigureReader = (cursor: Cursor, sense: Sense, inFormula: boolean) => TypedFigure[] | undefined;

/** An operator, bracket or function name as mathjs spells it, or else a name or figure that we have read. */
type Piece = string | Formula;

const EXAMPLE_CALLS = {
  min: "min(units, 30k)",
  max: "max(profit, 0)",
  round: "round(staff, 0)",
  prev: "prev(users, 100)",
};
const OPERATORS = { add: "+", subtract: "-", multiply: "*", divide: "/", pow: "^", unaryMinus: "negate" } as const;
const NAME = /[\p{L}_][\p{L}\d_]*/uy;
const SIGN = /[-+*/^()÷|]|x(?![\p{L}_])/iuy;
const FIGURE_START = new RegExp(
  `[\\d.?]|(?:lognormal|chance) ?\\(|[a-z]{0,3} ?${CURRENCY_MARK.source}|[A-Z]{3} ?\\d`,
  "iy",
);
const ALLOWED = "A formula takes figures, names, + - * / ^, and min, max, round and prev.";

/** Whether the brackets hold a name, a range or a `?`, and so are a formula. A scale or a currency is not a name. */
export function holdsNames(cursor: Cursor, { start, end }: Span): boolean {
  const inside = cursor.text.slice(start, end);
  if (/\?|\.\.|…/.test(inside)) return true;
  return [...inside.matchAll(/(\d ?)?([\p{L}_]+)(?=( ?\d|\$)?)/gu)].some(
    ([, digit, word, following]) =>
      digit === undefined && !/^x$/i.test(word) && !(following && (following === "$" || namedCurrency(word))),
  );
}

/** Reads the brackets at `span`, and leaves the cursor after them. */
export function readFormula(cursor: Cursor, span: Span, readFigures: FigureReader): Formula {
  const pieces: Piece[] = [];
  cursor.at = span.start;
  while (cursor.at < span.end && cursor.take(/ */y)) pieces.push(readPiece(cursor, span, readFigures));
  spendArithmetic(cursor, span, pieces.length);
  return parsePieces(cursor, span, pieces);
}

function readPiece(cursor: Cursor, span: Span, readFigures: FigureReader): Piece {
  const start = cursor.at;
  const sign = cursor.take(SIGN)?.[0];
  if (sign) return OPERATOR_SPELLINGS[sign] ?? sign;
  const figures = cursor.peek(FIGURE_START) && readFigures(cursor, "amount", true);
  if (figures) return figureLeaf(cursor, figures, { start, end: cursor.at });
  const name = cursor.take(NAME)?.[0].toLowerCase();
  if (name && !cursor.peek(/ *\(/y)) return { name };
  if (name && Object.hasOwn(FUNCTIONS, name)) return name;
  if (cursor.text[start] === UNCLEAR_COMMA) {
    const cause =
      "has a comma that may group thousands, or part two figures. Put a space after each comma that parts them.";
    throw cursor.refuse("ambiguous-arithmetic", span, cause);
  }
  throw cursor.refuse("bad-arithmetic", span, `holds ${quote(name ?? cursor.source[start])}. ${ALLOWED}`);
}

/** mathjs sees each name or figure only as a symbol, `v3`, whose number is the index of its piece. */
function parsePieces(cursor: Cursor, span: Span, pieces: readonly Piece[]): Formula {
  const incomplete = (): Refusal => cursor.refuse("bad-arithmetic", span, `is not a complete formula. ${ALLOWED}`);
  const convert = (node: MathNode): Formula => {
    if (node.type === "ParenthesisNode") return convert((node as ParenthesisNode).content);
    if (node.type === "SymbolNode") {
      const leaf = pieces[Number((node as SymbolNode).name.slice(1))];
      if (typeof leaf !== "object") throw incomplete();
      return leaf;
    }
    if (node.type === "FunctionNode")
      return checkedCall(cursor, span, (node as FunctionNode).fn.name, (node as FunctionNode).args.map(convert));
    const { fn, args, implicit } = node as OperatorNode;
    if (fn === "unaryPlus") return convert(args[0]);
    if (implicit || !Object.hasOwn(OPERATORS, fn)) throw incomplete();
    return { operator: OPERATORS[fn as keyof typeof OPERATORS], operands: args.map(convert) };
  };
  const expression = pieces.map((piece, index) => (typeof piece === "string" ? piece : `v${index}`)).join(" ");
  try {
    return convert(loadMathjs().parse(expression));
  } catch (error) {
    throw error instanceof SyntaxError ? incomplete() : error;
  }
}

function figureLeaf(cursor: Cursor, figures: readonly TypedFigure[], span: Span): Formula {
  const percent = figures.some((figure) => figure.percent);
  return {
    figure: quantityFromFigures(cursor, figures, { unit: percent ? "rate" : "amount" }, span),
    ...(percent && { percent }),
  };
}

function checkedCall(cursor: Cursor, span: Span, name: string, operands: Formula[]): Formula {
  if (!Object.hasOwn(FUNCTIONS, name))
    throw cursor.refuse("bad-arithmetic", span, "lacks a sign before a bracket. Write * to multiply.");
  const operator = name as FunctionName;
  const [fewest, most] = FUNCTIONS[operator];
  if (operands.length < fewest || operands.length > most || (operator === "prev" && !("name" in operands[0]))) {
    const example = EXAMPLE_CALLS[operator];
    throw cursor.refuse("bad-arithmetic", span, `does not give \`${name}\` what it takes. Write it as \`${example}\`.`);
  }
  return { operator, operands };
}
