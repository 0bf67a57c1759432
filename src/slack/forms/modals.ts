/** Changes an open modal, without undoing a later change. */
import { setTimeout as sleep } from "node:timers/promises";
import type { types } from "@slack/bolt";
import { WebAPIPlatformError } from "@slack/web-api";
import { z } from "zod";
import type { Command } from "../../request/request.js";
import { buttonValue } from "../answers/query.js";
import type { Interaction, OpenView } from "../app/interaction.js";
import { codesOf, logFailure } from "../app/log.js";
import { unlessStoreIsDown } from "../app/store-access.js";
import { callSlack, Undelivered } from "../delivery/routes.js";
import { sendPrivately } from "../delivery/send.js";
import { actions, button, notice } from "../kit/blocks.js";
import { BUTTONS } from "../kit/ids.js";

/** The press that replaced a view of some hash, and the hash that it left. */
const Successor = z.object({ pressedAt: z.number(), hash: z.string().optional() });

/** A press notes itself only after its update, so its rival may have to look more than once. */
const LOOKS_FOR_SUCCESSOR = 5;
const PAUSE_MILLISECONDS = 100;

/** The modal as it now is, or why it was left alone. */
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
 * Two quick presses carry the same hash, and Slack takes whichever update comes first. The later press holds all
 * that the user has entered, so it goes again on top of the earlier, and the earlier gives way.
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
      return unlessStoreIsDown(
        interaction.bot.store.stashes.note(interaction, key, JSON.stringify({ pressedAt, hash: updated.hash })),
      );
    const successor = await unlessStoreIsDown(successorOf(interaction, key));
    if (hash === undefined || (successor && successor.pressedAt >= pressedAt)) return;
    // Where the other press is unknown, this one is taken for the later, and goes without a hash.
    hash = successor?.hash;
  }
}

async function successorOf(interaction: Interaction, key: string): Promise<z.infer<typeof Successor> | undefined> {
  for (let looks = 0; looks < LOOKS_FOR_SUCCESSOR; looks++) {
    const body = await interaction.bot.store.stashes.recall(interaction, key);
    if (body !== undefined) return Successor.parse(JSON.parse(body));
    await sleep(PAUSE_MILLISECONDS);
  }
  return undefined;
}

/** Replaces the modal that was pressed in, or opens a new one. Undefined where another press came first, or once the user has been told why not. */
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
    const code = codesOf(error);
    // A double click must not replace the form that its first click opened.
    if (code === "hash_conflict") return undefined;
    logFailure("A form did not open", error);
    const passing = !(error instanceof WebAPIPlatformError) || /trigger|internal|unavailable/.test(code);
    const advice = retry ? "Try again, or type the whole line." : "Press the button again.";
    const message = notice(
      passing
        ? `Slack did not open the form in time. ${advice}`
        : `Slack refused the form (\`${code}\`). Type the whole line instead, and tell whoever runs Hurdle.`,
    );
    const empty = JSON.stringify(buttonValue(interaction.workspace, { command: retry, line: "" }));
    const again = retry && passing ? actions([button("Open the form", BUTTONS.edit, empty)]) : [];
    await sendPrivately(interaction, [() => ({ ...message, blocks: [...(message.blocks ?? []), ...again] })]);
    return undefined;
  }
}
