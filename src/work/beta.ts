/** The work of `/rate beta`. It is loaded only when asked for. */
import { parseBeta, printBeta } from "../language/parse/rate/beta.js";
import { betaInputs, betaJson, betaReport } from "../report/beta.js";
import { reportAsText } from "../report/text.js";
import { type BetaRequest, FREQUENCIES, type Returns } from "../request/beta.js";
import type { Offer } from "../request/offer.js";
import { attempt, Refusal } from "../request/refusal.js";
import { priceReader, swapShareAndIndex } from "../sheets/prices/read-prices.js";
import { capitalize } from "../text/words.js";
import type { Answer, Job, Question } from "./job.js";

const WHAT_TO_SEND =
  "A beta needs two price files, the share's and then the index's, or one file with dates and both prices. CSV downloads from Yahoo, Nasdaq, Investing.com and Stooq work as they are. In Slack, attach them to a direct message or a mention that says `beta`, since a slash command takes no files. On the command line, give `--file` for each.";

/** Throws a Refusal. The returns are in the order of the files, even if `line` says to swap them. */
export async function resolveBeta({
  text,
  prices = [],
  returns,
}: Question): Promise<{ returns: Returns; line: string }> {
  const request = parseBeta(text);
  if (!returns && prices.length === 0) throw new Refusal("missing-prices", WHAT_TO_SEND);
  const read = returns ? (): Returns => returns : await priceReader(prices);
  const found = attempt(() => read(request));
  if (!(found instanceof Refusal)) return { returns: found, line: printBeta(request) };
  const offers = alternativesTo(request, found.code).flatMap(([label, other]) => tryOffer(label, other, read));
  const isUnanswered = found.code === "ambiguous-dates" && offers.length === 0;
  throw new Refusal(found.code, found.message + (isUnanswered ? " Add `dmy` or `mdy`." : ""), { offers });
}

/** The returns with the share and the index swapped, if the line says so. */
export function orientReturns(returns: Returns, line: string): Returns {
  return parseBeta(line).swap ? swapShareAndIndex(returns) : returns;
}

export async function betaAnswer(job: Job): Promise<Answer> {
  const { returns, line } = await resolveBeta(job);
  const shown = orientReturns(returns, line);
  const report = betaReport(shown, line);
  return {
    report,
    printed: job.extra?.printed && { text: reportAsText(report), json: betaJson(shown, line) },
    kind: "beta",
    usedRates: [],
    provenance: [],
    hasRate: false,
    hasSensitivity: false,
    beta: { returns, ...betaInputs(shown) },
  };
}

function alternativesTo(request: BetaRequest, code: string): [label: string, request: BetaRequest][] {
  if (code === "ambiguous-dates")
    return [
      ["Day first", { ...request, order: "dmy" }],
      ["Month first", { ...request, order: "mdy" }],
    ];
  if (code !== "sparse-prices" && code !== "too-few-returns") return [];
  return FREQUENCIES.map((frequency) => [`${capitalize(frequency)} returns`, { ...request, frequency }]);
}

/** An offer of the request, or none if the request is refused. */
function tryOffer(label: string, request: BetaRequest, read: (request: BetaRequest) => Returns): Offer[] {
  const line = printBeta(request);
  const report = attempt(() => betaReport(orientReturns(read(request), line), line));
  if (report instanceof Refusal) return [];
  const meaning = `${label}: ${report.reading[0].toLowerCase()}`;
  return [{ label, line, meaning, outcome: `Beta ${report.headline.value}`, canonical: `/rate ${line}` }];
}
