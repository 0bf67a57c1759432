/** Tells a line of the language with a slip in it from a sentence. Such a line keeps the parser's refusal and its fix. */
import { scan } from "../language/scan/index.js";
import { isOption, type Token } from "../language/scan/tokens.js";
import { BARE_WORDS, LIFE_KEYS, PROJECT_KEYS } from "../language/vocabulary.js";
import type { Refusal } from "../request/refusal.js";
import type { Command } from "../request/request.js";

const LONGEST = 10_000;
/** `g=3%`, `25k/yr` and `[-200_000]` are no slips, but other ways to write. */
const OF_OTHER_SPELLINGS = ["unknown-option", "bad-number", "bad-name"];
/** The reader has no words for these, and would lose them. */
const ONLY_OWN_KEYS = ["losses", "tax-lag", "depreciation", "industry", "budget", "trials", "seed"];
const OWN_WORDS: readonly string[] = [...BARE_WORDS, "vs", "capm", "wacc", "buildup", "real"];

export function isNotation(command: Command, text: string, { code, details }: Refusal): boolean {
  if (text.length > LONGEST) return true;
  const { tokens, cursor } = scan(text, command);
  if (tokens.some(isOfModel) || /\bloan\( *\w+=/i.test(text)) return true;
  if (
    tokens.some(
      (token) => isOption(token, ...ONLY_OWN_KEYS) && (token.text || token.key === "tax-lag" || /@/.test(text)),
    )
  )
    return true;
  const hasRate = tokens.some((token) => cursor.text[token.start] === "@");
  const hasLife = tokens.some((token) => token.kind === "option" && Object.hasOwn(LIFE_KEYS, token.key));
  if (hasRate && tokens.some((token) => token.kind === "line" && (hasLife || token.word))) return true;

  const faulty = tokens.find(
    ({ start, end }) => details.span && start <= details.span.start && details.span.start < end,
  );
  const hasKeys =
    command === "rate"
      ? tokens[0]?.kind === "word" && tokens[1]?.kind !== "word"
      : tokens.some((token) => token.kind === "option" && PROJECT_KEYS.includes(token.key));
  const hasRun = tokens.some((token) => token.kind === "flow" && token.count !== undefined);
  const strangers = tokens.filter((token) =>
    token.kind === "word"
      ? !OWN_WORDS.includes(token.text)
      : token.kind === "line" ||
        (token.kind === "bad" &&
          (/^[/>-]+$/.test(cursor.slice(token)) || (/[a-z]{2}/i.test(cursor.slice(token)) && token !== faulty))),
  );
  if (hasRate && code === "dash-range") return true;
  return (
    !OF_OTHER_SPELLINGS.includes(code) &&
    !text.includes("@@") &&
    strangers.length === 0 &&
    (hasRate || hasRun || hasKeys || code === "missing-input")
  );
}

/** Formulas and groups are the language's own. */
function isOfModel(token: Token, at: number, tokens: readonly Token[]): boolean {
  if (token.kind === "flow") return token.figures[0].formula !== undefined && tokens[at - 1]?.kind === "line";
  return token.kind === "group" || token.kind === "correlation" || (token.kind === "rate" && token.model !== undefined);
}
