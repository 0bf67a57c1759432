/** Reads the options in a sentence: tax, depreciation, inflation, a terminal value, and the bridge to equity. */
import { amountWords, percentWords } from "../line-words.js";
import { isAmong, isFlag, isLabel, isMoney, type Role, type Token } from "../tokens.js";
import type { Rules } from "../trace.js";
import { type Amount, amountTokens, hasOption, removeAmounts, type Story } from "./story.js";

const BRIDGE_KEYS: Partial<Record<Role, string>> = {
  debt: "debt",
  netDebt: "debt",
  loan: "debt",
  cash: "cash",
  shares: "shares",
};

function fromPercentage({ percentages, options }: Story, role: Role, key: string = role): Token | undefined {
  const found = percentages.find(role);
  if (found) options.push(`${key}=${percentWords(found.value, found.token.range)}`);
  return found?.token;
}

function fromAmount(story: Story, amount: Amount | undefined, key: string): Token | undefined {
  if (!amount) return undefined;
  if (hasOption(story, key)) story.sentence.choices.stop(amount.token);
  else story.options.push(`${key}=${amountWords(Math.abs(amount.value), amount.range)}`);
  removeAmounts(story, amount);
  return amount.token;
}

/** These run before timings are attached, so that "depreciated over 5 years" is not taken for an amount's duration. */
export const TAX_RULES: Rules<[Story]> = {
  "a tax rate": (story) => {
    const { sentence, percentages } = story;
    const isAfterTax = sentence.flags("afterTax").length > 0 && sentence.flags("beforeTax").length === 0;
    const isApplied = (): boolean =>
      sentence.choices.pick("Are the amounts before tax, or after it?", "After tax already", "Tax comes off") === 1;
    const tax = percentages.find("tax");
    return tax && isAfterTax && !isApplied() ? [tax.token] : [fromPercentage(story, "tax")];
  },
  "straight-line depreciation": (story) => {
    const { sentence } = story;
    const words = sentence.flags("depreciation");
    if (words.length === 0 || !hasOption(story, "tax")) return undefined;
    const [over] = words.flatMap(
      (word) => sentence.nearest(word, 1, ({ kind }) => kind === "duration" || kind === "figure", 5) ?? [],
    );
    const length = over?.kind === "duration" ? over : undefined;
    if (length && sentence.all("duration").length === 1) story.life = length;
    story.options.push(`depreciation=straight${length ? `:${(length.count * (length.unit || 12)) / 12}` : ""}`);
    return [...words, length];
  },
};

