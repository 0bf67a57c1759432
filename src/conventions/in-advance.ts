/**
 * `in advance`: a line is paid at the start of each period, and taxed with that period. The line's row stays in the
 * period it pays for, and two extra rows move the cash to the end of the period before.
 */
import { during, earlier, isRow, later, negative, over, times } from "../model/expression.js";
import { PERIOD_NAMES } from "../request/request.js";
import { lineNames } from "../request/statements.js";
import { capitalize, listOf } from "../text/words.js";
import type { Convention } from "./convention.js";
import { sumStreams } from "./totals.js";

export const inAdvance: Convention = {
  settles: ({ lines }) => Number(lines.some(({ timing }) => timing.inAdvance)),

  addRows({ model, life, streams, prices, share, goingOn }) {
    const paidEarly = streams.filter((stream) => stream.inAdvance);
    if (paidEarly.length === 0) return;
    // Under `real-flows`, a payment gets inflation only up to the day it is paid.
    const priceThen = isRow(prices.end) ? earlier(prices.end) : 1;
    for (const { row, counted } of paidEarly)
      if (counted !== row)
        counted.pieces = during(1, model.timeline.horizon, over(times(row, priceThen), prices.flows));

    const due = model.row(
      "Due for the period",
      "money",
      during(1, life, times(sumStreams(paidEarly), prices.flows, share)),
    );
    model.pay("advance", "Paid the period before", during(1, life, negative(due)), "with the flows");
    model.pay("advance", "Paid for the next period", during(0, life - 1, later(due)), "at the end");
    if (!goingOn) return;
    const lasting = goingOn.continued(
      "Due after the forecast",
      sumStreams(paidEarly.filter((stream) => stream.lasting)),
    );
    const { end, growth } = goingOn;
    model.pay(
      "terminal",
      "Paid the period before, after the forecast",
      during(life + 1, end, negative(lasting)),
      "with the flows",
      true,
    );
    model.pay(
      "terminal",
      "Paid for the next period, after the forecast",
      during(life, end, times(lasting, growth)),
      "at the end",
      true,
    );
  },

  reading({ lines, period }) {
    const names = lineNames(lines).filter((_, at) => lines[at].timing.inAdvance);
    const verb = names.length > 1 ? "are" : "is";
    return [
      names.length > 0 && `${capitalize(listOf(names))} ${verb} paid at the start of each ${PERIOD_NAMES[period]}.`,
    ];
  },
};
