import { Refusal } from "../request/refusal.js";
import { openWorkbook } from "../sheets/read/cells/workbook.js";
import type { Figures } from "../store/market.js";
import { checkFigures, unusable } from "./plausible.js";
import { readTables } from "./tables.js";
import { readYields } from "./yields.js";

const ZIP = "504b0304";
const OLD_WORKBOOK = "d0cf11e0";

/** The figures in a published file of any kind, known by its content. Throws a Refusal that says why there are none. */
export function readFigures(bytes: Uint8Array, today: string): Figures {
  if (bytes.length === 0) throw unusable("it is empty");
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const signature = buffer.toString("hex", 0, 4);
  const figures = [ZIP, OLD_WORKBOOK].includes(signature)
    ? readTables(sheetsOf(buffer, signature === ZIP))
    : { yields: readYields(new TextDecoder().decode(bytes)) };
  checkFigures(figures, today);
  return figures;
}

function sheetsOf(buffer: Buffer, zipped: boolean): ReturnType<typeof openWorkbook>["sheets"] {
  try {
    return openWorkbook(buffer, zipped).sheets;
  } catch (error) {
    throw error instanceof Refusal ? unusable("it is damaged, protected by a password, or too large to open") : error;
  }
}
