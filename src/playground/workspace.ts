/** The stand-in's one workspace: its people, channels, messages, modals and files. */
import { randomBytes } from "node:crypto";
import { SCOPES } from "../slack/app/bot.js";
import type { Json } from "./validate.js";

export const BOT_USER = "UHURDLE";
export const ENTERPRISE = "EGRID";
/**
 * One user for each role, to try out permissions. A guest has one channel, and a partner is from another organisation.
 */
export const USERS = [
  { id: "UADMIN", name: "Admin" },
  { id: "UANALYST", name: "Analyst" },
  { id: "UMANAGER", name: "Manager" },
  { id: "UGUEST", name: "Guest" },
  { id: "UPARTNER", name: "Partner" },
];
export const CHANNELS = [
  { id: "CFINANCE", name: "finance", hasBot: true, isShared: false },
  { id: "GDEALS", name: "private-deals", hasBot: false, isShared: false },
  { id: "CPARTNERS", name: "with-partners", hasBot: true, isShared: true },
];

export interface Posted {
  ts: string;
  channel: string;
  user: string;
  text: string;
  blocks?: Json[];
  thread_ts?: string;
  /** An ephemeral message's only reader. */
  onlyFor?: string;
  files?: { id: string; name: string }[];
  edited?: { user: string; ts: string };
}

interface ResponseUrl {
  channel: string;
  user: string;
  /** The message whose button was pressed. */
  source?: string;
  issuedAt: number;
  uses: number;
}

export function directChannelId(user: string): string {
  return `D${user}`;
}

export function newId(prefix: string): string {
  return prefix + randomBytes(8).toString("hex").toUpperCase();
}

export class Workspace {
  /** Where the stand-in listens. */
  origin = "";
  messages: Posted[] = [];
  /** Each user's open modal, and each user's Home tab. */
  readonly modals = new Map<string, Json>();
  readonly homes = new Map<string, Json>();
  readonly files = new Map<string, { name: string; bytes: Buffer }>();
  readonly responseUrls = new Map<string, ResponseUrl>();
  readonly triggers = new Map<string, { user: string; issuedAt: number; used: boolean }>();
  readonly botToken = newId("xoxb-stand-in-");
  readonly signingSecret = newId("");
  /** The clock, in milliseconds. Tests move it forward to make things expire. */
  now = (): number => Date.now();
  /** The level at which the app is installed in an Enterprise Grid. Undefined outside a Grid. */
  grid: "workspace" | "organisation" | undefined;
  /** People whose home team is not this workspace. Everyone has one home team, whichever workspaces they are in. */
  readonly homeTeams = new Map([["UPARTNER", "TELSEWHERE"]]);
  scopes = Object.keys(SCOPES);
  private sequence = 0;

  constructor(readonly team = "TPLAYGROUND") {}

  timestamp(): string {
    return `${Math.floor(this.now() / 1000)}.${String(++this.sequence).padStart(6, "0")}`;
  }

  /** A user as `users.info` gives it. Only that method names a user's organisation. */
  describeUser(id: string): Json {
    const found = USERS.find((user) => user.id === id);
    const enterprise_id = id === "UPARTNER" ? "EELSEWHERE" : this.grid && ENTERPRISE;
    return (
      found && {
        id,
        team_id: this.homeTeams.get(id) ?? this.team,
        real_name: found.name,
        is_admin: id === "UADMIN",
        is_restricted: id === "UGUEST",
        is_ultra_restricted: id === "UGUEST",
        enterprise_user: enterprise_id && { id, enterprise_id },
      }
    );
  }

  post(message: Omit<Posted, "ts">): Posted {
    const posted = { ...message, ts: this.timestamp() };
    this.messages.push(posted);
    return posted;
  }

  visibleTo(user: string): Posted[] {
    return this.messages.filter(
      ({ onlyFor, channel }) =>
        (onlyFor ?? user) === user && (!channel.startsWith("D") || channel === directChannelId(user)),
    );
  }

  botIsIn(channel: string): boolean {
    return (
      CHANNELS.some(({ id, hasBot }) => id === channel && hasBot) ||
      USERS.some(({ id }) => directChannelId(id) === channel)
    );
  }

  /** `files:read` covers the bot's own conversations, and files that were given to its forms. */
  botMayRead(file: string): boolean {
    const shares = this.messages.filter(({ files }) => files?.some(({ id }) => id === file));
    return (
      this.scopes.includes("files:read") && (shares.length === 0 || shares.some(({ channel }) => this.botIsIn(channel)))
    );
  }

  newTrigger(user: string): string {
    const id = newId("trigger");
    this.triggers.set(id, { user, issuedAt: this.now(), used: false });
    return id;
  }

  newResponseUrl(channel: string, user: string, source?: string): string {
    const id = newId("");
    this.responseUrls.set(id, { channel, user, source, issuedAt: this.now(), uses: 0 });
    return `${this.origin}/respond/${id}`;
  }

  /** Returns the file as Slack's payloads describe it. */
  addFile(name: string, bytes: Buffer): Json {
    const id = newId("F");
    this.files.set(id, { name, bytes });
    return this.describeFile(id);
  }

  describeFile(id: string): Json {
    const file = this.files.get(id);
    const url_private = `${this.origin}/files/${id}`;
    return (
      file && {
        id,
        name: file.name,
        size: file.bytes.length,
        url_private,
        url_private_download: `${url_private}/download`,
      }
    );
  }
}
