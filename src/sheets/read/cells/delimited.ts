/** Delimited text to a sheet. */
import { parse } from "csv-parse/sync";
import { EPOCH_1900 } from "../../../finance/calendar.js";
import { tooManyFlows } from "../../../language/scan/scan.js";
import { countsUp } from "../../pasted.js";
import { isAmount } from "./amount.js";
import { type Cell, MOST_ROWS, notATable, type Sheet, textCell } from "./grid.js";
import { parsePeriodLabel, periodWord } from "./labels.js";

const DELIMITERS = ["\t", ";", "|", ","];
/** A delimiter that never occurs in text, so that each line is one cell. */
const NONE = "\0";
const SAMPLE_ROWS = 200;
const MOST_CELLS = 2_000_000;

export function parseDelimited(saved: string): Sheet {
  const text = saved.replace(/\r\r\n|\r\n?|[\v\f\x85\u2028\u2029]/g, "\n");
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  const body = text.slice(declared?.[0].length);
  const delimiter = declared?.[1] ?? detectDelimiter(body);
  const records = split(body, delimiter, MOST_ROWS + 1);
  if (records.slice(MOST_ROWS - 10).some((record) => record.join("").trim() !== "")) throw tooManyFlows();
  if (records.reduce((cells, record) => cells + record.length, 0) > MOST_CELLS)
    throw notATable("it is past the limit of 2,000,000 cells");
  const rows = records.map((record) => record.map(textCell));
  return { rows: (delimiter === NONE && splitAtSpaces(rows)) || rows, delimiter, serialEpoch: EPOCH_1900 };
}

function split(text: string, delimiter: string, mostRows: number): string[][] {
  const options = { delimiter, record_delimiter: "\n", relax_column_count: true, relax_quotes: true, to: mostRows };
  // Some tools put a space before an opening quote, which would otherwise stop it quoting.
  const trimmed =
    delimiter === "," || delimiter === ";" ? text.replace(/(?<=^|[,;]) +(?=")|(?<=") +(?=[,;]|$)/gm, "") : text;
  try {
    return parse(trimmed, options);
  } catch {
    // A stray quote, as in 12" pipe, turns quoting off. A cell that did need its quotes is refused later, by address.
    return parse(trimmed, { ...options, quote: false });
  }
}

/** Picks the delimiter that yields the most figures. Commas count for less, since they also occur inside numbers. */
function detectDelimiter(text: string): string {
  const sample = text.slice(0, 100_000);
  const isFigure = (cell: Cell | undefined): boolean =>
    cell !== undefined && (isAmount(cell) || parsePeriodLabel(cell) !== undefined);
  const scores = DELIMITERS.map((delimiter) => {
    if (!sample.includes(delimiter)) return 0;
    const records = split(sample, delimiter, SAMPLE_ROWS).filter((record) => record.length > 1);
    return records.flat().filter((field) => isFigure(textCell(field))).length * (delimiter === "," ? 1 : 4);
  });
  const best = Math.max(...scores);
  const delimiter = best === 0 ? NONE : DELIMITERS[scores.indexOf(best)];
  return delimiter === "," && isOneColumn(sample) ? NONE : delimiter;
}

/** Whether the commas all stand inside amounts, as in a pasted column of `350,000`. */
function isOneColumn(sample: string): boolean {
  const lines = sample.split("\n", SAMPLE_ROWS).map((line) => line.trim());
  const first = lines.findIndex((line) => /^\W*\d/.test(line));
  const figures = lines.slice(first).filter((line) => /^\W*\d/.test(line));
  if (
    first < 0 ||
    figures.some((line) => /,\d{4}/.test(line) && line.length < 12) ||
    !figures.every((line) => isAmount(textCell(line)) || labelAndAmount(line))
  )
    return false;
  const header = lines.slice(0, first).findLast(Boolean)?.split(",") ?? [];
  const leading = figures.map((line) => Number(/^(\d+),\d+$/.exec(line)?.[1]));
  const counts =
    leading.length > 2 &&
    (leading[0] <= 1 || leading[0] >= 1900) &&
    leading.every((each, at) => each === leading[0] + at);
  const headed = header.length > 1 && figures.every((line) => line.split(",").length === header.length);
  return !(counts || headed || (header.length > 1 && periodWord(header[0])));
}

function labelAndAmount(line: string): [Cell, Cell] | undefined {
  for (const gap of line.slice(0, 50).matchAll(/:? +|:/g)) {
    const [label, amount] = [textCell(line.slice(0, gap.index)), textCell(line.slice(gap.index + gap[0].length))];
    const read = label && parsePeriodLabel(label);
    if (label && amount && read && !("yearless" in read && /^\d{2,4} ./.test(amount.text)) && isAmount(amount))
      return [label, amount];
  }
  return undefined;
}

/**
 * Splits lines such as `2027 350,000`, whose tabs were lost in pasting. Undefined unless the labels are clearly
 * periods.
 */
function splitAtSpaces(rows: Sheet["rows"]): Sheet["rows"] | undefined {
  const pairs = rows.map(([cell]) => cell && labelAndAmount(cell.text));
  const labels = pairs.flatMap((pair) => (pair && parsePeriodLabel(pair[0])) ?? []);
  const integers = labels.flatMap((label) => (label.kind === "integer" ? [label.index] : []));
  const allAmounts = rows.every(([cell], at) => !pairs[at] || isAmount(cell));
  if (labels.length < (allAmounts ? 3 : 2) || !countsUp(integers)) return undefined;
  // Any other line may be a total or a mistyped flow. It is split too, so that its figure is not silently skipped.
  const gap = /(?<=^\d{1,4}:?) +(?=\W*\d)|(?<!^\d{1,4}:? +\W*\d.*) +(?=\S+$)/;
  return rows.map(
    ([cell], at) => pairs[at] ?? cell?.text.split(cell.text.length > 200 ? NONE : gap).map(textCell) ?? [],
  );
}
