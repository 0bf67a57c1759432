/** A number in a sentence: in digits or in words, with its sign, currency and scale. */
import { CURRENCY_SYMBOL, currencyOf } from "../../language/scan/currency.js";
import type { Cursor } from "../../language/scan/cursor.js";
import { isAmbiguous, LITERAL, literalValue, marksFor, shiftDecimal } from "../../language/scan/digits.js";
import { SCALES } from "../../language/scan/number.js";
import type { Choices } from "../choices.js";

export interface Figure {
  /** A percentage is a fraction. */
  value: number;
  percent: boolean;
  signed: boolean;
  /** Digits or number words alone, as a count or a year is. */
  plain: boolean;
}

const POWERS: Readonly<Record<string, number>> = {
  ...SCALES,
  grand: 3,
  hundred: 2,
  l: 5,
  mill: 6,
  milion: 6,
  millon: 6,
  thousnd: 3,
  bil: 9,
  bln: 9,
};
const CURRENCY_NAMES: Readonly<Record<string, string>> = {
  dollar: "$",
  buck: "$",
  euro: "€",
  pound: "£",
  quid: "£",
  rs: "₹",
  rupee: "₹",
  yen: "¥",
  franc: "CHF",
  rand: "ZAR",
  kr: "",
  kronor: "SEK",
  naira: "₦",
  peso: "",
};
const SMALL =
  "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen".split(
    " ",
  );
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");

const ENDS = "(?=x ?\\d|[^\\p{L}]|$)";
const SCALE = new RegExp(` ?(${Object.keys(POWERS).join("|")})${ENDS}(?![=:] ?[\\d.]+ ?%| [=:] )`, "iuy");
const PERCENT = / ?(?:(%|per ?cent|precent|pct|pc\b)|(bps?\b|basis points))/iy;
const MONEY_BEFORE = new RegExp(`(${CURRENCY_SYMBOL.source}|rs\\.?|[a-z]{3}) ?(?=[\\d(.+-])`, "iy");
const MONEY_AFTER = new RegExp(` ?(${CURRENCY_SYMBOL.source}(?! ?\\d+[a-z,.])|[a-z]{2,7}\\b)(?!\\d)`, "iy");
const SPACED = /[1-9]\d{0,2}(?: \d{3})+(?!\d)(?:[.,]\d\d?(?!\d))?/y;
const DIGITS = new RegExp(LITERAL.source, "y");
const NUMBER_WORD = new RegExp(
  `(${[...TENS, ...SMALL.toReversed(), "hundred|thousand|million|billion"].join("|")})\\b`,
  "iy",
);

export class FigureReader {
  private readonly groupsBySpace: boolean;
  private readonly digitCounts: number[];

  constructor(
    private readonly cursor: Cursor,
    private readonly choices: Choices,
  ) {
    this.groupsBySpace = /(?<![\d.,])[1-9]\d{0,2}(?: \d{3})? 0\d\d(?!\d)/.test(cursor.text);
    const amounts = cursor.text.matchAll(/(?<![\d,])(\d{1,3}(?:,\d{3})+(?![\d,])|\d+)(\.\d+)? ?([kmb])?/gi);
    const counts = [...amounts].map(([, digits, , scale]) => digits.replace(/\D/g, "").length + (scale ? 3 : 0));
    this.digitCounts = counts.sort((first, second) => second - first);
  }

