/**
 * Asks a language model to turn a job's words into a line. The line is tried here, and its answer is marked to be
 * checked.
 */
import type { FollowUp } from "../follow-up/chain.js";
import { latestStep, type Step } from "../follow-up/step.js";
import { commandToRun, restoreTypedText, workbookWords } from "../language/scan/text.js";
import type { Translation } from "../request/offer.js";
import type { RefusalData } from "../request/refusal.js";
import { chat, EndpointFailure } from "../translator/endpoint.js";
import { figureMismatches } from "../translator/figures.js";
import { hideRates, withoutNames, withoutOtherNumbers } from "../translator/privacy.js";
import { hasOwnPhrase, lineInReply, promptFor, retryPrompt, type Subject } from "../translator/prompt.js";
import type { LiveBook } from "../workbook/live-book.js";
import type { Job } from "./job.js";
import { askRules, isUnsure, LONGEST_LIGHT_TEXT, type Means, type Translator } from "./rules.js";

/** What the model is asked, and how its line becomes a job. */
interface Task {
  subject: Subject;
  words: string;
  jobWith: (translation: Translation) => Job;
  /** A refusal of the model's line might quote a saved rate or a file, so its numbers must be masked. */
  hasSecrets: boolean;
}

const READ_BY_MODEL = "A language model read your words, and I did the sums.";
const MOST_TRIES = 2;
const MOST_LABELS = 300;
/** The messages of these refusals name the workspace's saved rates. */
const ABOUT_SAVED_RATES = ["unknown-rate", "unknown-word"];

export async function translate(job: Job, means: Means, translator: Translator): Promise<Job | undefined> {
  const savedRates = (await means.savedRates?.()) ?? [];
  const rateNames = savedRates === "store-down" ? [] : savedRates.map(({ name }) => name);
  const session = new Session(means, translator, rateNames, savedRates === "store-down" || savedRates.length > 0);
  // Nothing is exported from a line that is only being tried.
  const bare = { ...job, extra: undefined };
  const translated = await (job.followUp ? session.replies(bare, job.followUp) : session.question(bare));
  return translated && { ...translated, extra: job.extra };
}

class Session {
  constructor(
    private readonly means: Means,
    private readonly translator: Translator,
    private readonly rateNames: readonly string[],
    /** A line holds a saved rate's figures and not its name. So if there are saved rates, every rate is hidden. */
    private readonly hidesRates: boolean,
  ) {}

  question(job: Job): Promise<Job | undefined> {
    const command = commandToRun(job.command, job.text);
    return this.tryModel({
      subject: { command, hasTable: job.table !== undefined },
      words: job.text,
      jobWith: (translation) => ({ ...job, command, text: translation.line, isExact: true, translation }),
      hasSecrets: this.hidesRates,
    });
  }

  /** The command line gives several replies at once. Each goes to the model only if the rules are not sure of it. */
  async replies(job: Job, followUp: FollowUp): Promise<Job | undefined> {
    let { steps } = followUp;
    let translations: (Translation | null)[] = [];
    for (const [index, words] of followUp.replies.entries()) {
      const jobWith = (translation: Translation | null): Job => ({
        ...job,
        followUp: {
          ...followUp,
          replies: followUp.replies.slice(0, index + 1),
          translations: [...translations, translation],
        },
      });
      const byRules = await askRules(jobWith(null), this.means);
      const isRulesUnsure = isUnsure({ followUp: { ...followUp, steps } }, byRules);
      const translated = isRulesUnsure ? await this.reply(steps, job.kept, { words, jobWith }) : undefined;
      const outcome = translated ? await askRules(translated, this.means) : byRules;
      if ("refusal" in outcome) break;
      steps = outcome.steps ?? steps;
      translations = (translated ?? jobWith(null)).followUp?.translations ?? [];
    }
    return translations.some(Boolean) ? { ...job, followUp: { ...followUp, translations } } : undefined;
  }

