// Random workbooks give a result or a refusal, and the result is that of a naive evaluator.
import fc from "fast-check";
import { expect, test } from "vitest";
import { FUNCTIONS } from "../../src/formulas/functions/all-functions.js";
import { computeUnsaved } from "../../src/formulas/unsaved.js";
import { attempt, Refusal } from "../../src/request/refusal.js";
import { bringToLife } from "../../src/workbook/reading/bring-to-life.js";
import { runs } from "../support/answers.js";
import { bookWith, storedWhatIf, whatIf } from "../support/formula-books.js";

const LONG = { timeout: 3_600_000 };
const ROWS = 8;
const small = fc.integer({ min: -3, max: 6 });

/** The naive evaluator's error. It gets no further than a formula that cannot be computed. */
class Failure extends Error {}
const fail = () => {
  throw new Failure();
};
const OPERATORS = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => (right === 0 ? fail() : Math.floor(left / right)),
  "<": (left, right) => Number(left < right),
  "=": (left, right) => Number(left === right),
};
const orElse = (work, fallback) => {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Failure) return fallback();
    throw thrown;
  }
};

/**
 * A formula over the first `rows` cells of Data!A, as its text and as a function of a function that reads one of them.
 * Every value is a small whole number, so that rounding plays no part.
 */
function formulaOver(rows) {
  const row = fc.integer({ min: 1, max: rows });
  const make = (parts, build) => fc.tuple(...parts).map((given) => build(...given));
  const placeIn = ({ run }, read) => (((run(read) % rows) + rows) % rows) + 1;
  return fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 3 },
      make([row], (at) => ({ text: `Data!A${at}`, run: (read) => read(at) })),
      make([small], (value) => ({ text: `(${value})`, run: () => value })),
      make([row], (at) => ({ text: `row_${at}`, run: (read) => read(at) })),
      make([fc.constantFrom(...Object.keys(OPERATORS)), tie("any"), tie("any")], (sign, left, right) => ({
        text: `MOD(INT(0+(${left.text}${sign}${right.text})),97)`,
        run: (read) => ((OPERATORS[sign](left.run(read), right.run(read)) % 97) + 97) % 97,
      })),
      make([tie("any"), tie("any"), tie("any")], (holds, yes, no) => ({
        text: `IF(${holds.text},${yes.text},${no.text})`,
        run: (read) => (holds.run(read) ? yes : no).run(read),
      })),
      make([tie("any"), tie("any")], (value, fallback) => ({
        text: `IFERROR(${value.text},${fallback.text})`,
        run: (read) =>
          orElse(
            () => value.run(read),
            () => fallback.run(read),
          ),
      })),
      make([tie("any"), fc.nat(2)], (place, way) => ({
        text: [`INDEX(Data!A1:A${rows},1+#)`, "OFFSET(Data!A1,#,0)", 'INDIRECT("Data!A"&1+#)'][way].replace(
          "#",
          `MOD(${place.text},${rows})`,
        ),
        run: (read) => read(placeIn(place, read)),
      })),
      make([tie("any")], (height) => ({
        text: `SUM(OFFSET(Data!A1,0,0,1+MOD(${height.text},${rows})))`,
        run: (read) => Array.from({ length: placeIn(height, read) }, (_, at) => read(at + 1)).reduce(OPERATORS["+"]),
      })),
    ),
  })).any;
}

const typed = small.map((value) => ({ value }));
const unknown = fc.constant({
  text: "MYSTERY()",
  run: () => {
    throw new Refusal("unknown", "");
  },
});
const column = fc.tuple(
  ...Array.from({ length: ROWS }, (_, above) =>
    above === 0
      ? typed
      : fc.oneof({ weight: 3, arbitrary: typed }, { weight: 8, arbitrary: formulaOver(above) }, unknown),
  ),
);
const names = Object.fromEntries(Array.from({ length: ROWS }, (_, at) => [`row_${at + 1}`, `Data!$A$${at + 1}`]));

