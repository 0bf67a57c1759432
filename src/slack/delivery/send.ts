/**
 * Delivers a message once. It tries a plainer version if Slack rejects one, and another route if one is closed, but
 * never risks posting twice where others would see.
 */
import type { Interaction } from "../app/interaction.js";
import { logFailure } from "../app/log.js";
import { type Message, notice } from "../kit/blocks.js";
import { fits } from "./fit.js";
import type { Failure } from "./routes.js";
import {
  channelRoute,
  directRoute,
  ephemeralRoute,
  type Route,
  replyRoute,
  respond,
  responseRoute,
  Undelivered,
} from "./routes.js";

/** The same message from richest to plainest, each built only if it is needed. */
export type Versions = readonly (() => Message)[];

export type Delivery = "delivered" | "failed" | "unconfirmed";

const UNCONFIRMED = "Slack did not confirm that my answer reached you. If you do not see it, ask again.";

export async function deliver(routes: readonly Route[], versions: Versions): Promise<Delivery> {
  for (const route of routes) {
    const delivery = await deliverByRoute(route, versions);
    if (delivery !== "failed") return delivery;
  }
  return "failed";
}

async function deliverByRoute(route: Route, versions: Versions): Promise<Delivery> {
  for (const version of versions) {
    const message = version();
    if (!fits(message.blocks)) continue;
    const failure = await trySending(route, message);
    if (!failure) return "delivered";
    if (failure === "closed") return "failed";
    // Slack may report bad blocks as a server error, so a plainer version follows if a duplicate would do no harm.
    if (failure === "silent" || (failure === "faulty" && !route.repeatable)) return "unconfirmed";
  }
  return "failed";
}

async function trySending(route: Route, message: Message): Promise<Failure | undefined> {
  try {
    await route.send(message);
    return undefined;
  } catch (error) {
    if (!(error instanceof Undelivered)) throw error;
    logFailure(`A message was not delivered (${error.failure})`, error);
    return error.failure;
  }
}

/** Every way to reach this user alone, best first. */
export function privateRoutes(interaction: Interaction): Route[] {
  const { channel, thread, responseUrl, inDirectMessage, reply } = interaction;
  if (inDirectMessage && channel && !responseUrl)
    return [replyRoute(interaction, channel, reply ?? { isCurrent: false }), ephemeralRoute(interaction, channel)];
  return [
    ...(responseUrl ? [responseRoute(interaction, responseUrl, "ephemeral", thread)] : []),
    ...(channel ? [ephemeralRoute(interaction, channel)] : []),
    directRoute(interaction),
  ];
}

/** The private routes, starting with one that replaces the message whose button was pressed. */
export function replacingRoutes(interaction: Interaction): Route[] {
  const { responseUrl } = interaction;
  const inPlace = responseUrl ? [responseRoute(interaction, responseUrl, "ephemeral", undefined, true)] : [];
  return [...inPlace, ...privateRoutes(interaction)];
}

/** Takes away the private message whose button was pressed. */
export async function removePressed({ responseUrl }: Interaction): Promise<void> {
  if (!responseUrl) return;
  await respond(responseUrl, { delete_original: true }).catch((error: unknown) =>
    logFailure("A private card was not removed", error),
  );
}

/**
 * A response URL posts even where the bot is not a member, but does not say where the message is. Only the other route
 * sets `sent.ts`.
 */
export function publicRoutes(interaction: Interaction, sent: { ts?: string } = {}): Route[] {
  const { channel, thread, responseUrl, reply } = interaction;
  if (reply && channel) return [replyRoute(interaction, channel, reply)];
  return [
    ...(responseUrl ? [responseRoute(interaction, responseUrl, "in_channel", thread)] : []),
    ...(channel ? [channelRoute(interaction, channel, sent)] : []),
  ];
}

/** If the message is not known to have arrived, the text `otherwise` follows by another route. */
export async function sendPrivately(
  interaction: Interaction,
  versions: Versions,
  routes = privateRoutes(interaction),
  otherwise = UNCONFIRMED,
): Promise<void> {
  if ((await deliver(routes, versions)) !== "delivered")
    await deliver(routes.length > 1 ? routes.slice(1) : routes, [() => notice(otherwise)]);
}

/** A sentence or two for this user alone. */
export function tell(interaction: Interaction, text: string): Promise<void> {
  return sendPrivately(interaction, [() => notice(text)], privateRoutes(interaction), text);
}
