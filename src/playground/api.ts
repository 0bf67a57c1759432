/** The parts of Slack's Web API that the bot calls, and its response URLs, with their limits. */
import { SCOPES } from "../slack/bot.js";
import { type Json, messageProblems, viewProblems } from "./validate.js";
import { BOT_USER, directChannelOf, newId, USERS, type Workspace } from "./workspace.js";

const TRIGGER_MILLISECONDS = 3000;
const RESPONSE_URL_MILLISECONDS = 30 * 60_000;
const RESPONSE_URL_USES = 5;

export const GRANTED_SCOPES = Object.keys(SCOPES).join(",");

const failure = (error: string, problems: string[] = []): Json => ({
  ok: false,
  error,
  errors: problems.map((message) => ({ message })),
});

function checked(problems: string[], error: string, then: () => Json): Json {
  return problems.length > 0 ? failure(error, problems) : then();
}

function postMessage(workspace: Workspace, { channel, text, blocks, thread_ts }: Json, onlyFor?: string): Json {
  if (!workspace.botIsIn(channel)) return failure("channel_not_found");
  return checked(messageProblems({ text, blocks }), "invalid_blocks", () => ({
    channel,
    ts: workspace.post({ channel, user: BOT_USER, text, blocks, thread_ts, onlyFor }).ts,
  }));
}

function showModal(workspace: Workspace, user: string, view: Json, id: string): Json {
  return checked(viewProblems(view), "invalid_arguments", () => {
    workspace.modals.set(user, { ...view, id, hash: newId("") });
    return { view: workspace.modals.get(user) };
  });
}

const METHODS: Readonly<Record<string, (workspace: Workspace, given: Json) => Json>> = {
  "auth.test": ({ team }) => ({
    team: "Playground",
    team_id: team,
    user: "hurdle",
    user_id: BOT_USER,
    bot_id: "BHURDLE",
  }),
  "chat.postMessage": (workspace, given) => postMessage(workspace, given),
  "chat.postEphemeral": (workspace, given) => postMessage(workspace, given, given.user),
  "conversations.open": (_, { users }) => ({ channel: { id: directChannelOf(users) } }),
  "users.info": (_, { user }) => {
    const found = USERS.find(({ id }) => id === user);
    return found
      ? { user: { id: found.id, real_name: found.name, is_admin: found.isAdmin } }
      : failure("user_not_found");
  },
  "views.open": (workspace, { trigger_id, view }) => {
    const trigger = workspace.triggers.get(trigger_id);
    if (!trigger) return failure("invalid_trigger_id");
    if (trigger.used) return failure("exchanged_trigger_id");
    if (workspace.now() - trigger.issuedAt > TRIGGER_MILLISECONDS) return failure("expired_trigger_id");
    trigger.used = true;
    return showModal(workspace, trigger.user, view, newId("V"));
  },
  "views.update": (workspace, { view_id, view }) => {
    const [user] = [...workspace.modals].find(([, modal]) => modal.id === view_id) ?? [];
    return user ? showModal(workspace, user, view, view_id) : failure("not_found");
  },
  "views.publish": (workspace, { user_id, view }) =>
    checked(viewProblems(view), "invalid_arguments", () => ({
      view: workspace.homes.set(user_id, { ...view, id: `V${user_id}` }).get(user_id),
    })),
  "files.info": (workspace, { file }) =>
    workspace.files.has(file) ? { file: workspace.describeFile(file) } : failure("file_not_found"),
  "files.getUploadURLExternal": (workspace, { filename }) => {
    const { id } = workspace.addFile(filename, Buffer.alloc(0));
    return { file_id: id, upload_url: `${workspace.origin}/upload/${id}` };
  },
  "files.completeUploadExternal": (workspace, { files, channel_id, initial_comment }) => {
    if (!workspace.botIsIn(channel_id)) return failure("channel_not_found");
    const shared = files.map(({ id }: Json) => workspace.describeFile(id));
    workspace.post({ channel: channel_id, user: BOT_USER, text: initial_comment, files: shared });
    return { files: shared };
  },
  "blocks.validate": (_, { message, view }) =>
    checked(view ? viewProblems(view) : messageProblems(message), "invalid_blocks", () => ({})),
};

export function callApi(workspace: Workspace, method: string, given: Json, token: string | undefined): Json {
  if (!Object.hasOwn(METHODS, method)) return failure("unknown_method");
  if (method !== "blocks.validate" && token !== workspace.botToken) return failure("invalid_auth");
  return { ok: true, ...METHODS[method](workspace, given) };
}

/** Returns the status and the body. */
export function useResponseUrl(workspace: Workspace, id: string, given: Json): [number, string] {
  const url = workspace.responseUrls.get(id);
  if (!url || workspace.now() - url.issuedAt > RESPONSE_URL_MILLISECONDS) return [404, "expired_url"];
  if (++url.uses > RESPONSE_URL_USES) return [404, "used_url"];
  if (given.delete_original) {
    workspace.messages = workspace.messages.filter(({ ts }) => ts !== url.source);
    return [200, "ok"];
  }
  if (messageProblems(given).length > 0) return [400, "invalid_blocks"];
  const { text, blocks, thread_ts } = given;
  // On a button's URL, replacing is the default.
  const replaced =
    url.source && given.replace_original !== false && workspace.messages.find(({ ts }) => ts === url.source);
  if (replaced) Object.assign(replaced, { text, blocks });
  else
    workspace.post({
      channel: url.channel,
      user: BOT_USER,
      text,
      blocks,
      thread_ts,
      onlyFor: given.response_type === "in_channel" ? undefined : url.user,
    });
  return [200, "ok"];
}
