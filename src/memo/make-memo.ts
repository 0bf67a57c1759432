/** A result as a paper for a board, in PDF. This is loaded only when one is asked for. */
import type { Result } from "../analysis/analyse.js";
import type { WorkbookResult } from "../workbook/analyse.js";
import { resultContent } from "./content/result.js";
import { workbookContent } from "./content/workbook.js";
import type { Cover } from "./memo.js";
import { printMemo } from "./paper/print.js";

/** Throws a Refusal for a result that has no memo. */
export async function resultMemo(result: Result, cover: Cover): Promise<Uint8Array> {
  return printMemo(resultContent(result, cover));
}

export async function workbookMemo(result: WorkbookResult, cover: Cover): Promise<Uint8Array> {
  return printMemo(workbookContent(result, cover));
}
