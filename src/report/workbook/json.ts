/** A live workbook's `--json` object. These fields are released: add to them, and never rename or remove one. */

import type { Simulation } from "../../analysis/uncertainty.js";
import type { Scalar } from "../../formulas/values.js";
import type { WorkbookResult } from "../../workbook/analyse.js";
import type { Output } from "../../workbook/live-book.js";
import { simulationJson, swingJson } from "../json.js";

const IN_OUTPUT_UNITS = [
  "mean",
  "standardDeviation",
  "standardError",
  "p5",
  "median",
  "p95",
  "valueAtRisk",
  "expectedShortfall",
] as const;

export function workbookJson(result: WorkbookResult): { notes: object[]; [field: string]: unknown } {
  const { live, request, value, solved, simulation } = result;
  const { inputs, swings, twoWay } = result.drivers();
  return {
    line: result.line,
    output: outputJson(request.output, value),
    outputs: result.outputs.map((each) => outputJson(each.output, each.value)),
    inputs: inputs.map(({ cell, label, values }) => ({ cell, label, value: oneOrAll(values) })),
    changes: result.changed.map(({ input, before, after }) => ({
      name: input.label,
      cell: input.cell,
      from: oneOrAll(before),
      to: oneOrAll(after),
    })),
    ...(solved && {
      solved: {
        label: solved.label,
        cell: solved.input.cell,
        value: solved.value,
        values: solved.values,
        isFactor: solved.isFactor,
      },
    }),
    ...(simulation && { simulation: simulationJson(request.output.isRate ? asFractions(simulation) : simulation) }),
    ...(request.sensitivity && {
      sensitivity: {
        inputs: swings.map((swing, at) => ({ ...swingJson(swing), cell: inputs[at].cell })),
        twoWay: twoWay ?? null,
      },
    }),
    notes: [...live.findings, ...result.warnings, ...request.notes, ...live.notes],
  };
}

function outputJson({ cell, label, saved }: Output, value: number | null): object {
  return { cell, label, saved, value };
}

function oneOrAll(values: readonly Scalar[]): Scalar | readonly Scalar[] {
  return values.length === 1 ? values[0] : values;
}

/** A rate is simulated in percent, but the JSON gives every rate as a fraction. */
function asFractions(simulation: Simulation): Simulation {
  return { ...simulation, ...Object.fromEntries(IN_OUTPUT_UNITS.map((field) => [field, simulation[field] / 100])) };
}
