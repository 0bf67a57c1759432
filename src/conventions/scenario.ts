/** `p=`: this project is one scenario of several, with that chance. */

import { SHARE } from "../request/measure.js";
import type { Convention } from "./convention.js";

export const scenario: Convention = {
  options: { p: { label: "Chance", measure: { unit: "rate", bounds: SHARE, certain: true } } },
};
