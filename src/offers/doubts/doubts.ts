/**
 * Raises doubts, which are questions about a valid line that probably meant something else. docs/formulas.md lists
 * them.
 */
import type { Result } from "../../analysis/analyse.js";
import type { Parsed } from "../../language/parse/parse.js";
import { splitAtCases } from "../../language/scan/cases.js";
import type { ScannedLine } from "../../language/scan/scan.js";
import type { Doubt, Offer, Suggestion } from "../../request/offer.js";
import { type Asked, Trial, withoutMeaning } from "../trial.js";
import { landDepreciated, missingAllowances } from "./allowances.js";
import { exitOnOnePeriod, untaxedExit, waccDebt } from "./exit-and-debt.js";
import { laterCapex, rentFromToday, sideBySide } from "./flows-as-lines.js";
import { capOnGrowingList, lineGoesOn } from "./horizon.js";
import { interestAsCost } from "./interest.js";
import { labelDirection, savingsInRevenue, untimedLine } from "./labels.js";
import { countAsCash, countFirst, labelsAsCash, rateAsCash } from "./not-cash.js";
import { amountAfterRate, doubtfulSpelling, fractionAsPercentage, loanShareAsAmount } from "./notation.js";
import { loanAsOutlay, lumpAsOutlay, noOutlay, outlayAsIncome } from "./outlay.js";
import { rentAsIncome, rentInAdvance } from "./rent.js";
import type { Examined, Rule } from "./rule.js";
import { missingScale, wrongScale } from "./scale.js";
import { lifeOnOneProject, monthsAsYears, sharedPeriod, wordOnOneProject } from "./scope.js";
import { defaultIsNotOwnRate, otherCashFlows } from "./table.js";

const MOST_DOUBTS = 2;

/**
 * The rules in one inner list explain the same symptom, so only the first to match raises its doubt. For example, a
 * year that was read as cash also looks like an amount with no scale.
 */
const RULES: readonly (readonly Rule[])[] = [
  [otherCashFlows],
  [defaultIsNotOwnRate],
  [
    doubtfulSpelling,
    labelsAsCash,
    rateAsCash,
    countFirst,
    countAsCash,
    missingScale,
    wrongScale,
    noOutlay,
    loanAsOutlay,
    rentAsIncome,
    lumpAsOutlay,
    outlayAsIncome,
    amountAfterRate,
  ],
  [fractionAsPercentage, loanShareAsAmount],
  [sharedPeriod, monthsAsYears],
  [lifeOnOneProject],
  [labelDirection],
  [sideBySide, laterCapex, rentFromToday, untimedLine],
  [rentInAdvance],
  [interestAsCost],
  [savingsInRevenue],
  [wordOnOneProject, missingAllowances],
  [landDepreciated],
  [lineGoesOn],
  [capOnGrowingList],
  [untaxedExit],
  [exitOnOnePeriod],
  [waccDebt],
];

const LOAN_RULES: typeof RULES = [[loanShareAsAmount]];

/** For a line with cases, the doubts are about its model, which every case shares. */
export function doubtsAbout({ request, line, drafts, usedRates }: Parsed, result: Result, asked: Asked): Doubt[] {
  const hasCases = "cases" in request;
  const examined = { ...line, drafts, usedRates, result: hasCases ? baseAlone(result) : result };
  const trial = new Trial(asked);
  const asTyped = `/${result.request.command} ${result.line}`;
  const tryOut = (suggestions: Suggestion[]): Offer[] =>
    trial
      .offers(hasCases ? suggestions.map((each) => addingBeforeCases(each, line)) : suggestions)
      .filter(({ canonical }) => canonical !== asTyped);

  const doubts: Doubt[] = [];
  for (const rules of result.kind === "loan" ? LOAN_RULES : RULES) {
    const doubt = firstDoubt(rules, examined, tryOut);
    if (doubt) doubts.push(doubt);
    if (doubts.length === MOST_DOUBTS) break;
  }
  return doubts;
}

/** The doubt of the first rule that matches and has a suggestion that runs. */
function firstDoubt(
  rules: readonly Rule[],
  examined: Examined,
  tryOut: (suggestions: Suggestion[]) => Offer[],
): Doubt | undefined {
  for (const rule of rules) {
    const suspicion = rule(examined);
    if (!suspicion) continue;
    const { code, question, reason, suggestions } = suspicion;
    const offers = tryOut(suggestions).map(withoutMeaning);
    if (offers.length > 0) return { code, question, reason, offers };
  }
  return undefined;
}

/** The result of the Base case, as if it stood alone. */
function baseAlone(result: Result): Result {
  const alone = { simulation: undefined, sensitivity: undefined };
  if (result.kind === "valued-cases")
    return { ...result, ...alone, kind: "valuation", valuation: result.valued.cases[0] };
  return result.kind === "comparison"
    ? { ...result, ...alone, kind: "project", appraisal: result.comparison.options[0] }
    : result;
}

/** Words that a suggestion adds at the end would join the last case, so this moves them before the first case. */
function addingBeforeCases(suggestion: Suggestion, { cursor: { source }, tokens }: ScannedLine): Suggestion {
  if (!suggestion.line.startsWith(`${source} `)) return suggestion;
  const [, [{ start }]] = splitAtCases(tokens);
  const added = suggestion.line.slice(source.length + 1);
  return { ...suggestion, line: `${source.slice(0, start)}${added} ${source.slice(start)}` };
}
