/** Finds the inputs of a CAPM, a build-up or a WACC in a sentence, and prints them as the words of a line. */
import { amountWords, percentWords } from "../line-words.js";
import type { Percentages } from "../percentages.js";
import type { Sentence } from "../sentence.js";
import { isAmong, isFlag, isName, type Role, type Token, type TokenOf } from "../tokens.js";
import type { Rules } from "../trace.js";
import { yieldNamedIn } from "./published.js";

interface Model {
  sentence: Sentence;
  percentages: Percentages;
  /** The printed values, keyed by their keywords in a line. */
  inputs: Record<string, string>;
  weights: Record<string, TokenOf<"figure">>;
}

/** Each of these roles is also the input's keyword in a line. */
const INPUTS: readonly Role[] = [
  "re",
  "rf",
  "beta",
  "unlevered",
  "erp",
  "market",
  "size",
  "country",
  "specific",
  "liquidity",
  "industry",
  "rd",
  "rp",
];
const WEIGHTS: Partial<Record<Role, [key: string, cost: Role]>> = {
  equity: ["equity", "re"],
  debt: ["debt", "rd"],
  debtShare: ["debt", "rd"],
  loan: ["debt", "rd"],
  preferred: ["preferred", "rp"],
};

function take({ percentages, inputs }: Model, role: Role, key: string = role): Token | undefined {
  const found = percentages.find(role);
  if (found) inputs[key] = role === "beta" || role === "unlevered" ? String(found.value) : percentWords(found.value);
  return found?.token;
}

/** The next figure after a weight, if it is a percentage that no other label or name accounts for. */
function costAfter(sentence: Sentence, weight: Token): TokenOf<"figure"> | undefined {
  const next = sentence.nearest(weight, 1, ({ kind }) => kind === "figure", 5);
  if (next?.kind !== "figure" || !next.percent) return undefined;
  const role = sentence.roleOf(next);
  return role === "rate" || (role === undefined && !sentence.near(next, isName, 1)) ? next : undefined;
}

/** Records a figure as a weight or a cost of one source of capital, and returns the tokens that it used. */
function takeWeight(model: Model, figure: TokenOf<"figure">, key: string, costKey: Role): (Token | undefined)[] {
  const { sentence, percentages, inputs, weights } = model;
  const earlier = weights[key];
  const followsAt = isFlag(sentence.beside(figure, -1), "at");
  const isCost = figure.percent && (earlier !== undefined || followsAt);
  if (!isCost) {
    if (earlier) return [];
    weights[key] = figure;
    const cost = percentages.has(costKey) ? undefined : costAfter(sentence, figure);
    if (cost) inputs[costKey] = percentWords(cost.value);
    return [figure, cost];
  }
  // If a source has two percentages, the larger is likelier its weight, even when it comes second.
  if (earlier?.percent && !followsAt && figure.value > earlier.value) {
    sentence.choices.guess(
      `I took ${sentence.shown(figure)} for a weight, and ${sentence.shown(earlier)} for its cost.`,
    );
    inputs[costKey] = percentWords(earlier.value);
    weights[key] = figure;
  } else inputs[costKey] = percentWords(figure.value);
  return [figure];
}

