/** Which line of a model became which, where a form may have renamed, removed or added any of them. */
import type { Line } from "../../request/statements.js";
import { lineNames } from "../../request/statements.js";

interface Named {
  line: Line;
  name: string;
}

const figuresOf = ({ line: { kind, flows, timing } }: Named): string => JSON.stringify([kind, flows, timing]);
const isAlike = (old: Named, now: Named): boolean => figuresOf(old) === figuresOf(now);

/** Surest first. Lines that stayed are paired before any other, since removing "cost" makes "cost 2" take its name. */
const PAIRINGS: readonly ((old: Named, now: Named) => boolean)[] = [
  (old, now) => isAlike(old, now) && old.line.name === now.line.name,
  (old, now) => old.name === now.name,
  isAlike,
];

function named(lines: readonly Line[]): Named[] {
  return lineNames(lines).map((name, at) => ({ name, line: lines[at] }));
}

/** For each earlier line, the name that it has now, or undefined if it is gone. */
export function successorsOf(earlier: readonly Line[], later: readonly Line[]): (string | undefined)[] {
  const successors = earlier.map((): string | undefined => undefined);
  const free = new Set(named(later));
  for (const isSame of PAIRINGS)
    named(earlier).forEach((old, at) => {
      const now = successors[at] === undefined ? [...free].find((each) => isSame(old, each)) : undefined;
      if (now && free.delete(now)) successors[at] = now.name;
    });
  return successors;
}
