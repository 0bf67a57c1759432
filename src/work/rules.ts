/** Answers a job by Hurdle's own rules, with the saved rates and published figures that it turns out to need. */
import type { SavedRates } from "../language/parse/rate/saved.js";
import { commandToRun } from "../language/scan/text.js";
import type { Market } from "../request/market.js";
import type { EndpointSettings } from "../translator/endpoint.js";
import type { Job, Outcome } from "./job.js";

/** The services that a front end supplies. Each look-up is made only if a job turns out to need it. */
export interface Means {
  run: (job: Job) => Promise<Outcome>;
  market: () => Promise<Market | "store-down" | undefined>;
  /** Only a Slack workspace has saved rates. */
  savedRates?: () => Promise<SavedRates | "store-down">;
  translator?: () => Promise<Translator | undefined>;
}

/** A language model, for words that the rules are not sure of. */
export interface Translator {
  endpoint: EndpointSettings;
  /** Counts a call against the limits, and returns false if one has been reached. */
  mayCall?: () => Promise<boolean>;
  /** Reports a short cause of failure, which holds none of the user's words. */
  onFailure: (cause: string) => void;
  stopping?: AbortSignal;
}

/** Longer text is parsed in a worker, and is too costly to parse twice. */
export const LONGEST_LIGHT_TEXT = 4000;

/** Refusals of a follow-up that a language model may overcome, since it rewrites the whole line. */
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

/** Most lines give their own rate, so a line is first tried without fetching the saved rates. */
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

/** Runs the job, and runs it again with the published figures if it turns out to need them. */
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
    commandToRun(command, text) === "rate" ||
    ["no-market-data", "missing-input", "unknown-yield", "unknown-industry"].includes(outcome.refusal.code)
  );
}

/**
 * Whether saved rates could change the outcome. A refusal with no offers counts, since its fixes may need one to run.
 */
function mayWantRates(outcome: Outcome): boolean {
  if (!("refusal" in outcome)) return outcome.kind === "project" && !outcome.hasRate;
  const { code, offers } = outcome.refusal;
  return (
    ["missing-rate", "unknown-word", "missing-prices"].includes(code) ||
    (offers?.length === 0 && code !== "too-much-work")
  );
}
