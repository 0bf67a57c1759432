/** Finds a terminal value that reaches the output undiscounted, or discounted twice. */
import { type Address, addressKey, stepped } from "../../formulas/address.js";
import { type Formula, functionOrOperator, singleCell, spreadsheetFormulaNodes } from "../../formulas/parse.js";
import { cellAt } from "../../formulas/spreadsheet.js";
import { listOf } from "../../text/words.js";
import { PRESENT_VALUE } from "./discounted-twice.js";
import type { Discounting } from "./discounting.js";
import { labelFor, type Mistake, mention, type Subject } from "./subject.js";
import { isCloseTo, termsIn } from "./trace.js";

const TERMINAL =
  /terminal|continuing|horizon|perpetu|\btv\b|exit (?:value|price|proceeds)|restwert|r[ée]sidu[ae]l|salvage|resale|scrap|reversion|endwert|终值/i;
/** The salvage value of an old machine is received at the start, so it is rightly undiscounted. */
const AT_THE_START = /\bold\b|existing|current|today|\bnow\b/i;
const MOST_CELLS = 600;

/** One of the things that a term multiplies together. A divisor's value is its reciprocal. */
interface Factor {
  part: Formula;
  value: number;
  isDivisor: boolean;
  /** The cell whose formula has the factor. */
  cell: Address;
}

interface Terminal {
  name: string;
  /** The discount factor that the workbook in effect applies to it. 1 is its face value. */
  share: number;
  /** How far the output moves when `share` moves by 1. */
  effect: number;
}

export function terminalValueMistakes(subject: Subject): Mistake[] {
  const [flows] = subject.discountings.filter(({ scale }) => scale).sort((first, second) => first.last - second.last);
  const terminals = flows ? findTerminals(subject, flows) : [];
  // A model may average a perpetuity and a multiple, so their shares are also taken together.
  for (const group of [...terminals.map((each) => [each]), terminals].filter(({ length }) => length > 0)) {
    const share = group.reduce((total, each) => total + each.share, 0);
    const change = group.reduce((total, each) => total + each.effect * each.share * (flows.last / share - 1), 0);
    const name = `The terminal value in ${listOf(group.map((each) => each.name))}`;
    if (isCloseTo(share, 1, 1e-4)) {
      const text = `${name} is added at its face value, with no discounting.`;
      return [{ code: "terminal-undiscounted", text, remedy: "Discounted like the last flow", change }];
    }
    // Either discounting may be from the middle of the period, or from the next one.
    const apart = periodsApart(share, flows.last ** 2, flows);
    if ([0, 0.5, 1].some((each) => Math.abs(apart - each) < 0.02) && periodsApart(share, flows.last, flows) > 1.6)
      return [{ code: "discounted-twice", text: `${name} is discounted twice.`, remedy: "Discounted once", change }];
  }
  return [];
}

function findTerminals(subject: Subject, flows: Discounting): Terminal[] {
  const { book, tracer, links, reach } = subject;
  const isLate = lastPeriodTest(subject, flows);
  const cells = new Map(links.flatMap(({ reader, source }) => [reader, source]).map((at) => [addressKey(at), at]));
  const nearest = [...cells.values()].filter((cell) => reach(cell) !== 0).slice(0, MOST_CELLS);
  return nearest.flatMap((cell) => {
    const tree = tracer.calculation.graph.formulaAt(cell)?.tree ?? { kind: "constant", value: tracer.number(cell) };
    return termsIn(tree).flatMap(({ part, sign }) => {
      const weight = (sign * reach(cell)) / Number(flows.scale);
      const amount = tracer.evaluate(part, cell);
      if (!(weight > 0 && amount > 0)) return [];
      const factors = factorsIn(subject, part, cell);
      const label = part === tree ? labelFor(book, cell) : "";
      if (!isTerminal(subject, factors, label, isLate)) return [];
      const share = factors.reduce((total, factor) => total * discountIn(subject, factor, flows), weight);
      const name = mention(book, [cell], /^terminal value$/i.test(label) ? "" : label);
      return { name, share, effect: (sign * reach(cell) * amount) / share };
    });
  });
}

/** How many periods of discounting lie between two discount factors. */
function periodsApart(factor: number, other: number, { ratio }: Discounting): number {
  return Math.abs(Math.log(factor / other) / Math.log(ratio));
}

