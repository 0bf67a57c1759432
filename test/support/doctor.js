import { doctor } from "../../src/cli/doctor/doctor.js";
import { standIn } from "./slack.js";

/** Runs `hurdle doctor` against the stand-in, which answers as each `[pattern, reply]` says. */
export async function examine(settings = {}, ...faults) {
  const { env, fault } = await standIn();
  for (const [pattern, reply] of faults) fault(pattern, reply);
  fault(/^\/chart/, { headers: { "content-type": "image/png" }, body: "" });
  const validated = fault(/blocks\.validate/, undefined);
  const lines = [];
  const code = await doctor({ ...env, ...settings }, (line) => lines.push(line));
  return {
    code,
    validated,
    failures: lines.filter((line) => line.startsWith("FAIL")),
    database: lines.find((line) => line.includes(" Database: ")),
    printed: lines.join("\n"),
    token: env.SLACK_BOT_TOKEN,
  };
}
