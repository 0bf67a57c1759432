/** Picks the column or row that holds the cash flows, or asks. */
import { clip, listOf, quote, Refusal } from "../../language/refusal.js";
import { enquote } from "../../language/text.js";
import { amountOf } from "./amount-cell.js";
import type { Grid } from "./grid.js";

/** A column or row of amounts. */
export interface Series {
  track: number;
  /** Its header, or "" for none. */
  name: string;
}

/** One net series, or inflows and outflows apart. */
export interface Pick {
  into: Series[];
  out: Series[];
}

const DERIVED =
  /cumul|kumul|acumul|running|to date|\bytd\b|balance|\bsaldo\b|\b(?:opening|closing|beginning|ending)\b|\bdiscount(?:ed| factor| rate)|present value|\b(?:n?pv|dcf|irr|factor|rate|payback|margin|growth)\b|barwert|abgezinst|%|years from/i;
const NET =
  /free cash ?-?flow|\b(?:u?fcf[fe]?|ncf)\b|^net(?:to)?(?: ?\(.*\))?$|\bnet(?:to)?[- ]?(?:cash|cf\b|flow|amount|benefit|zahlung)|\bcash ?flows?,? \(?net\b|flux net|flujo neto/i;
const CASH_FLOW =
  /^(?:(?:total|project|annual|yearly|monthly|quarterly|after[- ]tax) )*(?:cash ?-?flows?|cf|flows?|amounts?|zahlung(?:en)?|betrag|montant|importe)(?: ?[(,[].*| in .*| \W{1,3}| [A-Z]{3})?$/i;
const OUT =
  /out-?flow|\bout\b|outgoing|\bcosts?\b|\bcogs\b|expen[sd]|spend|capex|opex|invest|outlay|payments?|withdraw|debit|\btax(?:es)?\b|auszahl|ausgabe|kosten|d[eé]pense|gasto/i;
const INTO =
  /in-?flow|(?:cash|money|paid) in\b|^in$|incoming|revenue|sales|(?<!net |operating |taxable )income|receipt|saving|benefit|proceeds|salvage|deposit|credit|einzahl|einnahme|umsatz|erlös|recette|ingreso/i;
const TOTAL =
  /^(?:sub-? ?)?totals?\b|\btotals?$|^(?:grand total|sum|summe|gesamt\w*|insgesamt|totaal|totale|suma|итого)(?!\p{L})/iu;
const MOST_CHOICES = 10;

export function isTotal(label: string): boolean {
  return TOTAL.test(label);
}

export function namesCashFlow(label: string): boolean {
  return NET.test(label) || CASH_FLOW.test(label);
}

export function seriesText(grid: Grid, { track, name }: Series): string {
  return `${grid.trackWord} ${grid.trackId(track)}${name === "" ? "" : ` ${quote(name)}`}`;
}

/** `steps` are the periods' places, in order. */
export function pick(grid: Grid, all: readonly Series[], steps: readonly number[], wanted: string | undefined): Pick {
  if (wanted !== undefined) return { into: [named(grid, all, wanted)], out: [] };
  const cache = new Map<number, number[]>();
  const valuesOf = ({ track }: Series): number[] => {
    const read = (step: number): number => {
      const cell = grid.at(track, step);
      return cell ? ((amountOf(cell, ".") ?? amountOf(cell, ","))?.value ?? Number.NaN) : 0;
    };
    if (!cache.has(track)) cache.set(track, steps.map(read));
    return cache.get(track) ?? [];
  };
  const unnamedAsFlow = (series: Series): boolean => !namesCashFlow(series.name);
  const plain = all.filter((series) => !DERIVED.test(series.name));
  const likely = plain.filter(
    (series) =>
      plain.length > 20 ||
      !unnamedAsFlow(series) ||
      !plain.some((other) => other !== series && accumulates(valuesOf(series), valuesOf(other))),
  );
  if (likely.length === 0)
    throw ask(grid, all, "The table holds only running totals or discounted figures, and no plain cash flows");
  if (likely.length === 1) return { into: likely, out: [] };

  const nets = likely.filter(({ name }) => NET.test(name));
  if (nets.length > 0) {
    if (nets.every((net) => agree(valuesOf(net), valuesOf(nets[0])))) return { into: [nets[0]], out: [] };
    throw ask(grid, nets, `More than one ${grid.trackWord} could be the cash flow`);
  }

  const sideOf = ({ name }: Series): number =>
    /saving/i.test(name) ? 1 : OUT.test(name) ? -1 : INTO.test(name) ? 1 : 0;
  const [into, out] = [1, -1].map((side) => {
    const members = likely.filter((series) => sideOf(series) === side);
    const totals = members.filter(({ name }) => isTotal(name));
    return totals.length === 1 ? totals : members;
  });
  const [flow, anotherFlow] = likely.filter(({ name }) => CASH_FLOW.test(name));
  // Beside an "Investment" column, a plain "Cash flow" may or may not include it.
  const coversOutflows = (series: Series): boolean =>
    out.length === 0 ||
    out.every(
      (cost) => valuesOf(cost).every((value, at) => value === 0 || valuesOf(series)[at] !== 0) && into.length > 0,
    );
  if (flow && !anotherFlow && coversOutflows(flow)) return { into: [flow], out: [] };

  const complete =
    likely.every((series) => sideOf(series) !== 0 || isTotal(series.name)) &&
    [into, out].every((side) => side.length > 0 && side.filter(({ name }) => isTotal(name)).length < 2);
  if (complete) return { into, out };
  throw ask(grid, likely, `More than one ${grid.trackWord} could be the cash flow`);
}

function agree(first: readonly number[], second: readonly number[]): boolean {
  return first.every((value, at) => Math.abs(value - second[at]) < 0.011);
}

function accumulates(totals: readonly number[], parts: readonly number[]): boolean {
  const changes = totals.map((total, at) => total - (totals[at - 1] ?? 0));
  return totals.length > 2 && agree(changes, parts) && !agree(totals, parts);
}

function named(grid: Grid, all: readonly Series[], wanted: string): Series {
  const lower = wanted.toLowerCase();
  const tests = [
    ({ name }: Series) => name.toLowerCase() === lower,
    ({ track }: Series) => grid.trackId(track).toLowerCase() === lower,
    ({ name }: Series) => name.toLowerCase().includes(lower),
  ];
  const matches = tests.map((test) => all.filter(test)).find((found) => found.length > 0) ?? [];
  if (matches.length === 1) return matches[0];
  throw ask(
    grid,
    matches.length > 0 ? matches : all,
    `${matches.length > 0 ? "More than one" : "No"} ${grid.trackWord} of amounts is called ${quote(wanted)}`,
  );
}

function ask(grid: Grid, candidates: readonly Series[], problem: string): Refusal {
  const choices = candidates.slice(0, MOST_CHOICES).map(({ track, name }) => {
    const unique =
      name !== "" &&
      name.length <= 60 &&
      candidates.filter((other) => other.name.toLowerCase() === name.toLowerCase()).length === 1;
    return {
      label: unique ? name : clip(`${grid.trackWord} ${grid.trackId(track)} ${name}`.trim(), 60),
      words: `column=${enquote(unique ? name : grid.trackId(track))}`,
    };
  });
  return new Refusal(
    "ambiguous-column",
    `${problem}. Say which to use: ${listOf(
      choices.map(({ words }) => `\`${words}\``),
      "or",
    )}.`,
    { choices },
  );
}
