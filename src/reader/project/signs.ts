/** Decides whether each amount is money in or money out. */
import { sum } from "../../finance/decimal.js";
import type { Choices } from "../choices.js";
import { isAmong, isFlag, isName } from "../tokens.js";
import type { Claim, Rules } from "../trace.js";
import {
  type Amount,
  amountsBefore,
  comesOnce,
  type Direction,
  isOut,
  isRun,
  isTimed,
  isToday,
  REVENUE,
  recurs,
  removeAmounts,
  type Story,
} from "./story.js";

function askDirection(choices: Choices, { shown }: Amount, likelier: Direction): Direction {
  const ways = [
    [`${shown} comes in`, 1],
    [`${shown} goes out`, -1],
  ] as const;
  return choices.choose(`Is ${shown} money in or out?`, ...(likelier > 0 ? ways : ways.toReversed()));
}

function goes(amount: Amount, direction: Direction): Claim {
  amount.direction = direction;
  return [amount.token];
}

function isNamed({ sentence }: Story, { token }: Amount): boolean {
  return sentence.near(token, isName, 3) !== undefined;
}

function previousAmount({ amounts }: Story, amount: Amount): Amount | undefined {
  return amounts[amounts.indexOf(amount) - 1];
}

/** The next five amounts. The limit keeps reading time linear. */
function laterThan({ amounts }: Story, amount: Amount): Amount[] {
  return amounts.slice(amounts.indexOf(amount) + 1).slice(0, 5);
}

/** The amount that may be the outlay: one that is paid today, or else the first that comes once. */
function likelyOutlay({ amounts, command }: Story): Amount | undefined {
  const [first, second] = amounts;
  if (command === "dcf" || !second) return undefined;
  const today = amounts.find((amount) => isToday(amount) && !isRun(amount));
  const towers =
    first.role === "flow" && second.link === "list" && first.value > 1.5 * second.value && !amounts.some(isOut);
  if (today || towers) return today ?? first;
  const isPrice = (amount: Amount): boolean => amount === first && first.role === "worth" && !isTimed(first);
  const single = amounts.find((amount) => !isRun(amount) && !recurs(amount) && (!comesOnce(amount) || isPrice(amount)));
  if (!single || single.flags.has("end")) return undefined;
  const { when, link } = single;
  if (single === first)
    return !when || when.counted === "ago" || when.counted === "calendar" || when.date ? first : undefined;
  const isPaidElsewhere = amounts.some((amount) => amount !== single && isOut(amount) && amount.role !== "running");
  return (!when || when.counted === "ago") && !isPaidElsewhere && link === undefined ? single : undefined;
}

/** Whether a verb for paying, said of the previous amount, may cover this amount too. */
function mayShareVerb(amount: Amount, later: readonly Amount[]): boolean {
  if (amount.link === "and" || amount.flags.has("another")) return true;
  if (isRun(amount)) return false;
  const isBeforeIncome = amount.link !== "list" && later.some(({ role }) => role === "receive" || role === "sale");
  // In "14m now, 9m in year 1, then 3m a year", the 9m is too large to be the first of the returns.
  const [next] = later;
  return isBeforeIncome || (next?.link === "then" && isRun(next) && amount.value > 1.5 * next.value);
}

