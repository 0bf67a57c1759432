/** Tells a follow-up from a new analysis, and answers it. */
import { COURTESIES, termText } from "../../../follow-up/answers.js";
import type { FollowUp } from "../../../follow-up/chain.js";
import { bareIntentOf, countFigures, mayStandAlone, opensAsChange, rateIn } from "../../../follow-up/wording.js";
import { mayHoldFigures } from "../../../reader/read-sentence.js";
import { Refusal } from "../../../request/refusal.js";
import { givenPercent } from "../../../text/numbers.js";
import type { Answer, Outcome } from "../../../work/job.js";
import { isUnsure } from "../../../work/rules.js";
import { askFollowUp, askQuery, translateFollowUp } from "../../answers/compute.js";
import { conversationAt, keepConversation } from "../../answers/conversation.js";
import { askAbout, assembleReply, keepChain, postReply } from "../../answers/follow-up.js";
import type { Query } from "../../answers/query.js";
import { answerLine, mentionOf, patiently, REPLACES, showOutcome } from "../../answers/show.js";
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
const isDeadEnd = (outcome: Outcome): boolean => !isAnswer(outcome) && !outcome.refusal.offers?.length;

/** For a message with no table. `named` is its query where it starts with a command's name, as "rate 10%" does. */
export async function answerWords(
  interaction: Interaction,
  text: string,
  named?: Query,
  publicThread?: string,
): Promise<void> {
  const query = named ?? { command: "npv", line: text };
  const alone = (): Promise<Outcome> => patiently(interaction, askQuery(interaction, query, "rules"));
  const orByModel = async (outcome: Outcome): Promise<Outcome> =>
    interaction.bot.settings.reader && isUnsure({}, outcome)
      ? patiently(interaction, askQuery(interaction, query))
      : outcome;
  const show = (outcome: Outcome): Promise<void> => showOutcome(interaction, query, outcome, publicThread);

  // 1. What is plainly a whole analysis needs nothing from before.
  const whole = mayStandAlone(text) ? await alone() : undefined;
  if (whole && (isAnswer(whole) ? isSure(whole) : whole.refusal.code === "missing-rate"))
    return show(await orByModel(whole));
  const intent = bareIntentOf(text);
  const about = intent?.kind === "ask" ? intent.ask.about : undefined;
  if (about === "thanks" || about === "confirming") return tell(interaction, COURTESIES[about]);

  // 2. An edit starts from where the message first did, and one that made a card is no follow-up.
  const { reply = { isCurrent: false } } = interaction;
  const lookup = reply.from || reply.ts ? Promise.resolve(undefined) : conversationAt(interaction);
  const conversation = await (whole || named ? unlessStoreIsDown(lookup) : lookup);
  const rate = conversation?.waiting && rateIn(text);
  if (conversation?.waiting && rate !== undefined) {
    const { query: waiting, thread } = conversation.waiting;
    await keepConversation({ ...interaction, thread: undefined }, { steps: [] });
    return answerLine(
      interaction,
      { ...waiting, line: `${waiting.line}\n@${givenPercent(rate)}`.trim() },
      publicThread && (thread ?? publicThread),
    );
  }
  const steps = reply.from ?? conversation?.steps ?? [];

  // 3. A follow-up is taken where it is read at least as well as the words are by themselves.
  if (steps.length > 0) {
    const followUp = { steps, replies: [text] };
    const followed = await patiently(interaction, askFollowUp(interaction, followUp));
    const other = whole ?? (named || (isDeadEnd(followed) && countFigures(text) > 1) ? await alone() : undefined);
    const isOtherBetter = other && !isSure(followed) && (named || !isDeadEnd(other) || (whole && isDeadEnd(followed)));
    // A language model gets the likelier reading first, and gives no line if that is the wrong one.
    const afresh = isOtherBetter && whole ? await orByModel(other) : other;
    if (isOtherBetter && afresh && (isSure(afresh) || isByModel(afresh))) return show(afresh);
    const translated = await patiently(interaction, translateFollowUp(interaction, followUp, followed));
    if (isOtherBetter && !translated) return show(other);
    reply.from = steps;
    const outcome = translated ? await patiently(interaction, askFollowUp(interaction, translated)) : followed;
    return showFollowUp(interaction, translated ?? followUp, outcome, publicThread);
  }

  // 4. There is nothing to follow.
  if (whole || named) return show(await orByModel(whole ?? (await alone())));
  if (intent?.kind === "ask" && intent.ask.about === "term") return define(interaction, intent.ask.term, publicThread);
  const isReply = intent !== undefined || opensAsChange(text) || (publicThread && interaction.thread);
  const outcome = mayHoldFigures(text) ? await orByModel(await alone()) : undefined;
  if (outcome && (isAnswer(outcome) || !isReply || countFigures(text) > 2)) return show(outcome);
  if (isReply) throw new Refusal("nothing-to-change", publicThread && interaction.thread ? NO_CARD : NO_ANALYSIS);
  await handleLine(interaction, { command: "npv", line: "help" });
}

async function define(interaction: Interaction, term: string, publicThread?: string): Promise<void> {
  const versions = [() => notice(termText(term))];
  await (publicThread
    ? postReply({ ...interaction, thread: publicThread }, versions)
    : sendPrivately(interaction, versions));
}

async function showFollowUp(
  interaction: Interaction,
  followUp: FollowUp,
  outcome: Outcome,
  publicThread?: string,
): Promise<void> {
  const { reply } = interaction;
  const mention = mentionOf(interaction, publicThread);
  if (!isAnswer(outcome)) return askAbout(interaction, followUp, outcome.refusal, mention);
  const versions = await assembleReply(
    interaction,
    followUp,
    outcome,
    mention,
    mention && reply?.mayHaveStrays ? REPLACES : undefined,
  );
  // The chain is kept first, so that a quick next message finds it.
  await keepChain(interaction, followUp.steps, outcome, reply?.message?.ts);
  if (!mention) return sendPrivately(interaction, versions);
  const delivery = await postReply({ ...interaction, thread: mention.thread }, versions);
  if (reply) reply.isUnconfirmed = delivery === "unconfirmed" && !reply.ts;
}
