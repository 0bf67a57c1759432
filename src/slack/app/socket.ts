/** Follows the Socket Mode connection, and logs its changes. */
import type { SocketModeReceiver } from "@slack/bolt";
import { log, millisecondsSince } from "./log.js";

type Client = SocketModeReceiver["client"];

/** Returns a test of whether Slack can reach the bot. */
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
  // A shutdown is no drop.
  client.on("disconnecting", () => greeted.clear());
  return () => [...greeted].some((socket) => socket?.isActive());
}
