/** A model's drivers and lines, as the words that end its project. */
import { scan } from "../../../language/scan/index.js";
import { enquote, restore } from "../../../language/scan/text.js";
import { Refusal } from "../../../request/refusal.js";
import { kindOf } from "../../../request/statements.js";
import type { Values } from "../field.js";
import { type Member, membersOf } from "../groups.js";
import { DRIVER, driverNames, hasLines, LINES } from "./fields.js";
import { amountWords, driverRowWords, driverWords, growthWords, whenWords } from "./words.js";

/** Words, with the key of the field that they came from. */
type Keyed = [key: string, words: string];

export function statementWords(values: Values): Keyed[] {
  // Other words stand before the lines, where an amount would pass for a cash flow.
  const stray = hasLines(values) && values.other ? scan(values.other) : undefined;
  const amount = stray?.tokens.find(({ kind }) => kind === "flow" || kind === "line");
  if (stray && amount?.kind === "flow")
    throw new Refusal(
      "bad-field",
      `${stray.cursor.show(amount)} belongs to no line. Put it in one, or in the cash flows.`,
      { missing: "other" },
    );
  const rows = (values.drivers ?? "").split(/[\r\n]+/).map((row) => row.trim());
  return [
    ...driverNames(values).flatMap((name): Keyed[] => {
      const key = DRIVER + name;
      return values[key] ? [[key, driverWords(key, name, values[key])]] : [];
    }),
    ...rows.filter(Boolean).map((row): Keyed => ["drivers", driverRowWords(row)]),
    ...membersOf(LINES, values).flatMap(lineWords),
  ];
}

function lineWords({ key, held: { kind, name, amount, growth, when } }: Member): Keyed[] {
  if (!kind) throw new Refusal("bad-field", "Choose what kind of line this is.", { missing: `${key}.kind` });
  return [
    // In quotes, any name is only text.
    [`${key}.name`, name ? `${kind} ${restore(enquote(name))}:` : `${kind}:`],
    [`${key}.amount`, amountWords(`${key}.amount`, amount)],
    [`${key}.growth`, growthWords(`${key}.growth`, growth)],
    [`${key}.when`, whenWords(`${key}.when`, when, kindOf(kind) === "capex")],
  ];
}
