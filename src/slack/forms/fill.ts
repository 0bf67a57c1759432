/** A line to a form's values. It takes lines that were refused too, and loses no word of either kind. */
import { METHODS } from "../../finance/rates.js";
import { valueText } from "../../language/parse/words.js";
import { splitAtCases } from "../../language/scan/cases.js";
import type { Cursor } from "../../language/scan/cursor.js";
import { scan } from "../../language/scan/scan.js";
import { isOption, isWord, splitAtVersus, type Token } from "../../language/scan/tokens.js";
import { LIFE_KEYS, LINE_OPTIONS, LINE_WORDS } from "../../language/vocabulary.js";
import { PREMIUM_KEYWORDS } from "../../request/rate-model.js";
import { type Command, PERIODS } from "../../request/request.js";
import { separateTable } from "../../sheets/pasted.js";
import { canBeChoice, MODEL, OPTION, PREMIUM, PUBLISHED, type Values } from "./field.js";
import { fieldsOf } from "./full-form.js";
import { withLoan } from "./loans.js";
import { fitsField, mayBeAmount, optionText, takeStatements } from "./model/fill-statements.js";
import { PREMIUM_LISTS, takesPremiums } from "./rate/fields.js";
import { PUBLISHED_INPUTS } from "./rate/published.js";

const PREMIUM_FIELDS = ["specific", ...Object.values(PREMIUM_LISTS).flat()];
const SWITCH_LISTS = ["switches", "ranking"];

class Filling {
  readonly values: Values = {};

  constructor(
    readonly command: Command,
    readonly cursor: Cursor,
  ) {}

  append(key: string, text: string, joiner = " "): void {
    this.values[key] = this.values[key] ? this.values[key] + joiner + text : text;
  }

  /** Each of a model's lines starts a row. */
  textOf(tokens: readonly Token[]): string {
    const words = tokens.map((token) => (token.kind === "line" ? "\n" : " ") + this.cursor.slice(token));
    return words.join("").trim();
  }

  /** Puts a value in that field, if the form has it and it is still empty. */
  place(key: string, text: string): boolean {
    if (this.values[key] || !fitsField(fieldsOf(this.command, this.values), key, text)) return false;
    this.values[key] = text;
    return true;
  }

  /** Options, loans and switches, which all forms place alike. False for any other token. */
  placeOption(token: Token): boolean {
    const { command, cursor, values } = this;
    if (token.kind === "option") {
      const key = Object.hasOwn(LIFE_KEYS, token.key) ? "life" : OPTION + token.key;
      return !token.flows && !token.quotedKey && this.place(key, optionText(cursor, token));
    }
    const withIt =
      (command === "npv" || command === "irr") && token.kind === "group" && withLoan(values, cursor, token);
    if (withIt) return Boolean(Object.assign(values, withIt));
    if (token.kind !== "word") return false;
    const word = command === "rate" && token.text === "real" ? "real-rate" : token.text;
    const list = fieldsOf(command, {}).find(
      ({ key, choices }) => SWITCH_LISTS.includes(key) && choices?.some(([choice]) => choice === word),
    );
    if (list) this.append(list.key, word, "|");
    return list !== undefined;
  }

  placeModel(method: string, tokens: readonly Token[]): void {
    this.values.method = method;
    // Premiums keep their order, which a simulation draws them in: one gets its own field only while the form's order agrees.
    let reached = -1;
    for (const token of tokens) {
      if (method === "bond" && isWord(token, ...PERIODS) && this.place("period", token.text)) continue;
      const isPublished =
        takesPremiums(method) && isOption(token, ...PUBLISHED_INPUTS) && canBeChoice(token.text ?? "");
      if (isPublished && !this.values[PUBLISHED + token.key]) {
        this.values[PUBLISHED + token.key] = token.text ?? "";
        continue;
      }
      if (token.kind === "option" && token.key !== "other") {
        const isPremium = token.quotedKey || PREMIUM_KEYWORDS.includes(token.key);
        const position = takesPremiums(method) ? PREMIUM_FIELDS.indexOf(token.key) : -1;
        const inOrder = position > reached && token.quotedKey === position > 0;
        if (isPremium) reached = inOrder ? position : PREMIUM_FIELDS.length;
        const [list] = Object.entries(PREMIUM_LISTS).find(([, names]) => names.includes(token.key)) ?? [];
        if (list && inOrder) this.append(list, token.key, "|");
        const value = valueText(this.cursor, token);
        if ((inOrder || !isPremium) && this.place((token.quotedKey ? PREMIUM : MODEL) + token.key, value)) continue;
      }
      this.append(`${MODEL}other`, this.cursor.slice(token));
    }
  }
}

