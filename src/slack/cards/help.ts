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

export function helpMessage(command: Command, workspace: string): Message {
  const { intro, examples, more } = HELP[command];
  const carrying = (line: string): string => JSON.stringify(buttonValue(workspace, { command, line }));
  const others = COMMANDS.filter((other) => other !== command).map((other) => `\`/${other} help\``);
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
      context(
        prose(
          `${more}\n${command === "rate" ? "" : "For a spreadsheet, send me the file with the rate as its message. "}See also ${others.join(", ")}.`,
        ),
      ),
      ...actions([button("Open the form", BUTTONS.edit, carrying(""))]),
    ],
  };
}
