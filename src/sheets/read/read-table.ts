/** A file or pasted cells to cash flows. docs/spreadsheets.md gives the rules. */
import {
  refuseToday,
  type TableChoices,
  type TableFlows,
  type TableReader,
} from "../../language/parse/project/table.js";
import { attempt, Refusal } from "../../request/refusal.js";
import { quote } from "../../text/words.js";
import type { TableSource } from "../source.js";
import { withAligned } from "./blocks/find-blocks.js";
import { FREE_CASH } from "./blocks/headings.js";
import { homeBlock, namedBlock } from "./blocks/range.js";
import { type Survey, surveyBook } from "./blocks/survey.js";
import { matchColumnOption, SUM_OF_TRACKS, selectedSeries } from "./candidates/choose.js";
import { findCandidates, rankCandidates, withForecasts } from "./candidates/find-candidates.js";
import { type Naming, outlayOffer, Questions } from "./candidates/question.js";
import { type Candidate, CLEAR_LEAD, isRival, PLAUSIBLE, scoreCandidate } from "./candidates/score.js";
import { runAlong, sheetCalled } from "./cells/area.js";
import { hasCells, notATable, type Sheet } from "./cells/grid.js";
import { openBook } from "./cells/open-book.js";
import { readFlows } from "./flows/read-flows.js";
import { resultsFor } from "./flows/second-opinion.js";

export async function tableReader(source: TableSource): Promise<TableReader> {
  const reader = new Reader(surveyBook(await openBook(source)));
  return (choices) => reader.read(choices);
}

class Reader {
  /** A cache of candidates, by command and sheet. */
  private readonly found = new Map<string, Candidate[]>();

  constructor(private readonly survey: Survey) {}

  /** `isTrial` is set while a choice is being tried, which must not try further choices. */
  read(choices: TableChoices, isTrial = false): TableFlows {
    const { survey } = this;
    if (choices.range !== undefined) {
      const { block, pick } = namedCells(survey, choices);
      const table = readFlows(survey, { block, pick }, choices);
      return { ...table, runnersUp: [...outlayOffer(survey, block, table, choices), ...(table.runnersUp ?? [])] };
    }
    if (choices.dates !== undefined)
      throw new Refusal("conflict", "`dates=` goes with `range=`, which names the amounts.");
    const tryOut = (naming: Naming): TableFlows => {
      const table = this.read({ ...choices, sheet: undefined, column: undefined, ...naming }, true);
      refuseToday(table, choices);
      return table;
    };
    const questions = new Questions(survey, choices, isTrial ? undefined : tryOut);
    return readBest(survey, this.wanted(choices, questions), choices, questions);
  }

  /** Searches one sheet afresh, since the whole workbook's list keeps only one copy of a run that two sheets share. */
  private candidates(isValuation: boolean, sheet?: Sheet): Candidate[] {
    const key = `${isValuation} ${sheet?.name}`;
    const found =
      this.found.get(key) ?? findCandidates(sheet ? surveyOfSheet(this.survey, sheet) : this.survey, isValuation);
    this.found.set(key, found);
    return found;
  }

  /** The candidates that `sheet=` and `column=` allow. */
  private wanted(choices: TableChoices, questions: Questions): readonly Candidate[] {
    const { sheets } = this.survey;
    const { column, isValuation } = choices;
    const sheet = choices.sheet === undefined ? undefined : sheetCalled(this.survey, choices.sheet);
    if (choices.sheet !== undefined && !sheets[0]?.name)
      throw new Refusal(
        "conflict",
        "`sheet=` picks a sheet of a workbook, but this table has only the one. Leave it out.",
      );
    const onSheet = this.candidates(isValuation, sheet);
    if (choices.sheet !== undefined && !sheet && onSheet.length > 0)
      throw questions.which(onSheet, `No sheet is called ${quote(choices.sheet)}`);
    if (onSheet.length === 0) {
      const isEmpty = !(sheet ? [sheet] : sheets).some(hasCells);
      throw notATable(isEmpty ? "it is empty" : "it has no column or row of amounts");
    }
    if (column === undefined) return onSheet;
    const matches = candidatesCalled(this.survey, column, sheet, isValuation);
    if (matches.length === 0) throw questions.which(onSheet, `No row or column of amounts is called ${quote(column)}`);
    if (matches.length > 1 && matches[0].score - matches[1].score < CLEAR_LEAD)
      throw questions.which(matches, `More than one row or column of amounts is called ${quote(column)}`);
    return rankCandidates(withForecasts(this.survey, { ...matches[0], score: PLAUSIBLE + CLEAR_LEAD }, isValuation));
  }
}

