/** Which of a workbook's hundreds of inputs a reply may be about, as the named inputs that the reply's rules know. */
import type { Months } from "../../lexicon/periods.js";
import { Choices } from "../../reader/choices.js";
import { MODIFIERS } from "../../workbook/choosing.js";
import type { BookInput, Output } from "../../workbook/live-book.js";
import { wordsOfLabel } from "../../workbook/naming.js";
import { figuresOf, isLevel, isNegative } from "../../workbook/request.js";
import type { InputRole, NamedInput } from "../change.js";
import { Clause } from "../reply/clause.js";
import { replyTokens } from "../reply/tokens.js";
import { ROLE_WORDS } from "../reply/words.js";
import { asOneWord, GROWTH_WORDS, isTelling, labelsSaid, otherWords, type Said, withLabelsAsWords } from "./labels.js";

export interface Mentioned {
  input: BookInput;
  named: NamedInput;
  /** By its whole label, by a part of it, by a word for its role, or as the one that was changed last. */
  by: "label" | "part" | "role" | "last";
  /** What its cell counts in, where the reply's figure is far too large for it: 1e6 for millions. */
  scale: number;
}

export interface Mentions {
  /** The reply as the rules are to read it. */
  text: string;
  inputs: Mentioned[];
  /** One that the reply names, as the thing to be brought to a target. */
  output?: Output;
}

/** By role: the labels that have it, and whether they are rates. The reply may use any of the role's words for them. */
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
/** A figure this many times what a cell holds is in other units. */
const FAR = 100;

/** `inputs` hold their present values. `changed` are the cells that were changed before, the latest first. */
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
  const typedRates = numeric.filter(({ isDiscountRate, nature }) => isDiscountRate && nature !== "formula");

  const mentioned = numeric.flatMap((input): Mentioned[] => {
    const role = roleOf(input);
    const as = (by: Mentioned["by"], asRole: InputRole, ownName?: string): Mentioned => {
      const scale = scaleFor(input, figures);
      return { input, by, scale, named: namedInput(input, asRole === "units" ? "driver" : asRole, ownName, scale) };
    };
    const whole = said.find(({ item }) => item === input);
    const ownName = whole && (whole.span ? asOneWord(reply, whole.span) : whole.words.join(" "));
    // "Price growth 5% a year" is read as a growth, and "price growth 5%" as any other figure.
    if (whole && role === "growth") return [as("label", "driver", ownName), as("label", role, ownName)];
    if (whole) return [as("label", role, role === "life" ? undefined : ownName)];
    if (
      role === "rate" &&
      (input.nature !== "formula" || typedRates.length === 0) &&
      (isBare || words.has(`${ROLE_WORDS.rate}, at PERCENT`))
    )
      if (!others.includes("interest")) return [as(typedRates.length > 1 ? "role" : "label", role)];
    if (isBare && changed.includes(input.cell)) return [as(input.cell === changed[0] ? "last" : "role", role)];
    if (input.nature === "formula") return [];
    const hasRole =
      role !== "driver" && role !== "rate" && words.has(role === "life" ? "<duration>" : ROLE_WORDS[role]);
    if (hasRole && role === "tv") return [as("role", role)];
    // "Price growth" is offered for "prices grow 3%", and not for "price 22".
    const grows = role === "growth" && words.has(`${ROLE_WORDS.growth}, PERCENT <frequency>`);
    const isOfGrower = (word: string): boolean =>
      grows && isTelling(word) && said.some((each) => each.words.includes(word));
    const part = wordsOfLabel(input.label).filter((word) => others.includes(word) || isOfGrower(word));
    const isItself = role !== "growth" && (input.unit === "rate" || !MODIFIERS.test(input.label));
    if (part.length > 0 && (grows || isItself)) return [as("part", role, part.join(" "))];
    return hasRole ? [as("role", role)] : [];
  });
  return { text, inputs: mentioned, output: ofOutput?.item };
}

/** The rules know "NPV" as the word for a target. */
function asResult(reply: string, { start, end }: NonNullable<Said<unknown>["span"]>): string {
  return end - start < 3 ? reply : reply.slice(0, start) + "npv".padEnd(end - start) + reply.slice(end);
}

function roleOf({ label, unit, isDiscountRate, nature }: BookInput): InputRole {
  if (isDiscountRate) return "rate";
  const [role = "driver"] =
    ROLES.find(([, pattern, isRate]) => isRate === (unit === "rate") && pattern.test(label)) ?? [];
  return role === "life" && nature !== "setting" ? "driver" : role;
}

/** A workbook in millions holds 380 where a reply says "400m". */
function scaleFor(input: BookInput, figures: readonly number[]): number {
  const held = figuresOf(input).reduce((most, figure) => Math.max(most, Math.abs(figure)), 0);
  const [said = 0, another] = figures;
  if (another !== undefined || input.unit === "rate" || input.nature === "setting" || held === 0) return 1;
  return said < FAR * held ? 1 : ([1e3, 1e6, 1e9].find((scale) => said / scale < 10 * held && said >= scale / 10) ?? 1);
}

function namedInput(input: BookInput, role: InputRole, ownName: string | undefined, scale: number): NamedInput {
  const figures = figuresOf(input).map((figure) => (isNegative(input) ? -figure : figure) * scale);
  const [every] = PERIODS.find(([, pattern]) => input.unit !== "rate" && pattern.test(input.label)) ?? [];
  return {
    id: input.cell,
    name: input.label,
    role,
    ownName,
    unit: role === "life" ? "periods" : input.unit,
    // The largest stands for a row, so that a new figure can be judged beside it.
    value: isLevel(input) ? figures[0] : figures.reduce((most, figure) => Math.max(most, figure)),
    isCost: isNegative(input) || /cost|expense|opex|capex/i.test(input.label),
    every: role === "life" ? (/month/i.test(input.label) ? 1 : 12) : every,
  };
}
