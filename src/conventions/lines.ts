/** A project's lines and drivers: a row each, or one cell for a driver that never changes. */

import type { Part } from "../finance/schedule.js";
import {
  during,
  type Expression,
  earlier,
  figure,
  type Input,
  later,
  minus,
  negative,
  once,
  operation,
  PERIOD,
  type Piece,
  plus,
  type Row,
} from "../model/expression.js";
import type { Model } from "../model/model.js";
import { startOf } from "../request/extent.js";
import { RATE } from "../request/measure.js";
import type { Project } from "../request/request.js";
import {
  type Driver,
  isCalled,
  LINE_KINDS,
  type Line,
  type LineKind,
  lineNames,
  linesCalled,
  namesIn,
  usedDrivers,
} from "../request/statements.js";
import { capitalize } from "../text/words.js";
import type { Named, Stream } from "./convention.js";
import { compileFormula, hasOwnFigure, looksBack } from "./formulas.js";
import { growthCaption, type Placing, runPieces, spanText } from "./runs.js";

type Statement = Line | Driver;

const PARTS_OF_KIND: Partial<Record<LineKind, Part>> = { capex: "capex", untaxed: "untaxed" };

export function addLines(model: Model, project: Project): { streams: Stream[]; named: Named[] } {
  if (project.lines.length === 0) return { streams: [], named: [] };
  return new Lines(model, project).add();
}

class Lines {
  private readonly values = new Map<Statement, Expression>();
  private readonly totals = new Map<string, Row>();
  /** A driver that is correlated has one range. */
  private readonly ranges = new Map<Statement, Input>();
  private readonly constants = new Map<Statement, boolean>();
  private readonly names: string[];

  constructor(
    private readonly model: Model,
    private readonly project: Project,
  ) {
    this.names = lineNames(project.lines);
  }

  add(): { streams: Stream[]; named: Named[] } {
    const { model, project } = this;
    // A formula may name a later row, so all exist before any is filled in.
    const varying = project.drivers.filter((driver) => !this.isConstant(driver));
    const driverRows = varying.map(({ name, percent }) =>
      model.row(capitalize(name), percent ? "percent" : "number", []),
    );
    const streams = project.lines.map((line, at): Stream => {
      const row = model.pay(PARTS_OF_KIND[line.kind] ?? "flow", capitalize(this.names[at]), [], "with the flows");
      const { inAdvance } = line.timing;
      const isRepriced = inAdvance && project.switches["real-flows"] && project.options.inflation !== undefined;
      const counted = isRepriced ? model.row(`${row.label}, at the prices when it is paid`, "money", []) : row;
      return {
        name: this.names[at],
        kind: line.kind,
        row,
        counted,
        inAdvance,
        method: methodOf(line, project),
        lasting: isLasting(line),
      };
    });
    for (const [at, driver] of varying.entries()) this.values.set(driver, driverRows[at]);
    for (const [at, line] of project.lines.entries()) this.values.set(line, streams[at].row);

    for (const driver of project.drivers) {
      const row = driverRows[varying.indexOf(driver)];
      if (row) row.pieces = this.driverPieces(driver, row);
      else this.valueOf(driver);
    }
    for (const [at, line] of project.lines.entries()) streams[at].row.pieces = this.linePieces(line, streams[at].row);
    for (const { between, coefficient } of project.correlations) {
      const [first, second] = between.map((name) => this.ranges.get(this.called(name)[0]));
      if (first && second) model.correlations.push({ between: [first, second], coefficient });
    }

    const named = [...project.drivers, ...project.lines].map((statement) => ({
      name: this.nameOf(statement),
      value: this.valueOf(statement),
      needs: statement.flows
        .flatMap(({ formula }) => namesIn(formula, false))
        .flatMap((name) => this.called(name).map((each) => this.nameOf(each))),
    }));
    return { streams, named };
  }

  private nameOf(statement: Statement): string {
    return "kind" in statement ? this.names[this.project.lines.indexOf(statement)] : statement.name;
  }

  private called(name: string): Statement[] {
    const { lines, drivers } = this.project;
    return [...linesCalled(name, lines), ...drivers.filter((driver) => isCalled(driver, name))];
  }

  private isConstant(statement: Statement): boolean {
    const [{ formula, until, growth }, another] = statement.flows;
    if ("kind" in statement || another || until !== "end" || growth !== undefined) return false;
    const constant =
      this.constants.get(statement) ??
      (!looksBack(formula) &&
        namesIn(formula, false).every(
          (name) => name !== "t" && this.called(name).every((each) => this.isConstant(each)),
        ));
    this.constants.set(statement, constant);
    return constant;
  }

  /** A constant driver is made when it is first named. */
  private valueOf(statement: Statement): Expression {
    const known = this.values.get(statement);
    if (known !== undefined) return known;
    const { name, flows, percent } = statement as Driver;
    const { later: amount } = this.placing(statement, 1, 1, 1).amountOf(flows[0], 1, 1);
    const value = flows[0].formula
      ? { ...figure(capitalize(name), percent ? "percent" : "number", amount), cellName: name }
      : amount;
    this.values.set(statement, value);
    return value;
  }

  private namesTime(driver: Driver): boolean {
    const used = [driver, ...usedDrivers([driver], this.project.drivers)];
    return (
      driver.flows[0].formula !== undefined && used.some(({ flows }) => namesIn(flows[0].formula, false).includes("t"))
    );
  }