test("a workbook and its extract agree with a naive evaluator, whatever the input", LONG, () =>
  fc.assert(
    fc.property(column, formulaOver(ROWS), small, (cells, output, input) => {
      const data = Object.fromEntries(cells.map(({ text, value }, at) => [`A${at + 1}`, text ? `=${text}` : value]));
      const book = bookWith({ Model: { A1: `=(${output.text})+0*Data!A1` }, Data: data }, { names });
      const read = (at) => (at === 1 ? input : (cells[at - 1].run?.(read) ?? cells[at - 1].value));
      const expected = attempt(() =>
        orElse(
          () => output.run(read) + 0,
          () => "error",
        ),
      );
      const ways = [whatIf(book, "A1")];
      computeUnsaved(book);
      const live = attempt(() => bringToLife(book, "Model!A1"));
      if (!(live instanceof Refusal)) ways.push(storedWhatIf(live));
      for (const valueWith of ways) {
        const value = valueWith({ "Data!A1": input });
        // An error and an unknown may meet in either order, so trouble is wrong only where nothing is unknown.
        if (value.trouble) expect(cells.some(({ text }) => text === "MYSTERY()")).toBe(true);
        else expect(typeof value === "string" ? "error" : value + 0).toBe(expected);
      }
    }),
    runs(150),
  ),
);

const ATOMS =
  `A1 B2 C3 $A$2 A1:C3 B1:B3 A2:C2 B:B 2:2 Data!A1 Model:Data!A2 [1]Data!A1 Gone!A1 Data!#REF! B2# loop range nothing
  Sales[Price] 0 1 -1 2 0.5 1E308 40000 "" "a" "B2" "5%" ">1" TRUE #N/A {1,2;3,4} {1,"a"}`.split(/\s+/);
const CALLED = [
  ...Object.keys(FUNCTIONS),
  ...Array(8).fill(["IF", "OFFSET", "INDIRECT", "ROW", "COLUMN", "LET", "_xlfn.SINGLE", "_xlfn.ANCHORARRAY"]).flat(),
];
const { wild } = fc.letrec((tie) => ({
  wild: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...ATOMS),
    fc.tuple(tie("wild"), fc.constantFrom(..."+-*/^&=<:, "), tie("wild")).map((parts) => `(${parts.join("")})`),
    fc
      .tuple(fc.constantFrom(...CALLED), fc.array(fc.option(tie("wild"), { freq: 12 }), { maxLength: 5 }))
      .map(([name, given]) => `${name}(${given.join(",")})`),
  ),
}));
const damaged = fc
  .tuple(wild, fc.nat(30), fc.constantFrom(..."()\"'[]{}!#@%;:,\\"))
  .map(([text, at, sign]) => text.slice(0, at) + sign + text.slice(at + 1));
const side = fc.integer({ min: 1, max: 2 });
const anyCell = fc.oneof(
  fc.record({ value: fc.oneof(small, fc.boolean(), fc.string({ maxLength: 3 })) }),
  fc.record({ formula: wild, value: small }, { requiredKeys: ["formula"] }),
  fc.record({ formula: damaged }),
  fc.record({ formula: wild, array: fc.record({ rows: side, columns: side, spills: fc.boolean() }) }),
);
const anySheet = fc.dictionary(fc.constantFrom("A2", "A3", "B1", "B2", "B3", "C1", "C2", "C3"), anyCell);

test("any workbook gives a result or a refusal", LONG, () =>
  fc.assert(
    fc.property(wild, anySheet, anySheet, (formula, cells, data) => {
      const sheets = { Model: { A1: `=${formula}`, ...cells }, Data: data };
      const book = bookWith(sheets, { names: { loop: "loop+1", range: "Data!$A$1:$B$3" } });
      attempt(() => whatIf(book, "A1")());
      computeUnsaved(book);
      const live = attempt(() => bringToLife(book, "Model!A1"));
      if (!(live instanceof Refusal)) expect(storedWhatIf(live)()).toBeCloseTo(live.outputs[0].value, 6);
    }),
    runs(500),
  ),
);
