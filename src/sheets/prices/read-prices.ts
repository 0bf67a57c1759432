/** Price files to returns. docs/spreadsheets.md gives the rules. */
import { isoFromDay } from "../../finance/calendar.js";
import { flipped, type Pair, pairMeans, pairMoments } from "../../finance/regression.js";
import { type BetaRequest, FREQUENCIES, FREQUENCY_UNITS, type Returns } from "../../request/beta.js";
import { Refusal } from "../../request/refusal.js";
import type { Note } from "../../request/request.js";
import { plural } from "../../text/numbers.js";
import { clip, quote } from "../../text/words.js";
import type { PriceFile } from "../source.js";
import { consecutivePrices, laterDay, matchPrices, priceSpacing, splitWarnings } from "./match.js";
import { openPriceSheets } from "./open.js";
import { type PriceSeries, readPriceSeries } from "./series.js";

/** A standard error needs three. */
const FEWEST_RETURNS = 3;
/** What a chart's URL has room for. */
const MOST_POINTS = 100;
const GROUPS = 6;

/** The share's prices come before the index's, whether as two files or as two columns of one file. */
export async function priceReader(files: readonly PriceFile[]): Promise<(request: BetaRequest) => Returns> {
  const unnamed = files.length === 1 ? ["the table"] : ["the first table"];
  const names = files.map(({ name }, at) => (name ? quote(clip(name, 40)) : (unnamed[at] ?? "the second table")));
  const books = await Promise.all(files.map(({ table }, at) => openPriceSheets(table, names[at])));
  return (request) => {
    const [share, index] = books.flatMap((sheets, at) =>
      readPriceSeries(sheets, names[at], books.length === 1 ? 2 : 1, request.order),
    );
    return computeReturns([index, share], request);
  };
}

function computeReturns(both: [index: PriceSeries, share: PriceSeries], { frequency }: BetaRequest): Returns {
  const spacing = priceSpacing(both);
  const unit = FREQUENCY_UNITS[spacing];
  if (FREQUENCIES.indexOf(spacing) > FREQUENCIES.indexOf(frequency))
    throw new Refusal("sparse-prices", `Prices a ${unit} apart give no ${frequency} returns.`);
  const rows = matchPrices(both, spacing);
  const steps = consecutivePrices(rows, frequency);
  if (steps.length < FEWEST_RETURNS)
    throw new Refusal(
      "too-few-returns",
      `The prices have ${plural(rows.length, "date")} in common, giving ${plural(steps.length, `${frequency} return`)}. A beta needs at least ${FEWEST_RETURNS}, and 36 or more to be of use.`,
    );
  const pairs = steps.map(([from, to]): Pair => [to.prices[0] / from.prices[0] - 1, to.prices[1] / from.prices[1] - 1]);
  const moments = pairMoments(pairs);
  const flat = both.find((_, side) => !(moments.squares[side] > 1e-18 && Number.isFinite(moments.squares[side])));
  if (flat) throw new Refusal("bad-price", `The returns of ${flat.source} do not vary, so there is no beta.`);

  const [first, last] = [laterDay(steps[0][0]), laterDay(steps[steps.length - 1][1])];
  const used = rows.filter((row) => laterDay(row) >= first);
  const sources: Returns["sources"] = [both[0].source, both[1].source];
  const byPeriod = {
    code: "matched-by-period",
    text: `The two have different dates, so each ${unit}'s last prices are matched. Check that both are that ${unit}'s close.`,
  };
  const shown = Math.min(pairs.length, MOST_POINTS);
  return {
    frequency,
    from: isoFromDay(first),
    to: isoFromDay(last),
    sources,
    moments,
    points: Array.from({ length: shown }, (_, at) => rounded(pairs[Math.floor((at * pairs.length) / shown)])),
    groups: [groupMeans(pairs, 0), groupMeans(pairs, 1)],
    notes: [...readingNotes(both), ...(used.some(({ days }) => days[0] !== days[1]) ? [byPeriod] : [])],
    warnings: splitWarnings(used, sources, spacing),
  };
}

/** The returns as if the share and the index had been given the other way round. */
export function swapShareAndIndex(returns: Returns): Returns {
  const { sources, moments, points, groups } = returns;
  return {
    ...returns,
    sources: flipped(sources),
    moments: { ...moments, means: flipped(moments.means), squares: flipped(moments.squares) },
    points: points.map(flipped),
    groups: [groups[1].map(flipped), groups[0].map(flipped)],
  };
}

function readingNotes(both: readonly PriceSeries[]): Note[] {
  const skipped = both[0].skipped + both[1].skipped;
  const notes: Note[] = [];
  if (!both.every(({ isAdjusted }) => isAdjusted))
    notes.push({
      code: "unadjusted",
      text: "A close that is not adjusted leaves out dividends, and may hide a split.",
    });
  if (skipped > 0) notes.push({ code: "missing-price", text: `Left out ${plural(skipped, "row")} with no price.` });
  return notes;
}

/** Sorts the returns by one side, splits them into equal groups, and returns each group's means. */
function groupMeans(pairs: readonly Pair[], side: 0 | 1): Pair[] {
  const ranked = pairs.toSorted((first, second) => first[side] - second[side]);
  const count = Math.min(GROUPS, pairs.length);
  const edge = (group: number): number => Math.round((group * pairs.length) / count);
  return Array.from({ length: count }, (_, group) => rounded(pairMeans(ranked.slice(edge(group), edge(group + 1)))));
}

function rounded([x, y]: Pair): Pair {
  return [Number(x.toFixed(4)), Number(y.toFixed(4))];
}
