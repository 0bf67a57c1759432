// Generators of models: each is a line, with its NPV worked out here by plain loops.
import fc from "fast-check";

const whole = (min, max) => fc.integer({ min, max });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const signed = (percent) => `${percent < 0 ? "" : "+"}${percent}%`;

/** Each is its text, and its value in a period from 1 on. */
const driver = fc.oneof(
  whole(1, 500).map((value) => ({ text: `${value}`, at: () => value })),
  whole(1, 60).map((value) => ({ text: `${value}%`, at: () => value / 100, percent: true })),
  whole(10, 90).map((value) => ({ text: `${value - 5}..${value + 5}`, at: () => value })),
  fc.tuple(whole(1, 900), whole(-9, 15)).map(([first, growth]) => ({
    text: `${first} ${signed(growth)}`,
    at: (period) => first * (1 + growth / 100) ** (period - 1),
  })),
  fc.array(whole(1, 99), { minLength: 2, maxLength: 3 }).map((values) => ({
    text: `[${values.join(" ")}]`,
    at: (period) => values[Math.min(period, values.length) - 1],
  })),
);
const NAMES = ["units", "Price", "größe_2"];

/** Never negative, so that a cost stays one. `of` takes the drivers and a period. */
const { formula } = fc.letrec((tie) => {
  const pair = (text, of) =>
    fc.tuple(tie("formula"), tie("formula")).map(([left, right]) => ({
      text: text(left.text, right.text),
      of: (drivers, period) => of(left.of(drivers, period), right.of(drivers, period)),
    }));
  const named = (text, of) =>
    whole(0, 2).map((at) => ({ text: text(NAMES[at]), of: (all, period) => of(all[at], period) }));
  return {
    formula: fc.oneof(
      { maxDepth: 3, depthSize: "small" },
      named(
        (name) => name,
        (one, period) => one.at(Math.max(period, 1)),
      ),
      whole(1, 40).map((value) => ({ text: `${value}`, of: () => value })),
      fc.constant({ text: "t", of: (_, period) => period }),
      named(
        (name) => `prev(${name}, 7)`,
        (one, period) => (period > 1 ? one.at(period - 1) : 7),
      ),
      pair(
        (a, b) => `(${a}+${b})`,
        (a, b) => a + b,
      ),
      pair(
        (a, b) => `${a} * ${b}`,
        (a, b) => a * b,
      ),
      pair(
        (a, b) => `(${a}/(1+${b}))`,
        (a, b) => a / (1 + b),
      ),
      pair(
        (a, b) => `max(${a}-(${b}), 0)`,
        (a, b) => Math.max(a - b, 0),
      ),
      pair((a, b) => `min(${a}, ${b})`, Math.min),
      pair(
        (a, b) => `((${a})^0.5+${b})`,
        (a, b) => Math.sqrt(a) + b,
      ),
    ),
  };
});

/** `at` takes the drivers, the period, and how many amounts came before. */
const amount = fc.oneof(
  whole(0, 90_000).map((value) => ({ text: `${value}`, at: () => value })),
  // Round a lone number, brackets would make it negative.
  formula.map(({ text, of }) => ({ text: /^\d+$/.test(text) ? text : `(${text})`, at: of })),
);
const TIMINGS = [
  ["from UNIT 1", (period) => period >= 1],
  ["from today", () => true],
  ["from UNIT 3", (period) => period >= 3],
  ["today", (period) => period === 0],
  ["in UNIT 2", (period) => period === 2],
  ["in UNITs 2-4", (period) => period >= 2 && period <= 4],
  ["at end", (period, life) => period === life],
  ["every 2 UNITs", (period) => period > 0 && period % 2 === 0],
];
const line = fc.record({
  kind: fc.constantFrom("revenue", "cost", "capex", "untaxed"),
  amount,
  timing: whole(0, TIMINGS.length - 1),
  growth: maybe(whole(-8, 12)),
});

