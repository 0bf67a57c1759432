/** A simulation and a sensitivity, as values: no formula can follow them. */
import type { Sensitivity } from "../../analysis/sensitivity.js";
import type { Simulation } from "../../analysis/uncertainty.js";
import { inputName } from "../../model/expression.js";
import { percent, plural } from "../../text/numbers.js";
import { capitalize } from "../../text/words.js";
import { type Cell, text } from "./book.js";
import { Section } from "./summary.js";

export function simulationSection(simulation: Simulation | undefined, prefix: string): Section[] {
  if (!simulation) return [];
  const section = new Section(`${prefix}Simulation (values: they do not follow the inputs)`);
  const figures: [string, number, Cell["format"]][] = [
    ["Trials", simulation.trials, "count"],
    ["Impossible trials, left out", simulation.impossibleTrials, "count"],
    ["Mean", simulation.mean, "money"],
    ["Sampling error of the mean", simulation.standardError, "money"],
    ["5th percentile", simulation.p5, "money"],
    ["Median", simulation.median, "money"],
    ["95th percentile", simulation.p95, "money"],
    ["Chance of a loss", simulation.lossProbability, "percent"],
    ["Value at risk", simulation.valueAtRisk, "money"],
    ["Expected shortfall", simulation.expectedShortfall, "money"],
  ];
  for (const [label, value, format] of figures) section.add(label, { value, format });
  return [section];
}

export function sensitivitySection({ swings, twoWay }: Sensitivity): Section {
  const section = new Section("Sensitivity (values: they do not follow the inputs)");
  const money = (value: number | null): Cell => ({ value: value ?? "Impossible", format: "money" });
  section.addHeader("Value as each input moves", ["Input lower", "Input higher"]);
  for (const swing of swings)
    section.rows.push([text(capitalize(inputName(swing))), money(swing.valueAtLow), money(swing.valueAtHigh)]);
  section.addHeader(
    `Value by rate and by change in ${twoWay.of ?? "cash flow"}`,
    twoWay.changes.map((change) => percent(change)),
  );
  for (const [row, points] of twoWay.points.entries()) {
    section.rows.push([
      text(
        points === 0
          ? "Rate as given"
          : `Rate ${plural(Math.abs(points) * 100, "point")} ${points < 0 ? "lower" : "higher"}`,
      ),
      ...twoWay.values[row].map(money),
    ]);
  }
  return section;
}
