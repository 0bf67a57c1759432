/** Request to Result: the one computation behind every card, line of JSON and workbook. */
import { periodsToSettle } from "../conventions/build.js";
import { Meter, OutOfWork } from "../finance/roots/meter.js";
import type { Parsed } from "../language/parse/parse.js";
import { print } from "../language/print/print.js";
import { expandCases } from "../request/cases.js";
import { evaluationSteps, periodCount, unknownsIn } from "../request/extent.js";
import { type LeverageRequest, otherBeta } from "../request/leverage.js";
import { LIMITS } from "../request/limits.js";
import type { Doubt } from "../request/offer.js";
import { Refusal } from "../request/refusal.js";
import {
  type IndustryRequest,
  isDated,
  isLoanAlone,
  type Note,
  type ProjectRequest,
  type RateRequest,
  type Request,
} from "../request/request.js";
import { decimal } from "../text/numbers.js";
import { type Appraisal, appraise } from "./appraise.js";
import { type BuiltRate, buildRate } from "./build-rate.js";
import { byGravity, type Check, gravest } from "./checks/check.js";
import { caseChecks, comparisonChecks, prefixTitle, sharedThenNamed } from "./checks/comparison.js";
import { loanChecks } from "./checks/loans.js";
import { appraisalChecks, valuationChecks } from "./checks/project.js";
import { modelChecks, rateChecks } from "./checks/rate.js";
import { type Comparison, compare } from "./compare.js";
import { type Discounted, discount } from "./discount.js";
import { explainIrr } from "./explain-irr.js";
import { analyseFinancing, type Financing } from "./financing.js";
import { analyseSensitivity, type Sensitivity } from "./sensitivity.js";
import { solve } from "./solve/solve.js";
import type { Solved } from "./solve/target.js";
import {
  checkSimulationSize,
  type Simulation,
  simulateProject,
  simulationNotes,
  simulationSteps,
} from "./uncertainty.js";
import { type Valuation, valueBusiness } from "./value-business.js";
import { type ValuedCases, valueCases } from "./value-cases.js";

interface Risk {
  simulation: Simulation | undefined;
  sensitivity: Sensitivity | undefined;
}

type Figures =
  | ({ kind: "project"; request: ProjectRequest; appraisal: Appraisal } & Risk)
  | ({ kind: "valuation"; request: ProjectRequest; valuation: Valuation } & Risk)
  | { kind: "loan"; request: ProjectRequest; loan: Discounted; financing: Financing }
  | { kind: "comparison"; request: ProjectRequest; comparison: Comparison }
  | { kind: "valued-cases"; request: ProjectRequest; valued: ValuedCases }
  | { kind: "leverage"; request: LeverageRequest; beta: number }
  | { kind: "rate"; request: RateRequest; built: BuiltRate }
  | { kind: "industries"; request: IndustryRequest };

interface Remarks {
  /** Notes that explain unusual figures, such as several IRRs. */
  explanations: Note[];
  checks: Check[];
}

export type Result = Figures &
  Remarks & {
    line: string;
    /** Every warning. `checks` holds only the most serious few. */
    allChecks: Check[];
    /** The answer to the line's `?`. Every other figure is computed with that answer in place. */
    solved: Solved | undefined;
    /** How the input was read. */
    readingNotes: Note[];
    /** Empty until src/offers/ has looked at the line. */
    doubts: Doubt[];
    /** If the line was read from prose with some uncertainty, one sentence for each thing to check. */
    toCheck?: string[];
    /** Set if this analysis is a follow-up to another. */
    followUp?: {
      changes: { name: string; from: unknown; to: unknown }[];
      /** The sentences that say what changed, and what that did. */
      lead: string;
      /** The answer, if the follow-up was a question. */
      answer?: string;
      /** The chain's first analysis, in a few words. */
      started?: string;
      /** What earlier follow-ups in the chain had changed. */
      earlier?: string;
      /** The warnings that this change caused. A full card shows all warnings instead. */
      warnings?: string[];
    };
  };

export type ResultOf<Kind extends Result["kind"]> = Extract<Result, { kind: Kind }>;

/**
 * Throws a Refusal if the request has no answer. Requests that share a `meter` share its limit on root-finding work.
 */
