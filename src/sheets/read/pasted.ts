import { scan } from "../../language/scan.js";

/** Whether the text of a cash-flow box is cells from a spreadsheet, and not words of the language. */
export function isPastedTable(text: string): boolean {
  const lines = text.replace(/^\s*\n|\s+$/g, "").split(/\r\n?|\n/);
  const { tokens } = scan(text);
  const flows = tokens.filter((token) => token.kind === "flow");
  if (flows.some(({ count, figures }) => count !== undefined || figures.length > 1)) return false;
  if (lines.length === 1) return text.includes("\t") && (flows.length < tokens.length || /\t *\t *\S/.test(text));
  if (flows.length < tokens.length) return true;
  // Lines of plain amounts are a table only where something in them is: a gap, a delimiter, or a period before each.
  const leading = lines.map((line) => Number(/^\s*(\d+)[\s,:]+\S/.exec(line)?.[1]));
  const counts =
    (leading[0] <= 1 || leading[0] >= 1900) &&
    leading.every((index, at) => at === 0 || (index > leading[at - 1] && index < leading[at - 1] + 10));
  const spacedThousands =
    lines.some((line) => /^\W*\d{1,3}(?: \d{3})+\b/.test(line)) && lines.every((line) => !/ \d{4}|\d{4} /.test(line));
  return counts || spacedThousands || lines.some((line) => line.trim() === "" || /\S *[\t;] *\S/.test(line));
}
