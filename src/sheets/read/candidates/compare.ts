/** Offers to compare parallel options: the same row of several sheets or tables, or rows named "Plan A" and "Plan B". */
import { enquote } from "../../../language/scan/text.js";
import type { Choice } from "../../../request/refusal.js";
import { central } from "../../../request/request.js";
import { capitalize, clip, listOf } from "../../../text/words.js";
import { type Candidate, CLEAR_LEAD, paysFirst, type Tried } from "./score.js";

const OPTION =
  /\b(?:[Oo]ption|[Pp]roject|[Pp]lan|[Aa]lternative|[Ss]cenario|[Mm]achine|[Ss]ite|[Pp]roposal|[Vv]ariante?|[Pp]roje[kc]?to?|[Pp]royecto|[Oo]pci[oó]n|OPTION|PROJECT) ?(?:[A-Z]|\d\d?|I{2,3})\b/;
/** A sheet that repeats the model with other inputs. */
export const VARIANT = /sensitiv|sensib|scenario analysis|stress|monte|simul/i;
const MOST_COMPARED = 6;
/** Rows above a table in which its title may stand. */
const TITLE_REACH = 4;

/** Returns one choice that compares the best candidate with its parallels, or none if it has no parallels. */
export function comparisonChoice(usable: readonly Tried[]): Choice[] {
  const projects = usable.filter(
    ({ candidate, table }) =>
      table &&
      paysFirst([table.outlay ?? 0, ...table.flows.map(({ amount }) => central(amount))]) &&
      candidate.score > usable[0].candidate.score - CLEAR_LEAD &&
      !VARIANT.test(candidate.block.grid.sheet.name ?? ""),
  );
  const alike = projects.filter((each) => parallelKey(each) === parallelKey(projects[0]));
  const titleOf = TITLES.find(
    (title) => new Set(alike.map(({ candidate }) => title(candidate)).filter(Boolean)).size > 1,
  );
  const options = new Map<string, Tried>();
  for (const each of alike) {
    const title = clip(titleOf?.(each.candidate) ?? "", 40);
    if (title !== "" && !options.has(title) && options.size < MOST_COMPARED) options.set(title, each);
  }
  if (options.size < 2) return [];
  const names = `Compare ${listOf([...options.keys()])}`;
  const words = [...options].map(([title, option]) => `${enquote(title)} ${option.words}`).join(" vs ");
  return [{ label: names.length <= 70 ? names : `Compare the ${options.size} options`, words }];
}

/** A key that parallel options share: the label without the option's name, and everything that must match in one line. */
function parallelKey({ candidate, table }: Tried): string {
  const label = candidate.pick.into[0].name.replace(OPTION, "").toLowerCase().replace(/\P{L}/gu, "");
  return [label, table?.currency, table?.period ?? "yearly", table?.flows[0].date === undefined].join();
}

/** Ways to title the options, best first. The first that tells them apart is used. */
const TITLES: readonly ((candidate: Candidate) => string | undefined)[] = [
  ({ pick }) => OPTION.exec(`${pick.into[0].name} ${pick.into[0].heading}`)?.[0],
  ({ block }) => block.grid.sheet.name?.trim(),
  titleAbove,
  ({ block: { grid }, pick }) => capitalize(grid.trackName(pick.into[0].track)),
];

function titleAbove({ block: { grid, axis, steps }, pick }: Candidate): string | undefined {
  const { track } = pick.into[0];
  const [top, bottom] = grid.across ? [axis?.track ?? track, track] : [steps[0], steps[0]];
  const [left, right] = grid.across ? [0, steps[steps.length - 1]] : [Math.min(axis?.track ?? track, track), track];
  const cells = grid.sheet.rows
    .slice(Math.max(top - TITLE_REACH, 0), bottom)
    .flatMap((row) => row.slice(left, right + 1));
  return cells.flatMap((cell) => OPTION.exec(cell?.text ?? "")?.[0] ?? []).at(-1);
}
