/** The canonical words of a rate. */

import type { RateModel } from "../../finance/rates.js";
import type { LeverageRequest } from "../../request/leverage.js";
import { MODEL_INPUTS, PREMIUM_KEYWORDS, WEIGHT_KEYS } from "../../request/rate-model.js";
import {
  type IndustryRequest,
  isModel,
  PERIOD_NAMES,
  type Quantity,
  type Rate,
  type RateRequest,
} from "../../request/request.js";
import { spaced } from "../../text/words.js";
import { enquote } from "../scan/text.js";
import { printQuantity } from "./quantity.js";

export function printIndustries({ industries, published }: IndustryRequest): string {
  const name = industries.length === 1 ? industries[0] : published && enquote(published.name);
  const region = published?.region;
  return spaced(["industry", name, region && region !== "us" && `region=${region}`]);
}

export function printLeverage({ given, beta, leverage, tax }: LeverageRequest): string {
  return `beta ${given}=${printQuantity(beta, "number")} d/e=${printQuantity(leverage, "number")} tax=${printQuantity(tax, "rate")}`;
}

export function printRateRequest({ value, per, working, wanted, real, inflation, industry }: RateRequest): string {
  return spaced([
    working?.words ??
      (typeof value === "number" ? printRate({ value, per }).slice(1) : `${value.method} ${printModelInputs(value)}`),
    wanted && `per=${PERIOD_NAMES[wanted]}`,
    real && "real",
    inflation !== undefined && `inflation=${printQuantity(inflation, "rate")}`,
    industry && `industry=${industry}`,
  ]);
}

export function printRate({ value, per, periods }: Rate): string {
  const rate = isModel(value) ? `${value.method}(${printModelInputs(value)})` : printQuantity(value, "rate");
  return `@${rate}${per ? `/${PERIOD_NAMES[per]}` : ""}${periods === undefined ? "" : `x${periods}`}`;
}

function printModelInputs({ inputs, premiums, weightsAreShares }: RateModel<Quantity>): string {
  return spaced([
    ...Object.entries(MODEL_INPUTS).map(([key, { input, unit }]) => {
      const value = inputs[input];
      const isShare = weightsAreShares && WEIGHT_KEYS.includes(key);
      return value !== undefined && `${key}=${printQuantity(value, isShare ? "rate" : unit)}`;
    }),
    ...premiums.map(
      ({ name, value }) => `${PREMIUM_KEYWORDS.includes(name) ? name : enquote(name)}=${printQuantity(value, "rate")}`,
    ),
  ]);
}
