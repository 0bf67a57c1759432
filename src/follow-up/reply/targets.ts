/** Which inputs the words of a clause may mean. */

import { respelt } from "../../reader/phrases/spelling.js";
import type { Token } from "../../reader/tokens.js";
import { BASE } from "../../request/cases.js";
import type { NamedInput } from "../change.js";
import { Clause } from "./clause.js";
import { ROLE_WORDS } from "./words.js";

/** What a clause names. */
export interface Naming {
  /** The title of an option, in a comparison. */
  option?: string;
  /** Those that it calls by the user's own name. */
  own: NamedInput[];
  roles: string[];
}

/** "Leasing" and "lease" are one word, and so are "replacement" and "replace". */
function stemOf(word: string): string {
  return word.toLowerCase().replace(/(?:ments?|ing|ed|es|e|s)$/, "");
}

function wordsOfName(name: string): string[] {
  return name.toLowerCase().match(/\p{L}{2,}|\b\p{L}\b|\d+/gu) ?? [];
}

/** "Day rate" for `dayrate`, and "inhouse" for "In-house". */
function sayingAsOne({ rest }: Clause, name: string): Token[] {
  const whole = stemOf(wordsOfName(name).join(""));
  const runs = rest.flatMap((_, at) => [1, 2, 3].map((length) => rest.slice(at, at + length)));
  const isSame = (run: Token[]): boolean =>
    run.every(({ kind }) => kind === "word") &&
    stemOf(
      run
        .map(({ text }) => text)
        .join("")
        .replaceAll("-", ""),
    ) === whole;
  return runs.find(isSame) ?? [];
}

/** The words that say that name, if all of it is said, or a word of it that no `rival` has. */
function saying(clause: Clause, name: string, rivals: readonly string[]): Token[] {
  const asOne = sayingAsOne(clause, name);
  if (asOne.length > 0) return asOne;
  const words = wordsOfName(name);
  const said = (word: string): Token | undefined =>
    clause.rest.find(({ kind, text }) => kind === "word" && (stemOf(text) === stemOf(word) || respelt(text, [word])));
  const isShared = (word: string): boolean =>
    rivals.some((rival) => rival !== name && wordsOfName(rival).includes(word));
  const found = words.flatMap((word) => said(word) ?? []);
  return found.length === words.length || words.some((word) => word.length > 2 && said(word) && !isShared(word))
    ? found
    : [];
}

/** Takes out the "per customer" or "a day" after a figure, and gives the driver that it counts. */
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
  const driver = inputs.find(({ role, name }) => role === "driver" && stemOf(name) === stemOf(noun));
  const counted = driver ?? (/^(?:unit|item|piece)$/.test(noun) ? "unit" : undefined);
  if (counted) clause.drop(...tokens);
  return counted;
}

/** Takes the names out of the clause. */
export function namingIn(clause: Clause, inputs: readonly NamedInput[]): Naming {
  const titles = [
    ...new Set(inputs.flatMap(({ option, isOfCase }) => (isOfCase && option ? [BASE, option] : (option ?? [])))),
  ];
  const options = titles
    .map((title) => ({ title, words: saying(clause, title, titles) }))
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
    .filter((name) => clause.tookName(saying(clause, name, names)));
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

/** A word for a role that the analysis cannot have is left to mean something else. */
function isOffered(role: string, inputs: readonly NamedInput[], clause: Clause): boolean {
  // "Sell 50,000 units" is no sale of the whole, and "selling price" is the price where there is one.
  if (
    role === "salvage" &&
    inputs.some(({ role: its }) => its === "driver") &&
    !clause.has("salvage|resale|scrap|residual|exit, sell it")
  )
    return false;
  if (role === "cost")
    return inputs.some(({ isCost, every }) => isCost && every) && !new Clause(clause.tokens).has("add|include|also");
  return inputsFor(role, inputs).length > 0;
}

function inputsFor(role: string, inputs: readonly NamedInput[]): NamedInput[] {
  const withRole = (...roles: string[]): NamedInput[] => inputs.filter((input) => roles.includes(input.role));
  const called = (pattern: RegExp): NamedInput[] => withRole("driver").filter(({ name }) => pattern.test(name));
  const orElse = (first: NamedInput[], second: NamedInput[]): NamedInput[] => (first.length > 0 ? first : second);
  const running = inputs.filter(({ isCost, every }) => isCost && every);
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
 * Those that it may mean, among the inputs that `fit`, or none. Where its words name several things, each is
 * a candidate, so that no name is dropped in silence. `isLikely` then thins them out.
 */
export function candidatesFor(
  { option, own, roles }: Naming,
  inputs: readonly NamedInput[],
  fits: (input: NamedInput) => boolean,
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
  const byRole = roles.map((role) => within(inputsFor(role, inputs))).filter(({ length }) => length > 0);
  const [first = [], ...others] = byName.length > 0 ? [byName, ...byRole] : byRole;
  // "Wages cost" and "upfront cost" each name one thing twice.
  const rivals = isGrowth ? [] : others.filter((group) => !group.some((input) => first.includes(input)));
  const all = [...new Set([first, ...rivals].flatMap(present))];
  const likely = all.filter(isLikely);
  return rivals.length > 0 && likely.length > 0 ? likely : all;
}

/** Of two options' resale values, the one that is there is meant. */
function present(group: readonly NamedInput[]): readonly NamedInput[] {
  const there = group.filter(({ isAbsent, value }) => !isAbsent && value !== 0);
  return there.length > 0 ? there : group;
}
