/** A project's flows, as the line gives them. */

import { LIMITS } from "../../../request/limits.js";
import { AMOUNT, type Measure, RATE } from "../../../request/measure.js";
import { replacing } from "../../../request/offer.js";
import { type Flow, negate, pointsOf } from "../../../request/request.js";
import { namesIn } from "../../../request/statements.js";
import { quote } from "../../../text/words.js";
import type { Cursor } from "../../scan/cursor.js";
import { quantityOf } from "../../scan/quantity.js";
import type { FlowToken, Token } from "../../scan/tokens.js";

export function flowsFromLine(cursor: Cursor, tokens: readonly FlowToken[], startsToday: boolean): Flow[] {
  const dated = tokens[0]?.date !== undefined;
  noteCommaList(cursor, tokens);
  const groups = tokens.map((token, index) => {
    if ((token.date !== undefined) !== dated)
      throw cursor.refuse("mixed-flows", token, "mixes dated and undated flows. Give every amount a date, or none.");
    const name = token.figures[0].formula && (namesIn(token.figures[0].formula, true)[0] ?? "");
    if (name !== undefined) {
      const cause = `is a formula${name && ` of ${quote(name)}`}, so it needs a line of its own. Put \`revenue:\`, \`cost:\` or \`capex:\` before it.`;
      throw cursor.refuse("bad-arithmetic", token, cause);
    }
    const flows = flowsOfToken(cursor, token, AMOUNT);
    if (index > 0 || dated || token.label !== undefined || !startsToday) return flows;
    if (token.steps) return [...zeros(1), ...flows];
    const [flow] = flows;
    if (token.figures.some((figure) => figure.signed)) return flows;
    if ((flow.count > 1 || flow.until === "unknown") && flow.count <= LIMITS.flows && flow.amount !== 0) {
      const cause =
        "starts the line, but the first amount is today's outlay. Put the outlay, or 0, before it; a minus sign makes it a run of outlays.";
      throw cursor.refuse("run-first", token, cause);
    }
    flow.amount = negate(flow.amount);
    return flows;
  });
  return withGapsFilled(cursor, tokens, groups, startsToday ? 0 : 1);
}

/** One flow, or after `base=` one for each step. Growth with no count runs to the end. */
export function flowsOfToken(cursor: Cursor, token: FlowToken, measure: Measure): Flow[] {
  const [{ formula, value }, another] = token.figures;
  const flow: Flow = {
    amount: formula && !another ? 0 : quantityOf(cursor, token.figures, measure, token),
    count: token.count ?? 1,
  };
  if (formula) flow.formula = value < 0 ? { operator: "negate", operands: [formula] } : formula;
  if (token.steps) {
    return token.steps.map(({ growth, count }, step) => ({
      ...(step === 0 ? flow : { amount: 0 }),
      count,
      growth: quantityOf(cursor, growth, RATE, token),
      grownFrom: step === 0 ? "base" : "previous",
    }));
  }
  if (token.date) flow.date = token.date;
  if (token.countUnknown) flow.until = "unknown";
  if (!token.growth) return [flow];
  flow.growth = quantityOf(cursor, token.growth, RATE, token);
  if (token.growthPer) flow.growthPer = token.growthPer;
  if (token.count === undefined) flow.until = "end";
  if (flow.count === 1 && !flow.until)
    throw cursor.refuse("bad-count", token, "has growth but only one period to grow in.");
  const size = Math.max(...pointsOf(flow.amount).map(Math.abs));
  const last = size * (1 + Math.max(...pointsOf(flow.growth))) ** (flow.count - 1);
  if (last > LIMITS.amount && flow.count <= LIMITS.flows && !flow.growthPer)
    throw cursor.refuse("too-large", token, "grows past the limit of 1e18.");
  return [flow];
}

export const FIRST_YEAR = 1900;

/** Puts zeros in the periods that labels pass over. The first year named is the next period. */
function withGapsFilled(cursor: Cursor, tokens: readonly FlowToken[], groups: Flow[][], firstPeriod: number): Flow[] {
  const flows: Flow[] = [];
  let period = firstPeriod;
  let offset: number | undefined;
  groups.forEach((group, index) => {
    const { label } = tokens[index];
    if (label !== undefined) offset ??= label >= FIRST_YEAR ? label - period : 0;
    const gap = label === undefined ? 0 : label - (offset ?? 0) - period;
    if (gap < 0 || (offset === 0 && (label ?? 0) >= FIRST_YEAR && gap > 100)) {
      const cause =
        index === 0 ? "is today, but a valuation starts with period 1." : "does not follow the flow before it.";
      throw cursor.refuse("bad-label", tokens[index], `${cause} Give years or period numbers in order, once each.`);
    }
    for (const flow of gap > 0 ? [...zeros(gap), ...group] : group) {
      flows.push(flow);
      period += flow.count;
    }
  });
  return flows;
}

export function zeros(count: number): Flow[] {
  return count > 0 ? [{ amount: 0, count }] : [];
}

/** Whether an amount's commas could as well separate a list: none of its groups starts with a zero. */
export function mayBeList(cursor: Cursor, { figures: [figure] }: FlowToken): boolean {
  return /^[^,]*(?:,[1-9]\d\d)+$/.test(cursor.slice(figure));
}

/** `100,110,120` is one amount by the rules, but alone or far above the others it is more likely three. */
function noteCommaList(cursor: Cursor, tokens: readonly FlowToken[]): void {
  if (tokens.length > 3) return;
  for (const token of tokens) {
    const [figure] = token.figures;
    const towers = tokens.every(
      (other) => other === token || Math.abs(figure.value) > 1e5 * Math.abs(other.figures[0].value),
    );
    if (
      !towers ||
      tokens.some((other) => other.figures[0].value === 0) ||
      Math.abs(figure.value) < 1e6 ||
      !mayBeList(cursor, token)
    )
      continue;
    cursor.note(
      "comma-list",
      `${cursor.show(figure)} was read as one amount; for a list, put spaces after the commas.`,
      replacing(figure, cursor.slice(figure).replaceAll(",", " ")),
    );
  }
}

/** In `salvage=12 500` or `depreciation=straight 10`, the last number was hardly meant as a flow. */
export function noteStrayAmount(cursor: Cursor, tokens: readonly Token[], flows: readonly FlowToken[]): void {
  const last = flows.at(-1);
  const option = last && tokens[tokens.indexOf(last) - 1];
  if (!last || flows.length < 3 || option?.kind !== "option" || !/^\d{1,3}$/.test(cursor.slice(last))) return;
  const joiner = option.text !== undefined ? ":" : /^\d{3}$/.test(cursor.slice(last)) && "";
  cursor.note(
    "stray-amount",
    `${cursor.show(last)} was read as one more cash flow, and not as part of the option before it.`,
    joiner === false ? undefined : replacing({ start: option.end, end: last.start }, joiner),
  );
}
