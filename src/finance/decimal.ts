/** Exact decimal arithmetic. Each amount is treated as the decimal it prints as, so 0.1 + 0.2 − 0.3 is exactly zero. */

/** An amount smaller than this prints as 0.00, so it counts as zero in a verdict. */
export const HALF_CENT = 0.005;

/** Every power of ten that a double holds exactly. */
export const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const BIGINT_POWERS = POWERS_OF_TEN.map(BigInt);

/** The amounts as whole multiples of one power of ten. */
export function toCommonScale(amounts: readonly number[]): { integers: bigint[]; exponent: number } {
  const parts = amounts.map(toDecimal);
  const exponent = parts.reduce((least, part) => Math.min(least, part.exponent), 0);
  const scale = (power: number): bigint => BIGINT_POWERS[power] ?? 10n ** BigInt(power);
  return { integers: parts.map((part) => part.digits * scale(part.exponent - exponent)), exponent };
}

function toDecimal(amount: number): { digits: bigint; exponent: number } {
  if (Number.isSafeInteger(amount)) return { digits: BigInt(amount), exponent: 0 };
  // Fast path: no two 15-digit decimals share a double, so a decimal that converts back to the amount is the one it
  // prints as.
  let places = 14 - Math.floor(Math.log10(Math.abs(amount)));
  let digits = Math.round(amount * POWERS_OF_TEN[places]);
  if (Math.abs(digits) < 1e15 && digits / POWERS_OF_TEN[places] === amount) {
    for (; digits % 10 === 0; places--) digits /= 10;
    return { digits: BigInt(digits), exponent: -places };
  }
  const [mantissa, power] = amount.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
}

/** A sum in which opposite amounts cancel exactly. */
export function decimalSum(amounts: readonly number[]): number {
  const cancels = amounts.some((amount) => amount > 0) && amounts.some((amount) => amount < 0);
  if (!cancels || !amounts.every(Number.isFinite)) return sum(amounts);
  const { integers, exponent } = toCommonScale(amounts);
  const total = integers.reduce((all, integer) => all + integer);
  const fits = Number.isSafeInteger(Number(total)) && -exponent < POWERS_OF_TEN.length;
  return fits ? Number(total) / POWERS_OF_TEN[-exponent] : Number(`${total}e${exponent}`);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Removes binary noise from a computed figure: 110.00000000000001 becomes 110. */
export function tidy(value: number): number {
  return Math.abs(value) < 1e15 && Number.isInteger(value) ? value + 0 : Number(value.toPrecision(15));
}