/** Whether a term is a perpetuity, a multiple of the last period's figure, or a typed amount so labelled. */
function isTerminal(subject: Subject, factors: Factor[], label: string, isLate: (cell: Address) => boolean): boolean {
  const { graph } = subject.tracer.calculation;
  const isNamed = TERMINAL.test(label) && !AT_THE_START.test(label);
  if (factors.length === 1) return isNamed && factors[0].part.kind === "constant" && !PRESENT_VALUE.test(label);
  const isOfLastPeriod = factors.some(
    ({ part, isDivisor }) => !isDivisor && [...subject.tracer.sources(cellsIn(part), 1).values()].some(isLate),
  );
  // A perpetuity divides by a rate less a growth rate, here between 0.2% and 40%.
  const isSpread = ({ part, value, isDivisor }: Factor): boolean => {
    const read = singleCell(part);
    const terms = termsIn((read && graph.formulaAt(read)?.tree) ?? part);
    return isDivisor && value > 2.5 && value < 500 && terms.some(({ sign }) => sign < 0);
  };
  if (factors.some(isSpread)) return isOfLastPeriod || isNamed;
  // A price times a quantity is not a multiple: both belong to the period, or each period has the same formula.
  const isMultiple = ({ value, part }: Factor): boolean => value >= 2 && value <= 50 && !cellsIn(part).some(isLate);
  return factors.some(isMultiple) && (isNamed || (isOfLastPeriod && !isShapedLikePrevious(subject, factors[0].cell)));
}

/** Whether the cell's formula has the same shape as the one in the period before. */
function isShapedLikePrevious({ tracer, discountings }: Subject, cell: Address): boolean {
  const { along } = discountings[0];
  const shapes = [0, 1].map((back) => {
    const tree = tracer.calculation.graph.formulaAt(stepped(cell, along, -back))?.tree;
    return tree && spreadsheetFormulaNodes(tree).map((part) => (part.kind === "operation" ? part.operator : part.kind));
  });
  return String(shapes[0]) === String(shapes[1]);
}

function cellsIn(part: Formula): Address[] {
  return spreadsheetFormulaNodes(part).flatMap((each) => singleCell(each) ?? []);
}

function factorsIn(subject: Subject, part: Formula, cell: Address, isDivisor = false): Factor[] {
  if (part.kind !== "operation" || !["*", "/"].includes(part.operator))
    return [{ part, value: subject.tracer.evaluate(part, cell) ** (isDivisor ? -1 : 1), isDivisor, cell }];
  return part.operands.flatMap((operand, at) =>
    factorsIn(subject, operand, cell, isDivisor !== (part.operator === "/" && at === 1)),
  );
}

/** The discount factor that this factor of a term applies, or 1 if it applies none. NaN if that cannot be told. */
function discountIn({ tracer }: Subject, { part, value }: Factor, flows: Discounting): number {
  if (value > 0 && value < 1 && (isPower(part) || periodsApart(value, flows.last, flows) < 1.1)) return value;
  const [previous, last] = flows.periods.slice(-2).map(({ reader }) => addressKey(reader));
  const read = singleCell(part);
  if (read && addressKey(read) === last && last !== previous) return flows.last;
  const behind = tracer.sources(cellsIn(part), 2);
  const trees = [...behind.values()].flatMap((cell) => tracer.calculation.graph.formulaAt(cell)?.tree ?? []);
  return behind.has(last) || [part, ...trees].flatMap(spreadsheetFormulaNodes).some(isDiscounting) ? Number.NaN : 1;
}

/** Whether the node is a call such as PV or NPV, or a division by a power. */
function isDiscounting(part: Formula): boolean {
  if (part.kind === "call") return part.name.endsWith("PV");
  return part.kind === "operation" && part.operator === "/" && isPower(part.operands[1]);
}

function isPower(part: Formula): boolean {
  return ["^", "POWER", "EXP"].includes(functionOrOperator(part));
}

/**
 * Returns a test of whether a cell belongs to the last period or the next. Such a cell is in line with the last flow,
 * or with a cell on another sheet that feeds only that flow.
 */
function lastPeriodTest({ book, tracer }: Subject, { periods, along }: Discounting): (cell: Address) => boolean {
  const [previous, last] = periods.slice(-2).map(({ source }) => source);
  const [earlier, latest] = [tracer.sources([previous], 5), tracer.sources([last], 3)];
  const elsewhere = [...latest].flatMap(([key, cell]) => (earlier.has(key) || cell.sheet === last.sheet ? [] : cell));
  const isInSeries = (cell: Address): boolean => typeof cellAt(book, stepped(cell, along, -1))?.value === "number";
  const marks = [last, ...elsewhere.filter(isInSeries)];
  return (cell) => marks.some((each) => each.sheet === cell.sheet && [0, 1].includes(cell[along] - each[along]));
}
