/**
 * Runs suggestions, and makes offers of those that work. Every offer is made here, so none is shown unless it runs and
 * keeps every figure that was typed.
 */

import { analyse } from "../analysis/analyse.js";
import { checkSimulationSize } from "../analysis/uncertainty.js";
import { sum } from "../finance/decimal.js";
import { Meter } from "../finance/roots/meter.js";
import { cannotBeCells } from "../language/check/is-line.js";
import { parse, type Surroundings } from "../language/parse/parse.js";
import { print } from "../language/print/print.js";
import { scan } from "../language/scan/scan.js";
import { commandToRun, restoreTypedText } from "../language/scan/text.js";
import { offerSummary } from "../report/build.js";
import { expandCases } from "../request/cases.js";
import { evaluationSteps } from "../request/extent.js";
import { DEFAULT_TRIALS, LIMITS } from "../request/limits.js";
import type { Offer, Suggestion } from "../request/offer.js";
import { attempt, type Choice, Refusal, type RefusalDetails } from "../request/refusal.js";
import type { Command, Request } from "../request/request.js";
import { clip } from "../text/words.js";
import { fixesFor } from "./fixes/fixes.js";

/** A text to resolve, with what is needed to run it. */
export interface Asked {
  command: Command;
  /** The text, without any pasted cells. */
  line: string;
  /** Cells that were pasted with the line. They are appended to each offer. */
  cells?: string;
  /** The line and the cells, as they were typed. */
  whole?: string;
  /** The text must be a line of the language, and is never read as a sentence. */
  isExact?: boolean;
  surroundings?: Surroundings;
  /** Called with each request before it is analysed. It may throw to stop the work. */
  admit?: (request: Request) => void;
}

const MOST_OFFERS = 20;
const MOST_TRIES = 40;
/**
 * Limits on the characters and flows of all the lines tried, so that a long line is still answered or refused quickly.
 */
