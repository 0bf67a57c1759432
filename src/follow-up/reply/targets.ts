/** Which inputs the words of a clause may mean. */

import { correctTypo } from "../../reader/phrases/spelling.js";
import type { Token } from "../../reader/tokens.js";
import { BASE } from "../../request/cases.js";
import type { NamedInput } from "../change.js";
import { Clause } from "./clause.js";
import { ROLE_WORDS } from "./words.js";

/** What a clause names. */
export interface Naming {
  /** The title of an option, in a comparison. */
  option?: string;
  /** The inputs that the clause calls by the user's own name for them. */
  own: NamedInput[];
  roles: string[];
}

export function namesInput({ own, roles }: Naming): boolean {
  return own.length + roles.length > 0;
}

/** With no option named, every input passes. */
export function isInOption(input: NamedInput, option: string | undefined): boolean {
  return option === undefined || input.option === option;
}

export function isRunningCost({ isCost, every }: NamedInput): boolean {
  return Boolean(isCost && every);
}

/** "Leasing" and "lease" are one word, and so are "replacement" and "replace". */
function stem(word: string): string {
  return word.toLowerCase().replace(/(?:ments?|ing|ed|es|e|s)$/, "");
}

function wordsOfName(name: string): string[] {
  return name.toLowerCase().match(/\p{L}{2,}|\b\p{L}\b|\d+/gu) ?? [];
}

/** Finds a name that is spaced or hyphenated differently: "day rate" for `dayrate`, or "inhouse" for "In-house". */
function findJoinedName({ rest }: Clause, name: string): Token[] {
  const whole = stem(wordsOfName(name).join(""));
  const runs = rest.flatMap((_, at) => [1, 2, 3].map((length) => rest.slice(at, at + length)));
  const joined = (run: Token[]): string => run.map(({ text }) => text.replaceAll("-", "")).join("");
  return runs.find((run) => run.every(({ kind }) => kind === "word") && stem(joined(run)) === whole) ?? [];
}

/** Finds a name's tokens. The clause must have the whole name, or a word of it that none of its `rivals` shares. */
function findName(clause: Clause, name: string, rivals: readonly string[]): Token[] {
  const asOne = findJoinedName(clause, name);
  if (asOne.length > 0) return asOne;
  const words = wordsOfName(name);
  const said = (word: string): Token | undefined =>
    clause.rest.find(({ kind, text }) => kind === "word" && (stem(text) === stem(word) || correctTypo(text, [word])));
  const isShared = (word: string): boolean =>
    rivals.some((rival) => rival !== name && wordsOfName(rival).includes(word));
  const found = words.flatMap((word) => said(word) ?? []);
  return found.length === words.length || words.some((word) => word.length > 2 && said(word) && !isShared(word))
    ? found
    : [];
}

/** Consumes the "per customer" or "a day" after a figure, and returns the driver that it refers to. */
export function takePerDriver(
  clause: Clause,
  figure: Token,
  inputs: readonly NamedInput[],
): NamedInput | "unit" | undefined {
  const [first, second] = clause.rest.filter(
    ({ start, text }) => start >= figure.end && !/^(?:more|less|extra)$/.test(text),
  );
  // "A day" is one token already.
  const tokens = first?.kind === "frequency" ? [first] : second ? [first, second] : [];
  const [, noun = ""] = /^(?:an?|per|each|\/) (\S+)$/.exec(tokens.map(({ text }) => text).join(" ")) ?? [];
  const driver = inputs.find(({ role, name }) => role === "driver" && stem(name) === stem(noun));
  const counted = driver ?? (/^(?:unit|item|piece)$/.test(noun) ? "unit" : undefined);
  if (counted) clause.drop(...tokens);
  return counted;
}

/** Consumes the names of options, inputs and roles in the clause. */
export function takeNamesIn(clause: Clause, inputs: readonly NamedInput[]): Naming {
  const titles = [
    ...new Set(inputs.flatMap(({ option, isOfCase }) => (isOfCase && option ? [BASE, option] : (option ?? [])))),
  ];
  const options = titles
    .map((title) => ({ title, words: findName(clause, title, titles) }))
    .filter(
      ({ title, words }) => words.length > 0 && (title.length > 1 || clause.leadsTo("option|project|case", words[0])),
    )
    .sort((first, second) => first.words[0].start - second.words[0].start);
  const names = [...new Set(inputs.flatMap(({ ownName }) => ownName ?? []))];
  // In "purchase price", the second word is not the driver of that name.
  const exact = clause.tookName(clause.take("purchase|buying|upfront price")) ? ["outlay"] : [];
  // The longest goes first, so that "day rate" is not taken for "days".
  const own = names
    .toSorted((first, second) => second.length - first.length)
    .filter((name) => clause.tookName(findName(clause, name, names)));
  const roles = Object.keys(ROLE_WORDS).filter(
    (role) => isOffered(role, inputs, clause) && clause.tookName(clause.take(ROLE_WORDS[role])),
  );
  clause.drop(...options.flatMap(({ words }) => words));
  if (options.length > 0 && titles.includes(BASE)) clause.take("case|scenario");
  return {
    option: options[0]?.title,
    own: inputs.filter(({ ownName }) => ownName && own.includes(ownName)),
    roles: [...exact, ...roles],
  };
}

