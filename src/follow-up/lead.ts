/** The sentences that a what-if leads with: what changed, and what that does to the answer. */
import type { Result, ResultOf } from "../analysis/analyse.js";
import { cashDirection } from "../analysis/discount.js";
import { buildReport } from "../report/build.js";
import { equityFigure } from "../report/financing.js";
import type { Stat } from "../report/report.js";
import { moneyIn } from "../text/numbers.js";
import { capitalize, listOf, lowerFirst } from "../text/words.js";
import type { Difference } from "./change.js";

const MOST_LISTED = 8;

export function changesText(differences: readonly Difference[]): string {
  // Inputs with the same change are listed together, as the lines are after a delay.
  const groups = new Map<string, string[]>();
  for (const { name, text } of differences) {
    const [names, change] = text.startsWith(`${name} `) ? [[name], text.slice(name.length)] : [[], text];
    groups.set(change, [...(groups.get(change) ?? []), ...names]);
  }
  const texts = [...groups].map(([change, names]) => (names.length > 0 ? listOf(names) : "") + change);
  const more = texts.length > MOST_LISTED ? [`${texts.length - MOST_LISTED} more changes`] : [];
  return [...texts.slice(0, MOST_LISTED), ...more].join("; ") || "nothing changed";
}

/** As in "Outlay 1.2M → 1.38M. NPV 209,796 → 29,796: still worth doing." An unsure reading gets no verdict. */
export function leadSentences(differences: readonly Difference[], before: Result, after: Result): string {
  const changes = `${capitalize(changesText(differences))}.`;
  const [old, now] = [before, after].map((result) => buildReport({ ...result, toCheck: undefined }, false));
  if (after.solved && !before.solved) {
    const answer = "cases" in before.request ? `For ${now.title} alone: ${lowerFirst(now.verdict)}` : now.verdict;
    return differences.length > 0 ? `${changes} ${answer}` : answer;
  }
  const verdict = after.toCheck || after.doubts.length > 0 ? undefined : verdictChange(before, after);
  const outcome =
    before.kind === "comparison" && after.kind === "comparison"
      ? optionsText(before, after)
      : outcomeText(old.headline, now.headline);
  return `${changes} ${outcome}${verdict ? `: ${verdict}` : ""}.${equityChangeText(before, after)}`;
}

/** A loan never changes the NPV, so its effect is shown by the equity IRR. */
function equityChangeText(before: Result, after: Result): string {
  const [old, now] = [before, after].map((result) =>
    result.kind === "project" ? equityFigure(result.appraisal).at(0) : undefined,
  );
  return old && now && old.value !== now.value ? ` ${outcomeText(old, now)}.` : "";
}

/** If a `?` was added, removed or moved, the two headlines measure different things, and an arrow would mislead. */
function outcomeText(old: Stat, now: Stat): string {
  return old.label === now.label
    ? `${old.label} ${old.value} → ${now.value}`
    : `Before, ${lowerFirst(old.label)} ${old.value}; now, ${lowerFirst(now.label)} ${now.value}`;
}

function optionsText(before: ResultOf<"comparison">, after: ResultOf<"comparison">): string {
  const { rounded } = moneyIn(after.request.currency);
  const values = after.comparison.options.slice(0, MOST_LISTED).map(({ title, npv }, at) => {
    const { options, areCases } = before.comparison;
    // A form may have added or removed a case.
    const earlier = areCases ? (options.find((each) => each.title === title)?.npv ?? npv) : options[at]?.npv;
    const [old, now] = [earlier, npv].map((value) => rounded(value ?? 0));
    return `${title} ${old === now ? now : `${old} → ${now}`}`;
  });
  const [was, is] = [before, after].map(({ comparison: { scenarios } }) => scenarios && rounded(scenarios.expectedNpv));
  const expected = is && after.comparison.areCases ? `. Expected NPV ${was && was !== is ? `${was} → ` : ""}${is}` : "";
  return `NPV of ${values.join(", ")}${expected}`;
}

function verdictChange(before: Result, after: Result): string | undefined {
  if (before.kind === "comparison" && after.kind === "comparison") return winnerChange(before, after);
  if (before.kind !== "project" || after.kind !== "project") return undefined;
  if (after.solved || cashDirection(after.appraisal) !== "both") return undefined;
  const [was, is] = [before.appraisal.decision, after.appraisal.decision];
  if (!is) return undefined;
  if (is === "indifferent") return "it just breaks even";
  if (is === "accept") return was === "accept" ? "still worth doing" : "now worth doing";
  if (was === "accept") return "no longer worth doing";
  return was === "reject" ? "still not worth doing" : "not worth doing";
}

function winnerChange(before: ResultOf<"comparison">, after: ResultOf<"comparison">): string | undefined {
  const { scenarios, areCases, chosen } = after.comparison;
  if (scenarios || areCases || chosen) return undefined;
  const [was, best] = [before, after].map(({ comparison }) => comparison.ranked[0].title);
  const measure = after.request.repeatable ? "is worth most a year" : "has the highest";
  return `${best} ${best === was ? "still" : "now"} ${measure}`;
}
