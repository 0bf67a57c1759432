/** Parses a cell as an amount, in any notation that a line accepts and a few that only tables use. */

import { Cursor } from "../../../language/scan/cursor.js";
import { readFigure } from "../../../language/scan/figure.js";
import { simplifySigns } from "../../../language/scan/text.js";
import { CURRENCY_SYMBOL, namedCurrency } from "../../../lexicon/currencies.js";
import { type DecimalMark, isAmbiguous, LITERAL, marksFor } from "../../../lexicon/digits.js";
import { withStandardCurrency } from "../../../lexicon/local-currencies.js";
import { attempt, Refusal } from "../../../request/refusal.js";
import type { Cell } from "./grid.js";
import { parsePeriodLabel } from "./labels.js";

export interface Amount {
  value: number;
  signed: boolean;
  currency?: string;
}

const PLAIN = /^-?\d{1,15}(?:\.\d+)?$/;
const SYMBOL = `(?:${CURRENCY_SYMBOL.source}|[A-Z]{3})`;
/** Accounting formats show zero as a dash. */
const DASH = new RegExp(`^(?:${SYMBOL} *)?-{1,3}(?: *${SYMBOL})?$`);
/** What people put where an amount should be. */
const PLACEHOLDER =
  /^(?:n\/?a|n\.a\.|tb[acd]|null|none|inf|\?+|(?:about|approx\.?|ca?\.|circa|est\.?|[~≈<>]) ?\W{0,2}\d.*)$/i;
/** `Cr` usually marks a ledger's credit, but after `Rs` it could as well mean crore, so such a cell is not parsed. */
const CRORE_OR_CREDIT = /\brs.*cr\.?$/i;

/** Rewrites notation that only tables use, such as `100 Dr`, `1 200`, `50,-` and `100-`, as a line would have it. */
function inLineNotation(text: string): string {
  const grouped = simplifySigns(text)
    .replace(/\s+/g, " ")
    .replace(/^([^-]*\d) ?(?:(dr|s)|cr|h)\.?$/i, (whole, figure, debit) =>
      /\d[.,]\d\d(?!\d)|r\.?$/i.test(whole) && !/\dcr$/.test(whole) ? (debit ? "-" : "+") + figure : whole,
    )
    .replace(/(?<![\d.,] ?)[1-9]\d{0,2}(?: \d{3})+(?!\d| \d)/g, (digits) => digits.replaceAll(" ", "_"));
  return withStandardCurrency(grouped)
    .replace(/(\d)[.,/]-+(?= |$)/, "$1")
    .replace(/^([^-]*\d[^-]*?) ?-(?= ?\D{0,3}$)/, "-$1")
    .replace(/^(\D{0,4}[-+]) /, "$1")
    .trim();
}

/** Returns undefined if the cell is not an amount under that decimal mark. */
export function parseCellAmount(cell: Cell, mark: DecimalMark): Amount | undefined {
  const { text, number, currency, broken } = cell;
  if (broken) return undefined;
  if (number !== undefined) return { value: number, signed: number < 0, currency };
  if (mark === "." && PLAIN.test(text)) return { value: Number(text) + 0, signed: text[0] === "-" };
  if (text.length > 100 || CRORE_OR_CREDIT.test(text)) return undefined;
  const line = inLineNotation(text);
  if (DASH.test(line)) return { value: 0, signed: true, currency: namedCurrency(line.replace(/[- ]/g, "")) };
  if (!/\d/.test(line)) return undefined;
  const cursor = new Cursor(line, line, mark);
  const figure = attempt(() => readFigure(cursor, "amount"));
  if (!figure || figure instanceof Refusal || figure.percent || cursor.at < line.length) return undefined;
  return { value: figure.value, signed: figure.signed, currency: cursor.currency };
}

/** A cell's number without settling the decimal mark, which is enough to compare rows. Empty is 0, and text is NaN. */
export function roughNumber(cell: Cell | undefined): number {
  return cell ? ((parseCellAmount(cell, ".") ?? parseCellAmount(cell, ","))?.value ?? Number.NaN) : 0;
}

const recognised = new WeakMap<Cell, boolean>();

/** Whether the cell is an amount under either decimal mark. */
export function isAmount(cell: Cell | undefined): boolean {
  if (!cell) return false;
  if (cell.number !== undefined || PLAIN.test(cell.text)) return !cell.broken;
  let known = recognised.get(cell);
  if (known === undefined) {
    known = parseCellAmount(cell, decimalEvidence(cell) ?? ".") !== undefined;
    recognised.set(cell, known);
  }
  return known;
}

/** Not an amount, but too like one to be passed over as a label: `35ok`, `1,2,3`, `12 ¢`, `#REF!`. */
export function isBrokenAmount(cell: Cell | undefined): boolean {
  if (!cell || isAmount(cell)) return false;
  const { text } = cell;
  const mostlyDigits =
    /^(?:\W{0,3}|\p{L}{1,2}\W{0,2}(?=\d{3}))\d/u.test(text) && text.replace(/\P{L}/gu, "").length <= 3;
  return (
    cell.broken !== undefined ||
    PLACEHOLDER.test(text) ||
    (mostlyDigits && !/%|^\D*0{3}/.test(text) && !parsePeriodLabel(cell))
  );
}

export function looksLikeAmount(cell: Cell | undefined): boolean {
  return isAmount(cell) || isBrokenAmount(cell);
}

function numberLiteral(cell: Cell): string {
  return cell.number === undefined
    ? (LITERAL.exec(PLAIN.test(cell.text) ? cell.text : inLineNotation(cell.text.slice(0, 101)))?.[0] ?? "")
    : "";
}

/** The decimal mark that a cell proves, if it can be parsed under only one. */
function decimalEvidence(cell: Cell): DecimalMark | undefined {
  const marks = marksFor(numberLiteral(cell));
  return marks.length === 1 ? marks[0] : undefined;
}

/** The decimal mark of the first cell that proves one. */
export function provenMark(cells: readonly (Cell | undefined)[]): DecimalMark | undefined {
  const telling = cells.find((cell) => cell && decimalEvidence(cell));
  return telling && decimalEvidence(telling);
}

export function isAmbiguousAmount(cell: Cell): boolean {
  return isAmbiguous(numberLiteral(cell));
}
