/** A live workbook's result as a report. It never says accept or reject, since a workbook's NPV may be one of costs. */

import { decimal, type Money, moneyIn } from "../../text/numbers.js";
import { listOf, spaced } from "../../text/words.js";
import type { WorkbookResult } from "../../workbook/analyse.js";
import type { Output } from "../../workbook/live-book.js";
import { outputText } from "../../workbook/resolve.js";
import { drawCharts, type Evidence, NO_FIGURE, type Report, textItem } from "../report.js";
import { chanceInTrials, seedItems, simulationItems, simulationReading } from "../simulation.js";
import { driverItems } from "./drivers.js";
import { changeText, factorText, figureText, inputTitle } from "./inputs.js";

/** Reading notes that could mean a wrong answer. They are shown as warnings. */
const DOUBTFUL = ["far-from-workbook", "large-fraction", "decimal-mark"];
const FIGURES_ON_CARD = 3;
const MOST_FIGURES = 6;
const MOST_FINDINGS = 4;

export function workbookReport(result: WorkbookResult, withCharts = true): Report {
  const { live, request, value, changed, simulation } = result;
  const { output, notes, settings, sensitivity } = request;
  const money = formatsFor(output);
  const changes = changed.map((each) => `${inputTitle(each.input)}: ${changeText(each)}`);
  const body: Evidence[] = [
    ...textItem(changes, { heading: simulation ? "Changed, with each range at its middle" : "Changed" }),
    ...simulationItems(simulation, money, !sensitivity),
    ...(sensitivity || settings.length === 0 ? driverItems(result, money) : []),
  ];
  return {
    command: "npv",
    line: result.line,
    name: "the workbook",
    doubts: [],
    tone: "neutral",
    verdict: workbookVerdict(result),
    headline: { label: output.label, value: outputText(output, value) },
    figures: otherOutputs(result),
    warnings: [...workbookWarnings(result), ...live.findings.slice(0, MOST_FINDINGS).map(({ text }) => text)],
    body: drawCharts([...body, ...seedItems(simulation)], withCharts),
    reading: [
      ...(simulation ? simulationReading(simulation, moneyIn(undefined)) : []),
      ...[...notes.filter(({ code }) => !DOUBTFUL.includes(code)), ...live.notes].map(({ text }) => text),
    ],
  };
}

/** The warnings about the request. The audit's findings about the workbook itself are not among them. */
export function workbookWarnings({ request: { notes }, warnings }: WorkbookResult): string[] {
  return [...notes.filter(({ code }) => DOUBTFUL.includes(code)), ...warnings].map(({ text }) => text);
}

/** How the output's values are formatted. A rate is simulated and charted in percent. */
function formatsFor({ isRate, currency }: Output): Money {
  const inPercent = (value: number): string => `${decimal(value)}%`;
  if (!isRate) return moneyIn(currency);
  return {
    currency: "%",
    exact: inPercent,
    rounded: inPercent,
    spoken: inPercent,
    given: inPercent,
    compact: inPercent,
  };
}

export function workbookVerdict({ request: { output, settings }, value, solved, simulation }: WorkbookResult): string {
  const name = `${output.label} (${output.cell})`;
  const [was, is] = [output.value, value].map((each) => outputText(output, each));
  const loss =
    simulation && output.kind === "npv" && `Chance of a loss: ${chanceInTrials(simulation.lossProbability)}.`;
  if (!solved)
    return spaced([
      settings.length === 0 ? `${name} is ${is}.` : `${name} is ${is}, against ${was} in your workbook.`,
      loss,
    ]);
  const { input, isFactor, values, target } = solved;
  const shown = (figure: number): string => (isFactor ? factorText(figure) : `at ${figureText(input, figure)}`);
  const others = values.filter((each) => each !== solved.value).map(shown);
  return spaced([
    `${name} comes to ${target === 0 ? "zero" : outputText(output, target)} with ${input.label} ${shown(solved.value)}.`,
    others.length > 0 && `It also does ${listOf(others)}.`,
    loss,
  ]);
}

/** The workbook's other outputs. After a change, only those that it moved are listed. */
function otherOutputs({ outputs, request }: WorkbookResult): Report["figures"] {
  const others = outputs.filter(
    ({ output, value }) => output !== request.output && (request.settings.length === 0 || value !== output.value),
  );
  return others.slice(0, MOST_FIGURES).map(({ output, value }, at) => ({
    isDetail: at >= FIGURES_ON_CARD,
    label: others.some((other) => other.output !== output && other.output.label === output.label)
      ? `${output.label} (${output.cell})`
      : output.label,
    value: value === null ? NO_FIGURE : outputText(output, value),
  }));
}