export function valuesOf(command: Command, line: string): Values {
  const pasted = command === "rate" ? undefined : separateTable(line);
  if (pasted) return { ...valuesOf(command, pasted.line), flows: pasted.table.trim() };
  const { cursor, tokens } = scan(line, command);
  const filling = new Filling(command, cursor);
  if (command === "rate") fillRate(filling, tokens);
  else fillProjects(filling, tokens);
  // A currency that stands alone is no token.
  const gaps = [{ end: 0 }, ...tokens]
    .map(({ end }, at) => cursor.text.slice(end, tokens[at]?.start).trim())
    .filter(Boolean);
  for (const gap of new Set(gaps)) filling.append("other", gap);
  return filling.values;
}

function fillRate(filling: Filling, given: readonly Token[]): void {
  const [first] = given;
  const bracketed = first?.kind === "rate" ? first.model : undefined;
  const tokens = bracketed ? [...bracketed.tokens, ...given.slice(1)] : given;
  const method =
    bracketed?.method ?? [...METHODS, "dividend", "bond"].find((each) => tokens.some((token) => isWord(token, each)));
  const rest = tokens.filter((token) => !isWord(token, method ?? "") && !filling.placeOption(token));
  if (method) filling.placeModel(method, rest);
  else if (rest.length > 0) Object.assign(filling.values, { method: "typed", rate: filling.textOf(rest) });
}

function fillProjects(filling: Filling, all: readonly Token[]): void {
  const { command, cursor, values } = filling;
  const isLineWide = (token: Token): boolean => isOption(token, ...LINE_OPTIONS) || isWord(token, ...LINE_WORDS);
  const [model, ...cases] = splitAtCases(all);
  const tokens = [...model, ...cases.flat().filter(isLineWide)];
  for (const group of cases) filling.append("cases", filling.textOf(group.filter((token) => !isLineWide(token))), "\n");
  const groups = command === "dcf" ? [[...tokens]] : splitAtVersus(tokens);
  const isRate = (token: Token): boolean => token.kind === "rate" || isWord(token, "apr");
  const isPeriod = (token: Token): boolean => isWord(token, ...PERIODS);
  const dated = groups[0].some((token) => token.kind === "flow" && token.date);
  // What serves the whole comparison goes in the form's own fields, wherever it stood.
  const givenOnce = [isRate, ...(dated ? [] : [isPeriod])].filter(
    (test) => groups.filter((group) => group.some(test)).length === 1,
  );
  const isShared = (token: Token): boolean => isLineWide(token) || givenOnce.some((test) => test(token));
  const [own, ...rivals] = groups;
  const statements = takeStatements(cursor, own);
  Object.assign(values, statements.values);
  const mine = [...statements.rest, ...rivals.flat().filter(isShared)];
  const unshared = rivals.map((group) => group.filter((token) => !isShared(token)));
  if (rivals.length > 0) values.rivals = unshared.map((group) => filling.textOf(group)).join("\nvs ");

  const rates = mine.filter(isRate);
  const [rate] = rates;
  if (rates.length === 1 && rate.kind === "rate" && rate.model && rate.periods === undefined)
    filling.placeModel(rate.model.method, rate.model.tokens);
  else if (rate) values.rate = filling.textOf(rates).replace(/^(?:@|at |rate *=) *(?=[-+\d.])/i, "");

  const firstLine =
    own.find((token) => token.kind === "line" && !statements.rest.includes(token))?.start ?? Number.POSITIVE_INFINITY;
  let opening = true;
  for (const token of mine) {
    if (isRate(token) || (token.kind === "title" && filling.place("title", token.text))) continue;
    if ((isWord(token, ...PERIODS) && filling.place("period", token.text)) || filling.placeOption(token)) continue;
    const text = cursor.slice(token);
    // An amount that strays after a line is refused, and must not become a cash flow here.
    if (token.start < firstLine && mayBeAmount(cursor, token)) {
      const isOutlay = opening && command !== "dcf" && !dated && (token.kind !== "flow" || token.count === undefined);
      filling.append(isOutlay ? "outlay" : "flows", text, dated ? "\n" : " ");
      opening = false;
    } else filling.append(token.kind === "bad" && text.startsWith("@") && !values.method ? "rate" : "other", text);
  }
}
