/** The words of a CAPM, a build-up or a WACC, from its inputs in a sentence. */
import { isFlag, type Role } from "../parts.js";
import type { Percentages } from "../percentages.js";
import type { FigurePart, Sentence } from "../sentence.js";
import { yieldNamedIn } from "./published.js";
import { amountWords, percentWords } from "./words.js";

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

/** As `capm` and its inputs. Undefined where the sentence has none. In a project, debt is a weight only beside its cost. */
export function modelWords(
  sentence: Sentence,
  percentages: Percentages,
): { method: string; inputs: string } | undefined {
  const inputs: Record<string, string> = {};
  const weights: Record<string, FigurePart> = {};
  const hasWeight = (role: Role): boolean => sentence.parts.some((_, at) => sentence.roleOf(at) === role);
  const isWacc =
    percentages.has("rd", "rdAfterTax") ||
    (hasWeight("equity") &&
      (hasWeight("debt") || (hasWeight("loan") && /\bwacc\b/i.test(sentence.source))) &&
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
    const cost = costAfter(sentence, at);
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
  const named = !("rf" in inputs || "re" in inputs) && yieldNamedIn(sentence.source);
  if (named) inputs.rf = named;
  const riskFree = percentages.all.find(({ role }) => role === "rf");
  const spread = riskFree && "debt" in weights && !("rd" in inputs) ? percentages.take("spread") : undefined;
  if (riskFree && spread) {
    inputs.rd = percentWords(riskFree.value + spread.value);
    sentence.choices.remarks.push("The cost of debt is the risk-free rate plus the spread.");
    if ("re" in inputs && !("beta" in inputs)) delete inputs.rf;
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

/** The percentage that follows a weight with no other figure between. One beside an unknown word is something else. */
function costAfter(sentence: Sentence, weight: number): number | undefined {
  const at = sentence.nearest(weight, 1, ({ kind }) => kind === "figure", 5);
  if (at === undefined || !(sentence.parts[at] as FigurePart).percent) return undefined;
  const role = sentence.roleOf(at);
  return role === "rate" ||
    (role === undefined && [at - 1, at + 1].every((place) => sentence.parts[place]?.kind !== "word"))
    ? at
    : undefined;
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
