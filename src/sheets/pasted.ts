/** Tells cells pasted from a spreadsheet from words of the language. Read as a line, their years would count as flows. */
import { cannotBeCells } from "../language/check/is-line.js";
import { scan } from "../language/scan/scan.js";
import { isWord, type Token } from "../language/scan/tokens.js";
import { BARE_WORDS } from "../language/vocabulary.js";

function splitLines(text: string): string[] {
  return text
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split(/\r\n?|\n/);
}

/** Whether the lines that start with a number count up like periods, each with something after it. */
function countsPeriods(lines: readonly string[], least: number): boolean {
  const leading = lines
    .filter((line) => /^\W*\d/.test(line))
    .map((line) => Number(/^\s*(\d+)(?:[\s,;:]+\S|[\t;])/.exec(line)?.[1]));
  return leading.length >= least && countsUp(leading);
}

/** Whether numbers rise as periods do: from 0, 1 or a year, in steps of less than ten. */
export function countsUp(indexes: readonly number[]): boolean {
  return indexes.every((index, at) =>
    at === 0 ? index <= 1 || index >= 1900 : index > indexes[at - 1] && index < indexes[at - 1] + 10,
  );
}

/** Decides for a form's cash-flow box, where pasted cells are common, so slight evidence is enough. */
export function isPastedTable(text: string): boolean {
  const lines = splitLines(text);
  const { tokens } = scan(text);
  if (cannotBeCells(text, tokens)) return false;
  const hasLabels = tokens.some((token) => token.kind !== "flow");
  if (lines.length === 1) return lines[0].includes("\t") && (hasLabels || /\t *\t *\S/.test(text));
  return hasLabels || countsPeriods(lines, 2) || lines.some((line) => line.trim() === "" || /\S *[\t;] *\S/.test(line));
}

/** Finds a lone percentage that is the discount rate and not a cell: it comes first or last, or has a line to itself. */
function bareRateAmong(source: string, cells: readonly Token[]): Token | undefined {
  const [rate, another] = cells.filter((token) => token.kind === "rate");
  if (!rate || another) return undefined;
  const index = cells.indexOf(rate);
  const [previous, next] = [cells[index - 1], cells[index + 1]];
  const [lead, trail] = [source.slice(previous?.end, rate.start), source.slice(rate.end, next?.start)];
  if (!previous) return rate;
  if (lead.includes("\n")) return !next || trail.includes("\n") ? rate : undefined;
  return !next && previous.kind === "flow" ? rate : undefined;
}

/** Splits a command or message into a pasted table and the words around it, if it clearly holds a table. */
export function separateTable(text: string): { table: string; line: string } | undefined {
  if (!text.includes("\n")) return undefined;
  const { cursor, tokens } = scan(text);
  if (cannotBeCells(text, tokens)) return undefined;
  const isTitle = (token: Token): boolean =>
    token === tokens[0] && token.kind === "title" && !/[\t,;]/.test(cursor.source[token.end]);
  const isOfLine = (token: Token): boolean =>
    isTitle(token) ||
    token.kind === "option" ||
    token.kind === "group" ||
    (token.kind === "rate" && token.marked) ||
    isWord(token, ...BARE_WORDS);
  const bareRate = bareRateAmong(
    cursor.source,
    tokens.filter((token) => !isOfLine(token)),
  );
  const words = tokens.filter((token) => isOfLine(token) || token === bareRate);
  const table = [{ end: 0 }, ...words].map(({ end }, at) => cursor.source.slice(end, words[at]?.start)).join("");
  const hasLabels = tokens.some((token) => token.kind !== "flow" && token.kind !== "rate" && !words.includes(token));
  if (!isClearlyTable(splitLines(table), hasLabels)) return undefined;
  return { table, line: words.map((token) => cursor.slice(token)).join(" ") };
}

function isClearlyTable(lines: readonly string[], hasLabels: boolean): boolean {
  // Two columns with a labelled percentage are a list of inputs. The sentence reader uses that, and a table would skip it.
  const isList = lines.every((line) => line.split("\t").length <= 2);
  if (isList && lines.some((line) => /^\D+\t *[\d.,]+ ?%\s*$/.test(line))) return false;
  const isTabbed = lines.filter((line) => /\S *\t/.test(line)).length > 1;
  const topRow = lines[0].split("\t").map((cell) => `${cell}\t`);
  if (isTabbed && (hasLabels || countsPeriods(topRow, 3))) return true;
  const delimiter = /^\s*(?:years?|dates?|periods?|months?|quarters?) *([,;])/i.exec(lines[0])?.[1];
  const isDelimited = delimiter !== undefined && lines.length > 1 && lines.every((line) => line.includes(delimiter));
  return isDelimited || countsPeriods(lines, 3);
}
