/**
 * Finds and labels a workbook's inputs: the typed figures that its outputs depend on, and the results along the way.
 */

import {
  type Address,
  addressesIn,
  addressKey,
  areaAround,
  cellCount,
  cellName,
  isSameCell,
  topLeft,
} from "../../formulas/address.js";
import type { Calculation } from "../../formulas/calculation.js";
import type { FormulaCell } from "../../formulas/graph.js";
import { singleCell } from "../../formulas/parse.js";
import { cellAt, placeName, type SavedCell, type Spreadsheet } from "../../formulas/spreadsheet.js";
import type { BookInput, Typed } from "../live-book.js";
import { addToList } from "../multimap.js";
import { definedArea } from "../naming.js";
import { currencyShown, isPeriodNumber, looksLikeMoney, sectionLabel, showsDate, showsPercent } from "./labels.js";
import { findRuns, isTimeline, type Run } from "./runs.js";
import { type CellUsage, findCellUsage, linkedCell } from "./usage.js";

const RATE_WORDS =
  /rate|growth|inflation|margin|wacc|yield|premium|tax|%|cost of (?:capital|equity|debt)|tasa|taux|zins|率/i;
const DISCOUNT_RATE =
  /discount(?:ing)? rate|wacc|hurdle|cost of capital|required (?:rate of )?return|\bmarr\b|descuento|desconto|actualisation|kalkulationszins|[折贴]现率|дисконт/i;
