/**
 * Wraps every listener: works out who is asking, makes a shutdown wait for it, logs it, and tells the user of any
 * failure.
 */
import { type AllMiddlewareArgs, ErrorCode } from "@slack/bolt";
import { Refusal } from "../../request/refusal.js";
import { StoreUnavailable } from "../../store/database.js";
import type { Bot } from "../app/bot.js";
import type { Interaction } from "../app/interaction.js";
import { workspaceId } from "../app/interaction.js";
import { logFailure, logRequest, type RequestOutcome } from "../app/log.js";
import { respond } from "../delivery/routes.js";
import { tell } from "../delivery/send.js";
import { notice } from "../kit/blocks.js";
import { isOutsider } from "./people.js";

/** The parts of Slack's payloads that say who asked, and where. Each kind of payload has some of them. */
interface Payload {
  user?: { id: string; username?: string; name?: string };
  user_name?: string;
  is_ext_shared_channel?: boolean;
  channel?: { id: string };
  channel_id?: string;
  response_url?: string;
  trigger_id?: string;
  container?: { thread_ts?: string };
  message?: { thread_ts?: string; ts?: string };
  view?: Interaction["view"];
  event?: {
    channel?: string;
    channel_type?: string;
    thread_ts?: string;
    /** The message that was edited. */
    message?: { user?: string; ts?: string; thread_ts?: string };
    user_profile?: { name?: string };
  };
}

type Arguments = AllMiddlewareArgs & { body: unknown };

function readInteraction(bot: Bot, { client, context, body }: Arguments): Interaction {
  const { user, user_name, channel, channel_id, response_url, trigger_id, container, message, view, event } =
    body as Payload;
  const isTopLevel = message && message.thread_ts === message.ts;
  const thread = isTopLevel ? undefined : (container?.thread_ts ?? message?.thread_ts);
  const userId = context.userId ?? event?.message?.user ?? "";
  return {
    bot,
    client,
    botToken: context.botToken,
    workspace: workspaceId(context),
    user: userId,
    userName: user_name ?? user?.username ?? user?.name ?? event?.user_profile?.name ?? userId,
    channel: channel_id ?? channel?.id ?? event?.channel,
    thread: thread ?? event?.thread_ts ?? parentThread(event?.message),
    inDirectMessage: event?.channel_type === "im",
    inSharedChannel: (body as Payload).is_ext_shared_channel,
    responseUrl: response_url,
    triggerId: trigger_id,
    view,
  };
}

/** A thread's first message names itself as its thread, but is shown in the channel, so it has no parent. */
function parentThread(message: Payload["message"]): string | undefined {
  return message?.thread_ts === message?.ts ? undefined : message?.thread_ts;
}

/** What to tell the user of an error. Anything but a Refusal is also logged. */
export function failureText(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  logFailure("A request failed", error);
  if (error instanceof StoreUnavailable && error.reason === "commit_unconfirmed") {
    return "The database stopped answering, so I cannot tell whether that was saved. Check before you rely on it.";
  }
  if (error instanceof StoreUnavailable)
    return "The database is down, so I could not do that, and nothing was saved. Try again in a moment.";
  return "Something went wrong on my side, and I could not finish that. Please try again.";
}

/** For a request that never reached a listener, as from a workspace with no installation. Bolt acknowledges it after this returns. */
export function reportUnhandled(error: unknown, body: unknown): void {
  logFailure("Bolt could not handle a request", error);
  logRequest(body, "failed", performance.now());
  const { response_url } = body as Payload;
  const message = notice(
    "Hurdle is not installed in this workspace, or has lost its installation. Ask an admin to install it again.",
  );
  if (response_url && (error as { code?: string }).code === ErrorCode.AuthorizationError) {
    respond(response_url, { ...message, response_type: "ephemeral", replace_original: false }).catch(() => {});
  }
}

/** Acknowledges a request. A failure is only logged, since the answer can still go by its own route. */
export async function acknowledge<Response>(
  ack: (response?: Response) => Promise<void>,
  response?: Response,
): Promise<void> {
  await ack(response).catch((error: unknown) => logFailure("An acknowledgement failed", error));
}

/**
 * Makes a Bolt listener of `handle`. The request is acknowledged first, unless `answersInAck` says that `handle` does
 * so itself, as a form must to show its errors.
 */
export function withInteraction<Given extends { body: unknown }>(
  bot: Bot,
  handle: (interaction: Interaction, given: Given & AllMiddlewareArgs) => Promise<unknown>,
  answersInAck = false,
): (given: Given & AllMiddlewareArgs) => Promise<void> {
  const run = async (given: Given & AllMiddlewareArgs): Promise<RequestOutcome> => {
    const interaction = readInteraction(bot, given);
    const { ack } = given as { ack?: () => Promise<void> };
    if (ack && !answersInAck) await acknowledge(ack);
    try {
      if (await isOutsider(interaction, given.context, given.body)) {
        if (ack && answersInAck) await acknowledge(ack);
        await tell(
          interaction,
          "Only people in the workspace that runs Hurdle can use this. You can read the cards that they post.",
        );
        return "denied";
      }
      await handle(interaction, given);
      return "handled";
    } catch (error) {
      await tell(interaction, `⚠️ ${failureText(error)}`);
      return error instanceof Refusal ? "refused" : "failed";
    }
  };
  return async (given) => {
    const startedAt = performance.now();
    const running = run(given).then(
      (outcome) => logRequest(given.body, outcome, startedAt),
      (error: unknown) => {
        logFailure("The user could not be told of a failure", error);
        logRequest(given.body, "failed", startedAt);
      },
    );
    bot.inFlight.add(running);
    await running;
    bot.inFlight.delete(running);
  };
}
