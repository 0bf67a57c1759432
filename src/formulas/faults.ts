/**
 * Formulas that cannot be computed or trusted. Such a formula gives an Unknown, and so does any formula that reads one.
 * A bad cell that OFFSET or a lookup might reach therefore does no harm until it is read, and then IFERROR cannot hide it.
 */
import { type Address, type Area, addressKey, areaAt, areaKey } from "./address.js";
import type { Cells } from "./cells.js";
import type { FormulaCell, Graph } from "./graph.js";
import type { Stage } from "./order.js";
import { placeName, type Spreadsheet } from "./spreadsheet.js";
import { CellError, Grid, type Value } from "./values.js";

/** A formula that cannot be computed or trusted. The reason completes "Cell B4 …". */
export interface Fault {
  address: Address;
  reason: string;
}

/** "Model!B4 uses LAMBDA, which I cannot compute". */
export function faultText(book: Spreadsheet, { address, reason }: Fault): string {
  return `${placeName(book, areaAt(address))} ${reason}`;
}

/**
 * Operators pass an Unknown on like any error. Functions never inspect one, since IFERROR or COUNT would swallow it.
 */
export class Unknown extends CellError {
  constructor(readonly fault: Fault) {
    super("#NAME?");
  }
}

/**
 * Picks the part of an argument that decides a function's result. The function may return the rest, but never tests it.
 */
type Inspected = (given: Value, position: number) => Value;

const allBut =
  (isHandedOn: (position: number) => boolean): Inspected =>
  (given, position) =>
    isHandedOn(position) ? null : given;

/** Any other function inspects all of every argument. */
const INSPECTED: Readonly<Record<string, Inspected>> = {
  INDEX: allBut((position) => position === 0),
  OFFSET: allBut((position) => position === 0),
  CHOOSE: allBut((position) => position > 0),
  IFERROR: allBut((position) => position === 1),
  IFNA: allBut((position) => position === 1),
  IFS: allBut((position) => position % 2 === 1),
  LOOKUP: allBut((position) => position === 2),
  XLOOKUP: allBut((position) => position === 2 || position === 3),
  VLOOKUP: (given) => (given instanceof Grid ? given.part(0, 0, given.rows, 1) : given),
  HLOOKUP: (given) => (given instanceof Grid ? given.part(0, 0, 1, given.columns) : given),
};

/** The first Unknown that the named function would inspect among its arguments. */
export function unknownAmong(name: string, given: readonly (Value | undefined)[], cells: Cells): Unknown | undefined {
  const inspected = INSPECTED[name] ?? ((whole: Value) => whole);
  for (const [position, argument] of given.entries()) {
    const found = unknownIn(inspected(argument ?? null, position), cells);
    if (found) return found;
  }
  return undefined;
}

export function unknownIn(value: Value, cells: Cells): Unknown | undefined {
  if (!(value instanceof Grid)) return value instanceof Unknown ? value : undefined;
  cells.spend(value.size);
  for (let index = 0; index < value.size; index++) {
    const item = value.item(index);
    if (item instanceof Unknown) return item;
  }
  return undefined;
}

/** Returns a function that finds the first of the `faults` that a cell or range depends on. */
export function faultFinder(
  { stages, graph }: { stages: readonly Stage[]; graph: Graph },
  faults: readonly Fault[],
): (area: Area) => Fault | undefined {
  const own = new Map(faults.map((fault) => [addressKey(fault.address), fault]));
  const spoilt = new Map<FormulaCell, Fault>();
  const under = (area: Area): Fault | undefined =>
    spoilt.size > 0 ? firstFound(graph.formulasIn(area), (formula) => spoilt.get(formula)) : undefined;
  // Many formulas may read one large range, so the search of each range is cached.
  const searched = new Map<number | string, Fault | undefined>();
  for (const { formulas, isCircle } of faults.length > 0 ? stages : []) {
    const fresh: Area[] = [];
    const underRange = (area: Area): Fault | undefined => {
      if (!searched.has(areaKey(area))) {
        searched.set(areaKey(area), under(area));
        fresh.push(area);
      }
      return searched.get(areaKey(area));
    };
    const fault =
      firstFound(formulas, ({ precedents }) => firstFound(precedents, underRange)) ??
      firstFound(formulas, ({ area }) => own.get(addressKey(area)));
    if (!fault) continue;
    for (const formula of formulas) spoilt.set(formula, fault);
    // A circle's ranges contain its own formulas, which were not marked yet when those ranges were cached.
    if (isCircle) for (const area of fresh) searched.set(areaKey(area), under(area));
  }
  return under;
}

function firstFound<Item>(items: readonly Item[], find: (item: Item) => Fault | undefined): Fault | undefined {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}
