/** Refuses a loan that does not fit its project. */
import { lineStartPeriod, loanTermPeriods, projectLastPeriod } from "../../request/extent.js";
import { central, isLoanAlone, PERIOD_NAMES, type Project } from "../../request/request.js";
import type { Draft } from "../parse/project/draft.js";
import type { Cursor } from "../scan/cursor.js";

/** The only words that may stand beside a loan that has no project. */
const BESIDE_A_LOAN = ["title", "period", "loan", "tax", "tax-lag"];

export function checkLoans(cursor: Cursor, draft: Draft): void {
  const { project, spans } = draft;
  const unused = isLoanAlone(project) && [...spans].find(([key]) => !BESIDE_A_LOAN.includes(key));
  if (unused) {
    const cause = "belongs to a project, but the line has only a loan. Add the cash flows, or leave it out.";
    throw cursor.refuse("conflict", unused[1], cause);
  }
  for (const at of project.loans.keys()) checkLoan(cursor, draft, at);
}

function checkLoan(cursor: Cursor, { project, loans, spans }: Draft, at: number): void {
  const refuse = (cause: string, fix?: string): Error => cursor.refuse("bad-loan", loans[at], cause, fix);
  const { years, months, "amount%": share } = project.loans[at].options;
  const term = loanTermPeriods(project.loans[at], project);
  const isAlone = isLoanAlone(project);
  if (share !== undefined && !paysToday(project))
    throw refuse("is a share of the outlay, but nothing goes out today. Give an amount.");
  if (isAlone && term === undefined) throw refuse("needs its term, such as `years=25`.");
  if (projectLastPeriod(project, false) === 0) throw refuse("needs a period after today to be repaid in.");
  if (typeof (years ?? months) !== "number") return;

  const cause = `has a term that is not given in whole ${PERIOD_NAMES[project.period]}s, which are the periods.`;
  // A lone loan with `months=36` is surely repaid monthly, even though that is also three whole years.
  if (isAlone && !spans.has("period") && (months || !Number.isInteger(term)))
    throw refuse(`${cause} Add \`monthly\`.`, `${cursor.slice(loans[at])} monthly`);
  if (!Number.isInteger(term)) throw refuse(cause);
}

function paysToday({ flows, lines }: Project): boolean {
  return (
    central(flows[0]?.amount ?? 0) < 0 || lines.some((line) => line.kind === "capex" && lineStartPeriod(line, 1) === 0)
  );
}
