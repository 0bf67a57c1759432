/** The cells that add up present values, through any number of subtotals, and what else they add. */
import { type Address, addressKey } from "../../../formulas/address.js";
import type { Formula } from "../../../formulas/parse.js";
import { forEachCell } from "../../../formulas/spreadsheet.js";
import { type Call, savedResult } from "./calls.js";
import type { Discounted } from "./present-values.js";
import type { Added, NetValue, Place, Stream, Traced } from "./trace-formulas.js";
import { addendsOf, cellNamed, shapeOf, type Trees } from "./trees.js";

/** What a cell comes to. */
interface Total {
  /** How much of each stream's value is in it: 1 for all of it, and −1 where it is subtracted. */
  shares: Map<Stream, number>;
  /** The rest. Its value is NaN where that is not known. */
  added?: Added;
}

/** Its text has no product, and no comparison or call but SUM() and a guard. */
const ONLY_ADDS = /^(?!.*(?:[*^&]|(?<!SUM|IF|IFERROR|\W|^)\())/i;
/** Copies of a formula that make it a row of working, and no result. */
const COPIES = 5;
/** Room for a running total over 40 years of months. */
const DEEPEST = 500;
/** Subtotals between a net value and its outlay. */
const OUTLAY_DEPTH = 3;
/** A longer sum is of periods. */
const MOST_TERMS = 12;

export function totalsOf(trees: Trees, calls: readonly Call[], rows: readonly Discounted[]): Traced {
  const values = calls.filter(({ result }) => result.name.endsWith("PV"));
  const totals = new Totals(trees, values, rows);
  const netValues: NetValue[] = [];
  const traced: Traced = { results: [], nettings: [], netValues };
  for (const cell of resultCells(trees, values, rows)) {
    const { shares, added } = totals.at(cell, 0);
    const parts = [...shares].map(([stream, share]) => ({ stream, sign: Number(share.toFixed(6)) }));
    if (parts.some(({ sign }) => Math.abs(sign) !== 1) || Number.isNaN(added?.value)) continue;
    const value = trees.stored(cell);
    if (value !== undefined && added && added.value < 0 && parts.some(({ sign }) => sign === 1)) {
      const streams = parts.map(({ stream }) => stream);
      netValues.push({ ...trees.placeOf(cell), value, streams, deductions: totals.deductionsIn(cell) });
    }
    if (parts.length > 1) traced.nettings.push({ parts, added });
    else if (parts[0]?.sign === 1)
      traced.results.push({
        ...parts[0].stream,
        ...trees.placeOf(cell),
        stored: savedResult(trees, cell),
        added,
        isPlain: true,
      });
  }
  return traced;
}

/** Those that call NPV(), and the sums on the same sheets as the present values. */
function resultCells(trees: Trees, calls: readonly Call[], rows: readonly Discounted[]): Address[] {
  const cells = new Map(calls.map(({ cell }) => [addressKey(cell), cell]));
  const sheets = new Set(
    [...calls.map(({ cell }) => cell), ...rows.map(({ presentValues }) => trees.addressIn(presentValues, 0))].map(
      ({ sheet }) => sheet,
    ),
  );
  forEachCell(trees.spreadsheet, undefined, ({ formula }, cell) => {
    if (!formula || !sheets.has(cell.sheet) || !/[-+,:]/.test(formula) || !ONLY_ADDS.test(formula)) return;
    const shape = shapeOf(formula);
    const isCopied = (side: "row" | "column"): boolean =>
      [1, COPIES].every((steps) => shapeOf(trees.textAt({ ...cell, [side]: cell[side] + steps })) === shape);
    if (!isCopied("row") && !isCopied("column")) cells.set(addressKey(cell), cell);
  });
  return [...cells.values()];
}

class Totals {
  private readonly known = new Map<number, Total>();
  private readonly calls: Map<Formula, Stream>;

  constructor(
    private readonly trees: Trees,
    calls: readonly Call[],
    rows: readonly Discounted[],
  ) {
    this.calls = new Map(calls.map(({ tree, result }) => [tree, result]));
    for (const stream of rows) {
      const { presentValues: run } = stream;
      const cells = Array.from({ length: run.last - run.first + 1 }, (_, at) => trees.addressIn(run, run.first + at));
      const counted = cells.filter((cell) => trees.stored(cell));
      for (const cell of counted) this.known.set(addressKey(cell), { shares: new Map([[stream, 1 / counted.length]]) });
    }
  }

  /** A cell with no stream in it is one amount, however that was worked out. */
  at(cell: Address, depth: number): Total {
    const key = addressKey(cell);
    const known = this.known.get(key);
    if (known) return known;
    const value = this.trees.stored(cell);
    const place = this.trees.placeOf(cell);
    const amount: Total = { shares: new Map(), added: value ? { value, place } : undefined };
    // This also ends a circle.
    this.known.set(key, amount);
    const text = this.trees.textAt(cell) ?? "";
    const tree = depth < DEEPEST && (ONLY_ADDS.test(text) || /NPV\(|SUMPRODUCT\(/i.test(text)) && this.trees.at(cell);
    const total = tree && this.sum(tree, place, depth);
    if (total && total.shares.size > 0) this.known.set(key, total);
    return this.known.get(key) ?? amount;
  }

  deductionsIn(cell: Address, sign = 1, depth = 0): Added[] {
    const tree = depth < OUTLAY_DEPTH ? this.trees.at(cell) : undefined;
    const addends = tree ? addendsOf(tree, sign) : [];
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
    for (const { tree, sign } of addendsOf(formula)) {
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
      added: { value: tree.kind === "constant" ? this.trees.numberOf(tree) : Number.NaN, place },
    };
  }
}
