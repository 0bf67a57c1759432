/**
 * Groups cells into runs under one label. A row of figures by year is one run, but a row of a price list is several.
 */
import { type Address, type Axis, addressKey, stepped } from "../../formulas/address.js";
import { cellAt, type Spreadsheet } from "../../formulas/spreadsheet.js";
import {
  columnLabel,
  isCaseName,
  isPeriodName,
  isPeriodNumber,
  type Label,
  rowLabel,
  showsDate,
  showsPercent,
  textAt,
} from "./labels.js";

export interface Run {
  addresses: Address[];
  /** Undefined if no text stands near the run. */
  label: string | undefined;
  labelAt?: Address;
}

/** Rows to look up for a table's headings. */
const FURTHEST_HEADING = 60;

/** The cells that share a label and a kind of value. */
interface Group {
  label: Label | undefined;
  /** The label is on the left, so the cells run across a row. Otherwise they run down a column. */
  isAcross: boolean;
  addresses: Address[];
}

/** The runs are in the order of their first cells. */
export function findRuns(book: Spreadsheet, cells: readonly Address[]): Run[] {
  return groupByLabel(book, cells).flatMap((group) =>
    splitAtBreaks(book, group.addresses, group.isAcross ? "column" : "row").flatMap((addresses) =>
      splitByHeadings(book, group, addresses),
    ),
  );
}

function groupByLabel(book: Spreadsheet, cells: readonly Address[]): Group[] {
  const groups = new Map<string, Group>();
  for (const address of cells.toSorted((first, second) => addressKey(first) - addressKey(second))) {
    const beside = rowLabel(book, address);
    const above = !beside || isInColumn(book, address, beside) ? columnLabel(book, address) : undefined;
    const label = above ?? beside;
    const kind = showsPercent(cellAt(book, address)) ? "%" : typeof cellAt(book, address)?.value;
    const key = `${addressKey(label?.address ?? address)} ${label === beside} ${kind}`;
    const group = groups.get(key) ?? { label, isAcross: label === beside, addresses: [] };
    group.addresses.push(address);
    groups.set(key, group);
  }
  return [...groups.values()];
}

/** Under headings such as "Quantity" and "Price", each cell of a row is a run of its own. `addresses` are part of the group. */
function splitByHeadings(book: Spreadsheet, group: Group, addresses: Address[]): Run[] {
  const label = group.label && withItsSubject(book, group.label);
  const labelAt = group.label?.address;
  const headed = addresses.length > 1 ? addresses : group.addresses;
  const headings = group.isAcross && headed.length > 1 ? headingsOver(book, headed) : undefined;
  if (!headings) return [{ addresses, label, labelAt }];
  return addresses.map((address) => ({
    addresses: [address],
    label: `${label} (${headings[headed.indexOf(address)]})`,
    labelAt,
  }));
}

/** A run ends at text. A lone first cell is also cut off by a gap of two or more empty cells. */
function splitAtBreaks(book: Spreadsheet, addresses: readonly Address[], along: Axis): Address[][] {
  const runs: Address[][] = [];
  for (const [at, address] of addresses.entries()) {
    const before = addresses[at - 1] ?? address;
    const gap = Math.max(Math.min(address[along] - before[along] - 1, 50), 0);
    const between = Array.from({ length: gap }, (_, step) => cellAt(book, stepped(before, along, step + 1)));
    const followsLoneCell = runs.at(-1)?.length === 1 && gap > 1 && between.every((cell) => !cell);
    const followsText = between.some((cell) => typeof cell?.value === "string" && cell.value.length > 1);
    if (at === 0 || followsLoneCell || followsText) runs.push([]);
    runs[runs.length - 1].push(address);
  }
  return runs;
}

/** "Optimistic" alone says little, so it gets the nearest other label above it. */
function withItsSubject(book: Spreadsheet, { text, address }: Label): string {
  for (let up = 1; isCaseName(text) && up <= Math.min(8, address.row); up++) {
    const subject = rowLabel(book, { ...address, row: address.row - up, column: address.column + 1 })?.text;
    if (subject && !isCaseName(subject)) return `${subject} (${text})`;
  }
  return text;
}

/** Whether the cell takes its label from above: the text beside it names a period, or a timeline runs down between them. */
function isInColumn(book: Spreadsheet, address: Address, beside: Label): boolean {
  if (isPeriodName(beside.text)) return true;
  for (let column = address.column - 1; column > beside.address.column; column--) {
    const threeFrom = (first: number): Address[] =>
      [0, 1, 2].map((step) => ({ ...address, row: address.row + first + step, column }));
    if ([-1, 0, -2].some((first) => isTimeline(book, threeFrom(first)))) return true;
  }
  return false;
}

/** Whether the cells count periods: 1, 2, 3, or dates, or "Year 1", "Year 2". */
export function isTimeline(book: Spreadsheet, addresses: readonly Address[]): boolean {
  const cells = addresses.map((address) => cellAt(book, address));
  if (cells.every((cell) => typeof cell?.value === "number" && showsDate(cell))) return true;
  if (addresses.every((address) => isPeriodName(textAt(book, address) ?? ""))) return true;
  const values = cells.map((cell) => (typeof cell?.value === "number" ? cell.value : Number.NaN));
  const along = addresses.map(({ row, column }) => row + column);
  const counts = values.every((value, at) => value - values[0] === along[at] - along[0] || value - values[0] === at);
  return values.length > 1 && counts && Number.isInteger(2 * values[0]) && isPeriodNumber(values[0]);
}

/** The headings that tell a row's cells apart, such as "Quantity" and "Price". Undefined if the columns are periods. */
function headingsOver(book: Spreadsheet, addresses: readonly Address[]): string[] | undefined {
  const sample = addresses.slice(0, 12);
  for (let up = 1; up <= Math.min(FURTHEST_HEADING, addresses[0].row); up++) {
    const over = sample.map((address) => ({ ...address, row: address.row - up }));
    const texts = over.map((address) => textAt(book, address));
    const periods = texts.filter((text) => text !== undefined && isPeriodName(text));
    if (2 * periods.length >= sample.length) return undefined;
    if (texts.every((text) => text !== undefined))
      return addresses.length === sample.length && new Set(texts).size === texts.length ? texts : undefined;
    if (isTimeline(book, over)) return undefined;
  }
  return undefined;
}
