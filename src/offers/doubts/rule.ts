/** What a rule for a doubt is given, and what it returns. */
import type { Result } from "../../analysis/analyse.js";
import { type LineValue, streamValues } from "../../analysis/discount.js";
import type { Draft } from "../../language/parse/project/draft.js";
import type { UsedRate } from "../../language/parse/rate/saved.js";
import type { Cursor } from "../../language/scan/cursor.js";
import type { Token } from "../../language/scan/tokens.js";
import { resultSchedules } from "../../report/build.js";
import type { Doubt, Suggestion } from "../../request/offer.js";

/** A valid line: its tokens as they were typed, and its result. */
export interface Examined {
  cursor: Cursor;
  tokens: Token[];
  drafts: Draft[];
  usedRates: UsedRate[];
  result: Result;
}

/** A doubt whose other readings have yet to be tried. It is dropped if none runs. */
export type Suspicion = Omit<Doubt, "offers"> & { suggestions: Suggestion[] };

/** A rule returns undefined for a line that it finds nothing odd in. */
export type Rule = (examined: Examined) => Suspicion | undefined;

/**
 * The cash of the project at `index`, by period. `streams` has the plain flows and every line, and `lines` has only the
 * lines, in the order of the draft's.
 */
export function cashOfProject(
  { drafts, result }: Examined,
  index: number,
): { streams: LineValue[]; lines: LineValue[] } {
  const streams = streamValues(resultSchedules(result)[index]);
  return { streams, lines: streams.slice(streams.length - drafts[index].lines.length) };
}
