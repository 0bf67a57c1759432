/** Which way each amount goes, where the words leave that to be inferred. */
import type { Choices } from "../choices.js";
import { type Amount, isRun, isTimed, isToday, ONCE, RECURRING } from "./amount.js";

const isOut = ({ value, direction }: Amount): boolean => value < 0 || direction === -1;

function asked(choices: Choices, { shown }: Amount, likelier: 1 | -1): 1 | -1 {
  const ways = [
    [`${shown} comes in`, 1],
    [`${shown} goes out`, -1],
  ] as const;
  return choices.choose(`Is ${shown} money in or out?`, ...(likelier > 0 ? ways : ways.toReversed()));
}

/** Gives every amount its sign. `hasOutlay` is false in a valuation. */
export function settleDirections(amounts: readonly Amount[], choices: Choices, hasOutlay: boolean): void {
  // Whoever lent or paid is the one who is repaid.
  for (const amount of amounts) if (amount.role === "repay") amount.direction = amounts[0].role === "loan" ? -1 : 1;
  const opening = hasOutlay && amounts.length > 1 ? openingOf(amounts) : undefined;
  if (opening?.role === "worth" && !amounts.some(isOut)) Object.assign(opening, { role: "outlay", direction: -1 });
  if (opening && opening.direction === undefined && !opening.signed) {
    const others = amounts.filter((amount) => amount !== opening);
    const borrows = others.every(isOut) && others.some(isRun) && others.every(({ role }) => role !== "running");
    opening.direction = borrows ? asked(choices, opening, 1) : -1;
  }
  const hasSigns = amounts.some(({ value }) => value < 0);
  const said = amounts.map(({ direction }) => direction);
  amounts.forEach((amount, index) => {
    if (amount.signed || amount.value === 0) return;
    amount.direction ??= hasSigns && !amount.isNamed ? undefined : inferred(amounts, index, said, choices);
    // Beside other income, a rent may as well be paid as earned.
    const isSecond =
      amount.role === "income" &&
      amount.link !== "and" &&
      amount.link !== "then" &&
      amount.link !== "list" &&
      !amount.when &&
      amounts.slice(0, index).some((other) => other.direction === 1 && other.every && !other.span && !other.when);
    if (isSecond && hasOutlay) amount.direction = asked(choices, amount, -1);
  });
  for (const amount of amounts)
    if (amount.direction === -1 && !(amount.signed && amount.value > 0)) amount.value = 0 - Math.abs(amount.value);
}

/** For an amount with no word for its direction. `said` holds the directions that words gave. */
function inferred(
  amounts: readonly Amount[],
  index: number,
  said: readonly Amount["direction"][],
  choices: Choices,
): Amount["direction"] {
  const amount = amounts[index];
  const { link, flags, isNamed, role } = amount;
  const previous = amounts[index - 1];
  const outward = amounts[0].flags.has("in") ? "in" : "out";
  if (flags.has("in") || flags.has("out")) return flags.has(outward) ? -1 : 1;
  if (role === "flow" || flags.has("except")) return undefined;
  if (previous?.role === "running" && link === "list") {
    amount.role = "running";
    return -1;
  }
  const later = amounts.slice(index + 1, index + 6);
  const earnsLater = later.some((_, at) => said[index + 1 + at] === 1);
  // "200k now and 100k next year, then…" goes on paying.
  const goesOn = previous?.direction === -1 && (link === "and" || flags.has("another"));
  if (goesOn && !isRun(amount) && flags.has("another") && later.length > 0) return -1;
  if (goesOn && !isRun(amount) && earnsLater && previous.role !== undefined) return -1;
  if (
    goesOn &&
    (isRun(amount)
      ? earnsLater && amount.value === previous.value
      : earnsLater || later.some((other) => other.link === "then"))
  )
    return asked(choices, amount, -1);
  // "Costs 26k to buy and 3k a year to maintain": one verb may serve both.
  if (goesOn && isRun(amount) && previous.role === "spend") return asked(choices, amount, isNamed ? -1 : 1);
  if (!isNamed || link === "then" || link === "list") return undefined;

  // A name may be that of a cost, unless there is no other income to make sense of the outlay.
  const rivals = amounts.filter(
    (other) =>
      other !== amount &&
      other.value > 0 &&
      other.direction !== -1 &&
      (isRun(other) || isRun(amount) || !isTimed(amount)) &&
      other.link !== "then" &&
      !(other.span && amount.span),
  );
  const paid = Math.abs(amounts.find(isOut)?.value ?? 0);
  const others = rivals.filter((other) => other.role !== "sale" || other.value > paid);
  if (others.length === 0) return undefined;
  return asked(
    choices,
    amount,
    isRun(amount) &&
      others.every((other) => (other.role === "sale" ? amount.value > paid / 25 : other.value < amount.value))
      ? 1
      : -1,
  );
}

/** The amount that may be the outlay: one of today, or else the first that comes once. */
function openingOf(amounts: readonly Amount[]): Amount | undefined {
  const [first, second] = amounts;
  const today = amounts.find((amount) => isToday(amount) && !isRun(amount));
  const towers =
    first.role === "flow" && second.link === "list" && first.value > 1.5 * second.value && !amounts.some(isOut);
  if (today || towers) return today ?? first;
  const single = amounts.find(
    (amount) =>
      !isRun(amount) &&
      !RECURRING.includes(amount.role) &&
      (!ONCE.includes(amount.role) || (amount === first && first.role === "worth" && !isTimed(first))),
  );
  if (!single || single.flags.has("end")) return undefined;
  const { when, link } = single;
  if (single === first)
    return !when || when.counted === "ago" || when.counted === "calendar" || when.date ? first : undefined;
  const isPaidElsewhere = amounts.some((amount) => isOut(amount) && amount.role !== "running");
  return (!when || when.counted === "ago") && !isPaidElsewhere && link === undefined ? single : undefined;
}
