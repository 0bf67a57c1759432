/** Finds a row of present values that is discounted again, or whose IRR is taken. */
import { type Address, addressesIn, addressKey, isSameCell } from "../../formulas/address.js";
import { type Formula, spreadsheetFormulaNodes } from "../../formulas/parse.js";
import { placeName } from "../../formulas/spreadsheet.js";
import type { BookInput } from "../live-book.js";
import { inputFigures } from "../request.js";
import { type Discounting, findDiscountings, isSameRate } from "./discounting.js";
import { labelFor, type Mistake, mention, type Subject } from "./subject.js";

export const PRESENT_VALUE =
  /present|discounted|\bpv\b|\bdcf\b|descontad|actuali[sz]|barwert|abgezinst|现值|дисконтир/i;

/** Both rates must be the same, since flows may be deflated or may decay before they are discounted. */
export function discountedAgain(subject: Subject): Mistake[] {
  const { book, tracer, discountings, reach } = subject;
  const isAgain = ({ periods, ratio, scale }: Discounting, outer: Discounting): boolean => {
    const [first, second] = periods.slice(periods.length > 3 ? 1 : 0).map(({ reader }) => reach(reader));
    return scale === undefined && isSameRate(ratio, outer.ratio) && isSameRate(second / first, ratio);
  };
  const outer = discountings.find((each) => each.scale && discountings.some((inner) => isAgain(inner, each)));
  if (!outer?.scale) return [];
  const inner = discountings.filter((each) => isAgain(each, outer));
  // Taking out the second discounting leaves each of its flows at its face value.
  const lost = outer.periods.reduce(
    (total, { source, slope }) => total + tracer.number(source) * (Math.sign(slope) - slope),
    0,
  );
  const values = inner[0].periods.map(({ reader }) => reader);
  const { links } = tracer.trace(outer.periods.map(({ source }) => source));
  const discounted = new Set(inner.flatMap(({ periods }) => periods.map(({ reader }) => addressKey(reader))));
  const isDiscounted = (cell: Address): boolean => discounted.has(addressKey(cell));
  // The correction is known only if every part of each flow was discounted twice.
  const isWhole = outer.periods.every(({ source }) => {
    const parts = links.filter(({ reader }) => isSameCell(reader, source));
    return isDiscounted(source) || parts.every((part) => isDiscounted(part.source));
  });
  const text = `The figures in ${mention(book, values)} are already present values, and are discounted again.`;
  const change = isWhole ? lost * outer.scale : Number.NaN;
  return [{ code: "discounted-twice", text, remedy: "Discounted once", change }];
}

/** An IRR of deflated flows is sound, so something must show that the rate is a discount rate. */
export function irrOfPresentValues(
  { output, book, tracer }: Subject,
  all: readonly Subject[],
  inputs: readonly BookInput[],
): Mistake[] {
  const tree = tracer.calculation.graph.formulaAt(output.address)?.tree;
  const call = tree && spreadsheetFormulaNodes(tree).find((part) => part.kind === "call" && /^X?IRR$/.test(part.name));
  if (call?.kind !== "call" || call.operands[0]?.kind !== "area") return [];
  const flows = addressesIn(call.operands[0].area).filter((cell) => !Number.isNaN(tracer.number(cell)));
  const ratios = [
    ...all.flatMap(({ discountings }) => discountings.flatMap(({ ratio, scale }) => (scale ? ratio : []))),
    ...inputs.flatMap((input) => (input.isDiscountRate ? 1 / (1 + inputFigures(input)[0]) : [])),
  ];
  const found = findDiscountings(tracer.trace(flows)).find(
    ({ periods, ratio, scale }) =>
      scale &&
      new Set(periods.map(({ reader }) => addressKey(reader))).size >= Math.max(flows.length - 2, 3) &&
      (ratios.some((each) => isSameRate(each, ratio)) || PRESENT_VALUE.test(labelFor(book, periods[1].reader))),
  );
  if (!found) return [];
  const { value, address } = output;
  const text = `The IRR in ${placeName(book, address)} is taken of present values, ${mention(book, flows)}, so it is too low.`;
  // If the IRR reads the present values directly, dividing by their factors gives back the flows.
  const factors = new Map(found.periods.map(({ reader, slope }) => [addressKey(reader), Math.abs(slope)]));
  const isKnown = call === tree && flows.slice(1).every((flow) => factors.has(addressKey(flow)));
  const row = flows.map(
    (flow): Formula => ({ kind: "constant", value: tracer.number(flow) / (factors.get(addressKey(flow)) ?? 1) }),
  );
  const operands: Formula[] = [{ kind: "array", rows: [row] }, ...call.operands.slice(1)];
  const rate = isKnown ? tracer.evaluate({ ...call, operands }, address) : Number.NaN;
  return [{ code: "discounted-twice", text, remedy: "On the flows themselves", change: rate - value }];
}