export const workedModel = fc
  .record({
    drivers: fc.tuple(driver, driver, driver),
    lines: fc.array(line, { minLength: 1, maxLength: 5 }),
    outlay: whole(1, 500_000),
    life: whole(4, 14),
    monthly: fc.boolean(),
    mid: fc.boolean(),
    rate: whole(0, 30),
    tax: maybe(whole(1, 45)),
    depreciation: fc.constantFrom(undefined, "straight", "straight:3"),
  })
  .map((model) => ({ line: textOf(model), ...worthOf(model) }));

const growthOf = ({ growth, timing }) => (timing <= 2 ? growth : undefined);

function textOf({ drivers, lines, outlay, life, monthly, mid, rate, tax, depreciation }) {
  const unit = monthly ? "month" : "year";
  const statements = lines.map((each, at) => {
    const growth = growthOf(each) === undefined ? "" : signed(each.growth);
    return `${each.kind} item${at}: ${each.amount.text} ${growth} ${TIMINGS[each.timing][0].replace("UNIT", unit)}`;
  });
  const given = NAMES.flatMap((name, at) => (statements.join().includes(name) ? `${name}=${drivers[at].text}` : []));
  const words = [
    monthly && "monthly",
    mid && "mid",
    tax && `tax=${tax}%`,
    tax && depreciation && `depreciation=${depreciation}`,
  ];
  const head = `/npv ${outlay} ${unit}s=${life} @${rate}% ${words.filter(Boolean).join(" ")}`;
  return [head + (given.join().includes("..") ? " trials=40" : ""), ...given, ...statements].join("\n");
}

function worthOf({ drivers, lines, outlay, life, monthly, mid, rate, tax = 0, depreciation }) {
  const perYear = monthly ? 12 : 1;
  const factor = (period, early = mid) =>
    (1 + rate / 100) ** (-(period > 0 && early ? period - 0.5 : period) / perYear);
  const terms = [-outlay];
  const depreciate = (cost, bought) => {
    if (!depreciation) return;
    const periods = depreciation === "straight" ? life - bought : 3 * perYear;
    const used = Math.min(periods, life - bought);
    for (let age = 1; age <= used; age++) terms.push(((cost / periods) * tax * factor(bought + age)) / 100);
    terms.push((cost * (periods > 0 ? 1 - used / periods : 1) * tax * factor(life, false)) / 100);
  };
  depreciate(outlay, 0);
  for (const each of lines) {
    const periods = Array.from({ length: life + 1 }, (_, period) => period).filter((period) =>
      TIMINGS[each.timing][1](period, life),
    );
    for (const [before, period] of periods.entries()) {
      const size = each.amount.at(drivers, period) * (1 + (growthOf(each) ?? 0) / 100) ** before;
      const kept = { revenue: 1 - tax / 100, cost: tax / 100 - 1, capex: -1, untaxed: 1 }[each.kind];
      terms.push(size * kept * factor(period));
      if (each.kind === "capex") depreciate(size, period);
    }
  }
  const [npv, turnover] = [(term) => term, Math.abs].map((of) => terms.reduce((total, term) => total + of(term), 0));
  return { npv, turnover };
}

const EXTRAS = [
  "",
  "",
  "sensitivity",
  "tv=1%",
  "exit=5x",
  "wc=10% cap=8% loan(amount=50% rate=5%)",
  "salvage=9k wc=5k",
  "inflation=2% real-flows",
  'vs "Other" 100 60 x4',
];

/** Mostly valid: a model with another convention, as a valuation, or with a figure to solve for. */
export const modelLine = fc
  .tuple(workedModel, fc.constantFrom(...EXTRAS), whole(0, 9))
  .map(([{ line }, extra, variant]) => {
    const edits = [
      [/^\/npv \d+/, "/dcf"],
      [/^\/npv \d+/, "/npv ?"],
      [/^\/npv \d+/, "/npv EUR"],
      [/=\d+(?=\n)/, "=?"],
      [/s=\d+/, "s=?"],
      [/item0/, '"<!here> & *more*"'],
    ];
    return `${edits[variant] ? line.replace(...edits[variant]) : line}\n${extra}`.trim();
  });
