/** A ledger's column that says which way each amount goes: Buy or Sell, Debit or Credit, S or H. */
import type { Note } from "../../../request/request.js";
import { quote } from "../../../text/words.js";
import type { Block } from "../blocks/find-blocks.js";
import { roughNumber } from "../cells/amount.js";
import { doubtNote } from "./table-notes.js";

const OUT =
  /^(?:(?:buy|bought|purchase[ds]?|debit|soll|kauf|achat|compra|sip|invest(?:ed|ment)?|contributions?|capital call|subscription|outflow|expense|paid out|switch.in)\b|(?:dr?|b|out)\.?$)|\bfees?$/i;
const INTO =
  /^(?:(?:sell|sold|sale|credit|haben|verkauf|vente|venta|rede(?:em|mption)|dividends?|distributions?|interest|coupon|inflow|income|received|switch.out|(?:current|market|closing) value)\b|(?:cr?|h|in)\.?$)/i;
/** From the investor's side, a deposit is money out. */
const [DEPOSIT, WITHDRAWAL] = [/^deposit(?:s|ed)?$/i, /^withdraw(?:als?|n)?$/i];

/** How many columns from the amounts a ledger's other columns may lie. */
export const LEDGER_REACH = 8;

export interface Directions {
  /** By step, what to multiply the written amount by: 1 or −1. */
  signs: Map<number, number>;
  notes: Note[];
}

/** Returns undefined if there is no such column, or if the amounts already carry its signs. */
export function ledgerDirections(block: Block, amountTrack: number): Directions | undefined {
  if (block.grid.across) return undefined;
  for (let track = Math.max(amountTrack - LEDGER_REACH, 0); track <= amountTrack + LEDGER_REACH; track++) {
    const directions = directionsInColumn(block, track, amountTrack);
    if (directions) return directions;
  }
  return undefined;
}

function directionsInColumn(
  { grid, steps, headerStep }: Block,
  track: number,
  amountTrack: number,
): Directions | undefined {
  const valueAt = (step: number): number => roughNumber(grid.at(amountTrack, step));
  const wordAt = (step: number): string => grid.textAt(track, step).normalize("NFKC");
  const sample = steps.slice(0, 50).map(wordAt);
  const hasB = sample.some((word) => /^b$/i.test(word));
  if (sample.filter((word) => signOfWord(word, hasB)).length * 2 <= sample.length) return undefined;
  const ways = new Map(steps.map((step) => [step, signOfWord(wordAt(step), hasB)]));
  const paid = steps.filter((step) => ways.get(step) === -1 && valueAt(step) !== 0);
  const unsigned = paid.filter((step) => valueAt(step) > 0);
  if (paid.length === 0 || unsigned.length * 2 < paid.length) return undefined;

  const heading = grid.at(track, headerStep) ? ` ${quote(wordAt(headerStep))}` : "";
  const text = `Signs are from ${grid.trackName(track)}${heading}: ${quote(wordAt(paid[0]))} is money out.`;
  const notes: Note[] = [{ code: "table-signs", text }];
  const unknown = steps.find((step) => ways.get(step) === 0 && valueAt(step) > 0);
  if (unknown !== undefined) {
    const entry = `${quote(wordAt(unknown))} in ${grid.stepName(unknown)}`;
    notes.push(doubtNote(`${entry} does not say which way it goes, and was taken as money in.`));
  }
  // A negative amount is money out as written, unless the ledger writes all its sales as negative.
  const areSalesNegative = steps.every((step) => ways.get(step) !== 1 || valueAt(step) <= 0);
  const signAt = (step: number, way: number): number => {
    if (valueAt(step) < 0) return way > 0 && areSalesNegative ? -1 : 1;
    return way || 1;
  };
  return { signs: new Map([...ways].map(([step, way]) => [step, signAt(step, way)])), notes };
}

/** 1 for money in, −1 for money out, and 0 for any other word. S is "sell" in a column that has B, and else "Soll". */
function signOfWord(word: string, hasB: boolean): number {
  if (word.length > 30) return 0;
  if (/^s$/i.test(word)) return hasB ? 1 : -1;
  if (INTO.test(word) || WITHDRAWAL.test(word)) return 1;
  return OUT.test(word) || DEPOSIT.test(word) ? -1 : 0;
}
