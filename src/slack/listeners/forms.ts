/** Presses inside the analysis form, and its submission. */
import type { App, ViewSubmitAction } from "@slack/bolt";
import { Refusal } from "../../language/refusal.js";
import { type Answer, type Outcome, refusing } from "../../work/job.js";
import { ask, recompute } from "../ask.js";
import { type Bot, within } from "../bot.js";
import { changesText } from "../forms/changes.js";
import { type Composed, compose } from "../forms/compose.js";
import { allErrors, type FieldErrors, fieldMessage } from "../forms/errors.js";
import { valuesOf } from "../forms/fill.js";
import { renderForm, savedRatesInTime } from "../forms/open.js";
import { type FormState, readForm } from "../forms/state.js";
import { reshapeForm } from "../forms/update.js";
import { FORM_ACTIONS, VIEWS } from "../ids.js";
import { SLACK } from "../limits.js";
import { patiently, post, remember, showPrivately, showRefusal } from "../show.js";
import type { Subject } from "../subject.js";
import type { Visit } from "../visit.js";
import { listenForActions } from "./actions.js";
import { attend, failureText } from "./attend.js";
import { acceptOnce, chosenPlace, refuseFields, type Submission } from "./submission.js";

const RESHAPES: Readonly<Record<keyof typeof FORM_ACTIONS, (state: FormState) => Partial<FormState>>> = {
  change: () => ({}),
  more: ({ more }) => ({ more: !more }),
  reset: ({ command, base, generation }) => ({
    values: base?.purpose === "what-if" ? valuesOf(command, base.line) : {},
    generation: generation + 1,
    attachment: undefined,
  }),
};

export function listenForForms(app: App, bot: Bot): void {
  listenForActions(app, bot, FORM_ACTIONS, async (visit, name, { view, actions }) => {
    if (!view) return;
    const { state } = await readForm(visit, view);
    const next = await renderForm(visit, { ...state, ...RESHAPES[name](state) });
    await reshapeForm(visit, view, Number(actions[0].action_ts), next);
  });
  app.view<ViewSubmitAction>(VIEWS.analysis, attend(bot, submit, true));
}

async function submit(visit: Visit, submission: Submission): Promise<void> {
  const checking = check(visit, submission);
  // A quick refusal goes under its field. Slower work lets the form close, and answers by message.
  const early = await within(
    SLACK.acknowledgeMilliseconds,
    checking.catch((error: unknown) => ({ error })),
  );
  if (early && "error" in early) return refuseFields(submission, { flows: failureText(early.error) });
  if (early?.errors) return refuseFields(submission, early.errors);
  // The form can be submitted before the field for the channel has appeared.
  if (early?.state.values.audience === "channel" && !chosenPlace(visit, submission))
    return refuseFields(submission, { audience: "Pick the channel below, or choose “Only me”." });
  if (!(await acceptOnce(visit, submission))) return;

  const { state } = early ?? (await readForm(visit, submission.view));
  Object.assign(visit, state.origin);
  const { subject, outcome } = await patiently(visit, checking);
  if ("refusal" in outcome) return showRefusal(visit, subject, outcome.refusal);
  await present(visit, submission, state, outcome);
  await remember(visit, outcome);
}

interface Checked {
  state: FormState;
  subject: Subject;
  outcome: Outcome;
  /** Where the form can show what is wrong. A choice among a table's readings needs buttons. */
  errors?: FieldErrors;
}

async function check(visit: Visit, { view }: Submission): Promise<Checked> {
  const { state, file } = await readForm(visit, view);
  const { command, values, base } = state;
  const attached = file ?? (values.flows ? undefined : state.attachment);
  const subject: Subject = { command, line: "", attachment: attached };
  let fieldOf: Composed["fieldOf"] = ({ missing }) => missing ?? "flows";
  const outcome = await refusing(() => {
    if (file && values.flows) throw new Refusal("flows-twice", "Give the cash flows here or as a file, not both.");
    const composed = compose(command, values, base?.purpose === "compare" ? base.line : undefined);
    fieldOf = composed.fieldOf;
    subject.line = composed.line;
    if (composed.pasted !== undefined) subject.attachment = { text: composed.pasted };
    return ask(visit, subject);
  });
  if (!("refusal" in outcome) || (outcome.refusal.choices && outcome.refusal.offers?.length))
    return { state, subject, outcome };
  const found = { [fieldOf(outcome.refusal)]: fieldMessage(outcome.refusal, values) };
  const errors = await allErrors(found, state, attached !== undefined, await savedRatesInTime(visit));
  return { state, subject, outcome, errors };
}

async function present(
  visit: Visit,
  submission: Submission,
  { command, values, base }: FormState,
  answer: Answer,
): Promise<void> {
  let whatIf: Subject["whatIf"];
  if (base?.purpose === "what-if") {
    const before = await recompute(visit, { command, line: base.line });
    whatIf = { changes: changesText(before.report, answer.report), thread: base.thread };
  }
  const place =
    values.audience === "thread"
      ? { ...visit, thread: base?.thread }
      : values.audience === "channel"
        ? chosenPlace(visit, submission)
        : undefined;
  if (!place || (await post(visit, place, answer, { whatIf })).delivery !== "delivered")
    await showPrivately(visit, answer, { whatIf });
}
