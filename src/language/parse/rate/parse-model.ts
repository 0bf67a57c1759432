/** Reads the inputs of CAPM, a build-up, WACC or an implied rate. */
import { tidy } from "../../../finance/decimal.js";
import { type Method, modelRate, type RateModel } from "../../../finance/rates.js";
import { LIMITS } from "../../../request/limits.js";
import { RATE } from "../../../request/measure.js";
import type { Span } from "../../../request/offer.js";
import { centralModel, MODEL_INPUTS, PREMIUM_KEYWORDS, WEIGHT_KEYS } from "../../../request/rate-model.js";
import type { Refusal } from "../../../request/refusal.js";
import { central, type Quantity } from "../../../request/request.js";
import { checkInputs, checkWeights, EXAMPLES } from "../../check/rate-model.js";
import type { Cursor } from "../../scan/cursor.js";
import { type GroupToken, isOption, type OptionToken, type Token } from "../../scan/tokens.js";
import { optionQuantity, refuseRepeats, unknownOption } from "../words.js";
import { betaOfPeers, dividendReturn, leverageMeasure, yieldOfBond } from "./derived.js";
import { countryPremium, industryBeta, publishedPremium, publishedYield } from "./published.js";

const KEYS: Readonly<Record<Method, readonly string[]>> = {
  capm: ["rf", "beta", "unlevered", "erp", "market", "equity", "debt", "d/e", "tax"],
  buildup: ["rf", "erp", "market"],
  wacc: ["equity", "debt", "d/e", "preferred", "re", "rd", "rp", "tax", "rf", "beta", "unlevered", "erp", "market"],
  implied: ["pv", "fv", "years"],
};

/** A model that is being read, with what its inputs need to know about each other. */
interface ModelDraft {
  model: RateModel<Quantity>;
  /** The token of each input, by keyword. */
  given: Map<string, OptionToken>;
  /** The model has its own debt, so an industry's beta is unlevered first. */
  hasWeights: boolean;
  region?: OptionToken;
  certain?: true;
}

/** `span` is the whole model. With `certain`, no input may be a range. */
export function parseModel(
  cursor: Cursor,
  method: Method,
  tokens: readonly Token[],
  span: Span,
  certain?: true,
): RateModel<Quantity> {
  refuseRepeats(cursor, tokens);
  const region = tokens.find((token) => isOption(token, "region"));
  if (region && !tokens.some((token) => isOption(token, "beta") && token.text !== undefined))
    throw cursor.refuse("bad-option", region, "goes with an industry's beta, as in `beta=machinery region=europe`.");
  const model: RateModel<Quantity> = { method, inputs: {}, premiums: [] };
  const hasWeights = tokens.some((token) => isOption(token, "debt", "d/e"));
  const draft: ModelDraft = { model, given: new Map(), hasWeights, region, certain };
  const peers: GroupToken[] = [];
  for (const token of tokens) {
    if (token.kind === "group" && token.name === "peer" && KEYS[method].includes("beta")) peers.push(token);
    else if (token.kind !== "option") throw unnamedInput(cursor, token, method);
    else if (token !== region) readOption(cursor, draft, token);
  }
  const supplied = addImpliedInputs(cursor, draft, peers);
  checkInputs(cursor, model, supplied, span);
  checkWeights(cursor, model, draft.given);
  const rate = modelRate(centralModel(model));
  if (!(rate > -1 && rate <= LIMITS.amount))
    throw cursor.refuse("out-of-range", span, "must come to a rate above −100% and within the limit of 1e18.");
  return model;
}

function unnamedInput(cursor: Cursor, token: Token, method: Method): Refusal {
  if (token.kind !== "group" || method !== "wacc")
    return cursor.refuse("bad-option", token, `is not a named input. Write each as in \`${EXAMPLES[method]}\`.`);
  const key = token.name === "bond" ? "rd=" : "re=";
  return cursor.refuse("bad-option", token, `needs \`${key}\` before it.`, key + cursor.slice(token));
}

