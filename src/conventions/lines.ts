/** A project's lines and drivers. Each becomes a row, except a constant driver, which is a single value. */

import type { Part } from "../finance/schedule.js";
import {
  during,
  type Expression,
  earlier,
  figure,
  type Input,
  isRow,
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
import type { Model, NewInput } from "../model/model.js";
import { lineStartPeriod } from "../request/extent.js";
import { type Measure, RATE } from "../request/measure.js";
import type { Flow, Period, Project, Quantity } from "../request/request.js";
import {
  type Driver,
  type Formula,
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
import { growthCaption, type PhasedAmount, type Placing, runPieces, spanText } from "./runs.js";

type Statement = Line | Driver;

const PARTS_OF_KIND: Partial<Record<LineKind, Part>> = { capex: "capex", untaxed: "untaxed" };

export function addLines(model: Model, project: Project): { streams: Stream[]; named: Named[] } {
  if (project.lines.length === 0) return { streams: [], named: [] };
  return new Lines(model, project).add();
}

class Lines {
  private readonly values = new Map<Statement, Expression>();
  private readonly totals = new Map<string, Row>();
  /** Each statement's uncertain input, for correlations to refer to. A correlated driver has exactly one. */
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
    // A formula may refer to a later row, so every row is created before any is filled in.
    for (const driver of project.drivers.filter((each) => !this.isConstant(each)))
      this.values.set(driver, model.row(capitalize(driver.name), driver.percent ? "percent" : "number", []));
    const streams = project.lines.map((line, at) => this.addStream(line, this.names[at]));

    for (const driver of project.drivers) {
      const value = this.statementValue(driver);
      if (isRow(value)) value.pieces = this.driverPieces(driver, value);
    }
    for (const [at, line] of project.lines.entries()) streams[at].row.pieces = this.linePieces(line, streams[at].row);
    for (const { between, coefficient } of project.correlations) {
      const [first, second] = between.map((name) => this.ranges.get(this.called(name)[0]));
      if (first && second) model.correlations.push({ between: [first, second], coefficient });
    }

    const named = [...project.drivers, ...project.lines].map((statement) => ({
      name: this.statementName(statement),
      value: this.statementValue(statement),
      needs: statement.flows
        .flatMap(({ formula }) => namesIn(formula, false))
        .flatMap((name) => this.called(name).map((each) => this.statementName(each))),
    }));
    return { streams, named };
  }

  /** Creates a line's rows, still empty. */
  private addStream(line: Line, name: string): Stream {
    const { model, project } = this;
    const {
      kind,
      timing: { inAdvance },
    } = line;
    const row = model.pay(PARTS_OF_KIND[kind] ?? "flow", capitalize(name), [], "with the flows");
    const isRepriced = inAdvance && project.switches["real-flows"] && project.options.inflation !== undefined;
    const counted = isRepriced ? model.row(`${row.label}, at the prices when it is paid`, "money", []) : row;
    this.values.set(line, row);
    return { name, kind, row, counted, inAdvance, method: depreciationMethod(line, project), lasting: isLasting(line) };
  }

  private statementName(statement: Statement): string {
    return isLine(statement) ? this.names[this.project.lines.indexOf(statement)] : statement.name;
  }

  private called(name: string): Statement[] {
    const { lines, drivers } = this.project;
    return [...linesCalled(name, lines), ...drivers.filter((driver) => isCalled(driver, name))];
  }

  private isConstant(statement: Statement): boolean {
    const [{ formula, until, growth }, another] = statement.flows;
    if (isLine(statement) || another || until !== "end" || growth !== undefined) return false;
    const constant =
      this.constants.get(statement) ??
      (!looksBack(formula) &&
        namesIn(formula, false).every(
          (name) => name !== "t" && this.called(name).every((each) => this.isConstant(each)),
        ));
    this.constants.set(statement, constant);
    return constant;
  }

  /** A statement's row. A constant driver has none, and its value is created on first use. */
  private statementValue(statement: Statement): Expression {
    const known = this.values.get(statement);
    if (known !== undefined) return known;
    const { name, flows, percent } = statement as Driver;
    const { later: amount } = this.amount(statement, flows[0], 1, 1);
    const value = flows[0].formula
      ? { ...figure(capitalize(name), percent ? "percent" : "number", amount), cellName: name }
      : amount;
    this.values.set(statement, value);
    return value;
  }

  private dependsOnTime(driver: Driver): boolean {
    const used = [driver, ...usedDrivers([driver], this.project.drivers)];
    return (
      driver.flows[0].formula !== undefined && used.some(({ flows }) => namesIn(flows[0].formula, false).includes("t"))
    );
  }

  /**
   * A driver starts in period 1, and its last value continues to the end. If a line's formula needs it today, it takes
   * period 1's value, or if it depends on `t`, its value at t = 0.
   */
  private driverPieces(driver: Driver, row: Row): Piece[] {
    const { horizon: last, life, periodsPerYear } = this.model.timeline;
    const final = driver.flows[driver.flows.length - 1];
    const flows =
      final.formula && final.growth === undefined ? driver.flows.with(-1, { ...final, until: "end" }) : driver.flows;
    const placing = { ...this.placing(driver, 1, 1, Math.max(life, 1)), continued: last - life };
    const pieces = runPieces(row, flows, placing, periodsPerYear);
    const namedToday = this.project.lines.some((line) => lineStartPeriod(line, life) === 0 && line.flows[0].formula);
    return [
      ...(namedToday ? once(0, (this.dependsOnTime(driver) && pieces.at(0)?.expression) || later(row)) : []),
      ...pieces,
      ...during((pieces.at(-1)?.to ?? 0) + 1, last, earlier(row)),
    ];
  }

  private linePieces(line: Line, row: Row): Piece[] {
    const { life, horizon, periodsPerYear } = this.model.timeline;
    const { to = life, every = 1 } = line.timing;
    const continued = to === life && isLasting(line) ? horizon - life : 0;
    const placing = { ...this.placing(line, lineStartPeriod(line, life), every, to), continued };
    return runPieces(row, line.flows, placing, periodsPerYear);
  }

  private placing(statement: Statement, start: number, every: number, end: number): Placing {
    return {
      start,
      every,
      end,
      makeAmount: (flow, from, to) => this.amount(statement, flow, from, to),
      makeGrowth: (growth, flow, from, to) => this.growthInput(statement, growth, flow, from, to),
    };
  }

  /** One flow's amount as cash, so a cost is negative. */
  private amount(statement: Statement, flow: Flow, from: number, to: number): PhasedAmount {
    if (flow.formula) return this.formulaAmount(statement, flow.formula);
    const value = withSign(statement, this.amountInput(statement, flow, from, to));
    return { early: value, later: value };
  }

  private formulaAmount(statement: Statement, formula: Formula): PhasedAmount {
    const name = this.statementName(statement);
    const addInput = (given: NewInput): Input => this.addInput(statement, given);
    const { early, later } = compileFormula(formula, name, addInput, (each, back) => this.lookUp(each, back));
    const isScaled = isLine(statement) && statement.flows.length === 1 && hasOwnFigure(formula);
    const scale =
      isScaled &&
      addInput({ role: "scale", label: kindLabel(statement), name, measure: { unit: "number" }, quantity: 1 });
    const finish = (value: Expression): Expression =>
      withSign(statement, scale ? operation("scaled", [value, scale]) : value);
    const usual = finish(later);
    return { early: early === later ? usual : finish(early), later: usual };
  }

  private amountInput(statement: Statement, flow: Flow, from: number, to: number): Input {
    const owner = this.statementName(statement);
    const name = owner + this.spanSuffix(statement, from, to);
    const isOneOfSeveral = statement.flows.length > 1;
    // A single amount in a list has no cell of its own in an exported workbook.
    const isInRow = isOneOfSeveral && from === to && !flow.grownFrom;
    const { role, unit } = amountKind(statement);
    return this.addInput(statement, {
      role,
      label: kindLabel(statement),
      name,
      group: isOneOfSeveral ? owner : undefined,
      caption: isInRow ? undefined : capitalize(name) + startSuffix(flow, this.project.period, from),
      cellName: isOneOfSeveral ? undefined : owner,
      measure: { unit },
      quantity: flow.amount,
    });
  }

  private growthInput(statement: Statement, quantity: Quantity, flow: Flow, from: number, to: number): Input {
    const owner = this.statementName(statement);
    const span = this.spanSuffix(statement, from, to);
    return this.addInput(statement, {
      role: "driver",
      label: `${kindLabel(statement)} growth`,
      name: `${owner} growth${span}`,
      caption: `${capitalize(owner)}: ${growthCaption(flow, this.project.period)}${span}`,
      cellName: statement.flows.length > 1 ? undefined : `${owner}_growth`,
      measure: RATE,
      quantity,
    });
  }

  private addInput(statement: Statement, given: NewInput): Input {
    const input = this.model.input(given);
    if (typeof input.quantity === "object" && !input.quantity.unknown) this.ranges.set(statement, input);
    return input;
  }

  /** " in years 2–7", which tells a statement's amounts apart. It is empty if there is only one. */
  private spanSuffix({ flows }: Statement, from: number, to: number): string {
    return flows.length > 1 ? ` in ${spanText(this.project.period, from, to)}` : "";
  }

  /** The value of a name in a formula, `back` periods ago. A cost is positive here, though its row is negative. */
  private lookUp(name: string, back: number): Expression {
    if (name === "t") return minus(PERIOD, back);
    const statements = this.called(name);
    const [first] = statements;
    const value = statements.length > 1 ? this.totalRow(name, statements) : this.statementValue(first);
    return withSign(first, isRow(value) ? earlier(value, back) : value);
  }

  private totalRow(name: string, statements: readonly Statement[]): Row {
    const { model } = this;
    const total =
      this.totals.get(name) ??
      model.row(
        `Total ${name}`,
        "money",
        during(0, model.timeline.horizon, plus(...statements.map((each) => this.statementValue(each)))),
      );
    this.totals.set(name, total);
    return total;
  }
}

const isLine = (statement: Statement): statement is Line => "kind" in statement;
const isMoneyOut = (statement: Statement): boolean => isLine(statement) && LINE_KINDS[statement.kind].sign < 0;

/** Negates the value if the statement is money out. This converts a typed amount to cash, and back. */
function withSign(statement: Statement, value: Expression): Expression {
  return isMoneyOut(statement) ? negative(value) : value;
}

/** What to call a statement's input without using the user's own words. */
function kindLabel(statement: Statement): string {
  if (!isLine(statement)) return "driver";
  return statement.kind === "taxed" || statement.kind === "untaxed" ? "line" : statement.kind;
}

function amountKind(statement: Statement): { role: Input["role"]; unit: Measure["unit"] } {
  if (isLine(statement)) return { role: isMoneyOut(statement) ? "cost" : "line", unit: "amount" };
  return { role: "driver", unit: "percent" in statement ? "rate" : "number" };
}

/** Ends the caption of a growing amount with the period that the typed figure is for. */
function startSuffix({ growth, grownFrom }: Flow, period: Period, from: number): string {
  if (grownFrom) return ", the period just ended";
  if (growth === undefined) return "";
  return `, ${from === 0 ? "today" : spanText(period, from, from)}`;
}

/** Whether a terminal value continues the line. It must recur in every period, with no stated stop. */
export function isLasting({ flows, timing: { from, to, every = 1, atEnd, until }, kind }: Line): boolean {
  const isOneOff = atEnd || to === (from ?? (kind === "capex" ? 0 : 1));
  const isRun = ({ count, until }: Flow): boolean => until !== undefined || count > 1;
  const last = flows[flows.length - 1];
  // A list such as `0 0 500` is a one-off too.
  const isZerosThenAmount =
    flows.length > 2 &&
    flows.slice(0, -1).every(({ amount, formula }) => amount === 0 && !formula) &&
    last.count === 1 &&
    !last.until;
  if (isOneOff || isZerosThenAmount || until || every !== 1) return false;
  return flows.length > 1 || isRun(last);
}

/** The depreciation method for what a line buys, or undefined if the line earns no allowance. */
export function depreciationMethod({ kind, writtenOff }: Line, { settings }: Project): string | undefined {
  return kind !== "capex" || writtenOff === "never" ? undefined : (writtenOff ?? settings.depreciation);
}
