/**
 * A model's statements: lines, which are cash (`cost rent: 50k`), and drivers, which are named values (`units=10k`).
 */
import type { Flow, Formula } from "./flow.js";

export type { Formula };

/** Multiplying a line's amount by its kind's `sign` gives the cash flow. */
export const LINE_KINDS = {
  revenue: {
    spellings: ["revenue", "revenues", "sales", "income", "savings", "saving", "benefit"],
    sign: 1,
    taxed: true,
  },
  cost: { spellings: ["cost", "costs", "opex", "expense", "expenses"], sign: -1, taxed: true },
  capex: { spellings: ["capex", "investment"], sign: -1, taxed: false },
  taxed: { spellings: ["taxed"], sign: 1, taxed: true },
  untaxed: { spellings: ["untaxed"], sign: 1, taxed: false },
} as const;
export type LineKind = keyof typeof LINE_KINDS;

export function lineKindNamed(word: string): LineKind | undefined {
  return (Object.keys(LINE_KINDS) as LineKind[]).find((kind) =>
    LINE_KINDS[kind].spellings.some((each) => each === word),
  );
}

/** When a line's amounts fall, as period numbers. Today is period 0. */
export interface Timing {
  from?: number;
  to?: number;
  every?: number;
  atEnd?: true;
  /** The user wrote `until`, so the line really stops at `to`, and a terminal value does not continue it. */
  until?: true;
  /** Each period's amount is paid at that period's start. */
  inAdvance?: true;
}

export interface Line {
  kind: LineKind;
  /** The spelling of its kind that was typed. */
  word: string;
  name?: string;
  /** Costs and capex are held as positive amounts. */
  flows: Flow[];
  timing: Timing;
  /** For capex: its own method of depreciation, or `never`. */
  writtenOff?: string;
}

export interface Driver {
  name: string;
  /** The values from period 1 on. The last value continues to the end. */
  flows: Flow[];
  percent?: true;
}

export interface Correlation {
  /** Drivers' names, in lower case. */
  between: [string, string];
  coefficient: number;
}

/** Each line's display name. An unnamed line takes the word for its kind, numbered from the second on: "cost 2". */
export function lineNames(lines: readonly Pick<Line, "name" | "word">[]): string[] {
  return lines.map(({ name, word }, index) => {
    const earlier = lines.slice(0, index).filter((line) => line.name === undefined && line.word === word).length;
    return name ?? (earlier > 0 ? `${word} ${earlier + 1}` : word);
  });
}

/** Every node of the formula's tree, starting with the root. */
export function formulaNodes(formula: Formula | undefined): Formula[] {
  return formula === undefined
    ? []
    : [formula, ...("operands" in formula ? formula.operands.flatMap(formulaNodes) : [])];
}

/** The names that a formula uses. Those that `prev` looks back to are included only with `alsoEarlier`. */
export function namesIn(formula: Formula | undefined, alsoEarlier: boolean): string[] {
  if (formula === undefined || "figure" in formula) return [];
  if ("name" in formula) return [formula.name];
  const operands = formula.operator === "prev" && !alsoEarlier ? formula.operands.slice(1) : formula.operands;
  return operands.flatMap((operand) => namesIn(operand, alsoEarlier));
}

/** The lines that a name in a formula refers to. `revenue` and `cost` mean all the lines of that kind. */
export function linesCalled(name: string, lines: readonly Line[]): Line[] {
  if (name === "revenue" || name === "cost") return lines.filter(({ kind }) => kind === name);
  return lines.filter((line) => (line.name?.toLowerCase() ?? line.word) === name);
}

export function isCalled(driver: Driver, name: string): boolean {
  return driver.name.toLowerCase() === name.toLowerCase();
}

/** The drivers that the lines' formulas use, directly or through other drivers. */
export function usedDrivers(lines: readonly (Line | Driver)[], drivers: readonly Driver[]): Set<Driver> {
  const used = new Set<Driver>();
  const follow = ({ flows }: Line | Driver): void => {
    for (const name of flows.flatMap(({ formula }) => namesIn(formula, true))) {
      const driver = drivers.find((each) => isCalled(each, name));
      if (!driver || used.has(driver)) continue;
      used.add(driver);
      follow(driver);
    }
  };
  lines.forEach(follow);
  return used;
}
