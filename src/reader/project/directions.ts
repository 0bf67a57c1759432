/** Which way each amount goes, and whether it recurs, where the words leave that to be inferred. */
import type { Choices } from "../choices.js";
import { type Amount, type Described, ONCE, RECURRING } from "./amounts.js";

export function isRun({ every, span, count, growth, step, when, from, until, flags }: Amount): boolean {
  return (
    [every, span, count, growth, step, when?.last, from, until].some((said) => said !== undefined) ||
    flags.has("forever")
  );
}

export function isTimed({ when, flags }: Amount): boolean {
  return when !== undefined || flags.has("today") || flags.has("end");
}

const isToday = ({ when, flags }: Amount): boolean => flags.has("today") || (when?.first === 0 && !when.date);

/** Gives every amount its sign. `hasOutlay` is false in a valuation. */
export function settleDirections({ amounts }: Described, choices: Choices, hasOutlay: boolean): void {
  const hasMinus = amounts.some(({ value }) => value < 0);
  const side = amounts[0]?.flags.has("in") ? "in" : amounts[0]?.flags.has("out") ? "out" : undefined;
  const isOut = ({ value, direction }: Amount): boolean => value < 0 || direction === -1;
  const opening = hasOutlay && amounts.length > 1 ? openingOf(amounts) : undefined;
  if (opening && opening.direction === undefined && !opening.signed) {
    const others = amounts.filter((amount) => amount !== opening);
    const borrows = others.every(isOut) && others.some(isRun) && !others.some(({ role }) => role === "running");
    opening.direction =
      borrows &&
      choices.pick(`Is ${opening.shown} money in or out?`, `${opening.shown} comes in`, `${opening.shown} goes out`) ===
        0
        ? 1
        : -1;
  }
  // "A machine worth 50k" is no sale.
  if (opening?.role === "worth" && !amounts.some(isOut)) Object.assign(opening, { role: "outlay", direction: -1 });
  const inflows = amounts.filter(({ direction, value }) => direction === 1 && value !== 0);
  amounts.forEach((amount, index) => {
    const previous = amounts[index - 1];
    if (amount.direction !== undefined || amount.signed || amount.value === 0) return;
    if (amount.flags.has("in") || amount.flags.has("out")) amount.direction = amount.flags.has(side ?? "out") ? -1 : 1;
    else if (previous?.role === "running" && amount.link === "list")
      Object.assign(amount, { role: "running", direction: -1 });
    else if (
      hasOutlay &&
      !hasMinus &&
      previous?.direction === -1 &&
      !isRun(amount) &&
      (amount.link === "and" || amount.flags.has("another") || (amount.isNamed && !isTimed(amount))) &&
      amounts
        .slice(index + 1, index + 6)
        .some(
          (later) =>
            later.direction === 1 ||
            (later.link === "then" && isRun(later)) ||
            (amount.flags.has("another") && isRun(later)) ||
            (amount.isNamed && isRun(later)),
        )
    ) {
      const isSure = amount.flags.has("another") || (previous.role !== undefined && inflows.length > 0);
      amount.direction =
        isSure ||
        choices.pick(`Is ${amount.shown} money in or out?`, `${amount.shown} goes out`, `${amount.shown} comes in`) ===
          0
          ? -1
          : 1;
    } else if (
      amount.role === undefined &&
      !amount.flags.has("except") &&
      amount.isNamed &&
      inflows.some((other) => isRun(other) && other.role !== undefined) &&
      amount.link !== "then"
    )
      amount.direction =
        choices.pick(`Is ${amount.shown} money in or out?`, `${amount.shown} goes out`, `${amount.shown} comes in`) ===
        0
          ? -1
          : 1;
  });
  for (const amount of amounts)
    if (amount.direction === -1 && !(amount.signed && amount.value > 0)) amount.value = 0 - Math.abs(amount.value);
}

