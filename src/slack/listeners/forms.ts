/** Presses inside the analysis form, and its submission. */
import type { App, ViewSubmitAction } from "@slack/bolt";
import { Refusal, type RefusalData } from "../../language/refusal.js";
import type { Answer } from "../../work/job.js";
import { ask, recompute } from "../ask.js";
import { type Bot, within } from "../bot.js";
import { changesText } from "../forms/changes.js";
import { compose } from "../forms/compose.js";
import { MODEL, OPTION } from "../forms/field.js";
import { valuesOf } from "../forms/fill.js";
import { renderForm } from "../forms/open.js";
import { type FormState, readForm } from "../forms/state.js";
import { FORM_ACTIONS, VIEWS } from "../ids.js";
import { SLACK } from "../limits.js";
import { callSlack } from "../routes.js";
import { patiently, post, remember, showPrivately, showRefusal } from "../show.js";
import type { Subject } from "../subject.js";
import type { Visit } from "../visit.js";
import { listenForActions } from "./actions.js";
import { attend, failureText } from "./attend.js";
import { acceptOnce, chosenPlace, refuseField, type Submission } from "./submission.js";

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
  listenForActions(app, bot, FORM_ACTIONS, async (visit, name, { view }) => {
    if (!view) return;
    const { state } = await readForm(visit, view);
    const next = await renderForm(visit, { ...state, ...RESHAPES[name](state) });
    await callSlack(() => visit.client.views.update({ view_id: view.id, view: next }));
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
  if (early && "error" in early) {
    const field = early.error instanceof Refusal ? early.error.details.missing : undefined;
    return refuseField(submission, field, failureText(early.error));
  }
  if (early && "refusal" in early.outcome && !early.outcome.refusal.choices) {
    const { refusal } = early.outcome;
    return refuseField(submission, early.fieldOf(refusal), fieldMessage(refusal, early.state));
  }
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
  outcome: Awaited<ReturnType<typeof ask>>;
  fieldOf: (refusal: RefusalData) => string;
}

async function check(visit: Visit, { view }: Submission): Promise<Checked> {
  const { state, file } = await readForm(visit, view);
  const { command, values, base } = state;
  if (file && values.flows)
    throw new Refusal("flows-twice", "Give the cash flows here or as a file, not both.", { missing: "flows" });
  const { line, pasted, fieldOf } = compose(command, values, base?.purpose === "compare" ? base.line : undefined);
  const attachment = file ?? (pasted === undefined ? (values.flows ? undefined : state.attachment) : { text: pasted });
  const subject = { command, line, attachment };
  return { state, subject, fieldOf, outcome: await ask(visit, subject) };
}

/** A few refusals speak of a line's words, where a form has fields. */
function fieldMessage({ code, message, missing }: RefusalData, { values }: FormState): string {
  if (code === "missing-rate") return "Give a discount rate, such as 8.5%.";
  if (code === "missing-flows" || (code === "one-amount" && !values.flows))
    return "Give the cash flows, such as 350k x8, or attach a spreadsheet.";
  if (code === "run-first" && !values.outlay)
    return "These follow today's outlay, which is empty above. Give it, or 0 for none.";
  if (code === "missing-input" && !values[MODEL + missing] && !values[OPTION + missing])
    return message.replace(/: add .*/, ".");
  return message;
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
  if (!place || (await post(visit, place, answer, whatIf)) !== "delivered") await showPrivately(visit, answer, whatIf);
}
