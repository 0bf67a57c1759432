/** Currency symbols and ISO codes, which every kind of input takes. */

/** The currency symbols that are a single character. */
export const CURRENCY_MARK = /[$€£¥₹₩₽₺₪₫฿₦₱₴]/;
export const CURRENCY_SYMBOL = new RegExp(`(?:US|AU|CA|NZ|HK|[ACRS])\\$|${CURRENCY_MARK.source}`, "i");

/** Only these codes are accepted in lower case, because words such as "all", "try" and "top" are codes too. */
const COMMON_CODES = new Set("USD EUR GBP JPY CHF CAD AUD NZD CNY INR SEK NOK DKK PLN BRL MXN SGD HKD ZAR".split(" "));

const CODES_OF_SYMBOL: Readonly<Record<string, string>> = {
  $: "USD CAD AUD NZD SGD HKD MXN TWD ARS CLP COP US$ AU$ CA$ NZ$ HK$ A$ C$ S$",
  US$: "USD",
  AU$: "AUD A$",
  A$: "AUD",
  CA$: "CAD C$",
  C$: "CAD",
  NZ$: "NZD",
  HK$: "HKD",
  S$: "SGD",
  R$: "BRL",
  "€": "EUR",
  "£": "GBP",
  "¥": "JPY CNY",
  "₹": "INR",
  "₩": "KRW",
  "₽": "RUB",
  "₺": "TRY",
  "₪": "ILS",
  "₫": "VND",
  "฿": "THB",
  "₦": "NGN",
  "₱": "PHP",
  "₴": "UAH",
};

let allCodes: Set<string> | undefined;

/** The symbol or ISO code that a word names, in its usual spelling. */
export function namedCurrency(word: string): string | undefined {
  const upper = word.toUpperCase();
  if (Object.hasOwn(CODES_OF_SYMBOL, upper) || COMMON_CODES.has(upper)) return upper;
  if (!/^[A-Z]{3}$/.test(word)) return undefined;
  allCodes ??= new Set(Intl.supportedValuesOf("currency"));
  return allCodes.has(word) ? word : undefined;
}

/**
 * The currency of a heading such as "Net (€)". Only four codes count, because others, such as CAD, are also acronyms.
 */
export function currencyInHeading(heading: string): string | undefined {
  const named = new RegExp(`(?<![a-z])(?:${CURRENCY_SYMBOL.source}|USD|EUR|GBP|CHF)(?![a-z])`, "i").exec(heading);
  return named ? namedCurrency(named[0]) : undefined;
}

/** The currency that a cell's number format shows, as `[$€-407]#,##0` and `"£"#,##0` do. */
export function currencyInFormat(format: string): string | undefined {
  return namedCurrency(
    /\[\$([^\]-]+)/.exec(format)?.[1] ?? CURRENCY_MARK.exec(format.replace(/\[[^\]]*\]/g, ""))?.[0] ?? "",
  );
}

/** If two names can mean one currency, as `$` and `USD` can, returns the more exact. Otherwise returns undefined. */
export function mergeCurrencies(first: string | undefined, second: string): string | undefined {
  if (first === undefined || first === second || CODES_OF_SYMBOL[first]?.split(" ").includes(second)) return second;
  return CODES_OF_SYMBOL[second]?.split(" ").includes(first) ? first : undefined;
}
