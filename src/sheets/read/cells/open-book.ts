/** A file, pasted text or Slack's cells, as sheets. */

import { EPOCH_1900 } from "../../../finance/calendar.js";
import { bufferOf, checkFileSize, type TableSource, workbookKind } from "../../source.js";
import type { Book } from "./area.js";
import { parseDelimited } from "./delimited.js";
import { type Sheet, textCell } from "./grid.js";

/** The decoders are large, and are loaded only for the kind of file that needs them. */
export async function openBook(source: TableSource): Promise<Book> {
  const only = (sheet: Sheet): Book => ({ sheets: [sheet], names: new Map() });
  if ("rows" in source) return only({ rows: source.rows.map((row) => row.map(textCell)), serialEpoch: EPOCH_1900 });
  if ("text" in source) return only(parseDelimited(source.text));
  if ("spreadsheet" in source) return (await import("./visible-cells.js")).visibleCells(source.spreadsheet);
  checkFileSize(source.bytes.length);
  const bytes = bufferOf(source.bytes);
  if (workbookKind(bytes)) {
    const { readSpreadsheet } = await import("../../spreadsheet-file.js");
    return (await import("./visible-cells.js")).visibleCells(readSpreadsheet(bytes));
  }
  return only(parseDelimited((await import("./decode.js")).decodeText(bytes)));
}
