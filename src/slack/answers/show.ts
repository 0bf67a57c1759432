/** Shows an answer or a refusal, and records it for the Home tab and for follow-ups. */
import type { Report } from "../../report/report.js";
import type { RefusalData } from "../../request/refusal.js";
import type { Analysis } from "../../store/analyses.js";
import { clip } from "../../text/words.js";
import type { Answer, Job, Outcome } from "../../work/job.js";
import { within } from "../app/bot.js";
import type { Interaction } from "../app/interaction.js";
import { unlessStoreIsDown } from "../app/store-access.js";
import { deliver, privateRoutes, sendPrivately } from "../delivery/send.js";
import { notice } from "../kit/blocks.js";
import { assembleCard, assembleRefusal, type CardOptions } from "./assemble.js";
import { askQuery, recompute } from "./compute.js";
import { keepConversation, noteCard } from "./conversation.js";
import { post } from "./post.js";
import type { Mention, Query } from "./query.js";

const PATIENCE_MILLISECONDS = 1000;
const KEPT_PRIVATE =
  "🔒 Only you can see this: it uses one of the workspace's saved rates, and this channel is shared with another organisation. Posting it shows them the rate, how it is made up and who set it.";
export const REPLACES = "✏️ This replaces any earlier answer to the edited message.";
/** Awaits the work, and tells the user that it has started if it takes over a second. */
export async function withProgressNotice<Value>(interaction: Interaction, work: Promise<Value>): Promise<Value> {
  const settled = work.then(
    () => true,
    () => true,
  );
  if (!(await within(PATIENCE_MILLISECONDS, settled))) {
    await deliver(privateRoutes(interaction).slice(0, 1), [
      () => notice("⏳ I have started working on that. The answer will follow here."),
    ]);
  }
  return work;
}

export function recomputeWithNotice(interaction: Interaction, query: Query, extra?: Job["extra"]): Promise<Answer> {
  return withProgressNotice(interaction, recompute(interaction, query, extra));
}

export async function showPrivately(
  interaction: Interaction,
  answer: Answer,
  options?: CardOptions,
  routes = privateRoutes(interaction),
): Promise<void> {
  const { versions } = await assembleCard(interaction, answer, routes[0].ephemeral ? "private" : "direct", options);
  await sendPrivately(interaction, versions, routes);
}

export async function showRefusal(interaction: Interaction, query: Query, refusal: RefusalData): Promise<void> {
  await sendPrivately(interaction, await assembleRefusal(interaction, query, refusal));
}

export function analysisRecord({ command, line, name, headline, doubts }: Report): Analysis {
  return {
    command,
    line,
    title: name,
    summary: clip(`${headline.label} ${headline.value}${doubts.length > 0 ? ", in doubt" : ""}`, 200),
  };
}

/** History is a convenience: it is written after the answer, and its failure is not the user's concern. */
export async function addToHistory(interaction: Interaction, { report, kind }: Answer): Promise<void> {
  if (kind !== "industries" && kind !== "beta" && kind !== "workbook" && !report.check)
    await unlessStoreIsDown(interaction.bot.store.analyses.keep(interaction, analysisRecord(report), false));
}

/** Answers a typed line. With a `publicThread`, as for a mention, the card is posted there for all to see. */
export async function answerLine(interaction: Interaction, query: Query, publicThread?: string): Promise<void> {
  await showOutcome(
    interaction,
    query,
    await withProgressNotice(interaction, askQuery(interaction, query)),
    publicThread,
  );
}

export async function showOutcome(
  interaction: Interaction,
  query: Query,
  outcome: Outcome,
  publicThread?: string,
): Promise<void> {
  if ("refusal" in outcome) await showRefusal(interaction, query, outcome.refusal);
  else {
    await (publicThread ? answerMention(interaction, outcome, publicThread) : showPrivately(interaction, outcome));
    await addToHistory(interaction, outcome);
  }
  if (interaction.reply) await unlessStoreIsDown(startConversation(interaction, query, outcome, publicThread));
}

/** The next message may give a rate that was missing, or in a direct message, change the card. */
async function startConversation(
  interaction: Interaction,
  query: Query,
  outcome: Outcome,
  thread?: string,
): Promise<void> {
  const { inDirectMessage, reply } = interaction;
  const top = { ...interaction, thread: undefined };
  const message = reply?.message?.ts;
  if ("refusal" in outcome) {
    if (outcome.refusal.code === "missing-rate")
      await keepConversation(top, { steps: [], waiting: { query, thread }, message });
  } else if (inDirectMessage && outcome.steps) {
    await keepConversation(top, { steps: outcome.steps, message });
    await noteCard({ ...interaction, thread: interaction.thread ?? reply?.ts }, outcome.steps);
  }
}

/** The revision of a mention that is being answered, and the thread where its answer belongs. */
export function mentionBeingAnswered({ reply }: Interaction, thread: string | undefined): Mention | undefined {
  return reply?.message && thread !== undefined ? { ...reply.message, thread } : undefined;
}

async function answerMention(interaction: Interaction, answer: Answer, thread: string): Promise<void> {
  const { reply, inSharedChannel } = interaction;
  const mention = mentionBeingAnswered(interaction, thread);
  if (inSharedChannel && answer.usedRates.length > 0)
    return showPrivately(interaction, answer, { preface: KEPT_PRIVATE, mention });
  const delivery = await post(interaction, { ...interaction, thread }, answer, {
    card: mention && `${interaction.channel} ${mention.ts}`,
    preface: reply?.mayHaveStrays ? REPLACES : undefined,
  });
  if (reply) reply.isUnconfirmed = delivery === "unconfirmed" && !reply.ts;
  if (delivery !== "delivered") await showPrivately(interaction, answer, { mention });
}
