/** The words of a rate: a model from its inputs, or one figure. */
import { tidy } from "../../finance/decimal.js";
import { printAmount, printQuantity } from "../../language/print/quantity.js";
import { isFlag, type Months, type Role } from "../parts.js";
import type { Percentage, Percentages } from "../percentages.js";
import type { FigurePart, Sentence } from "../sentence.js";

export const PERIOD_WORDS: Readonly<Record<Months, [length: string, unit: string]>> = {
  12: ["yearly", "year"],
  6: ["semiannual", "half-year"],
  3: ["quarterly", "quarter"],
  1: ["monthly", "month"],
};

const EQUITY_KEYS: Partial<Record<Role, string>> = {
  re: "re",
  rf: "rf",
  beta: "beta",
  unlevered: "unlevered",
  erp: "erp",
  market: "market",
  size: "size",
  country: "country",
  specific: "specific",
  liquidity: "liquidity",
};

export const percentWords = (value: number): string => printQuantity(tidy(value), "rate");
export const amountWords = (value: number): string => printAmount(tidy(value));

/** As `capm` and its inputs. Undefined where the sentence has none. In a project, debt is a weight only beside its cost. */
export function modelWords(
  sentence: Sentence,
  percentages: Percentages,
): { method: string; inputs: string } | undefined {
  const inputs: Record<string, string> = {};
  const weights: Record<string, FigurePart> = {};
  const isWacc =
    percentages.has("rd", "rdAfterTax") ||
    (["equity", "debt"].every((role) => sentence.places((_, at) => sentence.roleOf(at) === role).length > 0) &&
      (percentages.has("re") || (percentages.all.length > 2 && !percentages.has("terminal"))));
  // "The bank wants 14%" alone is a discount rate.
  if (percentages.has("rd") && percentages.all.every(({ role }) => role === "rd" || role === "reinvest"))
    return undefined;
  if (!isWacc && !percentages.has("rf", "beta", "unlevered", "erp", "market")) return undefined;
  const costs: Record<string, string> = { equity: "re", debt: "rd", loan: "rd", preferred: "rp" };
  for (const at of sentence.places(({ kind }) => kind === "figure")) {
    const role = sentence.roleOf(at) ?? "";
    const key = role === "debtShare" || role === "loan" ? "debt" : role;
    if (!Object.hasOwn(costs, key)) continue;
    const figure = sentence.parts[at] as FigurePart;
    // "Debt at 6%" gives its cost, and so does a second percentage.
    const isCost = figure.percent && (key in weights || isFlag(sentence.parts[at - 1], "at"));
    const cost = sentence.nearest(
      at,
      1,
      (part, place) => part.kind === "figure" && part.percent && [undefined, "rate"].includes(sentence.roleOf(place)),
      5,
    );
    if (isCost) inputs[costs[key]] = percentWords(figure.value);
    else if (key in weights) continue;
    else weights[key] = figure;
    if (!isCost && cost !== undefined && !percentages.has(costs[key] as Role)) {
      inputs[costs[key]] = percentWords((sentence.parts[cost] as FigurePart).value);
      sentence.use(cost);
    }
    sentence.use(at);
  }
  for (const [role, key] of Object.entries({ ...EQUITY_KEYS, rd: "rd", rp: "rp" })) {
    const found = percentages.take(role as Role);
    if (found) inputs[key] = role === "beta" || role === "unlevered" ? String(found.value) : percentWords(found.value);
  }
  const premium = percentages.take("premium");
  if (premium)
    inputs["erp" in inputs || "market" in inputs || !("beta" in inputs) ? "specific" : "erp"] = percentWords(
      premium.value,
    );
  const afterTax = percentages.take("rdAfterTax");
  if (afterTax) Object.assign(inputs, { rd: percentWords(afterTax.value) }, !("unlevered" in inputs) && { tax: "0%" });
  const hasDebt = "rd" in inputs || "unlevered" in inputs;
  const interest = !("rd" in inputs) && "debt" in weights && isWacc ? percentages.take("rate") : undefined;
  if (interest) inputs.rd = percentWords(interest.value);
  const tax = hasDebt || interest ? percentages.take("tax") : undefined;
  if (tax && !afterTax && !sentence.parts.some((part) => isFlag(part, "afterTax")))
    inputs.tax = percentWords(tax.value);
  else if (tax)
    sentence.choices.remarks.push("The cost of debt is after tax already, so the tax rate is not applied again.");

  const leverage = percentages.take("leverage");
  const method =
    "rd" in inputs || "re" in inputs
      ? "wacc"
      : "beta" in inputs || "unlevered" in inputs || /\bcapm\b/i.test(sentence.source)
        ? "capm"
        : "buildup";
  const words = [
    ...(leverage ? [`d/e=${leverage.value}`] : []),
    ...weightWords(weights),
    ...Object.entries(inputs).map(([key, value]) => `${key}=${value}`),
  ];
  return { method, inputs: words.join(" ") };
}

