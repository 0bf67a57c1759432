import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Meter, OutOfWork } from "../../src/finance/roots/meter.js";
import { zeroRates } from "../../src/finance/roots/zero-rates.js";
import { irrs, npv, xirrs, xnpv } from "../../src/index.js";
import { expectClose, runs } from "../support/answers.js";
// Flows from public bug reports, and constructed ones. Their roots come from exact isolation, or 100 digits for dates.
import cases from "./irr-cases.json";

const multiply = (left, right) => {
  const product = Array(left.length + right.length - 1).fill(0);
  for (const [i, a] of left.entries()) for (const [j, b] of right.entries()) product[i + j] += a * b;
  return product;
};
const power = (factor, times) => Array(times).fill(factor).reduce(multiply, [1]);
const onDays = (flows, gap) =>
  flows.map((amount, index) => ({ amount, date: new Date(Date.UTC(2020, 0, 1 + index * gap)) }));

test.each(cases)("$id", ({ flows, dates, irrs: expected, npvAt10 }) => {
  const dated = dates && flows.map((amount, index) => ({ amount, date: dates[index] }));
  expectClose(dated ? xirrs(dated) : irrs(flows), expected);
  expectClose(dated ? xnpv(0.1, dated) : npv(0.1, flows), npvAt10);
});

describe("hard roots", () => {
  test("a root of multiplicity 50 is listed once", () => expect(irrs(power([1, -1], 50))).toEqual([0]));
  test("two repeated roots a point apart", () =>
    expectClose(irrs(multiply(power([10, -11], 3), power([100, -111], 4))), [0.1, 0.11]));
  test("a near miss has no root, and a near hit has two", () => {
    // −10000(1 − 1.15x)² ∓ 1e-10·x², whose roots are 15% ± 1e-7.
    expect(irrs([-10000, 23000, -13225.0000000001])).toEqual([]);
    expectClose(irrs([-10000, 23000, -13224.9999999999]), [0.1499999, 0.1500001], 1e-12);
  });
  test("amounts count as the decimals typed", () => {
    expectClose(irrs([-1, 2.2, -1.21]), [0.1]);
    expect(irrs([-0.3, 0.1, 0.2])).toEqual([0]);
    expect(
      xirrs(
        [0.1, 0.2, -0.3].map((amount) => ({ amount, date: "2026-01-01" })).concat({ amount: 5, date: "2027-01-01" }),
      ),
    ).toEqual([]);
  });
  test("a double root among 20,000 flows", () => {
    const positive = Array.from({ length: 19_998 }, (_, index) => 1 + ((index * 7919) % 97));
    expectClose(irrs(multiply(power([1000, -1001], 2), positive)), [0.001]);
  });
  test("alternating flows have a root only where they are even in number", () => {
    const alternating = (length) => Array.from({ length }, (_, index) => (index % 2 ? -1 : 1));
    expect([irrs(alternating(2000)), irrs(alternating(2001))]).toEqual([[0], []]);
  });
  test("a rate that no double holds stays finite and above −100%", () => {
    expect(xirrs(onDays([-1, 1000], 1))).toEqual([Number.MAX_VALUE]);
    expect(xirrs(onDays([-1000, 1], 1))).toEqual([-1 + 2 ** -53]);
  });
  test("flows that are all zero, or all one way, have none", () =>
    expect([irrs([0, 0]), irrs([1, 2, 3]), irrs([0, -5])]).toEqual([[], [], []]));
});

describe("long series that cancel to a high order", () => {
  // Repeating a pattern multiplies it by 1 + xⁿ + x²ⁿ + …, which has no positive root.
  const repeated = (pattern, times) => Array(times).fill(pattern).flat();
  const metered = (amounts) => zeroRates({ ticks: amounts.map((_, tick) => tick), amounts }, 1, new Meter(30_000_000));

  test.each([
    [[-1, 4, -6, 4, -1], 4000, [0]],
    [power([1, -1], 16), 500, [0]],
    [multiply(power([1, -1], 4), [1000, -1001]), 1500, [0, 0.001]],
    [power([10, -11], 3), 400, [0.1]],
    [multiply(power([1, -1], 4), multiply([10, -9], [1, -3])), 1000, [-0.1, 0, 2]],
  ])("%j, %i times, takes little work", (pattern, times, roots) =>
    expectClose(metered(repeated(pattern, times)), roots),
  );

  test("a near miss has no root, and a nudge the other way has two", () => {
    const flows = repeated([-1, 4, -6, 4, -1], 1000);
    const nudged = (by) => metered(flows.with(2502, -6 + by));
    expect(nudged(-1e-9)).toEqual([]);
    // There f(x) = 1e-9·x²⁵⁰² − (1 − x)⁴·(1 − x⁵⁰⁰⁰) ÷ (1 − x⁵).
    const sides = nudged(1e-9).map((rate) => 1 / (1 + rate));
    expect(sides).toHaveLength(2);
    for (const x of sides) expectClose(((1 - x) ** 4 * (1 - x ** 5000)) / (1 - x ** 5), 1e-9 * x ** 2502, 1e-5);
  });

  test("a search that runs out of work gives no roots at all", () =>
    expect(() => zeroRates({ ticks: [0, 1, 2], amounts: [-350, 950, -620] }, 1, new Meter(300))).toThrow(OutOfWork));
});

