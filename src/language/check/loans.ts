/** Refuses a loan that does not fit its project. */
import { lifeOf, startOf, termOf } from "../../request/extent.js";
import { central, isLoanAlone, PERIOD_NAMES } from "../../request/request.js";
import type { Draft } from "../parse/project/draft.js";
import type { Cursor } from "../scan/cursor.js";

/** All that a loan on its own can use. */
const BESIDE_A_LOAN = ["title", "period", "loan", "tax", "tax-lag"];

export function checkLoans(cursor: Cursor, { project, loans, spans }: Draft): void {
  const alone = isLoanAlone(project);
  const unused = alone && [...spans].find(([key]) => !BESIDE_A_LOAN.includes(key));
  if (unused)
    throw cursor.refuse(
      "conflict",
      unused[1],
      "belongs to a project, but the line has only a loan. Add the cash flows, or leave it out.",
    );
  const paysToday =
    central(project.flows[0]?.amount ?? 0) < 0 ||
    project.lines.some((line) => line.kind === "capex" && startOf(line, 1) === 0);
  project.loans.forEach((loan, at) => {
    const { years, months, "amount%": share } = loan.options;
    const term = termOf(loan, project);
    const refuse = (cause: string, replacement?: string): Error =>
      cursor.refuse("bad-loan", loans[at], cause, replacement);
    if (share !== undefined && !paysToday)
      throw refuse("is a share of the outlay, but nothing goes out today. Give an amount.");
    if (alone && term === undefined) throw refuse("needs its term, such as `years=25`.");
    if (lifeOf(project, false) === 0) throw refuse("needs a period after today to be repaid in.");
    if (
      typeof (years ?? months) === "number" &&
      (!Number.isInteger(term) || (alone && months && !spans.has("period")))
    ) {
      const cause = `has a term that is not given in whole ${PERIOD_NAMES[project.period]}s, which are the periods.`;
      throw alone && !spans.has("period")
        ? refuse(`${cause} Add \`monthly\`.`, `${cursor.slice(loans[at])} monthly`)
        : refuse(cause);
    }
  });
}
