/** The sums of a project's streams that conventions work on. */
import { during, type Expression, inPeriod, negative, plus } from "../model/expression.js";
import type { Model } from "../model/model.js";
import { central, type Project } from "../request/request.js";
import { LINE_KINDS } from "../request/statements.js";
import type { Stream, Totals } from "./convention.js";

export const sumStreams = (streams: readonly Stream[]): Expression => plus(...streams.map(({ counted }) => counted));

export function runsIn(first: number, last: number): (stream: Stream) => boolean {
  return ({ row }) => row.pieces.some(({ from, to }) => from <= last && to >= first);
}

/** Capex buys assets, and so does today's plain flow, unless it is money in and the project has lines. */
export function buysAssets({ kind }: Stream, { lines, flows }: Project): boolean {
  return kind === "capex" || (kind === "plain" && (lines.length === 0 || central(flows[0].amount) < 0));
}

/** What the streams pay today, as a positive amount. */
export function paidToday(streams: readonly Stream[]): Expression {
  return negative(plus(...streams.filter(runsIn(0, 0)).map(({ row }) => inPeriod(row, 0))));
}

export function streamTotals(model: Model, project: Project, streams: readonly Stream[]): Totals {
  const isTaxed = ({ kind }: Stream): boolean => kind === "plain" || LINE_KINDS[kind].taxed;
  const { life } = model.timeline;
  const [today, afterToday, atTheEnd] = [runsIn(0, 0), runsIn(1, life), runsIn(life, life)].map((test) =>
    streams.filter(test),
  );

  const taxed = afterToday.filter(isTaxed);
  const profit =
    taxed.length > 1 ? model.row("EBITDA", "money", during(1, life, sumStreams(taxed))) : sumStreams(taxed);
  const lasting = atTheEnd.filter((stream) => stream.lasting);
  return {
    all: sumStreams(streams),
    taxed: { today: sumStreams(today.filter((stream) => isTaxed(stream) && stream.kind !== "plain")), later: profit },
    operating: sumStreams(afterToday.filter(({ kind }) => kind !== "capex")),
    lasting: {
      operating: sumStreams(lasting.filter(({ kind }) => kind !== "capex")),
      taxed: life > 0 ? sumStreams(lasting.filter(isTaxed)) : 0,
      untaxed: sumStreams(lasting.filter((stream) => life === 0 || !isTaxed(stream))),
    },
    outlay: paidToday(streams.filter((stream) => buysAssets(stream, project))),
  };
}
