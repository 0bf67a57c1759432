/** Which way each amount goes, and percentages that are a share of one. */
import { sum } from "../../finance/decimal.js";
import type { Choices } from "../choices.js";
import { isFlag, isLabel, isName, type Token, type TokenOf } from "../tokens.js";
import type { Claim, Rules } from "../trace.js";
import {
  type Amount,
  add,
  amountsBefore,
  comesOnce,
  type Direction,
  isOut,
  isRun,
  isTimed,
  isToday,
  outlayOf,
  recurs,
  remove,
  type Story,
} from "./story.js";

function asked(choices: Choices, { shown }: Amount, likelier: Direction): Direction {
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

function previousOf({ amounts }: Story, amount: Amount): Amount | undefined {
  return amounts[amounts.indexOf(amount) - 1];
}

function laterThan({ amounts }: Story, amount: Amount): Amount[] {
  return amounts.slice(amounts.indexOf(amount) + 1).slice(0, 5);
}

/** The amount that may be the outlay: one of today, or else the first that comes once. */
function openingOf({ amounts, command }: Story): Amount | undefined {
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

/** The first that fits gives an amount its direction. */
export const SIGN_RULES: Rules<[Story, Amount]> = {
  "a sign that was typed": (_, amount) =>
    (amount.signed || amount.value === 0) && goes(amount, amount.value < 0 ? -1 : 1),
  /** "A machine worth 80k". */
  "the worth of what is bought": (story, amount) => {
    if (amount.role !== "worth" || amount !== openingOf(story) || story.amounts.some(isOut)) return undefined;
    story.sentence.choices.guess(`I took ${amount.shown} for the price that you pay.`);
    amount.role = "outlay";
    return goes(amount, -1);
  },
  "a direction that a label gives": (_, amount) => amount.direction && [amount.token],
  /** Whoever lent or paid is the one who is repaid. */
  "a repayment": (story, amount) => {
    const { amounts, sentence } = story;
    if (amount.role !== "repay" || (amount === amounts[0] && amounts.length > 1)) return undefined;
    if (amounts[0].role === "loan") return goes(amount, -1);
    const hasIncome = amounts.some(
      (other) => other !== amount && other.direction === 1 && !comesOnce(other) && !isTimed(amount),
    );
    return goes(amount, hasIncome || story.isOption ? asked(sentence.choices, amount, -1) : 1);
  },
  /** It is earned where it is all that an outlay brings in, and otherwise it may as well be paid. */
  "rent, earned or paid": (story, amount) => {
    if (amount.role !== "rent") return undefined;
    const { sentence, amounts, isOption } = story;
    const hasIncome = amounts.some((other) => other !== amount && other.direction === 1 && other.every && !other.when);
    const isLease = sentence.labelsOf(amount.token).some(({ text }) => text.startsWith("lease"));
    // A lease's present value is the same size to either party.
    const isValued = amounts.length === 1 && sentence.asks("npv");
    if (isLease && isValued)
      sentence.choices.guess(`I took ${amount.shown} to come in. If you pay it, that is its cost.`);
    if (hasIncome || (isLease && !isOption && !isValued)) return goes(amount, asked(sentence.choices, amount, -1));
    const isPaid = isOption && amounts.every((other) => other === amount || other.value < amount.value);
    if (isPaid) sentence.choices.guess(`I took ${amount.shown} to be paid.`);
    return goes(amount, isPaid ? -1 : 1);
  },
  "the outlay comes first": (story, amount) => {
    if (amount !== openingOf(story)) return undefined;
    const others = story.amounts.filter((other) => other !== amount);
    const borrows = others.every(isOut) && others.some(isRun) && others.every(({ role }) => role !== "running");
    return goes(amount, borrows && !story.isOption ? asked(story.sentence.choices, amount, 1) : -1);
  },
  /** "100k in, 150k out" is an investor's, and "100k out, 30k a year in" is a project's. */
  "in or out": ({ amounts }, amount) => {
    const outward = amounts[0].flags.has("in") ? "in" : "out";
    return (amount.flags.has("in") || amount.flags.has("out")) && goes(amount, amount.flags.has(outward) ? -1 : 1);
  },
  "a list of costs goes on": (story, amount) => {
    if (previousOf(story, amount)?.role !== "running" || amount.link !== "list") return undefined;
    amount.role = "running";
    return goes(amount, -1);
  },
  /** "200k now and 100k next year, then…", or "costs 26k to buy and 3k a year". */
  "the paying may go on": (story, amount) => {
    const previous = previousOf(story, amount);
    // With a verb for the income still to come, the verb for paying may serve this amount too.
    const isBeforeIncome =
      !isRun(amount) &&
      amount.link !== "list" &&
      laterThan(story, amount).some(({ role }) => role === "receive" || role === "sale");
    // In "14m now, 9m in year 1, then 3m a year", the 9m is too large to be the first of the returns.
    const [next] = laterThan(story, amount);
    const isOutsized = !isRun(amount) && next?.link === "then" && isRun(next) && amount.value > 1.5 * next.value;
    const isJoined = amount.link === "and" || amount.flags.has("another") || isBeforeIncome || isOutsized;
    if (previous?.direction !== -1 || previous.signed || !isJoined || amount.role === "flow") return undefined;
    const later = laterThan(story, amount);
    const earnsLater = later.some(({ direction }) => direction === 1);
    const { choices } = story.sentence;
    if (isRun(amount)) {
      const isLikely = story.isOption || (earnsLater && amount.value === previous.value) || isNamed(story, amount);
      return (previous.role === "spend" || earnsLater) && goes(amount, asked(choices, amount, isLikely ? -1 : 1));
    }
    if (
      (amount.flags.has("another") && later.length > 0) ||
      (earnsLater && previous.role !== undefined && amount.link === "and")
    )
      return goes(amount, -1);
    return (earnsLater || later.some(({ link }) => link === "then")) && goes(amount, asked(choices, amount, -1));
  },
  /** A name may be that of a cost, unless there is no other income to make sense of the outlay. */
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
    return goes(amount, asked(story.sentence.choices, amount, isMain ? 1 : -1));
  },
  "returns follow the outlay": (story, amount) => {
    // After a cost of its own, an amount may be another.
    const previous = previousOf(story, amount);
    if (previous?.direction === -1 && !previous.signed && previous.role === "running" && amount.role !== "flow")
      story.sentence.choices.guess(`I took ${amount.shown} to come in.`);
    return goes(amount, 1);
  },
};

/** Applies to the whole, once each amount has its sign. */
export const BALANCE_RULES: Rules<[Story]> = {
  /** A return needs money both in and out. */
  "a first amount that may be put in": ({ amounts, command, sentence, isOption }) => {
    const [first, ...later] = amounts;
    if (later.length === 0 || command === "dcf" || isOption || amounts.some(({ value }) => value < 0)) return undefined;
    const opensOnce = !isRun(first) && (isToday(first) || !first.when) && !first.signed && later.some(isRun);
    const price = amounts.find((amount) => ["sale", "worth"].includes(amount.role ?? "") && !isTimed(amount));
    const paid = price && amounts.every((amount) => amount === price || isRun(amount)) ? price : first;
    if (paid === first && command !== "irr" && (!opensOnce || first.role === "loan" || first.role === "face"))
      return undefined;
    if (asked(sentence.choices, paid, -1) < 0)
      Object.assign(paid, { value: -paid.value, role: "outlay", direction: -1 });
    return [paid.token];
  },
  "later amounts that may come in": ({ amounts, command, sentence, isOption }) => {
    const later = amounts.slice(1);
    const areAllOut = later.length > 0 && !isOption && amounts.every(({ value, signed }) => value <= 0 && !signed);
    if (!areAllOut || !(command === "irr" || later.every(({ role }) => role === "spend"))) return undefined;
    if (asked(sentence.choices, later[0], 1) > 0)
      for (const amount of later) Object.assign(amount, { value: -amount.value, direction: 1 });
    return [later[0].token];
  },
  /** "Revenue 70k, costs 50k, profit 20k", or "80k, 20k, total 100k". */
  "a total beside its parts": (story) => {
    const total = story.amounts.find((amount, index) => {
      const parts = story.amounts.slice(0, index).filter((other) => isRun(other) === isRun(amount));
      const isTotal =
        amount.flags.has("total") ||
        story.sentence.labelsOf(amount.token).some(({ text }) => /profit|net|noi|flow|earnings/.test(text));
      return (
        isTotal &&
        !amount.when &&
        parts.length > 1 &&
        Math.abs(Math.abs(sum(parts.map(({ value }) => value))) - Math.abs(amount.value)) < 1e-6
      );
    });
    if (!total) return undefined;
    story.sentence.choices.guess(`I took ${total.shown} for the total of the amounts before it, and did not add it.`);
    story.life ??= total.duration;
    remove(story, total);
    return [total.token];
  },
  /** "Revenue 70k, profit 20k" may give the same money twice, and revenue alone is no cash flow of a business. */
  "revenue with no costs": ({ sentence, amounts, command, percentages }) => {
    const isCalled = (pattern: RegExp) => (amount: Amount) =>
      sentence.labelsOf(amount.token).some(({ text }) => pattern.test(text));
    const revenue = amounts.find(isCalled(/^(?:revenue|sales|turnover)/));
    const hasCosts =
      amounts.some((amount) => amount.value < 0 && recurs(amount)) ||
      percentages.all.some(({ token }) => !sentence.trace.has(token));
    if (!revenue || !(amounts.some(isCalled(/profit|flow|fcf/)) || (command === "dcf" && !hasCosts))) return undefined;
    sentence.choices.guess(`I counted all of the revenue of ${revenue.shown} as cash.`);
    return [revenue.token];
  },
  /** They are added up only where the words join them: "budget 500k, but the quote is 430k" does not. */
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
    // A cost that comes after the income may recur, which is asked later.
    if (
      second.role === "spend" &&
      !isToday(second) &&
      amountsBefore(story, second.token).some(({ value }) => value > 0)
    )
      return undefined;
    const [isPast, isBothPast] = [first, second].map(({ token }) =>
      sentence.labelsOf(token).some(({ text }) => text === "spent"),
    );
    const isJoined =
      second.link !== undefined ||
      second.flags.has("another") ||
      (second.role === "outlay" && (first.role === "outlay" || isFlag(sentence.beside(second.token, -1), "colon")));
    const isDown = sentence.labelsOf(second.token).some(({ text }) => text.startsWith("down"));
    if (isJoined && !isDown && (!isPast || isBothPast)) return undefined;
    const ways = [
      ["Both", []],
      [`Only ${second.shown}`, [first]],
      [`Only ${first.shown}`, [second]],
    ] as const;
    remove(
      story,
      ...sentence.choices.choose<readonly Amount[]>(`Are ${first.shown} and ${second.shown} both paid?`, ...ways),
    );
    return [second.token];
  },
};

