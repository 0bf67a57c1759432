/** A project to its model. */

import { Model } from "../model/model.js";
import type { Project } from "../request/request.js";
import { lowerFirst } from "../text/words.js";
import { CONVENTIONS, OPTIONS } from "./all-conventions.js";
import type { Build } from "./convention.js";
import { addDiscounting, addRates, statedRates } from "./discounting.js";
import { addPlainFlows } from "./flows.js";
import { addLines } from "./lines.js";
import { timelineOf } from "./timeline.js";
import { totalsOf } from "./totals.js";

/** Released simulations draw inflation after every other option. */
const OPTIONS_AS_DRAWN = Object.entries(OPTIONS).sort(
  ([first], [second]) => Number(first === "inflation") - Number(second === "inflation"),
);

/** The first flow is today, except in a `valuation`. */
export function buildOf(project: Project, valuation: boolean): Build {
  const model = new Model(timelineOf(project, valuation));
  const plain = addPlainFlows(model, project, valuation);
  const { streams: lines, named } = addLines(model, project);
  const streams = [...plain, ...lines];
  const flows = totalsOf(model, project, streams);
  const stated = statedRates(model, project);
  const inputs: Build["inputs"] = {};
  for (const [name, { label, inputLabel, measure, role = "record", fixed }] of OPTIONS_AS_DRAWN) {
    const quantity = project.options[name];
    if (measure && !fixed && quantity !== undefined)
      inputs[name] = model.input({ role, label: inputLabel ?? lowerFirst(label), caption: label, measure, quantity });
  }
  const prices = { flows: 1, end: 1 };
  const build: Build = {
    project,
    model,
    valuation,
    life: model.timeline.life,
    inputs,
    streams,
    named,
    flows,
    prices,
    share: 1,
    taxed: [],
    taxRules: [],
    taxPaid: [],
  };
  addRates(build, stated);
  for (const convention of CONVENTIONS) convention.prepare?.(build);
  for (const convention of CONVENTIONS) convention.addRows?.(build);
  for (const convention of CONVENTIONS) convention.settle?.(build);
  addDiscounting(build);
  for (const convention of CONVENTIONS) convention.addOutcomes?.(build);
  return build;
}
