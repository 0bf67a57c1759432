/** The stand-in's one workspace: its people, channels, messages, modals and files. */
import { randomBytes } from "node:crypto";
import type { Json } from "./validate.js";

export const BOT_USER = "UHURDLE";
/** Each is a role, for trying out permissions. */
export const USERS = [
  { id: "UADMIN", name: "Admin", isAdmin: true, isGuest: false },
  { id: "UANALYST", name: "Analyst", isAdmin: false, isGuest: false },
  { id: "UMANAGER", name: "Manager", isAdmin: false, isGuest: false },
  { id: "UGUEST", name: "Guest", isAdmin: false, isGuest: true },
];
export const CHANNELS = [
  { id: "CFINANCE", name: "finance", hasBot: true },
  { id: "GDEALS", name: "private-deals", hasBot: false },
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
}

export interface ResponseUrl {
  channel: string;
  user: string;
  /** The message whose button was pressed. */
  source?: string;
  issuedAt: number;
  uses: number;
}

export function directChannelOf(user: string): string {
  return `D${user}`;
}

export function newId(prefix: string): string {
  return prefix + randomBytes(8).toString("hex").toUpperCase();
}

export class Workspace {
  /** Where the stand-in listens. */
  origin = "";
  messages: Posted[] = [];
  /** By user. */
  readonly modals = new Map<string, Json>();
  readonly homes = new Map<string, Json>();
  readonly files = new Map<string, { name: string; bytes: Buffer }>();
  readonly responseUrls = new Map<string, ResponseUrl>();
  readonly triggers = new Map<string, { user: string; issuedAt: number; used: boolean }>();
  readonly botToken = newId("xoxb-stand-in-");
  readonly signingSecret = newId("");
  /** Milliseconds. Tests move it on, to expire things. */
  now = (): number => Date.now();
  private sequence = 0;

  constructor(readonly team = "TPLAYGROUND") {}

  post(message: Omit<Posted, "ts">): Posted {
    const posted = { ...message, ts: `${Math.floor(this.now() / 1000)}.${String(++this.sequence).padStart(6, "0")}` };
    this.messages.push(posted);
    return posted;
  }

  visibleTo(user: string): Posted[] {
    return this.messages.filter(
      ({ onlyFor, channel }) =>
        (onlyFor ?? user) === user && (!channel.startsWith("D") || channel === directChannelOf(user)),
    );
  }

  botIsIn(channel: string): boolean {
    return (
      CHANNELS.some(({ id, hasBot }) => id === channel && hasBot) ||
      USERS.some(({ id }) => directChannelOf(id) === channel)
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
    return file && { id, name: file.name, size: file.bytes.length, url_private: `${this.origin}/files/${id}` };
  }
}
