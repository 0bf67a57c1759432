import { expect, test } from "vitest";
import { cursorOn, scanSentence } from "../../src/reader/words.js";

const words = (text) => scanSentence(cursorOn(text), { pick: () => 0 });
const shown = (text) => words(text).map(({ text, figure, date }) => figure?.value ?? date ?? text);

test.each([
  ["350", { scale: 0, hasCurrency: false, plain: true }],
  ["350k", { scale: 3, hasCurrency: false, plain: false }],
  ["1e3", { scale: 0, hasCurrency: false }],
  ["$1.2 million", { scale: 6, hasCurrency: true }],
  ["half a million", { scale: 6, hasCurrency: false }],
  ["fifty grand", { scale: 3, plain: false }],
  ["500 kr", { scale: 0, hasCurrency: true }],
  ["fourteen cents", { value: 0.14, scale: 0, hasCurrency: true, plain: false }],
  ["28.5p/kWh", { value: 0.285, hasCurrency: true }],
  ["3 points", { percent: true, points: true, scale: 0 }],
])("the figure %s", (text, figure) => expect(words(text)[0].figure).toMatchObject(figure));

test.each(["10 ± 2", "10±2", "10 +/- 2", "10+/-2", "10 +-2", "10 +/−2"])("%s has one mark", (text) =>
  expect(shown(text)).toEqual([10, "±", 2]),
);

test.each([
  ["N360", ["n", 360]],
  ["N5 100 PV", ["n", 5, 100, "pv"]],
  ["R 10.125%", ["r", 0.10125]],
  ["RM 11%", ["rm", 0.11]],
  ["kr 12%", ["kr", 0.12]],
  ["500p.a.", [500, "pa"]],
  ["500p/m", [500, "p", "/", "m"]],
  ["450pw", [450, "pw"]],
  ["12c/y", [12, "c/y"]],
  ["5 centres", [5, "centres"]],
  ["£30pp", [30, "pp"]],
  ["£0.28p", [0.28, "p"]],
  ["three point five", [3, "point", 5]],
  ["2027-Jan-15", [2027, "jan", "-", 15]],
  ["ago 2020", ["ago", 2020]],
  ["Jan 15 500", ["jan", 15, 500]],
  ["March 1-15", ["march", 1, "-", 15]],
  ["50. March 2026", [50, ".", "2026-03-01"]],
])("%s holds no currency, points or day that it only resembles", (text, expected) =>
  expect(shown(text)).toEqual(expected),
);
