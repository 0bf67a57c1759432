/** Tries suggestions. This is the only maker of offers, so none is shown unless it runs and keeps every figure typed. */

import { analyse } from "../analysis/analyse.js";
import { checkSimulationSize } from "../analysis/uncertainty.js";
import { sum } from "../finance/decimal.js";
import { Meter } from "../finance/roots/meter.js";
import { parse, type Surroundings } from "../language/parse/parse.js";
import { print } from "../language/print/print.js";
import { commandOf, restore } from "../language/scan/text.js";
import { summaryOf } from "../report/build.js";
import { projectsOf } from "../request/cases.js";
import { stepsOf } from "../request/extent.js";
import { DEFAULT_TRIALS, LIMITS } from "../request/limits.js";
import type { Offer, Suggestion } from "../request/offer.js";
import { type Choice, Refusal, type RefusalDetails } from "../request/refusal.js";
import type { Command, Request } from "../request/request.js";
import { clip } from "../text/words.js";
import { fixesFor } from "./fixes/fixes.js";

export interface Asked {
  command: Command;
  /** Without the cells. */
  line: string;
  /** Cells that were pasted with the line. Each offer has them too. */
  cells?: string;
  /** The line and the cells, as they were typed. */
  whole?: string;
  isExact?: boolean;
  surroundings?: Surroundings;
  /** Hears of each request before it is analysed, and may throw to stop the work. */
  admit?: (request: Request) => void;
}

const MOST_OFFERS = 20;
const MOST_TRIES = 40;
/** Characters and flows of all the lines tried, so that a long line is still answered or refused quickly. */
const MOST_TEXT = 300_000;
const MOST_FLOWS = 3 * LIMITS.flows;
/** Slips mended in one line. */
const MOST_STEPS = 6;
/** Headline figures need no trial. These show that some are possible, and are the first of the whole run. */
const FEW_TRIALS = 200;
const ONLY_LABEL = "Run that";

export class Trial {
  private tries = 0;
  private characters = 0;
  private flows = 0;
  private readonly meter = new Meter(LIMITS.rootSteps / 5);
  /** What stopped the first suggestion that was refused and could not be mended. */
  private obstacle: Refusal | undefined;

  constructor(private readonly asked: Asked) {}

  /** The same refusal with its offers. Where none runs, it names what else is wrong. */
  withOffers(refusal: Refusal): Refusal {
    const { command, line } = this.asked;
    const offers = this.offers(fixesFor(refusal, commandOf(command, line), line, true), MOST_STEPS);
    const next = offers.length === 0 && this.obstacle?.code === "missing-rate" && this.obstacle.code !== refusal.code;
    const message = next ? `${refusal.message} ${this.obstacle?.message}` : refusal.message;
    return new Refusal(refusal.code, message, { ...withoutFailed(refusal.details, offers), offers });
  }

  /** Those that run, each once. One that is refused may be mended `steps` more times. */
  offers(suggestions: readonly Suggestion[], steps = 0): Offer[] {
    const distinct = new Map<string, Offer>();
    for (const offer of suggestions.flatMap((suggestion) => this.attempt(suggestion, steps)))
      if (!distinct.has(offer.canonical)) distinct.set(offer.canonical, offer);
    return [...distinct.values()].slice(0, MOST_OFFERS);
  }

  private attempt({ label, line, leavesOut = [] }: Suggestion, steps: number): Offer[] {
    const { cells, surroundings, admit } = this.asked;
    this.characters += line.length;
    if (
      ++this.tries > MOST_TRIES ||
      this.characters > MOST_TEXT ||
      this.flows > MOST_FLOWS ||
      !keepsFigures(this.asked.line, [line, ...leavesOut].join(" "))
    )
      return [];
    const given = commandOf(this.asked.command, this.asked.line);
    const command = commandOf(given, line);
    try {
      const { request, notes } = parse(command, line, surroundings);
      const projects = "projects" in request ? projectsOf(request) : [];
      this.flows += sum(projects.map(stepsOf)) * projects.length;
      const light = lightened(request);
      admit?.(light);
      const result = analyse({ request: light, notes }, this.meter);
      // An offer with no IRR is no answer to a question about one.
      if (command === "irr" && result.kind === "project" && result.appraisal.irrs.length === 0) return [];
      const { meaning, outcome } = summaryOf(result);
      const named = commandOf(this.asked.command, line) === command ? line : `/${command} ${line}`;
      const whole = cells === undefined ? named : `${named}\n${cells}`;
      const canonical = `/${command} ${print(request)}`;
      return [{ label: label ?? ONLY_LABEL, line: whole, meaning: clip(meaning, 320), outcome, canonical }];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const fixes = steps > 0 ? fixesFor(error, command, line, false) : [];
      if (fixes.length === 0) this.obstacle ??= error;
      return fixes.flatMap((fix) => {
        const labels = [label, fix.label].filter(Boolean).join(", ") || undefined;
        return this.attempt(
          { label: labels, line: command === given ? fix.line : `/${command} ${fix.line}` },
          steps - 1,
        );
      });
    }
  }
}

/** A table's choice may be refused for the rest of the line. Where none runs, the fault is the line's, and all are kept. */
function withoutFailed(details: RefusalDetails, offers: readonly Offer[]): RefusalDetails {
  const { choices, listed } = details;
  if (!choices || offers.length === 0) return details;
  const failed = choices.filter(({ label }) => !offers.some((offer) => offer.label.startsWith(label)));
  const isKept = ({ words }: Choice): boolean => failed.every((choice) => choice.words !== words);
  return { ...details, choices: choices.filter(isKept), listed: listed?.filter(isKept) };
}

/** The same headline figures for little work. It is refused wherever the whole would be. */
function lightened(request: Request): Request {
  if (!("projects" in request)) return request;
  checkSimulationSize(request);
  return { ...request, sensitivity: undefined, trials: Math.min(request.trials ?? DEFAULT_TRIALS, FEW_TRIALS) };
}

/** A fix may join, split or move figures, so it is their digits that are counted. A table's names are no figures. */
function keepsFigures(typed: string, offered: string): boolean {
  const owed = new Int32Array(10);
  for (const [text, sign] of [
    [typed, 1],
    [offered, -1],
  ] as const) {
    const digits = restore(text).replace(TABLE_NAMES, "").normalize("NFKC").replace(/\D+/g, "");
    for (const digit of digits) owed[Number(digit)] += sign;
  }
  return owed.every((count) => count <= 0);
}

const TABLE_NAMES = /\b(?:column|sheet|range|dates) *= *(?:["“][^"”]*["”]|\S+)/gi;
