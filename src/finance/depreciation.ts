export type Depreciation = { method: "straight"; years?: number } | { method: "macrs"; years: number };

/** Percent of the outlay in each year, by recovery period: IRS Publication 946, table A-1 (half-year convention). */
export const MACRS_PERCENTAGES: Readonly<Record<number, readonly number[]>> = {
  3: [33.33, 44.45, 14.81, 7.41],
  5: [20, 32, 19.2, 11.52, 11.52, 5.76],
  7: [14.29, 24.49, 17.49, 12.49, 8.93, 8.92, 8.93, 4.46],
  10: [10, 18, 14.4, 11.52, 9.22, 7.37, 6.55, 6.55, 6.56, 6.55, 3.28],
  15: [5, 9.5, 8.55, 7.7, 6.93, 6.23, 5.9, 5.9, 5.91, 5.9, 5.91, 5.9, 5.91, 5.9, 5.91, 2.95],
  20: [
    3.75, 7.219, 6.677, 6.177, 5.713, 5.285, 4.888, 4.522, 4.462, 4.461, 4.462, 4.461, 4.462, 4.461, 4.462, 4.461,
    4.462, 4.461, 4.462, 4.461, 2.231,
  ],
};

/**
 * The share of the outlay that is depreciated in each period. A year's share is spread evenly over its periods. If the
 * first period is only `firstLength` of a whole one, the rest of its share moves into the next period, and so on.
 */
export function depreciationShares(
  depreciation: Depreciation,
  periods: number,
  periodsPerYear: number,
  firstLength = 1,
): number[] {
  const span = depreciation.years === undefined ? periods - 1 + firstLength : depreciation.years * periodsPerYear;
  return Array.from({ length: periods }, (_, index) => {
    if (depreciation.method === "straight") {
      const start = Math.max(index - 1 + firstLength, 0);
      return Math.max(0, Math.min(index === 0 ? firstLength : 1, span - start)) / span;
    }
    const shareIn = (whole: number): number =>
      (MACRS_PERCENTAGES[depreciation.years][Math.floor(whole / periodsPerYear)] ?? 0) / 100 / periodsPerYear;
    return firstLength * shareIn(index) + (1 - firstLength) * shareIn(index - 1);
  });
}
