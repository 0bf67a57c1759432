/** The lines of `/npv`, `/irr` and `/dcf`: one project, with any cases, or several with `vs` between them. */

import { sum } from "../../../finance/decimal.js";
import { expandCases } from "../../../request/cases.js";
import { LIMITS } from "../../../request/limits.js";
import { AMOUNT, type Measure, NOT_NEGATIVE } from "../../../request/measure.js";
import { Refusal } from "../../../request/refusal.js";
import { type Command, flowCount, isDated, isLoanAlone, type ProjectRequest } from "../../../request/request.js";
import { checkCases } from "../../check/cases.js";
import { checkSize } from "../../check/life.js";
import { checkProject } from "../../check/project.js";
import { checkWholeLine } from "../../check/whole-line.js";
import { splitAtCases } from "../../scan/cases.js";
import type { Cursor } from "../../scan/cursor.js";
import { type ScannedLine, tooManyFlows } from "../../scan/scan.js";
import { isOption, isWord, type OptionToken, splitAtVersus, type Token } from "../../scan/tokens.js";
import { LINE_OPTIONS, LINE_SWITCHES, LINE_WORDS, TABLE_KEYS } from "../../vocabulary.js";
import { projectRate, type RateSource, useSavedRate } from "../rate/saved.js";
import { optionNumber, refuseRepeats } from "../words.js";
import { readCases } from "./cases.js";
import { type Draft, draftProject } from "./draft.js";
import { flowsFromLine } from "./flows.js";
import { RATE_SWITCHES } from "./rates.js";
import { readStatements } from "./statements.js";
import type { TableChoices, TableReader } from "./table.js";
import { choicesFor, takeTable } from "./table-flows.js";

const wholeNumber = (least: number, most: number, text: string): Measure => ({
  unit: "number",
  bounds: { text, allows: (value) => Number.isInteger(value) && value >= least && value <= most },
});

const LINE_MEASURES = {
  budget: { unit: "amount", bounds: NOT_NEGATIVE },
  target: AMOUNT,
  trials: wholeNumber(1, LIMITS.trials, "a whole number from 1 to the limit of 1,000,000"),
  seed: wholeNumber(0, 2 ** 32 - 1, "a whole number from 0 to 4,294,967,295"),
} as const satisfies Record<string, Measure>;

const TABLE_WORDS: Readonly<Record<string, Partial<TableChoices>>> = {
  "starts-today": { startsToday: true },
  dmy: { dateOrder: "dmy" },
  mdy: { dateOrder: "mdy" },
  "decimal-point": { decimalMark: "." },
  "decimal-comma": { decimalMark: "," },
};

const PERIOD = wholeNumber(0, LIMITS.flows, "a year or a period's number");

/** A line's tokens, sorted by what they apply to. */
interface SortedTokens {
  lineWide: Token[];
  projects: Token[][];
  cases: Token[][];
  /** In `range=… vs range=…`, the options with which each project names its own part of the table. */
  tableParts?: Token[][];
  /** The first `vs`. */
  versus?: Token;
}

export function parseProjects(
  command: ProjectRequest["command"],
  { cursor, tokens }: ScannedLine,
  source: RateSource,
  readTable?: TableReader,
): { request: ProjectRequest; drafts: Draft[] } {
  const sorted = sortTokens(cursor, tokens, readTable !== undefined);
  checkStructure(cursor, sorted, command);
  const drafts = sorted.projects.map((group) => draftProject(cursor, group, source));
  const request: ProjectRequest = { command, projects: drafts.map((draft) => draft.project) };
  readFlows(cursor, request, drafts, sorted, readTable);
  if (sum(request.projects.map(flowCount)) > LIMITS.flows) throw tooManyFlows();
  if (sorted.versus) refuseEmptySide(cursor, sorted.versus, drafts);

  shareWhatIsGivenOnce(drafts);
  readStatements(cursor, drafts, command === "dcf");
  useDefaultRate(request, source);
  const cases = readCases(cursor, sorted.cases, drafts[0], source);
  if (cases.length > 0) request.cases = cases.map((each) => each.own);

  checkSize({ ...request, projects: expandCases(request) });
  if (command !== "irr") suggestWorkbookRate(drafts);
  for (const draft of drafts) checkProject(cursor, draft, command, drafts.length > 1);
  if (cases.length > 0) checkCases(cursor, command, drafts[0], cases, sorted.lineWide);
  checkWholeLine(cursor, request, drafts, sorted.lineWide);
  if (cursor.currency) request.currency = cursor.currency;
  return { request, drafts };
}

function sortTokens(cursor: Cursor, tokens: readonly Token[], hasTable: boolean): SortedTokens {
  const isLineWide = (token: Token): boolean => isOption(token, ...LINE_OPTIONS) || isWord(token, ...LINE_WORDS);
  const namesPart = (token: Token): boolean => isOption(token, ...TABLE_KEYS);
  const parts = splitAtVersus(tokens).map((group) => group.filter(namesPart));
  const tableParts = hasTable && parts.filter(({ length }) => length > 0).length > 1 ? parts : undefined;
  const lineWide = tokens.filter((token) => isLineWide(token) && !(tableParts && namesPart(token)));
  refuseRepeats(cursor, lineWide);
  const [model, ...cases] = splitAtCases(tokens.filter((token) => !isLineWide(token)));
  const versus = tokens.find((token) => isWord(token, "vs"));
  return { lineWide, projects: splitAtVersus(model), cases, tableParts, versus };
}

