/** Presses inside the analysis form, and its submission. */
import type { App, ViewSubmitAction } from "@slack/bolt";
import { Refusal } from "../../request/refusal.js";
import { type Answer, type Outcome, refusing } from "../../work/job.js";
import { askQuery } from "../answers/compute.js";
import { post } from "../answers/post.js";
import type { Query } from "../answers/query.js";
import { addToHistory, showPrivately, showRefusal, withProgressNotice } from "../answers/show.js";
import { type Bot, within } from "../app/bot.js";
import type { Interaction } from "../app/interaction.js";
import { type Composed, compose } from "../forms/compose.js";
import { allErrors, type FieldErrors, fieldMessage, keyAtFault, withOtherPagesNamed } from "../forms/errors.js";
import type { Values } from "../forms/field.js";
import { formValuesFromLine } from "../forms/fill.js";
import { neighbouringMember, withMember, withoutMember } from "../forms/groups.js";
import { reshapeForm } from "../forms/modals.js";
import { renderForm, storedInTime } from "../forms/open.js";
import { type FormState, keyOfBlock, readForm } from "../forms/state.js";
import { fullValues } from "../forms/templates/expand.js";
import { FORM_ACTIONS, VIEWS } from "../kit/ids.js";
import { SLACK } from "../kit/limits.js";
import { listenForActions } from "./actions.js";
import { failureText, withInteraction } from "./middleware.js";
import { acceptOnce, chosenPlace, refuseFields, type Submission } from "./submission.js";

type Reshape = (state: FormState, pressed: string) => Partial<FormState>;

/** How each of the form's buttons changes its state. `pressed` is the button's value. */
const RESHAPES: Readonly<Record<keyof typeof FORM_ACTIONS, Reshape>> = {
  change: () => ({}),
  more: ({ open }, section) => ({ open: open === section ? undefined : section }),
  full: ({ command, values }) => {
    const { audience = "", channel = "" } = values;
    return { values: { ...fullValues(command, values), audience, channel }, open: undefined };
  },
  reset: (state) => ({
    values: valuesAfterReset(state),
    generation: state.generation + 1,
    attachment: undefined,
    listed: undefined,
    refused: undefined,
    showing: undefined,
  }),
  add: ({ values }, noun) => {
    const added = withMember(noun, values);
    return { values: added, showing: added[`${noun}.newest`] };
  },
  remove: ({ values }, key) => ({ values: withoutMember(key, values), showing: neighbouringMember(key, values) }),
  page: (_, showing) => ({ showing }),
};

function valuesAfterReset({ command, values: { template }, base }: FormState): Values {
  if (base?.purpose === "what-if") return formValuesFromLine(command, base.line);
  return template ? { template } : {};
}

export function listenForForms(app: App, bot: Bot): void {
  listenForActions(app, bot, FORM_ACTIONS, async (interaction, name, { view, actions }) => {
    if (!view) return;
    const { state } = await readForm(interaction, view);
    const next = await renderForm(interaction, { ...state, ...RESHAPES[name](state, actions[0].value ?? "") });
    await reshapeForm(interaction, view, Number(actions[0].action_ts), next);
  });
  app.view<ViewSubmitAction>(VIEWS.analysis, withInteraction(bot, submitForm, true));
}

async function submitForm(interaction: Interaction, submission: Submission): Promise<void> {
  const checking = checkForm(interaction, submission);
  // A quick refusal goes under its field. Slower work lets the form close, and answers by message.
  const early = await within(
    SLACK.acknowledgeMilliseconds,
    checking.catch((error: unknown) => ({ error })),
  );
  if (early && "error" in early) return refuseFields(submission, { flows: failureText(early.error) });
  if (early?.errors) return refuseFields(submission, early.errors);
  // The form can be submitted before the field for the channel has appeared.
  if (early?.state.values.audience === "channel" && !chosenPlace(interaction, submission))
    return refuseFields(submission, { audience: "Pick the channel below, or choose “Only me”." });
  if (!(await acceptOnce(interaction, submission))) return;

  const { state } = early ?? (await readForm(interaction, submission.view));
  Object.assign(interaction, state.origin);
  const { query, outcome } = await withProgressNotice(interaction, checking);
  if ("refusal" in outcome) return showRefusal(interaction, query, outcome.refusal);
  await showFormAnswer(interaction, submission, state, outcome);
  await addToHistory(interaction, outcome);
}

interface Checked {
  state: FormState;
  query: Query;
  outcome: Outcome;
  /**
   * Set if the refusal can be shown under a field. A choice among a table's readings cannot, since it needs buttons.
   */
  errors?: FieldErrors;
}

async function checkForm(interaction: Interaction, { view }: Submission): Promise<Checked> {
  const { state, file } = await readForm(interaction, view);
  const { command, values, base } = state;
  const attached = file ?? (values.flows ? undefined : state.attachment);
  const since = base?.purpose === "what-if" ? `/${command} ${base.line}` : undefined;
  const query: Query = { command, line: "", attachment: attached, since };
  let composed: Composed | undefined;
  const outcome = await refusing(() => {
    if (file && values.flows) throw new Refusal("flows-twice", "Give the cash flows here or as a file, not both.");
    composed = compose(command, values, base?.purpose === "compare" ? base.line : undefined);
    query.line = composed.line;
    if (composed.pasted !== undefined) query.attachment = { text: composed.pasted };
    return askQuery(interaction, query, "exact");
  });
  if (!("refusal" in outcome) || (outcome.refusal.choices && outcome.refusal.offers?.length))
    return { state, query, outcome };
  const key = keyAtFault(outcome.refusal, state, composed);
  const found = { [key]: fieldMessage(outcome.refusal, key, values) };
  const errors = await allErrors(found, state, attached !== undefined, await storedInTime(interaction, state));
  const shown = view.blocks.map(({ block_id = "" }) => keyOfBlock(block_id));
  return { state, query, outcome, errors: withOtherPagesNamed(errors, state, shown) };
}

async function showFormAnswer(
  interaction: Interaction,
  submission: Submission,
  { values, base }: FormState,
  answer: Answer,
): Promise<void> {
  const whatIf = answer.followUp && { changes: answer.followUp.lead, thread: base?.thread };
  let place: Interaction | undefined;
  if (values.audience === "thread") place = { ...interaction, thread: base?.thread };
  if (values.audience === "channel") place = chosenPlace(interaction, submission);
  if (!place || (await post(interaction, place, answer, { whatIf })) !== "delivered")
    await showPrivately(interaction, answer, { whatIf });
}
