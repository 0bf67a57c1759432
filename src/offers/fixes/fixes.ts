/** Suggests what a refused line may have meant, when that takes more than replacing the words at fault. */

import { OPTIONS } from "../../conventions/all-conventions.js";
import type { Option } from "../../conventions/convention.js";
import { METHODS } from "../../finance/rates.js";
import type { Cursor } from "../../language/scan/cursor.js";
import { scan } from "../../language/scan/scan.js";
import { enquote } from "../../language/scan/text.js";
import { isOption, isWord, splitAtVersus, type Token } from "../../language/scan/tokens.js";
import { TABLE_KEYS } from "../../language/vocabulary.js";
import { after, before, replacing, type Span, type Suggestion } from "../../request/offer.js";
import type { Refusal } from "../../request/refusal.js";
import { COMMANDS, type Command, PERIODS } from "../../request/request.js";
import { amountSize, flowsAmong, plainFlowsAmong, rateAmongFlows, startsWithOutlay, swappedRun } from "../shapes.js";
import { modelFixes } from "./model-fixes.js";

interface Refused {
  command: Command;
  cursor: Cursor;
  tokens: Token[];
  /** The words at fault, and the token that they start. */
  span: Span;
  token: Token | undefined;
}

type Rule = (refused: Refused) => Suggestion[];

/** By the refusal's code. */
const RULES: Readonly<Record<string, Rule>> = {
  "ambiguous-real": ({ cursor, span }) => [
    { label: "The flows are real", line: cursor.with(replacing(span, "real-flows")) },
    { label: "The rate is real", line: cursor.with(replacing(span, "real-rate")) },
  ],
  "run-first": runFirst,
  "stray-percentage": twoPercentages,
  "missing-rate": ({ cursor, tokens }) => rateAmongFlows(cursor, tokens, 2),
  "bad-count": countBeforeAmount,
  "too-many-flows": countBeforeAmount,
  "too-large": countBeforeAmount,
  conflict: (refused) => [...eitherPeriod(refused), ...taxForEach(refused)],
};

/**
 * `asTyped` says that the line is the user's own and not an earlier fix. Only then may another command be suggested.
 */
export function fixesFor(refusal: Refusal, command: Command, line: string, asTyped: boolean): Suggestion[] {
  if (refusal.code === "too-long" || refusal.code === "too-much-work") return [];
  const { suggestions = [], choices, span = { start: 0, end: 0 } } = refusal.details;
  const { cursor, tokens } = scan(line, command);
  if (choices) return choices.map(({ label, words }) => ({ label, line: withChoice(cursor, tokens, words) }));
  const refused = { command, cursor, tokens, span, token: tokens.find(({ start }) => start === span.start) };
  const titled = refusal.code === "unknown-kind" && withTitles(refused);
  const ofModel = titled ? [{ line: titled }] : modelFixes(cursor, tokens, span);
  const fixes = ofModel.length > 0 ? ofModel : [...(RULES[refusal.code]?.(refused) ?? []), ...suggestions];
  const elsewhere = asTyped ? otherCommand(refusal.code, refused, fixes.length > 0) : undefined;
  return elsewhere ? [{ line: elsewhere }] : fixes;
}

/** Adds the words of a choice about a table to the line, in place of any earlier option that they override. */
export function withChoice(cursor: Cursor, tokens: readonly Token[], words: string): string {
  const names = TABLE_KEYS.some((key) => words.includes(`${key}=`));
  const earlier = tokens.filter((token) =>
    names ? isOption(token, ...TABLE_KEYS) : isOption(token, words.split("=")[0]),
  );
  return `${cursor.with(...earlier.map((token) => replacing(token, "")))} ${words}`.trim();
}

/** The tokens of the project that this token belongs to. */
function projectHolding(token: Token | undefined, tokens: readonly Token[]): Token[] {
  return splitAtVersus(tokens).find((group) => token && group.includes(token)) ?? [];
}

/** A line that starts with a run, such as `120k x6`, has its outlay later, is a run of outlays, or has no outlay. */
function runFirst({ cursor, tokens, span, token }: Refused): Suggestion[] {
  const nothingToday = cursor.with(before(span, "0 "));
  const [, second, third] = flowsAmong(projectHolding(token, tokens));
  if (!second) return [{ line: nothingToday }];
  const moved = (): Suggestion => ({
    label: `The outlay is ${cursor.slice(second)}`,
    line: cursor.with(before(span, `${cursor.slice(second)} `), replacing(second, "")),
  });
  const isOutlay = !third && !second.count && token?.kind === "flow" && amountSize(second) > amountSize(token);
  return [
    ...(isOutlay ? [moved()] : []),
    { label: "Outlays, from today", line: cursor.with(before(span, "-")) },
    { label: "Income, with no outlay", line: nothingToday },
  ];
}

function countBeforeAmount({ cursor }: Refused): Suggestion[] {
  const line = swappedRun(cursor);
  return line ? [{ line }] : [];
}

