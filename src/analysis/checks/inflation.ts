/** Checks for real flows (in today's money) mixed with sums that are fixed in nominal terms. */
import type { Project } from "../../request/request.js";
import { listOf } from "../../text/words.js";
import { type Check, warnIf } from "./check.js";

/** Lists, in words, the fixed nominal sums of a project with real flows. It is empty if there are none. */
export function fixedSumsText({ switches, loans, lines, settings }: Project): string {
  if (!switches["real-flows"]) return "";
  const isSpread = (method: string | undefined): boolean => !["immediate", "never", undefined].includes(method);
  return listOf([
    ...(loans.length > 0 ? ["loan payments"] : []),
    ...([settings.depreciation, ...lines.map(({ writtenOff }) => writtenOff)].some(isSpread) ? ["tax allowances"] : []),
  ]);
}

export function inflationChecks(project: Project): Check[] {
  const fixedSums = fixedSumsText(project);
  return warnIf(
    fixedSums && project.options.inflation === undefined,
    "real-beside-fixed",
    () =>
      `The flows are in today's money, but ${fixedSums} are fixed sums that inflation wears down, so they count for too much here. Add \`inflation=\`.`,
  );
}
