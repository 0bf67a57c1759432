/** Checks that several projects, or a project's cases, are being compared like with like. */

import type { Note, ProjectRequest } from "../../request/request.js";
import { type Driver, isCalled } from "../../request/statements.js";
import { listOf, quote } from "../../text/words.js";
import type { Comparison, Option } from "../compare.js";
import { type Check, warnIf } from "./check.js";
import { appraisalChecks } from "./project.js";

export function prefixTitle<Kind extends Note>(title: string, notes: readonly Kind[]): Kind[] {
  return notes.map((note) => ({ ...note, text: `${quote(title)}: ${note.text}` }));
}

/** Lists the warnings that every option shares, without a title, and then each option's own under its title. */
export function sharedThenNamed(options: readonly { title: string }[], own: readonly Check[][]): Check[] {
  const shared = own[0].filter(({ text }) => own.every((checks) => checks.some((check) => check.text === text)));
  return [...shared, ...options.flatMap(({ title }, index) => prefixTitle(title, own[index]))];
}

export function comparisonChecks({ options, ranked, scenarios, chosen, costsOnly, areCases }: Comparison): Check[] {
  // Between scenarios, cases or pure costs, it does not matter whether one is close to breaking even. And a shared
  // stepped rate may outlast the shorter project.
  const matters = ({ code }: Check): boolean =>
    code !== "unused-rate" && (code !== "close-call" || !(scenarios || areCases || costsOnly));
  const own = options.map((option) => appraisalChecks(option, option.simulation).filter(matters));
  const starts = options.flatMap(({ project }) => project.flows.map(({ date }) => date).sort()[0] ?? []);
  const [byMean] = ranked.toSorted((first, second) => second.meanNpv - first.meanNpv);
  return [
    ...warnIf(
      !scenarios && !areCases && !chosen && byMean.npv < Math.max(...options.map(({ npv }) => npv)),
      "mean-disagrees",
      () =>
        `The ranking uses the midpoint or likeliest values, but across the ranges ${quote(byMean.title)} has the highest mean NPV.`,
    ),
    ...sharedThenNamed(options, own),
    ...(areCases ? [] : unevenWords(options)),
    ...warnIf(
      new Set(starts).size > 1,
      "different-start-dates",
      () =>
        "Each project is valued at its own first date, and these differ: to compare like with like, add the earliest date to each with an amount of 0.",
    ),
  ];
}

/**
 * Warns of an option that only some projects have, since it is easily typed once and meant for all. `tv=` and `exit=`
 * count as one option.
 */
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
  return warnIf(
    uneven.length > 0,
    "one-project-only",
    () => `${listOf(uneven)}: give it for each project that it should cover.`,
  );
}

const grows = ({ flows }: Driver): boolean => flows.some(({ growth }) => growth !== undefined && growth !== 0);
const isOneFigure = ({ flows: [first, second] }: Driver): boolean =>
  !second && !first.formula && first.growth === undefined;

/** Warns when a case sets a growing driver to one figure, which also removes its growth. */
export function caseChecks({ projects: [model], cases = [] }: ProjectRequest): Check[] {
  return cases.flatMap(({ title, drivers }) =>
    drivers.flatMap((driver) =>
      warnIf(
        isOneFigure(driver) && model.drivers.some((each) => isCalled(each, driver.name) && grows(each)),
        "case-drops-growth",
        () =>
          `In ${quote(title)}, ${driver.name} stays level, though it grows in Base: a case replaces the whole driver, so give its growth again, or \`+0%\`.`,
      ),
    ),
  );
}
