/** Brackets that hold names. Our reader takes the names and figures, and mathjs parses what is between them. */

import type { FunctionNode, MathNode, OperatorNode, ParenthesisNode, SymbolNode } from "mathjs";
import { CURRENCY_MARK, currencyOf } from "../../lexicon/currencies.js";
import type { Span } from "../../request/offer.js";
import type { Refusal } from "../../request/refusal.js";
import { type Formula, FUNCTIONS, type FunctionName } from "../../request/statements.js";
import { quote } from "../../text/words.js";
import { UNCLEAR_COMMA } from "./arguments.js";
import { loadMathjs, spendArithmetic } from "./arithmetic.js";
import type { Cursor } from "./cursor.js";
import type { TypedFigure } from "./figure.js";
import type { Sense } from "./number.js";
import { quantityOf } from "./quantity.js";

type FigureReader = (cursor: Cursor, sense: Sense, inFormula: boolean) => TypedFigure[] | undefined;

const OPERATORS = { add: "+", subtract: "-", multiply: "*", divide: "/", pow: "^", unaryMinus: "negate" } as const;
const NAME = /[\p{L}_][\p{L}\d_]*/uy;
const SIGN = /[-+*/^()÷|]|x(?![\p{L}_])/iuy;
const FIGURE_START = new RegExp(
  `[\\d.?]|(?:lognormal|chance) ?\\(|[a-z]{0,3} ?${CURRENCY_MARK.source}|[A-Z]{3} ?\\d`,
  "iy",
);
const ALLOWED = "A formula takes figures, names, + - * / ^, and min, max, round and prev.";

/** Whether the brackets need more than arithmetic. Scales and currencies are part of a number. */
export function holdsNames(cursor: Cursor, { start, end }: Span): boolean {
  const inside = cursor.text.slice(start, end);
  if (/\?|\.\.|…/.test(inside)) return true;
  return [...inside.matchAll(/(\d ?)?([\p{L}_]+)(?=( ?\d|\$)?)/gu)].some(
    ([, digit, word, following]) =>
      digit === undefined && !/^x$/i.test(word) && !(following && (following === "$" || currencyOf(word))),
  );
}

/** It leaves the cursor after the brackets. */
export function readFormula(cursor: Cursor, span: Span, readFigures: FigureReader): Formula {
  const leaves: Formula[] = [];
  const pieces: string[] = [];
  const leaf = (formula: Formula): number => pieces.push(`v${leaves.push(formula) - 1}`);
  cursor.at = span.start;
  while (cursor.at < span.end && cursor.take(/ */y)) {
    const start = cursor.at;
    const sign = cursor.take(SIGN)?.[0];
    const figures = !sign && cursor.peek(FIGURE_START) && readFigures(cursor, "amount", true);
    if (sign) pieces.push({ x: "*", X: "*", "÷": "/", "|": "," }[sign] ?? sign);
    else if (figures) leaf(figureLeaf(cursor, figures, { start, end: cursor.at }));
    else {
      const name = cursor.take(NAME)?.[0].toLowerCase();
      const isCall = name !== undefined && cursor.peek(/ *\(/y) !== null;
      if (isCall && Object.hasOwn(FUNCTIONS, name)) pieces.push(name);
      else if (name && !isCall) leaf({ name });
      else if (cursor.text[start] === UNCLEAR_COMMA) {
        const cause =
          "has a comma that may group thousands, or part two figures. Put a space after each comma that parts them.";
        throw cursor.refuse("ambiguous-arithmetic", span, cause);
      } else throw cursor.refuse("bad-arithmetic", span, `holds ${quote(name ?? cursor.source[start])}. ${ALLOWED}`);
    }
  }
  spendArithmetic(cursor, span, pieces.length);
  const incomplete = (): Refusal => cursor.refuse("bad-arithmetic", span, `is not a complete formula. ${ALLOWED}`);
  const convert = (node: MathNode): Formula => {
    if (node.type === "ParenthesisNode") return convert((node as ParenthesisNode).content);
    if (node.type === "SymbolNode") return leaves[Number((node as SymbolNode).name.slice(1))] ?? raise(incomplete());
    if (node.type === "FunctionNode")
      return callOf(cursor, span, (node as FunctionNode).fn.name, (node as FunctionNode).args.map(convert));
    const { fn, args, implicit } = node as OperatorNode;
    if (fn === "unaryPlus") return convert(args[0]);
    if (implicit || !Object.hasOwn(OPERATORS, fn)) throw incomplete();
    return { operator: OPERATORS[fn as keyof typeof OPERATORS], operands: args.map(convert) };
  };
  try {
    return convert(loadMathjs().parse(pieces.join(" ")));
  } catch (error) {
    throw error instanceof SyntaxError ? incomplete() : error;
  }
}

function raise(refusal: Refusal): never {
  throw refusal;
}

function figureLeaf(cursor: Cursor, figures: readonly TypedFigure[], span: Span): Formula {
  const percent = figures.some((figure) => figure.percent);
  return {
    figure: quantityOf(cursor, figures, { unit: percent ? "rate" : "amount" }, span),
    ...(percent && { percent }),
  };
}

function callOf(cursor: Cursor, span: Span, name: string, operands: Formula[]): Formula {
  if (!Object.hasOwn(FUNCTIONS, name))
    throw cursor.refuse("bad-arithmetic", span, "lacks a sign before a bracket. Write * to multiply.");
  const operator = name as FunctionName;
  const [fewest, most] = FUNCTIONS[operator];
  if (operands.length < fewest || operands.length > most || (operator === "prev" && !("name" in operands[0]))) {
    const example = {
      min: "min(units, 30k)",
      max: "max(profit, 0)",
      round: "round(staff, 0)",
      prev: "prev(users, 100)",
    }[operator];
    throw cursor.refuse("bad-arithmetic", span, `does not give \`${name}\` what it takes. Write it as \`${example}\`.`);
  }
  return { operator, operands };
}
