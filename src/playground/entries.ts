/** What is in a modal's fields, as Slack reports it. */
import { type Json, optionsOf } from "./validate.js";

/** What is in a form's fields, by block id: text, a choice, ticked values or a file. */
export type Entries = Record<string, Json>;

export function withState(view: Json, entries: Entries): Json {
  const inputs = view.blocks.filter((block: Json) => block.type === "input");
  const values = inputs.map(({ block_id, element }: Json) => [
    block_id,
    { [element.action_id]: { type: element.type, ...stateOf(element, entries[block_id]) } },
  ]);
  return { ...view, state: { values: Object.fromEntries(values) } };
}

function stateOf(element: Json, entry: Json): Json {
  const chosen = (values: string[]): Json[] =>
    (optionsOf(element) ?? []).filter((option: Json) => values.includes(option.value));
  switch (element.type) {
    case "plain_text_input":
      return { value: (entry ?? element.initial_value) || null };
    case "checkboxes":
      return { selected_options: entry ? chosen(entry) : (element.initial_options ?? []) };
    case "conversations_select":
      return { selected_conversation: entry || null };
    case "file_input":
      return { files: entry ? [entry] : [] };
    default:
      return { selected_option: (entry === undefined ? element.initial_option : chosen([entry])[0]) ?? null };
  }
}
