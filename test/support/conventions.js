// A generator of models that mix every convention, each as a line and as plain loops that share nothing with the source.
import fc from "fast-check";

const whole = (min, max) => fc.integer({ min, max });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const METHODS = ["straight", "straight:3", "straight:7", "declining:30%", "immediate", "macrs3"];
const MACRS_3 = [0.3333, 0.4445, 0.1481, 0.0741];
/** At a rate five points above all growth, what comes later than this is worth under 1e-11 of the whole. */
const FOR_EVER = 650;

/** Percentages are whole numbers. Every line that lasts grows by `growth`, so under `tv=` the model is steady from year 1. */
export const mixedModel = fc
  .record({
    valuation: fc.boolean(),
    years: whole(2, 6),
    rate: whole(12, 18),
    growth: whole(0, 3),
    revenue: whole(200, 900),
    cost: whole(50, 400),
    rent: maybe(whole(10, 90)),
    launch: maybe(whole(100, 2500)),
    grant: maybe(whole(10, 200)),
    plant: whole(100, 1500),
    upkeep: maybe(whole(10, 120)),
    land: maybe(whole(50, 500)),
    roofMethod: maybe(fc.constantFrom(...METHODS)),
    tax: maybe(whole(10, 40)),
    method: maybe(fc.constantFrom(...METHODS)),
    carry: fc.boolean(),
    lag: whole(0, 2),
    share: maybe(whole(5, 25)),
    inflation: maybe(whole(1, 3)),
    mid: fc.boolean(),
    stub: maybe(fc.constantFrom(0.25, 0.6)),
    ending: fc.constantFrom("none", "tv", "tv", "sale", "cap", "exit", "ebitda", "last"),
  })
  .map((model) => (model.tax ? model : { ...model, method: undefined, roofMethod: undefined, carry: false, lag: 0 }));

export function lineOf(model) {
  const { valuation, years, rate, growth, tax, method, roofMethod, lag, share, inflation, stub, ending } = model;
  const grows = `+${growth}%`;
  const endings = { none: "", tv: `tv=${growth}%`, sale: "sale=700", cap: "cap=8%", exit: "exit=6x" };
  return [
    `/${valuation ? "dcf" : "npv"} years=${years} @${rate}%`,
    endings[ending] ?? `exit=6x ebitda=${ending === "last" ? "last" : 300}`,
    tax && `tax=${tax}%`,
    method && `depreciation=${method}`,
    model.carry && "losses=carry",
    lag > 0 && `tax-lag=${lag}`,
    share && `wc=${share}%`,
    inflation && `inflation=${inflation}% real-flows`,
    model.mid && "mid",
    stub && `stub=${stub}`,
    `revenue: ${model.revenue} ${grows} cost: ${model.cost} ${grows} capex plant: ${model.plant}`,
    model.rent && `cost rent: ${model.rent} ${grows} in advance`,
    model.launch && `cost launch: ${model.launch} in year 1`,
    model.grant && `untaxed grant: ${model.grant} until year 2`,
    model.upkeep && `capex upkeep: ${model.upkeep} ${grows} from year 1`,
    model.land && `capex land: ${model.land} ${tax ? "written-off=never" : ""}`,
    roofMethod && `capex roof: 90 in year 1 written-off=${roofMethod}`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function valueByLoops(model) {
  const { valuation, years, mid, ending, lag, stub = 1 } = model;
  const [rate, growth, tax, share, inflation] = ["rate", "growth", "tax", "share", "inflation"].map(
    (key) => (model[key] ?? 0) / 100,
  );
  const goesOn = ending === "tv";
  const last = goesOn ? FOR_EVER : years;
  const endOf = (year) => (year === 0 ? 0 : stub + year - 1);
  const lengthOf = (year) => (year === 0 ? 1 : endOf(year) - endOf(year - 1));
  const flowTime = (year) => (mid && year > 0 ? endOf(year) - lengthOf(year) / 2 : endOf(year));
  const priceAt = (time) => (1 + inflation) ** time;
  /** A whole year of a line that lasts, in the money of `time`. */
  const yearOf = (first = 0, year, time = flowTime(year)) => first * (1 + growth) ** (year - 1) * priceAt(time);
  const rentOf = (year) => yearOf(model.rent, year, endOf(year - 1));
  const profitOf = (year) => yearOf(model.revenue - model.cost, year) - rentOf(year);

  let value = 0;
  const pay = (amount, time) => {
    value += amount / (1 + rate) ** time;
  };
  const running = Array(last + 1).fill(0);
  let closing = 0;
  let withoutAllowance = 0;
  const buy = (cost, year, method) => {
    pay(-cost, flowTime(year));
    if (!method) withoutAllowance += cost;
    else if (method === "immediate") running[year] -= cost;
    else {
      let left = cost;
      const span = Number(method.split(":")[1] ?? (goesOn ? years : endOf(years) - endOf(year)));
      const takenBy = (age) =>
        method === "macrs3"
          ? MACRS_3.reduce((all, part, at) => all + part * Math.max(0, Math.min(1, age - at)), 0)
          : Math.min(1, age / span);
      for (let later = year + 1; later <= Math.min(last, year + 120); later++) {
        const charge = method.startsWith("declining")
          ? left * 0.3 * lengthOf(later)
          : cost * (takenBy(endOf(later) - endOf(year)) - takenBy(endOf(later - 1) - endOf(year)));
        running[later] -= charge;
        left -= charge;
      }
      if (!goesOn) closing -= left;
    }
  };

  buy(model.plant, 0, model.method);
  buy(model.land ?? 0, 0, undefined);
  if (model.roofMethod) buy(90 * stub * priceAt(flowTime(1)), 1, model.roofMethod);
  const heldFor = (year) => share * yearOf(model.revenue, year);
  if (!valuation) pay(-heldFor(1), 0);
  for (let year = 1; year <= last; year++) {
    const [part, price] = [lengthOf(year), priceAt(flowTime(year))];
    const launch = year === 1 ? (model.launch ?? 0) * price : 0;
    const grant = year <= 2 ? (model.grant ?? 0) * price : 0;
    running[year] += part * (profitOf(year) - launch);
    pay(part * (profitOf(year) + rentOf(year) - launch + grant), flowTime(year));
    pay(-part * rentOf(year), endOf(year - 1));
    buy(part * yearOf(model.upkeep, year), year, model.method);
    if (year < last) pay(heldFor(year) - heldFor(year + 1), endOf(year));
    else if (!valuation && !goesOn) pay(heldFor(year), endOf(year));
  }

  const price = { sale: 700 * priceAt(endOf(years)), cap: profitOf(years + 1) / 0.08 }[ending] ?? 0;
  closing += price - Math.max(Math.min(price, withoutAllowance), 0);
  const profit = profitOf(years);
  const lastFlow = profit - tax * (model.carry ? Math.max(profit, 0) : profit) - yearOf(model.upkeep, years);
  const multiplied = { exit: lastFlow, ebitda: 300 * priceAt(endOf(years)), last: profit }[ending] ?? 0;
  pay(price + 6 * multiplied, endOf(years));

  let losses = 0;
  for (let year = 0; year <= last; year++) {
    const withClosing = running[year] + (year === years ? closing : 0);
    const [ordinary, all] = [running[year], withClosing].map((each) =>
      model.carry ? Math.max(each - losses, 0) : each,
    );
    losses = Math.max(losses - withClosing, 0);
    pay(-tax * ordinary, year === 0 ? endOf(lag) : flowTime(year + lag));
    pay(-tax * (all - ordinary), endOf(year + lag));
  }
  return value;
}