function incomeOf({ amounts }: Story): Amount[] {
  return amounts.filter((amount) => amount.value > 0 && !comesOnce(amount));
}

function scaled(
  { sentence }: Story,
  amounts: readonly Amount[],
  factor: number,
  said: string,
  isSure = false,
): boolean {
  for (const amount of amounts) amount.value *= factor;
  if (isSure) sentence.choices.remarks.push(said);
  else if (amounts.length > 0) sentence.choices.guess(said);
  return amounts.length > 0;
}

/** The labels with no figure that stand around a share: "costs are 65% of revenue". */
function labelsAround({ sentence }: Story, share: Token): TokenOf<"label">[] {
  return sentence.free("label").filter((label) => sentence.share("clause", share, label));
}

/** For a percentage or a fraction that nothing else has claimed. */
export const SHARE_RULES: Rules<[Story, TokenOf<"figure">]> = {
  "a margin, or what is left empty": (story, token) => {
    // "Free cash flow is 12% of revenue".
    const isOfFlow =
      labelsAround(story, token).some((label) => isLabel(label, "flow")) &&
      isFlag(story.sentence.beside(token, 1), "of");
    const role = isOfFlow ? "margin" : story.sentence.roleOf(token);
    if (role !== "margin" && role !== "vacancy") return undefined;
    const kept = role === "margin" ? token.value : 1 - token.value;
    const guess = `I took ${story.sentence.shown(token)} to be ${role === "margin" ? "what is kept of" : "lost from"} the income.`;
    const [only, another] = incomeOf(story);
    const isOfSales =
      only &&
      !another &&
      story.sentence.labelsOf(only.token).some(({ text }) => /^(?:revenue|sales|turnover)/.test(text));
    const isPlain = isOfSales && !story.amounts.some(({ role }) => role === "running");
    return scaled(story, incomeOf(story), kept, guess, isPlain) && [token, ...labelsAround(story, token)];
  },
  "a cost that is a share of income": (story, token) => {
    const labels = labelsAround(story, token);
    const [income] = incomeOf(story);
    const isOfIncome =
      isFlag(story.sentence.beside(token, 1), "of") && labels.some((label) => isLabel(label, "income", "rent"));
    // In "fuel 30% of revenue, wages 20%", the second is of the same.
    const goesOn = story.amounts.some(
      (amount) => amount.token.kind === "figure" && amount.token.percent && amount.role === "running",
    );
    const isCost = labels.some((label) => isLabel(label, "spend", "running"));
    if (!income || !(isCost ? isOfIncome || goesOn : isOfIncome && goesOn)) return undefined;
    const said = `I took ${story.sentence.shown(token)} of ${income.shown} as a cost.`;
    if (incomeOf(story).length > 1) story.sentence.choices.guess(said);
    else story.sentence.choices.remarks.push(said);
    add(story, {
      ...income,
      token,
      value: -income.value * token.value,
      role: "running",
      direction: -1,
      link: undefined,
    });
    return [token, ...labels];
  },
  /** "380k less 6%", "a 30% grant", or a house with "20% down". */
  "a share that comes off": (story, token) => {
    const { sentence } = story;
    const less = sentence.nearest(token, -1, (other) => isFlag(other, "less"), 2);
    const named = sentence.near(token, (other) => isLabel(other, "grant") || other.text === "down", 3);
    const whole = less ? amountsBefore(story, token).at(-1) : named && (outlayOf(story) ?? story.amounts[0]);
    const guess = `I took ${sentence.shown(token)} off ${whole?.shown}.`;
    return whole && scaled(story, [whole], 1 - token.value, guess) && [token, less, named];
  },
  /** "I get a third of that". */
  "a share of the income": (story, token) => {
    const { sentence } = story;
    const mine = sentence.near(token, (other) => isFlag(other, "share"), 4);
    const income = story.amounts.filter(({ value }) => value > 0);
    if (!(mine || token.fraction) || income.length === 0) return undefined;
    const text = sentence.typed(token);
    const [changed, factor] = sentence.choices.choose<readonly [Amount[], number]>(
      `What is ${sentence.shown(token)} a share of?`,
      [`I get ${text} of the income`, [income, token.value]],
      [`${text} comes off the income`, [income, 1 - token.value]],
      [`${text} of everything is mine`, [story.amounts, token.value]],
    );
    for (const amount of changed) amount.value *= factor;
    return [token, mine];
  },
};

export function settleSigns(story: Story): void {
  const { trace } = story.sentence;
  for (const amount of story.amounts) trace.first(SIGN_RULES, story, amount);
  for (const amount of story.amounts) amount.value = (amount.direction ?? 1) * Math.abs(amount.value) + 0;
}

export function applyShares(story: Story): void {
  const { sentence } = story;
  for (const token of sentence.free("figure"))
    if ((token.percent || token.fraction) && token.value > 0 && token.value < 1)
      sentence.trace.first(SHARE_RULES, story, token);
}