/** The amount that may be the outlay: one of today, or else the first, if it comes once. */
function openingOf(amounts: readonly Amount[]): Amount | undefined {
  const today = amounts.find((amount) => isToday(amount) && !isRun(amount));
  const single = amounts.find(
    (amount) =>
      !isRun(amount) &&
      !RECURRING.includes(amount.role) &&
      (!ONCE.includes(amount.role) || (amount.role === "worth" && !isTimed(amount) && amount === amounts[0])),
  );
  const heads =
    amounts[0].role === "flow" &&
    amounts[1].link === "list" &&
    amounts[0].value > 1.5 * amounts[1].value &&
    amounts.every(({ direction }) => direction !== -1);
  if (today || heads) return today ?? amounts[0];
  if (
    !single ||
    amounts.some(
      (amount) =>
        amount !== single &&
        (amount.value < 0 || amount.direction === -1) &&
        !isRun(amount) &&
        !amount.when &&
        amount.at < single.at,
    )
  )
    return undefined;
  const { when } = single;
  const isEarliest =
    !when ||
    when.counted === "ago" ||
    ((when.date !== undefined || when.counted === "calendar") && single === amounts[0]);
  const isPaidElsewhere =
    single !== amounts[0] && amounts.some(({ role, value }) => role === "outlay" || role === "spend" || value < 0);
  return isEarliest &&
    !single.flags.has("end") &&
    !isPaidElsewhere &&
    (single === amounts[0] || (single.link !== "then" && single.link !== "list" && single.link !== "and"))
    ? single
    : undefined;
}

/** An amount with no frequency and no timing may be every period's, or the last one's. */
export function settleRecurrence(described: Described, choices: Choices, isValuation: boolean): void {
  const { amounts, life } = described;
  const paid = Math.abs(amounts.find(({ value }) => value < 0)?.value ?? 0);
  const hasLife =
    life !== undefined ||
    amounts.some((amount) => amount.span || (amount.role === "sale" && amount.when)) ||
    described.terminalGrowth !== undefined;
  const hasList = amounts.some(
    ({ link, value }, index) => link === "list" && index > 0 && (index > 1 || value * amounts[0].value > 0),
  );
  let outlay: Amount | undefined;
  let earns = false;
  amounts.forEach((amount, index) => {
    const { value, role, shown, flags, span } = amount;
    const next = amounts[index + 1];
    const inList =
      (amount.link === "list" && (index > 1 || isValuation || amounts[0].value > 0)) ||
      (next?.link === "list" && !isRun(next) && (value >= 0 || amount.signed || role === "running"));
    const yearly = (): void => {
      amount.every = described.period ?? 0;
    };
    const asOnce = (): void => {
      described.life ??= span;
      amount.span = undefined;
      flags.add("end");
    };
    if (
      span &&
      amount.every === undefined &&
      !amount.growth &&
      !inList &&
      value !== 0 &&
      (span.said === "over" || flags.has("total")) &&
      !(RECURRING.includes(role) && role !== "saving" && !flags.has("total"))
    ) {
      const ways = [yearly, asOnce, () => Object.assign(amount, { value: value / span.count, every: span.unit })];
      const labels = [`${shown} each period`, `${shown} at the end`, `${shown} spread evenly`];
      const order = flags.has("total") ? [2, 1] : value > paid ? [1, 2, 0] : [0, 2, 1];
      ways[order[choices.pick(`Does ${shown} come each period, or once?`, ...order.map((way) => labels[way]))]]();
    } else if (
      flags.has("total") &&
      amount.every === undefined &&
      value > 0 &&
      !isTimed(amount) &&
      !ONCE.includes(role)
    ) {
      choices.pick(`Does ${shown} all come at the end?`, "At the end");
      asOnce();
    } else if (
      !isRun(amount) &&
      !isTimed(amount) &&
      !ONCE.includes(role) &&
      !flags.has("once") &&
      !flags.has("except") &&
      !inList &&
      value !== 0 &&
      amount.link !== "then"
    ) {
      if (value < 0 && role !== "running") {
        const mayRun = outlay && earns && role !== "outlay";
        if (!mayRun) outlay ??= amount;
        else if (
          amounts.some(({ every }) => every)
            ? choices.pick(`Is ${shown} paid once, or every year?`, `${shown} today`, `${shown} every year`) === 1
            : true
        )
          yearly();
      } else if (RECURRING.includes(role) && !(hasList && role === "flow")) yearly();
      else if (value > 0 && hasLife && outlay) {
        const alone = amounts.every((other) => other === amount || other.value <= 0 || ONCE.includes(other.role));
        const isLump = value > paid || !alone;
        const isSure = alone && (value > 1.1 * paid || value < 0.75 * paid);
        const way = isSure
          ? 0
          : choices.pick(
              `Does ${shown} come each period, or once?`,
              ...(isLump
                ? [`${shown} at the end`, `${shown} each period`]
                : [`${shown} each period`, `${shown} at the end`]),
            );
        (isLump === (way === 0) ? asOnce : yearly)();
      } else if (value > 0 && life && amounts.length === 1 && !isValuation)
        (choices.pick(`Does ${shown} come each period, or once?`, `${shown} at the end`, `${shown} each period`) === 0
          ? asOnce
          : yearly)();
    } else if (value < 0 && !isRun(amount)) outlay ??= amount;
    earns ||= value > 0;
  });
}
