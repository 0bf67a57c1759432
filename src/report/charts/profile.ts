/** One project's NPV against a flat discount rate. */

import type { Appraisal } from "../../analysis/appraise.js";
import { distinctPercents, givenPercent, type Money, percent } from "../../text/numbers.js";
import { listOf, spaced } from "../../text/words.js";
import { movedRateText } from "../reading.js";
import { applicable } from "../report.js";
import { type Bar, moneyBars } from "./bars.js";
import type { Axis, BarChart, Chart, LineChart, Point } from "./chart.js";
import {
  decisionSize,
  evenProfile,
  flatRate,
  isCharted,
  isCliff,
  nearestFirst,
  npvByRate,
  rateAxis,
  shortRate,
  valueAxis,
} from "./frame.js";
import { trace } from "./trace.js";

/**
 * The x axis always reaches the nearest IRR. It also reaches others within `NEARBY` of the rate, up to this many in
 * all.
 */
const MOST_IRRS_SOUGHT = 4;
const NEARBY = 1;
const MOST_IRRS_NAMED = 3;
const USUAL_RATE = 0.1;
const TITLE = "NPV by discount rate";

/** The curve and its axes. `irrs` are those on the x axis, and `irrPlaces` are the same, rounded for drawing. */
interface Profile {
  x: Axis;
  y: Axis;
  points: Point[];
  irrs: number[];
  irrPlaces: number[];
  /** The rate that the chart is centred on: the last rate given, or else an IRR or a usual rate. */
  focus: number;
}

/** Falls back to bars if the curve cannot be drawn. */
export function projectProfile(appraisal: Appraisal, money: Money): Chart {
  const usual = Math.max(USUAL_RATE, appraisal.equation.floor + 0.05);
  const profile = traceProfile(appraisal, usual, money);
  if (!profile) return barsByRate(appraisal, usual, money);
  return {
    ...profileChart(appraisal, profile, money),
    // The fallback is seldom needed, so it is made only when it is read.
    get bars() {
      return barsByRate(appraisal, usual, money);
    },
  };
}

function traceProfile(appraisal: Appraisal, usual: number, money: Money): Profile | undefined {
  const { plan, npv, equation } = appraisal;
  const valueAt = npvByRate(appraisal);
  const charted = appraisal.irrs.filter((irr) => isCharted(irr) && !isCliff(valueAt, irr, decisionSize([appraisal])));
  const focus = plan.rates.at(-1)?.annual ?? nearestFirst(charted, usual)[0] ?? usual;
  if (!isCharted(focus)) return undefined;

  const landmarks = nearestFirst(charted, focus)
    .filter((irr, index) => index === 0 || Math.abs(irr - focus) < NEARBY)
    .slice(0, MOST_IRRS_SOUGHT);
  if (npv === null && Math.abs(usual - focus) < NEARBY) landmarks.push(usual);
  const label = plan.rates.length > 1 ? "One flat rate for every period" : "Discount rate";
  const x = rateAxis(label, [focus, ...landmarks], equation.floor);
  const irrs = appraisal.irrs.filter((irr) => irr >= x.min && irr <= x.max);
  const y = valueAxis("NPV", [valueAt], x, focus, [...irrs.map(() => 0), ...(npv === null ? [] : [npv])], money);
  const irrPlaces = irrs.map((irr) => shortRate(irr, [valueAt], x, y));
  const points = trace(valueAt, x, y, plan.rates.length === 1 ? [...irrPlaces, focus] : irrPlaces);
  return points && { x, y, points, irrs, irrPlaces, focus };
}

function profileChart(appraisal: Appraisal, profile: Profile, money: Money): LineChart {
  const { npv, plan } = appraisal;
  const { x, y, points, irrs, irrPlaces, focus } = profile;
  const rate = flatRate(appraisal);
  const isStepped = plan.rates.length > 1;
  const rateName = isStepped ? "your stepped rates" : givenPercent(focus);
  const worth = npv === null ? undefined : `NPV ${money.compact(npv)} at ${rateName}`;
  const zeros = irrs.length > 0 && irrsName(irrs, appraisal.irrs.length, rate);

  const marks: LineChart["marks"] = [];
  // Stepped rates have no place on the x axis, so their NPV is drawn as a horizontal guide.
  if (isStepped && worth)
    marks.push({ name: worth, shape: "guide", points: [x.min, x.max].map((at) => [at, npv ?? 0]) });
  if (zeros) marks.push({ name: zeros, shape: "irr", points: irrPlaces.map((irr) => [irr, 0]) });

  const name = isStepped ? "NPV at a flat rate" : (worth ?? "NPV");
  const dot = rate === undefined ? undefined : points.findIndex(([position]) => position === rate);
  const even = isStepped ? undefined : evenProfile([npvByRate(appraisal)], x, y, rate ?? Number(focus.toFixed(2)));
  const crossing = zeros ? `is zero at ${listOf(irrs.map((irr) => percent(irr)))}` : "does not reach zero";
  return {
    kind: "line",
    title: TITLE,
    alt: spaced([`NPV profile. From ${x.ticks[0]} to ${x.ticks.at(-1)}, NPV ${crossing}.`, worth && `${worth}.`]),
    x,
    y,
    curves: [{ name, points, dot }],
    marks,
    even: even && {
      title: applicable([worth ?? TITLE, zeros]),
      categories: even.categories,
      series: [{ name: "NPV", values: even.values[0] }],
    },
  };
}

/** The legend's entry for the IRRs, with enough digits to tell each from the discount rate and from the others. */
function irrsName(shown: readonly number[], count: number, rate: number | undefined): string {
  const apart = rate === undefined || shown.some((irr) => Math.abs(irr - rate) < 1e-6) ? [] : [rate];
  const texts = distinctPercents([...shown, ...apart], 1).slice(0, shown.length);
  const name =
    shown.length > MOST_IRRS_NAMED ? `${shown.length} IRRs` : `IRR${shown.length > 1 ? "s" : ""} ${texts.join(", ")}`;
  return count > shown.length ? `${name} (+${count - shown.length} off the chart)` : name;
}

/** Bars of the NPV at the given rate and near it. If no rate was given, they are near the `usual` rate. */
function barsByRate(appraisal: Appraisal, usual: number, money: Money): BarChart {
  const { plan, npv, nearby } = appraisal;
  if (npv === null) {
    const bars = [-0.04, -0.02, 0, 0.02, 0.04].flatMap((points): Bar[] => {
      const value = npvByRate(appraisal)(usual + points);
      return value === null ? [] : [{ name: givenPercent(usual + points), value, style: "plain" }];
    });
    return moneyBars(TITLE, "NPV", bars, money);
  }
  const bars = [...nearby, { points: 0, npv }]
    .sort((first, second) => first.points - second.points)
    .map(
      ({ points, npv: value }): Bar => ({
        name: movedRateText(plan, points),
        value,
        style: points ? "hollow" : "plain",
      }),
    );
  const title =
    plan.rates.length > 1
      ? "NPV with every rate moved"
      : `NPV at ${givenPercent(plan.rates[0].annual)} and nearby rates`;
  return moneyBars(title, "NPV", bars, money);
}
