/** Doubts about how a single figure was written: its decimal mark, its percent sign, or its place in the line. */

import type { Parsed } from "../../language/parse/parse.js";
import type { Cursor } from "../../language/scan/cursor.js";
import { isOption } from "../../language/scan/tokens.js";
import { LITERAL } from "../../lexicon/digits.js";
import { after, before, type Edit, replacing } from "../../request/offer.js";
import type { Note } from "../../request/request.js";
import { givenPercent } from "../../text/numbers.js";
import { amountSize, flowsAmong } from "../shapes.js";
import type { Examined, Suspicion } from "./rule.js";

/** By the code of a note from the parser: the question to ask, and the label for the other reading. */
const QUESTIONS = {
  "decimal-mark": ["Did I read the marks in your numbers rightly?", "The other way"],
  "comma-list": ["Is that a list of amounts?", "A list"],
  "stray-amount": ["Does that number belong to the option?", "Part of the option"],
  "large-fraction": ["Is that a percentage?", "A percentage"],
};

export function doubtfulSpelling(examined: Examined): Suspicion | undefined {
  const { cursor } = examined;
  for (const [code, [question, label]] of Object.entries(QUESTIONS)) {
    const edits = cursor.otherReadings.get(code)?.filter((edit) => !isFactor(cursor, edit));
    if (!edits?.length || (code === "decimal-mark" && hasPlainDecimals(examined))) continue;
    const reason = cursor.notes.find((note) => note.code === code)?.text.replace(/; .*/, ".") ?? "";
    const inThousands = code === "decimal-mark" && edits[0].text === "";
    return {
      code,
      question: inThousands ? "Are those thousands?" : question,
      reason,
      suggestions: [{ label: inThousands ? "Thousands" : label, line: cursor.with(...edits) }],
    };
  }
  return undefined;
}

/** Drops the notes about decimal marks, if every mark in doubt is in a factor such as `*1.105`. */
export function withoutFactorNotes({ line: { cursor } }: Parsed, notes: Note[]): Note[] {
  const areFactors = cursor.otherReadings.get("decimal-mark")?.every((edit) => isFactor(cursor, edit));
  return areFactors ? notes.filter(({ code }) => code !== "decimal-mark") : notes;
}

const LARGE = String.raw`(?:\d{4,}|\d{1,3}(?:,\d{3})+|\d[\d.]* ?(?:k|m|bn))`;
const TIMES = " *[*×/] *";
const LARGE_BEFORE = new RegExp(String.raw`${LARGE}(?:${TIMES}[\d.%]+)*${TIMES}\d+$`, "i");
const LARGE_AFTER = new RegExp(String.raw`^\.\d{3}(?: *\^|(?:${TIMES}[\d.%]+)*${TIMES}[$€£]?${LARGE})`, "i");

/**
 * Whether the edit would remove the point from a factor. In `401000*1.105` or `1.105^3`, it is surely a decimal point.
 */
function isFactor({ source }: Cursor, { start, text }: Edit): boolean {
  if (text !== "" || source[start] !== ".") return false;
  return (
    LARGE_BEFORE.test(source.slice(Math.max(start - 40, 0), start)) || LARGE_AFTER.test(source.slice(start, start + 40))
  );
}

/** Beside `0.35` or `12.5`, the point of `1.125` is surely a decimal point too. */
function hasPlainDecimals({ cursor, tokens }: Examined): boolean {
  return flowsAmong(tokens).some(({ figures: [figure] }) => {
    const literal = LITERAL.exec(cursor.slice(figure))?.[0] ?? "";
    return figure.scale === 0 && /^0?[.,]\d|^\d{1,3}[.,](?:\d\d?|\d{4,})$/.test(literal);
  });
}

/** `@0.08%` is probably a spreadsheet's 0.08, meaning 8%, with a percent sign added. */
export function fractionAsPercentage({ cursor, tokens }: Examined): Suspicion | undefined {
  const rates = tokens.filter((token) => token.kind === "rate");
  const [figure, another] = rates.length === 1 && !rates[0].per ? (rates[0].figures ?? []) : [];
  if (!figure?.percent || another || figure.value < 0.0002 || figure.value > 0.002) return undefined;
  const meant = givenPercent(figure.value * 100);
  return {
    code: "small-percentage",
    question: `Is the rate ${meant}?`,
    reason: `${cursor.show(figure)} is far less than one percent a year.`,
    suggestions: [{ label: meant, line: cursor.with(replacing(figure, cursor.slice(figure).replace(/ ?%/, ""))) }],
  };
}

/** A lone amount after the rate is an afterthought, and seldom one more period. */
export function amountAfterRate({ cursor, tokens, drafts, result }: Examined): Suspicion | undefined {
  const flows = result.kind === "project" ? drafts[0].flowTokens : [];
  const [earlier, last] = flows.slice(-2);
  if (flows.length < 3 || last.count || last.date || last.label !== undefined) return undefined;
  if (!tokens.some(({ kind, start }) => kind === "rate" && start > earlier.start && start < last.start))
    return undefined;
  return {
    code: "stray-amount",
    question: `Does ${cursor.slice(last)} come at the end, with the last flow?`,
    reason: "It was read as the flow of one more period.",
    suggestions: [{ label: "At the end", line: cursor.with(before(last, "salvage=")) }],
  };
}

/** In a loan, `amount=75` or `fee=2` beside far larger amounts is probably a percentage. */
export function loanShareAsAmount({ cursor, drafts }: Examined): Suspicion | undefined {
  const suspects = drafts.flatMap(({ loans, flowTokens }) =>
    loans.flatMap(({ tokens }) => {
      const amounts = tokens.filter((token) => isOption(token, "amount", "ltv", "fee"));
      const sizes = amounts.map(({ figures = [] }) =>
        figures.some(({ percent }) => percent) ? 0 : amountSize({ figures }),
      );
      const largest = Math.max(...sizes, flowTokens.length > 0 ? amountSize(flowTokens[0]) : 0);
      return amounts.filter(
        ({ key }, at) => sizes[at] > 0 && sizes[at] <= (key === "fee" ? 10 : 100) && largest > 200 * sizes[at],
      );
    }),
  );
  if (suspects.length === 0) return undefined;
  return {
    code: "missing-percent",
    question: `Is ${cursor.show(suspects[0])} a percentage?`,
    reason: "It was read as an amount of money.",
    suggestions: [{ label: "A percentage", line: cursor.with(...suspects.map((token) => after(token, "%"))) }],
  };
}
