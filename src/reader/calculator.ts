/** A financial calculator's keys: N, I/Y, PV, PMT and FV; or CF0, C01 and F01, or CFj and Nj. */
import { shiftDecimal } from "../lexicon/digits.js";
import type { Command } from "../request/request.js";
import { spaced } from "../text/words.js";
import type { Choices } from "./choices.js";
import { amountWords, percentWords } from "./line-words.js";
import { signedAmount, type TimeValue, timeValueLine } from "./time-value.js";
import type { Word } from "./words.js";

const KEYS: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries({
    periods: "n nper years periods",
    rate: "i/y i/yr i iy r rate interest",
    present: "pv",
    payment: "pmt",
    future: "fv",
    perYear: "p/y p/yr",
    compoundings: "c/y",
    first: "cfo",
    flow: "cfj",
    count: "nj",
    npv: "npv",
    irr: "irr",
  }).flatMap(([key, words]) => words.split(" ").map((word) => [word, key])),
);

const FILLER = new Set(
  ": , ; . % ? \n | / -> ( ) cpt compute solve find for calculate what is the and mode end g f enter yr yrs year".split(
    " ",
  ),
);

interface Entry {
  key: string;
  value?: number;
  /** It was typed with a percent sign, or under a key that always takes one. */
  isPercent?: boolean;
}

/** Undefined unless it is plainly a calculator's input. */
export function calculatorLine(command: Command, words: readonly Word[], choices: Choices): string | undefined {
  const has = (...texts: string[]): boolean => words.some(({ text }) => texts.includes(text));
  const isNumbered = (at: number): boolean =>
    words[at].end === words[at + 1]?.start && words[at + 1].figure !== undefined;
  const hasCounts =
    has("cfj") ||
    words.some(
      ({ text }, at) =>
        (text === "f" || text === "c") && isNumbered(at) && words[at + 1].end - words[at + 1].start === 2,
    );
  const keys = ["pv", "pmt", "fv"].filter((key) => has(key)).length + Number(has("i/y", "i/yr", "cpt"));
  if (!hasCounts && keys < 2) return undefined;

  const trailing = words.find(({ text }) => !FILLER.has(text) || text === "")?.figure !== undefined;
  const entries: Entry[] = [];
  let pending: Omit<Entry, "key"> = {};
  const strays: Word[] = [];
  for (let at = 0; at < words.length; at++) {
    const { text, figure } = words[at];
    const numbered = ["cf", "c", "f"].includes(text) && isNumbered(at) ? words[++at].figure?.value : undefined;
    const key = numbered === undefined ? KEYS[text] : text === "f" ? "count" : numbered === 0 ? "first" : "flow";
    const last = entries.at(-1);
    if (figure) {
      const given = { value: figure.value, isPercent: figure.percent };
      if (trailing ? pending.value !== undefined : !last || last.value !== undefined) strays.push(words[at]);
      else if (trailing) pending = given;
      else if (last)
        Object.assign(last, {
          value: figure.percent ? shiftDecimal(figure.value, 2) : figure.value,
          isPercent: last.isPercent || figure.percent,
        });
    } else if (text === "chs" && pending.value) pending.value = -pending.value;
    else if (Object.hasOwn(KEYS, text) || numbered !== undefined) {
      const value = pending.isPercent && pending.value ? shiftDecimal(pending.value, 2) : pending.value;
      if (!(text === "years" && last?.key === "periods"))
        entries.push({ key, value, isPercent: pending.isPercent || text.startsWith("i/") });
      pending = {};
    } else if (!FILLER.has(text) && !["bgn", "begin", "beg"].includes(text)) strays.push(words[at]);
  }
  // With any other word it is a sentence, whose rules can say what that word is.
  if (strays.length > 0) return undefined;
  const entry = (key: string): Entry | undefined =>
    entries.find((each) => each.key === key && each.value !== undefined);
  const { value: typed, isPercent } = entry("rate") ?? {};
  const rate = typed === undefined || (!isPercent && Math.abs(typed) < 0.3) ? typed : shiftDecimal(typed, -2);
  const asks = (key: string): boolean => entries.some((each) => each.key === key && each.value === undefined);

  if (hasCounts) {
    const flows = entries.map(({ key, value = 0 }) =>
      key === "flow" ? amountWords(value) : key === "count" && `x${value}`,
    );
    return spaced([
      asks("irr") || (command === "irr" && !asks("npv")) ? "/irr" : "/npv",
      signedAmount(entry("first")?.value ?? 0),
      ...flows,
      rate !== undefined && `@${percentWords(rate)}`,
    ]);
  }
  const perYear = entry("perYear")?.value ?? 1;
  if ((entry("compoundings")?.value ?? perYear) !== perYear) return undefined;
  const five = ["rate", "periods", "present", "payment", "future"] as const;
  const missing = five.filter((key) => !entry(key));
  const unknown =
    missing.find(asks) ??
    (missing.length === 1 || missing[0] === "rate" || missing[0] === "periods"
      ? missing[0]
      : missing[
          choices.pick(
            "Which figure do you want?",
            ...missing.map((key) => `The ${key === "payment" ? key : `${key} value`}`),
          )
        ]);
  if (!unknown || missing.some((key) => key !== unknown && (key === "rate" || key === "periods"))) return undefined;
  const figures: TimeValue = { perYear, due: has("bgn", "begin", "beg") };
  for (const key of five) figures[key] = key === unknown ? undefined : key === "rate" ? rate : (entry(key)?.value ?? 0);
  const { present = 0, payment = 0, future = 0 } = figures;
  if ((unknown === "rate" || unknown === "periods") && Math.min(present, payment, future) >= 0) {
    choices.guess("A calculator needs money out to be negative, so I took the present value to be paid out.");
    figures.present = -present;
  }
  return timeValueLine(figures, payment + future < 0);
}
