/** Lists the named inputs of a Request, as slots. */

import { discount } from "../../analysis/discount.js";
import { OPTIONS } from "../../conventions/all-conventions.js";
import { LOAN_OPTIONS } from "../../conventions/loan-schedule.js";
import { tidy } from "../../finance/decimal.js";
import type { RateModel } from "../../finance/rates.js";
import { projectLastPeriod } from "../../request/extent.js";
import type { LeverageRequest } from "../../request/leverage.js";
import { MODEL_INPUTS } from "../../request/rate-model.js";
import { attempt, Refusal } from "../../request/refusal.js";
import type { ProjectRequest, RateRequest } from "../../request/request.js";
import {
  central,
  type Flow,
  isDated,
  isLoanAlone,
  isModel,
  PERIOD_NAMES,
  PERIODS_PER_YEAR,
  type Period,
  type Project,
  projectLetter,
  type Quantity,
  type Request,
  type Terms,
  unknownAt,
} from "../../request/request.js";
import { lineNames, usedDrivers } from "../../request/statements.js";
import { lowerFirst, spaced } from "../../text/words.js";
import { caseSlots } from "./cases.js";
import { flowsHolder, type Holder, holder, inOption, type Slot, together } from "./slot.js";
import { amountsByPeriod, openLife, setLife, setPeriod } from "./timeline.js";

/** A project with more periods than this gets no slots for single periods. */
const MOST_PERIODS = 400;
/** How many periods beyond the last get a slot, so that one reply can add them. */
const MOST_ADDED = 3;

function growthSlot(flows: readonly Flow[], period: Period, id: string, name: string, ownName?: string): Slot[] {
  // A delay puts level copies of the first value before the run that grows. That still counts as one run.
  const only = flows.at(-1);
  const isOneRun = flows.slice(0, -1).every(({ amount, growth }) => amount === only?.amount && growth === undefined);
  if (!only || !isOneRun || (only.count === 1 && !only.until)) return [];
  const per = only.growthPer ?? period;
  const remove = (): void => {
    only.growth = undefined;
  };
  return [
    {
      id: `${id} growth`,
      name: spaced([name, "growth", per !== "yearly" && `a ${PERIOD_NAMES[per]}`]),
      per: 12 / PERIODS_PER_YEAR[per],
      ownName,
      role: "growth",
      unit: "rate",
      ...holder(only, "growth", 1, 0.01),
      remove,
    },
  ];
}

/** The outlay, the later flows as a whole, their growth, and each single period. */
function plainFlowSlots(project: Project, isValuation: boolean): Slot[] {
  const { flows, period } = project;
  const hasOutlay = !isValuation && flows.length > 0 && flows[0].count === 1;
  const later = flows.slice(hasOutlay ? 1 : 0).filter(({ amount }) => amount !== 0);
  const isCost = later.length > 0 && later.every(({ amount }) => central(amount) < 0);
  return [
    ...(hasOutlay ? [outlaySlot(flows[0])] : []),
    ...(later.length > 0 ? [laterFlowsSlot(later, period, isCost), ...growthSlot(later, period, "flow", "")] : []),
    ...periodSlots(project, isValuation, isCost ? -1 : 1),
  ];
}

function outlaySlot(flow: Flow): Slot {
  const isCost = central(flow.amount) <= 0;
  const name = isCost ? "outlay" : "amount today";
  return { id: "outlay", name, role: "outlay", unit: "amount", isCost, ...holder(flow, "amount", isCost ? -1 : 1) };
}

function laterFlowsSlot(flows: readonly Flow[], period: Period, isCost: boolean): Slot {
  const incomeName = flows.length > 1 ? "cash flows" : "cash flow";
  return {
    id: "flow",
    name: isCost ? `cost a ${PERIOD_NAMES[period]}` : incomeName,
    role: "flow",
    unit: "amount",
    isCost,
    every: 12 / PERIODS_PER_YEAR[period],
    ...flowsHolder(flows, isCost ? -1 : 1),
  };
}

function periodSlots(project: Project, isValuation: boolean, sign: number): Slot[] {
  const amounts = project.lines.length === 0 ? amountsByPeriod(project, isValuation) : undefined;
  if (!amounts || amounts.length > MOST_PERIODS) return [];
  return Array.from({ length: amounts.length - 1 + MOST_ADDED }, (_, index): Slot => {
    const period = index + 1;
    const value = period < amounts.length ? amounts[period] * sign : undefined;
    const name = `${PERIOD_NAMES[project.period]} ${period}`;
    const update: Slot["update"] = (change) => setPeriod(project, isValuation, period, tidy(change(value ?? 0)) * sign);
    const isAbsent = value === undefined || undefined;
    return { id: name, name, role: "period", unit: "amount", period, value, isAbsent, update };
  });
}