describe("properties", () => {
  const flows = fc.array(fc.integer({ min: -1e6, max: 1e6 }), { minLength: 2, maxLength: 40 });
  // Each factor 20 − k·x plants the root r = k/20 − 1, and positive coefficients add no other.
  const planted = fc.tuple(
    fc.array(fc.integer({ min: 1, max: 70 }), { minLength: 1, maxLength: 6 }),
    fc.array(fc.integer({ min: 0, max: 9 }), { maxLength: 30 }),
  );
  const build = ([roots, filler]) => ({
    flows: roots.map((k) => [20, -k]).reduce(multiply, [...filler, 1]),
    growths: [...new Set(roots)].sort((a, b) => a - b).map((k) => k / 20),
  });

  test("planted roots are recovered", () =>
    fc.assert(
      fc.property(planted.map(build), ({ flows, growths }) =>
        expectClose(
          irrs(flows).map((rate) => rate + 1),
          growths,
        ),
      ),
      runs(400),
    ));

  test("planted roots are recovered from dated flows", () =>
    fc.assert(
      fc.property(planted.map(build), fc.integer({ min: 150, max: 900 }), ({ flows, growths }, gap) =>
        expectClose(
          xirrs(onDays(flows, gap).reverse()).map((rate) => rate + 1),
          growths.map((growth) => growth ** (365 / gap)),
        ),
      ),
      runs(200),
    ));

  test("there are as many roots as Sturm's theorem counts", () =>
    fc.assert(
      fc.property(fc.array(fc.integer({ min: -6, max: 6 }), { minLength: 2, maxLength: 12 }), (small) => {
        expect(irrs(small)).toHaveLength(sturmCount(small));
      }),
      runs(1500),
    ));

  test("scale does not move a root", () =>
    fc.assert(
      fc.property(flows, fc.constantFrom(-1, 7, 1000, -3e6), (given, scale) =>
        expectClose(irrs(given.map((flow) => flow * scale)), irrs(given)),
      ),
      runs(300),
    ));

  test("NPV is linear", () =>
    fc.assert(
      fc.property(
        flows,
        flows,
        fc.integer({ min: -9, max: 9 }),
        fc.double({ min: 0, max: 2, noNaN: true }),
        (first, second, times, rate) => {
          const combined = Array.from({ length: 40 }, (_, index) => times * (first[index] ?? 0) + (second[index] ?? 0));
          expect(npv(rate, combined)).toBeCloseTo(times * npv(rate, first) + npv(rate, second), 4);
        },
      ),
      runs(300),
    ));
});

/** The number of distinct positive roots, in exact integers. */
function sturmCount(coefficients) {
  const trim = (polynomial) => polynomial.slice(0, polynomial.findLastIndex((each) => each !== 0n) + 1);
  const first = trim(coefficients.slice(Math.max(coefficients.findIndex(Boolean), 0)).map(BigInt));
  const chain = [first, trim(first.slice(1).map((each, index) => each * BigInt(index + 1)))];
  while (chain.at(-1).length > 0) {
    const divisor = chain.at(-1);
    let rest = chain.at(-2);
    while (rest.length >= divisor.length) {
      const [lead, top, shift] = [divisor.at(-1), rest.at(-1), rest.length - divisor.length];
      rest = trim(
        rest.map((each, index) => (each * lead - top * (divisor[index - shift] ?? 0n)) * (lead < 0n ? -1n : 1n)),
      );
    }
    chain.push(rest.map((each) => -each));
  }
  const changes = (values) =>
    values.filter(Boolean).filter((value, index, all) => index > 0 && value > 0n !== all[index - 1] > 0n).length;
  return changes(chain.map((each) => each[0])) - changes(chain.map((each) => each.at(-1)));
}

describe("the library refuses", () => {
  test.each([
    [() => npv(-1, [1, 2]), /rate/],
    [() => npv(0.1, []), /at least one/],
    [() => npv(0.1, [1, Number.NaN]), /Flow 1/],
    [() => npv(0.1, [1, "2"]), /Flow 1/],
    [() => npv(-0.999, Array(500).fill(1)), /too large/],
    [() => irrs([-1, null]), /Flow 1/],
    [() => xirrs([{ date: "2026-02-30", amount: 1 }]), /2026-02-30/],
    [() => xnpv(0.1, [{ date: new Date(Number.NaN), amount: 1 }]), /Flow 0/],
  ])("%s", (call, message) => expect(call).toThrow(message));
});
