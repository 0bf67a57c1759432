/** A live workbook as the subject of a chain of follow-ups. */
import { enquote, restoreTypedText, workbookWords } from "../../language/scan/text.js";
import { attempt, Refusal } from "../../request/refusal.js";
import { isUnknown } from "../../request/request.js";
import { listOf, quote, spaced } from "../../text/words.js";
import { analyseBook, type WorkbookResult } from "../../workbook/analyse.js";
import type { BookInput, LiveBook, Output } from "../../workbook/live-book.js";
import { printWorkbookRequest, type Setting, type WorkbookRequest } from "../../workbook/request.js";
import { offersOn } from "../../workbook/resolve.js";
import { parseWorkbookWords } from "../../workbook/words.js";
import type { Followable, NextLine, Solving } from "../chain.js";
import { LONGEST_REPLY } from "../reply/read-reply.js";
import { checkChanges } from "./doubts.js";
import { type Mentions, mentionsIn } from "./mentions.js";
import { wordsInReply } from "./notation.js";
import { asSet, settingFor, withSetting } from "./settings.js";

function requestAt(live: LiveBook, line: string): WorkbookRequest {
  return parseWorkbookWords(live, workbookWords(line) ?? "");
}

/** Analyses a line with the fewest trials allowed, since only its central value is needed. */
export function centralResult(live: LiveBook, line: string): WorkbookResult {
  return analyseBook(live, { ...requestAt(live, line), trials: 100 });
}

function findMentions(live: LiveBook, line: string, reply: string, last: string): Mentions {
  const { settings } = requestAt(live, line);
  const changed = [last, ...settings.map(({ input }) => input.cell)];
  const inputs = live.inputs.map((input) => (changed.includes(input.cell) ? asSet(input, settings) : input));
  return mentionsIn(restoreTypedText(reply).slice(0, LONGEST_REPLY + 1), inputs, live.outputs, changed);
}

export function workbookSubject(live: LiveBook): Followable {
  const lineOf = (request: WorkbookRequest): string => `/npv ${printWorkbookRequest(live, request)}`;
  const inputAt = (cell: string): BookInput => live.inputs.find((input) => input.cell === cell) as BookInput;
  // Reading one reply needs its mentions many times, and finding them compares it with every label.
  const cache = new Map<string, Mentions>();
  const mentions = (line: string, reply: string, last = ""): Mentions => {
    const key = JSON.stringify([line, reply, last]);
    const found = cache.get(key) ?? findMentions(live, line, reply, last);
    cache.set(key, found);
    return found;
  };
  const withWords = (line: string, words: string): NextLine => {
    const last = requestAt(live, line);
    const added = parsedOrNamed(
      live,
      /\boutput *=/i.test(words) ? words : `${words} output=${enquote(last.output.cell)}`,
    );
    const settingsWith = (some: readonly Setting[]): Setting[] => some.reduce(withSetting, last.settings);
    // A `?` is shown once, and later replies do not build on it.
    const lasting = added.settings.filter(({ value }) => typeof value !== "object" || !isUnknown(value));
    return {
      line: lineOf({ ...last, output: added.output, settings: settingsWith(lasting) }),
      shown: lineOf({ ...added, settings: settingsWith(added.settings) }),
    };
  };
  return {
    inputs: (line, reply, last) => mentions(line, reply, last).inputs.map(({ named }) => named),
    rewritten: (line, reply) => mentions(line, reply).text,
    changed: (line, changes, reply, choices, last) => {
      const request = requestAt(live, line);
      const meant = checkChanges(changes, mentions(line, reply, last), choices);
      let { settings } = request;
      for (const [at, change] of changes.entries()) {
        if (!("input" in change) || change.kind === "solve") continue;
        const input = inputAt(change.input);
        settings = withSetting(settings, settingFor(change, input, asSet(input, settings), meant[at].scale));
      }
      return lineOf({ ...request, settings });
    },
    solved: (line, solving, reply) => {
      const { settings, ...request } = requestAt(live, line);
      const output = outputFor(
        solving.target,
        [mentions(line, reply).output ?? [], request.output, live.outputs].flat(),
      );
      const input = inputAt(solving.input);
      const unknown = settingFor(solving, input, asSet(input, settings));
      return lineOf({ ...request, output, target: solving.target?.value, settings: withSetting(settings, unknown) });
    },
    offers: (ways) => offersOn(live, ways),
    examples: (line) =>
      centralResult(live, line)
        .drivers()
        .inputs.map(({ label }) => label),
    fromNotation: (line, reply) => {
      const words = wordsInReply(live, restoreTypedText(reply));
      return words === undefined ? undefined : withWords(line, words);
    },
    translated: (line, translation) => withWords(line, workbookWords(translation) ?? translation),
  };
}

/** The first of `outputs` that suits the target. "What price gives a 15% IRR?" needs a rate, and not the NPV. */
function outputFor(target: Solving["target"], outputs: readonly Output[]): Output {
  const fits = ({ isRate, kind }: Output): boolean =>
    target?.isPerShare ? kind === "perShare" : isRate === target?.isRate;
  const output = target ? outputs.find(fits) : outputs[0];
  if (output) return output;
  throw new Refusal(
    "no-solution",
    "I can solve only for your workbook's NPV, value or IRR, and it has none that fits that target.",
  );
}

/** A refused reply gets no buttons for the labels that it may have meant, so the message lists them instead. */
function parsedOrNamed(live: LiveBook, words: string): WorkbookRequest {
  const request = attempt(() => parseWorkbookWords(live, words));
  if (!(request instanceof Refusal)) return request;
  const labels = request.details.suggestions?.flatMap(({ label }) => (label ? quote(label) : [])) ?? [];
  const advice = labels.length > 0 && `Did you mean ${listOf(labels, "or")}?`;
  throw new Refusal(request.code, spaced([request.message, advice]), { span: request.details.span });
}
