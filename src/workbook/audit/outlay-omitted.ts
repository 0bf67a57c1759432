/** Finds an NPV that leaves out its outlay, and so is only the present value of the inflows. */
import { type Address, type Axis, crossAxis, isSameCell, stepped } from "../../formulas/address.js";
import { functionOrOperator, singleCell } from "../../formulas/parse.js";
import { cellAt, forEachCell, type Spreadsheet } from "../../formulas/spreadsheet.js";
import { moneyIn } from "../../text/numbers.js";
import type { Discounting } from "./discounting.js";
import type { Readers } from "./readers.js";
import { labelFor, type Mistake, mention, type Subject } from "./subject.js";
import { isCloseTo, termsIn } from "./trace.js";

const OUTLAY =
  /outlay|(?:initial|up.?front) (?:invest|cost|capital|capex|spend|outflow)|^(?:total |capital )?(?:investment|capex)(?: cost)?\s*(?:\(.*)?$|purchase (?:price|cost)|inversi[oó]n inicial|investi(?:ssement|mento) ini|anschaffung|初始投资/i;
/** An output with such a label does not claim to include the outlay. */
const OF_INFLOWS =
  /inflow|benefit|saving|revenue|future|before|excl|gross|operati|years? \d|^(?:total |sum of )?(?:pv|present value)/i;

export function outlayOmitted(subject: Subject, readers: Readers | undefined): Mistake[] {
  const { output, book, tracer } = subject;
  const flows = subject.discountings.find(({ scale, periods }) => scale && periods[0].slope * scale > 0);
  if (output.kind !== "npv" || OF_INFLOWS.test(output.label) || !flows?.scale) return [];
  const { scale, periods } = flows;
  const worth = periods.reduce((total, { source, slope }) => total + scale * slope * tracer.number(source), 0);
  const isFlowsAlone = isCloseTo(worth, output.value);
  if (!(worth > 0) || (worth > output.value && !isFlowsAlone)) return [];
  const outlay = outlayBeforeFlows(subject, flows) ?? (isFlowsAlone ? labelledOutlay(subject, flows) : undefined);
  if (!outlay) return [];
  const size = Math.abs(Number(cellAt(book, outlay)?.value));
  const change = -size * Math.abs(scale);
  if (!isFlowsAlone && isDeducted(subject, Math.abs(scale), flows)) return [];
  if (isTakenLater(subject, output.value + change, readers)) return [];
  const text = `The NPV leaves out the outlay of ${moneyIn(output.currency).rounded(size)} in ${mention(book, [outlay])}.`;
  return [{ code: "outlay-omitted", text, remedy: "With it", change, omitted: outlay }];
}

/**
 * The outlay in the cell just before the flows. A figure that has another before it is a past year's, and is no outlay.
 */
function outlayBeforeFlows({ book }: Subject, { periods, along }: Discounting): Address | undefined {
  const amountAt = (cell: Address): number => {
    const value = cellAt(book, cell)?.value;
    return typeof value === "number" ? value : 0;
  };
  const amounts = periods.map(({ source }) => amountAt(source));
  const total = amounts.reduce((sum, amount) => sum + amount, 0);
  const { source, reader } = periods[0];
  const hasLineOfPresentValues = !isSameCell(reader, periods[1].reader);
  const isOutlay = (cell: Address): boolean => {
    const amount = amountAt(cell);
    if (amountAt(stepped(cell, along, -1)) !== 0 || isCloseTo(amount, total, 1e-3)) return false;
    if (amount < 0) return -amount > total / amounts.length / 2;
    return amount > 1.5 * Math.max(...amounts) && isPeriodZero(book, cell, along);
  };
  const firsts = hasLineOfPresentValues ? [source, reader] : [source];
  return firsts.map((first) => stepped(first, along, -1)).find(isOutlay);
}

/** Whether a heading such as "Year 0" stands in line with the cell, and is followed by one such as "Year 1". */
function isPeriodZero(book: Spreadsheet, cell: Address, along: Axis): boolean {
  const side = crossAxis(along);
  const textIn = (address: Address): string => String(cellAt(book, address)?.value);
  const headings = Array.from({ length: Math.min(cell[side], 30) }, (_, back) => stepped(cell, side, -back - 1));
  return headings.some((each) => /^\D*0$/.test(textIn(each)) && /^\D*1$/.test(textIn(stepped(each, along, 1))));
}

/**
 * The one amount that is labelled as an outlay. It counts only if the flows do not open with an outlay of their own,
 * and nothing of it but its tax relief reaches the NPV.
 */
function labelledOutlay(
  { book, tracer, reach, output }: Subject,
  { periods, along, scale }: Discounting,
): Address | undefined {
  if (tracer.number(periods[0].source) <= 0 || !/npv|net present|\bva[nl]\b|kapitalwert/i.test(output.label))
    return undefined;
  const found: Address[] = [];
  forEachCell(book, undefined, ({ value }, at) => {
    if (typeof value !== "string" || !OUTLAY.test(value.slice(0, 60))) return;
    const line = [1, 2, 3, 4, 5].map((step) => stepped(at, "column", step));
    const under = along === "row" ? [1, 2, 3].map((step) => stepped(at, "row", step)) : [];
    const amounts = [...line, ...under].filter(
      (cell) => Number(cellAt(book, cell)?.value) && OUTLAY.test(labelFor(book, cell)),
    );
    found.push(...amounts);
  });
  const sizes = new Set(found.map((cell) => Math.abs(Number(cellAt(book, cell)?.value))));
  const isCounted = found.some((cell) => Math.abs(reach(cell) / Number(scale)) > 0.5);
  return sizes.size === 1 && !isCounted && [...sizes][0] > tracer.number(periods[0].source) ? found[0] : undefined;
}

/** Whether something is taken off the NPV at its face value, which may be the outlay from another cell. */
function isDeducted({ links, reach, tracer }: Subject, scale: number, { periods }: Discounting): boolean {
  const least = scale * Math.min(Math.abs(periods[0].slope), 0.99);
  return links.some(({ source, reader, slope }) => {
    const weight = reach(reader) * slope;
    return Math.abs(weight) >= least && Math.abs(weight) < 1.01 * scale && weight * tracer.number(source) < 0;
  });
}

/** Whether the sheet also shows the `right` figure, or a later formula adds something to the output. */
function isTakenLater({ book, output }: Subject, right: number, readers: Readers | undefined): boolean {
  let isShown = false;
  forEachCell(book, undefined, ({ formula, value }, { sheet }) => {
    isShown ||=
      sheet === output.address.sheet && formula !== undefined && typeof value === "number" && isCloseTo(value, right);
  });
  const direct = readers?.(output.address) ?? [];
  const later = [...direct, ...direct.flatMap(({ tree, area }) => (singleCell(tree) && readers?.(area)) || [])];
  const adds = later.filter(({ tree }) => termsIn(tree).length > 1 || functionOrOperator(tree) === "SUM");
  return isShown || adds.length > 0;
}
