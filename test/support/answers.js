import { expect } from "vitest";
import { resolve } from "../../src/offers/resolve.js";
import { buildReport } from "../../src/report/build.js";
import { refusalJson, resultJson } from "../../src/report/json.js";
import { reportAsText } from "../../src/report/text.js";
import { Refusal } from "../../src/request/refusal.js";
import { resolveQuestion } from "../../src/work/job.js";

/** "/npv 1 2 @5%" as ["npv", "1 2 @5%"]. */
export const split = (line) => /^\/(\w+) ?(.*)$/s.exec(line).slice(1);

export function resultOf(typed, surroundings) {
  const [command, line] = split(typed);
  return resolve({ command, line, surroundings }).result;
}
export const json = (line, surroundings) => resultJson(resultOf(line, surroundings));
export const report = (line) => buildReport(resultOf(line));
export const text = (line) => reportAsText(report(line));
export const codes = (line) => json(line).notes.map(({ code }) => code);
/** Why the card asks to be checked. Undefined where it is sure. */
export const toCheck = (line) => json(line).notes.find(({ code }) => code === "check-reading")?.text;
export const amounts = (result) => result.flows.map(({ amount }) => amount);

export function refusal(line, surroundings) {
  try {
    resultOf(line, surroundings);
  } catch (error) {
    if (error instanceof Refusal) return { ...error.data, ...refusalJson(error.data).error };
    throw error;
  }
  throw new Error(`Not refused: ${line}`);
}

/** The JSON for a line with a table, which is text, bytes or rows. */
export async function withTable(table, line = "/npv @9%") {
  const [command, words] = split(line);
  const source = Array.isArray(table) ? { rows: table } : { bytes: Buffer.from(table) };
  return resultJson((await resolveQuestion({ command, text: words, table: source })).result);
}

/** Numbers to a relative tolerance, lists by member, and objects by the keys that are expected. */
export function expectClose(actual, expected, tolerance = 1e-9, path = "value") {
  if (typeof expected === "number") {
    expect(typeof actual, path).toBe("number");
    expect(Math.abs(actual - expected), `${path}: ${actual} against ${expected}`).toBeLessThanOrEqual(
      tolerance * Math.abs(expected),
    );
  } else if (expected !== null && typeof expected === "object") {
    if (Array.isArray(expected)) expect(actual, path).toHaveLength(expected.length);
    for (const [key, value] of Object.entries(expected)) expectClose(actual[key], value, tolerance, `${path}.${key}`);
  } else expect(actual, path).toBe(expected);
}

/** Present value by the textbook sum, for expected values. */
export const discounted = (rate, flows, shift = 0) =>
  flows.reduce((total, flow, year) => total + flow / (1 + rate) ** (year === 0 ? 0 : year - shift), 0);
export const annuity = (rate, years) => (1 - (1 + rate) ** -years) / rate;

/** Seeded and quick. FUZZ_RUNS and FUZZ_SEED make a longer run on other inputs. */
export const runs = (quick) => ({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? quick),
});
