/** What a line asks for. Only the parser makes these, so every one is valid and prints back as a line. */

import { dayFromIso } from "../finance/calendar.js";
import type { RateModel } from "../finance/rates.js";
import type { Range } from "../finance/simulation/random.js";
import type { Case } from "./cases.js";
import type { LeverageRequest } from "./leverage.js";
import type { Published, PublishedIndustry } from "./market.js";
import type { Region } from "./regions.js";
import type { Correlation, Driver, Formula, Line } from "./statements.js";

export const COMMANDS = ["npv", "irr", "rate", "dcf"] as const;
export type Command = (typeof COMMANDS)[number];

export const PERIODS_PER_YEAR = { yearly: 1, semiannual: 2, quarterly: 4, monthly: 12 } as const;
export type Period = keyof typeof PERIODS_PER_YEAR;
export const PERIODS = Object.keys(PERIODS_PER_YEAR) as Period[];
export const PERIOD_NAMES = {
  yearly: "year",
  semiannual: "half-year",
  quarterly: "quarter",
  monthly: "month",
} as const;

/** A figure that is known, uncertain, or to be solved for. */
export type Quantity = number | (Range & { unknown?: true });

/** One amount, or a run of them. Money out is negative. */
export interface Flow {
  amount: Quantity;
  /** In a line or a driver, in place of the amount. */
  formula?: Formula;
  count: number;
  /** It runs on to the end of the life, or for a number of periods that is to be solved for. */
  until?: "end" | "unknown";
  /** From each period to the next, or in one step each `growthPer`. */
  growth?: Quantity;
  growthPer?: Period;
  /** Its first period has grown already: from its amount as a `base`, or from the `previous` flow. */
  grownFrom?: "base" | "previous";
  /** `YYYY-MM-DD`. */
  date?: string;
}

export interface Rate {
  value: Quantity | RateModel<Quantity>;
  /** Where the value is for less than a year. */
  per?: Period;
  /** How long this step lasts. The last one has no end. */
  periods?: number;
}

export type Switch = "apr" | "mid" | "real-flows" | "real-rate";

/** By the names that src/conventions/ declares: those that hold a figure, and those that hold words. */
export interface Terms {
  options: Record<string, Quantity | undefined>;
  settings: Record<string, string | undefined>;
}

export interface Project extends Terms {
  title?: string;
  /** The first is today, except in a valuation, where it is period 1. */
  flows: Flow[];
  lines: Line[];
  drivers: Driver[];
  correlations: Correlation[];
  /** In periods, where it is given. */
  life?: Quantity;
  period: Period;
  rates: Rate[];
  switches: Partial<Record<Switch, true>>;
  loans: Terms[];
  industry?: string;
}

export interface ProjectRequest {
  command: "npv" | "irr" | "dcf";
  /** More than one is a comparison. */
  projects: Project[];
  /** Of the one project. `projectsOf` gives each as a whole. */
  cases?: Case[];
  currency?: string;
  sensitivity?: true;
  /** Each option can be repeated; part of a project may be taken. */
  repeatable?: true;
  divisible?: true;
  budget?: number;
  /** What the value should come to, where a figure is unknown. */
  target?: number;
  /** `target=?` asks for the value itself, with this sign. */
  asksValue?: 1 | -1;
  trials?: number;
  seed?: number;
}

export interface RateRequest {
  command: "rate";
  value: number | RateModel;
  per?: Period;
  /** Where the value was worked out or looked up: what it is, and the words that stand for it in the line. */
  working?: { subject: string; words?: string };
  /** `per=month` asks what it comes to in a period. */
  wanted?: Period;
  /** The value excludes inflation. */
  real?: true;
  inflation?: number;
  industry?: string;
}

export interface IndustryRequest {
  command: "rate";
  /** Those with a rule of thumb. */
  industries: string[];
  /** As it was asked for, and the published figures nearest to that. */
  published?: Published & { name: string; region?: Region; rows: PublishedIndustry[] };
}

export type Request = ProjectRequest | RateRequest | LeverageRequest | IndustryRequest;

/** One sentence for the reader. Codes are stable. */
export interface Note {
  code: string;
  text: string;
}

export function isModel(value: Rate["value"]): value is RateModel<Quantity> {
  return typeof value === "object" && "method" in value;
}

/** The figure that headlines use: the likeliest, or the midpoint. */
export function central(quantity: Quantity): number {
  return typeof quantity === "number" ? quantity : (quantity.likely ?? (quantity.low + quantity.high) / 2);
}

/** Every figure that was typed for it, ascending. */
export function pointsOf(quantity: Quantity): number[] {
  if (typeof quantity === "number") return [quantity];
  return quantity.likely === undefined ? [quantity.low, quantity.high] : [quantity.low, quantity.likely, quantity.high];
}

export function negate(quantity: Quantity): Quantity {
  if (typeof quantity === "number") return 0 - quantity;
  const { low, likely, high } = quantity;
  return { ...quantity, low: 0 - high, ...(likely !== undefined && { likely: 0 - likely }), high: 0 - low };
}

/** A `?`. Until it is solved it stands at `guess`, whose sign is the one typed before it. */
export function unknownAt(guess: number): Quantity {
  return { low: guess, high: guess, unknown: true };
}

export function isUnknown(quantity: Quantity | undefined): boolean {
  return typeof quantity === "object" && quantity.unknown === true;
}

export function flowCount(project: Project): number {
  return project.flows.reduce((count, flow) => count + flow.count, 0);
}

export function isDated(project: Project): boolean {
  return project.flows[0]?.date !== undefined;
}

/** A, B, C…: how untitled projects and chart series are named. */
export function letterOf(index: number): string {
  return String.fromCharCode(65 + index);
}

/** The day number from which dated flows are counted; 0 where they have no dates. */
export function firstDayOf({ flows }: Project): number {
  return flows.reduce((first, { date }) => Math.min(first, dayFromIso(date ?? "") ?? 0), Number.POSITIVE_INFINITY);
}

export function isLoanAlone({ flows, lines, loans }: Project): boolean {
  return loans.length > 0 && flows.length + lines.length === 0;
}
