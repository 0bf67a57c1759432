import type { WebClient } from "@slack/web-api";
import type { Member } from "../store/database.js";
import type { Bot } from "./bot.js";

/** One request from one person, and where they made it. */
export interface Visit extends Member {
  bot: Bot;
  client: WebClient;
  botToken?: string;
  userName: string;
  channel?: string;
  thread?: string;
  /** With the bot. */
  inDirectMessage?: boolean;
  responseUrl?: string;
  triggerId?: string;
  /** The modal or Home tab in which something was pressed. */
  view?: { id: string; type: string };
}
