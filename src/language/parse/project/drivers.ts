/** A project's drivers, and their correlations. */

import { replacing } from "../../../request/offer.js";
import type { Refusal } from "../../../request/refusal.js";
import { type Correlation, type Driver, namesIn } from "../../../request/statements.js";
import type { Cursor } from "../../scan/cursor.js";
import { certainValue } from "../../scan/quantity.js";
import type { CorrelationToken, FlowToken, OptionToken, Token, TypedFigure } from "../../scan/tokens.js";
import { PROJECT_KEYS } from "../../vocabulary.js";
import { readFlowToken } from "./flows.js";

export function readDriver(cursor: Cursor, token: OptionToken): Driver {
  const tokens = token.flows ?? [];
  const percent = tokens.some(({ figures }) => figures.some((figure) => figure.percent));
  const bare =
    percent &&
    tokens.find(({ figures }) => figures.every((figure) => !figure.percent && !figure.formula && figure.value !== 0));
  if (bare) throw cursor.refuse("bad-option", bare, "has no percent sign, but other values of this driver have.");
  const flows = tokens.flatMap((each) => readFlowToken(cursor, each, { unit: percent ? "rate" : "amount" }));
  if (flows.slice(0, -1).some(({ until }) => until === "end")) {
    const cause = "has growth that does not say for how long. Give it a count, as in `100 x3 +10%`.";
    throw cursor.refuse("bad-count", token, cause);
  }
  if (tokens.length === 1 && tokens[0].count === undefined) flows[0].until = "end";
  const name = /^[^= ]*/.exec(cursor.slice(token))?.[0] ?? token.key;
  return { name, flows, ...(percent && { percent }) };
}

export function readCorrelation(cursor: Cursor, token: CorrelationToken): Correlation {
  const bounds = { text: "from −1 to 1", allows: (value: number): boolean => Math.abs(value) <= 1 };
  const unit = token.figures[0].percent ? "rate" : "number";
  return { between: token.between, coefficient: certainValue(cursor, token.figures, { unit, bounds }, token) };
}

/** Refuses what was meant as a driver, but would be read as an option or as cash. */
export function refuseMistakenDrivers(cursor: Cursor, tokens: readonly Token[]): void {
  const firstLine = tokens.findIndex(({ kind }) => kind === "line");
  if (firstLine < 0) return;
  const flows = tokens.flatMap(flowTokensIn);
  const formulas = flows.flatMap(({ figures }) => figures.filter(({ formula }) => formula));
  const usedNames = new Set(flows.flatMap(({ figures }) => namesIn(figures[0].formula, true)));
  const firstFlow = tokens.findIndex(({ kind }) => kind === "flow");
  tokens.forEach((token, index) => {
    const key = /^\w+(?= *=)/.exec(cursor.slice(token))?.[0].toLowerCase() ?? "";
    if (usedNames.has(key) && PROJECT_KEYS.includes(key)) throw optionUsedAsDriver(cursor, token, key, formulas);
    if (token.kind !== "option" || !token.flows || cursor.slice(token).endsWith("]")) return;
    let last = index;
    while (tokens[last + 1]?.kind === "flow") last++;
    // A single amount after the driver may be the outlay, if it is the project's first.
    const mayBeOutlay = last === index + 1 && last === firstFlow && index < firstLine;
    if (last === index || mayBeOutlay || cursor.source.slice(token.end, tokens[index + 1].start).includes("\n")) return;
    const { start, valueStart } = token;
    const { end } = tokens[last];
    const cause =
      "has amounts after it that would count as cash. A driver's values go in square brackets, and cash before the drivers.";
    const fix = `${cursor.source.slice(start, valueStart)}[${cursor.source.slice(valueStart, end)}]`;
    throw cursor.refuse("bad-option", { start, end }, cause, fix);
  });
}

function flowTokensIn(token: Token): FlowToken[] {
  if (token.kind === "flow") return [token];
  return token.kind === "option" ? (token.flows ?? []) : [];
}

/** The fix renames the driver, as `tax` to `tax_1`, where it is set and in every formula. */
function optionUsedAsDriver(cursor: Cursor, token: Token, key: string, formulas: readonly TypedFigure[]): Refusal {
  const word = new RegExp(`\\b${key}\\b`, "gi");
  const edits = [token, ...formulas].map((place) => replacing(place, cursor.slice(place).replace(word, "$&_1")));
  const cause = `sets the option \`${key}=\`, so a formula cannot use it. Give the driver another name.`;
  return cursor.refuse("bad-name", token, cause, [{ line: cursor.with(...edits) }]);
}
