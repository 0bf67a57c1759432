/** `finance=` and `reinvest=`: MIRR's two rates. Each is the discount rate unless it is given. */
import { type Measure, RATE } from "../request/measure.js";
import { central } from "../request/request.js";
import { givenPercent } from "../text/numbers.js";
import type { Convention } from "./convention.js";

const CERTAIN_RATE: Measure = { ...RATE, certain: true };

export const mirrRates: Convention = {
  options: {
    finance: { label: "Finance rate, for MIRR", measure: CERTAIN_RATE, only: "project", field: { placeholder: "10%" } },
    reinvest: {
      label: "Reinvestment rate, for MIRR",
      measure: CERTAIN_RATE,
      only: "project",
      field: { placeholder: "12%" },
    },
  },

  check({ rates }, { has, forbid }) {
    if (rates.length === 0 && has("finance") !== has("reinvest"))
      forbid(["finance", "reinvest"], "is one of MIRR's two rates. Give both, or a discount rate.");
  },

  reading({ options: { finance, reinvest, tv } }) {
    if (finance === undefined && reinvest === undefined) return [];
    if (tv !== undefined) return ["There is no MIRR, since a perpetuity has no end to compound to."];
    const [out, into] = [finance, reinvest].map((rate) =>
      rate === undefined ? "the discount rate" : givenPercent(central(rate)),
    );
    return [`MIRR finances at ${out} and reinvests at ${into}.`];
  },
};
