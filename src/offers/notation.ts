/** Tells a line of the language with a slip in it from a sentence. Such a line keeps the parser's refusal and its fix. */
import { type ScannedLine, scan } from "../language/scan/index.js";
import type { Token } from "../language/scan/tokens.js";
import { BARE_WORDS, LIFE_KEYS, PROJECT_KEYS } from "../language/vocabulary.js";
import type { Refusal } from "../request/refusal.js";
import type { Command } from "../request/request.js";

const LONGEST = 10_000;
/** `g=3%`, `25k/yr` and `[-200_000]` are no slips, but other ways to write. */
const OF_OTHER_SPELLINGS = ["unknown-option", "bad-number", "bad-name"];
const OWN_WORDS: readonly string[] = [...BARE_WORDS, "vs", "capm", "wacc", "buildup", "real"];

export function isNotation(command: Command, text: string, refusal: Refusal): boolean {
  if (text.length > LONGEST) return true;
  const line = scan(text, command);
  return isModel(line) || isShortForm(command, line, refusal);
}

function hasMarkedRate({ cursor, tokens }: ScannedLine): boolean {
  return tokens.some(({ start }) => cursor.text[start] === "@");
}

/** Formulas, groups and lines are the language's own, whatever stands around them. */
function isModel(line: ScannedLine): boolean {
  const { cursor, tokens } = line;
  const hasLife = tokens.some((token) => token.kind === "option" && Object.hasOwn(LIFE_KEYS, token.key));
  const isOwn = (token: Token, at: number): boolean => {
    if (token.kind === "flow") return token.figures[0].formula !== undefined && tokens[at - 1]?.kind === "line";
    if (token.kind === "line") return (hasLife || token.word !== undefined) && hasMarkedRate(line);
    if (token.kind === "rate") return token.model !== undefined;
    return token.kind === "group" || token.kind === "correlation";
  };
  return tokens.some(isOwn) || /\bloan\( *\w+=/i.test(cursor.source);
}

/** It has one of the language's marks, and no stranger but the word at fault. */
function isShortForm(command: Command, line: ScannedLine, { code, details: { span } }: Refusal): boolean {
  const { cursor, tokens } = line;
  const hasRate = hasMarkedRate(line);
  if (hasRate && code === "dash-range") return true;
  if (OF_OTHER_SPELLINGS.includes(code) || cursor.source.includes("@@")) return false;
  const isStranger = (token: Token): boolean => {
    if (token.kind === "word") return !OWN_WORDS.includes(token.text);
    if (token.kind !== "bad") return token.kind === "line";
    const isAtFault = span !== undefined && token.start <= span.start && span.start < token.end;
    return /^[/>-]+$/.test(cursor.slice(token)) || (/[a-z]{2}/i.test(cursor.slice(token)) && !isAtFault);
  };
  const hasKeys =
    command === "rate"
      ? tokens[0]?.kind === "word" && tokens[1]?.kind !== "word"
      : tokens.some((token) => token.kind === "option" && PROJECT_KEYS.includes(token.key));
  const hasRun = tokens.some((token) => token.kind === "flow" && token.count !== undefined);
  return !tokens.some(isStranger) && (hasRate || hasRun || hasKeys || code === "missing-input");
}
