/** A number in a sentence: in digits or in words, with its sign, currency and scale. */
import { type DecimalMark, isAmbiguous, LITERAL, literalValue, marksFor, ratioMark, shiftDecimal } from "../digits.js";
import { proseMoneySuffixes, proseSuffixes, type Suffix } from "../suffixes.js";
import type { Chooser, ProseCursor } from "./context.js";
import { takeCurrencyAfter, takeCurrencyBefore, takeMinorUnit } from "./money.js";
import { takeNumberWords } from "./number-words.js";

export interface Figure {
  /** A percentage is a fraction, and cents or pence are hundredths. */
  value: number;
  percent: boolean;
  /** The percentage was given in points or basis points, so it is a difference. */
  points?: true;
  signed: boolean;
  /** The figure has no sign, currency or scale, like a count or a year. */
  plain: boolean;
  /** The power of ten that its scale word gave, or else 0. */
  scale: number;
  hasCurrency: boolean;
}

/** All that a figure says besides its digits and sign. */
type Units = Suffix & Pick<Figure, "hasCurrency">;

const SPACED = /[1-9]\d{0,2}(?: \d{3})+(?!\d)(?:[.,]\d\d?(?!\d))?/y;
const DIGITS = new RegExp(LITERAL.source, "y");
/** As in Turkish, `%10`. */
const LEADING_PERCENT: Units = { power: -2, scale: 0, percent: true, points: false, hasCurrency: false };

export class FigureReader {
  /** No amount starts with a zero, so "250 000" shows that spaces group thousands. So does "14 500 €". */
  private readonly groupsBySpace: boolean;
  /** The number of digits in each amount in the text, longest first. */
  private readonly digitCounts: number[];

  constructor(
    private readonly cursor: ProseCursor,
    private readonly choices: Chooser,
  ) {
    this.groupsBySpace = /(?<![\d.,])[1-9]\d{0,2}(?: \d{3})? (?:0\d\d(?!\d)|\d{3} ?(?:€|eur|zł|kr\b|chf))/i.test(
      cursor.text,
    );
    const amounts = cursor.text.matchAll(/(?<![\d,])(\d{1,3}(?:,\d{3})+(?![\d,])|\d+)(\.\d+)? ?([kmb])?/gi);
    const counts = [...amounts].map(([, digits, , scale]) => digits.replace(/\D/g, "").length + (scale ? 3 : 0));
    this.digitCounts = counts.sort((first, second) => second - first);
  }

  /** If no figure starts here, returns undefined and leaves the cursor in place. */
  read(): Figure | undefined {
    const { cursor } = this;
    const start = cursor.at;
    const figure = this.inDigits();
    if (figure) return figure;
    cursor.at = start;
    return this.inWords();
  }

