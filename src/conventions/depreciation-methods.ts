/** Each period's depreciation. A spend starts in the period after it, and a year's share is spread evenly over its periods. */
import { type Depreciation, depreciationShares } from "../finance/depreciation.js";
import {
  during,
  type Expression,
  earlier,
  figure,
  minus,
  over,
  PERIOD,
  type Piece,
  plus,
  type Row,
  times,
} from "../model/expression.js";
import { SHARE } from "../request/measure.js";
import type { Build } from "./convention.js";
import { spanText } from "./runs.js";
import { costOfAssets } from "./totals.js";

/** Years, or a percentage. */
export function numberIn(setting: string): number | undefined {
  return Number(/[\d.]+/.exec(setting)?.[0]) || undefined;
}

export function chargesOf(build: Build, setting: string, charge: Row, book: Row): Piece[] {
  const number = numberIn(setting);
  if (setting.startsWith("declining")) return reducingBalance(build, (number ?? 0) / 100, charge, book);
  const method: Depreciation = setting.startsWith("macrs")
    ? { method: "macrs", years: number ?? 0 }
    : { method: "straight", years: number };
  return fromShares(build, method, book);
}

function reducingBalance(build: Build, quantity: number, charge: Row, book: Row): Piece[] {
  const { model, life } = build;
  const { periodsPerYear: perYear } = model.timeline;
  const label = "Depreciation, a year, of the balance";
  const rate = model.input({
    role: "record",
    label,
    caption: label,
    measure: { unit: "rate", bounds: SHARE },
    quantity,
  });
  if (perYear === 1) return during(1, life, times(earlier(book), rate));
  // What was bought in the last year is in its first; the rest is charged less than it was a year ago.
  const cost = costOfAssets(build);
  const isRow = typeof cost === "object" && cost.kind === "row";
  const onNew = (bought: Expression): Expression => (bought === 0 ? 0 : over(times(bought, rate), perYear));
  const onOld = times(earlier(charge, perYear), minus(1, rate));
  return [
    ...during(1, Math.min(perYear, life), onNew(isRow ? earlier(cost) : cost)),
    ...during(perYear + 1, life, plus(onOld, onNew(isRow ? minus(earlier(cost), earlier(cost, perYear + 1)) : 0))),
  ];
}

function fromShares(build: Build, method: Depreciation, book: Row): Piece[] {
  const { model, life, flows } = build;
  const shares = depreciationShares(method, life, model.timeline.periodsPerYear);
  const cost = costOfAssets(build);
  if (typeof cost === "number" || cost.kind !== "row") {
    const share = model.row(
      "Depreciation rate",
      "percent",
      shares.map((expression, at) => ({ from: at + 1, to: at + 1, expression })),
    );
    share.given = true;
    return during(1, life, times(flows.outlay, share));
  }
  if (method.years === undefined) return during(1, life, over(earlier(book), minus(life + 1, PERIOD)));
  // Each stretch of ages with one share takes it of what was spent that long ago.
  const pieces: Piece[] = [];
  const passed: Expression[] = [];
  for (let age = 0, next = 0; age < life; age = next) {
    while (shares[next] === shares[age]) next++;
    const label = `Depreciation rate, ${spanText(build.project.period, age + 1, next)} of an asset`;
    const share = shares[age] && figure(label, "percent", shares[age]);
    pieces.push(...during(age + 1, next, plus(...passed, times(share, earlier(cost, age + 1)))));
    passed.push(times(share, minus(earlier(cost, age + 1), earlier(cost, next + 1))));
  }
  return pieces;
}
