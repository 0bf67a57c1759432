/** A file or pasted cells to cash flows. docs/spreadsheets.md gives the rules. */
import type { TableChoices, TableFlows, TableReader } from "../../language/parse/project/table.js";
import { Refusal } from "../../request/refusal.js";
import { quote } from "../../text/words.js";
import type { TableSource } from "../source.js";
import { namedBlock } from "./blocks/range.js";
import { type Survey, survey } from "./blocks/survey.js";
import { calledBy } from "./candidates/choose.js";
import { candidatesIn, ranked, withForecasts } from "./candidates/index.js";
import { askWhich, choiceOf, MOST_OFFERED, outlayOffer } from "./candidates/question.js";
import { type Candidate, CLEAR_LEAD, PLAUSIBLE, scored } from "./candidates/score.js";
import { sheetCalled } from "./cells/area.js";
import { notATable } from "./cells/grid.js";
import { bookOf } from "./cells/open.js";
import { flowsOf } from "./flows/index.js";

export async function tableReader(source: TableSource): Promise<TableReader> {
  const surveyed = survey(await bookOf(source));
  const found = new Map<boolean, Candidate[]>();
  return (choices) => {
    if (choices.range !== undefined) {
      const block = namedBlock(surveyed, choices);
      return flowsOf(surveyed, { block, pick: { into: block.series, out: [] } }, choices);
    }
    if (choices.dates !== undefined)
      throw new Refusal("conflict", "`dates=` goes with `range=`, which names the amounts.");
    const all = found.get(choices.isValuation) ?? candidatesIn(surveyed, choices.isValuation);
    found.set(choices.isValuation, all);
    return readBest(surveyed, wanted(surveyed, all, choices), choices);
  };
}

/** Those that `sheet=` and `column=` allow. */
function wanted(surveyed: Survey, all: readonly Candidate[], choices: TableChoices): readonly Candidate[] {
  const { sheets, blocks } = surveyed;
  const { column, isValuation } = choices;
  const sheet = choices.sheet === undefined ? undefined : sheetCalled(surveyed, choices.sheet);
  if (choices.sheet !== undefined && !sheets[0]?.name)
    throw new Refusal(
      "conflict",
      "`sheet=` picks a sheet of a workbook, but this table has only the one. Leave it out.",
    );
  if (choices.sheet !== undefined && !sheet && all.length > 0)
    throw askWhich(surveyed, all, `No sheet is called ${quote(choices.sheet)}`);
  // A run that another sheet repeats is among `all` only once.
  const onSheet = sheet
    ? candidatesIn(
        {
          ...surveyed,
          blocks: blocks.filter(({ grid }) => grid.sheet === sheet),
          results: surveyed.results.filter(({ values }) => values.grid.sheet === sheet),
        },
        isValuation,
      )
    : all;
  if (onSheet.length === 0) {
    const isEmpty = (sheet ? [sheet] : sheets).every(({ rows }) => !rows.some((row) => row.some(Boolean)));
    throw notATable(isEmpty ? "it is empty" : "it has no column or row of amounts");
  }
  if (column === undefined) return onSheet;

  const matches = blocks
    .flatMap((block) => (sheet && block.grid.sheet !== sheet ? [] : { block, ...calledBy(block, column) }))
    .filter(({ picks }) => picks.length > 0);
  if (matches.length === 0) throw askWhich(surveyed, onSheet, `No row or column of amounts is called ${quote(column)}`);
  const closest = Math.min(...matches.map(({ tier }) => tier));
  const named = matches.flatMap(({ block, tier, picks }) =>
    tier === closest ? picks.map((pick) => scored(block, pick, isValuation)) : [],
  );
  const distinct = ranked(named);
  if (distinct.length > 1 && distinct[0].score - distinct[1].score < CLEAR_LEAD)
    throw askWhich(surveyed, distinct, `More than one row or column of amounts is called ${quote(column)}`);
  return ranked(withForecasts({ ...distinct[0], score: PLAUSIBLE + CLEAR_LEAD }, isValuation));
}

function readBest(surveyed: Survey, found: readonly Candidate[], choices: TableChoices): TableFlows {
  // `from=` and `to=` say where the forecast lies.
  const isCut = choices.from !== undefined || choices.to !== undefined;
  const candidates = isCut
    ? ranked(found.map(({ whole, ...each }) => (whole ? { ...whole, score: each.score } : each)))
    : found;

  const [best, ...others] = candidates;
  if (best.score < 0 && choices.column === undefined && best.block.axis)
    throw askWhich(surveyed, candidates, "I found no plain cash flows, only such figures as running totals");
  if (others.length > 0 && best.score - others[0].score < CLEAR_LEAD)
    throw askWhich(surveyed, candidates, "More than one run of amounts could be the cash flows");
  const runnersUp = others
    .filter(({ score }) => score >= PLAUSIBLE)
    .slice(0, MOST_OFFERED - 2)
    .map((each) => choiceOf(surveyed, each));
  try {
    const table = flowsOf(surveyed, best, choices);
    return { ...table, runnersUp: [...outlayOffer(best.block, table), ...runnersUp] };
  } catch (error) {
    if (!(error instanceof Refusal) || runnersUp.length === 0 || error.code.startsWith("ambiguous")) throw error;
    throw new Refusal(error.code, error.message, { choices: [...(error.details.choices ?? []), ...runnersUp] });
  }
}
