/** Finds the typed figures in a workbook's lists of assumptions that no output depends on. */
import { type Address, type Axis, addressKey, crossAxis, stepped } from "../../formulas/address.js";
import type { Calculation } from "../../formulas/calculation.js";
import { cellAt, placeName, type Spreadsheet } from "../../formulas/spreadsheet.js";
import type { BookInput } from "../live-book.js";
import { columnLabel, isPeriodName, looksLikeMoney, rowLabel, showsPercent } from "../reading/labels.js";

export interface UnusedInput {
  input: BookInput;
  /** At least half of the listed figures near it reach an output. */
  isAmongLive: boolean;
}

const MOST_UNUSED = 200;
/** The steps along a list at which a cell's neighbours are looked for, the nearest first. */
const NEARBY = [-1, 1, -2, 2, -3, 3, -4, 4];

/** Looks around each typed input that stands in a list, for figures in the same list that nothing reads. */
export function findUnused(calculation: Calculation, inputs: readonly BookInput[]): UnusedInput[] {
  const { book } = calculation.graph;
  const live = new Set(calculation.typed.map(addressKey));
  const isLive = (cell: Address): boolean => live.has(addressKey(cell));
  const found = new Map<number, UnusedInput>();
  const singles = inputs.flatMap(({ addresses }) => (addresses.length <= 2 ? addresses.filter(isLive) : []));
  for (const single of singles) {
    if (found.size >= MOST_UNUSED) break;
    // A list runs down with its labels on the left, or else across with its labels above.
    const along = rowLabel(book, single) ? "row" : "column";
    if (!isListed(book, single, along)) continue;
    for (const cell of listedNear(book, single, along)) {
      if (isLive(cell) || found.has(addressKey(cell))) continue;
      const neighbours = listedNear(book, cell, along);
      const isAmongLive = 2 * neighbours.filter(isLive).length >= neighbours.length;
      found.set(addressKey(cell), { input: unusedInputAt(book, cell, along), isAmongLive });
    }
  }
  return [...found.values()];
}

function labelInList(book: Spreadsheet, cell: Address, along: Axis): string | undefined {
  return (along === "row" ? rowLabel(book, cell) : columnLabel(book, cell, 1))?.text;
}

/** Whether the cell is an entry of a list: a typed number with a label, and with no number on either side of it. */
function isListed(book: Spreadsheet, cell: Address, along: Axis): boolean {
  const isNumber = (address: Address): boolean => typeof cellAt(book, address)?.value === "number";
  if (!isNumber(cell) || cellAt(book, cell)?.formula !== undefined) return false;
  if ([-1, 1].some((step) => isNumber(stepped(cell, crossAxis(along), step)))) return false;
  const label = labelInList(book, cell, along);
  return label !== undefined && !isPeriodName(label);
}

function listedNear(book: Spreadsheet, cell: Address, along: Axis): Address[] {
  return NEARBY.map((step) => stepped(cell, along, step)).filter((each) => isListed(book, each, along));
}

function unusedInputAt(book: Spreadsheet, cell: Address, along: Axis): BookInput {
  const saved = cellAt(book, cell);
  const value = Number(saved?.value);
  const unitIfNoRate = looksLikeMoney(saved, [Math.abs(value)]) ? "amount" : "number";
  return {
    addresses: [cell],
    cell: placeName(book, cell),
    label: labelInList(book, cell, along) ?? "",
    aliases: [],
    values: [value],
    unit: showsPercent(saved) ? "rate" : unitIfNoRate,
    nature: "unused",
  };
}
