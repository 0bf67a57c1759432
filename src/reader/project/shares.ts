/** Applies percentages and fractions that are a share of an amount, such as a margin or a rebate. */
import { type FigureToken, isFlag, isLabel, type Label, type Token } from "../tokens.js";
import type { Rules } from "../trace.js";
import { type Amount, addAmount, amountsBefore, comesOnce, findOutlay, REVENUE, type Story } from "./story.js";

function recurringIncome({ amounts }: Story): Amount[] {
  return amounts.filter((amount) => amount.value > 0 && !comesOnce(amount));
}

/** Multiplies the amounts, and tells the user in a remark or a guess. Returns false if there are no amounts. */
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

/** The unclaimed labels in the clause of a share, as in "costs are 65% of revenue". */
function labelsAround({ sentence }: Story, share: Token): Label[] {
  return sentence.free("label").filter((label) => sentence.share("clause", share, label));
}

/** The first rule that matches applies to a percentage or a fraction that nothing else has claimed. */
export const SHARE_RULES: Rules<[Story, FigureToken]> = {
  "a margin, or what is left empty": (story, token) => {
    // "Free cash flow is 12% of revenue".
    const isOfFlow =
      labelsAround(story, token).some((label) => isLabel(label, "flow")) &&
      isFlag(story.sentence.beside(token, 1), "of");
    const role = isOfFlow ? "margin" : story.sentence.roleOf(token);
    if (role !== "margin" && role !== "vacancy") return undefined;
    const kept = role === "margin" ? token.value : 1 - token.value;
    const guess = `I took ${story.sentence.shown(token)} to be ${role === "margin" ? "what is kept of" : "lost from"} the income.`;
    const [only, another] = recurringIncome(story);
    const isOfSales = only && !another && story.sentence.isCalled(only.token, REVENUE);
    const isPlain = isOfSales && !story.amounts.some(({ role }) => role === "running");
    return scaled(story, recurringIncome(story), kept, guess, isPlain) && [token, ...labelsAround(story, token)];
  },
  "a cost that is a share of income": (story, token) => {
    const labels = labelsAround(story, token);
    const [income] = recurringIncome(story);
    const isOfIncome =
      isFlag(story.sentence.beside(token, 1), "of") && labels.some((label) => isLabel(label, "income", "rent"));
    // In "fuel 30% of revenue, wages 20%", the 20% is also a share of revenue.
    const goesOn = story.amounts.some(
      (amount) => amount.token.kind === "figure" && amount.token.percent && amount.role === "running",
    );
    const isCost = labels.some((label) => isLabel(label, "spend", "running"));
    if (!income || !(isCost ? isOfIncome || goesOn : isOfIncome && goesOn)) return undefined;
    const said = `I took ${story.sentence.shown(token)} of ${income.shown} as a cost.`;
    if (recurringIncome(story).length > 1) story.sentence.choices.guess(said);
    else story.sentence.choices.remarks.push(said);
    addAmount(story, {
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
    const whole = less ? amountsBefore(story, token).at(-1) : named && (findOutlay(story) ?? story.amounts[0]);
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

export function applyShares(story: Story): void {
  const { sentence } = story;
  for (const token of sentence.free("figure"))
    if ((token.percent || token.fraction) && token.value > 0 && token.value < 1)
      sentence.trace.first(SHARE_RULES, story, token);
}
