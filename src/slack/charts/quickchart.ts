/** A chart as an image, which QuickChart draws from its URL. */
import { createHmac } from "node:crypto";
import QuickChart from "quickchart-js";
import type { Chart } from "../../report/charts/chart.js";
import { chartDrawing, type Drawing, WIDTH } from "../../report/charts/config.js";
import type { ShownNames } from "../../report/charts/names.js";
import { clip } from "../../text/words.js";
import type { ChartSettings } from "../app/settings.js";
import { type Block, context, prose } from "../kit/blocks.js";
import { SLACK } from "../kit/limits.js";

/** QuickChart's free tier draws no more. */
const MOST_POINTS = 250;

/**
 * Matches the zeros that end a JSON number, so that 774000 can be written 774e3. It matches strings too, in order to
 * skip them.
 */
const TRAILING_ZEROS = /"(?:[^"\\]|\\.)*"|(?<=[[,:]-?\d*[1-9])0{3,}(?=[,\]}])/g;

export function chartUrl(chart: Chart, settings: ChartSettings): string | undefined {
  return chartImage(chart, settings)?.url;
}

/** The image, and a key to any names that it shows as letters. Empty if the chart cannot be drawn. */
export function imageBlocks(chart: Chart, settings: ChartSettings): Block[] {
  const image = chartImage(chart, settings);
  if (!image) return [];
  const { url, alt, key } = image;
  return [{ type: "image", image_url: url, alt_text: clip(alt, SLACK.altText) }, ...(key ? [context(prose(key))] : [])];
}

/**
 * If the URL is too long, names are replaced by letters, and then curves by bars or by nothing. Curves are never
 * thinned.
 */
function chartImage(chart: Chart, settings: ChartSettings): { url: string; alt: string; key: string } | undefined {
  const choices: ShownNames[] = settings.names === "all" ? ["all", "neutral", "none"] : ["neutral", "none"];
  for (const names of choices) {
    const drawing = chartDrawing(chart, names);
    if (drawing.config.data.datasets.reduce((count, { data }) => count + data.length, 0) > MOST_POINTS) break;
    // Base64 is shorter than escaped JSON, but the service's own client signs only the latter.
    for (const base64 of settings.signing ? [false, true] : [true]) {
      const url = quickChartUrl(drawing, base64, settings);
      if (url.length < SLACK.imageUrl) return { url, alt: chart.alt, key: drawing.key };
    }
  }
  return chart.kind === "line" && chart.bars ? chartImage(chart.bars, settings) : undefined;
}

function quickChartUrl({ config, height }: Drawing, base64: boolean, { url: service, signing }: ChartSettings): string {
  const [, scheme, host] = /^(https?):\/\/(.*?)(?:\/chart)?\/*$/i.exec(service) ?? [];
  // As a string: given an object, the client would write JavaScript source.
  const json = JSON.stringify(config).replace(TRAILING_ZEROS, (found) =>
    found.startsWith('"') ? found : `e${found.length}`,
  );
  const text = base64 ? Buffer.from(json).toString("base64") : json;
  const client = new QuickChart()
    .setScheme(scheme)
    .setHost(host)
    .setVersion("4")
    .setWidth(WIDTH)
    .setHeight(height)
    .setConfig(text);
  // The client has no setter for the encoding, and its own `getSignedUrl()` does not load as a module.
  const signature = signing && createHmac("sha256", signing.apiKey).update(text).digest("hex");
  const extras = `${base64 ? "&encoding=base64" : ""}${signing ? `&sig=${signature}&accountId=${encodeURIComponent(signing.accountId)}` : ""}`;
  // Commas and colons are legal in a query, and a third of the text.
  return client.getUrl().replaceAll("%2C", ",").replaceAll("%3A", ":") + extras;
}
