/** A modal. Its inputs are the browser's own, because those of slack-blocks-to-jsx do not expose what is typed. */
import { type ReactElement, useState } from "react";
import type { Entries } from "../person.js";
import { elementOptions, type Json } from "../validate.js";
import { Block } from "./blocks.js";
import { type Act, upload } from "./client.js";

interface Properties {
  view: Json;
  users: Json[];
  channels: Json[];
  currentChannel: string | undefined;
  act: Act;
}

export function Modal({ view, users, channels, currentChannel, act }: Properties): ReactElement {
  const [typed, setTyped] = useState<Entries>({});
  const [errors, setErrors] = useState<Record<string, string>>({});
  const preselected = view.blocks
    .filter((block: Json) => block.element?.default_to_current_conversation)
    .map((block: Json) => [block.block_id, currentChannel]);
  const entries = { ...Object.fromEntries(preselected), ...typed };
  const change = ({ block_id, dispatch_action, element }: Json, entry: Json): void => {
    setTyped((earlier) => ({ ...earlier, [block_id]: entry }));
    setErrors({});
    if (dispatch_action) act("press", { element, entries: { ...entries, [block_id]: entry } });
  };
  const submit = async (): Promise<void> => {
    setErrors((await act("submit", { entries })) ?? {});
    setTimeout(() => document.querySelector(".error")?.scrollIntoView({ block: "center" }));
  };
  return (
    <div className="backdrop">
      <div className="modal" role="dialog" aria-label={view.title.text}>
        <h2>{view.title.text}</h2>
        <div className="scroll">
          {view.blocks.map((block: Json, index: number) =>
            block.type === "input" ? (
              <fieldset className="field" key={block.block_id}>
                <legend>
                  {block.label.text} {block.optional && <span className="quiet">(optional)</span>}
                </legend>
                <Control
                  block={block}
                  entry={entries[block.block_id]}
                  channels={channels}
                  act={act}
                  onChange={(entry) => change(block, entry)}
                />
                {errors[block.block_id] && <p className="error">{errors[block.block_id]}</p>}
                {block.hint && <p className="quiet">{block.hint.text}</p>}
              </fieldset>
            ) : (
              <Block
                key={`${index} ${block.type}`}
                block={block}
                users={users}
                onPress={(element) => act("press", { element, entries })}
              />
            ),
          )}
        </div>
        <footer>
          <button type="button" className="secondary" onClick={() => act("close")}>
            {view.close.text}
          </button>
          {view.submit && (
            <button type="button" className="primary" onClick={submit}>
              {view.submit.text}
            </button>
          )}
        </footer>
      </div>
    </div>
  );
}

interface ControlProperties extends Pick<Properties, "channels" | "act"> {
  block: Json;
  entry: Json;
  onChange: (entry: Json) => void;
}

function Control({
  block: { element, label, block_id },
  entry,
  channels,
  act,
  onChange,
}: ControlProperties): ReactElement {
  const common = {
    "aria-label": label.text,
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value),
  };
  if (element.type === "file_input") {
    return (
      <input
        type="file"
        aria-label={label.text}
        onChange={async ({ target }) => onChange(target.files?.[0] && (await upload(act, target.files[0])))}
      />
    );
  }
  if (element.type === "plain_text_input") {
    const text = {
      ...common,
      value: entry ?? element.initial_value ?? "",
      placeholder: element.placeholder?.text,
      maxLength: element.max_length ?? 3000,
    };
    return element.multiline ? <textarea rows={3} {...text} /> : <input type="text" {...text} />;
  }
  const options: [string, string][] =
    elementOptions(element)?.map(({ value, text }: Json) => [value, text.text]) ??
    channels.map(({ id, name }) => [id, `#${name}`]);
  if (element.type.endsWith("_select")) {
    const optionElement = ([value, text]: [string, string]): ReactElement => (
      <option key={value} value={value}>
        {text}
      </option>
    );
    return (
      <select {...common} value={entry ?? element.initial_option?.value ?? ""}>
        {!element.initial_option && <option value="">{element.placeholder?.text ?? "Select"}</option>}
        {element.option_groups?.map((group: Json) => (
          <optgroup key={group.options[0].value} label={group.label.text}>
            {group.options.map(({ value, text }: Json) => optionElement([value, text.text]))}
          </optgroup>
        )) ?? options.map(optionElement)}
      </select>
    );
  }
  const several = element.type === "checkboxes";
  const ticked: string[] = [
    entry ?? (element.initial_options ?? [element.initial_option]).map((option: Json) => option?.value),
  ]
    .flat()
    .filter(Boolean);
  const toggled = (value: string): string[] =>
    ticked.includes(value) ? ticked.filter((each) => each !== value) : [...ticked, value];
  return (
    <>
      {options.map(([value, text]) => (
        <label key={value}>
          <input
            type={several ? "checkbox" : "radio"}
            name={block_id}
            checked={ticked.includes(value)}
            onChange={() => onChange(several ? toggled(value) : value)}
          />{" "}
          {text}
        </label>
      ))}
    </>
  );
}
