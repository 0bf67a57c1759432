// `npm run bench:load`: 200 commands a second for a minute, on loopback, with large simulations running throughout.
import { setTimeout as sleep } from "node:timers/promises";
import { loopbackSlack, PROGRAM } from "./slack.js";

const PER_SECOND = 200;
const SECONDS = Math.min(Number(process.argv[2] ?? 60), 600);
const HEAVY_EVERY_SECONDS = 3;

const slack = await loopbackSlack();
const bot = await slack.start([PROGRAM, "start"]);
const commands = [];
const memory = [];
const start = performance.now();

for (let index = 0; index < PER_SECOND * SECONDS; index++) {
  const due = start + (index * 1000) / PER_SECOND;
  if (due > performance.now()) await sleep(due - performance.now());
  const heavy = index % (PER_SECOND * HEAVY_EVERY_SECONDS) === 0;
  const record = { heavy, acknowledged: Number.POSITIVE_INFINITY, answers: [] };
  commands.push(record);
  // Times count from when the command was due, so a stalled sender cannot hide a delay.
  const hear = (body) => {
    if (!body.includes("started working"))
      record.answers.push({ isCard: body.includes("Post to channel"), after: performance.now() - due });
  };
  bot
    .command(heavy ? `${1e6 + index} 9k..11k x360 monthly @9% trials=1m` : `${1_200_000 + index} 350000x8 @8.5%`, hear)
    .then(() => {
      record.acknowledged = performance.now() - due;
    }, console.error);
  if ((index + 1) % ((PER_SECOND * SECONDS) / 6) === 0) memory.push(Math.round(bot.megabytes()));
}
for (let waited = 0; waited < 90 && commands.some(({ answers }) => answers.length === 0); waited++) await sleep(1000);
await slack.close();

const spread = (times) =>
  [0.5, 0.99, 1]
    .map((share) => Math.round(times.sort((a, b) => a - b)[Math.floor(share * (times.length - 1))]))
    .join(" / ");
const late = commands.filter(({ acknowledged }) => acknowledged > 3000).length;
const notOnce = commands.filter(({ answers, heavy }) => answers.length !== 1 || !(heavy || answers[0].isCard)).length;
const simulations = commands.filter(({ heavy }) => heavy);
console.log(`${commands.length} commands: ${late} acknowledged late, ${notOnce} not answered exactly once
Acknowledged in ${spread(commands.map(({ acknowledged }) => acknowledged))} ms (median / 99th percentile / slowest)
Ordinary cards in ${spread(commands.flatMap(({ heavy, answers }) => (heavy ? [] : answers.map(({ after }) => after))))} ms
${simulations.filter(({ answers }) => answers[0]?.isCard).length} of ${simulations.length} simulations of a million trials finished
Memory at each sixth of the run: ${memory.join(", ")} MB`);
process.exitCode = late + notOnce === 0 ? 0 : 1;
