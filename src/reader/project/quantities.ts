/** Numbers in a sentence that are no money: a count of things, or part of a name. */
import { isFlag } from "../parts.js";
import type { FigurePart, Sentence } from "../sentence.js";
import { type Amount, type Described, isRun, without } from "./amount.js";

/** "4 robots at 55k each", or "4,000 units a year at 15 each". */
export function quantity(described: Described, sentence: Sentence): void {
  const { parts, choices } = sentence;
  const { amounts } = described;
  const each = amounts.filter(({ flags }) => flags.has("each"));
  const isCount = ({ at, value, flags, when }: Amount): boolean => {
    const noun = sentence.nearest(
      at,
      1,
      (part, place) => part.kind !== "word" || each.length > 0 || /s$/.test(sentence.text(place)),
      3,
    );
    const isNoun = noun !== undefined && (parts[noun].kind === "word" || /^shares$/i.test(sentence.text(noun)));
    const isSmall =
      (parts[at] as FigurePart).plain &&
      value <= 1000 &&
      !when &&
      amounts.some((other) => Math.abs(other.value) > 10 * value);
    return (
      Number.isInteger(value) &&
      value > 1 &&
      isNoun &&
      !flags.has("each") &&
      !/[$€£₹]/.test(sentence.text(at)) &&
      (each.length > 0 || isSmall)
    );
  };
  const counts = amounts.filter((amount) => isCount(amount) && amount.at < (each[0]?.at ?? parts.length));
  const count = counts.findLast(({ at }) => (parts[at] as FigurePart).plain) ?? counts.at(-1);
  if (!count) {
    for (const { at } of each) choices.leaveOut(parts[sentence.nearest(at, 1, (part) => isFlag(part, "each")) ?? at]);
    return;
  }
  without(described, [count]);
  const later = described.amounts.filter(({ at }) => at > count.at);
  if (later[0] && count.every === undefined) later[0].direction ??= count.direction;
  if (later.length === 0) choices.leaveOut(parts[count.at]);
  for (const amount of later) {
    const { flags, shown, role, direction } = amount;
    const mayBeEach = count.every === undefined && !flags.has("total");
    if (
      !flags.has("each") &&
      !(
        mayBeEach &&
        choices.choose(`Is ${shown} for each, or for all?`, [`${shown} in all`, false], [`${shown} each`, true])
      )
    )
      continue;
    amount.value *= count.value;
    if (count.every === undefined) continue;
    const { every, span = amount.span, growth = amount.growth } = count;
    Object.assign(amount, {
      every,
      span,
      growth,
      role: undefined,
      direction: direction === -1 && role !== "outlay" ? -1 : 1,
    });
  }
}

/** "The Boeing 737 costs…", "Dock 4", a year, or a count that nothing explains. */
export function notMoney(described: Described, sentence: Sentence): void {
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
      next &&
      next.direction !== 1 &&
      next.at - at < 6 &&
      !isRun(next) &&
      !next.when &&
      next.link === undefined &&
      value < 10_000;
    return (
      (role === undefined && index > 0 && Math.abs(value - 2030) < 20) ||
      (isBesideName && (largest > 20 * value || (isSubject && role === undefined)))
    );
  };
  const strays = amounts.filter(isStray);
  for (const amount of strays) {
    const { at } = amount;
    const endsName =
      parts[at - 1]?.kind === "word" &&
      /^\p{Lu}/u.test(sentence.text(at - 1)) &&
      !isRun(amount) &&
      !amount.when &&
      amount.value < 100;
    if (!endsName) choices.leaveOut(parts[at]);
  }
  without(described, strays);
}
