/** The fields of a model: its lines, drivers and life, and the target of a `?`. */
import { LIMITS } from "../../../request/limits.js";
import { type Command, PERIOD_NAMES, type Period } from "../../../request/request.js";
import { lineNames } from "../../../request/statements.js";
import { type Field, field, fullKey, needed, OPTION, type Values } from "../field.js";
import { type Group, groupFields, groupMembers, hasMembers } from "../groups.js";

/** `driver.price` holds that driver's value. Drivers with no field of their own are in the `drivers` box. */
export const DRIVER = "driver.";
/** The key of the drivers' names, joined by "|" in the order that a simulation draws them. */
export const DRIVER_NAMES = "driverNames";
export const TARGET = `${OPTION}target`;

const KINDS: Field["choices"] = [
  ["revenue", "Revenue: money in"],
  ["cost", "Cost: money out"],
  ["capex", "Capex: buying assets"],
  ["untaxed", "Untaxed: in, or out with a minus"],
];

export const LINES: Group = {
  noun: "line",
  most: LIMITS.statements,
  fields: [
    // The kind has no default, since a cost left as revenue would still give an answer.
    needed({ ...field("kind", "Kind", "Choose one"), choices: KINDS }),
    field("name", "Name", "materials", undefined, { verbatim: LIMITS.nameLength }),
    needed(field("amount", "Amount", "200k", "For one period. Or a formula: units * price, or 40% of sales.")),
    field("growth", "Growth each period", "4%, or 4% a year"),
    field("when", "When", "year 3, years 2-7, every 3 years", "Left empty, it is every period; for capex, today."),
  ],
};

/** A form's lines, with the names that a card gives them. */
export function namedLines(values: Values): { key: string; name: string }[] {
  const members = groupMembers(LINES, values);
  const names = lineNames(members.map(({ held }) => ({ word: held.kind, name: held.name || undefined })));
  return members.map(({ key }, index) => ({ key, name: names[index] }));
}

export function isModelKey(key: string): boolean {
  return /^(?:line\.|driver\.|(?:drivers|life|option\.target)$)/.test(fullKey(key));
}

export function driverNames(values: Values): string[] {
  return values[DRIVER_NAMES]?.split("|") ?? [];
}

export function driverFields(values: Values): Field[] {
  return driverNames(values).map((name) => ({ key: DRIVER + name, label: name, set: { key: DRIVER + name, name } }));
}

/**
 * The fields of the lines, the drivers and the life. With no lines, the first screen shows only the button that adds
 * one.
 */
export function lineFields(values: Values): Field[] {
  const withLines = hasMembers(LINES, values);
  const life = field("life", "Life in years", "6, or 18 months", undefined, {
    neededUnless: withLines ? "the cash flows or a line's When say where it ends" : undefined,
    section: withLines ? undefined : "timing",
  });
  const hint = "The figures that your formulas name, one to a row. 28..32 is a range, and 60k +4% grows.";
  const drivers = field("drivers", values[DRIVER_NAMES] ? "More drivers" : "Drivers", "price = 30", hint, {
    control: "box",
  });
  const unit = PERIOD_NAMES[(values.period ?? "yearly") as Period];
  const growth = { label: `Growth each ${unit}`, hint: unit === "year" ? undefined : "For a year's, type 4% a year." };
  const lines = groupFields(LINES, values).map((each) =>
    each.key.endsWith(".growth") ? { ...each, ...growth } : each,
  );
  return [...lines, ...(withLines || values.drivers ? [drivers] : []), life];
}

export function targetField(command: Command): Field {
  const aim = command === "dcf" ? "enterprise value." : "NPV, or else an NPV of 0.";
  const hint = `Type ? in place of any one figure, and I find the one that gives this ${aim}`;
  return field(TARGET, "Target", "250m", hint, { section: "more" });
}
