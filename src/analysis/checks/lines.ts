/** Checks on a model's lines. */
import { isLasting } from "../../conventions/lines.js";
import { lineEndPeriod, lineStartPeriod, rangeCount } from "../../request/extent.js";
import { flowCount, PERIOD_NAMES } from "../../request/request.js";
import { type Line, lineNames, linesCalled, namesIn, usedDrivers } from "../../request/statements.js";
import { plural } from "../../text/numbers.js";
import { quote } from "../../text/words.js";
import { type Discounted, streamValues } from "../discount.js";
import type { Check } from "./check.js";

export function lineChecks(discounted: Discounted): Check[] {
  const { project, build } = discounted;
  const { lines, life: given, period } = project;
  if (lines.length === 0) return [];
  const { life } = build;
  const [names, unit] = [lineNames(lines), PERIOD_NAMES[period]];
  const values = streamValues(discounted).slice(-lines.length);
  const lineAmounts = (line: Line): number[] => values[lines.indexOf(line)].amounts;
  const about = (code: Check["code"], applies: (line: Line) => unknown, text: (line: Line) => string): Check[] =>
    lines.filter(applies).map((line) => ({ code, text: `${quote(names[lines.indexOf(line)])} ${text(line)}` }));

  const isOpen = ({ flows, timing }: Line): boolean => flows.at(-1)?.until === "end" && timing.to === undefined;
  const isOneOff = (line: Line): boolean => lineEndPeriod(line) === lineStartPeriod(line, life);
  const ending = lines.filter((line) => lineEndPeriod(line) === life);
  const oneOffSetsLife =
    given === undefined && flowCount(project) < life && lines.some(isOpen) && ending.every(isOneOff);
  const hasTerminalValue = (build.model.outcomes.lastFlow && project.options.ebitda === undefined) || build.inputs.cap;
  const usesOneOff = ({ flows }: Line): boolean =>
    namesIn(flows.at(-1)?.formula, false)
      .flatMap((name) => linesCalled(name, lines))
      .some((other) => !isLasting(other) && lineAmounts(other)[life] !== 0);
  // A payoff like an option's can be zero at the middle of its ranges and still have a value.
  const isUncertain = (line: Line): boolean => {
    const named = namesIn(line.flows[0].formula, true).flatMap((name) => linesCalled(name, lines));
    const own = [line, ...named];
    const drivers = [...usedDrivers(own, project.drivers)];
    return rangeCount({ ...project, lines: own, drivers, flows: [], rates: [], loans: [], options: {} }) > 0;
  };
  return [
    ...about(
      "empty-line",
      (line) => line.flows[0].formula && !isUncertain(line) && lineAmounts(line).every((amount) => amount === 0),
      () => "comes to zero in every period: check its formula and its timing.",
    ),
    ...about(
      "not-cash-line",
      ({ name = "" }) => /^(?:depreciation|amorti[sz]ation|d&a)$/i.test(name),
      () => "was counted as cash. For its tax relief alone, leave it out and add `depreciation=straight`.",
    ),
    ...about(
      "life-from-one-off",
      (line) => oneOffSetsLife && line === ending[0],
      () => `is the last thing named, so everything ends with ${unit} ${life}. For a longer life, add \`years=\`.`,
    ),
    ...about(
      "line-stops",
      (line) =>
        line.kind !== "capex" &&
        line.flows.length > 1 &&
        line.flows.every(({ count, until }) => count === 1 && !until) &&
        line.timing.to === undefined &&
        line.flows.at(-1)?.amount !== 0 &&
        lineEndPeriod(line) + (line.timing.every ?? 1) <= life,
      (line) =>
        `stops after ${unit} ${lineEndPeriod(line)} of ${life}. To continue its last amount, give that a count, as in \`x3\`.`,
    ),
    ...about(
      "terminal-lines",
      ({ timing: { every = 1, to } }) => hasTerminalValue && every > 1 && to === undefined,
      ({ timing: { every = 1 } }) =>
        `comes every ${plural(every, unit)}, but the terminal value leaves it out. To count it, give its average for each ${unit}.`,
    ),
    ...about(
      "terminal-lines",
      (line) => hasTerminalValue && line === lines[0] && build.flows.lasting.operating === 0,
      () =>
        "does not go on after the forecast, and nor does any other line, so the terminal value is nothing. Leave its timing off for it to go on.",
    ),
    ...about(
      "terminal-lines",
      (line) => hasTerminalValue && isLasting(line) && usesOneOff(line),
      () => `includes a share of a one-off in the last ${unit}, and the terminal value continues that.`,
    ),
  ];
}
