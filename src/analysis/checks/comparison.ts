/** Checks that several projects are being compared like with like. */

import type { Note } from "../../request/request.js";
import { listOf, quote } from "../../text/words.js";
import type { Comparison, Option } from "../compare.js";
import { type Check, when } from "./check.js";
import { appraisalChecks } from "./project.js";

export function named<Kind extends Note>(title: string, notes: readonly Kind[]): Kind[] {
  return notes.map((note) => ({ ...note, text: `${quote(title)}: ${note.text}` }));
}

/** Those that all have come first, without a name. */
export function sharedThenNamed(options: readonly { title: string }[], own: readonly Check[][]): Check[] {
  const shared = own[0].filter(({ text }) => own.every((checks) => checks.some((check) => check.text === text)));
  return [...shared, ...options.flatMap(({ title }, index) => named(title, own[index]))];
}

export function comparisonChecks({ options, ranked, scenarios, chosen, costsOnly, areCases }: Comparison): Check[] {
  // It matters less here whether each alone is close to paying, and a shared rate may outlast the shorter one.
  const matters = ({ code }: Check): boolean =>
    code !== "unused-rate" && (code !== "close-call" || !(scenarios || areCases || costsOnly));
  const own = options.map((option) => appraisalChecks(option, option.simulation).filter(matters));
  const starts = options.flatMap(({ project }) => project.flows.map(({ date }) => date).sort()[0] ?? []);
  const [byMean] = ranked.toSorted((first, second) => second.meanNpv - first.meanNpv);
  return [
    ...when(
      !scenarios && !areCases && !chosen && byMean.npv < Math.max(...options.map(({ npv }) => npv)),
      "mean-disagrees",
      () =>
        `The ranking uses the midpoint or likeliest values, but across the ranges ${quote(byMean.title)} has the highest mean NPV.`,
    ),
    ...sharedThenNamed(options, own),
    ...(areCases ? [] : unevenWords(options)),
    ...when(
      new Set(starts).size > 1,
      "different-start-dates",
      () =>
        "Each project is valued at its own first date, and these differ: to compare like with like, add the earliest date to each with an amount of 0.",
    ),
  ];
}

/** Words that are easily typed once and meant for all. Either way to a terminal value counts as having one. */
function unevenWords(options: readonly Option[]): Check[] {
  const uneven = [["tax"], ["tax-lag"], ["tv", "exit"], ["mid"], ["real-flows"]].flatMap((names) => {
    const used = (option: Option): string | undefined =>
      names.find((name) => name in option.project.options || name in option.project.switches);
    const givers = options.filter(used);
    if (givers.length === 0 || givers.length === options.length) return [];
    const name = used(givers[0]) ?? "";
    const titles = givers.length > 3 ? `${givers.length} of them` : listOf(givers.map(({ title }) => quote(title)));
    return [`\`${name}${name in givers[0].project.options ? "=" : ""}\` applies to ${titles} only`];
  });
  return when(
    uneven.length > 0,
    "one-project-only",
    () => `${listOf(uneven)}: give it for each project that it should cover.`,
  );
}
