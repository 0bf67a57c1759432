import fc from "fast-check";
import { expect, test } from "vitest";
import { chartDrawing } from "../../src/report/charts/config.js";
import { NEUTRAL_WORDS, neutralSpelling } from "../../src/report/charts/neutral-words.js";
import { chartUrl, imageBlocks } from "../../src/slack/charts/quickchart.js";
import { runs } from "../support/answers.js";
import { chartsOf, configOf, images, legendOf, natives, rowsOf, SETTINGS, titleOf } from "./drawn.js";

const ALL = { ...SETTINGS, names: "all" };
const MODEL = "/npv 900 years=3 @9% price=30 zebra=12 units=50 revenue: (units*price) cost: (units*zebra) sensitivity";
const keyOf = (chart, settings = SETTINGS) =>
  imageBlocks(chart, settings)[1]?.elements[0].text.replaceAll("\u00a0", " ");

test.each([
  ["Unit_PRICE (£):", "unit price"],
  ["r&d costs", "R&D costs"],
  ["Cost/unit", "cost / unit"],
  ["Wages", "wages"],
  ["Acme price", undefined],
  ["Price 2027", undefined],
  ["Replace staff", undefined],
  ["Close plant", undefined],
  ["a", undefined],
  ["()", undefined],
])("%s is spelt %s", (name, ours) => expect(neutralSpelling(name)).toBe(ours));

test("the tornado and the spider name what is neutral, and each has a key to the rest", () => {
  const [tornado, spider] = images(MODEL);
  expect(rowsOf(tornado).slice(0, 3)).toEqual(["Price ±10%", "Units ±10%", "Driver C ±10%"]);
  expect(legendOf(spider).slice(0, 3)).toEqual(["Price", "Units", "Driver C"]);
  expect(chartsOf(MODEL).map((chart) => keyOf(chart))).toEqual(["Driver C: Zebra", "Driver C: Zebra"]);
});

test("Slack's own charts and CHART_NAMES=all have every name, and need no key", () => {
  const [tornado] = chartsOf(MODEL);
  expect(natives(MODEL)[0].chart.axis_config.categories).toContain("Zebra ±10%");
  expect(rowsOf(configOf(chartUrl(tornado, ALL)))).toContain("Zebra ±10%");
  expect(keyOf(tornado, ALL)).toBeUndefined();
});

test("rivals are named in the title too, and names that would look alike are lettered", () => {
  expect(titleOf(images('/npv "lease" 0 -7k x4 vs "Buy" 30k -1k x4 @6%')[0])).toBe("Lease costs least at 6%");
  const [chart] = chartsOf('/npv "Buy new" 100 120 vs "Buy-new" 100 130 @5%');
  expect(keyOf(chart)).toBe("A: Buy new  ·  B: Buy-new");
});

test("under all, a name stays as it was typed", () => {
  const name = "[1000,2000] function(){}";
  const [chart] = chartsOf(`/npv "${name}" 100 130 vs 100 120 @5%`);
  expect(legendOf(configOf(chartUrl(chart, ALL)))[0]).toBe(`${name}: 23.8`);
});

test("long names are clipped, and give way to letters in a URL that cannot hold them", () => {
  const line = (count, mark) =>
    `/npv ${Array.from({ length: count }, (_, at) => `"${mark.repeat(100)}${at}" 100 ${150 - at}`).join(" vs ")} @5%`;
  const [[few], [many]] = [chartsOf(line(4, "x")), chartsOf(line(20, "क"))];
  expect(rowsOf(chartDrawing(few, "all").config)[0]).toMatch(/^A\. x+ x+…: 42.9$/);
  expect(rowsOf(configOf(chartUrl(many, ALL)))[0]).toBe("A: 42.9");
  expect(keyOf(many, ALL)).toMatch(/^A: क/);
  expect(natives(line(20, "क"))[0].chart.axis_config.categories).toHaveLength(20);
});

test("no word of a user's that is off the list reaches a URL, even beside words that are on it", () => {
  const listed = fc.constantFrom("Unit", "fuel", "NEW", "plant", "storage");
  const stranger = fc.stringMatching(/^zq[a-z]{0,6}[0-9]{0,2}$/);
  const names = fc
    .tuple(fc.array(listed, { maxLength: 2 }), stranger, fc.array(listed, { maxLength: 1 }))
    .map((words) => words.flat());
  const lines = fc.constantFrom(
    (title) => `/npv "${title}" 100 130 vs "Base" 100 120 @5%`,
    (title) => `/npv "${title}" 100 130 p=40% vs "Base" 100 120 p=60% @5%`,
    (title) => `/npv "${title}" 100 130 vs "Base" 100 70 70 @5% repeatable`,
    (title) => `/rate buildup rf=3% "${title}"=4%`,
    (title) => `/npv 100 60 x2 @buildup(rf=3% "${title}"=4%..6%) sensitivity trials=100`,
    (_, word) => `/npv 100 years=2 @5% revenue: 90 cost ${word}: 20`,
    (_, word) => `/npv 100 years=2 @5% ${word}=90 +3% revenue: (${word}*2) sensitivity`,
    (title) => `/dcf 100 @9% tv=2% case "${title}" tv=1%`,
  );
  fc.assert(
    fc.property(names, lines, (words, lineWith) => {
      const line = lineWith(words.join(" "), words.join("_"));
      expect(JSON.stringify(images(line))).not.toMatch(/zq/i);
      expect(
        chartsOf(line)
          .map((chart) => keyOf(chart))
          .join(),
      ).toMatch(/zq/i);
    }),
    runs(100),
  );
});

test("whatever is typed, a neutral name is made of our spellings alone", () => {
  const ours = new Set([...NEUTRAL_WORDS.values(), "A"]);
  const piece = fc.oneof(
    fc.constantFrom(...ours),
    fc.constantFrom(" ", "_", "-"),
    fc.string({ unit: "binary", maxLength: 2 }),
  );
  expect([...ours].join()).not.toMatch(/\d/);
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 4 }), (pieces) =>
      (neutralSpelling(pieces.join(""))?.split(" ") ?? []).every((word) => ours.has(word)),
    ),
    runs(1000),
  );
});
