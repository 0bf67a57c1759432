/** What a what-if did to a model's drivers and lines, each by its name. */
import { kindOf } from "../../../request/statements.js";
import { spaced } from "../../../text/words.js";
import type { Values } from "../field.js";
import { DRIVER, driverNames } from "./fields.js";
import { type NamedLine, namedLines } from "./names.js";

/** One side is missing where it was added or removed. */
export interface Change {
  label: string;
  old?: string;
  now?: string;
}

export function statementChanges(from: Values, to: Values): Change[] {
  const drivers = [...new Set([from, to].flatMap(driverNames))].map((name) => ({
    label: name,
    old: from[DRIVER + name],
    now: to[DRIVER + name],
  }));
  return [...drivers, ...lineChanges(namedLines(from), namedLines(to))].filter(({ old, now }) => old !== now);
}

function figuresOf({ held: { amount, growth, when } }: NamedLine): string {
  return spaced([amount, growth, when]);
}

function isAlike(old: NamedLine, now: NamedLine): boolean {
  return old.held.kind === now.held.kind && figuresOf(old) === figuresOf(now);
}

/** Surest first. Lines that stayed are paired before any other, since removing "cost" makes "cost 2" take its name. */
const PAIRINGS: readonly ((old: NamedLine, now: NamedLine) => boolean)[] = [
  (old, now) => isAlike(old, now) && old.held.name === now.held.name,
  (old, now) => old.name === now.name,
  isAlike,
];

function lineChanges(before: readonly NamedLine[], after: readonly NamedLine[]): Change[] {
  const successors = new Map<NamedLine, NamedLine>();
  const added = new Set(after);
  for (const isSame of PAIRINGS)
    for (const old of before) {
      const now = successors.has(old) ? undefined : [...added].find((each) => isSame(old, each));
      if (now && added.delete(now)) successors.set(old, now);
    }
  return [
    ...before.flatMap((old) => {
      const now = successors.get(old);
      return now ? partChanges(old, now) : { label: old.name, old: figuresOf(old) };
    }),
    ...[...added].map((now) => ({ label: now.name, now: figuresOf(now) })),
  ];
}

function partChanges({ name, held: old }: NamedLine, { name: newName, held: now }: NamedLine): Change[] {
  const whenOf = ({ kind, when }: Values): string => when || (kindOf(kind) === "capex" ? "today" : "every period");
  return [
    ...(old.name === now.name ? [] : [{ label: "renamed", old: name, now: newName }]),
    { label: name, old: old.kind, now: now.kind },
    { label: name, old: old.amount, now: now.amount },
    { label: `${name} growth`, old: old.growth, now: now.growth },
    { label: name, old: whenOf(old), now: whenOf(now) },
  ];
}
