/** Submissions of the modals that post a card and save a rate. */
import type { App, ViewSubmitAction } from "@slack/bolt";
import { checkRateName } from "../../language/rate-action.js";
import { recompute } from "../ask.js";
import { type Bot, within } from "../bot.js";
import { tell } from "../delivery.js";
import { DialogState } from "../forms/dialogs.js";
import { VIEWS } from "../ids.js";
import { SLACK } from "../limits.js";
import { patiently } from "../show.js";
import { unpackMetadata } from "../subject.js";
import type { Visit } from "../visit.js";
import { acknowledge, attend, failureText } from "./attend.js";
import { postAsSeen } from "./posting.js";
import { saveRate } from "./rates.js";
import {
  acceptOnce,
  chosenPlace,
  claimSubmission,
  refuseFields,
  type Submission,
  submissionKey,
} from "./submission.js";

export function listenForDialogs(app: App, bot: Bot): void {
  app.view<ViewSubmitAction>(VIEWS.share, attend(bot, share, true));
  app.view<ViewSubmitAction>(VIEWS.saveRate, attend(bot, submitRate, true));
}

async function share(visit: Visit, submission: Submission): Promise<void> {
  const place = chosenPlace(visit, submission);
  if (!place) return refuseFields(submission, { channel: "Pick a channel." });
  if (!(await acceptOnce(visit, submission))) return;
  const state = await unpackMetadata(visit, DialogState, submission.view.private_metadata);
  Object.assign(visit, state.origin);
  await postAsSeen(visit, place, await patiently(visit, recompute(visit, state.subject)), state);
}

async function submitRate(visit: Visit, submission: Submission): Promise<void> {
  const { private_metadata, state } = submission.view;
  const saving = (async (): Promise<string | undefined> => {
    const { subject, origin } = await unpackMetadata(visit, DialogState, private_metadata);
    Object.assign(visit, origin);
    const name = (state.values.name?.name?.value ?? "").trim().replace(/^@/, "").toLowerCase();
    checkRateName(name);
    if (!(await claimSubmission(visit, submission))) return undefined;
    return saveRate(visit, name, subject.line, Boolean(state.values.default?.default?.selected_options?.length));
  })();
  const failure = await within(
    SLACK.acknowledgeMilliseconds,
    saving.then(() => undefined, failureText),
  );
  if (failure) {
    await refuseFields(submission, { name: failure });
    return visit.bot.store.claims.hold(visit.workspace, submissionKey(submission), 0);
  }
  await acknowledge(submission.ack);
  const confirmation = await saving;
  if (confirmation) await tell(visit, confirmation);
}
