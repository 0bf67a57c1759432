/** A chart as Chart.js 4 configuration. It is pure JSON with no functions, and is kept short because it travels in a URL. */
import type { BarChart, Chart, LineChart } from "../../report/charts/chart.js";

/** From Okabe and Ito's palette, which colour-blind readers can tell apart. Each line has its own dash and marker too. */
const COLOURS = ["#0072B2", "#D55E00", "#009E73", "#C79", "#E69F00", "#333"];
const DASHES = [undefined, [8, 4], [2, 3], [10, 3, 2, 3], [14, 4], [4, 6]];
const MARKERS = ["rect", "rectRot", "crossRot", "star", "cross", "rectRounded"];
const FONT = { size: 16 };

const TICKS = {
  money: { font: FONT, maxTicksLimit: 7, format: { notation: "compact", maximumSignificantDigits: 6 } },
  percent: { font: FONT, maxTicksLimit: 8, format: { style: "percent", maximumSignificantDigits: 4 } },
};

/** `stride` thins a line's points, to shorten the URL. */
export function configOf(chart: Chart, stride: number): object {
  return chart.kind === "line" ? lineConfig(chart, stride) : barConfig(chart);
}

/** Rounds to about a thousandth of the values' spread, which is finer than a pixel. */
export function rounder(values: readonly (number | null)[]): (value: number) => number {
  const known = values.filter((value) => value !== null);
  const spread = Math.max(...known) - Math.min(...known) || Math.abs(known[0]) || 1;
  const power = Math.max(Math.floor(Math.log10(spread) - 2.9), -22);
  const scale = 10 ** Math.abs(power);
  // Dividing by a whole power of ten gives a short decimal, where multiplying by its inverse would not.
  return (value) => (power < 0 ? Math.round(value * scale) / scale : Math.round(value / scale) * scale);
}

/** A curve that leaves the chart need only be seen to leave it. */
export function clamped({ series, limits }: LineChart, reach: number): (number | null)[][] {
  const [min, max] = [
    (limits?.min ?? Number.NEGATIVE_INFINITY) * reach,
    (limits?.max ?? Number.POSITIVE_INFINITY) * reach,
  ];
  return series.map(({ values }) =>
    values.map((value) => (value === null ? null : Math.max(min, Math.min(value, max)))),
  );
}

function lineConfig(chart: LineChart, stride: number): object {
  const { positions, series, marks, limits } = chart;
  const marked = marks.flatMap(({ points }) => points.map(([position]) => position));
  const keep = (_: unknown, index: number): boolean =>
    index % stride === 0 || index === positions.length - 1 || (stride < 4 && marked.includes(positions[index]));
  const values = clamped(chart, 3);
  const round = rounder(values.flat());
  const place = rounder(positions);
  const [left, right] = [place(positions[0]), place(positions[positions.length - 1])];
  const datasets = [
    ...marks.map(({ name, shape, points }) => ({
      label: name,
      data: points
        .slice(0, Math.ceil(24 / stride))
        .map(([position, value]) => ({ x: place(position), y: round(value) })),
      showLine: false,
      pointRadius: 7,
      ...(shape === "rate"
        ? { backgroundColor: "#111" }
        : { pointStyle: "triangle", pointRadius: 9, backgroundColor: "#D55E00" }),
    })),
    ...series.map(({ name }, index) => ({
      label: name,
      data: values[index].filter(keep).map((value) => (value === null ? null : round(value))),
      borderColor: COLOURS[index],
      borderDash: DASHES[index],
      ...(series.length === 1 ? { pointStyle: "line" } : { pointStyle: MARKERS[index], pointRadius: 4 }),
    })),
    ...(chart.zeroLine
      ? [
          {
            label: "Zero",
            data: [
              { x: left, y: 0 },
              { x: right, y: 0 },
            ],
            borderColor: "#777",
            borderWidth: 1.5,
            pointStyle: "line",
          },
        ]
      : []),
  ];
  return {
    type: "line",
    data: { labels: positions.filter(keep).map(place), datasets },
    options: {
      elements: { point: { radius: 0 } },
      plugins: { legend: { labels: { font: FONT, usePointStyle: true, boxHeight: 9 } } },
      scales: {
        x: {
          type: "linear",
          min: left,
          max: right,
          title: axisTitle(chart.positionLabel),
          ticks: { ...TICKS.percent, includeBounds: false },
        },
        y: { ...limits, title: axisTitle(chart.valueLabel), ticks: TICKS.money },
      },
    },
  };
}

const BAR_STYLES = {
  plain: { backgroundColor: COLOURS[0] },
  strong: { backgroundColor: "#333" },
  hollow: { backgroundColor: "#0072B222", borderColor: COLOURS[0], borderWidth: 2, borderSkipped: false },
  loss: { backgroundColor: "#D55E0033", borderColor: COLOURS[1], borderWidth: 2 },
};

function barConfig({ categories, series, horizontal, unit, valueLabel }: BarChart): object {
  const round = rounder([0, ...series.flatMap(({ values }) => values)]);
  const [categoryAxis, valueAxis] = horizontal ? ["y", "x"] : ["x", "y"];
  return {
    type: "bar",
    data: {
      labels: categories,
      datasets: series.map(({ name, style, values }) => ({
        label: name,
        data: values.map((value) => (value === null ? null : round(value))),
        grouped: false,
        ...BAR_STYLES[style],
      })),
    },
    options: {
      indexAxis: categoryAxis,
      plugins: { legend: { labels: { font: FONT } } },
      scales: {
        [categoryAxis]: { grid: { display: false }, ticks: { font: FONT, autoSkip: !horizontal } },
        [valueAxis]: { title: axisTitle(valueLabel), ticks: TICKS[unit] },
      },
    },
  };
}

function axisTitle(text: string): object {
  return { display: true, text, font: FONT };
}
