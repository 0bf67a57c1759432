import type { WebClient } from "@slack/web-api";
import type { Step } from "../../follow-up/step.js";
import type { Member } from "../../store/database.js";
import type { Bot } from "./bot.js";

/** An open modal or Home tab. Its hash changes with each update. */
export interface OpenView {
  id: string;
  hash?: string;
}

/** The bot's one lasting answer to a message, which each edit of that message replaces. */
export interface Reply {
  /** The timestamp of the bot's message, once it has been posted. */
  ts?: string;
  /** The reply has been written for the revision that is being answered. */
  isCurrent: boolean;
  /** The message that it answers. `editedAt` is 0 for the message as first sent. */
  message?: { ts: string; editedAt: number };
  /** The thread may hold other answers to the message, which the bot cannot update. */
  mayHaveStrays?: boolean;
  /** The reply was sent for this revision, but Slack did not confirm it. */
  isUnconfirmed?: boolean;
  /** For a follow-up: the chain as it was before the message, which an edit starts from again. */
  from?: Step[];
  /** The reply confirms a change to the saved rates, so no edit may replace it. */
  changedRates?: boolean;
}

/** One request from one person, and where they made it. */
export interface Interaction extends Member {
  bot: Bot;
  client: WebClient;
  botToken?: string;
  userName: string;
  channel?: string;
  thread?: string;
  /** In a direct message with the bot. */
  inDirectMessage?: boolean;
  /** In a channel shared with another organisation. Only events say so. */
  inSharedChannel?: boolean;
  /** Set if the request is a message. */
  reply?: Reply;
  responseUrl?: string;
  triggerId?: string;
  /** The modal or Home tab in which something was pressed. */
  view?: OpenView & { type: string };
}

export function workspaceId({
  isEnterpriseInstall,
  enterpriseId,
  teamId,
}: {
  isEnterpriseInstall?: boolean;
  enterpriseId?: string;
  teamId?: string;
}): string {
  return (isEnterpriseInstall ? enterpriseId : teamId) ?? "";
}
