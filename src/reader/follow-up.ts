/** "And at 12%?" or "what about 8 years": a change to the line of the last analysis. */
import { type ScannedLine, scan } from "../language/scan/index.js";
import { restore } from "../language/scan/text.js";
import { isOption, isWord, type Token } from "../language/scan/tokens.js";
import { after, type Edit, replacing } from "../request/offer.js";
import { type Command, PERIODS, PERIODS_PER_YEAR } from "../request/request.js";
import { Choices } from "./choices.js";
import { tieLabels } from "./labelling.js";
import { amountWords, percentWords } from "./line-words.js";
import { Percentages } from "./percentages.js";
import { phraseTokens, wordTokens } from "./phrases/index.js";
import { Sentence } from "./sentence.js";
import { isName, type Role, type TokenOf } from "./tokens.js";
import { Trace } from "./trace.js";
import { cursorOn, wordsOf } from "./words/index.js";

const OPENING =
  /^(?:ok(?:ay)?,? )?(?:and|but|now|what about|how about|what if|try|use|make it|same but|with|at|for|over)\b/i;
const WORDS = /\b(?:what about|how about|what if|try|make it|same|instead|then|now|change[ds]?|were|only|it)\b/gi;
const LONGEST = 120;

const OPTION_KEYS: Partial<Record<Role, string>> = {
  tax: "tax",
  terminal: "tv",
  inflation: "inflation",
  cap: "cap",
  sale: "salvage",
  workingCapital: "wc",
  debt: "debt",
  netDebt: "debt",
  cash: "cash",
  shares: "shares",
};
const RATE_KEYS: readonly (Role | undefined)[] = ["rf", "beta", "erp", "market", "re", "rd", "tax"];

/** Too short to be an analysis of its own, and worded as a change. */
export function isFollowUp(typed: string): boolean {
  const text = restore(typed);
  const figures = text.match(/\d[\d.,]*/g)?.length ?? 0;
  return (
    text.length <= LONGEST &&
    figures > 0 &&
    (OPENING.test(text) ? figures <= 2 : figures === 1 && /\?$|instead$|^@/.test(text))
  );
}

/** Undefined unless every figure has one place in the line, and every other word is understood. */
export function followedUp(command: Command, last: string, typed: string): string | undefined {
  const text = restore(typed).replace(WORDS, " ");
  const choices = new Choices();
  const trace = new Trace();
  const tokens = phraseTokens(wordTokens(wordsOf(cursorOn(text), choices), text, choices, trace), trace);
  const sentence = new Sentence(tokens, text, choices, trace);
  tieLabels(sentence);
  const percentages = new Percentages(sentence);
  const line = scan(last, command);
  const edits = tokens.flatMap((token) => {
    if (token.kind === "duration") return [lifeEdit(line, command, token.count, token.unit)];
    if (token.kind !== "figure") return [];
    const percentage = percentages.of(token);
    const name = sentence.nearest(token, -1, (other) => isName(other) || other.kind === "label", 4);
    const driver = line.tokens.find((each) => name && isOption(each, name.text) && each.flows?.length === 1);
    if (driver?.kind === "option") return [figuresEdit(driver, sentence.typed(token))];
    if (sentence.near(token, isName)) return [undefined];
    if (percentage) return [percentageEdit(line, command, percentage.role, percentage.value, percentage.per)];
    return [amountEdit(line, command, sentence, token)];
  });
  const made = edits.filter((edit) => edit !== undefined);
  const isClear = made.length > 0 && new Set(made.map(({ start, end }) => `${start} ${end}`)).size === edits.length;
  return isClear ? line.cursor.with(...made) : undefined;
}

function only<Item>(items: readonly Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}

function figuresEdit({ figures = [] }: { figures?: { start: number; end: number }[] }, text: string): Edit {
  return replacing({ start: figures[0].start, end: figures[figures.length - 1].end }, text);
}

/** The one run after today. */
function runOf({ tokens }: ScannedLine): (Token & { kind: "flow" }) | undefined {
  const flows = tokens.filter((token) => token.kind === "flow");
  return tokens.some((token) => isWord(token, "vs"))
    ? undefined
    : only(flows.filter(({ count, figures }) => count !== undefined && figures[0].value !== 0));
}

