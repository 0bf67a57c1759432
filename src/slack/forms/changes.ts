/** What a what-if changed, in the form's own words. */

import type { Report, Stat } from "../../report/report.js";
import { METHOD_NAMES } from "../../request/rate-model.js";
import { grouped, plural } from "../../text/numbers.js";
import { clip, lowerFirst } from "../../text/words.js";
import type { Values } from "./field.js";
import { fieldsOf } from "./fields.js";
import { valuesOf } from "./fill.js";
import { loanChanges } from "./loans.js";
import { type Change, statementChanges } from "./model/changes.js";

const MOST_LISTED = 8;
const LABELS: Readonly<Record<string, string>> = {
  rate: "rate",
  method: "rate from",
  outlay: "outlay",
  life: "life",
  drivers: "correlations",
};

/** As in "rate 8.5% → 10%: NPV 773,714 → 667,224". */
export function changesText(before: Report, after: Report): string {
  const [from, to] = [before, after].map(
    ({ command, line }): Values => ({ period: "yearly", method: "typed", ...valuesOf(command, line) }),
  );
  const fields = new Map(
    [from, to].flatMap((values) => fieldsOf(after.command, values).map((field) => [field.key, field] as const)),
  );
  const fieldChanges = [...fields.values()].flatMap(({ key, label, set }): Change[] => {
    const [old, now] = [from, to].map((values) => valueIn(values, key));
    return old === now || set || key.endsWith("Premiums")
      ? []
      : [{ label: LABELS[key] ?? lowerFirst(label), old, now }];
  });
  const changes = [...statementChanges(from, to), ...fieldChanges, ...loanChanges(from, to)].map(changeText);
  const listed =
    changes.length > MOST_LISTED
      ? [...changes.slice(0, MOST_LISTED), `${changes.length - MOST_LISTED} more changes`]
      : changes;
  return `${listed.join("; ") || "nothing changed"}: ${outcomeText(before.headline, after.headline)}`;
}

/** Where a `?` came, went or moved, the two figures are of different things, and an arrow would mislead. */
function outcomeText(old: Stat, now: Stat): string {
  return old.label === now.label
    ? `${old.label} ${old.value} → ${now.value}`
    : `before, ${lowerFirst(old.label)} ${old.value}; now, ${lowerFirst(now.label)} ${now.value}`;
}

function valueIn(values: Values, key: string): string {
  const value = values[key] ?? "";
  if (key === "method") return METHOD_NAMES[value as keyof typeof METHOD_NAMES] ?? "a typed figure";
  return key === "life" ? value.replace(/^\d+$/, (years) => plural(Number(years), "year")) : value;
}

function changeText({ label, old, now }: Change): string {
  const isName = label === "title" || label === "renamed";
  const shown = (value = ""): string => {
    const text = isName ? value : value.replace(/(?<![\w.])\d{4,}(?![\d-])/g, grouped);
    return clip(text.replaceAll("|", ", ").replaceAll("\n", " "), 60) || "none";
  };
  if (old === undefined) return `added ${label} ${shown(now)}`;
  if (now === undefined) return `removed ${label} ${shown(old)}`;
  const [oldPart, newPart] = Math.max(old.length, now.length) > 50 ? differingParts(old, now) : [old, now];
  return `${label} ${shown(oldPart)} → ${shown(newPart)}`;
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
