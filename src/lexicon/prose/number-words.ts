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

interface SpelledNumber {
  value: number;
  /** The power of ten of the last word if that is a scale word, or else 0. */
  scale: number;
  /** The number includes "thousand" or a larger scale word. */
  isLarge: boolean;
}

/**
 * Reads "twenty-five", "half a million" or "two and a half thousand". If no number starts here, returns undefined and
 * leaves the cursor in place.
 */
export function takeNumberWords(cursor: TextCursor): SpelledNumber | undefined {
  const article = cursor.take(ARTICLE);
  const sum: Sum = { total: 0, group: article ? articleValue(article[1]) : 0 };
  let scale = 0;
  let end = article ? cursor.at - 1 : undefined;
  for (let match = cursor.peek(numberWord()); match; match = cursor.peek(numberWord())) {
    const word = match[0].toLowerCase();
    const power = lookUp(proseScales(), word) ?? 0;
    if (!addWord(sum, word, power)) break;
    scale = power;
    cursor.at += word.length;
    if (cursor.take(/ and a half\b/iy)) sum.group += 10 ** power / 2;
    end = cursor.at;
    cursor.take(word === "hundred" ? / (?:and )?/iy : /[ -]/y);
  }
  if (end === undefined) return undefined;
  cursor.at = end;
  return { value: sum.total + sum.group, scale, isLarge: sum.total > 0 };
}

/** In "two thousand three hundred", `total` is 2,000 and `group` is 300, which a later scale word may multiply. */
interface Sum {
  total: number;
  group: number;
}

/** Returns false if the word starts another number: "twenty five" is one number, but "five twenty" is two. */
function addWord(sum: Sum, word: string, power: number): boolean {
  if (power === 0) {
    const value = SMALL.includes(word) ? SMALL.indexOf(word) : 20 + 10 * TENS.indexOf(word);
    if (sum.group % (value < 10 ? 10 : 100) !== 0) return false;
    sum.group += value;
    return true;
  }
  if (sum.group === 0) return false;
  if (word === "hundred") sum.group *= 100;
  else [sum.total, sum.group] = [sum.total + shiftDecimal(sum.group, power), 0];
  return true;
}

function articleValue(fraction: string | undefined): number {
  if (fraction === undefined) return 1;
  return /half/i.test(fraction) ? 0.5 : 0.25;
}
