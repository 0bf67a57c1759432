/** What comes of a question that has a workbook with it, or behind it. This is loaded only for those. */

import type { FollowUp } from "../follow-up/chain.js";
import { followUp } from "../follow-up/follow-up.js";
import { firstStep, lastOf, type Step } from "../follow-up/step.js";
import { opensAsChange } from "../follow-up/wording.js";
import { type FollowedBook, followUpBook } from "../follow-up/workbook/follow-up-book.js";
import type { Spreadsheet } from "../formulas/spreadsheet.js";
import { workbookWords } from "../language/scan/text.js";
import type { Resolved } from "../offers/resolve.js";
import { attempt, Refusal } from "../request/refusal.js";
import { quote } from "../text/words.js";
import type { WorkbookResult } from "../workbook/analyse.js";
import { startForCard } from "../workbook/from-flows.js";
import type { LiveBook } from "../workbook/live-book.js";
import { bringToLife } from "../workbook/reading/bring-to-life.js";
import { printRequest } from "../workbook/request.js";
import { lastingLine, offersOn, resolveBook } from "../workbook/resolve.js";
import { outputNamed } from "../workbook/words.js";

/** An answer from the workbook's own formulas, or from the cash flows that were taken out of it. */
export type WorkbookOutcome = { steps: Step[]; live?: LiveBook } & (
  | ({ result: WorkbookResult } & Partial<Pick<FollowedBook, "followUp" | "toCheck">>)
  | { flows: Resolved }
);

/** Answers a line from the workbook's cash flows. */
export type ReadFlows = (line: string) => Promise<Resolved>;

const CHANGES_NOTHING = /^(?:sensitivity)?$/i;
const MOST_OUTPUTS_TRIED = 5;
const FLOWS_ONLY = "I changed the cash flows that I took from your workbook, and not its cells.";

/** `line` starts with the word `workbook`. */
export function askLive(live: LiveBook, line: string): WorkbookOutcome {
  const result = resolveBook(live, line);
  return { result, live, steps: [{ line: `/npv ${lastingLine(result)}` }] };
}

/** Where its formulas cannot be trusted and nothing was to be changed, its cash flows answer, with the reason. */
export async function askFile(spreadsheet: Spreadsheet, line: string, readFlows: ReadFlows): Promise<WorkbookOutcome> {
  const words = workbookWords(line) ?? "";
  const live = attempt(() => bringToLife(spreadsheet, outputNamed(words)));
  if (!(live instanceof Refusal)) return askLive(live, line);
  if (!CHANGES_NOTHING.test(words)) throw live;
  const flows = await atOwnRate(words, readFlows).catch((error: unknown) => {
    throw error instanceof Refusal
      ? new Refusal(live.code, `${live.message} As for its cash flows: ${error.message}`, error.details)
      : error;
  });
  return withoutLife(flows, live);
}

/** At the workbook's rate where the importer finds it, and otherwise for their IRR. */
async function atOwnRate(words: string, readFlows: ReadFlows): Promise<Resolved> {
  return readFlows(words).catch((error: unknown) => {
    const [offer] = error instanceof Refusal && error.code === "missing-rate" ? (error.details.offers ?? []) : [];
    if (!offer) throw error;
    return readFlows(offer.line);
  });
}

function withoutLife(flows: Resolved, { code, message }: Refusal): WorkbookOutcome {
  const note = {
    code: "table-not-live",
    text: `${message} So this card, and any what-if on it, is of its cash flows alone.`,
  };
  if (code === "not-live")
    for (const notes of new Set([flows.parsed.notes, flows.result.readingNotes])) notes.push(note);
  return { flows, steps: [firstStep(flows.result)] };
}

/**
 * For a line with a workbook: the card of its cash flows, tied to its formulas where they are live.
 * The formulas answer where the line is a change to them, or where there is no line and the flows raise a question.
 */
