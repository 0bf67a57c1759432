/** Narrows a workbook's hundreds of inputs to those that a reply may mean, as named inputs for the reply's rules. */
import type { Months } from "../../lexicon/periods.js";
import { Choices } from "../../reader/choices.js";
import type { Span } from "../../request/offer.js";
import { MODIFIERS } from "../../workbook/choosing.js";
import type { BookInput, Output } from "../../workbook/live-book.js";
import { wordsOfLabel } from "../../workbook/naming.js";
import { inputFigures, isLevelInput, isNegativeInput } from "../../workbook/request.js";
import type { InputRole, NamedInput } from "../change.js";
import { Clause } from "../reply/clause.js";
import { replyTokens } from "../reply/tokens.js";
import { ROLE_WORDS } from "../reply/words.js";
import { asOneWord, GROWTH_WORDS, isTelling, labelsSaid, otherWords, type Said, withLabelsAsWords } from "./labels.js";

export interface Mentioned {
  input: BookInput;
  named: NamedInput;
  /** How it was matched: by its whole label, by part of it, by a synonym of its role, or as the input last changed. */
  by: "label" | "part" | "role" | "last";
  /** The cell's unit, such as 1e6 for millions, if the reply's figure is far too large for it. Otherwise 1. */
  scale: number;
}

export interface Mentions {
  /** The reply for the rules to read, with each label as one word. */
  text: string;
  inputs: Mentioned[];
  /** An output that the reply names, as in "what price gives an IRR of 20%?". */
  output?: Output;
}

/** Each role, the labels that have it, and whether such an input is a rate. */
const ROLES: readonly (readonly [InputRole, RegExp, isRate: boolean])[] = [
  ["tv", /(?:terminal|perpetu|long.?(?:term|run)).*growth|growth.*perpetu|^tgr$/i, true],
  ["tax", /^(?:(?:corporat\w+|income|effective|marginal|profit) )*tax(?: rate)?\b/i, true],
  ["inflation", /^(?:general |annual )?(?:inflation|cpi)/i, true],
  ["growth", new RegExp(GROWTH_WORDS.join("|"), "i"), true],
  ["life", /^(?:project |useful |economic |asset )?life|horizon|hold(?:ing)? period/i, false],
  [
    "outlay",
    /^(?:total |initial )*(?:capex|investment|outlay|capital (?:cost|exp))|^(?:plant|equipment|machine) cost/i,
    false,
  ],
  ["salvage", /salvage|residual value|resale/i, false],
  ["units", /units|volume|quantity/i, false],
];
const PERIODS: readonly (readonly [Months, RegExp])[] = [
  [1, /monthly|(?:per |a |\/ ?)mo(?:nth)?\b/i],
  [3, /quarterly|(?:per |a |\/ ?)quarter/i],
  [12, /annual|yearly|(?:per |a |\/ ?)(?:year|yr)|p\.a\b/i],
];
/** A figure that is this many times what a cell holds is taken to be in other units. */
const FAR = 100;

/** What the reply offers for matching it to inputs. */
interface Clues {
  reply: string;
  words: Clause;
  /** The labels of inputs that the reply has in full. */
  said: Said<BookInput>[];
  /** Its other distinctive words, which may be parts of labels. */
  others: string[];
  /** It names nothing, as in "what about 12%". */
  isBare: boolean;
  /** How many discount rates the workbook has as typed figures. */
  typedRates: number;
  changed: readonly string[];
}

type Match = Pick<Mentioned, "by"> & Pick<NamedInput, "role" | "ownName">;

/** `inputs` hold their current values. `changed` lists the cells that were changed before, the latest first. */
export function mentionsIn(
  reply: string,
  inputs: readonly BookInput[],
  outputs: readonly Output[],
  changed: readonly string[],
): Mentions {
  const numeric = inputs.filter(({ values }) => typeof values[0] === "number");
  const everySaid = labelsSaid<BookInput | Output>(reply, [...numeric, ...outputs]);
  const said = everySaid.filter((each): each is Said<BookInput> => "values" in each.item);
  const ofOutput = everySaid.find((each): each is Said<Output> => !("values" in each.item));
  const text = withLabelsAsWords(ofOutput?.span ? asResult(reply, ofOutput.span) : reply, said);
  const others = otherWords(reply, everySaid);
  const words = new Clause(replyTokens(text, new Choices()));
  const figures = words.all("figure").flatMap(({ value, percent }) => (percent ? [] : Math.abs(value)));
  const isBare = said.length === 0 && others.length === 0;
  const typedRates = numeric.filter(({ isDiscountRate, nature }) => isDiscountRate && nature !== "formula").length;
  const clues = { reply, words, said, others, isBare, typedRates, changed };
  const mentioned = numeric.flatMap((input) =>
    matchesFor(input, clues).map(({ by, role, ownName }) => {
      const scale = scaleFor(input, figures);
      return { input, by, scale, named: namedInput(input, role === "units" ? "driver" : role, ownName, scale) };
    }),
  );
  return { text, inputs: mentioned, output: ofOutput?.item };
}

