/** Rules of thumb as of 2023, in percent. Not market data: shown only as a sanity check, never used as a default. */

export type Usual = readonly [low: number, high: number];

interface Industry {
  /** Discount rates, by how risky the project is. */
  byRisk?: { low: Usual; average: Usual; high: Usual };
  premium?: Usual;
  /** A second source's range for the whole industry. */
  overall?: Usual;
}

export const INDUSTRIES: Readonly<Record<string, Industry>> = {
  utilities: { byRisk: { low: [5, 6.5], average: [6.5, 8], high: [8, 9.5] }, premium: [3, 4.5], overall: [5, 9] },
  healthcare: { byRisk: { low: [7, 8.5], average: [8.5, 10], high: [10, 12] }, premium: [4.5, 6], overall: [10, 15] },
  technology: { byRisk: { low: [9, 11], average: [11, 14], high: [14, 18] }, premium: [6, 9], overall: [12, 20] },
  manufacturing: { byRisk: { low: [6.5, 8], average: [8, 10], high: [10, 12.5] }, premium: [4, 6], overall: [9, 14] },
  retail: { byRisk: { low: [8, 9.5], average: [9.5, 11.5], high: [11.5, 14] }, premium: [5, 7.5] },
  biotechnology: { byRisk: { low: [12, 15], average: [15, 18], high: [18, 22] }, premium: [9, 12] },
  "real-estate": { overall: [8, 12] },
};

/** An industry's range of discount rates, from its safest projects to its riskiest. */
export function industryRange(name: string): Usual {
  const { byRisk, overall = [0, 0] } = INDUSTRIES[name];
  return byRisk ? [byRisk.low[0], byRisk.high[1]] : overall;
}

export const USUAL = {
  riskFree: [1, 5],
  equityPremium: [3, 7],
  specific: [0, 5],
  inflation: [1.5, 3],
  terminalGrowth: [2, 3],
  /** Not a percentage. */
  beta: [0.5, 2],
  totalPremium: [4, 15],
  earlyStageTotalPremium: [15, 25],
} as const satisfies Record<string, Usual>;

export const COMMON_PREMIUMS: Readonly<Record<string, Usual>> = {
  "small company": [2, 5],
  "private, illiquid": [3, 7],
  "venture illiquidity": [10, 15],
  "high leverage": [1, 2],
  "unproven management": [2, 4],
  "single product": [3, 5],
  "new market": [3, 7],
  "technology risk": [4, 8],
  regulation: [2, 5],
  "emerging market": [3, 10],
  "political instability": [3, 6],
  "high inflation": [1, 2],
  recession: [2, 4],
  "each year of payback past five": [1, 3],
  "government backing": [-4, -2],
};
