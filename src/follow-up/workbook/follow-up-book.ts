/** Follows up a live workbook: a reply changes its cells. */

import type { Result } from "../../analysis/analyse.js";
import { workbookWarnings } from "../../report/workbook/workbook-report.js";
import type { WorkbookResult } from "../../workbook/analyse.js";
import type { LiveBook } from "../../workbook/live-book.js";
import { resolveBook } from "../../workbook/resolve.js";
import { advance, type FollowUp, lineShown, reasonsToCheck } from "../chain.js";
import { changesText } from "../lead.js";
import { latestStep, type Step } from "../step.js";
import { answerAboutBook, bookLead, cellDifferences } from "./book-answers.js";
import { centralResult, workbookSubject } from "./subject.js";

export interface FollowedBook {
  result: WorkbookResult;
  steps: Step[];
  toCheck?: string[];
  followUp: NonNullable<Result["followUp"]>;
}

/** Each step's line is `/npv workbook …`. Throws a Refusal. */
export function followUpBook(live: LiveBook, asked: FollowUp): FollowedBook {
  const state = advance(workbookSubject(live), asked);
  const [original, before] = [asked.steps[0], latestStep(asked.steps)].map(({ line }) => centralResult(live, line));
  const result = resolveBook(live, lineShown(state));
  const changes = cellDifferences(before, result.solved ? centralResult(live, latestStep(state.steps).line) : result);
  const earlier = cellDifferences(original, before);
  const followUp = {
    changes,
    lead: bookLead(changes, before, result),
    answer: state.ask && answerAboutBook(state.ask, result),
    earlier: earlier.length > 0 ? changesText(earlier) : undefined,
    warnings: workbookWarnings(result).filter((warning) => !workbookWarnings(before).includes(warning)),
  };
  return { result, steps: state.steps, toCheck: reasonsToCheck(state, asked.confirmed), followUp };
}
