/** The list that asks a user to check an unsure reading: what goes out and comes in, the rate, and the question. */

import type { Result } from "../analysis/analyse.js";
import { type Discounted, streamValues } from "../analysis/discount.js";
import { spanText } from "../conventions/runs.js";
import { MODEL_INPUTS, WEIGHT_KEYS } from "../request/rate-model.js";
import { central, type Note, PERIOD_NAMES, type Period, quantityPoints } from "../request/request.js";
import { decimal, givenPercent, type Money, moneyIn } from "../text/numbers.js";
import { capitalize, listOf, lowerFirst } from "../text/words.js";
import { ratesText } from "./reading.js";
import { type Content, type Stat, stat } from "./report.js";

export const CHECK_HEADING = "Check that I read this right";
const MOST_LISTED = 6;

const QUESTIONS = { npv: "whether it is worth doing", irr: "what it returns", dcf: "what the business is worth" };

/** Amounts of the same sign in consecutive periods. Today's amount always stands alone. */
interface Stretch {
  from: number;
  amounts: number[];
}

function stretchesIn(amounts: readonly number[]): Stretch[] {
  const stretches: Stretch[] = [];
  amounts.forEach((amount, period) => {
    const last = stretches.at(-1);
    const goesOn = last && period > 1 && last.from + last.amounts.length === period && last.amounts[0] * amount > 0;
    if (goesOn) last.amounts.push(amount);
    else if (amount !== 0) stretches.push({ from: period, amounts: [amount] });
  });
  return stretches;
}

function stretchText({ from, amounts }: Stretch, period: Period, money: Money): string {
  const sizes = amounts.map((amount) => money.rounded(Math.abs(amount)));
  const when = from === 0 ? "today" : `in ${spanText(period, from, from + amounts.length - 1)}`;
  if (sizes.length === 1) return `${sizes[0]} ${when}`;
  if (new Set(sizes).size === 1) return `${sizes[0]} a ${PERIOD_NAMES[period]} ${when}`;
  return `${sizes.length > MOST_LISTED ? `from ${sizes[0]} to ${sizes.at(-1)}` : listOf(sizes)} ${when}`;
}

/** Each movement of cash in words, beside a number that is negative for money out. */
function cashMovements(discounted: Discounted, money: Money): [sign: number, text: string][] {
  const { project, plan, build } = discounted;
  if (plan.dated)
    return project.flows.map(({ amount, date }) => [
      central(amount),
      `${money.rounded(Math.abs(central(amount)))} on ${date}`,
    ]);
  const movements = streamValues(discounted)
    .flatMap(({ amounts }) => stretchesIn(amounts))
    .map((stretch): [number, string] => [stretch.amounts[0], stretchText(stretch, project.period, money)]);
  const { salvage, wc } = project.options;
  const end = `at the end of ${spanText(project.period, build.life, build.life)}`;
  if (salvage) movements.push([central(salvage), `${money.rounded(Math.abs(central(salvage)))} ${end}`]);
  if (wc) movements.push([-1, `${money.rounded(central(wc))} today, which comes back ${end}`]);
  return movements;
}

function flowItems(discounted: Discounted, money: Money, name = ""): Stat[] {
  const movements = cashMovements(discounted, money);
  const { tv, tax, debt, cash, shares } = discounted.project.options;
  const side = (sign: number): string => {
    const texts = movements.flatMap(([way, text]) => (way * sign > 0 ? text : []));
    if (texts.length > MOST_LISTED) return `${texts.slice(0, MOST_LISTED).join("; ")}; and more`;
    return texts.join("; ") || "nothing";
  };
  const label = (text: string): string => (name ? `${name}, ${lowerFirst(text)}` : text);
  return [
    { label: label("Goes out"), value: side(-1) },
    { label: label("Comes in"), value: side(1) },
    ...stat(
      label("After that"),
      tv !== undefined && `the last flow goes on for ever, growing ${givenPercent(central(tv))} a year`,
    ),
    ...stat(label("Tax"), tax !== undefined && quantityPoints(tax).map(givenPercent).join(" to ")),
    ...stat("Debt", debt !== undefined && money.rounded(central(debt))),
    ...stat("Cash", cash !== undefined && money.rounded(central(cash))),
    ...stat("Shares", shares !== undefined && decimal(central(shares))),
  ];
}

function rateItems({ request, line }: Result): Stat[] {
  if (!("value" in request) || typeof request.value === "number") return [{ label: "Given", value: line }];
  const { inputs, premiums, weightsAreShares } = request.value;
  const given = Object.entries(MODEL_INPUTS).flatMap(([key, { input, name, unit }]) => {
    const value = inputs[input];
    const isRate = unit === "rate" || (weightsAreShares && WEIGHT_KEYS.includes(key));
    return stat(capitalize(name), value !== undefined && (isRate ? givenPercent(value) : decimal(value, 4)));
  });
  return [
    ...given,
    ...premiums.map(({ name, value }) => ({ label: `${capitalize(name)} premium`, value: givenPercent(value) })),
  ];
}

export function checkList(result: Result, projects: readonly Discounted[], { headline }: Content): Stat[] {
  const { request, solved } = result;
  if (!("projects" in request)) return [...rateItems(result), { label: "You asked", value: "for the rate" }];
  const money = moneyIn(request.currency);
  const names = result.kind === "comparison" ? result.comparison.options.map(({ title }) => capitalize(title)) : [];
  const [{ plan }] = projects;
  const question = names.length > 0 ? "which is best" : QUESTIONS[request.command];
  return [
    ...projects.flatMap((project, index) => flowItems(project, money, names[index])),
    ...stat("Rate", plan.rates.length > 0 && `${ratesText(plan)} a year`),
    { label: "You asked", value: solved ? `for the ${lowerFirst(headline.label)}` : question },
  ];
}

/** How the JSON says that a reading is unconfirmed, and why. */
export function checkReadingNote(reasons: readonly string[]): Note {
  return { code: "check-reading", text: [`${CHECK_HEADING}.`, ...reasons].join(" ") };
}
