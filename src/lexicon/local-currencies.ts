/** Local ways to write currencies. Cells and sentences accept these, but a line needs a symbol or an ISO code. */
import { proseScales } from "./suffixes.js";
import { anyOf, byWord, lazy, lookUp } from "./table.js";

/** In all of these tables, an empty currency marks a name that several countries use, such as "kr" or "peso". */
export const localSigns = lazy(() =>
  byWord([
    ["₹", "rs rs."],
    ["AED", "aed"],
    ["CZK", "kč"],
    ["KES", "ksh ksh. kshs kshs."],
    ["PLN", "zł"],
    ["RUB", "руб руб."],
    ["TZS", "tsh"],
    ["UGX", "ush"],
    ["", "kr kr."],
  ]),
);

/** Cells accept two more signs. In a sentence, "ft" means feet and "fr." means from. */
const cellSigns = lazy(() => ({
  ...localSigns(),
  ...byWord([
    ["CHF", "fr."],
    ["HUF", "ft"],
  ]),
}));

export const currencyNames = lazy(() =>
  byWord([
    ["$", "dollar dollars buck bucks"],
    ["€", "euro euros"],
    ["£", "pound pounds quid quids"],
    ["₹", "rupee rupees"],
    ["¥", "yen yens"],
    ["₦", "naira nairas"],
    ["CHF", "franc francs"],
    ["MYR", "ringgit"],
    ["SEK", "kronor"],
    ["ZAR", "rand rands"],
    ["", "peso pesos dirham dirhams shilling shillings krs"],
  ]),
);

/** Hundredths of a currency. */
export const minorUnits = lazy(() =>
  byWord([
    ["£", "pence penny p"],
    ["", "cents cent c ¢"],
  ]),
);

/** A figure that can only be money: it has a scale, or groups of thousands. */
const largeFigure = lazy(
  () =>
    `[\\d.,]*\\d ?(?:${anyOf(Object.keys(proseScales()))})\\b|[1-9]\\d{0,2}(?:[.,'_]\\d{3}| 0\\d\\d|\\d*000)(?!\\d)`,
);
const threeDigits = lazy(() => `${largeFigure()}|[1-9]\\d\\d`);

/**
 * These prefixes can also mean a market return, a cost of preferred stock, a rate and a count of periods. So each is a
 * currency only with exactly this capitalisation, and before a large figure. In a table, `R101` may name a row.
 */
const prefixes = lazy(() =>
  [
    { prefix: "RM", currency: "MYR", inCell: threeDigits(), inProse: threeDigits() },
    { prefix: "Rp", currency: "IDR", inCell: threeDigits(), inProse: threeDigits() },
    { prefix: "R", currency: "ZAR", inCell: largeFigure(), inProse: threeDigits() },
    { prefix: "N", currency: "NGN", inCell: largeFigure(), inProse: largeFigure() },
  ].map(({ inCell, inProse, ...row }) => ({ ...row, inCell: gapBefore(inCell), inProse: gapBefore(inProse) })),
);

function gapBefore(figure: string): RegExp {
  return new RegExp(` ?(?=${figure})(?![\\d.,]+ ?%)`, "iy");
}

/** If a prefix such as the `R` of `R1.8m` starts at `at`, returns its currency and the index of its figure. */
export function localPrefixAt(
  text: string,
  at: number,
  where: "inCell" | "inProse",
): { currency: string; end: number } | undefined {
  const row = prefixes().find(({ prefix }) => text.startsWith(prefix, at));
  if (!row) return undefined;
  const gap = row[where];
  gap.lastIndex = at + row.prefix.length;
  return gap.test(text) ? { currency: row.currency, end: gap.lastIndex } : undefined;
}

const cellSign = lazy(() => new RegExp(`(?<!\\p{L})(?:${anyOf(Object.keys(cellSigns()))})(?!\\p{L})`, "iu"));

/** A cell's text, with any local sign replaced by the symbol or code that a line would use. */
export function withStandardCurrency(text: string): string {
  const start = /^[-+(]/.test(text) ? 1 : 0;
  const prefix = localPrefixAt(text, start, "inCell");
  if (prefix) return text.slice(0, start) + prefix.currency + text.slice(prefix.end);
  return text.replace(cellSign(), (sign) => lookUp(cellSigns(), sign) ?? sign);
}
