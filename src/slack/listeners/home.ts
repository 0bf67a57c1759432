/** The Home tab: its lists of analyses, and its button that brings a saved rate up to the latest published figures. */
import type { App, SlackEventMiddlewareArgs, ViewSubmitAction } from "@slack/bolt";
import { Refusal } from "../../request/refusal.js";
import { COMMANDS } from "../../request/request.js";
import { contentId } from "../../store/database.js";
import { recompute } from "../answers/compute.js";
import { movedRates } from "../answers/moved-rates.js";
import { loadQuery, readButtonValue } from "../answers/query.js";
import type { Bot } from "../app/bot.js";
import type { Interaction } from "../app/interaction.js";
import { logFailure } from "../app/log.js";
import { unlessStoreIsDown } from "../app/store-access.js";
import { doubtBlocks } from "../cards/buttons.js";
import type { Home } from "../cards/home.js";
import { deleteView, HOME_PAGE_SIZE, homeView, RateUpdate, versionId } from "../cards/home.js";
import type { Look } from "../cards/looks.js";
import { cardParts } from "../cards/report.js";
import { uncutBlocks } from "../delivery/fit.js";
import { callSlack } from "../delivery/routes.js";
import { tell } from "../delivery/send.js";
import { showModal } from "../forms/modals.js";
import { openForm } from "../forms/open.js";
import { actions, button, modal } from "../kit/blocks.js";
import { BUTTONS, HOME_BUTTONS, MARKET_BUTTONS, VIEWS } from "../kit/ids.js";
import { listenForActions } from "./actions.js";
import { withInteraction } from "./middleware.js";
import { saveRate } from "./rates.js";
import type { Submission } from "./submission.js";
import { showSlowModal } from "./submission.js";

const HANDLERS: Readonly<
  Record<keyof typeof HOME_BUTTONS, (interaction: Interaction, value: string) => Promise<void>>
> = {
  start: (interaction, value) => openForm(interaction, COMMANDS.find((command) => command === value) ?? "npv"),
  page: (interaction, value) => publishHome(interaction, Math.max(Number.parseInt(value, 10) || 0, 0)),
  open: openAnalysis,
  delete: (interaction, value) => deleteAnalysis(interaction, readButtonValue(value).analysis ?? ""),
  askToDelete: async (interaction, value) => {
    await showModal(interaction, deleteView(readButtonValue(value).analysis ?? ""));
  },
  deleteAll: async (interaction) => {
    await interaction.bot.store.analyses.deleteAll(interaction);
    await publishHome(interaction);
  },
};

async function deleteAnalysis(interaction: Interaction, id: string): Promise<void> {
  await interaction.bot.store.analyses.delete(interaction, id);
  await publishHome(interaction);
}

export function listenOnHome(app: App, bot: Bot): void {
  listenForActions(app, bot, HOME_BUTTONS, (interaction, name, body) =>
    HANDLERS[name](interaction, body.actions[0].value ?? ""),
  );
  app.view<ViewSubmitAction>(
    VIEWS.deleteAnalysis,
    withInteraction<Submission>(bot, (interaction, { view }) => deleteAnalysis(interaction, view.private_metadata)),
  );
  app.event(
    "app_home_opened",
    withInteraction<SlackEventMiddlewareArgs<"app_home_opened">>(bot, async (interaction, { event }) => {
      if (event.tab === "home") await publishHomeQuietly(interaction);
    }),
  );
}

/** For a refresh that the user did not ask for, whose failure is not worth a message. */
function publishHomeQuietly(interaction: Interaction): Promise<void> {
  return publishHome(interaction).catch((error: unknown) => logFailure("The Home tab was not published", error));
}

async function readHomeLists(interaction: Interaction, page: number): Promise<Home["stored"]> {
  const { bot, workspace, user } = interaction;
  const { store } = bot;
  const [moved, rates, saved, recent] = await Promise.all([
    store.rates.list(workspace, user).then((owned) => movedRates(interaction, owned)),
    store.rates.list(workspace),
    store.analyses.list(interaction, true, HOME_PAGE_SIZE + 1, page * HOME_PAGE_SIZE),
    store.analyses.list(interaction, false, HOME_PAGE_SIZE + 1, page * HOME_PAGE_SIZE),
  ]);
  return { rates, saved, recent, moved, page };
}

export async function publishHome(interaction: Interaction, page = 0): Promise<void> {
  const { bot, client, workspace, user } = interaction;
  const stored = await unlessStoreIsDown(readHomeLists(interaction, page));
  await callSlack(() =>
    client.views.publish({
      user_id: user,
      view: homeView({ workspace, retentionDays: bot.settings.retentionDays, stored }),
    }),
  );
}

async function openAnalysis(interaction: Interaction, value: string): Promise<void> {
  const query = await loadQuery(interaction, readButtonValue(value));
  const title = "Analysis";
  await showSlowModal(interaction, title, "⏳ Working it out…", async (fill) => {
    const { report } = await recompute(interaction, query);
    const buttons = actions([
      button("Edit", BUTTONS.edit, value),
      button("Post", BUTTONS.post, value),
      ...(query.command === "rate" ? [] : [button("Memo", BUTTONS.memo, value)]),
      button("Export to Excel", BUTTONS.export, value),
    ]);
    const { charts } = interaction.bot.settings;
    const card = { report, origin: [], questions: doubtBlocks(report.doubts, []), buttons };
    const show = async (look: Look): Promise<unknown> =>
      fill(modal(VIEWS.result, title, uncutBlocks(cardParts(card, look, charts, "modal"))));
    await show(charts.mode === "quickchart" ? "images" : "plain").catch(() => show("plain"));
  });
}

/** Longer than a save can take, so that a second click cannot overtake the first. */
const RATE_UPDATE_SECONDS = 60;

export function listenForMovedRates(app: App, bot: Bot): void {
  listenForActions(app, bot, MARKET_BUTTONS, async (interaction, _, { actions: [{ value = "" }] }) => {
    const { workspace } = interaction;
    const { name, from, to } = RateUpdate.parse(JSON.parse(value));
    const key = `updateMovedRate ${name} ${from}`;
    if (!(await bot.store.claims.claim(workspace, key, RATE_UPDATE_SECONDS))) return;
    try {
      await tell(interaction, await updateMovedRate(interaction, name, from, to));
    } catch (error) {
      await bot.store.claims.hold(workspace, key, 0);
      throw error;
    } finally {
      await publishHomeQuietly(interaction);
    }
  });
}

/**
 * Saves the change that the notice showed, and refuses if the rate or the figures have changed since. Returns the
 * confirmation.
 */
async function updateMovedRate(interaction: Interaction, name: string, from: string, to: string): Promise<string> {
  const rate = (await interaction.bot.store.rates.list(interaction.workspace)).find((each) => each.name === name);
  if (!rate || versionId(rate) !== from)
    throw new Refusal(
      "gone",
      `\`${name}\` has been ${rate ? "changed" : "deleted"} since that notice, so I changed nothing.`,
    );
  const [moved] = await movedRates(interaction, [rate]);
  if (!moved || contentId(moved.line) !== to)
    throw new Refusal(
      "gone",
      `The published figures have moved again since that notice, so I left \`${name}\` as it is. Look at the Home tab again.`,
    );
  return saveRate(interaction, name, moved.line, { published: rate.published, replaces: rate });
}
