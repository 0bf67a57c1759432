// Simulations beside the same models in NumPy 2, which `BENCH_PYTHON` (by default, python3) must have.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { answer } from "./jobs.js";
import { interleave, milliseconds, row, skipped } from "./measure.js";
import { modelLine, PLAIN_LINE } from "./models.js";
import { PROGRAM } from "./slack.js";

const PYTHON = process.env.BENCH_PYTHON || "python3";
/** By their names in peer.py. */
const MODELS = {
  plain: { work: "100,000 trials, 10 years, 3 ranges", line: PLAIN_LINE, trials: 100_000, targets: { aim: 1 } },
  lines: {
    work: "1,000,000 trials, 10 years, 6 ranges, 4 lines, tax",
    line: modelLine("years=10"),
    trials: 1_000_000,
    targets: { must: 1, aim: 0.5 },
  },
};

function whyAbsent() {
  const { error, status, stdout } = spawnSync(PYTHON, ["-c", "import numpy; print(numpy.__version__)"]);
  if (error) return `\`${PYTHON}\` did not start`;
  if (status !== 0) return `\`${PYTHON}\` has no NumPy`;
  return Number.parseInt(stdout, 10) >= 2 ? undefined : `\`${PYTHON}\` has NumPy ${String(stdout).trim()}`;
}

/** The two draw different numbers, so their means may differ by four standard errors. */
function checkMeans(text, theirs) {
  const ours = JSON.parse(execFileSync(process.execPath, [PROGRAM, "npv", text, "--json"], { env: {} })).simulation;
  if (!(Math.abs(ours.mean - theirs.mean) <= 4 * Math.hypot(ours.standardError, theirs.standardError)))
    throw new Error(`The means differ: ${ours.mean} and ${theirs.mean}.`);
}

export async function benchNumpy() {
  const absent = whyAbsent();
  if (absent) {
    for (const { work } of Object.values(MODELS))
      skipped(work, `${absent}. Set \`BENCH_PYTHON\` to a Python with NumPy 2`);
    return;
  }
  const peer = spawn(PYTHON, [fileURLToPath(new URL("peer.py", import.meta.url))], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const replies = createInterface(peer.stdout)[Symbol.asyncIterator]();
  try {
    for (const [name, { work, line, trials, targets }] of Object.entries(MODELS)) {
      const text = `${line} trials=${trials}`;
      const ask = async () => {
        peer.stdin.write(`${name} ${trials}\n`);
        const { done, value } = await replies.next();
        if (done) throw new Error("The NumPy peer stopped.");
        return JSON.parse(value);
      };
      checkMeans(text, await ask());
      const [ours, theirs] = await interleave(15, [
        () => milliseconds(() => answer({ text })),
        async () => (await ask()).milliseconds,
      ]);
      row(work, "ms", ours, { peer: "NumPy", theirs, ...targets });
    }
  } finally {
    peer.stdin.end();
  }
}
