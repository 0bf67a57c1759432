/** Sends payloads to the bot over HTTP, signed as Slack signs them. */

import { createHmac } from "node:crypto";
import type { Json } from "./validate.js";

/** Delivers a payload, and returns the bot's acknowledgement. */
export type Transport = (kind: "slash_commands" | "interactive" | "events_api", payload: Json) => Promise<Json>;

const ACKNOWLEDGE_MILLISECONDS = 3000;

export function signedTransport(url: string, signingSecret: string): Transport {
  return async (kind, payload) => {
    const isEvent = kind === "events_api";
    const body = isEvent
      ? JSON.stringify(payload)
      : String(new URLSearchParams(kind === "interactive" ? { payload: JSON.stringify(payload) } : payload));
    const timestamp = String(Math.floor(Date.now() / 1000));
    const headers = {
      "content-type": isEvent ? "application/json" : "application/x-www-form-urlencoded",
      "x-slack-request-timestamp": timestamp,
      "x-slack-signature": `v0=${createHmac("sha256", signingSecret).update(`v0:${timestamp}:${body}`).digest("hex")}`,
    };
    const response = await fetch(url, {
      method: "POST",
      headers,
      body,
      signal: AbortSignal.timeout(ACKNOWLEDGE_MILLISECONDS),
    });
    const text = await response.text();
    if (!response.ok) throw new Error(`The bot answered with status ${response.status}.`);
    return text === "" ? undefined : JSON.parse(text);
  };
}
