/** Doubts about which projects a word applies to, and about the length of the periods. */

import type { Draft } from "../../language/parse/project/draft.js";
import { projectLastPeriod, unknownsIn } from "../../request/extent.js";
import { after, type Edit, type Span } from "../../request/offer.js";
import { isDated, PERIOD_NAMES, PERIODS_PER_YEAR, projectLetter } from "../../request/request.js";
import { plural } from "../../text/numbers.js";
import { listOf, quote } from "../../text/words.js";
import { amountSize } from "../shapes.js";
import type { Examined, Suspicion } from "./rule.js";

const quotedTitle = (drafts: readonly Draft[], draft: Draft): string =>
  quote(draft.project.title ?? projectLetter(drafts.indexOf(draft)));

const lifeInPeriods = ({ project }: Draft): number => projectLastPeriod(project, false);

/** Whether the project's life comes only from counting its plain flows. */
const isCounted = ({ project, flowTokens }: Draft): boolean =>
  !isDated(project) &&
  project.lines.length === 0 &&
  project.life === undefined &&
  unknownsIn(project).length === 0 &&
  (flowTokens.length > 1 || flowTokens[0]?.count !== undefined);

const addAfterFlows = ({ flowTokens, lines }: Draft, words: string): Edit =>
  after(lines.at(-1)?.flows.at(-1) ?? flowTokens[flowTokens.length - 1], ` ${words}`);

/** A period length that is given once applies to every project, which turns 4 years beside 48 months into 4 months. */
export function sharedPeriod({ cursor, drafts, result }: Examined): Suspicion | undefined {
  const [giver, another] = drafts.filter(({ spans }) => spans.has("period"));
  if (result.kind !== "comparison" || !giver || another || giver.project.period === "yearly") return undefined;
  const { period } = giver.project;
  const firstIrr = (draft: Draft): number => result.comparison.options[drafts.indexOf(draft)].irrs[0] ?? 0;
  const yearly = drafts.filter((draft) => {
    if (draft !== giver && draft.life?.key === "years" && giver.life?.key !== "years") return true;
    if (draft === giver || !isCounted(draft)) return false;
    const share = lifeInPeriods(draft) / lifeInPeriods(giver);
    // The project looks yearly if that brings its life nearer the other's, or alone makes its return believable.
    return (
      share < Math.min(PERIODS_PER_YEAR[period] ** -0.5, 0.6) ||
      (share < 1 && firstIrr(draft) > 1 + 4 * firstIrr(giver) && lifeInPeriods(draft) <= 10)
    );
  });
  if (yearly.length === 0) return undefined;
  const names = listOf(yearly.slice(0, 3).map((draft) => quotedTitle(drafts, draft)));
  const others = drafts.filter(
    (draft) => draft !== giver && !isDated(draft.project) && draft.flowTokens.length + draft.lines.length > 0,
  );
  return {
    code: "shared-period",
    question: `${yearly.length > 1 ? "Are" : "Is"} ${names} yearly?`,
    reason: `\`${period}\` is given once, so it covers every option, and ${quotedTitle(drafts, yearly[0])} runs for ${plural(lifeInPeriods(yearly[0]), PERIOD_NAMES[period])}.`,
    suggestions: [
      {
        label: `${names} yearly`,
        line: cursor.with(...others.map((draft) => addAfterFlows(draft, yearly.includes(draft) ? "yearly" : period))),
      },
    ],
  };
}

