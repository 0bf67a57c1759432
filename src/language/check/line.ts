/** Refuses a line whose projects, each fine alone, cannot be worked together. */

import { sum } from "../../finance/decimal.js";
import { projectsOf } from "../../request/cases.js";
import { lifeOf, rangeCount, unknownsIn } from "../../request/extent.js";
import { Refusal } from "../../request/refusal.js";
import { central, isLoanAlone, letterOf, type ProjectRequest } from "../../request/request.js";
import { quote } from "../../text/words.js";
import type { Draft } from "../parse/project/draft.js";
import type { Cursor } from "../scan/cursor.js";
import { isOption, isWord, type Token } from "../scan/tokens.js";

export function checkLine(
  cursor: Cursor,
  request: ProjectRequest,
  drafts: readonly Draft[],
  lineWide: readonly Token[],
): void {
  const { command } = request;
  const projects = projectsOf(request);
  const several = projects.length > 1;
  const uncertain = projects.some((project) => rangeCount(project) > 0);
  const forbid = (matches: (token: Token) => boolean, cause: string): void => {
    const token = lineWide.find(matches);
    if (token) throw cursor.refuse("conflict", token, cause, token.kind === "word" ? "" : undefined);
  };

  // A shared rate, life or driver is one `?` in several projects.
  const unknowns = projects.some((project) => unknownsIn(project).length > 0) ? cursor.text.split("?").length - 1 : 0;
  if (request.asksValue && (unknowns > 0 || several || isLoanAlone(projects[0])))
    forbid((token) => isOption(token, "target"), "asks for one project's value, so no other figure can be a `?`.");
  if (unknowns === 0)
    forbid(
      (token) => isOption(token, "target") && !request.asksValue,
      "is what a `?` is solved for, but no figure is one.",
    );
  else checkSolvable(cursor, request, unknowns);

  const unrated = projects.findIndex((project) => project.rates.length === 0 && !isLoanAlone(project));
  if (
    unrated >= 0 &&
    (command !== "irr" || several || uncertain || request.sensitivity || unknowns > 0 || request.asksValue)
  ) {
    const whose = projects.some((project) => project.rates.length > 0)
      ? ` for ${quote(projects[unrated].title ?? letterOf(unrated))}`
      : "";
    const reason =
      command === "irr"
        ? ": comparing, solving, sensitivity and simulation go by NPV"
        : command === "npv" && !several
          ? ", or use `/irr` for the return alone"
          : "";
    throw new Refusal("missing-rate", `There is no discount rate${whose}. Add one, such as \`@8.5%\`${reason}.`, {
      missing: "rate",
    });
  }
  if (isLoanAlone(projects[0]))
    forbid(
      (token) => isOption(token, "trials", "seed"),
      "is for a project's simulation, but the line has only a loan.",
    );
  if (!uncertain)
    forbid(
      (token) => isOption(token, "trials", "seed"),
      "is for a simulation, but no figure is a range such as `300k..400k`.",
    );
  if (several) forbid((token) => isWord(token, "sensitivity"), "works on one project at a time. Run it on each alone.");
  else forbid((token) => isOption(token, "budget"), "chooses among projects. Put `vs` between them.");

  if (request.budget === undefined)
    forbid((token) => isWord(token, "divisible"), "shares a budget among projects. Add one, such as `budget=2m`.");
  const isRepeatable = (token: Token): boolean => isWord(token, "repeatable");
  if (!several || request.budget !== undefined || projects[0].options.p !== undefined)
    forbid(isRepeatable, "ranks rival options, with `vs` between them and no budget or chances.");
  if (projects.some((project) => lifeOf(project, false) === 0))
    forbid(isRepeatable, "goes by the amount a year, but an option that is one amount today has no years.");
  if (unknowns > 0 && request.repeatable)
    forbid(isRepeatable, "goes by the amount a year, but a `?` is solved for equal NPVs.");

  const titles = projects.map((project, index) => project.title ?? letterOf(index));
  const twin = titles.findIndex((title, index) => titles.indexOf(title) < index);
  if (twin >= 0) {
    throw new Refusal(
      "repeated",
      `Two projects are called ${quote(titles[twin])}. Give each its own title; one without goes by its letter.`,
      {
        span: drafts[twin].spans.get("title"),
      },
    );
  }

  const chance = drafts.map((draft) => draft.spans.get("p")).findLast(Boolean);
  if (!chance) return;
  forbid((token) => isOption(token, "budget"), "picks among projects, but `p=` makes them scenarios of one. Keep one.");
  if (!several || drafts.some((draft) => !draft.spans.has("p"))) {
    throw cursor.refuse(
      "bad-chances",
      chance,
      "makes this a scenario. Give every scenario a `p=`, totalling 100%, with `vs` between them.",
    );
  }
  const total = sum(projects.map((project) => central(project.options.p ?? 0)));
  if (Math.abs(total - 1) > 1e-9) {
    throw cursor.refuse(
      "bad-chances",
      chance,
      `brings the chances to ${Number((total * 100).toFixed(7))}%. They must total 100%.`,
    );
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
