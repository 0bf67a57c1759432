/**
 * What a follow-up builds on: the card of each thread, and each person's changes to it. Both are notes in the store,
 * which expire.
 */
import { z } from "zod";
import type { Step } from "../../follow-up/step.js";
import type { Member } from "../../store/database.js";
import type { Interaction } from "../app/interaction.js";
import { readNote, writeNote } from "../app/store-access.js";
import { Query, Steps } from "./query.js";

const Conversation = z.object({
  /** The original analysis, then each change. Empty while the conversation waits for a rate. */
  steps: Steps,
  /** What was refused for want of a rate, and the thread where its answer belongs. */
  waiting: z.object({ query: Query, thread: z.string().optional() }).optional(),
  /** The message that last changed it. */
  message: z.string().optional(),
  /** In a direct message: the newest line on the Home tab at the time. A newer one ends the conversation. */
  newest: z.string().optional(),
});
export type Conversation = z.infer<typeof Conversation>;

const isDirect = ({ channel }: Interaction): boolean => channel?.startsWith("D") === true;
const ownKey = ({ channel, thread }: Interaction): string => `conversation ${channel} ${thread ?? ""}`;
const cardKey = ({ channel, thread }: Interaction): string => `card ${channel} ${thread}`;

/** A card in a channel belongs to no one user, so anyone there can follow it up. */
function cardOwner(place: Interaction): Member {
  return { workspace: place.workspace, user: isDirect(place) ? place.user : "" };
}

function recallCard(place: Interaction): Promise<Conversation | undefined> {
  return readNote(place.bot, cardOwner(place), cardKey(place), Conversation);
}

function recallOwn(place: Interaction): Promise<Conversation | undefined> {
  return readNote(place.bot, place, ownKey(place), Conversation);
}

async function newestLine(place: Interaction): Promise<string | undefined> {
  const newest = await place.bot.store.analyses.latest(place);
  return newest && `/${newest.command} ${newest.line}`;
}

/** What a message from this person, in this place, continues. */
export async function conversationAt(place: Interaction): Promise<Conversation | undefined> {
  const inThread = place.thread === undefined ? undefined : await threadConversation(place);
  const own = await recallOwn({ ...place, thread: undefined });
  if (inThread?.steps.length) {
    // A question about the rate is open until something later is said in the thread.
    const isOpen = own?.waiting?.thread === place.thread && !(Number(inThread.message) > Number(own?.message));
    return { ...inThread, waiting: isOpen ? own?.waiting : undefined };
  }
  if (!isDirect(place)) return place.thread === undefined || own?.waiting?.thread === place.thread ? own : undefined;
  const newest = await newestLine(place);
  if (own && own.newest === newest) return own;
  return newest === undefined ? undefined : { steps: [{ line: newest }] };
}

/** A person's changes lapse when another card takes the place of the one that they were made to. */
async function threadConversation(place: Interaction): Promise<Conversation | undefined> {
  const [card, own] = await Promise.all([recallCard(place), recallOwn(place)]);
  if (!card || !own) return own ?? card;
  const [first] = card.steps;
  if (first?.line !== own.steps[0]?.line) return card;
  return first?.toCheck ? own : { ...own, steps: [first, ...own.steps.slice(1)] };
}

export async function keepConversation(place: Interaction, conversation: Conversation): Promise<void> {
  const newest = isDirect(place) && place.thread === undefined ? await newestLine(place) : undefined;
  await writeNote(place.bot, place, ownKey(place), { ...conversation, newest });
}

/** Records the card that mentions in `place.thread` continue. `message` is the one that it answers. */
export function noteCard(place: Interaction, steps: Step[], message?: string): Promise<void> {
  return writeNote(place.bot, cardOwner(place), cardKey(place), { steps, message });
}

/**
 * Records a card whose button was pressed. For a card posted through a response URL, a press is the only way to learn
 * its thread.
 */
export async function noteCardIfNew(place: Interaction, step: Step): Promise<void> {
  if (!(await recallCard(place))) await noteCard(place, [step]);
}

/** Forgets the card that answered `message`, so that no follow-up builds on figures that an edit took back. */
export async function forgetCardAnswering(place: Interaction, message: string): Promise<void> {
  if ((await recallCard(place))?.message === message) await noteCard(place, []);
}

/** Makes a what-if that was posted from the form this person's latest step in the thread. */
export async function noteWhatIf(place: Interaction, step: Step): Promise<void> {
  const { steps = [] } = (await threadConversation(place)) ?? {};
  if (steps.length > 0) await keepConversation(place, { steps: [...steps, step] });
}

/** This person has confirmed those lines, so what is built on them needs no check. */
export async function noteConfirmed(place: Interaction, lines: readonly string[]): Promise<void> {
  const own = place.thread === undefined ? await recallOwn(place) : await threadConversation(place);
  if (!own?.steps.some(({ line }) => lines.includes(line))) return;
  const steps = own.steps.map((step) => (lines.includes(step.line) ? { ...step, toCheck: undefined } : step));
  await keepConversation(place, { ...own, steps });
}
