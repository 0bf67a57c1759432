/** A workbook's other runs of amounts. */
import { withChoice } from "../fixes/index.js";
import type { Rule } from "./rule.js";

export const otherCashFlows: Rule = ({ cursor, tokens, drafts }) => {
  const table = drafts.find((draft) => draft.table)?.table;
  if (!table?.runnersUp?.length) return undefined;
  return {
    code: "other-cash-flows",
    question: "Are these the cash flows that you meant?",
    reason: `${table.notes[0].text.split(", with ")[0]}.`,
    suggestions: table.runnersUp.map(({ label, words }) => ({ label, line: withChoice(cursor, tokens, words) })),
  };
};
