/** Every function that needs only its arguments' values. IF, OFFSET, INDIRECT, ROW and COLUMN are in `../calls.ts`. */
import { ANNUITIES } from "./annuities.js";
import { ARITHMETIC } from "./arithmetic.js";
import { ARRAYS } from "./arrays.js";
import { CASH_FLOWS } from "./cash-flows.js";
import { CONDITIONAL } from "./conditional.js";
import { DATES } from "./dates.js";
import { DEPRECIATION } from "./depreciation.js";
import type { FunctionTable, SheetFunction } from "./function.js";
import { LOGIC } from "./logic.js";
import { LOOKUP } from "./lookup.js";
import { NORMAL } from "./normal.js";
import { ROUNDING } from "./rounding.js";
import { STATISTICS } from "./statistics.js";
import { TEXT } from "./text.js";

export const FUNCTIONS: FunctionTable = {
  ...ARITHMETIC,
  ...ROUNDING,
  ...STATISTICS,
  ...CASH_FLOWS,
  ...ANNUITIES,
  ...LOGIC,
  ...LOOKUP,
  ...TEXT,
  ...NORMAL,
  ...DEPRECIATION,
  ...DATES,
  ...CONDITIONAL,
  ...ARRAYS,
};

export function functionCalled(name: string): SheetFunction | undefined {
  return Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name] : undefined;
}
