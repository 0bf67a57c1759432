/** The Home tab. */
import type { App, SlackEventMiddlewareArgs, ViewSubmitAction } from "@slack/bolt";
import { Refusal } from "../../request/refusal.js";
import { COMMANDS } from "../../request/request.js";
import { idOf } from "../../store/database.js";
import { recompute } from "../answers/compute.js";
import { movedRates } from "../answers/moved-rates.js";
import { queryOf, readButtonValue } from "../answers/query.js";
import type { Bot } from "../app/bot.js";
import type { Interaction } from "../app/interaction.js";
import { logFailure } from "../app/log.js";
import { unlessStoreIsDown } from "../app/store-access.js";
import { doubtBlocks } from "../cards/buttons.js";
import { deleteView, HOME_PAGE_SIZE, homeView, RateUpdate, versionId } from "../cards/home.js";
import type { Look } from "../cards/looks.js";
import { cardParts } from "../cards/report.js";
import { whole } from "../delivery/fit.js";
import { callSlack } from "../delivery/routes.js";
import { tell } from "../delivery/send.js";
import { showModal, updateView } from "../forms/modals.js";
import { openForm } from "../forms/open.js";
import { actions, type Block, button, modal, prose, section } from "../kit/blocks.js";
import { BUTTONS, HOME_BUTTONS, MARKET_BUTTONS, VIEWS } from "../kit/ids.js";
import { listenForActions } from "./actions.js";
import { failureText, withInteraction } from "./middleware.js";
import { saveRate } from "./rates.js";
import type { Submission } from "./submission.js";

const HANDLERS: Readonly<
  Record<keyof typeof HOME_BUTTONS, (interaction: Interaction, value: string) => Promise<void>>
> = {
  start: (interaction, value) => openForm(interaction, COMMANDS.find((command) => command === value) ?? "npv"),
  page: (interaction, value) => publishHome(interaction, Math.max(Number.parseInt(value, 10) || 0, 0)),
  open: openAnalysis,
  delete: (interaction, value) =>
    interaction.bot.store.analyses
      .delete(interaction, readButtonValue(value).analysis ?? "")
      .then(() => publishHome(interaction)),
  askToDelete: async (interaction, value) => {
    await showModal(interaction, deleteView(readButtonValue(value).analysis ?? ""));
  },
  deleteAll: (interaction) =>
    interaction.bot.store.analyses.deleteAll(interaction).then(() => publishHome(interaction)),
};

export function listenOnHome(app: App, bot: Bot): void {
  listenForActions(app, bot, HOME_BUTTONS, (interaction, name, body) =>
    HANDLERS[name](interaction, body.actions[0].value ?? ""),
  );
  app.view<ViewSubmitAction>(
    VIEWS.deleteAnalysis,
    withInteraction<Submission>(bot, async (interaction, { view }) => {
      await bot.store.analyses.delete(interaction, view.private_metadata);
      await publishHome(interaction);
    }),
  );
  app.event(
    "app_home_opened",
    withInteraction<SlackEventMiddlewareArgs<"app_home_opened">>(bot, async (interaction, { event }) => {
      // Nobody asked for anything, so a failure is not worth a message.
      if (event.tab === "home")
        await publishHome(interaction).catch((error: unknown) => logFailure("The Home tab was not published", error));
    }),
  );
}

export async function publishHome(interaction: Interaction, page = 0): Promise<void> {
  const { bot, client, workspace, user } = interaction;
  const list = (saved: boolean): ReturnType<typeof bot.store.analyses.list> =>
    bot.store.analyses.list(interaction, saved, HOME_PAGE_SIZE + 1, page * HOME_PAGE_SIZE);
  const moved = bot.store.rates.list(workspace, user).then((owned) => movedRates(interaction, owned));
  const lists = await unlessStoreIsDown(Promise.all([bot.store.rates.list(workspace), list(true), list(false), moved]));
  const stored = lists && { rates: lists[0], saved: lists[1], recent: lists[2], moved: lists[3], page };
  await callSlack(() =>
    client.views.publish({
      user_id: user,
      view: homeView({ workspace, retentionDays: bot.settings.retentionDays, stored }),
    }),
  );
}

/** The modal opens at once, since a simulation may outlast the trigger, and is filled when the figures are ready. */
async function openAnalysis(interaction: Interaction, value: string): Promise<void> {
  const query = await queryOf(interaction, readButtonValue(value));
  const viewOf = (blocks: Block[]): ReturnType<typeof modal> => modal(VIEWS.result, "Analysis", blocks);
  const opened = await showModal(interaction, viewOf([section(prose("⏳ Working it out…"))]));
  if (!opened) return;
  const fill = (blocks: Block[]): Promise<unknown> => updateView(interaction, opened, viewOf(blocks));
  try {
    const { report } = await recompute(interaction, query);
    const buttons = actions([
      button("Edit", BUTTONS.edit, value),
      button("Post", BUTTONS.post, value),
      ...(query.command === "rate" ? [] : [button("Memo", BUTTONS.memo, value)]),
      button("Export to Excel", BUTTONS.export, value),
    ]);
    const { charts } = interaction.bot.settings;
    const card = { report, origin: [], questions: doubtBlocks(report.doubts, []), buttons };
    const draw = (look: Look): Block[] => whole(cardParts(card, look, charts, "modal"));
    await fill(draw(charts.mode === "quickchart" ? "images" : "plain")).catch(() => fill(draw("plain")));
  } catch (error) {
    await fill([section(prose(`⚠️ ${failureText(error)}`))]);
  }
}

/** Longer than a save can take, so that a second click cannot overtake the first. */
const UPDATE_SECONDS = 60;

export function listenForMovedRates(app: App, bot: Bot): void {
  listenForActions(app, bot, MARKET_BUTTONS, async (interaction, _, { actions: [{ value = "" }] }) => {
    const { workspace } = interaction;
    const { name, from, to } = RateUpdate.parse(JSON.parse(value));
    const key = `update ${name} ${from}`;
    if (!(await bot.store.claims.claim(workspace, key, UPDATE_SECONDS))) return;
    try {
      await tell(interaction, await update(interaction, name, from, to));
    } catch (error) {
      await bot.store.claims.hold(workspace, key, 0);
      throw error;
    } finally {
      await publishHome(interaction).catch((error: unknown) => logFailure("The Home tab was not published", error));
    }
  });
}

/** Saves only the change that the notice showed. Returns the confirmation. */
async function update(interaction: Interaction, name: string, from: string, to: string): Promise<string> {
  const rate = (await interaction.bot.store.rates.list(interaction.workspace)).find((each) => each.name === name);
  if (!rate || versionId(rate) !== from)
    throw new Refusal(
      "gone",
      `\`${name}\` has been ${rate ? "changed" : "deleted"} since that notice, so I changed nothing.`,
    );
  const [moved] = await movedRates(interaction, [rate]);
  if (!moved || idOf(moved.line) !== to)
    throw new Refusal(
      "gone",
      `The published figures have moved again since that notice, so I left \`${name}\` as it is. Look at the Home tab again.`,
    );
  return saveRate(interaction, name, moved.line, { published: rate.published, replaces: rate });
}
