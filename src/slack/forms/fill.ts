/** Turns a line into a form's values. It takes refused lines too, and every word of the line ends up in some field. */
import { METHODS } from "../../finance/rates.js";
import { valueText } from "../../language/parse/words.js";
import { splitAtCases } from "../../language/scan/cases.js";
import type { Cursor } from "../../language/scan/cursor.js";
import { scan } from "../../language/scan/scan.js";
import type { GroupToken, OptionToken } from "../../language/scan/tokens.js";
import { isOption, isWord, splitAtVersus, type Token } from "../../language/scan/tokens.js";
import { LIFE_KEYS, LINE_OPTIONS, LINE_WORDS } from "../../language/vocabulary.js";
import { PREMIUM_KEYWORDS } from "../../request/rate-model.js";
import { type Command, PERIODS } from "../../request/request.js";
import { separateTable } from "../../sheets/pasted.js";
import { canBeChoice, isProjectCommand, MODEL, OPTION, PREMIUM, PUBLISHED, type Values } from "./field.js";
import { fullFormFields } from "./full-form.js";
import { withLoan } from "./loans.js";
import { fitsField, mayBeAmount, optionText, takeStatements } from "./model/fill-statements.js";
import { PREMIUM_LISTS, premiumChecklist, takesPremiums } from "./rate/fields.js";
import { PUBLISHED_INPUTS } from "./rate/published.js";

/** The premiums that have fields of their own, in the form's order. Only the first is a keyword: the rest are quoted. */
const PREMIUM_FIELDS = ["specific", ...Object.values(PREMIUM_LISTS).flat()];
/** The checklists whose choices are words of the language. */
const SWITCH_LISTS = ["switches", "ranking"];

const isRate = (token: Token): boolean => token.kind === "rate" || isWord(token, "apr");
const isPeriod = (token: Token): boolean => isWord(token, ...PERIODS);
const isLineWide = (token: Token): boolean => isOption(token, ...LINE_OPTIONS) || isWord(token, ...LINE_WORDS);
const isPremium = (token: Token): token is OptionToken =>
  token.kind === "option" && token.key !== "other" && (token.quotedKey || PREMIUM_KEYWORDS.includes(token.key));

/** A form's values while they are being filled in. Each `place…` method returns whether it found a field. */
class Filling {
  readonly values: Values = {};

  constructor(
    readonly command: Command,
    readonly cursor: Cursor,
  ) {}

  append(key: string, text: string, joiner = " "): void {
    this.values[key] = this.values[key] ? this.values[key] + joiner + text : text;
  }

  /** The tokens as they were typed, with each of a model's lines on a new row. */
  typedText(tokens: readonly Token[]): string {
    const words = tokens.map((token) => (token.kind === "line" ? "\n" : " ") + this.cursor.slice(token));
    return words.join("").trim();
  }

  /** Puts the text in that field, if the form has it and it is still empty. */
  place(key: string, text: string): boolean {
    if (this.values[key] || !fitsField(fullFormFields(this.command, this.values), key, text)) return false;
    this.values[key] = text;
    return true;
  }

  placePeriod(token: Token): boolean {
    return isWord(token, ...PERIODS) && this.place("period", token.text);
  }

  /** Places an option, a loan or a switch, which all forms treat alike. */
  placeSetting(token: Token): boolean {
    if (token.kind === "option") return this.placeOption(token);
    if (token.kind === "group") return this.placeLoan(token);
    return token.kind === "word" && this.placeSwitch(token.text);
  }

  private placeOption(token: OptionToken): boolean {
    const key = Object.hasOwn(LIFE_KEYS, token.key) ? "life" : OPTION + token.key;
    return !token.flows && !token.quotedKey && this.place(key, optionText(this.cursor, token));
  }

  private placeLoan(token: GroupToken): boolean {
    const filled = isProjectCommand(this.command) ? withLoan(this.values, this.cursor, token) : undefined;
    Object.assign(this.values, filled);
    return filled !== undefined;
  }

