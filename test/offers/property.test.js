import fc from "fast-check";
import { expect, test } from "vitest";
import { runJob } from "../../src/work/run.js";
import { runs, split } from "../support/answers.js";
import { damagedLine, slippedLine } from "../support/lines.js";

/** Doubts whose offers replace the very words in doubt. */
const REWRITES = ["interest-as-cost", "rent-in-advance", "line-goes-on", "cap-on-list"];
const figuresIn = (text) => text.normalize("NFKC").match(/\d+/g) ?? [];

test("every offer runs, gives what it promised, and keeps every figure typed", { timeout: 3_600_000 }, async () => {
  const seen = { fixes: 0, doubts: 0 };
  await fc.assert(
    fc.asyncProperty(fc.oneof({ weight: 4, arbitrary: slippedLine }, damagedLine), async (typed) => {
      const [command, text] = split(typed);
      const { refusal, report, provenance = [] } = await runJob({ command, text });
      const offers = refusal ? (refusal.offers ?? []) : report.doubts.flatMap((doubt) => doubt.offers);
      seen[refusal ? "fixes" : "doubts"] += offers.length;
      if (report?.doubts.length > 0) expect(report.tone).toBe("neutral");
      for (const { line, canonical, outcome } of offers) {
        for (const offered of new Set([line, canonical].map((each) => each.replace(`/${command} `, "")))) {
          const ran = await runJob({ command, text: offered });
          expect(ran.refusal, offered).toBeUndefined();
          expect(`${ran.report.headline.label} ${ran.report.headline.value}`).toBe(outcome);
        }
        // The reader restates its figures, and names those that it leaves out.
        if (refusal?.understood || provenance.some((text) => text.includes("how I read"))) continue;
        if (report?.doubts.some(({ code }) => REWRITES.includes(code))) continue;
        // A fix may join or split figures, so each is looked for among all the offer's digits.
        const digits = figuresIn(line).join("");
        const figures = figuresIn(text);
        for (const figure of new Set(figures)) {
          const found = digits.match(new RegExp(`(?=${figure})`, "g")) ?? [];
          expect(found.length, `${figure} in ${line}`).toBeGreaterThanOrEqual(
            figures.filter((each) => each === figure).length,
          );
        }
      }
    }),
    runs(450),
  );
  expect(Math.min(seen.fixes, seen.doubts)).toBeGreaterThan(50);
});
