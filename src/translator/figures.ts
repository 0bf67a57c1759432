/** Compares the figures in a person's words with those in the line that a language model made of them. */
import { CURRENCY_SYMBOL } from "../lexicon/currencies.js";
import { LITERAL, literalValue, marksFor } from "../lexicon/digits.js";
import { minorUnits } from "../lexicon/local-currencies.js";
import { proseScales } from "../lexicon/suffixes.js";
import { byWord, lookUp } from "../lexicon/table.js";
import { Choices } from "../reader/choices.js";
import { cursorOn, scanSentence } from "../reader/words.js";
import { attempt, Refusal } from "../request/refusal.js";
import { listOf } from "../text/words.js";

/** The words may be in any language, so a figure lists every value that it could mean. Signs are ignored. */
interface Figure {
  text: string;
  values: number[];
}

/** Powers of ten, for the words after a number that the lexicon's English tables lack or read otherwise. */
const OTHER_SUFFIXES = byWord([
  [-4, "bp bps basis bips pb basispunkte"],
  [-2, "% percent per pct pc point points pt pts pp por pour prozent procent puntos pontos punkte प्रतिशत"],
  [3, "mil mille mila tausend duizend тыс 千 천 हजार हज़ार"],
  [4, "万 萬 만"],
  [5, "लाख"],
  [6, "millones millón milhões milhão mi millionen milioni milione miljoen млн"],
  [7, "करोड़"],
  [8, "億 亿 억"],
  [9, "milliard milliards milliarden bilhões bilhão bi млрд"],
]);
const FIGURE = new RegExp(`(${LITERAL.source})(?: ?(%|[万萬億亿千만억천]|[\\p{L}\\p{M}]+))?`, "gu");
/** As in "1 250 000" and "14 500 €". Other numbers between spaces may be a list. */
const GROUPED_BY_SPACES = /(?<![\d.,])[1-9]\d{0,2}(?: \d{3}){0,3} (?:0\d\d(?!\d)|\d{3}(?= ?€))/g;
/** These need no match. Lines use them for "nothing today" and in `(1+10%)`, and people in "year 1". */
const STRUCTURAL_VALUES = [0, 1];
const LEAST_AMOUNT = 100;
const MOST_NAMED = 12;

/** Returns a sentence for each kind of mismatch. A follow-up's line may also keep the figures of `lastLine`. */
export function figureMismatches(words: string, line: string, lastLine = ""): string[] {
  const given = [...figuresInDigits(words), ...figuresInWords(words)];
  const used = figuresInDigits(line);
  const missing = unmatched(given, used);
  const extra = unmatched(used, [...given, ...figuresInDigits(lastLine)]);
  const rescaled = extra.flatMap((figure) => {
    const original = missing.find((other) => hasSameDigits(figure, other));
    return original ? { original, figure } : [];
  });
  const leftOut = missing.filter((each) => rescaled.every(({ original }) => original !== each));
  const added = extra.filter((each) => rescaled.every(({ figure }) => figure !== each));
  const changes = rescaled.map(({ original, figure }) => `${original.text} as ${figure.text}`);
  return [
    sentence("It took your", [...changes, ...changedCurrency(words, line)]),
    sentence("Its line leaves out your", [...leftOut.map(({ text }) => text), ...droppedRepeats(given, used)]),
    sentence(
      "Besides your figures, it uses",
      added.map(({ text }) => text),
    ),
  ].flat();
}

/** The distinct figures that match none of the `others`. */
function unmatched(figures: readonly Figure[], others: readonly Figure[]): Figure[] {
  const known = new Set([...STRUCTURAL_VALUES, ...others.flatMap(({ values }) => values)]);
  const unknown = figures.filter(({ values }) => !values.some((value) => known.has(value)));
  return [...new Map(unknown.map((figure) => [figure.text, figure])).values()];
}

/**
 * Amounts that the words give more often than the line, as in "12k a year, and a repair of 12k". Small numbers are
 * ignored, since people repeat them: "6 years… in year 6".
 */
function droppedRepeats(given: readonly Figure[], used: readonly Figure[]): string[] {
  const texts = given.flatMap(({ text, values }) => {
    const isSame = (other: Figure): boolean =>
      other.values.some((value) => value >= LEAST_AMOUNT && values.includes(value));
    const uses = used.filter(isSame).length;
    return uses > 0 && given.filter(isSame).length > uses ? `repeated ${text}` : [];
  });
  return [...new Set(texts)];
}

function changedCurrency(words: string, line: string): string[] {
  const [given, used] = [words, line].map((text) => CURRENCY_SYMBOL.exec(text)?.[0]);
  return given && used && given !== used ? [`${given} as ${used}`] : [];
}

/** Whether two figures differ only by a power of ten, as "11" and "11%" do, or "350k" and "350m". */
function hasSameDigits(first: Figure, second: Figure): boolean {
  const digits = ({ values }: Figure): string[] => values.map((value) => value.toExponential().split("e")[0]);
  return digits(first).some((each) => digits(second).includes(each));
}

function sentence(opening: string, items: readonly string[]): string[] {
  const more = items.length > MOST_NAMED ? [`${items.length - MOST_NAMED} more`] : [];
  return items.length > 0 ? [`${opening} ${listOf([...items.slice(0, MOST_NAMED), ...more])}.`] : [];
}

function figuresInDigits(typed: string): Figure[] {
  const text = typed.normalize("NFKC").replace(GROUPED_BY_SPACES, (number) => number.replaceAll(" ", "\u00a0"));
  return [...text.matchAll(FIGURE)].flatMap(([whole, literal, suffix = ""]) => {
    const marks = marksFor(literal);
    // "300,400,50" is a list, and "31.12.2026" is a date.
    if (marks.length === 0) return literal.split(/\D/).map((part) => ({ text: part, values: [Number(part)] }));
    const powers = suffixPowers(suffix.replace(/(?<=^[kmb])x$/i, ""));
    return {
      text: powers.length > 0 ? whole : literal,
      values: marks.flatMap((mark) =>
        (powers.length > 0 ? powers : [0]).map((power) => literalValue(literal, mark, power)),
      ),
    };
  });
}

/**
 * The powers of ten that a suffix may mean. "Mil" is a million in English and a thousand in Spanish, and "per" may
 * start "per cent" or "per year".
 */
function suffixPowers(suffix: string): number[] {
  const isMinorUnit = lookUp(minorUnits(), suffix) !== undefined;
  const mayBeOtherWord = /^(?:per|por|pour|l)$/i.test(suffix);
  return [
    lookUp(proseScales(), suffix),
    lookUp(OTHER_SUFFIXES, suffix),
    isMinorUnit ? -2 : undefined,
    mayBeOtherWord ? 0 : undefined,
  ].filter((power) => power !== undefined);
}

/** Figures that are spelt out in English, such as "half a million". */
function figuresInWords(text: string): Figure[] {
  const words = attempt(() => scanSentence(cursorOn(text), new Choices()));
  if (words instanceof Refusal) return [];
  return words.flatMap(({ figure, start, end }) => {
    const typed = text.slice(start, end);
    return figure && !/\d/.test(typed) ? { text: `“${typed}”`, values: [Math.abs(figure.value)] } : [];
  });
}