/** One share gives the other. */
function weightWords(weights: Record<string, FigurePart>): string[] {
  const given = Object.entries(weights);
  const areShares = given.every(([, { percent, value }]) => percent || value < 1);
  const rest =
    given.length === 1 && areShares
      ? [`${given[0][0] === "debt" ? "equity" : "debt"}=${percentWords(1 - given[0][1].value)}`]
      : [];
  return [...given.map(([key, { value }]) => `${key}=${(areShares ? percentWords : amountWords)(value)}`), ...rest];
}

export interface StatedRate {
  value: number;
  /** The length of time that it is for. */
  per: Months;
  /** Nominal, and compounded this often. 0 is as often as the flows. */
  compounded?: Months;
  isReal: boolean;
}

export function statedRate(sentence: Sentence, percentages: Percentages, isNeeded = true): StatedRate | undefined {
  const unlabelled = percentages.unlabelled(isNeeded);
  const given =
    percentages.take("rate", "realRate", "re") ??
    unlabelled.at(-1) ??
    (isNeeded ? guessed(sentence, percentages) : undefined);
  if (!given) return undefined;
  sentence.use(given.at);
  const rate: StatedRate = { value: given.value, per: given.per ?? 12, isReal: given.role === "realRate" };
  if (sentence.takeFlag("continuous")) return { ...rate, value: Math.expm1(rate.value) };
  const flags = sentence.places((part) => isFlag(part, "apr"));
  sentence.use(...flags);
  const place = flags
    .flatMap((at) => [at + 1, at - 1])
    .find((at) => sentence.parts[at]?.kind === "frequency" && sentence.parts[at].adjective);
  const frequency = place === undefined ? undefined : sentence.parts[place];
  // In "6% monthly compounding", the frequency is not the rate's own.
  if (frequency?.kind === "frequency" && place === given.at + 1) rate.per = 12;
  sentence.use(place);
  if (flags.length > 0 && rate.per === 12) rate.compounded = frequency?.kind === "frequency" ? frequency.every : 0;
  return rate;
}

/** The last percentage that has no other use. */
function guessed(sentence: Sentence, { all }: Percentages): Percentage | undefined {
  const found = all.findLast(
    ({ at, role, value }) => (role === undefined || role === "rd") && value < 0.3 && !sentence.isUsed(at),
  );
  const text = found && sentence.text(found.at);
  return text && sentence.choices.pick(`Is ${text} the discount rate?`, `At ${text}`) === 0 ? found : undefined;
}

/** Without the `@`. `period` is the length of the flows' periods. */
export function rateWords({ value, per, compounded }: StatedRate, period: Months): string {
  const each = compounded === 0 ? period : compounded;
  if (each === period && period < 12) return `${percentWords(value)} apr`;
  const [perPeriod, length] = each === undefined ? [value, per] : [(value * each) / 12, each];
  if (length === 12) return percentWords(perPeriod);
  return PERIOD_WORDS[length]
    ? `${percentWords(perPeriod)}/${PERIOD_WORDS[length][1]}`
    : percentWords((1 + perPeriod) ** (12 / length) - 1);
}
