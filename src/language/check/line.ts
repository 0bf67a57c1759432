/** Refuses a line whose projects, each fine alone, cannot be worked together. */
import { sum } from "../../finance/decimal.js";
import { Refusal } from "../../request/refusal.js";
import { central, letterOf, type ProjectRequest, rangeCount } from "../../request/request.js";
import { quote } from "../../text/words.js";
import type { Draft } from "../parse/project.js";
import type { Cursor } from "../scan/cursor.js";
import { isOption, isWord, type Token } from "../scan/tokens.js";

export function checkLine(
  cursor: Cursor,
  request: ProjectRequest,
  drafts: readonly Draft[],
  lineWide: readonly Token[],
): void {
  const { command, projects } = request;
  const several = projects.length > 1;
  const uncertain = projects.some((project) => rangeCount(project) > 0);
  const forbid = (matches: (token: Token) => boolean, cause: string): void => {
    const token = lineWide.find(matches);
    if (token) throw cursor.refuse("conflict", token, cause, token.kind === "word" ? "" : undefined);
  };

  const unrated = projects.findIndex((project) => project.rates.length === 0);
  if (unrated >= 0 && (command !== "irr" || several || uncertain || request.sensitivity)) {
    const whose = projects.some((project) => project.rates.length > 0)
      ? ` for ${quote(projects[unrated].title ?? letterOf(unrated))}`
      : "";
    const reason =
      command === "irr"
        ? ": comparing, sensitivity and simulation go by NPV"
        : command === "npv" && !several
          ? ", or use `/irr` for the return alone"
          : "";
    throw new Refusal("missing-rate", `There is no discount rate${whose}. Add one, such as \`@8.5%\`${reason}.`, {
      missing: "rate",
    });
  }
  if (!uncertain)
    forbid(
      (token) => isOption(token, "trials", "seed"),
      "is for a simulation, but no figure is a range such as `300k..400k`.",
    );
  if (several) forbid((token) => isWord(token, "sensitivity"), "works on one project at a time. Run it on each alone.");
  else forbid((token) => isOption(token, "budget"), "chooses among projects. Put `vs` between them.");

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