/** 36, 48 or 360 periods are months far more often than years. */
export function monthsAsYears({ cursor, drafts, result }: Examined): Suspicion | undefined {
  const counted = drafts.filter(isCounted);
  if (drafts.some(({ project }) => project.period !== "yearly")) return undefined;
  const lives = counted.map((draft) => lifeInPeriods(draft) + (result.kind === "valuation" ? 1 : 0));
  const unstated = (draft: Draft): boolean => !draft.spans.has("period");
  const ratePeriod = drafts[0]?.project.rates[0]?.per;
  const looksMonthly = ({ flowTokens: [outlay, flow = outlay] }: Draft, life: number): boolean =>
    life % 12 === 0 &&
    (life > 24 || (life === 24 && (lives.includes(2) || amountSize(outlay) > 15 * amountSize(flow))));
  const monthly = counted.filter(
    (draft, index) => unstated(draft) && (ratePeriod !== undefined || looksMonthly(draft, lives[index])),
  );
  if (monthly.length === 0) return undefined;
  const period = ratePeriod ?? "monthly";
  const edits = counted
    .filter(unstated)
    .map((draft) => addAfterFlows(draft, monthly.includes(draft) ? period : "yearly"));
  const whose = drafts.length > 1 && !ratePeriod ? `the flows of ${quotedTitle(drafts, monthly[0])}` : "the flows";
  return {
    code: ratePeriod ? "rate-per-period" : "probably-months",
    question: `Are ${whose} ${period}?`,
    reason: `They were read as ${plural(lives[counted.indexOf(monthly[0])], "year")}${ratePeriod ? `, though the rate is for a ${PERIOD_NAMES[ratePeriod]}` : ""}.`,
    suggestions: [{ label: `They are ${period}`, line: cursor.with(...edits) }],
  };
}

/** In `100k 30k years=5 vs 50k 20k`, the life is the first project's alone, so the second gets its 20k only once. */
export function lifeOnOneProject({ cursor, drafts }: Examined): Suspicion | undefined {
  const giver = drafts.find(({ life, project }) => life && typeof project.life === "number" && project.life > 1);
  const short = drafts.filter(
    (draft) =>
      isCounted(draft) && draft.flowTokens.length === 2 && lifeInPeriods(draft) === 1 && !draft.flowTokens[1].count,
  );
  if (!giver?.life || short.length === 0) return undefined;
  const life = cursor.slice(giver.life);
  return {
    code: "one-project-only",
    question: `Does \`${life}\` apply to every option?`,
    reason: `It covers ${quotedTitle(drafts, giver)} alone, so ${quotedTitle(drafts, short[0])} lasts one ${PERIOD_NAMES[short[0].project.period]}.`,
    suggestions: [{ label: "To every option", line: cursor.with(...short.map((draft) => addAfterFlows(draft, life))) }],
  };
}

/** Words typed after a shared rate look shared too, but they apply only to the last project. */
export function wordOnOneProject({ cursor, drafts }: Examined): Suspicion | undefined {
  const last = drafts.at(-1);
  const others = drafts.slice(0, -1);
  const rate = last?.spans.get("rate");
  if (!last || !rate || others.length === 0 || others.some(({ spans }) => spans.get("rate") !== rate)) return undefined;
  const stray = (...keys: string[]): Span[] =>
    others.some(({ spans }) => keys.some((key) => spans.has(key)))
      ? []
      : keys.flatMap((key) => last.spans.get(key) ?? []).filter(({ start }) => start > rate.start);
  const taxed = stray("tax");
  const terminal = stray("tv", "exit");
  const spans = [
    ...taxed,
    ...(taxed.length > 0 ? stray("depreciation") : []),
    ...stray("tax-lag"),
    ...stray("losses"),
    ...(last.spans.has("ebitda") ? [] : terminal),
    ...stray("mid"),
    ...stray("real-flows"),
  ];
  if (spans.length === 0 || others.some(({ flowTokens, lines }) => flowTokens.length + lines.length === 0))
    return undefined;
  const words = spans.map((span) => cursor.slice(span));
  // `depreciation=` is not copied to a project that has no outlay or capex to write off.
  const wordsFor = ({ project }: Draft): string => {
    const hasAsset = (project.flows[0]?.amount ?? 0) !== 0 || project.lines.some(({ kind }) => kind === "capex");
    return words.filter((_, at) => hasAsset || spans[at] !== last.spans.get("depreciation")).join(" ");
  };
  return {
    code: "one-project-only",
    question: `${words.length > 1 ? "Do" : "Does"} ${listOf(words.map((word) => `\`${word}\``))} apply to every option?`,
    reason: `Only the rate, the period length and inflation are shared, so ${words.length > 1 ? "they cover" : "it covers"} ${quotedTitle(drafts, last)} alone.`,
    suggestions: [
      { label: "To every option", line: cursor.with(...others.map((draft) => addAfterFlows(draft, wordsFor(draft)))) },
    ],
  };
}
