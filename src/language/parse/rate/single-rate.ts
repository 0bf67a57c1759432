/** A rate that is one figure: as typed, as an APR, looked up, or worked out from a bond or a dividend. */

import { tidy } from "../../../finance/decimal.js";
import { compound, METHODS } from "../../../finance/rates.js";
import { YIELDS, type YieldName } from "../../../request/market.js";
import { RATE } from "../../../request/measure.js";
import { MODEL_INPUTS } from "../../../request/rate-model.js";
import { Refusal } from "../../../request/refusal.js";
import { PERIODS, PERIODS_PER_YEAR, type RateRequest } from "../../../request/request.js";
import { givenPercent } from "../../../text/numbers.js";
import { closestKnownWord, didYouMean } from "../../../text/spelling.js";
import { capitalize } from "../../../text/words.js";
import { printQuantity } from "../../print/quantity.js";
import { printRateRequest } from "../../print/rate.js";
import type { Cursor } from "../../scan/cursor.js";
import { certainValue } from "../../scan/quantity.js";
import { isOption, isWord, type Token } from "../../scan/tokens.js";
import { optionNumber } from "../words.js";
import { dividendReturn, yieldOfBond } from "./derived.js";
import { countryPremium, publishedPremium, publishedYield } from "./published.js";

const START =
  "Start with `capm`, `buildup`, `wacc`, `implied`, `dividend`, `bond`, `beta`, `industry` or a rate such as `10%`.";

const FIRST_WORDS = [...METHODS, "dividend", "bond", "industry", "help", "list", "save", "default", "delete"];

type Stated = Pick<RateRequest, "value" | "per" | "working">;

/** With `tax=`, the rate is taken as a cost of debt, and the answer is its cost after tax. */
export function parseSingleRate(cursor: Cursor, given: readonly Token[]): Stated {
  const tax = given.find((token) => isOption(token, "tax"));
  const tokens = given.filter((token) => token !== tax);
  const stated = derivedRate(cursor, tokens) ?? publishedRate(cursor, tokens) ?? typedRate(cursor, tokens);
  if (!tax) return stated;
  if (isWord(tokens[0], "dividend"))
    throw cursor.refuse("conflict", tax, "has no part here, since a dividend saves no tax.");
  const share = optionNumber(cursor, tax, MODEL_INPUTS.tax);
  const before = compound(Number(stated.value), PERIODS_PER_YEAR[stated.per ?? "yearly"]);
  const value = tidy(before * (1 - share));
  cursor.note(
    "worked-figure",
    `${givenPercent(before)} before tax × (1 − ${givenPercent(share)} tax) = ${givenPercent(value)}.`,
  );
  const words = `${printRateRequest({ command: "rate", ...stated })} tax=${printQuantity(share, "rate")}`;
  return { value, working: { subject: "The cost of debt after tax", words } };
}

function derivedRate(cursor: Cursor, tokens: readonly Token[]): Stated | undefined {
  const [first, ...inputs] = tokens;
  if (!isWord(first, "bond", "dividend")) return undefined;
  const words = [first.text, ...inputs.map((token) => cursor.slice(token))].join(" ");
  return first.text === "bond"
    ? { value: tidy(yieldOfBond(cursor, inputs, first)), working: { subject: "The bond's yield to maturity", words } }
    : {
        value: tidy(dividendReturn(cursor, inputs, first)),
        working: { subject: "The return that this dividend implies", words },
      };
}

/** Looks up `us10y`, `erp=implied` or `country=Brazil`. The canonical line holds the number and not the name. */
function publishedRate(cursor: Cursor, [token, another]: readonly Token[]): Stated | undefined {
  const name = token?.kind === "word" || token?.kind === "option" ? token.text?.toLowerCase() : undefined;
  if (another || name === undefined) return undefined;
  const found = (value: number, subject: string): Stated => ({ value: tidy(value), working: { subject } });
  if (token.kind === "word" ? Object.hasOwn(YIELDS, name) : isOption(token, "rf"))
    return found(publishedYield(cursor, { ...token, text: name }), `The ${YIELDS[name as YieldName]}`);
  if (isOption(token, "erp")) return found(publishedPremium(cursor, token), "The implied equity risk premium");
  return isOption(token, "country") ? found(countryPremium(cursor, token), "The country's risk premium") : undefined;
}

function typedRate(cursor: Cursor, tokens: readonly Token[]): Stated {
  return tokens.some((token) => isWord(token, "apr")) ? aprPerPeriod(cursor, tokens) : plainRate(cursor, tokens);
}

/** `12% apr monthly` is 1% a month. */
function aprPerPeriod(cursor: Cursor, tokens: readonly Token[]): Stated {
  const per = PERIODS.find((each) => tokens.some((token) => isWord(token, each)));
  const rest = tokens.filter((token) => !isWord(token, "apr", per ?? "apr"));
  const { value, per: own } = plainRate(cursor, rest);
  if (own) throw new Refusal("conflict", "An APR is for a year. Leave out `apr`, or give the year's rate.");
  if (!per) {
    const suggestions = (["monthly", "quarterly", "semiannual"] as const).map((each) => ({
      label: capitalize(each),
      line: `${cursor.source} ${each}`,
    }));
    const message = "How often is that APR compounded? Add `monthly`, `quarterly` or `semiannual`.";
    throw new Refusal("missing-period", message, { suggestions });
  }
  return per === "yearly" ? { value } : { value: Number(value) / PERIODS_PER_YEAR[per], per };
}

function plainRate(cursor: Cursor, [token, extra]: readonly Token[]): Stated {
  if (!token) throw new Refusal("missing-rate", `There is no rate to work on. ${START}`, { missing: "rate" });
  const isOneFigure =
    (token.kind === "rate" && token.periods === undefined) || (token.kind === "flow" && !token.count && !token.date);
  if (!isOneFigure || !token.figures) {
    const meant = token.kind === "word" ? closestKnownWord(token.text, FIRST_WORDS) : undefined;
    const cause = `is not a way to build a rate.${didYouMean(meant) || ` ${START}`}`;
    throw cursor.refuse("unknown-word", token, cause, meant);
  }
  if (extra) {
    const cause =
      "does not go with a plain rate, which takes `inflation=`, `real`, `tax=`, `per=` and `industry=`. For a rate a month, write `1%/month`.";
    throw cursor.refuse("unknown-word", extra, cause);
  }
  const value = certainValue(cursor, token.figures, RATE, token);
  return token.kind === "rate" && token.per ? { value, per: token.per } : { value };
}
