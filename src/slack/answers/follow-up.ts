/** Shows what came of a follow-up, and keeps the chain for the next one. */
import type { FollowUp } from "../../follow-up/chain.js";
import { latestStep, type Step } from "../../follow-up/step.js";
import type { RefusalData } from "../../request/refusal.js";
import type { Audience } from "../../store/schema.js";
import type { Answer } from "../../work/job.js";
import type { Interaction } from "../app/interaction.js";
import { unlessStoreIsDown } from "../app/store-access.js";
import { replyMessage } from "../cards/reply.js";
import { type Delivery, deliver, publicRoutes, sendPrivately, type Versions } from "../delivery/send.js";
import { actions, type Button, button, fallbackText, prose, section } from "../kit/blocks.js";
import { BUTTONS } from "../kit/ids.js";
import { SLACK } from "../kit/limits.js";
import { conversationAt, keepConversation } from "./conversation.js";
import { buttonValueFor, type Mention, type Query, queryOfLine } from "./query.js";
import { addToHistory } from "./show.js";

type QueryButton = [label: string, actionId: string, query: Query, style?: "primary"];

/** With a `mention`, the answer belongs in its thread. A button that needs the database is left out while that is down. */
async function queryButtons(
  interaction: Interaction,
  wanted: QueryButton[],
  audience: Audience,
  mention?: Mention,
): Promise<Button[]> {
  const buttons: Button[] = [];
  for (const [label, actionId, query, style] of wanted) {
    const value = await unlessStoreIsDown(buttonValueFor(interaction, query, audience, SLACK.carriedByButton));
    if (!value) break;
    buttons.push(button(label, actionId, JSON.stringify({ ...value, mention }), style));
  }
  return buttons;
}

/** Shows a refused follow-up privately, with a button for each way to read it. */
export async function showFollowUpRefusal(
  interaction: Interaction,
  followUp: FollowUp,
  refusal: RefusalData,
  mention?: Mention,
): Promise<void> {
  const { message, offers = [] } = refusal;
  const [{ book, start }] = followUp.steps;
  const last = {
    ...queryOfLine(latestStep(followUp.steps).line),
    book,
    start: followUp.steps.length === 1 ? start : undefined,
  };
  const picks = offers.map(
    ({ label, canonical }, at): QueryButton => [
      label,
      `${BUTTONS.follow}:${at}`,
      { ...last, followUp: { ...followUp, picked: canonical } },
    ],
  );
  const buttons = await queryButtons(
    interaction,
    [...picks, ["Open the form", last.start ? BUTTONS.whatIf : BUTTONS.edit, last]],
    mention ? "private" : "direct",
    mention,
  );
  const choices = offers.map(({ label, outcome }) => `• ${label}: ${outcome}`);
  const blocks = [
    section(prose([`${offers.length > 0 ? "❓" : "⚠️"} ${message}`, ...choices].join("\n"))),
    ...actions(buttons),
  ];
  const text = fallbackText(message);
  await sendPrivately(interaction, [() => ({ text, blocks }), () => ({ text })]);
}

export async function assembleReply(
  interaction: Interaction,
  followUp: FollowUp,
  answer: Answer,
  mention?: Mention,
  preface?: string,
): Promise<Versions> {
  const { command, line, check } = answer.report;
  const [original] = followUp.steps;
  const book = answer.kind === "workbook" ? original.book : undefined;
  const confirming = { ...followUp, confirmed: `/${command} ${line}` };
  const wanted: QueryButton[] = check
    ? [
        ["Yes", BUTTONS.follow, { command, line, asker: interaction.user, followUp: confirming }, "primary"],
        ["Edit", BUTTONS.edit, { command, line, book }],
      ]
    : [["Full card", BUTTONS.fullCard, { command, line, book, since: original.line }]];
  const buttons = await queryButtons(interaction, wanted, mention ? "posted" : "direct", mention);
  const message = replyMessage({ answer, asker: mention && interaction.user, preface, buttons });
  return [() => message, () => ({ text: message.text })];
}

/** A reply that cannot be posted in the thread is shown to the asker. */
export async function postReply(interaction: Interaction, versions: Versions): Promise<Delivery> {
  const delivery = await deliver(publicRoutes(interaction), versions);
  if (delivery !== "delivered") await sendPrivately(interaction, versions);
  return delivery;
}

/**
 * A chain of follow-ups has one entry on the Home tab. This moves it on to the last step, unless that is still to be
 * checked.
 */
export async function rememberChain(interaction: Interaction, earlier: readonly Step[], answer: Answer): Promise<void> {
  const { report, steps = [] } = answer;
  const { line } = latestStep(steps);
  if (report.check || answer.kind === "workbook" || line !== `/${report.command} ${report.line}`) return;
  const replaced = earlier.filter((step) => step.line !== line).map((step) => queryOfLine(step.line));
  await addToHistory(interaction, answer);
  await interaction.bot.store.analyses.deleteRecent(interaction, replaced);
}

/**
 * Stores the chain for the next follow-up. `message` is the one that was answered. An edit of an older message, or a
 * late press, changes nothing.
 */
export async function keepChain(
  interaction: Interaction,
  from: readonly Step[],
  answer: Answer,
  message?: string,
): Promise<void> {
  const { steps = [], followUp } = answer;
  if (followUp?.answer !== undefined) return;
  const current = await conversationAt(interaction);
  const isOvertaken =
    message === undefined
      ? current?.steps.at(-1)?.line !== latestStep(from).line
      : Number(current?.message) > Number(message);
  if (isOvertaken) return;
  const sameChain = current?.steps[0]?.line === from[0].line ? current.steps : [];
  await rememberChain(interaction, [...from, ...sameChain], answer);
  await keepConversation(interaction, { steps, message });
}
