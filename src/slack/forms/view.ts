/** A form's state as a modal. */
import type { types } from "@slack/bolt";
import type { Market } from "../../request/market.js";
import type { SavedRate } from "../../store/rates.js";
import { decimal } from "../../text/numbers.js";
import { clip } from "../../text/words.js";
import { savedValue } from "../cards/rates.js";
import { actions, type Block, button, context, markup, modal, option, plain, prose, section } from "../kit/blocks.js";
import { FORM_ACTIONS, VIEWS } from "../kit/ids.js";
import { SLACK } from "../kit/limits.js";
import { type Field, MODEL } from "./field.js";
import { fieldsOf } from "./fields.js";
import { type Piece, paged } from "./pages.js";
import { methodOf } from "./rate/fields.js";
import { blockId, type FormState, isOversize } from "./state.js";

const TITLES = {
  npv: "Appraise a project",
  irr: "Find the return",
  rate: "Build a discount rate",
  dcf: "Value a business",
};
const PURPOSE_TITLES = { "what-if": "What if…", compare: "Compare with…" };

export function formView(
  state: FormState,
  rates: readonly SavedRate[],
  metadata: string,
  market?: Market,
): types.ModalView {
  const { command, values, more, generation, base, attachment, listed } = state;
  const fallback = rates.find((rate) => rate.isDefault);
  const fields = fieldsOf(command, values, {
    savedChoices: rates
      .slice(0, SLACK.options - 10)
      .map((rate) => [`@${rate.name}`, `Saved: ${rate.name}, ${savedValue(rate)}`]),
    market,
    defaultRate:
      base?.purpose === "compare"
        ? "the first option's rate"
        : fallback && `the workspace's default, ${fallback.name} (${savedValue(fallback)})`,
  });
  const current: FormState["values"] = { period: "yearly", ...values, method: methodOf(command, values) };
  // An input such as `market=` can stand in for one that is otherwise required.
  const strict = !more && !values[`${MODEL}other`] && !values[`${MODEL}d/e`];
  const blocksOf = (field: Field): Block[] =>
    field.control === "adder"
      ? actions([button(field.label, FORM_ACTIONS.add, field.key)])
      : [
          inputBlock(field, current[field.key], generation, Boolean(field.required && (strict || !field.neededUnless))),
          ...(field.key === "flows" && !attachment ? [fileBlock(generation)] : []),
        ];
  const holds = ({ key }: Field): boolean => Boolean(values[key]) && !(key === "period" && values[key] === "yearly");
  const source =
    attachment &&
    ("file" in attachment
      ? `the file “${clip(attachment.file.name ?? "that you sent", 80)}”`
      : "the cells that you sent");

  const opening = [
    ...(base
      ? [
          context(
            prose(
              `${base.purpose === "compare" ? "Give another option to set beside" : "Change anything. The card stays as it is:"} ${clip(base.line, 150).replaceAll("\n", "; ")}`,
            ),
          ),
        ]
      : []),
    ...(source ? [section(prose(`📎 The cash flows come from ${source}, unless you give others here.`))] : []),
    ...(listed ? blocksOf(cellsField(listed)) : []),
  ];
  const pieces = fields
    .filter((field) => !field.rare || more || holds(field))
    .map(
      (field, index, shown): Piece => ({
        set: field.set?.key,
        blocks: [...(field.set?.key === shown[index - 1]?.set?.key ? [] : headingBlocks(field)), ...blocksOf(field)],
      }),
    );
  const closing = [
    ...actions([
      button(more ? "Fewer options" : "More options", FORM_ACTIONS.more, "more"),
      button("Reset", FORM_ACTIONS.reset, "reset"),
    ]),
    ...audienceBlocks(state),
  ];
  const blocks = paged([{ blocks: opening }, ...pieces, { blocks: closing }], state.showing);
  return modal(VIEWS.analysis, base ? PURPOSE_TITLES[base.purpose] : TITLES[command], blocks, {
    label: "Calculate",
    metadata,
  });
}

function cellsField(listed: NonNullable<FormState["listed"]>): Field {
  const choices = listed
    .filter(({ words }) => words.length <= SLACK.optionValue)
    .map(({ label, words }) => [words, label] as const);
  return { key: "cells", label: "Which cash flows", control: "select", choices };
}

