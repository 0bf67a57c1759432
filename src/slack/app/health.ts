/** The /healthz route for a monitor, and the state of the Socket Mode connection that it reports. */
import { once } from "node:events";
import { createServer, type Server, type ServerResponse } from "node:http";
import type { SocketModeReceiver } from "@slack/bolt";
import { type Bot, within } from "./bot.js";
import { log, logFailure, millisecondsSince } from "./log.js";

export const HEALTH_ROUTE = { path: "/healthz", method: ["GET", "HEAD"] };

/** The check fails only if the socket is down, since the bot still answers without the database. */
export async function reportHealth(
  { store }: Bot,
  response: ServerResponse,
  socketIsUp?: () => boolean,
): Promise<void> {
  const databaseIsUp = await within(
    500,
    store.check().then(
      () => true,
      () => false,
    ),
  );
  const ok = socketIsUp?.() ?? true;
  const socket = socketIsUp && (ok ? "up" : "down");
  response
    .writeHead(ok ? 200 : 503, { "content-type": "application/json" })
    .end(JSON.stringify({ ok, database: databaseIsUp ? "up" : "down", socket }));
}

/**
 * Serves /healthz in Socket Mode, where Bolt's own server would ignore HOST. If the port is taken, the bot runs on
 * without it.
 */
export async function serveHealth(bot: Bot, socketIsUp: () => boolean): Promise<Server | undefined> {
  const { host, healthPort } = bot.settings;
  if (healthPort === undefined) return undefined;
  const server = createServer(({ url = "", method = "" }, response) => {
    if (url.split("?")[0] === HEALTH_ROUTE.path && HEALTH_ROUTE.method.includes(method))
      void reportHealth(bot, response, socketIsUp);
    else response.writeHead(404).end();
  });
  try {
    await once(server.listen(healthPort, host), "listening");
    return server;
  } catch (error) {
    logFailure(`/healthz is not served on ${host}:${healthPort} (set PORT to a free port)`, error);
    return undefined;
  }
}

type Client = SocketModeReceiver["client"];

/** Logs the socket's drops and reconnections. Returns a function that says whether Slack can reach the bot. */
export function watchSocket(client: Client): () => boolean {
  // In a refresh the old socket serves until the new one is greeted, so there may be two.
  const greeted = new Set<Client["websocket"]>();
  let downSince: number | undefined;
  client.on("connecting", () => log("debug", "connecting"));
  client.on("connected", () => {
    if (downSince !== undefined)
      log("info", "reconnection", { cause: "drop", milliseconds: millisecondsSince(downSince) });
    else if (greeted.size > 0) log("info", "reconnection", { cause: "refresh", milliseconds: 0 });
    downSince = undefined;
    greeted.add(client.websocket);
  });
  client.on("close", (socket: Client["websocket"]) => {
    if (!greeted.delete(socket) || greeted.size > 0) return;
    downSince = performance.now();
    log("warn", "disconnection");
  });
  // A shutdown is not logged as a drop.
  client.on("disconnecting", () => greeted.clear());
  return () => [...greeted].some((socket) => socket?.isActive());
}
