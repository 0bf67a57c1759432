/** Finds the figure that a `?` stands for. */

import { buildModel } from "../../conventions/build.js";
import { AMOUNTS, RATES, zerosOn } from "../../finance/search/zeros.js";
import { inputName } from "../../model/expression.js";
import { type Changes, WhatIf } from "../../model/what-if.js";
import { periodCount, unknownsIn } from "../../request/extent.js";
import { LIMITS } from "../../request/limits.js";
import { Refusal } from "../../request/refusal.js";
import { central, isLoanAlone, isUnknown, type ProjectRequest, type Quantity } from "../../request/request.js";
import { discount } from "../discount.js";
import { solvePeriods } from "./periods.js";
import { type Aim, aimOf, gapOf, nameOfValue, outcomeOf, replaced, type Solved, type Solving } from "./target.js";

const MOST_VALUES = 8;
const USUAL_RATE = 0.1;

/** Undefined where there is no `?`. Otherwise the request with a value in its place that is known to give the target. */
export function solve(request: ProjectRequest): Solving | undefined {
  if (request.asksValue) {
    const target = discount(request.projects[0], request.command === "dcf").value;
    const value = request.asksValue * target;
    return {
      request,
      solved: { aim: "value", label: "present value", role: "value", unit: "amount", value, values: [value], target },
    };
  }
  const project = request.projects.find((each) => unknownsIn(each).length > 0);
  if (!project) return undefined;
  const [unknown] = unknownsIn(project);
  return isUnknown(project.life) || (typeof unknown === "object" && "until" in unknown)
    ? solvePeriods(request, project)
    : solveFigure(request);
}

function solveFigure(request: ProjectRequest): Solving {
  const { target = 0, command } = request;
  const ofLoan = request.projects.some(({ loans }) =>
    loans.some(({ options }) => Object.values(options).some(isUnknown)),
  );
  const aim: Aim = isLoanAlone(request.projects[0]) ? "payment" : ofLoan ? "equityNpv" : "value";
  const sides = request.projects.map((project) => {
    const { model } = buildModel(project, command === "dcf");
    const inputs = model.inputs.filter(({ quantity }) => isUnknown(quantity));
    const changes: Changes = inputs.map((input) => [input, (typed) => Math.sign(input.value) * typed]);
    return { whatIf: new WhatIf(model, outcomeOf(model, aim)), inputs, changes };
  });
  const [input] = sides.flatMap(({ inputs }) => inputs);
  const gapsAt = (values: readonly number[]): (number | null)[] => {
    const [first, second] = sides.map(({ whatIf, changes }) => whatIf.at(changes, values));
    return first.map((value, at) =>
      value === null || second?.[at] === null ? null : value - (second?.[at] ?? 0) - target,
    );
  };
  // A cost is money out whatever its sign, so it cannot be less than nothing.
  const grid = (input.measure.unit === "rate" ? RATES : AMOUNTS).filter((value) => input.role !== "cost" || value >= 0);
  const { zeros, varies } = zerosOn(grid, gapsAt);
  const values = zeros
    .slice(0, 2 * MOST_VALUES)
    .filter((value) => givesTarget(withFigure(request, value), aim))
    .slice(0, MOST_VALUES);
  const label = inputName(input);
  if (values.length === 0) {
    const cause = varies
      ? `No ${label} ${aimOf(request, aim)}.`
      : `The ${label} does not change ${nameOfValue(request, aim)}, so there is nothing to solve for.`;
    throw new Refusal("no-solution", `${cause} Try a figure in place of the \`?\` to see how far off it is.`);
  }

  const usual = input.measure.unit === "rate" ? USUAL_RATE : 0;
  const distance = (value: number): number => (value < 0 && usual === 0 ? 1e20 : 0) + Math.abs(value - usual);
  const [chosen] = values.toSorted((first, second) => distance(first) - distance(second));
  const solvedRequest = withFigure(request, chosen) ?? request;
  // An outlay of less than nothing is typed with a plus.
  const receives = input.id === "outlay" && chosen < 0;
  const solved: Solved = {
    aim,
    label: receives ? "amount today" : label,
    role: input.role,
    unit: input.measure.unit,
    value: receives ? -chosen : chosen,
    values: receives ? [-chosen] : values,
    target,
  };
  return { request: solvedRequest, solved };
}

/** Worked out afresh. A search also stops at a jump or a pole, which gives no target. */
function givesTarget(request: ProjectRequest | undefined, aim: Aim): boolean {
  const { gap, turnover } = (request && gapOf(request, aim)) ?? { gap: Number.NaN, turnover: 0 };
  return Math.abs(gap) <= 1e-9 * turnover && Math.abs(gap) <= Math.max(0.005, 1e-12 * turnover);
}

function withFigure(request: ProjectRequest, typed: number): ProjectRequest | undefined {
  const solved = replaced(request, (part) =>
    isUnknown(part as Quantity) ? Math.sign(central(part as Quantity)) * typed + 0 : undefined,
  );
  // A loan's term sets the life of a loan on its own.
  return solved.projects.every((project) => periodCount(project) <= LIMITS.flows) ? solved : undefined;
}
