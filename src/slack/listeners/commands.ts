/** Slash commands, and the shortcut that opens the form. */
import type { App, SlackCommandMiddlewareArgs } from "@slack/bolt";
import { asksForHelp } from "../../language/parse.js";
import { parseRateAction } from "../../language/rate-action.js";
import { COMMANDS, type Command } from "../../language/request.js";
import { commandOf } from "../../language/text.js";
import type { Bot } from "../bot.js";
import { helpMessage } from "../cards/help.js";
import { sendPrivately } from "../delivery.js";
import { openForm } from "../forms/open.js";
import { SHORTCUTS } from "../ids.js";
import { answerLine } from "../show.js";
import type { Subject } from "../subject.js";
import type { Visit } from "../visit.js";
import { attend } from "./attend.js";
import { manageRates } from "./rates.js";

export function listenForCommands(app: App, bot: Bot): void {
  app.command(
    new RegExp(`^/(?:${COMMANDS.join("|")})$`),
    attend<SlackCommandMiddlewareArgs>(bot, (visit, { command: { command: typed, text = "" } }) => {
      const command = typed.slice(1) as Command;
      return text.trim() === "" ? openForm(visit, command) : obey(visit, { command, line: text });
    }),
  );
  app.shortcut(
    SHORTCUTS.newProject,
    attend(bot, (visit) => openForm(visit, "npv")),
  );
}

/** Whatever a line asks, however it arrived. */
export function obey(visit: Visit, given: Subject, publicThread?: string): Promise<void> {
  const subject = { ...given, command: commandOf(given.command, given.line) };
  const { command, line, attachment } = subject;
  if (asksForHelp(line) || (line.trim() === "" && !attachment))
    return sendPrivately(visit, [() => helpMessage(command, visit.workspace)]);
  const action = command === "rate" ? parseRateAction(line) : undefined;
  return action ? manageRates(visit, action) : answerLine(visit, subject, publicThread);
}
