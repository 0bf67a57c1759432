/** One project's own words: everything but its flows. */

import { OPTIONS } from "../../../conventions/all-conventions.js";
import { LIMITS } from "../../../request/limits.js";
import { RATE } from "../../../request/measure.js";
import type { Span } from "../../../request/offer.js";
import { PERIODS_PER_YEAR, type Period, type Project, type Rate } from "../../../request/request.js";
import type { Cursor } from "../../scan/cursor.js";
import { quantityOf } from "../../scan/quantity.js";
import {
  type CorrelationToken,
  type FlowToken,
  type GroupToken,
  isOption,
  isWord,
  type LineToken,
  type OptionToken,
  type RateToken,
  type TextToken,
  type TimingToken,
  type Token,
} from "../../scan/tokens.js";
import { BARE_WORDS, LIFE_KEYS, PROJECT_KEYS, SWITCHES } from "../../vocabulary.js";
import { parseModel } from "../rate/model.js";
import { projectRate, type SavedRates, savedRequest, type UsedRate, unknownRate } from "../rate/saved.js";
import { industryOf, refuseRepeats, unknownOption, unknownWord } from "../words.js";
import { refuseMistakenDrivers } from "./drivers.js";
import { noteStrayAmount } from "./flows.js";
import type { TableFlows } from "./table.js";
import { readLoan, readTerm } from "./terms.js";

/** A project being read, and where in the line each of its words stands. */
export interface Draft {
  project: Project;
  flowTokens: FlowToken[];
  /** These are read once the period length is settled. */
  lines: LineDraft[];
  drivers: OptionToken[];
  correlations: CorrelationToken[];
  loans: GroupToken[];
  life?: OptionToken;
  table?: TableFlows;
  /** By keyword, and under "title", "period", "rate" and "loan". */
  spans: Map<string, Span>;
}

export interface LineDraft {
  label: LineToken;
  flows: FlowToken[];
  timings: TimingToken[];
}

/** The saved rates that a line may draw on, and those it did. */
export interface RateSource {
  saved: SavedRates | undefined;
  used: UsedRate[];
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
  const rateTokens: RateToken[] = [];
  tokens.forEach((token, index) => {
    const line = draft.lines.at(-1);
    if (token.kind === "flow" && line && tokens[index - 1] !== (line.flows.at(-1) ?? line.label))
      throw cursor.refuse(
        "stray-amount",
        token,
        "belongs to no line. The outlay and any plain flows come before the first line, and a line's amounts straight after its colon.",
      );
    if (token.kind === "flow") (line?.flows ?? draft.flowTokens).push(token);
    else if (token.kind === "line") draft.lines.push({ label: token, flows: [], timings: [] });
    else if (token.kind === "timing") {
      if (!line) throw cursor.refuse("bad-timing", token, "says when a line falls, but this project has none.");
      line.timings.push(token);
    } else if (token.kind === "correlation") draft.correlations.push(token);
    else if (token.kind === "option" && token.flows) draft.drivers.push(token);
    else if (token.kind === "group") draft.loans.push(token);
    else if (token.kind === "rate") rateTokens.push(token);
    else if (token.kind === "option") readOption(cursor, draft, token);
    else if (token.kind === "title") readTitle(cursor, draft, token);
    else if (token.kind === "word" && !readWord(cursor, draft, token)) {
      throw unknownWord(cursor, token, tokens.slice(index + 1), KNOWN);
    }
  });
  noteStrayAmount(cursor, tokens, draft.flowTokens);
  project.loans = draft.loans.map((token, at) => readLoan(cursor, token, at));
  if (draft.loans.length > 0) draft.spans.set("loan", draft.loans[0]);
  project.rates = readRates(cursor, rateTokens, source);
  if (rateTokens.length > 0) draft.spans.set("rate", rateTokens[rateTokens.length - 1]);
  return draft;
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
  if (spans.has("title"))
    throw cursor.refuse(
      "repeated",
      token,
      "is a second title. Put `vs` before it to compare two projects.",
      `vs ${cursor.slice(token)}`,
    );
  if ([...token.text].length > LIMITS.titleLength) {
    throw cursor.refuse("bad-title", token, `is past the limit of ${LIMITS.titleLength} characters for a title.`);
  }
  spans.set("title", token);
  if (token.text !== "") project.title = token.text;
}

/** False for a word that a project does not take. */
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
  } else if (isOption(token, "industry")) project.industry = industryOf(cursor, token.text ?? "", token, "industry=");
  else if (!token.quotedKey && Object.hasOwn(OPTIONS, token.key)) {
    readTerm(cursor, project, token, OPTIONS);
  } else
    throw unknownOption(
      cursor,
      token,
      KNOWN.keys,
      "`help` lists the options. A driver takes a figure, or a formula in brackets.",
    );
}

function readRates(cursor: Cursor, tokens: readonly RateToken[], source: RateSource): Rate[] {
  if (tokens.length > LIMITS.rateSteps) {
    throw cursor.refuse(
      "too-many-rates",
      tokens[LIMITS.rateSteps],
      `is past the limit of ${LIMITS.rateSteps} rate steps.`,
    );
  }
  const stray = tokens.find(({ marked, figures }) => !marked && (figures?.[0].signed || tokens.length > 1));
  if (stray) {
    const cause =
      "is a percentage with no clear role. A rate takes `@`, as in `@8.5%`; growth follows a run and has a sign, as in `100k x5 +10%`.";
    const typed = cursor.slice(stray);
    const followsRun = /[^%)] ?[x*] *\d+ +$/i.test(cursor.text.slice(Math.max(stray.start - 20, 0), stray.start));
    const replacement =
      tokens.length === 1 || tokens[tokens.indexOf(stray) - 1]?.periods
        ? `@${typed}`
        : followsRun
          ? `+${typed}`
          : undefined;
    throw cursor.refuse("stray-percentage", stray, cause, replacement);
  }
  return tokens.map((token, index) => {
    if (index > 0 && tokens[index - 1].periods === undefined) {
      throw cursor.refuse(
        "repeated",
        token,
        "is a second rate. Keep one, or say how long the first lasts, as in `@12%x3 @9%`.",
      );
    }
    const rate = readRate(cursor, token, source);
    return token.periods === undefined ? rate : { ...rate, periods: token.periods };
  });
}

function readRate(cursor: Cursor, token: RateToken, { saved, used }: RateSource): Rate {
  if (token.model) return { value: parseModel(cursor, token.model.method, token.model.tokens, token) };
  if (token.figures) {
    const value = quantityOf(cursor, token.figures, RATE, token);
    return token.per ? { value, per: token.per } : { value };
  }
  const found = saved?.find(({ name }) => name === token.name);
  if (!found) throw unknownRate(cursor, token.name ?? "", token, saved);
  used.push({ name: found.name, byDefault: false });
  return projectRate(savedRequest(found.line));
}
