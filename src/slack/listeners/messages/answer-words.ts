/**
 * Answers a message that has no table: as a new analysis, a follow-up to an earlier one, or a rate that was missing.
 */
import { COURTESIES, termText } from "../../../follow-up/answers.js";
import type { FollowUp } from "../../../follow-up/chain.js";
import type { Intent } from "../../../follow-up/change.js";
import type { Step } from "../../../follow-up/step.js";
import { countFigures, mayStandAlone, opensAsChange, rateIn, readBareIntent } from "../../../follow-up/wording.js";
import { mayHoldFigures } from "../../../reader/read-sentence.js";
import { Refusal } from "../../../request/refusal.js";
import { givenPercent } from "../../../text/numbers.js";
import type { Answer, Outcome } from "../../../work/job.js";
import { isUnsure } from "../../../work/rules.js";
import { askFollowUp, askQuery, translateFollowUp } from "../../answers/compute.js";
import type { Conversation } from "../../answers/conversation.js";
import { conversationAt, keepConversation } from "../../answers/conversation.js";
import { assembleReply, keepChain, postReply, showFollowUpRefusal } from "../../answers/follow-up.js";
import type { Query } from "../../answers/query.js";
import { answerLine, mentionBeingAnswered, REPLACES, showOutcome, withProgressNotice } from "../../answers/show.js";
import type { Interaction } from "../../app/interaction.js";
import { unlessStoreIsDown } from "../../app/store-access.js";
import { sendPrivately, tell } from "../../delivery/send.js";
import { notice } from "../../kit/blocks.js";
import { handleLine } from "../commands.js";

const NO_ANALYSIS =
  "I have no earlier analysis of yours to change. Give the whole of it, as in “invest 500k, get 120k a year for 6 years, at 10%”.";
const NO_CARD =
  "I do not know which card this is about, since Slack does not always tell me where one is posted. Press “What if…” on the card: you can change it there, and from then on I can follow replies in its thread.";

const isAnswer = (outcome: Outcome): outcome is Answer => !("refusal" in outcome);
const isSure = (outcome: Outcome): boolean => isAnswer(outcome) && !outcome.report.check;
const isByModel = (outcome: Outcome): boolean => isAnswer(outcome) && outcome.isTranslated === true;
/** A refusal with nothing to offer in its place. */
const isDeadEnd = (outcome: Outcome): boolean => !isAnswer(outcome) && !outcome.refusal.offers?.length;
/** A sure answer, or one that lacks only its rate, needs nothing from earlier messages. */
const isWholeAnalysis = (outcome: Outcome): boolean =>
  isAnswer(outcome) ? isSure(outcome) : outcome.refusal.code === "missing-rate";

/** A message without a table, and where its answer goes. */
interface Words {
  interaction: Interaction;
  text: string;
  /** The text as a query for a new analysis. */
  query: Query;
  /** The text starts with a command's name, as "rate 10%" does. */
  namesCommand: boolean;
  publicThread?: string;
}

/** `commandQuery` is given if the text starts with a command's name. */
export async function answerWords(
  interaction: Interaction,
  text: string,
  commandQuery?: Query,
  publicThread?: string,
): Promise<void> {
  const query = commandQuery ?? { command: "npv", line: text };
  const words: Words = { interaction, text, query, namesCommand: commandQuery !== undefined, publicThread };

  const standalone = mayStandAlone(text) ? await readAsNew(words) : undefined;
  if (standalone && isWholeAnalysis(standalone)) return showAsNew(words, await retryWithModel(words, standalone));

  const intent = readBareIntent(text);
  const courtesy = courtesyFor(intent);
  if (courtesy) return tell(interaction, courtesy);

  // Words that may be a new analysis can still be answered while the database is down.
  const mayBeNew = standalone !== undefined || words.namesCommand;
  const lookup = conversationToContinue(interaction);
  const { steps, waiting } = (await (mayBeNew ? unlessStoreIsDown(lookup) : lookup)) ?? { steps: [] };
  const rate = waiting && rateIn(text);
  if (waiting && rate !== undefined) return answerWithMissingRate(words, waiting, rate);
  if (steps.length > 0) return answerInConversation(words, steps, standalone);
  if (mayBeNew) return showAsNew(words, await retryWithModel(words, standalone ?? (await readAsNew(words))));
  return answerWithoutConversation(words, intent);
}

/** The set reply to a message such as "thanks" or "yes". */
function courtesyFor(intent: Intent | undefined): string | undefined {
  const about = intent?.kind === "ask" ? intent.ask.about : undefined;
  return about === "thanks" || about === "confirming" ? COURTESIES[about] : undefined;
}

/** Reads the words as a new analysis, without the language model. */
function readAsNew({ interaction, query }: Words): Promise<Outcome> {
  return withProgressNotice(interaction, askQuery(interaction, query, "rules"));
}

