/** Draws a form's state as a modal. */
import type { types } from "@slack/bolt";
import type { Market } from "../../request/market.js";
import type { SavedRate } from "../../store/rates.js";
import { decimal } from "../../text/numbers.js";
import { clip, spaced } from "../../text/words.js";
import { actions, type Block, button, context, markup, modal, option, plain, prose, section } from "../kit/blocks.js";
import { FORM_ACTIONS, VIEWS } from "../kit/ids.js";
import { SLACK } from "../kit/limits.js";
import { type Field, MODEL, NO_CHOICE, PREMIUM, SECTIONS, type Values } from "./field.js";
import { type Piece, paged } from "./pages.js";
import { rateMethod } from "./rate/fields.js";
import { blockId, type FormState, isOversize } from "./state.js";
import { shownFields } from "./templates/expand.js";

const TITLES = {
  npv: "Appraise a project",
  irr: "Find the return",
  rate: "Build a discount rate",
  dcf: "Value a business",
};
const PURPOSES = {
  "what-if": { title: "What if…", lead: "Change anything. The card stays as it is:" },
  compare: { title: "Compare with…", lead: "Give another option to set beside" },
};
const DEFAULTS: Values = { period: "yearly", audience: "me" };
const ONLY_ME = ["me", "Only me"] as const;
const WHO_SEES: Field = { key: "audience", label: "Who sees the result", control: "radio", required: true };
const AUDIENCE: Field = { ...WHO_SEES, choices: [ONLY_ME, ["channel", "A channel that I pick"]], reshapes: true };
const THREAD_AUDIENCE: Field = { ...WHO_SEES, choices: [ONLY_ME, ["thread", "Everyone, in the card's thread"]] };
const FILE_TYPES = ["csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods"];

type Menu = Pick<types.StaticSelect, "options" | "option_groups" | "initial_option">;

export function formView(
  state: FormState,
  rates: readonly SavedRate[],
  metadata: string,
  market?: Market,
): types.ModalView {
  const { command, values, base } = state;
  const fields = shownFields(command, values, { rates, market, isRival: base?.purpose === "compare" });
  const unsectioned = fields.filter((field) => !field.section && !(field.control === "file" && state.attachment));
  const closing = actions([
    ...(values.template ? [button("Full form", FORM_ACTIONS.full, "full")] : []),
    button("Reset", FORM_ACTIONS.reset, "reset"),
  ]);
  const pieces = [
    { blocks: openingBlocks(state) },
    ...fieldPieces(unsectioned, state),
    ...Object.entries(SECTIONS).flatMap(([name, label]) => sectionPieces(name, label, fields, state)),
    { blocks: [{ type: "divider" } as const, ...closing, ...audienceBlocks(state)] },
  ];
  const title = base ? PURPOSES[base.purpose].title : TITLES[command];
  return modal(VIEWS.analysis, title, paged(pieces, state.showing), { label: "Calculate", metadata });
}

function openingBlocks(state: FormState): Block[] {
  const { base, refused, attachment, listed } = state;
  const blocks: Block[] = [];
  const quote = (lead: string, line: string): Block =>
    context(prose(`${lead} ${clip(line, 300).replaceAll("\n", "; ")}`));
  if (base) blocks.push(quote(PURPOSES[base.purpose].lead, base.line));
  if (refused) blocks.push(quote("Check each field. So far I had:", refused));
  if (attachment) {
    const file = "file" in attachment && `the file “${clip(attachment.file.name ?? "that you sent", 80)}”`;
    const source = file || "the cells that you sent";
    blocks.push(section(prose(`📎 The cash flows come from ${source}, unless you give others here.`)));
  }
  const choices = listed
    ?.filter(({ words }) => words.length <= SLACK.optionValue)
    .map(({ label, words }) => [words, label] as const);
  return choices ? [...blocks, inputBlock({ key: "cells", label: "Which cash flows", choices }, state)] : blocks;
}

/**
 * A section's button and fields. A closed section still shows the fields that hold values, so that nothing counts
 * unseen.
 */
function sectionPieces(name: string, label: string, all: readonly Field[], state: FormState): Piece[] {
  const fields = all.filter((field) => field.section === name);
  if (fields.length === 0) return [];
  const { open, values } = state;
  const holds = (key: string): boolean => Boolean(values[key]) && values[key] !== DEFAULTS[key];
  const held = fields.filter(({ key, set }) => set || key.startsWith(PREMIUM) || holds(key));
  // In a template, a section's few fields go together, as a loan's amount and rate do, so one value shows them all.
  if (values.template && name !== "rate" && held.length > 0) return fieldPieces(fields, state);
  const toggle = button(`${open === name ? "▾" : "▸"} ${label}`, FORM_ACTIONS.more, name);
  return [{ blocks: actions([toggle]) }, ...fieldPieces(open === name ? fields : held, state)];
}

