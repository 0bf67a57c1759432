/** Saves an analysis to the Home tab, or asks for the name of a rate. */
import type { App, ViewSubmitAction } from "@slack/bolt";
import { checkRateName } from "../../language/parse/rate/actions.js";
import { isCredit } from "../../request/market.js";
import { recompute } from "../answers/compute.js";
import { packMetadata, type Query, unpackMetadata } from "../answers/query.js";
import { analysisOf, patiently } from "../answers/show.js";
import { type Bot, within } from "../app/bot.js";
import type { Interaction } from "../app/interaction.js";
import { tell } from "../delivery/send.js";
import { DialogState, saveAnalysisView, saveRateView } from "../forms/dialogs.js";
import { showModal } from "../forms/modals.js";
import { originOf } from "../forms/state.js";
import { VIEWS } from "../kit/ids.js";
import { SLACK } from "../kit/limits.js";
import type { Press } from "./actions.js";
import { publishHome } from "./home.js";
import { acknowledge, failureText, withInteraction } from "./middleware.js";
import { saveRate } from "./rates.js";
import { claimSubmission, refuseFields, type Submission, submissionKey } from "./submission.js";

export function listenForSaving(app: App, bot: Bot): void {
  app.view<ViewSubmitAction>(VIEWS.saveAnalysis, withInteraction(bot, saveAnalysis, true));
  app.view<ViewSubmitAction>(VIEWS.saveRate, withInteraction(bot, submitRate, true));
}

/** The button of earlier releases, which asks for no name but a rate's. */
export function save(interaction: Interaction, press: Press): Promise<unknown> {
  const isRate = press.query.command === "rate" && interaction.view?.type !== "home";
  return isRate ? saveAs(interaction, press) : keepAnalysis(interaction, press.query);
}

export async function saveAs(interaction: Interaction, { query, value: { analysis } }: Press): Promise<unknown> {
  const metadata = await packMetadata(interaction, { subject: query, origin: originOf(interaction) });
  if (analysis !== undefined) {
    const listed = await interaction.bot.store.analyses.get(interaction, analysis);
    return showModal(interaction, saveAnalysisView(listed?.title, metadata));
  }
  if (query.command === "rate") return showModal(interaction, saveRateView(query, metadata));
  // The form must open while its trigger lasts, with or without a name to start from.
  const answer = await within(
    SLACK.lookupMilliseconds,
    recompute(interaction, query).catch(() => undefined),
  );
  return showModal(interaction, saveAnalysisView(answer?.report.name, metadata));
}

export async function keepAnalysis(interaction: Interaction, query: Query, title?: string): Promise<void> {
  const { report } = await patiently(interaction, recompute(interaction, query));
  // Under the line that it was listed by, which an earlier release may have spelt differently.
  const analysis = { ...analysisOf(report), line: query.line, title: title ?? report.name };
  await interaction.bot.store.analyses.keep(interaction, analysis, true);
  // The Home tab is in no channel.
  if (interaction.channel === undefined) await publishHome(interaction);
  else await tell(interaction, "Saved. It is on my Home tab, where only you can see it.");
}

async function saveAnalysis(interaction: Interaction, submission: Submission): Promise<void> {
  const title = (submission.view.state.values.name?.name?.value ?? "").replace(/\s+/g, " ").trim();
  if (title === "") return refuseFields(submission, { name: "Give it a name." });
  await acknowledge(submission.ack);
  const { subject: query, origin } = await unpackMetadata(interaction, DialogState, submission.view.private_metadata);
  Object.assign(interaction, origin);
  await keepAnalysis(interaction, query, title);
}

async function submitRate(interaction: Interaction, submission: Submission): Promise<void> {
  const { private_metadata, state } = submission.view;
  const saving = (async (): Promise<string | undefined> => {
    const { subject: query, origin } = await unpackMetadata(interaction, DialogState, private_metadata);
    Object.assign(interaction, origin);
    const name = (state.values.name?.name?.value ?? "").trim().replace(/^@/, "").toLowerCase();
    checkRateName(name);
    if (!(await claimSubmission(interaction, submission))) return undefined;
    return saveRate(interaction, name, query.line, {
      asDefault: Boolean(state.values.default?.default?.selected_options?.length),
      published: query.origin?.some(isCredit) ? query.named : undefined,
    });
  })();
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
