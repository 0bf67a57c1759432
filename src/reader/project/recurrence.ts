/** Decides whether an amount with no stated frequency comes once or every period. It runs after signs are settled. */
import type { Claim, Rules } from "../trace.js";
import { type Amount, amountTokens, comesOnce, findOutlay, isRun, isTimed, recurs, type Story } from "./story.js";

type Way = "each period" | "at the end" | "spread evenly" | "today" | "a period later";

/** Times an amount in one of the given ways, likeliest first. If there are several, the user is asked. */
function comes(story: Story, amount: Amount, ...ways: Way[]): Claim {
  const { shown, duration, value } = amount;
  const labels = ways.map((way) => `${shown} ${way}`);
  const way = ways[ways.length > 1 ? story.sentence.choices.pick(`When does ${shown} come?`, ...labels) : 0];
  const length = duration ?? story.life;
  if (way === "each period") amount.every = story.period ?? 0;
  else if (way === "spread evenly" && length)
    Object.assign(amount, { value: value / length.count, every: length.unit });
  else if (way === "at the end") {
    story.life ??= duration;
    amount.duration = undefined;
    amount.flags.add("end");
  }
  return [amount.token];
}

function outlaySize(story: Story): number {
  return Math.abs(findOutlay(story)?.value ?? 0);
}

/** Whether the amount is in a list of flows. An outlay and the one amount after it do not count as a list. */
function isListed({ amounts, command }: Story, amount: Amount): boolean {
  const index = amounts.indexOf(amount);
  const next = amounts[index + 1];
  const continues = amount.link === "list" && (index > 1 || command === "dcf" || amounts[0].value > 0);
  return (
    continues ||
    (next?.link === "list" && !isRun(next) && (amount.value >= 0 || amount.signed || amount.role === "running"))
  );
}

/** The first rule that matches decides. Only an amount with no frequency of its own gets here. */
export const RECURRENCE_RULES: Rules<[Story, Amount]> = {
  "a total over several periods": (story, amount) =>
    amount.flags.has("total") &&
    amount.value > 0 &&
    (amount.duration ?? story.life) &&
    !isTimed(amount) &&
    comes(story, amount, "spread evenly", "at the end"),
  /** "300k over 5 years" may be a total or a yearly amount. */
  "an amount over several periods": (story, amount) => {
    const isLarge = amount.value > outlaySize(story);
    const isTotal = amount.duration?.said === "over" && (!recurs(amount) || amount.role === "saving" || isLarge);
    if (!isTotal) return undefined;
    return isLarge
      ? comes(story, amount, "spread evenly", "at the end", "each period")
      : comes(story, amount, "each period", "spread evenly", "at the end");
  },
  /** "11k a year for 7 years, then 190k" may be a sale. */
  "a lump after a run": (story, amount) => {
    const run = story.amounts.at(-2);
    const isLump = amount.link === "then" && amount === story.amounts.at(-1) && !isRun(amount) && !isTimed(amount);
    if (!isLump || !run || !isRun(run) || run.value <= 0) return undefined;
    return (amount.value > 2 * run.value || amount.value < 0) && comes(story, amount, "at the end", "a period later");
  },
  "an amount that says when it comes": (_, amount) =>
    (isRun(amount) ||
      isTimed(amount) ||
      amount.flags.has("once") ||
      amount.flags.has("except") ||
      amount.link === "then") && [amount.token],
  /** "Costs 100k, revenue 50k, costs 15k". */
  "a second cost, after the income": (story, amount) => {
    const earlier = story.amounts.slice(0, story.amounts.indexOf(amount));
    if (amount.value >= 0 || amount.role === "running" || amount.role === "rent") return undefined;
    const follows = earlier.some(({ value }) => value > 0) && earlier.some((other) => other.value < 0 && !isRun(other));
    if (!follows || amount.role === "outlay") return [amount.token];
    if (earlier.some(({ every }) => every)) return comes(story, amount, "today", "each period", "at the end");
    story.sentence.choices.guess(`I took ${amount.shown} to be paid every period.`);
    return comes(story, amount, "each period");
  },
  "income and running costs recur": (story, amount) => {
    const { amounts } = story;
    const hasList = amounts.some(
      ({ link, value }, index) => link === "list" && (index > 1 || value * amounts[0].value > 0),
    );
    if (!recurs(amount) || (hasList && amount.role === "flow")) return undefined;
    // If another amount says "a year" and this one does not, this one may come only once.
    const isUsual = amount.role === "running" || amount.role === "rent" || amount.duration !== undefined;
    if (amounts.some((other) => other.every && other !== amount) && !isUsual)
      story.sentence.choices.guess(`I took ${amount.shown} to come every period.`);
    return comes(story, amount, "each period");
  },
  "a grant comes today": (story, amount) => {
    if (amount.role !== "grant") return undefined;
    story.sentence.choices.guess(`I took ${amount.shown} to come in today.`);
    amount.flags.add("today");
    return [amount.token];
  },
  "one amount and a length of time": (story, amount) => {
    if (story.amounts.length > 1 || !story.life || story.command === "dcf") return undefined;
    return story.sentence.asks("npv") && !story.period
      ? comes(story, amount, "at the end")
      : comes(story, amount, "at the end", "each period");
  },
  /**
   * An amount above the outlay is unlikely to come every year, and one well below it is unlikely to be all there is.
   */
  "a return that its size explains": (story, amount) => {
    const { amounts, life, terminalGrowth } = story;
    const paid = outlaySize(story);
    const hasLife =
      life || terminalGrowth || amounts.some(({ duration, role, when }) => duration || (role === "sale" && when));
    if (!hasLife || paid === 0) return undefined;
    const isAlone = amounts.every((other) => other === amount || other.value <= 0 || comesOnce(other));
    const ways: Way[] = amount.value > paid || !isAlone ? ["at the end", "each period"] : ["each period", "at the end"];
    const isClear = isAlone && (amount.value > 1.1 * paid || amount.value < 0.75 * paid);
    return comes(story, amount, ...(isClear ? ways.slice(0, 1) : ways));
  },
};

