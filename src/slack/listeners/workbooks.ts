/** The buttons and the form that question a live workbook. */
import type { App, ViewSubmitAction } from "@slack/bolt";
import { workbookWords } from "../../language/scan/text.js";
import { Refusal } from "../../request/refusal.js";
import type { Outcome } from "../../work/job.js";
import { askFollowUp, recompute } from "../answers/compute.js";
import { packMetadata, type Query, unpackMetadata } from "../answers/query.js";
import { recomputeWithNotice, showPrivately, showRefusal, withProgressNotice } from "../answers/show.js";
import { loadKeptWorkbook } from "../answers/workbooks.js";
import { type Bot, within } from "../app/bot.js";
import type { Interaction } from "../app/interaction.js";
import { tell } from "../delivery/send.js";
import { formOrigin } from "../forms/state.js";
import { fieldId, OTHER_FIELD, WHAT_IF_TITLE, WorkbookForm, wordOfField, workbookView } from "../forms/workbook.js";
import { VIEWS } from "../kit/ids.js";
import { SLACK } from "../kit/limits.js";
import type { Press } from "./actions.js";
import { failureText, withInteraction } from "./middleware.js";
import { acceptOnce, refuseFields, type Submission, showSlowModal } from "./submission.js";

export function listenForWorkbooks(app: App, bot: Bot): void {
  app.view<ViewSubmitAction>(VIEWS.workbook, withInteraction(bot, submitWhatIf, true));
}

/**
 * The query on the workbook's own cells. For a card of its cash flows, that is the output which the card stands for.
 */
function cellsQuery({ line, book, start }: Query): Query {
  return { command: "npv", line: start?.line ?? line, book };
}

export async function showDrivers(interaction: Interaction, { query }: Press): Promise<void> {
  const { line, ...rest } = cellsQuery(query);
  const answer = await recomputeWithNotice(interaction, { ...rest, line: `${line} sensitivity` });
  await showPrivately(interaction, answer, { preface: query.start?.remark });
}

export async function forgetWorkbook(interaction: Interaction, { query: { book = "" } }: Press): Promise<void> {
  const wasKept = await interaction.bot.store.workbooks.forget(interaction, book);
  await tell(
    interaction,
    wasKept
      ? "I have deleted all that I kept of that workbook."
      : "I keep no such workbook of yours. Only whoever sent it can delete it.",
  );
}

/**
 * Whether this person can change the cells of the card's workbook. If not, a card of flows falls back on the ordinary
 * form.
 */
export async function canChangeCells(interaction: Interaction, { book, line }: Query): Promise<boolean> {
  if (book === undefined && workbookWords(line) !== undefined)
    throw new Refusal("gone", "I have not kept that workbook. Send the file again, with the change that you want.");
  return (await loadKeptWorkbook(interaction, book, line)) !== undefined;
}

export function openWorkbookWhatIf(interaction: Interaction, query: Query, thread: string | undefined): Promise<void> {
  return showSlowModal(interaction, WHAT_IF_TITLE, "⏳ Finding the inputs that matter most…", async (fill) => {
    const { report, adjustable = [], steps = [] } = await recompute(interaction, cellsQuery(query), { inputs: true });
    const state: WorkbookForm = {
      book: query.book ?? "",
      line: steps[0].line,
      fields: adjustable.map(({ cell, isRate, isNegative }) => ({ cell, isRate, isNegative })),
      origin: formOrigin(interaction),
      thread,
    };
    const summary = `${report.headline.label} is ${report.headline.value}.`;
    await fill(workbookView(summary, adjustable, await packMetadata(interaction, state)));
  });
}

async function submitWhatIf(interaction: Interaction, submission: Submission): Promise<void> {
  const checking = tryWhatIf(interaction, submission);
  const early = await within(
    SLACK.acknowledgeMilliseconds,
    checking.catch((error: unknown) => ({ errors: { [OTHER_FIELD]: failureText(error) } })),
  );
  if (early?.errors) return refuseFields(submission, early.errors);
  if (!(await acceptOnce(interaction, submission))) return;
  const { outcome, state } = await withProgressNotice(interaction, checking);
  if ("refusal" in outcome)
    return showRefusal(interaction, { command: "npv", line: state.line, book: state.book }, outcome.refusal);
  const whatIf = outcome.followUp?.changes.length
    ? { changes: outcome.followUp.lead, thread: state.thread }
    : undefined;
  await showPrivately(interaction, outcome, { whatIf });
}

interface Tried {
  state: WorkbookForm;
  outcome: Outcome;
  errors?: Record<string, string>;
}

async function tryWhatIf(interaction: Interaction, { view }: Submission): Promise<Tried> {
  const state = await unpackMetadata(interaction, WorkbookForm, view.private_metadata);
  Object.assign(interaction, state.origin);
  const typedIn = (id: string): string => view.state.values[id]?.value?.value?.trim() ?? "";
  const filled = [
    ...state.fields.map((field, index) => ({
      id: fieldId(index),
      word: typedIn(fieldId(index)) && wordOfField(field, typedIn(fieldId(index))),
    })),
    { id: OTHER_FIELD, word: typedIn(OTHER_FIELD) },
  ].filter(({ word }) => word !== "");
  if (filled.length === 0) throw new Refusal("no-change", "Change at least one figure.");
  const words = `workbook ${filled.map(({ word }) => word).join(" ")}`;
  const outcome = await askFollowUp(interaction, { steps: [{ line: state.line, book: state.book }], replies: [words] });
  if (!("refusal" in outcome) || outcome.refusal.offers?.length) return { state, outcome };
  const { span, message } = outcome.refusal;
  return { state, outcome, errors: { [fieldAt(filled, span?.start)]: message } };
}

/** The id of the field whose word covers `offset` in the joined words, or else of the last field. */
function fieldAt(filled: readonly { id: string; word: string }[], offset = Number.POSITIVE_INFINITY): string {
  let end = 0;
  for (const { id, word } of filled) {
    end += word.length + 1;
    if (offset < end) return id;
  }
  return filled[filled.length - 1].id;
}