/** Reads the words again with the language model, if there is one and the rules were unsure of them. */
async function retryWithModel({ interaction, query }: Words, outcome: Outcome): Promise<Outcome> {
  if (!interaction.bot.settings.reader || !isUnsure({}, outcome)) return outcome;
  return withProgressNotice(interaction, askQuery(interaction, query));
}

function showAsNew({ interaction, query, publicThread }: Words, outcome: Outcome): Promise<void> {
  return showOutcome(interaction, query, outcome, publicThread);
}

/** An edited follow-up starts again from the steps that it first built on. An edit of any other message starts afresh. */
async function conversationToContinue(interaction: Interaction): Promise<Conversation | undefined> {
  const { reply } = interaction;
  if (reply?.from) return { steps: reply.from };
  return reply?.ts ? undefined : conversationAt(interaction);
}

/** Runs the query that was refused for lack of a rate, with the rate that this message gives. */
async function answerWithMissingRate(
  { interaction, publicThread }: Words,
  { query, thread }: NonNullable<Conversation["waiting"]>,
  rate: number,
): Promise<void> {
  await keepConversation({ ...interaction, thread: undefined }, { steps: [] });
  const line = `${query.line}\n@${givenPercent(rate)}`.trim();
  await answerLine(interaction, { ...query, line }, publicThread && (thread ?? publicThread));
}

/**
 * Answers the words as a follow-up to `steps`, unless they read better as a new analysis. The language model is asked
 * about the likelier reading first, and gives no line if that is the wrong one.
 */
async function answerInConversation(words: Words, steps: Step[], standalone: Outcome | undefined): Promise<void> {
  const { interaction, text } = words;
  const followUp = { steps, replies: [text] };
  const followed = await withProgressNotice(interaction, askFollowUp(interaction, followUp));
  const asNew = await betterReadingAsNew(words, followed, standalone);
  if (asNew) {
    const retried = standalone ? await retryWithModel(words, asNew) : asNew;
    if (isSure(retried) || isByModel(retried)) return showAsNew(words, retried);
  }
  const translated = await withProgressNotice(interaction, translateFollowUp(interaction, followUp, followed));
  if (asNew && !translated) return showAsNew(words, asNew);

  if (interaction.reply) interaction.reply.from = steps;
  if (!translated) return showFollowUp(words, followUp, followed);
  return showFollowUp(words, translated, await withProgressNotice(interaction, askFollowUp(interaction, translated)));
}

/** The outcome of the words as a new analysis, if it is to be preferred to their outcome as a follow-up. */
async function betterReadingAsNew(
  words: Words,
  followed: Outcome,
  standalone: Outcome | undefined,
): Promise<Outcome | undefined> {
  if (isSure(followed)) return undefined;
  if (words.namesCommand) return standalone ?? readAsNew(words);
  if (standalone) return !isDeadEnd(standalone) || isDeadEnd(followed) ? standalone : undefined;
  if (!isDeadEnd(followed) || countFigures(words.text) < 2) return undefined;
  const outcome = await readAsNew(words);
  return isDeadEnd(outcome) ? undefined : outcome;
}

/** For words that neither follow an analysis nor look like a whole one. */
async function answerWithoutConversation(words: Words, intent: Intent | undefined): Promise<void> {
  const { interaction, text, publicThread } = words;
  if (intent?.kind === "ask" && intent.ask.about === "term") return defineTerm(words, intent.ask.term);
  const isInPublicThread = Boolean(publicThread && interaction.thread);
  const looksLikeReply = intent !== undefined || opensAsChange(text) || isInPublicThread;
  if (mayHoldFigures(text)) {
    const outcome = await retryWithModel(words, await readAsNew(words));
    if (isAnswer(outcome) || !looksLikeReply || countFigures(text) > 2) return showAsNew(words, outcome);
  }
  if (looksLikeReply) throw new Refusal("nothing-to-change", isInPublicThread ? NO_CARD : NO_ANALYSIS);
  await handleLine(interaction, { command: "npv", line: "help" });
}

async function defineTerm({ interaction, publicThread }: Words, term: string): Promise<void> {
  const versions = [() => notice(termText(term))];
  if (publicThread) await postReply({ ...interaction, thread: publicThread }, versions);
  else await sendPrivately(interaction, versions);
}

async function showFollowUp({ interaction, publicThread }: Words, followUp: FollowUp, outcome: Outcome): Promise<void> {
  const { reply } = interaction;
  const mention = mentionBeingAnswered(interaction, publicThread);
  if (!isAnswer(outcome)) return showFollowUpRefusal(interaction, followUp, outcome.refusal, mention);
  const preface = mention && reply?.mayHaveStrays ? REPLACES : undefined;
  const versions = await assembleReply(interaction, followUp, outcome, mention, preface);
  // The chain is kept first, so that a quick next message finds it.
  await keepChain(interaction, followUp.steps, outcome, reply?.message?.ts);
  if (!mention) return sendPrivately(interaction, versions);
  const delivery = await postReply({ ...interaction, thread: mention.thread }, versions);
  if (reply) reply.isUnconfirmed = delivery === "unconfirmed" && !reply.ts;
}
