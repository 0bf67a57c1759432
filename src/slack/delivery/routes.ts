/** The routes by which a message can reach Slack. Each makes one attempt, and throws any failure as Undelivered. */
import { setTimeout as sleep } from "node:timers/promises";
import { WebAPIHTTPError, WebAPIPlatformError, WebAPIRateLimitedError } from "@slack/web-api";
import { request } from "undici";
import type { Interaction, Reply } from "../app/interaction.js";
import { errorCodes } from "../app/log.js";
import type { Message } from "../kit/blocks.js";
import { SLACK } from "../kit/limits.js";

/**
 * - rejected: Slack turned down the content, and a plainer version may pass
 * - closed: this way is shut, and nothing was posted
 * - faulty: Slack answered with a server error, and may or may not have posted
 * - silent: Slack did not answer, and may or may not have posted
 */
export type Failure = "rejected" | "closed" | "faulty" | "silent";

export class Undelivered extends Error {
  constructor(
    readonly failure: Failure,
    readonly code: string,
  ) {
    super(code);
  }
}

export interface Route {
  send: (message: Message) => Promise<unknown>;
  /** Only the user sees it, until they reload. */
  ephemeral: boolean;
  /** Sending twice shows nobody else a second message. */
  repeatable: boolean;
}

const CONTENT_ERROR = /invalid_(?:blocks|attachments|arguments|payload)|too_long|too_large|too_many|only_one|no_text/;
const CLOSED_URL = /expired|used_url|no_service|no_team|invalid_token|channel_|not_in_channel|action_prohibited/i;
const NEVER_CONNECTED =
  /ECONNREFUSED|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH|ENETUNREACH|UND_ERR_CONNECT_TIMEOUT|UND_ERR_PRX_CONN|proxy_\d/;
const SERVER_ERROR = /internal_error|fatal_error|request_timeout/;

/** How long to wait out rate limits. */
interface Patience {
  seconds?: number;
  until?: AbortSignal;
}

/** A rate limit on a response URL is not waited on for long, since there are other routes to the user. */
const RESPONSE_URL_SECONDS = 10;

/** Waits out rate limits, the one failure that is always safe to repeat, and throws any other as Undelivered. */
export async function callSlack<Value>(
  call: () => Promise<Value>,
  { seconds = 60, until }: Patience = {},
): Promise<Value> {
  for (let waited = 0; ; ) {
    try {
      return await call();
    } catch (error) {
      if (!(error instanceof WebAPIRateLimitedError)) throw asUndelivered(error);
      const pause = Math.max(error.retryAfter, 1);
      waited += pause;
      const rested = waited <= seconds && (await sleep(pause * 1000, true, { signal: until }).catch(() => false));
      if (!rested) throw new Undelivered("closed", "ratelimited");
    }
  }
}

function asUndelivered(error: unknown): Undelivered {
  if (error instanceof Undelivered) return error;
  const code = errorCodes(error);
  if (error instanceof WebAPIPlatformError) {
    if (CONTENT_ERROR.test(code)) return new Undelivered("rejected", code);
    return new Undelivered(SERVER_ERROR.test(code) ? "faulty" : "closed", code);
  }
  if (error instanceof WebAPIHTTPError) return new Undelivered(error.statusCode >= 500 ? "faulty" : "closed", code);
  return new Undelivered(NEVER_CONNECTED.test(code) ? "closed" : "silent", code);
}

/** Bolt's `respond()` has no timeout, hides Slack's error, and takes `ok: false` for success, so this stands in for it. */
export function respond(url: string, payload: object, until?: AbortSignal): Promise<void> {
  const post = async (): Promise<void> => {
    const { statusCode, headers, body } = await request(url, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(payload),
      headersTimeout: SLACK.requestMilliseconds,
      bodyTimeout: SLACK.requestMilliseconds,
    });
    const answer = await body.text();
    if (statusCode === 429) throw new WebAPIRateLimitedError(Number(headers["retry-after"]) || 1);
    if (statusCode < 300 && !/"ok": ?false/.test(answer)) return;
    throw responseFailure(statusCode, answer);
  };
  return callSlack(post, { seconds: RESPONSE_URL_SECONDS, until });
}

function responseFailure(status: number, body: string): Undelivered {
  const contentError = CONTENT_ERROR.exec(body)?.[0];
  if (contentError) return new Undelivered("rejected", contentError);
  const closedError = CLOSED_URL.exec(body)?.[0];
  if (closedError || status === 410) return new Undelivered("closed", closedError ?? "http_410");
  return new Undelivered(status >= 500 || SERVER_ERROR.test(body) ? "faulty" : "rejected", `http_${status}`);
}

export function responseRoute(
  { bot }: Interaction,
  url: string,
  audience: "ephemeral" | "in_channel",
  thread?: string,
  replace = false,
): Route {
  const placing = { response_type: audience, replace_original: replace, thread_ts: thread, unfurl_links: false };
  return {
    ephemeral: audience === "ephemeral",
    repeatable: audience === "ephemeral",
    send: (message) => respond(url, { ...message, ...placing }, bot.stopping),
  };
}

export function ephemeralRoute({ bot, client, user, thread }: Interaction, channel: string): Route {
  return {
    ephemeral: true,
    repeatable: true,
    send: (message) =>
      callSlack(() => client.chat.postEphemeral({ ...message, channel, user, thread_ts: thread }), {
        until: bot.stopping,
      }),
  };
}

function postMessage(
  { bot, client }: Interaction,
  message: Message,
  channel: string,
  thread?: string,
): Promise<{ ts?: string }> {
  return callSlack(() => client.chat.postMessage({ ...message, channel, thread_ts: thread, unfurl_links: false }), {
    until: bot.stopping,
  });
}

export function channelRoute(interaction: Interaction, channel: string, sent: { ts?: string }): Route {
  return {
    ephemeral: false,
    repeatable: false,
    send: async (message) => {
      sent.ts = (await postMessage(interaction, message, channel, interaction.thread)).ts;
    },
  };
}

export function updateRoute({ bot, client, channel = "" }: Interaction, reply: Reply): Route {
  return {
    ephemeral: false,
    repeatable: true,
    // Without an empty list, the earlier blocks may stay.
    send: ({ text, blocks = [] }) =>
      callSlack(() => client.chat.update({ channel, ts: reply.ts ?? "", text, blocks }), { until: bot.stopping }),
  };
}

/** Replaces the earlier answer to a message, or posts the first. */
export function replyRoute(interaction: Interaction, channel: string, reply: Reply): Route {
  return {
    ephemeral: false,
    get repeatable() {
      return Boolean(interaction.inDirectMessage || reply.ts);
    },
    send: async (message) => {
      if (reply.ts)
        await updateRoute(interaction, reply)
          .send(message)
          .catch((error: Undelivered) => {
            if (error.code !== "message_not_found") throw error;
            reply.ts = undefined;
          });
      reply.ts ??= (await postMessage(interaction, message, channel, interaction.thread)).ts;
      reply.isCurrent = true;
    },
  };
}

export async function directChannel({ bot, client, user }: Interaction): Promise<string> {
  const opened = await callSlack(() => client.conversations.open({ users: user }), { until: bot.stopping }).catch(
    (error: Undelivered) => {
      throw new Undelivered("closed", error.code);
    },
  );
  return opened.channel?.id ?? user;
}

export function directRoute(interaction: Interaction): Route {
  let channel: string | undefined;
  return {
    ephemeral: false,
    repeatable: true,
    send: async (message) => {
      channel ??= await directChannel(interaction);
      await postMessage(interaction, message, channel);
    },
  };
}
