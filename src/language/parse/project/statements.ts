/** Reads the lines, drivers and lives of all the projects in a line. */

import { lifeOf, namedEndOf } from "../../../request/extent.js";
import { LIMITS } from "../../../request/limits.js";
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
    if (excess)
      throw cursor.refuse(
        "too-many-statements",
        excess,
        `is past the limit of ${LIMITS.statements} lines and drivers.`,
      );
    project.lines = lines.map((line) => readLine(cursor, line, project.period));
    const method = lines.flatMap(({ timings }) => timings).find(({ word }) => word === "written-off");
    if (method) draft.spans.set("written-off", method);
    project.drivers = drivers.map((token) => readDriver(cursor, token));
    if (draft.life) project.life = readLife(cursor, draft.life, project.period);
  }
  if (drafts.length > 1) shareDrivers(drafts);
  shareLife(cursor, drafts, valuation);
  for (const { project, correlations, flowTokens } of drafts) {
    project.correlations = correlations.map((token) => readCorrelation(cursor, token));
    // In `100k 30k years=5`, the one flow is every year's.
    const isLone = flowTokens.length === (valuation ? 1 : 2) && project.flows.length === flowTokens.length;
    const last = flowTokens.at(-1);
    if (
      project.life !== undefined &&
      project.lines.length === 0 &&
      isLone &&
      !last?.count &&
      !last?.date &&
      last?.label === undefined
    )
      project.flows[project.flows.length - 1].until = "end";
  }
}

/** In a comparison, a driver that only one project gives serves each that names it, and no other. */
function shareDrivers(drafts: readonly Draft[]): void {
  const given = drafts.flatMap(({ project, drivers }) =>
    project.drivers.map((driver, at) => ({ driver, token: drivers[at] })),
  );
  const correlations = drafts.flatMap((draft) => draft.correlations);
  const once = given.filter(({ driver }) =>
    given.every((other) => other.driver === driver || !isCalled(other.driver, driver.name)),
  );
  const wanted = drafts.map(({ project, drivers }) => {
    const own = project.drivers.map((driver, at) => ({ driver, token: drivers[at] }));
    const isFree = ({ driver }: (typeof given)[number]): boolean =>
      !project.drivers.includes(driver) && linesCalled(driver.name.toLowerCase(), project.lines).length === 0;
    const offered = [...own, ...once.filter(isFree)];
    const used = usedDrivers(
      project.lines,
      offered.map(({ driver }) => driver),
    );
    return { own, used: offered.filter(({ driver }) => used.has(driver)) };
  });
  const isUsed = (driver: Driver): boolean => wanted.some(({ used }) => used.some((each) => each.driver === driver));
  drafts.forEach((draft, index) => {
    const kept = [...wanted[index].used, ...wanted[index].own.filter(({ driver }) => !isUsed(driver))];
    draft.project.drivers = kept.map(({ driver }) => driver);
    draft.drivers = kept.map(({ token }) => token);
  });
  const covers = ({ project }: Draft, { between }: CorrelationToken): boolean =>
    between.every((name) => project.drivers.some((driver) => isCalled(driver, name)));
  const isShared = (token: CorrelationToken): boolean =>
    token.between.every((name) => once.some(({ driver }) => isCalled(driver, name))) &&
    drafts.some((draft) => covers(draft, token));
  const shared = correlations.filter(isShared);
  for (const draft of drafts)
    draft.correlations = [
      ...draft.correlations.filter((token) => !shared.includes(token)),
      ...shared.filter((token) => covers(draft, token)),
    ];
}

/** A life that is given once serves the projects whose lines name none. */
function shareLife(cursor: Cursor, drafts: readonly Draft[], valuation: boolean): void {
  const [giver, another] = drafts.filter(({ life }) => life);
  if (!giver?.life || another) return;
  for (const draft of drafts) {
    const isOpen = draft.project.lines.some(
      ({ flows, timing }) => flows.at(-1)?.until === "end" && timing.to === undefined,
    );
    if (draft === giver || !isOpen || lifeOf({ ...draft.project, lines: [], drivers: [], loans: [] }, valuation) > 0)
      continue;
    if (draft.project.lines.some((line) => line.timing.to === undefined && namedEndOf(line) > 1)) continue;
    draft.life = giver.life;
    draft.project.life = readLife(cursor, giver.life, draft.project.period);
  }
}
