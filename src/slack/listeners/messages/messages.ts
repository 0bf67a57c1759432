/** Direct messages, mentions, and the shortcut on a message that holds a table. */
import type { App, MessageShortcut, SlackEventMiddlewareArgs } from "@slack/bolt";
import { countFigures, isGreeting } from "../../../follow-up/wording.js";
import { asksForHelp } from "../../../language/parse/parse.js";
import { parseRateAction } from "../../../language/parse/rate/actions.js";
import { asksForBeta } from "../../../language/parse/rate/beta.js";
import { scan } from "../../../language/scan/scan.js";
import { Refusal } from "../../../request/refusal.js";
import { COMMANDS } from "../../../request/request.js";
import { contentId, SECONDS_PER_DAY } from "../../../store/database.js";
import { forgetCardAnswering } from "../../answers/conversation.js";
import type { Query } from "../../answers/query.js";
import type { Bot } from "../../app/bot.js";
import type { Interaction } from "../../app/interaction.js";
import { unlessStoreIsDown } from "../../app/store-access.js";
import { openForm } from "../../forms/open.js";
import { SHORTCUTS } from "../../kit/ids.js";
import { handleLine } from "../commands.js";
import { withInteraction } from "../middleware.js";
import { answerWords } from "./answer-words.js";
import { attachmentsIn, isSpreadsheet, onlyAttachment, type Posted, tablesIn, withFileNames } from "./attachments.js";
import { answerRevision } from "./revisions.js";

/** The subtypes of a message that a person wrote. A plain message has none. */
const USER_SUBTYPES = [undefined, "file_share", "thread_broadcast"];

export function listenForMessages(app: App, bot: Bot): void {
  app.event(
    "message",
    withInteraction<SlackEventMiddlewareArgs<"message">>(bot, async (interaction, { event, body, context }) => {
      if (!interaction.inDirectMessage) return;
      if (event.subtype !== "message_changed")
        return receiveMessage(interaction, event as Posted, body.event_id, context.botUserId);
      // Slack also calls it a change when a link unfurls, or a thread gains a reply.
      const [message, previous] = [event.message, event.previous_message] as Posted[];
      if (!previous || messageDigest(message) !== messageDigest(previous))
        await receiveMessage(
          interaction,
          { ...message, edited: { ts: event.event_ts } },
          body.event_id,
          context.botUserId,
        );
    }),
  );
  app.event(
    "app_mention",
    withInteraction<SlackEventMiddlewareArgs<"app_mention">>(bot, async (interaction, { event, body, context }) => {
      // In a direct message, the message event has already been answered.
      if (!event.channel.startsWith("D"))
        await receiveMessage(
          interaction,
          event as Posted,
          body.event_id,
          context.botUserId,
          event.thread_ts ?? event.ts,
        );
    }),
  );
  app.shortcut(
    SHORTCUTS.readTable,
    withInteraction(bot, async (interaction, { body }) => {
      const message = (body as MessageShortcut).message as Posted;
      // The form must open within three seconds, so names are looked up only to choose among several files.
      const attachment = onlyAttachment(
        (message.files?.length ?? 0) > 1 ? await withFileNames(interaction, message) : message,
      );
      if (!attachment)
        throw new Refusal(
          "no-table",
          "That message holds no file or pasted cells. Use this shortcut on one that does, or type `/npv`.",
        );
      return openForm(interaction, "npv", { attachment });
    }),
  );
}

/**
 * Answers a person's message, once for each event. `publicThread` is given for a mention, which is answered there for
 * all to see.
 */
async function receiveMessage(
  interaction: Interaction,
  message: Posted,
  eventId: string,
  botUser = "",
  publicThread?: string,
): Promise<void> {
  if (message.bot_id || !USER_SUBTYPES.includes(message.subtype) || ["", botUser].includes(interaction.user)) return;
  if (!(await interaction.bot.store.claims.claim(interaction.workspace, `event ${eventId}`, SECONDS_PER_DAY))) return;
  const revision = {
    ts: message.ts ?? eventId,
    editedAt: Number(message.edited?.ts ?? 0),
    digest: messageDigest(message),
  };
  await answerRevision(interaction, { ...revision, publicThread }, async (thread) => {
    if (thread && message.edited) await unlessStoreIsDown(forgetCardAnswering({ ...interaction, thread }, revision.ts));
    await answerMessage(interaction, await withFileNames(interaction, message), botUser, thread);
  });
}

/** A hash of all that an edit can change: the text and the pasted cells. */
function messageDigest(message: Posted): string {
  return contentId(message.text ?? "", JSON.stringify(tablesIn(message)));
}

async function answerMessage(
  interaction: Interaction,
  message: Posted,
  botUser: string,
  publicThread?: string,
): Promise<void> {
  const text = typedText(message, botUser);
  const beta = betaQuery(text, message);
  if (beta) return handleLine(interaction, beta, publicThread);

  // Beside a line with its own flows, a picture is only an illustration.
  const hasFlows = scan(text).tokens.filter(({ kind }) => kind === "flow").length > 1;
  const attachment = onlyAttachment({
    ...message,
    files: hasFlows ? message.files?.filter(isSpreadsheet) : message.files,
  });
  const named = leadingCommand(text);
  if (attachment) {
    // Beside a table, "rate 9%" gives the rate and is not the command.
    const query: Query = named && named.command !== "rate" ? named : { command: "npv", line: text };
    return handleLine(interaction, { ...query, attachment }, publicThread);
  }
  if (text === "" || asksForHelp(named?.line ?? text) || isGreeting(text))
    return handleLine(interaction, { command: named?.command ?? "npv", line: "help" });
  if (named && isPlainlyCommand(text, named)) return handleLine(interaction, named, publicThread);
  await answerWords(interaction, text, named, publicThread);
}

/** The message's text, without the mention of the bot or Slack's link markup. */
function typedText({ text }: Posted, botUser: string): string {
  const withoutMention = (text ?? "").replace(new RegExp(`<@${botUser}(?:\\|[^>]*)?>[:,]?`), " ");
  // Slack turns a name such as Acme.com into a link.
  return withoutMention.replace(/<(?:#|[a-z]+:)[^|<>]*\|([^<>]*)>|<([a-z]+:[^<>]*)>/g, "$1$2").trim();
}

/** The query for a beta from price files, if the message asks for one. */
function betaQuery(text: string, message: Posted): Query | undefined {
  const line = text.replace(/^\/?rate\s+/i, "");
  const tables = attachmentsIn(message);
  // With one table and no "rate" in front, "Beta 9%" may be a project's title and rate.
  const hasPrices = tables.length > (line === text ? 1 : 0);
  if (!asksForBeta(line, hasPrices)) return undefined;
  if (tables.length > 2)
    throw new Refusal("several-tables", "A beta takes two files at most: the share's, then the index's.");
  return { command: "rate", line, prices: tables.length > 0 ? tables : undefined };
}

/** Splits a text that starts with a command's name, with or without its slash. */
function leadingCommand(text: string): Query | undefined {
  const [, name, line] = /^\/?(\w*)(?:\s+|$)(.*)$/s.exec(text) ?? [];
  const command = COMMANDS.find((each) => each === name?.toLowerCase());
  return command && { command, line };
}

/** False for a text such as "rate 10%", which may be about the card above. */
function isPlainlyCommand(text: string, { command, line }: Query): boolean {
  if (text.startsWith("/") || line === "" || countFigures(line) > 1) return true;
  return command === "rate" && parseRateAction(line) !== undefined;
}
