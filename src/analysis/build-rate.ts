/** What a discount rate is made of. */
import { sum, tidy } from "../finance/decimal.js";
import {
  betaOf,
  compound,
  costOfEquityOf,
  marketRiskOf,
  type RateModel,
  realRate,
  sharesOf,
  simpleDiscountRate,
} from "../finance/rates.js";
import { nominalRateOf, statedRate } from "../language/parse/rate/parse-rate.js";
import { PREMIUM_KEYWORDS } from "../request/rate-model.js";
import { PERIODS_PER_YEAR, type RateRequest } from "../request/request.js";
import { capitalize } from "../text/words.js";

export interface Component {
  name: string;
  value: number;
  /** The name is the user's own, and stays inside Slack. */
  typed?: true;
}

export interface BuiltRate {
  /** Nominal. */
  rate: number;
  realRate: number | null;
  /** They add up to `rate`. */
  components: Component[];
  costOfEquity: number | null;
  beta: number | null;
  unleveredBeta: number | null;
  marketRiskComponent: number | null;
  requiredReturnBeforePremiums: number | null;
  totalRiskPremium: number | null;
  simpleRate: number | null;
  /** For the period that `per=` names. */
  periodRate: number | null;
}

export function buildRate(request: RateRequest): BuiltRate {
  const rate = nominalRateOf(request);
  const stated = statedRate(request);
  const model = typeof request.value === "number" ? undefined : request.value;
  const real = request.inflation === undefined ? null : request.real ? stated : tidy(realRate(rate, request.inflation));
  const components = model
    ? componentsOf(model)
    : [{ name: real === null ? "Rate" : "Real rate", value: real ?? rate }];
  if (real !== null && (request.real || !model)) components.push({ name: "Inflation", value: rate - real });

  const riskFree = model?.inputs.riskFree;
  const beta = model && betaOf(model);
  const marketRisk = model && beta !== undefined ? tidy(marketRiskOf(model)) : null;
  const costOfEquity = model && model.method !== "implied" ? tidy(costOfEquityOf(model)) : null;
  return {
    rate,
    realRate: real,
    components: components.map((component) => ({ ...component, value: tidy(component.value) })),
    costOfEquity,
    beta: beta === undefined ? null : tidy(beta),
    unleveredBeta: model?.inputs.unleveredBeta ?? null,
    marketRiskComponent: marketRisk,
    requiredReturnBeforePremiums: marketRisk === null ? null : tidy((riskFree ?? 0) + marketRisk),
    totalRiskPremium:
      model && riskFree !== undefined
        ? tidy(marketRiskOf(model) + sum(model.premiums.map(({ value }) => value)))
        : null,
    simpleRate: model?.method === "implied" ? simpleDiscountRate(model) : null,
    periodRate: request.wanted ? compound(rate, 1 / PERIODS_PER_YEAR[request.wanted]) : null,
  };
}

function componentsOf(model: RateModel): Component[] {
  if (model.method === "implied")
    return [{ name: "Compound rate", value: statedRate({ command: "rate", value: model }) }];
  if (model.method !== "wacc") return equityComponents(model);
  const { costOfDebt = 0, costOfPreferred = 0, tax = 0 } = model.inputs;
  const { equity, debt: debtShare, preferred } = sharesOf(model);
  return [
    { name: "Equity", value: equity * costOfEquityOf(model) },
    ...(preferred > 0 ? [{ name: "Preferred stock", value: preferred * costOfPreferred }] : []),
    { name: "Debt", value: debtShare * costOfDebt },
    ...(tax * debtShare > 0 ? [{ name: "Tax shield", value: -debtShare * costOfDebt * tax }] : []),
  ];
}

/** The parts of the cost of equity. */
function equityComponents(model: RateModel): Component[] {
  const { costOfEquity, riskFree = 0, equityPremium, marketReturn } = model.inputs;
  const marketName = betaOf(model) === undefined ? "Equity risk premium" : "Market risk";
  return [
    costOfEquity === undefined
      ? { name: "Risk-free rate", value: riskFree }
      : { name: "Base cost of equity", value: costOfEquity },
    ...((equityPremium ?? marketReturn) === undefined ? [] : [{ name: marketName, value: marketRiskOf(model) }]),
    ...model.premiums.map(({ name, value }): Component => {
      if (!PREMIUM_KEYWORDS.includes(name)) return { name, value, typed: true };
      return { name: name === "specific" ? "Company-specific" : `${capitalize(name)} premium`, value };
    }),
  ];
}
