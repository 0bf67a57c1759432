/** A Request's named inputs, each with the means to change it in place. */

import { OPTIONS } from "../../conventions/all-conventions.js";
import { LOAN_OPTIONS } from "../../conventions/loan-schedule.js";
import { tidy } from "../../finance/decimal.js";
import type { RateModel } from "../../finance/rates.js";
import { lifeOf } from "../../request/extent.js";
import type { LeverageRequest } from "../../request/leverage.js";
import { MODEL_INPUTS } from "../../request/rate-model.js";
import {
  central,
  type Flow,
  isDated,
  isLoanAlone,
  isModel,
  isUnknown,
  letterOf,
  negate,
  PERIOD_NAMES,
  PERIODS_PER_YEAR,
  type Period,
  type Project,
  type Quantity,
  type Request,
  type Terms,
  unknownAt,
} from "../../request/request.js";
import { type Formula, lineNames, partsOf, usedDrivers } from "../../request/statements.js";
import { lowerFirst, spaced } from "../../text/words.js";
import type { NamedInput } from "../change.js";
import { caseSlots } from "./cases.js";
import { amountsOf, setLife, setPeriod } from "./timeline.js";

export interface Slot extends NamedInput {
  /** `change` is given each point of the figure as people say it, or zero where there is none. */
  update: (change: (value: number) => number) => void;
  /** It is a formula, so it can be scaled and no more. */
  onlyScales?: true;
  /** Makes it a `?`. */
  open?: () => void;
  /** Without this, removing it sets it to zero. */
  remove?: () => void;
  /** Its figure, where that may be a range. */
  quantity?: Quantity;
}

type Holder = Pick<Slot, "value" | "quantity" | "isAbsent" | "update" | "open" | "remove" | "onlyScales">;

/** More single periods than these are not listed, though a change may still name one. */
const MOST_PERIODS = 400;
/** Periods after the last that one reply may add. */
const MOST_ADDED = 3;

function changed(quantity: Quantity | undefined, change: (value: number) => number): Quantity {
  const at = (value: number): number => tidy(change(value));
  if (typeof quantity !== "object" || isUnknown(quantity)) return at(typeof quantity === "number" ? quantity : 0);
  const [low, high] = [at(quantity.low), at(quantity.high)].sort((first, second) => first - second);
  return low === high
    ? low
    : { ...quantity, low, high, ...(quantity.likely !== undefined && { likely: at(quantity.likely) }) };
}

/** One figure under a key of an object. `sign` turns it into the figure that people say. */
function holder<Key extends string>(
  owner: Partial<Record<Key, Quantity | undefined>>,
  key: Key,
  sign = 1,
  guess = 1,
): Holder {
  const said = (quantity: Quantity): Quantity => (sign < 0 ? negate(quantity) : quantity);
  const quantity = owner[key] === undefined ? undefined : said(owner[key]);
  return {
    quantity,
    value: quantity === undefined || isUnknown(quantity) ? undefined : central(quantity),
    isAbsent: quantity === undefined || undefined,
    update: (change) => {
      owner[key] = said(changed(owner[key] === undefined ? undefined : said(owner[key]), change));
    },
    open: () => {
      owner[key] = unknownAt(sign * guess);
    },
  };
}

/** Several figures that move together. They have one value where they are all the same. */
function together(holders: readonly Holder[]): Holder {
  const [first] = holders;
  const isLevel = holders.every(({ value }) => value === first.value);
  return {
    ...(isLevel && first),
    update: (change) => {
      for (const each of holders) each.update(change);
    },
    open: holders.length === 1 ? first.open : undefined,
  };
}

/** A formula's one factor, as the 12 of `units*12`, or else the whole of it. */
function formulaHolder(flow: Flow, formula: Formula): Holder {
  const parts = partsOf(formula);
  const figures = parts.filter((part) => "figure" in part);
  if (figures.length === 1 && parts.every((part) => !("operator" in part) || part.operator === "*"))
    return holder(figures[0], "figure");
  const update: Holder["update"] = (change) => {
    flow.formula = { operator: "*", operands: [{ figure: tidy(change(1)) }, formula] };
  };
  return { update, onlyScales: true };
}

function flowsHolder(flows: readonly Flow[], sign = 1): Holder {
  const given = flows.filter(({ grownFrom }) => grownFrom !== "previous");
  const holders = given.map((flow) =>
    flow.formula ? formulaHolder(flow, flow.formula) : holder(flow, "amount", sign),
  );
  return holders.length === 1 ? holders[0] : together(holders);
}