  private inDigits(): Figure | undefined {
    const { cursor } = this;
    const bracketed = cursor.take(/(?<!\p{L})\((?=(?:[^\s\d()]{1,3} ?)?\d[\d.,' ]{0,20}[a-z]{0,2}\))/iuy);
    // After a letter or a digit, a dash joins: "6-year", "years 1-3".
    let sign = cursor.take(/(?<![\p{L}\d%)])[-+]|(?<=^|[:=] ?)- (?=\d)/uy)?.[0].trim();
    const hasCurrency = takeCurrencyBefore(cursor);
    sign ??= hasCurrency ? cursor.take(/[-+]/y)?.[0] : undefined;
    const percentFirst = cursor.take(/(?<!\d ?)%(?=\d)/y);
    const literal = this.takeLiteral();
    if (literal === undefined) return undefined;
    const units = percentFirst ? LEADING_PERCENT : this.takeUnits(hasCurrency);
    cursor.take(/\/-|(?<=%)%|\.(?=[,\]])/y);
    if (bracketed && !cursor.take(/\)/y)) return undefined;
    const size = literalValue(literal, this.decimalMark(literal, units), units.power);
    // Brackets make an amount negative, as in accounts. Around a percentage they are an aside.
    const isNegative = sign === "-" || (bracketed !== null && !units.percent);
    return figureWith(isNegative ? 0 - size : size, isNegative || sign !== undefined, units);
  }

  private inWords(): Figure | undefined {
    const spelled = takeNumberWords(this.cursor);
    if (!spelled) return undefined;
    const units = this.takeUnits(false);
    const figure = figureWith(shiftDecimal(spelled.value, units.power), false, units);
    const scale = units.percent ? 0 : units.scale || spelled.scale;
    return { ...figure, scale, plain: figure.plain && !spelled.isLarge };
  }

  private takeUnits(afterCurrency: boolean): Units {
    const { cursor } = this;
    const suffix = (afterCurrency ? proseMoneySuffixes() : proseSuffixes()).take(cursor);
    if (suffix.percent) return { ...suffix, hasCurrency: afterCurrency };
    // "£0.28p" is already in pounds.
    if (!afterCurrency && suffix.power === 0 && takeMinorUnit(cursor))
      return { ...suffix, power: -2, hasCurrency: true };
    return { ...suffix, hasCurrency: takeCurrencyAfter(cursor) || afterCurrency };
  }

  private takeLiteral(): string | undefined {
    const { cursor } = this;
    const spaced = this.groupsBySpace && cursor.peek(SPACED)?.[0];
    if (spaced && !/ 0\d\d [1-9]/.test(spaced) && spaced.length <= 14) {
      cursor.at += spaced.length;
      return spaced.replaceAll(" ", "");
    }
    const whole = cursor.peek(DIGITS)?.[0];
    if (whole === undefined) return undefined;
    // `300,400,500` is a list if, as one number, it would dwarf every other amount.
    const digits = whole.replace(/\D/g, "").length;
    const towers =
      /^\d+(?:,[1-9]\d\d){2,}$/.test(whole) && digits - (this.digitCounts.find((count) => count !== digits) ?? 0) > 3;
    const inList = /\d,$/.test(cursor.text.slice(Math.max(cursor.at - 2, 0), cursor.at)) && cursor.mark === ".";
    const literal = towers || inList || marksFor(whole).length === 0 ? whole.split(",")[0] : whole;
    if (marksFor(literal).length === 0) return undefined;
    cursor.at += literal.length;
    return literal;
  }

  /** The decimal mark of a literal. The user is asked if `1,250` or `1.200` could well mean either. */
  private decimalMark(literal: string, units: Units): DecimalMark {
    if (!isAmbiguous(literal)) return marksFor(literal)[0];
    return literal.includes(",") ? this.markWithComma(literal, units) : this.markWithPoint(literal, units);
  }

  private markWithComma(literal: string, { power, percent }: Units): DecimalMark {
    const { cursor, choices } = this;
    if (cursor.mark === ",") return power !== 0 || !literal.endsWith("00") ? "," : ".";
    // A line reads "8,125%" as a rate of 8.125%, but a sentence may also tell of a gain of 1,250%.
    if (!percent || power !== -2 || ratioMark(literal, cursor.mark) !== ",") return ".";
    return choices.pick("Does the comma in the percentage mark decimals?", "Decimals", "Thousands") === 0 ? "," : ".";
  }

  private markWithPoint(literal: string, { power }: Units): DecimalMark {
    const { cursor, choices } = this;
    if (power !== 0 || !(cursor.mark === "," || literal.endsWith("00"))) return ".";
    const isSure = cursor.mark === "," || /€|eur|\d\.\d\d\.20\d\d/i.test(cursor.text);
    return isSure || choices.pick("Do the points mark thousands?", "Thousands", "Decimals") === 0 ? "," : ".";
  }
}

function figureWith(value: number, signed: boolean, { power, scale, percent, points, hasCurrency }: Units): Figure {
  const figure = { value, percent, signed, plain: !signed && !hasCurrency && power === 0, scale, hasCurrency };
  return points ? { ...figure, points } : figure;
}
