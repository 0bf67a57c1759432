/** Gives a project the flows of a table, and reconciles them with what the line itself says. */

import { CURRENCY_MARK } from "../../../lexicon/currencies.js";
import { type Flow, negate, quantityPoints } from "../../../request/request.js";
import type { Cursor } from "../../scan/cursor.js";
import type { FlowToken } from "../../scan/tokens.js";
import type { Draft } from "./draft.js";
import { flowsFromLine, zeros } from "./flows.js";
import { refuseToday, type TableChoices, type TableFlows } from "./table.js";

/** Adds what the project's own words imply about the table to the line-wide `choices`. */
export function choicesFor(draft: Draft, choices: TableChoices, isAlone: boolean): TableChoices {
  const { project, flowTokens, lines, drivers, spans } = draft;
  const [first, second] = flowTokens;
  const mayAddOutlay = !choices.isValuation && !first;
  const hasStub = spans.has("stub") || spans.has("as-of");
  const hasOnlyRate = lines.length + drivers.length === 0 && [...spans.keys()].every((key) => key === "rate");
  const isLoneZero = first && !second && !first.date && first.figures.every(({ value }) => value === 0);
  return {
    ...choices,
    hasPeriod: spans.has("period"),
    timing: hasStub ? "stub" : project.switches.mid && "mid",
    startsLater: !choices.isValuation && isLoneZero,
    mayAddOutlay,
    mayCompare: mayAddOutlay && isAlone && hasOnlyRate,
  };
}

export function takeTable(cursor: Cursor, draft: Draft, table: TableFlows, startsToday: boolean): void {
  const { project, flowTokens, spans } = draft;
  draft.table = table;
  cursor.notes.push(...table.notes);
  project.flows =
    flowTokens.length > 0
      ? withTypedFlows(cursor, withoutZeroToday(table), flowTokens, startsToday)
      : tableAlone(cursor, table, startsToday);
  if (table.currency) {
    // If the currencies clash, the refusal quotes the line's first one.
    const typed = cursor.text.search(new RegExp(`${CURRENCY_MARK.source}|\\b[A-Z]{3}\\b`));
    cursor.useCurrency(table.currency, cursor.wordFrom(Math.max(typed, 0)));
  }
  if (!table.period) return;
  const stated = spans.get("period");
  if (stated && project.period !== table.period)
    throw cursor.refuse("conflict", stated, `contradicts the table, whose periods are ${table.period}.`, "");
  project.period = table.period;
}

/** Drops a zero in period 0, to leave room for an outlay from elsewhere. */
function withoutZeroToday(table: TableFlows): TableFlows {
  const { flows, firstPeriod } = table;
  return firstPeriod === 0 && flows[0].amount === 0 ? { ...table, flows: flows.slice(1), firstPeriod: 1 } : table;
}

/** The table's flows from period 1 on, with zeros for any periods before it starts. */
function fromPeriodOne({ flows, firstPeriod = 1 }: TableFlows): Flow[] {
  return [...zeros(firstPeriod - 1), ...flows];
}

/** A line may add dated flows to a dated table, or an outlay to a table that leaves today empty. */
function withTypedFlows(cursor: Cursor, table: TableFlows, tokens: readonly FlowToken[], startsToday: boolean): Flow[] {
  if (table.flows[0]?.date !== undefined && tokens.every(({ date }) => date))
    return [...table.flows, ...flowsFromLine(cursor, tokens, startsToday)];
  const [first] = tokens;
  const isOutlay = startsToday && tokens.length === 1 && !first.date && !first.count && !first.label;
  if (isOutlay && !table.calendar && table.firstPeriod !== 0)
    return [...flowsFromLine(cursor, tokens, true), ...fromPeriodOne(table)];
  const cause = isOutlay
    ? "would be today's outlay, but the table already starts today."
    : "is a flow, but the table gives the flows.";
  throw cursor.refuse("flows-twice", first, `${cause} Leave it out, or put it in the table.`);
}

function tableAlone(cursor: Cursor, table: TableFlows, startsToday: boolean): Flow[] {
  const later = withoutZeroToday(table);
  if (table.outlay !== undefined && later.firstPeriod === 1) {
    cursor.note("table-outlay", "Today's outlay is the cell that the workbook's formula adds.");
    return [{ amount: table.outlay, count: 1 }, ...later.flows];
  }
  if (!startsToday) {
    refuseToday(table, { isValuation: true });
    return fromPeriodOne(later);
  }
  const { flows, firstPeriod = 0, startsUnsigned } = table;
  if (startsUnsigned && flows[0].date === undefined)
    return [{ ...flows[0], amount: negate(flows[0].amount) }, ...flows.slice(1)];
  if (flows.every(({ amount }) => quantityPoints(amount)[0] >= 0)) {
    const text = "Nothing goes out in this table: signs were taken as written, so an outlay needs a minus.";
    cursor.note("nothing-out", text);
  }
  return [...zeros(firstPeriod), ...flows];
}
