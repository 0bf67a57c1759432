import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { nativeBlock } from "../../src/slack/charts/native.js";
import { chartUrl } from "../../src/slack/charts/quickchart.js";
import { annuity, discounted, runs } from "../support/answers.js";
import {
  axisOf,
  barsOf,
  chartsOf,
  configOf,
  heightAt,
  images,
  legendOf,
  natives,
  numberOf,
  rowsOf,
  SETTINGS,
  titleOf,
} from "./drawn.js";

// A project is its words and its NPV by the textbook, which is undefined where there is none.

function periodic({ outlay, stretches, perYear = 1, mid = false, growth }) {
  const flows = stretches.flatMap(([amount, count]) => Array(count).fill(amount));
  const words = [-outlay, ...stretches.map(([amount, count]) => (count > 1 ? `${amount} x${count}` : amount))];
  words.push({ 1: "yearly", 4: "quarterly", 12: "monthly" }[perYear], mid ? "mid" : "");
  if (growth !== undefined) words.push(`tv=${growth}%`);
  const npv = (annual) => {
    if (annual <= (growth ?? -100) / 100 + 1e-12) return undefined;
    const [rate, rise] = [annual, (growth ?? 0) / 100].map((each) => (1 + each) ** (1 / perYear) - 1);
    const terminal = growth === undefined ? 0 : (flows.at(-1) * (1 + rise)) / (rate - rise);
    const later = flows.reduceRight((worth, flow) => (worth + flow) / (1 + rate), terminal);
    return later * (mid ? Math.sqrt(1 + rate) : 1) - outlay;
  };
  return { words: words.join(" "), npv, flows: perYear === 1 && growth === undefined && [-outlay, ...flows] };
}

function dated(outlay, later) {
  const flows = [[0, -outlay], ...later];
  const date = (day) => new Date(Date.UTC(2026, 0, 1 + day)).toISOString().slice(0, 10);
  return {
    words: flows.map(([day, amount]) => `${date(day)}:${amount}`).join(" "),
    npv: (rate) =>
      rate > -1 ? flows.reduce((total, [day, amount]) => total + amount / (1 + rate) ** (day / 365), 0) : undefined,
  };
}

/** Its IRRs are those percentages: the flows are the coefficients of −∏(100 − (100 + irr)·v). */
function withIrrs(irrs) {
  const [first, ...later] = irrs.reduce(
    (terms, irr) => terms.concat(0).map((term, power) => 100 * term - (100 + irr) * (terms[power - 1] ?? 0)),
    [-1],
  );
  return periodic({ outlay: -first, stretches: later.map((amount) => [amount, 1]) });
}

const whole = (min, max) => fc.integer({ min, max });
const projects = (mid) =>
  fc.constantFrom(1, 1e3, 1e3, 1e4, 1e7).chain((size) => {
    const outlay = whole(100, 1000).map((amount) => amount * size);
    const amount = fc.oneof({ weight: 4, arbitrary: whole(1, 400) }, whole(-400, -1)).map((each) => each * size);
    const count = fc.oneof(whole(1, 3), whole(2, 12), whole(20, 100));
    const plain = fc
      .record({
        outlay,
        stretches: fc.array(fc.tuple(amount, count), { minLength: 1, maxLength: 3 }),
        perYear: fc.constantFrom(1, 1, 1, 4, 12),
        mid: fc.constant(mid),
        growth: fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, whole(-2, 4)),
      })
      .map(periodic);
    if (mid) return plain;
    return fc.oneof(
      { weight: 5, arbitrary: plain },
      fc
        .tuple(outlay, fc.array(fc.tuple(whole(1, 9000), amount), { minLength: 1, maxLength: 6 }))
        .map((parts) => dated(...parts)),
      fc.uniqueArray(whole(-60, 120), { minLength: 2, maxLength: 4 }).map(withIrrs),
    );
  });
const percents = fc
  .oneof({ weight: 5, arbitrary: whole(10, 250) }, whole(-300, 10), whole(250, 2000))
  .map((tenths) => tenths / 10);
const groups = (least, most) =>
  fc.nat(4).chain((draw) => fc.array(projects(draw === 0), { minLength: least, maxLength: most }));
