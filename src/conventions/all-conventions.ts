/** Every convention, in the order of a canonical line, a form and a card's reading. */

import { benefits } from "./benefits.js";
import { bridge } from "./bridge.js";
import { capRate } from "./cap-rate.js";
import type { Convention, Option } from "./convention.js";
import { depreciation } from "./depreciation.js";
import { exit } from "./exit.js";
import { inAdvance } from "./in-advance.js";
import { inflation } from "./inflation.js";
import { loans } from "./loans.js";
import { losses } from "./losses.js";
import { mirrRates } from "./mirr-rates.js";
import { salvage } from "./salvage.js";
import { scenario } from "./scenario.js";
import { stub } from "./stub.js";
import { tax } from "./tax.js";
import { taxLag } from "./tax-lag.js";
import { terminalGrowth } from "./terminal-growth.js";
import { workingCapital } from "./working-capital.js";

export const CONVENTIONS: readonly Convention[] = [
  stub,
  inflation,
  inAdvance,
  tax,
  depreciation,
  losses,
  taxLag,
  workingCapital,
  salvage,
  capRate,
  terminalGrowth,
  exit,
  mirrRates,
  bridge,
  benefits,
  scenario,
  loans,
];

export const OPTIONS: Readonly<Record<string, Option>> = Object.assign(
  {},
  ...CONVENTIONS.map(({ options }) => options),
);
