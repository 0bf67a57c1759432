/** A chart's configuration, drawn by Chart.js with no browser and no system font. */

import { Chart, type ChartConfiguration, type ChartItem, registerables } from "chart.js";
import type { Drawing } from "../../report/charts/config.js";
import { FONT_PATHS } from "./fonts.js";

/** The canvas library does not choose among a family's weights, so each weight is registered as its own family. */
const FAMILIES = { regular: "HurdleRegular", bold: "HurdleBold" };
/** Image pixels per CSS pixel, which comes to over 300 dots an inch on paper. */
const SHARPNESS = 2.75;

// The canvas library reads this as it loads. Scanning the system's fonts is slow, and would make charts differ by
// machine.
process.env.DISABLE_SYSTEM_FONTS_LOAD ??= "1";
const { createCanvas, GlobalFonts } = await import("@napi-rs/canvas");
// Registered fonts belong to the process, so another worker may have registered them already.
for (const face of ["regular", "bold"] as const)
  if (!GlobalFonts.has(FAMILIES[face])) GlobalFonts.registerFromPath(FONT_PATHS[face], FAMILIES[face]);
Chart.register(...registerables);
Chart.defaults.font.family = FAMILIES.regular;
Chart.defaults.plugins.title.font = { family: FAMILIES.bold, weight: "normal" };

/** A PNG. The size is in CSS pixels. */
export function chartImage(config: Drawing["config"], width: number, height: number): Buffer {
  const canvas = createCanvas(Math.round(width), Math.round(height));
  const options = { ...config.options, responsive: false, animation: false, devicePixelRatio: SHARPNESS };
  const chart = new Chart(canvas as unknown as ChartItem, { ...config, options } as ChartConfiguration);
  try {
    return canvas.toBuffer("image/png");
  } finally {
    chart.destroy();
  }
}
