/** A table as it arrives, and the checks that need no spreadsheet library. */
import type { Spreadsheet } from "../formulas/spreadsheet.js";
import { LIMITS } from "../request/limits.js";
import { Refusal } from "../request/refusal.js";

/** A table as it arrived: a file, pasted text, the cells of Slack's table block, or a workbook that is already open. */
export type TableSource =
  { bytes: Uint8Array } | { text: string } | { rows: string[][] } | { spreadsheet: Spreadsheet };

export function isWorkbookFile(source: TableSource | undefined): boolean {
  return source !== undefined && "bytes" in source && workbookKind(bufferOf(source.bytes)) !== undefined;
}

export interface PriceFile {
  name?: string;
  table: TableSource;
}

export function checkFileSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes) throw new Refusal("file-too-large", "That file is past the limit of 10 MB.");
}

/** Reads a stream, and refuses as soon as it passes the size limit. */
export async function readWithinLimit(stream: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    checkFileSize(size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Wraps bytes as a Buffer without copying them. A Buffer that is sent to a worker arrives as a plain Uint8Array. */
export function bufferOf({ buffer, byteOffset, length }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, length);
}

/** Tells a workbook by its first bytes: XLSX and ODS are zipped, and XLS is binary. Anything else gives undefined. */
export function workbookKind(bytes: Buffer): "zipped" | "binary" | undefined {
  const signature = bytes.toString("hex", 0, 4);
  if (signature === "504b0304") return "zipped";
  return signature === "d0cf11e0" ? "binary" : undefined;
}

/** Whether a file's name ends as that of a table, a text file or a workbook does. */
export function hasTableExtension(name: string): boolean {
  return /\.(?:csv|tsv|txt|xls[xm]?|ods)$/i.test(name);
}
