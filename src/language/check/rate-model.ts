/** Refuses a rate's model whose inputs are too few, or cannot go together. */

import { sum } from "../../finance/decimal.js";
import { betaOf, type Method, type RateModel } from "../../finance/rates.js";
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

/** Offered for an input that is missing, where they are held. */
const PUBLISHED: Readonly<Record<string, { label: string; words: string } | undefined>> = {
  rf: { label: "Today's 10-year US yield", words: "rf=us10y" },
  erp: { label: "The published premium", words: "erp=implied" },
};

type Given = ReadonlyMap<string, OptionToken>;

export function checkInputs(
  cursor: Cursor,
  model: RateModel<Quantity>,
  given: ReadonlyMap<string, Span>,
  span: Span,
): void {
  const { method } = model;
  const need = (...keys: string[]): void => {
    if (keys.some((key) => given.has(key))) return;
    const wanted = `the ${MODEL_INPUTS[keys[0]].name}: add ${keys.map((key) => `\`${key}=\``).join(" or ")}`;
    const message = `${METHOD_NAMES[method]} needs ${wanted}. ${betaSoFar(model)}A full line is \`${EXAMPLES[method]}\`.`;
    const published = PUBLISHED[keys[0]];
    const end = span.end - Number(/^[^ ]+ ?\(.*\)$/s.test(cursor.slice(span)));
    const suggestions = published && [
      { label: published.label, line: cursor.with({ start: end, end, text: ` ${published.words}` }) },
    ];
    throw new Refusal("missing-input", message, {
      span: { start: span.start, end: span.end },
      missing: keys[0],
      suggestions,
    });
  };
  const forbid = (keys: readonly string[], cause: string): void => {
    const token = keys.map((key) => given.get(key)).find(Boolean);
    if (token) throw cursor.refuse("conflict", token, cause);
  };

  if (method === "implied") {
    for (const key of ["pv", "fv", "years"]) need(key);
    return;
  }
  if (method === "wacc") {
    need("equity");
    need("debt");
    need("re", "rf");
    if (model.inputs.debt !== 0) need("rd");
    if (given.has("preferred")) need("rp");
    if (given.has("rp")) need("preferred");
  }
  if (given.has("re")) {
    forbid(
      ["rf", "beta", "unlevered", "erp", "market"],
      "builds a cost of equity, but `re=` already gives it. Keep one.",
    );
    return;
  }
  need("rf");
  if (method === "capm") need("beta", "unlevered");
  if (given.has("beta") || given.has("unlevered") || model.premiums.length === 0) need("erp", "market");
  if (given.has("erp")) forbid(["market"], "and `erp=` both give the equity risk premium. Keep one.");
  if (given.has("beta")) forbid(["unlevered"], "and `beta=` both give the beta. Keep one.");
  if (given.has("unlevered")) for (const key of ["debt", "equity", "tax"]) need(key);
  else if (method === "capm")
    forbid(["debt", "equity", "tax"], "has no part in CAPM unless `unlevered=` replaces `beta=`.");
}

export function checkWeights(cursor: Cursor, model: RateModel<Quantity>, given: Given): void {
  const weights = WEIGHT_KEYS.flatMap((key) => given.get(key) ?? []);
  const [equity, ...others] = weights;
  if (others.length === 0 || weights.every(({ figures }) => !figures?.[0].percent)) return;
  const sizeOf = ({ key }: OptionToken): number => central(model.inputs[MODEL_INPUTS[key].input] ?? 0);
  const odd = others.find(
    (weight) => !(equity.figures?.[0].percent && (weight.figures?.[0].percent || sizeOf(weight) === 0)),
  );
  if (odd)
    throw cursor.refuse("bad-weights", odd, `and ${cursor.show(equity)} must both be percentages, or both amounts.`);
  const total = sum(weights.map(sizeOf));
  if (Math.abs(total - 1) > 1e-9) {
    const rest = [equity, ...others.slice(1)].map((weight) => cursor.show(weight)).join(" and ");
    const cause = `and ${rest} total ${Number((total * 100).toFixed(7))}%. The weights must total 100%.`;
    throw cursor.refuse("bad-weights", others[0], cause);
  }
  model.weightsAreShares = true;
}

/** Someone who gives only betas and debt may want no more than this. */
function betaSoFar(model: RateModel<Quantity>): string {
  const known = centralModel(model);
  const { unleveredBeta, debt, tax } = known.inputs;
  if (unleveredBeta === undefined || debt === undefined || tax === undefined) return "";
  return `The beta is ${decimal(unleveredBeta, 4)} unlevered, and ${decimal(betaOf(known) ?? 0, 4)} at that debt. `;
}
