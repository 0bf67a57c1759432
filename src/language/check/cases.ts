/** Refuses cases that conflict with each other, with their model, or with the rest of the line. */
import { applyCase, BASE, chanceLeft } from "../../request/cases.js";
import { unknownsIn } from "../../request/extent.js";
import type { Span } from "../../request/offer.js";
import { Refusal } from "../../request/refusal.js";
import { central, isLoanAlone, type ProjectRequest } from "../../request/request.js";
import { givenPercent } from "../../text/numbers.js";
import { quote } from "../../text/words.js";
import type { CaseDraft } from "../parse/project/cases.js";
import type { Draft } from "../parse/project/draft.js";
import type { Cursor } from "../scan/cursor.js";
import { isOption, isWord, type Token } from "../scan/tokens.js";
import { checkProject } from "./project.js";

export function checkCases(
  cursor: Cursor,
  command: ProjectRequest["command"],
  model: Draft,
  cases: readonly CaseDraft[],
  lineWide: readonly Token[],
): void {
  const whole = cases.map((each) => wholeDraft(model, each));
  if (isLoanAlone(model.project))
    throw cursor.refuse("conflict", titleSpan(cases[0]), "is a case of a loan on its own. Run each loan by itself.");
  const stray = lineWide.find(
    (token) => isOption(token, "budget", "target") || isWord(token, "sensitivity", "repeatable", "divisible"),
  );
  if (stray) throw cursor.refuse("conflict", stray, "does not go with cases. Leave out one or the other.");
  if ([model, ...whole].some(({ project }) => unknownsIn(project).length > 0)) {
    const start = cursor.text.lastIndexOf("?");
    const message = "A `?` is solved for one model. Leave out the cases, or give it a figure.";
    throw new Refusal("bad-unknown", message, { span: { start, end: start + 1 } });
  }
  checkTitles(cursor, cases);
  checkChances(cursor, model, cases);
  cases.forEach(({ own }, at) => {
    checkProject(cursor, whole[at], command, false);
    // `checkProject` drops a redundant count from the last rate, so the case takes the rates back from it.
    if (own.rates.length > 0) own.rates = whole[at].project.rates;
  });
}

function titleSpan({ draft }: CaseDraft): Span {
  return draft.spans.get("title") ?? { start: 0, end: 0 };
}

/** Merges a case's draft into the model's, so that the case can be checked as a whole project. */
function wholeDraft(model: Draft, { own, draft }: CaseDraft): Draft {
  const project = applyCase(model.project, own);
  const [drivers, tokens] = [
    [...own.drivers, ...model.project.drivers],
    [...draft.drivers, ...model.drivers],
  ];
  return {
    ...model,
    project,
    drivers: project.drivers.map((driver) => tokens[drivers.indexOf(driver)]),
    correlations: project.correlations.map((each) => model.correlations[model.project.correlations.indexOf(each)]),
    loans: draft.loans.length > 0 ? draft.loans : model.loans,
    life: draft.life ?? model.life,
    spans: new Map([...model.spans, ...draft.spans]),
  };
}

function checkTitles(cursor: Cursor, cases: readonly CaseDraft[]): void {
  const titles = [BASE, ...cases.map(({ own }) => own.title)].map((title) => title.toLowerCase());
  const twin = titles.findIndex((title, at) => titles.indexOf(title) < at);
  if (twin < 0) return;
  const cause =
    titles[twin] === titles[0]
      ? "is the name of the model itself, which comes first without being listed. Leave this case out, or rename it."
      : "is the name of an earlier case. Give each its own.";
  throw cursor.refuse("repeated", titleSpan(cases[twin - 1]), cause);
}

function checkChances(cursor: Cursor, { project, spans }: Draft, cases: readonly CaseDraft[]): void {
  const left = chanceLeft(cases.map(({ own }) => own));
  const baseSpan = spans.get("p");
  const last = cases.map(({ draft }) => draft.spans.get("p")).findLast(Boolean) ?? baseSpan;
  if (!last) return;
  const without = cases.find(({ own }) => own.chance === undefined);
  if (without || left === undefined) {
    const cause = `gives a chance, but ${quote((without ?? cases[0]).own.title)} has none. Give every case a \`p=\`, or none.`;
    throw cursor.refuse("bad-chances", last, cause);
  }
  if (left < 0) {
    const cause = `brings the chances to ${givenPercent(1 - left)}. They may total 100% at most, and Base takes what is left.`;
    throw cursor.refuse("bad-chances", last, cause);
  }
  if (baseSpan && Math.abs(central(project.options.p ?? 0) - left) > 1e-9) {
    const cause = `is not the ${givenPercent(left)} that the cases leave. Base takes what is left, so it needs no \`p=\`.`;
    throw cursor.refuse("bad-chances", baseSpan, cause);
  }
  // Base's own `p=` agrees with what is left, so the canonical line does not need it.
  delete project.options.p;
  spans.delete("p");
}
