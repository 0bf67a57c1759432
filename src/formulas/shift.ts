/** A formula's text as it would read if the formula were copied to another cell. */
import { columnName, LAST_COLUMN, LAST_ROW } from "./address.js";

const [COLUMN, ROW] = ["\\$?[A-Z]{1,3}", "\\$?\\d{1,7}"];
/** Strings, quoted sheet names and table columns are matched only so that they are skipped. */
const SKIPPED = String.raw`"[^"]*"?|'[^']*'?|\[(?:'.|[^\]'])*\]?`;
const CELLS = `${COLUMN}${ROW}|${COLUMN}:${COLUMN}|${ROW}:${ROW}`;
/** The characters of a name. They keep the "Q1" in `SalesQ1`, `Q1!B2` or `Q1:Q4!B2` from being taken for a cell. */
const WORD = String.raw`\p{L}\p{N}_.\\?`;
const REFERENCE = new RegExp(
  `${SKIPPED}|(?<![${WORD}$])(${CELLS})(?![${WORD}(![]|:(?:${COLUMN}${ROW}|[A-Z]{1,3})!)`,
  "giu",
);

/**
 * Rows and columns with a "$" stay put. A reference that leaves the sheet wraps around, as it does in a defined name.
 */
export function shiftFormula(formula: string, down: number, across: number): string {
  return formula.replace(REFERENCE, (text, cells: string | undefined) => {
    if (cells === undefined) return text;
    const parts = cells.match(/\$?[A-Z]+|\$?\d+|:/gi) ?? [];
    const moved = parts.map((part) => shiftedPart(part, down, across));
    return moved.includes(undefined) ? text : moved.join("");
  });
}

/** Undefined for a row or column that no sheet has, which shows that a word such as `YEN1` is a name. */
function shiftedPart(part: string, down: number, across: number): string | undefined {
  if (part === ":" || part[0] === "$") return part;
  const wrapped = (place: number, last: number): number => (place + last + 1) % (last + 1);
  const row = Number(part) - 1;
  if (!Number.isNaN(row)) return row >= 0 && row <= LAST_ROW ? String(wrapped(row + down, LAST_ROW) + 1) : undefined;
  const column = [...part.toUpperCase()].reduce((total, letter) => total * 26 + letter.charCodeAt(0) - 64, 0) - 1;
  return column <= LAST_COLUMN ? columnName(wrapped(column + across, LAST_COLUMN)) : undefined;
}
