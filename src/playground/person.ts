/** What a person does in Slack, turned into the payloads that the bot receives. */

import type { Transport } from "./transport.js";
import { elementOptions, type Json } from "./validate.js";
import {
  BOT_USER,
  CHANNELS,
  directChannelId,
  ENTERPRISE,
  newId,
  type Posted,
  USERS,
  type Workspace,
} from "./workspace.js";

/** What has been entered in a form, by block id: text, a choice, ticked values or a file. */
export type Entries = Record<string, Json>;

function escapeEntities(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

function messageText(typed: string): string {
  return escapeEntities(typed).replace(/@hurdle\b/i, `<@${BOT_USER}>`);
}

export class Person {
  constructor(
    private readonly workspace: Workspace,
    readonly id: string,
    private readonly send: Transport,
  ) {}

  command(typed: string, channel: string): Promise<Json> {
    const [, command, text] = /^(\S+)\s*(.*)$/s.exec(typed) ?? [];
    const { workspace, id } = this;
    if (id === "UPARTNER")
      throw new Error("As in Slack, someone from another organisation does not have this workspace's commands.");
    const who = { team_id: workspace.team, user_id: id, user_name: this.user.username, channel_id: channel };
    return this.send("slash_commands", {
      command,
      text: escapeEntities(text),
      ...who,
      ...(workspace.grid && { enterprise_id: ENTERPRISE }),
      is_enterprise_install: String(workspace.grid === "organisation"),
      trigger_id: workspace.newTrigger(id),
      response_url: workspace.newResponseUrl(channel, id),
    });
  }

  /**
   * Posts a message. The bot hears it if it is a direct message, or if it mentions @Hurdle in a channel that the bot is
   * in.
   */
  async say(
    typed: string,
    channel: string,
    extras: { files?: Json[]; thread_ts?: string; attachments?: Json[] } = {},
  ): Promise<Posted> {
    const posted = this.workspace.post({ channel, user: this.id, text: messageText(typed), ...extras });
    const event =
      channel === directChannelId(this.id)
        ? { ...posted, type: "message", channel_type: "im", subtype: extras.files && "file_share" }
        : this.mentionIn(posted);
    if (event) await this.event({ ...event, user_team: this.user.team_id });
    return posted;
  }

  /**
   * Edits a message, and returns the bot's event if there is one. The caller sends it, so a test can send it late or
   * twice.
   */
  edit(message: Posted, typed: string): Json {
    const previous = { ...message };
    Object.assign(message, { text: messageText(typed), edited: { user: this.id, ts: this.workspace.timestamp() } });
    return message.channel === directChannelId(this.id) ? this.changeOf(message, previous) : this.mentionIn(message);
  }

  /** Slack sends this event for any change to a direct message: an edit, an unfurled link, or the bot's own update. */
  changeOf(message: Posted, previous: Posted): Json {
    const inner = ({ channel: _, ...rest }: Posted): Json => ({
      type: "message",
      ...rest,
      ...(rest.user === BOT_USER && { bot_id: "BHURDLE" }),
    });
    const ts = this.workspace.timestamp();
    return {
      type: "message",
      subtype: "message_changed",
      hidden: true,
      channel: message.channel,
      channel_type: "im",
      ts,
      event_ts: ts,
      message: inner(message),
      previous_message: inner(previous),
    };
  }

  event(event: Json, eventId = newId("Ev")): Promise<Json> {
    const { team, grid } = this.workspace;
    const authorization = {
      enterprise_id: grid ? ENTERPRISE : null,
      team_id: grid === "organisation" ? null : team,
      user_id: BOT_USER,
      is_bot: true,
      is_enterprise_install: grid === "organisation",
    };
    const isShared = CHANNELS.some(({ id, isShared }) => id === event.channel && isShared);
    return this.send("events_api", {
      type: "event_callback",
      // In a shared channel this may be the sender's team. Only `authorizations` reliably names the app's.
      team_id: isShared ? this.user.team_id : team,
      event_id: eventId,
      event_time: Math.floor(this.workspace.now() / 1000),
      authorizations: [authorization],
      is_ext_shared_channel: isShared,
      event,
    });
  }

  openHome(): Promise<Json> {
    return this.event({ type: "app_home_opened", user: this.id, channel: directChannelId(this.id), tab: "home" });
  }

  /** A global shortcut, or one on a message. */
  shortcut(callback_id: string, message?: Posted): Promise<Json> {
    return this.interact(
      message
        ? { type: "message_action", callback_id, message, ...this.messageContext(message) }
        : { type: "shortcut", callback_id },
    );
  }

  press(message: Posted, element: Json): Promise<Json> {
    const is_ephemeral = message.onlyFor !== undefined;
    const container = {
      type: "message",
      message_ts: message.ts,
      channel_id: message.channel,
      thread_ts: message.thread_ts,
      is_ephemeral,
    };
    // Slack leaves an ephemeral message out of the payload.
    return this.interact({
      type: "block_actions",
      container,
      ...this.messageContext(message),
      ...(!is_ephemeral && { message }),
      actions: [this.actionPayload({ type: "button", ...element })],
    });
  }

  /** Presses or changes something in the open modal, or else on the Home tab. */
  pressInView(element: Json, entries: Entries = {}): Promise<Json> {
    const view = this.workspace.modals.get(this.id) ?? this.workspace.homes.get(this.id);
    return this.interact({
      type: "block_actions",
      container: { type: "view" },
      view: withState(view, entries),
      actions: [this.actionPayload(element)],
    });
  }

  /** A choice from a menu has its option and its block's id, where a button has a value. */
  private actionPayload({ type, action_id, value, selected_option, block_id }: Json): Json {
    return { type, action_id, value, selected_option, block_id, action_ts: this.workspace.timestamp() };
  }

  /** Submits the open modal. Returns the errors by block id, or undefined if the modal closed. */
  async submit(entries: Entries): Promise<Record<string, string> | undefined> {
    const view = withState(this.workspace.modals.get(this.id), entries);
    const heldBy = (block: Json): Json => view.state.values[block.block_id][block.element.action_id];
    const inputs = view.blocks.filter((block: Json) => block.type === "input");
    const empty = inputs.filter((block: Json) => !block.optional && Object.values(heldBy(block)).includes(null));
    if (empty.length > 0)
      return Object.fromEntries(empty.map((block: Json) => [block.block_id, "Please complete this required field."]));

    const channels: string[] = inputs.flatMap((block: Json) =>
      block.element.response_url_enabled ? (heldBy(block).selected_conversation ?? []) : [],
    );
    const response_urls = channels.map((channel_id) => ({
      channel_id,
      response_url: this.workspace.newResponseUrl(channel_id, this.id),
    }));
    const answer = await this.interact({ type: "view_submission", view, response_urls });
    if (answer?.response_action === "errors") return answer.errors;
    if (this.workspace.modals.get(this.id)?.id === view.id) this.workspace.modals.delete(this.id);
    return undefined;
  }

  private get user(): Json {
    const known = USERS.find(({ id }) => id === this.id);
    return {
      id: this.id,
      username: known?.name.toLowerCase() ?? this.id,
      team_id: this.workspace.homeTeams.get(this.id) ?? this.workspace.team,
    };
  }

  private mentionIn(message: Posted): Json {
    const heard = message.text.includes(`<@${BOT_USER}>`) && this.workspace.botIsIn(message.channel);
    return heard ? { ...message, type: "app_mention", user_team: this.user.team_id } : undefined;
  }

  private messageContext({ channel, ts }: Posted): Json {
    return { channel: { id: channel }, response_url: this.workspace.newResponseUrl(channel, this.id, ts) };
  }

  private interact(payload: Json): Promise<Json> {
    const { team, grid } = this.workspace;
    return this.send("interactive", {
      team: grid === "organisation" ? null : { id: team, enterprise_id: grid && ENTERPRISE },
      enterprise: grid ? { id: ENTERPRISE } : null,
      is_enterprise_install: grid === "organisation",
      user: this.user,
      trigger_id: this.workspace.newTrigger(this.id),
      ...payload,
    });
  }
}

/** Adds the fields' values to a view, as Slack reports them. A field with no entry has its initial value. */
function withState(view: Json, entries: Entries): Json {
  const inputs = view.blocks.filter((block: Json) => block.type === "input");
  const values = inputs.map(({ block_id, element }: Json) => [
    block_id,
    { [element.action_id]: { type: element.type, ...fieldState(element, entries[block_id]) } },
  ]);
  return { ...view, state: { values: Object.fromEntries(values) } };
}

function fieldState(element: Json, entry: Json): Json {
  const chosen = (values: string[]): Json[] =>
    (elementOptions(element) ?? []).filter((option: Json) => values.includes(option.value));
  switch (element.type) {
    case "plain_text_input":
      return { value: (entry ?? element.initial_value) || null };
    case "checkboxes":
      return { selected_options: entry ? chosen(entry) : (element.initial_options ?? []) };
    case "conversations_select":
      return { selected_conversation: entry || null };
    case "file_input":
      return { files: entry ? [entry] : [] };
    default:
      return { selected_option: (entry === undefined ? element.initial_option : chosen([entry])[0]) ?? null };
  }
}
