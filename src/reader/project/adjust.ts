/** Qualifiers that change an amount: a split, a scale, a deduction, and money that does not count. */
import { sum } from "../../finance/decimal.js";
import { isFlag } from "../parts.js";
import type { Percentages } from "../percentages.js";
import type { FigurePart, Sentence } from "../sentence.js";
import { type Amount, type Described, implied, isRun, without } from "./amount.js";
import { notMoney, quantity } from "./quantities.js";

type Adjustment = (described: Described, sentence: Sentence, percentages: Percentages) => void;

const notCounted: Adjustment = (described, sentence) => {
  const { choices } = sentence;
  const { amounts } = described;
  const gone = amounts.filter((amount, index) => {
    const { shown, flags, at } = amount;
    if (flags.has("sunk")) choices.remarks.push(`${shown} is already spent, so it is left out.`);
    if (
      flags.has("included") &&
      choices.pick(
        `Is ${shown} part of the amount before it?`,
        `${shown} is counted already`,
        `${shown} comes off it`,
      ) === 1 &&
      index > 0
    )
      amounts[index - 1].value -= amount.value;
    if (flags.has("included") && index > 0) amounts[index - 1].span ??= amount.span;
    const isDenied = ([-1, 1] as const).some(
      (step) => sentence.nearest(at, step, (part) => isFlag(part, "not"), 8) !== undefined,
    );
    return (
      flags.has("sunk") ||
      flags.has("included") ||
      (isDenied &&
        amounts.length > 2 &&
        choices.pick(`Does ${shown} count?`, `Without ${shown}`, `With ${shown}`) === 0)
    );
  });
  without(described, gone);
};

/** "No dividends" and "nothing after" are no period's amount. */
const nothing: Adjustment = (described, sentence) => {
  const { amounts } = described;
  const isIdle = (amount: Amount, index: number): boolean =>
    amount.value === 0 &&
    !/\d/.test(sentence.text(amount.at)) &&
    !isRun(amount) &&
    !amount.when &&
    !(amounts[index + 1]?.link === "list" || amounts[index + 1]?.link === "then");
  without(described, amounts.filter(isIdle));
};

/** "A 10k deposit that comes back". */
const deposit: Adjustment = ({ amounts }, sentence) => {
  for (const amount of amounts) {
    const comesBack = amount.flags.has("end") && amount.role === "outlay";
    if (
      !comesBack &&
      !(
        /deposit|bond/i.test(sentence.source) &&
        /\b(?:back|refund\w*|returned)\b/i.test(sentence.source) &&
        amount !== amounts[0] &&
        amount.link === "and" &&
        !isRun(amount) &&
        /^\W*(?:\w+ )?(?:deposit|bond)/i.test(sentence.source.slice(sentence.parts[amount.at].end))
      )
    )
      continue;
    sentence.choices.pick(`Does ${amount.shown} go out today, and come back at the end?`, "Out and back");
    amount.role = "workingCapital";
  }
};

/** "Cuts the bill from 25k to 16k". */
const reduction: Adjustment = (described) => {
  const { amounts } = described;
  const after = amounts.find(
    ({ role, at }, index) =>
      role === "sale" && amounts[index - 1]?.role === "saving" && amounts[index - 1].at === at - 2,
  );
  if (!after) return;
  amounts[amounts.indexOf(after) - 1].value -= after.value;
  without(described, [after]);
};

/** "In thousands". */
const scale: Adjustment = ({ amounts }, sentence) => {
  const size = sentence.takeFlag("thousands") ? 1e3 : sentence.takeFlag("millions") ? 1e6 : 1;
  const bare = amounts.filter(({ at, value }) => !/[a-z]/i.test(sentence.text(at)) && Math.abs(value) < 1e5);
  if (size === 1 || bare.length === 0) return;
  if (sentence.choices.pick("Shall I multiply the amounts out?", "In full", "As typed") === 0)
    for (const amount of bare) amount.value *= size;
};

/** "Half now and half in a year". */
const split: Adjustment = (described, sentence) => {
  const { parts } = sentence;
  const isTiming = (at: number): boolean => parts[at]?.kind === "when" || isFlag(parts[at], "today", "end");
  const shares = sentence.places(
    (part, at) => part.kind === "figure" && (part.fraction || part.percent) && !sentence.isUsed(at) && isTiming(at + 1),
  );
  const valueAt = (at: number): number => (parts[at] as FigurePart).value;
  const whole = described.amounts.findLast(({ at }) => at < shares[0]);
  if (!whole || Math.abs(sum(shares.map(valueAt)) - 1) > 1e-9 || whole.every !== undefined) return;
  const pieces = shares.map((at): Amount => {
    const timing = parts[at + 1];
    sentence.use(at, at + 1);
    if (timing.kind === "when" && described.life?.end === 0) described.life = undefined;
    const flags = new Set(timing.kind === "flag" ? [timing.flag] : []);
    const direction = whole.direction ?? (whole === described.amounts[0] ? -1 : undefined);
    return {
      ...whole,
      value: whole.value * valueAt(at),
      direction,
      when: timing.kind === "when" ? timing : undefined,
      flags,
    };
  });
  described.amounts = described.amounts.flatMap((amount) => (amount === whole ? pieces : amount));
};

