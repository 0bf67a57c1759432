/** The lines of `/npv`, `/irr` and `/dcf`: one project, with any cases, or several with `vs` between them. */

import { sum } from "../../../finance/decimal.js";
import { projectsOf } from "../../../request/cases.js";
import { LIMITS } from "../../../request/limits.js";
import { AMOUNT, type Measure, NOT_NEGATIVE } from "../../../request/measure.js";
import { Refusal } from "../../../request/refusal.js";
import { flowCount, isDated, isLoanAlone, type ProjectRequest } from "../../../request/request.js";
import { checkCases } from "../../check/cases.js";
import { checkSize } from "../../check/life.js";
import { checkLine } from "../../check/line.js";
import { checkProject } from "../../check/project.js";
import { splitAtCases } from "../../scan/cases.js";
import type { Cursor } from "../../scan/cursor.js";
import { certainValue } from "../../scan/quantity.js";
import { type ScannedLine, tooManyFlows } from "../../scan/scan.js";
import { isOption, isWord, splitAtVersus, type Token } from "../../scan/tokens.js";
import { LINE_OPTIONS, LINE_SWITCHES, LINE_WORDS, TABLE_KEYS } from "../../vocabulary.js";
import { projectRate, savedRequest } from "../rate/saved.js";
import { figuresOf, refuseRepeats } from "../words.js";
import { readCases } from "./cases.js";
import { type Draft, draftProject, type RateSource } from "./draft.js";
import { flowsFromLine } from "./flows.js";
import { readStatements } from "./statements.js";
import { choicesFor, type TableChoices, type TableReader, takeTable } from "./table.js";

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

const PERIOD = wholeNumber(0, LIMITS.flows, "a year or a period's number");

export function parseProjects(
  command: ProjectRequest["command"],
  { cursor, tokens }: ScannedLine,
  source: RateSource,
  readTable?: TableReader,
): { request: ProjectRequest; drafts: Draft[] } {
  const isLineWide = (token: Token): boolean => isOption(token, ...LINE_OPTIONS) || isWord(token, ...LINE_WORDS);
  // In `range=… vs range=…`, each project names cells of its own.
  const namings = splitAtVersus(tokens).map((group) => group.filter((token) => isOption(token, ...TABLE_KEYS)));
  const eachNames = readTable !== undefined && namings.filter(({ length }) => length > 0).length > 1;
  const lineWide = tokens.filter((token) => isLineWide(token) && !(eachNames && isOption(token, ...TABLE_KEYS)));
  refuseRepeats(cursor, lineWide);
  const [own, ...ofCases] = splitAtCases(tokens.filter((token) => !isLineWide(token)));
  const groups = splitAtVersus(own);
  if (groups.length + ofCases.length > LIMITS.projects) {
    throw new Refusal("too-many-projects", `That is past the limit of ${LIMITS.projects} projects in one line.`);
  }
  const versus = tokens.find((token) => isWord(token, "vs"));
  if (versus && ofCases.length > 0)
    throw cursor.refuse(
      "conflict",
      versus,
      "compares projects, and `case` varies one model. Keep one, and run each project's cases on their own.",
    );
  if (versus && command === "dcf")
    throw cursor.refuse("conflict", versus, "compares projects. Use `/npv`, with 0 as each outlay.");

  const drafts = groups.map((group) => draftProject(cursor, group, source));
  const request: ProjectRequest = { command, projects: drafts.map((draft) => draft.project) };
  const choices = readLineWide(cursor, lineWide, request, readTable !== undefined);
  // A table fills the first project that has no flows of its own, beyond an outlay.
  const tabled = Math.max(
    drafts.findIndex(({ flowTokens: [first, second] }) => !second && !first?.count),
    0,
  );
  drafts.forEach((draft, index) => {
    const naming = eachNames ? namings[index] : [];
    refuseRepeats(cursor, naming);
    const named = { ...choices, ...readLineWide(cursor, naming, request, true) };
    const isAlone = drafts.length + ofCases.length === 1;
    if (readTable && (eachNames ? naming.length > 0 : index === tabled))
      takeTable(cursor, draft, readTable(choicesFor(draft, named, isAlone)), command !== "dcf");
    else draft.project.flows = flowsFromLine(cursor, draft.flowTokens, command !== "dcf");
  });
  if (sum(request.projects.map(flowCount)) > LIMITS.flows) throw tooManyFlows();
  if (versus && drafts.some(({ project, lines }) => project.flows.length + lines.length === 0)) {
    throw cursor.refuse(
      "missing-flows",
      versus,
      `needs a project with cash flows on each side.${drafts.some(({ loans }) => loans.length > 0) ? " Run each loan on its own, and compare their true annual costs." : ""}`,
    );
  }

  shareWhatIsGivenOnce(drafts);
  readStatements(cursor, drafts, command === "dcf");
  useDefaultRate(request, source);
  const cases = readCases(cursor, ofCases, drafts[0], source);
  if (cases.length > 0) request.cases = cases.map((each) => each.own);
  checkSize({ ...request, projects: projectsOf(request) });
  const ownRate = drafts[tabled].table?.ownRate;
  if (ownRate && command !== "irr" && request.projects.every(({ rates }) => rates.length === 0))
    throw new Refusal(
      "missing-rate",
      `There is no discount rate. Your workbook's own formula uses ${ownRate.words.slice(1)}.`,
      { missing: "rate", choices: [ownRate] },
    );
  for (const draft of drafts) checkProject(cursor, draft, command, drafts.length > 1);
  if (cases.length > 0) checkCases(cursor, command, drafts[0], cases, lineWide);
  checkLine(cursor, request, drafts, lineWide);
  if (cursor.currency) request.currency = cursor.currency;
  return { request, drafts };
}

