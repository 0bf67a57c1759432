/** Whether an amount with no frequency comes once or every period. Amounts have their signs by now. */
import type { Choices } from "../choices.js";
import { type Amount, type Described, isRun, isTimed, ONCE, RECURRING } from "./amount.js";

type Way = "each period" | "at the end" | "spread evenly" | "today" | "a period later";

export function settleRecurrence(described: Described, choices: Choices, isValuation: boolean): void {
  const { amounts } = described;
  let [outlay, earns] = [0, false];
  amounts.forEach((amount, index) => {
    const ways = isListed(amounts, index, isValuation) ? [] : waysOf(amount, described, outlay, earns, isValuation);
    const { shown, span, value } = amount;
    const way =
      ways.length > 1
        ? choices.choose(`When does ${shown} come?`, ...ways.map((each) => [`${shown} ${each}`, each] as const))
        : ways[0];
    if (way === "each period") amount.every = described.period ?? 0;
    else if (way === "spread evenly" && span) Object.assign(amount, { value: value / span.count, every: span.unit });
    else if (way === "at the end") {
      described.life ??= span;
      amount.span = undefined;
      amount.flags.add("end");
    }
    if (value < 0 && !isRun(amount)) outlay ||= -value;
    earns ||= value > 0;
  });
}

/** The outlay does not make a list with the one amount after it. */
function isListed(amounts: readonly Amount[], index: number, isValuation: boolean): boolean {
  const { link, value, signed, role } = amounts[index];
  const next = amounts[index + 1];
  const continues = link === "list" && (index > 1 || isValuation || amounts[0].value > 0);
  return continues || (next?.link === "list" && !isRun(next) && (value >= 0 || signed || role === "running"));
}

/** The likeliest first. None leaves it as it is. `outlay` and `earns` are of the amounts before it. */
function waysOf(
  amount: Amount,
  { amounts, life, terminalGrowth }: Described,
  outlay: number,
  earns: boolean,
  isValuation: boolean,
): Way[] {
  const { value, role, flags, span, every, growth, link } = amount;
  if (value === 0 || every !== undefined || growth || ONCE.includes(role)) return [];
  if (span && flags.has("total")) return ["spread evenly", "at the end"];
  if (span?.said === "over" && !(RECURRING.includes(role) && role !== "saving"))
    return value > outlay
      ? ["at the end", "spread evenly", "each period"]
      : ["each period", "spread evenly", "at the end"];
  // "11k a year for 7 years, then 190k" may be a sale.
  const run = amounts[amounts.indexOf(amount) - 1];
  const isLump = link === "then" && amount === amounts.at(-1) && !isRun(amount) && !isTimed(amount);
  if (isLump && run && isRun(run) && run.value > 0 && value > 2 * run.value) return ["at the end", "a period later"];
  if (isRun(amount) || isTimed(amount) || flags.has("once") || flags.has("except") || link === "then") return [];
  if (flags.has("total") && value > 0) return ["at the end", "each period"];
  if (value < 0 && role !== "running") {
    if (!outlay || !earns || role === "outlay") return [];
    return amounts.some((other) => other.every) ? ["today", "each period"] : ["each period"];
  }
  const hasList = amounts.some(
    (other, index) => other.link === "list" && (index > 1 || other.value * amounts[0].value > 0),
  );
  if (RECURRING.includes(role)) return hasList && role === "flow" ? [] : ["each period"];
  if (amounts.length === 1) return life && !isValuation ? ["at the end", "each period"] : [];
  const hasLife =
    life ||
    terminalGrowth !== undefined ||
    amounts.some((other) => other.span || (other.role === "sale" && other.when));
  if (!hasLife || !outlay) return [];
  const isAlone = amounts.every((other) => other === amount || other.value <= 0 || ONCE.includes(other.role));
  const ways: Way[] = value > outlay || !isAlone ? ["at the end", "each period"] : ["each period", "at the end"];
  // Nobody expects their money back every year, or only a part of it at the end.
  return isAlone && (value > 1.1 * outlay || value < 0.75 * outlay) ? [ways[0]] : ways;
}
