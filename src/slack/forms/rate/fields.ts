/** The fields that give a discount rate, by method. */
import { COMMON_PREMIUMS, USUAL } from "../../../finance/rules-of-thumb.js";
import type { Market } from "../../../request/market.js";
import type { Command } from "../../../request/request.js";
import type { SavedRate } from "../../../store/rates.js";
import { usually, usualText } from "../../../text/numbers.js";
import { capitalize } from "../../../text/words.js";
import { savedValue } from "../../cards/rates.js";
import { SLACK } from "../../kit/limits.js";
import { type Field, field, MODEL, needed, PERIOD, PREMIUM, PUBLISHED, type Values } from "../field.js";
import { hasMembers } from "../groups.js";
import { LOANS } from "../loans.js";
import { menuFields, withMenu } from "./published.js";

export const PREMIUM_LISTS = {
  companyPremiums: Object.keys(COMMON_PREMIUMS).slice(0, 9),
  marketPremiums: Object.keys(COMMON_PREMIUMS).slice(9),
};

/** The key of the checklist that offers a premium. */
export function premiumChecklist(premium: string): string | undefined {
  return Object.entries(PREMIUM_LISTS).find(([, names]) => names.includes(premium))?.[0];
}

/** The field whose choice makes this one appear. */
export function revealingField(key: string): string | undefined {
  if (key === "rate" || key.startsWith(MODEL) || key.startsWith(PUBLISHED)) return "method";
  return key.startsWith(PREMIUM) ? premiumChecklist(key.slice(PREMIUM.length)) : undefined;
}

const USUAL_TOTALS = `all risk premiums total ${usualText(USUAL.totalPremium)}, or ${usualText(USUAL.earlyStageTotalPremium)} at an early stage`;

const input = (name: string, label: string, example: string, hint?: string): Field =>
  field(MODEL + name, label, example, hint);
const rare = (each: Field): Field => ({ ...each, section: "rate" });
/**
 * Says what can take the field's place. Slack then requires it only if it is also `needed` and no alternative is in
 * sight.
 */
const unless = (neededUnless: string, each: Field): Field => ({ ...each, neededUnless });

const RISK_FREE = input("rf", "Risk-free rate", "4.5%", `A long government bond's yield. ${usually(USUAL.riskFree)}`);
const BETA = input("beta", "Beta", "1.1", `How much it moves with the market. ${usually(USUAL.beta, "")}`);
const OVER_RISK_FREE = `What shares earn over the risk-free rate. ${usually(USUAL.equityPremium)}`;
const EQUITY_PREMIUM = input("erp", "Equity risk premium", "5%", OVER_RISK_FREE);
const SPECIFIC = input("specific", "Company-specific premium", "1.5%", usually(USUAL.specific));
const OTHER_INPUTS = field(
  `${MODEL}other`,
  "Other inputs",
  'size=2% "new product"=4%',
  "As in a line: further premiums, market= in place of the equity risk premium, or unlevered= or peer(beta=1.4 d/e=0.6) in place of beta.",
  { section: "rate" },
);
const weight = (each: Field): Field => needed(unless("you give debt ÷ equity", each));

const METHOD_FIELDS: Readonly<Record<string, Field[]>> = {
  capm: [
    needed(RISK_FREE),
    needed(unless("you give peers in Other inputs", BETA)),
    needed(unless("you give the market's return in Other inputs", EQUITY_PREMIUM)),
    SPECIFIC,
  ],
  buildup: [needed(RISK_FREE), unless("you give other premiums in its place", EQUITY_PREMIUM), SPECIFIC],
  wacc: [
    weight(input("equity", "Equity", "60%", "Its share of the capital, or its market value.")),
    weight(input("debt", "Debt", "40%", "Given the same way as equity.")),
    rare(input("d/e", "Debt ÷ equity", "0.5", "In place of Equity and Debt.")),
    unless("you give the CAPM inputs below", input("re", "Cost of equity", "10%")),
    ...[RISK_FREE, BETA, EQUITY_PREMIUM].map((each) => unless("you give the cost of equity", each)),
    needed(unless("debt is 0", input("rd", "Cost of debt", "6%", "Before tax. Or bond(price=97 coupon=6% years=15)."))),
    input("tax", "Tax rate on the capital", "25%", "Interest saves tax, which lowers the cost of debt."),
    rare(input("preferred", "Preferred stock", "10%", "Given the same way as equity.")),
    rare(input("rp", "Cost of preferred stock", "8%", "Its dividend ÷ its price. It saves no tax.")),
    rare(SPECIFIC),
  ],
  implied: [
    needed(input("pv", "Present value", "800", "What it is worth now.")),
    needed(input("fv", "Future value", "1,000", "What it will be worth.")),
    needed(input("years", "Years between them", "2")),
  ],
  bond: [
    needed(input("price", "Bond price", "97", "Per 100 of face value.")),
    needed(input("coupon", "Coupon", "6%", "A year, of the face value.")),
    needed(input("years", "Years to maturity", "15")),
    { ...PERIOD, label: "A coupon comes each" },
    input("tax", "Tax rate", "25%", "For the cost of debt after tax."),
  ],
  dividend: [
    unless("you give the last one", input("next", "Next dividend", "2", "A share, over the coming year.")),
    input("last", "Or the dividend just paid", "1.9"),
    needed(input("price", "Share price", "40")),
    needed(input("growth", "Dividend growth", "5%", "A year, for ever.")),
  ],
};

