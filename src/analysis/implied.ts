/** The exit multiple that gives the same enterprise value as a terminal growth, and the reverse. */
import { buildModel, periodsToSettle } from "../conventions/build.js";
import { finiteOrNull } from "../finance/measures.js";
import { periodGrowth } from "../finance/rate-steps.js";
import { realRate } from "../finance/rates.js";
import { varyInput, WhatIf } from "../model/what-if.js";
import type { Project } from "../request/request.js";
import { type Discounted, undiscountedTerminalValue } from "./discount.js";

const LOWEST_GROWTH = -0.99;
const HALVINGS = 45;

/** The enterprise value as a function of `tv=` or `exit=`, with the other of the two removed. */
function valueBy(project: Project, name: "tv" | "exit"): (figure: number) => number {
  const { tv: _growth, exit: _multiple, ...others } = project.options;
  const { model, inputs } = buildModel({ ...project, options: { ...others, [name]: 0 } }, true);
  const whatIf = new WhatIf(model);
  const input = inputs[name];
  return (figure) => whatIf.at(input ? varyInput(input) : [], [figure])[0] ?? Number.NaN;
}

export function impliedExitMultiple({ project, plan, value }: Discounted): number | null {
  if (!plan.perpetuity) return null;
  const valueAt = valueBy(project, "exit");
  // The value is linear in the multiple, so two points determine it.
  const [without, once] = [valueAt(0), valueAt(1)];
  return once > without ? finiteOrNull((value - without) / (once - without)) : null;
}

export function impliedTerminalGrowth({ project, build, worked, plan, rows, value }: Discounted): number | null {
  const terminal = undiscountedTerminalValue(rows);
  const last = worked.read(build.model.outcomes.lastFlow ?? 0);
  if (!build.inputs.exit || !(last > 0 && terminal > 0)) return null;
  const inflation = project.switches["real-flows"] ? (build.inputs.inflation?.value ?? 0) : 0;
  const rate = plan.rates[plan.rates.length - 1].annual;
  if (periodsToSettle({ ...project, options: { ...project.options, tv: 0 } }, build.life) === 0) {
    const step = periodGrowth(rate, plan.periodsPerYear);
    // Under `mid` a perpetuity is valued half a period before a sale is.
    const equivalent = terminal / (plan.mid ? Math.sqrt(step) : 1);
    return realRate(((equivalent * step) / (equivalent + last)) ** plan.periodsPerYear - 1, inflation);
  }
  // A business that needs time to settle has no closed form, so bisect.
  const valueAt = valueBy(project, "tv");
  let [low, high] = [LOWEST_GROWTH, realRate(rate, inflation) - 1e-9];
  if (!(valueAt(low) < value && value < valueAt(high))) return null;
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (low + high) / 2;
    if (valueAt(middle) < value) low = middle;
    else high = middle;
  }
  return low;
}
