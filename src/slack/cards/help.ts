/** The answer to `help`. */
import { HELP } from "../../report/help.js";
import { COMMANDS, type Command } from "../../request/request.js";
import { buttonValue } from "../answers/query.js";
import {
  actions,
  button,
  context,
  escapeText,
  fallbackText,
  type Message,
  markup,
  prose,
  section,
} from "../kit/blocks.js";
import { BUTTONS } from "../kit/ids.js";

const AT_FIRST = 5;

/** The first few examples. With `isRest`, the other examples and the list of the language's remaining words. */
export function helpMessage(command: Command, workspace: string, isRest = false): Message {
  const { intro, examples: all, more } = HELP[command];
  const examples = isRest ? all.slice(AT_FIRST) : all.slice(0, AT_FIRST);
  const carrying = (line: string): string => JSON.stringify(buttonValue(workspace, { command, line }));
  const others = COMMANDS.filter((other) => other !== command).map((other) => `\`/${other} help\``);
  const spreadsheets =
    command === "rate"
      ? "Save one with `/rate save corporate 9.5%`."
      : "For a spreadsheet, send me the file, with a rate as its message if it has none.";
  return {
    text: fallbackText(intro),
    blocks: [
      section(prose(intro, `/${command}`, "  ")),
      ...examples.map(({ about, line }, index) =>
        section(
          markup(`${about}\n\`/${command} ${escapeText(line)}\``),
          button("Run", `${BUTTONS.run}:${index}`, carrying(line)),
        ),
      ),
      context(prose(isRest ? `${more}\nSee also ${others.join(", ")}.` : spreadsheets)),
      ...actions([
        button("Open the form", BUTTONS.edit, carrying("")),
        ...(isRest ? [] : [button("More help", BUTTONS.moreHelp, carrying(""))]),
      ]),
    ],
  };
}
