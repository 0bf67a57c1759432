/** Rates that were built from published figures: the line behind a card, and how far a saved one has moved. */
import { nominalRateOf } from "../../language/parse/rate/index.js";
import { savedRequest } from "../../language/parse/rate/saved.js";
import { idOf } from "../../store/database.js";
import type { SavedRate } from "../../store/rates.js";
import type { Answer } from "../../work/job.js";
import type { Interaction } from "../listeners/interaction.js";
import { unlessStoreIsDown } from "./compute.js";
import type { Query } from "./query.js";

/** Half a point, less what binary fractions may lose of it. */
const WORTH_A_NOTICE = 0.005 - 1e-12;

export interface MovedRate {
  rate: SavedRate;
  /** The canonical line on today's figures. */
  line: string;
  before: number;
  now: number;
}

/** A card's origin names its sources, which tells it from a card whose same numbers were typed. */
function cardKey(line: string, origin: readonly string[] = []): string {
  return `published ${idOf(line, ...origin)}`;
}

/** A card's buttons carry numbers only, so the line that named the figures is kept for its Save. */
export async function notePublished(interaction: Interaction, typed: string, answer: Answer): Promise<void> {
  if (answer.kind !== "rate" || !answer.usesPublished) return;
  const key = cardKey(answer.report.line, answer.provenance);
  await unlessStoreIsDown(interaction.bot.store.stashes.note(interaction, key, typed));
}

export async function publishedBehind(interaction: Interaction, { line, origin }: Query): Promise<string | undefined> {
  return origin && interaction.bot.store.stashes.recall(interaction, cardKey(line, origin));
}

/** Those that today's figures move by half a point or more, the furthest first. One whose figure is no longer held is left out. */
export async function movedRates({ bot }: Interaction, rates: readonly SavedRate[]): Promise<MovedRate[]> {
  if (!rates.some(({ published }) => published)) return [];
  const market = await bot.store.market.read();
  const moved: MovedRate[] = [];
  for (const rate of rates) {
    if (!rate.published) continue;
    const outcome = await bot.pool.run({ command: "rate", text: rate.published, market });
    if ("refusal" in outcome || outcome.kind !== "rate") continue;
    const { line } = outcome.report;
    const [before, now] = [rate.line, line].map((each) => nominalRateOf(savedRequest(each)));
    if (Math.abs(now - before) >= WORTH_A_NOTICE) moved.push({ rate, line, before, now });
  }
  return moved.sort((first, second) => Math.abs(second.now - second.before) - Math.abs(first.now - first.before));
}
