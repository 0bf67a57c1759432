// Any input gives a result or a refusal.
import fc from "fast-check";
import { expect, test } from "vitest";
import { viewProblems } from "../../src/playground/validate.js";
import { formValuesFromLine } from "../../src/slack/forms/fill.js";
import { formView } from "../../src/slack/forms/view.js";
import { runs, split } from "../support/answers.js";
import { damagedLine, noise } from "../support/lines.js";
import { expectAnswerOrRefusal, LONG } from "./sendable.js";

test("any line gives a result or a refusal, and fills a form", LONG, () =>
  fc.assert(
    fc.asyncProperty(
      fc.oneof(
        damagedLine,
        fc.tuple(fc.constantFrom("/npv ", "/irr 1 ", "/rate ", "/dcf 1 @5% "), noise).map((parts) => parts.join("")),
      ),
      async (line) => {
        const [command, text] = split(line);
        await expectAnswerOrRefusal({ command, text });
        expect(
          viewProblems(
            formView({ command, values: formValuesFromLine(command, text), generation: 0, origin: {} }, [], ""),
          ),
        ).toEqual([]);
      },
    ),
    runs(700),
  ),
);

test("any table gives a result or a refusal", LONG, () => {
  const labels = [
    "",
    "",
    "Year",
    "Date",
    "Net",
    "Total",
    "Costs",
    "Revenue",
    "Cumulative",
    "FY27",
    "Q1 2027",
    "Q2 2027",
    "Jan",
    "Feb 2027",
    "Year 1",
    "Month 2",
    "Today",
    "2026-01-15",
    "01/02/2026",
    "31/12/2026",
    "46000",
    "2027",
    "2028",
    "#REF!",
    " - ",
    "5%",
    '"',
  ];
  const cell = fc.oneof(fc.constantFrom(...labels), fc.nat(4).map(String), fc.integer().map(String), noise);
  const table = fc
    .tuple(fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 8 }), fc.constantFrom(",", ";", "\t", " "))
    .map(([rows, mark]) => Buffer.from(rows.map((row) => row.join(mark)).join("\n")));
  const binary = fc
    .tuple(fc.constantFrom("", "504b0304", "d0cf11e0", "fffe"), fc.uint8Array())
    .map(([start, rest]) => Buffer.concat([Buffer.from(start, "hex"), rest]));
  return fc.assert(
    fc.asyncProperty(
      fc.oneof({ weight: 9, arbitrary: table }, binary),
      fc.constantFrom("npv", "dcf"),
      fc.constantFrom("@9%", "100 @9%", "@9% dmy column=B"),
      async (bytes, command, text) => {
        await expectAnswerOrRefusal({ command, text, table: { bytes } });
      },
    ),
    runs(700),
  );
});
