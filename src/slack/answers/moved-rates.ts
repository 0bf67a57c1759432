/** How far the published figures have moved a saved rate. */
import { requestedNominalRate } from "../../language/parse/rate/parse-rate.js";
import { savedRequest } from "../../language/parse/rate/saved.js";
import type { SavedRate } from "../../store/rates.js";
import type { Interaction } from "../app/interaction.js";

/** Half a percentage point, less a margin for floating-point error. */
const WORTH_A_NOTICE = 0.005 - 1e-12;

export interface MovedRate {
  rate: SavedRate;
  /** The canonical line on today's figures. */
  line: string;
  before: number;
  now: number;
}

/**
 * The rates that today's figures move by half a point or more, furthest first. A rate whose figure is no longer held is
 * left out.
 */
export async function movedRates({ bot }: Interaction, rates: readonly SavedRate[]): Promise<MovedRate[]> {
  if (!rates.some(({ published }) => published)) return [];
  const market = await bot.store.market.read();
  const moved: MovedRate[] = [];
  for (const rate of rates) {
    if (!rate.published) continue;
    const outcome = await bot.pool.run({ command: "rate", text: rate.published, market });
    if ("refusal" in outcome || outcome.kind !== "rate") continue;
    const { line } = outcome.report;
    const [before, now] = [rate.line, line].map((each) => requestedNominalRate(savedRequest(each)));
    if (Math.abs(now - before) >= WORTH_A_NOTICE) moved.push({ rate, line, before, now });
  }
  return moved.sort((first, second) => Math.abs(second.now - second.before) - Math.abs(first.now - first.before));
}
