/** The share's returns against the index's, with the fitted line. */

import type { Fit } from "../../finance/regression.js";
import type { Returns } from "../../request/beta.js";
import { decimal, distinctPercents, fixed } from "../../text/numbers.js";
import { percentAxis } from "./axis.js";
import type { Point, Scatter } from "./chart.js";

export function scatterChart({ frequency, moments, points, groups: [groups] }: Returns, fit: Fit): Scatter {
  const fitted = (index: number): number => fit.intercept + fit.slope * index;
  const across = points.map(([index]) => index);
  const line = [Math.min(...across), Math.max(...across)].map((index): Point => [index, fitted(index)]);
  const up = [...points, ...line].map(([, share]) => share);
  const beta = `Beta ${fixed(fit.slope, 2)}`;
  const count = decimal(moments.count);
  return {
    kind: "scatter",
    title: `${beta} from ${count} ${frequency} returns`,
    alt: `The share's ${frequency} returns against the index's. The fitted line has a slope of ${fixed(fit.slope, 2)}.`,
    x: percentAxis("Index return", [0, ...across]),
    y: percentAxis("Share return", [0, ...up]),
    dots: { name: points.length < moments.count ? `${points.length} of ${count}, evenly spread` : "Returns", points },
    line: { name: "Fitted line", points: line },
    even: {
      title: [beta, `mean returns in ${groups.length} groups`],
      categories: distinctPercents(
        groups.map(([index]) => index),
        1,
      ),
      series: [
        { name: "Share", values: groups.map(([, share]) => share) },
        { name: "Fitted", values: groups.map(([index]) => fitted(index)) },
      ],
    },
  };
}