/** The first rule that matches gives an amount its direction. */
export const SIGN_RULES: Rules<[Story, Amount]> = {
  "a sign that was typed": (_, amount) =>
    (amount.signed || amount.value === 0) && goes(amount, amount.value < 0 ? -1 : 1),
  /** "A machine worth 80k". */
  "the worth of what is bought": (story, amount) => {
    if (amount.role !== "worth" || amount !== likelyOutlay(story) || story.amounts.some(isOut)) return undefined;
    story.sentence.choices.guess(`I took ${amount.shown} for the price that you pay.`);
    amount.role = "outlay";
    return goes(amount, -1);
  },
  "a direction that a label gives": (_, amount) => amount.direction && [amount.token],
  /** A repayment goes out if the user borrowed, and comes in if the user lent or paid. */
  "a repayment": (story, amount) => {
    const { amounts, sentence } = story;
    if (amount.role !== "repay" || (amount === amounts[0] && amounts.length > 1)) return undefined;
    if (amounts[0].role === "loan") return goes(amount, -1);
    const hasIncome = amounts.some(
      (other) => other !== amount && other.direction === 1 && !comesOnce(other) && !isTimed(amount),
    );
    return goes(amount, hasIncome || story.isOption ? askDirection(sentence.choices, amount, -1) : 1);
  },
  /** Rent is earned if it is the only return on an outlay. Otherwise it is as likely to be paid. */
  "rent, earned or paid": (story, amount) => {
    if (amount.role !== "rent") return undefined;
    const { sentence, amounts, isOption } = story;
    const hasIncome = amounts.some((other) => other !== amount && other.direction === 1 && other.every && !other.when);
    const isLease = sentence.isCalled(amount.token, /^lease/);
    // A lease's present value is the same size to either party.
    const isValued = amounts.length === 1 && sentence.asks("npv");
    if (isLease && isValued)
      sentence.choices.guess(`I took ${amount.shown} to come in. If you pay it, that is its cost.`);
    if (hasIncome || (isLease && !isOption && !isValued))
      return goes(amount, askDirection(sentence.choices, amount, -1));
    const isPaid = isOption && amounts.every((other) => other === amount || other.value < amount.value);
    if (isPaid) sentence.choices.guess(`I took ${amount.shown} to be paid.`);
    return goes(amount, isPaid ? -1 : 1);
  },
  "the outlay comes first": (story, amount) => {
    if (amount !== likelyOutlay(story)) return undefined;
    const others = story.amounts.filter((other) => other !== amount);
    const borrows = others.every(isOut) && others.some(isRun) && others.every(({ role }) => role !== "running");
    return goes(amount, borrows && !story.isOption ? askDirection(story.sentence.choices, amount, 1) : -1);
  },
  /**
   * An investor says "100k in, 150k out", but a project has "100k out, 30k a year in". The first amount sets the sense.
   */
  "in or out": ({ amounts }, amount) => {
    const outward = amounts[0].flags.has("in") ? "in" : "out";
    return (amount.flags.has("in") || amount.flags.has("out")) && goes(amount, amount.flags.has(outward) ? -1 : 1);
  },
  "a list of costs goes on": (story, amount) => {
    if (previousAmount(story, amount)?.role !== "running" || amount.link !== "list") return undefined;
    amount.role = "running";
    return goes(amount, -1);
  },
  /** "200k now and 100k next year, then…", or "costs 26k to buy and 3k a year". */
  "the paying may go on": (story, amount) => {
    const previous = previousAmount(story, amount);
    const later = laterThan(story, amount);
    const followsPayment = previous?.direction === -1 && !previous.signed;
    if (!followsPayment || amount.role === "flow" || !mayShareVerb(amount, later)) return undefined;
    const earnsLater = later.some(({ direction }) => direction === 1);
    const { choices } = story.sentence;
    if (isRun(amount)) {
      const isLikely = story.isOption || (earnsLater && amount.value === previous.value) || isNamed(story, amount);
      return (
        (previous.role === "spend" || earnsLater) && goes(amount, askDirection(choices, amount, isLikely ? -1 : 1))
      );
    }
    const isAddedOn = amount.flags.has("another") && later.length > 0;
    if (isAddedOn || (earnsLater && previous.role !== undefined && amount.link === "and")) return goes(amount, -1);
    return (earnsLater || later.some(({ link }) => link === "then")) && goes(amount, askDirection(choices, amount, -1));
  },
  /** An amount with a name but no label may be a cost, unless the project has no other income. */
  "an amount with only a name": (story, amount) => {
    if (!isNamed(story, amount) || amount.role === "flow" || amount.flags.has("except")) return undefined;
    const paid = Math.abs(story.amounts.find(isOut)?.value ?? 0);
    const rivals = story.amounts.filter(
      (other) =>
        other !== amount &&
        other.value > 0 &&
        other.direction !== -1 &&
        !(other.role === "sale" && other.value <= paid),
    );
    const isInList = amount.link === "list" || laterThan(story, amount)[0]?.link === "list";
    if (rivals.length === 0 || isInList) return undefined;
    if (isTimed(amount) && ![amount, ...rivals].some(isRun)) {
      story.sentence.choices.guess(`I took ${amount.shown} to come in.`);
      return goes(amount, 1);
    }
    const isMain =
      isRun(amount) &&
      rivals.every(({ role, value }) => (role === "sale" ? amount.value > paid / 25 : value < amount.value));
    return goes(amount, askDirection(story.sentence.choices, amount, isMain ? 1 : -1));
  },
  "returns follow the outlay": (story, amount) => {
    // An amount that follows a running cost may be another cost.
    const previous = previousAmount(story, amount);
    if (previous?.direction === -1 && !previous.signed && previous.role === "running" && amount.role !== "flow")
      story.sentence.choices.guess(`I took ${amount.shown} to come in.`);
    return goes(amount, 1);
  },
};

