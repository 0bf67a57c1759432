import { Refusal } from "../request/refusal.js";
import type { Sheet } from "../sheets/read/cells/grid.js";
import { visibleCells } from "../sheets/read/cells/visible-cells.js";
import { bufferOf, workbookKind } from "../sheets/source.js";
import { readSpreadsheet } from "../sheets/spreadsheet-file.js";
import type { Figures } from "../store/market.js";
import { checkFigures, unusable } from "./plausible.js";
import { readTables } from "./tables.js";
import { readYields } from "./yields.js";

/** Reads a published file, whose kind is recognised from its content. Throws a Refusal if it has no usable figures. */
export function readFigures(bytes: Uint8Array, today: string): Figures {
  if (bytes.length === 0) throw unusable("it is empty");
  const buffer = bufferOf(bytes);
  const figures = workbookKind(buffer)
    ? readTables(openSheets(buffer))
    : { yields: readYields(new TextDecoder().decode(bytes)) };
  checkFigures(figures, today);
  return figures;
}

function openSheets(buffer: Buffer): readonly Sheet[] {
  try {
    return visibleCells(readSpreadsheet(buffer)).sheets;
  } catch (error) {
    throw error instanceof Refusal ? unusable("it is damaged, protected by a password, or too large to open") : error;
  }
}