  private async reply(
    steps: Step[],
    kept: string | undefined,
    { words, jobWith }: Pick<Task, "words" | "jobWith">,
  ): Promise<Job | undefined> {
    const { line: lastLine } = latestStep(steps);
    if (kept !== undefined && (steps.length === 1 || workbookWords(lastLine) !== undefined))
      return this.tryModel({ subject: { inputLabels: inputLabels(kept) }, words, jobWith, hasSecrets: true });
    if (!this.hidesRates) return this.tryModel({ subject: { lastLine }, words, jobWith, hasSecrets: false });
    // The whole of a `/rate` line may be a saved rate.
    if (commandToRun("npv", lastLine) === "rate") return undefined;
    const hidden = hideRates(lastLine);
    return this.tryModel({
      subject: { lastLine: hidden.line },
      words,
      jobWith: (translation) => jobWith({ ...translation, line: hidden.reveal(translation.line) }),
      hasSecrets: true,
    });
  }

  private async tryModel(task: Task): Promise<Job | undefined> {
    const { subject, words } = task;
    const lastLine = "lastLine" in subject ? subject.lastLine : "";
    if (Math.max(words.length, lastLine.length) > LONGEST_LIGHT_TEXT || restoreTypedText(words) === "")
      return undefined;
    try {
      return await this.converse(task, lastLine);
    } catch (error) {
      if (!(error instanceof EndpointFailure)) throw error;
      this.translator.onFailure(error.message);
      return undefined;
    }
  }

  /** Asks for a line, and asks again with the reason if that line is refused. Throws an EndpointFailure. */
  private async converse(task: Task, lastLine: string): Promise<Job | undefined> {
    const { endpoint, mayCall, stopping } = this.translator;
    const words = withoutNames(restoreTypedText(task.words), this.rateNames);
    const messages = promptFor(task.subject, words);
    const timeout = AbortSignal.timeout(endpoint.timeoutSeconds * 1000);
    const signal = stopping ? AbortSignal.any([timeout, stopping]) : timeout;
    const wantsWorkbookLine = "inputLabels" in task.subject;
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      if (mayCall && !(await mayCall())) throw new EndpointFailure("the hour's calls are used up");
      const line = lineInReply(await chat(endpoint, messages, signal));
      if (line === undefined || (workbookWords(line) !== undefined) !== wantsWorkbookLine) return undefined;
      if (hasOwnPhrase(line, messages[1].content)) {
        messages.push(...retryPrompt(line, "Take titles and names from the person's own words."));
        continue;
      }
      const toCheck = [READ_BY_MODEL, ...figureMismatches(words, line, lastLine)];
      const job = task.jobWith({ line, words: task.words, toCheck });
      const outcome = await askRules(job, this.means);
      // A model's line is used only if its card asks to be checked.
      if (!("refusal" in outcome)) return outcome.report.check && job;
      messages.push(...retryPrompt(line, this.refusalForModel(outcome.refusal, line, task)));
    }
    throw new EndpointFailure("it wrote no line that runs");
  }

  /** The refusal's message, without anything that the model may not see. */
  private refusalForModel({ code, message, span }: RefusalData, line: string, { subject, hasSecrets }: Task): string {
    // A refusal may quote the file. For a workbook, one that points at the model's own words names only its labels.
    if ("hasTable" in subject && subject.hasTable) return "It does not run with the table.";
    if ("inputLabels" in subject && !span) return "It does not run on the workbook.";
    if (this.hidesRates && ABOUT_SAVED_RATES.includes(code))
      return "It holds a word or a rate's name that is not known.";
    return hasSecrets ? withoutOtherNumbers(message, line) : message;
  }
}

/** The labels of typed cells come first, so that the limit cuts off formulas before it cuts those. */
function inputLabels(kept: string): string[] {
  const { inputs } = JSON.parse(kept) as LiveBook;
  const ordered = inputs.toSorted(
    (first, second) => Number(first.nature === "formula") - Number(second.nature === "formula"),
  );
  return [...new Set(ordered.map(({ label }) => label))].slice(0, MOST_LABELS);
}
