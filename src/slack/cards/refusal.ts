import { clip, type RefusalData } from "../../language/refusal.js";
import type { Command } from "../../language/request.js";
import { actions, type Button, code, context, fallbackText, type Message, prose, section } from "../blocks.js";
import { SLACK } from "../limits.js";

/** It shows what was typed, since Slack clears a slash command from the composer. */
export function refusalMessage(
  { message, fix }: RefusalData,
  command: Command,
  typed: string,
  buttons: readonly Button[],
): Message {
  const shown = (line: string): string => `/${command} ${clip(line, SLACK.shownLine)}`.trimEnd();
  return {
    text: fallbackText(message + (fix ? ` Try: ${clip(shown(fix), 500)}` : "")),
    blocks: [
      section(prose(`⚠️ ${message}`)),
      ...(fix ? [context(prose("Corrected line:")), section(code(shown(fix)))] : []),
      ...(typed === "" ? [] : [context(prose("You typed:")), context(code(shown(typed)))]),
      ...actions(buttons),
    ],
  };
}
