/** Lines whose label, or lack of a timing, may say something other than was meant. */

import { streamValues } from "../../analysis/discount.js";
import { sum } from "../../finance/decimal.js";
import { enquote } from "../../language/scan/text.js";
import { schedulesOf } from "../../report/build.js";
import { namedEndOf } from "../../request/extent.js";
import { after, replacing } from "../../request/offer.js";
import { PERIOD_NAMES } from "../../request/request.js";
import { LINE_KINDS, linesCalled, namesIn } from "../../request/statements.js";
import { quote } from "../../text/words.js";
import type { Examined, Suspicion } from "./rule.js";

const SAYS_OUT =
  /^\w+ (?:\w+ )*(?:tax(?:es)?|costs?|expenses?|refunds?|discounts?|loss|share)$|^sales (?:commissions?|staff|team|salar\w+|wages|(?:and |& )?marketing|returns)$/;
const SAYS_IN =
  /^\w+ (?!of )(?:\w+ )*(?:savings?|reductions?|income|avoided|avoidance|recovery|credit|grant|returns?)$/;
const SAYS_ONCE = /outlay|initial|invest|purchase|up-?front|set-?up/i;

/** In `sales commission:` or `cost savings:` the first word gives the kind, but the last says which way the money goes. */
export function labelDirection({ cursor, drafts }: Examined): Suspicion | undefined {
  for (const { lines, project } of drafts) {
    for (const [at, { label, flows }] of lines.entries()) {
      const { kind } = project.lines[at];
      const words = cursor.slice(label).slice(0, -1).trim().replace(/\s+/g, " ");
      const isIn = LINE_KINDS[kind].sign > 0;
      const isOwnWord = words.toLowerCase().startsWith(`${label.word} `) && !kind.endsWith("taxed");
      if (!isOwnWord || flows[0].figures[0].signed || !(isIn ? SAYS_OUT : SAYS_IN).test(words.toLowerCase())) continue;
      const line = cursor.with(replacing(label, `${isIn ? "cost" : "income"} ${enquote(words)}:`));
      return {
        code: "label-direction",
        question: `Is ${quote(words)} money ${isIn ? "out" : "in"}?`,
        reason: `A line goes by its first word, so it was read as money ${isIn ? "in" : "out"}.`,
        suggestions: [{ label: `It is ${isIn ? "a cost" : "income"}`, line }],
      };
    }
  }
  return undefined;
}

/** A cost comes every period and capex once, unless it is timed otherwise. */
export function untimedLine({ cursor, drafts, result }: Examined): Suspicion | undefined {
  for (const [index, { lines, project }] of drafts.entries()) {
    if (lines.length === 0) continue;
    const streams = streamValues(schedulesOf(result)[index]);
    const own = streams.slice(-lines.length);
    const unit = PERIOD_NAMES[project.period];
    const income = Math.max(0, ...own.map(({ amounts }) => amounts[1] ?? 0));
    const neverPays = own[0].amounts.every((_, period) => sum(streams.map(({ amounts }) => amounts[period])) <= 0);
    const lacksOutlay = result.kind === "project" && streams.every(({ amounts }) => amounts[0] >= 0);
    for (const [at, { label, flows, timings }] of lines.entries()) {
      const [flow, another] = flows;
      // A forecast's capex is typed year by year, as its revenue is, but a run of capex starts today.
      const isAYearEarly =
        own[at].kind === "capex" &&
        timings.length === 0 &&
        (another || flow.count) &&
        namedEndOf(project.lines[at]) === own[at].amounts.length - 2;
      if (isAYearEarly && (result.kind === "valuation" || project.options.tv !== undefined))
        return {
          code: "untimed-line",
          question: `Does ${quote(own[at].name)} start in ${unit} 1?`,
          reason: `Capex with no timing starts today, so it stops a ${unit} before the end, and does not go on after it.`,
          suggestions: [
            { label: `From ${unit} 1`, line: cursor.with(after(flows[flows.length - 1], ` from ${unit} 1`)) },
          ],
        };
      if (another || flow.count || flow.growth || timings.length > 0) continue;
      const { name, kind, amounts } = own[at];
      const named = namesIn(flow.figures[0].formula, true);
      const usesLines = named.some((each) => linesCalled(each, project.lines).length > 0);
      if (kind === "capex" && (result.kind === "valuation" || (usesLines && amounts[0] === 0)))
        return {
          code: "untimed-line",
          question: `Is ${quote(name)} spent every ${unit}?`,
          reason: "Capex with no timing is spent once, today.",
          suggestions: [{ label: `Every ${unit}`, line: cursor.with(after(flow, ` from ${unit} 1`)) }],
        };
      const towers = neverPays && income > 0 && -amounts[1] > 1.5 * income;
      if (kind === "capex" || usesLines || !lacksOutlay || !(amounts[1] < 0 && (towers || SAYS_ONCE.test(name))))
        continue;
      const asCapex = label.name === undefined ? "capex:" : `capex ${enquote(label.name)}:`;
      return {
        code: "untimed-line",
        question: `Is ${quote(name)} paid once, today?`,
        reason: `A line with no timing is paid every ${unit}.`,
        suggestions: [{ label: "Once, as the outlay", line: cursor.with(replacing(label, asCapex)) }],
      };
    }
  }
  return undefined;
}
