/** Refuses a model whose names do not hang together. */

import { type Correlated, factorOf } from "../../finance/simulation/copula.js";
import { rangeCount } from "../../request/extent.js";
import { replacing, type Span } from "../../request/offer.js";
import { MODEL_INPUTS } from "../../request/rate-model.js";
import { Refusal } from "../../request/refusal.js";
import { central, type Flow, FUNCTIONS } from "../../request/request.js";
import {
  type Driver,
  type Formula,
  isCalled,
  kindOf,
  lineNames,
  linesCalled,
  namesIn,
  partsOf,
  usedDrivers,
} from "../../request/statements.js";
import { didYouMean, nearest } from "../../text/spelling.js";
import { clip, quote } from "../../text/words.js";
import type { Draft } from "../parse/project/draft.js";
import { unknownOption } from "../parse/words.js";
import type { Cursor } from "../scan/cursor.js";
import { PROJECT_KEYS } from "../vocabulary.js";

const RESERVED = ["t", "revenue", "cost", "chance", "lognormal", "corr", ...Object.keys(FUNCTIONS)];

interface Statement {
  name: string;
  flows: Flow[];
  span: Span;
}

export function checkNames(cursor: Cursor, draft: Draft): void {
  const { lines, drivers } = draft.project;
  if (lines.length + drivers.length + draft.correlations.length === 0) return;
  const names = lineNames(lines);
  const ofLines = lines.map(({ flows }, at): Statement => ({ name: names[at], flows, span: draft.lines[at].label }));
  const ofDrivers = drivers.map(({ name, flows }, at): Statement => ({ name, flows, span: draft.drivers[at] }));
  const called = (name: string): Statement[] => [
    ...linesCalled(name, lines).map((line) => ofLines[lines.indexOf(line)]),
    ...ofDrivers.filter((driver) => driver.name.toLowerCase() === name),
  ];
  const statements = [...ofDrivers, ...ofLines];

  const seen = new Set<string>();
  for (const statement of statements) {
    const name = statement.name.toLowerCase();
    const line = lines[ofLines.indexOf(statement)];
    const isOwnKind = line && (line.name === undefined || (name === line.kind && called(name).length === 1));
    if (seen.has(name))
      throw cursor.refuse(
        "repeated",
        statement.span,
        `is a second ${quote(statement.name)}. Give each line and driver its own name.`,
      );
    if (RESERVED.includes(name) && !isOwnKind) {
      const advice =
        !line && kindOf(name)
          ? `For a line, write \`${name}:\`; for a driver, pick another name.`
          : "Pick another name.";
      throw cursor.refuse("bad-name", statement.span, `takes a name that formulas keep for themselves. ${advice}`);
    }
    seen.add(name);
  }
  for (const statement of statements) checkFormulas(cursor, statement, called, [...seen], drivers);

  const used = usedDrivers(lines, drivers);
  const unused = draft.drivers.find((_, at) => !used.has(drivers[at]));
  if (unused) {
    const ofRate = Object.hasOwn(MODEL_INPUTS, unused.key) && lines.length === 0;
    const otherwise = ofRate
      ? "A rate's inputs go in brackets, as in `@capm(…)`."
      : lines.length > 0
        ? "No line's formula uses it as a driver, either."
        : "`help` lists the options.";
    throw unknownOption(cursor, unused, PROJECT_KEYS, otherwise);
  }
  refuseCircles(cursor, statements, called);
  checkCorrelations(cursor, draft);
}