  private placeSwitch(typed: string): boolean {
    const word = this.command === "rate" && typed === "real" ? "real-rate" : typed;
    const list = fullFormFields(this.command, {}).find(
      ({ key, choices }) => SWITCH_LISTS.includes(key) && choices?.some(([choice]) => choice === word),
    );
    if (list) this.append(list.key, word, "|");
    return list !== undefined;
  }
}

export function formValuesFromLine(command: Command, line: string): Values {
  const pasted = command === "rate" ? undefined : separateTable(line);
  if (pasted) return { ...formValuesFromLine(command, pasted.line), flows: pasted.table.trim() };
  const { cursor, tokens } = scan(line, command);
  const filling = new Filling(command, cursor);
  if (command === "rate") fillRateForm(filling, tokens);
  else fillProjectForm(filling, tokens);
  // A currency that stands alone makes no token, so the text between tokens is kept too.
  const gaps = [{ end: 0 }, ...tokens]
    .map(({ end }, at) => cursor.text.slice(end, tokens[at]?.start).trim())
    .filter(Boolean);
  for (const gap of new Set(gaps)) filling.append("other", gap);
  return filling.values;
}

function fillRateForm(filling: Filling, given: readonly Token[]): void {
  const [first] = given;
  const bracketed = first?.kind === "rate" ? first.model : undefined;
  const tokens = bracketed ? [...bracketed.tokens, ...given.slice(1)] : given;
  const method =
    bracketed?.method ?? [...METHODS, "dividend", "bond"].find((each) => tokens.some((token) => isWord(token, each)));
  const rest = tokens.filter((token) => !isWord(token, method ?? "") && !filling.placeSetting(token));
  if (method) fillRateModel(filling, method, rest);
  else if (rest.length > 0) Object.assign(filling.values, { method: "typed", rate: filling.typedText(rest) });
}

/** Fills in a rate model, such as a CAPM. Whatever has no field goes in "Other inputs". */
function fillRateModel(filling: Filling, method: string, tokens: readonly Token[]): void {
  filling.values.method = method;
  // Published figures go first, since `country=Brazil` would otherwise pass for a premium.
  const rest = takesPremiums(method) ? tokens.filter((token) => !placePublishedFigure(filling, token)) : tokens;
  const ordered = takesPremiums(method) ? premiumsInFormOrder(rest) : [];
  for (const token of rest) {
    const isPlaced = isPremium(token)
      ? ordered.includes(token) && placePremium(filling, token)
      : placeModelInput(filling, method, token);
    if (!isPlaced) filling.append(`${MODEL}other`, filling.cursor.slice(token));
  }
}

/**
 * The leading premiums that have fields and come in the form's order. A simulation draws premiums in the order of the
 * line, so moving a later one into its field would change the result.
 */
function premiumsInFormOrder(tokens: readonly Token[]): Token[] {
  const ordered: Token[] = [];
  let previous = -1;
  for (const token of tokens.filter(isPremium)) {
    const position = PREMIUM_FIELDS.indexOf(token.key);
    const needsQuotes = position > 0;
    if (position <= previous || token.quotedKey !== needsQuotes) break;
    ordered.push(token);
    previous = position;
  }
  return ordered;
}

/** Ticks the premium in its checklist, which makes its field appear, and fills that field. */
function placePremium(filling: Filling, token: OptionToken): boolean {
  const checklist = premiumChecklist(token.key);
  if (checklist) filling.append(checklist, token.key, "|");
  return filling.place((token.quotedKey ? PREMIUM : MODEL) + token.key, valueText(filling.cursor, token));
}

/** Picks a published figure, such as `rf=us10y`, in its menu. */
function placePublishedFigure({ values }: Filling, token: Token): boolean {
  if (!isOption(token, ...PUBLISHED_INPUTS)) return false;
  const { key, text = "" } = token;
  if (!canBeChoice(text) || values[PUBLISHED + key]) return false;
  values[PUBLISHED + key] = text;
  return true;
}

function placeModelInput(filling: Filling, method: string, token: Token): boolean {
  if (token.kind !== "option") return method === "bond" && filling.placePeriod(token);
  return token.key !== "other" && filling.place(MODEL + token.key, valueText(filling.cursor, token));
}

