/** The Home tab. */
import type { App, SlackEventMiddlewareArgs } from "@slack/bolt";
import { COMMANDS } from "../../language/request.js";
import { recompute, unlessStoreIsDown } from "../ask.js";
import { actions, type Block, button, modal, prose, section } from "../blocks.js";
import type { Bot } from "../bot.js";
import { doubtBlocks } from "../cards/doubts.js";
import { HOME_PAGE_SIZE, homeView } from "../cards/home.js";
import type { Look } from "../cards/looks.js";
import { cardParts } from "../cards/report.js";
import { whole } from "../fit.js";
import { openForm, showModal } from "../forms/open.js";
import { updateView } from "../forms/update.js";
import { BUTTONS, HOME_BUTTONS, VIEWS } from "../ids.js";
import { logFailure } from "../log.js";
import { callSlack } from "../routes.js";
import { readButtonValue, subjectOf } from "../subject.js";
import type { Visit } from "../visit.js";
import { listenForActions } from "./actions.js";
import { attend, failureText } from "./attend.js";

const HANDLERS: Readonly<Record<keyof typeof HOME_BUTTONS, (visit: Visit, value: string) => Promise<void>>> = {
  start: (visit, value) => openForm(visit, COMMANDS.find((command) => command === value) ?? "npv"),
  page: (visit, value) => publishHome(visit, Math.max(Number.parseInt(value, 10) || 0, 0)),
  open: openAnalysis,
  delete: (visit, value) =>
    visit.bot.store.analyses.delete(visit, readButtonValue(value).analysis ?? "").then(() => publishHome(visit)),
  deleteAll: (visit) => visit.bot.store.analyses.deleteAll(visit).then(() => publishHome(visit)),
};

export function listenOnHome(app: App, bot: Bot): void {
  listenForActions(app, bot, HOME_BUTTONS, (visit, name, body) => HANDLERS[name](visit, body.actions[0].value ?? ""));
  app.event(
    "app_home_opened",
    attend<SlackEventMiddlewareArgs<"app_home_opened">>(bot, async (visit, { event }) => {
      // Nobody asked for anything, so a failure is not worth a message.
      if (event.tab === "home")
        await publishHome(visit).catch((error: unknown) => logFailure("The Home tab was not published", error));
    }),
  );
}

export async function publishHome(visit: Visit, page = 0): Promise<void> {
  const { bot, client, workspace, user } = visit;
  const list = (saved: boolean): ReturnType<typeof bot.store.analyses.list> =>
    bot.store.analyses.list(visit, saved, HOME_PAGE_SIZE + 1, page * HOME_PAGE_SIZE);
  const lists = await unlessStoreIsDown(Promise.all([bot.store.rates.list(workspace), list(true), list(false)]));
  const stored = lists && { rates: lists[0], saved: lists[1], recent: lists[2], page };
  await callSlack(() =>
    client.views.publish({
      user_id: user,
      view: homeView({ workspace, retentionDays: bot.settings.retentionDays, stored }),
    }),
  );
}

/** The modal opens at once, since a simulation may outlast the trigger, and is filled when the figures are ready. */
async function openAnalysis(visit: Visit, value: string): Promise<void> {
  const subject = await subjectOf(visit, readButtonValue(value));
  const viewOf = (blocks: Block[]): ReturnType<typeof modal> => modal(VIEWS.result, "Analysis", blocks);
  const opened = await showModal(visit, viewOf([section(prose("⏳ Working it out…"))]));
  if (!opened) return;
  const fill = (blocks: Block[]): Promise<unknown> => updateView(visit, opened, viewOf(blocks));
  try {
    const { report } = await recompute(visit, subject);
    const buttons = actions([
      button("Edit", BUTTONS.edit, value),
      button("Post", BUTTONS.post, value),
      button("Export to Excel", BUTTONS.export, value),
    ]);
    const { charts } = visit.bot.settings;
    const card = { report, origin: [], questions: doubtBlocks(report.doubts, []), buttons };
    const draw = (look: Look): Block[] => whole(cardParts(card, look, charts, "modal"));
    await fill(draw(charts.mode === "quickchart" ? "images" : "plain")).catch(() => fill(draw("plain")));
  } catch (error) {
    await fill([section(prose(`⚠️ ${failureText(error)}`))]);
  }
}
