/** A workbook's sheets as cells, with each formula's stored value. */
import { type CellObject, read, SSF, type WorkBook } from "@e965/xlsx";
import { unzipSync, zipSync } from "fflate";
import { EPOCH_1900, EPOCH_1904, isoFromDay } from "../../../finance/calendar.js";
import { tooManyFlows } from "../../../language/scan/index.js";
import { CURRENCY_MARK, currencyOf } from "../../../lexicon/currencies.js";
import { LIMITS } from "../../../request/limits.js";
import { Refusal } from "../../../request/refusal.js";
import { bufferOf, workbookKind } from "../../source.js";
import type { Book } from "./area.js";
import { type Cell, MOST_ROWS, notATable, textCell } from "./grid.js";
import { labelOf } from "./labels.js";

export function openWorkbook(bytes: Buffer): Book {
  let book: WorkBook;
  // The library logs the number formats of an ODS file, which are the user's. Reading is synchronous, so nothing else is silenced.
  const { error: log } = console;
  console.error = (): void => undefined;
  try {
    const options = {
      dense: true,
      cellNF: true,
      cellText: false,
      cellHTML: false,
      sheetStubs: true,
      sheetRows: MOST_ROWS,
    };
    book = read(workbookKind(bytes) === "zipped" ? unpack(bytes) : bytes, options);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw notATable("it is damaged, protected by a password, or not a workbook");
  } finally {
    console.error = log;
  }
  const serialEpoch = book.Workbook?.WBProps?.date1904 ? EPOCH_1904 : EPOCH_1900;
  const visible = book.SheetNames.filter((_, index) => !book.Workbook?.Sheets?.[index]?.Hidden);
  const names = new Map((book.Workbook?.Names ?? []).map(({ Name, Ref }) => [Name.toLowerCase(), String(Ref)]));
  const sheets = visible.map((name) => {
    const data: CellObject[][] = book.Sheets[name]?.["!data"] ?? [];
    const rows = data.map((row) => row?.map((cell) => cell && withFormula(cellOf(cell, serialEpoch), cell.f)) ?? []);
    if (rows.slice(MOST_ROWS - 10).some((row) => row.some(Boolean))) throw tooManyFlows();
    return { name, rows, serialEpoch };
  });
  return { sheets, names };
}

function withFormula(cell: Cell | undefined, formula: string | undefined): Cell | undefined {
  return cell && formula && /NPV\(|IRR\(/i.test(formula) ? { ...cell, formula } : cell;
}

/** The archive again, uncompressed. No entry is unpacked beyond its stated size, so the limit holds whatever is inside. */
function unpack(bytes: Buffer): Uint8Array {
  let unpacked = 0;
  unzipSync(bytes, {
    filter: ({ originalSize }) => {
      unpacked += originalSize;
      return false;
    },
  });
  if (unpacked > LIMITS.unpackedBytes)
    throw new Refusal("file-too-large", "That workbook is past the limit of 100 MB unpacked.");
  const entries = unzipSync(bytes, { filter: ({ name }) => !name.includes("/media/") });
  // A formula saved without a value has an empty one, which would otherwise read as zero.
  for (const [name, entry] of Object.entries(entries)) {
    const xml = bufferOf(entry);
    if (name.includes("worksheets/") && xml.includes("<v></v>"))
      entries[name] = Buffer.from(xml.toString().replaceAll("<v></v>", ""));
  }
  return zipSync(entries, { level: 0 });
}

const ERRORS: Readonly<Record<number, string>> = {
  0: "#NULL!",
  7: "#DIV/0!",
  15: "#VALUE!",
  23: "#REF!",
  29: "#NAME?",
  36: "#NUM!",
  42: "#N/A",
};

function cellOf({ t: type, v: value, f: formula, z: format }: CellObject, serialEpoch: number): Cell | undefined {
  if (type === "e" && value !== undefined) return textCell(ERRORS[Number(value)] ?? "#ERROR!");
  if (type === "z" || value === undefined) {
    return formula === undefined ? undefined : { text: `=${formula}`, broken: "is a formula with no stored value" };
  }
  if (typeof value !== "number") return textCell(value instanceof Date ? value.toISOString() : String(value));
  if (!Number.isFinite(value)) return textCell("#NUM!");

  const pattern = String(format ?? "");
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
  const currency = currencyOf(
    /\[\$([^\]-]+)/.exec(pattern)?.[1] ?? CURRENCY_MARK.exec(pattern.replace(/\[[^\]]*\]/g, ""))?.[0] ?? "",
  );
  return { text: String(value), number: value, currency };
}
