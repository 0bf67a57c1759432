/** The Home tab: shared rates, notices of rates that published figures have moved, and the person's analyses. */
import type { types } from "@slack/bolt";
import { z } from "zod";
import type { Listed } from "../../store/analyses.js";
import { contentId } from "../../store/database.js";
import type { SavedRate } from "../../store/rates.js";
import { givenPercent, plural } from "../../text/numbers.js";
import { clip } from "../../text/words.js";
import type { MovedRate } from "../answers/moved-rates.js";
import { buttonValue } from "../answers/query.js";
import {
  actions,
  type Block,
  type Button,
  button,
  context,
  header,
  menuRow,
  modal,
  plain,
  prose,
  section,
} from "../kit/blocks.js";
import { BUTTONS, HOME_BUTTONS, MARKET_BUTTONS, VIEWS } from "../kit/ids.js";
import { rateListBlocks } from "./rates.js";

export const HOME_PAGE_SIZE = 10;

export interface Home {
  workspace: string;
  retentionDays: number;
  /** Undefined where the database is down. Each list may hold one more than a page, to show that there are more. */
  stored: { rates: SavedRate[]; moved?: MovedRate[]; saved: Listed[]; recent: Listed[]; page: number } | undefined;
}

export function homeView({ workspace, retentionDays, stored }: Home): types.HomeView {
  const start = (label: string, command: string, style?: "primary"): Button =>
    button(label, `${HOME_BUTTONS.start}:${command}`, command, style);
  const top = [
    header("Is this investment worth it?"),
    ...actions([
      start("Appraise a project", "npv", "primary"),
      start("Build a discount rate", "rate"),
      start("Value a business", "dcf"),
    ]),
  ];
  if (!stored)
    return {
      type: "home",
      blocks: [
        ...top,
        section(
          prose(
            "⚠️ The database is down, so I cannot show saved rates or analyses. Commands that give their own rate still work.",
          ),
        ),
      ],
    };

  const { rates, moved = [], saved, recent, page } = stored;
  const empty = saved.length + recent.length === 0 && page === 0;
  const lesson = section(
    prose(
      "In any channel, type `/npv 1200000 350000x8 @8.5%`. Or say the same in words: `/npv invest 1.2m, get 350k a year for 8 years at 8.5%`. Only you see the answer until you post it. `/npv help` has more.",
      "Start with one line",
    ),
  );
  const turn = (label: string, to: number): Button => button(label, `${HOME_BUTTONS.page}:${to}`, String(to));
  const hasMore = Math.max(saved.length, recent.length) > HOME_PAGE_SIZE;
  const deleteAll = withConfirmation(
    button("Delete all of mine", HOME_BUTTONS.deleteAll, "all", "danger"),
    "Your saved and recent analyses go for good. Posted cards and shared rates stay.",
  );
  const kept =
    retentionDays === 0
      ? "Only analyses that you save are kept."
      : `Unsaved ones are kept for ${plural(retentionDays, "day")}.`;
  return {
    type: "home",
    blocks: [
      ...top,
      ...(empty ? [lesson] : []),
      header("Workspace rates"),
      ...movedRateBlocks(moved),
      ...rateListBlocks(rates, 30),
      ...listBlocks("Saved analyses", saved, workspace, false),
      ...listBlocks("Recent analyses", recent, workspace, true),
      { type: "divider" },
      context(prose(`Only you can see your analyses. ${kept}`)),
      ...actions([
        ...(page > 0 ? [turn("Newer", page - 1)] : []),
        ...(hasMore ? [turn("Older", page + 1)] : []),
        ...(empty ? [] : [deleteAll]),
      ]),
    ],
  };
}

function listBlocks(heading: string, analyses: readonly Listed[], workspace: string, canSave: boolean): Block[] {
  const rows = analyses.slice(0, HOME_PAGE_SIZE).flatMap(({ id, title, summary, usedAt }) => {
    const value = JSON.stringify(buttonValue(workspace, { analysis: id }));
    const choices = [
      ["Post", BUTTONS.post],
      ["Export to Excel", BUTTONS.export],
      [canSave ? "Save" : "Rename", BUTTONS.saveAs],
      [canSave ? "Delete" : "Delete…", canSave ? HOME_BUTTONS.delete : HOME_BUTTONS.askToDelete],
    ] as const;
    return [
      section(prose(`${summary} · ${usedAt.slice(0, 10)}`, title)),
      menuRow([button("Open", HOME_BUTTONS.open, value)], choices, value),
    ];
  });
  return rows.length > 0 ? [header(heading), ...rows] : [];
}

function withConfirmation(deletion: Button, consequence: string): Button {
  return {
    ...deletion,
    confirm: {
      title: plain("Delete?"),
      text: plain(consequence),
      confirm: plain("Delete"),
      deny: plain("Keep"),
      style: "danger",
    },
  };
}

/** Confirms a deletion. Slack's own confirmation would apply to every choice in the menu. */
export function deleteView(analysisId: string): types.ModalView {
  const question = [section(prose("This saved analysis goes for good."))];
  return modal(VIEWS.deleteAnalysis, "Delete?", question, { label: "Delete", metadata: analysisId });
}

const MOST_NOTICES = 8;

/**
 * The value of a notice's button: the rate's name, the id of the version that it showed, and the id of the new line.
 */
export const RateUpdate = z.object({ name: z.string(), from: z.string(), to: z.string() });

export function versionId({ line, setAt, published = "" }: SavedRate): string {
  return contentId(line, setAt, published);
}

function movedRateBlocks(moved: readonly MovedRate[]): Block[] {
  const notices = moved.slice(0, MOST_NOTICES).flatMap(({ rate, line, before, now }) => {
    const update: z.infer<typeof RateUpdate> = { name: rate.name, from: versionId(rate), to: contentId(line) };
    return [
      section(
        prose(
          `⚠️ Your rate \`@${rate.name}\` is ${givenPercent(before)}, but the latest published figures make it ${givenPercent(now)}. It stays as it is until you update it.\nSaved from \`${clip(rate.published ?? "", 200)}\``,
        ),
      ),
      ...actions([button(`Update to ${givenPercent(now)}`, MARKET_BUTTONS.updateRate, JSON.stringify(update))]),
    ];
  });
  const rest = moved.length - MOST_NOTICES;
  return rest > 0 ? [...notices, context(prose(`And ${plural(rest, "more rate")} of yours, by less.`))] : notices;
}
