/** The ways to draw a card, for when Slack will not take the richest. */
import type { Item, Report } from "../../report/report.js";
import type { ChartSettings } from "../app/settings.js";

/**
 * Richest first. "images" has charts as images, "native" has Slack's own charts, "chartless" has none, "plain" also has
 * tables as text, and "bare" has no blocks. Posted buttons hold these names.
 */
export const LOOKS = ["images", "native", "chartless", "plain", "bare"] as const;
export type Look = (typeof LOOKS)[number];

/** The looks worth trying for this report, none of them richer than `richest`. */
export function looksToTry({ body }: Report, { mode }: ChartSettings, richest: Look = LOOKS[0]): Look[] {
  const has = (kind: Item["kind"]): boolean => body.some((item) => item.kind === kind);
  const images = has("chart") && mode === "quickchart";
  const worthTrying = {
    images,
    native: has("chart") && mode !== "off",
    // A response URL takes five posts, and one is kept for saying that all failed.
    chartless: has("table") && !images,
    plain: true,
    bare: true,
  };
  return LOOKS.slice(LOOKS.indexOf(richest)).filter((look) => worthTrying[look]);
}
