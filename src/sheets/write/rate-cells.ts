/** A discount rate's inputs and build-up, as cells. */

import type { ResultOf } from "../../analysis/analyse.js";
import type { Discounted } from "../../analysis/discount.js";
import {
  betaOf,
  compound,
  costOfEquityOf,
  equityPremiumOf,
  marketRiskOf,
  modelRate,
  type RateModel,
  sharesOf,
} from "../../finance/rates.js";
import { centralModel, METHOD_NAMES, MODEL_INPUTS, WEIGHT_KEYS } from "../../request/rate-model.js";
import { central, isModel, PERIOD_NAMES, PERIODS_PER_YEAR, type Rate } from "../../request/request.js";
import { capitalize } from "../../text/words.js";
import { type Cell, formula, input, joined, live, type Term } from "./book.js";
import { Section } from "./summary.js";

/** Adds a model's inputs and working, and returns the cell of its rate. */
function modelCells(section: Section, model: RateModel, label: string): Cell {
  const cells: Partial<Record<keyof RateModel["inputs"], Cell>> = {};
  for (const [key, { input: name, name: words, unit }] of Object.entries(MODEL_INPUTS)) {
    const value = model.inputs[name];
    const isShare = model.weightsAreShares && WEIGHT_KEYS.includes(key);
    const format = unit === "rate" || isShare ? "percent" : unit === "amount" ? "money" : "number";
    if (value !== undefined)
      cells[name] = section.add(
        capitalize(["tax", "debt", "equity"].includes(key) ? `${words}, for the cost of capital` : words),
        input(value, format),
      );
  }
  const {
    riskFree = 0,
    equity = 1,
    debt = 0,
    tax = 0,
    costOfDebt = 0,
    futureValue = 1,
    presentValue = 1,
    years = 1,
  } = cells;
  const result = (how: Term): Cell =>
    section.add(label, live(modelRate(model), "percent", formula`${how}`), METHOD_NAMES[model.method]);
  if (model.method === "implied") return result(formula`(${futureValue}/${presentValue})^(1/${years})-1`);

  const premiums = model.premiums.map(({ name, value }) => section.add(`Premium: ${name}`, input(value, "percent")));
  const beta = cells.unleveredBeta
    ? section.add(
        "Relevered beta",
        live(betaOf(model) ?? 0, "number", formula`${cells.unleveredBeta}*(1+(1-${tax})*${debt}/${equity})`),
        "Hamada",
      )
    : cells.beta;
  const premium = cells.marketReturn
    ? section.add(
        "Equity risk premium",
        live(equityPremiumOf(model), "percent", formula`${cells.marketReturn}-${riskFree}`),
      )
    : cells.equityPremium;
  const marketRisk =
    beta && premium
      ? section.add("Market-risk component", live(marketRiskOf(model), "percent", formula`${beta}*${premium}`))
      : premium;
  const equityTerms = [cells.costOfEquity ?? riskFree, ...(marketRisk ? [marketRisk] : []), ...premiums];
  if (model.method !== "wacc") return result(joined(equityTerms, "+"));

  const costOfEquity =
    equityTerms.length === 1
      ? equityTerms[0]
      : section.add("Cost of equity, built up", live(costOfEquityOf(model), "percent", joined(equityTerms, "+")));
  const { preferred, costOfPreferred = 0 } = cells;
  const total = joined([debt, equity, ...(preferred ? [preferred] : [])], "+");
  const shareOf = (name: string, part: Term, value: number): Cell =>
    section.add(
      `${name}'s share of capital`,
      live(
        value,
        "percent",
        model.weightsAreShares ? formula`IF(ROUND(${total},9)=1,${part},NA())` : formula`${part}/(${total})`,
      ),
      model.weightsAreShares && "#N/A unless the weights total 100%",
    );
  const share = shareOf("Debt", debt, sharesOf(model).debt);
  const ofDebt = formula`${share}*${costOfDebt}*(1-${tax})`;
  if (!preferred) return result(formula`(1-${share})*${costOfEquity}+${ofDebt}`);
  const third = shareOf("Preferred stock", preferred, sharesOf(model).preferred);
  return result(formula`(1-${share}-${third})*${costOfEquity}+${ofDebt}+${third}*${costOfPreferred}`);
}

/** Adds one rate as it was given, and returns the cell of its effective annual value. `aprTimes` compounds a nominal rate. */
export function statedRateCells(section: Section, { value, per }: Rate, label: string, aprTimes = 1): Cell {
  if (isModel(value)) return modelCells(section, centralModel(value), label);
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
    return real
      ? section.add(
          `Discount rate${step}`,
          live(plan.rates[index].annual, "percent", formula`(1+${stated})*(1+${real})-1`),
          "Nominal, by Fisher's equation",
        )
      : stated;
  });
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
  if (real)
    section.add(
      "Discount rate",
      live(built.rate, "percent", formula`(1+${stated})*(1+${prices})-1`),
      "Nominal, by Fisher's equation",
    );
  else
    section.add(
      "Real rate",
      live(built.realRate ?? 0, "percent", formula`(1+${stated})/(1+${prices})-1`),
      "By Fisher's equation",
    );
  return section;
}
