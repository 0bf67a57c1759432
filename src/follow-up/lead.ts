/** The sentences that a what-if leads with: what changed, and what that does to the answer. */
import type { Result } from "../analysis/analyse.js";
import { directionOf } from "../analysis/discount.js";
import { reportOf } from "../report/build.js";
import type { Stat } from "../report/report.js";
import { moneyIn } from "../text/numbers.js";
import { capitalize, listOf, lowerFirst } from "../text/words.js";
import type { Difference } from "./change.js";

const MOST_LISTED = 8;

export function changesText(differences: readonly Difference[]): string {
  // Inputs that changed alike are named together, as the lines are after a delay.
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
export function leadOf(differences: readonly Difference[], before: Result, after: Result): string {
  const changes = `${capitalize(changesText(differences))}.`;
  const [old, now] = [before, after].map((result) => reportOf({ ...result, toCheck: undefined }, false));
  if (after.solved && !before.solved) {
    const answer = "cases" in before.request ? `For ${now.title} alone: ${lowerFirst(now.verdict)}` : now.verdict;
    return differences.length > 0 ? `${changes} ${answer}` : answer;
  }
  const verdict = after.toCheck || after.doubts.length > 0 ? undefined : verdictOf(before, after);
  const outcome =
    before.kind === "comparison" && after.kind === "comparison"
      ? optionsText(before, after)
      : outcomeText(old.headline, now.headline);
  // A loan never changes the NPV.
  const [oldEquity, equity] = [old, now].map(({ figures }) => figures.find(({ label }) => label === "Equity IRR"));
  const ofLoan = oldEquity && equity && oldEquity.value !== equity.value ? ` ${outcomeText(oldEquity, equity)}.` : "";
  return `${changes} ${outcome}${verdict ? `: ${verdict}` : ""}.${ofLoan}`;
}

/** Where a `?` came, went or moved, the two figures are of different things, and an arrow would mislead. */
function outcomeText(old: Stat, now: Stat): string {
  return old.label === now.label
    ? `${old.label} ${old.value} → ${now.value}`
    : `Before, ${lowerFirst(old.label)} ${old.value}; now, ${lowerFirst(now.label)} ${now.value}`;
}

function optionsText(before: Result & { kind: "comparison" }, after: Result & { kind: "comparison" }): string {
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

function verdictOf(before: Result, after: Result): string | undefined {
  if (before.kind === "comparison" && after.kind === "comparison") {
    const [was, best] = [before, after].map(({ comparison }) => comparison.ranked[0].title);
    const measure = after.request.repeatable ? "is worth most a year" : "has the highest";
    return after.comparison.scenarios || after.comparison.areCases || after.comparison.chosen
      ? undefined
      : `${best} ${best === was ? "still" : "now"} ${measure}`;
  }
  if (before.kind !== "project" || after.kind !== "project" || after.solved || directionOf(after.appraisal) !== "both")
    return undefined;
  const [was, is] = [before.appraisal.decision, after.appraisal.decision];
  if (!is || is === "indifferent") return is ? "it just breaks even" : undefined;
  if (is === "accept") return was === "accept" ? "still worth doing" : "now worth doing";
  return was === "reject" ? "still not worth doing" : was === "accept" ? "no longer worth doing" : "not worth doing";
}
