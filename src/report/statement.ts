/** A project's cash as the columns of a statement, for the period table, the bridge chart and the memo. */

import { type Discounted, type LineValue, streamValues } from "../analysis/discount.js";
import { SECTIONS, SECTIONS_OF_PARTS, type Section, sectionOfStream } from "../conventions/sections.js";
import { sum } from "../finance/decimal.js";
import { PARTS, type Part } from "../finance/schedule.js";
import { lineKindNamed } from "../request/statements.js";
import { capitalize } from "../text/words.js";

const PART_NAMES: Readonly<Record<Part, string>> = {
  flow: "Cash flow",
  capex: "Capex",
  untaxed: "Untaxed",
  past: "Already past",
  inflation: "Inflation",
  advance: "Paid in advance",
  tax: "Tax",
  depreciation: "Depreciation shield",
  workingCapital: "Working capital",
  salvage: "Sale",
  terminal: "Terminal value",
};

export interface Column {
  heading: string;
  /** Set if the heading is a user's name for a line: our own word for it, which a chart's URL may carry. */
  kind?: string;
  /** One amount for each entry of the schedule. */
  amounts: (number | undefined)[];
  presentValue: number;
  section: Section;
}

/** With more lines than this, they are added up by kind. Loans need three of these columns for themselves. */
const MOST_LINES = 9;
const PARTS_SHOWN_BY_LINE: readonly Part[] = ["flow", "capex", "untaxed"];

/** A column for each line, and for each other part of the cash, such as tax. Their present values add up to the NPV. */
export function statementColumns(discounted: Discounted): Column[] {
  const { project, rows } = discounted;
  const hasLines = project.lines.length > 0;
  const parts = PARTS.filter(
    (part) => !(hasLines && PARTS_SHOWN_BY_LINE.includes(part)) && rows.some((row) => row.parts[part] !== undefined),
  ).map((part) => ({
    heading: PART_NAMES[part],
    section: SECTIONS_OF_PARTS[part],
    amounts: rows.map((row) => row.parts[part]),
  }));
  return [...(hasLines ? lineColumns(discounted) : []), ...parts].map((column) => ({
    ...column,
    presentValue: sum(column.amounts.map((amount, at) => (amount ?? 0) * rows[at].factor)),
  }));
}

function lineColumns(discounted: Discounted): Omit<Column, "presentValue">[] {
  const { project, rows } = discounted;
  const streams = streamValues(discounted);
  const byKind = streams.length > MOST_LINES - (project.loans.length > 0 ? 3 : 0);
  const groups = new Map<string, LineValue[]>();
  for (const stream of streams) {
    // The trailing space keeps the plain flows apart from a line that has the same name.
    const key =
      stream.kind === "plain" ? `${capitalize(stream.name)} ` : capitalize(byKind ? stream.kind : stream.name);
    groups.set(key, [...(groups.get(key) ?? []), stream]);
  }
  return [...groups].map(([key, group]) => ({
    heading: key.trim(),
    kind: neutralKind(key, group[0]),
    section: sectionOfStream(group[0]),
    // With `mid`, a period has two entries, and the first holds its flows.
    amounts: rows.map(
      ({ period }, at) =>
        (period !== rows[at - 1]?.period && sum(group.map((stream) => stream.amounts[period] ?? 0))) || undefined,
    ),
  }));
}

/** Our own word for a line that the user named. Undefined if the heading is already our word. */
function neutralKind(heading: string, { kind }: LineValue): string | undefined {
  if (kind === "plain" || lineKindNamed(heading.toLowerCase()) !== undefined) return undefined;
  return kind === "taxed" || kind === "untaxed" ? "Line" : capitalize(kind);
}

/** Sorts the columns as an income statement does, and adds the subtotals for EBITDA and free cash flow. */
export function withSubtotals(columns: readonly Column[]): Column[] {
  const sorted = columns.toSorted(
    (first, second) => SECTIONS.indexOf(first.section) - SECTIONS.indexOf(second.section),
  );
  const upTo = (section: Section): Column[] =>
    sorted.filter((each) => SECTIONS.indexOf(each.section) <= SECTIONS.indexOf(section));
  const subtotal = (heading: string, parts: readonly Column[]): Column[] =>
    parts.length < 2
      ? []
      : [
          {
            ...parts[parts.length - 1],
            heading,
            amounts: parts[0].amounts.map((_, at) => sum(parts.map(({ amounts }) => amounts[at] ?? 0)) || undefined),
            presentValue: sum(parts.map(({ presentValue }) => presentValue)),
          },
        ];
  const [operating, free] = [upTo("cost"), upTo("other")];
  return [
    ...operating,
    ...(free.length > operating.length ? subtotal("EBITDA", operating) : []),
    ...free.slice(operating.length),
    ...subtotal("Free cash flow", free),
    ...sorted.slice(free.length),
  ];
}
