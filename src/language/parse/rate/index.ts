/** The lines of `/rate`. */
import { tidy } from "../../../finance/decimal.js";
import { compound, METHODS, modelRate, nominalRate } from "../../../finance/rates.js";
import { RATE } from "../../../request/measure.js";
import { centralModel } from "../../../request/rate-model.js";
import { Refusal } from "../../../request/refusal.js";
import { type IndustryRequest, PERIODS, PERIODS_PER_YEAR, type RateRequest } from "../../../request/request.js";
import { didYouMean, nearest } from "../../../text/spelling.js";
import { capitalize } from "../../../text/words.js";
import type { Cursor } from "../../scan/cursor.js";
import type { ScannedLine } from "../../scan/index.js";
import { certainValue } from "../../scan/quantity.js";
import { isOption, isWord, type Token } from "../../scan/tokens.js";
import { figuresOf, industryOf, refuseRepeats } from "../words.js";
import { dividendReturn } from "./derived.js";
import { parseIndustry } from "./industry.js";
import { parseModel } from "./model.js";

const START =
  "Start with `capm`, `buildup`, `wacc`, `implied`, `dividend`, `beta`, `industry` or a rate such as `10%`.";

export function parseRateLine({ cursor, tokens }: ScannedLine): RateRequest | IndustryRequest {
  if (isWord(tokens[0], "industry", "industries")) return parseIndustry(cursor, tokens.slice(1));

  // `capm(…)` is the same as `capm …`.
  const flat = tokens.flatMap((token): Token[] =>
    token.kind === "rate" && token.model && token.periods === undefined
      ? [{ kind: "word", text: token.model.method, start: token.start, end: token.end }, ...token.model.tokens]
      : [token],
  );
  refuseRepeats(cursor, flat);
  const extras: Partial<RateRequest> = {};
  const rest = flat.filter((token) => {
    if (isWord(token, "real", "real-rate")) extras.real = true;
    else if (isOption(token, "inflation"))
      extras.inflation = certainValue(cursor, figuresOf(cursor, token), RATE, token);
    else if (isOption(token, "industry") && token.text)
      extras.industry = industryOf(cursor, token.text, token, "industry=");
    else return !isWord(token, "nominal") || flat.some((other) => isWord(other, "real", "real-rate"));
    return false;
  });
  if (extras.real && extras.inflation === undefined) {
    throw new Refusal("missing-input", "A `real` rate needs `inflation=` to give the nominal one.", {
      missing: "inflation",
    });
  }

  const method = METHODS.find((each) => rest.some((token) => isWord(token, each)));
  if (!method && isWord(rest[0], "dividend"))
    return { command: "rate", value: tidy(dividendReturn(cursor, rest.slice(1), rest[0])), ...extras };
  if (!method && rest.some((token) => isWord(token, "apr")))
    return { command: "rate", ...nominal(cursor, rest), ...extras };
  if (!method) return { command: "rate", ...plainRate(cursor, rest), ...extras };
  const inputs = rest.filter((token) => !isWord(token, method));
  const model = parseModel(cursor, method, inputs, { start: 0, end: cursor.text.length }, true);
  return { command: "rate", value: centralModel(model), ...extras };
}

/** `12% apr monthly` is 1% a month. */
function nominal(cursor: Cursor, tokens: readonly Token[]): Pick<RateRequest, "value" | "per"> {
  const per = PERIODS.find((each) => tokens.some((token) => isWord(token, each)));
  const { value, per: own } = plainRate(
    cursor,
    tokens.filter((token) => !isWord(token, "apr", per ?? "apr")),
  );
  if (own) throw new Refusal("conflict", "An APR is for a year. Leave out `apr`, or give the year's rate.");
  if (!per) {
    const suggestions = (["monthly", "quarterly", "semiannual"] as const).map((each) => ({
      label: capitalize(each),
      line: `${cursor.source} ${each}`,
    }));
    throw new Refusal(
      "missing-period",
      "How often is that APR compounded? Add `monthly`, `quarterly` or `semiannual`.",
      { suggestions },
    );
  }
  return per === "yearly" ? { value } : { value: Number(value) / PERIODS_PER_YEAR[per], per };
}

function plainRate(cursor: Cursor, [token, extra]: readonly Token[]): Pick<RateRequest, "value" | "per"> {
  if (!token) throw new Refusal("missing-rate", `There is no rate to work on. ${START}`, { missing: "rate" });
  const isOneFigure =
    (token.kind === "rate" && token.periods === undefined) || (token.kind === "flow" && !token.count && !token.date);
  if (!isOneFigure || !token.figures) {
    const meant =
      token.kind === "word"
        ? nearest(token.text, [...METHODS, "dividend", "industry", "help", "list", "save", "default", "delete"])
        : undefined;
    throw cursor.refuse(
      "unknown-word",
      token,
      `is not a way to build a rate.${didYouMean(meant) || ` ${START}`}`,
      meant,
    );
  }
  if (extra) {
    throw cursor.refuse(
      "unknown-word",
      extra,
      "does not go with a plain rate, which takes `inflation=`, `real` and `industry=`. For a rate a month, write `1%/month`.",
    );
  }
  const value = certainValue(cursor, token.figures, RATE, token);
  return token.kind === "rate" && token.per ? { value, per: token.per } : { value };
}

/** The effective annual rate as it was given, real or nominal. */
export function statedRate({ value, per = "yearly" }: RateRequest): number {
  return tidy(typeof value === "number" ? compound(value, PERIODS_PER_YEAR[per]) : modelRate(value));
}

export function nominalRateOf(request: RateRequest): number {
  return request.real ? tidy(nominalRate(statedRate(request), request.inflation ?? 0)) : statedRate(request);
}
