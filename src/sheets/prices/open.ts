/** A price file's sheets. */
import { Refusal } from "../../request/refusal.js";
import { sheetOfText } from "../read/cells/delimited.js";
import { EPOCH_1900, type Sheet, textCell } from "../read/cells/grid.js";
import { checkFileSize, type TableSource } from "../source.js";

export function notPrices(file: string, why: string): Refusal {
  return new Refusal("not-prices", `I cannot read prices from ${file}: ${why}.`);
}

export async function sheetsOf(source: TableSource, file: string): Promise<readonly Sheet[]> {
  if ("rows" in source) return [{ rows: source.rows.map((row) => row.map(textCell)), serialEpoch: EPOCH_1900 }];
  if ("text" in source) return [sheetOfText(source.text)];
  checkFileSize(source.bytes.length);
  const bytes = Buffer.from(source.bytes.buffer, source.bytes.byteOffset, source.bytes.length);
  const signature = bytes.subarray(0, 4).toString("hex");
  const zipped = signature === "504b0304";
  try {
    if (zipped || signature === "d0cf11e0")
      return (await import("../read/cells/workbook.js")).openWorkbook(bytes, zipped).sheets;
    return [sheetOfText((await import("../read/cells/decode.js")).decodeText(bytes))];
  } catch (error) {
    // The readers' own refusals speak of cash flows.
    if (!(error instanceof Refusal) || error.code === "file-too-large") throw error;
    throw notPrices(file, error.code === "not-a-table" ? "it is not a CSV file or a workbook" : "it has too many rows");
  }
}
