/** Finds the figure that a `?` stands for. */

import { buildModel } from "../../conventions/build.js";
import { AMOUNT_GRID, RATE_GRID, zerosOnGrid } from "../../finance/search/zeros.js";
import { inputName } from "../../model/expression.js";
import { type Changes, WhatIf } from "../../model/what-if.js";
import { periodCount, unknownsIn } from "../../request/extent.js";
import { LIMITS } from "../../request/limits.js";
import { Refusal } from "../../request/refusal.js";
import { central, isLoanAlone, isUnknown, type ProjectRequest, type Quantity } from "../../request/request.js";
import { discount } from "../discount.js";
import { solvePeriods } from "./periods.js";
import {
  type Aim,
  aimedOutcome,
  measureGap,
  nameOfValue,
  replaceDeep,
  type Solved,
  type Solving,
  unmetAimText,
} from "./target.js";

const MOST_VALUES = 8;
const USUAL_RATE = 0.1;

/** Returns the request with a verified solution in place of its `?`, or undefined if it has no `?`. */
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
  const aim = chooseAim(request);
  const sides = request.projects.map((project) => {
    const { model } = buildModel(project, command === "dcf");
    const inputs = model.inputs.filter(({ quantity }) => isUnknown(quantity));
    const changes: Changes = inputs.map((input) => [input, (typed) => Math.sign(input.value) * typed]);
    return { whatIf: new WhatIf(model, aimedOutcome(model, aim)), inputs, changes };
  });
  const [input] = sides.flatMap(({ inputs }) => inputs);
  const gapsAt = (values: readonly number[]): (number | null)[] => {
    const [first, second] = sides.map(({ whatIf, changes }) => whatIf.at(changes, values));
    return first.map((value, at) =>
      value === null || second?.[at] === null ? null : value - (second?.[at] ?? 0) - target,
    );
  };
  // A cost is money out whatever sign is typed, so a negative cost cannot be a solution.
  const grid = (input.measure.unit === "rate" ? RATE_GRID : AMOUNT_GRID).filter(
    (value) => input.role !== "cost" || value >= 0,
  );
  const { zeros, varies } = zerosOnGrid(grid, gapsAt);
  const values = zeros
    .slice(0, 2 * MOST_VALUES)
    .filter((value) => givesTarget(withFigure(request, value), aim))
    .slice(0, MOST_VALUES);
  const label = inputName(input);
  if (values.length === 0) {
    const cause = varies
      ? `No ${label} ${unmetAimText(request, aim)}.`
      : `The ${label} does not change ${nameOfValue(request, aim)}, so there is nothing to solve for.`;
    throw new Refusal("no-solution", `${cause} Try a figure in place of the \`?\` to see how far off it is.`);
  }

  const chosen = likeliestSolution(values, input.measure.unit === "rate");
  const solvedRequest = withFigure(request, chosen) ?? request;
  // A negative outlay is money received today, and is reported as a positive amount.
  const receives = input.id === "outlay" && chosen < 0;
  const solved: Solved = {
    aim,
    id: receives ? undefined : input.id,
    label: receives ? "amount today" : label,
    role: input.role,
    unit: input.measure.unit,
    value: receives ? -chosen : chosen,
    values: receives ? [-chosen] : values,
    target,
  };
  return { request: solvedRequest, solved };
}

function chooseAim({ projects }: ProjectRequest): Aim {
  if (isLoanAlone(projects[0])) return "payment";
  const isInLoan = projects.some(({ loans }) => loans.some(({ options }) => Object.values(options).some(isUnknown)));
  return isInLoan ? "equityNpv" : "value";
}

/** The rate nearest to the usual one, or the smallest amount, with negative amounts last. */
function likeliestSolution(values: readonly number[], isRate: boolean): number {
  const distance = (value: number): number =>
    isRate ? Math.abs(value - USUAL_RATE) : (value < 0 ? 1e20 : 0) + Math.abs(value);
  return values.toSorted((first, second) => distance(first) - distance(second))[0];
}

/** Verifies a solution on a freshly built model, because the search also stops at jumps and poles. */
function givesTarget(request: ProjectRequest | undefined, aim: Aim): boolean {
  const { gap, turnover } = (request && measureGap(request, aim)) ?? { gap: Number.NaN, turnover: 0 };
  return Math.abs(gap) <= 1e-9 * turnover && Math.abs(gap) <= Math.max(0.005, 1e-12 * turnover);
}

function withFigure(request: ProjectRequest, typed: number): ProjectRequest | undefined {
  const solved = replaceDeep(request, (part) =>
    isUnknown(part as Quantity) ? Math.sign(central(part as Quantity)) * typed + 0 : undefined,
  );
  // For a loan on its own, the term sets the life, so a solved term can exceed the limit on periods.
  return solved.projects.every((project) => periodCount(project) <= LIMITS.flows) ? solved : undefined;
}
