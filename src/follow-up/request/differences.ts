/** What differs between two Requests, by the names of their inputs. A reply, a form and `--then` all report this. */

import { printFlow, printPlainFlows } from "../../language/print/flows.js";
import { printTiming } from "../../language/print/statements.js";
import { projectOf } from "../../request/cases.js";
import { METHOD_NAMES } from "../../request/rate-model.js";
import { isModel, isUnknown, PERIOD_NAMES, type Project, pointsOf, type Request } from "../../request/request.js";
import { lineNames } from "../../request/statements.js";
import { decimal, givenPercent, moneyIn, plural } from "../../text/numbers.js";
import { clip } from "../../text/words.js";
import type { Difference } from "../change.js";
import { inputsOf } from "./apply.js";
import { prefixOf } from "./cases.js";
import { successorsOf } from "./pairing.js";
import { type Slot, titlesOf } from "./slots.js";

interface Fact {
  name: string;
  value: number | string;
  shown: string;
  /** The key of the line or case that it is said of. It goes unsaid where that was added or removed. */
  of?: string;
  /** A case has it from the model, where any change to it is told once. */
  isInherited?: boolean;
}

/** More periods than these that differ are given as the flows as a whole. */
const MOST_PERIODS = 3;

function figureText({ unit, every = 12 }: Slot, value: number, currency: string | undefined): string {
  if (unit === "rate") return givenPercent(value);
  if (unit === "periods")
    return (value * every) % 12 === 0 && every > 1
      ? plural((value * every) / 12, "year")
      : plural(value * every, "month");
  const money = moneyIn(unit === "amount" ? currency : undefined);
  // 1.38M loses nothing, and 1.39M for 1,385,000 would.
  return Math.abs(value) >= 1e4 && Number(value.toPrecision(3)) === value
    ? money.compact(value)
    : unit === "amount"
      ? money.given(value)
      : decimal(value, 4);
}

/** What is not a single figure: lists, formulas, timings, words and titles. */
function termsOf(
  project: Project,
  isValuation: boolean,
): [key: string, name: string, text: string | undefined, of?: string][] {
  const { lines, drivers, period, switches, settings, title, rates, correlations, loans } = project;
  const names = lineNames(lines);
  const flowsText = (flows: Project["flows"]): string =>
    flows.map((flow) => printFlow({ ...flow, growth: flows.length > 1 ? flow.growth : undefined }, "amount")).join(" ");
  return [
    ["title", "title", title],
    ["period", "period", period],
    ["flows", "cash flows", printPlainFlows(project.flows.slice(isValuation ? 0 : 1), false) || undefined],
    [
      "method",
      "rate from",
      rates.map(({ value }) => (isModel(value) ? METHOD_NAMES[value.method] : "a typed figure"))[0],
    ],
    [
      "correlations",
      "correlations",
      correlations.map(({ between, coefficient }) => `${between.join(" and ")} ${coefficient}`).join(", ") || undefined,
    ],
    ...Object.keys(switches).map((word): [string, string, string] => [word, word, "on"]),
    ...[settings, ...loans.map((loan) => loan.settings)]
      .flatMap(Object.entries)
      .map(([key, text]): [string, string, string] => [key, key, text]),
    ...drivers.map(({ name, flows }): [string, string, string] => [`driver ${name}`, name, flowsText(flows)]),
    ...lines.flatMap(({ name, kind, flows, timing }, at): ReturnType<typeof termsOf> => {
      const key = `line ${names[at]}`;
      return [
        [key, names[at], flowsText(flows)],
        [`${key} kind`, names[at], kind, key],
        [`${key} name`, "renamed", name ?? "no name", key],
        [
          `${key} timing`,
          names[at],
          printTiming(timing, PERIOD_NAMES[period]) || (kind === "capex" ? "today" : `every ${PERIOD_NAMES[period]}`),
          key,
        ],
      ];
    }),
  ];
}

