/** Slash commands, and the shortcut that opens the form. */
import type { App, SlackCommandMiddlewareArgs } from "@slack/bolt";
import { asksForHelp } from "../../language/parse/parse.js";
import { parseRateAction } from "../../language/parse/rate/actions.js";
import { commandToRun } from "../../language/scan/text.js";
import { COMMANDS, type Command } from "../../request/request.js";
import type { Query } from "../answers/query.js";
import { answerLine } from "../answers/show.js";
import type { Bot } from "../app/bot.js";
import type { Interaction } from "../app/interaction.js";
import { helpMessage } from "../cards/help.js";
import { sendPrivately } from "../delivery/send.js";
import { openForm } from "../forms/open.js";
import { SHORTCUTS } from "../kit/ids.js";
import { withInteraction } from "./middleware.js";
import { manageRates } from "./rates.js";

const SLASH_COMMANDS = new Set(COMMANDS.map((command) => `/${command}`));

export function listenForCommands(app: App, bot: Bot): void {
  const onCommand = withInteraction<SlackCommandMiddlewareArgs>(
    bot,
    (interaction, { command: { command: typed, text = "" } }) => {
      const command = typed.slice(1) as Command;
      return text.trim() === "" ? openForm(interaction, command) : handleLine(interaction, { command, line: text });
    },
  );
  // This is middleware because `app.command` makes Bolt try every other listener too, which adds a tenth to an answer's
  // time.
  app.use((given) =>
    "command" in given && SLASH_COMMANDS.has(given.command.command) ? onCommand(given) : given.next(),
  );
  app.shortcut(
    SHORTCUTS.newProject,
    withInteraction(bot, (interaction) => openForm(interaction, "npv")),
  );
}

/** Answers a line from a command or a message: with help, a change to the saved rates, or an analysis. */
export function handleLine(interaction: Interaction, given: Query, publicThread?: string): Promise<void> {
  const query = { ...given, command: commandToRun(given.command, given.line) };
  const { command, line, attachment } = query;
  if (asksForHelp(line) || (line.trim() === "" && !attachment))
    return sendPrivately(interaction, [() => helpMessage(command, interaction.workspace)]);
  const action = command === "rate" ? parseRateAction(line) : undefined;
  return action ? manageRates(interaction, action) : answerLine(interaction, query, publicThread);
}