  /** Undefined, with the cursor unmoved, where none starts here. */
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
    let hasCurrency = this.takeCurrency(MONEY_BEFORE);
    sign ??= hasCurrency ? cursor.take(/[-+]/y)?.[0] : undefined;
    const percentFirst = cursor.take(/(?<!\d ?)%(?=\d)/y);
    const literal = this.takeLiteral();
    if (literal === undefined) return undefined;
    const exponent = Number(cursor.take(/e([+-]?\d{1,2})\b/iy)?.[1] ?? 0);
    const percentSign = percentFirst ?? cursor.take(PERCENT);
    const scale = percentSign ? 0 : (POWERS[cursor.take(SCALE)?.[1].toLowerCase() ?? ""] ?? 0);
    hasCurrency = (!percentSign && this.takeCurrency(MONEY_AFTER)) || hasCurrency;
    cursor.take(/\/-|(?<=%)%|\.(?=[,\]])/y);
    if (bracketed && !cursor.take(/\)/y)) return undefined;
    const power = exponent + scale - (percentSign ? (percentSign[2] ? 4 : 2) : 0);
    const size = literalValue(literal, this.markOf(literal, power !== 0), power);
    const isNegative = sign === "-" || (bracketed !== null && !percentSign);
    const signed = isNegative || sign !== undefined;
    return {
      value: isNegative ? 0 - size : size,
      percent: percentSign !== null,
      signed,
      plain: !signed && !hasCurrency && power === 0,
    };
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
    // `300,400,500` is a list where it would tower over every other amount.
    const digits = whole.replace(/\D/g, "").length;
    const towers =
      /^\d+(?:,[1-9]\d\d){2,}$/.test(whole) && digits - (this.digitCounts.find((count) => count !== digits) ?? 0) > 3;
    const inList = /\d,$/.test(cursor.text.slice(Math.max(cursor.at - 2, 0), cursor.at)) && cursor.mark === ".";
    const literal = towers || inList || marksFor(whole).length === 0 ? whole.split(",")[0] : whole;
    if (marksFor(literal).length === 0) return undefined;
    cursor.at += literal.length;
    return literal;
  }

  private markOf(literal: string, isScaled: boolean): "." | "," {
    if (!isAmbiguous(literal)) return marksFor(literal)[0];
    if (literal.includes(",")) return this.cursor.mark === "," && (isScaled || !literal.endsWith("00")) ? "," : ".";
    if (isScaled || !(this.cursor.mark === "," || literal.endsWith("00"))) return ".";
    const isSure = this.cursor.mark === "," || /€|eur|\d\.\d\d\.20\d\d/i.test(this.cursor.text);
    return isSure || this.choices.pick("Do the points mark thousands?", "Thousands", "Decimals") === 0 ? "," : ".";
  }

  private takeCurrency(pattern: RegExp): boolean {
    const { cursor } = this;
    const match = cursor.peek(pattern);
    const word = match?.[1].replace(".", "") ?? "";
    const named = [word, word.replace(/s$/i, "")]
      .map((each) => each.toLowerCase())
      .find((each) => Object.hasOwn(CURRENCY_NAMES, each));
    const currency = named === undefined ? currencyOf(word) : CURRENCY_NAMES[named];
    if (!match || currency === undefined) return false;
    const start = cursor.at;
    cursor.at += match[0].length;
    if (currency) cursor.useCurrency(currency, { start, end: cursor.at });
    return true;
  }

  /** "twenty-five", "half a million", "two and a half thousand", "ten percent". */
  private inWords(): Figure | undefined {
    const { cursor } = this;
    const lead = cursor.take(
      /(?:(half|(?:a )?quarter(?: of)?) )?a (?=hundred|thousand|million|billion|grand|lakh|crore)/iy,
    );
    let [total, current] = [0, lead ? (lead[1] ? (/half/i.test(lead[1]) ? 0.5 : 0.25) : 1) : 0];
    let end = lead ? cursor.at - 1 : -1;
    for (let match = cursor.peek(NUMBER_WORD); match; match = cursor.peek(NUMBER_WORD)) {
      const word = match[1].toLowerCase();
      const small = SMALL.includes(word) ? SMALL.indexOf(word) : 20 + 10 * TENS.indexOf(word);
      const isScale = Object.hasOwn(POWERS, word);
      if (isScale ? current === 0 : end >= 0 && current % (small < 10 ? 10 : 100) !== 0) break;
      if (word === "hundred") current *= 100;
      else if (isScale) [total, current] = [total + shiftDecimal(current, POWERS[word]), 0];
      else current += small;
      cursor.at += word.length;
      if (cursor.take(/ and a half\b/iy)) current += isScale ? 10 ** POWERS[word] / 2 : 0.5;
      end = cursor.at;
      cursor.take(word === "hundred" ? / (?:and )?/iy : /[ -]/y);
    }
    if (end < 0) return undefined;
    cursor.at = end;
    const percent = cursor.take(PERCENT) !== null;
    const power = percent ? -2 : (POWERS[cursor.take(SCALE)?.[1].toLowerCase() ?? ""] ?? 0);
    const hasCurrency = this.takeCurrency(MONEY_AFTER);
    return {
      value: shiftDecimal(total + current, power),
      percent,
      signed: false,
      plain: power === 0 && total === 0 && !hasCurrency,
    };
  }
}
