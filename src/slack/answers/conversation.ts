/** What a follow-up builds on: the card of each thread, and each person's changes to it. They are notes, and expire. */
import { z } from "zod";
import type { Step } from "../../follow-up/step.js";
import type { Member } from "../../store/database.js";
import type { Interaction } from "../app/interaction.js";
import { Query, Steps } from "./query.js";

const Conversation = z.object({
  /** The original first. Empty while it waits for a rate. */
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

/** A card in a channel is nobody's in particular. */
function cardOwner(place: Interaction): Member {
  return { workspace: place.workspace, user: isDirect(place) ? place.user : "" };
}

async function recall({ bot }: Interaction, owner: Member, key: string): Promise<Conversation | undefined> {
  const body = await bot.store.stashes.recall(owner, key);
  return body === undefined ? undefined : Conversation.parse(JSON.parse(body));
}

async function newestLine(place: Interaction): Promise<string | undefined> {
  const newest = await place.bot.store.analyses.latest(place);
  return newest && `/${newest.command} ${newest.line}`;
}

/** What a message from this person, in this place, continues. */
export async function conversationAt(place: Interaction): Promise<Conversation | undefined> {
  const inThread = place.thread === undefined ? undefined : await threadConversation(place);
  const own = await recall(place, place, ownKey({ ...place, thread: undefined }));
  if (inThread?.steps.length) {
    // A question about the rate is open until something later is said in the thread.
    const isOpen = own?.waiting?.thread === place.thread && !(Number(inThread.message) > Number(own?.message));
    return { ...inThread, waiting: isOpen ? own?.waiting : undefined };
  }
  if (!isDirect(place)) return own?.waiting?.thread === (place.thread ?? own?.waiting?.thread) ? own : undefined;
  const newest = await newestLine(place);
  if (own && own.newest === newest) return own;
  return newest === undefined ? undefined : { steps: [{ line: newest }] };
}

/** A person's changes lapse when another card takes the place of the one that they were made to. */
async function threadConversation(place: Interaction): Promise<Conversation | undefined> {
  const [card, own] = await Promise.all([
    recall(place, cardOwner(place), cardKey(place)),
    recall(place, place, ownKey(place)),
  ]);
  if (!card || !own) return own ?? card;
  const [first] = card.steps;
  if (first?.line !== own.steps[0]?.line) return card;
  return first?.toCheck ? own : { ...own, steps: [first, ...own.steps.slice(1)] };
}

export async function keepConversation(place: Interaction, conversation: Conversation): Promise<void> {
  const newest = isDirect(place) && place.thread === undefined ? await newestLine(place) : undefined;
  await place.bot.store.stashes.note(place, ownKey(place), JSON.stringify({ ...conversation, newest }));
}

/** Records the card that mentions in `place.thread` continue. `message` is the one that it answers. */
export function noteCard(place: Interaction, steps: Step[], message?: string): Promise<void> {
  return place.bot.store.stashes.note(cardOwner(place), cardKey(place), JSON.stringify({ steps, message }));
}

/** A press shows where a card is, which Slack does not say of one that was posted through a response URL. */
export async function noteCardIfNew(place: Interaction, step: Step): Promise<void> {
  if (!(await recall(place, cardOwner(place), cardKey(place)))) await noteCard(place, [step]);
}

/** Figures that an edit took back are not to be built on. */
export async function forgetCardOf(place: Interaction, message: string): Promise<void> {
  if ((await recall(place, cardOwner(place), cardKey(place)))?.message === message) await noteCard(place, []);
}

/** A what-if from the form, once it is posted in a thread, is that person's last there. */
export async function noteWhatIf(place: Interaction, step: Step): Promise<void> {
  const { steps = [] } = (await threadConversation(place)) ?? {};
  if (steps.length > 0) await keepConversation(place, { steps: [...steps, step] });
}

/** This person has confirmed those lines, so what is built on them needs no check. */
export async function noteConfirmed(place: Interaction, lines: readonly string[]): Promise<void> {
  const own = place.thread === undefined ? await recall(place, place, ownKey(place)) : await threadConversation(place);
  if (!own?.steps.some(({ line }) => lines.includes(line))) return;
  const steps = own.steps.map((step) => (lines.includes(step.line) ? { ...step, toCheck: undefined } : step));
  await keepConversation(place, { ...own, steps });
}