const COUNT_WORDS =
  /^(?:(?:no\.?|number|#) of )?(?:years?|months?|periods?|quarters?|n|t)$|life|\bterm\b|tenor|tenure|horizon|duration|maturity|\bperiod\b|\((?:in )?(?:years|yrs|months)\)|(?<!per |a |\/)\byears?$|^years? (?:of|to)\b|switch|flag|scenario|toggle/i;
/** Months in a year, hours in a year, and the like. */
const CONVERSIONS = [4, 12, 24, 52, 100, 360, 365, 365.25, 1000, 8760, 1e6];
const CONVERSION_WORDS =
  /(?:months|quarters|weeks|days|hours|periods|payments) ?(?:per|in|a|\/)|conver|thousand|million|scal|divis/i;

/** The typed inputs come first, and then the intermediate formulas. The `outputs` themselves are left out. */
export function findInputs(calculation: Calculation, outputs: readonly Address[]): BookInput[] {
  const { graph, cells } = calculation;
  const { book } = graph;
  const usage = findCellUsage(calculation);
  const formulas = calculation.formulas.filter(({ isArray }) => !isArray);
  const intermediate = formulas.filter(
    ({ area, mentioned }) =>
      mentioned.length > 0 &&
      typeof cells.get(area) === "number" &&
      !outputs.some((output) => isSameCell(output, area)) &&
      !book.sheets[area.sheet].isHidden,
  );
  const typedRuns = findRuns(book, typedCells(calculation, formulas)).flatMap((run) =>
    withOutlayApart(calculation, run),
  );
  const formulaRuns = findRuns(
    book,
    intermediate.map(({ area }) => topLeft(area)),
  );
  const isLink = ({ addresses }: Run): boolean =>
    addresses.every((address) => singleCell(graph.formulaAt(address)?.tree));
  const labelledRuns = formulaRuns.filter((run) => run.label !== undefined && !isLink(run));
  const inputs = [
    ...withDistinctLabels(book, typedRuns).map((run) => inputFromRun(calculation, usage, run)),
    ...withDistinctLabels(book, labelledRuns).map(
      (run): BookInput => ({ ...inputFromRun(calculation, usage, run), nature: "formula" }),
    ),
  ];
  addAliases(calculation, inputs, formulaRuns.filter(isLink));
  return inputs;
}

/**
 * Typed numbers, and formulas such as `=12*450` that read no cell. Text counts only if a formula reads that cell by
 * itself, as it would the name of a scenario.
 */
function typedCells({ cells, typed }: Calculation, formulas: readonly FormulaCell[]): Address[] {
  const precedents = formulas.flatMap((formula) => formula.precedents);
  const readAlone = new Set(precedents.filter((area) => cellCount(area) === 1).map(addressKey));
  const isNumber = (address: Address): boolean => typeof cells.get(address) === "number";
  const isReadAlone = (address: Address): boolean =>
    readAlone.has(addressKey(address)) && !(cells.get(address) instanceof Error);
  const constant = formulas.filter(({ area, mentioned }) => mentioned.length === 0 && isNumber(area));
  return [
    ...typed.filter((address) => isNumber(address) || isReadAlone(address)),
    ...constant.map(({ area }) => topLeft(area)),
  ];
}

/** Splits a row of typed cash flows into two inputs: the outlay, and the returns. */
function withOutlayApart({ cells }: Calculation, run: Run): Run[] {
  const [first, ...later] = run.addresses.map((address) => Number(cells.get(address)));
  const isFlows = later.length > 1 && first < 0 && later.every((value) => value >= 0) && later.some(Boolean);
  if (!isFlows || run.label === undefined || RATE_WORDS.test(run.label.replace(/after.tax/i, ""))) return [run];
  return [
    { ...run, addresses: run.addresses.slice(0, 1), label: `Outlay (${run.label})` },
    { ...run, addresses: run.addresses.slice(1) },
  ];
}

/** Adds the section's or the sheet's name to a label that several runs share, if that tells them apart. */
function withDistinctLabels(book: Spreadsheet, runs: readonly Run[]): Run[] {
  const byLabel = new Map<string | undefined, Run[]>();
  for (const run of runs) addToList(byLabel, run.label, run);
  const sections = new Map<Run, string | undefined>();
  for (const [label, alike] of byLabel) {
    if (alike.length === 1 || !label) continue;
    const ofSheets = alike.map(({ addresses }) => book.sheets[addresses[0].sheet].name);
    const ofSections = alike.map(({ labelAt }) => labelAt && sectionLabel(book, labelAt));
    const found = new Set(ofSections).size > new Set(ofSheets).size ? ofSections : ofSheets;
    if (new Set(found).size > 1) for (const [at, run] of alike.entries()) sections.set(run, found[at]);
  }
  return runs.map((run) => (sections.get(run) ? { ...run, label: `${run.label} (${sections.get(run)})` } : run));
}

function inputFromRun({ graph: { book }, cells }: Calculation, usage: CellUsage, run: Run): BookInput {
  const { addresses, label = `Cell ${cellName(addresses[0])}` } = run;
  const values = addresses.map((address) => (cells.get(address) ?? 0) as Typed);
  const sizes = values.map((value) => Math.abs(Number(value)));
  const first = cellAt(book, addresses[0]);
  const isAmong = (keys: ReadonlySet<number>): boolean => addresses.some((address) => keys.has(addressKey(address)));
  const isUsedAsRate = isAmong(usage.discountRates);
  const rate = rateForm(first, label, sizes, isUsedAsRate);
  const countsOrSelects = (): boolean =>
    (addresses.length > 2 && isTimeline(book, addresses)) ||
    (values.every(Number.isInteger) && (isAmong(usage.selectors) || isCount(label, sizes)));
  const isSetting = typeof values[0] !== "number" || showsDate(first) || (!rate && countsOrSelects());
  // A year or a date is in the thousands too, so the size of a setting says nothing.
  const unitIfNoRate = looksLikeMoney(first, isSetting ? [] : sizes) ? "amount" : "number";
  return {
    addresses,
    cell: placeName(book, areaAround(addresses)),
    label,
    aliases: [],
    values,
    unit: rate ? "rate" : unitIfNoRate,
    isInPercent: rate === "percent" || undefined,
    nature: isSetting ? "setting" : "amount",
    isDiscountRate: (rate && (isUsedAsRate || DISCOUNT_RATE.test(label))) || undefined,
  };
}

/** How the cells hold a rate: 8% is 0.08 as a "fraction", and 8 in "percent". Undefined if they hold no rate. */
function rateForm(
  first: SavedCell | undefined,
  label: string,
  sizes: readonly number[],
  isUsedAsRate: boolean,
): "fraction" | "percent" | undefined {
  if (showsPercent(first)) return "fraction";
  if (currencyShown(first)) return undefined;
  const areFractions = sizes.every((size) => size < 1) && sizes.some(Boolean);
  if (areFractions && (isUsedAsRate || RATE_WORDS.test(label))) return "fraction";
  // "Growth (%)" gives a unit, but "Sales at 80%" does not.
  const isLabelledPercent = /%|percent/i.test(label) && !/\d ?%/.test(label);
  return isLabelledPercent && sizes.every((size) => size <= 100) ? "percent" : undefined;
}

/** Whether these whole numbers are flags, a conversion factor, a life or a year, none of which should be varied. */
function isCount(label: string, sizes: readonly number[]): boolean {
  if (sizes.every((size) => size <= 1) && sizes.includes(1)) return true;
  if (CONVERSION_WORDS.test(label) && sizes.every((size) => CONVERSIONS.includes(size))) return true;
  return COUNT_WORDS.test(label) && sizes.every(isPeriodNumber);
}

/** Gives each input its defined names, and the labels of the `links`, which are runs that only repeat other cells. */
function addAliases({ graph }: Calculation, inputs: readonly BookInput[], links: readonly Run[]): void {
  const holders = new Map(inputs.flatMap((input) => input.addresses.map((address) => [addressKey(address), input])));
  const add = (alias: string | undefined, cells: readonly Address[]): void => {
    const origins = new Set(cells.map((cell) => addressKey(linkedCell(graph, cell))));
    const [input, another] = new Set([...origins].map((key) => holders.get(key)));
    const isWhole = input && !another && origins.size === input.addresses.length;
    if (alias && isWhole && alias !== input.label && !input.aliases.includes(alias)) input.aliases.push(alias);
  };
  for (const { label, addresses } of links) add(label, addresses);
  for (const defined of graph.book.names) {
    const area = definedArea(graph, defined);
    if (area && cellCount(area) <= 2000) add(defined.name, addressesIn(area));
  }
}
