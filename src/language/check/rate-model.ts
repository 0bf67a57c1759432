/** Refuses a rate's model whose inputs are too few, or cannot go together. */

import { sum } from "../../finance/decimal.js";
import { type Method, modelBeta, type RateModel } from "../../finance/rates.js";
import type { Span } from "../../request/offer.js";
import { centralModel, METHOD_NAMES, MODEL_INPUTS, WEIGHT_KEYS } from "../../request/rate-model.js";
import { Refusal } from "../../request/refusal.js";
import { central, type Quantity } from "../../request/request.js";
import { decimal } from "../../text/numbers.js";
import type { Cursor } from "../scan/cursor.js";
import type { OptionToken } from "../scan/tokens.js";

export const EXAMPLES: Readonly<Record<Method, string>> = {
  capm: "capm rf=4.5% beta=1.1 erp=5%",
  buildup: "buildup rf=4.5% erp=6% size=2.5%",
  wacc: "wacc equity=60% debt=40% re=8.8% rd=5% tax=25%",
  implied: "implied pv=800 fv=1000 years=2",
};

/** The published figures to suggest for a missing input. */
const PUBLISHED: Readonly<Record<string, { label: string; words: string } | undefined>> = {
  rf: { label: "Today's 10-year US yield", words: "rf=us10y" },
  erp: { label: "The published premium", words: "erp=implied" },
};

/** The inputs from which a cost of equity is built. */
const EQUITY_KEYS = ["rf", "beta", "unlevered", "erp", "market"];

type Given = ReadonlyMap<string, OptionToken>;

/** `given` has the place of each input by keyword, and `span` is the whole model. */
export function checkInputs(
  cursor: Cursor,
  model: RateModel<Quantity>,
  given: ReadonlyMap<string, Span>,
  span: Span,
): void {
  const missing = neededInputs(model, (key) => given.has(key)).find((keys) => !keys.some((key) => given.has(key)));
  const forbid = (keys: readonly string[], cause: string): void => {
    const token = keys.map((key) => given.get(key)).find(Boolean);
    if (token) throw cursor.refuse("conflict", token, cause);
  };
  if (missing) throw missingInput(cursor, model, missing, span);

  if (given.has("re")) forbid(EQUITY_KEYS, "builds a cost of equity, but `re=` already gives it. Keep one.");
  if (given.has("erp")) forbid(["market"], "and `erp=` both give the equity risk premium. Keep one.");
  if (given.has("beta")) forbid(["unlevered"], "and `beta=` both give the beta. Keep one.");
  if (given.has("unlevered")) {
    const lacking = ["debt", "equity", "tax"].find((key) => !given.has(key));
    if (lacking) throw missingInput(cursor, model, [lacking], span);
  } else if (model.method === "capm")
    forbid(["debt", "equity", "tax"], "has no part in CAPM unless `unlevered=` replaces `beta=`.");
}

/** The inputs that a model needs, in the order to ask for them. Any one keyword of each inner list will do. */
function neededInputs({ method, inputs, premiums }: RateModel<Quantity>, has: (key: string) => boolean): string[][] {
  if (method === "implied") return [["pv"], ["fv"], ["years"]];
  const isWacc = method === "wacc";
  const buildsEquityCost = !has("re");
  const rules: [applies: boolean, ...keys: string[]][] = [
    [isWacc, "equity"],
    [isWacc, "debt"],
    [isWacc, "re", "rf"],
    [isWacc && inputs.debt !== 0, "rd"],
    [has("preferred"), "rp"],
    [has("rp"), "preferred"],
    [buildsEquityCost, "rf"],
    [method === "capm", "beta", "unlevered"],
    [buildsEquityCost && (has("beta") || has("unlevered") || premiums.length === 0), "erp", "market"],
  ];
  return rules.filter(([applies]) => applies).map(([, ...keys]) => keys);
}

function missingInput(cursor: Cursor, model: RateModel<Quantity>, keys: readonly string[], span: Span): Refusal {
  const [key] = keys;
  const wanted = `the ${MODEL_INPUTS[key].name}: add ${keys.map((each) => `\`${each}=\``).join(" or ")}`;
  const message = `${METHOD_NAMES[model.method]} needs ${wanted}. ${betaSoFar(model)}A full line is \`${EXAMPLES[model.method]}\`.`;
  const published = PUBLISHED[key];
  // The suggested input goes inside the model's brackets, if it has them.
  const end = span.end - Number(/^[^ ]+ ?\(.*\)$/s.test(cursor.slice(span)));
  const suggestions = published && [
    { label: published.label, line: cursor.with({ start: end, end, text: ` ${published.words}` }) },
  ];
  return new Refusal("missing-input", message, {
    span: { start: span.start, end: span.end },
    missing: key,
    suggestions,
  });
}

/** The weights must be all amounts, or all percentages that total 100%. Percentages set `weightsAreShares`. */
export function checkWeights(cursor: Cursor, model: RateModel<Quantity>, given: Given): void {
  const weights = WEIGHT_KEYS.flatMap((key) => given.get(key) ?? []);
  const [equity, ...others] = weights;
  if (others.length === 0 || weights.every(({ figures }) => !figures?.[0].percent)) return;
  const weightSize = ({ key }: OptionToken): number => central(model.inputs[MODEL_INPUTS[key].input] ?? 0);
  const odd = others.find(
    (weight) => !(equity.figures?.[0].percent && (weight.figures?.[0].percent || weightSize(weight) === 0)),
  );
  if (odd)
    throw cursor.refuse("bad-weights", odd, `and ${cursor.show(equity)} must both be percentages, or both amounts.`);
  const total = sum(weights.map(weightSize));
  if (Math.abs(total - 1) > 1e-9) {
    const rest = [equity, ...others.slice(1)].map((weight) => cursor.show(weight)).join(" and ");
    const cause = `and ${rest} total ${Number((total * 100).toFixed(7))}%. The weights must total 100%.`;
    throw cursor.refuse("bad-weights", others[0], cause);
  }
  model.weightsAreShares = true;
}

/** A sentence with the relevered beta, if it can be computed. That may be all that the user wanted. */
function betaSoFar(model: RateModel<Quantity>): string {
  const known = centralModel(model);
  const { unleveredBeta, debt, tax } = known.inputs;
  if (unleveredBeta === undefined || debt === undefined || tax === undefined) return "";
  return `The beta is ${decimal(unleveredBeta, 4)} unlevered, and ${decimal(modelBeta(known) ?? 0, 4)} at that debt. `;
}
