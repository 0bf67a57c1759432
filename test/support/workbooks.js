import { utils, write } from "@e965/xlsx";

/** Rows by sheet name. `edit` may change the book before it is saved. */
export function workbook(sheets, { edit, ...options } = {}) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  edit?.(book);
  return write(book, { type: "buffer", bookType: "xlsx", ...options });
}

/** A cell with a formula and its stored value. */
export const formula = (text, stored) => ({ t: "n", f: text, v: stored });
