/** The lines of `/rate`. */
import { tidy } from "../../../finance/decimal.js";
import { compound, METHODS, modelRate, nominalRate } from "../../../finance/rates.js";
import { RATE } from "../../../request/measure.js";
import { centralModel } from "../../../request/rate-model.js";
import { Refusal } from "../../../request/refusal.js";
import { type IndustryRequest, PERIODS_PER_YEAR, type Period, type RateRequest } from "../../../request/request.js";
import type { Cursor } from "../../scan/cursor.js";
import type { ScannedLine } from "../../scan/scan.js";
import { isOption, isWord, type OptionToken, type Token } from "../../scan/tokens.js";
import { PERIOD_UNITS } from "../../vocabulary.js";
import { optionNumber, readIndustry, refuseRepeats } from "../words.js";
import { parseIndustry } from "./industry.js";
import { parseModel } from "./parse-model.js";
import { parseSingleRate } from "./single-rate.js";

export function parseRateLine({ cursor, tokens }: ScannedLine): RateRequest | IndustryRequest {
  if (isWord(tokens[0], "industry", "industries")) return parseIndustry(cursor, tokens.slice(1));

  const flat = tokens.flatMap(withoutBrackets);
  refuseRepeats(cursor, flat);
  // The words that any rate can take are read into `extras`, and the rest give the rate itself.
  const extras: Partial<RateRequest> = {};
  const rest = flat.filter((token) => {
    if (isWord(token, "real", "real-rate")) extras.real = true;
    else if (isOption(token, "inflation")) extras.inflation = optionNumber(cursor, token, RATE);
    else if (isOption(token, "per")) extras.wanted = periodIn(cursor, token);
    else if (isOption(token, "industry") && token.text)
      extras.industry = readIndustry(cursor, token.text, token, "industry=");
    else return !isWord(token, "nominal") || flat.some((other) => isWord(other, "real", "real-rate"));
    return false;
  });
  if (extras.real && extras.inflation === undefined) {
    throw new Refusal("missing-input", "A `real` rate needs `inflation=` to give the nominal one.", {
      missing: "inflation",
    });
  }

  const method = METHODS.find((each) => rest.some((token) => isWord(token, each)));
  if (!method) return { command: "rate", ...parseSingleRate(cursor, rest), ...extras };
  const inputs = rest.filter((token) => !isWord(token, method));
  const model = parseModel(cursor, method, inputs, { start: 0, end: cursor.text.length }, true);
  return { command: "rate", value: centralModel(model), ...extras };
}

/** `capm(…)` is the same as `capm …`. So is `bond(…)` as `bond …`, if it starts the line. */
function withoutBrackets(token: Token, at: number): Token[] {
  const word = (text: string): Token => ({ kind: "word", text, start: token.start, end: token.end });
  if (token.kind === "group" && at === 0 && token.name !== "peer") return [word(token.name), ...token.tokens];
  if (token.kind === "rate" && token.model && token.periods === undefined)
    return [word(token.model.method), ...token.model.tokens];
  return [token];
}

function periodIn(cursor: Cursor, token: OptionToken): Period {
  const unit = token.text?.toLowerCase() ?? "";
  if (Object.hasOwn(PERIOD_UNITS, unit)) return PERIOD_UNITS[unit];
  throw cursor.refuse("bad-option", token, "takes `month`, `quarter` or `half-year`.");
}

/** The effective annual rate as it was given, real or nominal. */
export function statedRate({ value, per = "yearly" }: RateRequest): number {
  return tidy(typeof value === "number" ? compound(value, PERIODS_PER_YEAR[per]) : modelRate(value));
}

export function requestedNominalRate(request: RateRequest): number {
  return request.real ? tidy(nominalRate(statedRate(request), request.inflation ?? 0)) : statedRate(request);
}