/** Every rule that matches applies, in this order. */
export const MODEL_RULES: Rules<[Model]> = {
  /** "6m of equity at 14%" gives a weight and a cost, but "debt at 6%" gives only a cost. */
  "a weight, and the cost beside it": (model) => {
    const { sentence } = model;
    return sentence.all("figure").flatMap((figure) => {
      const source = WEIGHTS[sentence.roleOf(figure) ?? "rate"];
      // "Debt is 40% of equity" gives a ratio, and not a weight.
      const isRatio =
        figure.percent && isFlag(sentence.beside(figure, 1), "of") && sentence.beside(figure, 2)?.text === "equity";
      return source && !isRatio ? takeWeight(model, figure, ...source) : [];
    });
  },
  "an input with its label": (model) => INPUTS.map((role) => take(model, role)),
  "today's Treasury yield": ({ sentence, inputs }) => {
    const named = !("rf" in inputs || "re" in inputs) && yieldNamedIn(sentence.source);
    if (named) inputs.rf = named;
    return named ? [...sentence.loneLabels("rf"), ...sentence.flags("base")] : undefined;
  },
  "a spread over the risk-free rate": ({ sentence, percentages, inputs, weights }) => {
    const [riskFree, spread] = [percentages.all.find(({ role }) => role === "rf"), percentages.find("spread")];
    if (!riskFree || !spread || !("debt" in weights) || "rd" in inputs) return undefined;
    inputs.rd = percentWords(riskFree.value + spread.value);
    sentence.choices.remarks.push("The cost of debt is the risk-free rate plus the spread.");
    if ("re" in inputs && !("beta" in inputs)) delete inputs.rf;
    return [spread.token];
  },
  "a premium with no name": (model) => {
    const { inputs } = model;
    return [take(model, "premium", "erp" in inputs || "market" in inputs || !("beta" in inputs) ? "specific" : "erp")];
  },
  "interest as the cost of debt": (model) =>
    !("rd" in model.inputs) && "debt" in model.weights && [take(model, "rate", "rd")],
  "a cost of debt after tax": (model) => {
    const { sentence, percentages, inputs } = model;
    const cost = take(model, "rdAfterTax", "rd");
    if (!cost && !("rd" in inputs && sentence.flags("afterTax").length > 0)) return undefined;
    const tax = percentages.find("tax");
    if (tax)
      sentence.choices.remarks.push("The cost of debt is after tax already, so the tax rate is not applied again.");
    if (!("unlevered" in inputs)) inputs.tax = "0%";
    return [cost, tax?.token, ...sentence.flags("afterTax")];
  },
  "tax that debt saves": (model) => ("rd" in model.inputs || "unlevered" in model.inputs) && [take(model, "tax")],
  "debt to equity": ({ percentages, inputs }) => {
    const found = percentages.find("leverage");
    if (found) inputs["d/e"] = String(found.value);
    return [found?.token];
  },
};

/** Whether the sentence gives a model's inputs. Debt and equity count as weights only if their costs are given too. */
function namesModel(sentence: Sentence, percentages: Percentages): boolean {
  const has = (role: Role): boolean => sentence.hasFigureWithRole(role);
  const hasWeights = has("equity") && (has("debt") || (has("loan") && /\bwacc\b/i.test(sentence.source)));
  const hasCosts = percentages.has("re") || (percentages.all.length > 2 && !percentages.has("terminal"));
  const inputs = percentages.all.filter(({ role }) => isAmong([...INPUTS, "rdAfterTax", "premium", "spread"], role));
  // "The bank wants 14%" alone is a discount rate.
  return (hasWeights && hasCosts) || inputs.length > 1 || percentages.has("beta", "unlevered");
}

/** The model's method, such as `capm`, and its printed inputs. Returns undefined if the sentence gives no model. */
export function rateModel(
  sentence: Sentence,
  percentages: Percentages,
): { method: string; inputs: string } | undefined {
  if (!namesModel(sentence, percentages)) return undefined;
  const model: Model = { sentence, percentages, inputs: {}, weights: {} };
  sentence.trace.each(MODEL_RULES, model);
  const { inputs, weights } = model;
  const words = [...weightWords(weights), ...Object.entries(inputs).map((input) => input.join("="))];
  return { method: modelMethod(model), inputs: words.join(" ") };
}

function modelMethod({ sentence, inputs }: Model): string {
  if ("rd" in inputs || "re" in inputs) return "wacc";
  return "beta" in inputs || "unlevered" in inputs || /\bcapm\b/i.test(sentence.source) ? "capm" : "buildup";
}

/** If only one weight is given and it is a share, the other source gets the remainder. */
function weightWords(weights: Model["weights"]): string[] {
  const given = Object.entries(weights);
  const areShares = given.every(([, { percent, value }]) => percent || value < 1);
  const words = given.map(([key, { value }]) => `${key}=${(areShares ? percentWords : amountWords)(value)}`);
  if (given.length !== 1 || !areShares) return words;
  const [[key, { value }]] = given;
  return [...words, `${key === "debt" ? "equity" : "debt"}=${percentWords(1 - value)}`];
}
