import type { Draft } from "../../language/parse/project/draft.js";
import { replacing, type Span } from "../../request/offer.js";
import { isCalled, type Line, usedDrivers } from "../../request/statements.js";
import { quote } from "../../text/words.js";
import type { Examined, Suspicion } from "./rule.js";
import { cashOfProject } from "./rule.js";

const INTEREST =
  /^(?:(?:loan|debt|bank|mortgage) )?interest(?: (?:costs?|expenses?|payments?|charges?|paid|on .+))?$|^financ(?:e|ing) (?:costs?|charges?)$|^cost of (?:debt|financ(?:e|ing))$/i;
/**
 * Repayments are suspect only beside a `loan(…)`. Without one they give the owner's own cash flows, which may be what
 * is wanted.
 */
const REPAYMENTS = /^(?:debt service|financing|mortgage|loan|(?:(?:loan|debt|mortgage) (?:re)?|re)payments?)$/i;

/** The discount rate already charges for the money, so interest among the flows charges for it again. */
export function interestAsCost(examined: Examined): Suspicion | undefined {
  const { cursor, drafts } = examined;
  const suspects = drafts.flatMap((draft, index) => {
    const { lines, loans } = draft.project;
    if (lines.length === 0) return [];
    const { streams, lines: own } = cashOfProject(examined, index);
    const found = lines.filter(({ kind, name = "" }, at) => {
      const words = name.replaceAll("_", " ");
      const isNamed = INTEREST.test(words) || (loans.length > 0 && REPAYMENTS.test(words));
      return isNamed && kind !== "capex" && own[at].presentValue < 0;
    });
    // Where the money borrowed is among the flows, or nothing is earned, the loan itself is what is being valued.
    const borrows = streams.some(({ amounts }) => amounts[0] > 0);
    const earns = streams.some(({ amounts }) => amounts.some((each) => each > 0));
    return found.length > 0 && (loans.length > 0 || (earns && !borrows)) ? { draft, found } : [];
  });
  if (suspects.length === 0) return undefined;
  const [{ draft, found }] = suspects;
  const leftOut = suspects.flatMap((each) => spansToDelete(each.draft, each.found));
  return {
    code: "interest-as-cost",
    question: `Is ${quote(found[0].name ?? "")} counted twice?`,
    reason:
      draft.loans.length > 0
        ? "It was read as a running cost, but `loan(…)` works out its own payments."
        : "It was read as a running cost, but the discount rate already charges for the money.",
    suggestions: [
      {
        label: "Leave it out",
        line: cursor.with(...leftOut.map((span) => replacing(span, ""))),
        leavesOut: leftOut.map((span) => cursor.slice(span)),
      },
    ],
  };
}

/** The spans of the `gone` lines, and of the drivers that only they use, since an unused driver is refused. */
function spansToDelete({ project, lines, drivers }: Draft, gone: readonly Line[]): Span[] {
  const kept = project.lines.filter((line) => !gone.includes(line));
  const needed = [...usedDrivers(kept, project.drivers)];
  const orphans = [...usedDrivers(gone, project.drivers)].filter((driver) => !needed.includes(driver));
  return [
    ...gone.flatMap((line) => {
      const { label, flows, timings } = lines[project.lines.indexOf(line)];
      return [label, ...flows, ...timings];
    }),
    ...drivers.filter(({ key }) => orphans.some((driver) => isCalled(driver, key))),
  ];
}
