import { clip, type RefusalData } from "../../language/refusal.js";
import { restore } from "../../language/text.js";
import { wholeLine } from "../../report/text.js";
import { actions, button, code, context, fallbackText, type Message, prose, section } from "../blocks.js";
import { BUTTONS } from "../ids.js";
import { SLACK } from "../limits.js";
import type { ButtonValue, Subject } from "../subject.js";

/**
 * It shows what was typed, since Slack clears a slash command from the composer.
 * The first value carries that, and the others carry the offers, in order.
 */
export function refusalMessage(
  { code: cause, message, offers = [] }: RefusalData,
  { command, line }: Subject,
  [asTyped, ...values]: readonly ButtonValue[],
): Message {
  const [only] = offers.length === 1 ? offers : [];
  const runs = offers.slice(0, values.length).map(({ label }, index) => {
    const value = JSON.stringify(values[index]);
    return only ? button(label, BUTTONS.run, value, "primary") : button(label, `${BUTTONS.run}:${index}`, value);
  });
  const again = (label: string, actionId: string): ReturnType<typeof button>[] =>
    asTyped ? [button(label, actionId, JSON.stringify(asTyped))] : [];
  const choices = offers.map(({ label, outcome }) => `• ${label}: ${outcome}`);
  return {
    text: fallbackText(message + (only ? ` Try: ${clip(wholeLine(only, command), 500)}` : "")),
    blocks: [
      section(prose(`⚠️ ${message}`)),
      ...(only
        ? [
            section(prose(only.meaning ?? "", `Try this: ${only.outcome}`)),
            section(code(clip(wholeLine(only, command), SLACK.shownLine))),
          ]
        : []),
      ...(offers.length > 1 ? [section(prose(choices.join("\n"), "Which did you mean?"))] : []),
      ...actions([
        ...runs,
        ...(cause === "busy" ? again("Try again", BUTTONS.run) : []),
        ...again("Open the form", BUTTONS.edit),
      ]),
      ...(line === ""
        ? []
        : [context(prose("You typed:")), context(code(`/${command} ${clip(restore(line), SLACK.shownLine)}`))]),
    ],
  };
}
