/** Reads a project's plain flows, which are the amounts before any line such as `revenue:`. */

import { LIMITS } from "../../../request/limits.js";
import { AMOUNT, type Measure, RATE } from "../../../request/measure.js";
import { replacing } from "../../../request/offer.js";
import { type Flow, negate, type Quantity, quantityPoints } from "../../../request/request.js";
import { namesIn } from "../../../request/statements.js";
import { quote } from "../../../text/words.js";
import type { Cursor } from "../../scan/cursor.js";
import { quantityFromFigures } from "../../scan/quantity.js";
import type { FlowToken, Token } from "../../scan/tokens.js";

/** `startsToday` is false for a valuation, whose first flow is in period 1. */
export function flowsFromLine(cursor: Cursor, tokens: readonly FlowToken[], startsToday: boolean): Flow[] {
  const dated = tokens[0]?.date !== undefined;
  noteCommaList(cursor, tokens);
  const groups = tokens.map((token, index) => {
    if ((token.date !== undefined) !== dated)
      throw cursor.refuse("mixed-flows", token, "mixes dated and undated flows. Give every amount a date, or none.");
    refuseFormula(cursor, token);
    const flows = readFlowToken(cursor, token, AMOUNT);
    const isToday = index === 0 && startsToday && !dated && token.label === undefined;
    return isToday ? startingToday(cursor, token, flows) : flows;
  });
  return withGapsFilled(cursor, tokens, groups, startsToday ? 0 : 1);
}

function refuseFormula(cursor: Cursor, token: FlowToken): void {
  const [{ formula }] = token.figures;
  if (!formula) return;
  const [name = ""] = namesIn(formula, true);
  const cause = `is a formula${name && ` of ${quote(name)}`}, so it needs a line of its own. Put \`revenue:\`, \`cost:\` or \`capex:\` before it.`;
  throw cursor.refuse("bad-arithmetic", token, cause);
}

/** A first amount with no sign is the outlay, so it is negated. `base=` starts in period 1, with nothing today. */
function startingToday(cursor: Cursor, token: FlowToken, flows: Flow[]): Flow[] {
  if (token.steps) return [...zeros(1), ...flows];
  if (token.figures.some((figure) => figure.signed)) return flows;
  const [flow] = flows;
  if ((flow.count > 1 || flow.until === "unknown") && flow.count <= LIMITS.flows && flow.amount !== 0) {
    const cause =
      "starts the line, but the first amount is today's outlay. Put the outlay, or 0, before it; a minus sign makes it a run of outlays.";
    throw cursor.refuse("run-first", token, cause);
  }
  return [{ ...flow, amount: negate(flow.amount) }];
}

/** A token gives one flow, or with `base=` one flow for each step of growth. */
export function readFlowToken(cursor: Cursor, token: FlowToken, measure: Measure): Flow[] {
  const [{ formula, value }, another] = token.figures;
  const flow: Flow = {
    amount: formula && !another ? 0 : quantityFromFigures(cursor, token.figures, measure, token),
    count: token.count ?? 1,
  };
  if (formula) flow.formula = value < 0 ? { operator: "negate", operands: [formula] } : formula;
  if (token.steps) {
    return token.steps.map(({ growth, count }, step) => ({
      ...(step === 0 ? flow : { amount: 0 }),
      count,
      growth: quantityFromFigures(cursor, growth, RATE, token),
      grownFrom: step === 0 ? "base" : "previous",
    }));
  }
  if (token.date) flow.date = token.date;
  if (token.countUnknown) flow.until = "unknown";
  if (token.growth) addGrowth(cursor, token, flow, quantityFromFigures(cursor, token.growth, RATE, token));
  return [flow];
}

/** Growth with no count runs to the end of the life. */
function addGrowth(cursor: Cursor, token: FlowToken, flow: Flow, growth: Quantity): void {
  flow.growth = growth;
  if (token.growthPer) flow.growthPer = token.growthPer;
  if (token.count === undefined) flow.until = "end";
  if (flow.count === 1 && !flow.until)
    throw cursor.refuse("bad-count", token, "has growth but only one period to grow in.");
  const size = Math.max(...quantityPoints(flow.amount).map(Math.abs));
  const last = size * (1 + Math.max(...quantityPoints(flow.growth))) ** (flow.count - 1);
  if (last > LIMITS.amount && flow.count <= LIMITS.flows && !flow.growthPer)
    throw cursor.refuse("too-large", token, "grows past the limit of 1e18.");
}

/** A label from this number up is a calendar year, and a lower one is a period's number. */
export const FIRST_YEAR = 1900;

/** Adds zeros for the periods that labels skip. The first calendar year labels whichever period comes next. */
function withGapsFilled(cursor: Cursor, tokens: readonly FlowToken[], groups: Flow[][], firstPeriod: number): Flow[] {
  const flows: Flow[] = [];
  let period = firstPeriod;
  let labelOfToday: number | undefined;
  const gapBefore = (label: number, index: number): number => {
    labelOfToday ??= label >= FIRST_YEAR ? label - period : 0;
    const gap = label - labelOfToday - period;
    const isYearAmongNumbers = labelOfToday === 0 && label >= FIRST_YEAR && gap > 100;
    if (gap >= 0 && !isYearAmongNumbers) return gap;
    const cause =
      index === 0 ? "is today, but a valuation starts with period 1." : "does not follow the flow before it.";
    throw cursor.refuse("bad-label", tokens[index], `${cause} Give years or period numbers in order, once each.`);
  };
  groups.forEach((group, index) => {
    const { label } = tokens[index];
    const gap = label === undefined ? 0 : gapBefore(label, index);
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

/** Whether an amount such as `100,110,120` could also be a list, because none of its groups starts with a zero. */
export function mayBeList(cursor: Cursor, { figures: [figure] }: FlowToken): boolean {
  return /^[^,]*(?:,[1-9]\d\d)+$/.test(cursor.slice(figure));
}

/** `100,110,120` is one amount by the rules, but alone or far above the others it is more likely three. */
function noteCommaList(cursor: Cursor, tokens: readonly FlowToken[]): void {
  const size = ({ figures }: FlowToken): number => Math.abs(figures[0].value);
  if (tokens.length > 3 || tokens.some((token) => size(token) === 0)) return;
  for (const token of tokens) {
    const [figure] = token.figures;
    const dwarfsOthers = tokens.every((other) => other === token || size(token) > 1e5 * size(other));
    if (!dwarfsOthers || size(token) < 1e6 || !mayBeList(cursor, token)) continue;
    cursor.note(
      "comma-list",
      `${cursor.show(figure)} was read as one amount; for a list, put spaces after the commas.`,
      replacing(figure, cursor.slice(figure).replaceAll(",", " ")),
    );
  }
}

/**
 * Notes a small last number that follows an option, as in `salvage=12 500` or `depreciation=straight 10`. It is read as
 * a flow, but was probably part of the option.
 */
export function noteStrayAmount(cursor: Cursor, tokens: readonly Token[], flows: readonly FlowToken[]): void {
  const last = flows.at(-1);
  const option = last && tokens[tokens.indexOf(last) - 1];
  if (!last || flows.length < 3 || option?.kind !== "option" || !/^\d{1,3}$/.test(cursor.slice(last))) return;
  const gap = { start: option.end, end: last.start };
  const isWorded = option.text !== undefined;
  const mayJoin = isWorded || cursor.slice(last).length === 3;
  const text = `${cursor.show(last)} was read as one more cash flow, and not as part of the option before it.`;
  cursor.note("stray-amount", text, mayJoin ? replacing(gap, isWorded ? ":" : "") : undefined);
}
