/** The order of a model's rows as a workbook's columns. */
import type { Build } from "../../conventions/convention.js";
import { SECTIONS, SECTIONS_OF_PARTS, sectionOfStream } from "../../conventions/sections.js";
import type { Row } from "../../model/expression.js";

/** With lines: the drivers, then a statement down to its present value, and then the workings. */
export function orderedRows({ project, model, streams, named, flows }: Build): Row[] {
  const { freeCash, net, atEnd, endFactor, factor, presentValue, running } = model.totals;
  const rows = model.rows.filter((row) => row !== running);
  if (project.lines.length === 0) return rows;
  const cashBy = SECTIONS.map((section) =>
    model.cash.flatMap(({ row, part }) => {
      const stream = streams.find((each) => each.row === row);
      return (stream ? sectionOfStream(stream) : SECTIONS_OF_PARTS[part]) === section ? row : [];
    }),
  );
  const [afterCosts, terminal] = [SECTIONS.indexOf("cost") + 1, SECTIONS.indexOf("terminal")];
  const drivers = named.slice(0, project.drivers.length).map(({ value }) => value);
  const statement = [
    ...drivers,
    ...cashBy.slice(0, afterCosts).flat(),
    flows.taxed.later,
    ...cashBy.slice(afterCosts, terminal).flat(),
    ...[freeCash, ...cashBy[terminal], net, atEnd, endFactor, factor, presentValue],
  ];
  return [...new Set([...statement.flatMap((each) => rows.find((row) => row === each) ?? []), ...rows])];
}
