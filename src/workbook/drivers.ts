/** Which of a workbook's inputs move its output most. */
import { RATE_MOVES } from "../analysis/discount.js";
import type { Lever } from "../analysis/levers.js";
import { FLOW_CHANGES, rankLevers, type Sensitivity, type Swing, tornadoSwings } from "../analysis/sensitivity.js";
import { LIMITS } from "../request/limits.js";
import { central } from "../request/request.js";
import { type BookInput, isTypedInput, type LiveBook } from "./live-book.js";
import { inputFigures, type Setting, type WorkbookRequest } from "./request.js";
import type { BookWhatIf, Move } from "./what-if.js";

export interface Drivers {
  /** Every typed input that the output reads, with its values after the settings. The strongest drivers come first. */
  inputs: BookInput[];
  /** The tornado's bars, for the first of those inputs and in the same order. */
  swings: Swing[];
  /** How many other inputs move the output. */
  omitted: number;
  /** How many inputs were not tried, for lack of time. */
  untried: number;
  /** The table by discount rate. Set with `sensitivity`, if the workbook has exactly one discount rate. */
  twoWay?: Sensitivity["twoWay"];
  /** The discount rate at the centre of that table. */
  rate?: number;
}

/** About how many recalculations the break-evens of all the swings take. */
const BREAK_EVEN_RECALCULATIONS = 700;
/** A rate below this is moved by a tenth of itself, since a point either way would swamp it. */
const SMALL_RATE = 0.015;

export function rankDrivers(
  live: LiveBook,
  whatIf: BookWhatIf,
  settings: readonly Setting[],
  request: WorkbookRequest,
): Drivers {
  const base = whatIf.outcome([]) ?? 0;
  const affordableRecalculations = LIMITS.workbook.searchSteps / 2 / whatIf.steps;
  const typed = live.inputs.filter((input) => isTypedInput(input) && whatIf.reads(input));
  const all = allLevers(typed, settings, whatIf);
  // Each lever takes two recalculations, one at each end.
  const levers = all.slice(0, Math.max(Math.floor(affordableRecalculations / 2), 1));
  const ranked = rankLevers(whatIf, levers, base).filter(({ width }) => width > 1e-12 * Math.abs(base));
  const isSearched = request.sensitivity && affordableRecalculations > BREAK_EVEN_RECALCULATIONS;
  const target = request.target ?? (request.output.kind === "npv" ? 0 : undefined);
  const swings = tornadoSwings(whatIf, ranked, base, isSearched ? target : undefined);

  const rates = [...new Set([...settings.map(({ input }) => input), ...typed])].filter(
    (input) => input.isDiscountRate && whatIf.reads(input),
  );
  const chief = ranked.find(({ changes, size }) => changes.input !== rates[0] && size !== 0);
  const hasGrid = isSearched && rates.length === 1 && rates[0].addresses.length === 1 && chief;
  const now = (input: BookInput): BookInput => ({ ...input, values: whatIf.held(input).after as BookInput["values"] });
  return {
    inputs: [...new Set([...ranked.map(({ changes }) => changes.input), ...typed])].map(now),
    swings,
    omitted: ranked.length - swings.length,
    untried: all.length - levers.length,
    ...(hasGrid && { twoWay: twoWayTable(whatIf, rates[0], chief), rate: figuresNow(rates[0], whatIf)[0] }),
  };
}

/** The user's own ranges come first, and then single cells, since those are usually the assumptions. */
function allLevers(typed: readonly BookInput[], settings: readonly Setting[], whatIf: BookWhatIf): Lever<Move>[] {
  const ranged = settings.flatMap((setting) => rangeLever(setting) ?? []);
  const certain = typed
    .filter((input) => input.nature === "amount" && ranged.every(({ changes }) => changes.input !== input))
    .sort((first, second) => Number(first.addresses.length > 1) - Number(second.addresses.length > 1));
  return [...ranged, ...certain.flatMap((input) => leverFor(input, whatIf) ?? [])];
}

function twoWayTable(
  whatIf: BookWhatIf,
  rate: BookInput,
  { changes, base, size, name }: Lever<Move>,
): Sensitivity["twoWay"] {
  const positions = FLOW_CHANGES.map((change) => base + size * change);
  const values = whatIf.grid({ input: rate, how: "move" }, RATE_MOVES, changes, positions);
  return { points: RATE_MOVES, changes: FLOW_CHANGES, values, of: name };
}

function figuresNow(input: BookInput, whatIf: BookWhatIf): number[] {
  return inputFigures(input, whatIf.held(input).after);
}

/** `label` may go into a chart's URL, so it is a generic word. The workbook's own label goes in `name`. */
function leverNames({ label, unit }: BookInput): Pick<Lever, "label" | "name"> {
  return { label: unit === "rate" ? "rate" : "input", name: label };
}

function rangeLever(setting: Setting): Lever<Move> | undefined {
  const { input, how, value } = setting;
  if (typeof value !== "object") return undefined;
  const base = central(value);
  const unit = how === "scale" ? "factor" : input.unit;
  return {
    ...leverNames(input),
    unit,
    cost: false,
    ranged: true,
    base,
    low: value.low,
    high: value.high,
    changes: setting,
    size: Math.abs(base),
  };
}

/** Moves an amount by a tenth either way, and a rate by a point. Undefined for an input that is all zeros. */
function leverFor(input: BookInput, whatIf: BookWhatIf): Lever<Move> | undefined {
  const figures = figuresNow(input, whatIf);
  const largest = figures.reduce((most, figure) => Math.max(most, Math.abs(figure)), 0);
  if (!(largest > 0)) return undefined;
  const byPoint = input.unit === "rate" && largest >= SMALL_RATE;
  const around = (how: Move["how"], unit: Lever["unit"], base: number, step: number, size: number): Lever<Move> => ({
    ...leverNames(input),
    unit,
    cost: size < 0,
    // A small rate is not moved by the usual point, so its two ends must be shown.
    ranged: unit === "rate" && !byPoint,
    base,
    low: base - step,
    high: base + step,
    changes: { input, how },
    size,
  });
  const [first] = figures;
  if (figures.every((figure) => figure === first))
    return around("set", input.unit, first, byPoint ? 0.01 : largest / 10, input.unit === "rate" ? largest : first);
  return byPoint ? around("move", "points", 0, 0.01, largest) : around("scale", "factor", 1, 0.1, 1);
}
