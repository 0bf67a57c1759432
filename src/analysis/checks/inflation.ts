/** Flows in today's money beside sums that are fixed in the money of their day. */
import type { Project } from "../../request/request.js";
import { listOf } from "../../text/words.js";
import { type Check, when } from "./check.js";

/** Names those that stand beside real flows. Empty where there are none. */
export function fixedSumsOf({ switches, loans, lines, settings }: Project): string {
  if (!switches["real-flows"]) return "";
  const isSpread = (method: string | undefined): boolean => !["immediate", "never", undefined].includes(method);
  return listOf([
    ...(loans.length > 0 ? ["loan payments"] : []),
    ...([settings.depreciation, ...lines.map(({ writtenOff }) => writtenOff)].some(isSpread) ? ["tax allowances"] : []),
  ]);
}

export function inflationChecks(project: Project): Check[] {
  const fixedSums = fixedSumsOf(project);
  return when(
    fixedSums && project.options.inflation === undefined,
    "real-beside-fixed",
    () =>
      `The flows are in today's money, but ${fixedSums} are fixed sums that inflation wears down, so they count for too much here. Add \`inflation=\`.`,
  );
}
