/** Rewrites a card so that it leads with the value that was solved for in place of a `?`. */

import type { Discounted } from "../analysis/discount.js";
import { type Solved, unmetAimText } from "../analysis/solve/target.js";
import { salvage } from "../conventions/salvage.js";
import { central, PERIOD_NAMES, type ProjectRequest } from "../request/request.js";
import { decimal, moneyIn, percent, plural } from "../text/numbers.js";
import { capitalize, listOf, withArticle } from "../text/words.js";
import { shownLabel } from "./inputs.js";
import { quotedRate } from "./reading.js";
import type { Content } from "./report.js";

export function withSolved(content: Content, request: ProjectRequest, solved: Solved, first: Discounted): Content {
  const isFutureValue = asksFutureValue(request, solved);
  // A future value is modelled as a sale at the end, but savings are not sold, so that sentence is dropped.
  const sale = salvage.reading?.(first.project, moneyIn(request.currency), first.build.valuation);
  return {
    ...content,
    tone: "neutral",
    verdict: solvedVerdict(request, solved, first),
    headline: {
      label: isFutureValue ? "Future value" : capitalize(shownLabel(solved.label)),
      value: solvedFigure(solved.value, solved, request),
    },
    reading: isFutureValue ? content.reading.filter((sentence) => !sale?.includes(sentence)) : content.reading,
  };
}

/** A familiar question, such as a loan's payment, gets its own wording. Any other gets the last, general one. */
function solvedVerdict(request: ProjectRequest, solved: Solved, first: Discounted): string {
  const { role, values, target, whole } = solved;
  const label = shownLabel(solved.label);
  const value = solvedFigure(solved.value, solved, request);
  const rate = quotedRate(first).text;
  const at = role === "rate" || first.plan.rates.length === 0 ? "" : ` at ${rate}`;
  const aim = unmetAimText(request, solved.aim) + at;

  if (values.length > 1) {
    const all = listOf(values.map((each) => solvedFigure(each, solved, request)));
    return `${values.length} values of the ${label} do it: ${all}. The figures below are for ${value}, which ${aim}.`;
  }
  const periodName = PERIOD_NAMES[request.projects[0].period];
  if (whole !== undefined) {
    const duration = `${value} ${label.replace(" needed", "")}`;
    if (asksPayback(request, solved, first)) return `It pays back in ${duration}, with nothing discounted.`;
    const rounded = Number.isInteger(solved.value) ? "" : ` The figures below are for ${plural(whole, periodName)}.`;
    return `It takes ${duration}: that ${aim}.${rounded}`;
  }
  if (asksFutureValue(request, solved)) return `It comes to ${value} at the end,${at}.`;
  if (asksPayment(request, solved)) return `The payment is ${value} a ${periodName},${at}.`;
  if (role === "value") return `The present value is ${value},${at}.`;
  if (solved.id === "outlay" && target === 0 && request.projects.length === 1)
    return `The most to pay is ${value}, for a return of ${rate}.`;
  // A plural subject drops the verb's "s": "Units of 500 bring NPV to zero".
  const isPlural = /^\S*[^su]s$/.test(label);
  return `${capitalize(withArticle(label))} of ${value} ${isPlural ? aim.replace(/s\b/, "") : aim}.`;
}

function solvedFigure(value: number, { unit, whole }: Solved, { currency }: ProjectRequest): string {
  if (unit === "amount") return moneyIn(currency).exact(value);
  if (unit === "rate") return percent(value, 2);
  return decimal(value, Math.abs(value) < 10 && whole === undefined ? 4 : 2);
}

/** The amounts of a single project that has no lines and is solved for an NPV of zero. Otherwise undefined. */
function plainAmounts({ projects }: ProjectRequest, { target }: Solved): number[] | undefined {
  const [{ flows, lines }] = projects;
  const isPlain = target === 0 && projects.length === 1 && lines.length === 0;
  return isPlain ? flows.map(({ amount }) => central(amount)) : undefined;
}

/** Money only goes out, and the unknown is what comes back at the end. */
function asksFutureValue(request: ProjectRequest, solved: Solved): boolean {
  const amounts = plainAmounts(request, solved);
  return solved.id === "salvage" && amounts !== undefined && amounts.every((amount) => amount <= 0);
}

/** Money comes in today, and the unknown is the run that repays it. */
function asksPayment(request: ProjectRequest, solved: Solved): boolean {
  const amounts = plainAmounts(request, solved);
  return solved.role === "run" && amounts?.length === 2 && amounts[0] > 0 && amounts[1] < 0;
}

/** With no discounting and no sale, the periods that repay an outlay are its payback. */
function asksPayback(request: ProjectRequest, solved: Solved, { plan }: Discounted): boolean {
  const amounts = plainAmounts(request, solved);
  const isUndiscounted = plan.rates.every(({ annual }) => annual === 0);
  return isUndiscounted && amounts !== undefined && amounts[0] < 0 && request.projects[0].options.salvage === undefined;
}
