/**
 * `in advance`: a line is paid at the start of each period, and taxed with that period. Its own row stays in the period
 * that it is for, and the cash is moved from there to the end of the period before.
 */
import { during, type Expression, earlier, later, negative, over, plus, times } from "../model/expression.js";
import { PERIOD_NAMES } from "../request/request.js";
import { lineNames } from "../request/statements.js";
import { capitalize, listOf } from "../text/words.js";
import type { Convention } from "./convention.js";

export const inAdvance: Convention = {
  settles: ({ lines }) => Number(lines.some(({ timing }) => timing.inAdvance)),

  addRows({ model, life, streams, prices, share, goingOn }) {
    const paidEarly = streams.filter((stream) => stream.inAdvance);
    if (paidEarly.length === 0) return;
    // In today's money, it is raised only as far as the day that it is paid.
    const priceThen = typeof prices.end === "object" && prices.end.kind === "row" ? earlier(prices.end) : 1;
    for (const { row, counted } of paidEarly)
      if (counted !== row)
        counted.pieces = during(1, model.timeline.horizon, over(times(row, priceThen), prices.flows));

    const totalOf = (among: typeof streams): Expression => plus(...among.map(({ counted }) => counted));
    const due = model.row(
      "Due for the period",
      "money",
      during(1, life, times(totalOf(paidEarly), prices.flows, share)),
    );
    model.pay("advance", "Paid the period before", during(1, life, negative(due)), "with the flows");
    model.pay("advance", "Paid for the next period", during(0, life - 1, later(due)), "at the end");
    if (!goingOn) return;
    const lasting = goingOn.continued("Due after the forecast", totalOf(paidEarly.filter((stream) => stream.lasting)));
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
