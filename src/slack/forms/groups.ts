/**
 * Sets of fields that repeat, such as a model's lines or a project's loans. Each set is a member of its group, and its
 * values have keys such as `line.3.amount`.
 */
import { capitalize } from "../../text/words.js";
import type { Field, Section, Values } from "./field.js";

export interface Group {
  /** As in "Add a line". It starts every key of the group. */
  noun: string;
  most: number;
  section?: Section;
  /** The fields of each member, with short keys such as `amount`. */
  fields: Field[];
}

export interface Member {
  /** Such as `line.3`. */
  key: string;
  /** Its values, by short key. */
  held: Values;
}

/** The keys of a group's members, in order. */
function memberKeys(noun: string, values: Values): string[] {
  return values[`${noun}.members`]?.split("|").filter(Boolean) ?? [];
}

export function hasMembers({ noun }: Group, values: Values): boolean {
  return memberKeys(noun, values).length > 0;
}

export function groupMembers({ noun, fields }: Group, values: Values): Member[] {
  return memberKeys(noun, values).map((key) => ({
    key,
    held: Object.fromEntries(fields.map(({ key: part }) => [part, values[`${key}.${part}`] ?? ""])),
  }));
}

/** Every member's fields, and the button that adds another. */
export function groupFields({ noun, most, section, fields }: Group, values: Values): Field[] {
  const keys = memberKeys(noun, values);
  const ofMembers = keys.flatMap((key, index) => {
    const set = { key, name: `${capitalize(noun)} ${index + 1}`, removable: true };
    return fields.map((each) => ({ ...each, key: `${key}.${each.key}`, section, set }));
  });
  const adder: Field = { key: noun, label: `Add a ${noun}`, control: "adder", section };
  return keys.length < most ? [...ofMembers, adder] : ofMembers;
}

/** The member to show once this one is removed: the one before it, or else the one after. */
export function neighbouringMember(key: string, values: Values): string | undefined {
  const keys = memberKeys(key.split(".")[0], values);
  return keys[keys.indexOf(key) - 1] ?? keys[1];
}

/** Adds a member. No key is used twice, since Slack would fill a new field with what was typed in the old one. */
export function withMember(noun: string, values: Values, held: Values = {}): Values {
  const key = `${noun}.${Number(values[`${noun}.newest`]?.split(".")[1] ?? 0) + 1}`;
  return {
    ...values,
    [`${noun}.newest`]: key,
    [`${noun}.members`]: [...memberKeys(noun, values), key].join("|"),
    ...Object.fromEntries(Object.entries(held).flatMap(([part, value]) => (value ? [[`${key}.${part}`, value]] : []))),
  };
}

export function withoutMember(key: string, values: Values): Values {
  const [noun] = key.split(".");
  const others = memberKeys(noun, values).filter((each) => each !== key);
  const kept = Object.entries(values).filter(([each]) => !each.startsWith(`${key}.`));
  return { ...Object.fromEntries(kept), [`${noun}.members`]: others.join("|") };
}
