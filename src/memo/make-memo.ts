/**
 * A result as a PDF memo for a board. The PDF libraries are slow to load, so import this only when a memo is asked for.
 */

import type { Result } from "../analysis/analyse.js";
import type { WorkbookResult } from "../workbook/analyse.js";
import { resultMemoContent } from "./content/result.js";
import { workbookMemoContent } from "./content/workbook.js";
import type { Cover } from "./memo.js";
import { printMemo } from "./paper/print.js";

/** Throws a Refusal for a result that has no memo. */
export async function resultMemo(result: Result, cover: Cover): Promise<Uint8Array> {
  return printMemo(resultMemoContent(result, cover));
}

export async function workbookMemo(result: WorkbookResult, cover: Cover): Promise<Uint8Array> {
  return printMemo(workbookMemoContent(result, cover));
}
