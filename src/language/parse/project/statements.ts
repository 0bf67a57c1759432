/** Reads the lines, drivers and lives of all the projects in a line. */

import { lineEndPeriod, projectLastPeriod, runsToEnd } from "../../../request/extent.js";
import { LIMITS } from "../../../request/limits.js";
import type { Project } from "../../../request/request.js";
import { type Driver, isCalled, linesCalled, usedDrivers } from "../../../request/statements.js";
import type { Cursor } from "../../scan/cursor.js";
import type { CorrelationToken } from "../../scan/tokens.js";
import type { Draft } from "./draft.js";
import { readCorrelation, readDriver } from "./drivers.js";
import { readLife, readLine } from "./lines.js";

export function readStatements(cursor: Cursor, drafts: readonly Draft[], valuation: boolean): void {
  for (const draft of drafts) {
    const { project, lines, drivers } = draft;
    const excess = [...lines.map(({ label }) => label), ...drivers][LIMITS.statements];
    if (excess) {
      const cause = `is past the limit of ${LIMITS.statements} lines and drivers.`;
      throw cursor.refuse("too-many-statements", excess, cause);
    }
    project.lines = lines.map((line) => readLine(cursor, line, project.period));
    const method = lines.flatMap(({ timings }) => timings).find(({ word }) => word === "written-off");
    if (method) draft.spans.set("written-off", method);
    project.drivers = drivers.map((token) => readDriver(cursor, token));
    if (draft.life) project.life = readLife(cursor, draft.life, project.period);
  }
  if (drafts.length > 1) shareDrivers(drafts);
  shareLife(cursor, drafts, valuation);
  for (const draft of drafts) {
    draft.project.correlations = draft.correlations.map((token) => readCorrelation(cursor, token));
    repeatLoneFlow(draft, valuation);
  }
}

/** In `100k 30k years=5`, the only flow after the outlay repeats every period. */
function repeatLoneFlow({ project, flowTokens }: Draft, valuation: boolean): void {
  if (project.life === undefined || project.lines.length > 0) return;
  if (flowTokens.length !== (valuation ? 1 : 2) || project.flows.length !== flowTokens.length) return;
  const { count, date, label } = flowTokens[flowTokens.length - 1];
  if (!count && !date && label === undefined) project.flows[project.flows.length - 1].until = "end";
}

/** In a comparison, a driver that only one project defines is given to each project that uses it, and to no other. */
function shareDrivers(drafts: readonly Draft[]): void {
  const tokens = new Map(
    drafts.flatMap(({ project, drivers }) => project.drivers.map((driver, at) => [driver, drivers[at]] as const)),
  );
  const all = [...tokens.keys()];
  const shareable = all.filter((driver) => all.every((other) => other === driver || !isCalled(other, driver.name)));
  const usedBy = drafts.map(({ project: { drivers, lines } }) => {
    // A project's own line hides another project's driver of the same name.
    const borrowed = shareable.filter(
      (driver) => !drivers.includes(driver) && linesCalled(driver.name.toLowerCase(), lines).length === 0,
    );
    const available = [...drivers, ...borrowed];
    const used = usedDrivers(lines, available);
    return available.filter((driver) => used.has(driver));
  });
  const usedAnywhere = new Set(usedBy.flat());
  drafts.forEach((draft, index) => {
    // A driver that nobody uses stays where it was typed, so that `checkNames` refuses it.
    const kept = [...usedBy[index], ...draft.project.drivers.filter((driver) => !usedAnywhere.has(driver))];
    draft.project.drivers = kept;
    draft.drivers = kept.flatMap((driver) => tokens.get(driver) ?? []);
  });
  shareCorrelations(drafts, shareable);
}

/** A correlation between two shared drivers goes to each project that has both. */
function shareCorrelations(drafts: readonly Draft[], shareable: readonly Driver[]): void {
  const hasBoth = (drivers: readonly Driver[], { between }: CorrelationToken): boolean =>
    between.every((name) => drivers.some((driver) => isCalled(driver, name)));
  const shared = drafts
    .flatMap((draft) => draft.correlations)
    .filter((token) => hasBoth(shareable, token) && drafts.some(({ project }) => hasBoth(project.drivers, token)));
  for (const draft of drafts)
    draft.correlations = [
      ...draft.correlations.filter((token) => !shared.includes(token)),
      ...shared.filter((token) => hasBoth(draft.project.drivers, token)),
    ];
}

/** In a comparison, a life that only one project states is given to each project that has no end of its own. */
function shareLife(cursor: Cursor, drafts: readonly Draft[], valuation: boolean): void {
  const [giver, another] = drafts.filter(({ life }) => life);
  if (!giver?.life || another) return;
  for (const draft of drafts) {
    if (draft === giver || !needsLife(draft.project, valuation)) continue;
    draft.life = giver.life;
    draft.project.life = readLife(cursor, giver.life, draft.project.period);
  }
}

/** Whether a line runs on to the end, while neither the plain flows nor a list of amounts says when that is. */
function needsLife(project: Project, valuation: boolean): boolean {
  const { lines } = project;
  return (
    lines.some(runsToEnd) &&
    projectLastPeriod({ ...project, lines: [], drivers: [], loans: [] }, valuation) <= 0 &&
    !lines.some((line) => line.timing.to === undefined && lineEndPeriod(line) > 1)
  );
}
