/**
 * Doubts about tax relief on assets: it was left out though it decides the answer, or claimed on something that earns
 * none.
 */
import { type Discounted, discount, type LineValue } from "../../analysis/discount.js";
import { sum } from "../../finance/decimal.js";
import { decide, equivalentAnnual } from "../../finance/measures.js";
import type { Draft, LineDraft } from "../../language/parse/project/draft.js";
import { assetsWithoutAllowance } from "../../report/allowances.js";
import { resultSchedules } from "../../report/build.js";
import { after, type Edit } from "../../request/offer.js";
import { attempt, Refusal } from "../../request/refusal.js";
import { central, flowCount, type Project, type ProjectRequest } from "../../request/request.js";
import type { Line } from "../../request/statements.js";
import { quote } from "../../text/words.js";
import type { Examined, Suspicion } from "./rule.js";

/**
 * Names of assets that do not wear out. It does not match "land improvements", "land and buildings" or "rolling stock".
 */
const LAND =
  /^(?:(?:the|opening|initial|freehold|farm|building|buy|purchase of|cost of) )?(?:land|plot|stocks?|inventory|inventories|working capital)(?: (?:purchase|cost|acquisition|price|\d+))?$/i;

/**
 * `tax=` without `depreciation=` taxes the income and gives no relief on the outlay. This asks if relief would change
 * the verdict.
 */
export function missingAllowances({ cursor, drafts, result }: Examined): Suspicion | undefined {
  if ((result.kind !== "project" && result.kind !== "comparison") || result.solved) return undefined;
  const typed = resultSchedules(result);
  const lacking = typed.map((each) => each.plan.rates.length > 0 && couldDepreciate(each));
  if (!lacking.includes(true)) return undefined;
  const relieved = attempt(() =>
    typed.map((each, at) => (lacking[at] ? discount(depreciated(each.project), false) : each)),
  );
  if (relieved instanceof Refusal || verdictOn(relieved, result.request) === verdictOn(typed, result.request))
    return undefined;
  const edits = drafts.flatMap((draft, at) => {
    const tax = lacking[at] && draft.spans.get("tax");
    return tax ? [after(tax, " depreciation=straight"), ...landIn(draft).map(neverWrittenOff)] : [];
  });
  return {
    code: "no-allowances",
    question: "Does the outlay earn tax allowances?",
    reason: "With no `depreciation=` it earns none, and the verdict turns on that.",
    suggestions: [{ label: "Depreciated evenly", line: cursor.with(...edits) }],
  };
}

function couldDepreciate(discounted: Discounted): boolean {
  // Today's payment is not an asset if it is the first of a run of equal payments, like rent in advance.
  const isRent = ({ kind, amounts }: LineValue): boolean =>
    kind === "plain" && amounts[0] === amounts[1] && amounts.every((amount) => amount <= 0);
  // A user who gives only `untaxed` lines has already worked out the tax, including any allowances.
  const kinds = discounted.project.lines.map(({ kind }) => kind).filter((kind) => kind !== "capex");
  const isAfterTax = kinds.length > 0 && kinds.every((kind) => kind === "untaxed") && flowCount(discounted.project) < 2;
  return !discounted.plan.dated && !isAfterTax && assetsWithoutAllowance(discounted).some((asset) => !isRent(asset));
}

function depreciated(project: Project): Project {
  const lines = project.lines.map((line) => (isLand(line) ? { ...line, writtenOff: "never" } : line));
  return { ...project, lines, settings: { ...project.settings, depreciation: "straight" } };
}

/** The advice that the card would give, as a string that is only for comparing with another. */
function verdictOn(options: readonly Discounted[], { budget, repeatable }: ProjectRequest): string {
  if (options.some(({ project }) => project.options.p !== undefined))
    return decide(sum(options.map(({ project, value }) => value * central(project.options.p ?? 0))));
  if (budget !== undefined) return options.map(({ value }) => decide(value)).join();
  const scores = options.map(({ value, plan }) => (repeatable ? (equivalentAnnual(value, plan) ?? value) : value));
  const best = Math.max(...scores);
  return `${scores.indexOf(best)} ${decide(best)}`;
}

/** `depreciation=` covers every spend, but land and stock do not wear out. */
export function landDepreciated({ cursor, drafts }: Examined): Suspicion | undefined {
  const suspects = drafts.flatMap((draft) => (draft.project.settings.depreciation ? landIn(draft) : []));
  if (suspects.length === 0) return undefined;
  return {
    code: "land-depreciated",
    question: `Does ${quote(suspects[0].label.name ?? "")} earn no tax allowance?`,
    reason: "`depreciation=` covers every spend, so it was written down with the rest, as land and stock seldom are.",
    suggestions: [{ label: "Never written off", line: cursor.with(...suspects.map(neverWrittenOff)) }],
  };
}

function isLand({ kind, name = "", writtenOff }: Line): boolean {
  return kind === "capex" && writtenOff === undefined && LAND.test(name.replaceAll("_", " "));
}

function landIn({ project, lines }: Draft): LineDraft[] {
  return lines.filter((_, at) => isLand(project.lines[at]));
}

function neverWrittenOff({ flows, timings }: LineDraft): Edit {
  return after(timings.at(-1) ?? flows[flows.length - 1], " written-off=never");
}