function headingBlocks({ set }: Field): Block[] {
  if (!set?.removable) return [];
  return [{ type: "divider" }, section(markup(`*${set.name}*`), button("Remove", FORM_ACTIONS.remove, set.key))];
}

function inputBlock(field: Field, value: string | undefined, generation: number, required: boolean): Block {
  const kept = isOversize(value);
  const hint = kept
    ? `What was here is kept: at ${decimal(value?.length ?? 0)} characters it is too long to show. Type to replace it.`
    : [!required && field.neededUnless && `Needed, unless ${field.neededUnless}.`, field.hint]
        .filter(Boolean)
        .join(" ");
  return {
    type: "input",
    block_id: blockId(field.key, generation),
    label: plain(field.label),
    optional: !required || kept,
    ...(hint && { hint: plain(hint, SLACK.hint) }),
    ...(field.reshapes && { dispatch_action: true }),
    element: elementOf(field, kept ? undefined : value),
  };
}

function elementOf(
  { key, control, choices = [], placeholder, reshapes, verbatim }: Field,
  value: string | undefined,
): types.InputBlockElement {
  const action_id = reshapes ? FORM_ACTIONS.change : key;
  const options = choices.map(([choice, label]) => option(label, choice));
  const chosen = options.filter((each) => value?.split("|").includes(each.value ?? ""));
  if (control === "checklist")
    return { type: "checkboxes", action_id, options, ...(chosen.length > 0 && { initial_options: chosen }) };
  const prompt = placeholder && { placeholder: plain(control === "select" ? placeholder : `e.g. ${placeholder}`) };
  if (control === "select")
    return {
      type: "static_select",
      action_id,
      ...menuOf(options),
      ...prompt,
      ...(chosen[0] && { initial_option: chosen[0] }),
    };
  return {
    type: "plain_text_input",
    action_id,
    multiline: control === "box",
    ...prompt,
    ...(value && { initial_value: value }),
    ...(verbatim && (value?.length ?? 0) <= verbatim && { max_length: verbatim }),
  };
}

/** A menu holds 100 options, or as many groups of 100. Slack searches them all as one types. */
function menuOf(options: types.PlainTextOption[]): Pick<types.StaticSelect, "options" | "option_groups"> {
  if (options.length <= SLACK.options) return { options };
  const groups = Array.from({ length: Math.ceil(options.length / SLACK.options) }, (_, index) =>
    options.slice(index * SLACK.options, (index + 1) * SLACK.options),
  );
  return {
    option_groups: groups.map((group) => {
      const initials = group.flatMap(({ value }) => value?.match(/^\p{L}/u) ?? []);
      return { label: plain(`${initials[0] ?? ""} to ${initials.at(-1) ?? ""}`), options: group };
    }),
  };
}

function fileBlock(generation: number): Block {
  return {
    type: "input",
    block_id: blockId("file", generation),
    label: plain("Or a spreadsheet"),
    optional: true,
    element: {
      type: "file_input",
      action_id: "file",
      filetypes: ["csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods"],
      max_files: 1,
    },
  };
}

function audienceBlocks({ values, generation, base, origin }: FormState): Block[] {
  const inThread = base?.purpose === "what-if";
  const options = [
    option("Only me", "me"),
    inThread ? option("Everyone, in the card's thread", "thread") : option("A channel that I pick", "channel"),
  ];
  const audience: Block = {
    type: "input",
    block_id: blockId("audience", generation),
    label: plain("Who sees the result"),
    dispatch_action: !inThread,
    element: {
      type: "radio_buttons",
      action_id: FORM_ACTIONS.change,
      options,
      initial_option: options.find(({ value }) => value === values.audience) ?? options[0],
    },
  };
  return values.audience === "channel"
    ? [audience, channelBlock(blockId("channel", generation), !origin.inDirectMessage)]
    : [audience];
}

/** Its response URL lets the bot post in a channel that it has not joined. */
export function channelBlock(id: string, preselectsCurrent: boolean): Block {
  return {
    type: "input",
    block_id: id,
    label: plain("Channel"),
    element: {
      type: "conversations_select",
      action_id: "channel",
      response_url_enabled: true,
      default_to_current_conversation: preselectsCurrent,
    },
  };
}
