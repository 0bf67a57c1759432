import type { Months, Role } from "../../parts.js";

/** One amount, or a run of them. Times are in months from today. */
export interface Stream {
  value: number;
  role?: Role;
  /** Undefined for the end, where that is not known. */
  first: Months | undefined;
  every: Months;
  /** Undefined for a run that nothing ends. */
  count: number | undefined;
  growth?: { value: number; per: Months };
  forever?: boolean;
  /** Its value is that of the period just ended. */
  isBase?: boolean;
}

export const lastOf = ({ first = 0, every, count = 1 }: Stream): Months => first + every * (count - 1);