export const LIST_RULES: Rules<[Story, Amount[]]> = {
  /** "Years 1-3: 30k, 40k, 50k", or "30k, 40k and 50k a year over three years". */
  "what is said of a list is said once": (story, list) => {
    const said = isRun(list[0]) ? list[0] : list[list.length - 1];
    const { when, every, count, growth, flags } = said;
    const isPlain = list.every((amount) => amount === said || (!isRun(amount) && !amount.when));
    if (!isPlain || !isRun(said) || count !== undefined || growth || flags.has("forever")) return undefined;
    const periods = statedPeriods(said);
    if (periods !== undefined && periods !== list.length)
      story.sentence.choices.guess(`I took it that only ${said.shown} repeats.`);
    const isPair = periods === undefined && said === list[0] && list.length === 2;
    if (isPair || (periods ?? story.life?.count ?? list.length) !== list.length) return undefined;
    Object.assign(said, { when: undefined, duration: undefined, every: undefined });
    if (when) list[0].when = { ...when, last: undefined };
    if (every && every !== 12) story.period ??= every;
    return amountTokens(list);
  },
};

/** The number of periods that an amount's timing or duration covers, if it has either. */
function statedPeriods({ when, duration, every }: Amount): number | undefined {
  if (when?.last !== undefined) return when.last - when.first + 1;
  return duration && (duration.count * (duration.unit || 12)) / (every || duration.unit || 12);
}

/** Groups neighbouring amounts into lists of two or more. The outlay is not part of the list that follows it. */
function listsIn({ amounts, command }: Story): Amount[][] {
  const lists: Amount[][] = [];
  amounts.forEach((amount, index) => {
    const list = lists.at(-1);
    const followsOutlay =
      command !== "dcf" &&
      index === 1 &&
      amounts[0].value < 0 &&
      amounts[0].when?.last === undefined &&
      !(amounts[0].signed && amounts[0].every);
    // "400k, 600k and then 1.1m over three years".
    const endsList = amount.link === "then" && !amount.every && amount.duration?.count === (list?.length ?? 0) + 1;
    const isLinked = amount.link === "list" || (endsList && list !== undefined && list.length > 1);
    const isOpen = list && (list.length === 1 || !isRun(list[list.length - 1]));
    if (isOpen && isLinked && !followsOutlay) list.push(amount);
    else lists.push([amount]);
  });
  return lists.filter(({ length }) => length > 1);
}

export function settleRecurrence(story: Story): void {
  const { trace } = story.sentence;
  for (const list of listsIn(story)) trace.first(LIST_RULES, story, list);
  for (const amount of story.amounts) {
    const isOpen = amount.value !== 0 && amount.every === undefined && !amount.growth && !comesOnce(amount);
    if (isOpen && !isListed(story, amount)) trace.first(RECURRENCE_RULES, story, amount);
  }
}