/** These methods add premiums to a risk-free rate, and may name published figures. */
export function takesPremiums(method: string): boolean {
  return ["capm", "buildup", "wacc"].includes(method);
}

const METHOD_LABELS = {
  typed: "Type a rate",
  capm: "CAPM",
  wacc: "WACC",
  buildup: "Build-up",
  implied: "Implied by two values",
  dividend: "Dividend growth",
  bond: "A bond's yield",
};

export function rateMethod(command: Command, values: Values): string {
  return values.method || (command === "rate" ? "capm" : "typed");
}

export interface RateContext {
  rates?: readonly SavedRate[];
  /** The form gives a project to compare with another. */
  isRival?: boolean;
  market?: Market;
}

function typedRateField(command: Command, values: Values, { rates, isRival }: RateContext): Field {
  if (command === "rate") return needed(field("rate", "Rate", "8.5%", "A year, or 1%/month, or 12% apr monthly."));
  const rate = field("rate", "Discount rate", "8.5%", "The yearly return that you need. Or as in 1%/month or 12% apr.");
  const usual = rates?.find(({ isDefault }) => isDefault);
  const fallback = isRival ? "the first option's rate" : usual && `the default, ${usual.name} (${savedValue(usual)})`;
  if (fallback) return { ...rate, hint: `${rate.hint} Left empty, it is ${fallback}.` };
  if (command === "irr") return { ...rate, hint: `${rate.hint} An IRR needs none.` };
  if (hasMembers(LOANS, values)) return unless("this is a loan on its own", rate);
  return values.rivals || values.other ? unless("it is given further down", rate) : needed(rate);
}

/** The fields of the rate. A method of `@name` is a saved rate, which needs none. */
export function rateFields(command: Command, values: Values, context: RateContext = {}): Field[] {
  const { rates = [], market } = context;
  const method = rateMethod(command, values);
  const methods = Object.entries(METHOD_LABELS).filter(
    ([name]) => name === "typed" || takesPremiums(name) || command === "rate" || method === name,
  );
  const label = command === "rate" ? "Method" : "Discount rate from";
  const saved = command === "rate" ? [] : rates.slice(0, SLACK.options - 10);
  const choices = [
    ...methods,
    ...saved.map((rate) => [`@${rate.name}`, `Saved: ${rate.name}, ${savedValue(rate)}`] as const),
  ];
  const picker: Field = { key: "method", label, choices, required: true, reshapes: true };
  if (method === "typed") return [picker, typedRateField(command, values, context)];
  const inputs = METHOD_FIELDS[method] ?? [];
  if (!takesPremiums(method))
    return [picker, ...inputs, ...(values[OTHER_INPUTS.key] && inputs.length > 0 ? [OTHER_INPUTS] : [])];

  return [
    picker,
    ...inputs.flatMap((each) => withMenu(each, values, market)),
    ...menuFields("country", values, market, method === "wacc" ? "rate" : undefined),
    ...premiumFields(command, method, values),
    OTHER_INPUTS,
  ];
}

/** Each checklist of premiums, followed by a field for each premium that is ticked in it. */
function premiumFields(command: Command, method: string, values: Values): Field[] {
  return Object.entries(PREMIUM_LISTS).flatMap(([key, names], index): Field[] => {
    const section = command !== "rate" || method === "wacc" || index > 0 ? "rate" : undefined;
    const label = index === 0 ? "Premiums for this company" : "Premiums for its market";
    const hint = `Tick one to give it a figure.${index === 0 ? ` As a rule of thumb, ${USUAL_TOTALS}.` : ""}`;
    const choices = names.map((name) => [name, `${capitalize(name)} (${usualText(COMMON_PREMIUMS[name])})`] as const);
    const figures = names
      .filter((name) => values[key]?.split("|").includes(name))
      .map((name) => field(PREMIUM + name, `Premium: ${name}`, "2%", usually(COMMON_PREMIUMS[name]), { section }));
    return [{ key, label, hint, control: "checklist", choices, section, reshapes: true }, ...figures.map(needed)];
  });
}
