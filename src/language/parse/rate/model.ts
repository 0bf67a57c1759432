/** The inputs of CAPM, a build-up, WACC or an implied rate. */
import { tidy } from "../../../finance/decimal.js";
import { type Method, modelRate, type RateModel } from "../../../finance/rates.js";
import { LIMITS } from "../../../request/limits.js";
import { type Measure, RATE } from "../../../request/measure.js";
import type { Span } from "../../../request/offer.js";
import { centralModel, MODEL_INPUTS, PREMIUM_KEYWORDS, WEIGHT_KEYS } from "../../../request/rate-model.js";
import { central, type Quantity } from "../../../request/request.js";
import { checkInputs, checkWeights, EXAMPLES } from "../../check/rate-model.js";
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
    method === "capm" || method === "wacc"
      ? tokens.filter((token): token is GroupToken => token.kind === "group" && token.name === "peer")
      : [];
  const hasWeights = tokens.some((token) => isOption(token, "debt", "d/e"));
  const region = tokens.find((token) => isOption(token, "region"));
  if (region && !tokens.some((token) => isOption(token, "beta") && token.text !== undefined))
    throw cursor.refuse("bad-option", region, "goes with an industry's beta, as in `beta=machinery region=europe`.");
  for (const token of tokens) {
    if (token === region) continue;
    if (token.kind === "group" && peers.includes(token)) continue;
    if (token.kind === "group" && method === "wacc") {
      const input = `${token.name === "bond" ? "rd" : "re"}=`;
      throw cursor.refuse("bad-option", token, `needs \`${input}\` before it.`, input + cursor.slice(token));
    }
    if (token.kind !== "option") {
      throw cursor.refuse("bad-option", token, `is not a named input. Write each as in \`${EXAMPLES[method]}\`.`);
    }
    if (!token.quotedKey && KEYS[method].includes(token.key)) {
      const key = token.key === "beta" && token.text !== undefined && hasWeights ? "unlevered" : token.key;
      if (given.has(key)) throw cursor.refuse("conflict", token, "gives the beta a second time. Keep one.");
      model.inputs[MODEL_INPUTS[key === "d/e" ? "debt" : key].input] = inputOf(
        cursor,
        token,
        hasWeights,
        region,
        certain,
      );
      given.set(key, token);
    } else if (method !== "implied" && (token.quotedKey || PREMIUM_KEYWORDS.includes(token.key))) {
      model.premiums.push(premiumOf(cursor, token, model.premiums.length, certain));
    } else {
      const keys = method === "implied" ? KEYS.implied : [...KEYS[method], ...PREMIUM_KEYWORDS, "region"];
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
  if (peers.length > 0) model.inputs.unleveredBeta = tidy(betaOfPeers(cursor, peers, central(model.inputs.tax ?? 0)));
  const supplied = new Map<string, Span>(given);
  if (leverage) supplied.set("debt", leverage).set("equity", leverage);
  if (peers.length > 0) supplied.set("unlevered", peers[0]);
  checkInputs(cursor, model, supplied, span);
  checkWeights(cursor, model, given);
  const rate = modelRate(centralModel(model));
  if (!(rate > -1 && rate <= LIMITS.amount)) {
    throw cursor.refuse("out-of-range", span, "must come to a rate above −100% and within the limit of 1e18.");
  }
  return model;
}

/** `earlier` is the number of premiums before it. */
function premiumOf(
  cursor: Cursor,
  token: OptionToken,
  earlier: number,
  certain?: true,
): { name: string; value: Quantity } {
  const { key: name, quotedKey, text } = token;
  if (name === "" || name.length > LIMITS.premiumNameLength || earlier === LIMITS.premiums) {
    const limits = `${LIMITS.premiums} premiums, with names of 1 to ${LIMITS.premiumNameLength} characters`;
    throw cursor.refuse("too-many-premiums", token, `is past the limit of ${limits}.`);
  }
  if (name === "country" && !quotedKey && text !== undefined)
    return { name, value: tidy(countryPremium(cursor, token)) };
  return { name, value: quantityOf(cursor, figuresOf(cursor, token), { ...RATE, certain }, token) };
}

/** As typed, published, or worked out. */
function inputOf(
  cursor: Cursor,
  token: OptionToken,
  hasWeights: boolean,
  region?: OptionToken,
  certain?: true,
): Quantity {
  const { key, text, group } = token;
  if (group && group.name !== (key === "rd" ? "bond" : "dividend"))
    throw cursor.refuse("bad-option", token, "mixes the two: write `rd=bond(…)` or `re=dividend(…)`.");
  if (group) return tidy((key === "rd" ? yieldOfBond : dividendReturn)(cursor, group.tokens, group));
  if (text !== undefined && key === "rf") return tidy(publishedYield(cursor, token));
  if (text !== undefined && key === "erp") return tidy(publishedPremium(cursor, token));
  if (text !== undefined && key === "beta") return tidy(industryBeta(cursor, token, hasWeights, region));
  const figures = figuresOf(cursor, token);
  if (key === "d/e") return quantityOf(cursor, figures, { ...leverageMeasure(token), certain }, token);
  const known = MODEL_INPUTS[key];
  const isShare = WEIGHT_KEYS.includes(key) && figures[0].percent;
  const measure: Measure = isShare ? { ...known, unit: "rate", certain: true } : { ...known, certain };
  return quantityOf(cursor, figures, measure, token);
}
