/** What a figure measures, and which values make sense. */
export interface Measure {
  unit: "amount" | "rate" | "number";
  /** Completes "must be …". */
  bounds?: { text: string; allows: (value: number) => boolean };
  /** The figure must be a single number, not a range or a `?`. */
  certain?: true;
}

const ABOVE_TOTAL_LOSS = { text: "above −100%", allows: (value: number): boolean => value > -1 };
export const POSITIVE = { text: "above zero", allows: (value: number): boolean => value > 0 };
export const NOT_NEGATIVE = { text: "zero or more", allows: (value: number): boolean => value >= 0 };
export const SHARE = { text: "from 0% to 100%", allows: (value: number): boolean => value >= 0 && value <= 1 };
export const RATE: Measure = { unit: "rate", bounds: ABOVE_TOTAL_LOSS };
export const AMOUNT: Measure = { unit: "amount" };