/** Tries the surest kinds of match first. */
function matchesFor(input: BookInput, clues: Clues): Match[] {
  const { changed } = clues;
  const role = roleFromLabel(input);
  const whole = clues.said.find(({ item }) => item === input);
  if (whole) return labelMatches(whole, role, clues.reply);
  if (role === "rate" && meansDiscountRate(input, clues))
    return [{ by: clues.typedRates > 1 ? "role" : "label", role }];
  if (clues.isBare && changed.includes(input.cell)) return [{ by: input.cell === changed[0] ? "last" : "role", role }];
  return input.nature === "formula" ? [] : looseMatches(input, role, clues);
}

function labelMatches({ span, words }: Said<BookInput>, role: InputRole, reply: string): Match[] {
  const ownName = role === "life" ? undefined : span ? asOneWord(reply, span) : words.join(" ");
  // The rules read "price growth 5% a year" as a growth and "price growth 5%" as a plain figure, so it needs both roles.
  return (role === "growth" ? ["driver", role] : [role]).map((each) => ({ by: "label", role: each, ownName }));
}

/** A discount rate that is a formula is matched only if the workbook has no typed one. */
function meansDiscountRate({ nature }: BookInput, { words, others, isBare, typedRates }: Clues): boolean {
  if ((nature === "formula" && typedRates > 0) || others.includes("interest")) return false;
  return isBare || words.has(`${ROLE_WORDS.rate}, at PERCENT`);
}

/** Matches by a part of the label, or by a synonym of the role. */
function looseMatches({ label, unit }: BookInput, role: InputRole, { words, said, others }: Clues): Match[] {
  const hasRole = role !== "driver" && role !== "rate" && words.has(role === "life" ? "<duration>" : ROLE_WORDS[role]);
  if (hasRole && role === "tv") return [{ by: "role", role }];
  // "Price growth" is offered for "prices grow 3%", and not for "price 22".
  const grows = role === "growth" && words.has(`${ROLE_WORDS.growth}, PERCENT <frequency>`);
  const namesWhatGrows = (word: string): boolean =>
    grows && isTelling(word) && said.some((each) => each.words.includes(word));
  const part = wordsOfLabel(label).filter((word) => others.includes(word) || namesWhatGrows(word));
  const isUnmodified = role !== "growth" && (unit === "rate" || !MODIFIERS.test(label));
  if (part.length > 0 && (grows || isUnmodified)) return [{ by: "part", role, ownName: part.join(" ") }];
  return hasRole ? [{ by: "role", role }] : [];
}

/** Replaces an output's label by "npv", which the rules know as the word for a target. */
function asResult(reply: string, { start, end }: Span): string {
  return end - start < 3 ? reply : reply.slice(0, start) + "npv".padEnd(end - start) + reply.slice(end);
}

function roleFromLabel({ label, unit, isDiscountRate, nature }: BookInput): InputRole {
  if (isDiscountRate) return "rate";
  const [role = "driver"] =
    ROLES.find(([, pattern, isRate]) => isRate === (unit === "rate") && pattern.test(label)) ?? [];
  return role === "life" && nature !== "setting" ? "driver" : role;
}

/** A workbook in millions holds 380 where a reply says "400m". */
function scaleFor(input: BookInput, figures: readonly number[]): number {
  const held = inputFigures(input).reduce((most, figure) => Math.max(most, Math.abs(figure)), 0);
  const [said = 0, another] = figures;
  if (another !== undefined || input.unit === "rate" || input.nature === "setting" || held === 0) return 1;
  return said < FAR * held ? 1 : ([1e3, 1e6, 1e9].find((scale) => said / scale < 10 * held && said >= scale / 10) ?? 1);
}

function namedInput(input: BookInput, role: InputRole, ownName: string | undefined, scale: number): NamedInput {
  const figures = inputFigures(input).map((figure) => (isNegativeInput(input) ? -figure : figure) * scale);
  const [every] = PERIODS.find(([, pattern]) => input.unit !== "rate" && pattern.test(input.label)) ?? [];
  return {
    id: input.cell,
    name: input.label,
    role,
    ownName,
    unit: role === "life" ? "periods" : input.unit,
    // A row of different figures is represented by its largest, so that a new figure can be compared with it.
    value: isLevelInput(input) ? figures[0] : figures.reduce((most, figure) => Math.max(most, figure)),
    isCost: isNegativeInput(input) || /cost|expense|opex|capex/i.test(input.label),
    every: role === "life" ? (/month/i.test(input.label) ? 1 : 12) : every,
  };
}
