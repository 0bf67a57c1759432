import { expect, test } from "vitest";
import { doctor } from "../../src/cli/doctor.js";
import { scratchFolder } from "../support/program.js";
import { standIn } from "../support/slack.js";

async function examine(settings = {}, ...faults) {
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
    printed: lines.join("\n"),
    token: env.SLACK_BOT_TOKEN,
  };
}

test("a sound installation passes, with every kind of block shown to Slack", async () => {
  const { code, validated, printed, token } = await examine();
  expect([code, printed]).toEqual([0, expect.stringContaining(`all ${validated.length} samples`)]);
  const sent = JSON.stringify(validated.map(({ given }) => given));
  for (const type of ["image", "data_visualization", "table", "file_input", "conversations_select", "home"])
    expect(sent).toContain(`"type":"${type}"`);
  expect(printed).not.toContain(token);
});

test.each([
  [{ PORT: "many" }, [], /Settings: PORT must be/],
  [{ SLACK_BOT_TOKEN: "", SLACK_SIGNING_SECRET: "", SLACK_API_URL: "" }, [], /Settings: Slack is not set up/],
  [{ SLACK_BOT_TOKEN: "xoxb-wrong" }, [], /refused SLACK_BOT_TOKEN.*OAuth & Permissions/],
  [{ SLACK_APP_TOKEN: "xapp-wrong" }, [], /refused SLACK_APP_TOKEN.*connections:write/],
  [
    {},
    [[/auth\.test/, { headers: { "x-oauth-scopes": "commands,chat:write" }, body: { ok: true } }]],
    /lacks.*files:read.*reinstall/,
  ],
  [{ DATABASE_URL: scratchFolder() }, [], /Database:.*DATABASE_URL/],
  [{}, [[/^\/chart/, { status: 500, body: "" }]], /Charts:.*status 500.*CHARTS=slack/],
  [
    {},
    [
      [
        /validate.*file_input/,
        { body: { ok: false, error: "invalid_blocks", errors: [{ message: "no", pointer: "/blocks/3" }] } },
      ],
    ],
    /project form: invalid_blocks, no, \/blocks\/3/,
  ],
])("%j %j says how to mend it", async (settings, faults, advice) => {
  expect(await examine(settings, ...faults)).toMatchObject({ code: 1, failures: [expect.stringMatching(advice)] });
});
