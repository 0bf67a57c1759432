/** Reads the amounts of the selected series, under one decimal mark and one currency. */
import { decimalSum, sum } from "../../../finance/decimal.js";
import type { TableChoices } from "../../../language/parse/project/table.js";
import { currencyInHeading, mergeCurrencies, namedCurrency } from "../../../lexicon/currencies.js";
import type { DecimalMark } from "../../../lexicon/digits.js";
import { LIMITS } from "../../../request/limits.js";
import { Refusal } from "../../../request/refusal.js";
import type { Note } from "../../../request/request.js";
import { quote } from "../../../text/words.js";
import type { Block } from "../blocks/find-blocks.js";
import type { Selection } from "../candidates/choose.js";
import { selectedSeries, selectedTracks } from "../candidates/choose.js";
import { isAmbiguousAmount, isAmount, parseCellAmount, provenMark } from "../cells/amount.js";
import type { Cell, Grid } from "../cells/grid.js";
import { type Directions, LEDGER_REACH, ledgerDirections } from "./ledger.js";

export class Amounts {
  currency: string | undefined;
  readonly notes: Note[] = [];
  private readonly grid: Grid;
  private readonly mark: DecimalMark;
  /** The sign to apply to each track: −1 for outflows that are written as positive amounts. */
  private readonly signs: [track: number, sign: number][];
  private readonly directions: Directions | undefined;

  constructor(block: Block, pick: Selection, choices: TableChoices) {
    this.grid = block.grid;
    const picked = selectedSeries(pick);
    this.mark = choices.decimalMark ?? this.inferMark(block, selectedTracks(pick));
    const total = (track: number): number => sum(block.steps.map((step) => this.read(track, step)));
    this.signs = picked.map((series) => [series.track, pick.out.includes(series) && total(series.track) > 0 ? -1 : 1]);
    this.directions = picked.length === 1 && block.axis ? ledgerDirections(block, picked[0].track) : undefined;
    this.notes.push(...(this.directions?.notes ?? []));
    this.readCurrencyColumn(block);
    this.currency ??= currencyInHeading(`${picked[0].name} ${picked[0].heading}`);
  }

  get tracks(): number[] {
    return this.signs.map(([track]) => track);
  }

  /** The net amount of one period. An empty cell is zero. */
  at(step: number): number {
    const parts = this.signs.map(
      ([track, sign]) => sign * (this.directions?.signs.get(step) ?? 1) * this.read(track, step) + 0,
    );
    return parts.length === 1 ? parts[0] : decimalSum(parts);
  }

  isSumOf(step: number, parts: readonly number[]): boolean {
    return Math.abs(this.at(step) - sum(parts.map((part) => this.at(part)))) < 0.011;
  }

  isSigned(step: number): boolean {
    const cell = this.grid.at(this.signs[0][0], step);
    return cell === undefined || parseCellAmount(cell, this.mark)?.signed === true;
  }

  private read(track: number, step: number): number {
    const cell = this.grid.at(track, step);
    if (!cell) return 0;
    const refuse = (code: string, cause: string): Refusal => this.grid.refuse(code, track, step, cause);
    if (cell.broken) throw refuse("broken-cell", `${cell.broken}. Mend it in the spreadsheet, and save again.`);
    const amount = parseCellAmount(cell, this.mark);
    if (!amount && isAmount(cell))
      throw refuse(
        "two-conventions",
        `holds ${quote(cell.text)}, but the other amounts use “${this.mark}” as the decimal mark. Use one style.`,
      );
    if (!amount) throw refuse("broken-cell", `holds ${quote(cell.text)}, which is not an amount up to 1e18.`);
    if (Math.abs(amount.value) > LIMITS.amount) throw refuse("too-large", "is past the limit of 1e18.");
    if (amount.currency) this.useCurrency(amount.currency, track, step);
    return amount.value;
  }

  private useCurrency(currency: string, track: number, step: number): void {
    const merged = mergeCurrencies(this.currency, currency);
    if (!merged)
      throw this.grid.refuse(
        "two-currencies",
        track,
        step,
        `is in ${currency}, but earlier amounts are in ${this.currency}. Convert them to one currency.`,
      );
    this.currency = merged;
  }

  /** A ledger may give each row's currency in a column of its own. */
  private readCurrencyColumn({ grid, steps }: Block): void {
    grid.tracks.forEach((cells, track) => {
      if (Math.abs(track - this.signs[0][0]) > LEDGER_REACH) return;
      if (!steps.slice(0, 2).every((step) => namedCurrency(cells.get(step)?.text ?? ""))) return;
      for (const step of steps) {
        const currency = namedCurrency(cells.get(step)?.text ?? "");
        if (currency) this.useCurrency(currency, track, step);
      }
    });
  }

  /** The selected amounts decide the decimal mark, or else the rest of the table. The fallback is a point, as in a line. */
  private inferMark(block: Block, picked: readonly number[]): DecimalMark {
    const own = markedAmounts(block, picked);
    const proven = provenMark(own);
    if (proven) return proven;
    const doubtful = own.find(isAmbiguousAmount);
    if (!doubtful) return ".";
    const others = block.series.map(({ track }) => track).filter((track) => !picked.includes(track));
    return provenMark(markedAmounts(block, others)) ?? this.assumePoint(block, doubtful.text);
  }

  /** Reads an amount such as `1.200` or `1,200` as a line would, or asks if that is not a safe guess. */
  private assumePoint({ grid, axis }: Block, text: string): DecimalMark {
    const dotted = /\d\.\d/.test(text);
    // Files with semicolons come from places that write a decimal comma.
    if (
      grid.sheet.delimiter === ";" ||
      (dotted && (/\.000(?!\d)/.test(text) || (axis && grid.sheet.delimiter !== ",")))
    ) {
      const [asThousands, asDecimal] = dotted ? ["decimal-comma", "decimal-point"] : ["decimal-point", "decimal-comma"];
      const choices = [
        { label: "Thousands", words: asThousands },
        { label: "Decimals", words: asDecimal },
      ];
      throw new Refusal(
        "ambiguous-number",
        `In amounts such as ${quote(text)} the mark could group thousands or start decimals. Add \`${asThousands}\` for thousands, or \`${asDecimal}\` for decimals.`,
        { choices },
      );
    }
    if (dotted)
      this.notes.push({
        code: "decimal-mark",
        text: `The point in ${quote(text)} was read as a decimal point; if it groups thousands, add \`decimal-comma\`.`,
      });
    return ".";
  }
}

/** The amounts in those tracks that are text with a point or a comma. */
function markedAmounts({ grid, steps }: Block, tracks: readonly number[]): Cell[] {
  return tracks
    .flatMap((track) => steps.flatMap((step) => grid.at(track, step) ?? []))
    .filter((cell) => cell.number === undefined && /[.,]/.test(cell.text) && isAmount(cell));
}
