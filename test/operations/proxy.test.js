import { expect, onTestFinished, test, vi } from "vitest";
import { Person } from "../../src/playground/person.js";
import { readSettings } from "../../src/slack/app/settings.js";
import { launch, start } from "../support/program.js";
import { NO_RESOLVER, standInProxy } from "../support/proxy.js";
import { EXAMPLE, FINANCE } from "../support/slack.js";
import { socketStandIn } from "../support/socket.js";

async function started(env) {
  const running = await start({ ...NO_RESOLVER, ...env });
  onTestFinished(() => running.child.kill("SIGKILL"));
  return running;
}

/** Slack and the other services, each under a name that only the proxy knows. */
async function behindProxy() {
  const { env, at, workspace, fault, transport } = await socketStandIn("socket.test");
  const proxy = await standInProxy(workspace.origin);
  fault(/^\/chart/, { headers: { "content-type": "image/png" }, body: "" });
  fault(/^\/figures/, { status: 503, body: "" });
  const sources = ["TREASURY", "ECB", "INDUSTRIES", "COUNTRIES"];
  Object.assign(env, NO_RESOLVER, {
    ...Object.fromEntries(sources.map((source) => [`MARKET_${source}_URL`, `${at("market.test")}/figures`])),
    SLACK_API_URL: `${at("api.test")}/api/`,
    QUICKCHART_URL: at("charts.test"),
    HTTP_PROXY: proxy.url,
  });
  const renamed = (payload) =>
    JSON.parse(JSON.stringify(payload).replaceAll(workspace.origin, at(payload.event ? "api.test" : "hooks.test")));
  const person = new Person(workspace, "UANALYST", (type, payload) => transport(type, renamed(payload)));
  const answered = (text) => vi.waitFor(() => expect(JSON.stringify(workspace.messages)).toContain(text), 10_000);
  return { env, at, workspace, fault, proxy, person, answered };
}

async function doctor(env) {
  const running = launch(["doctor"], env);
  onTestFinished(() => running.child.kill("SIGKILL"));
  return { code: await running.exited, printed: running.output };
}

test("the socket, the Web API, response URLs, files and published figures go through the proxy", async () => {
  const { env, at, fault, proxy, person, answered } = await behindProxy();
  await started({ ...env, MARKET_DATA: "on" });
  await person.command(EXAMPLE, FINANCE);
  await answered("773,714");
  const downloads = fault(/^\/flows/, { headers: { "content-type": "text/csv" }, body: "-100\n60\n60\n" });
  const address = `${at("api.test")}/flows`;
  const file = { id: "F1", name: "flows.csv", size: 11, url_private: address, url_private_download: address };
  fault(/files\.info/, { body: { ok: true, file } });
  await person.say("@10%", "DUANALYST", { files: [file] });
  await vi.waitFor(() => expect(downloads).toHaveLength(1), 10_000);
  expect(new Set(proxy.hosts)).toEqual(new Set(["api.test", "socket.test", "hooks.test", "market.test"]));
});

test("an answer whose response URL the proxy refuses goes by the Web API", async () => {
  const { env, proxy, person, answered } = await behindProxy();
  proxy.refused.push("hooks.test");
  const running = await started(env);
  await person.command(EXAMPLE, FINANCE);
  await answered("773,714");
  await vi.waitFor(() => expect(running.output).toContain("proxy_403"));
});

test("doctor opens the socket and draws a chart through a proxy whose password it does not print", async () => {
  const { env, proxy } = await behindProxy();
  const http_proxy = proxy.url.replace("http://", "user:s%40cret@");
  const { code, printed } = await doctor({ ...env, HTTP_PROXY: "", http_proxy });
  expect([code, printed]).toEqual([0, expect.stringMatching(/ok +Socket: .*\n.*\nok +Charts/)]);
  expect(printed).not.toContain("cret");
  expect(new Set(proxy.hosts)).toEqual(new Set(["api.test", "socket.test", "charts.test"]));
  expect(new Set(proxy.credentials)).toEqual(new Set([`Basic ${btoa("user:s@cret")}`]));
});

test("doctor fails where the proxy refuses the socket", async () => {
  const { env, proxy } = await behindProxy();
  proxy.refused.push("socket.test");
  expect(await doctor(env)).toEqual({ code: 1, printed: expect.stringMatching(/FAIL +Socket: .*socket\.test.*proxy/) });
});

test.each(["HTTPS_PROXY", "https_proxy"])("%s carries https, and doctor names its refusal", async (name) => {
  const { env, proxy } = await behindProxy();
  proxy.refused.push("api.test");
  const secure = { HTTP_PROXY: "", [name]: proxy.url, SLACK_API_URL: "https://api.test/api/" };
  expect(await doctor({ ...env, ...secure })).toEqual({ code: 1, printed: expect.stringMatching(/FAIL.*proxy_403/) });
});

test.each(["NO_PROXY", "no_proxy"])("%s and loopback are reached directly", async (name) => {
  const { env, at } = await socketStandIn();
  const proxy = await standInProxy(env.SLACK_API_URL);
  const direct = { SLACK_API_URL: `${at("direct.test")}/api/`, [name]: "other.test, direct.test" };
  await started({ ...env, ...direct, HTTP_PROXY: proxy.url });
  expect(proxy.hosts).toEqual([]);
});

test("the playground works where a proxy is set", async () => {
  const { url } = await started({ HTTP_PROXY: "socks4://proxy.test", HTTPS_PROXY: "http://proxy.test" });
  const body = JSON.stringify({ action: "send", user: "UANALYST", text: EXAMPLE, channel: FINANCE });
  await fetch(`${url}/act`, { method: "POST", headers: { "content-type": "application/json" }, body });
  await vi.waitFor(
    async () => expect(await (await fetch(`${url}/state?user=UANALYST`)).text()).toContain("773,714"),
    10_000,
  );
});

test("a proxy that cannot be used is set aside, without being quoted", () => {
  const env = { SLACK_BOT_TOKEN: "xoxb-1", SLACK_APP_TOKEN: "xapp-1", HTTPS_PROXY: "ftp://user:secret@proxy.test" };
  expect(readSettings(env)).toMatchObject({
    proxy: undefined,
    ignored: [expect.stringMatching(/^HTTPS_PROXY is ignored(?!.*secret)/)],
  });
  expect(readSettings({ ...env, HTTPS_PROXY: "http://proxy.test", NO_PROXY: "*" }).proxy).toBeUndefined();
});