function readLineWide(
  cursor: Cursor,
  tokens: readonly Token[],
  request: ProjectRequest,
  hasTable: boolean,
): TableChoices {
  const choices: TableChoices = { isValuation: request.command === "dcf" };
  for (const token of tokens) {
    const toggled = LINE_SWITCHES.find((name) => isWord(token, name));
    if (toggled) request[toggled] = true;
    else if (isOption(token, "target") && token.figures?.[0].unknown)
      request.asksValue = token.figures[0].value < 0 ? -1 : 1;
    else if (isOption(token, ...Object.keys(LINE_MEASURES))) {
      const key = token.key as keyof typeof LINE_MEASURES;
      request[key] = certainValue(cursor, figuresOf(cursor, token), LINE_MEASURES[key], token);
    } else if (!hasTable) throw cursor.refuse("conflict", token, "says how to read a table, but there is none.", "");
    else if (isOption(token, "from", "to"))
      choices[token.key as "from" | "to"] = certainValue(cursor, figuresOf(cursor, token), PERIOD, token);
    else if (token.kind === "option") choices[token.key as (typeof TABLE_KEYS)[number]] = token.text;
    else if (isWord(token, "starts-today")) choices.startsToday = true;
    else if (isWord(token, "dmy", "mdy") && !choices.dateOrder)
      choices.dateOrder = token.text === "dmy" ? "dmy" : "mdy";
    else if (isWord(token, "decimal-point", "decimal-comma") && !choices.decimalMark)
      choices.decimalMark = token.text === "decimal-point" ? "." : ",";
    else throw cursor.refuse("conflict", token, "contradicts an earlier word. Keep one.");
  }
  return choices;
}

/** In a comparison, a rate, period length or inflation that only one project gives serves them all. */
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
  for (const name of rateIsShared ? (["apr", "real-rate"] as const) : []) {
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

function useDefaultRate({ projects }: ProjectRequest, { saved, used }: RateSource): void {
  const fallback = saved?.find((rate) => rate.isDefault);
  if (!fallback || projects.some((project) => project.rates.length > 0 || isLoanAlone(project))) return;
  used.push({ name: fallback.name, byDefault: true });
  for (const project of projects) project.rates = [projectRate(savedRequest(fallback.line))];
}
