/** The card for a business valuation. */

import type { ResultOf } from "../analysis/analyse.js";
import type { Simulation } from "../analysis/uncertainty.js";
import type { Valuation } from "../analysis/value-business.js";
import { decimal, givenPercent, type Money, moneyIn, percent } from "../text/numbers.js";
import { bridgeChart, valueByYearChart } from "./charts/breakdown.js";
import { OUTCOME_NAMES } from "./inputs.js";
import { projectReading, quotedRate } from "./reading.js";
import { asDetail, type Content, type Evidence, type Stat, stat } from "./report.js";
import { rowsByRate, sensitivityItems } from "./sensitivity.js";
import { leadingMean, simulationItems, withRisk } from "./simulation.js";

export function valuationContent({ request, valuation, simulation, sensitivity }: ResultOf<"valuation">): Content {
  const money = moneyIn(request.currency);
  const { equityValue, perShare, project } = valuation;
  const sources: Evidence = {
    kind: "chart",
    draw: () => (project.lines.length > 0 ? bridgeChart : valueByYearChart)(valuation, money),
  };
  const evidence = sensitivity
    ? sensitivityItems(sensitivity, valuation, money)
    : [...asDetail([sources], simulation !== undefined), ...asDetail([gridItem(valuation)])];
  const valueLabel = showsEquity(valuation) ? "Equity value" : "Enterprise value";
  return {
    title: project.title,
    tone: equityValue < 0 ? "bad" : "neutral",
    verdict: withRisk(valuationVerdict(valuation, simulation, money), simulation, money, false),
    headline:
      perShare === null
        ? { label: valueLabel, value: money.rounded(equityValue) }
        : { label: "Per share", value: money.exact(perShare) },
    figures: valuationFigures(valuation, money),
    body: [...simulationItems(simulation, money, !sensitivity), ...evidence],
    reading: projectReading(valuation, money, simulation),
  };
}

/** The equity value is shown only if the line gives debt, cash or shares. */
function showsEquity({ project: { options } }: Valuation): boolean {
  return (options.debt ?? options.cash ?? options.shares) !== undefined;
}

function valuationVerdict(valuation: Valuation, simulation: Simulation | undefined, money: Money): string {
  const rate = quotedRate(valuation).text;
  const worth = `the business is worth ${money.spoken(valuation.enterpriseValue)}${equityClause(valuation, money)}`;
  const outcome = simulation?.of === "equityValue" || simulation?.of === "perShare" ? simulation.of : "enterpriseValue";
  const mean = leadingMean(simulation, valuation[outcome]);
  if (mean === undefined) return `At ${rate} ${worth}.`;
  return `At ${rate} the mean ${OUTCOME_NAMES[outcome]} is ${money.spoken(mean)}, though at the midpoint or likeliest values ${worth}.`;
}

function equityClause(valuation: Valuation, money: Money): string {
  const { equityValue, perShare } = valuation;
  if (!showsEquity(valuation)) return "";
  if (equityValue < 0) return `, which is ${money.spoken(-equityValue)} short of its net debt`;
  const share = perShare === null ? "" : `, or ${money.exact(perShare)} a share`;
  return `, and its equity ${money.spoken(equityValue)}${share}`;
}

function valuationFigures(valuation: Valuation, money: Money): Stat[] {
  const { enterpriseValue, equityValue, terminalValue, terminalShare, impliedMultiple, impliedGrowth } = valuation;
  const multipleBase = valuation.project.options.ebitda === undefined ? "the last flow" : "EBITDA";
  return [
    ...stat("Enterprise value", money.exact(enterpriseValue)),
    ...stat("Equity value", showsEquity(valuation) && money.exact(equityValue)),
    ...asDetail(stat("Terminal value, undiscounted", terminalValue !== null && money.rounded(terminalValue))),
    ...stat("Terminal share", terminalShare !== null && percent(terminalShare, 1)),
    ...stat("Implied multiple", impliedMultiple !== null && `${decimal(impliedMultiple, 1)}× ${multipleBase}`),
    ...stat("Implied growth", impliedGrowth !== null && `${percent(impliedGrowth)} a year for ever`),
  ];
}

/** The enterprise value by rate, with a column for each terminal growth rate or exit multiple. */
function gridItem({ grid, plan, project }: Valuation): Evidence {
  const table = (by: string, header: (column: number) => string): Evidence => ({
    kind: "table",
    heading: `Enterprise value by rate${by}`,
    rows: [["Rate", ...grid.columns.map(header)], ...rowsByRate(plan, grid)],
  });
  if (plan.perpetuity) return table(" and by terminal growth", givenPercent);
  if (project.options.exit !== undefined) return table(" and by terminal multiple", (each) => `${decimal(each)}×`);
  return table("", () => "Value");
}
