/** A project's lines and its life. They count in periods, so they are read once the period length is known. */

import { OPTIONS } from "../../../conventions/all-conventions.js";
import { tidy } from "../../../finance/decimal.js";
import { lineStartPeriod } from "../../../request/extent.js";
import { AMOUNT, type Measure, POSITIVE } from "../../../request/measure.js";
import { before } from "../../../request/offer.js";
import {
  countPeriods,
  type Flow,
  negate,
  PERIOD_NAMES,
  PERIODS_PER_YEAR,
  type Period,
  type Quantity,
  unknownAt,
} from "../../../request/request.js";
import { LINE_KINDS, type Line, lineKindNamed, type Timing } from "../../../request/statements.js";
import { plural } from "../../../text/numbers.js";
import { closestKnownWord, didYouMean } from "../../../text/spelling.js";
import { clip } from "../../../text/words.js";
import type { Cursor } from "../../scan/cursor.js";
import type { OptionToken, TimingToken } from "../../scan/tokens.js";
import { LIFE_KEYS, mainSpelling, PROJECT_KEYS } from "../../vocabulary.js";
import { optionQuantity } from "../words.js";
import type { LineDraft } from "./draft.js";
import { FIRST_YEAR, readFlowToken } from "./flows.js";

export function readLife(cursor: Cursor, token: OptionToken, period: Period): Quantity {
  const measure: Measure = { unit: "number", bounds: POSITIVE, certain: token.figures?.[0].unknown ? undefined : true };
  const given = optionQuantity(cursor, token, measure);
  // Until it is solved, `years=?` stands at one year, and `months=?` at one month.
  if (typeof given !== "number") return unknownAt(PERIODS_PER_YEAR[period] / LIFE_KEYS[token.key]);
  const periods = tidy((given * PERIODS_PER_YEAR[period]) / LIFE_KEYS[token.key]);
  const shorter = token.key === "months" && period === "yearly";
  if (Number.isInteger(periods)) return periods;
  const cause = `is not a whole number of ${PERIOD_NAMES[period]}s, which are the periods.${shorter ? " Add `monthly` if the amounts are a month's." : ""}`;
  throw cursor.refuse("bad-life", token, cause, shorter ? `${cursor.slice(token)} monthly` : undefined);
}

export function readLine(cursor: Cursor, draft: LineDraft, period: Period): Line {
  const { label, flows: tokens } = draft;
  const { word = "taxed", name } = label;
  const kind = lineKindNamed(word) ?? "taxed";
  if (label.word === undefined) checkLabel(cursor, draft);
  if (tokens.length === 0)
    throw cursor.refuse("missing-flows", label, "needs amounts after it, or a formula in brackets.");
  const placed = tokens.find((token) => token.date || token.label !== undefined);
  if (placed) {
    const cause = "has a date or a number, but a line says when in words, as in `150k in year 3`.";
    throw cursor.refuse("bad-timing", placed, cause);
  }
  const typed = tokens.flatMap((token) => readFlowToken(cursor, token, AMOUNT));
  const flows = LINE_KINDS[kind].sign > 0 ? typed : withoutMinusSigns(cursor, draft, typed);
  const timings = draft.timings.filter((token) => token.word !== "written-off" && token.word !== "advance");
  const timing = readTiming(cursor, timings, period);

  const [first] = flows;
  // One amount with no count repeats to the end, unless it is timed `at end` or is capex with no timing.
  const isOnce = timing.atEnd || (kind === "capex" && timings.length === 0 && !first.until);
  if (tokens.length === 1 && tokens[0].count === undefined && !isOnce) first.until = "end";
  const line: Line = { kind, word, ...(name !== undefined && { name }), flows, timing };
  checkFit(cursor, { ...draft, timings }, line, period);
  for (const token of draft.timings) {
    if (token.word === "advance") payInAdvance(cursor, token, line);
    if (token.word === "written-off") line.writtenOff = readWriteOff(cursor, token, line);
  }
  return line;
}

function payInAdvance(cursor: Cursor, token: TimingToken, line: Line): void {
  if (line.kind === "capex") {
    const cause = "is for revenue and costs. Time capex by when it is paid, as in `in year 2`.";
    throw cursor.refuse("conflict", token, cause, "");
  }
  if (lineStartPeriod(line, 1) === 0 || line.timing.atEnd)
    throw cursor.refuse("conflict", token, "contradicts the line's other timing. Keep one.");
  line.timing.inAdvance = true;
}

function readWriteOff(cursor: Cursor, token: TimingToken, { kind, writtenOff }: Line): string {
  if (kind !== "capex") throw cursor.refuse("conflict", token, "belongs after a `capex:` line's amounts.");
  if (writtenOff) throw cursor.refuse("repeated", token, "is that line's second method. Keep one.");
  const typed = (token.method ?? "").toLowerCase().replace(" ", "");
  const method = /^(?:never|none|no)$/.test(typed) ? "never" : OPTIONS.depreciation.spelling?.(typed);
  if (method) return method;
  const cause = `is not a way to write an asset off. ${OPTIONS.depreciation.advice} For land, use \`never\`.`;
  throw cursor.refuse("bad-option", token, cause);
}

