/** The parts of a memo that come straight from a report. */

import type { Chart } from "../../report/charts/chart.js";
import type { Item, Report } from "../../report/report.js";
import { verdictText } from "../../report/text.js";
import { spaced } from "../../text/words.js";
import type { Cover, Memo, Section } from "../memo.js";

/**
 * The box at the top of the memo. `heading` is qualified if there are doubts, and replaced if the reading is unsure.
 */
export function memoAnswer(report: Report, heading: string): Memo["answer"] {
  if (report.check)
    return {
      heading: "No recommendation",
      text: "The request may have been misread. Check the reading below before relying on any figure here.",
      tone: "neutral",
    };
  return {
    heading: report.doubts.length > 0 ? `${heading}, subject to the open doubts below` : heading,
    text: verdictText(report),
    tone: report.tone,
  };
}

export function memoCautions({ check, doubts, warnings }: Report, cover: Cover): string[] {
  const questions = doubts.map(({ question, reason, offers }) =>
    spaced([question, reason, ...offers.map(({ label, outcome }) => `${label}: ${outcome}.`)]),
  );
  const all = [...(check?.reasons ?? []), ...questions, ...mergeWarnings([...warnings, ...(cover.warnings ?? [])])];
  return all.map(withoutCodeMarks);
}

/**
 * Gives a warning that several options share only once, after all their names. If the same warning also appears with no
 * name, the names are dropped.
 */
function mergeWarnings(warnings: readonly string[]): string[] {
  const names = new Map<string, string[]>();
  for (const warning of new Set(warnings)) {
    const [, name, text = warning] = /^(“[^”]*”): (.*)$/s.exec(warning) ?? [];
    names.set(text, warnings.includes(text) ? [] : [...(names.get(text) ?? []), name]);
  }
  return [...names].map(([text, named]) => (named.length > 0 ? `${named.join(", ")}: ${text}` : text));
}

/** Turns the backticks around our keywords into quotation marks. Backticks in a user's quoted text stay. */
export function withoutCodeMarks(sentence: string): string {
  return sentence.replace(/“[^”]*”|`([^`]+)`/g, (whole, code?: string) => (code ? `“${code}”` : whole));
}

/** A section for each item that has a heading. Text with no heading is gathered into one section, which comes first. */
export function evidenceSections(given: readonly Item[]): Section[] {
  const items = withDetailJoined(given);
  const remarks = items.flatMap((item) => (item.kind === "text" && !item.heading ? item.lines : []));
  const headed = items.flatMap((item): Section[] => {
    if (item.kind === "table" && item.heading) return [{ heading: item.heading, table: { rows: item.rows } }];
    return item.kind === "text" && item.heading ? [{ heading: item.heading, lines: item.lines }] : [];
  });
  return remarks.length > 0
    ? [{ heading: "Reading the figures", notes: remarks.map(withoutCodeMarks) }, ...headed]
    : headed;
}

/** A card moves the end of a long list to its details. This joins the two parts again. */
function withDetailJoined(items: readonly Item[]): Item[] {
  const joined: Item[] = [];
  for (const item of items) {
    const last = joined.at(-1);
    if (item.kind === "text" && item.isDetail && !item.heading && last?.kind === "text")
      joined[joined.length - 1] = { ...last, lines: [...last.lines, ...item.lines] };
    else joined.push(item);
  }
  return joined;
}

/** Removes the "A. " from each line. It keys a chart that hides names, and a memo's charts show them. */
export function withoutLetters(section: Section): Section {
  return { ...section, lines: section.lines?.map((line) => line.replace(/^[A-Z]\. /, "")) };
}

/** A table with no heading, such as a comparison's, is the result itself. */
export function summarySections({ body }: Report): Section[] {
  return body.flatMap((item) =>
    item.kind === "table" && !item.heading ? { heading: "Key figures, side by side", table: { rows: item.rows } } : [],
  );
}

export function reportCharts({ body }: Report): Chart[] {
  return body.flatMap((item) => (item.kind === "chart" ? item.chart : []));
}
