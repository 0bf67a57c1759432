/** A discount rate's inputs and build-up, as cells. */

import type { ResultOf } from "../../analysis/analyse.js";
import type { Discounted } from "../../analysis/discount.js";
import {
  capitalWeights,
  compound,
  modelBeta,
  modelCostOfEquity,
  modelEquityPremium,
  modelMarketRisk,
  modelRate,
  type RateModel,
} from "../../finance/rates.js";
import { centralModel, METHOD_NAMES, MODEL_INPUTS, WEIGHT_KEYS } from "../../request/rate-model.js";
import { central, isModel, PERIOD_NAMES, PERIODS_PER_YEAR, type Rate } from "../../request/request.js";
import { capitalize } from "../../text/words.js";
import { answer, type Cell, type Formula, formula, input, joined, live, type Term, UNIT_FORMATS } from "./book.js";
import { Section } from "./summary.js";

type InputCells = Partial<Record<keyof RateModel["inputs"], Cell>>;

/** Adds a model's inputs and working, and returns the cell of its rate. */
function addRateModel(section: Section, model: RateModel, label: string): Cell {
  const cells = addModelInputs(section, model);
  const how = modelFormula(section, model, cells);
  return section.add(label, live(modelRate(model), "percent", how), METHOD_NAMES[model.method]);
}

function addModelInputs(section: Section, model: RateModel): InputCells {
  const cells: InputCells = {};
  for (const [key, { input: name, name: words, unit }] of Object.entries(MODEL_INPUTS)) {
    const value = model.inputs[name];
    if (value === undefined) continue;
    const isShare = model.weightsAreShares && WEIGHT_KEYS.includes(key);
    // A project may have its own tax, debt and equity on the same sheet.
    const label = ["tax", "debt", "equity"].includes(key) ? `${words}, for the cost of capital` : words;
    cells[name] = section.add(capitalize(label), input(value, isShare ? "percent" : UNIT_FORMATS[unit]));
  }
  return cells;
}

function modelFormula(section: Section, model: RateModel, cells: InputCells): Formula {
  const { futureValue = 1, presentValue = 1, years = 1 } = cells;
  if (model.method === "implied") return formula`(${futureValue}/${presentValue})^(1/${years})-1`;
  const terms = addEquityTerms(section, model, cells);
  if (model.method !== "wacc") return joined(terms, "+");
  const costOfEquity =
    terms.length === 1
      ? terms[0]
      : section.add("Cost of equity, built up", live(modelCostOfEquity(model), "percent", joined(terms, "+")));
  return waccFormula(section, model, cells, costOfEquity);
}

/** Adds the working of the cost of equity, and returns the terms that add up to it. */
function addEquityTerms(section: Section, model: RateModel, cells: InputCells): Term[] {
  const { riskFree = 0, equity = 1, debt = 0, tax = 0, unleveredBeta, marketReturn } = cells;
  const premiums = model.premiums.map(({ name, value }) => section.add(`Premium: ${name}`, input(value, "percent")));
  let { beta, equityPremium: premium } = cells;
  if (unleveredBeta) {
    const how = formula`${unleveredBeta}*(1+(1-${tax})*${debt}/${equity})`;
    beta = section.add("Relevered beta", live(modelBeta(model) ?? 0, "number", how), "Hamada");
  }
  if (marketReturn) {
    const how = formula`${marketReturn}-${riskFree}`;
    premium = section.add("Equity risk premium", live(modelEquityPremium(model), "percent", how));
  }
  if (beta && premium)
    premium = section.add(
      "Market-risk component",
      live(modelMarketRisk(model), "percent", formula`${beta}*${premium}`),
    );
  return [cells.costOfEquity ?? riskFree, ...(premium ? [premium] : []), ...premiums];
}

