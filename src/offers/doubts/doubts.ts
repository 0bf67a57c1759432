/** Asks where a valid line probably meant something else. docs/formulas.md lists the doubts. */
import type { Result } from "../../analysis/analyse.js";
import type { Parsed } from "../../language/parse/parse.js";
import type { Doubt } from "../../request/offer.js";
import type { Trial } from "../trial.js";
import { landDepreciated, missingAllowances } from "./allowances.js";
import { exitOnOnePeriod, untaxedExit, waccDebt } from "./conventions.js";
import { capOnGrowingList, lineGoesOn } from "./horizon.js";
import { interestAsCost } from "./interest.js";
import { labelDirection, untimedLine } from "./labels.js";
import { laterCapex, rentFromToday, sideBySide } from "./lines.js";
import { countAsCash, countFirst, labelsAsCash, rateAsCash } from "./not-cash.js";
import { loanAsOutlay, lumpAsOutlay, noOutlay, outlayAsIncome } from "./outlay.js";
import { monthsAsYears, sharedPeriod, wordOnOneProject } from "./reach.js";
import { rentAsIncome, rentInAdvance } from "./rent.js";
import type { Rule } from "./rule.js";
import { savingsInRevenue } from "./savings.js";
import { missingScale, wrongScale } from "./scale.js";
import { amountAfterRate, doubtfulSpelling, fractionAsPercentage, loanShareAsAmount } from "./spelling.js";
import { defaultIsNotOwnRate, otherCashFlows } from "./table.js";

const MOST_DOUBTS = 2;

/** Each list is about one thing, so only its first doubt is raised: a year taken for cash also lacks a scale. */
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

export function doubtsAbout({ line, drafts, usedRates }: Parsed, result: Result, trial: Trial): Doubt[] {
  const examined = { ...line, drafts, usedRates, result };
  const doubts: Doubt[] = [];
  const asTyped = `/${result.request.command} ${result.line}`;
  for (const rules of result.kind === "loan" ? [[loanShareAsAmount]] : RULES) {
    for (const rule of doubts.length < MOST_DOUBTS ? rules : []) {
      const suspicion = rule(examined);
      const offers = suspicion
        ? trial.offers(suspicion.suggestions).filter(({ canonical }) => canonical !== asTyped)
        : [];
      if (!suspicion || offers.length === 0) continue;
      const { code, question, reason } = suspicion;
      doubts.push({ code, question, reason, offers: offers.map(({ meaning: _, ...offer }) => offer) });
      break;
    }
  }
  return doubts;
}
