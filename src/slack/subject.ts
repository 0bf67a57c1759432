/** What a button or form carries, so that any replica can act on it at any later time. */
import { randomUUID } from "node:crypto";
import { z } from "zod";
import { Refusal } from "../language/refusal.js";
import { COMMANDS } from "../language/request.js";
import type { Audience } from "../store/schema.js";
import { SLACK } from "./limits.js";
import type { Visit } from "./visit.js";

/** A table that has yet to be read. */
export const Attachment = z.union([
  z.object({
    file: z.object({
      id: z.string(),
      name: z.string().optional(),
      url: z.string().optional(),
      size: z.number().optional(),
    }),
  }),
  z.object({ text: z.string() }),
  z.object({ rows: z.array(z.array(z.string())) }),
]);
export type Attachment = z.infer<typeof Attachment>;

const Offer = z.object({ label: z.string(), line: z.string(), outcome: z.string(), canonical: z.string() });
const Doubt = z.object({ code: z.string(), question: z.string(), reason: z.string(), offers: z.array(Offer) });

export const Subject = z.object({
  command: z.enum(COMMANDS),
  line: z.string(),
  attachment: Attachment.optional(),
  /** Sentences on where the figures came from, which the line does not say. */
  origin: z.array(z.string()).optional(),
  /** The questions about the line as it was typed, which stay with the card wherever it goes. */
  doubts: z.array(Doubt).optional(),
  /** For a what-if: what changed, and the thread of the card that it is about. */
  whatIf: z.object({ changes: z.string(), thread: z.string().optional() }).optional(),
});
export type Subject = z.infer<typeof Subject>;

/** Released: cards already posted hold these. A subject stands inline, or in the store under `id` or `analysis`. */
const ButtonValue = Subject.partial().extend({
  v: z.literal(1),
  workspace: z.string(),
  /** Tells one card from another with the same line. */
  card: z.string(),
  id: z.string().optional(),
  analysis: z.string().optional(),
  /** How the card was drawn when Slack took it. */
  look: z.string().optional(),
  page: z.number().int().min(0).optional(),
});
export type ButtonValue = z.infer<typeof ButtonValue>;

function gone(): Refusal {
  return new Refusal("gone", "I no longer have that, or it is not yours to open. Run the line again.");
}

export function buttonValue(workspace: string, content: Partial<ButtonValue>): ButtonValue {
  return { v: 1, workspace, card: randomUUID().slice(-12), ...content };
}

/** Throws StoreUnavailable where the subject is long and the database is down. */
export async function carry(
  visit: Visit,
  subject: Subject,
  audience: Audience,
  longestInline: number,
): Promise<ButtonValue> {
  const body = JSON.stringify(subject);
  return buttonValue(
    visit.workspace,
    body.length <= longestInline ? subject : { id: await visit.bot.store.stashes.put(visit, audience, body) },
  );
}

export function readButtonValue(text: string | undefined): ButtonValue {
  return readJson(ButtonValue, text);
}

export async function subjectOf(visit: Visit, value: ButtonValue): Promise<Subject> {
  const { stashes, analyses } = visit.bot.store;
  if (value.workspace !== visit.workspace) throw gone();
  if (value.id !== undefined) return readJson(Subject, await stashes.get(visit, value.id));
  const { data } = Subject.safeParse(value.analysis === undefined ? value : await analyses.get(visit, value.analysis));
  if (!data) throw gone();
  return data;
}

/** A modal's state as its metadata, or the id of it in the store. */
export async function packMetadata(visit: Visit, state: object): Promise<string> {
  const body = JSON.stringify(state);
  return body.length <= SLACK.privateMetadata ? body : `#${await visit.bot.store.stashes.put(visit, "private", body)}`;
}

export async function unpackMetadata<State>(visit: Visit, schema: z.ZodType<State>, metadata: string): Promise<State> {
  return readJson(
    schema,
    metadata.startsWith("#") ? await visit.bot.store.stashes.get(visit, metadata.slice(1)) : metadata,
  );
}

function readJson<Value>(schema: z.ZodType<Value>, text: string | undefined): Value {
  try {
    return schema.parse(JSON.parse(text ?? ""));
  } catch {
    throw gone();
  }
}
