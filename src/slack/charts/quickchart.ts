import { createHmac } from "node:crypto";
import QuickChart from "quickchart-js";
import { clip } from "../../language/refusal.js";
import type { Chart } from "../../report/charts/chart.js";
import { type Block, plain } from "../blocks.js";
import { SLACK } from "../limits.js";
import type { ChartSettings } from "../settings.js";
import { configOf } from "./config.js";

/** Base64 is shorter than escaped JSON for a chart with many series, and fewer points are shorter still. */
const ATTEMPTS = [{ stride: 1, base64: false }, ...[1, 2, 3, 6].map((stride) => ({ stride, base64: true }))];

/** In a JSON number: 774000 is 774e3. */
const TRAILING_ZEROS = /(?<=[[,:]-?\d*[1-9])0{3,}(?=[,\]}])/g;

/** Undefined where even the thinnest chart is too long for Slack. */
export function chartUrl(chart: Chart, { url: service, signing }: ChartSettings): string | undefined {
  const [, scheme, host] = /^(https?):\/\/(.*?)(?:\/chart)?\/*$/i.exec(service) ?? [];
  for (const { stride, base64 } of ATTEMPTS) {
    // As a string: given an object, the client would write JavaScript source.
    const json = JSON.stringify(configOf(chart, stride));
    const config = base64
      ? Buffer.from(json.replace(TRAILING_ZEROS, (zeros) => `e${zeros.length}`)).toString("base64")
      : json;
    const client = new QuickChart()
      .setScheme(scheme)
      .setHost(host)
      .setVersion("4")
      .setWidth(520)
      .setHeight(320)
      .setConfig(config);
    // The client has no setter for the encoding, and its own `getSignedUrl()` does not load as a module.
    const signature = signing && createHmac("sha256", signing.apiKey).update(config).digest("hex");
    const extras = `${base64 ? "&encoding=base64" : ""}${signing ? `&sig=${signature}&accountId=${encodeURIComponent(signing.accountId)}` : ""}`;
    // Commas and colons are legal in a query, and a third of the text.
    const address = client.getUrl().replaceAll("%2C", ",").replaceAll("%3A", ":") + extras;
    if (address.length < SLACK.imageUrl) return address;
  }
  return undefined;
}

export function imageBlock(chart: Chart, settings: ChartSettings): Block | undefined {
  const image_url = chartUrl(chart, settings);
  return image_url
    ? { type: "image", image_url, title: plain(chart.title), alt_text: clip(chart.alt, SLACK.altText) }
    : undefined;
}
