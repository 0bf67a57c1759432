// The library beside its peers, on the same flows, with the answers checked against each other first.
import financial from "financial";
import nodeIrr from "node-irr";
import xirr from "xirr";
import { irrs, npv, xirrs } from "../dist/index.js";
import { agree, interleave, milliseconds, row, timed, uniform } from "./measure.js";

const random = uniform(1);
const ROUNDS = 15;
const SAMPLES = 16;

/** An outlay, then inflows that vary by ±25% and return about `rate` a period. */
function ordinary(length, rate) {
  const inflows = Array.from({ length: length - 1 }, () => Math.round(750_000 + random() * 500_000) / 100);
  return [-Math.round(inflows.reduce((total, flow, index) => total + flow / (1 + rate) ** (index + 1), 0)), ...inflows];
}
const samples = (make) => Array.from({ length: SAMPLES }, () => make(0.5 + random()));

export async function benchLibrary() {
  for (const [length, rate] of [
    [9, 0.15],
    [121, 0.01],
    [361, 0.007],
  ]) {
    const flows = samples((scale) => ordinary(length, rate * scale));
    for (const each of flows) agree(irrs(each)[0], nodeIrr.irr(each), 1e-5);
    const [ours, theirs] = await interleave(ROUNDS, [
      timed((i) => irrs(flows[i % SAMPLES])[0]),
      timed((i) => nodeIrr.irr(flows[i % SAMPLES])),
    ]);
    row(`\`irrs\`, ${length} flows`, "µs", ours, { peer: "node-irr", theirs, must: 1, aim: 0.5 });
  }

  for (const [length, gap] of [
    [100, 30],
    [1000, 7],
  ]) {
    const dateOf = (index) => new Date(Date.UTC(2020, 0, 1 + index * gap + Math.floor(random() * (gap - 1))));
    const flows = samples((scale) =>
      ordinary(length, (0.1 * scale * gap) / 365).map((amount, index) => ({ amount, date: dateOf(index) })),
    );
    const asWhen = flows.map((each) => each.map(({ amount, date }) => ({ amount, when: date })));
    for (const [index, each] of flows.entries()) agree(xirrs(each)[0], xirr(asWhen[index]), 1e-5);
    const [ours, ...peers] = await interleave(ROUNDS, [
      timed((i) => xirrs(flows[i % SAMPLES])[0]),
      timed((i) => xirr(asWhen[i % SAMPLES])),
      timed((i) => nodeIrr.xirr(flows[i % SAMPLES]).rate),
    ]);
    row(`\`xirrs\`, ${length} flows`, "µs", ours, {
      peer: peers[0] < peers[1] ? "xirr" : "node-irr",
      theirs: Math.min(...peers),
      must: 1,
      aim: 0.25,
    });
  }

  for (const length of [9, 361]) {
    const flows = samples(() => ordinary(length, 0.1));
    const rates = samples((scale) => scale * 0.03);
    agree(npv(0.03, flows[0]), financial.npv(0.03, flows[0]), 1e-10);
    const [ours, theirs] = await interleave(ROUNDS, [
      timed((i) => npv(rates[i % SAMPLES], flows[i % SAMPLES])),
      timed((i) => financial.npv(rates[i % SAMPLES], flows[i % SAMPLES])),
    ]);
    row(`\`npv\`, ${length} flows`, "µs", ours, { peer: "financial", theirs, must: 0.5, aim: 0.25 });
  }

  for (const [length, must] of [
    [1000, 50],
    [20_000, 2000],
  ]) {
    const times = [];
    for (let sample = 0; sample < 20; sample++) {
      const flows = Array.from({ length }, () => Math.round((random() - 0.5) * 1e7) / 100);
      times.push(await milliseconds(() => irrs(flows)));
    }
    row(`All roots of ${length} random flows, worst of 20`, "ms", Math.max(...times), { must });
  }
}
