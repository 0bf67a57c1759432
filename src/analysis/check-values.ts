/** Refuses a line or a driver that has no sensible value in some period, by its name. */
import type { Build, Named } from "../conventions/convention.js";
import { spanText } from "../conventions/runs.js";
import { isTimeless } from "../model/expression.js";
import type { Worked } from "../model/worked.js";
import { LIMITS } from "../request/limits.js";
import { Refusal } from "../request/refusal.js";
import { quote } from "../text/words.js";

export function checkValues({ named, streams, project, model }: Build, { values, read }: Worked): void {
  if (named.length === 0) return;
  const valueIn = ({ value }: Named, period: number): number =>
    typeof value === "object" && value.kind === "row" ? values[value.index][period] : read(value);
  for (let period = 0; period <= model.timeline.horizon; period++) {
    const faulty = named.filter((each) => !(Math.abs(valueIn(each, period)) <= LIMITS.amount));
    // The cause is the one that needs no other faulty one.
    const cause = faulty.find(({ needs }) => !faulty.some(({ name }) => needs.includes(name))) ?? faulty[0];
    if (!cause) continue;
    const when = isTimeless(cause.value)
      ? "in any period"
      : period === 0
        ? "today"
        : `in ${spanText(project.period, period, period)}`;
    if (Number.isNaN(valueIn(cause, period)))
      throw new Refusal(
        "no-value",
        `${quote(cause.name)} has no value ${when}: its formula divides by zero, or takes a root of a figure below zero.`,
      );
    throw new Refusal("too-large", `${quote(cause.name)} is past the limit of 1e18 ${when}.`);
  }
  for (const { name, kind, row } of streams) {
    const amounts = values[row.index];
    const period = amounts.findIndex((amount) => amount > 0);
    if ((kind === "cost" || kind === "capex") && period >= 0 && amounts.every((amount) => amount >= 0)) {
      const cause = `is money out, but its formula is below zero, from ${period === 0 ? "today" : spanText(project.period, period, period)}`;
      throw new Refusal(
        "mixed-signs",
        `${quote(name)} ${cause}. Take the minus out of it, or make the line \`income\`.`,
      );
    }
  }
}
