/** A workbook's visible sheets as cells, with each formula's value. */
import { SSF } from "@e965/xlsx";
import { EPOCH_1900, EPOCH_1904, isoFromDay } from "../../../finance/calendar.js";
import type { SavedCell, Spreadsheet } from "../../../formulas/spreadsheet.js";
import { tooManyFlows } from "../../../language/scan/scan.js";
import { currencyInFormat } from "../../../lexicon/currencies.js";
import type { Book } from "./area.js";
import { type Cell, MOST_ROWS, textCell } from "./grid.js";
import { labelOf } from "./labels.js";

export function visibleCells(spreadsheet: Spreadsheet): Book {
  const serialEpoch = spreadsheet.is1904 ? EPOCH_1904 : EPOCH_1900;
  const names = new Map(spreadsheet.names.map(({ name, formula }) => [name.toLowerCase(), formula]));
  const visible = spreadsheet.sheets.filter(({ isHidden }) => !isHidden);
  const sheets = visible.map(({ name, rows: saved }) => {
    const rows = saved.map((row) => row.map((cell) => cell && marked(cellOf(cell, serialEpoch), cell)));
    if (rows.slice(MOST_ROWS - 10).some((row) => row.some(Boolean))) throw tooManyFlows();
    return { name, rows, serialEpoch };
  });
  return { sheets, names, spreadsheet };
}

function marked(cell: Cell | undefined, { isComputed }: SavedCell): Cell | undefined {
  return cell && isComputed ? { ...cell, isComputed } : cell;
}

function cellOf({ value, error, formula, format }: SavedCell, serialEpoch: number): Cell | undefined {
  if (error !== undefined) return textCell(error);
  if (value === undefined)
    return formula === undefined ? undefined : { text: `=${formula}`, broken: "is a formula with no stored value" };
  if (typeof value !== "number") return textCell(String(value));

  const pattern = format ?? "";
  const codes = pattern.replace(/"[^"]*"|\[[^\]]*\]|\\./g, "");
  if (SSF.is_date(pattern) && value >= 0 && value < 2_958_466) {
    const date = isoFromDay(Math.floor(value + 1e-9) + serialEpoch);
    // Shown as "Jan-27" or "2027", it labels a period and not a day.
    return { text: /d/i.test(codes) || !/y/i.test(codes) ? date : date.slice(0, /m/i.test(codes) ? 7 : 4), date };
  }
  // A period's number may be formatted to show as "Month 3".
  const shown = {
    text: `${/^"([^"]+)" ?[0#]+$/.exec(pattern.replace(/\\(.)/g, '"$1"').replaceAll('""', ""))?.[1] ?? ""}${value}`,
  };
  if (shown.text !== String(value) && labelOf(shown)) return shown;
  if (codes.includes("%")) return { text: `${value * 100}%`, fraction: value };
  return { text: String(value), number: value, currency: currencyInFormat(pattern) };
}
