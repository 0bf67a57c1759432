/**
 * `wc=`: money that is tied up, and comes back at the end unless the business goes on. A percentage is a share of each
 * period's revenue, paid at the end of the period before.
 */
import { during, later, minus, negative, once, times } from "../model/expression.js";
import { RATE } from "../request/measure.js";
import { central, PERIOD_NAMES } from "../request/request.js";
import { givenPercent } from "../text/numbers.js";
import type { Convention } from "./convention.js";
import { sumStreams } from "./totals.js";

export const workingCapital: Convention = {
  options: {
    wc: {
      label: "Working capital",
      measure: { unit: "amount" },
      only: "project",
      orWithLines: true,
      role: "option",
      field: {
        section: "ending",
        placeholder: "50k",
        hint: "Out today, and back at the end. With a revenue line, it may be a percentage of that.",
      },
    },
    "wc%": { label: "Working capital, of revenue", inputLabel: "working capital share", measure: RATE, role: "option" },
  },

  check({ options, lines }, { valuation, forbid }) {
    if (options["wc%"] !== undefined && lines.every(({ kind }) => kind !== "revenue"))
      forbid(["wc"], "is a share of revenue, but there is no `revenue:` line. Add one, or give an amount.");
    if (valuation && options.wc !== undefined)
      forbid(
        ["wc"],
        "is already held by a business. Give it as a share of revenue, such as `wc=10%`, to pay for its growth.",
      );
  },

  settles: ({ options }) => Number(options["wc%"] !== undefined),

  addRows({ model, valuation, life, inputs: { wc, "wc%": share, tv }, streams, prices, goingOn }) {
    if (life === 0) return;
    if (wc) {
      const pieces = [...once(0, negative(wc)), ...once(life, tv ? 0 : times(wc, prices.end))];
      model.pay("workingCapital", "Working capital", pieces, "at the end");
    }
    if (!share) return;
    const revenue = streams.filter(({ kind }) => kind === "revenue");
    const needed = model.row(
      "Working capital needed",
      "money",
      during(1, life, times(sumStreams(revenue), prices.flows, share)),
    );
    const lasting = goingOn?.continued(
      "Working capital going on",
      times(sumStreams(revenue.filter((each) => each.lasting)), share),
    );
    // A project gets its working capital back at the end, but a business that is being valued keeps it.
    const keptAtEnd = valuation ? needed : 0;
    const held = model.row("Working capital held", "money", [
      ...during(0, life - 1, later(needed)),
      ...once(life, lasting ? later(lasting) : keptAtEnd),
    ]);
    // A business already holds what period 1 needs.
    const pieces = [...once(0, valuation ? 0 : negative(held)), ...during(1, life, minus(needed, held))];
    model.pay("workingCapital", "Working capital", pieces, "at the end");
    if (!goingOn || !lasting) return;
    const growing = during(life + 1, goingOn.end, times(lasting, minus(1, goingOn.growth)));
    model.pay("terminal", "Working capital, after the forecast", growing, "at the end", true);
  },

  reading({ options: { wc, "wc%": share, tv }, period }, money, valuation) {
    const ending = tv === undefined ? "all comes back at the end" : "grows with the business";
    const ofShare = valuation ? "and only its changes are paid for" : `put up at its start, and ${ending}`;
    return [
      wc !== undefined &&
        `Working capital of ${money.given(central(wc))} goes out today and ${tv === undefined ? "comes back at the end" : "stays in the business"}.`,
      share !== undefined &&
        `Working capital is ${givenPercent(central(share))} of each ${PERIOD_NAMES[period]}'s revenue, ${ofShare}.`,
    ];
  },
};
