/**
 * Turns what people type in a model's fields into words of the language. Each field is scanned alone, so that nothing
 * in it can pass for another part of the line.
 */
import { scan } from "../../../language/scan/scan.js";
import { enquote, restoreTypedText, simplifySigns } from "../../../language/scan/text.js";
import { isOption, type Token } from "../../../language/scan/tokens.js";
import { mainSpelling, PERIOD_UNIT, PROJECT_KEYS } from "../../../language/vocabulary.js";
import { CURRENCY_MARK } from "../../../lexicon/currencies.js";
import { UNIT_MONTHS } from "../../../lexicon/periods.js";
import { lookUp } from "../../../lexicon/table.js";
import { lineKindNamed } from "../../../request/statements.js";
import { quote } from "../../../text/words.js";
import { badField, type FieldWords, replaceInTurn, type Values } from "../field.js";
import { groupMembers, hasMembers, type Member } from "../groups.js";
import { DRIVER, driverNames, LINES, namedLines } from "./fields.js";

const UNIT = `(?:${PERIOD_UNIT}|period)s?`;
const AMOUNT_PER = new RegExp(`(?<!% *)(?:/ *| per | a )${UNIT}$`, "i");
const SHARE_OF = /^([\d.,?% ]+%) of (?:the )?(\p{L}[\p{L}\d_]*)$/iu;
const DRIVER_ROW = new RegExp(`^(\\p{L}[\\p{L}\\d_]*)(?: *[=:] *| +(?=[-+\\d?]|${CURRENCY_MARK.source}))([^=]+)$`, "u");

/** Applied in turn. Only numbers of up to three digits are taken for periods: 2027 is a date. */
const WHEN_SPELLINGS: readonly [RegExp, string][] = [
  [/[\s,]+/g, " "],
  [/^each /, "every "],
  [/\b(?:y|yr|year) ?(?=\d)/g, "year "],
  [new RegExp(`(\\d) ?(?:-|to|through|\\.\\.) ?(?:${UNIT} )?(?=\\d)`, "g"), "$1-"],
  [/^(?:(?:in|at) )?(?:the )?(?:end|last year|final year)$/, "at end"],
  [/^(?:from )?(.*\d) ?(?:on|onwards?|\+)$/, "from $1"],
  [/(^|\b(?:in|from|until|to) )(?=\d{1,3}(?:-\d{1,3})?$)/, "$1period "],
  [new RegExp(`^(?=${UNIT} \\d{1,3}\\b)`), "in "],
  [/(^| )(?:to|till|through) /, "$1until "],
];

/** A model's drivers and lines, as the words that end its project. */
export function statementWords(values: Values): FieldWords[] {
  // "Other words" go before the lines, where an amount would pass for a cash flow.
  const { cursor, tokens } = scan((hasMembers(LINES, values) && values.other) || "");
  const stray = tokens.find(({ kind }) => kind === "flow" || kind === "line");
  if (stray?.kind === "flow")
    throw badField("other", `${cursor.show(stray)} belongs to no line. Put it in one, or in the cash flows.`);
  const drivers = driverNames(values).filter((name) => values[DRIVER + name]);
  const rows = (values.drivers ?? "").split(/[\r\n]+/).map((row) => row.trim());
  const names = [
    ...drivers,
    ...rows.map((row) => DRIVER_ROW.exec(row)?.[1]),
    ...namedLines(values).map(({ name }) => name),
  ];
  return [
    ...drivers.map((name): FieldWords => [DRIVER + name, driverWords(DRIVER + name, name, values[DRIVER + name])]),
    ...rows.map((row): FieldWords => ["drivers", row && driverRowWords(row)]),
    ...groupMembers(LINES, values).flatMap((line) => lineWords(line, names)),
  ];
}

function lineWords(
  { key, held: { kind, name, amount, growth, when } }: Member,
  names: (string | undefined)[],
): FieldWords[] {
  if (!kind) throw badField(`${key}.kind`, "Choose what kind of line this is.");
  // In "40% of sales", "sales" means all the revenue, unless a line or a driver has that name.
  const formula = amount.replace(SHARE_OF, (_, share: string, whole: string) => {
    const isNamed = names.some((each) => each?.toLowerCase() === whole.toLowerCase());
    return `${share} * ${!isNamed && lineKindNamed(whole.toLowerCase()) === "revenue" ? "revenue" : whole}`;
  });
  return [
    // The name is quoted so that it is never read as a keyword.
    [`${key}.name`, name ? `${kind} ${restoreTypedText(enquote(name))}:` : `${kind}:`],
    [`${key}.amount`, amountWords(`${key}.amount`, formula)],
    [`${key}.growth`, growthWords(`${key}.growth`, growth)],
    [`${key}.when`, whenWords(`${key}.when`, when, lineKindNamed(kind) === "capex")],
  ];
}

