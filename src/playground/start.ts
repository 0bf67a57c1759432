/** The playground: the real bot, the stand-in for Slack, and a page that shows the workspace. */
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { Settings } from "../slack/app/settings.js";
import { cannotListen, startBot } from "../slack/app/start.js";
import { Person } from "./person.js";
import { type Incoming, type Reply, serveWorkspace } from "./server.js";
import { signedTransport, type Transport } from "./transport.js";
import type { Json } from "./validate.js";
import { CHANNELS, USERS, Workspace } from "./workspace.js";

const ASSETS: Readonly<Record<string, [file: string, type: string]>> = {
  "/": ["index.html", "text/html; charset=utf-8"],
  "/page.js": ["page.js", "text/javascript"],
  "/page.css": ["page.css", "text/css"],
};

export async function startPlayground(settings: Settings): Promise<{ url: string; stop: () => Promise<void> }> {
  const workspace = new Workspace();
  const standIn = await serveWorkspace(workspace, settings.port).catch((error: unknown) => {
    throw cannotListen("127.0.0.1", settings.port, error);
  });
  const { origin, botToken, signingSecret } = workspace;
  // The page draws each chart from its URL, so the URL need not lead anywhere.
  const local = {
    ...settings,
    apiUrl: `${origin}/api/`,
    host: "127.0.0.1",
    port: 0,
    charts: { mode: settings.charts.mode, names: settings.charts.names, url: origin },
  };
  const running = await startBot(local, { mode: "http", botToken, signingSecret });
  const transport = signedTransport(`http://127.0.0.1:${running.port}/slack/events`, signingSecret);
  standIn.interceptors.push((request) => servePage(workspace, transport, request));
  return {
    url: origin,
    stop: async () => {
      await running.stop();
      standIn.close();
    },
  };
}

async function servePage(
  workspace: Workspace,
  transport: Transport,
  { url, headers, given }: Incoming,
): Promise<Reply | undefined> {
  // Guards against DNS rebinding: another site could point its own host name at this machine.
  if (!/^(?:127\.0\.0\.1|localhost)(?::\d+)?$/.test(headers.host ?? ""))
    return { status: 403, body: "The playground answers on 127.0.0.1 only." };
  const { pathname, searchParams } = url;
  if (Object.hasOwn(ASSETS, pathname)) {
    const [file, type] = ASSETS[pathname];
    return {
      headers: { "content-type": type },
      body: await readFile(createRequire(import.meta.url).resolve(`#built/playground/${file}`)),
    };
  }
  if (pathname === "/state") {
    const user = searchParams.get("user") ?? "";
    return {
      body: {
        users: USERS,
        channels: CHANNELS,
        messages: workspace.visibleTo(user).slice(-100),
        modal: workspace.modals.get(user),
        home: workspace.homes.get(user),
      },
    };
  }
  const file = pathname === "/download" && workspace.files.get(searchParams.get("id") ?? "");
  if (file)
    return {
      headers: {
        "content-type": "application/octet-stream",
        "content-disposition": `attachment; filename*=UTF-8''${encodeURIComponent(file.name)}`,
      },
      body: file.bytes,
    };
  if (pathname !== "/act" || !headers["content-type"]?.startsWith("application/json")) return undefined;
  return { body: { result: await act(workspace, new Person(workspace, given.user, transport), given) } };
}

async function act(
  workspace: Workspace,
  person: Person,
  { action, text, channel, ts, thread, element, entries, name, base64, files }: Json,
): Promise<Json> {
  const message = workspace.messages.find((each) => each.ts === ts);
  switch (action) {
    case "send":
      // As in Slack, a slash command takes no file and does not run in a thread.
      if (text.startsWith("/") && !files && !thread) return person.command(text, channel);
      return person.say(text, channel, { files, thread_ts: thread });
    case "press":
      return message ? person.press(message, element) : person.pressInView(element, entries);
    case "submit":
      return person.submit(entries);
    case "close":
      return workspace.modals.delete(person.id);
    case "shortcut":
      return person.shortcut(name, message);
    case "upload":
      return workspace.addFile(name, Buffer.from(base64, "base64"));
    default:
      return person.openHome();
  }
}
