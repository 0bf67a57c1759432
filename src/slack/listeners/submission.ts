/** What the submission of any modal involves. */
import type { SlackViewMiddlewareArgs, ViewSubmitAction } from "@slack/bolt";
import { idOf } from "../../store/database.js";
import { clip } from "../../text/words.js";
import type { Interaction } from "../app/interaction.js";
import { openerOf } from "../forms/rate/fields.js";
import { keyOfBlock } from "../forms/state.js";
import { acknowledge } from "./middleware.js";

export type Submission = SlackViewMiddlewareArgs<ViewSubmitAction>;

const RESUBMISSION_SECONDS = 3600;

/** Keeps the modal open, with each message under its field, or where that is not shown, under the nearest that is. */
export function refuseFields({ ack, view }: Submission, messages: Readonly<Record<string, string>>): Promise<void> {
  const inputs = view.blocks.flatMap((block) => (block.type === "input" && block.block_id ? [block.block_id] : []));
  const errors: Record<string, string> = {};
  for (const [key, message] of Object.entries(messages)) {
    const [id = inputs[0]] = [key, openerOf(key), "flows", "template", "method"].flatMap(
      (wanted) => inputs.find((each) => keyOfBlock(each) === wanted) ?? [],
    );
    errors[id] ??= clip(message.replaceAll("`", ""), 500);
  }
  return acknowledge(ack, { response_action: "errors", errors });
}

export function submissionKey({ view }: Submission): string {
  return `view ${view.id} ${idOf(JSON.stringify(view.state), view.private_metadata)}`;
}

/** False where this very submission was already taken, here or on another replica. */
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
