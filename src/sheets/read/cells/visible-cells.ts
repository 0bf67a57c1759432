/** A workbook's visible sheets as cells, with each formula's value. */

import { SSF } from "@e965/xlsx";
import { EPOCH_1900, EPOCH_1904, isoFromDay, LAST_SERIAL } from "../../../finance/calendar.js";
import type { SavedCell, Spreadsheet } from "../../../formulas/spreadsheet.js";
import { formatCodes } from "../../../formulas/spreadsheet.js";
import { tooManyFlows } from "../../../language/scan/scan.js";
import { currencyInFormat } from "../../../lexicon/currencies.js";
import type { Book } from "./area.js";
import { type Cell, MOST_ROWS, textCell } from "./grid.js";
import { parsePeriodLabel } from "./labels.js";

export function visibleCells(spreadsheet: Spreadsheet): Book {
  const serialEpoch = spreadsheet.is1904 ? EPOCH_1904 : EPOCH_1900;
  const names = new Map(spreadsheet.names.map(({ name, formula }) => [name.toLowerCase(), formula]));
  const visible = spreadsheet.sheets.filter(({ isHidden }) => !isHidden);
  const sheets = visible.map(({ name, rows: saved }) => {
    const rows = saved.map((row) => row.map((cell) => cell && shownCell(cell, serialEpoch)));
    if (rows.slice(MOST_ROWS - 10).some((row) => row.some(Boolean))) throw tooManyFlows();
    return { name, rows, serialEpoch };
  });
  return { sheets, names, spreadsheet };
}

function shownCell(saved: SavedCell, serialEpoch: number): Cell | undefined {
  const cell = valueCell(saved, serialEpoch);
  return cell && saved.isComputed ? { ...cell, isComputed: true } : cell;
}

function valueCell({ value, error, formula, format = "" }: SavedCell, serialEpoch: number): Cell | undefined {
  if (error !== undefined) return textCell(error);
  if (typeof value === "number") return numberCell(value, format, serialEpoch);
  if (value !== undefined) return textCell(String(value));
  return formula === undefined ? undefined : { text: `=${formula}`, broken: "is a formula with no stored value" };
}

/** The number format tells a date, a period's label and a percentage from an amount. */
function numberCell(value: number, format: string, serialEpoch: number): Cell {
  if (SSF.is_date(format) && value >= 0 && value < LAST_SERIAL + 1)
    return dateCell(isoFromDay(Math.floor(value + 1e-9) + serialEpoch), formatCodes(format));
  // A period's number may be formatted to show as "Month 3".
  const prefix = /^"([^"]+)" ?[0#]+$/.exec(format.replace(/\\(.)/g, '"$1"').replaceAll('""', ""))?.[1];
  if (prefix && parsePeriodLabel({ text: prefix + value })) return { text: prefix + value };
  if (formatCodes(format).includes("%")) return { text: `${value * 100}%`, fraction: value };
  return { text: String(value), number: value, currency: currencyInFormat(format) };
}

/** A date that is shown as "Jan-27" or "2027" labels a period and not a day. */
function dateCell(date: string, codes: string): Cell {
  if (/d/i.test(codes) || !/y/i.test(codes)) return { text: date, date };
  return { text: date.slice(0, /m/i.test(codes) ? 7 : 4), date };
}
