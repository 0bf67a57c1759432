/** What a table's headings say its columns and rows are, in the commoner European languages. */

const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join("|"), "i");

/** Figures that are derived from the flows, and so are never the flows themselves. */
export const DERIVED = anyOf(
  /\bcum\b|cumul|kumul|acumul|running|to date|\bytd\b|balance|\bsaldo\b|\bsolde\b|position|\b(?:opening|closing|beginning|ending)\b/,
  /\bdisc(?:\b|ount(?:ed| factor| rate))|present value|barwert|abgezinst|diskont|actualis|descont|book value/,
  /\b(?:n?pv|dcf|irr|factor|rate|payback|margin|ratio|multiple|growth|conversion)\b|%|per share|years from/,
);

export const DISCOUNTED =
  /\bdiscount(?:ed|ing| factor| period)|present (?:value|worth)|\b(?:n?pv|dcf)\b|mid.?(?:year|point)|barwert|abgezinst|diskont|actuali[sz]|descont|現在価値|现值|дисконт/i;
/** Rows that are not the flows, even if the workbook takes an IRR of them. */
export const NEVER_FLOWS = /(?<!to be |non.)\bdiscounted\b|present value|\bcum(?:ul|\b)/i;
/** In constant prices, which is not the same as discounted. */
export const DEFLATED = /\breal(?:es)?\b|constant|deflat|inflat|today's/i;

/** The bottom line. */
export const NET = anyOf(
  /free cash ?-?flow|\b(?:u?fcf[fe]?|ncf)\b|^net(?:to)?(?: ?\(.*\))?$|\bcash ?flows?,? \(?net\b|flux net|flujo neto/,
  /\bnet(?:to)?[- ]?(?:cash ?-?(?:in)?flow|cf\b|flow|amount|benefit|movement|zahlung|(?:change|increase).* cash)/,
  /^total cash ?flow|^cash ?flows? after tax|^after[- ]tax cash ?flow/,
);

export const CASH_FLOW =
  /^(?:(?:project|annual|yearly|monthly|quarterly|unlevered) )*(?:cash ?-?flows?|net cash|cf|flows?|amounts?|zahlung(?:en)?|betrag|montant|importe)(?: ?[(,[].*| in .*| \W{1,3}| [A-Z]{3})?$/i;

/** What a valuation discounts. */
export const FREE_CASH = /free cash ?-?flow|\bu?fcf[fe]?\b/i;
/** A section of a cash-flow statement, and not its bottom line. */
export const PART_OF_CASH =
  /(?:from|in|by|for) (?:operat|invest|financ)\w+|^(?:operating|investing|financing) (?:cash|cf)|\bactivities\b|terminal/i;
/** The two sections of a cash-flow statement that add up to the free cash flow. */
export const OPERATING_AND_INVESTING = [/operati/i, /investing|investment activit/i];
export const SURPLUS = /\b(?:net|total|profit|surplus|returns?)\b/i;

/** Received at the end, and often kept beside the cash flow and not in it. */
export const AT_THE_END = /salvage|residual|terminal|resale|restwert/i;

const OUT = anyOf(
  /out-?flow|\bout\b|outgoing|\bcosts?\b|\bcogs\b|expen[sd]|spend|capex|opex|invest|outlay|payments?|maintenance|contribution|withdraw|debit|\btax(?:es)?\b/,
  /auszahl|ausgabe|kosten|d[eé]pense|d[eé]caissement|gasto|costos?\b|egreso|salida|uscit|sa[ií]da|uitgave|utbetal|wydatk|расход/,
);
const INTO = anyOf(
  /in-?flow|(?:cash|money|paid) in\b|^in$|incoming|revenue|sales|(?<!net |operating |taxable )income|receipt|benefit|proceeds|distribution|deposit|credit/,
  /einzahl|nutzen|beneficios|einnahme|umsatz|erlös|recette|encaissement|ingreso|entra(?:da|t)|inkomst|ontvangst|inbetal|wpływ|доход/,
  AT_THE_END,
);
const TOTAL =
  /^(?:sub-? ?)?totals?\b|\btotals?$|^(?:grand total|sum|summe|gesamt\w*|insgesamt|totaal|totale|suma|razem|итого)(?!\p{L})/iu;
/** Figures that summarise the flows, such as their NPV. */
const SUMMARY =
  /\b(?:x?npv|[xm]?irr|pv|present value|payback|rate|wacc|average|mean|check|index|kapitalwert|van|tir|tri)\b|^net$/i;

/** A heading that says which way all the rows under it go. */
const SECTION =
  /^(?:[\w.]{1,3}[.)] )?(?:(?:total|project|annual|cash|operating|capital|direct|indirect|tangible|recurring|one-time) )*(?:benefits?|costs?|revenues?|income|receipts|savings|expenses|expenditures?|payments|outgoings|(?:in|out)-?flows?|ingresos|egresos|costos|beneficios|einnahmen|ausgaben|kosten|nutzen|recettes|d[eé]penses)(?: ?\(.*\))?:?$/i;

/** A row such as "Profit", which is worked out from both money in and money out. */
export function isResult(label: string): boolean {
  return mentionsCashFlow(label) || /^(?:net|profit|surplus|result|difference|gain)\b/i.test(label);
}

export function isSection(heading: string): boolean {
  return SECTION.test(heading);
}

/** 1 for money in, −1 for money out, and 0 where the name does not say. */
export function directionInName(name: string): number {
  if (/saving|avoided|\breduc(?:ed|tion)/i.test(name)) return 1;
  return OUT.test(name) ? -1 : Number(INTO.test(name));
}

export function isTotal(label: string): boolean {
  return TOTAL.test(label);
}

export function isSummary(label: string): boolean {
  return isTotal(label) || SUMMARY.test(label);
}

export function namesCashFlow(label: string): boolean {
  return NET.test(label) || CASH_FLOW.test(label);
}

export function mentionsCashFlow(label: string): boolean {
  return namesCashFlow(label) || /cash ?-?flows?|\bcfs?\b|flujos?|flux|fluxo|zahlungs(?:strom|reihe)/i.test(label);
}
