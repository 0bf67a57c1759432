/**
 * Refuses names in a model that are repeated, reserved, undefined, unused or circular, and correlations that cannot
 * hold.
 */

import { type Correlated, correlationFactor } from "../../finance/simulation/copula.js";
import { openFiguresIn } from "../../request/extent.js";
import { replacing, type Span } from "../../request/offer.js";
import { MODEL_INPUTS } from "../../request/rate-model.js";
import { Refusal } from "../../request/refusal.js";
import { central, type Flow, FUNCTIONS } from "../../request/request.js";
import {
  type Driver,
  type Formula,
  formulaNodes,
  isCalled,
  type Line,
  lineKindNamed,
  lineNames,
  linesCalled,
  namesIn,
  usedDrivers,
} from "../../request/statements.js";
import { closestKnownWord, didYouMean } from "../../text/spelling.js";
import { clip, quote } from "../../text/words.js";
import type { Draft } from "../parse/project/draft.js";
import { unknownOption } from "../parse/words.js";
import type { Cursor } from "../scan/cursor.js";
import { PROJECT_KEYS } from "../vocabulary.js";

const RESERVED = ["t", "revenue", "cost", "chance", "lognormal", "corr", ...Object.keys(FUNCTIONS)];

/** A line or a driver. */
interface Statement {
  name: string;
  flows: Flow[];
  span: Span;
  /** The line itself, if the statement is not a driver. */
  line?: Line;
}

/** Finds the statements that a lower-case name in a formula refers to. */
type Lookup = (name: string) => Statement[];

export function checkNames(cursor: Cursor, draft: Draft): void {
  const { lines, drivers } = draft.project;
  if (lines.length + drivers.length + draft.correlations.length === 0) return;
  const names = lineNames(lines);
  const ofLines = lines.map((line, at) => ({ name: names[at], flows: line.flows, span: draft.lines[at].label, line }));
  const ofDrivers = drivers.map(({ name, flows }, at) => ({ name, flows, span: draft.drivers[at] }));
  const called: Lookup = (name) => [
    ...linesCalled(name, lines).map((line) => ofLines[lines.indexOf(line)]),
    ...ofDrivers.filter((driver) => driver.name.toLowerCase() === name),
  ];
  const statements = [...ofDrivers, ...ofLines];

  const known = checkDefinitions(cursor, statements, called);
  for (const statement of statements) checkFormulas(cursor, statement, called, known, drivers);
  refuseUnusedDriver(cursor, draft);
  refuseCircles(cursor, statements, called);
  checkCorrelations(cursor, draft);
}

/** Refuses a name that is repeated or reserved. Returns all the names, in lower case. */
function checkDefinitions(cursor: Cursor, statements: readonly Statement[], called: Lookup): string[] {
  const seen = new Set<string>();
  for (const { name: typed, span, line } of statements) {
    const name = typed.toLowerCase();
    if (seen.has(name))
      throw cursor.refuse("repeated", span, `is a second ${quote(typed)}. Give each line and driver its own name.`);
    // A line may go by `revenue` or `cost` if it has no name, or is the only line of that kind.
    const isOwnKind = line && (line.name === undefined || (name === line.kind && called(name).length === 1));
    if (RESERVED.includes(name) && !isOwnKind) {
      const advice =
        !line && lineKindNamed(name)
          ? `For a line, write \`${name}:\`; for a driver, pick another name.`
          : "Pick another name.";
      throw cursor.refuse("bad-name", span, `takes a name that formulas keep for themselves. ${advice}`);
    }
    seen.add(name);
  }
  return [...seen];
}

/** Any unknown key is read as a driver, so an unused driver is most likely a mistyped option. */
function refuseUnusedDriver(cursor: Cursor, { project: { lines, drivers }, drivers: tokens }: Draft): void {
  const used = usedDrivers(lines, drivers);
  const unused = tokens.find((_, at) => !used.has(drivers[at]));
  if (!unused) return;
  let advice = "`help` lists the options.";
  if (lines.length > 0) advice = "No line's formula uses it as a driver, either.";
  else if (Object.hasOwn(MODEL_INPUTS, unused.key)) advice = "A rate's inputs go in brackets, as in `@capm(…)`.";
  throw unknownOption(cursor, unused, PROJECT_KEYS, advice);
}

