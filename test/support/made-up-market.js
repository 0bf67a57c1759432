// Invented figures, in tables as long as the published ones.
const filler = (noun, count) =>
  Array.from({ length: count }, (_, index) => `${String.fromCharCode(67 + (index % 24))}${noun} ${index}`);

export function madeUpMarket(us10y = 0.045) {
  const today = new Date().toISOString().slice(0, 10);
  const table = { source: "A made-up table", date: today };
  return {
    today,
    yields: {
      us10y: { source: "A made-up treasury", date: today, value: us10y },
      eur10y: { source: "A made-up bank", date: today, value: 0.03 },
    },
    industries: {
      ...table,
      region: "us",
      marginalTax: 0.25,
      rows: ["Auto Parts", "Oil & Gas (Made-up)", ...filler("trade", 92)].map((name) => ({
        name,
        beta: 1.2,
        debtShare: 0.2,
        costOfCapital: 0.09,
      })),
    },
    countries: {
      ...table,
      matureMarket: 0.05,
      rows: ["Brazil", "Côte d'Ivoire", "Zzland", ...filler("land", 154)].map((name) => ({ name, premium: 0.03 })),
    },
  };
}
