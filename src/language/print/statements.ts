/** Prints a model's drivers, correlations and lines, each on its own row. */
import { PERIOD_NAMES, type Period, type Project } from "../../request/request.js";
import type { Driver, Line, Timing } from "../../request/statements.js";
import { spaced } from "../../text/words.js";
import { enquote } from "../scan/text.js";
import { printFlow } from "./flows.js";

export function printStatements({ drivers, correlations, lines, period }: Project): string[] {
  return [
    ...drivers.map((driver) => `${driver.name}=${printDriverValue(driver)}`),
    ...correlations.map(({ between, coefficient }) => `corr(${between.join(",")})=${coefficient}`),
    ...lines.map((line) => printLine(line, period)),
  ];
}

function printDriverValue({ flows, percent }: Driver): string {
  const values = flows.map((flow) => printFlow(flow, percent ? "rate" : "amount", flows.length === 1)).join(" ");
  return flows.length === 1 && flows[0].until === "end" ? values : `[${values}]`;
}

function printLine({ kind, word, name, flows, timing, writtenOff }: Line, period: Period): string {
  const label = name === undefined ? word : `${word} ${/^[a-z]\w*$/i.test(name) ? name : enquote(name)}`;
  const isOnce = timing.atEnd || (kind === "capex" && Object.keys(timing).length === 0);
  const amounts = flows.map((flow) => printFlow(flow, "amount", flows.length === 1 && !isOnce && !flow.grownFrom));
  return spaced([
    `${label}:`,
    ...amounts,
    printTiming(timing, PERIOD_NAMES[period]),
    writtenOff && `written-off=${writtenOff}`,
  ]);
}

export function printTiming(timing: Timing, unit: string): string {
  return spaced([printPeriods(timing, unit), timing.inAdvance && "in advance"]);
}

function printPeriods({ from, to, every, atEnd, until }: Timing, unit: string): string {
  const interval = every !== undefined && (every === 1 ? `every ${unit}` : `every ${every} ${unit}s`);
  if (atEnd) return "at end";
  if (from === undefined) return spaced([interval, to !== undefined && `until ${unit} ${to}`]);
  if (to === undefined || until)
    return spaced([interval, from === 0 ? "from today" : `from ${unit} ${from}`, until && `until ${unit} ${to}`]);
  if (to === 0) return spaced([interval, "today"]);
  return spaced([interval, from === to ? `in ${unit} ${from}` : `in ${unit}s ${from}-${to}`]);
}