/** Every rule that matches applies, in this order. */
export const OPTION_RULES: Rules<[Story]> = {
  "an exit multiple": (story) => {
    const { sentence, amounts } = story;
    const multiple = story.percentages.find("multiple");
    const sale = multiple && sentence.near(multiple.token, (token) => isLabel(token, "sale", "multiple"));
    if (!multiple || !(sale || story.command === "dcf")) return undefined;
    story.options.push(`exit=${amountWords(multiple.value, multiple.token.range)}x`);
    const ebitda = amounts.length > 1 ? amounts.find(({ role }) => role === "ebitda") : undefined;
    const ofFlows = sentence.loneLabels("flow").filter((label) => sentence.share("clause", multiple.token, label));
    return [multiple.token, sale, fromAmount(story, ebitda, "ebitda"), ...sentence.flags("end"), ...ofFlows];
  },
  "a sale at a cap rate": (story) => {
    const cap = fromPercentage(story, "cap");
    return cap && [cap, ...story.sentence.loneLabels("sale")];
  },
  "working capital": (story) => {
    const held = story.command === "dcf" ? undefined : story.amounts.find(({ role }) => role === "workingCapital");
    if (held && (held.direction === 1 || held.every !== undefined || (held.when?.first && !held.flags.has("refund"))))
      story.sentence.choices.guess(`I took ${held.shown} to go out today, and come back at the end.`);
    return held && [fromAmount(story, held, "wc"), ...story.sentence.flags("end", "refund")];
  },
  "debt, cash and shares": (story) =>
    story.amounts.flatMap((amount) => {
      const key = story.command === "dcf" && BRIDGE_KEYS[amount.role ?? "flow"];
      return (key && fromAmount(story, amount, key === "debt" && amount.value < 0 ? "cash" : key)) || [];
    }),
  /** For example, EBITDA with no multiple, or working capital in a valuation. */
  "an amount that has no place here": (story) => {
    const strays = story.amounts.filter(({ role }) =>
      isAmong(["workingCapital", "ebitda", "netDebt", "shares", "equity"], role),
    );
    for (const { token } of strays) story.sentence.choices.stop(token);
    removeAmounts(story, ...strays);
    return amountTokens(strays);
  },
  "terminal growth": (story) => {
    const found = story.terminalGrowth ? undefined : story.percentages.find("terminal");
    if (found) story.terminalGrowth = { value: found.value, range: found.token.range };
    return [found?.token];
  },
  /** In a valuation, growth that follows a list of flows is terminal growth. */
  "growth after a list": (story) => {
    const { amounts } = story;
    const listed = amounts.findLast(({ growth }) => growth);
    if (story.command !== "dcf" || !listed?.growth || story.terminalGrowth || story.life) return undefined;
    const isLast = listed === amounts.at(-1) && listed.when !== undefined && amounts.length > 1;
    const isInList = listed.link === "list" || amounts[amounts.indexOf(listed) + 1]?.link === "list" || isLast;
    if (!isInList || listed.duration || listed.count || listed.until) return undefined;
    [story.terminalGrowth, listed.growth] = [listed.growth, undefined];
    return [listed.token];
  },
  "a business with one steady flow": (story) => {
    const { sentence, amounts, command, life, terminalGrowth } = story;
    const [only, another] = amounts;
    const ends = life || terminalGrowth || hasOption(story, "exit") || hasOption(story, "cap");
    if (command !== "dcf" || !only?.every || another || ends || only.duration || only.count || only.when || only.until)
      return undefined;
    if (!only.flags.has("forever") && !only.growth) sentence.choices.guess(`I took ${only.shown} to go on for ever.`);
    only.flags.add("forever");
    return [only.token];
  },
  /** A range is simulated, and a simulation measures NPV, so it needs a rate. */
  "a range in a return with no rate": ({ sentence, amounts, command, rate }) => {
    const ranged = command === "irr" && !rate ? amounts.filter(({ range }) => range) : [];
    for (const amount of ranged) {
      sentence.choices.guess(`I used the middle of ${amount.shown}. Give a discount rate to see the risk too.`);
      amount.range = undefined;
    }
    return amountTokens(ranged);
  },
  "words for what goes on for ever": ({ sentence, amounts, terminalGrowth }) => {
    if (terminalGrowth && amounts.length > 1) amounts[amounts.length - 1].flags.delete("forever");
    return (
      (terminalGrowth || amounts.some(({ flags }) => flags.has("forever"))) && sentence.flags("forever", "following")
    );
  },
  "MIRR's rates": (story) => {
    const borrowing = story.percentages.has("finance") || !story.percentages.has("reinvest") ? "finance" : "rd";
    return [fromPercentage(story, borrowing, "finance"), fromPercentage(story, "reinvest")];
  },
  "flows in mid-period": ({ sentence, options }) => {
    const words = sentence.flags("mid");
    if (words.length > 0) options.push("mid");
    return words;
  },
  inflation: (story) => {
    const { sentence, percentages, options } = story;
    const real = sentence.flags("realFlows");
    const isRealRate = typeof story.rate === "object" && story.rate.isReal;
    if (!percentages.has("inflation")) {
      if (real.length > 0 && !isRealRate && story.amounts.length > 1)
        sentence.choices.guess("I took the rate to exclude inflation too.");
      return real;
    }
    const inflation = fromPercentage(story, "inflation");
    const ways = ["They include inflation", "They are in today's money"];
    if (real.length > 0 || sentence.choices.pick("Are the amounts in today's money?", ...ways) === 1)
      options.push("real-flows");
    if (isRealRate) options.push("real-rate");
    return [inflation, ...real];
  },
};

/** Labels with no figure that are safe to ignore. Any other lone label makes the card ask to be checked. */
export const LONE_LABEL_RULES: Rules<[Story]> = {
  /** "Should we buy the truck? It costs 50k". */
  "a label that introduces the outlay": ({ sentence, amounts }) => {
    const outlay = amounts.find(({ value }) => value < 0);
    const isBuying = ({ role, text }: { role: Role; text: string }): boolean =>
      role === "outlay" || /^(?:buy|invest|purchas|acquir)/.test(text);
    const introduces = ({ start }: Token): boolean =>
      outlay !== undefined && (start < outlay.token.start || sentence.asks("npv", "irr", "payback"));
    return sentence.loneLabels("outlay", "spend").filter(isBuying).filter(introduces);
  },
  /** "Cash flows: year 1 30k, year 2 40k". */
  "a heading for the flows": ({ sentence }) =>
    sentence
      .loneLabels("flow")
      .filter((label) => sentence.beside(label, 1)?.kind === "break" || isFlag(sentence.beside(label, 1), "colon")),
  /** "Our discount rate, the WACC, is 9%", or "I can earn 5%". */
  "another word for the rate": ({ sentence, rate }) =>
    typeof rate === "object" &&
    sentence.loneLabels("rate", "receive").filter((label) => rate.token && sentence.share("clause", label, rate.token)),
  /** "A 10-year bond with a 60 coupon". */
  "a coupon that is an amount": ({ sentence }) =>
    sentence.loneLabels("coupon").filter((label) => sentence.near(label, isMoney, 2)),
  "a risk that a range answers": ({ sentence }) =>
    sentence.all("figure").some(({ range }) => range) && sentence.asking("risk"),
};
