/** The options that a sentence gives: tax, depreciation, inflation, a terminal value, and the bridge to equity. */
import type { Command } from "../../request/request.js";
import { isFlag, type Role } from "../parts.js";
import type { Percentage, Percentages } from "../percentages.js";
import { amountWords, percentWords } from "../rate/words.js";
import type { Sentence } from "../sentence.js";
import type { Amount, Described } from "./amount.js";

const AMOUNT_KEYS: Partial<Record<Role, string>> = {
  workingCapital: "wc",
  debt: "debt",
  netDebt: "debt",
  cash: "cash",
  shares: "shares",
  ebitda: "ebitda",
};

/** It takes their amounts out of `described`. */
export function optionWords(
  sentence: Sentence,
  percentages: Percentages,
  described: Described,
  command: Command,
): string[] {
  const { choices } = sentence;
  const words: string[] = [];
  const put = (role: Role, key: string): boolean => {
    const found = percentages.take(role);
    return found !== undefined && words.push(`${key}=${percentWords(found.value)}`) > 0;
  };

  const isExit = ({ at, role }: Percentage): boolean =>
    role === "multiple" &&
    (command === "dcf" ||
      sentence.labels(at).length > 0 ||
      sentence.nearest(at, -1, (part) => part.kind === "label" && part.role === "sale") !== undefined);
  const multiple = percentages.all.some(isExit) ? percentages.take("multiple") : undefined;
  if (multiple) {
    words.push(`exit=${multiple.value}x`);
    sentence.takeFlag("end");
  }
  const keys = new Set<string>();
  described.amounts = described.amounts.filter((amount) => {
    const { role, value, at } = amount;

    if (role === "loan" && command === "dcf") amount.role = "debt";
    const key = AMOUNT_KEYS[amount.role ?? "flow"];
    const fits =
      key === "wc"
        ? command !== "dcf"
        : key === "ebitda"
          ? multiple && described.amounts.length > 1
          : command === "dcf";
    if (key && !fits) {
      if (role !== "cash") choices.leaveOut(sentence.parts[at]);
      amount.role = role === "ebitda" ? "flow" : undefined;
      return role === "cash" || role === "ebitda";
    }
    if (key && keys.has(key)) choices.leaveOut(sentence.parts[at]);
    else if (key) words.push(`${key === "debt" && value < 0 ? "cash" : key}=${amountWords(Math.abs(value))}`);
    if (key) keys.add(key);
    return !key;
  });
  if (keys.has("wc")) sentence.takeFlag("end");

  const terminal = percentages.take("terminal");
  const last = described.amounts.at(-1);
  const listed = described.amounts.findLast(({ growth }) => growth);
  const isInList = (amount: Amount): boolean =>
    amount.link === "list" ||
    described.amounts[described.amounts.indexOf(amount) + 1]?.link === "list" ||
    (amount === last && amount.when !== undefined && described.amounts.length > 1);
  if (terminal) described.terminalGrowth ??= terminal.value;
  // After a list of flows, growth is what follows them.
  else if (
    command === "dcf" &&
    listed?.growth &&
    isInList(listed) &&
    !listed.span &&
    !listed.count &&
    !listed.until &&
    !described.life
  ) {
    described.terminalGrowth ??= listed.growth.value;
    listed.growth = undefined;
  }
  if (described.terminalGrowth !== undefined) sentence.takeFlag("forever", "following");
  if (described.terminalGrowth !== undefined && last && described.amounts.length > 1) last.flags.delete("forever");
  if (described.amounts.some(({ flags }) => flags.has("forever"))) sentence.takeFlag("following");
  put("cap", "cap");
  if (!put("finance", "finance") && percentages.has("reinvest")) put("rd", "finance");
  put("reinvest", "reinvest");
  if (sentence.takeFlag("mid")) words.push("mid");

  const [isSaidAfter, isSaidBefore] = (["afterTax", "beforeTax"] as const).map((flag) =>
    sentence.parts.some((part) => isFlag(part, flag)),
  );
  const isAfterTax = isSaidAfter && !isSaidBefore;
  const applies =
    percentages.has("tax") &&
    (!isAfterTax ||
      choices.pick("Are the amounts before tax, or after it?", "After tax already", "Tax comes off") === 1);
  if (!applies) percentages.take("tax");
  const isTaxed = applies && put("tax", "tax");
  if (isTaxed && sentence.takeFlag("depreciation")) {
    const [at] = sentence.places((part, place) => part.kind === "span" && !sentence.isUsed(place));
    const span = sentence.parts[at];
    if (span?.kind === "span") described.life ??= described.amounts.some((amount) => amount.span) ? undefined : span;
    sentence.use(at);
    words.push(`depreciation=straight${span?.kind === "span" ? `:${(span.count * (span.unit || 12)) / 12}` : ""}`);
  }

  const realFlows = sentence.takeFlag("realFlows");
  const realRate = percentages.has("realRate");
  if (put("inflation", "inflation")) {
    if (
      realFlows ||
      choices.pick("Are the amounts in today's money?", "They include inflation", "They are in today's money") === 1
    )
      words.push("real-flows");
  } else if (realFlows && !realRate && described.amounts.length > 1)
    choices.pick("The amounts are in today's money. Does the rate exclude inflation too?", "It does");
  return words;
}
