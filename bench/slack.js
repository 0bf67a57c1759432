// A minimal Slack on loopback: it sends signed commands, and counts what comes back. Lighter than the playground's
// stand-in, so that the bot is what gets measured.
import { spawn } from "node:child_process";
import { createHmac } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { request } from "undici";

export const PROGRAM = fileURLToPath(new URL("../dist/hurdle.js", import.meta.url));

export async function loopbackSlack() {
  const listeners = new Map();
  const server = createServer(async (incoming, response) => {
    const body = await text(incoming);
    response.end('{"ok":true}');
    listeners.get(incoming.url)?.(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  const cwd = mkdtempSync(join(tmpdir(), "hurdle-bench-"));
  const children = [];
  let sent = 0;

  /** Starts a bot, and returns how to command it. */
  async function start(words, extra) {
    const env = {
      SLACK_BOT_TOKEN: "xoxb-bench",
      SLACK_SIGNING_SECRET: "bench",
      SLACK_API_URL: `${origin}/api/`,
      QUICKCHART_URL: origin,
      HOST: "127.0.0.1",
      PORT: "0",
      ...extra,
    };
    // A bot logs each request, as it does for an operator.
    const log = openSync(join(cwd, `${children.length}.log`), "w");
    const child = spawn(process.execPath, words, { cwd, env, stdio: ["ignore", "pipe", log] });
    children.push(child);
    const [url] = /http:\S+/.exec((await once(child.stdout, "data"))[0]);
    /** Resolves on the acknowledgement. `onAnswer` hears each message, until it returns true. */
    const command = async (line, onAnswer) => {
      const path = `/respond/${++sent}`;
      listeners.set(path, (body) => onAnswer(body) && listeners.delete(path));
      const body = String(
        new URLSearchParams({
          command: "/npv",
          text: line,
          team_id: "T1",
          user_id: `U${sent % 50}`,
          channel_id: "C1",
          response_url: origin + path,
        }),
      );
      const timestamp = String(Math.floor(Date.now() / 1000));
      const signature = `v0=${createHmac("sha256", "bench").update(`v0:${timestamp}:${body}`).digest("hex")}`;
      const headers = {
        "content-type": "application/x-www-form-urlencoded",
        "x-slack-request-timestamp": timestamp,
        "x-slack-signature": signature,
      };
      const response = await request(url, { method: "POST", headers, body, headersTimeout: 10_000 });
      await response.body.dump();
      if (response.statusCode !== 200) throw new Error(`Status ${response.statusCode}`);
    };
    const megabytes = () => Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))[1]) / 1024;
    return { command, megabytes };
  }

  async function close() {
    await Promise.all(children.map((child) => child.kill() && once(child, "exit")));
    server.close().closeAllConnections();
    rmSync(cwd, { recursive: true });
  }
  return { start, close };
}
