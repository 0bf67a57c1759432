/** The sums of a project's streams that conventions work on. */
import { during, type Expression, earlier, inPeriod, negative, once, plus, times } from "../model/expression.js";
import type { Model } from "../model/model.js";
import { central, type Project } from "../request/request.js";
import { LINE_KINDS } from "../request/statements.js";
import type { Build, Stream, Totals } from "./convention.js";

export function totalsOf(model: Model, project: Project, streams: readonly Stream[]): Totals {
  const sumOf = (among: readonly Stream[]): Expression => plus(...among.map(({ row }) => row));
  const isTaxed = ({ kind }: Stream): boolean => kind === "plain" || LINE_KINDS[kind].taxed;
  const runsIn =
    (first: number, last: number) =>
    ({ row }: Stream): boolean =>
      row.pieces.some(({ from, to }) => from <= last && to >= first);
  const { life } = model.timeline;
  const [today, afterToday, atTheEnd] = [runsIn(0, 0), runsIn(1, life), runsIn(life, life)].map((test) =>
    streams.filter(test),
  );

  const taxed = afterToday.filter(isTaxed);
  const profit =
    taxed.length > 1 && project.options.tax !== undefined
      ? model.row("Operating profit", "money", during(1, life, sumOf(taxed)))
      : sumOf(taxed);
  // Beside lines, plain money in today is no part of what the assets cost.
  const buysAssets = ({ kind }: Stream): boolean =>
    kind === "capex" || (kind === "plain" && (project.lines.length === 0 || central(project.flows[0].amount) < 0));
  const lasting = atTheEnd.filter((stream) => stream.lasting);
  return {
    all: sumOf(streams),
    taxed: { today: sumOf(today.filter((stream) => isTaxed(stream) && stream.kind !== "plain")), later: profit },
    operating: sumOf(afterToday.filter(({ kind }) => kind !== "capex")),
    lasting: {
      operating: sumOf(lasting.filter(({ kind }) => kind !== "capex")),
      taxed: life > 0 ? sumOf(lasting.filter(isTaxed)) : 0,
      untaxed: sumOf(lasting.filter((stream) => life === 0 || !isTaxed(stream))),
    },
    outlay: negative(plus(...today.filter(buysAssets).map(({ row }) => inPeriod(row, 0)))),
    laterCapex: negative(sumOf(afterToday.filter(({ kind }) => kind === "capex"))),
  };
}

/** All that has been paid for assets so far, in the money of the day. It is a row only where some is paid after today. */
export function costOfAssets(build: Build): Expression {
  const { model, life, flows, prices } = build;
  if (flows.laterCapex === 0) return flows.outlay;
  flows.assets ??= model.row("Cost of assets", "money", (self) => [
    ...once(0, flows.outlay),
    ...during(1, life, plus(earlier(self), times(flows.laterCapex, prices.flows))),
  ]);
  return flows.assets;
}
