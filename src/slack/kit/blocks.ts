/** Block Kit pieces that keep to Slack's limits, and keep users' text as text. */
import type { types } from "@slack/bolt";
import { clip } from "../../text/words.js";
import { MENU } from "./ids.js";
import { SLACK } from "./limits.js";

export type Block = types.KnownBlock;
export type Button = types.Button;
type Text = types.PlainTextElement | types.MrkdwnElement;

export interface Message {
  /** For notifications and screen readers. */
  text: string;
  blocks?: Block[];
}

export function escapeText(text: string): string {
  if (!/[&<>]/.test(text)) return text;
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

export function fallbackText(text: string): string {
  return clip(escapeText(text), SLACK.fallbackText - 10).replace(/&\w{0,3}…$/, "…");
}

export function plain(text: string, most: number = SLACK.text): types.PlainTextElement {
  return { type: "plain_text", text: clip(text, most), emoji: false };
}

/** Formatting that is ours alone, and already escaped. */
export function markup(text: string): types.MrkdwnElement {
  return { type: "mrkdwn", text, verbatim: true };
}

/**
 * Text that may hold users' words and our `code` spans, after an optional bold `lead`. If Slack might format any of it
 * by accident, it all goes as plain text.
 */
export function prose(text: string, lead = "", joiner = "\n"): Text {
  const formatted = [lead && `*${escapeText(lead)}*`, escapeText(text)].filter(Boolean).join(joiner);
  const formats =
    /[*_~]|:[\w+-]+:/.test(`${lead} ${text}`.replace(/`[^`\n]+`/g, "")) || /[*`]/.test(lead) || text.includes("``");
  return formats || formatted.length > SLACK.text
    ? plain([lead, text].filter(Boolean).join(joiner))
    : markup(formatted);
}

export function section(text: Text, accessory?: Button): Block {
  return accessory ? { type: "section", text, accessory } : { type: "section", text };
}

export function context(text: Text): Block {
  return { type: "context", elements: [text] };
}

export function header(text: string): Block {
  return { type: "header", text: plain(text, SLACK.header) };
}

/** Text for copying, in a fixed-width font where it can be. */
export function code(text: string): Text {
  const fenced = `\`\`\`${escapeText(text)}\`\`\``;
  return text.includes("`") || fenced.length > SLACK.text ? plain(text) : markup(fenced);
}

export function button(label: string, actionId: string, value: string, style?: "primary" | "danger"): Button {
  return { type: "button", text: plain(label, SLACK.buttonText), action_id: actionId, value, ...(style && { style }) };
}

export function actions(buttons: readonly Button[]): Block[] {
  return buttons.length > 0 ? [{ type: "actions", elements: [...buttons] }] : [];
}

/** Buttons and then a menu, whose choices act as buttons with that `value` would. */
export function menuRow(
  buttons: readonly Button[],
  choices: readonly (readonly [label: string, actionId: string])[],
  value: string,
): Block {
  const options = choices.map(([label, actionId]) => option(label, actionId));
  return { type: "actions", block_id: value, elements: [...buttons, { type: "overflow", action_id: MENU, options }] };
}

export function option(label: string, value: string): types.PlainTextOption {
  return { text: plain(label, SLACK.optionText), value };
}

export function notice(text: string): Message {
  return { text: fallbackText(text), blocks: [section(prose(text))] };
}

export function modal(
  callbackId: string,
  title: string,
  blocks: Block[],
  submit?: { label: string; metadata: string },
): types.ModalView {
  const submitted = submit && { submit: plain(submit.label), private_metadata: submit.metadata };
  return {
    type: "modal",
    callback_id: callbackId,
    title: plain(title),
    close: plain(submit ? "Cancel" : "Close"),
    blocks,
    ...submitted,
  };
}