function statementSlots(project: Project): Slot[] {
  const { lines, drivers, period } = project;
  const names = lineNames(lines);
  const ofLines = lines.flatMap((line, at): Slot[] => {
    const [name, { kind, flows, timing }] = [names[at], line];
    const isCost = kind === "cost" || kind === "capex";
    const recurs = !timing.atEnd && (timing.from === undefined ? kind !== "capex" : timing.from !== timing.to);
    const every = recurs ? ((timing.every ?? 1) * 12) / PERIODS_PER_YEAR[period] : undefined;
    const remove = (): void => {
      project.lines = project.lines.filter((other) => other !== line);
    };
    const [id, ownName] = [`line ${name}`, line.name];
    const own: Slot = {
      id,
      name,
      ownName,
      role: isCost ? "cost" : "income",
      unit: "amount",
      isCost,
      every,
      drivers: drivers
        .filter((driver) => usedDrivers([line], drivers).has(driver))
        .map((driver) => `driver ${driver.name}`),
      ...flowsHolder(flows),
      remove,
    };
    return [own, ...(recurs ? growthSlot(flows, period, id, name, ownName) : [])];
  });
  const ofDrivers = drivers.flatMap(({ name, flows, percent }): Slot[] => [
    {
      id: `driver ${name}`,
      name,
      ownName: name,
      role: "driver",
      unit: percent ? "rate" : "amount",
      ...flowsHolder(flows),
    },
    ...growthSlot(flows, period, `driver ${name}`, name, name),
  ]);
  return [...ofDrivers, ...ofLines];
}

/** `prefix` tells a loan's terms from the project's. An option that is not set gets a slot only if `isOffered`. */
function optionSlots(terms: Terms, known: typeof OPTIONS, prefix: string, isOffered: (key: string) => boolean): Slot[] {
  return Object.entries(known).flatMap(([key, { label, measure }]): Slot[] => {
    if (!measure || (terms.options[key] === undefined && !isOffered(key))) return [];
    const remove = (): void => {
      delete terms.options[key];
      if (key !== "tax") return;
      // These mean nothing without tax.
      terms.settings = { ...terms.settings, depreciation: undefined, losses: undefined };
      delete terms.options["tax-lag"];
    };
    const role = prefix + key.replace("%", "");
    const held = holder(terms.options, key, 1, measure.unit === "rate" ? 0.01 : 1);
    return [{ id: prefix + key, name: prefix + lowerFirst(label), role, unit: measure.unit, ...held, remove }];
  });
}

/** The inputs of a rate model. If debt and equity are given as shares, changing one adjusts the other. */
function modelSlots(model: RateModel<Quantity>): Slot[] {
  const ofInputs = Object.entries(MODEL_INPUTS).flatMap(([key, { input, name, unit }]): Slot[] => {
    if (model.inputs[input] === undefined) return [];
    const held = holder(model.inputs, input, 1, unit === "rate" ? 0.01 : 1);
    const other = model.weightsAreShares && (key === "debt" ? "equity" : key === "equity" ? "debt" : undefined);
    const update: Slot["update"] = (change) => {
      held.update(change);
      if (other)
        model.inputs[other] = tidy(1 - central(model.inputs[input] ?? 0) - central(model.inputs.preferred ?? 0));
    };
    return [
      {
        id: `rate ${key}`,
        name: other ? `${name} share` : name,
        role: key,
        unit: other ? "rate" : unit,
        ...held,
        update,
      },
    ];
  });
  const ofPremiums = model.premiums.map(
    (premium): Slot => ({
      id: `premium ${premium.name}`,
      name: `${premium.name} premium`,
      ownName: premium.name,
      role: "premium",
      unit: "rate",
      ...holder(premium, "value", 1, 0.01),
    }),
  );
  return [...ofInputs, ...ofPremiums];
}

/** All options share one rate. Changing a rate that comes from a model replaces the model by a plain figure. */
function rateSlots(projects: readonly Project[], isValuation: boolean): Slot[] {
  const annual = modelledRate(projects[0], isValuation);
  const [step, next] = projects[0].rates;
  const replace = (value: Quantity): void => {
    for (const project of projects)
      project.rates = [{ value, per: step && !isModel(step.value) ? step.per : undefined }];
  };
  const steps = projects
    .flatMap(({ rates }) => rates)
    .filter((each): each is { value: Quantity } => !isModel(each.value));
  const isPlain = step !== undefined && !isModel(step.value);
  const held: Holder = isPlain
    ? together([...new Set(steps)].map((each) => holder(each, "value")))
    : {
        value: next ? undefined : annual,
        isAbsent: !step || undefined,
        update: (change) => replace(tidy(change(annual ?? 0))),
      };
  const name = step?.per ? `rate a ${PERIOD_NAMES[step.per]}` : "rate";
  const models = [...new Set(projects.flatMap(({ rates }) => rates.map(({ value }) => value).filter(isModel)))];
  return [
    {
      id: "rate",
      name,
      role: "rate",
      unit: "rate",
      per: step?.per && 12 / PERIODS_PER_YEAR[step.per],
      ...held,
      open: () => replace(unknownAt(0.01)),
    },
    ...(models.length === 1 ? modelSlots(models[0]) : []),
  ];
}

