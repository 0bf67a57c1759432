/** Questions that ask for something other than a value: a payment, a future value, the time needed, or a payback. */
import { spaced } from "../../text/words.js";
import type { Months } from "../parts.js";
import { amountWords, PERIOD_WORDS, percentWords, rateWords, type StatedRate } from "../rate/words.js";
import type { Sentence } from "../sentence.js";
import type { Amount, Described } from "./amount.js";

/** The flows and rate of a line with a `?`. Undefined where the sentence asks no such thing. */
export function unknownWords(
  sentence: Sentence,
  described: Described,
  rate: StatedRate | undefined,
  currency: string,
): string | undefined {
  const { amounts, life } = described;
  const [run, otherRun] = amounts.filter(
    (amount) =>
      amount.every !== undefined || amount.count !== undefined || (amounts.length > 1 && amount.role === "saving"),
  );
  const lumps = amounts.filter((amount) => amount !== run);
  const isLate = ({ role, when, flags }: Amount): boolean =>
    ["goal", "sale", "worth"].includes(role ?? "") || when !== undefined || flags.has("end");
  const isSimple =
    !otherRun &&
    lumps.length <= 2 &&
    amounts.length > 0 &&
    amounts.every(({ from, until, step, when }) => !from && !until && !step && !when?.last && !when?.date);
  if (!isSimple) return undefined;
  const timed = amounts.find(({ when }) => when)?.when;
  const span =
    run?.span ??
    life ??
    lumps.find((amount) => amount.span)?.span ??
    (timed && { count: timed.first, unit: timed.unit });
  const isLoan =
    lumps.length === 1 &&
    !run &&
    (sentence.asks("payment") || (lumps[0].role === "loan" && span !== undefined && rate !== undefined));
  const period: Months =
    run?.every ||
    described.period ||
    rate?.compounded ||
    (rate && rate.per < 12
      ? rate.per
      : span?.unit === 1 || (isLoan && /mortgage|emi/i.test(sentence.source))
        ? 1
        : isLoan && span?.unit === 12
          ? [1, 12][sentence.choices.pick("How often are the payments?", "Monthly", "Yearly")]
          : 12);
  if (!PERIOD_WORDS[period]) return undefined;
  const count = span && (span.unit ? (span.count * span.unit) / period : span.count);
  if (count !== undefined && !Number.isInteger(count)) return undefined;
  const size = (amount: Amount | undefined): string => amountWords(Math.abs(amount?.value ?? 0));
  const paid = (amount: Amount | undefined, sign = "-"): string => (amount ? sign + currency + size(amount) : "0");
  const growth =
    run?.growth &&
    `${percentWords(run.growth.value).replace(/^(?!-)/, "+")}${period < 12 && run.growth.per !== period ? "/year" : ""}`;
  const borrowed = isLoan || lumps[0]?.role === "loan";
  // A lender's rate is nominal.
  const quoted = rate && borrowed && rate.per === 12 ? { ...rate, compounded: rate.compounded ?? 0 } : rate;
  const finish = (flows: string, sale?: string, words = quoted && `@${rateWords(quoted, period)}`): string =>
    spaced([flows, period < 12 && PERIOD_WORDS[period][0], sale && `salvage=${sale}`, words]);
  const [early, late] =
    lumps.length === 2
      ? lumps
      : lumps[0] && isLate(lumps[0]) && !sentence.asks("future")
        ? [undefined, lumps[0]]
        : [lumps[0]];
  const isAdvance = sentence.takeFlag("advance");

  if (count && sentence.asks("future") && !late) {
    // "FV 1,000" may ask for a future value, or give one.
    const mayGive = !run && early && /^(?:fv|future value)$/i.test(sentence.text(Math.max(early.at - 1, 0)));
    if (
      mayGive &&
      sentence.choices.pick(`Is ${early.shown} today's amount, or the future one?`, "Today's", "The future one") === 1
    )
      return finish(spaced(["0", count > 1 && `0 x${count - 1}`, size(early)]));
    if (run && isAdvance)
      return finish(
        spaced([
          `-${amountWords(Math.abs(run.value) + Math.abs(early?.value ?? 0))}`,
          count > 1 && `-${size(run)} x${count - 1}`,
          "0",
        ]),
        "?",
      );
    return finish(spaced([paid(early), `${run ? `-${size(run)}` : "0"} x${count}`, growth]), "?");
  }
  if (isAdvance) return undefined;
  if (count && isLoan) return finish(`${paid(lumps[0], "+")} ? x${count}`);
  if (count && !run && sentence.asks("needed", "payment"))
    return finish(`${paid(early)} ${late && !early ? "-" : ""}? x${count}`, late && size(late));
  if (count && run && !early && sentence.asks("needed"))
    return finish(spaced(["?", `${size(run)} x${count}`, growth]), late && size(late));
  if (count || run?.count || !sentence.asks("periods", "payback")) return undefined;
  const saves = late !== undefined;
  const flows = spaced([
    paid(early, borrowed ? "+" : "-"),
    `${run ? (saves || borrowed ? "-" : "") + size(run) : "0"} x?`,
    growth,
  ]);
  const isPlain = !rate || (sentence.asks("payback") && !/discounted/i.test(sentence.source));
  return run || saves ? finish(flows, late && size(late), isPlain ? "@0%" : undefined) : undefined;
}
