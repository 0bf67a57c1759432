/** Refuses a model in which a line or a driver has no sensible value in some period, and names the culprit. */
import type { Build, Named } from "../conventions/convention.js";
import { spanText } from "../conventions/runs.js";
import { isRow, isTimeless } from "../model/expression.js";
import type { Worked } from "../model/worked.js";
import { LIMITS } from "../request/limits.js";
import { Refusal } from "../request/refusal.js";
import { quote } from "../text/words.js";

export function checkValues(build: Build, worked: Worked): void {
  if (build.named.length === 0) return;
  checkSizes(build, worked);
  checkCostSigns(build, worked);
}

/** Refuses the first value that is not a number, or is past the limit. */
function checkSizes({ named, project, model }: Build, { values, read }: Worked): void {
  const valueIn = ({ value }: Named, period: number): number =>
    isRow(value) ? values[value.index][period] : read(value);
  for (let period = 0; period <= model.timeline.horizon; period++) {
    const faulty = named.filter((each) => !(Math.abs(valueIn(each, period)) <= LIMITS.amount));
    // A fault spreads through formulas, so blame a name that does not depend on another faulty one.
    const cause = faulty.find(({ needs }) => !faulty.some(({ name }) => needs.includes(name))) ?? faulty[0];
    if (!cause) continue;
    const inPeriod = period === 0 ? "today" : `in ${spanText(project.period, period, period)}`;
    const when = isTimeless(cause.value) ? "in any period" : inPeriod;
    if (Number.isNaN(valueIn(cause, period)))
      throw new Refusal(
        "no-value",
        `${quote(cause.name)} has no value ${when}: its formula divides by zero, or takes a root of a figure below zero.`,
      );
    throw new Refusal("too-large", `${quote(cause.name)} is past the limit of 1e18 ${when}.`);
  }
}

/** Refuses a cost that only ever brings money in, which means that its formula has a minus of its own. */
function checkCostSigns({ streams, project }: Build, { values }: Worked): void {
  for (const { name, row } of streams.filter(({ kind }) => kind === "cost" || kind === "capex")) {
    const amounts = values[row.index];
    const period = amounts.findIndex((amount) => amount > 0);
    if (period < 0 || !amounts.every((amount) => amount >= 0)) continue;
    const from = period === 0 ? "today" : spanText(project.period, period, period);
    throw new Refusal(
      "mixed-signs",
      `${quote(name)} is money out, but its formula is below zero, from ${from}. Take the minus out of it, or make the line \`income\`.`,
    );
  }
}
