/**
 * What a form remembers between one press and the next. It is kept in the modal, so any replica can handle the next
 * press.
 */
import type { ViewOutput, ViewStateValue } from "@slack/bolt";
import { z } from "zod";
import { COMMANDS } from "../../request/request.js";
import { Attachment, Listed, unpackMetadata } from "../answers/query.js";
import type { Interaction } from "../app/interaction.js";
import { fileAttachment } from "../delivery/files.js";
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
  /** The card that this form is a what-if of, or gives a rival to. */
  base: z
    .object({ purpose: z.enum(["what-if", "compare"]), line: z.string(), thread: z.string().optional() })
    .optional(),
  attachment: Attachment.optional(),
  /** The runs of amounts that the attached table offers. */
  listed: Listed.optional(),
});
export type FormState = z.infer<typeof FormState>;

export function formOrigin({ channel, thread, responseUrl, inDirectMessage }: Interaction): FormState["origin"] {
  return { channel, thread, responseUrl, inDirectMessage };
}

export function blockId(key: string, generation: number): string {
  return generation === 0 ? key : `${key}#${generation}`;
}

export function keyOfBlock(id: string): string {
  return id.replace(/#\d+$/, "");
}

/** A value that is too long for an input is kept out of sight, unless something is typed in its place. */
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
    const [element] = Object.values(elements);
    if (element.files?.[0]) file = fileAttachment(element.files[0]);
    const entered = enteredValue(element);
    const keepsHiddenValue = entered === "" && isOversize(state.values[key]);
    if (entered !== undefined && !keepsHiddenValue) state.values[key] = entered;
  }
  state.values = Object.fromEntries(Object.entries(state.values).filter(([, value]) => value.trim() !== ""));
  return { state, file };
}

/** "" if the field was emptied. Undefined if Slack left its value out, as it has been seen to do for an untouched field. */
function enteredValue({
  value,
  selected_option,
  selected_options,
  selected_conversation,
}: ViewStateValue): string | undefined {
  const entered = [
    value,
    selected_option === null || selected_option?.value === NO_CHOICE ? null : selected_option?.value,
    selected_options?.map((option) => option.value).join("|"),
    selected_conversation,
  ].find((each) => each !== undefined);
  return entered === null ? "" : entered;
}
