/**
 * Phrases that merge tokens into one figure, such as a negative, a range or a correction. They run after the others.
 */
import { shiftDecimal } from "../../lexicon/digits.js";
import type { Match, Rewrites } from "../patterns.js";
import { type Figure, isMoney, type Meaning, type Token, type TokenOf } from "../tokens.js";

/**
 * If the high end is more than this multiple of the low, as in "100k to 400k", it is likelier a change than a range.
 */
const WIDEST_BARE_RANGE = 3;

/** Copies a figure without its span, so that the copy covers the whole match. */
function changed({ start, end, text, ...figure }: TokenOf<"figure">, changes: Partial<Figure>): Meaning {
  return { ...figure, plain: false, ...changes };
}

/** In "200 to 300k" and "8 to 10%", the first figure takes the second's scale. */
function lowEnd(low: Figure, high: Figure): number {
  if (high.percent && !low.percent) return shiftDecimal(low.value, -2);
  const scaled = shiftDecimal(low.value, high.scale);
  return low.scale === 0 && scaled <= high.value ? scaled : low.value;
}

function frequencyIn(tokens: readonly Token[]): Token[] {
  return tokens.filter(({ kind }) => kind === "frequency").slice(0, 1);
}

function range({ figures: [first, high], tokens }: Match): Meaning[] | undefined {
  const low = lowEnd(first, high);
  if (low < 0 || low >= high.value || (first.percent && !high.percent)) return undefined;
  const value = (low + high.value) / 2;
  return [changed(high, { value, range: [low / value, high.value / value] }), ...frequencyIn(tokens)];
}

/** Without a word such as "between", two figures are a range only if they are close and the text has another amount. */
function bareRange(match: Match): Meaning[] | undefined {
  const { figures, all } = match;
  const [low, high] = figures;
  const isChange = all[all.indexOf(low) - 1]?.text === "from";
  const hasOthers = all.some((token) => isMoney(token) && !figures.includes(token));
  const isNarrow = high.value <= WIDEST_BARE_RANGE * lowEnd(low, high);
  // A dash with spaces around it may separate two amounts, or subtract one from the other.
  const isJoined = match.tokens[1].text !== "-" || high.start - low.end === 1 || !high.percent === !low.percent;
  return hasOthers && isNarrow && isJoined && !isChange && !high.signed ? range(match) : undefined;
}

function giveOrTake({ figures: [middle, margin], tokens }: Match): Meaning[] | undefined {
  const share = margin.percent && !middle.percent ? margin.value : margin.value / middle.value;
  return share > 0 && share <= 1
    ? [changed(middle, { range: [1 - share, 1 + share] }), ...frequencyIn(tokens)]
    : undefined;
}

/** Makes a range from the worst, the best and perhaps the likeliest figure, in any order. */
function cases({ figures, tokens }: Match): Meaning[] | undefined {
  const values = figures.map(({ value }) => value).sort((first, second) => first - second);
  const value = values.length === 3 ? values[1] : (values[0] + values[1]) / 2;
  if (values[0] <= 0 || figures.some(({ percent }) => percent !== figures[0].percent)) return undefined;
  return [changed(figures[0], { value, range: values.map((each) => each / value) }), ...frequencyIn(tokens)];
}

function corrected({ figures: [earlier, later], tokens }: Match): Meaning[] | undefined {
  return earlier.percent === later.percent ? [later, ...frequencyIn(tokens)] : undefined;
}

const OFTEN = "<frequency>?";
const GAP = "<break>|<filler>|<either>|<colon>|<of>*";
const CASE = `${GAP} <low>|<high>|<likely> ${GAP} <figure> ${OFTEN}`;

export const FIGURE_PHRASES: Rewrites = {
  "a minus in words": [
    ["negative|neg <figure>", ({ figures: [only] }) => changed(only, { value: -only.value, signed: true })],
    [
      "<beta>|<growth>|<terminal>|<inflation>|<rf> <of>|<colon>|is? minus <figure>",
      ({ tokens: [label], figures: [only] }) => [label, { ...only, value: -only.value, signed: true }],
    ],
  ],
  "a range": [
    [
      `between <figure> ${OFTEN} and <figure>, anywhere|somewhere|ranging|ranges|range from <figure> ${OFTEN} to <figure>`,
      range,
    ],
    ["<figure> -|to|.. <figure>", bareRange],
  ],
  "give or take": [[`<figure> ${OFTEN} COMMA|(? <giveOrTake> <figure>`, giveOrTake]],
  "worst and best cases": [
    [`<low>|<high>|<likely> ${GAP} <figure> ${OFTEN} ${CASE}`, cases],
    [`<low>|<high>|<likely> ${GAP} <figure> ${OFTEN} ${CASE} ${CASE}`, cases],
    [
      `<figure> ${OFTEN} ${CASE} ${CASE}`,
      (match) => {
        const [likely, first, second] = match.numbers;
        return (likely - first) * (likely - second) < 0 ? cases(match) : undefined;
      },
    ],
  ],
  "more or less each year": [
    [
      "PERCENT more|higher|less|lower <frequency>, NUMBER more|less <frequency> &<following>",
      ({ tokens: [figure, word, frequency] }) => [
        { kind: "label", role: /more|higher/.test(word.text) ? "growth" : "decline", form: "verb" },
        figure,
        frequency,
      ],
    ],
  ],
  /** In "1.5m out 400k in 6y", the "in" means money in, and "6y" is the life. */
  "out and in": [
    [
      "<out> NUMBER <frequency>? <when>",
      ({ tokens }) => {
        const when = tokens[tokens.length - 1];
        if (when.kind !== "when" || when.counted !== "elapsed" || !when.text.startsWith("in ")) return undefined;
        return [...tokens.slice(0, -1), { kind: "duration", count: when.first, unit: when.unit, said: "life" }];
      },
    ],
  ],
  "a sum off the price": [
    ["LARGE discount", ({ figures: [only] }) => [only, { kind: "label", role: "grant", form: "noun" }]],
  ],
  "a figure put right": [[`<figure> ${OFTEN} <break>|<colon>? <correction> <break>? <figure> ${OFTEN}`, corrected]],
};