/** A label such as `rent:` does not say whether money comes in or goes out, so each of its amounts needs a sign. */
function checkLabel(cursor: Cursor, { label, flows }: LineDraft): void {
  const name = cursor.slice(label).slice(0, -1).trim();
  const key = mainSpelling(name);
  if (PROJECT_KEYS.includes(key)) {
    const span = { start: label.start, end: flows[0]?.start ?? label.end };
    throw cursor.refuse("bad-option", span, `is an option, and takes an equals sign: \`${key}=…\`.`, `${key}=`);
  }
  if (flows.every(({ figures: [figure] }) => figure.signed || figure.value === 0)) return;
  const kindWords = Object.values(LINE_KINDS).flatMap(({ spellings }) => spellings);
  const meant = closestKnownWord(key, kindWords);
  const cause = "could be money in or out. Put `revenue` or `cost` before it, or sign its amounts.";
  if (meant) throw cursor.refuse("unknown-kind", label, cause + didYouMean(`${meant}:`), `${meant}:`);
  throw cursor.refuse("unknown-kind", label, cause, [
    { label: `${clip(name, 16)} is a cost`, line: cursor.with(before(label, "cost ")) },
    { label: `${clip(name, 16)} is income`, line: cursor.with(before(label, "income ")) },
  ]);
}

/** Costs and capex are money out whether or not they were typed with a minus, and are held as positive amounts. */
function withoutMinusSigns(cursor: Cursor, { label, flows: tokens }: LineDraft, flows: Flow[]): Flow[] {
  const values = tokens.flatMap(({ figures }) => figures.map(({ value }) => value));
  if (values.every((value) => value >= 0)) return flows;
  if (values.some((value) => value > 0)) {
    const cause =
      "is money out, but only some amounts have a minus. Give a refund its own line, or use `taxed` with a sign on each.";
    throw cursor.refuse("mixed-signs", { start: label.start, end: tokens[tokens.length - 1].end }, cause);
  }
  return flows.map((flow) =>
    flow.formula && "operands" in flow.formula
      ? { ...flow, formula: flow.formula.operands[0] }
      : { ...flow, amount: negate(flow.amount) },
  );
}

function readTiming(cursor: Cursor, tokens: readonly TimingToken[], period: Period): Timing {
  const timing: Timing = {};
  for (const token of tokens) {
    const said = timingInPeriods(cursor, token, period);
    if (Object.keys(said).some((key) => key in timing) || (tokens.length > 1 && said.atEnd))
      throw cursor.refuse("conflict", token, "contradicts the line's other timing. Keep one.");
    Object.assign(timing, said);
    if ((timing.to ?? Number.POSITIVE_INFINITY) < (timing.from ?? 0))
      throw cursor.refuse("bad-timing", token, "ends before it starts.");
  }
  return timing;
}

/** Converts one timing to the project's periods. In a monthly project, `from year 2` is from period 13. */
function timingInPeriods(cursor: Cursor, token: TimingToken, period: Period): Timing {
  const { word, unit = period, first, last } = token;
  const refuse = (cause: string): Error => cursor.refuse("bad-timing", token, cause);
  const periodsPerUnit = PERIODS_PER_YEAR[period] / PERIODS_PER_YEAR[unit];
  const [own, given] = [PERIOD_NAMES[period], PERIOD_NAMES[unit]];
  if (!Number.isInteger(periodsPerUnit))
    throw refuse(`counts in ${given}s, but the periods are ${own}s. Add \`${unit}\`, or count in ${own}s.`);
  if (unit === "yearly" && first >= FIRST_YEAR && first < FIRST_YEAR + 300)
    throw refuse("is a calendar year, but a line counts from today. Write `year 1` for the first.");
  const from = first === 0 ? 0 : (first - 1) * periodsPerUnit + 1;
  const to = (last ?? first) * periodsPerUnit;
  if (word === "in" && last === undefined && from < to)
    throw refuse(`could be once, or each ${own} of it. Write \`in ${own} ${to}\`, or \`in ${own}s ${from}-${to}\`.`);
  const meanings: Partial<Record<TimingToken["word"], Timing>> = {
    in: { from, to },
    from: { from },
    until: { to, until: true },
    every: { every: first * periodsPerUnit },
    end: { atEnd: true },
  };
  return meanings[word] ?? {};
}

/** Refuses a line whose amounts do not match the number of periods that its timing allows. */
function checkFit(cursor: Cursor, { label, flows: tokens, timings }: LineDraft, line: Line, period: Period): void {
  const { flows, timing } = line;
  if (flows.slice(0, -1).some(({ until }) => until === "end")) {
    const cause = "grows, but does not say for how long. Give it a count, as in `100k x5 +10%`.";
    throw cursor.refuse("bad-count", tokens.find((token) => token.growth && !token.count) ?? label, cause);
  }
  if (timing.to === undefined && !timing.atEnd) return;
  const room =
    timing.to === undefined ? 1 : Math.floor((timing.to - lineStartPeriod(line, 0)) / (timing.every ?? 1)) + 1;
  const listed = countPeriods(flows);
  const fits = flows.at(-1)?.until === "end" ? listed <= room : listed === room;
  const grows = flows.some(({ growth }) => growth !== undefined);
  if (fits && (room > 1 || !grows)) return;
  const cause = `has ${listed === 1 && grows ? "growth" : plural(listed, "amount")}, but ${cursor.show(timings[timings.length - 1])} leaves ${plural(Math.max(room, 0), PERIOD_NAMES[period])}.`;
  throw cursor.refuse("bad-timing", label, cause);
}
