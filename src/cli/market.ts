/** `hurdle market`, and the published figures for a calculation. Both use the store that the bot would. */
import { config } from "dotenv";
import { describeHeldFigures, SOURCES } from "../market/sources.js";
import type { Market } from "../request/market.js";
import { Refusal } from "../request/refusal.js";
import { readSettings, type Settings, SettingsError } from "../slack/app/settings.js";
import { StoreUnavailable } from "../store/database.js";
import { examineMarket } from "../store/examine.js";
import { UnfitDatabase } from "../store/format.js";
import type { Figures } from "../store/market.js";
import { Store } from "../store/store.js";
import { readBytes } from "./files.js";

/** Undefined if there is no store yet, or if it cannot be read, which is reported. It never creates or migrates one. */
export async function heldMarket(): Promise<Market | undefined> {
  try {
    return await examineMarket(currentSettings().database);
  } catch (error) {
    console.error(`Published figures were not read. ${explained(error)}`);
    return undefined;
  }
}

/** Loads the files, or lists what is stored if none is given. Returns the exit code. */
export async function market(paths: readonly string[]): Promise<number> {
  try {
    const flag = paths.find((path) => path.startsWith("--"));
    if (flag) throw new Refusal("usage", `“${flag}” is not a flag: \`hurdle market\` takes only the paths of files.`);
    await (paths.length === 0 ? list(currentSettings()) : load(currentSettings(), paths));
    return 0;
  } catch (error) {
    console.error(explained(error));
    return error instanceof Refusal ? 2 : 1;
  }
}

async function list({ database }: Settings): Promise<void> {
  const held = await examineMarket(database);
  const described = SOURCES.map((source) => held && describeHeldFigures(source, held, held.today));
  for (const [index, { title }] of SOURCES.entries()) console.log(`${title}: ${described[index] ?? "nothing held"}`);
  const advice = held && defaultTableAdvice(held);
  if (advice) console.log(advice);
  if (described.includes(undefined))
    console.log("\nLoad files with `hurdle market FILE…`, or set MARKET_DATA=on for the bot to download them.");
}

/** Every file is read before any is stored, so that one bad file loads nothing. */
async function load({ database, retentionDays }: Settings, paths: readonly string[]): Promise<void> {
  const today = new Date().toISOString().slice(0, 10);
  const files: Figures[] = [];
  for (const path of paths) files.push(await figuresIn(path, today));
  const store = new Store({ ...database, retentionDays });
  try {
    for (const [index, figures] of files.entries()) {
      const outdated = await store.market.write(figures);
      const found = SOURCES.flatMap((source) => {
        const description = describeHeldFigures(source, figures, today);
        return description ? [`${source.title}: ${description}`] : [];
      });
      const note = outdated.length > 0 ? `\n  Not stored, since later figures are held: ${outdated.join(", ")}` : "";
      console.log(`${paths[index]}\n  ${found.join("\n  ")}${note}`);
    }
    const advice = defaultTableAdvice(await store.market.read());
    if (advice) console.log(advice);
  } finally {
    await store.close();
  }
}

function defaultTableAdvice({ industries, regionalIndustries }: Market): string | undefined {
  if (industries && !industries.region)
    return "\nThe default table of industries was stored without its region, and may not be the US one. Load wacc.xls to settle that.";
  if (!industries && regionalIndustries)
    return "\nNo US table of industries is held, so a line must give `region=`. Load wacc.xls for the default.";
  return undefined;
}

async function figuresIn(path: string, today: string): Promise<Figures> {
  const [bytes, { readFigures }] = await Promise.all([readBytes(path), import("../market/read.js")]);
  try {
    return readFigures(bytes, today);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal("bad-market-data", `Cannot use “${path}”: ${error.message}. Nothing was loaded.`);
  }
}

function currentSettings(): Settings {
  config({ quiet: true });
  return readSettings(process.env);
}

function explained(error: unknown): string {
  const cause = error instanceof StoreUnavailable ? error.cause : error;
  if (cause instanceof Refusal || cause instanceof SettingsError || cause instanceof UnfitDatabase)
    return cause.message;
  if (!(error instanceof StoreUnavailable)) throw error;
  return "The database is not available: `hurdle doctor` says why.";
}
