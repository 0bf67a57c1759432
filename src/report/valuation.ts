/** The card for a business valuation. */

import type { ResultOf } from "../analysis/analyse.js";
import { terminalPresentValue } from "../analysis/appraise.js";
import { compact, decimal, givenPercent, type Money, moneyIn, percent } from "../analysis/format.js";
import type { Valuation } from "../analysis/value-business.js";
import { sum } from "../finance/decimal.js";
import { central } from "../language/request.js";
import { ratesText, readingOf, rowsByRate } from "./reading.js";
import { type BarChart, type Content, figure, type Item } from "./report.js";
import { sensitivityItems } from "./sensitivity.js";
import { simulationItems, simulationReading } from "./simulation.js";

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
      ? `, which is ${money.rounded(-equityValue)} short of its net debt`
      : `, and its equity ${money.rounded(equityValue)}${share}`;
  const evidence: Item[] = sensitivity
    ? sensitivityItems(sensitivity, valuation, enterpriseValue, money)
    : [{ kind: "chart", chart: sourcesOfValue(valuation) }, gridItem(valuation)];
  return {
    title: project.title,
    tone: equityValue < 0 ? "bad" : "neutral",
    verdict: `At ${ratesText(plan)} the business is worth ${money.rounded(enterpriseValue)}${equity}.`,
    headline:
      perShare === null
        ? { label: bridged ? "Equity value" : "Enterprise value", value: money.rounded(equityValue) }
        : { label: "Per share", value: money.exact(perShare) },
    figures: [
      ...figure("Enterprise value", money.exact(enterpriseValue)),
      ...figure("Equity value", bridged && money.exact(equityValue)),
      ...figure("Per share", perShare !== null && money.exact(perShare)),
      ...figure("Terminal value, undiscounted", terminalValue !== null && money.rounded(terminalValue)),
      ...figure("Terminal share", terminalShare !== null && percent(terminalShare, 1)),
      ...figure(
        "Implied multiple",
        impliedMultiple !== null &&
          `${decimal(impliedMultiple, 1)}× ${plan.exitBase === undefined ? "the last flow" : "EBITDA"}`,
      ),
      ...figure("Implied growth", impliedGrowth !== null && `${percent(impliedGrowth)} a year for ever`),
    ],
    body: [
      ...(bridged ? [bridgeItem(valuation, money)] : []),
      ...(simulation ? simulationItems(simulation, money) : []),
      ...evidence,
    ],
    reading: [...readingOf(valuation, money), ...(simulation ? simulationReading(simulation, money) : [])],
  };
}

function bridgeItem({ enterpriseValue, debt, cash, equityValue, perShare, project }: Valuation, money: Money): Item {
  const steps = [debt > 0 ? ` − debt ${money.given(debt)}` : "", cash > 0 ? ` + cash ${money.given(cash)}` : ""].join(
    "",
  );
  const toEquity = `${money.rounded(enterpriseValue)}${steps ? `${steps} = ${money.rounded(equityValue)}` : ", with no debt or cash given"}`;
  const toShare =
    perShare === null
      ? []
      : [`÷ ${decimal(central(project.options.shares ?? 1))} shares = ${money.exact(perShare)} a share`];
  return { kind: "text", heading: "From enterprise to equity", lines: [toEquity, ...toShare] };
}

function gridItem({ grid, plan }: Valuation): Item {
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

/** Present value by year, or by span of years where there are many. */
function sourcesOfValue({ rows, enterpriseValue, terminalValue }: Valuation): BarChart {
  const lastYear = Math.max(Math.ceil(rows[rows.length - 1].time - 1e-9), 1);
  const span = Math.ceil(lastYear / 15);
  const values = Array.from({ length: Math.ceil(lastYear / span) }, () => 0);
  for (const { time, amount, parts, factor } of rows) {
    values[Math.floor(Math.max(Math.ceil(time - 1e-9) - 1, 0) / span)] += (amount - (parts.terminal ?? 0)) * factor;
  }
  const years = values.map((_, index) =>
    span === 1 ? `Year ${index + 1}` : `Years ${index * span + 1}–${Math.min((index + 1) * span, lastYear)}`,
  );
  const terminal = terminalValue === null ? [] : [terminalPresentValue(rows)];
  return {
    kind: "bar",
    title: "Where the value comes from",
    alt: `Present value by year. Of ${compact(enterpriseValue)}, the forecast gives ${compact(sum(values))} and the terminal value ${compact(sum(terminal))}.`,
    valueLabel: "Present value",
    unit: "money",
    horizontal: false,
    categories: [...years, ...terminal.map(() => "Terminal")],
    series: [
      { name: "Forecast", style: "plain", values: [...values, ...terminal.map(() => null)] },
      ...terminal.map((value) => ({
        name: "Terminal value",
        style: "hollow" as const,
        values: [...values.map(() => null), value],
      })),
    ],
  };
}
