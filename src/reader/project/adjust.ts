/** Qualifiers that change an amount: a quantity of things, a share, a split, a deduction, and money that does not count. */
import { sum } from "../../finance/decimal.js";
import { isFlag } from "../parts.js";
import type { Percentages } from "../percentages.js";
import type { FigurePart, Sentence } from "../sentence.js";
import type { Amount, Described } from "./amounts.js";
import { isRun } from "./directions.js";

type Adjustment = (described: Described, sentence: Sentence, percentages: Percentages) => void;

function without(described: Described, gone: readonly Amount[]): void {
  const removed = new Set(gone);
  described.amounts = described.amounts.filter((amount) => !removed.has(amount));
}

const notCounted: Adjustment = (described, { choices }) => {
  const gone = described.amounts.filter(({ flags }) => flags.has("sunk") || flags.has("included"));
  for (const { shown, flags } of gone) {
    if (flags.has("included"))
      choices.pick(`Is ${shown} already counted in the amount before it?`, "It is counted already");
    choices.remarks.push(
      `${shown} is ${flags.has("sunk") ? "already spent" : "part of another amount"}, so it is left out.`,
    );
  }
  without(described, gone);
};

/** "4 robots at 55k each", or "4,000 units a year at 15 each". */
const quantity: Adjustment = (described, sentence) => {
  const { parts, choices } = sentence;
  const { amounts } = described;
  const isCount = ({ at, value }: Amount): boolean => {
    const noun = sentence.nearest(at, 1, (part) => part.kind !== "word" || /s$/.test(part.text), 3);
    return (
      Number.isInteger(value) && value > 1 && parts[noun ?? -1]?.kind === "word" && !/[$€£₹]/.test(sentence.text(at))
    );
  };
  const each = amounts.filter(({ flags }) => flags.has("each"));
  const count = amounts.find(
    (amount) =>
      !amount.flags.has("each") &&
      isCount(amount) &&
      (each.length > 0 ||
        ((parts[amount.at] as FigurePart).plain &&
          amount.value <= 1000 &&
          amounts.some(({ value }) => Math.abs(value) > 10 * amount.value) &&
          !amount.when)),
  );
  if (!count) {
    for (const { at } of each) choices.leaveOut(parts[sentence.nearest(at, 1, (part) => isFlag(part, "each")) ?? at]);
    return;
  }
  without(described, [count]);
  const later = described.amounts.filter(({ at }) => at > count.at || each.length === 0);
  const [first] = later;
  if (first && first.direction === undefined && count.every === undefined) first.direction = count.direction;
  for (const amount of later) {
    const mayBeEach = count.every === undefined && !amount.flags.has("total");
    if (
      !amount.flags.has("each") &&
      (!mayBeEach ||
        choices.pick(`Is ${amount.shown} for each, or for all?`, `${amount.shown} in all`, `${amount.shown} each`) ===
          0)
    )
      continue;
    amount.value *= count.value;
    if (count.every === undefined) continue;
    const { every, span, growth } = count;
    Object.assign(amount, {
      every,
      span: amount.span ?? span,
      growth: amount.growth ?? growth,
      role: undefined,
      direction: amount.direction === -1 && amount.role !== "outlay" ? -1 : 1,
    });
  }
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
    amount.direction = (whole.direction ?? (index === 1 ? -1 : 1)) === 1 ? -1 : 1;
    if (amount.every !== undefined || amount.when) return;
    Object.assign(amount, { every: whole.every, when: whole.when, span: amount.span ?? whole.span, role: undefined });
    if (whole.role === "sale") amount.flags.add("end");
    else if (whole.every === undefined && !whole.when) amount.flags.add("today");
  });
};

/** "I get a third of that", or a margin on revenue. */
const share: Adjustment = ({ amounts }, sentence, percentages) => {
  const { parts, choices } = sentence;
  const margin = percentages.take("margin");
  const [at] = sentence.places(
    (part, place) =>
      part.kind === "figure" &&
      !sentence.isUsed(place) &&
      (part.fraction ||
        (part.percent && sentence.nearest(place, -1, (other) => isFlag(other, "share"), 3) !== undefined)),
  );
  const place = margin?.at ?? at;
  if (place === undefined) return;
  choices.pick(`Do you keep ${sentence.text(place)} of what comes in?`, `${sentence.text(place)} of the income`);
  sentence.use(place);
  sentence.takeFlag("share", "included");
  for (const amount of amounts.slice(1))
    if (amount.direction !== -1 && !(margin && amount.role === "sale"))
      amount.value *= margin?.value ?? (parts[place] as FigurePart).value;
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
  const start: Amount = amounts[0] ?? {
    at: 0,
    shown: "100",
    value: 100,
    signed: false,
    isNamed: false,
    flags: new Set(),
  };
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

/** A bare number that is no money: part of a name, as in "the Boeing 737 costs…", a year, or a count of something. */
const notMoney: Adjustment = (described, sentence) => {
  const { parts, choices } = sentence;
  const { amounts } = described;
  const largest = amounts.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);
  const isStray = (amount: Amount, index: number): boolean => {
    const { at, value, role, link } = amount;
    const next = amounts[index + 1];
    if (!(parts[at] as FigurePart).plain || value === 0) return false;
    if (value <= 100 && largest > 200 * value) return true;
    if (isRun(amount) || amount.when || link === "list" || next?.link === "list") return false;
    const isBesideName = parts[at - 1]?.kind === "word" || parts[at + 1]?.kind === "word";
    const isSubject =
      next?.direction === -1 && next.at - at < 6 && !isRun(next) && !next.when && next.link === undefined;
    return (
      (role === undefined && index > 0 && Math.abs(value - 2030) < 20) ||
      (isBesideName && (largest > 20 * value || (isSubject && role === undefined && value < 10_000)))
    );
  };
  const strays = amounts.filter(isStray);
  for (const { at } of strays) choices.leaveOut(parts[at]);
  without(described, strays);
};

export function adjust(described: Described, sentence: Sentence, percentages: Percentages): void {
  for (const adjustment of [notCounted, quantity, notMoney, split, deduction, share, coupon, multiple])
    adjustment(described, sentence, percentages);
}