const lineOf = (group, rate) => `/npv ${group.map(({ words }) => words).join(" vs ")} @${rate}%`;
const hasValue = (group, percent) => group.every(({ npv }) => Math.abs(npv(percent / 100)) < 1e60);
const spread = (from, to, count) =>
  Array.from({ length: count + 1 }, (_, index) => Math.min(from + ((to - from) * index) / count, to));

/** A figure in a label, which has three digits or is in full. */
function expectFigure(text, value) {
  expect(Math.abs(numberOf(text) - value), `${text} for ${value}`).toBeLessThanOrEqual(
    Math.abs(value) * 0.0051 + 0.0051,
  );
}

/** The curve is within 2% of the height wherever it or the truth is on the plot. */
function expectTrue(points, valueAt, x, y) {
  const onPlot = (value) => Math.max(y.min, Math.min(value, y.max));
  const between = points.slice(1).flatMap(([right], index) => spread(points[index][0], right, 4));
  let worst = 0;
  for (const rate of [...spread(x.min, x.max, 200), ...between]) {
    const [truth, drawn] = [valueAt(rate), heightAt(points, rate)];
    if (!Number.isFinite(truth)) continue;
    // Where nothing is drawn, the truth must be off the plot.
    const stray =
      drawn === undefined ? Math.min(truth - y.min, y.max - truth) : Math.abs(onPlot(drawn) - onPlot(truth));
    worst = Math.max(worst, stray / y.span);
  }
  expect(worst).toBeLessThanOrEqual(0.02);
}

function expectBars(config, expected) {
  const { span } = axisOf(config, "x");
  for (const [row, label] of rowsOf(config).entries()) {
    const [, name, figure] = /^(.*?): (\S+)/.exec(label);
    expectFigure(figure, expected(name));
    expect(Math.abs(barsOf(config)[row] - expected(name))).toBeLessThanOrEqual(span * 0.002);
  }
}

