/** All that a form remembers between one press and the next. It rides in the modal, so any replica can take it up. */
import type { ViewOutput } from "@slack/bolt";
import { z } from "zod";
import { COMMANDS } from "../../request/request.js";
import { Attachment, Listed, unpackMetadata } from "../answers/query.js";
import type { Interaction } from "../app/interaction.js";
import { attachmentOf } from "../delivery/files.js";
import { SLACK } from "../kit/limits.js";
import { NO_CHOICE } from "./field.js";

/** Where a form was opened, which is where its private result goes. */
export const Origin = z.object({
  channel: z.string().optional(),
  thread: z.string().optional(),
  responseUrl: z.string().optional(),
  inDirectMessage: z.boolean().optional(),
});

const FormState = z.object({
  command: z.enum(COMMANDS),
  values: z.record(z.string(), z.string()),
  /** The section that is open. */
  open: z.string().optional(),
  /** The refused line that a template was opened from. */
  refused: z.string().optional(),
  /** The key of a line or driver on the page that is shown. */
  showing: z.string().optional(),
  /** Slack keeps what was typed while a block's id stays the same, so Reset counts this up. */
  generation: z.number(),
  origin: Origin,
  /** The card that this form varies, or gives a rival to. */
  base: z
    .object({ purpose: z.enum(["what-if", "compare"]), line: z.string(), thread: z.string().optional() })
    .optional(),
  attachment: Attachment.optional(),
  listed: Listed.optional(),
});
export type FormState = z.infer<typeof FormState>;

export function originOf({ channel, thread, responseUrl, inDirectMessage }: Interaction): FormState["origin"] {
  return { channel, thread, responseUrl, inDirectMessage };
}

export function blockId(key: string, generation: number): string {
  return generation === 0 ? key : `${key}#${generation}`;
}

export function keyOfBlock(id: string): string {
  return id.replace(/#\d+$/, "");
}

/** Too long for an input, so it is kept out of sight unless something is typed in its place. */
export function isOversize(value: string | undefined): boolean {
  return (value?.length ?? 0) > SLACK.inputText;
}

/** The remembered values, overlaid with what the fields now hold, and the file if one was attached. */
export async function readForm(
  interaction: Interaction,
  view: ViewOutput,
): Promise<{ state: FormState; file?: Attachment }> {
  const state = await unpackMetadata(interaction, FormState, view.private_metadata);
  let file: Attachment | undefined;
  for (const [id, elements] of Object.entries(view.state.values)) {
    const key = keyOfBlock(id);
    const [{ value, selected_option, selected_options, selected_conversation, files }] = Object.values(elements);
    if (files?.[0]) file = attachmentOf(files[0]);
    // Slack has been seen to leave an untouched field's value out, which is not the same as emptying it.
    const held = [
      value,
      selected_option === null || selected_option?.value === NO_CHOICE ? null : selected_option?.value,
      selected_options?.map((option) => option.value).join("|"),
      selected_conversation,
    ].find((each) => each !== undefined);
    if (held !== undefined && (held || !isOversize(state.values[key]))) state.values[key] = held ?? "";
  }
  state.values = Object.fromEntries(Object.entries(state.values).filter(([, value]) => value.trim() !== ""));
  return { state, file };
}