/** The first period's annual rate, if the project has a rate model. */
function modelledRate(project: Project, isValuation: boolean): number | undefined {
  if (!project.rates.some(({ value }) => isModel(value))) return undefined;
  const discounted = attempt(() => discount(project, isValuation));
  return discounted instanceof Refusal ? undefined : discounted.plan.rates[0].annual;
}

function projectSlots(project: Project, isValuation: boolean): Slot[] {
  const offered = isValuation
    ? ["tax", "tv", "debt", "cash", "shares", "inflation"]
    : ["salvage", "tax", "wc", "inflation"];
  const isOffered = (key: string): boolean => offered.includes(key) && project.options[`${key}%`] === undefined;
  const life = projectLastPeriod(project, isValuation);
  const every = 12 / PERIODS_PER_YEAR[project.period];
  const ofLife: Slot = {
    id: "life",
    name: "life",
    role: "life",
    unit: "periods",
    every,
    value: life,
    update: (change) => setLife(project, isValuation, change(life)),
    open: () => openLife(project),
  };
  return [
    ...plainFlowSlots(project, isValuation),
    ...statementSlots(project),
    ...(isDated(project) || isLoanAlone(project) ? [] : [ofLife]),
    ...optionSlots(project, OPTIONS, "", isOffered),
    ...project.loans.flatMap((loan, at) => loanSlots(project, loan, at === 0 ? "loan " : `loan ${at + 1} `)),
  ];
}

/** Removing a loan's amount removes the loan. */
function loanSlots(project: Project, loan: Terms, prefix: string): Slot[] {
  const remove = (): void => {
    project.loans = project.loans.filter((other) => other !== loan);
  };
  return optionSlots(loan, LOAN_OPTIONS, prefix, () => false).map((slot) =>
    slot.role === `${prefix}amount` ? { ...slot, remove } : slot,
  );
}

export function optionTitles(projects: readonly Project[]): string[] {
  return projects.map(({ title }, at) => title ?? projectLetter(at));
}

function leverageSlots(request: LeverageRequest): Slot[] {
  const held = (key: "beta" | "leverage" | "tax"): Holder => ({ ...holder<typeof key>(request, key), open: undefined });
  return [
    {
      id: "beta",
      name: `${request.given} beta`,
      ownName: request.given,
      role: "beta",
      unit: "number",
      ...held("beta"),
    },
    { id: "leverage", name: "debt to equity", role: "debt", unit: "number", ...held("leverage") },
    { id: "tax", name: "tax rate", role: "tax", unit: "rate", ...held("tax") },
  ];
}

function rateRequestSlots(request: RateRequest): Slot[] {
  const rateSlot = (id: string, held: Holder): Slot => ({ id, name: id, role: id, unit: "rate", ...held });
  const ofRate =
    typeof request.value === "number"
      ? [rateSlot("rate", holder<"value">(request as { value: number }, "value"))]
      : modelSlots(request.value);
  return [...ofRate, rateSlot("inflation", holder<"inflation">(request, "inflation"))];
}

function projectRequestSlots({ projects, command, cases = [] }: ProjectRequest): Slot[] {
  const isValuation = command === "dcf";
  const titles = optionTitles(projects);
  const ofProjects = projects.flatMap((project, at) =>
    projectSlots(project, isValuation).map((slot) =>
      projects.length > 1 ? inOption(slot, titles[at], `${at} `) : slot,
    ),
  );
  const ofRate = isLoanAlone(projects[0]) ? [] : rateSlots(projects, isValuation);
  const slotsIn = (project: Project): Slot[] => [
    ...projectSlots(project, isValuation),
    ...rateSlots([project], isValuation),
  ];
  return [...ofProjects, ...ofRate, ...cases.flatMap((each) => caseSlots(projects[0], each, slotsIn))];
}

/** The slots change this same Request object, so clone it first to keep the original. */
export function namedInputs(request: Request): Slot[] {
  if ("industries" in request) return [];
  if ("leverage" in request) return leverageSlots(request);
  return request.command === "rate" ? rateRequestSlots(request) : projectRequestSlots(request);
}