const MOST_TEXT = 300_000;
const MOST_FLOWS = 3 * LIMITS.flows;
/** The most slips to mend in one line, one after another. */
const MOST_STEPS = 6;
/** An offer's headline figure needs no simulation, so only the first few trials run, to show that it can. */
const FEW_TRIALS = 200;
const DEFAULT_LABEL = "Run that";
const TABLE_NAMES = /\b(?:column|sheet|range|dates) *= *(?:["“][^"”]*["”]|\S+)/gi;

export class Trial {
  private tries = 0;
  private characters = 0;
  private flows = 0;
  private readonly meter = new Meter(LIMITS.rootSteps / 5);
  /** What stopped the first suggestion that was refused and could not be mended. */
  private obstacle: Refusal | undefined;

  constructor(private readonly asked: Asked) {}

  /** Adds offers to a refusal. If the only thing that stops the fixes is a missing rate, the message says so too. */
  withOffers(refusal: Refusal): Refusal {
    const { command, line } = this.asked;
    const offers = this.offers(fixesFor(refusal, commandToRun(command, line), line, true), MOST_STEPS);
    const { obstacle } = this;
    const alsoLacksRate = offers.length === 0 && obstacle?.code === "missing-rate" && refusal.code !== "missing-rate";
    const message = alsoLacksRate ? `${refusal.message} ${obstacle.message}` : refusal.message;
    return new Refusal(refusal.code, message, { ...withoutFailed(refusal.details, offers), offers });
  }

  /**
   * Makes an offer of each suggestion that runs, without duplicates. A refused one may be mended up to `steps` times.
   */
  offers(suggestions: readonly Suggestion[], steps = 0): Offer[] {
    const distinct = new Map<string, Offer>();
    for (const offer of suggestions.flatMap((suggestion) => this.offersFrom(suggestion, steps)))
      if (!distinct.has(offer.canonical)) distinct.set(offer.canonical, offer);
    return [...distinct.values()].slice(0, MOST_OFFERS);
  }

  private offersFrom({ label, line: suggested, leavesOut = [] }: Suggestion, steps: number): Offer[] {
    if (!this.affords(suggested) || !keepsFigures(this.asked.line, [suggested, ...leavesOut].join(" "))) return [];
    const given = commandToRun(this.asked.command, this.asked.line);
    const command = commandToRun(given, suggested);
    const line = command === "rate" ? suggested : unlikeTable(suggested);
    const offer = attempt(() => this.run(command, line, label));
    if (!(offer instanceof Refusal)) return offer ? [offer] : [];

    const fixes = steps > 0 ? fixesFor(offer, command, line, false) : [];
    if (fixes.length === 0) this.obstacle ??= offer;
    return fixes.flatMap((fix) => {
      const labels = [label, fix.label].filter(Boolean).join(", ") || undefined;
      const mended = command === given ? fix.line : `/${command} ${fix.line}`;
      return this.offersFrom({ label: labels, line: mended }, steps - 1);
    });
  }

  /** Counts one more try against the limits, and says whether it is within them. */
  private affords(line: string): boolean {
    this.tries++;
    this.characters += line.length;
    return this.tries <= MOST_TRIES && this.characters <= MOST_TEXT && this.flows <= MOST_FLOWS;
  }

  /** Throws a Refusal. Returns undefined for an `/irr` line that has no IRR, which would be no answer. */
  private run(command: Command, line: string, label = DEFAULT_LABEL): Offer | undefined {
    const { cells, surroundings, admit } = this.asked;
    const { request, notes } = parse(command, line, surroundings);
    const projects = "projects" in request ? expandCases(request) : [];
    this.flows += sum(projects.map(evaluationSteps)) * projects.length;
    const light = lightened(request);
    admit?.(light);
    const result = analyse({ request: light, notes }, this.meter);
    if (command === "irr" && result.kind === "project" && result.appraisal.irrs.length === 0) return undefined;
    const { meaning, outcome } = offerSummary(result);
    const named = commandToRun(this.asked.command, line) === command ? line : `/${command} ${line}`;
    const whole = cells === undefined ? named : `${named}\n${cells}`;
    return { label, line: whole, meaning: clip(meaning, 320), outcome, canonical: `/${command} ${print(request)}` };
  }
}

/**
 * An offer is tried as a line, but when it is sent back, several rows of numbers may be taken for a pasted table and
 * give another answer. Such rows are joined into one, which is never a table.
 */
function unlikeTable(line: string): string {
  if (!line.includes("\n") || cannotBeCells(line, scan(line).tokens)) return line;
  return line.replace(/[\r\n]+/g, " ");
}

/** A doubt's question already says what its offers mean. */
export function withoutMeaning({ meaning: _, ...offer }: Offer): Offer {
  return offer;
}

/** Drops the choices for a table that did not run. If none ran, the fault is elsewhere in the line, so all are kept. */
function withoutFailed(details: RefusalDetails, offers: readonly Offer[]): RefusalDetails {
  const { choices, listed } = details;
  if (!choices || offers.length === 0) return details;
  const failed = choices.filter(({ label }) => !offers.some((offer) => offer.label.startsWith(label)));
  const isKept = ({ words }: Choice): boolean => failed.every((choice) => choice.words !== words);
  return { ...details, choices: choices.filter(isKept), listed: listed?.filter(isKept) };
}

/** A cheaper request with the same headline figures. A simulation that is too large is still refused. */
function lightened(request: Request): Request {
  if (!("projects" in request)) return request;
  checkSimulationSize(request);
  return { ...request, sensitivity: undefined, trials: Math.min(request.trials ?? DEFAULT_TRIALS, FEW_TRIALS) };
}

/**
 * Whether the offered text has every digit that was typed. Digits are counted, not figures, because a fix may join,
 * split or move figures. Digits in the name of a column, sheet or range do not count.
 */
function keepsFigures(typed: string, offered: string): boolean {
  const owed = new Int32Array(10);
  for (const [text, sign] of [
    [typed, 1],
    [offered, -1],
  ] as const) {
    const digits = restoreTypedText(text).replace(TABLE_NAMES, "").normalize("NFKC").replace(/\D+/g, "");
    for (const digit of digits) owed[Number(digit)] += sign;
  }
  return owed.every((count) => count <= 0);
}