/** The candidates that match `column=` most closely, best first. */
function candidatesCalled(
  { blocks }: Survey,
  column: string,
  sheet: Sheet | undefined,
  isValuation: boolean,
): Candidate[] {
  const matches = blocks
    .filter((block) => !sheet || block.grid.sheet === sheet)
    .map((block) => (SUM_OF_TRACKS.test(column) ? withAligned(block, blocks) : block))
    .map((block) => ({ block, ...matchColumnOption(block, column) }))
    .filter(({ picks }) => picks.length > 0);
  const closest = Math.min(...matches.map(({ tier }) => tier));
  return rankCandidates(
    matches.flatMap(({ block, tier, picks }) =>
      tier === closest ? picks.map((pick) => scoreCandidate(block, pick, isValuation)) : [],
    ),
  );
}

/** The cells that `range=` names. If `column=` gives a sum too, its rows or columns are taken over the range's periods. */
function namedCells(surveyed: Survey, choices: TableChoices): Pick<Candidate, "block" | "pick"> {
  const block = namedBlock(surveyed, choices);
  const { column = "" } = choices;
  if (!SUM_OF_TRACKS.test(column)) return { block, pick: { into: block.series, out: [] } };
  const home = homeBlock(surveyed, runAlong(block, block.series[0].track));
  const [pick] = home ? matchColumnOption(withAligned(home, surveyed.blocks), column).picks : [];
  if (!pick) throw new Refusal("bad-option", `${quote(column)} names no rows or columns beside that range.`);
  return { block: { ...block, series: selectedSeries(pick) }, pick };
}

function surveyOfSheet(surveyed: Survey, sheet: Sheet): Survey {
  return {
    ...surveyed,
    blocks: surveyed.blocks.filter(({ grid }) => grid.sheet === sheet),
    results: surveyed.results.filter(({ values }) => values.grid.sheet === sheet),
  };
}

function readBest(
  surveyed: Survey,
  found: readonly Candidate[],
  choices: TableChoices,
  questions: Questions,
): TableFlows {
  // `from=` and `to=` say where the forecast lies, so a guessed forecast gives way to its whole row.
  const isCut = choices.from !== undefined || choices.to !== undefined;
  const candidates = isCut
    ? rankCandidates(found.map(({ whole, ...each }) => (whole ? { ...whole, score: each.score } : each)))
    : found;

  const [best, ...others] = candidates;
  if (best.score < 0 && choices.column === undefined && best.block.axis)
    throw questions.which(candidates, "I found no plain cash flows, only such figures as running totals");
  const rivals = others.filter((other) => isRival(best, other));
  if (rivals.length > 0 && !questions.areAlike([best, ...rivals]))
    throw questions.which(candidates, "More than one run of amounts could be the cash flows");
  const runnersUp = questions.runnersUp(
    isSettled(surveyed, best, choices) ? [best, ...others.filter((other) => isTraced(surveyed, other))] : candidates,
  );
  try {
    const table = readFlows(surveyed, best, choices);
    if (runnersUp.length > 0) refuseToday(table, choices);
    return {
      ...table,
      runnersUp: [...outlayOffer(surveyed, best.block, table, choices), ...(table.runnersUp ?? []), ...runnersUp],
    };
  } catch (error) {
    if (!(error instanceof Refusal) || runnersUp.length === 0 || error.code.startsWith("ambiguous")) throw error;
    throw new Refusal(error.code, error.message, { choices: [...(error.details.choices ?? []), ...runnersUp] });
  }
}

/**
 * Whether the best candidate is a free cash flow that reproduces the workbook's own result. If so, rows that the
 * workbook never discounts are not offered.
 */
function isSettled(surveyed: Survey, best: Candidate, choices: TableChoices): boolean {
  if (surveyed.results.length === 0 || surveyed.untraced.length > 0 || !FREE_CASH.test(best.pick.into[0].name))
    return false;
  const table = attempt(() => readFlows(surveyed, best, choices));
  const codes = table instanceof Refusal ? [] : table.notes.map(({ code }) => code);
  return codes.includes("table-agrees") && !codes.includes("table-differs") && !codes.includes("table-doubt");
}

function isTraced({ results }: Survey, { block, pick }: Candidate): boolean {
  return pick.into.some(({ track }) => resultsFor(results, block, track).length > 0);
}
