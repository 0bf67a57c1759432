/** What a line asks for. Only the parser makes these, so every one is valid and prints back as a line. */

import { dayFromIso } from "../finance/calendar.js";
import type { RateModel } from "../finance/rates.js";
import { countPeriods, type Flow, type Period, type Quantity } from "./flow.js";
import type { LeverageRequest } from "./leverage.js";
import type { Published, PublishedIndustry } from "./market.js";
import type { Region } from "./regions.js";
import type { Correlation, Driver, Line } from "./statements.js";

export * from "./flow.js";

export const COMMANDS = ["npv", "irr", "rate", "dcf"] as const;
export type Command = (typeof COMMANDS)[number];

/** A discount rate, or one step of a rate that changes over time. */
export interface Rate {
  value: Quantity | RateModel<Quantity>;
  /** The period that the value is quoted for, if that is shorter than a year. */
  per?: Period;
  /** How many periods this step lasts. The last step has no count, and runs to the end. */
  periods?: number;
}

export type Switch = "apr" | "mid" | "real-flows" | "real-rate";

/** Option values, by the keys that src/conventions/ declares. `options` hold figures, and `settings` hold words. */
export interface Terms {
  options: Record<string, Quantity | undefined>;
  settings: Record<string, string | undefined>;
}

export interface Project extends Terms {
  title?: string;
  /** The first flow is today's. In a valuation it is period 1's. */
  flows: Flow[];
  lines: Line[];
  drivers: Driver[];
  correlations: Correlation[];
  /** The life in periods, if the line states it. */
  life?: Quantity;
  period: Period;
  rates: Rate[];
  switches: Partial<Record<Switch, true>>;
  loans: Terms[];
  industry?: string;
}

/** A variation of a project. It holds only what it overrides, so that a change to the project reaches every case. */
export interface Case extends Terms, Pick<Project, "drivers" | "life" | "rates" | "switches" | "loans"> {
  title: string;
  chance?: number;
}

export interface ProjectRequest {
  command: "npv" | "irr" | "dcf";
  /** Two or more projects make a comparison. */
  projects: Project[];
  /** Cases of the only project. `projectsOf` expands each into a whole project. */
  cases?: Case[];
  currency?: string;
  sensitivity?: true;
  /** Each project in the comparison can be repeated when it ends. */
  repeatable?: true;
  /** Under a budget, part of a project may be taken. */
  divisible?: true;
  budget?: number;
  /** The value that a `?` is solved to reach. */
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
  /** For a rate that was derived or looked up: its description, and the words that print it in the canonical line. */
  working?: { subject: string; words?: string };
  /** The period to convert the rate to, as in `per=month`. */
  wanted?: Period;
  /** The value excludes inflation. */
  real?: true;
  inflation?: number;
  industry?: string;
}

export interface IndustryRequest {
  command: "rate";
  /** The industries whose rule-of-thumb range to show. */
  industries: string[];
  /** The name that was asked for, and the rows of the published table that match it. */
  published?: Published & { name: string; region?: Region; rows: PublishedIndustry[] };
}

export type Request = ProjectRequest | RateRequest | LeverageRequest | IndustryRequest;

/** One sentence for the user. Codes are stable across releases. */
export interface Note {
  code: string;
  text: string;
}

export function isModel(value: Rate["value"]): value is RateModel<Quantity> {
  return typeof value === "object" && "method" in value;
}

export function flowCount(project: Project): number {
  return countPeriods(project.flows);
}

export function isDated(project: Project): boolean {
  return project.flows[0]?.date !== undefined;
}

/** A, B, C…: how untitled projects and chart series are named. */
export function projectLetter(index: number): string {
  return String.fromCharCode(65 + index);
}

/** The day number from which dated flows are counted; 0 where they have no dates. */
export function firstFlowDay({ flows }: Project): number {
  return flows.reduce((first, { date }) => Math.min(first, dayFromIso(date ?? "") ?? 0), Number.POSITIVE_INFINITY);
}

export function isLoanAlone({ flows, lines, loans }: Project): boolean {
  return loans.length > 0 && flows.length + lines.length === 0;
}
