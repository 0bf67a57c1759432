/** The card for a business valuation. */

import type { ResultOf } from "../analysis/analyse.js";
import type { Valuation } from "../analysis/value-business.js";
import { central } from "../request/request.js";
import { decimal, givenPercent, type Money, moneyIn, percent } from "../text/numbers.js";
import { sourcesOfValue } from "./charts/sources.js";
import { ratesText, readingOf, rowsByRate } from "./reading.js";
import { type Content, type Evidence, figure } from "./report.js";
import { sensitivityItems } from "./sensitivity.js";
import { simulationItems, simulationReading, withRisk } from "./simulation.js";

export function valuationContent({ request, valuation, simulation, sensitivity }: ResultOf<"valuation">): Content {
  const money = moneyIn(request.currency);
  const {
    enterpriseValue,
    equityValue,
    perShare,
    terminalValue,
    terminalShare,
    impliedMultiple,
    impliedGrowth,
    plan,
    project,
  } = valuation;
  const bridged = (project.options.debt ?? project.options.cash ?? project.options.shares) !== undefined;
  const share = perShare === null ? "" : `, or ${money.exact(perShare)} a share`;
  const equity = !bridged
    ? ""
    : equityValue < 0
      ? `, which is ${money.spoken(-equityValue)} short of its net debt`
      : `, and its equity ${money.spoken(equityValue)}${share}`;
  const evidence: Evidence[] = sensitivity
    ? sensitivityItems(sensitivity, valuation, enterpriseValue, money)
    : [{ kind: "chart", draw: () => sourcesOfValue(valuation, money) }, gridItem(valuation)];
  return {
    title: project.title,
    tone: equityValue < 0 ? "bad" : "neutral",
    verdict: withRisk(
      `At ${ratesText(plan)} the business is worth ${money.spoken(enterpriseValue)}${equity}.`,
      simulation,
      money,
      false,
    ),
    headline:
      perShare === null
        ? { label: bridged ? "Equity value" : "Enterprise value", value: money.rounded(equityValue) }
        : { label: "Per share", value: money.exact(perShare) },
    figures: [
      ...figure("Enterprise value", money.exact(enterpriseValue)),
      ...figure("Equity value", bridged && money.exact(equityValue)),
      ...figure("Terminal value, undiscounted", terminalValue !== null && money.rounded(terminalValue)),
      ...figure("Terminal share", terminalShare !== null && percent(terminalShare, 1)),
      ...figure(
        "Implied multiple",
        impliedMultiple !== null &&
          `${decimal(impliedMultiple, 1)}× ${plan.exitBase === undefined ? "the last flow" : "EBITDA"}`,
      ),
      ...figure("Implied growth", impliedGrowth !== null && `${percent(impliedGrowth)} a year for ever`),
    ],
    body: [...(simulation ? simulationItems(simulation, money) : []), ...evidence],
    reading: [
      ...readingOf(valuation, money),
      ...(bridged ? [bridgeText(valuation, money)] : []),
      ...(simulation ? simulationReading(simulation, money) : []),
    ],
  };
}

function bridgeText({ debt, cash, project: { options } }: Valuation, money: Money): string {
  const steps = [debt > 0 && `less debt of ${money.given(debt)}`, cash > 0 && `plus cash of ${money.given(cash)}`];
  const shares = options.shares === undefined ? "" : `, in ${decimal(central(options.shares))} shares`;
  return `Equity is the enterprise value, ${steps.filter(Boolean).join(", ") || "with no debt or cash given"}${shares}.`;
}

function gridItem({ grid, plan }: Valuation): Evidence {
  const by = plan.terminalGrowth !== undefined ? "growth" : plan.exitMultiple !== undefined ? "multiple" : undefined;
  const header = grid.columns.map((column) =>
    by === "growth" ? givenPercent(column) : by ? `${decimal(column)}×` : "Value",
  );
  return {
    kind: "table",
    heading: `Enterprise value by rate${by ? ` and by terminal ${by}` : ""}`,
    rows: [["Rate", ...header], ...rowsByRate(plan, grid)],
  };
}
