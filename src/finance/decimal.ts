/** Amounts count as the decimals that print for them, so 0.1 + 0.2 − 0.3 is exactly zero. */

/** The amounts as whole multiples of one power of ten. */
export function toCommonScale(amounts: readonly number[]): { integers: bigint[]; exponent: number } {
  const parts = amounts.map((amount) => {
    const [mantissa, power] = amount.toExponential().split("e");
    const [whole, fraction = ""] = mantissa.split(".");
    return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
  });
  const exponent = parts.reduce((least, part) => Math.min(least, part.exponent), 0);
  return { integers: parts.map((part) => part.digits * 10n ** BigInt(part.exponent - exponent)), exponent };
}

/** A sum in which opposite amounts cancel exactly. */
export function decimalSum(amounts: readonly number[]): number {
  const cancels = amounts.some((amount) => amount > 0) && amounts.some((amount) => amount < 0);
  if (!cancels || !amounts.every(Number.isFinite)) return sum(amounts);
  const { integers, exponent } = toCommonScale(amounts);
  return Number(`${integers.reduce((total, integer) => total + integer)}e${exponent}`);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Removes binary noise from a computed figure: 110.00000000000001 becomes 110. */
export function tidy(value: number): number {
  return Number(value.toPrecision(15));
}
