/** Opens a modal, and changes an open one without undoing a later change. */
import { setTimeout as sleep } from "node:timers/promises";
import type { types } from "@slack/bolt";
import { WebAPIPlatformError } from "@slack/web-api";
import { z } from "zod";
import type { Command } from "../../request/request.js";
import { buttonValue } from "../answers/query.js";
import type { Interaction, OpenView } from "../app/interaction.js";
import { errorCodes, logFailure } from "../app/log.js";
import { readNote, unlessStoreIsDown, writeNote } from "../app/store-access.js";
import { callSlack, Undelivered } from "../delivery/routes.js";
import { sendPrivately } from "../delivery/send.js";
import { actions, button, notice } from "../kit/blocks.js";
import { BUTTONS } from "../kit/ids.js";

/** A note on a replaced view: when the press that replaced it was made, and the hash of the new view. */
const Successor = z.object({ pressedAt: z.number(), hash: z.string().optional() });

/** A press writes its note only after its update, so a competing press may have to poll for it. */
const SUCCESSOR_POLLS = 5;
const PAUSE_MILLISECONDS = 100;

/** Returns the updated modal, or why it was left alone. */
export async function updateView(
  { client }: Interaction,
  { id, hash }: OpenView,
  view: types.ModalView,
): Promise<OpenView | "changed" | "closed"> {
  try {
    return { id, hash: (await callSlack(() => client.views.update({ view_id: id, hash, view }))).view?.hash };
  } catch (error) {
    if (error instanceof Undelivered && error.code === "hash_conflict") return "changed";
    if (error instanceof Undelivered && error.code === "not_found") return "closed";
    throw error;
  }
}

/**
 * Updates a form after a press. Two quick presses carry the same hash, and Slack takes whichever update arrives first.
 * The later press holds all that the user has entered, so if it loses it is sent again, and if the earlier one loses
 * it is dropped.
 */
export async function reshapeForm(
  interaction: Interaction,
  { id, hash: seen }: OpenView,
  pressedAt: number,
  view: types.ModalView,
): Promise<void> {
  for (let hash = seen; ; ) {
    const key = `form ${id} ${hash}`;
    const updated = await updateView(interaction, { id, hash }, view);
    if (updated === "closed") return;
    if (updated !== "changed")
      return unlessStoreIsDown(writeNote(interaction.bot, interaction, key, { pressedAt, hash: updated.hash }));
    const successor = await unlessStoreIsDown(awaitSuccessor(interaction, key));
    if (hash === undefined || (successor && successor.pressedAt >= pressedAt)) return;
    // If the other press left no note, this one is taken to be the later, and is sent without a hash.
    hash = successor?.hash;
  }
}

async function awaitSuccessor(interaction: Interaction, key: string): Promise<z.infer<typeof Successor> | undefined> {
  for (let polls = 0; polls < SUCCESSOR_POLLS; polls++) {
    const successor = await readNote(interaction.bot, interaction, key, Successor);
    if (successor) return successor;
    await sleep(PAUSE_MILLISECONDS);
  }
  return undefined;
}

/**
 * Replaces the modal that was pressed in, or opens a new one. Returns undefined if another press came first, or if it
 * failed and the user has been told. With `retry`, that message has a button for the command's empty form.
 */
export async function showModal(
  interaction: Interaction,
  view: types.ModalView,
  retry?: Command,
): Promise<OpenView | undefined> {
  const { client, triggerId = "" } = interaction;
  try {
    // No waiting on a rate limit here: the trigger would expire meanwhile.
    const shown =
      interaction.view?.type === "modal"
        ? await client.views.update({ view_id: interaction.view.id, hash: interaction.view.hash, view })
        : await client.views.open({ trigger_id: triggerId, view });
    return { id: shown.view?.id ?? "", hash: shown.view?.hash };
  } catch (error) {
    // A double click must not replace the form that its first click opened.
    if (errorCodes(error) !== "hash_conflict") await tellFormDidNotOpen(interaction, error, retry);
    return undefined;
  }
}

async function tellFormDidNotOpen(interaction: Interaction, error: unknown, retry?: Command): Promise<void> {
  logFailure("A form did not open", error);
  const code = errorCodes(error);
  const isTransient = !(error instanceof WebAPIPlatformError) || /trigger|internal|unavailable/.test(code);
  const advice = retry ? "Try again, or type the whole line." : "Press the button again.";
  const { text, blocks = [] } = notice(
    isTransient
      ? `Slack did not open the form in time. ${advice}`
      : `Slack refused the form (\`${code}\`). Type the whole line instead, and tell whoever runs Hurdle.`,
  );
  const emptyForm = JSON.stringify(buttonValue(interaction.workspace, { command: retry, line: "" }));
  const again = retry && isTransient ? actions([button("Open the form", BUTTONS.edit, emptyForm)]) : [];
  await sendPrivately(interaction, [() => ({ text, blocks: [...blocks, ...again] })]);
}