function factsOf(request: Request): Map<string, Fact> {
  const facts = new Map<string, Fact>();
  const projects = "projects" in request ? request.projects : [];
  const titles = titlesOf(projects);
  const currency = "currency" in request ? request.currency : undefined;
  for (const slot of inputsOf(request)) {
    const { id, name, value, quantity = value } = slot;
    if (quantity === undefined) continue;
    const shown = isUnknown(quantity)
      ? "?"
      : pointsOf(quantity)
          .map((point) => figureText(slot, point, currency))
          .join(" to ");
    facts.set(id, { name, value: typeof quantity === "number" ? quantity : shown, shown });
  }
  const cases = "cases" in request ? (request.cases ?? []) : [];
  const described: [project: Project, prefix: string, lead: string][] = [
    ...projects.map((project, at): (typeof described)[number] =>
      projects.length > 1 ? [project, `${at} `, `${titles[at]} `] : [project, "", ""],
    ),
    ...cases.map((own): (typeof described)[number] => [projectOf(projects[0], own), prefixOf(own), `${own.title} `]),
  ];
  for (const [project, prefix, lead] of described) {
    for (const [key, name, text, of] of termsOf(project, request.command === "dcf")) {
      const isFormula = text?.startsWith("(");
      if (text !== undefined && (isFormula || !facts.has(prefix + key)))
        facts.set(prefix + key, {
          name: lead + name,
          value: text,
          shown: clip(text.replace(/^\(([^()]*)\)$/, "$1").replaceAll("*", " × "), 60),
          of: of && prefix + of,
        });
    }
  }
  for (const own of cases) {
    const prefix = prefixOf(own);
    facts.set(`${prefix}title`, { name: "case", value: own.title, shown: own.title });
    for (const [key, fact] of facts) {
      if (!key.startsWith(prefix) || key === `${prefix}title`) continue;
      Object.assign(fact, {
        of: `${prefix}title`,
        isInherited: fact.value === facts.get(key.slice(prefix.length))?.value,
      });
    }
  }
  return facts;
}

/** The plain flows are there three ways: as one run, by period, and as text. This picks the briefest that tells all. */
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

/** The earlier facts, with those of each line under the key that the line has now. */
function earlierFacts(earlier: Request, later: Request): Map<string, Fact> {
  const [olds, nows] = [earlier, later].map((request) => ("projects" in request ? request.projects : []));
  const keys = new Map<string | undefined, string>();
  olds.forEach(({ lines }, at) => {
    const prefix = olds.length > 1 ? `${at} ` : "";
    const successors = successorsOf(lines, nows[at]?.lines ?? []);
    lineNames(lines).forEach((name, index) => {
      const now = successors[index] === undefined ? `gone ${name}` : `line ${successors[index]}`;
      for (const part of ["", " growth", " kind", " name", " timing"])
        keys.set(`${prefix}line ${name}${part}`, prefix + now + part);
    });
  });
  return new Map(
    [...factsOf(earlier)].map(([key, fact]) => [keys.get(key) ?? key, { ...fact, of: keys.get(fact.of) ?? fact.of }]),
  );
}

export function differencesBetween(earlier: Request, later: Request): Difference[] {
  const [before, after] = [earlierFacts(earlier, later), factsOf(later)];
  const keys = [...new Set([...before.keys(), ...after.keys()])].filter((key) => {
    const { of } = after.get(key) ?? before.get(key) ?? {};
    const isOfNewOrGone = of !== undefined && before.has(of) !== after.has(of);
    const isBare = key.endsWith("method") && before.has(key) !== after.has(key);
    const isInherited = [before, after].every((facts) => facts.get(key)?.isInherited ?? !facts.has(key));
    return before.get(key)?.value !== after.get(key)?.value && !isInherited && !isOfNewOrGone && !isBare;
  });
  return withFlowsOnce(keys, before, after).map((key) => {
    const [from, to] = [before.get(key), after.get(key)];
    const name = to?.name ?? from?.name ?? "";
    const [kind, timing] = ["kind", "timing"].map((part) => after.get(`${key} ${part}`)?.shown);
    const addition = kind ? ` ${timing}, ${kind === "cost" || kind === "capex" ? "going out" : "coming in"}` : "";
    const text = !from
      ? `added ${name} ${to?.shown}${addition}`
      : !to
        ? `removed ${name} ${from.shown}`
        : `${name} ${from.shown} → ${to.shown}`;
    return { name, from: from?.value ?? null, to: to?.value ?? null, text };
  });
}
