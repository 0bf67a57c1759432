/** Reports assumptions that were meant to move the outputs but do not, often because a pasted number cut their path. */
import { type Address, stepped } from "../../formulas/address.js";
import type { Calculation } from "../../formulas/calculation.js";
import type { FormulaCell } from "../../formulas/graph.js";
import { type Formula, singleCell, spreadsheetFormulaNodes } from "../../formulas/parse.js";
import { cellAt, placeName, type Spreadsheet } from "../../formulas/spreadsheet.js";
import type { BookInput, Finding, Output } from "../live-book.js";
import { addToList } from "../multimap.js";
import { withoutBrackets, wordsOfLabel } from "../naming.js";
import { rowLabel, sectionLabel, showsDate, textAt } from "../reading/labels.js";
import type { Readers } from "./readers.js";
import { labelFor, mention } from "./subject.js";
import { isCloseTo } from "./trace.js";
import type { UnusedInput } from "./unused.js";

/** These words in a figure's label, its section's heading or the remark beside it mark it as only for information. */
const MEMO =
  /memo|\binfo|reference|not used|unused|benchmark|compar|competit|last year|prior|previous|histor|actual\b|current (?:share|stock|price)|(?:share|stock) price|market (?:price|cap)|target|\b(?:up|down)side|\b(?:npv|irr|payback)\b/i;
/** With no sign of pasting, a figure counts as an assumption only if it is a rate or has such a label. */
const DRIVER =
  /price|cost|growth|\brate\b|\btax|inflation|capex|opex|volume|^units|units sold|margin|salvage|residual|working capital|invest|wacc|\brent\b|\bfees?\b|multiple|(?:receivable|payable|inventory) days/i;
const MOST_FOLLOWED = 60;

/** The findings with a likely cause come first. */
export function deadInputs(
  calculation: Calculation,
  outputs: readonly Output[],
  inputs: readonly BookInput[],
  unused: readonly UnusedInput[],
  readers: Readers,
): Finding[] {
  const { book } = calculation.graph;
  const search = { book, outputs, inputs, readers, constants: constantsIn(calculation) };
  const found = unused
    .filter(({ input }) => input.values[0] !== 0 && !isMemo(book, input, outputs))
    .flatMap(({ input, isAmongLive }) => {
      const later = dependents(input.addresses[0], readers);
      const isUnread = later.every(({ tree }) => singleCell(tree));
      const cause = isUnread ? causeIfUnread(search, input, isAmongLive) : causeIfRead(search, input, later);
      const isAssumption = isUnread && isAmongLive && (input.unit === "rate" || DRIVER.test(input.label));
      return cause || isAssumption ? { input, cause } : [];
    });
  return found
    .sort((first, second) => Number(!first.cause) - Number(!second.cause))
    .map(({ input: { addresses, label, cell }, cause = "No calculation uses it." }) => ({
      code: "dead-input",
      cell,
      text: `Changing ${mention(book, addresses, label)} moves no result. ${cause}`,
    }));
}

/** What the search for a dead input's cause looks through. */
interface Search {
  book: Spreadsheet;
  outputs: readonly Output[];
  inputs: readonly BookInput[];
  readers: Readers;
  constants: ReadonlyMap<number, Address[]>;
}

/** No formula computes with the input, so its figure may have been typed again in another cell or inside a formula. */
function causeIfUnread(search: Search, input: BookInput, isAmongLive: boolean): string | undefined {
  const { book, constants } = search;
  const { label } = input;
  const value = Number(input.values[0]);
  const isTypedAgain = (other: BookInput): boolean =>
    isCopy(other, value, label) ||
    repeats(other, value, label) ||
    growsBy(other, value) ||
    isProduct(book, other, value);
  const cause = typedInstead(search, input, isTypedAgain);
  if (cause || !isAmongLive) return cause;
  const formulas = [value, 1 + value].flatMap((each) => constants.get(each) ?? []);
  const formula = formulas.find((cell) => isInSameModel(search, input, cell));
  return formula && `The same number is typed into the formula in ${placeName(book, formula)}.`;
}

/** The input feeds the `later` formulas. If one of those is a dead end, its value may have been pasted into the model. */
function causeIfRead(search: Search, input: BookInput, later: readonly FormulaCell[]): string | undefined {
  if (later.length >= MOST_FOLLOWED) return undefined;
  const { book, readers } = search;
  const deadEnds = later.filter(({ area }) => readers(area).length === 0);
  return typedInstead(search, input, (other) =>
    deadEnds.some(({ area }) => isCopy(other, Number(cellAt(book, area)?.value), labelFor(book, area))),
  );
}

