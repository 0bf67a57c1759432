/** Finds the cells that add up present values, through any number of subtotals, and what else they add. */
import { type Address, addressKey } from "../../../formulas/address.js";
import type { Formula } from "../../../formulas/parse.js";
import { forEachCell } from "../../../formulas/spreadsheet.js";
import { mapRun } from "../cells/area.js";
import { type Call, savedResult } from "./calls.js";
import type { DiscountedStream } from "./present-values.js";
import type { Added, Netting, NetValue, OwnResult, Place, Stream, Traced } from "./traced.js";
import { cellNamed, type FormulaTrees, formulaShape, sumTerms } from "./trees.js";

/** A cell's value, split into shares of streams and a remainder. */
interface Total {
  /** The share of each stream's present value: 1 if all of it is added, and −1 if it is subtracted. */
  shares: Map<Stream, number>;
  /** The remainder. Its value is NaN if it is not known. */
  added?: Added;
}

/** Matches a formula with no `*`, `^` or `&`, and no call except SUM(), IF() and IFERROR(). */
const ONLY_ADDS = /^(?!.*(?:[*^&]|(?<!SUM|IF|IFERROR|\W|^)\())/i;
/** A formula that is copied this far along a row or column is part of the working, and not a result. */
const COPIES = 5;
/** Room for a running total over 40 years of months. */
const DEEPEST = 500;
/** Subtotals between a net value and its outlay. */
const OUTLAY_DEPTH = 3;
/** A sum with more terms adds up periods, and is not searched for an outlay. */
const MOST_TERMS = 12;

export function traceTotals(
  trees: FormulaTrees,
  calls: readonly Call[],
  rows: readonly DiscountedStream[],
): Pick<Traced, "results" | "nettings" | "netValues"> {
  const values = calls.filter(({ result }) => result.name.endsWith("PV"));
  const totals = new Totals(trees, values, rows);
  const results: OwnResult[] = [];
  const nettings: Netting[] = [];
  const netValues: NetValue[] = [];
  for (const cell of resultCells(trees, values, rows)) {
    const { shares, added } = totals.at(cell, 0);
    const parts = [...shares].map(([stream, share]) => ({ stream, sign: Number(share.toFixed(6)) }));
    if (parts.some(({ sign }) => Math.abs(sign) !== 1) || Number.isNaN(added?.value)) continue;
    const value = trees.stored(cell);
    if (value !== undefined && added && added.value < 0 && parts.some(({ sign }) => sign === 1)) {
      const streams = parts.map(({ stream }) => stream);
      netValues.push({ ...trees.placeOf(cell), value, streams, deductions: totals.deductionsIn(cell) });
    }
    if (parts.length > 1) nettings.push({ parts, added });
    else if (parts[0]?.sign === 1)
      results.push({
        ...parts[0].stream,
        ...trees.placeOf(cell),
        stored: savedResult(trees, cell),
        added,
        isPlain: true,
      });
  }
  return { results, nettings, netValues };
}

/** The cells that may hold a result: those that call NPV(), and the sums on any sheet that has present values. */
function resultCells(trees: FormulaTrees, calls: readonly Call[], rows: readonly DiscountedStream[]): Address[] {
  const cells = new Map(calls.map(({ cell }) => [addressKey(cell), cell]));
  const sheets = new Set(
    [...calls.map(({ cell }) => cell), ...rows.map(({ presentValues }) => trees.addressIn(presentValues, 0))].map(
      ({ sheet }) => sheet,
    ),
  );
  forEachCell(trees.spreadsheet, undefined, ({ formula }, cell) => {
    if (!formula || !sheets.has(cell.sheet) || !/[-+,:]/.test(formula) || !ONLY_ADDS.test(formula)) return;
    const shape = formulaShape(formula);
    const isCopied = (side: "row" | "column"): boolean =>
      [1, COPIES].every((steps) => formulaShape(trees.textAt({ ...cell, [side]: cell[side] + steps })) === shape);
    if (!isCopied("row") && !isCopied("column")) cells.set(addressKey(cell), cell);
  });
  return [...cells.values()];
}

class Totals {
  private readonly known = new Map<number, Total>();
  private readonly calls: Map<Formula, Stream>;

  constructor(
    private readonly trees: FormulaTrees,
    calls: readonly Call[],
    rows: readonly DiscountedStream[],
  ) {
    this.calls = new Map(calls.map(({ tree, result }) => [tree, result]));
    for (const stream of rows) {
      const { presentValues: run } = stream;
      const cells = mapRun(run, (at) => trees.addressIn(run, run.first + at));
      const counted = cells.filter((cell) => trees.stored(cell));
      for (const cell of counted) this.known.set(addressKey(cell), { shares: new Map([[stream, 1 / counted.length]]) });
    }
  }

  /** A cell that rests on no stream counts as one amount, whatever its formula. */
  at(cell: Address, depth: number): Total {
    const key = addressKey(cell);
    const known = this.known.get(key);
    if (known) return known;
    const value = this.trees.stored(cell);
    const place = this.trees.placeOf(cell);
    const amount: Total = { shares: new Map(), added: value ? { value, place } : undefined };
    // Caching before the recursion stops a circular reference.
    this.known.set(key, amount);
    const text = this.trees.textAt(cell) ?? "";
    const tree = depth < DEEPEST && (ONLY_ADDS.test(text) || /NPV\(|SUMPRODUCT\(/i.test(text)) && this.trees.at(cell);
    const total = tree && this.sum(tree, place, depth);
    if (total && total.shares.size > 0) this.known.set(key, total);
    return this.known.get(key) ?? amount;
  }

  deductionsIn(cell: Address, sign = 1, depth = 0): Added[] {
    const tree = depth < OUTLAY_DEPTH ? this.trees.at(cell) : undefined;
    const addends = tree ? sumTerms(tree, sign) : [];
    const terms = (addends.length > MOST_TERMS ? [] : addends).flatMap((addend) => {
      const term = cellNamed(addend.tree);
      return term ? { term, sign: addend.sign } : [];
    });
    const own = terms.flatMap(({ term, sign }) => {
      const { shares, added } = this.at(term, 0);
      return shares.size === 0 && added && sign * added.value < 0 ? { ...added, value: sign * added.value } : [];
    });
    return [...own, ...terms.flatMap(({ term, sign }) => this.deductionsIn(term, sign, depth + 1))];
  }

  private sum(formula: Formula, place: Place, depth: number): Total {
    const total: Total = { shares: new Map() };
    for (const { tree, sign } of sumTerms(formula)) {
      const { shares, added } = this.addend(tree, place, depth);
      for (const [stream, share] of shares) total.shares.set(stream, (total.shares.get(stream) ?? 0) + sign * share);
      if (added)
        total.added = { value: (total.added?.value ?? 0) + sign * added.value, place: (total.added ?? added).place };
    }
    return total;
  }

  private addend(tree: Formula, place: Place, depth: number): Total {
    const stream = this.calls.get(tree);
    if (stream) return { shares: new Map([[stream, 1]]) };
    const cell = cellNamed(tree);
    if (cell) return this.at(cell, depth + 1);
    return {
      shares: new Map(),
      added: { value: tree.kind === "constant" ? this.trees.evaluate(tree) : Number.NaN, place },
    };
  }
}
