/** Works out amounts that depend on others, and drops figures that are not money. It runs before signs are settled. */
import { sum } from "../../finance/decimal.js";
import { shiftDecimal } from "../../lexicon/digits.js";
import { decimal } from "../../text/numbers.js";
import { isFlag, isName, type Token } from "../tokens.js";
import type { Rules } from "../trace.js";
import { countedNoun } from "./amounts.js";
import {
  type Amount,
  addAmount,
  amountsBefore,
  amountTokens,
  comesOnce,
  impliedAmount,
  isRun,
  isTimed,
  removeAmounts,
  type Story,
} from "./story.js";

function largestAmount({ amounts }: Story): number {
  return amounts.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);
}

function countedBy({ sentence }: Story, { token, role }: Amount): Token | undefined {
  return countedNoun(sentence, token) ?? (role === "quantity" ? token : undefined);
}

/** "4,000 units at 15". */
function isPriceOf({ sentence, amounts }: Story, count: Amount, amount: Amount): boolean {
  const isNext = amounts[amounts.indexOf(count) + 1] === amount && sentence.share("clause", count.token, amount.token);
  return (
    isNext && sentence.between(count.token, amount.token).some(({ text }) => /^(?:at|@|paying|renting at)$/.test(text))
  );
}

/** An amount is per item if the text says so, if it is the count's price, or if it is far too small to be a total. */
function isForEach(story: Story, count: Amount, amount: Amount): boolean {
  const isTiny = amount.value * 200 < largestAmount(story) && amount.value * count.value < 50 * largestAmount(story);
  return (
    !amount.flags.has("total") &&
    amount.value > 0 &&
    (amount.flags.has("each") || isPriceOf(story, count, amount) || isTiny)
  );
}

function multiply(story: Story, count: Amount, amount: Amount): void {
  const { sentence } = story;
  const total = amount.value * count.value;
  const working = `I multiplied ${amount.shown} by ${count.shown}, which makes ${decimal(total)}.`;
  if (amount.flags.has("each") || isPriceOf(story, count, amount)) sentence.choices.remarks.push(working);
  else sentence.choices.guess(working);
  Object.assign(amount, { value: total, range: amount.range ?? count.range, link: undefined });
  amount.flags.delete("each");
  if (!isRun(count) && count.role !== "quantity") {
    amount.direction ??= isRun(amount) ? 1 : count.direction;
    return;
  }
  // The count is a volume for each period, so the product is a recurring income or cost.
  const isCost = amount.role === "spend" || amount.role === "running" || (!amount.role && count.role === "spend");
  const isSaved = count.role === "saving" && amount.role !== "running";
  Object.assign(amount, isCost && !isSaved ? { role: "running", direction: -1 } : { role: "income", direction: 1 });
  amount.every ??= count.every ?? 0;
  amount.duration ??= count.duration;
  amount.growth ??= count.growth;
}

/** Whether a figure is more likely a count, a year or part of a name than a sum of money. */
function isNotMoney({ sentence, amounts }: Story, index: number, largest: number): boolean {
  const amount = amounts[index];
  const { token, value, role, link, flags } = amount;
  if (flags.has("each") || role === "quantity") return true;
  const isDwarfed = largest > 20 * value;
  if (countedNoun(sentence, token) && value <= 20 && isDwarfed) return true;
  if (token.kind !== "figure" || !token.plain || value === 0) return false;
  const isYear = /^20[1-5][1-9]$/.test(sentence.typed(token)) && (role ?? "worth") === "worth" && largest > 40_000;
  const isTiny = value === token.value && value <= 100 && largest > 200 * value;
  if (isYear || isTiny) return true;
  const isFlow = isRun(amount) || amount.when || link === "list" || amounts[index + 1]?.link === "list";
  return !isFlow && isDwarfed && sentence.neighbours(token).some(isName);
}

/** A figure that is not money stops the reading, unless it ends a name or is a small count of what is bought. */
function reportNotMoney({ sentence, amounts }: Story, { token, shown, value, flags }: Amount): void {
  const before = sentence.beside(token, -1);
  const endsName = before && isName(before) && /^\p{Lu}/u.test(sentence.typed(before)) && value < 1000;
  if (endsName && !flags.has("each")) sentence.choices.guess(`I took ${shown} for part of a name.`);
  else if (countedNoun(sentence, token) && value <= 20 && !amounts.some((other) => other.flags.has("each")))
    sentence.choices.guess(`I took the amounts to be for all ${sentence.typed(token)} together.`);
  else sentence.choices.stop(token);
}

