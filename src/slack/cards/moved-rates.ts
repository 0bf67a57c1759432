/** The Home tab's notices of saved rates that published figures have moved. */
import { z } from "zod";
import { idOf } from "../../store/database.js";
import type { SavedRate } from "../../store/rates.js";
import { givenPercent, plural } from "../../text/numbers.js";
import { clip } from "../../text/words.js";
import type { MovedRate } from "../answers/moved-rates.js";
import { actions, type Block, button, context, prose, section } from "../kit/blocks.js";
import { MARKET_BUTTONS } from "../kit/ids.js";

const MOST_NOTICES = 8;

/** What a notice's button carries: the rate, and the ids of the version and the new line that it showed. */
export const RateUpdate = z.object({ name: z.string(), from: z.string(), to: z.string() });

export function versionId({ line, setAt, published = "" }: SavedRate): string {
  return idOf(line, setAt, published);
}

export function movedRateBlocks(moved: readonly MovedRate[]): Block[] {
  const notices = moved.slice(0, MOST_NOTICES).flatMap(({ rate, line, before, now }) => {
    const update: z.infer<typeof RateUpdate> = { name: rate.name, from: versionId(rate), to: idOf(line) };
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
