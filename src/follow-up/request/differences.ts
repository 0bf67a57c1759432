/** What differs between two Requests, by the names of their inputs. A reply, a form and `--then` all report this. */

import type { Request } from "../../request/request.js";
import type { Line } from "../../request/statements.js";
import { lineNames } from "../../request/statements.js";
import type { Difference } from "../change.js";
import { type Fact, requestFacts } from "./facts.js";

/** If more periods than this differ, the flows are reported as a whole. */
const MOST_PERIODS = 3;

interface Named {
  line: Line;
  name: string;
}

const fingerprint = ({ line: { kind, flows, timing } }: Named): string => JSON.stringify([kind, flows, timing]);
const isAlike = (old: Named, now: Named): boolean => fingerprint(old) === fingerprint(now);

/**
 * Ways to match an earlier line to a later one, surest first, since a form may rename, remove or add any line.
 * Unchanged lines are matched before names are, because removing "cost" makes "cost 2" take its name.
 */
const PAIRINGS: readonly ((old: Named, now: Named) => boolean)[] = [
  (old, now) => isAlike(old, now) && old.line.name === now.line.name,
  (old, now) => old.name === now.name,
  isAlike,
];

function named(lines: readonly Line[]): Named[] {
  return lineNames(lines).map((name, at) => ({ name, line: lines[at] }));
}

/** The name that each earlier line has now, or undefined if it was removed. */
function successorNames(earlier: readonly Line[], later: readonly Line[]): (string | undefined)[] {
  const successors = earlier.map((): string | undefined => undefined);
  const free = new Set(named(later));
  for (const isSame of PAIRINGS)
    named(earlier).forEach((old, at) => {
      const now = successors[at] === undefined ? [...free].find((each) => isSame(old, each)) : undefined;
      if (now && free.delete(now)) successors[at] = now.name;
    });
  return successors;
}

/** The facts hold the plain flows three times: as one run, by period and as text. Keeps the briefest complete one. */
function withFlowsOnce(keys: string[], before: Map<string, Fact>, after: Map<string, Fact>): string[] {
  const isPeriod = (key: string): boolean => /^(?:\d+ )?(?:year|half-year|quarter|month) \d+$/.test(key);
  const groups = [...new Set(keys.map((key) => /^\d+ /.exec(key)?.[0] ?? ""))];
  return groups.flatMap((prefix) => {
    const own = keys.filter((key) => (/^\d+ /.exec(key)?.[0] ?? "") === prefix);
    const [run, growth, text, life] = ["flow", "flow growth", "flows", "life"].map((key) => prefix + key);
    const isOneRun = [before, after].every((facts) =>
      /^\S+(?: x\S+)?(?: [+-]\S+%\S*)?$/.test(String(facts.get(text)?.value ?? "0")),
    );
    const periods = own.filter(isPeriod);
    const others = own.filter((key) => !isPeriod(key) && key !== text);
    if (isOneRun || !own.includes(text)) return others;
    const rest = others.filter((key) => key !== run && key !== growth);
    return periods.length > 0 && periods.length <= MOST_PERIODS
      ? [...periods, ...rest.filter((key) => key !== life)]
      : [text, ...rest];
  });
}

/** The earlier Request's facts, with each line's facts moved to the keys that the line has now. */
function earlierFacts(earlier: Request, later: Request): Map<string, Fact> {
  const [olds, nows] = [earlier, later].map((request) => ("projects" in request ? request.projects : []));
  const keys = new Map<string | undefined, string>();
  olds.forEach(({ lines }, at) => {
    const prefix = olds.length > 1 ? `${at} ` : "";
    const successors = successorNames(lines, nows[at]?.lines ?? []);
    lineNames(lines).forEach((name, index) => {
      const now = successors[index] === undefined ? `gone ${name}` : `line ${successors[index]}`;
      for (const part of ["", " growth", " kind", " name", " timing"])
        keys.set(`${prefix}line ${name}${part}`, prefix + now + part);
    });
  });
  return new Map(
    [...requestFacts(earlier)].map(([key, fact]) => [
      keys.get(key) ?? key,
      { ...fact, owner: keys.get(fact.owner) ?? fact.owner },
    ]),
  );
}

export function differencesBetween(earlier: Request, later: Request): Difference[] {
  const [before, after] = [earlierFacts(earlier, later), requestFacts(later)];
  const cameOrWent = (key: string): boolean => before.has(key) !== after.has(key);
  const keys = [...new Set([...before.keys(), ...after.keys()])].filter((key) => {
    const { owner } = after.get(key) ?? before.get(key) ?? {};
    // Adding or removing a line, a case or the rate is one difference, without its details.
    const isDetail = (owner !== undefined && cameOrWent(owner)) || (key.endsWith("method") && cameOrWent(key));
    const isInherited = [before, after].every((facts) => facts.get(key)?.isInherited ?? !facts.has(key));
    return before.get(key)?.value !== after.get(key)?.value && !isInherited && !isDetail;
  });
  return withFlowsOnce(keys, before, after).map((key) => {
    const [from, to] = [before.get(key), after.get(key)];
    const name = to?.name ?? from?.name ?? "";
    const values = { name, from: from?.value ?? null, to: to?.value ?? null };
    if (!from) return { ...values, text: `added ${name} ${to?.shown}${newLineText(after, key)}` };
    return { ...values, text: to ? `${name} ${from.shown} → ${to.shown}` : `removed ${name} ${from.shown}` };
  });
}

/** As in " every year, going out". Empty if the key is not that of a line. */
function newLineText(facts: Map<string, Fact>, key: string): string {
  const kind = facts.get(`${key} kind`)?.value;
  if (!kind) return "";
  return ` ${facts.get(`${key} timing`)?.shown}, ${kind === "cost" || kind === "capex" ? "going out" : "coming in"}`;
}
