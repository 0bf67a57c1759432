/** A price file's sheets. */
import { Refusal } from "../../request/refusal.js";
import type { Sheet } from "../read/cells/grid.js";
import { openBook } from "../read/cells/open-book.js";
import type { TableSource } from "../source.js";

export function notPrices(file: string, why: string): Refusal {
  return new Refusal("not-prices", `I cannot read prices from ${file}: ${why}.`);
}

export async function openPriceSheets(source: TableSource, file: string): Promise<readonly Sheet[]> {
  try {
    return (await openBook(source)).sheets;
  } catch (error) {
    // The readers' own refusals speak of cash flows.
    if (!(error instanceof Refusal) || error.code === "file-too-large") throw error;
    throw notPrices(file, error.code === "not-a-table" ? "it is not a CSV file or a workbook" : "it has too many rows");
  }
}