/** The tokens of words that follow a line's label. */
function afterLabel(words: string): Token[] {
  return scan(`cost: ${words}`).tokens.slice(1);
}

function allAre(kind: Token["kind"], tokens: readonly Token[]): boolean {
  return tokens.length > 0 && tokens.every((token) => token.kind === kind);
}

export function isDriver(token: Token): boolean {
  return token.kind === "option" && token.flows !== undefined;
}

/** The ways to write a value, likeliest first: as typed, or as a formula whose brackets were left off. */
function waysToWrite(typed: string, ...others: string[]): string[] {
  const formula = `(${typed.replace(/^= */, "")})`;
  // In a line `60k*30` is a run of 30, but nobody means that in a field for one amount.
  if (hasStarOutsideBrackets(typed)) return [formula];
  // Brackets would make a lone figure negative, and `100-200` a subtraction.
  return [typed, ...others, ...(/[*/^÷=]|.\+|(?<![\p{L}\d])\p{L}/u.test(typed) ? [formula] : [])];
}

function hasStarOutsideBrackets(text: string): boolean {
  let depth = 0;
  for (const mark of text) {
    if (mark === "*" && depth === 0) return true;
    depth += Number("([".includes(mark)) - Number(")]".includes(mark));
  }
  return false;
}

function amountWords(key: string, typed: string): string {
  if (AMOUNT_PER.test(typed))
    throw badField(key, "Give the amount for one period, and nothing else. Period length says how long that is.");
  const ways = waysToWrite(typed);
  const fitting = ways.find((words) => allAre("flow", afterLabel(words)));
  if (fitting !== undefined) return fitting;
  const advice = "Give an amount, such as 200k, or a formula, such as units * price.";
  throw badField(key, `${advice} Growth and When have their own fields.`, afterLabel(ways[0])[0]);
}

export function growthWords(key: string, typed: string): string {
  if (/^(?:0|none|no)?$/i.test(typed)) return "";
  if (!typed.includes("%") && /(?<![\d.])0?[.,]\d/.test(typed))
    throw badField(key, "That could be a fraction or a percentage. Add a % sign, as in 3% or 0.5%.");
  const words = simplifySigns(typed)
    .replace(/^(?![+-])/, "+")
    .replace(/^([^%]*[\d?])([^%\d]*)$/, "$1%$2");
  const [run, another] = afterLabel(`1 ${words}`);
  if (run.kind === "flow" && run.growth && !another) return words;
  throw badField(key, "Give a percentage, such as 4%, -2% or 4% a year.");
}

function whenWords(key: string, typed: string, isCapex: boolean): string {
  if (typed === "") return "";
  if (/^(?:all|always|all (?:years|periods))$/i.test(typed)) return isCapex ? "every period" : "";
  const words = replaceInTurn(simplifySigns(typed).toLowerCase(), WHEN_SPELLINGS);
  if (allAre("timing", afterLabel(words))) return words;
  throw badField(key, "Try today, year 3, years 2-7, from year 2, every 3 years or at end. The first year is year 1.");
}

/** "18 months" as `months=18`. A figure alone is in years. */
export function termWords(typed: string): string {
  const [, figure, unit = ""] = /^(.*?) *([a-z]+)$/is.exec(typed) ?? [];
  const months = lookUp(UNIT_MONTHS, unit);
  if (months === 1) return `months=${figure}`;
  return `years=${months === 12 ? figure : typed}`;
}

export function lifeWords(typed: string): string {
  const words = termWords(typed);
  const [life, another] = scan(words).tokens;
  if (isOption(life, "years", "months") && life.figures && !another) return words;
  throw badField("life", "Give a number of years, such as 6, or of months, as in 18 months.");
}

function driverWords(key: string, name: string, typed: string): string {
  if (PROJECT_KEYS.includes(mainSpelling(name)))
    throw badField(key, `${quote(name)} is the name of one of my own options. Give the driver another name.`);
  const ways = waysToWrite(typed, `[${typed}]`).map((words) => `${name}=${words}`);
  const fitting = ways.find((words) => scan(words).tokens.every((token, index) => index === 0 && isDriver(token)));
  if (fitting !== undefined) return fitting;
  const advice = `Give ${quote(name)} a figure, such as 30, a range, such as 28..32, or a formula.`;
  throw badField(key, advice, scan(ways[0]).tokens[0]);
}

/** A row of the Drivers box is one driver, or else several drivers and correlations written as in a line. */
function driverRowWords(row: string): string {
  const [, name, value] = DRIVER_ROW.exec(row) ?? [];
  if (name) return driverWords("drivers", name, value);
  const { tokens } = scan(row);
  if (tokens.every((token) => isDriver(token) || token.kind === "correlation")) return row;
  throw badField("drivers", `${quote(row)} is not a driver. Give a name of one word and its figure, as in price = 30.`);
}
