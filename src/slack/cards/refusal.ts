import { isLine } from "../../language/check/is-line.js";
import { restoreTypedText } from "../../language/scan/text.js";
import { shownLine, wholeLine } from "../../report/text.js";
import type { Offer } from "../../request/offer.js";
import type { RefusalData } from "../../request/refusal.js";
import { clip } from "../../text/words.js";
import type { ButtonValue, Query } from "../answers/query.js";
import { cutToFit, type Part, shortenings } from "../delivery/fit.js";
import { isProjectCommand } from "../forms/field.js";
import { TEMPLATES } from "../forms/templates/decisions.js";
import { templateFor } from "../forms/templates/suggest.js";
import {
  actions,
  type Block,
  type Button,
  button,
  code,
  context,
  fallbackText,
  type Message,
  prose,
  section,
} from "../kit/blocks.js";
import { BUTTONS } from "../kit/ids.js";
import { SLACK } from "../kit/limits.js";

/**
 * The first value carries what was typed, and the others carry the offers, in order. A missing value gets no button.
 */
type ButtonValues = readonly (ButtonValue | undefined)[];

const SHORT_LINE = 300;

export function refusalMessage(refusal: RefusalData, query: Query, values: ButtonValues): Message {
  const { message, offers = [] } = refusal;
  const only = offers.length === 1 ? ` Try: ${clip(wholeLine(offers[0], query.command), 500)}` : "";
  return { text: fallbackText(message + only), blocks: cutToFit(refusalParts(refusal, query, values)) };
}

/** A refusal shows what was typed, since Slack clears a slash command from the composer. */
export function refusalParts(
  { code: cause, message, offers = [] }: RefusalData,
  { command, line, attachment }: Query,
  [asTyped, ...values]: ButtonValues,
): Part[] {
  const [only] = offers.length === 1 ? offers : [];
  const runs = offers.flatMap(({ label }, index) => {
    const value = values[index] && JSON.stringify(values[index]);
    if (!value) return [];
    return only ? button(label, BUTTONS.run, value, "primary") : button(label, `${BUTTONS.run}:${index}`, value);
  });
  const again = (label: string, actionId: string): Button[] =>
    asTyped ? [button(label, actionId, JSON.stringify(asTyped))] : [];
  // Only a sentence is offered a template. A line belongs in the full form, which keeps every word of it.
  const isProject = isProjectCommand(command) && !attachment && cause !== "busy" && cause !== "too-long";
  const template = isProject && !isLine(command, line) && templateFor(line);
  const buttons = (kept: Button[]): Block[] =>
    actions([
      ...kept,
      ...(cause === "busy" ? again("Try again", BUTTONS.run) : []),
      ...(template ? again(`Form: ${TEMPLATES[template].label}`, `${BUTTONS.edit}:${template}`) : []),
      ...again("Open the form", BUTTONS.edit),
    ]);
  const choices = (kept: Offer[]): Block[] => [
    section(prose(kept.map(({ label, outcome }) => `• ${label}: ${outcome}`).join("\n"), "Which did you mean?")),
  ];
  const typed = (text: string): Block[] =>
    line === "" ? [] : [context(prose("You typed:")), context(code(shownLine({ command, line: text })))];
  return [
    { blocks: [section(prose(`⚠️ ${message}`))] },
    ...(only
      ? [
          { blocks: [section(prose(only.meaning ?? "", `Try this: ${only.outcome}`))] },
          linePart(wholeLine(only, command), (text) => [section(code(text))]),
        ]
      : []),
    ...(offers.length > 1
      ? [{ blocks: choices(offers), leaner: () => shortenings(offers, choices, "evidence", "the list of choices") }]
      : []),
    {
      blocks: buttons(runs),
      // Only while the database is down can the values be so long that not all fit.
      leaner: () =>
        runs.map((_, cut) => ({
          blocks: buttons(runs.slice(0, -1 - cut)),
          loss: "reading",
          leftOut: "some choices' buttons",
        })),
    },
    linePart(restoreTypedText(line), typed),
  ];
}

/** A line that may be shortened. Its ellipsis says so, and no "Left out" note is needed. */
function linePart(line: string, draw: (text: string) => Block[]): Part {
  return {
    blocks: draw(clip(line, SLACK.shownLine)),
    leaner: () => [{ blocks: draw(clip(line, SHORT_LINE)), loss: "repetition" }],
  };
}
