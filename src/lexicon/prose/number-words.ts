/** Numbers that are spelled out. */
import type { TextCursor } from "../cursor.js";
import { shiftDecimal } from "../digits.js";
import { proseScales } from "../suffixes.js";
import { anyOf, lazy, lookUp } from "../table.js";

export const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");

const SMALL =
  "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen".split(
    " ",
  );
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const numberWord = lazy(
  () => new RegExp(`(?:${anyOf([...SMALL, ...TENS])}|hundred|thousand|million|billion)\\b`, "iy"),
);
const ARTICLE = /(?:(half|(?:a )?quarter(?: of)?) )?a (?=hundred|thousand|million|billion|grand|lakh|crore)/iy;

export interface SpelledNumber {
  value: number;
  /** The power of ten of its last word, where that is a scale word. */
  scale: number;
  /** It holds "thousand" or a larger scale word. */
  isLarge: boolean;
}

/** "twenty-five", "half a million", "two and a half thousand". Undefined, with the cursor unmoved, where there is none. */
export function takeNumberWords(cursor: TextCursor): SpelledNumber | undefined {
  const article = cursor.take(ARTICLE);
  let total = 0;
  let current = article ? shareOf(article[1]) : 0;
  let scale = 0;
  let end = article ? cursor.at - 1 : undefined;
  for (let match = cursor.peek(numberWord()); match; match = cursor.peek(numberWord())) {
    const word = match[0].toLowerCase();
    const power = lookUp(proseScales(), word) ?? 0;
    const small = SMALL.includes(word) ? SMALL.indexOf(word) : 20 + 10 * TENS.indexOf(word);
    // "twenty five" is one number, but "five twenty" is two.
    const continues = power > 0 ? current !== 0 : end === undefined || current % (small < 10 ? 10 : 100) === 0;
    if (!continues) break;
    if (word === "hundred") current *= 100;
    else if (power > 0) [total, current] = [total + shiftDecimal(current, power), 0];
    else current += small;
    scale = power;
    cursor.at += word.length;
    if (cursor.take(/ and a half\b/iy)) current += 10 ** power / 2;
    end = cursor.at;
    cursor.take(word === "hundred" ? / (?:and )?/iy : /[ -]/y);
  }
  if (end === undefined) return undefined;
  cursor.at = end;
  return { value: total + current, scale, isLarge: total > 0 };
}

function shareOf(fraction: string | undefined): number {
  if (fraction === undefined) return 1;
  return /half/i.test(fraction) ? 0.5 : 0.25;
}
