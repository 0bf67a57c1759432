/** Tells a text file that holds a line of the language from one that holds a table. */
import { scan } from "../language/scan/scan.js";
import { commandToRun } from "../language/scan/text.js";
import { isWord, type Token } from "../language/scan/tokens.js";
import { BARE_WORDS } from "../language/vocabulary.js";
import { LIMITS } from "../request/limits.js";
import { decodeText } from "./read/cells/decode.js";
import { bufferOf, workbookKind } from "./source.js";

/** Only this many characters are scanned to decide. */
const OPENING = 20_000;

/** Returns the file's line without its `#` comments, or undefined if the file holds a table. */
export function lineInFile(bytes: Uint8Array): string | undefined {
  const buffer = bufferOf(bytes);
  if (bytes.length > 2 * LIMITS.textBytes || workbookKind(buffer)) return undefined;
  const text = decodeText(buffer)
    .replace(/(?:^|[ \t])#(?:[ #].*)?$/gm, "")
    .trim();
  // The default command makes no difference only if the text names its own.
  if (commandToRun("npv", text) === commandToRun("dcf", text)) return text;
  const { cursor, tokens } = scan(text.slice(0, OPENING));
  const isLabel = (token: Token): boolean =>
    token.kind === "line" && token.word !== undefined && /^ *[^\s,;"]/.test(cursor.source.slice(token.end));
  const isStray = (token: Token): boolean =>
    token.kind === "bad" || (token.kind === "word" && !isWord(token, "vs", "case", ...BARE_WORDS));
  const isOnlyInLines = (token: Token): boolean =>
    token.kind === "rate" ? token.marked : token.kind === "flow" && Boolean(token.count ?? token.figures[0].formula);
  const isModel = tokens.some(isLabel) && tokens.some((token) => token.kind === "option" || isOnlyInLines(token));
  return isModel || (tokens.some(isOnlyInLines) && !tokens.some(isStray)) ? text : undefined;
}
