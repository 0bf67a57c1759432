/** Refuses a project whose words are each valid, but cannot be used together. */

import { CONVENTIONS, OPTIONS } from "../../conventions/all-conventions.js";
import { NEEDS_PERIODS } from "../../conventions/convention.js";
import { projectLastPeriod, unknownsIn } from "../../request/extent.js";
import { Refusal } from "../../request/refusal.js";
import { flowCount, isDated, isLoanAlone, isModel, PERIOD_NAMES, type ProjectRequest } from "../../request/request.js";
import type { Draft } from "../parse/project/draft.js";
import { FIRST_YEAR, mayBeList } from "../parse/project/flows.js";
import type { Cursor } from "../scan/cursor.js";
import { checkLife } from "./life.js";
import { checkLoans } from "./loans.js";
import { checkNames } from "./names.js";

type Command = ProjectRequest["command"];

export function checkProject(cursor: Cursor, draft: Draft, command: Command, isCompared: boolean): void {
  checkNames(cursor, draft);
  checkLife(cursor, draft, command === "dcf");
  // A loan on its own needs no flows, and one side of a comparison may be a single amount today.
  if (!isLoanAlone(draft.project) && !(isCompared && draft.loans.length === 0 && flowCount(draft.project) === 1))
    checkFlows(cursor, draft, command);
  checkOptions(cursor, draft, command);
  checkLoans(cursor, draft);
  checkRates(cursor, draft, command);
}

function checkFlows(cursor: Cursor, { project, flowTokens }: Draft, command: Command): void {
  const count = flowCount(project);
  if (project.lines.length > 0 || project.flows.some(({ until }) => until)) return;
  if (count === 0) {
    const example =
      command === "dcf" ? "`10m 12m 14m`, from year 1 on" : "`1.2m 350k x8`: the outlay, then what follows";
    throw new Refusal("missing-flows", `There are no cash flows. Give them as ${example}.`, { missing: "flows" });
  }
  const year = flowTokens.find(({ label = 0 }) => label >= FIRST_YEAR);
  if (year && project.period !== "yearly" && count < FIRST_YEAR)
    throw cursor.refuse("conflict", year, `is a year's flow, but the periods are ${project.period}.`);
  const isList = flowTokens.length === 1 && mayBeList(cursor, flowTokens[0]);
  if ((count > 1 && !(isList && count === flowTokens[0].count)) || command === "dcf") return;
  const cause =
    "a single amount, and a project needs today's and at least one more. Separate amounts with spaces, as in `1000 300 400`.";
  if (flowTokens.length === 0) throw new Refusal("one-amount", `The table holds ${cause}`, { missing: "flows" });
  const fix = isList ? cursor.slice(flowTokens[0]).replaceAll(",", " ") : undefined;
  const refusal = cursor.refuse("one-amount", flowTokens[0], `is ${cause}`, fix);
  refusal.details.missing = "flows";
  throw refusal;
}

function checkOptions(cursor: Cursor, { project, spans }: Draft, command: Command): void {
  const has = (key: string): boolean => spans.has(key);
  const forbid = (keys: readonly string[], cause: string, replacement?: string): void => {
    const span = keys.map((key) => spans.get(key)).find(Boolean);
    if (span) throw cursor.refuse("conflict", span, cause, replacement);
  };

  const [valuation, dated] = [command === "dcf", isDated(project)];
  const misplaced = [...spans.keys()].filter(
    (key) =>
      OPTIONS[key]?.only === (valuation ? "project" : "valuation") &&
      !(OPTIONS[key].orWithLines && project.lines.length > 0),
  );
  if (valuation) forbid(misplaced, "belongs to a project: use `/npv` for it.");
  else forbid(misplaced, "belongs to a valuation: use `/dcf` for it, or `@wacc(…)` for a rate.");
  if (dated) forbid(["period", "mid", "apr"], NEEDS_PERIODS, "");
  for (const convention of CONVENTIONS) convention.check?.(project, { valuation, dated, has, forbid });

  const { rates } = project;
  if (rates.length === 0)
    forbid(["apr", "real-rate", "industry"], "describes the rate, but the line has none. Add one, such as `@8.5%`.");
  if (rates.some(({ value, per }) => per || isModel(value)))
    forbid(["apr"], "goes with a plain yearly rate, as in `@12% apr`.", "");
}

/** The steps of a rate must cover every period. If they do, a count on the last step is redundant, and is dropped. */
function checkRates(cursor: Cursor, { project, spans }: Draft, command: Command): void {
  const span = spans.get("rate");
  const last = project.rates.at(-1);
  if (!span || last?.periods === undefined) return;
  const unit = PERIOD_NAMES[project.period];
  const cause = `is the last rate, so it runs to the end. Leave off the count, or add the rate for the ${unit}s after it.`;
  const covered = project.rates.reduce((periods, rate) => periods + (rate.periods ?? 0), 0);
  if (isDated(project) || unknownsIn(project).length > 0 || covered < projectLastPeriod(project, command === "dcf")) {
    throw cursor.refuse("bad-rate", span, cause);
  }
  const { periods: _, ...endless } = last;
  project.rates = project.rates.with(-1, endless);
}
