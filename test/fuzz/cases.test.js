import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "../../src/language/parse/parse.js";
import { print } from "../../src/language/print/print.js";
import { buildReport } from "../../src/report/build.js";
import { resultJson } from "../../src/report/json.js";
import { attempt, Refusal } from "../../src/request/refusal.js";
import { writeResultWorkbook } from "../../src/sheets/write/write-workbook.js";
import { compose } from "../../src/slack/forms/compose.js";
import { formValuesFromLine } from "../../src/slack/forms/fill.js";
import { resultOf, runs } from "../support/answers.js";
import { model } from "../support/form-models.js";

const terms = fc.subarray(["@13%", "tax=20%", "years=9", "salvage=5k", "price=7", "units=[1k 2k]", "mid", "wc=5%"], {
  maxLength: 2,
});
const worthIn = ({ npv, enterpriseValue }) => npv ?? enterpriseValue;

test("cases leave any model as it was, and survive printing, the form and the export", () =>
  fc.assert(
    fc.asyncProperty(model, terms, fc.boolean(), async ([command, text], set, isWeighted) => {
      const line = `${text} case "One" ${isWeighted ? "p=20%" : ""} ${set.join(" ")}`;
      const [alone, result] = [text, line].map((each) => attempt(() => resultOf(`/${command} ${each}`)));
      if (alone instanceof Refusal || result instanceof Refusal) return;
      const { request } = parse(command, line);
      expect(parse(command, print(request)).request).toEqual(request);
      expect(print(parse(command, compose(command, formValuesFromLine(command, line)).line).request)).toBe(
        print(request),
      );
      // Without a rate of its own, the model takes the case's.
      if (worthIn(resultJson(alone)) !== undefined)
        expect(worthIn(resultJson(result).projects[0])).toBe(worthIn(resultJson(alone)));
      expect(JSON.stringify(buildReport(result))).not.toMatch(/NaN|undefined/);
      await writeResultWorkbook(result);
    }),
    runs(80),
  ));