/** Takes an amount off the one before it. Unless it has its own timing, it shares the timing of that amount. */
function deduct({ sentence, amounts }: Story, amount: Amount): void {
  const whole = amounts[amounts.indexOf(amount) - 1];
  if (whole.count !== undefined && !isRun(amount)) sentence.choices.stop(amount.token);
  const wholeComesIn = whole.direction ? whole.direction === 1 : whole !== amounts[0];
  amount.direction = wholeComesIn ? -1 : 1;
  if (amount.every !== undefined || amount.when) return;
  Object.assign(amount, { every: whole.every, when: whole.when, role: undefined });
  amount.duration ??= whole.duration;
  if (whole.role === "sale") amount.flags.add("end");
  else if (whole.every === undefined && !whole.when) amount.flags.add("today");
}

/** Every rule that matches applies, in this order. */
export const ARITHMETIC_RULES: Rules<[Story]> = {
  "money that is already spent": (story) => {
    const sunk = story.amounts.filter(({ flags }) => flags.has("sunk"));
    for (const { shown } of sunk) story.sentence.choices.remarks.push(`${shown} is already spent, so it is left out.`);
    removeAmounts(story, ...sunk);
    return amountTokens(sunk);
  },
  /** "150k including 20k for fitting". */
  "an amount that is part of another": (story) => {
    const parts = story.amounts.filter(({ flags }, index) => index > 0 && flags.has("included"));
    for (const part of parts) {
      const whole = story.amounts[story.amounts.indexOf(part) - 1];
      story.sentence.choices.guess(`I took ${whole.shown} to allow for ${part.shown} already.`);
      whole.duration ??= part.duration;
      removeAmounts(story, part);
    }
    return amountTokens(parts);
  },
  /** "Ignore the 8k salvage". */
  "an amount that does not count": (story) =>
    story.sentence.flags("not").flatMap((word) => {
      const denied = story.amounts.filter(({ token }) => story.sentence.share("clause", word, token));
      if (denied.length !== 1 || story.amounts.length <= 2) return [];
      const [{ shown }] = denied;
      if (story.sentence.choices.pick(`Does ${shown} count?`, `Without ${shown}`, `With ${shown}`) === 0)
        removeAmounts(story, ...denied);
      return word;
    }),
  /** The zero of "no dividends" or "nothing after" belongs to no period. */
  "nothing, at no time": (story) => {
    const idle = story.amounts.filter((amount, index) => {
      const isListed = ["list", "then"].includes(story.amounts[index + 1]?.link ?? "");
      const isZeroInWords = amount.value === 0 && !/\d/.test(story.sentence.typed(amount.token));
      return isZeroInWords && !isRun(amount) && !amount.when && !isListed;
    });
    removeAmounts(story, ...idle);
    return amountTokens(idle);
  },
  /** "Cumulative inflow is 300 by year 1". */
  "a total at one time": ({ sentence, amounts }) => {
    const totals = amounts.length > 2 ? amounts.filter(({ flags, when }) => flags.has("total") && when) : [];
    for (const { shown } of totals) sentence.choices.guess(`I took ${shown} to come all at that time.`);
    return amountTokens(totals);
  },
  /** "Last year's project made 50k". */
  "an amount of the past, in a project": ({ sentence, amounts, command }) => {
    const past = command === "dcf" ? [] : amounts.filter(({ flags, growth }) => flags.has("base") && !growth);
    for (const { shown } of past) sentence.choices.guess(`I counted ${shown} as money that is still to come.`);
    return amountTokens(past);
  },
  /** "It just reported 5m". A valuation counts only the years after that one. */
  "a flow of the year just ended": ({ sentence, amounts, command }) => {
    const first = command === "dcf" ? amounts.find((amount) => !comesOnce(amount)) : undefined;
    const isPast = ({ text }: Token): boolean =>
      /^(?:generated|earned|produced|reported|posted|delivered|made|did|had|was)$/.test(text);
    if (!first || first.when || !sentence.nearest(first.token, -1, isPast, 5)) return undefined;
    first.flags.add("base");
    return [first.token];
  },
  /** "12, 14 and 17 million". */
  "a scale that is said once for a list": ({ sentence, amounts }) => {
    const last = amounts.findIndex(({ token, link }) => link === "list" && / [a-z]{4,}$/i.test(sentence.typed(token)));
    const { token } = amounts[last] ?? {};
    const list = amounts.slice(
      amounts.findLastIndex(({ link }, index) => index < last && link !== "list"),
      last,
    );
    const isUnscaled = (each: Amount): boolean =>
      each.token.kind === "figure" && each.token.scale === 0 && each.value < 1000;
    if (token?.kind !== "figure" || token.scale === 0 || !list.every(isUnscaled)) return undefined;
    for (const amount of list) amount.value = shiftDecimal(amount.value, token.scale);
    return amountTokens(list);
  },
  /** "4 robots at 55k each", or "4,000 units a year at 15". */
  "so many, at so much each": (story) => {
    const isCount = (amount: Amount): unknown =>
      countedBy(story, amount) && !amount.flags.has("each") && amount.role !== "shares";
    const counts = story.amounts.filter(isCount);
    const count = counts.find((each) => story.amounts.some((other) => other !== each && isForEach(story, each, other)));
    if (!count) return undefined;
    const forEach = story.amounts.filter((amount) => !counts.includes(amount) && isForEach(story, count, amount));
    const areBought = !isRun(count) && forEach.some((amount) => !isRun(amount));
    for (const amount of story.amounts.filter(({ token }) => areBought && token.start > count.token.start)) {
      const { shown, flags } = amount;
      if (forEach.includes(amount) || flags.has("total") || count.role === "quantity") continue;
      if (story.sentence.choices.pick(`Is ${shown} for each, or for all?`, `${shown} in all`, `${shown} each`) === 1)
        forEach.push(amount);
    }
    for (const amount of forEach) multiply(story, count, amount);
    removeAmounts(story, count);
    return [count.token, countedBy(story, count)];
  },
  /** "Dock 4", a year, a count with no price, or a price with no count. */
  "a number that is no sum of money": (story) => {
    const largest = largestAmount(story);
    const strays = story.amounts.filter((_, index) => isNotMoney(story, index, largest));
    for (const stray of strays) reportNotMoney(story, stray);
    removeAmounts(story, ...strays);
    return amountTokens(strays);
  },
  "amounts in thousands or millions": ({ sentence, amounts }) => {
    const [word] = sentence.flags("thousands", "millions");
    const bare = amounts.filter(
      ({ token, value }) => token.kind === "figure" && token.scale === 0 && Math.abs(value) < 1e5,
    );
    if (!word || bare.length === 0) return [word];
    if (sentence.choices.pick("Shall I multiply the amounts out?", "In full", "As typed") === 0)
      for (const amount of bare) amount.value *= isFlag(word, "thousands") ? 1e3 : 1e6;
    return [word];
  },
  /** "Cuts the bill from 25k to 16k", or "went from 1.6m to 2.4m". */
  "from one amount to another": (story) => {
    const { sentence, amounts } = story;
    const to = amounts.find(({ token }, index) => {
      const from = amounts[index - 1]?.token;
      if (!from) return false;
      const between = sentence.between(from, token).filter(({ kind, text }) => kind !== "frequency" && text !== "down");
      const isChange = sentence.beside(from, -1)?.text === "from" || amounts.length === 2;
      return isChange && between.length === 1 && between[0].text === "to";
    });
    if (!to) return undefined;
    const from = amounts[amounts.indexOf(to) - 1];
    if (from.value > to.value && (from.role === "saving" || from.every !== undefined || to.every !== undefined)) {
      if (from.role !== "saving")
        sentence.choices.guess(`I took the fall from ${from.shown} to ${to.shown} for a saving.`);
      Object.assign(to, {
        value: from.value - to.value,
        role: "saving",
        direction: 1,
        link: undefined,
        every: to.every ?? from.every,
      });
      removeAmounts(story, from);
    } else if (amounts.length === 2 && !isRun(from) && to.every === undefined) {
      Object.assign(from, { role: "outlay", direction: -1 });
      Object.assign(to, { role: "sale", direction: 1, duration: undefined });
      story.life ??= sentence.all("duration")[0];
    } else sentence.choices.stop({ start: from.token.start, end: to.token.end });
    return [to.token];
  },
  /** "A 10k deposit that comes back". */
  "money that comes back at the end": ({ sentence, amounts }) => {
    const held = amounts.filter(
      ({ flags, role }, index) => index > 0 && role === "outlay" && (flags.has("refund") || flags.has("end")),
    );
    for (const amount of held) {
      sentence.choices.guess(`I took ${amount.shown} to go out today, and come back at the end.`);
      amount.role = "workingCapital";
    }
    for (const { flags, role, shown } of amounts)
      if (flags.has("refund") && role !== "workingCapital")
        sentence.choices.guess(`I did not count ${shown} as coming back.`);
    return amountTokens(held);
  },
  /** "Half now and half in a year". */
  "an amount paid in parts": (story) => {
    const { sentence } = story;
    const isTime = (token: Token | undefined): boolean => token?.kind === "when" || isFlag(token, "today", "end");
    const shares = sentence
      .free("figure")
      .filter((token) => (token.fraction || token.percent) && isTime(sentence.beside(token, 1)));
    const whole = shares[0] && amountsBefore(story, shares[0]).at(-1);
    if (!whole || Math.abs(sum(shares.map(({ value }) => value)) - 1) > 1e-9 || whole.every !== undefined)
      return undefined;
    const direction = whole.direction ?? (whole === story.amounts[0] ? -1 : undefined);
    removeAmounts(story, whole);
    return shares.flatMap((share) => {
      const time = sentence.beside(share, 1);
      const when = time?.kind === "when" ? time : undefined;
      // An earlier rule took this time for the project's life, because no amount stood beside it.
      if (when && story.life?.said === "life" && story.life.count === when.first) story.life = undefined;
      const flags = new Set(time?.kind === "flag" ? [time.flag] : []);
      addAmount(story, { ...whole, token: share, value: whole.value * share.value, direction, when, flags });
      return [share, time];
    });
  },
  /** "Rent of 30k less 4k of costs". */
  "an amount that comes off another": (story) => {
    const deductions = story.amounts.slice(1).filter(({ flags }) => flags.has("less"));
    for (const amount of deductions) deduct(story, amount);
    return amountTokens(deductions);
  },
  "a coupon on a face value": (story) => {
    const face = story.amounts.find(({ role }) => role === "face");
    const coupon = story.percentages.find("coupon");
    if (!face || !coupon) return undefined;
    const every = coupon.per ?? story.period ?? 12;
    const value = (face.value * coupon.value * every) / 12;
    story.amounts.push(impliedAmount(story, coupon.token, { value, every, role: "income", direction: 1 }));
    return [coupon.token];
  },
  /** "3x in five years". */
  "a multiple of what goes in": (story) => {
    const { amounts, sentence } = story;
    const multiple = story.percentages.find("multiple");
    const hasFlow = amounts.some(({ every, role }) => every !== undefined || role === "flow");
    if (!multiple || amounts.length > 1 || hasFlow) return undefined;
    if (amounts.length === 0) sentence.choices.remarks.push("No amount is given, so 100 stands for what goes in.");
    const start = amounts[0] ?? impliedAmount(story, multiple.token, { value: 100 });
    const value = Math.abs(start.value) * multiple.value;
    const end = impliedAmount(story, multiple.token, { value, role: "sale", direction: 1, when: start.when });
    story.amounts = [{ ...start, direction: -1, role: "outlay", when: undefined }, end];
    return [multiple.token, ...sentence.loneLabels("receive", "spend")];
  },
  /** "Resale at cost", or "got my money back plus 30k". */
  "what was paid comes back": (story) => {
    const [word] = story.sentence.flags("principal");
    const [outlay] = story.amounts;
    if (!word || !outlay || isRun(outlay)) return undefined;
    story.sentence.choices.guess(`I took ${outlay.shown} to come back at the end.`);
    const extra = story.amounts.find(({ token }) => token.start > word.start);
    if (extra && !isRun(extra) && !extra.when) extra.flags.add("end");
    addAmount(story, impliedAmount(story, word, { value: Math.abs(outlay.value), role: "face", direction: 1 }));
    return [word];
  },
  /** "Sold at a 30k loss", or "made a profit of 100k after 5 years". */
  "a gain or loss on what was paid": ({ sentence, amounts }) => {
    const [outlay, last] = [amounts[0], amounts.at(-1)];
    if (!last || last === outlay || isRun(last) || isRun(outlay) || last.signed) return undefined;
    const isGain = sentence.isCalled(last.token, /^(?:profit|gain|gained|made)$/);
    const isAll =
      amounts.length === 2 && isTimed(last) && last.value < Math.abs(outlay.value) && (isGain || last.role === "loss");
    if (!isAll && !(last.role === "sale" && last.flags.has("another"))) return undefined;
    const value = Math.abs(outlay.value) + (last.role === "loss" ? -last.value : last.value);
    sentence.choices.guess(
      `I took ${last.shown} to be measured from what was paid, so that ${decimal(value)} comes back.`,
    );
    Object.assign(last, { value, role: "sale", direction: 1 });
    return [last.token];
  },
};
