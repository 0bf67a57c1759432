// Charts as a reader gets them: from the URL or block that is sent, with each axis read from its printed ticks.
import { nativeBlock } from "../../src/slack/charts/native.js";
import { chartUrl } from "../../src/slack/charts/quickchart.js";
import { report } from "../support/answers.js";

export const SETTINGS = { mode: "quickchart", url: "https://quickchart.io" };

export function configOf(url) {
  const query = new URL(url).searchParams;
  return JSON.parse(query.has("encoding") ? Buffer.from(query.get("c"), "base64").toString() : query.get("c"));
}

export const chartsOf = (line) => report(line).body.flatMap(({ chart }) => chart ?? []);
export const images = (line) => chartsOf(line).map((chart) => configOf(chartUrl(chart, SETTINGS)));
export const natives = (line) => chartsOf(line).map(nativeBlock);

export const titleOf = ({ options }) => [options.plugins.title.text].flat().join(" ");
export const legendOf = ({ data }) => data.datasets.map(({ label }) => label);
export const rowsOf = ({ data }) => data.labels.map((label) => [label].flat().join(" ").replaceAll("\u00a0", " "));
/** The one bar in each row. */
export const barsOf = ({ data }) =>
  data.labels.map((_, row) => data.datasets.map((series) => series.data[row]).find((value) => value != null));

const SCALES = { "": 1, "%": 0.01, k: 1e3, M: 1e6, B: 1e9, T: 1e12 };

/** "−1.5M" or "8.5%" as a number. Any other style is an error. */
export function numberOf(text) {
  const [, sign, digits, scale] = /^([−+]?)([\d,.]+(?:e\d+)?)([%kMBT]?)$/.exec(text);
  return Number(((sign === "−" ? -1 : 1) * Number(digits.replaceAll(",", "")) * SCALES[scale]).toPrecision(15));
}

/** What the ticks say, lowest first, and what a number in the data reads as against them. */
export function axisOf({ options: { scales } }, id) {
  const printed = scales[`${id}2`].labels.map(numberOf);
  const ticks = id === "y" ? printed.toReversed() : printed;
  const [min, max] = [ticks[0], ticks.at(-1)];
  const hidden = scales[id];
  // Where the two agree to rounding, converting would only add noise to a steep curve.
  const agrees = Math.abs(hidden.min - min) + Math.abs(hidden.max - max) < (max - min) * 1e-9;
  const read = (value) => (agrees ? value : min + ((value - hidden.min) / (hidden.max - hidden.min)) * (max - min));
  return { ticks, min, max, span: max - min, read };
}

/** The height of a polyline; undefined beyond its ends. */
export function heightAt(points, position) {
  const next = points.findIndex(([x]) => x >= position);
  if (next < 0) return undefined;
  if (points[next][0] === position) return points[next][1];
  if (next === 0) return undefined;
  const [[left, first], [right, last]] = [points[next - 1], points[next]];
  return first + ((last - first) * (position - left)) / (right - left);
}