function checkFormulas(
  cursor: Cursor,
  { name: own, flows, span }: Statement,
  called: Lookup,
  known: readonly string[],
  drivers: readonly Driver[],
): void {
  const subject = `The formula of ${quote(own)}`;
  for (const part of flows.flatMap(({ formula }) => formulaNodes(formula))) {
    if (addsPercentageToAmount(part, drivers)) {
      const message = `${subject} adds a percentage to an amount. Multiply instead, as in \`(price*(1+10%))\`.`;
      throw new Refusal("ambiguous-arithmetic", message, { span });
    }
    if (!("name" in part) || part.name === "t" || called(part.name).length > 0) continue;
    const { name } = part;
    const meant = closestKnownWord(name, known);
    const advice = PROJECT_KEYS.includes(name)
      ? ` \`${name}=\` is an option, so give the driver another name.`
      : didYouMean(meant) || ` Give it a value, as in \`${clip(name, 40)}=100\`.`;
    const message = `${subject} uses ${quote(name)}, which is no driver or line.${advice}`;
    const suggestions = meant ? [{ line: withUsesRenamed(cursor, name, meant) }] : [];
    throw new Refusal("unknown-name", message, { span, suggestions });
  }
}

/** `price+10%` adds 0.1, though the user almost surely meant a tenth more. `1+10%` and `margin+2%` are fine. */
function addsPercentageToAmount(part: Formula, drivers: readonly Driver[]): boolean {
  if (!("operator" in part) || !"+-".includes(part.operator) || !("percent" in part.operands[1])) return false;
  const [left] = part.operands;
  if (!("name" in left)) return "figure" in left && !left.percent && central(left.figure) > 1;
  const mayBeRatio = ({ percent, flows }: Driver): boolean =>
    percent || flows.some(({ formula, amount }) => formula || Math.abs(central(amount)) <= 1);
  return left.name !== "t" && !drivers.some((driver) => isCalled(driver, left.name) && mayBeRatio(driver));
}

/** The line with each use of a name replaced. A name before `=` or `:` is a definition, and is left alone. */
function withUsesRenamed(cursor: Cursor, name: string, newName: string): string {
  const edits = [...cursor.text.matchAll(/[\p{L}_][\p{L}\d_]*(?![\p{L}\d_]| *[=:])/gu)]
    .filter(([word]) => word.toLowerCase() === name)
    .map(({ index }) => replacing({ start: index, end: index + name.length }, newName));
  return cursor.with(...edits);
}

function refuseCircles(cursor: Cursor, statements: readonly Statement[], called: Lookup): void {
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
    const [first, second] = names.map((name) => correlatedDriver(cursor, project.drivers, name, tokens[at]));
    if (first === second || pairs.some(({ between }) => between.includes(first) && between.includes(second)))
      throw cursor.refuse("bad-correlation", tokens[at], "must name two different drivers, and each pair once.");
    pairs.push({ between: [first, second], coefficient });
  });
  if (!correlationFactor(pairs)) {
    const cause =
      "cannot hold together with the other correlations, counting any pair that is not given as 0. Weaken them, or give the missing pairs.";
    throw cursor.refuse("bad-correlation", tokens[tokens.length - 1], cause);
  }
}

/** The index of a driver that a correlation names. The driver must hold exactly one range. */
function correlatedDriver(cursor: Cursor, drivers: readonly Driver[], name: string, span: Span): number {
  const refuse = (fault: string): Refusal =>
    cursor.refuse("bad-correlation", span, `names ${quote(name)}, which ${fault}.`);
  const index = drivers.findIndex((driver) => isCalled(driver, name));
  if (index < 0) throw refuse("is no driver");
  const ranges = openFiguresIn(drivers[index].flows).filter(({ unknown }) => !unknown).length;
  if (ranges === 0) throw refuse("is not uncertain: give it a range, such as `28..32`");
  if (ranges > 1) throw refuse("holds several ranges: give each its own driver");
  return index;
}