function growthSlot(flows: readonly Flow[], period: Period, id: string, name: string, ownName?: string): Slot[] {
  // After a delay, its first value stands before the run that grows.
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

function plainFlowSlots(project: Project, isValuation: boolean): Slot[] {
  const { flows, period } = project;
  const every = 12 / PERIODS_PER_YEAR[period];
  const hasOutlay = !isValuation && flows.length > 0 && flows[0].count === 1;
  const later = flows.slice(hasOutlay ? 1 : 0).filter(({ amount }) => amount !== 0);
  const isCost = later.length > 0 && later.every(({ amount }) => central(amount) < 0);
  const slots: Slot[] = [];
  if (hasOutlay) {
    const isPaid = central(flows[0].amount) <= 0;
    slots.push({
      id: "outlay",
      name: isPaid ? "outlay" : "amount today",
      role: "outlay",
      unit: "amount",
      isCost: isPaid,
      ...holder(flows[0], "amount", isPaid ? -1 : 1),
    });
  }
  if (later.length > 0) {
    const name = isCost ? "cost a period" : later.length > 1 ? "cash flows" : "cash flow";
    slots.push({
      id: "flow",
      name: name.replace("period", PERIOD_NAMES[period]),
      role: "flow",
      unit: "amount",
      isCost,
      every,
      ...flowsHolder(later, isCost ? -1 : 1),
    });
    slots.push(...growthSlot(later, period, "flow", ""));
  }
  const amounts = project.lines.length === 0 ? amountsOf(project, isValuation) : undefined;
  if (!amounts || amounts.length > MOST_PERIODS) return slots;
  for (let number = 1; number < amounts.length + MOST_ADDED; number++) {
    const value = amounts.at(number) === undefined ? undefined : amounts[number] * (isCost ? -1 : 1);
    const update: Slot["update"] = (change) =>
      setPeriod(project, isValuation, number, tidy(change(value ?? 0)) * (isCost ? -1 : 1));
    const name = `${PERIOD_NAMES[period]} ${number}`;
    slots.push({
      id: name,
      name,
      role: "period",
      unit: "amount",
      period: number,
      value,
      isAbsent: value === undefined || undefined,
      update,
    });
  }
  return slots;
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

/** `prefix` tells a loan's terms from the project's. */
function optionSlots(terms: Terms, known: typeof OPTIONS, prefix: string, isOffered: (key: string) => boolean): Slot[] {
  return Object.entries(known).flatMap(([key, { label, measure }]): Slot[] => {
    if (!measure || (terms.options[key] === undefined && !isOffered(key))) return [];
    const remove = (): void => {
      delete terms.options[key];
      // These mean nothing without tax.
      if (key === "tax") terms.settings = { ...terms.settings, depreciation: undefined, losses: undefined };
      if (key === "tax") delete terms.options["tax-lag"];
    };
    const role = prefix + key.replace("%", "");
    const held = holder(terms.options, key, 1, measure.unit === "rate" ? 0.01 : 1);
    return [{ id: prefix + key, name: prefix + lowerFirst(label), role, unit: measure.unit, ...held, remove }];
  });
}

/** A share of the capital is matched by the other's. */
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

/** One rate serves every option. A change to it as a whole replaces a model or its steps by one figure. */
function rateSlots(projects: readonly Project[], annual: number | undefined): Slot[] {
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

function projectSlots(project: Project, isValuation: boolean): Slot[] {
  const offered = isValuation
    ? ["tax", "tv", "debt", "cash", "shares", "inflation"]
    : ["salvage", "tax", "wc", "inflation"];
  const isOffered = (key: string): boolean => offered.includes(key) && project.options[`${key}%`] === undefined;
  const life = lifeOf(project, isValuation);
  const every = 12 / PERIODS_PER_YEAR[project.period];
  const ofLife: Slot = {
    id: "life",
    name: "life",
    role: "life",
    unit: "periods",
    every,
    value: life,
    update: (change) => setLife(project, isValuation, change(life)),
  };
  ofLife.open = () => setLife(project, isValuation, "unknown");
  return [
    ...plainFlowSlots(project, isValuation),
    ...statementSlots(project),
    ...(isDated(project) || isLoanAlone(project) ? [] : [ofLife]),
    ...optionSlots(project, OPTIONS, "", isOffered),
    ...project.loans.flatMap((loan, at) => loanSlots(project, loan, at === 0 ? "loan " : `loan ${at + 1} `)),
  ];
}

/** Without its amount, there is no loan. */
function loanSlots(project: Project, loan: Terms, prefix: string): Slot[] {
  const remove = (): void => {
    project.loans = project.loans.filter((other) => other !== loan);
  };
  return optionSlots(loan, LOAN_OPTIONS, prefix, () => false).map((slot) =>
    slot.role === `${prefix}amount` ? { ...slot, remove } : slot,
  );
}

export function titlesOf(projects: readonly Project[]): string[] {
  return projects.map(({ title }, at) => title ?? letterOf(at));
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

/** `annualOf` gives what a project's rate comes to, where a model gives it. */
export function slotsOf(request: Request, annualOf: (project: Project) => number | undefined): Slot[] {
  if ("industries" in request) return [];
  if ("leverage" in request) return leverageSlots(request);
  if (request.command === "rate") {
    const inflation: Slot = {
      id: "inflation",
      name: "inflation",
      role: "inflation",
      unit: "rate",
      ...holder<"inflation">(request, "inflation"),
    };
    const plain = (): Slot => ({
      id: "rate",
      name: "rate",
      role: "rate",
      unit: "rate",
      ...holder<"value">(request as { value: number }, "value"),
    });
    return [...(typeof request.value === "number" ? [plain()] : modelSlots(request.value)), inflation];
  }
  const { projects, command, cases = [] } = request;
  const titles = titlesOf(projects);
  const own = projects.flatMap((project, at) =>
    projectSlots(project, command === "dcf").map((slot) =>
      projects.length === 1
        ? slot
        : {
            ...slot,
            id: `${at} ${slot.id}`,
            name: `${titles[at]} ${slot.name}`,
            drivers: slot.drivers?.map((id) => `${at} ${id}`),
            option: titles[at],
          },
    ),
  );
  const ofCases = cases.flatMap((each) =>
    caseSlots(projects[0], each, (project) => [
      ...projectSlots(project, command === "dcf"),
      ...rateSlots([project], annualOf(project)),
    ]),
  );
  return [...own, ...(isLoanAlone(projects[0]) ? [] : rateSlots(projects, annualOf(projects[0]))), ...ofCases];
}
