/** The lines and drivers of a model. */
import type { Flow, Quantity } from "./request.js";

export type Formula =
  | { figure: Quantity; percent?: true }
  /** In lower case. */
  | { name: string }
  | { operator: "+" | "-" | "*" | "/" | "^" | "negate" | FunctionName; operands: Formula[] };

/** The fewest and the most arguments of each. */
export const FUNCTIONS = { min: [2, 20], max: [2, 20], round: [1, 2], prev: [1, 2] } as const;
export type FunctionName = keyof typeof FUNCTIONS;

/** `sign` turns an amount as typed into cash. */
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

export function kindOf(word: string): LineKind | undefined {
  return (Object.keys(LINE_KINDS) as LineKind[]).find((kind) =>
    LINE_KINDS[kind].spellings.some((each) => each === word),
  );
}

/** In periods. Today is 0. */
export interface Timing {
  from?: number;
  to?: number;
  every?: number;
  atEnd?: true;
  /** It was said to stop at `to`, so no terminal value continues it. */
  until?: true;
  /** Each period's amount is paid at that period's start. */
  inAdvance?: true;
}

export interface Line {
  kind: LineKind;
  /** The spelling of its kind that was typed. */
  word: string;
  name?: string;
  /** A cost's and a capex's are positive. */
  flows: Flow[];
  timing: Timing;
  /** For capex: its own method of depreciation, or `never`. */
  writtenOff?: string;
}

export interface Driver {
  name: string;
  /** From period 1. The last value continues. */
  flows: Flow[];
  percent?: true;
}

export interface Correlation {
  /** Drivers' names, in lower case. */
  between: [string, string];
  coefficient: number;
}

/** Without a name a line goes by its word, and a second such line by "cost 2". */
export function lineNames(lines: readonly Pick<Line, "name" | "word">[]): string[] {
  return lines.map(({ name, word }, index) => {
    const earlier = lines.slice(0, index).filter((line) => line.name === undefined && line.word === word).length;
    return name ?? (earlier > 0 ? `${word} ${earlier + 1}` : word);
  });
}

/** The formula and all its parts. */
export function partsOf(formula: Formula | undefined): Formula[] {
  return formula === undefined ? [] : [formula, ...("operands" in formula ? formula.operands.flatMap(partsOf) : [])];
}

/** The names that it needs in the same period, or also those that it looks back to. */
export function namesIn(formula: Formula | undefined, alsoEarlier: boolean): string[] {
  if (formula === undefined || "figure" in formula) return [];
  if ("name" in formula) return [formula.name];
  const operands = formula.operator === "prev" && !alsoEarlier ? formula.operands.slice(1) : formula.operands;
  return operands.flatMap((operand) => namesIn(operand, alsoEarlier));
}

/** The lines that a name in a formula stands for: `revenue` and `cost` are their kinds' totals. */
export function linesCalled(name: string, lines: readonly Line[]): Line[] {
  if (name === "revenue" || name === "cost") return lines.filter(({ kind }) => kind === name);
  return lines.filter((line) => (line.name?.toLowerCase() ?? line.word) === name);
}

export function isCalled(driver: Driver, name: string): boolean {
  return driver.name.toLowerCase() === name.toLowerCase();
}

/** Those that the lines name, directly or through other drivers. */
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