export async function askFlows(spreadsheet: Spreadsheet, line: string, readFlows: ReadFlows): Promise<WorkbookOutcome> {
  const live = attempt(() => bringToLife(spreadsheet));
  if (live instanceof Refusal) return withoutLife(await readFlows(line), live);
  const changed = opensAsChange(line) ? asChange(live, line) : undefined;
  if (changed) return changed;
  try {
    return tiedTo(live, await readFlows(line));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const isAboutFlows = error.details.choices !== undefined || error.code === "missing-rate";
    if (CHANGES_NOTHING.test(line.trim())) return askLive(live, `workbook ${line}`);
    const own = isAboutFlows ? undefined : asChange(live, line);
    if (own) return own;
    const offers = offersOn(live, [{ label: "Use the workbook's own formulas", line: "workbook" }]);
    throw new Refusal(error.code, error.message, {
      ...error.details,
      offers: [...(error.details.offers ?? []), ...offers],
    });
  }
}

/** Undefined unless it is surely a change. Where it could be a change to several outputs, it asks which. */
function asChange(live: LiveBook, reply: string): WorkbookOutcome | undefined {
  const ways = live.outputs.slice(0, Math.min(live.likeliest, MOST_OUTPUTS_TRIED)).flatMap((output) => {
    const steps = [{ line: `/npv ${printRequest(live, { output, settings: [], notes: [] })}` }];
    const followed = attempt(() => followUpBook(live, { steps, replies: [reply] }));
    return followed instanceof Refusal || followed.toCheck ? [] : { label: output.label, line: followed.result.line };
  });
  if (ways.length < 2) return ways[0] && askLive(live, ways[0].line);
  throw new Refusal("ambiguous-output", "More than one result in this workbook could be the answer.", {
    offers: offersOn(live, ways),
  });
}

/** A card of the workbook's flows, with where a what-if on it starts. */
export function tiedTo(live: LiveBook, flows: Resolved): WorkbookOutcome {
  const start = startForCard(live, flows.result);
  return { flows, live: start && live, steps: [{ ...firstStep(flows.result), start }] };
}

/** Without `live`, the workbook is no longer kept, or is not this person's to question. */
export function followWorkbook(live: LiveBook | undefined, asked: FollowUp): WorkbookOutcome {
  const [first, ...later] = asked.steps;
  const isOfCells = workbookWords(lastOf(asked.steps).line) !== undefined;
  const followed = live && (isOfCells || later.length === 0) ? attempt(() => followCells(live, asked)) : undefined;
  if (followed && !(followed instanceof Refusal)) return followed;
  if (followed && (isOfCells || followed.code !== "unclear-change" || followed.details.offers?.length)) throw followed;

  if (live && !followed) refuseChangeOfCells(live, asked);

  // What the workbook has no cell for, such as a delay, may still be done to its flows.
  const ofFlows = attempt(() => followUp(asked));
  if (ofFlows instanceof Refusal) throw ofFlows.details.offers?.length ? ofFlows : (followed ?? ofFlows);
  const { result, steps } = ofFlows;
  const isNew = later.length === 0 && result.followUp?.changes.length && asked.confirmed !== firstStep(result).line;
  if (isNew) result.toCheck = [FLOWS_ONLY, ...(result.toCheck ?? [])];
  return { flows: ofFlows, steps: [first, ...steps.slice(1)] };
}

/** Once a chain has changed the flows, a reply that names a cell must not be taken for something in them. */
function refuseChangeOfCells(live: LiveBook, { steps: [first], replies }: FollowUp): void {
  const onCells = attempt(() => followCells(live, { steps: [first], replies }));
  const [named] =
    onCells instanceof Refusal || "flows" in onCells
      ? []
      : onCells.result.changed.filter(({ input }) => !input.isDiscountRate);
  if (named)
    throw new Refusal(
      "unclear-change",
      `Your earlier change was to the cash flows, which no longer follow ${quote(named.input.label)} in your workbook. Say “start over”, and then that again.`,
      { offers: [] },
    );
}

/** A chain's first step stays as it is, so that it is known by the card that began it. */
function followCells(live: LiveBook, asked: FollowUp): WorkbookOutcome {
  const [first, ...later] = asked.steps;
  const { line, remark } = first.start ?? {};
  const followed = followUpBook(live, { ...asked, steps: [line ? { line: `/npv ${line}` } : first, ...later] });
  if (remark && later.length === 0) followed.followUp.warnings?.unshift(remark);
  return { ...followed, steps: [first, ...followed.steps.slice(1)] };
}
