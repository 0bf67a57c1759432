/** Reads digits and separators as a number, with either a point or a comma as the decimal mark. */

export type DecimalMark = "." | ",";

/** Digits with separators between them. Apostrophes, underscores and no-break spaces can only group digits. */
export const LITERAL = /\d+(?:[.,'_\u00a0]\d+)*|(?<![.\d])\.\d+/;

const grouped = (mark: string): string => `[1-9]\\d{0,2}(?:${mark}\\d{3})+|[1-9]\\d?(?:${mark}\\d\\d)+${mark}\\d{3}`;
const NEUTRAL = `\\d+|${grouped("['_\\u00a0]")}`;
const PATTERNS = {
  ".": new RegExp(`^(?:${NEUTRAL}|${grouped(",")})?(?:\\.\\d+)?$`),
  ",": new RegExp(`^(?:${NEUTRAL}|[1-9]\\d{0,2}(?:\\.\\d{3})+)(?:,\\d+)?$`),
};

/** The decimal marks under which a literal is a number: both for `1,200` and `1200`, none for `1,2,3`. */
export function marksFor(literal: string): DecimalMark[] {
  return ([".", ","] as const).filter((mark) => PATTERNS[mark].test(literal));
}

/** True of `1,200` and `1.200`, whose value depends on the convention. */
export function isAmbiguous(literal: string): boolean {
  return /^[1-9]\d{0,2}[.,]\d{3}$/.test(literal);
}

/**
 * The decimal mark of a rate. A rate is small, so the separator in `8,125` or `8.125` marks decimals, whatever the
 * amounts use. Returns undefined for a literal like `1,200` in a text with decimal points, which is unlikely to be 1.2.
 */
export function ratioMark(literal: string, markOfAmounts: DecimalMark): DecimalMark | undefined {
  if (!isAmbiguous(literal)) return marksFor(literal)[0];
  if (!literal.includes(",")) return ".";
  return literal.endsWith("00") && markOfAmounts === "." ? undefined : ",";
}

/** The literal × 10^power, rounded once, so that 1.1m is exactly 1100000. */
export function literalValue(literal: string, mark: DecimalMark, power: number): number {
  const digits = mark === "." ? literal.replace(/[^\d.]/g, "") : literal.replace(/[^\d,]/g, "").replace(",", ".");
  return Number(`${digits}e${Math.max(-9999, Math.min(power, 9999))}`);
}

/** value × 10^power, by moving the decimal point. */
export function shiftDecimal(value: number, power: number): number {
  const [mantissa, exponent] = value.toExponential().split("e");
  return Number(`${mantissa}e${Number(exponent) + power}`);
}