/** Adds the weights of debt and preferred stock, and returns the weighted average. */
function waccFormula(section: Section, model: RateModel, cells: InputCells, costOfEquity: Term): Formula {
  const { equity = 1, debt = 0, tax = 0, costOfDebt = 0, preferred, costOfPreferred = 0 } = cells;
  const total = joined([debt, equity, ...(preferred ? [preferred] : [])], "+");
  const addShare = (name: string, part: Term, value: number): Cell => {
    const how = model.weightsAreShares ? formula`IF(ROUND(${total},9)=1,${part},NA())` : formula`${part}/(${total})`;
    const remark = model.weightsAreShares && "#N/A unless the weights total 100%";
    return section.add(`${name}'s share of capital`, live(value, "percent", how), remark);
  };
  const debtShare = addShare("Debt", debt, capitalWeights(model).debt);
  const ofDebt = formula`${debtShare}*${costOfDebt}*(1-${tax})`;
  if (!preferred) return formula`(1-${debtShare})*${costOfEquity}+${ofDebt}`;
  const preferredShare = addShare("Preferred stock", preferred, capitalWeights(model).preferred);
  return formula`(1-${debtShare}-${preferredShare})*${costOfEquity}+${ofDebt}+${preferredShare}*${costOfPreferred}`;
}

/** Adds one rate as it was given, and returns the cell of its effective annual value. `aprTimes` compounds a nominal rate. */
function statedRateCells(section: Section, { value, per }: Rate, label: string, aprTimes = 1): Cell {
  if (isModel(value)) return addRateModel(section, centralModel(value), label);
  const given = central(value);
  if (!per && aprTimes === 1) return section.add(label, input(given, "percent"), "Effective, a year");
  const typed = section.add(per ? `Rate a ${PERIOD_NAMES[per]}` : "Nominal rate (APR)", input(given, "percent"));
  const [times, divisor] = per ? [PERIODS_PER_YEAR[per], 1] : [aprTimes, aprTimes];
  return section.add(
    label,
    live(compound(given / divisor, times), "percent", formula`(1+${typed}${per ? "" : `/${divisor}`})^${times}-1`),
    "Effective, a year",
  );
}

/** The effective annual rate of each step. */
export function rateCells(section: Section, { project, plan }: Discounted, inflation: Term | undefined): Cell[] {
  const real = project.switches["real-rate"] && inflation;
  return project.rates.map((rate, index) => {
    const step = project.rates.length > 1 ? `, step ${index + 1}` : "";
    const stated = statedRateCells(
      section,
      rate,
      `${real ? "Real rate" : "Discount rate"}${step}`,
      project.switches.apr ? plan.periodsPerYear : 1,
    );
    return real ? addNominalRate(section, `Discount rate${step}`, plan.rates[index].annual, stated, real) : stated;
  });
}

function addNominalRate(section: Section, label: string, value: number, real: Term, inflation: Term): Cell {
  const how = formula`(1+${real})*(1+${inflation})-1`;
  return section.add(label, live(value, "percent", how), "Nominal, by Fisher's equation");
}

export function rateSection({ request, built }: ResultOf<"rate">): Section {
  const section = new Section("The rate");
  const { inflation, real } = request;
  const stated = statedRateCells(section, request, real ? "Real rate" : "Discount rate");
  if (request.wanted && !real)
    section.add(
      `Rate a ${PERIOD_NAMES[request.wanted]}`,
      live(built.periodRate ?? 0, "percent", formula`(1+${stated})^(1/${PERIODS_PER_YEAR[request.wanted]})-1`),
    );
  if (inflation === undefined) return section;
  const prices = section.add("Inflation", input(inflation, "percent"));
  if (real) addNominalRate(section, "Discount rate", built.rate, stated, prices);
  else
    section.add(
      "Real rate",
      live(built.realRate ?? 0, "percent", formula`(1+${stated})/(1+${prices})-1`),
      "By Fisher's equation",
    );
  return section;
}

/** A beta that is levered or unlevered. */
export function leverageSection({ request, beta: other }: ResultOf<"leverage">): Section {
  const section = new Section("Beta");
  const beta = section.add(`${capitalize(request.given)} beta`, input(request.beta, "number"));
  const leverage = section.add("Debt ÷ equity", input(request.leverage, "number"));
  const tax = section.add("Tax rate", input(request.tax, "percent"));
  const [label, operator] = request.given === "unlevered" ? ["Relevered beta", "*"] : ["Unlevered beta", "/"];
  const how = formula`${beta}${operator}(1+(1-${tax})*${leverage})`;
  section.add(label, answer(other, "number", how), "Hamada");
  return section;
}