/** Reads one `key=value`, as an input of the model or as a premium. */
function readOption(cursor: Cursor, draft: ModelDraft, token: OptionToken): void {
  const { model, given, hasWeights } = draft;
  const { method } = model;
  if (!token.quotedKey && KEYS[method].includes(token.key)) {
    const key = token.key === "beta" && token.text !== undefined && hasWeights ? "unlevered" : token.key;
    if (given.has(key)) throw cursor.refuse("conflict", token, "gives the beta a second time. Keep one.");
    model.inputs[MODEL_INPUTS[key === "d/e" ? "debt" : key].input] = readInput(cursor, draft, token);
    given.set(key, token);
    return;
  }
  const takesPremiums = method !== "implied";
  if (takesPremiums && (token.quotedKey || PREMIUM_KEYWORDS.includes(token.key))) {
    model.premiums.push({ name: token.key, value: readPremium(cursor, draft, token) });
    return;
  }
  const keys = takesPremiums ? [...KEYS[method], ...PREMIUM_KEYWORDS, "region"] : KEYS[method];
  const advice = `A full line is \`${EXAMPLES[method]}\`; a premium of your own takes a name in quotes.`;
  throw unknownOption(cursor, token, keys, advice);
}

/**
 * `d/e=` implies both weights, as debt against an equity of 1, and peers imply an unlevered beta. Returns the place of
 * every input, whether typed or implied.
 */
function addImpliedInputs(cursor: Cursor, { model, given }: ModelDraft, peers: GroupToken[]): Map<string, Span> {
  const supplied = new Map<string, Span>(given);
  const leverage = given.get("d/e");
  if (leverage) {
    const weight = WEIGHT_KEYS.map((key) => given.get(key)).find(Boolean);
    if (weight) throw cursor.refuse("conflict", weight, "and `d/e=` both give the weights. Keep one.");
    model.inputs.equity = 1;
    supplied.set("debt", leverage).set("equity", leverage);
  }
  if (peers.length > 0) {
    const beta = given.get("beta") ?? given.get("unlevered");
    if (beta) throw cursor.refuse("conflict", beta, "and `peer(…)` both give the beta. Keep one.");
    model.inputs.unleveredBeta = tidy(betaOfPeers(cursor, peers, central(model.inputs.tax ?? 0)));
    supplied.set("unlevered", peers[0]);
  }
  return supplied;
}

function readPremium(cursor: Cursor, { model, certain }: ModelDraft, token: OptionToken): Quantity {
  const { key: name, quotedKey, text } = token;
  if (name === "" || name.length > LIMITS.premiumNameLength || model.premiums.length === LIMITS.premiums) {
    const limits = `${LIMITS.premiums} premiums, with names of 1 to ${LIMITS.premiumNameLength} characters`;
    throw cursor.refuse("too-many-premiums", token, `is past the limit of ${limits}.`);
  }
  if (name === "country" && !quotedKey && text !== undefined) return tidy(countryPremium(cursor, token));
  return optionQuantity(cursor, token, { ...RATE, certain });
}

/** An input is derived from a bond or a dividend, looked up in published data by name, or typed as a figure. */
function readInput(cursor: Cursor, { hasWeights, region, certain }: ModelDraft, token: OptionToken): Quantity {
  const { key, text, group } = token;
  if (group) return tidy(derivedCost(cursor, token, group));
  if (text !== undefined && key === "rf") return tidy(publishedYield(cursor, token));
  if (text !== undefined && key === "erp") return tidy(publishedPremium(cursor, token));
  if (text !== undefined && key === "beta") return tidy(industryBeta(cursor, token, hasWeights, region));
  if (key === "d/e") return optionQuantity(cursor, token, { ...leverageMeasure(token), certain });
  const known = MODEL_INPUTS[key];
  const isShare = WEIGHT_KEYS.includes(key) && token.figures?.[0].percent;
  return optionQuantity(cursor, token, isShare ? { ...known, unit: "rate", certain: true } : { ...known, certain });
}

function derivedCost(cursor: Cursor, token: OptionToken, group: GroupToken): number {
  if (token.key === "rd" && group.name === "bond") return yieldOfBond(cursor, group.tokens, group);
  if (token.key === "re" && group.name === "dividend") return dividendReturn(cursor, group.tokens, group);
  throw cursor.refuse("bad-option", token, "mixes the two: write `rd=bond(…)` or `re=dividend(…)`.");
}