/** "380k less 6%". */
const deduction: Adjustment = ({ amounts }, sentence, percentages) => {
  for (const { at, value } of percentages.all) {
    const less = sentence.nearest(at, -1, (part) => isFlag(part, "less"), 2);
    const whole = amounts.findLast((amount) => amount.at < at);
    if (less === undefined || !whole || sentence.isUsed(at)) continue;
    sentence.choices.pick(`Does ${sentence.text(at)} come off ${whole.shown}?`, `${sentence.text(at)} comes off`);
    whole.value *= 1 - value;
    sentence.use(at, less);
  }
  amounts.forEach((amount, index) => {
    const whole = amounts[index - 1];
    if (!amount.flags.has("less") || !whole) return;
    if (whole.count !== undefined && !isRun(amount)) sentence.choices.leaveOut(sentence.parts[amount.at]);
    amount.direction = (whole.direction ?? (index === 1 ? -1 : 1)) === 1 ? -1 : 1;
    if (amount.every !== undefined || amount.when) return;
    Object.assign(amount, { every: whole.every, when: whole.when, span: amount.span ?? whole.span, role: undefined });
    if (whole.role === "sale") amount.flags.add("end");
    else if (whole.every === undefined && !whole.when) amount.flags.add("today");
  });
};

/** A bond's coupon is a share of its face value. */
const coupon: Adjustment = (described, _, percentages) => {
  const face = described.amounts.find(({ role }) => role === "face");
  const rate = face && percentages.take("coupon");
  if (!face || !rate) return;
  const every = rate.per ?? described.period ?? 12;
  described.amounts.push({
    ...face,
    value: (face.value * rate.value * every) / 12,
    role: "income",
    direction: 1,
    every,
    when: undefined,
    link: undefined,
    flags: new Set(),
  });
};

/** "3x in five years". */
const multiple: Adjustment = (described, sentence, percentages) => {
  const { amounts } = described;
  const found =
    amounts.length <= 1 &&
    amounts.every(({ every, role }) => every === undefined && role !== "flow") &&
    percentages.take("multiple");
  if (!found) return;
  const start: Amount = amounts[0] ?? implied(0, "100", 100);
  if (amounts.length === 0) sentence.choices.remarks.push("No amount is given, so 100 stands for what goes in.");
  const end: Amount = {
    ...start,
    at: found.at,
    value: Math.abs(start.value) * found.value,
    signed: false,
    role: "sale",
    direction: 1,
    flags: new Set(),
  };
  described.amounts = [{ ...start, direction: -1, role: "outlay", when: undefined }, end];
};

/** "300k-400k a year". */
const range: Adjustment = (described, sentence) => {
  const { amounts } = described;
  const high = amounts.find(
    ({ at, value }, index) =>
      amounts[index - 1]?.at === at - 2 &&
      /^(?:[-–]|to)$/i.test(sentence.text(at - 1)) &&
      !/^from$/i.test(at > 2 ? sentence.text(at - 3) : "") &&
      value > amounts[index - 1].value &&
      value <= 3 * amounts[index - 1].value,
  );
  if (!high) return;
  const low = amounts[amounts.indexOf(high) - 1];
  const value = sentence.choices.choose(
    `Which figure from ${low.shown} to ${high.shown} shall I use?`,
    ["Halfway", (low.value + high.value) / 2],
    [low.shown, low.value],
    [high.shown, high.value],
  );
  Object.assign(high, {
    value,
    role: high.role ?? low.role,
    direction: high.direction ?? low.direction,
    link: low.link,
  });
  high.when ??= low.when;
  high.every ??= low.every;
  without(described, [low]);
};

const ADJUSTMENTS = [
  range,
  notCounted,
  nothing,
  quantity,
  notMoney,
  scale,
  reduction,
  deposit,
  split,
  deduction,
  coupon,
  multiple,
];

export function adjust(described: Described, sentence: Sentence, percentages: Percentages): void {
  for (const adjustment of ADJUSTMENTS) adjustment(described, sentence, percentages);
}
