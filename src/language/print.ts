/** Request to its canonical line, which parses back to the same Request. */

import { OPTIONS } from "../conventions/index.js";
import type { RateModel } from "../finance/rates.js";
import type { Measure } from "../request/measure.js";
import { MODEL_INPUTS, PREMIUM_KEYWORDS } from "../request/rate-model.js";
import {
  type Flow,
  isDated,
  isModel,
  negate,
  PERIOD_NAMES,
  type Project,
  type ProjectRequest,
  pointsOf,
  type Quantity,
  type Rate,
  type RateRequest,
  type Request,
} from "../request/request.js";
import { currencyPrefix } from "../text/numbers.js";
import { shiftDecimal } from "./scan/digits.js";
import { enquote } from "./scan/text.js";

const SCALES = Object.entries({ tn: 1e12, bn: 1e9, m: 1e6, k: 1e3 });

/** Without the command's name. */
export function print(request: Request): string {
  if ("projects" in request) return printProjects(request);
  if ("industries" in request)
    return request.industries.length === 1 ? `industry ${request.industries[0]}` : "industry";
  return printRateRequest(request);
}

function printRateRequest({ value, per, real, inflation, industry }: RateRequest): string {
  return words([
    typeof value === "number" ? printRate({ value, per }).slice(1) : `${value.method} ${printModelInputs(value)}`,
    real && "real",
    inflation !== undefined && `inflation=${printQuantity(inflation, "rate")}`,
    industry && `industry=${industry}`,
  ]);
}

function printProjects({ command, projects, currency, sensitivity, budget, trials, seed }: ProjectRequest): string {
  const rates = projects.map(({ rates, switches }) => words([...rates.map(printRate), switches.apr && "apr"]));
  // A rate that all projects have is said once, with the last.
  const oneRate = projects.every(
    ({ switches }, index) => rates[index] === rates[0] && switches["real-rate"] === projects[0].switches["real-rate"],
  );
  const allYearly = projects.every(({ period }) => period === "yearly");

  const each = projects.map((project, index) => {
    const saysRate = !oneRate || index === projects.length - 1;
    return words([
      project.title !== undefined && enquote(project.title),
      printFlows(project.flows, command !== "dcf", index === 0 ? currency : undefined),
      !allYearly && !isDated(project) && project.period,
      saysRate && rates[index],
      saysRate && project.switches["real-rate"] && "real-rate",
      printOptions(project),
    ]);
  });
  return words([
    each.join(" vs "),
    budget !== undefined && `budget=${printAmount(budget)}`,
    trials !== undefined && `trials=${trials}`,
    seed !== undefined && `seed=${seed}`,
    sensitivity && "sensitivity",
  ]);
}

function printFlows(flows: readonly Flow[], startsToday: boolean, currency: string | undefined): string {
  const printed = flows.map(({ amount, count, growth, date }, index) => {
    const points = pointsOf(amount);
    let text = printQuantity(amount, "amount");
    if (index === 0 && startsToday && !date) {
      if (count === 1 && points.every((point) => point <= 0)) text = printQuantity(negate(amount), "amount");
      else if (points[0] >= 0 && amount !== 0) text = `+${text}`;
    }
    if (index === 0) text = text.replace(/(?=\d)/, () => currencyPrefix(currency));
    const change = growth === undefined ? "" : ` ${printQuantity(growth, "rate").replace(/^(?!-)/, "+")}`;
    return `${date ? `${date}:` : ""}${text}${count > 1 ? ` x${count}` : ""}${change}`;
  });
  return printed.join(" ");
}

function printOptions({ switches, options, settings, industry }: Project): string {
  return words([
    switches.mid && "mid",
    switches["real-flows"] && "real-flows",
    ...Object.entries(OPTIONS).map(([name, { measure, suffix = "" }]) => {
      const figure = options[name];
      const value = measure && figure !== undefined ? printQuantity(figure, measure.unit) + suffix : settings[name];
      return value && `${name}=${value}`;
    }),
    industry && `industry=${industry}`,
  ]);
}

export function printRate({ value, per, periods }: Rate): string {
  const rate = isModel(value) ? `${value.method}(${printModelInputs(value)})` : printQuantity(value, "rate");
  return `@${rate}${per ? `/${PERIOD_NAMES[per]}` : ""}${periods === undefined ? "" : `x${periods}`}`;
}

function printModelInputs({ inputs, premiums, weightsAreShares }: RateModel<Quantity>): string {
  return words([
    ...Object.entries(MODEL_INPUTS).map(([key, { input, unit }]) => {
      const value = inputs[input];
      const isShare = weightsAreShares && (key === "equity" || key === "debt");
      return value !== undefined && `${key}=${printQuantity(value, isShare ? "rate" : unit)}`;
    }),
    ...premiums.map(
      ({ name, value }) => `${PREMIUM_KEYWORDS.includes(name) ? name : enquote(name)}=${printQuantity(value, "rate")}`,
    ),
  ]);
}

function printQuantity(quantity: Quantity, unit: Measure["unit"]): string {
  if (unit === "amount" && typeof quantity === "number") return printAmount(quantity);
  const points = pointsOf(quantity);
  // In a range, a figure with no scale beside one that has is refused as a slip.
  const scaled = points.every((point) => point === 0 || withScale(point));
  const each = unit === "rate" ? printPercent : unit === "number" ? String : scaled ? printAmount : printNumber;
  return points.map(each).join("..");
}

export function printAmount(value: number): string {
  return withScale(value) ?? printNumber(value);
}

/** `10m` or `12.5k`, where that is exact, and no longer than the digits. */
function withScale(value: number): string | undefined {
  const size = Math.abs(value);
  if (size < 1e4 || size >= 1e15) return undefined;
  for (const [suffix, unit] of SCALES)
    if (size >= unit && size < unit * 1e4 && size % (unit === 1e3 ? 100 : unit / 100) === 0)
      return `${value / unit}${suffix}`;
  return undefined;
}

/** A fourth decimal keeps 1.125 from looking like thousands. */
function printNumber(value: number): string {
  return String(value).replace(/^-?[1-9]\d{0,2}\.\d{3}(?!\d)/, "$&0");
}

/** Moves the decimal point in the text, since multiplying by 100 could change the last digit. */
function printPercent(value: number): string {
  const shifted = shiftDecimal(value, 2);
  if (shiftDecimal(shifted, -2) === value) return `${shifted}%`;
  const [mantissa, exponent] = value.toExponential().split("e");
  return `${mantissa}e${Number(exponent) + 2}%`;
}

function words(parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}
