export const median = (values) => values.toSorted((first, second) => first - second)[values.length >> 1];

/** Runs each in turn, round after round, so that all meet the same machine. Each returns its own figure. */
export async function interleave(rounds, contenders) {
  const figures = contenders.map(() => []);
  for (let round = -2; round < rounds; round++) {
    for (const [index, contender] of contenders.entries()) {
      const figure = await contender();
      if (round >= 0) figures[index].push(figure);
    }
  }
  return figures.map(median);
}

export async function milliseconds(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Microseconds a call, over about 30 ms. Each contender gets a loop compiled for it alone, and its results are used. */
export function timed(call) {
  const loop = new Function(
    "call",
    `// ${Math.random()}
    return (times) => { let total = 0; const start = performance.now(); for (let i = 0; i < times; i++) total += call(i); return [performance.now() - start, total]; }`,
  )(call);
  let times = 10;
  return () => {
    const [elapsed, total] = loop(times);
    if (!Number.isFinite(total)) throw new Error("A contender gave no answer.");
    const each = elapsed / times;
    times = Math.min(Math.ceil(30 / Math.max(each, 1e-6)), times * 1000);
    return each * 1000;
  };
}

export function agree(ours, theirs, tolerance) {
  if (!(Math.abs(ours - theirs) <= tolerance * Math.abs(theirs)))
    throw new Error(`The answers differ: ${ours} and ${theirs}.`);
}

/** A seeded uniform generator (Park and Miller's). */
export function uniform(seed) {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

const short = (value) => Number(value.toPrecision(3)).toLocaleString("en-US", { maximumSignificantDigits: 3 });

/** One row of the table. `must` and `aim` bound the ratio, or our own figure where there is no peer. */
export function row(work, unit, ours, { peer, theirs, must, aim, higherIsBetter }) {
  const figure = peer ? ours / theirs : ours;
  const meets = (bound) => (higherIsBetter ? figure >= bound : figure <= bound);
  const bound = (value) =>
    value === undefined ? "" : `${short(value)}${peer ? "×" : ` ${unit}`} ${meets(value) ? "met" : "MISSED"}`;
  console.log(
    `| ${[work, `${short(ours)} ${unit}`, peer ? `${peer}: ${short(theirs)} ${unit}` : "", peer ? `${figure.toFixed(2)}×` : "", bound(must), bound(aim)].join(" | ")} |`,
  );
}

export function skipped(work, reason) {
  console.log(`| ${work} | Skipped | ${reason} |  |  |  |`);
}
