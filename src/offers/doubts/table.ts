/** Doubts about a table: whether the right cash flows were picked, and whether the workbook's own rate was meant. */

import { resultSchedules } from "../../report/build.js";
import { givenPercent } from "../../text/numbers.js";
import { withChoice } from "../fixes/fixes.js";
import type { Rule } from "./rule.js";

export const otherCashFlows: Rule = ({ cursor, tokens, drafts }) => {
  const table = drafts.find((draft) => draft.table)?.table;
  if (!table?.runnersUp?.length) return undefined;
  return {
    code: "other-cash-flows",
    question: "Are these the cash flows that you meant?",
    reason: `${table.notes[0].text.split(", with ")[0]}.`,
    suggestions: table.runnersUp.map(({ label, words, command }) => {
      const line = withChoice(cursor, tokens, words);
      return { label, line: command ? `/${command} ${line.replace(/^\/\w+\s*/, "")}` : line };
    }),
  };
};

export const defaultIsNotOwnRate: Rule = ({ cursor, tokens, drafts, usedRates, result }) => {
  const ownRate = drafts.find((draft) => draft.table)?.table?.ownRate;
  const isSingle = result.kind === "project" || result.kind === "valuation";
  const used = isSingle ? resultSchedules(result)[0].plan.rates[0]?.annual : undefined;
  const isByDefault = usedRates.some(({ byDefault }) => byDefault);
  if (!ownRate || used === undefined || !isByDefault || ownRate.words === `@${givenPercent(used)}`) return undefined;
  return {
    code: "workbook-rate",
    question: "Which discount rate did you mean?",
    reason: `I used the workspace's default of ${givenPercent(used)}, but your workbook's own formula uses ${ownRate.words.slice(1)}.`,
    suggestions: [{ label: ownRate.label, line: withChoice(cursor, tokens, ownRate.words) }],
  };
};