/** Checks the image and Slack's own chart, and says of which type each was. */
function check(group, percent) {
  const rate = percent / 100;
  const [chart] = chartsOf(lineOf(group, percent));
  const url = chartUrl(chart, SETTINGS);
  const config = configOf(url);
  expect(url.length).toBeLessThan(3000);
  expect(config.data.datasets.flatMap(({ data }) => data).length).toBeLessThanOrEqual(250);
  const sign = JSON.stringify(config).includes("Cost today") ? -1 : 1;
  const curveOf = (name) => (at) => sign * group[group.length > 1 ? name.charCodeAt(0) - 65 : 0].npv(at);
  const barOf = (name) => curveOf(name)(group.length > 1 ? rate : numberOf(name));
  const best = Math.max(...group.map(({ npv }) => npv(rate)));
  const expectWinner = (name) =>
    group.length === 1 || expect(best - sign * curveOf(name)(rate)).toBeLessThanOrEqual(Math.abs(best) * 1e-9 + 0.005);

  if (config.type === "bar") {
    expectBars(config, barOf);
    expectWinner(rowsOf(config)[0]);
  } else {
    const [x, y] = [axisOf(config, "x"), axisOf(config, "y")];
    for (const { ticks, min, span } of [x, y])
      for (const [index, tick] of ticks.entries())
        expect((tick - min) / span).toBeCloseTo(index / (ticks.length - 1), 6);
    const sets = config.data.datasets.map((set) => ({
      ...set,
      data: set.data.map(([at, value]) => [x.read(at), y.read(value)]),
    }));
    const curves = sets.slice(0, group.length);
    const near = (value, expected) => Math.abs(value - expected) <= y.span * 0.005;
    const expectInside = ([at, value]) => {
      expect(at >= x.min - 1e-9 && at <= x.max + 1e-9, "a mark is on the axis").toBe(true);
      expect(Math.min(value - y.min, y.max - value) / y.span, "a mark is clear of the edge").toBeGreaterThan(0.02);
    };
    for (const { label, data, pointRadius } of curves) {
      const valueAt = curveOf(label);
      expectTrue(data, valueAt, x, y);
      const dot = data[pointRadius.findIndex((radius) => radius > 0)];
      expect(dot[0]).toBeCloseTo(rate, 9);
      expect(near(dot[1], valueAt(rate)), `${label} is marked at its value`).toBe(true);
      expectInside(dot);
      expectFigure(label.split(" ")[1], valueAt(rate));
    }
    expectWinner(titleOf(config));
    const marks = sets.filter(({ showLine }) => showLine === false).flatMap(({ data }) => data);
    for (const [at, value] of marks) {
      expectInside([at, value]);
      const meeting = curves.filter(
        ({ label, data }) => near(heightAt(data, at), value) && near(curveOf(label)(at), value),
      );
      expect(meeting.length, `curves through the mark at ${at}`).toBeGreaterThanOrEqual(Math.min(group.length, 2));
    }
    if (group.length === 1) {
      const rates = spread(x.min, x.max, 200);
      for (const [index, right] of rates.slice(1).entries()) {
        if (!(group[0].npv(rates[index]) * group[0].npv(right) < 0)) continue;
        expect(
          marks.some(([at, value]) => value === 0 && Math.abs(at - right) < x.span / 150),
          `an IRR near ${right} is marked`,
        ).toBe(true);
      }
    }
  }

  const { type, series, axis_config } = nativeBlock(chart).chart;
  expect(axis_config.categories.length).toBeLessThanOrEqual(20);
  if (type === "bar") {
    for (const { label, value } of series[0].data)
      expect(Math.abs(value - barOf(label.split(":")[0]))).toBeLessThanOrEqual(Math.abs(value) * 1e-5 + 0.005);
  } else {
    const rates = axis_config.categories.map(numberOf);
    const even = spread(rates[0], rates.at(-1), rates.length - 1);
    for (const [index, at] of rates.entries()) expect(at).toBeCloseTo(even[index], 9);
    const values = series.flatMap(({ data }) => data.map(({ value }) => value));
    const [min, max] = [Math.min(...values), Math.max(...values)];
    for (const { name, data } of series) {
      const points = data.map(({ value }, index) => [rates[index], value]);
      const stray = even
        .slice(1)
        .flatMap((right, index) => spread(rates[index], right - 1e-12, 6))
        .map((at) => Math.abs(heightAt(points, at) - curveOf(name)(at)));
      expect(Math.max(...stray)).toBeLessThanOrEqual((max - min) * 0.02);
    }
    const here = rates.findIndex((at) => Math.abs(at - rate) < 1e-9);
    expect(here, "the rate is a category").toBeGreaterThanOrEqual(0);
    expectWinner(series.toSorted((first, second) => sign * (second.data[here].value - first.data[here].value))[0].name);
  }
  return { image: config.type, native: type };
}

describe("every curve is true, as it is sent", { timeout: 3_600_000 }, () => {
  test.each([
    ["one project", 1, 1],
    ["two or three rivals", 2, 3],
  ])("for %s", (_, least, most) => {
    const drawn = [];
    fc.assert(
      fc.property(groups(least, most), percents, (group, percent) => {
        fc.pre(hasValue(group, percent));
        drawn.push(check(group, percent));
      }),
      runs(200),
    );
    // Bars are always true, so the property would hold of a bot that drew no curve.
    const share = (medium) => drawn.filter((types) => types[medium] === "line").length / drawn.length;
    expect(share("image")).toBeGreaterThan(0.9);
    expect(share("native")).toBeGreaterThan(0.3);
  });

  test("and four or more get bars that are", () =>
    fc.assert(
      fc.property(groups(4, 8), percents, (group, percent) => {
        fc.pre(hasValue(group, percent));
        expect(check(group, percent)).toEqual({ image: "bar", native: "bar" });
      }),
      runs(20),
    ));

  /** A project, the rates of its first period and of the rest, and its NPV at those. */
  const steps = fc
    .tuple(
      projects(false).filter(({ flows }) => flows?.length > 2),
      whole(0, 30),
      whole(0, 30),
    )
    .filter(([, first, later]) => first !== later)
    .map(([project, first, later]) => {
      const [today, ...rest] = project.flows;
      const value = today + discounted(later / 100, rest) / (1 + first / 100);
      return { project, words: `${project.words} @${first}%x1 @${later}%`, value };
    });

  test("with stepped rates, whose NPV is a level and no point on the flat-rate curve", () =>
    fc.assert(
      fc.property(steps, ({ project, words, value }) => {
        const [config] = images(`/npv ${words}`);
        const [curve, level] = config.data.datasets;
        const [x, y] = [axisOf(config, "x"), axisOf(config, "y")];
        expectTrue(curve.data, project.npv, x, y);
        expect([curve.label, curve.pointRadius]).toEqual(["NPV at a flat rate", undefined]);
        for (const [, height] of level.data) expect((height - value) / y.span).toBeCloseTo(0, 3);
        expect(value > y.min && value < y.max).toBe(true);
        const [{ chart }] = natives(`/npv ${words}`);
        expect(chart.series[0].data[2].label).toMatch(/^As given/);
        expect((chart.series[0].data[2].value - value) / y.span).toBeCloseTo(0, 3);
      }),
      runs(40),
    ));

  test("and rivals with stepped rates get bars at their own NPVs", () =>
    fc.assert(
      fc.property(steps, steps, (first, second) => {
        const [config] = images(`/npv ${first.words} vs ${second.words}`);
        const sign = titleOf(config).startsWith("Cost") ? -1 : 1;
        expectBars(config, (letter) => sign * (letter === "A" ? first : second).value);
      }),
      runs(20),
    ));
});

