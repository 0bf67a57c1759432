/** Opens the analysis form, with the saved rates and published figures that its menus offer. */
import type { types } from "@slack/bolt";
import type { Market } from "../../request/market.js";
import type { Command } from "../../request/request.js";
import type { SavedRate } from "../../store/rates.js";
import { packMetadata } from "../answers/query.js";
import { within } from "../app/bot.js";
import type { Interaction } from "../app/interaction.js";
import { isProjectCommand } from "./field.js";
import { showModal } from "./modals.js";
import { rateMethod, takesPremiums } from "./rate/fields.js";
import { type FormState, formOrigin } from "./state.js";
import { formView } from "./view.js";

type Stored = { savedRates: SavedRate[]; market?: Market };

/** A form must open while its trigger lasts, with or without the saved rates and published figures. */
const STORE_MILLISECONDS = 700;

/**
 * Reads the saved rates, and the published figures if the form's method uses them. What is late or fails is left out.
 */
export async function storedInTime({ bot: { store }, workspace }: Interaction, state: FormState): Promise<Stored> {
  const inTime = <Value>(reading: Promise<Value>) => within(STORE_MILLISECONDS, reading).catch(() => undefined);
  const [savedRates = [], market] = await Promise.all([
    inTime(store.rates.list(workspace)),
    takesPremiums(rateMethod(state.command, state.values)) ? inTime(store.market.read()) : undefined,
  ]);
  return { savedRates, market };
}

export async function renderForm(interaction: Interaction, state: FormState): Promise<types.ModalView> {
  const [stored, metadata] = await Promise.all([storedInTime(interaction, state), packMetadata(interaction, state)]);
  return formView(state, stored.savedRates, metadata, stored.market);
}

export async function openForm(interaction: Interaction, command: Command, filled?: Partial<FormState>): Promise<void> {
  const state: FormState = {
    command,
    values: !filled && isProjectCommand(command) ? { template: "flows" } : {},
    generation: 0,
    origin: formOrigin(interaction),
    ...filled,
  };
  await showModal(interaction, await renderForm(interaction, state), filled ? undefined : command);
}
