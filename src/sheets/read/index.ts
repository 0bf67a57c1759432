/** A file or pasted cells to cash flows. docs/spreadsheets.md gives the rules. */
import type { TableChoices, TableFlows } from "../../language/parse/flows.js";
import type { TableReader } from "../../language/parse/projects.js";
import { enquote } from "../../language/scan/text.js";
import { Refusal } from "../../request/refusal.js";
import { quote } from "../../text/words.js";
import { checkFileSize, type TableSource } from "../source.js";
import { sheetOfText } from "./delimited.js";
import { flowsOf } from "./flows.js";
import { askWhich, EPOCH_1900, MOST_CHOICES, notATable, type Sheet, textCell } from "./grid.js";
import { type Layout, layoutOf } from "./layout.js";

export async function tableReader(source: TableSource): Promise<TableReader> {
  const sheets = await sheetsOf(source);
  // Each offer reads the table again.
  const layouts = new Map<Sheet, Layout | undefined>();
  const laidOut = (sheet: Sheet): Layout | undefined =>
    layouts.has(sheet) ? layouts.get(sheet) : layouts.set(sheet, layoutOf(sheet)).get(sheet);
  return (choices) => readSheets(sheets, choices, laidOut);
}

/** The decoders are large, and are loaded only for the kind of file that needs them. */
async function sheetsOf(source: TableSource): Promise<Sheet[]> {
  if ("rows" in source) return [{ rows: source.rows.map((row) => row.map(textCell)), serialEpoch: EPOCH_1900 }];
  if ("text" in source) return [sheetOfText(source.text)];
  checkFileSize(source.bytes.length);
  const bytes = Buffer.from(source.bytes.buffer, source.bytes.byteOffset, source.bytes.length);
  const signature = bytes.subarray(0, 4).toString("hex");
  const zipped = signature === "504b0304";
  if (zipped || signature === "d0cf11e0") return (await import("./workbook.js")).sheetsOfWorkbook(bytes, zipped);
  return [sheetOfText((await import("./decode.js")).decodeText(bytes))];
}

function readSheets(sheets: readonly Sheet[], choices: TableChoices, laidOut: typeof layoutOf): TableFlows {
  const wanted = choices.sheet?.toLowerCase();
  const named = sheets.filter(({ name }) => wanted === undefined || name?.trim().toLowerCase() === wanted);
  if (named.length === 0 && wanted !== undefined) {
    if (!sheets[0]?.name)
      throw new Refusal(
        "conflict",
        "`sheet=` picks a sheet of a workbook, but this table has only the one. Leave it out.",
      );
    throw ask(sheets, `No sheet is called ${quote(choices.sheet ?? "")}`);
  }
  const layouts = named.flatMap((sheet) => laidOut(sheet) ?? []);
  if (layouts.length === 0)
    throw notATable(
      named.some(({ rows }) => rows.some((row) => row.some(Boolean)))
        ? "it has no column or row of amounts"
        : "it is empty",
    );
  // A sheet of assumptions has amounts too, but no periods.
  const likely = layouts.some(hasPeriods) ? layouts.filter(hasPeriods) : layouts;
  if (likely.length > 1)
    throw ask(
      likely.map(({ grid }) => grid.sheet),
      "More than one sheet holds cash flows",
    );

  const table = flowsOf(likely[0], choices);
  const others = sheets.filter(
    (sheet) => sheet !== likely[0].grid.sheet && sheet.rows.some((row) => row.some(Boolean)),
  );
  if (others.length > 0)
    table.notes[0].text += ` Other sheets were not read: ${others
      .slice(0, 5)
      .map(({ name }) => quote(name ?? ""))
      .join(", ")}${others.length > 5 ? " and more" : ""}.`;
  return table;
}

/** A few numbers that happen to count up in a long sheet are not periods. */
function hasPeriods({ axis, grid }: Layout): boolean {
  return axis !== undefined && (!axis.inferred || axis.labels.size * 2 > grid.tracks[axis.track].size);
}

function ask(sheets: readonly Sheet[], problem: string): Refusal {
  const choices = sheets
    .slice(0, MOST_CHOICES)
    .map(({ name = "" }) => ({ label: name, words: `sheet=${enquote(name.trim())}` }));
  return askWhich("ambiguous-sheet", problem, choices);
}
