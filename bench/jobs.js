// Whole jobs as a worker does them, from the line to the report.
import { execFileSync } from "node:child_process";
import { utils, write } from "@e965/xlsx";
import { NPV } from "@formulajs/formulajs";
import work from "../dist/worker.js";
import { agree, interleave, milliseconds, row, uniform } from "./measure.js";
import { modelLine, PLAIN_LINE } from "./models.js";

export async function answer(job) {
  const outcome = await work({ command: "npv", ...job });
  if (outcome.refusal) throw new Error(outcome.refusal.message);
  return outcome;
}

/** The same simulation as people write it: draw, list the flows, call NPV, and sort for the percentiles. */
function plainSimulation(trials) {
  const between = (low, high) =>
    (low + high) / 2 +
    ((high - low) / 3.2897) * Math.sqrt(-2 * Math.log(1 - Math.random())) * Math.cos(2 * Math.PI * Math.random());
  const values = [];
  for (let trial = 0; trial < trials; trial++) {
    values.push(NPV(between(0.07, 0.1), Array(10).fill(between(200e3, 400e3))) - between(1e6, 1.4e6));
  }
  values.sort((first, second) => first - second);
  return {
    mean: values.reduce((total, value) => total + value) / trials,
    p5: values[trials / 20],
    median: values[trials / 2],
  };
}

/** Megabytes that a fresh process's peak memory rises by, to do the job. */
function memoryOf(job) {
  const script = `import work from "${new URL("../dist/worker.js", import.meta.url)}"; import { readFileSync } from "node:fs";
    const job = JSON.parse(readFileSync(0, "utf8")); await work({ command: "npv", text: "1 1..2 @5% trials=9" });
    const before = process.memoryUsage.rss(); const { refusal } = await work(job);
    if (refusal) throw new Error(refusal.message);
    console.log(Number(/VmHWM:\\s*(\\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]) / 1024 - before / 2 ** 20);`;
  return Number(
    execFileSync(process.execPath, ["--input-type=module", "-e", script], {
      input: JSON.stringify({ command: "npv", ...job }),
    }),
  );
}

export async function benchJobs() {
  const text = PLAIN_LINE;
  const mean = /Mean ([\d,]+)/.exec(JSON.stringify(await answer({ text })))[1].replaceAll(",", "");
  agree(Number(mean), plainSimulation(100_000).mean, 0.02);
  const [ours, theirs] = await interleave(15, [
    () => milliseconds(() => answer({ text })),
    () => milliseconds(() => plainSimulation(100_000)),
  ]);
  row("100,000 trials, 10 years, 3 ranges", "ms", ours, { peer: "formulajs loop", theirs, must: 0.2 });
  row("The same, by the clock", "ms", ours, { must: 50 });
  for (const [work, lineOf] of [
    ["Memory for 1,000,000 trials of 360 months", (months) => `1m 9k..11k x${months} monthly @9% trials=1m`],
    ["Memory for 100,000 trials of 4 lines, 360 months", (months) => modelLine(`months=${months} monthly`)],
  ]) {
    const [long, brief] = await interleave(
      3,
      [360, 10].map((months) => () => memoryOf({ text: lineOf(months) })),
    );
    row(work, "MB", long, { peer: "10 months", theirs: brief, must: 1.5 });
  }

  const random = uniform(2);
  const flowsOf = (count) =>
    Array.from({ length: count }, (_, index) => (index === 0 ? -5e5 : Math.round(random() * 1e6) / 100));
  const jobs = [20_000, 2000].map((count) => ({ text: `${flowsOf(count).join(" ")} monthly @9%` }));
  const times = await interleave(
    15,
    jobs.map((job) => () => milliseconds(() => answer(job))),
  );
  row("Parsing and appraising 20,000 flows", "ms", times[0], { peer: "2,000 flows", theirs: times[1], must: 12 });
  const memories = await interleave(
    3,
    jobs.map((job) => () => memoryOf(job)),
  );
  row("Memory for the same", "MB", memories[0], { peer: "2,000 flows", theirs: memories[1], must: 12 });

  const rows = [["Month", "Cash flow"], ...flowsOf(20_000).map((flow, month) => [month, flow])];
  const book = utils.book_new();
  utils.book_append_sheet(book, utils.aoa_to_sheet(rows), "Model");
  for (const [kind, bytes] of [
    ["CSV", Buffer.from(rows.join("\n"))],
    ["XLSX", write(book, { type: "buffer", compression: true })],
  ]) {
    const [time] = await interleave(5, [() => milliseconds(() => answer({ text: "@9%", table: { bytes } }))]);
    row(`Importing and appraising 20,000 rows of ${kind}`, "ms", time, { must: 1000 });
  }
}
