/** A project's spending on assets, in pools. Each pool is depreciated by one method, or not at all. */
import { during, type Expression, earlier, negative, once, type Piece, plus, times } from "../model/expression.js";
import type { Build } from "./convention.js";
import { buysAssets, paidToday, runsIn, sumStreams } from "./totals.js";

/** Amounts are positive and nominal (they include inflation). */
export interface Pool {
  /** A suffix for the labels of the pool's rows, which tells several pools apart. */
  whose: string;
  /** What is paid today. */
  outlay: Expression;
  /** What is paid in each period after today, up to `end`. */
  bought: Piece[];
  /** The last period in which the pool is depreciated. */
  end: number;
}

/**
 * The pool of assets depreciated by `method`, or with no allowance if it is undefined. Under `tv=`, recurring capex
 * continues after the forecast.
 */
export function assetPool(build: Build, method: string | undefined, whose = ""): Pool {
  const { project, streams, life, prices, share } = build;
  const goingOn = method === undefined ? undefined : build.goingOn;
  const own = streams.filter((stream) => stream.method === method && buysAssets(stream, project));
  const capex = own.filter(({ kind }) => kind === "capex");
  const lasting = capex.filter((stream) => stream.lasting && runsIn(life, life)(stream));
  const bought = during(1, life, times(negative(sumStreams(capex.filter(runsIn(1, life)))), prices.flows, share));
  if (goingOn && lasting.length > 0)
    bought.push(
      ...during(life + 1, goingOn.end, goingOn.continued(`Capex going on${whose}`, negative(sumStreams(lasting)))),
    );
  return { whose, outlay: paidToday(own), bought, end: goingOn?.end ?? life };
}

/** A formula for each period from 1 to the pool's end, given what is paid in that period. */
export function poolPieces({ bought, end }: Pool, formula: (paid: Expression) => Expression): Piece[] {
  const pieces = bought.flatMap(({ from, to, expression }) => during(from, to, formula(expression)));
  return [...pieces, ...during((bought.at(-1)?.to ?? 0) + 1, end, formula(0))];
}

/** The total paid for the pool so far. It needs a row only if something is bought after today. */
export function cumulativeCost({ model }: Build, pool: Pool): Expression {
  if (pool.bought.length === 0) return pool.outlay;
  return model.row(`Cost of assets${pool.whose}`, "money", (self) => [
    ...once(0, pool.outlay),
    ...poolPieces(pool, (paid) => plus(earlier(self), paid)),
  ]);
}