/** If a line has two percentages, either may be the rate. The other is then growth, terminal growth or tax. */
function twoPercentages({ command, cursor, tokens }: Refused): Suggestion[] {
  const rates = tokens.filter((token) => token.kind === "rate");
  const run = flowsAmong(tokens).findLast(({ count, growth }) => count && !growth);
  if (rates.length !== 2 || rates.some(({ periods }) => periods) || splitAtVersus(tokens).length > 1) return [];
  const valueIn = ({ figures }: (typeof rates)[number]): number => figures?.[0].value ?? Number.NaN;
  const [higher, lower] = rates.toSorted((first, second) => valueIn(second) - valueIn(first));
  return [
    [higher, lower],
    [lower, higher],
  ].flatMap(([rate, other]) => {
    if (other.marked || rate.figures?.[0].signed) return [];
    const text = cursor.slice(other);
    const marked = before(rate, rate.marked ? "" : "@");
    const named = (label: string, key: string): Suggestion => ({
      label: `${label} ${text}`,
      line: cursor.with(marked, before(other, `${key}=`)),
    });
    const growth = run && [marked, after(run, ` ${text.replace(/^(?![-+])/, "+")}`), replacing(other, "")];
    return [
      ...(growth ? [{ label: `Flows grow ${text}`, line: cursor.with(...growth) }] : []),
      ...(command === "dcf" && valueIn(other) < 0.06 ? [named("Terminal growth", "tv")] : []),
      ...(valueIn(other) >= 0.15 && other === higher ? [named("Tax", "tax")] : []),
    ];
  });
}

function eitherPeriod({ cursor, tokens, token }: Refused): Suggestion[] {
  const periods = projectHolding(token, tokens).filter((each) => isWord(each, ...PERIODS));
  if (periods.length !== 2 || !isWord(token, ...PERIODS)) return [];
  return periods.map((kept, index) => ({
    label: `Flows are ${kept.text}`,
    line: cursor.with(replacing(periods[1 - index], "")),
  }));
}

/** Copies `tax=` to the other projects of a comparison, when one of them has an option that needs it. */
function taxForEach({ cursor, tokens, token }: Refused): Suggestion[] {
  const [tax, another] = tokens.filter((each) => isOption(each, "tax"));
  if (!tax || another || !isOption(token, "depreciation", "tax-lag", "losses")) return [];
  const untaxed = splitAtVersus(tokens).filter((group) => group.length > 0 && !group.includes(tax));
  return [{ line: cursor.with(...untaxed.map((group) => after(group[group.length - 1], ` ${cursor.slice(tax)}`))) }];
}

/** In `A: 400k 150k x4 vs B: …` the labels are titles. */
function withTitles({ cursor, tokens }: Refused): string | undefined {
  const labels = splitAtVersus(tokens).map(([first]) => first);
  if (labels.length < 2 || !labels.every((label) => label?.kind === "line" && label.word === undefined))
    return undefined;
  return cursor.with(
    ...labels.map((label) => replacing(label, `${enquote(cursor.slice(label).slice(0, -1).trim())} `)),
  );
}

/** The whole line under another command, if its words belong to that one. `hasFixes` says that other fixes were found. */
function otherCommand(code: string, refused: Refused, hasFixes: boolean): string | undefined {
  const { command, cursor, tokens } = refused;
  const [first] = tokens;
  if (isWord(first, ...COMMANDS)) return `/${first.text} ${cursor.with(replacing(first, ""))}`;
  if (command === "rate") {
    // `/npv` might read several rows as a table, which a trial cannot check.
    const isProject = plainFlowsAmong(tokens).length > 1 && !cursor.source.includes("\n");
    return isProject && !hasFixes ? `/npv ${cursor.source}` : undefined;
  }
  if (isWord(first, ...METHODS)) return `/rate ${cursor.source}`;
  if (code === "missing-rate" && command === "npv" && !hasFixes) return `/irr ${cursor.source}`;
  if (code !== "conflict") return undefined;
  return command === "dcf" ? valuationAsProject(refused) : projectAsValuation(refused);
}

function isOptionOnlyFor(kind: Option["only"], token: Token | undefined): boolean {
  return token?.kind === "option" && OPTIONS[token.key]?.only === kind;
}

/** Not for a line that starts with an outlay, which a valuation would read as year 1's income. */
function projectAsValuation({ cursor, tokens, token }: Refused): string | undefined {
  const isValuation = isOptionOnlyFor("valuation", token) && !startsWithOutlay(plainFlowsAmong(tokens));
  return isValuation ? `/dcf ${cursor.source}` : undefined;
}

/** A valuation's first amount is year 1's and a project's is today's, so each project with no outlay gets a 0. */
function valuationAsProject({ cursor, tokens, token }: Refused): string | undefined {
  if (!isWord(token, "vs") && !isOptionOnlyFor("project", token)) return undefined;
  const zeros = splitAtVersus(tokens)
    .map(plainFlowsAmong)
    .flatMap((own) => (own.length === 0 || own[0].date || startsWithOutlay(own) ? [] : before(own[0], "0 ")));
  return `/npv ${cursor.with(...zeros)}`;
}
