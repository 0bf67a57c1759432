/** The memo's charts, side by side. */

import type { Chart } from "../../report/charts/chart.js";
import { chartDrawing, type Drawing } from "../../report/charts/config.js";
import { clip } from "../../text/words.js";
import { chartImage } from "./chart-image.js";
import type { Frame, Pen, Strip } from "./pen.js";
import { halves } from "./sections.js";

/** Points per chart pixel. Below `least`, a chart's text is too small to read. */
const SCALE = { usual: 0.58, comfortable: 0.48, least: 0.44 };
/** How far a short chart is stretched to match a tall neighbour. */
const MOST_STRETCH = 1.6;
/** In characters. Chart.js cuts off the start of a longer label. */
const LONGEST_ROW = 42;

export function chartsFit(charts: readonly Chart[], height: number): boolean {
  return charts.every((chart) => chartDrawing(chart, "all").height * SCALE.comfortable <= height);
}

export function chartStrip(pen: Pen, charts: readonly Chart[], frame: Frame, tallest: number): Strip {
  const drawings = charts.map((chart) => pen.lettering.printableData(chartDrawing(chart, "all")));
  const pixels = Math.max(...drawings.map(({ height }) => height));
  const scale = Math.max(SCALE.least, Math.min(SCALE.usual, tallest / pixels));
  const height = Math.min(tallest, pixels * scale);
  const draw = (top: number): void => {
    drawings.forEach((drawing, at) => {
      const { left, width } = halves(frame)[at];
      const own = Math.min(height, drawing.height * scale * MOST_STRETCH);
      const config = drawing.height * scale > height + 1 ? withOneLineRows(drawing.config) : drawing.config;
      pen.document.image(chartImage(config, width / scale, own / scale), left, top, { width, height: own });
    });
  };
  return { height, draw };
}

/** A chart that is squeezed vertically has width to spare, but no room for two-line labels. */
function withOneLineRows(config: Drawing["config"]): Drawing["config"] {
  const labels = config.data.labels?.map((label) => (Array.isArray(label) ? shortRow(label.join(" ")) : label));
  return { ...config, data: { ...config.data, labels } };
}

/** Clips a row's name, and keeps the figure after it. */
function shortRow(label: string): string {
  const figure = /: [^:]{1,28}$/.exec(label)?.[0] ?? "";
  return clip(label.slice(0, label.length - figure.length), LONGEST_ROW - figure.length) + figure;
}
