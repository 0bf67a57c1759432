/** What is left once each amount has its sign: a percentage with no role, and amounts that do not add up to a project. */
import type { Command } from "../../request/request.js";
import type { Choices } from "../choices.js";
import { isFlag } from "../parts.js";
import type { FigurePart, Sentence } from "../sentence.js";
import { type Amount, type Described, isRun, isTimed, isToday, without } from "./amount.js";

/** A share, a margin, a grant or a fee. Which of them is always asked. */
export function applyStrayShare({ amounts }: Described, sentence: Sentence): void {
  const [at] = sentence.places(
    (part, place) => part.kind === "figure" && (part.fraction || part.percent) && !sentence.isUsed(place),
  );
  if (at === undefined) return;
  const [share, text] = [(sentence.parts[at] as FigurePart).value, sentence.text(at)];
  const income = amounts.filter(
    ({ value, role }) => value > 0 && (role !== "sale" || sentence.roleOf(at) !== "margin"),
  );
  const outlay = amounts.filter((amount) => amount.value < 0 && !isRun(amount)).slice(0, 1);
  if (!(share > 0 && share < 1) || income.length === 0) return;
  const ways = [
    [`I get ${text} of the income`, [income, share]],
    [`${text} comes off the income`, [income, 1 - share]],
    [`${text} comes off the outlay`, [outlay, 1 - share]],
    [`${text} is added to the outlay`, [outlay, 1 + share]],
    [`${text} of everything is mine`, [amounts, share]],
    [`Without the ${text}`, [[], 1]],
  ] as const;
  const isOfOutlay = amounts.findLast((amount) => amount.at < at) === outlay[0];
  const [changed, factor] = sentence.choices.choose<readonly [readonly Amount[], number]>(
    `What is the ${text} of?`,
    ...(isOfOutlay ? [ways[2], ...ways.filter((_, way) => way !== 2)] : ways),
  );
  for (const amount of changed) amount.value *= factor;
  sentence.use(at);
  sentence.takeFlag("share", "included");
}

/** Two amounts today are added up only where the words join them: "budget 500k, but the quote is 430k" does not. */
export function checkOutlays(described: Described, sentence: Sentence): void {
  const today = described.amounts.filter(
    (amount) =>
      amount.value < 0 &&
      !amount.signed &&
      !isRun(amount) &&
      (isToday(amount) || (!amount.when && !amount.flags.has("end"))) &&
      amount.role !== "closing",
  );
  const [first, second] = today;
  if (
    !second ||
    second.link !== undefined ||
    second.flags.has("another") ||
    second.flags.has("less") ||
    second.at === first.at
  )
    return;
  if (isFlag(sentence.parts[second.at - 1], "colon") && second.role === "outlay") return;
  const dropped = sentence.choices.choose<Amount[]>(
    `Are ${first.shown} and ${second.shown} both paid?`,
    ["Both", []],
    [`Only ${second.shown}`, [first]],
    [`Only ${first.shown}`, [second]],
  );
  without(described, dropped);
}

/** A return needs money both in and out, and so does most that starts with an untimed amount. */
export function checkBothWays(amounts: readonly Amount[], command: Command, choices: Choices): void {
  const [first, ...later] = amounts;
  if (later.length === 0) return;
  if (command === "dcf") {
    // Before the amounts that are called cash flows, one that is not may be anything.
    const stray = amounts.find(
      ({ role }, index) => role !== "flow" && amounts[index + 1]?.role === "flow" && !amounts[index + 1].link,
    );
    if (stray && !isRun(stray) && !isTimed(stray)) choices.pick(`Is ${stray.shown} one of the cash flows?`, "It is");
    return;
  }
  // With nothing paid, what a thing is "worth" or "sold for" may be its price.
  const price = amounts.find((amount) => (amount.role === "sale" || amount.role === "worth") && !isTimed(amount));
  if (
    price &&
    amounts.every(({ value }) => value >= 0) &&
    amounts.every((amount) => amount === price || isRun(amount))
  ) {
    if (
      choices.pick(
        `Is ${price.shown} the price that you pay?`,
        `I pay ${price.shown}`,
        `${price.shown} comes at the end`,
      ) === 0
    )
      Object.assign(price, { value: -price.value, role: "outlay", direction: -1 });
    return;
  }
  const opensOnce = !isRun(first) && (isToday(first) || !first.when) && !first.signed && later.some(isRun);
  if (amounts.every(({ value }) => value >= 0) && (command === "irr" || (opensOnce && first.role !== "loan"))) {
    const ways = [
      [`${first.shown} goes out`, -1],
      [`${first.shown} comes in`, 1],
    ] as const;
    const sign = choices.choose(`Is ${first.shown} what you put in?`, ...(command === "irr" ? [ways[0]] : ways));
    Object.assign(first, { value: sign * first.value, role: sign < 0 ? "outlay" : first.role });
  } else if (
    amounts.every(({ value, signed }) => value <= 0 && !signed) &&
    (command === "irr" || later.every(({ role }) => role === "spend"))
  ) {
    const sign = choices.choose(
      `Does ${later[0].shown} come in?`,
      [`${later[0].shown} comes in`, -1],
      ["All of it goes out", 1],
    );
    for (const amount of later) amount.value *= sign;
  }
}

/** A question for some other figure, or a sale with no price, is not to be passed over. */
export function checkUnanswered(sentence: Sentence, { amounts }: Described, options: readonly string[]): void {
  if (sentence.asks("payment", "future", "needed") || (sentence.asks("periods") && !sentence.asks("payback")))
    sentence.choices.pick(
      "I could not find the figure that you ask for. Is the value of these flows what you want?",
      "Yes",
    );
  const isPriced =
    amounts.some(({ role }) => role === "sale" || role === "worth") ||
    options.some((word) => /^(?:cap|exit)=/.test(word));
  const unpriced = sentence.places(
    (part, at) => part.kind === "label" && part.role === "sale" && part.verb && !sentence.figureOf.has(at),
  );
  if (!isPriced) for (const at of unpriced) sentence.choices.leaveOut(sentence.parts[at]);
}
