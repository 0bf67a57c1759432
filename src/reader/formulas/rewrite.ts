/** Pasted text, which may be Python or a textbook's algebra, rewritten as a spreadsheet's formula. */
import { functionCalled } from "../../formulas/functions/all-functions.js";
import { LIMITS } from "../../request/limits.js";

/** A pattern for the functions that are turned into a line. Any other function is only evaluated. */
export const FINANCE_FUNCTIONS = "x?npv|x?irr|mirr|pv|fv|pmt|rate|nper";
const FINANCE_FUNCTION = new RegExp(`^(?:${FINANCE_FUNCTIONS})$`, "i");
/** A Python list becomes a call of this name, because `+` and `*` join and repeat a list, unlike an array. */
export const LIST = "LIST";

const THOUSANDS_MARK = /(?<=(?<![\d.])[1-9]\d{0,2}(?:,\d{3})*),(?=\d{3}(?!\d))/g;
/** Brackets, with up to three levels inside them. */
const BRACKETS = [1, 2, 3].reduce((inner) => `\\((?:[^()]|${inner})*\\)`, "\\([^()]*\\)");
const OPERAND = `(?:[\\d.]+(?:e-?\\d+)?|${BRACKETS})`;
const EXPONENT = ` *\\^ *-?${OPERAND}`;
const NEGATIVE_POWER = new RegExp(`(?<=(?:^|[-+*/^([{,;=]) *)- *(${OPERAND}${EXPONENT})`, "g");
const STACKED_POWER = new RegExp(`\\^ *(${OPERAND}${EXPONENT})`, "g");
const DIVISOR_OF_FACTORS = new RegExp(
  `/ *((?:${OPERAND}${EXPONENT}|${BRACKETS}|(?<=\\) */ *)[\\d.]+)(?: *(?:${BRACKETS}|(?<=\\) *)[\\d.]+)(?:${EXPONENT})?)+)`,
  "g",
);
/** The parser would take `10 000` or `1.2.3` for two arguments. */
const MISSING_OPERATOR =
  /[\p{L}\w.)"%]\s+[\p{L}\w.("]|[)%][\p{L}\w.("]|[\w.]"|"[\w.(]|\.\d*\.|\d(?!e[-+]?\d)[\p{L}_]|e[-+]?\d+[.e]/iu;
const CALLS = new RegExp(`(?<![\\w.])([a-z][\\w.]*)(?=(${BRACKETS}))`, "gi");

/** Returns undefined if the text cannot be a formula. */
export function asSpreadsheetFormula(typed: string): string | undefined {
  const text = withPlainNumbers(typed.replace(/[“”']/g, '"').replace(/\*\*/g, "^").replace(/#.*/g, ""));
  if (text === undefined || isTooDeep(text)) return undefined;
  // Quoted text is set aside, so that nothing below changes it.
  const quoted = text.match(/"[^"]*"/g) ?? [];
  const unquoted = text.replace(/"[^"]*"/g, '""');
  const formula = withMarkedNames(withListsAsCalls(withAlgebraSpeltOut(unquoted)));
  if (MISSING_OPERATOR.test(formula) || /\d\s+\d/.test(unquoted)) return undefined;
  return formula.replace(/""/g, () => quoted.shift() ?? "");
}

/** Rewrites numbers without currency signs, thousands marks, decimal commas, "k", "m" or "%". */
function withPlainNumbers(typed: string): string | undefined {
  let text = typed.replace(/[$€£₹]|(?<=\d)_(?=\d)/g, "");
  // If semicolons separate the arguments, a comma is a decimal mark.
  if (text.replace(/\{[^{}]*\}/g, "").includes(";"))
    text = text.replace(/(?<=\d)\.(?=\d{3}\b)(?=[^"]*(?:"[^"]*"[^"]*)*$)/g, "").replace(/(?<=\d),(?=\d)/g, ".");
  else if (text.includes(", ") || !/[a-z]\(/i.test(text)) {
    if (hasDoubtfulComma(text)) return undefined;
    text = text.replace(THOUSANDS_MARK, "");
  }
  return text
    .replace(/(?<=(?<![\d.])[1-9]\d{0,2}),(?=0\d\d(?!\d))/g, "")
    .replace(/(?<=\d)([km])\b/gi, (scale) => (/k/i.test(scale) ? "e3" : "e6"))
    .replace(/([\d.]+) ?%/g, "$1e-2");
}

/** `MAX(100,200)` may have one argument or two, however the commas around it are spaced. */
function hasDoubtfulComma(text: string): boolean {
  return [...text.matchAll(CALLS)].some(
    ([, name, given]) =>
      functionCalled(name.toUpperCase()) && !isFinanceFunction(name) && /\d,[1-9]\d\d(?!\d)/.test(given),
  );
}

export function isFinanceFunction(name: string): boolean {
  return FINANCE_FUNCTION.test(name);
}

function isTooDeep(text: string): boolean {
  let depth = 0;
  for (const [mark] of text.matchAll(/[()[\]{}]/g)) {
    depth += "([{".includes(mark) ? 1 : -1;
    if (depth > LIMITS.bracketDepth) return true;
  }
  return false;
}

/** A spreadsheet allows only plain values between braces, so an array becomes the calls that build it. */
function withListsAsCalls(text: string): string {
  return text
    .replace(/\{([^{}]*;[^{}]*)\}/g, (_, rows: string) => `VSTACK({${rows.replaceAll(";", "},{")}})`)
    .replace(/[;\\]/g, ",")
    .replace(/,\s*(?=[\]}])/g, "")
    .replace(/\{|\b(?:\w+\.)?array\(/gi, "HSTACK(")
    .replaceAll("[", `${LIST}(`)
    .replace(/[\]}]/g, ")");
}

/** In algebra and Python, -10^6 is negative and 2^3^2 is 2^9. In algebra, 300/(1.1)(1.2) divides by both. */
function withAlgebraSpeltOut(text: string): string {
  const grouped = text.replace(DIVISOR_OF_FACTORS, "/($1)").replace(STACKED_POWER, "^($1)");
  return withPowersBeforeSigns(grouped)
    .replace(/(?<=\)|(?<![\w.])[\d.]+(?:e-?\d+)?) *(?=\()/g, "*")
    .replace(/(?<=\)) *(?=[\d.])/g, "*");
}

function withPowersBeforeSigns(text: string): string {
  return text.replace(NEGATIVE_POWER, (_, power: string) => `-(${withPowersBeforeSigns(power)})`);
}

/** Prefixes each name with "_", because a name such as `r` or `r1` would be parsed as a cell reference. */
function withMarkedNames(text: string): string {
  return text.replace(/(?<![\p{L}\w.])(?!(?:true|false)\b)\p{L}[\p{L}\w.]*(?![\p{L}\w.(])/giu, "_$&");
}
