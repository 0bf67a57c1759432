/** What a button or form carries, so that any replica can act on it at any later time. */
import { randomUUID } from "node:crypto";
import { z } from "zod";
import { commandToRun } from "../../language/scan/text.js";
import { FREQUENCIES } from "../../request/beta.js";
import { Refusal } from "../../request/refusal.js";
import { COMMANDS } from "../../request/request.js";
import type { Audience } from "../../store/schema.js";
import type { Interaction } from "../app/interaction.js";
import { SLACK } from "../kit/limits.js";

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

/** A table's runs of amounts, each with the words that select it. */
export const Listed = z.array(z.object({ label: z.string(), words: z.string() }));

const Pair = z.tuple([z.number(), z.number()]);
const Notes = z.array(z.object({ code: z.string(), text: z.string() }));
const Returns = z.object({
  frequency: z.enum(FREQUENCIES),
  from: z.string(),
  to: z.string(),
  sources: z.tuple([z.string(), z.string()]),
  moments: z.object({ count: z.number(), means: Pair, squares: Pair, products: z.number() }),
  points: z.array(Pair),
  groups: z.tuple([z.array(Pair), z.array(Pair)]),
  notes: Notes,
  warnings: Notes,
});

/** `book` is the id of a stored live workbook. For a card of its cash flows, `start` is where a what-if starts. */
const WORKBOOK_FIELDS = {
  book: z.string().optional(),
  start: z
    .object({ line: z.string(), remark: z.string().optional(), findings: z.array(z.string()).optional() })
    .optional(),
};

export const Steps = z.array(
  z.object({
    line: z.string(),
    input: z.string().optional(),
    toCheck: z.array(z.string()).optional(),
    ...WORKBOOK_FIELDS,
  }),
);

export const Query = z.object({
  command: z.enum(COMMANDS),
  line: z.string(),
  attachment: Attachment.optional(),
  ...WORKBOOK_FIELDS,
  /** For a beta: its price files until they are read, and then what its card keeps of them. */
  prices: z.array(Attachment).optional(),
  returns: Returns.optional(),
  listed: Listed.optional(),
  /** Sentences on where the figures came from, which the line does not say. */
  origin: z.array(z.string()).optional(),
  /** On a private card: the line before its published names, bonds and peers became numbers, for Edit and Save. */
  named: z.string().optional(),
  /** The questions about the line as it was typed, which stay with the card wherever it goes. */
  doubts: z.array(Doubt).optional(),
  /** On a posted card whose reading is to be checked: whose words they were. */
  asker: z.string().optional(),
  /** For a what-if: what changed, and the thread of the card that it is about. */
  whatIf: z.object({ changes: z.string(), thread: z.string().optional() }).optional(),
  /** The line that this one is a what-if of. */
  since: z.string().optional(),
  /** A reply that waits for a press: to pick how it is read, or to confirm that. */
  followUp: z
    .object({
      steps: Steps,
      replies: z.array(z.string()),
      translations: z
        .array(z.object({ line: z.string(), words: z.string(), toCheck: z.array(z.string()) }).nullable())
        .optional(),
      picked: z.string().optional(),
      confirmed: z.string().optional(),
    })
    .optional(),
});
export type Query = z.infer<typeof Query>;

/** For a canonical line that starts with its command's name. */
export function queryOfLine(line: string): Query {
  return { command: commandToRun("npv", line), line: line.replace(/^\/\w+ /, "") };
}

/** The revision of a mention that a private card answers, and the thread where its answer belongs. */
const Mention = z.object({ ts: z.string(), editedAt: z.number(), thread: z.string() });
export type Mention = z.infer<typeof Mention>;

/** Released: cards already posted hold these. The query is either inline, or in the store under `id` or `analysis`. */
const ButtonValue = Query.partial().extend({
  v: z.literal(1),
  workspace: z.string(),
  /** Tells one card from another with the same line. */
  card: z.string(),
  id: z.string().optional(),
  analysis: z.string().optional(),
  /** How the card was drawn when Slack took it. */
  look: z.string().optional(),
  mention: Mention.optional(),
  page: z.number().int().min(0).optional(),
});
export type ButtonValue = z.infer<typeof ButtonValue>;

function gone(): Refusal {
  return new Refusal("gone", "I no longer have that, or it is not yours to open. Run the line again.");
}

export function buttonValue(workspace: string, content: Partial<ButtonValue>): ButtonValue {
  return { v: 1, workspace, card: randomUUID().slice(-12), ...content };
}

/** Throws StoreUnavailable where the query is long and the database is down. */
export async function buttonValueFor(
  interaction: Interaction,
  query: Query,
  audience: Audience,
  longestInline: number,
): Promise<ButtonValue> {
  const body = JSON.stringify(query);
  return buttonValue(
    interaction.workspace,
    body.length <= longestInline ? query : { id: await interaction.bot.store.stashes.put(interaction, audience, body) },
  );
}

export function readButtonValue(text: string | undefined): ButtonValue {
  return readJson(ButtonValue, text);
}

export async function loadQuery(interaction: Interaction, value: ButtonValue): Promise<Query> {
  const { stashes, analyses } = interaction.bot.store;
  if (value.workspace !== interaction.workspace) throw gone();
  if (value.id !== undefined) return readJson(Query, await stashes.get(interaction, value.id));
  const { data } = Query.safeParse(
    value.analysis === undefined ? value : await analyses.get(interaction, value.analysis),
  );
  if (!data) throw gone();
  return data;
}

/** A modal's state as its private metadata. State that is too long is stashed, and the metadata holds its id. */
export async function packMetadata(interaction: Interaction, state: object): Promise<string> {
  const body = JSON.stringify(state);
  return body.length <= SLACK.privateMetadata
    ? body
    : `#${await interaction.bot.store.stashes.put(interaction, "private", body)}`;
}

export async function unpackMetadata<State>(
  interaction: Interaction,
  schema: z.ZodType<State>,
  metadata: string,
): Promise<State> {
  return readJson(
    schema,
    metadata.startsWith("#") ? await interaction.bot.store.stashes.get(interaction, metadata.slice(1)) : metadata,
  );
}

function readJson<Value>(schema: z.ZodType<Value>, text: string | undefined): Value {
  try {
    return schema.parse(JSON.parse(text ?? ""));
  } catch {
    throw gone();
  }
}
