/** Each operator on two numbers, and on a block of trials. */

export type Operator = keyof typeof ON_NUMBERS;

type Kernel = (into: Float64Array, left: Float64Array, right: Float64Array, count: number) => void;

export const ON_NUMBERS = {
  add: (left: number, right: number) => left + right,
  subtract: (left: number, right: number) => left - right,
  multiply: (left: number, right: number) => left * right,
  divide: (left: number, right: number) => (right === 0 ? Number.NaN : left / right),
  power: (left: number, right: number) => left ** right,
  min: Math.min,
  max: Math.max,
  /** A rate that a what-if has moved by some points. A workbook shows the rate alone. */
  moved: (rate: number, points: number) => (rate + points > -1 ? rate + points : Number.NaN),
};

/** Each loop is written out, since one that calls its operator is several times slower. */
const KERNELS: Partial<Record<Operator, Kernel>> = {
  add(into, left, right, count) {
    for (let lane = 0; lane < count; lane++) into[lane] = left[lane] + right[lane];
  },
  subtract(into, left, right, count) {
    for (let lane = 0; lane < count; lane++) into[lane] = left[lane] - right[lane];
  },
  multiply(into, left, right, count) {
    for (let lane = 0; lane < count; lane++) into[lane] = left[lane] * right[lane];
  },
  divide(into, left, right, count) {
    for (let lane = 0; lane < count; lane++) into[lane] = right[lane] === 0 ? Number.NaN : left[lane] / right[lane];
  },
  min(into, left, right, count) {
    for (let lane = 0; lane < count; lane++) into[lane] = Math.min(left[lane], right[lane]);
  },
  max(into, left, right, count) {
    for (let lane = 0; lane < count; lane++) into[lane] = Math.max(left[lane], right[lane]);
  },
};

/** `into` may be one of the operands. */
export function onLanes(operator: Operator, ...[into, left, right, count]: Parameters<Kernel>): void {
  const kernel = KERNELS[operator];
  const apply = ON_NUMBERS[operator];
  if (kernel) kernel(into, left, right, count);
  else for (let lane = 0; lane < count; lane++) into[lane] = apply(left[lane], right[lane]);
}
