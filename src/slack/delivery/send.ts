/** Gets a message to Slack once: plainer if it is rejected, by another route if one is shut, and never twice where others would see. */
import type { Interaction } from "../app/interaction.js";
import { logFailure } from "../app/log.js";
import { type Message, notice } from "../kit/blocks.js";
import { fits } from "./fit.js";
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
    for (const version of versions) {
      const message = version();
      if (!fits(message.blocks)) continue;
      try {
        await route.send(message);
        return "delivered";
      } catch (error) {
        if (!(error instanceof Undelivered)) throw error;
        logFailure(`A message was not delivered (${error.failure})`, error);
        if (error.failure === "closed") break;
        // Slack may report bad blocks as a server error, and at worst the user sees their own answer twice.
        if (error.failure === "silent" || (error.failure === "faulty" && !route.repeatable)) return "unconfirmed";
      }
    }
  }
  return "failed";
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

/** First in place of the private message whose button was pressed. */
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

/** A response URL posts even where the bot is not a member. Only without one can `sent` be told where the message is. */
export function publicRoutes(interaction: Interaction, sent: { ts?: string } = {}): Route[] {
  const { channel, thread, responseUrl, reply } = interaction;
  if (reply && channel) return [replyRoute(interaction, channel, reply)];
  return [
    ...(responseUrl ? [responseRoute(interaction, responseUrl, "in_channel", thread)] : []),
    ...(channel ? [channelRoute(interaction, channel, sent)] : []),
  ];
}

/** Where it is not known to have arrived, `otherwise` follows by another way. */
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
