/** Doubts about a line whose label, or lack of a timing, may say something other than was meant. */

import type { Result } from "../../analysis/analyse.js";
import type { LineValue } from "../../analysis/discount.js";
import { sum } from "../../finance/decimal.js";
import type { LineDraft } from "../../language/parse/project/draft.js";
import type { Cursor } from "../../language/scan/cursor.js";
import { enquote } from "../../language/scan/text.js";
import { lineEndPeriod } from "../../request/extent.js";
import { after, replacing } from "../../request/offer.js";
import { PERIOD_NAMES, type Project } from "../../request/request.js";
import { LINE_KINDS, type Line, linesCalled, namesIn } from "../../request/statements.js";
import { listOf, quote } from "../../text/words.js";
import type { Examined, Suspicion } from "./rule.js";
import { cashOfProject } from "./rule.js";

const SAYS_OUT =
  /^\w+ (?:\w+ )*(?:tax(?:es)?|costs?|expenses?|refunds?|discounts?|loss|share)$|^sales (?:commissions?|staff|team|salar\w+|wages|(?:and |& )?marketing|returns)$/;
const SAYS_IN =
  /^\w+ (?!of )(?:\w+ )*(?:savings?|reductions?|income|avoided|avoidance|recovery|credit|grant|returns?)$/;
const MEANT_AS_COST = { pattern: SAYS_OUT, read: "in", meant: "out", word: "cost", noun: "a cost" };
const MEANT_AS_INCOME = { pattern: SAYS_IN, read: "out", meant: "in", word: "income", noun: "income" };
const SAYS_ONCE = /outlay|initial|invest|purchase|up-?front|set-?up/i;

/** In `sales commission:` or `cost savings:` the first word gives the kind, but the last says which way the money goes. */
export function labelDirection({ cursor, drafts }: Examined): Suspicion | undefined {
  return drafts
    .flatMap(({ lines, project }) => lines.map((typed, at) => contradictedKind(cursor, typed, project.lines[at])))
    .find(Boolean);
}

function contradictedKind(cursor: Cursor, { label, flows }: LineDraft, { kind }: Line): Suspicion | undefined {
  const words = cursor.slice(label).slice(0, -1).trim().replace(/\s+/g, " ");
  const startsWithKind = words.toLowerCase().startsWith(`${label.word} `) && kind !== "taxed" && kind !== "untaxed";
  const { pattern, read, meant, word, noun } = LINE_KINDS[kind].sign > 0 ? MEANT_AS_COST : MEANT_AS_INCOME;
  if (!startsWithKind || flows[0].figures[0].signed || !pattern.test(words.toLowerCase())) return undefined;
  return {
    code: "label-direction",
    question: `Is ${quote(words)} money ${meant}?`,
    reason: `A line goes by its first word, so it was read as money ${read}.`,
    suggestions: [{ label: `It is ${noun}`, line: cursor.with(replacing(label, `${word} ${enquote(words)}:`)) }],
  };
}

/** A line that was typed with no timing, in its project. */
interface Untimed {
  cursor: Cursor;
  result: Result;
  project: Project;
  typed: LineDraft;
  line: Line;
  value: LineValue;
  cash: ReturnType<typeof cashOfProject>;
}

/** With no timing, a cost comes every period and capex comes once, today. This asks where that default looks wrong. */
export function untimedLine(examined: Examined): Suspicion | undefined {
  const { cursor, drafts, result } = examined;
  for (const [index, { lines, project }] of drafts.entries()) {
    if (lines.length === 0) continue;
    const cash = cashOfProject(examined, index);
    for (const [at, typed] of lines.entries()) {
      if (typed.timings.length > 0) continue;
      const untimed = { cursor, result, project, typed, line: project.lines[at], value: cash.lines[at], cash };
      const suspicion = capexStartsEarly(untimed) ?? capexRecurs(untimed) ?? costIsOutlay(untimed);
      if (suspicion) return suspicion;
    }
  }
  return undefined;
}

/** A forecast lists capex year by year beside its revenue, but the capex starts today and so ends a period too soon. */
function capexStartsEarly({ cursor, result, project, typed: { flows }, line, value }: Untimed): Suspicion | undefined {
  const isList = flows.length > 1 || flows[0].count !== undefined;
  const goesOn = result.kind === "valuation" || project.options.tv !== undefined;
  if (value.kind !== "capex" || !isList || !goesOn || lineEndPeriod(line) !== value.amounts.length - 2)
    return undefined;
  const unit = PERIOD_NAMES[project.period];
  return {
    code: "untimed-line",
    question: `Does ${quote(value.name)} start in ${unit} 1?`,
    reason: `Capex with no timing starts today, so it stops a ${unit} before the end, and does not go on after it.`,
    suggestions: [{ label: `From ${unit} 1`, line: cursor.with(after(flows[flows.length - 1], ` from ${unit} 1`)) }],
  };
}

/** One amount of capex probably recurs in a valuation, or if it is a share of a line that is zero today. */
function capexRecurs({ cursor, result, project, typed, value }: Untimed): Suspicion | undefined {
  if (value.kind !== "capex" || !isOneAmount(typed)) return undefined;
  if (result.kind !== "valuation" && !(usesOtherLines(typed, project) && value.amounts[0] === 0)) return undefined;
  const unit = PERIOD_NAMES[project.period];
  return {
    code: "untimed-line",
    question: `Is ${quote(value.name)} spent every ${unit}?`,
    reason: "Capex with no timing is spent once, today.",
    suggestions: [{ label: `Every ${unit}`, line: cursor.with(after(typed.flows[0], ` from ${unit} 1`)) }],
  };
}

/** In a project with no outlay, a cost is probably the outlay if its name says so, or if it swamps all the income. */
function costIsOutlay({ cursor, result, project, typed, value, cash }: Untimed): Suspicion | undefined {
  const { name, kind, amounts } = value;
  const isCost = kind !== "capex" && amounts[1] < 0 && isOneAmount(typed) && !usesOtherLines(typed, project);
  if (!isCost || result.kind !== "project" || cash.streams.some((stream) => stream.amounts[0] < 0)) return undefined;
  const income = Math.max(0, ...cash.lines.map((line) => line.amounts[1] ?? 0));
  const losesIn = (period: number): boolean => sum(cash.streams.map((stream) => stream.amounts[period])) <= 0;
  const swampsIncome = income > 0 && -amounts[1] > 1.5 * income && amounts.every((_, period) => losesIn(period));
  if (!swampsIncome && !SAYS_ONCE.test(name)) return undefined;
  const { label } = typed;
  const asCapex = label.name === undefined ? "capex:" : `capex ${enquote(label.name)}:`;
  return {
    code: "untimed-line",
    question: `Is ${quote(name)} paid once, today?`,
    reason: `A line with no timing is paid every ${PERIOD_NAMES[project.period]}.`,
    suggestions: [{ label: "Once, as the outlay", line: cursor.with(replacing(label, asCapex)) }],
  };
}

function isOneAmount({ flows: [flow, another] }: LineDraft): boolean {
  return !another && !flow.count && !flow.growth;
}

function usesOtherLines({ flows }: LineDraft, { lines }: Project): boolean {
  return namesIn(flows[0].figures[0].formula, true).some((name) => linesCalled(name, lines).length > 0);
}

const isSavings = ({ kind, word, name = "" }: Line): boolean =>
  kind === "revenue" && (/^(?:saving|benefit)/.test(word) || /\bsavings?$/i.test(name));

/**
 * Savings count towards `revenue`, so a commission or working capital that is a share of revenue wrongly includes them.
 */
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