export function analyse(
  { request, notes }: Pick<Parsed, "request" | "notes">,
  meter = new Meter(LIMITS.rootSteps),
): Result {
  try {
    const solving = "projects" in request ? solve(request) : undefined;
    const figures = computeFigures(solving?.request ?? request, meter);
    // A line solved to break even is a close call by design, so those warnings would be noise.
    const allChecks = byGravity(
      figures.checks.filter(({ code }) => !solving || !["close-call", "mean-disagrees"].includes(code)),
    );
    return {
      ...figures,
      checks: gravest(allChecks),
      allChecks,
      solved: solving?.solved,
      line: print(request),
      readingNotes: notes,
      doubts: [],
    };
  } catch (error) {
    if (!(error instanceof OutOfWork)) throw error;
    throw new Refusal(
      "too-much-work",
      `These flows change direction so often, or cancel so nearly, that finding every IRR and crossover is past the limit of ${decimal(LIMITS.rootSteps)} steps. I give all of them or none: use fewer flows or projects.`,
    );
  }
}

/** A rough count of discounting steps, for choosing where to run a request. */
export function estimateWork(request: Request): number {
  if (!("projects" in request)) return 0;
  const { sensitivity, budget } = request;
  const projects = expandCases(request);
  const flows = projects.reduce((count, project) => count + evaluationSteps(project) * (isDated(project) ? 3 : 1), 0);
  const perFlow =
    1000 * projects.length + (sensitivity || projects.some((project) => unknownsIn(project).length > 0) ? 10_000 : 0);
  // Under `tv=`, the model runs past its forecast until it settles.
  const stretch = Math.max(
    ...projects.map((project) => 1 + periodsToSettle(project, periodCount(project)) / periodCount(project)),
  );
  return (flows * perFlow + simulationSteps(request)) * stretch + (budget === undefined ? 0 : 4 * 2 ** projects.length);
}

function computeFigures(request: Request, meter: Meter): Figures & Remarks {
  if ("industries" in request) return { kind: "industries", request, explanations: [], checks: [] };
  if ("leverage" in request)
    return { kind: "leverage", request, beta: otherBeta(request), explanations: [], checks: [] };
  if (request.command === "rate") return rateFigures(request);

  const [project] = request.projects;
  const loan = isLoanAlone(project) && discount(project, false);
  const financing = loan && analyseFinancing(loan, meter, request.sensitivity === true);
  if (loan && financing) return { kind: "loan", request, loan, financing, explanations: [], checks: loanChecks(loan) };

  checkSimulationSize(request);
  if (request.cases && request.command === "dcf") return valuedCasesFigures(request);
  if (request.cases || request.projects.length > 1) return comparisonFigures(request, meter);
  return request.command === "dcf" ? valuationFigures(request) : projectFigures(request, meter);
}

function rateFigures(request: RateRequest): Figures & Remarks {
  const built = buildRate(request);
  const ofModel = typeof request.value === "number" ? [] : modelChecks(request.value);
  const checks = [...ofModel, ...rateChecks(built.rate, request.industry, request.inflation ?? 0)];
  return { kind: "rate", request, built, explanations: [], checks };
}

function valuedCasesFigures(request: ProjectRequest): Figures & Remarks {
  const valued = valueCases(request);
  const checks = [...caseChecks(request), ...sharedThenNamed(valued.cases, valued.cases.map(valuationChecks))];
  return { kind: "valued-cases", request, valued, explanations: namedSimulationNotes(valued.cases), checks };
}

function comparisonFigures(request: ProjectRequest, meter: Meter): Figures & Remarks {
  const comparison = compare(request, meter);
  const checks = [...caseChecks(request), ...comparisonChecks(comparison)];
  return { kind: "comparison", request, comparison, explanations: namedSimulationNotes(comparison.options), checks };
}

function valuationFigures(request: ProjectRequest): Figures & Remarks {
  const valuation = valueBusiness(request.projects[0]);
  const simulation = simulateProject(valuation, request);
  // A business breaks even where its value only just covers its net debt.
  const netDebt = valuation.debt - valuation.cash;
  const sensitivity = request.sensitivity && analyseSensitivity(valuation, netDebt > 0 ? netDebt : undefined);
  const explanations = simulationNotes(simulation);
  const checks = valuationChecks(valuation);
  return { kind: "valuation", request, valuation, simulation, sensitivity, explanations, checks };
}

function projectFigures(request: ProjectRequest, meter: Meter): Figures & Remarks {
  const appraisal = appraise(request.projects[0], meter, request.sensitivity);
  const simulation = simulateProject(appraisal, request);
  const sensitivity = request.sensitivity && analyseSensitivity(appraisal, 0);
  const explanations = [...explainIrr(appraisal), ...simulationNotes(simulation)];
  const checks = appraisalChecks(appraisal, simulation);
  return { kind: "project", request, appraisal, simulation, sensitivity, explanations, checks };
}

function namedSimulationNotes(all: readonly { title: string; simulation: Simulation | undefined }[]): Note[] {
  return all.flatMap(({ title, simulation }) => prefixTitle(title, simulationNotes(simulation))).slice(0, 3);
}