  /** Today takes period 1's value, unless that depends on `t`, which is then 0. The last value continues. */
  private driverPieces(driver: Driver, row: Row): Piece[] {
    const { horizon: last, life, periodsPerYear } = this.model.timeline;
    const final = driver.flows[driver.flows.length - 1];
    const flows =
      final.formula && final.growth === undefined ? driver.flows.with(-1, { ...final, until: "end" }) : driver.flows;
    const placing = { ...this.placing(driver, 1, 1, Math.max(life, 1)), continued: last - life };
    const pieces = runPieces(row, flows, placing, periodsPerYear);
    const namedToday = this.project.lines.some((line) => startOf(line, life) === 0 && line.flows[0].formula);
    return [
      ...(namedToday ? once(0, (this.namesTime(driver) && pieces.at(0)?.expression) || later(row)) : []),
      ...pieces,
      ...during((pieces.at(-1)?.to ?? 0) + 1, last, earlier(row)),
    ];
  }

  private linePieces(line: Line, row: Row): Piece[] {
    const { life, horizon, periodsPerYear } = this.model.timeline;
    const { to = life, every = 1 } = line.timing;
    const continued = to === life && isLasting(line) ? horizon - life : 0;
    const placing = { ...this.placing(line, startOf(line, life), every, to), continued };
    return runPieces(row, line.flows, placing, periodsPerYear);
  }

  private placing(statement: Statement, start: number, every: number, end: number): Placing {
    const { flows } = statement;
    const { period } = this.project;
    const name = this.nameOf(statement);
    const kind = "kind" in statement ? statement.kind : undefined;
    const isOut = kind !== undefined && LINE_KINDS[kind].sign < 0;
    const label = kind === undefined ? "driver" : kind.endsWith("taxed") ? "line" : kind;
    const input = (given: Parameters<Model["input"]>[0]): Input => {
      const made = this.model.input(given);
      if (typeof made.quantity === "object" && !made.quantity.unknown) this.ranges.set(statement, made);
      return made;
    };
    const part = (from: number, to: number): string => (flows.length > 1 ? ` in ${spanText(period, from, to)}` : "");
    return {
      start,
      every,
      end,
      amountOf: ({ amount, formula, growth, grownFrom }, from, to) => {
        const signed = (value: Expression): Expression => (isOut ? negative(value) : value);
        if (formula) {
          const { early, later } = compileFormula(formula, name, input, (each, back) => this.named(each, back));
          const scale =
            kind && flows.length === 1 && hasOwnFigure(formula)
              ? input({ role: "scale", label, name, measure: { unit: "number" }, quantity: 1 })
              : undefined;
          const finish = (value: Expression): Expression => signed(scale ? operation("scaled", [value, scale]) : value);
          const usual = finish(later);
          return { early: early === later ? usual : finish(early), later: usual };
        }
        const own = name + part(from, to);
        const first = grownFrom
          ? ", the period just ended"
          : growth === undefined
            ? ""
            : `, ${from === 0 ? "today" : spanText(period, from, from)}`;
        const value = signed(
          input({
            role: kind === undefined ? "driver" : isOut ? "cost" : "line",
            label,
            name: own,
            group: flows.length > 1 ? name : undefined,
            caption: flows.length > 1 && from === to && !grownFrom ? undefined : capitalize(own) + first,
            cellName: flows.length > 1 ? undefined : name,
            measure: { unit: kind ? "amount" : "percent" in statement ? "rate" : "number" },
            quantity: amount,
          }),
        );
        return { early: value, later: value };
      },
      growthOf: (quantity, flow, from, to) =>
        input({
          role: "driver",
          label: `${label} growth`,
          name: `${name} growth${part(from, to)}`,
          caption: `${capitalize(name)}: ${growthCaption(flow, period)}${part(from, to)}`,
          cellName: flows.length > 1 ? undefined : `${name}_growth`,
          measure: RATE,
          quantity,
        }),
    };
  }

  /** Costs are positive in a formula, and negative in their rows. */
  private named(name: string, back: number): Expression {
    if (name === "t") return minus(PERIOD, back);
    const statements = this.called(name);
    const [first] = statements;
    const value = statements.length > 1 ? this.totalOf(name, statements) : this.valueOf(first);
    const then = typeof value === "object" && value.kind === "row" ? earlier(value, back) : value;
    return "kind" in first && LINE_KINDS[first.kind].sign < 0 ? negative(then) : then;
  }

  private totalOf(name: string, statements: readonly Statement[]): Row {
    const { model } = this;
    const total =
      this.totals.get(name) ??
      model.row(
        `Total ${name}`,
        "money",
        during(0, model.timeline.horizon, plus(...statements.map((each) => this.valueOf(each)))),
      );
    this.totals.set(name, total);
    return total;
  }
}

/** Whether a terminal value continues it: it is no one-off, comes every period, and was not said to stop. */
export function isLasting({ flows, timing: { from, to, every = 1, atEnd, until }, kind }: Line): boolean {
  const once = atEnd || (to !== undefined && to === (from ?? (kind === "capex" ? 0 : 1)));
  const isLoneAmount =
    flows.length > 2 &&
    flows.slice(0, -1).every(({ amount, formula }) => amount === 0 && !formula) &&
    flows.at(-1)?.count === 1 &&
    !flows.at(-1)?.until;
  return (
    !once &&
    !until &&
    !isLoneAmount &&
    every === 1 &&
    (flows.length > 1 || flows[0].until !== undefined || flows[0].count > 1)
  );
}

/** How what a line buys is depreciated. Undefined where it earns no allowance. */
export function methodOf({ kind, writtenOff }: Line, { settings }: Project): string | undefined {
  return kind !== "capex" || writtenOff === "never" ? undefined : (writtenOff ?? settings.depreciation);
}
