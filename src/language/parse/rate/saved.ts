/** Replaces the name of a saved rate with its figures. */
import { METHODS } from "../../../finance/rates.js";
import type { Span } from "../../../request/offer.js";
import type { Refusal } from "../../../request/refusal.js";
import type { Rate, RateRequest } from "../../../request/request.js";
import { closestKnownWord, didYouMean } from "../../../text/spelling.js";
import { listOf } from "../../../text/words.js";
import type { Cursor } from "../../scan/cursor.js";
import { scan } from "../../scan/scan.js";
import { parseRateLine, requestedNominalRate } from "./parse-rate.js";

/** A workspace's rates, each as a canonical `/rate` line. */
export type SavedRates = readonly { name: string; line: string; isDefault: boolean }[];

/** A saved rate that a line drew on. */
export interface UsedRate {
  name: string;
  /** The line named no rate, so the workspace's default was used. */
  byDefault: boolean;
}

/** The saved rates that a line may use, and a record of those that it did use. */
export interface RateSource {
  saved: SavedRates | undefined;
  used: UsedRate[];
}

/** Parses the saved rate of that name, if there is one, and records its use. */
export function useSavedRate({ saved, used }: RateSource, name: string, byDefault = false): RateRequest | undefined {
  const found = saved?.find((rate) => rate.name === name);
  if (!found) return undefined;
  used.push({ name, byDefault });
  return savedRequest(found.line);
}

export function savedRequest(line: string): RateRequest {
  return parseRateLine(scan(line, "rate")) as RateRequest;
}

/** The rate as a project takes it: with its model where it has one, and always nominal. */
export function projectRate(request: RateRequest): Rate {
  if (request.real) return { value: requestedNominalRate(request) };
  return request.per ? { value: request.value, per: request.per } : { value: request.value };
}

/** `saved` is undefined outside a workspace. */
export function unknownRate(cursor: Cursor, name: string, span: Span, saved: SavedRates | undefined): Refusal {
  if (METHODS.some((method) => method === name)) {
    return cursor.refuse("bad-rate", span, "needs its inputs in brackets, as in `@capm(rf=4.5% beta=1.1 erp=5%)`.");
  }
  if (!saved)
    return cursor.refuse("unknown-rate", span, "is not a rate. Saved rates work in Slack only; write one as `@8.5%`.");
  const names = saved.map((rate) => rate.name);
  const meant = closestKnownWord(name, names);
  const others =
    names.length > 0 ? ` There are ${listOf(names.slice(0, 10))}.` : " Save one with `/rate save corporate 9.5%`.";
  const cause = `is not one of this workspace's saved rates.${didYouMean(meant && `@${meant}`) || others}`;
  return cursor.refuse("unknown-rate", span, cause, meant && `@${meant}`);
}
