/** Turns a sentence about a project or a business into a line. `readStory` and `storyWords` run the stages in order. */
import type { Months } from "../../lexicon/periods.js";
import type { Command } from "../../request/request.js";
import { currencyPrefix } from "../../text/numbers.js";
import { spaced } from "../../text/words.js";
import { amountWords, percentWords } from "../line-words.js";
import type { Percentages } from "../percentages.js";
import { rateModel } from "../rate/model.js";
import { rateWords, statedRate } from "../rate/stated.js";
import type { Sentence } from "../sentence.js";
import { findAmounts } from "./amounts.js";
import { ARITHMETIC_RULES } from "./arithmetic.js";
import { LONE_LABEL_RULES, OPTION_RULES, TAX_RULES } from "./options.js";
import { type Layout, layOut } from "./placing.js";
import { flowWords } from "./print.js";
import { QUESTION_RULES, type Question, UNKNOWNS } from "./question.js";
import { settleRecurrence } from "./recurrence.js";
import { applyShares } from "./shares.js";
import { BALANCE_RULES, settleSigns } from "./signs.js";
import { type Growth, isRun, type Story } from "./story.js";
import { attachTimings } from "./timing.js";

/** Finds the amounts, with their timings and signs. Returns undefined if they cannot answer the question. */
export function readStory(
  given: Command,
  sentence: Sentence,
  percentages: Percentages,
  isOption = false,
): Story | undefined {
  const { trace } = sentence;
  const question: Question = { command: given };
  trace.first(QUESTION_RULES, sentence, percentages, question);
  const { figure, token } = question.unknown ?? {};
  const story: Story = {
    sentence,
    percentages,
    command: question.command,
    unknown: figure,
    isOption,
    amounts: [],
    options: [],
  };
  const model = rateModel(sentence, percentages);
  findAmounts(story);
  // A valuation that includes a purchase price is read as a project.
  const price = story.command === "dcf" && story.amounts.find(({ role }) => role === "outlay");
  if (price) {
    story.command = "npv";
    sentence.choices.guess(`I took ${price.shown} off the value, as the price.`);
  }
  trace.each(TAX_RULES, story);
  attachTimings(story);
  trace.each(ARITHMETIC_RULES, story);
  story.rate = model ? `${model.method}(${model.inputs})` : statedRate(sentence, percentages, story.command !== "irr");
  trace.each(OPTION_RULES, story);
  settleSigns(story);
  if (!figure) trace.each(BALANCE_RULES, story);
  applyShares(story);
  if (figure && token && !(story.amounts.length > 0 && UNKNOWNS[figure](story, token))) return undefined;
  trace.each(LONE_LABEL_RULES, story);
  return story;
}

function storyRateWords({ rate }: Story, period: Months): string | undefined {
  return rate && `@${typeof rate === "string" ? rate : rateWords(rate, period)}`;
}

function terminalGrowthWords(growth: Growth | undefined): string {
  return growth ? `tv=${percentWords(growth.value, growth.range)}` : "";
}

/** The rate, terminal growth and options, for flows that need no layout because they are dated or in a table. */
export function rateAndOptionWords(story: Story): string {
  return spaced([storyRateWords(story, 12), terminalGrowthWords(story.terminalGrowth), ...story.options]);
}

/** The line without its command's name, or undefined if no line can express the story. */
export function storyWords(story: Story, currency: string | undefined): string | undefined {
  const { amounts, options } = story;
  if (amounts.length === 0) return undefined;
  if (amounts.some(({ when }) => when?.date)) {
    const flows = amounts.map(({ when, value, range }) => `${when?.date}:${amountWords(value, range)}`);
    const areDated = amounts.every((amount) => amount.when?.date && !isRun(amount));
    return areDated ? spaced([currency && `${currency};`, ...flows, rateAndOptionWords(story)]) : undefined;
  }
  settleRecurrence(story);
  const layout = layOut(story);
  const terminal = layout && terminalWords(story, layout);
  if (!layout || terminal === undefined) return undefined;
  const { head, lines } = flowWords(story, layout, currencyPrefix(currency));
  return spaced([...head, storyRateWords(story, layout.period), terminal, ...options, ...lines]);
}

/**
 * The `tv=` option, or "" if none is needed. An endless run is printed for one period, and `tv=` continues it. Returns
 * undefined if `tv=` would wrongly continue other flows too.
 */
function terminalWords(story: Story, { streams, period }: Layout): string | undefined {
  const { terminalGrowth, command } = story;
  const isLifeUnknown = story.unknown === "periods";
  const endless = streams.filter(
    ({ amount: { flags, growth }, count }) =>
      flags.has("forever") ||
      (count === undefined && (terminalGrowth || isLifeUnknown || (command === "dcf" && growth))),
  );
  const isShared = streams.some(
    (stream) => stream.count !== 1 && stream.first === endless[0]?.first && !endless.includes(stream),
  );
  const skipsPeriods = endless.some(({ every }) => every !== period);
  if (isShared || skipsPeriods || new Set(endless.map(({ amount }) => amount.growth?.value)).size > 1) return undefined;
  for (const stream of endless) stream.count ??= 1;
  const growth = terminalGrowth ?? (endless[0] && (endless[0].amount.growth ?? { value: 0 }));
  return isLifeUnknown ? "" : terminalGrowthWords(growth);
}
