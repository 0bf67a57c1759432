/** Doubts about rent that was read as income, or taxed in the wrong period. */
import { cashDirection, type Discounted, streamValues } from "../../analysis/discount.js";
import type { Cursor } from "../../language/scan/cursor.js";
import type { FlowToken } from "../../language/scan/tokens.js";
import { lineEndPeriod } from "../../request/extent.js";
import { before, type Edit, replacing } from "../../request/offer.js";
import { central, PERIOD_NAMES } from "../../request/request.js";
import { LINE_KINDS } from "../../request/statements.js";
import { quote } from "../../text/words.js";
import { amountSize } from "../shapes.js";
import type { Examined, Suspicion } from "./rule.js";
import { cashOfProject } from "./rule.js";

const RENTING = /\b(?:leas(?:e[ds]?|ing)|rent(?:al|ed|ing|s)?|hir(?:e|ing))\b/i;
const LETTING = /\b(?:out|income|let(?:ting)?|sub-?(?:lease|let)|tenant|landlord)\b/i;
const SELLING = /\b(?:sell(?:ing)?|sale|sold|flip)\b/i;

/** An unsigned amount after today is money in, so `"Lease" 0 21k x5` says that leasing earns money. */
export function rentAsIncome({ cursor, drafts, result }: Examined): Suspicion | undefined {
  if (result.kind !== "comparison") return undefined;
  const { options } = result.comparison;
  const rents = ({ title }: { title: string }): boolean => RENTING.test(title) && !LETTING.test(title);
  const rivals = options.filter((option) => !rents(option));
  // A user who could sell the thing instead must own it, and so does receive the rent.
  if (rivals.some((rival) => SELLING.test(rival.title) || cashDirection(rival) === "in")) return undefined;
  // Beside options that only cost money, a first payment followed by income is a deposit followed by rent.
  const rivalsOnlyCost = rivals.length > 0 && rivals.every(onlyCosts);
  const suspects = drafts.flatMap(({ flowTokens, lines, project }, at) => {
    const option = options[at];
    if (!option || !rents(option) || lines.length > 0) return [];
    if (cashDirection(option) !== "in" && !rivalsOnlyCost) return [];
    const paysToday = central(project.flows[0]?.amount ?? 0) < 0;
    const amounts = flowTokens.slice(paysToday ? 1 : 0).filter((flow) => amountSize(flow) !== 0);
    const isUnsigned = amounts.every(({ figures }) => figures.every(({ signed }) => !signed));
    return amounts.length > 0 && isUnsigned ? { title: option.title, amounts } : [];
  });
  if (suspects.length === 0) return undefined;
  const edits = suspects.flatMap(({ amounts }) => amounts.flatMap((flow) => negated(cursor, flow)));
  return {
    code: "rent-as-income",
    question: `Is the rent of ${quote(suspects[0].title)} money that you pay?`,
    reason: "It was read as money in: after today, money out needs a minus.",
    suggestions: [{ label: "It is paid out", line: cursor.with(...edits) }],
  };
}

/** Whether the option only costs money, apart from a last amount that may be its resale value. */
function onlyCosts(option: Discounted): boolean {
  const last = Math.max(option.build.life, 2);
  return streamValues(option).every(({ amounts }) => amounts.every((amount, period) => amount <= 0 || period === last));
}

/** Makes a flow negative. The ends of a range swap places, and `lognormal(…)` takes its minus in front. */
function negated(cursor: Cursor, flow: FlowToken): Edit[] {
  const { figures } = flow;
  if (/^[a-z]+ ?\(/i.test(cursor.slice(flow))) return [before(flow, "-")];
  return figures.map((figure, at) => replacing(figure, `-${cursor.slice(figures[figures.length - 1 - at])}`));
}

/** Rent paid today is for period 1, so its tax relief should come a period later than `from today` gives it. */
export function rentInAdvance(examined: Examined): Suspicion | undefined {
  const { cursor, drafts } = examined;
  const suspects = drafts.flatMap(({ project, lines, life }, index) => {
    if (central(project.options["tax-lag"] ?? 0) === 0) return [];
    const own = cashOfProject(examined, index).lines;
    return lines.flatMap(({ timings }, at) => {
      const { kind, timing } = project.lines[at];
      const { name, amounts } = own[at];
      // A first amount that is far from the second is a start-up cost, and not rent.
      const isRun = amounts[1] / amounts[0] > 0.5 && amounts[1] / amounts[0] < 2;
      if (!LINE_KINDS[kind].taxed || timing.from !== 0 || !isRun) return [];
      // `in advance` counts the periods that are paid for, so the same payments end one period later.
      const until = timing.to === undefined ? "" : ` until ${PERIOD_NAMES[project.period]} ${timing.to + 1}`;
      // A life that ends on the last payment has no room for the period that it pays for, so the suggestion drops it.
      const isAlone = lines.length === 1 && project.flows.length === 0;
      const cramped = life && isAlone && lineEndPeriod(project.lines[at]) === amounts.length - 1 ? [life] : [];
      return { name, spans: [...timings, ...cramped], words: `in advance${until}`, unit: PERIOD_NAMES[project.period] };
    });
  });
  if (suspects.length === 0) return undefined;
  const [{ name, unit }] = suspects;
  const edits = suspects.flatMap(({ spans, words }) => spans.map((span, at) => replacing(span, at === 0 ? words : "")));
  return {
    code: "rent-in-advance",
    question: `Is ${quote(name)} paid in advance?`,
    reason: `Each payment was taxed with the ${unit} that has just ended, and not with the ${unit} that it pays for.`,
    suggestions: [
      {
        label: "In advance",
        line: cursor.with(...edits),
        leavesOut: suspects.flatMap(({ spans }) => spans.map((span) => cursor.slice(span))),
      },
    ],
  };
}
