/** What a project pays for assets, in pools that are each depreciated by one method, or not at all. */
import { during, type Expression, earlier, negative, once, type Piece, plus, times } from "../model/expression.js";
import type { Build } from "./convention.js";
import { buysAssets, paidToday, runsIn, sumOf } from "./totals.js";

/** Amounts are positive, and in the money of the day. */
export interface Pool {
  /** Ends the label of each of its rows, where it is not the only pool. */
  whose: string;
  outlay: Expression;
  /** What is paid in each period after today, up to `end`. */
  bought: Piece[];
  /** The last period in which it is depreciated. */
  end: number;
}

/** Of the assets that are depreciated by `method`. Under `tv=`, capex that recurs goes on after the forecast. */
export function poolOf(build: Build, method: string | undefined, whose = ""): Pool {
  const { project, streams, life, prices, share } = build;
  const goingOn = method === undefined ? undefined : build.goingOn;
  const own = streams.filter((stream) => stream.method === method && buysAssets(stream, project));
  const capex = own.filter(({ kind }) => kind === "capex");
  const lasting = capex.filter((stream) => stream.lasting && runsIn(life, life)(stream));
  const bought = during(1, life, times(negative(sumOf(capex.filter(runsIn(1, life)))), prices.flows, share));
  if (goingOn && lasting.length > 0)
    bought.push(
      ...during(life + 1, goingOn.end, goingOn.continued(`Capex going on${whose}`, negative(sumOf(lasting)))),
    );
  return { whose, outlay: paidToday(own), bought, end: goingOn?.end ?? life };
}

/** A formula for each period from 1 to the pool's end, given what is bought in it. */
export function eachPeriod({ bought, end }: Pool, formula: (paid: Expression) => Expression): Piece[] {
  const pieces = bought.flatMap(({ from, to, expression }) => during(from, to, formula(expression)));
  return [...pieces, ...during((bought.at(-1)?.to ?? 0) + 1, end, formula(0))];
}

/** All that has been paid so far. It is a row only where some is paid after today. */
export function costOf({ model }: Build, pool: Pool): Expression {
  if (pool.bought.length === 0) return pool.outlay;
  return model.row(`Cost of assets${pool.whose}`, "money", (self) => [
    ...once(0, pool.outlay),
    ...eachPeriod(pool, (paid) => plus(earlier(self), paid)),
  ]);
}
