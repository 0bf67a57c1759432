/**
 * Everything that can be learnt from a table without the line. It is computed once, since each offer rereads the table.
 */
import { PERIOD_WORDS } from "../../../language/vocabulary.js";
import { lookUp } from "../../../lexicon/table.js";
import { PERIODS, PERIODS_PER_YEAR, type Period } from "../../../request/request.js";
import type { Book } from "../cells/area.js";
import { inputRows } from "../cells/grid.js";
import { traceFormulas } from "../formulas/trace-formulas.js";
import type { Traced } from "../formulas/traced.js";
import { type Block, findBlocks } from "./find-blocks.js";

export interface Survey extends Book, Traced {
  blocks: Block[];
  /**
   * The period's length according to an input such as "Months per period". It applies to periods that are only
   * numbered.
   */
  stated?: { period: Period; label: string };
}

const MONTHS_EACH = /^(?:(?:no\.? |number )?(?:of )?months (?:per|in a|in each|in) (?:model )?period|period length)\b/i;
const PERIODS_A_YEAR = /^(?:(?:no\.? |number )?(?:of )?)?(?:model )?periods (?:per|in a|a) (?:year|annum)\b/i;
const FREQUENCY = /^(?:model |cash ?flow |reporting )?(?:frequency|periodicity|timeline)\W*$/i;

export function surveyBook(book: Book): Survey {
  return { ...book, blocks: book.sheets.flatMap(findBlocks), ...traceFormulas(book), stated: statedPeriod(book) };
}

function statedPeriod({ sheets }: Book): Survey["stated"] {
  for (const [label, ...rest] of sheets.flatMap((sheet) => inputRows(sheet, 300))) {
    if (!label || label.number !== undefined) continue;
    const figure = rest.map(({ text }) => Number(text)).find((value) => value > 0) ?? Number.NaN;
    const word = FREQUENCY.test(label.text) ? (rest[0]?.text ?? "") : "";
    const named = lookUp(PERIOD_WORDS, word.replace(/^\W+|\W+$/g, "").replace(/\W+/g, "-"));
    const perYear = MONTHS_EACH.test(label.text) ? 12 / figure : PERIODS_A_YEAR.test(label.text) && figure;
    const period = PERIODS.find((each) => PERIODS_PER_YEAR[each] === perYear || each === named);
    if (period) return { period, label: label.text };
  }
  return undefined;
}
