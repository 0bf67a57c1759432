import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { resultJson } from "../../src/report/json.js";
import { Refusal } from "../../src/request/refusal.js";
import { writeResultWorkbook } from "../../src/sheets/write/write-workbook.js";
import { resolveQuestion } from "../../src/work/job.js";
import { runs, split } from "../support/answers.js";
import { plausibleLine } from "../support/lines.js";
import { LONG } from "./sendable.js";

test("any valid project's rows add up to its value, and it exports", LONG, () =>
  fc.assert(
    fc.asyncProperty(plausibleLine, async (line) => {
      const [command, text] = split(line);
      const { result } = await resolveQuestion({ command, text }).catch((error) => {
        fc.pre(!(error instanceof Refusal));
        throw error;
      });
      const workbook = await writeResultWorkbook(result);
      expect(strFromU8(Buffer.concat(Object.values(unzipSync(workbook))))).not.toMatch(
        /<[fv]>[^<]*(?:NaN|undefined|false|#NUM)/,
      );
      const { flows = [], npv, enterpriseValue } = resultJson(result);
      const [total, size] = [(value) => value, Math.abs].map((of) =>
        flows.reduce((sum, { presentValue }) => sum + of(presentValue), 0),
      );
      const parts = flows.reduce(
        (sum, { parts, factor }) => sum + Math.max(...Object.values(parts).map(Math.abs)) * factor,
        size,
      );
      expect(Math.abs((npv ?? enterpriseValue ?? 0) - total)).toBeLessThanOrEqual(parts * 1e-11);
    }),
    runs(80),
  ),
);
