/** The workbook's own NPV and IRR formulas: which cells each is of, and what it came to. None is run. */
import { type Area, areaAt, type Book, type Run, runOf } from "../cells/area.js";
import type { Cell, Sheet } from "../cells/grid.js";
import { columnLetters } from "../cells/grid.js";

export interface OwnResult {
  name: "NPV" | "XNPV" | "IRR" | "XIRR" | "MIRR";
  sheet: Sheet;
  address: string;
  values: Run;
  dates?: Run;
  /** For one of its periods. */
  rate?: number;
  stored?: number;
  /** The cell that is added to it, which is usually the outlay. */
  added?: { area: Area; value: number };
  /** Nothing else is done to it, so its value can be compared. */
  isPlain: boolean;
  /** Where it divides its rate, or raises its result, to a year's. */
  perYear?: number;
}

const CALL = /(?<![\w.])(?:_xlfn\.)?(XNPV|NPV|XIRR|MIRR|IRR)\(/i;
/** A sensitivity table repeats one formula thousands of times. */
const MOST_PER_SHEET = 300;

export function ownResults(book: Book): OwnResult[] {
  return book.sheets.flatMap((sheet) => {
    const found: OwnResult[] = [];
    sheet.rows.forEach((cells, row) => {
      cells.forEach((cell, column) => {
        const result = cell?.formula && found.length < MOST_PER_SHEET && resultOf(book, sheet, cell);
        if (result) found.push({ ...result, sheet, address: columnLetters(column) + (row + 1) });
      });
    });
    return found;
  });
}

function resultOf(book: Book, sheet: Sheet, cell: Cell): Omit<OwnResult, "sheet" | "address"> | undefined {
  const formula = (cell.formula ?? "").replace(/^\+?IFERROR\((.*),[^,]*\)$/i, "$1");
  const call = CALL.exec(formula);
  if (!call) return undefined;
  const name = call[1].toUpperCase() as OwnResult["name"];
  const { given, end } = argumentsFrom(formula, call.index + call[0].length);
  const isValue = name.endsWith("NPV");
  const areas = given.slice(Number(isValue)).map((text) => areaAt(book, text, sheet));
  const spanned = name === "NPV" ? joined(areas) : areas[0];
  const values = spanned && runOf(spanned);
  if (!values) return undefined;

  const numberAt = (text: string): number | undefined => {
    const area = areaAt(book, text, sheet);
    const held = area?.sheet.rows[area.top]?.[area.left];
    const value = area ? (held?.number ?? held?.fraction) : Number.parseFloat(text) / (text.endsWith("%") ? 100 : 1);
    return Number.isFinite(value) && (area || /^[\d.]+%?$/.test(text)) ? value : undefined;
  };
  const [, rateText, divisor] = /^(.*?)(?:\/(2|4|12))?$/.exec(given[0]) ?? [];
  const rate = isValue ? numberAt(rateText) : undefined;
  const rest = `${formula.slice(0, call.index).replace(/\+ ?$/, "")}${formula.slice(end)}`.replace(/^\+/, "").trim();
  const area = isValue ? areaAt(book, rest.replace(/^-/, ""), sheet) : undefined;
  const value = area && numberAt(rest.replace(/^-/, ""));
  const perYear = divisor ?? (isValue ? undefined : /[*^] ?\(?(2|4|12)\b/.exec(rest)?.[1]);
  return {
    name,
    values,
    dates: name.startsWith("X") && areas[1] ? runOf(areas[1]) : undefined,
    rate: rate === undefined ? undefined : rate / Number(divisor ?? 1),
    stored: cell.number ?? cell.fraction,
    added: area && value !== undefined ? { area, value: rest.startsWith("-") ? -value : value } : undefined,
    isPlain: rest === "" || value !== undefined,
    perYear: perYear === undefined || name.startsWith("X") ? undefined : Number(perYear),
  };
}

/** `end` is just past the closing bracket. */
function argumentsFrom(formula: string, start: number): { given: string[]; end: number } {
  const given = [""];
  let [depth, isQuoted, at] = [1, false, start];
  for (; at < formula.length && depth > 0; at++) {
    const character = formula[at];
    if (character === "'") isQuoted = !isQuoted;
    if (!isQuoted) depth += character === "(" ? 1 : character === ")" ? -1 : 0;
    if (depth === 1 && !isQuoted && /[,;]/.test(character)) given.push("");
    else if (depth > 0) given[given.length - 1] += character;
  }
  return { given: given.map((text) => text.trim()), end: at };
}

/** `NPV(r, B2, B3, B4)` lists its cells one by one. */
function joined(areas: readonly (Area | undefined)[]): Area | undefined {
  const [first, last] = [areas[0], areas.at(-1)];
  const follows = (area: Area | undefined, before: Area | undefined): boolean =>
    area !== undefined && area.sheet === before?.sheet && area.top + area.left === before.bottom + before.right + 1;
  const isOneRun = first && last && areas.slice(1).every((area, at) => follows(area, areas[at]));
  return isOneRun ? { ...first, bottom: last.bottom, right: last.right } : undefined;
}
