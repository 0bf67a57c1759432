import type { WebClient } from "@slack/web-api";
import type { Step } from "../../follow-up/step.js";
import type { Member } from "../../store/database.js";
import type { Bot } from "./bot.js";

/** A view, with the hash that tells this state of it from any later one. */
export interface OpenView {
  id: string;
  hash?: string;
}

/** The bot's one lasting answer to a message, which each edit of that message replaces. */
export interface Reply {
  /** Undefined until there is one. */
  ts?: string;
  /** It has been written for the edit in hand. */
  isCurrent: boolean;
  /** What it answers. `editedAt` is 0 for the message as first sent. */
  message?: { ts: string; editedAt: number };
  /** The thread may hold other answers to the message, which the bot cannot update. */
  mayHaveStrays?: boolean;
  /** It was posted for the edit in hand, and Slack did not say whether or where. */
  isUnconfirmed?: boolean;
  /** For a follow-up: the chain as it was before the message, which an edit starts from again. */
  from?: Step[];
  /** It is the evidence of a change to the rates, so no edit may replace it. */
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
  /** With the bot. */
  inDirectMessage?: boolean;
  /** With another organisation. Only events say so. */
  inSharedChannel?: boolean;
  /** Where the request is a message. */
  reply?: Reply;
  responseUrl?: string;
  triggerId?: string;
  /** The modal or Home tab in which something was pressed. */
  view?: OpenView & { type: string };
}

export function workspaceOf({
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