/** Checks on the story as a whole, once each amount has its sign. Every rule that matches applies. */
export const BALANCE_RULES: Rules<[Story]> = {
  /** A return needs money both in and out. */
  "a first amount that may be put in": ({ amounts, command, sentence, isOption }) => {
    const [first, ...later] = amounts;
    if (later.length === 0 || command === "dcf" || isOption || amounts.some(({ value }) => value < 0)) return undefined;
    const opensOnce = !isRun(first) && (isToday(first) || !first.when) && !first.signed && later.some(isRun);
    const price = amounts.find((amount) => isAmong(["sale", "worth"], amount.role) && !isTimed(amount));
    const paid = price && amounts.every((amount) => amount === price || isRun(amount)) ? price : first;
    if (paid === first && command !== "irr" && (!opensOnce || first.role === "loan" || first.role === "face"))
      return undefined;
    if (askDirection(sentence.choices, paid, -1) < 0)
      Object.assign(paid, { value: -paid.value, role: "outlay", direction: -1 });
    return [paid.token];
  },
  "later amounts that may come in": ({ amounts, command, sentence, isOption }) => {
    const later = amounts.slice(1);
    const areAllOut = later.length > 0 && !isOption && amounts.every(({ value, signed }) => value <= 0 && !signed);
    if (!areAllOut || !(command === "irr" || later.every(({ role }) => role === "spend"))) return undefined;
    if (askDirection(sentence.choices, later[0], 1) > 0)
      for (const amount of later) Object.assign(amount, { value: -amount.value, direction: 1 });
    return [later[0].token];
  },
  /** "Revenue 70k, costs 50k, profit 20k", or "80k, 20k, total 100k". */
  "a total beside its parts": (story) => {
    const total = story.amounts.find((amount, index) => {
      const parts = story.amounts.slice(0, index).filter((other) => isRun(other) === isRun(amount));
      const isTotal =
        amount.flags.has("total") || story.sentence.isCalled(amount.token, /profit|net|noi|flow|earnings/);
      if (!isTotal || amount.when || parts.length < 2) return false;
      return Math.abs(Math.abs(sum(parts.map(({ value }) => value))) - Math.abs(amount.value)) < 1e-6;
    });
    if (!total) return undefined;
    story.sentence.choices.guess(`I took ${total.shown} for the total of the amounts before it, and did not add it.`);
    story.life ??= total.duration;
    removeAmounts(story, total);
    return [total.token];
  },
  /** "Revenue 70k, profit 20k" may count the same money twice, and a business's revenue alone is not its cash flow. */
  "revenue with no costs": ({ sentence, amounts, command, percentages }) => {
    const called = (pattern: RegExp) => amounts.find(({ token }) => sentence.isCalled(token, pattern));
    const revenue = called(REVENUE);
    const hasCosts =
      amounts.some((amount) => amount.value < 0 && recurs(amount)) ||
      percentages.all.some(({ token }) => !sentence.trace.has(token));
    if (!revenue || !(called(/profit|flow|fcf/) || (command === "dcf" && !hasCosts))) return undefined;
    sentence.choices.guess(`I counted all of the revenue of ${revenue.shown} as cash.`);
    return [revenue.token];
  },
  /** Two outlays are added only if the words join them. In "budget 500k, but the quote is 430k", the user is asked. */
  "two amounts today": (story) => {
    const { sentence } = story;
    const [first, second] = story.amounts.filter(
      (amount) =>
        amount.value < 0 &&
        !amount.signed &&
        !isRun(amount) &&
        !comesOnce(amount) &&
        !recurs(amount) &&
        (isToday(amount) || !isTimed(amount)),
    );
    if (!second || story.command === "dcf" || second.flags.has("less")) return undefined;
    // A cost that comes after the income may recur. recurrence.ts decides that later.
    const followsIncome = amountsBefore(story, second.token).some(({ value }) => value > 0);
    if (second.role === "spend" && !isToday(second) && followsIncome) return undefined;
    const isOnlyFirstSpent = sentence.isCalled(first.token, /^spent$/) && !sentence.isCalled(second.token, /^spent$/);
    const isJoined =
      second.link !== undefined ||
      second.flags.has("another") ||
      (second.role === "outlay" && (first.role === "outlay" || isFlag(sentence.beside(second.token, -1), "colon")));
    if (isJoined && !isOnlyFirstSpent && !sentence.isCalled(second.token, /^down/)) return undefined;
    const ways = [
      ["Both", []],
      [`Only ${second.shown}`, [first]],
      [`Only ${first.shown}`, [second]],
    ] as const;
    removeAmounts(
      story,
      ...sentence.choices.choose<readonly Amount[]>(`Are ${first.shown} and ${second.shown} both paid?`, ...ways),
    );
    return [second.token];
  },
};

export function settleSigns(story: Story): void {
  const { trace } = story.sentence;
  for (const amount of story.amounts) trace.first(SIGN_RULES, story, amount);
  // Adding 0 turns −0 into 0.
  for (const amount of story.amounts) amount.value = (amount.direction ?? 1) * Math.abs(amount.value) + 0;
}
