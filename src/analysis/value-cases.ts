/** A business valued in each of its cases. */
import { sum } from "../finance/decimal.js";
import { expandCases } from "../request/cases.js";
import { central, type ProjectRequest, projectLetter } from "../request/request.js";
import { type Simulation, simulateProject } from "./uncertainty.js";
import { type Valuation, valueBusiness } from "./value-business.js";

export interface ValuedCase extends Valuation {
  title: string;
  letter: string;
  chance: number | undefined;
  simulation: Simulation | undefined;
}

export interface ValuedCases {
  /** Base first. */
  cases: ValuedCase[];
  /** The values weighted by the cases' chances, if they have any. `perShare` is null unless every case has shares. */
  expected: Pick<Valuation, "enterpriseValue" | "equityValue" | "perShare"> | undefined;
}

export function valueCases(request: ProjectRequest): ValuedCases {
  const cases = expandCases(request).map((project, at): ValuedCase => {
    const valuation = valueBusiness(project);
    const { p } = project.options;
    return {
      ...valuation,
      title: project.title ?? projectLetter(at),
      letter: projectLetter(at),
      chance: p === undefined ? undefined : central(p),
      simulation: simulateProject(valuation, request),
    };
  });
  if (cases[0].chance === undefined) return { cases, expected: undefined };
  const mean = (figure: keyof NonNullable<ValuedCases["expected"]>): number =>
    sum(cases.map((each) => (each.chance ?? 0) * (each[figure] ?? 0)));
  const perShare = cases.every((each) => each.perShare !== null) ? mean("perShare") : null;
  return { cases, expected: { enterpriseValue: mean("enterpriseValue"), equityValue: mean("equityValue"), perShare } };
}
