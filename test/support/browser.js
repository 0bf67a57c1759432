import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { start } from "./program.js";

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
  );
  const path = process.env.CHROMIUM_PATH ?? onPath.find(existsSync);
  if (!path) throw new Error("Chromium is not on the PATH. Install it, or set CHROMIUM_PATH.");
  return path;
}

/** A fresh playground, in a page of that size. */
export async function openPlayground(viewport, env) {
  const playground = await start(env);
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
  });
  const page = await browser.newPage({ viewport });
  page.setDefaultTimeout(15_000);
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on(
    "request",
    (request) => /^(?:data:|http:\/\/127\.0\.0\.1)/.test(request.url()) || problems.push(request.url()),
  );
  await page.goto(playground.url);

  const messages = page.locator("article");
  /** Does something, and returns the bot's next message. */
  const next = async (action) => {
    const seen = await messages.evaluateAll((all) => all.map(({ id }) => `:not([id="${id}"])`).join(""));
    await action();
    const fresh = page
      .locator(`article${seen}`)
      .filter({ has: page.locator("b", { hasText: "Hurdle" }) })
      .filter({ hasNotText: "⏳" })
      .first();
    return page.locator(`[id="${await fresh.getAttribute("id")}"]`);
  };
  const type = async (text) => {
    await page.getByLabel("Message").fill(text);
    await page.getByLabel("Message").press("Enter");
  };
  const button = (within, name) => within.getByRole("button", { name, exact: true }).first();
  const close = async () => {
    await browser.close();
    playground.child.kill();
    await playground.exited;
  };
  return {
    page,
    problems,
    next,
    type,
    button,
    close,
    form: page.getByRole("dialog"),
    send: (text) => next(() => type(text)),
  };
}
