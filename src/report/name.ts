/** Describes an untitled analysis in a few words: "1.2M for 250k a year, 8 years". */

import type { Result } from "../analysis/analyse.js";
import type { Discounted } from "../analysis/discount.js";
import { sum } from "../finance/decimal.js";
import { central, isDated, PERIOD_NAMES } from "../request/request.js";
import { type Money, moneyIn, percent, plural } from "../text/numbers.js";
import { capitalize } from "../text/words.js";

export function nameInWords(result: Result): string {
  const money = moneyIn("currency" in result.request ? result.request.currency : undefined);
  switch (result.kind) {
    case "project":
      return capitalize(describeProject(result.appraisal, money));
    case "valuation":
      return describeBusiness(result.valuation, money);
    case "valued-cases":
      return `${describeBusiness(result.valued.cases[0], money)}, in ${plural(result.valued.cases.length, "case")}`;
    case "loan": {
      const lent = sum(result.loan.project.loans.map(({ options }) => central(options.amount ?? 0)));
      return `A loan of ${money.compact(lent)}, ${lifeText(result.loan)}`;
    }
    case "comparison": {
      const { options, areCases } = result.comparison;
      if (areCases) return `${capitalize(describeProject(options[0], money))}, in ${plural(options.length, "case")}`;
      const first = describeProject(options[0], money);
      if (options.length > 2) return `${plural(options.length, "option")}, starting with ${first}`;
      return capitalize(`${first} or ${describeProject(options[1], money)}`);
    }
    case "rate":
      return `A discount rate of ${percent(result.built.rate)}`;
    default:
      return "Figures for a discount rate";
  }
}

function lifeText({ plan }: Discounted): string {
  const months = Math.round(plan.life * 12);
  return months % 12 !== 0 && months < 36 ? plural(months, "month") : plural(Number(plan.life.toFixed(1)), "year");
}

/** The cash flows after today, less any sale or terminal value. */
function laterAmounts({ rows }: Discounted): number[] {
  return rows.flatMap(({ time, amount, parts }) =>
    time > 0 ? amount - (parts.salvage ?? 0) - (parts.terminal ?? 0) : [],
  );
}

function describeProject(discounted: Discounted, money: Money): string {
  const { rows, project } = discounted;
  const today = sum(rows.map(({ time, amount }) => (time === 0 ? amount : 0)));
  const later = laterAmounts(discounted);
  const isLevel =
    later.length > 1 &&
    later[0] !== 0 &&
    !isDated(project) &&
    later.every((each) => Math.abs(each / later[0] - 1) < 1e-3);
  const total = sum(rows.map(({ amount }) => amount)) - today;
  const rest = isLevel ? later[0] : total;
  const what = `${money.compact(Math.abs(rest))} ${isLevel ? `a ${PERIOD_NAMES[project.period]}` : "in all"}`;
  const first = money.compact(Math.abs(today));
  const life = lifeText(discounted);
  if (today === 0) return `${rest < 0 ? "paying " : ""}${what}, ${life}`;
  if (today < 0) return rest > 0 ? `${first} for ${what}, ${life}` : `paying ${first} and ${what}, ${life}`;
  return `${first} received, ${rest < 0 ? "repaying" : "and"} ${what}, ${life}`;
}

function describeBusiness(discounted: Discounted, money: Money): string {
  const [first = 0] = laterAmounts(discounted);
  return `A business making ${money.compact(first)} a ${PERIOD_NAMES[discounted.project.period]} at first, ${lifeText(discounted)}`;
}