/** The sentence that names the first typed input to pass the test, if any does. */
function typedInstead(search: Search, dead: BookInput, test: (other: BookInput) => boolean): string | undefined {
  const copy = search.inputs.find(
    (other) => other.nature !== "formula" && isInSameModel(search, dead, other.addresses[0]) && test(other),
  );
  return copy && `The model seems to use what is typed in ${mention(search.book, copy.addresses, copy.label)} instead.`;
}

/** A sheet with an output is a model of its own, so the same figure on another sheet proves nothing about its inputs. */
function isInSameModel({ outputs }: Search, { addresses: [{ sheet }] }: BookInput, cell: Address): boolean {
  return cell.sheet === sheet || outputs.every(({ address }) => address.sheet !== sheet);
}

function isMemo(book: Spreadsheet, { addresses: [address], label }: BookInput, outputs: readonly Output[]): boolean {
  const heading = sectionLabel(book, rowLabel(book, address)?.address ?? address);
  const remark = textAt(book, stepped(address, "column", 1));
  // In a valuation, a bare "Price" is the market's, and is there to be compared with.
  const isMarketPrice = /^price$/i.test(label) && outputs.some(({ kind }) => kind === "perShare");
  return isMarketPrice || showsDate(cellAt(book, address)) || MEMO.test([label, heading, remark].join(" "));
}

function dependents(cell: Address, readers: Readers): FormulaCell[] {
  const found = new Set(readers(cell));
  for (const { area } of found) {
    if (found.size >= MOST_FOLLOWED) break;
    for (const reader of readers(area)) found.add(reader);
  }
  return [...found];
}

/** Whether the input has the same figure, and either a similar label or more matching digits than chance would give. */
function isCopy({ values, label }: BookInput, value: number, original: string): boolean {
  const isAlike = isNamedIn(label, original) || isNamedIn(original, label);
  const isEqual = value !== 0 && value !== 1 && isCloseTo(Number(values[0]), value, isAlike ? 0.005 : 1e-9);
  return isEqual && (isAlike || !isCloseTo(Number(value.toPrecision(3)), value, 1e-9));
}

/** Whether the input repeats one figure along a row: this value, or under the same name a figure within half of it. */
function repeats({ values, label }: BookInput, value: number, original: string): boolean {
  if (values.length < 3 || values.some((each) => each !== values[0])) return false;
  return isNamedIn(original, label) ? isCloseTo(Number(values[0]), value, 0.5) : values[0] === value && value !== 1;
}

/** Whether most of the label's words are in the other. */
function isNamedIn(label: string, other: string): boolean {
  const [words, others] = [label, other].map((each) => wordsOfLabel(withoutBrackets(each)));
  return 2 * words.filter((word) => others.includes(word)).length > words.length;
}

/** Whether the input grows at this rate over its last four periods. */
function growsBy({ values }: BookInput, rate: number): boolean {
  const growths = values.slice(1).map((each, at) => Number(each) / Number(values[at]) - 1);
  return growths.length > 1 && Math.abs(rate) < 0.5 && growths.slice(-4).every((each) => isCloseTo(each, rate, 0.01));
}

/** Whether the input is a nearby row or column times the value, as sales are units times a price. */
function isProduct(book: Spreadsheet, { addresses, values }: BookInput, value: number): boolean {
  if (addresses.length < 3 || new Set(values).size === 1 || value === 1 || !values.every(Boolean)) return false;
  const side = addresses[0].row === addresses[1].row ? "row" : "column";
  return [-4, -3, -2, -1, 1, 2, 3, 4].some((step) =>
    addresses.every((address, at) => {
      const other = cellAt(book, stepped(address, side, step))?.value;
      return isCloseTo(Number(other) * Math.abs(value), Math.abs(Number(values[at])));
    }),
  );
}

/** For each number that is typed inside a formula, the cells of those formulas. Everyday numbers are left out. */
function constantsIn({ formulas }: Calculation): Map<number, Address[]> {
  const found = new Map<number, Address[]>();
  for (const { tree, area } of formulas.filter(({ size }) => size > 2)) {
    for (const value of spreadsheetFormulaNodes(tree).flatMap(literalNumber)) addToList(found, value, area);
  }
  for (const common of [0, 0.5, 1, 2, 3, 4, 5, 6, 10, 12, 100, 360, 365, 1000, 1e6]) found.delete(common);
  return found;
}

/** The value of a literal such as `0.05` or `5%`, or nothing for any other node. */
function literalNumber(part: Formula): number[] {
  const isPercent = part.kind === "operation" && part.operator === "%";
  const typed = isPercent ? part.operands[0] : part;
  if (typed.kind !== "constant" || typeof typed.value !== "number") return [];
  return [typed.value / (isPercent ? 100 : 1)];
}
