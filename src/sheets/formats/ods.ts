/** Mends what SheetJS misreads in an ODS file: most formulas, names, and cells that are merged over or show no text. */
import { utils } from "@e965/xlsx";
import { shiftFormula } from "../../formulas/shift.js";
import { type DefinedName, forEachCell } from "../../formulas/spreadsheet.js";
import { MOST_ROWS } from "../read/cells/grid.js";
import { bufferOf } from "../source.js";
import { checkCells, type Entries, type Finish } from "./mended.js";
import { excelFormula, excelReference } from "./open-formula.js";
import { attributesIn } from "./xml.js";

const TAG =
  /<(\/?)table:(table|table-row|(?:covered-)?table-cell|named-range|named-expression)((?:\s+[\w:-]+=(?:"[^"<]*"|'[^'<]*'))*)\s*(\/?)>/g;
const FORMULA = /\stable:formula=(?:"[^"]*"|'[^']*')/;

export function mendOds(entries: Entries): Finish {
  const content = new Content();
  const xml = bufferOf(entries["content.xml"]).toString();
  entries["content.xml"] = Buffer.from(
    xml.replace(TAG, (whole, closes: string, tag: string, attributes: string, isEmpty: string) =>
      closes ? (content.close(tag) ?? whole) : (content.open(tag, attributes, isEmpty !== "") ?? whole),
    ),
  );
  return (book) => {
    book.names = content.names;
    for (const [index, sheet] of book.sheets.entries()) {
      sheet.name = content.sheetNames[index] ?? sheet.name;
      if (content.cut.has(index)) sheet.rowsRead = MOST_ROWS;
    }
    forEachCell(book, undefined, (cell) => {
      if (cell.formula === undefined) return;
      cell.formula = content.formulas[Number(cell.formula)] ?? cell.formula;
      // LibreOffice's own errors, such as Err:502, are saved as text.
      if (/^Err:\d+$/.test(String(cell.value))) Object.assign(cell, { value: undefined, error: "#VALUE!" });
    });
  };
}

/** Follows content.xml from tag to tag. A method that returns text returns the replacement for the tag. */
class Content {
  /** The formulas, in Excel's syntax. SheetJS sees only each one's index in this list. */
  readonly formulas: string[] = [];
  /** SheetJS leaves these escaped, as "P&amp;L". */
  readonly sheetNames: (string | undefined)[] = [];
  readonly names: DefinedName[] = [];
  /** The indexes of the sheets that have cells past the row limit. */
  readonly cut = new Set<number>();
  private sheet = -1;
  private isInSheet = false;
  private rowsSoFar = 0;
  private rowRepeats = 1;
  private filledCells = 0;

  open(tag: string, attributes: string, isEmpty: boolean): string | undefined {
    if (tag.endsWith("cell")) return this.cell(attributes, isEmpty);
    if (tag.startsWith("named")) return this.name(attributes);
    if (tag === "table-row") {
      this.rowRepeats = repeatsIn(attributes);
      this.rowsSoFar += this.rowRepeats;
    } else if (!isEmpty) {
      this.isInSheet = true;
      this.rowsSoFar = 0;
      this.sheet = this.sheetNames.push(attributesIn(attributes)["table:name"]) - 1;
    }
    return undefined;
  }

  close(tag: string): string | undefined {
    if (tag.endsWith("cell")) return "</table:table-cell>";
    if (tag === "table") [this.isInSheet, this.rowsSoFar] = [false, 0];
    return tag.startsWith("named") ? "" : undefined;
  }

  private cell(attributes: string, isEmpty: boolean): string {
    const [written] = FORMULA.exec(attributes) ?? [];
    if (isEmpty && !written && !attributes.includes("value-type=")) return `<table:table-cell${attributes}/>`;
    this.filledCells += this.rowRepeats * repeatsIn(attributes);
    checkCells("filledCells", this.filledCells);
    if (this.rowsSoFar > MOST_ROWS) this.cut.add(this.sheet);
    const numbered = attributes.replace(FORMULA, ` table:formula="${this.formulas.length}"`);
    if (written) this.formulas.push(excelFormula(attributesIn(written)["table:formula"] ?? ""));
    return `<table:table-cell${numbered}>${isEmpty ? "</table:table-cell>" : ""}`;
  }

  /** Records a defined name. Its relative references count from a base cell in ODS, and from A1 in Excel. */
  private name(attributes: string): string {
    const given = attributesIn(attributes);
    const range = given["table:cell-range-address"];
    const formula = range ? excelReference(range) : excelFormula(given["table:expression"] ?? "");
    const base = utils.decode_cell(given["table:base-cell-address"]?.split(".").pop()?.replaceAll("$", "") ?? "A1");
    this.names.push({
      name: given["table:name"] ?? "",
      formula: base.r >= 0 && base.c >= 0 ? shiftFormula(formula, -base.r, -base.c) : formula,
      sheet: this.isInSheet ? this.sheet : undefined,
    });
    return "";
  }
}

function repeatsIn(attributes: string): number {
  return Number(/number-(?:rows|columns)-repeated=["'](\d+)/.exec(attributes)?.[1] ?? 1);
}
