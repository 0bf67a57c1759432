/** The inputs of CAPM, a build-up, WACC or an implied rate. */
import { sum, tidy } from "../../../finance/decimal.js";
import { type Method, modelRate, type RateModel } from "../../../finance/rates.js";
import { LIMITS } from "../../../request/limits.js";
import { type Measure, RATE } from "../../../request/measure.js";
import type { Span } from "../../../request/offer.js";
import {
  centralModel,
  METHOD_NAMES,
  MODEL_INPUTS,
  PREMIUM_KEYWORDS,
  WEIGHT_KEYS,
} from "../../../request/rate-model.js";
import { Refusal } from "../../../request/refusal.js";
import { central, type Quantity } from "../../../request/request.js";
import type { Cursor } from "../../scan/cursor.js";
import { quantityOf } from "../../scan/quantity.js";
import { type GroupToken, isOption, type OptionToken, type Token } from "../../scan/tokens.js";
import { figuresOf, refuseRepeats, unknownOption } from "../words.js";
import { betaOfPeers, dividendReturn, leverageMeasure, yieldOfBond } from "./derived.js";
import { countryPremium, industryBeta, publishedPremium, publishedYield } from "./published.js";

const KEYS: Readonly<Record<Method, readonly string[]>> = {
  capm: ["rf", "beta", "unlevered", "erp", "market", "equity", "debt", "d/e", "tax"],
  buildup: ["rf", "erp", "market"],
  wacc: ["equity", "debt", "d/e", "preferred", "re", "rd", "rp", "tax", "rf", "beta", "unlevered", "erp", "market"],
  implied: ["pv", "fv", "years"],
};

const EXAMPLES: Readonly<Record<Method, string>> = {
  capm: "capm rf=4.5% beta=1.1 erp=5%",
  buildup: "buildup rf=4.5% erp=6% size=2.5%",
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
  const peers =
    method === "capm" || method === "wacc" ? tokens.filter((token): token is GroupToken => token.kind === "group") : [];
  const hasWeights = tokens.some((token) => isOption(token, "debt", "d/e"));
  for (const token of tokens) {
    if (token.kind === "group" && peers.length > 0) continue;
    if (token.kind !== "option") {
      throw cursor.refuse("bad-option", token, `is not a named input. Write each as in \`${EXAMPLES[method]}\`.`);
    }
    if (!token.quotedKey && KEYS[method].includes(token.key)) {
      const key = token.key === "beta" && token.text !== undefined && hasWeights ? "unlevered" : token.key;
      if (given.has(key)) throw cursor.refuse("conflict", token, "gives the beta a second time. Keep one.");
      model.inputs[MODEL_INPUTS[key === "d/e" ? "debt" : key].input] = inputOf(cursor, token, hasWeights, certain);
      given.set(key, token);
    } else if (method !== "implied" && (token.quotedKey || PREMIUM_KEYWORDS.includes(token.key))) {
      if (
        token.key === "" ||
        token.key.length > LIMITS.premiumNameLength ||
        model.premiums.length === LIMITS.premiums
      ) {
        const limits = `${LIMITS.premiums} premiums, with names of 1 to ${LIMITS.premiumNameLength} characters`;
        throw cursor.refuse("too-many-premiums", token, `is past the limit of ${limits}.`);
      }
      const isPublished = token.key === "country" && !token.quotedKey && token.text !== undefined;
      const value = isPublished
        ? tidy(countryPremium(cursor, token))
        : quantityOf(cursor, figuresOf(cursor, token), { ...RATE, certain }, token);
      model.premiums.push({ name: token.key, value });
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
  const leverage = given.get("d/e");
  if (leverage) {
    const weight = WEIGHT_KEYS.map((key) => given.get(key)).find(Boolean);
    if (weight) throw cursor.refuse("conflict", weight, "and `d/e=` both give the weights. Keep one.");
    model.inputs.equity = 1;
  }
  const beta = given.get("beta") ?? given.get("unlevered");
  if (peers.length > 0 && beta) throw cursor.refuse("conflict", beta, "and `peer(…)` both give the beta. Keep one.");
  const implied = [...(leverage ? ["debt", "equity"] : []), ...(peers.length > 0 ? ["unlevered"] : [])];
  checkInputs(
    cursor,
    model,
    new Map<string, Span>([
      ...given,
      ...implied.map((key) => [key, (key === "unlevered" ? peers[0] : leverage) ?? span] as const),
    ]),
    span,
  );
  if (peers.length > 0) model.inputs.unleveredBeta = tidy(betaOfPeers(cursor, peers, central(model.inputs.tax ?? 0)));
  checkWeights(cursor, model, given);
  const rate = modelRate(centralModel(model));
  if (!(rate > -1 && rate <= LIMITS.amount)) {
    throw cursor.refuse("out-of-range", span, "must come to a rate above −100% and within the limit of 1e18.");
  }
  return model;
}

/** As typed, published, or worked out. */
function inputOf(cursor: Cursor, token: OptionToken, hasWeights: boolean, certain?: true): Quantity {
  const { key, text, group } = token;
  if (group && group.name !== (key === "rd" ? "bond" : "dividend"))
    throw cursor.refuse("bad-option", token, "mixes the two: write `rd=bond(…)` or `re=dividend(…)`.");
  if (group) return tidy(key === "rd" ? yieldOfBond(cursor, group) : dividendReturn(cursor, group.tokens, group));
  if (text !== undefined && key === "rf") return tidy(publishedYield(cursor, token));
  if (text !== undefined && key === "erp") return tidy(publishedPremium(cursor, token));
  if (text !== undefined && key === "beta") return tidy(industryBeta(cursor, token, hasWeights));
  const figures = figuresOf(cursor, token);
  if (key === "d/e") return quantityOf(cursor, figures, { ...leverageMeasure(token), certain }, token);
  const known = MODEL_INPUTS[key];
  const isShare = WEIGHT_KEYS.includes(key) && figures[0].percent;
  const measure: Measure = isShare ? { ...known, unit: "rate", certain: true } : { ...known, certain };
  return quantityOf(cursor, figures, measure, token);
}

function checkInputs(cursor: Cursor, model: RateModel<Quantity>, given: ReadonlyMap<string, Span>, span: Span): void {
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

function checkWeights(cursor: Cursor, model: RateModel<Quantity>, given: Given): void {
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