function checkStructure(cursor: Cursor, { projects, cases, versus }: SortedTokens, command: Command): void {
  if (projects.length + cases.length > LIMITS.projects)
    throw new Refusal("too-many-projects", `That is past the limit of ${LIMITS.projects} projects in one line.`);
  if (versus && cases.length > 0) {
    const cause =
      "compares projects, and `case` varies one model. Keep one, and run each project's cases on their own.";
    throw cursor.refuse("conflict", versus, cause);
  }
  if (versus && command === "dcf")
    throw cursor.refuse("conflict", versus, "compares projects. Use `/npv`, with 0 as each outlay.");
}

/** Reads the line-wide words into the request, and gives each project its flows, from the line or from the table. */
function readFlows(
  cursor: Cursor,
  request: ProjectRequest,
  drafts: readonly Draft[],
  { lineWide, cases, tableParts }: SortedTokens,
  readTable?: TableReader,
): void {
  const startsToday = request.command !== "dcf";
  const shared = readLineWide(cursor, lineWide, request, readTable !== undefined);
  const isAlone = drafts.length + cases.length === 1;
  drafts.forEach((draft, index) => {
    const part = tableParts?.[index] ?? [];
    refuseRepeats(cursor, part);
    const choices = { ...shared, ...readLineWide(cursor, part, request, true) };
    if (readTable && (tableParts ? part.length > 0 : draft === draftForTable(drafts)))
      takeTable(cursor, draft, readTable(choicesFor(draft, choices, isAlone)), startsToday);
    else draft.project.flows = flowsFromLine(cursor, draft.flowTokens, startsToday);
  });
}

/** A table fills the first project that has at most an outlay of its own. */
function draftForTable(drafts: readonly Draft[]): Draft {
  return drafts.find(({ flowTokens: [first, second] }) => !second && !first?.count) ?? drafts[0];
}

function refuseEmptySide(cursor: Cursor, versus: Token, drafts: readonly Draft[]): void {
  if (drafts.every(({ project, lines }) => project.flows.length + lines.length > 0)) return;
  const hasLoan = drafts.some(({ loans }) => loans.length > 0);
  const advice = hasLoan ? " Run each loan on its own, and compare their true annual costs." : "";
  throw cursor.refuse("missing-flows", versus, `needs a project with cash flows on each side.${advice}`);
}

/** If the line has no rate but the workbook's formula has one, refuses the line with that rate as a choice. */
function suggestWorkbookRate(drafts: readonly Draft[]): void {
  const ownRate = draftForTable(drafts).table?.ownRate;
  if (!ownRate || drafts.some(({ project }) => project.rates.length > 0)) return;
  const message = `There is no discount rate. Your workbook's own formula uses ${ownRate.words.slice(1)}.`;
  throw new Refusal("missing-rate", message, { missing: "rate", choices: [ownRate] });
}

/** Sets the request's line-wide options, and returns the words that say how to read a table. */
function readLineWide(
  cursor: Cursor,
  tokens: readonly Token[],
  request: ProjectRequest,
  hasTable: boolean,
): TableChoices {
  const choices: TableChoices = { isValuation: request.command === "dcf" };
  for (const token of tokens) {
    if (readRequestOption(cursor, token, request)) continue;
    if (!hasTable) throw cursor.refuse("conflict", token, "says how to read a table, but there is none.", "");
    const choice = readTableChoice(cursor, token);
    if (Object.keys(choice).some((key) => key in choices))
      throw cursor.refuse("conflict", token, "contradicts an earlier word. Keep one.");
    Object.assign(choices, choice);
  }
  return choices;
}

/** Returns false for a token that is about a table instead. */
function readRequestOption(cursor: Cursor, token: Token, request: ProjectRequest): boolean {
  const toggled = LINE_SWITCHES.find((name) => isWord(token, name));
  if (toggled) request[toggled] = true;
  else if (isOption(token, "target") && token.figures?.[0].unknown)
    request.asksValue = token.figures[0].value < 0 ? -1 : 1;
  else if (isOption(token, ...Object.keys(LINE_MEASURES))) {
    const key = token.key as keyof typeof LINE_MEASURES;
    request[key] = optionNumber(cursor, token, LINE_MEASURES[key]);
  } else return false;
  return true;
}

function readTableChoice(cursor: Cursor, token: Token): Partial<TableChoices> {
  if (token.kind === "word") return TABLE_WORDS[token.text];
  const option = token as OptionToken;
  const isPeriod = option.key === "from" || option.key === "to";
  return { [option.key]: isPeriod ? optionNumber(cursor, option, PERIOD) : option.text };
}

/** In a comparison, a rate, period length or inflation that only one project gives applies to them all. */
function shareWhatIsGivenOnce(drafts: readonly Draft[]): void {
  const share = (key: string, copy: (from: Draft["project"], to: Draft["project"]) => void): void => {
    const [giver, another] = drafts.filter((draft) => draft.spans.has(key));
    const span = giver?.spans.get(key);
    if (!span || another) return;
    for (const draft of drafts) {
      copy(giver.project, draft.project);
      if (key !== "period") draft.spans.set(key, span);
    }
  };
  const rateIsShared = drafts.filter((draft) => draft.spans.has("rate")).length <= 1;
  share("rate", (from, to) => {
    to.rates = from.rates;
  });
  for (const name of rateIsShared ? RATE_SWITCHES : []) {
    share(name, (_, to) => {
      to.switches[name] = true;
    });
  }
  share("period", (from, to) => {
    if (!isDated(to)) to.period = from.period;
  });
  share("inflation", (from, to) => {
    to.options.inflation = from.options.inflation;
  });
}

function useDefaultRate({ projects }: ProjectRequest, source: RateSource): void {
  if (projects.some((project) => project.rates.length > 0 || isLoanAlone(project))) return;
  const name = source.saved?.find((rate) => rate.isDefault)?.name;
  const fallback = name === undefined ? undefined : useSavedRate(source, name, true);
  if (fallback) for (const project of projects) project.rates = [projectRate(fallback)];
}
