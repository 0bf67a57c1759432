/** Answers a job by Hurdle's own rules, with the saved rates and published figures that it turns out to need. */
import type { SavedRates } from "../language/parse/rate/saved.js";
import { commandOf } from "../language/scan/text.js";
import type { Market } from "../request/market.js";
import type { EndpointSettings } from "../translator/endpoint.js";
import type { Job, Outcome } from "./job.js";

/** What a front end has to answer with. Each look-up is made only for a job that turns out to need it. */
export interface Means {
  run: (job: Job) => Promise<Outcome>;
  market: () => Promise<Market | "store-down" | undefined>;
  /** Only a workspace has any. */
  savedRates?: () => Promise<SavedRates | "store-down">;
  translator?: () => Promise<Translator | undefined>;
}

/** A language model, for words that the rules are not sure of. */
export interface Translator {
  endpoint: EndpointSettings;
  /** Counts a call. False where a cap has been reached. */
  mayCall?: () => Promise<boolean>;
  /** Is told a short cause, which holds none of the person's words. */
  onFailure: (cause: string) => void;
  stopping?: AbortSignal;
}

/** Longer text is parsed in a worker, and is not worth parsing twice. */
export const LONGEST_LIGHT_TEXT = 4000;

/** Refusals of a follow-up that a whole new line may get round. */
const BEYOND_THE_RULES = ["unclear-change", "impossible-change", "unknown-input"];

const RATES_DOWN =
  "The database is down, so I cannot look up the workspace's rates, and nothing was saved. Give the rate as a number, such as `@8.5%`.";
const MARKET_DOWN =
  "The database is down, so I cannot look up published figures, and nothing was saved. Give them as numbers, such as `rf=4.5%`.";

/** Whether the rules were in doubt about the words themselves, and not about a figure, a file or an earlier step. */
export function isUnsure({ followUp }: Pick<Job, "followUp">, outcome: Outcome): boolean {
  if ("refusal" in outcome) {
    const { code, isUnread = false } = outcome.refusal;
    return isUnread || (followUp !== undefined && BEYOND_THE_RULES.includes(code));
  }
  const earlier = followUp?.steps.flatMap(({ toCheck = [] }) => toCheck) ?? [];
  return outcome.report.check?.reasons.some((reason) => !earlier.includes(reason)) ?? false;
}

/** Most lines give their own rate, so each is first tried without the saved ones. */
export async function askRules(job: Job, means: Means): Promise<Outcome> {
  if (job.followUp || job.prices || job.kept !== undefined) return means.run(job);
  if (!means.savedRates) return runWithMarket(job, means);
  const isHeavy = job.table !== undefined || job.text.length > LONGEST_LIGHT_TEXT;
  const first = isHeavy ? undefined : await runWithMarket({ ...job, savedRates: [] }, means);
  if (first && !mayWantRates(first)) return first;

  const found = await means.savedRates();
  const savedRates = found === "store-down" ? [] : found;
  const outcome = first && savedRates.length === 0 ? first : await runWithMarket({ ...job, savedRates }, means);
  const lacksRate = "refusal" in outcome && ["missing-rate", "unknown-rate"].includes(outcome.refusal.code);
  return lacksRate && found === "store-down"
    ? { refusal: { code: "store-down", message: RATES_DOWN, missing: "rate" } }
    : outcome;
}

/** Runs it again with the published figures, if it turns out to want them. */
async function runWithMarket(job: Job, means: Means): Promise<Outcome> {
  const outcome = await means.run(job);
  if (!mayWantMarket(job, outcome)) return outcome;
  const market = await means.market();
  if (market !== "store-down") return market ? means.run({ ...job, market }) : outcome;
  const lacksFigure = "refusal" in outcome && outcome.refusal.code === "no-market-data";
  return lacksFigure ? { refusal: { code: "store-down", message: MARKET_DOWN } } : outcome;
}

function mayWantMarket({ command, text }: Job, outcome: Outcome): boolean {
  if (!("refusal" in outcome)) return outcome.kind === "industries";
  return (
    commandOf(command, text) === "rate" ||
    ["no-market-data", "missing-input", "unknown-yield", "unknown-industry"].includes(outcome.refusal.code)
  );
}

/** A slip that could not be mended may be in a line that relies on a saved rate. */
function mayWantRates(outcome: Outcome): boolean {
  if (!("refusal" in outcome)) return outcome.kind === "project" && !outcome.hasRate;
  const { code, offers } = outcome.refusal;
  return (
    ["missing-rate", "unknown-word", "missing-prices"].includes(code) ||
    (offers?.length === 0 && code !== "too-much-work")
  );
}
