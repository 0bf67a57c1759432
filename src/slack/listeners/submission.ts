/** What the listeners of modals share: opening a slow one, showing errors, and accepting a submission only once. */
import type { SlackViewMiddlewareArgs, types, ViewSubmitAction } from "@slack/bolt";
import { contentId } from "../../store/database.js";
import { clip } from "../../text/words.js";
import type { Interaction } from "../app/interaction.js";
import { showModal, updateView } from "../forms/modals.js";
import { revealingField } from "../forms/rate/fields.js";
import { keyOfBlock } from "../forms/state.js";
import { modal, prose, section } from "../kit/blocks.js";
import { VIEWS } from "../kit/ids.js";
import { acknowledge, failureText } from "./middleware.js";

export type Submission = SlackViewMiddlewareArgs<ViewSubmitAction>;

const RESUBMISSION_SECONDS = 3600;

/**
 * Keeps the modal open, with each message under its field. If that field is hidden, the nearest visible one gets it.
 */
export function refuseFields({ ack, view }: Submission, messages: Readonly<Record<string, string>>): Promise<void> {
  const inputs = view.blocks.flatMap((block) => (block.type === "input" && block.block_id ? [block.block_id] : []));
  const errors: Record<string, string> = {};
  for (const [key, message] of Object.entries(messages)) {
    const candidates = [key, revealingField(key), "flows", "template", "method"];
    const [id = inputs[0]] = candidates.flatMap((wanted) => inputs.find((each) => keyOfBlock(each) === wanted) ?? []);
    errors[id] ??= clip(message.replaceAll("`", ""), 500);
  }
  return acknowledge(ack, { response_action: "errors", errors });
}

export function submissionKey({ view }: Submission): string {
  return `view ${view.id} ${contentId(JSON.stringify(view.state), view.private_metadata)}`;
}

/** Returns false if this same submission was already accepted, here or on another replica. */
export function claimSubmission({ bot, workspace }: Interaction, submission: Submission): Promise<boolean> {
  return bot.store.claims.claim(workspace, submissionKey(submission), RESUBMISSION_SECONDS);
}

/** Closes the modal, and claims the submission. */
export async function acceptOnce(interaction: Interaction, submission: Submission): Promise<boolean> {
  await acknowledge(submission.ack);
  return claimSubmission(interaction, submission);
}

/** The channel that was picked, with the response URL that Slack made for it. */
export function chosenPlace(interaction: Interaction, { body, view }: Submission): Interaction | undefined {
  const channel =
    Object.values(view.state.values).flatMap((elements) => elements.channel?.selected_conversation ?? [])[0] ??
    body.response_urls?.[0]?.channel_id;
  return channel
    ? { ...interaction, channel, thread: undefined, responseUrl: body.response_urls?.[0]?.response_url }
    : undefined;
}

/**
 * Opens a modal at once with `waitingText`, since the work may outlast Slack's three-second trigger. `work` then calls
 * `fill` with the real view. If it fails, the modal says why.
 */
export async function showSlowModal(
  interaction: Interaction,
  title: string,
  waitingText: string,
  work: (fill: (view: types.ModalView) => Promise<unknown>) => Promise<void>,
): Promise<void> {
  const saying = (text: string): types.ModalView => modal(VIEWS.result, title, [section(prose(text))]);
  const opened = await showModal(interaction, saying(waitingText));
  if (!opened) return;
  const fill = (view: types.ModalView): Promise<unknown> => updateView(interaction, opened, view);
  await work(fill).catch((error: unknown) => fill(saying(`⚠️ ${failureText(error)}`)));
}