function fieldPieces(fields: readonly Field[], state: FormState): Piece[] {
  return fields.map((field, index) => {
    if (field.control === "adder") return { blocks: actions([button(field.label, FORM_ACTIONS.add, field.key)]) };
    const { set } = field;
    const block = inputBlock(field, state);
    if (!set?.removable || set.key === fields[index - 1]?.set?.key) return { set: set?.key, blocks: [block] };
    const heading = section(markup(`*${set.name}*`), button("Remove", FORM_ACTIONS.remove, set.key));
    return { set: set.key, blocks: [{ type: "divider" }, heading, block] };
  });
}

function inputBlock(field: Field, { command, values, open, generation }: FormState): Block {
  const value = field.key === "method" ? rateMethod(command, values) : values[field.key] || DEFAULTS[field.key];
  const hasNoDebt = /^\D?0[^\d.,]*$/.test(values[`${MODEL}debt`] ?? "");
  // An input such as `market=` can stand in for one that is otherwise required.
  const mayStandIn = open === "rate" || values[`${MODEL}other`] || values[`${MODEL}d/e`] || hasNoDebt;
  const required = field.required && !(mayStandIn && field.neededUnless);
  const kept = isOversize(value);
  const needed = !required && field.neededUnless && `Needed, unless ${field.neededUnless}.`;
  const hint = kept
    ? `What was here is kept: at ${decimal(value.length)} characters it is too long to show. Type to replace it.`
    : spaced([needed, field.hint]);
  return {
    type: "input",
    block_id: blockId(field.key, generation),
    label: plain(field.label),
    optional: !required || kept,
    ...(hint && { hint: plain(hint, SLACK.hint) }),
    ...(field.reshapes && { dispatch_action: true }),
    element: inputElement(field, kept ? undefined : value),
  };
}

function inputElement(field: Field, value: string | undefined): types.InputBlockElement {
  const { key, control, choices, placeholder, reshapes, verbatim } = field;
  const action_id = reshapes ? FORM_ACTIONS.change : key;
  if (control === "file") return { type: "file_input", action_id, filetypes: FILE_TYPES, max_files: 1 };
  if (control === "checklist") {
    const options = (choices ?? []).map(([choice, label]) => option(label, choice));
    const ticked = options.filter((each) => value?.split("|").includes(each.value ?? ""));
    return { type: "checkboxes", action_id, options, ...(ticked.length > 0 && { initial_options: ticked }) };
  }
  if (control === "radio") return { options: [], ...selectOptions(field, value), type: "radio_buttons", action_id };
  const prompt = placeholder && { placeholder: plain(choices ? placeholder : `e.g. ${placeholder}`) };
  if (choices) return { type: "static_select", action_id, ...prompt, ...selectOptions(field, value) };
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
function selectOptions({ choices = [], required }: Field, value: string | undefined): Menu {
  // A line may have spelt a choice in other capitals, or given one that is not listed.
  const listed = choices.find(([choice]) => choice.toLowerCase() === value?.toLowerCase());
  const initial_option = value ? option(listed?.[1] ?? value, value) : undefined;
  const options = choices.map((choice) => (choice === listed && initial_option) || option(choice[1], choice[0]));
  if (initial_option && !listed) options.unshift(initial_option);
  if (!required) options.unshift(option("None", NO_CHOICE));
  if (options.length <= SLACK.options) return { options, initial_option };
  const option_groups = Array.from({ length: Math.ceil(options.length / SLACK.options) }, (_, index) => {
    const group = options.slice(index * SLACK.options, (index + 1) * SLACK.options);
    const initials = group.flatMap((each) => each.value?.match(/^\p{L}/u) ?? []);
    return { label: plain(`${initials[0] ?? ""} to ${initials.at(-1) ?? ""}`), options: group };
  });
  return { option_groups, initial_option };
}

function audienceBlocks(state: FormState): Block[] {
  const { values, generation, base, origin } = state;
  const audience = inputBlock(base?.purpose === "what-if" ? THREAD_AUDIENCE : AUDIENCE, state);
  if (values.audience !== "channel") return [audience];
  return [audience, channelBlock(blockId("channel", generation), !origin.inDirectMessage)];
}

/** A channel picker, whose response URL lets the bot post in a channel that it has not joined. */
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
