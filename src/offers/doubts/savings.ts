/**
 * Savings count towards `revenue`, so a commission or working capital that is a share of revenue wrongly includes them.
 */
import { enquote } from "../../language/scan/text.js";
import { replacing } from "../../request/offer.js";
import { type Line, namesIn } from "../../request/statements.js";
import { listOf, quote } from "../../text/words.js";
import type { Examined, Suspicion } from "./rule.js";

const isSavings = ({ kind, word, name = "" }: Line): boolean =>
  kind === "revenue" && (/^(?:saving|benefit)/.test(word) || /\bsavings?$/i.test(name));

export function savingsInRevenue({ cursor, drafts }: Examined): Suspicion | undefined {
  const suspects = drafts.flatMap(({ project: { lines, drivers, options }, lines: typed }) => {
    // If there is no other revenue, the share must have been meant to apply to the savings.
    if (!lines.some((line) => line.kind === "revenue" && !isSavings(line))) return [];
    const sharers = [...lines, ...drivers]
      .filter(({ flows }) => flows.some(({ formula }) => namesIn(formula, true).includes("revenue")))
      .map((each) => quote(each.name ?? ("word" in each ? each.word : "")));
    if (options["wc%"] !== undefined) sharers.push("working capital");
    const savings = typed.filter((_, at) => isSavings(lines[at]));
    return sharers.length > 0 && savings.length > 0 ? { sharers, savings } : [];
  });
  if (suspects.length === 0) return undefined;
  const edits = suspects.flatMap(({ savings }) =>
    savings.map(({ label }) => replacing(label, `taxed ${enquote(label.name ?? label.word ?? "")}:`)),
  );
  const noun = suspects[0].savings[0].label.word === "benefit" ? "benefits" : "savings";
  return {
    code: "savings-in-revenue",
    question: `Should ${listOf(suspects[0].sharers.slice(0, 2))} leave the ${noun} out?`,
    reason: `\`revenue\` is the total of the lines that bring money in, so it counts ${noun} as if they were sales.`,
    suggestions: [{ label: `Without the ${noun}`, line: cursor.with(...edits) }],
  };
}
