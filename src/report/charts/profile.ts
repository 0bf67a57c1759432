/** One project's NPV against a flat discount rate. */
import type { Appraisal } from "../../analysis/appraise.js";
import { distinctPercents, givenPercent, type Money, percent } from "../../text/numbers.js";
import { listOf } from "../../text/words.js";
import { movedRateText } from "../reading.js";
import { type Bar, moneyBars } from "./bars.js";
import type { BarChart, Chart, LineChart } from "./chart.js";
import {
  evenProfile,
  flatRateOf,
  isCharted,
  isCliff,
  nearestFirst,
  npvByRate,
  rateAxis,
  scaleOf,
  shortened,
  valueAxis,
} from "./frame.js";
import { trace } from "./trace.js";

/** The axis reaches the nearest IRR, and up to this many that are within `NEARBY` of the rate. */
const MOST_IRRS_SOUGHT = 4;
const NEARBY = 1;
const MOST_IRRS_NAMED = 3;
const USUAL_RATE = 0.1;

export function projectProfile(appraisal: Appraisal, money: Money): Chart {
  const { plan, npv, irrs, equation } = appraisal;
  const rate = flatRateOf(appraisal);
  const stepped = plan.rates.length > 1;
  const valueAt = npvByRate(appraisal);
  const charted = irrs.filter((irr) => isCharted(irr) && !isCliff(valueAt, irr, scaleOf([appraisal])));
  const usual = Math.max(USUAL_RATE, equation.floor + 0.05);
  const focus = plan.rates.at(-1)?.annual ?? nearestFirst(charted, usual)[0] ?? usual;
  const bars = (): BarChart => barsByRate(appraisal, usual, money);
  if (!isCharted(focus)) return bars();

  const sought = nearestFirst(charted, focus)
    .filter((irr, index) => index === 0 || Math.abs(irr - focus) < NEARBY)
    .slice(0, MOST_IRRS_SOUGHT);
  if (npv === null && Math.abs(usual - focus) < NEARBY) sought.push(usual);
  const x = rateAxis(stepped ? "One flat rate for every period" : "Discount rate", [focus, ...sought], equation.floor);
  const shown = irrs.filter((irr) => irr >= x.min && irr <= x.max);
  const y = valueAxis("NPV", [valueAt], x, focus, [...shown.map(() => 0), ...(npv === null ? [] : [npv])], money);
  const marked = shown.map((irr) => shortened(irr, [valueAt], x, y));
  const points = trace(valueAt, x, y, [...marked, ...(rate === undefined ? [] : [rate])]);
  if (!points) return bars();

  const worth =
    npv === null ? "" : `NPV ${money.compact(npv)} at ${stepped ? "your stepped rates" : givenPercent(focus)}`;
  const zeros = irrsName(shown, irrs.length, rate);
  const marks: LineChart["marks"] = [];
  // Stepped rates have no place on the axis, so their NPV is a level to read the curve against.
  if (stepped && npv !== null)
    marks.push({ name: worth, shape: "guide", points: [x.min, x.max].map((edge) => [edge, npv]) });
  if (shown.length > 0) marks.push({ name: zeros, shape: "irr", points: marked.map((irr) => [irr, 0]) });

  const even = stepped ? undefined : evenProfile([valueAt], x, y, rate ?? Number(focus.toFixed(2)));
  const crossing = shown.length > 0 ? `is zero at ${listOf(shown.map((irr) => percent(irr)))}` : "does not reach zero";
  return {
    kind: "line",
    title: "NPV by discount rate",
    alt: `NPV profile. From ${x.ticks[0]} to ${x.ticks.at(-1)}, NPV ${crossing}.${worth && ` ${worth}.`}`,
    x,
    y,
    curves: [
      rate === undefined
        ? { name: stepped ? "NPV at a flat rate" : "NPV", points }
        : { name: worth, points, dot: points.findIndex(([position]) => position === rate) },
    ],
    marks,
    even: even && {
      title: [worth || "NPV by discount rate", ...(shown.length > 0 ? [zeros] : [])],
      categories: even.categories,
      series: [{ name: "NPV", values: even.values[0] }],
    },
    // Seldom wanted, so made only when read.
    get bars() {
      return bars();
    },
  };
}

/** With the digits that tell an IRR from the rate, and from the next IRR. */
function irrsName(shown: readonly number[], count: number, rate: number | undefined): string {
  const apart = rate === undefined || shown.some((irr) => Math.abs(irr - rate) < 1e-6) ? [] : [rate];
  const texts = distinctPercents([...shown, ...apart], 1).slice(0, shown.length);
  const name =
    shown.length > MOST_IRRS_NAMED ? `${shown.length} IRRs` : `IRR${shown.length > 1 ? "s" : ""} ${texts.join(", ")}`;
  return count > shown.length ? `${name} (+${count - shown.length} off the chart)` : name;
}

/** NPV at the rate and beside it, or at a few `usual` rates where none was given. */
function barsByRate(appraisal: Appraisal, usual: number, money: Money): BarChart {
  const { plan, npv, nearby } = appraisal;
  if (npv === null) {
    const bars = [-0.04, -0.02, 0, 0.02, 0.04].flatMap((points): Bar[] => {
      const value = npvByRate(appraisal)(usual + points);
      return value === null ? [] : [{ name: givenPercent(usual + points), value, style: "plain" }];
    });
    return moneyBars("NPV by discount rate", "NPV", bars, money);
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
