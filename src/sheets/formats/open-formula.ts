/** An ODS file's formula, such as `of:=SUM([$Costs.A1:.A5];1)`, as Excel would write it. */

/** Text, a reference, an error, a function's prefix, or a sign that differs. */
const TOKEN = /"[^"]*"|\[((?:'[^']*'|[^[\]'])*)\]|#[A-Z/0]+[!?]|\b(?:COM\.MICROSOFT|LEGACY)\.|[;|~!]/g;
const SIGNS: Readonly<Record<string, string>> = { ";": ",", "|": ";", "~": ",", "!": " " };

/** One end of a range: perhaps its sheet, a dot, and a cell, a row or a column. */
const END = String.raw`\$?('(?:[^']|'')*'|[^.']*)\.([$A-Z\d]+)`;
const RANGE = new RegExp(`^${END}(?::${END})?$`);

export function excelFormula(written: string): string {
  const formula = written.replace(/^(?:\w+:(?==))?=?/, "");
  if (written.startsWith("msoxl:")) return formula;
  return formula.replace(TOKEN, (token, reference: string | undefined) => {
    if (reference !== undefined) return excelReference(reference);
    return token.endsWith(".") ? "" : (SIGNS[token] ?? token);
  });
}

/** Converts a reference. One to another file, such as `'file:///rates.ods'#$Rates.B2`, becomes an external reference. */
export function excelReference(written: string): string {
  if (written.includes("#REF!")) return "#REF!";
  const [, sheet, first, lastSheet, last] = RANGE.exec(written) ?? [];
  if (first === undefined) return "[1]Outside!A1";
  const isOneCell = last === undefined || (last === first && /[A-Z]\$?\d/.test(first));
  const cells = isOneCell ? first : `${first}:${last}`;
  const sheets = [...new Set([sheet, lastSheet])].filter(Boolean).map((name) => name.replace(/^'|'$/g, ""));
  return sheets.length > 0 ? `'${sheets.join(":")}'!${cells}` : cells;
}
