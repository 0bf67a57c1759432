/** What `hurdle doctor` says about published figures. A source is contacted only under MARKET_DATA=on, and nothing is stored. */
import { download, Unanswered } from "../../market/download.js";
import { describeHeldFigures, SOURCES, type Source } from "../../market/sources.js";
import type { Market } from "../../request/market.js";
import { Refusal } from "../../request/refusal.js";
import { type Settings, SettingsError } from "../../slack/app/settings.js";
import { examineMarket } from "../../store/examine.js";
import { type Check, NotChecked } from "./check.js";

export function marketChecks(settings: Settings): Check[] {
  let reports: Promise<string>[] | undefined;
  // The first check starts them all, so that slow sources are waited for in parallel.
  const begin = (): Promise<string>[] => {
    const held = examineMarket(settings.database).then(
      (market) => market ?? { today: new Date().toISOString().slice(0, 10), yields: {} },
      () => Promise.reject(new NotChecked("The database could not be read.")),
    );
    const begun = SOURCES.map(async (source) => checkSource(source, await held, settings.market));
    void Promise.allSettled(begun);
    return begun;
  };
  return SOURCES.map(({ title }, index) => [
    title,
    () => {
      reports ??= begin();
      return reports[index];
    },
  ]);
}

async function checkSource(source: Source, held: Market, { refresh, addresses }: Settings["market"]): Promise<string> {
  const described = describeHeldFigures(source, held, held.today);
  if (!refresh) return described ?? "nothing held; `hurdle market FILE…` or MARKET_DATA=on would load it";
  const address = addresses[source.setting];
  const { origin } = new URL(address);
  const holding = `Held: ${described ?? "nothing"}.`;
  try {
    return `${origin} offers ${describeHeldFigures(source, await download(source, address, held), held.today)}. ${holding}`;
  } catch (error) {
    if (error instanceof Unanswered)
      throw new NotChecked(`${origin} gave no figures (${error.message}): try again, or check the network. ${holding}`);
    if (!(error instanceof Refusal)) throw error;
    throw new SettingsError(
      `The reply from ${origin} is of no use, as ${error.message}: check ${source.setting}, or load the file with \`hurdle market\`. ${holding}`,
    );
  }
}
