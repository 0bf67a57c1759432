/** The parts of Slack's Web API that the bot calls, and its response URLs, with their limits. */
import { isTooLong, type Json, messageProblems, viewProblems } from "./validate.js";
import { BOT_USER, directChannelId, newId, type Workspace } from "./workspace.js";

const TRIGGER_MILLISECONDS = 3000;
const RESPONSE_URL_MILLISECONDS = 30 * 60_000;
const RESPONSE_URL_USES = 5;

const failure = (error: string, problems: string[] = []): Json => ({
  ok: false,
  error,
  errors: problems.map((message) => ({ message })),
});

/** Fails with `error` if there are problems, and otherwise runs `then`. */
function checked(problems: string[], error: string, then: () => Json): Json {
  return problems.length > 0 ? failure(error, problems) : then();
}

function blocksError({ blocks }: Json): string {
  return isTooLong(blocks) ? "msg_blocks_too_long" : "invalid_blocks";
}

function postMessage(workspace: Workspace, { channel, text, blocks, thread_ts }: Json, onlyFor?: string): Json {
  if (!workspace.botIsIn(channel)) return failure("channel_not_found");
  return checked(messageProblems({ text, blocks }), blocksError({ blocks }), () => ({
    channel,
    ts: workspace.post({ channel, user: BOT_USER, text, blocks, thread_ts, onlyFor }).ts,
  }));
}

function updateMessage(workspace: Workspace, { channel, ts, text, blocks }: Json): Json {
  const message = workspace.messages.find((each) => each.channel === channel && each.ts === ts && !each.onlyFor);
  if (!message) return failure("message_not_found");
  if (message.user !== BOT_USER) return failure("cant_update_message");
  // Slack's reference once said that old blocks stay unless an empty list replaces them. The bot must work under that
  // stricter rule.
  const next = { text, blocks: blocks?.length === 0 ? undefined : (blocks ?? message.blocks) };
  return checked(messageProblems(next), blocksError(next), () => ({ channel, ts: Object.assign(message, next).ts }));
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
  "chat.update": updateMessage,
  "conversations.open": (_, { users }) => ({ channel: { id: directChannelId(users) } }),
  "users.info": (workspace, { user }) => {
    const found = workspace.describeUser(user);
    return found ? { user: found } : failure("user_not_found");
  },
  "views.open": (workspace, { trigger_id, view }) => {
    const trigger = workspace.triggers.get(trigger_id);
    if (!trigger) return failure("invalid_trigger_id");
    if (trigger.used) return failure("exchanged_trigger_id");
    if (workspace.now() - trigger.issuedAt > TRIGGER_MILLISECONDS) return failure("expired_trigger_id");
    trigger.used = true;
    return showModal(workspace, trigger.user, view, newId("V"));
  },
  "views.update": (workspace, { view_id, view, hash }) => {
    const [user, open] = [...workspace.modals].find(([, modal]) => modal.id === view_id) ?? [];
    if (!user) return failure("not_found");
    return hash && hash !== open.hash ? failure("hash_conflict") : showModal(workspace, user, view, view_id);
  },
  "views.publish": (workspace, { user_id, view }) =>
    checked(viewProblems(view), "invalid_arguments", () => ({
      view: workspace.homes.set(user_id, { ...view, id: `V${user_id}` }).get(user_id),
    })),
  "files.info": (workspace, { file }) => {
    if (!workspace.scopes.includes("files:read")) return failure("missing_scope");
    const visible = workspace.files.has(file) && workspace.botMayRead(file);
    return visible ? { file: workspace.describeFile(file) } : failure("file_not_found");
  },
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

/** Handles a post to a response URL. Returns the HTTP status and the body. */
export function useResponseUrl(workspace: Workspace, id: string, given: Json): [number, string] {
  const url = workspace.responseUrls.get(id);
  if (!url || workspace.now() - url.issuedAt > RESPONSE_URL_MILLISECONDS) return [404, "expired_url"];
  if (++url.uses > RESPONSE_URL_USES) return [404, "used_url"];
  if (given.delete_original) {
    workspace.messages = workspace.messages.filter(({ ts }) => ts !== url.source);
    return [200, "ok"];
  }
  if (messageProblems(given).length > 0) return [400, blocksError(given)];
  const { text, blocks, thread_ts } = given;
  // A button's response URL replaces the button's message by default.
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
