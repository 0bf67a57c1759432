/** Checks the line as a whole, once each of its projects is known to be valid. */

import { sum } from "../../finance/decimal.js";
import { expandCases } from "../../request/cases.js";
import { projectLastPeriod, rangeCount, unknownsIn } from "../../request/extent.js";
import { Refusal } from "../../request/refusal.js";
import { central, isLoanAlone, type Project, type ProjectRequest, projectLetter } from "../../request/request.js";
import { quote } from "../../text/words.js";
import type { Draft } from "../parse/project/draft.js";
import type { Cursor } from "../scan/cursor.js";
import { isOption, isWord, type Token } from "../scan/tokens.js";

/** Refuses the line if it has any of these line-wide options or switches. */
type Forbid = (keywords: readonly string[], cause: string) => void;

export function checkWholeLine(
  cursor: Cursor,
  request: ProjectRequest,
  drafts: readonly Draft[],
  lineWide: readonly Token[],
): void {
  const forbid: Forbid = (keywords, cause) => {
    const token = lineWide.find((each) => isOption(each, ...keywords) || isWord(each, ...keywords));
    if (token) throw cursor.refuse("conflict", token, cause, token.kind === "word" ? "" : undefined);
  };
  const projects = expandCases(request);
  const isLoan = isLoanAlone(projects[0]);
  const isUncertain = projects.some((project) => rangeCount(project) > 0);
  // The `?`s are counted in the text, because a shared rate, life or driver puts one `?` in several projects.
  const unknowns = projects.some((project) => unknownsIn(project).length > 0) ? cursor.text.split("?").length - 1 : 0;

  if (request.asksValue && (unknowns > 0 || projects.length > 1 || isLoan))
    forbid(["target"], "asks for one project's value, so no other figure can be a `?`.");
  if (unknowns > 0) checkSolvable(cursor, request, unknowns);
  else if (!request.asksValue) forbid(["target"], "is what a `?` is solved for, but no figure is one.");
  checkRateIsGiven(request, projects, isUncertain || unknowns > 0);
  if (isLoan) forbid(["trials", "seed"], "is for a project's simulation, but the line has only a loan.");
  if (!isUncertain) forbid(["trials", "seed"], "is for a simulation, but no figure is a range such as `300k..400k`.");
  checkComparisonWords(request, projects, forbid);
  if (unknowns > 0) forbid(["repeatable"], "goes by the amount a year, but a `?` is solved for equal NPVs.");
  checkTitles(projects, drafts);
  checkScenarios(cursor, projects, drafts, forbid);
}

/** Only `/irr` can do without a rate, and only for one project with no ranges, `?` or sensitivity. */
function checkRateIsGiven(request: ProjectRequest, projects: readonly Project[], hasOpenFigures: boolean): void {
  const { command, sensitivity, asksValue } = request;
  const isSingle = projects.length === 1;
  const unrated = projects.findIndex((project) => project.rates.length === 0 && !isLoanAlone(project));
  if (unrated < 0 || (command === "irr" && isSingle && !hasOpenFigures && !sensitivity && !asksValue)) return;
  const isPartlyRated = projects.some((project) => project.rates.length > 0);
  const whose = isPartlyRated ? ` for ${quote(projects[unrated].title ?? projectLetter(unrated))}` : "";
  const reason = {
    irr: ": comparing, solving, sensitivity and simulation go by NPV",
    npv: isSingle ? ", or use `/irr` for the return alone" : "",
    dcf: "",
  }[command];
  const message = `There is no discount rate${whose}. Add one, such as \`@8.5%\`${reason}.`;
  throw new Refusal("missing-rate", message, { missing: "rate" });
}

function checkComparisonWords({ budget }: ProjectRequest, projects: readonly Project[], forbid: Forbid): void {
  const isSingle = projects.length === 1;
  if (isSingle) forbid(["budget"], "chooses among projects. Put `vs` between them.");
  else forbid(["sensitivity"], "works on one project at a time. Run it on each alone.");
  if (budget === undefined) forbid(["divisible"], "shares a budget among projects. Add one, such as `budget=2m`.");
  if (isSingle || budget !== undefined || projects[0].options.p !== undefined)
    forbid(["repeatable"], "ranks rival options, with `vs` between them and no budget or chances.");
  if (projects.some((project) => projectLastPeriod(project, false) === 0))
    forbid(["repeatable"], "goes by the amount a year, but an option that is one amount today has no years.");
}

function checkTitles(projects: readonly Project[], drafts: readonly Draft[]): void {
  const titles = projects.map((project, index) => project.title ?? projectLetter(index));
  const twin = titles.findIndex((title, index) => titles.indexOf(title) < index);
  if (twin < 0) return;
  const message = `Two projects are called ${quote(titles[twin])}. Give each its own title; one without goes by its letter.`;
  throw new Refusal("repeated", message, { span: drafts[twin].spans.get("title") });
}

/** `p=` makes the projects scenarios of one investment. Each then needs a probability, and they must total 100%. */
function checkScenarios(cursor: Cursor, projects: readonly Project[], drafts: readonly Draft[], forbid: Forbid): void {
  const chance = drafts.map((draft) => draft.spans.get("p")).findLast(Boolean);
  if (!chance) return;
  forbid(["budget"], "picks among projects, but `p=` makes them scenarios of one. Keep one.");
  if (projects.length === 1 || drafts.some((draft) => !draft.spans.has("p"))) {
    const cause = "makes this a scenario. Give every scenario a `p=`, totalling 100%, with `vs` between them.";
    throw cursor.refuse("bad-chances", chance, cause);
  }
  const total = sum(projects.map((project) => central(project.options.p ?? 0)));
  if (Math.abs(total - 1) > 1e-9) {
    const cause = `brings the chances to ${Number((total * 100).toFixed(7))}%. They must total 100%.`;
    throw cursor.refuse("bad-chances", chance, cause);
  }
}

function checkSolvable(cursor: Cursor, { command, projects, target, budget }: ProjectRequest, unknowns: number): void {
  const at = cursor.text.lastIndexOf("?");
  const refuse = (message: string, missing?: string): Refusal =>
    new Refusal("bad-unknown", message, { span: { start: at, end: at + 1 }, missing });
  if (unknowns > 1) throw refuse("There is more than one `?`, and I can solve for one figure at a time.");
  if (command === "dcf" && target === undefined)
    throw refuse("A `?` in a valuation needs the enterprise value to aim for, as in `target=250m`.", "target");
  if (isLoanAlone(projects[0]) && target === undefined)
    throw refuse("A `?` in a loan on its own needs the payment to aim for, as in `target=1500`.", "target");
  if (projects.length > 2 || budget !== undefined || projects[0].options.p !== undefined)
    throw refuse(
      "In a comparison, a `?` finds where two options are worth the same. It takes no third option, scenarios or budget.",
    );
}
