/**
 * The first pass over one project's tokens. It reads the title, options, loans and rates, and sorts the rest for later
 * passes.
 */

import { OPTIONS } from "../../../conventions/all-conventions.js";
import { LIMITS } from "../../../request/limits.js";
import type { Span } from "../../../request/offer.js";
import { PERIODS_PER_YEAR, type Period, type Project } from "../../../request/request.js";
import type { Cursor } from "../../scan/cursor.js";
import {
  type CorrelationToken,
  type FlowToken,
  type GroupToken,
  isOption,
  isWord,
  type LineToken,
  type OptionToken,
  type TextToken,
  type TimingToken,
  type Token,
} from "../../scan/tokens.js";
import { BARE_WORDS, LIFE_KEYS, PROJECT_KEYS, SWITCHES } from "../../vocabulary.js";
import type { RateSource } from "../rate/saved.js";
import { readIndustry, refuseRepeats, unknownOption, unknownWord } from "../words.js";
import { refuseMistakenDrivers } from "./drivers.js";
import { noteStrayAmount } from "./flows.js";
import { readRates } from "./rates.js";
import type { TableFlows } from "./table.js";
import { readLoan, readTerm } from "./terms.js";

/** A project being read, and where in the line each of its words stands. */
export interface Draft {
  project: Project;
  flowTokens: FlowToken[];
  /** The tokens from here to `life` are read later, once the period length is known. */
  lines: LineDraft[];
  drivers: OptionToken[];
  correlations: CorrelationToken[];
  loans: GroupToken[];
  life?: OptionToken;
  table?: TableFlows;
  /** Where each option or switch was typed, by its keyword. It also has "title", "period", "rate" and "loan". */
  spans: Map<string, Span>;
}

export interface LineDraft {
  label: LineToken;
  flows: FlowToken[];
  timings: TimingToken[];
}

const KNOWN = {
  words: [...BARE_WORDS, "vs", "help", "thousand", "million", "billion"],
  keys: PROJECT_KEYS,
};

export function draftProject(cursor: Cursor, own: readonly Token[], source: RateSource): Draft {
  const tokens = own.flatMap(liftInflation);
  refuseRepeats(cursor, tokens);
  refuseMistakenDrivers(cursor, tokens);
  const project: Project = {
    flows: [],
    lines: [],
    drivers: [],
    correlations: [],
    loans: [],
    period: "yearly",
    rates: [],
    switches: {},
    options: {},
    settings: {},
  };
  const draft: Draft = {
    project,
    flowTokens: [],
    lines: [],
    drivers: [],
    correlations: [],
    loans: [],
    spans: new Map(),
  };
  for (const index of tokens.keys()) takeToken(cursor, draft, tokens, index);
  noteStrayAmount(cursor, tokens, draft.flowTokens);
  project.loans = draft.loans.map((token, at) => readLoan(cursor, token, at));
  if (draft.loans.length > 0) draft.spans.set("loan", draft.loans[0]);
  const rateTokens = tokens.filter((token) => token.kind === "rate");
  project.rates = readRates(cursor, rateTokens, source);
  if (rateTokens.length > 0) draft.spans.set("rate", rateTokens[rateTokens.length - 1]);
  return draft;
}

/** Reads one token into the draft, or files it there to be read later. Rates are left to `readRates`. */
function takeToken(cursor: Cursor, draft: Draft, tokens: readonly Token[], index: number): void {
  const token = tokens[index];
  const line = draft.lines.at(-1);
  switch (token.kind) {
    case "flow":
      if (line && tokens[index - 1] !== (line.flows.at(-1) ?? line.label)) {
        const cause =
          "belongs to no line. The outlay and any plain flows come before the first line, and a line's amounts straight after its colon.";
        throw cursor.refuse("stray-amount", token, cause);
      }
      (line?.flows ?? draft.flowTokens).push(token);
      break;
    case "line":
      draft.lines.push({ label: token, flows: [], timings: [] });
      break;
    case "timing":
      if (!line) throw cursor.refuse("bad-timing", token, "says when a line falls, but this project has none.");
      line.timings.push(token);
      break;
    case "correlation":
      draft.correlations.push(token);
      break;
    case "group":
      draft.loans.push(token);
      break;
    case "option":
      if (token.flows) draft.drivers.push(token);
      else readOption(cursor, draft, token);
      break;
    case "title":
      readTitle(cursor, draft, token);
      break;
    case "word":
      if (!readWord(cursor, draft, token)) throw unknownWord(cursor, token, tokens.slice(index + 1), KNOWN);
  }
}

/** `inflation=` and `real` inside a model's brackets belong to the project. */
function liftInflation(token: Token): Token[] {
  if (token.kind !== "rate" || !token.model) return [token];
  const lifted: Token[] = token.model.tokens.filter((inner) => isOption(inner, "inflation") || isWord(inner, "real"));
  const model = { ...token.model, tokens: token.model.tokens.filter((inner) => !lifted.includes(inner)) };
  return [
    { ...token, model },
    ...lifted.map((inner) => (inner.kind === "word" ? { ...inner, text: "real-rate" } : inner)),
  ];
}

function readTitle(cursor: Cursor, { project, spans }: Draft, token: TextToken): void {
  if (spans.has("title")) {
    const cause = "is a second title. Put `vs` before it to compare two projects.";
    throw cursor.refuse("repeated", token, cause, `vs ${cursor.slice(token)}`);
  }
  if ([...token.text].length > LIMITS.titleLength) {
    throw cursor.refuse("bad-title", token, `is past the limit of ${LIMITS.titleLength} characters for a title.`);
  }
  spans.set("title", token);
  if (token.text !== "") project.title = token.text;
}

/** Reads a switch or a period length. Returns false for any other word. */
function readWord(cursor: Cursor, { project, spans }: Draft, token: TextToken): boolean {
  if (token.text === "real") {
    const cause =
      "could mean two things. Write `real-flows` if the flows are in today's money, or `real-rate` if the rate excludes inflation.";
    throw cursor.refuse("ambiguous-real", token, cause);
  }
  const toggled = SWITCHES.find((name) => name === token.text);
  if (toggled) {
    project.switches[toggled] = true;
    spans.set(toggled, token);
    return true;
  }
  if (!Object.hasOwn(PERIODS_PER_YEAR, token.text)) return false;
  if (spans.has("period"))
    throw cursor.refuse("conflict", token, `contradicts \`${project.period}\`. A project has one period length.`);
  project.period = token.text as Period;
  spans.set("period", token);
  return true;
}

function readOption(cursor: Cursor, draft: Draft, token: OptionToken): void {
  const { project, spans } = draft;
  spans.set(token.key, token);
  if (!token.quotedKey && Object.hasOwn(LIFE_KEYS, token.key)) {
    if (draft.life)
      throw cursor.refuse("repeated", token, `and ${cursor.show(draft.life)} both give the life. Keep one.`);
    draft.life = token;
  } else if (isOption(token, "industry")) project.industry = readIndustry(cursor, token.text ?? "", token, "industry=");
  else if (!token.quotedKey && Object.hasOwn(OPTIONS, token.key)) readTerm(cursor, project, token, OPTIONS);
  else {
    const advice = "`help` lists the options. A driver takes a figure, or a formula in brackets.";
    throw unknownOption(cursor, token, KNOWN.keys, advice);
  }
}
