/** The card and the JSON of `/rate beta`. */

import { type Fit, leastSquaresFit } from "../finance/regression.js";
import { DEVIATION_PER_WIDTH } from "../finance/simulation/random.js";
import type { Returns } from "../request/beta.js";
import type { Note } from "../request/request.js";
import { decimal, fixed, percent } from "../text/numbers.js";
import { scatterChart } from "./charts/scatter.js";
import type { Report } from "./report.js";

/** Three years of months, a year of weeks, and half a year of trading days. */
const ENOUGH_RETURNS = { monthly: 36, weekly: 52, daily: 125 };

/** A measured beta, written as the value of `beta=` in a line. */
export interface BetaInputs {
  figure: string;
  /** The 90% confidence interval. An exact fit has none. */
  range?: string;
}

/** The low and high ends of the slope's 90% confidence interval. */
function confidenceInterval({ slope, standardError }: Fit): number[] {
  return [-0.5, 0.5].map((side) => slope + (side * standardError) / DEVIATION_PER_WIDTH);
}

export function betaInputs({ moments }: Returns): BetaInputs {
  const fit = leastSquaresFit(moments);
  const [figure, low, high] = [fit.slope, ...confidenceInterval(fit)].map((value) => String(Number(value.toFixed(2))));
  return { figure, range: low === high ? undefined : `${low}..${high}` };
}

function betaWarnings({ frequency, moments: { count, squares }, warnings }: Returns): Note[] {
  const found = [...warnings];
  if (count < ENOUGH_RETURNS[frequency])
    found.push({
      code: "few-returns",
      text: `${count} ${frequency} returns are too few to rely on: aim for ${ENOUGH_RETURNS[frequency]} or more.`,
    });
  if (squares[0] > squares[1] * 1.001)
    found.push({
      code: "maybe-swapped",
      text: "The index moves more than the share, which is unusual. If they are the wrong way round, `swap` them.",
    });
  return found;
}

export function betaReport(returns: Returns, line: string): Report {
  const { frequency, from, to, sources, moments, notes } = returns;
  const fit = leastSquaresFit(moments);
  const beta = fixed(fit.slope, 2);
  const [low, high] = confidenceInterval(fit).map((end) => fixed(end, 2));
  const { figure, range } = betaInputs(returns);
  const uses = `In a CAPM, write \`beta=${figure}\`${range ? `, or \`beta=${range}\` in a project's \`@capm(…)\`` : ""}.`;
  return {
    command: "rate",
    name: "A beta from prices",
    line,
    title: "Beta from prices",
    doubts: [],
    tone: "neutral",
    verdict: `The share's beta is ${beta}${range ? `, and between ${low} and ${high} with 90% confidence` : ""}.`,
    headline: { label: "Beta", value: beta },
    figures: [
      { label: "Beta", value: beta },
      { label: "Standard error", value: fixed(fit.standardError, 2) },
      { label: "R²", value: percent(fit.rSquared, 0) },
      { label: "Returns", value: `${decimal(moments.count)} ${frequency}` },
    ],
    warnings: betaWarnings(returns).map(({ text }) => text),
    body: [
      { kind: "text", lines: [`Share: ${sources[1]}`, `Index: ${sources[0]}`] },
      { kind: "chart", chart: scatterChart(returns, fit) },
      { kind: "aside", text: `${uses} It is levered: it includes the company's debt.` },
    ],
    reading: [`Simple ${frequency} returns from ${from} to ${to}.`, ...notes.map(({ text }) => text)],
  };
}

/** These fields are released: add to them, and never rename or remove one. */
export function betaJson(returns: Returns, line: string): object {
  const { frequency, from, to, sources, moments, notes } = returns;
  const { slope, standardError, rSquared } = leastSquaresFit(moments);
  return {
    line,
    beta: slope,
    standardError,
    rSquared,
    observations: moments.count,
    frequency,
    from,
    to,
    share: sources[1],
    index: sources[0],
    notes: [...notes, ...betaWarnings(returns)],
  };
}