/** Whether to look for a role's words. If no input can have the role, the words are left to mean something else. */
function isOffered(role: string, inputs: readonly NamedInput[], clause: Clause): boolean {
  // "Sell 50,000 units" is no sale of the whole, and "selling price" is the price where there is one.
  if (
    role === "salvage" &&
    inputs.some(({ role: its }) => its === "driver") &&
    !clause.has("salvage|resale|scrap|residual|exit, sell it")
  )
    return false;
  if (role === "cost") return inputs.some(isRunningCost) && !new Clause(clause.tokens).has("add|include|also");
  return inputsWithRole(role, inputs).length > 0;
}

function inputsWithRole(role: string, inputs: readonly NamedInput[]): NamedInput[] {
  const withRole = (...roles: string[]): NamedInput[] => inputs.filter((input) => roles.includes(input.role));
  const called = (pattern: RegExp): NamedInput[] => withRole("driver").filter(({ name }) => pattern.test(name));
  const orElse = (first: NamedInput[], second: NamedInput[]): NamedInput[] => (first.length > 0 ? first : second);
  const running = inputs.filter(isRunningCost);
  if (role === "price") return orElse(called(/price/i), withRole("outlay"));
  if (role === "charge") return orElse(called(/price|fee|rate/i), withRole("driver", "flow", "income"));
  if (role === "units") return called(/units|volume|quantity/i);
  if (role === "flow") return orElse(withRole("flow"), withRole("income"));
  if (role === "cost") return running;
  if (role === "spend") return [...withRole("outlay"), ...running];
  if (role === "growth") return [...withRole("growth"), ...withRole("tv").filter(({ isAbsent }) => !isAbsent)];
  return withRole(role);
}

/**
 * The inputs that the names may mean, among those that pass `fits`. If the words name several things, all are
 * candidates, so that no name is dropped silently. `isLikely` then narrows them, unless it would leave none.
 */
export function candidatesFor(
  { option, own, roles }: Naming,
  inputs: readonly NamedInput[],
  fits: (input: NamedInput) => boolean = () => true,
  isLikely: (input: NamedInput) => boolean = () => true,
): NamedInput[] {
  const namesCase = inputs.some((input) => input.isOfCase && input.option === option);
  const isMeant = (input: NamedInput): boolean =>
    namesCase || input.isOfCase ? input.option === option : option === undefined || (input.option ?? option) === option;
  const within = (some: readonly NamedInput[]): NamedInput[] => some.filter((input) => fits(input) && isMeant(input));
  const isGrowth = roles.includes("growth");
  const named = within(own.filter(({ role }) => (role === "growth") === isGrowth));
  // In "materials for each of the units", the line is meant, and not the driver in its formula.
  const byName = named.filter(({ id }) => !named.some(({ drivers }) => drivers?.includes(id)));
  if (own.length > 0 && (isGrowth || byName.length === 0)) return byName;
  const byRole = roles.map((role) => within(inputsWithRole(role, inputs))).filter(({ length }) => length > 0);
  const [first = [], ...others] = byName.length > 0 ? [byName, ...byRole] : byRole;
  // "Wages cost" and "upfront cost" each name one thing twice.
  const rivals = isGrowth ? [] : others.filter((group) => !group.some((input) => first.includes(input)));
  const all = [...new Set([first, ...rivals].flatMap(preferPresent))];
  const likely = all.filter(isLikely);
  return rivals.length > 0 && likely.length > 0 ? likely : all;
}

/** If only one of two options has a resale value, "resale" means that one. */
function preferPresent(group: readonly NamedInput[]): readonly NamedInput[] {
  const there = group.filter(({ isAbsent, value }) => !isAbsent && value !== 0);
  return there.length > 0 ? there : group;
}
