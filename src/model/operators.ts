/** Each operator on two numbers, on a block of trials, and as JavaScript. */

/**
 * `moved` and `scaled` exist for what-ifs: `moved` adds points to a rate, and `scaled` multiplies a line. An exported
 * workbook shows only their first operand.
 */
export type Operator = "add" | "subtract" | "multiply" | "divide" | "power" | "min" | "max" | "moved" | "scaled";

export function onNumbers(operator: Operator, left: number, right: number): number {
  switch (operator) {
    case "add":
      return left + right;
    case "multiply":
    case "scaled":
      return left * right;
    case "subtract":
      return left - right;
    case "divide":
      return right === 0 ? Number.NaN : left / right;
    case "power":
      return left ** right;
    case "min":
      return Math.min(left, right);
    case "max":
      return Math.max(left, right);
    case "moved":
      return left + right > -1 ? left + right : Number.NaN;
  }
}

/** `into` may be one of the operands. The commonest loops are written out, which makes them several times faster. */
export function onLanes(
  operator: Operator,
  into: Float64Array,
  left: Float64Array,
  right: Float64Array,
  count: number,
): void {
  if (operator === "add") for (let lane = 0; lane < count; lane++) into[lane] = left[lane] + right[lane];
  else if (operator === "multiply") for (let lane = 0; lane < count; lane++) into[lane] = left[lane] * right[lane];
  else if (operator === "subtract") for (let lane = 0; lane < count; lane++) into[lane] = left[lane] - right[lane];
  else for (let lane = 0; lane < count; lane++) into[lane] = onNumbers(operator, left[lane], right[lane]);
}

/**
 * JavaScript source for each operator. The operands must be variable names, since they may be repeated and get no
 * brackets.
 */
export const AS_SOURCE: Record<Operator, (left: string, right: string) => string> = {
  add: (left, right) => `${left} + ${right}`,
  multiply: (left, right) => `${left} * ${right}`,
  scaled: (left, right) => `${left} * ${right}`,
  subtract: (left, right) => `${left} - ${right}`,
  divide: (left, right) => `${right} === 0 ? NaN : ${left} / ${right}`,
  power: (left, right) => `${left} ** ${right}`,
  min: (left, right) => `Math.min(${left}, ${right})`,
  max: (left, right) => `Math.max(${left}, ${right})`,
  moved: (left, right) => `${left} + ${right} > -1 ? ${left} + ${right} : NaN`,
};
