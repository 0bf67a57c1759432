/** What a discount rate is made of. */
import { sum, tidy } from "../finance/decimal.js";
import {
  capitalWeights,
  compound,
  modelBeta,
  modelCostOfEquity,
  modelMarketRisk,
  type RateModel,
  realRate,
  simpleDiscountRate,
} from "../finance/rates.js";
import { requestedNominalRate, statedRate } from "../language/parse/rate/parse-rate.js";
import { PREMIUM_KEYWORDS } from "../request/rate-model.js";
import { PERIODS_PER_YEAR, type RateRequest } from "../request/request.js";
import { capitalize } from "../text/words.js";

export interface Component {
  name: string;
  value: number;
  /** The name is the user's own words, so it must not be sent to the chart service. */
  typed?: true;
}

export interface BuiltRate {
  /** The nominal effective annual rate. */
  rate: number;
  realRate: number | null;
  /** The parts of `rate`, which add up to it. */
  components: Component[];
  costOfEquity: number | null;
  beta: number | null;
  unleveredBeta: number | null;
  marketRiskComponent: number | null;
  requiredReturnBeforePremiums: number | null;
  totalRiskPremium: number | null;
  simpleRate: number | null;
  /** The rate for the period that `per=` names. */
  periodRate: number | null;
}

/** The figures that only a rate model has. */
type ModelFigures = Omit<BuiltRate, "rate" | "realRate" | "components" | "periodRate">;

const NO_MODEL_FIGURES: ModelFigures = {
  costOfEquity: null,
  beta: null,
  unleveredBeta: null,
  marketRiskComponent: null,
  requiredReturnBeforePremiums: null,
  totalRiskPremium: null,
  simpleRate: null,
};

export function buildRate(request: RateRequest): BuiltRate {
  const rate = requestedNominalRate(request);
  const model = typeof request.value === "number" ? undefined : request.value;
  const real = rateWithoutInflation(request, rate);
  const components = model
    ? modelComponents(model)
    : [{ name: real === null ? "Rate" : "Real rate", value: real ?? rate }];
  if (real !== null && (request.real || !model)) components.push({ name: "Inflation", value: rate - real });
  return {
    rate,
    realRate: real,
    components: components.map((component) => ({ ...component, value: tidy(component.value) })),
    ...(model ? modelFigures(model) : NO_MODEL_FIGURES),
    periodRate: request.wanted ? compound(rate, 1 / PERIODS_PER_YEAR[request.wanted]) : null,
  };
}

function rateWithoutInflation(request: RateRequest, nominal: number): number | null {
  if (request.inflation === undefined) return null;
  return request.real ? statedRate(request) : tidy(realRate(nominal, request.inflation));
}

function modelFigures(model: RateModel): ModelFigures {
  const { riskFree, unleveredBeta } = model.inputs;
  const isImplied = model.method === "implied";
  const beta = modelBeta(model);
  const marketRisk = beta === undefined ? null : tidy(modelMarketRisk(model));
  const premiums = sum(model.premiums.map(({ value }) => value));
  return {
    costOfEquity: isImplied ? null : tidy(modelCostOfEquity(model)),
    beta: beta === undefined ? null : tidy(beta),
    unleveredBeta: unleveredBeta ?? null,
    marketRiskComponent: marketRisk,
    requiredReturnBeforePremiums: marketRisk === null ? null : tidy((riskFree ?? 0) + marketRisk),
    totalRiskPremium: riskFree === undefined ? null : tidy(modelMarketRisk(model) + premiums),
    simpleRate: isImplied ? simpleDiscountRate(model) : null,
  };
}

function modelComponents(model: RateModel): Component[] {
  if (model.method === "implied")
    return [{ name: "Compound rate", value: statedRate({ command: "rate", value: model }) }];
  if (model.method !== "wacc") return equityComponents(model);
  const { costOfDebt = 0, costOfPreferred = 0, tax = 0 } = model.inputs;
  const { equity, debt: debtShare, preferred } = capitalWeights(model);
  return [
    { name: "Equity", value: equity * modelCostOfEquity(model) },
    ...(preferred > 0 ? [{ name: "Preferred stock", value: preferred * costOfPreferred }] : []),
    { name: "Debt", value: debtShare * costOfDebt },
    ...(tax * debtShare > 0 ? [{ name: "Tax shield", value: -debtShare * costOfDebt * tax }] : []),
  ];
}

/** The parts of the cost of equity. */
function equityComponents(model: RateModel): Component[] {
  const { costOfEquity, riskFree = 0, equityPremium, marketReturn } = model.inputs;
  const marketName = modelBeta(model) === undefined ? "Equity risk premium" : "Market risk";
  return [
    costOfEquity === undefined
      ? { name: "Risk-free rate", value: riskFree }
      : { name: "Base cost of equity", value: costOfEquity },
    ...((equityPremium ?? marketReturn) === undefined ? [] : [{ name: marketName, value: modelMarketRisk(model) }]),
    ...model.premiums.map(({ name, value }): Component => {
      if (!PREMIUM_KEYWORDS.includes(name)) return { name, value, typed: true };
      return { name: name === "specific" ? "Company-specific" : `${capitalize(name)} premium`, value };
    }),
  ];
}
