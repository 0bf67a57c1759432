/** What a what-if changed, in the form's own words. */

import type { Report } from "../../report/report.js";
import { METHOD_NAMES } from "../../request/rate-model.js";
import { grouped } from "../../text/numbers.js";
import { clip, lowerFirst } from "../../text/words.js";
import type { Field, Values } from "./field.js";
import { fieldsOf } from "./fields.js";
import { valuesOf } from "./fill.js";

const MOST_LISTED = 8;
const LABELS: Readonly<Record<string, string>> = { rate: "rate", method: "rate from", outlay: "outlay" };

/** As in "rate 8.5% → 10%: NPV 773,714 → 667,224". */
export function changesText(before: Report, after: Report): string {
  const [from, to] = [before, after].map(
    ({ command, line }): Values => ({ period: "yearly", method: "typed", ...valuesOf(command, line) }),
  );
  const fields = new Map(
    [from, to].flatMap((values) => fieldsOf(after.command, values).map((field) => [field.key, field] as const)),
  );
  const changes = [...fields.values()].flatMap((field) => {
    const [old, now] = [from[field.key] ?? "", to[field.key] ?? ""];
    if (old === now || field.key.endsWith("Premiums")) return [];
    const label = LABELS[field.key] ?? lowerFirst(field.label);
    const [oldPart, newPart] = Math.max(old.length, now.length) > 50 ? differingParts(old, now) : [old, now];
    return [`${label} ${shown(field, oldPart)} → ${shown(field, newPart)}`];
  });
  const listed =
    changes.length > MOST_LISTED
      ? [...changes.slice(0, MOST_LISTED), `${changes.length - MOST_LISTED} more changes`]
      : changes;
  const relabel = after.headline.label === before.headline.label ? "" : `${after.headline.label} `;
  return `${listed.join("; ") || "nothing changed"}: ${before.headline.label} ${before.headline.value} → ${relabel}${after.headline.value}`;
}

function shown({ key }: Field, value: string): string {
  if (key === "method") return METHOD_NAMES[value as keyof typeof METHOD_NAMES] ?? "a typed figure";
  const text = key === "title" ? value : value.replace(/(?<![\d.])\d{4,}(?![\d-])/g, grouped);
  return clip(text.replaceAll("|", ", ").replaceAll("\n", " "), 60) || "none";
}

/** Two long lists without the words that they share at either end. */
function differingParts(first: string, second: string): string[] {
  const lists = [first, second].map((text) => text.split(/\s+/));
  const shortest = Math.min(...lists.map((list) => list.length));
  let head = 0;
  while (head < shortest && lists[0][head] === lists[1][head]) head++;
  let tail = 0;
  while (head + tail < shortest && lists[0].at(-1 - tail) === lists[1].at(-1 - tail)) tail++;
  return lists.map(
    (list) => `${head > 0 ? "… " : ""}${list.slice(head, list.length - tail).join(" ")}${tail > 0 ? " …" : ""}`,
  );
}
