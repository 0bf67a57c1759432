/** A project's drivers, and their correlations. */

import type { Correlation, Driver } from "../../request/statements.js";
import type { Cursor } from "../scan/cursor.js";
import { certainValue } from "../scan/quantity.js";
import type { CorrelationToken, OptionToken } from "../scan/tokens.js";
import { flowsOfToken } from "./flows.js";

export function readDriver(cursor: Cursor, token: OptionToken): Driver {
  const tokens = token.flows ?? [];
  const percent = tokens.some(({ figures }) => figures.some((figure) => figure.percent));
  const bare =
    percent &&
    tokens.find(({ figures }) => figures.every((figure) => !figure.percent && !figure.formula && figure.value !== 0));
  if (bare) throw cursor.refuse("bad-option", bare, "has no percent sign, but other values of this driver have.");
  const flows = tokens.flatMap((each) => flowsOfToken(cursor, each, { unit: percent ? "rate" : "amount" }));
  if (flows.slice(0, -1).some(({ until }) => until === "end"))
    throw cursor.refuse(
      "bad-count",
      token,
      "has growth that does not say for how long. Give it a count, as in `100 x3 +10%`.",
    );
  if (tokens.length === 1 && tokens[0].count === undefined) flows[0].until = "end";
  const name = /^[^= ]*/.exec(cursor.slice(token))?.[0] ?? token.key;
  return { name, flows, ...(percent && { percent }) };
}

export function readCorrelation(cursor: Cursor, token: CorrelationToken): Correlation {
  const bounds = { text: "from −1 to 1", allows: (value: number): boolean => Math.abs(value) <= 1 };
  const unit = token.figures[0].percent ? "rate" : "number";
  return { between: token.between, coefficient: certainValue(cursor, token.figures, { unit, bounds }, token) };
}
