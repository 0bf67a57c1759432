/** The Save buttons and their dialogs, for an analysis or a rate. */
import type { App, ViewSubmitAction } from "@slack/bolt";
import { checkRateName } from "../../language/parse/rate/actions.js";
import { isCredit } from "../../request/market.js";
import { recompute } from "../answers/compute.js";
import { packMetadata, type Query, unpackMetadata } from "../answers/query.js";
import { analysisRecord, recomputeWithNotice } from "../answers/show.js";
import { type Bot, within } from "../app/bot.js";
import type { Interaction } from "../app/interaction.js";
import { tell } from "../delivery/send.js";
import { DialogState, saveAnalysisView, saveRateView } from "../forms/dialogs.js";
import { showModal } from "../forms/modals.js";
import { formOrigin } from "../forms/state.js";
import { VIEWS } from "../kit/ids.js";
import { SLACK } from "../kit/limits.js";
import type { Press } from "./actions.js";
import { publishHome } from "./home.js";
import { acknowledge, failureText, withInteraction } from "./middleware.js";
import { saveRate } from "./rates.js";
import { claimSubmission, refuseFields, type Submission, submissionKey } from "./submission.js";

export function listenForSaving(app: App, bot: Bot): void {
  app.view<ViewSubmitAction>(VIEWS.saveAnalysis, withInteraction(bot, submitAnalysisName, true));
  app.view<ViewSubmitAction>(VIEWS.saveRate, withInteraction(bot, submitRateName, true));
}

/**
 * The Save button on cards from earlier releases. It saves an analysis at once, and asks for a name only for a rate.
 */
export function save(interaction: Interaction, press: Press): Promise<unknown> {
  const isRate = press.query.command === "rate" && interaction.view?.type !== "home";
  return isRate ? saveAs(interaction, press) : keepAnalysis(interaction, press.query);
}

export async function saveAs(interaction: Interaction, { query, value: { analysis } }: Press): Promise<unknown> {
  const metadata = await packMetadata(interaction, { subject: query, origin: formOrigin(interaction) });
  if (analysis !== undefined) {
    const listed = await interaction.bot.store.analyses.get(interaction, analysis);
    return showModal(interaction, saveAnalysisView(listed?.title, metadata));
  }
  if (query.command === "rate") return showModal(interaction, saveRateView(query, metadata));
  // The dialog must open before its trigger expires, even without a suggested name.
  const answer = await within(
    SLACK.lookupMilliseconds,
    recompute(interaction, query).catch(() => undefined),
  );
  return showModal(interaction, saveAnalysisView(answer?.report.name, metadata));
}

async function keepAnalysis(interaction: Interaction, query: Query, title?: string): Promise<void> {
  const { report } = await recomputeWithNotice(interaction, query);
  // The query's own line is kept, since an earlier release may have listed it under another spelling.
  const analysis = { ...analysisRecord(report), line: query.line, title: title ?? report.name };
  await interaction.bot.store.analyses.keep(interaction, analysis, true);
  // The Home tab is in no channel.
  if (interaction.channel === undefined) await publishHome(interaction);
  else await tell(interaction, "Saved. It is on my Home tab, where only you can see it.");
}

async function submitAnalysisName(interaction: Interaction, submission: Submission): Promise<void> {
  const title = (submission.view.state.values.name?.name?.value ?? "").replace(/\s+/g, " ").trim();
  if (title === "") return refuseFields(submission, { name: "Give it a name." });
  await acknowledge(submission.ack);
  const { subject: query, origin } = await unpackMetadata(interaction, DialogState, submission.view.private_metadata);
  Object.assign(interaction, origin);
  await keepAnalysis(interaction, query, title);
}

/** A quick failure keeps the dialog open. A slow save lets it close, and answers by message. */
async function submitRateName(interaction: Interaction, submission: Submission): Promise<void> {
  const saving = saveSubmittedRate(interaction, submission);
  const failure = await within(
    SLACK.acknowledgeMilliseconds,
    saving.then(() => undefined, failureText),
  );
  if (failure) {
    await refuseFields(submission, { name: failure });
    return interaction.bot.store.claims.hold(interaction.workspace, submissionKey(submission), 0);
  }
  await acknowledge(submission.ack);
  const confirmation = await saving;
  if (confirmation) await tell(interaction, confirmation);
}

/** Returns the confirmation, or undefined if this submission was already accepted. */
async function saveSubmittedRate(interaction: Interaction, submission: Submission): Promise<string | undefined> {
  const { private_metadata, state } = submission.view;
  const { subject: query, origin } = await unpackMetadata(interaction, DialogState, private_metadata);
  Object.assign(interaction, origin);
  const name = (state.values.name?.name?.value ?? "").trim().replace(/^@/, "").toLowerCase();
  checkRateName(name);
  if (!(await claimSubmission(interaction, submission))) return undefined;
  return saveRate(interaction, name, query.line, {
    asDefault: Boolean(state.values.default?.default?.selected_options?.length),
    published: query.origin?.some(isCredit) ? query.named : undefined,
  });
}
