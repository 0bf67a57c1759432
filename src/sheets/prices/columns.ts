/** Which columns of a price file hold closing prices. */
export interface Column {
  at: number;
  heading: string;
}

const ADJUSTED = /(?<![a-z])adj|bereinigt|調整後|复权/i;
const CLOSE =
  /close|closing|(?<![a-z])(?:last|price)|zamkni|ostatnio|schluss|zuletzt|dernier|último|cierre|fechamento|收盘|收盤|終値|종가/i;
/** An exchange may list its last trade beside its official close. */
const OFFICIAL = /clos(?:e|ing)/i;
const NOT_A_CLOSE =
  /(?<![a-z])(?:prev|previous|open|high|low|vol|volume|change|chg|returns?|dividends?|splits?|gains|openint)(?![a-z])|%|otwarcie|najwy|najni|wolumen|开盘|開盤|始値|高値|安値|最高|最低|交易量|涨跌/i;

export function isAdjusted({ heading }: Column): boolean {
  return ADJUSTED.test(heading);
}

/** Picks `count` columns of closing prices, or none if the headings do not single out exactly that many. */
export function closesAmong(columns: readonly Column[], count: 1 | 2): Column[] {
  const prices = columns.filter(({ heading }) => !NOT_A_CLOSE.test(heading.replace(/total return/i, "")));
  const isQuote = columns.some(({ heading }) => /^(?:open|high|low)(?: price)?$/i.test(heading));
  const hasOfficial = isQuote && prices.some(({ heading }) => OFFICIAL.test(heading));
  const closes = prices.filter(({ heading }) => (hasOfficial ? OFFICIAL : CLOSE).test(heading));
  // A close and its adjusted close belong to one security, and count once.
  const owner = ({ heading }: Column): string => heading.toLowerCase().replace(/adj(?:usted)?|close|price|[\W_]/g, "");
  const adjusted = prices.filter(isAdjusted);
  const distinct = prices.filter((each) => isAdjusted(each) || !adjusted.some((other) => owner(other) === owner(each)));
  // Beside one security's open, high and low, another column is its turnover or the like.
  const securities = isQuote ? distinct.filter((each) => closes.includes(each)) : distinct;
  const tiers = count === 1 ? [adjusted, closes, prices] : [securities, adjusted];
  return tiers.find(({ length }) => length === count) ?? [];
}