/** At the end of the first row, which is before any lines. */
function added({ cursor }: ScannedLine, words: string): Edit {
  const end = cursor.source.split("\n")[0].length;
  return after({ start: end, end }, ` ${words}`);
}

function optionEdit(line: ScannedLine, key: string, value: string): Edit | undefined {
  const { tokens } = line;
  if (tokens.some((token) => isWord(token, "vs"))) return undefined;
  const given = tokens.find((token) => isOption(token, key));
  return given ? replacing(given, `${key}=${value}`) : added(line, `${key}=${value}`);
}

function lifeEdit(line: ScannedLine, command: Command, count: number, unit: number): Edit | undefined {
  const { tokens, cursor } = line;
  const period = PERIODS.find((each) => tokens.some((token) => isWord(token, each))) ?? "yearly";
  const months = count * (unit || 12 / PERIODS_PER_YEAR[period]);
  const life = only(tokens.filter((token) => isOption(token, "years", "months")));
  if (life) return replacing(life, months % 12 === 0 ? `years=${months / 12}` : `months=${months}`);
  const run = runOf(line);
  const periods = (months * PERIODS_PER_YEAR[period]) / 12;
  const isAll = tokens.filter(({ kind }) => kind === "flow").length === (command === "dcf" ? 1 : 2);
  return run && isAll && Number.isInteger(periods)
    ? replacing(run, cursor.slice(run).replace(/x\d+/, `x${periods}`))
    : undefined;
}

function percentageEdit(
  line: ScannedLine,
  command: Command,
  role: Role | undefined,
  value: number,
  per = 12,
): Edit | undefined {
  const { tokens } = line;
  const text = role === "beta" ? String(value) : percentWords(value);
  if (per !== 12) return undefined;
  if (command === "rate") return role && RATE_KEYS.includes(role) ? optionEdit(line, role, text) : undefined;
  if (role === undefined || role === "rate") {
    const rates = tokens.filter(({ kind }) => kind === "rate");
    return rates.length === 0 ? added(line, `@${text}`) : only(rates) && replacing(rates[0], `@${text}`);
  }
  if (role === "multiple") return optionEdit(line, "exit", `${value}x`);
  const run = runOf(line);
  if (role !== "growth" && role !== "decline")
    return OPTION_KEYS[role] ? optionEdit(line, OPTION_KEYS[role], text) : undefined;
  const endless = tokens.some((token) => isOption(token, "tv"));
  if (endless)
    return run?.growth ? undefined : optionEdit(line, "tv", percentWords(role === "decline" ? -value : value));
  const change = percentWords(role === "decline" ? -Math.abs(value) : value).replace(/^(?!-)/, "+");
  const stepped = tokens.some((token) => isWord(token, "monthly", "quarterly", "semiannual")) ? "/year" : "";
  return (
    run &&
    (run.growth
      ? replacing({ start: run.growth[0].start, end: run.end }, change + stepped)
      : after(run, ` ${change}${stepped}`))
  );
}

function amountEdit(line: ScannedLine, command: Command, sentence: Sentence, at: TokenOf<"figure">): Edit | undefined {
  const { value } = at;
  const role = sentence.roleOf(at);
  const key = role && OPTION_KEYS[role];
  if (key) return optionEdit(line, key, amountWords(value));
  const frequency = sentence.nearest(at, 1, ({ kind }) => kind === "frequency", 2);
  const first = line.tokens.find((token) => token.kind === "flow" || token.kind === "line");
  const isOutlay = frequency === undefined && (role === "outlay" || role === "spend") && command !== "dcf";
  const flow = isOutlay
    ? first
    : frequency !== undefined || ["receive", "income", "saving", "flow"].includes(role ?? "")
      ? runOf(line)
      : undefined;
  if (
    flow?.kind !== "flow" ||
    flow.date ||
    (isOutlay && (flow.count || flow.figures[0].signed)) ||
    line.tokens.some((token) => isWord(token, "vs"))
  )
    return undefined;
  const currency = /^[^\d]*/.exec(line.cursor.slice(flow))?.[0] ?? "";
  return figuresEdit(flow, currency + amountWords(Math.abs(value)));
}
