/** The options that src/conventions/ declares: a project's own, and a loan's. */
import type { Option } from "../../../conventions/convention.js";
import { LOAN_OPTIONS } from "../../../conventions/loan-schedule.js";
import { LIMITS } from "../../../request/limits.js";
import { PERIODS, type Terms } from "../../../request/request.js";
import { closestKnownWord, didYouMean } from "../../../text/spelling.js";
import { lowerFirst } from "../../../text/words.js";
import type { Cursor } from "../../scan/cursor.js";
import { type GroupToken, isWord, type OptionToken, type Token } from "../../scan/tokens.js";
import { typedKeywords } from "../../vocabulary.js";
import { optionQuantity, refuseRepeats, unknownOption, valueText } from "../words.js";

const LOAN_EXAMPLE = "`loan(amount=300k rate=6% years=25)`";
const LOAN_ADVICE =
  "A loan takes `amount`, `rate`, `years`, `repay` and `fee`. For a set payment, put `?` for the amount and add `target=`.";
const MULTIPLE_ADVICE = "takes a multiple, such as `exit=8x`. For a sale at a set price, use `salvage=`.";
const LOAN_SYNONYMS: Readonly<Record<string, string>> = {
  term: "years",
  interest: "rate",
  principal: "amount",
  ltv: "amount",
};

/** Reads one option into `options` or `settings`. A percentage goes under a key such as `wc%`, if there is one. */
export function readTerm(
  cursor: Cursor,
  { options, settings }: Terms,
  token: OptionToken,
  known: Readonly<Record<string, Option>>,
): void {
  const isShare = token.figures?.some(({ percent }) => percent) && Object.hasOwn(known, `${token.key}%`);
  const name = isShare ? `${token.key}%` : token.key;
  const { measure, suffix } = known[name];
  if (suffix === "x" && /[^\d\s.,x×…()*/+?-]/i.test(valueText(cursor, token).replaceAll(" to ", "")))
    throw cursor.refuse("bad-option", token, MULTIPLE_ADVICE);
  const isWorded = known[name].spelling !== undefined && !token.figures;
  if (measure && !isWorded) options[name] = optionQuantity(cursor, token, measure);
  else settings[name] = readSetting(cursor, token, known[name]);
}

function readSetting(cursor: Cursor, token: OptionToken, { label, spelling, values = [], advice }: Option): string {
  const text = (token.text ?? "").toLowerCase().replace(" ", "");
  const setting = spelling?.(text);
  if (setting) return setting;
  const meant = closestKnownWord(text, values);
  const cause = `is not a way to give ${lowerFirst(label)}.${didYouMean(meant) || ` ${advice}`}`;
  throw cursor.refuse("bad-option", token, cause, meant && `${token.key}=${meant}`);
}

/** `earlier` is the number of loans before it. */
export function readLoan(cursor: Cursor, group: GroupToken, earlier: number): Terms {
  if (earlier === LIMITS.loans)
    throw cursor.refuse("too-many-loans", group, `is past the limit of ${LIMITS.loans} loans.`);
  const tokens = group.tokens.map((token) => asLoanOption(cursor, token, group));
  refuseRepeats(cursor, tokens);
  const loan: Terms = { options: {}, settings: {} };
  const keywords = typedKeywords(LOAN_OPTIONS);
  for (const token of tokens) {
    if (!keywords.includes(token.key)) throw unknownOption(cursor, token, keywords, LOAN_ADVICE);
    readTerm(cursor, loan, token, LOAN_OPTIONS);
  }
  const given = (key: string): OptionToken | undefined => tokens.find((token) => token.key === key);
  const missing = ["amount", "rate"].find((key) => !given(key));
  if (missing) throw cursor.refuse("missing-input", group, `needs its ${missing}, as in ${LOAN_EXAMPLE}.`);
  const months = given("months");
  if (months && given("years")) throw cursor.refuse("repeated", months, "and `years=` both give the term. Keep one.");
  const small = ["amount", "fee"]
    .map(given)
    .find((token) => token?.figures?.every(({ percent, value }) => !percent && value > 0 && value < 1));
  if (small) {
    const cause = "could be an amount or a share. Write a share as a percentage, such as `75%`.";
    throw cursor.refuse("bad-option", small, cause);
  }
  return loan;
}

/** Gives a token in a loan's brackets its main key. A bare word such as `level` is short for `repay=level`. */
function asLoanOption(cursor: Cursor, token: Token, group: GroupToken): OptionToken {
  if (token.kind === "word" && LOAN_OPTIONS.repay.spelling?.(token.text))
    return { ...token, kind: "option", key: "repay", quotedKey: false, valueStart: token.start };
  if (isWord(token, ...PERIODS)) {
    const cause = "gives the period length, which goes outside the brackets.";
    const fix = `${cursor.source.slice(token.end, group.end)} ${token.text}`;
    throw cursor.refuse("bad-option", { start: token.start, end: group.end }, cause, fix);
  }
  if (token.kind !== "option" || token.quotedKey)
    throw cursor.refuse("bad-option", token, `is not a named figure. Write a loan as ${LOAN_EXAMPLE}.`);
  return Object.hasOwn(LOAN_SYNONYMS, token.key) ? { ...token, key: LOAN_SYNONYMS[token.key] } : token;
}
