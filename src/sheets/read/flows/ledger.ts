/** A ledger's column that says which way each amount goes: Buy or Sell, Debit or Credit, S or H. */
import type { Note } from "../../../request/request.js";
import { quote } from "../../../text/words.js";
import type { Block } from "../blocks/find-blocks.js";
import { numberIn } from "../candidates/choose.js";

const OUT =
  /^(?:(?:buy|bought|purchase[ds]?|debit|soll|kauf|achat|compra|sip|invest(?:ed|ment)?|contributions?|capital call|subscription|outflow|expense|paid out|switch.in)\b|(?:dr?|b|out)\.?$)|\bfees?$/i;
const INTO =
  /^(?:(?:sell|sold|sale|credit|haben|verkauf|vente|venta|rede(?:em|mption)|dividends?|distributions?|interest|coupon|inflow|income|received|switch.out|(?:current|market|closing) value)\b|(?:cr?|h|in)\.?$)/i;
const [DEPOSIT, WITHDRAWAL] = [/^deposit(?:s|ed)?$/i, /^withdraw(?:als?|n)?$/i];

export interface Directions {
  /** By step: 1 for in, and −1 for out. */
  signs: Map<number, number>;
  notes: Note[];
}

/** Undefined where there is no such column, or where the amounts already have its signs. */
export function directionsOf({ grid, steps, headerStep }: Block, amounts: number): Directions | undefined {
  const valueAt = (step: number): number => numberIn(grid.at(amounts, step));
  for (let track = Math.max(amounts - 8, 0); track <= amounts + 8 && !grid.across; track++) {
    const wordAt = (step: number): string => grid.at(track, step)?.text.normalize("NFKC") ?? "";
    const sample = steps.slice(0, 50).map(wordAt);
    // S is "Soll" beside H, and "sell" beside B.
    const letter = sample.some((word) => /^b$/i.test(word)) ? 1 : -1;
    const signOf = (word: string): number =>
      word.length > 30
        ? 0
        : /^s$/i.test(word)
          ? letter
          : INTO.test(word) || WITHDRAWAL.test(word)
            ? 1
            : OUT.test(word) || DEPOSIT.test(word)
              ? -1
              : 0;
    if (sample.filter(signOf).length * 2 <= sample.length) continue;
    const signs = new Map(steps.flatMap((step) => (signOf(wordAt(step)) ? [[step, signOf(wordAt(step))]] : [])));
    const paid = steps.filter((step) => signs.get(step) === -1 && valueAt(step) !== 0);
    if (paid.filter((step) => valueAt(step) > 0).length * 2 < Math.max(paid.length, 1)) continue;

    const column = `column ${grid.trackId(track)}${grid.at(track, headerStep) ? ` ${quote(wordAt(headerStep))}` : ""}`;
    const notes = [{ code: "table-signs", text: `Signs are from ${column}: ${quote(wordAt(paid[0]))} is money out.` }];
    const unknown = steps.find((step) => !signs.has(step) && valueAt(step) > 0);
    if (unknown !== undefined)
      notes.push({
        code: "table-doubt",
        text: `${quote(wordAt(unknown))} in ${grid.stepName(unknown)} does not say which way it goes, and was taken as money in.`,
      });
    // Beside unsigned amounts, a minus reverses its entry.
    const areSalesNegative = steps.every((step) => signs.get(step) !== 1 || valueAt(step) <= 0);
    for (const [step, sign] of signs) if (valueAt(step) < 0) signs.set(step, sign < 0 ? 1 : areSalesNegative ? -1 : 1);
    return { signs, notes };
  }
  return undefined;
}
