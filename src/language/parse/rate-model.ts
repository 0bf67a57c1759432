/** The inputs of CAPM, a build-up, WACC or an implied rate. */
import { type Method, modelRate, type RateModel } from "../../finance/rates.js";
import { LIMITS } from "../../request/limits.js";
import { type Measure, RATE } from "../../request/measure.js";
import type { Span } from "../../request/offer.js";
import { centralModel, METHOD_NAMES, MODEL_INPUTS, PREMIUM_KEYWORDS } from "../../request/rate-model.js";
import { Refusal } from "../../request/refusal.js";
import { central, type Quantity } from "../../request/request.js";
import type { Cursor } from "../scan/cursor.js";
import { quantityOf } from "../scan/quantity.js";
import type { OptionToken, Token } from "../scan/tokens.js";
import { figuresOf, refuseRepeats, unknownOption } from "./words.js";

const KEYS: Readonly<Record<Method, readonly string[]>> = {
  capm: ["rf", "beta", "unlevered", "erp", "market", "equity", "debt", "tax"],
  buildup: ["rf", "erp", "market"],
  wacc: ["equity", "debt", "re", "rd", "tax", "rf", "beta", "unlevered", "erp", "market"],
  implied: ["pv", "fv", "years"],
};

const EXAMPLES: Readonly<Record<Method, string>> = {
  capm: "capm rf=3% beta=1.1 erp=5%",
  buildup: "buildup rf=3% erp=6% size=2.5%",
  wacc: "wacc equity=60% debt=40% re=8.8% rd=5% tax=25%",
  implied: "implied pv=800 fv=1000 years=2",
};

type Given = ReadonlyMap<string, OptionToken>;

/** `span` is the whole model. With `certain`, no input may be a range. */
export function parseModel(
  cursor: Cursor,
  method: Method,
  tokens: readonly Token[],
  span: Span,
  certain?: true,
): RateModel<Quantity> {
  refuseRepeats(cursor, tokens);
  const model: RateModel<Quantity> = { method, inputs: {}, premiums: [] };
  const given = new Map<string, OptionToken>();
  for (const token of tokens) {
    if (token.kind !== "option") {
      throw cursor.refuse("bad-option", token, `is not a named input. Write each as in \`${EXAMPLES[method]}\`.`);
    }
    const figures = figuresOf(cursor, token);
    if (!token.quotedKey && KEYS[method].includes(token.key)) {
      const known = MODEL_INPUTS[token.key];
      const isShare = (token.key === "equity" || token.key === "debt") && figures[0].percent;
      const measure: Measure = isShare ? { ...known, unit: "rate", certain: true } : { ...known, certain };
      model.inputs[known.input] = quantityOf(cursor, figures, measure, token);
      given.set(token.key, token);
    } else if (method !== "implied" && (token.quotedKey || PREMIUM_KEYWORDS.includes(token.key))) {
      if (
        token.key === "" ||
        token.key.length > LIMITS.premiumNameLength ||
        model.premiums.length === LIMITS.premiums
      ) {
        const limits = `${LIMITS.premiums} premiums, with names of 1 to ${LIMITS.premiumNameLength} characters`;
        throw cursor.refuse("too-many-premiums", token, `is past the limit of ${limits}.`);
      }
      model.premiums.push({ name: token.key, value: quantityOf(cursor, figures, { ...RATE, certain }, token) });
    } else {
      const keys = method === "implied" ? KEYS.implied : [...KEYS[method], ...PREMIUM_KEYWORDS];
      throw unknownOption(
        cursor,
        token,
        keys,
        `A full line is \`${EXAMPLES[method]}\`; a premium of your own takes a name in quotes.`,
      );
    }
  }
  checkInputs(cursor, model, given, span);
  checkWeights(cursor, model, given);
  const rate = modelRate(centralModel(model));
  if (!(rate > -1 && rate <= LIMITS.amount)) {
    throw cursor.refuse("out-of-range", span, "must come to a rate above −100% and within the limit of 1e18.");
  }
  return model;
}

function checkInputs(cursor: Cursor, model: RateModel<Quantity>, given: Given, span: Span): void {
  const { method } = model;
  const need = (...keys: string[]): void => {
    if (keys.some((key) => given.has(key))) return;
    const wanted = `the ${MODEL_INPUTS[keys[0]].name}: add ${keys.map((key) => `\`${key}=\``).join(" or ")}`;
    const message = `${METHOD_NAMES[method]} needs ${wanted}. A full line is \`${EXAMPLES[method]}\`.`;
    throw new Refusal("missing-input", message, { span: { start: span.start, end: span.end }, missing: keys[0] });
  };
  const forbid = (keys: readonly string[], cause: string): void => {
    const token = keys.map((key) => given.get(key)).find(Boolean);
    if (token) throw cursor.refuse("conflict", token, cause);
  };

  if (method === "implied") {
    for (const key of KEYS.implied) need(key);
    return;
  }
  if (method === "wacc") {
    need("equity");
    need("debt");
    need("re", "rf");
    if (model.inputs.debt !== 0) need("rd");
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

function checkWeights(cursor: Cursor, model: RateModel<Quantity>, given: Given): void {
  const [equity, debt] = [given.get("equity"), given.get("debt")];
  if (!equity?.figures?.[0].percent && !debt?.figures?.[0].percent) return;
  if (!equity || !debt) return;
  if (!(equity.figures?.[0].percent && (debt.figures?.[0].percent || model.inputs.debt === 0))) {
    throw cursor.refuse("bad-weights", debt, `and ${cursor.show(equity)} must both be percentages, or both amounts.`);
  }
  const total = central(model.inputs.equity ?? 0) + central(model.inputs.debt ?? 0);
  if (Math.abs(total - 1) > 1e-9) {
    const cause = `and ${cursor.show(equity)} total ${Number((total * 100).toFixed(7))}%. The weights must total 100%.`;
    throw cursor.refuse("bad-weights", debt, cause);
  }
  model.weightsAreShares = true;
}
