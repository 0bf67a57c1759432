/** From each line's present value to the total, each bar starting where the last one ended. */

import type { Discounted } from "../../analysis/discount.js";
import { letterOf } from "../../request/request.js";
import type { Money } from "../../text/numbers.js";
import { clip } from "../../text/words.js";
import { type Column, statementOf } from "../statement.js";
import { moneyAxis, STEPS_BESIDE_LABELS } from "./axis.js";
import { type Bar, moneyBars } from "./bars.js";
import type { BarChart } from "./chart.js";

/** `name` is the total's. A line that the user named is lettered. */
export function bridgeOf(discounted: Discounted, name: string, money: Money): BarChart {
  const columns = statementOf(discounted).filter(({ presentValue }) => presentValue !== 0);
  const named = columns.filter(({ kind }) => kind);
  const lettered = (column: Column): string =>
    column.kind ? `${column.kind} ${letterOf(named.indexOf(column))}` : column.heading;
  const bars = columns.map(
    (column): Bar => ({
      name: lettered(column),
      value: column.presentValue,
      style: column.presentValue < 0 ? "contrast" : "plain",
    }),
  );
  const ends = [0];
  for (const { value } of bars) ends.push(ends[ends.length - 1] + value);
  const title = `From each line to ${name === "NPV" ? "an NPV" : "a value"} of ${money.compact(discounted.value)}`;
  const own = [...columns.map(({ heading }) => clip(heading, 20)), name];
  return {
    ...moneyBars(title, "Value today", [...bars, { name, value: discounted.value, style: "strong" }], money),
    axis: moneyAxis("Value today", ends, money, STEPS_BESIDE_LABELS),
    starts: [...ends.slice(0, -1), 0],
    names: {
      rows: own.map((text, at) => (own.indexOf(text) === at ? text : clip(`${at + 1}. ${text}`, 20))),
      key: named.map((column) => `${lettered(column).replace(" ", "\u00a0")}:\u00a0${column.heading}`).join("  ·  "),
    },
  };
}
