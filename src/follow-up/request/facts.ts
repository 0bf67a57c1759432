/** Lists a Request as facts by key, so that two Requests can be compared. */
import { printFlow, printPlainFlows } from "../../language/print/flows.js";
import { printTiming } from "../../language/print/statements.js";
import type { Case } from "../../request/cases.js";
import { applyCase } from "../../request/cases.js";
import { METHOD_NAMES } from "../../request/rate-model.js";
import { isModel, isUnknown, PERIOD_NAMES, type Project, quantityPoints, type Request } from "../../request/request.js";
import { lineNames } from "../../request/statements.js";
import { decimal, givenPercent, moneyIn, plural } from "../../text/numbers.js";
import { clip } from "../../text/words.js";
import { casePrefix } from "./cases.js";
import type { Slot } from "./slot.js";
import { namedInputs, optionTitles } from "./slots.js";

export interface Fact {
  name: string;
  value: number | string;
  shown: string;
  /** The key of the line or case that the fact belongs to. If that was added or removed, the fact is not listed too. */
  owner?: string;
  /** A case inherits this fact from the model, so a change to it is reported only for the model. */
  isInherited?: boolean;
}

function figureText({ unit, every = 12 }: Slot, value: number, currency: string | undefined): string {
  if (unit === "rate") return givenPercent(value);
  if (unit === "periods") {
    const months = value * every;
    return months % 12 === 0 && every > 1 ? plural(months / 12, "year") : plural(months, "month");
  }
  const money = moneyIn(unit === "amount" ? currency : undefined);
  // Abbreviate only if no digit is lost: 1,380,000 is 1.38M, but 1,385,000 is not 1.39M.
  if (Math.abs(value) >= 1e4 && Number(value.toPrecision(3)) === value) return money.compact(value);
  return unit === "amount" ? money.given(value) : decimal(value, 4);
}

type TextFact = [key: string, name: string, text: string | undefined, owner?: string];

/** Everything in a project that is not a single figure: lists, formulas, timings, settings and titles. */
function textFacts(project: Project, isValuation: boolean): TextFact[] {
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
    ...Object.keys(switches).map((word): TextFact => [word, word, "on"]),
    ...[settings, ...loans.map((loan) => loan.settings)]
      .flatMap(Object.entries)
      .map(([key, text]): TextFact => [key, key, text]),
    ...drivers.map(({ name, flows }): TextFact => [`driver ${name}`, name, flowsText(flows)]),
    ...lines.flatMap(({ name, kind, flows, timing }, at): TextFact[] => {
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

/** The keys are the slots' ids. In a comparison or a case, they have the same prefixes as those. */
export function requestFacts(request: Request): Map<string, Fact> {
  const facts = figureFacts(request);
  if (!("projects" in request)) return facts;
  const { projects, cases = [] } = request;
  const addTexts = (project: Project, prefix: string, lead: string): void => {
    for (const [key, name, text, owner] of textFacts(project, request.command === "dcf")) {
      // A figure takes precedence over its text, but a formula is shown whole and not by its coefficient.
      if (text === undefined || (facts.has(prefix + key) && !text.startsWith("("))) continue;
      const shown = clip(text.replace(/^\(([^()]*)\)$/, "$1").replaceAll("*", " × "), 60);
      facts.set(prefix + key, { name: lead + name, value: text, shown, owner: owner && prefix + owner });
    }
  };
  if (projects.length === 1) addTexts(projects[0], "", "");
  else for (const [at, title] of optionTitles(projects).entries()) addTexts(projects[at], `${at} `, `${title} `);
  for (const own of cases) addTexts(applyCase(projects[0], own), casePrefix(own), `${own.title} `);
  for (const own of cases) tieToCase(facts, own);
  return facts;
}

function figureFacts(request: Request): Map<string, Fact> {
  const facts = new Map<string, Fact>();
  const currency = "currency" in request ? request.currency : undefined;
  for (const slot of namedInputs(request)) {
    const { id, name, value, quantity = value } = slot;
    if (quantity === undefined) continue;
    const points = isUnknown(quantity)
      ? ["?"]
      : quantityPoints(quantity).map((point) => figureText(slot, point, currency));
    const shown = points.join(" to ");
    facts.set(id, { name, value: typeof quantity === "number" ? quantity : shown, shown });
  }
  return facts;
}

/** Makes the case's title the owner of its other facts, and marks those that it inherits. */
function tieToCase(facts: Map<string, Fact>, own: Case): void {
  const prefix = casePrefix(own);
  const owner = `${prefix}title`;
  facts.set(owner, { name: "case", value: own.title, shown: own.title });
  for (const [key, fact] of facts) {
    if (!key.startsWith(prefix) || key === owner) continue;
    fact.owner = owner;
    fact.isInherited = fact.value === facts.get(key.slice(prefix.length))?.value;
  }
}