test("a long life does not put the loser on top", () => {
  const terms = [
    [10e6, 900e3, 40],
    [8e6, 1e6, 25],
    [1e6, 900e3, 3],
  ];
  const group = terms.map(([outlay, ...stretch]) => periodic({ outlay, stretches: [stretch] }));
  expect(check(group, 6)).toEqual({ image: "line", native: "line" });

  const [config] = images("/npv 10m 900k x40 vs 8m 1m x25 vs 1m 900k x3 @6%");
  expect(titleOf(config)).toBe("B has the highest NPV at 6%");
  expect(legendOf(config).slice(0, 4)).toEqual(["B: 4.78M", "A: 3.54M", "C: 1.41M", "Your rate 6%"]);
  expect(heightAt(config.data.datasets[1].data, 0.06) / 1e6).toBeCloseTo(0.9 * annuity(0.06, 40) - 10, 1);
  // C's IRR of 72% does not stretch the axis.
  expect(axisOf(config, "x").max).toBeLessThanOrEqual(0.2);
});

test("an S-bend whose middle is on the chord is still followed", () => {
  const stretches = [
    [1.6e6, 42],
    [-2.82e6, 1],
  ];
  expect(check([periodic({ outlay: 6.81e6, stretches })], -26.5).image).toBe("line");
});

test("a lead too small to see gets bars from Slack, and figures in full", () => {
  const line = "/npv 1000000 2200000 vs 1000000 2201100 @10%";
  expect(legendOf(images(line)[0]).slice(0, 2)).toEqual(["B: 1,001,000", "A: 1,000,000"]);
  expect(natives(line)[0].chart).toMatchObject({
    type: "bar",
    axis_config: { categories: ["B: 1,001,000", "A: 1,000,000"] },
  });
});

test("the labels give the figures and the currency", () => {
  const [config] = images("/npv $1.2m 350k x8 @8.5%");
  expect(legendOf(config)).toEqual(["NPV $774k at 8.5%", "IRR 23.9%"]);
  expect(config.options.scales.y2).toMatchObject({
    title: { text: "NPV ($)" },
    labels: expect.arrayContaining(["500k", "1M"]),
  });
  const [{ title, chart }] = natives("/npv $1.2m 350k x8 @8.5%");
  expect([title, chart.series.map(({ name }) => name)]).toEqual(["NPV $774k at 8.5% · IRR 23.9%", ["NPV"]]);
});

test("an IRR that is off the chart is counted in the legend", () =>
  expect(legendOf(images(`/npv ${withIrrs([10, 400]).words} @8%`)[0])[1]).toBe("IRR 10.0% (+1 off the chart)"));

test("curves that are too long to send give way to bars, and then to nothing", () => {
  const [chart] = chartsOf("/npv 10m 900k x40 vs 8m 1m x25 vs 1m 900k x3 @6%");
  const behind = (length) => chartUrl(chart, { url: `https://example.com/${"a".repeat(length)}` });
  expect(rowsOf(configOf(behind(1400)))).toEqual(["B: 4.78M", "A: 3.54M", "C: 1.41M"]);
  expect(behind(2800)).toBeUndefined();
});
