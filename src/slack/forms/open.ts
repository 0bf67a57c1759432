/** Puts a modal in front of the user. */
import type { types } from "@slack/bolt";
import { WebAPIPlatformError } from "@slack/web-api";
import type { Command } from "../../language/request.js";
import type { SavedRate } from "../../store/rates.js";
import { actions, button, notice } from "../blocks.js";
import { within } from "../bot.js";
import { sendPrivately } from "../delivery.js";
import { BUTTONS } from "../ids.js";
import { codesOf, logFailure } from "../log.js";
import { buttonValue, packMetadata } from "../subject.js";
import type { OpenView, Visit } from "../visit.js";
import { type FormState, originOf } from "./state.js";
import { formView } from "./view.js";

/** A form must open while its trigger lasts, with or without the saved rates. */
const RATES_MILLISECONDS = 700;

/** Replaces the modal that was pressed in, or opens a new one. Undefined where another press came first, or once the user has been told why not. */
export async function showModal(visit: Visit, view: types.ModalView, retry?: Command): Promise<OpenView | undefined> {
  const { client, triggerId = "" } = visit;
  try {
    // No waiting on a rate limit here: the trigger would expire meanwhile.
    const shown =
      visit.view?.type === "modal"
        ? await client.views.update({ view_id: visit.view.id, hash: visit.view.hash, view })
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
    const again =
      retry && passing
        ? actions([
            button(
              "Open the form",
              BUTTONS.edit,
              JSON.stringify(buttonValue(visit.workspace, { command: retry, line: "" })),
            ),
          ])
        : [];
    await sendPrivately(visit, [() => ({ ...message, blocks: [...(message.blocks ?? []), ...again] })]);
    return undefined;
  }
}

export async function savedRatesInTime({ bot, workspace }: Visit): Promise<SavedRate[]> {
  return (
    (await within(
      RATES_MILLISECONDS,
      bot.store.rates.list(workspace).catch(() => []),
    )) ?? []
  );
}

export async function renderForm(visit: Visit, state: FormState): Promise<types.ModalView> {
  const saved = state.command === "rate" ? [] : await savedRatesInTime(visit);
  return formView(state, saved, await packMetadata(visit, state));
}

export async function openForm(visit: Visit, command: Command, filled?: Partial<FormState>): Promise<void> {
  const state: FormState = { command, values: {}, generation: 0, origin: originOf(visit), ...filled };
  await showModal(visit, await renderForm(visit, state), filled ? undefined : command);
}
