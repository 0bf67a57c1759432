/** The cover of a `--pdf` memo: who asked, when, and about which file. */
import { userInfo } from "node:os";
import type { Cover } from "../memo/memo.js";
import { attempt, Refusal } from "../request/refusal.js";
import { bufferOf, isWorkbookFile, type PriceFile, type TableSource } from "../sheets/source.js";

export async function coverFor(file: PriceFile | undefined): Promise<Cover> {
  const now = new Date();
  return {
    askedBy: userName(),
    date: new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10),
    fileName: file?.name,
    warnings: await auditFindings(file?.table),
  };
}

/** A container may run as a user who has no name. */
function userName(): string | undefined {
  try {
    return userInfo().username;
  } catch {
    return undefined;
  }
}

/** Cash flows from a workbook inherit its mistakes, so the memo lists what its audit finds. */
async function auditFindings(table: TableSource | undefined): Promise<string[]> {
  if (!table || !("bytes" in table) || !isWorkbookFile(table)) return [];
  const { readSpreadsheet } = await import("../sheets/spreadsheet-file.js");
  const { bringToLife } = await import("../workbook/reading/bring-to-life.js");
  const live = attempt(() => bringToLife(readSpreadsheet(bufferOf(table.bytes))));
  if (!(live instanceof Refusal)) return live.findings.map(({ text }) => text);
  return live.code === "not-live" ? [`${live.message} So its formulas have not been audited.`] : [];
}