/** The first project of the line gets the form's fields. Its cases and its rivals go in boxes, as they were typed. */
function fillProjectForm(filling: Filling, all: readonly Token[]): void {
  const { command, cursor, values } = filling;
  const tokens = takeCases(filling, all);
  const projects = command === "dcf" ? [tokens] : splitAtVersus(tokens);
  const [first] = projects;
  const isDated = first.some((token) => token.kind === "flow" && token.date);
  const statements = takeStatements(cursor, first);
  Object.assign(values, statements.values);
  const rest = [...statements.rest, ...takeRivals(filling, projects, isDated)];
  fillDiscountRate(filling, rest.filter(isRate));

  const firstStatement = first.find((token) => token.kind === "line" && !statements.rest.includes(token));
  const amounts: Token[] = [];
  for (const token of rest) {
    if (isRate(token) || placeProjectWord(filling, token)) continue;
    // An amount that strays after a model's line is refused, and must not become a cash flow here.
    const isBeforeStatements = !firstStatement || token.start < firstStatement.start;
    if (isBeforeStatements && mayBeAmount(cursor, token)) amounts.push(token);
    else appendLeftover(filling, token);
  }
  fillAmounts(filling, amounts, isDated);
}

/** Fills the Cases box, and returns the other tokens. A setting of the whole line is no part of the case that it ends. */
function takeCases(filling: Filling, tokens: readonly Token[]): Token[] {
  const [model, ...cases] = splitAtCases(tokens);
  for (const each of cases)
    filling.append("cases", filling.typedText(each.filter((token) => !isLineWide(token))), "\n");
  return [...model, ...cases.flat().filter(isLineWide)];
}

/**
 * Fills the box of rivals, and returns those of their tokens that apply to the whole comparison, which belong in the
 * form's own fields. A rate or a period length applies to all if only one project gives it.
 */
function takeRivals(filling: Filling, projects: readonly Token[][], isDated: boolean): Token[] {
  const rivals = projects.slice(1);
  if (rivals.length === 0) return [];
  const givenOnce = (isDated ? [isRate] : [isRate, isPeriod]).filter(
    (test) => projects.filter((project) => project.some(test)).length === 1,
  );
  const isShared = (token: Token): boolean => isLineWide(token) || givenOnce.some((test) => test(token));
  const texts = rivals.map((rival) => filling.typedText(rival.filter((token) => !isShared(token))));
  filling.values.rivals = texts.join("\nvs ");
  return rivals.flat().filter(isShared);
}

function fillDiscountRate(filling: Filling, rates: readonly Token[]): void {
  const [rate, another] = rates;
  if (!rate) return;
  if (!another && rate.kind === "rate" && rate.model && rate.periods === undefined)
    fillRateModel(filling, rate.model.method, rate.model.tokens);
  else filling.values.rate = filling.typedText(rates).replace(/^(?:@|at |rate *=) *(?=[-+\d.])/i, "");
}

function placeProjectWord(filling: Filling, token: Token): boolean {
  if (token.kind === "title") return filling.place("title", token.text);
  return filling.placePeriod(token) || filling.placeSetting(token);
}

/** A rate that could not be read goes in the rate's field, and anything else in "Other words". */
function appendLeftover(filling: Filling, token: Token): void {
  const text = filling.cursor.slice(token);
  const isBadRate = token.kind === "bad" && text.startsWith("@") && !filling.values.method;
  filling.append(isBadRate ? "rate" : "other", text);
}

/** The first amount is the outlay, unless it is repeated, the flows are dated, or this is a valuation. */
function fillAmounts(filling: Filling, amounts: readonly Token[], isDated: boolean): void {
  amounts.forEach((token, index) => {
    const isRepeated = token.kind === "flow" && token.count !== undefined;
    const isOutlay = index === 0 && !isRepeated && !isDated && filling.command !== "dcf";
    filling.append(isOutlay ? "outlay" : "flows", filling.cursor.slice(token), isDated ? "\n" : " ");
  });
}