function checkFormulas(
  cursor: Cursor,
  { name: own, flows, span }: Statement,
  called: (name: string) => Statement[],
  known: readonly string[],
  drivers: readonly Driver[],
): void {
  const refuse = (code: string, cause: string): Refusal =>
    new Refusal(code, `The formula of ${quote(own)} ${cause}`, { span });
  const isAmount = (part: Formula): boolean =>
    "name" in part
      ? part.name !== "t" &&
        !drivers.some(
          (driver) =>
            isCalled(driver, part.name) &&
            (driver.percent || driver.flows.some(({ formula, amount }) => formula || Math.abs(central(amount)) <= 1)),
        )
      : "figure" in part && !part.percent && central(part.figure) > 1;
  for (const part of flows.flatMap(({ formula }) => partsOf(formula))) {
    if (
      "operator" in part &&
      "+-".includes(part.operator) &&
      isAmount(part.operands[0]) &&
      "percent" in part.operands[1]
    )
      throw refuse(
        "ambiguous-arithmetic",
        "adds a percentage to an amount. Multiply instead, as in `(price*(1+10%))`.",
      );
    if (!("name" in part) || part.name === "t" || called(part.name).length > 0) continue;
    const { name } = part;
    const meant = nearest(name, known);
    const advice = PROJECT_KEYS.includes(name)
      ? ` \`${name}=\` is an option, so give the driver another name.`
      : didYouMean(meant) || ` Give it a value, as in \`${clip(name, 40)}=100\`.`;
    const refusal = refuse("unknown-name", `uses ${quote(name)}, which is no driver or line.${advice}`);
    const places = [...cursor.text.matchAll(/[\p{L}_][\p{L}\d_]*(?![\p{L}\d_]| *[=:])/gu)].filter(
      ([word]) => word.toLowerCase() === name,
    );
    const edits = places.map(({ index }) => replacing({ start: index, end: index + name.length }, meant ?? name));
    refusal.details.suggestions = meant ? [{ line: cursor.with(...edits) }] : [];
    throw refusal;
  }
}

function refuseCircles(cursor: Cursor, statements: readonly Statement[], called: (name: string) => Statement[]): void {
  const clear = new Set<Statement>();
  const follow = (statement: Statement, path: readonly Statement[]): void => {
    if (clear.has(statement)) return;
    if (path.includes(statement)) {
      const circle = [...path.slice(path.indexOf(statement)), statement].slice(0, 8).map(({ name }) => quote(name));
      const cause = `goes round in a circle, in every period: ${circle.join(" needs ")}. For last period's value, use \`prev(…)\`.`;
      throw cursor.refuse("circle", statement.span, cause);
    }
    for (const name of new Set(statement.flows.flatMap(({ formula }) => namesIn(formula, false))))
      for (const next of called(name)) follow(next, [...path, statement]);
    clear.add(statement);
  };
  for (const statement of statements) follow(statement, []);
}

function checkCorrelations(cursor: Cursor, { project, correlations: tokens }: Draft): void {
  const pairs: Correlated[] = [];
  project.correlations.forEach(({ between: names, coefficient }, at) => {
    const [first, second] = names.map((name) => {
      const index = project.drivers.findIndex((driver) => isCalled(driver, name));
      const ranges =
        index < 0
          ? 0
          : rangeCount({
              ...project,
              flows: [],
              lines: [],
              rates: [],
              options: {},
              loans: [],
              drivers: [project.drivers[index]],
            });
      if (ranges === 1) return index;
      const fault =
        index < 0
          ? "is no driver"
          : ranges === 0
            ? "is not uncertain: give it a range, such as `28..32`"
            : "holds several ranges: give each its own driver";
      throw cursor.refuse("bad-correlation", tokens[at], `names ${quote(name)}, which ${fault}.`);
    });
    if (first === second || pairs.some(({ between }) => between.includes(first) && between.includes(second)))
      throw cursor.refuse("bad-correlation", tokens[at], "must name two different drivers, and each pair once.");
    pairs.push({ between: [first, second], coefficient });
  });
  if (!factorOf(pairs)) {
    const cause =
      "cannot hold together with the other correlations, counting any pair that is not given as 0. Weaken them, or give the missing pairs.";
    throw cursor.refuse("bad-correlation", tokens[tokens.length - 1], cause);
  }
}
