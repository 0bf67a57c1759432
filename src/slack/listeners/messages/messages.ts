/** Direct messages, mentions, and the shortcut on a message that holds a table. */
import type { App, MessageShortcut, SlackEventMiddlewareArgs } from "@slack/bolt";
import { countFigures, isGreeting } from "../../../follow-up/wording.js";
import { asksForHelp } from "../../../language/parse/parse.js";
import { parseRateAction } from "../../../language/parse/rate/actions.js";
import { asksForBeta } from "../../../language/parse/rate/beta.js";
import { scan } from "../../../language/scan/scan.js";
import { Refusal } from "../../../request/refusal.js";
import { COMMANDS } from "../../../request/request.js";
import { idOf, SECONDS_PER_DAY } from "../../../store/database.js";
import { forgetCardOf } from "../../answers/conversation.js";
import type { Bot } from "../../app/bot.js";
import type { Interaction } from "../../app/interaction.js";
import { unlessStoreIsDown } from "../../app/store-access.js";
import { openForm } from "../../forms/open.js";
import { SHORTCUTS } from "../../kit/ids.js";
import { handleLine } from "../commands.js";
import { withInteraction } from "../middleware.js";
import { answerWords } from "./answer-words.js";
import { attachmentIn, attachmentsIn, isSpreadsheet, type Posted, tablesIn, withFileNames } from "./attachments.js";
import { answerRevision } from "./revisions.js";

const USERS_OWN = [undefined, "file_share", "thread_broadcast"];

export function listenForMessages(app: App, bot: Bot): void {
  app.event(
    "message",
    withInteraction<SlackEventMiddlewareArgs<"message">>(bot, async (interaction, { event, body, context }) => {
      if (!interaction.inDirectMessage) return;
      if (event.subtype !== "message_changed")
        return hear(interaction, event as Posted, body.event_id, context.botUserId);
      // Slack also calls it a change when a link unfurls, or a thread gains a reply.
      const [message, previous] = [event.message, event.previous_message] as Posted[];
      if (!previous || digestOf(message) !== digestOf(previous))
        await hear(interaction, { ...message, edited: { ts: event.event_ts } }, body.event_id, context.botUserId);
    }),
  );
  app.event(
    "app_mention",
    withInteraction<SlackEventMiddlewareArgs<"app_mention">>(bot, async (interaction, { event, body, context }) => {
      // In a direct message, the message event has already been answered.
      if (!event.channel.startsWith("D"))
        await hear(interaction, event as Posted, body.event_id, context.botUserId, event.thread_ts ?? event.ts);
    }),
  );
  app.shortcut(
    SHORTCUTS.readTable,
    withInteraction(bot, async (interaction, { body }) => {
      const message = (body as MessageShortcut).message as Posted;
      // The form must open within three seconds, and one file needs no name.
      const attachment = attachmentIn(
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

/** A mention is answered for all to see, in `publicThread`. */
async function hear(
  interaction: Interaction,
  message: Posted,
  eventId: string,
  botUser = "",
  publicThread?: string,
): Promise<void> {
  if (message.bot_id || !USERS_OWN.includes(message.subtype) || ["", botUser].includes(interaction.user)) return;
  if (!(await interaction.bot.store.claims.claim(interaction.workspace, `event ${eventId}`, SECONDS_PER_DAY))) return;
  const revision = { ts: message.ts ?? eventId, editedAt: Number(message.edited?.ts ?? 0), digest: digestOf(message) };
  await answerRevision(interaction, { ...revision, publicThread }, async (thread) => {
    if (thread && message.edited) await unlessStoreIsDown(forgetCardOf({ ...interaction, thread }, revision.ts));
    await answerMessage(interaction, await withFileNames(interaction, message), botUser, thread);
  });
}

/** Of all that an edit can change: the text, and pasted cells. */
function digestOf(message: Posted): string {
  return idOf(message.text ?? "", JSON.stringify(tablesIn(message)));
}

async function answerMessage(
  interaction: Interaction,
  message: Posted,
  botUser: string,
  publicThread?: string,
): Promise<void> {
  const text = (message.text ?? "")
    .replace(new RegExp(`<@${botUser}(?:\\|[^>]*)?>[:,]?`), " ")
    // Slack turns a name such as Acme.com into a link.
    .replace(/<(?:#|[a-z]+:)[^|<>]*\|([^<>]*)>|<([a-z]+:[^<>]*)>/g, "$1$2")
    .trim();
  const betaLine = text.replace(/^\/?rate\s+/i, "");
  const tables = attachmentsIn(message);
  // With one table, "Beta 9%" may be a project's title and rate.
  if (asksForBeta(betaLine, tables.length > (betaLine === text ? 1 : 0))) {
    if (tables.length > 2)
      throw new Refusal("several-tables", "A beta takes two files at most: the share's, then the index's.");
    const prices = tables.length > 0 ? tables : undefined;
    return handleLine(interaction, { command: "rate", line: betaLine, prices }, publicThread);
  }
  // Beside a line with its own flows, a picture is only an illustration.
  const hasFlows = scan(text).tokens.filter(({ kind }) => kind === "flow").length > 1;
  const attachment = attachmentIn({
    ...message,
    files: hasFlows ? message.files?.filter(isSpreadsheet) : message.files,
  });
  const [, name, rest] = /^\/?(\w*)(?:\s+|$)(.*)$/s.exec(text) ?? [];
  // Beside a table, "rate 9%" gives the rate and is not the command.
  const command = COMMANDS.find((each) => each === name?.toLowerCase() && !(attachment && each === "rate"));
  const query = { command: command ?? "npv", line: command ? rest : text, attachment };
  const isHelp = !attachment && (text === "" || asksForHelp(query.line) || isGreeting(text));
  if (isHelp) return handleLine(interaction, { ...query, line: "help" });
  // "Rate 10%" and "IRR?" may be about the card above.
  const isCommand =
    command &&
    (text.startsWith("/") || rest === "" || countFigures(rest) > 1 || (command === "rate" && parseRateAction(rest)));
  if (attachment || isCommand) return handleLine(interaction, query, publicThread);
  await answerWords(interaction, text, command && query, publicThread);
}
