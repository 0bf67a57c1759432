/** `depreciation=`, or a line's `written-off=`: what assets cost is deducted from profit over time. */

import { MACRS_PERCENTAGES } from "../finance/depreciation.js";
import {
  during,
  earlier,
  greatest,
  ifAbove,
  minus,
  negative,
  once,
  type Piece,
  plus,
  times,
} from "../model/expression.js";
import { central, PERIODS_PER_YEAR, type Project } from "../request/request.js";
import { lineNames } from "../request/statements.js";
import { plural } from "../text/numbers.js";
import { capitalize } from "../text/words.js";
import { assetPool, cumulativeCost, type Pool, poolPieces } from "./assets.js";
import { type Build, type Convention, NEEDS_PERIODS } from "./convention.js";
import { depreciationCharges, methodNumber, yearsOfAllowances } from "./depreciation-methods.js";
import { depreciationMethod } from "./lines.js";
import { splitAtForecastEnd } from "./tax.js";

function spelling(typed: string): string | undefined {
  if (/^(?:immediate|expensed?)$/.test(typed)) return "immediate";
  const number = Number(/\d+(?:[.,]\d+)?/.exec(typed)?.[0].replace(",", "."));
  if (/^(?:declining|reducing)(?:-balance)?:?\d{1,3}(?:[.,]\d{1,2})?%$/.test(typed))
    return number > 0 && number <= 100 ? `declining:${number}%` : undefined;
  if (/^straight(?:-line)?$/.test(typed)) return "straight";
  if (/^straight(?:-line)?:?\d{1,4}(?:[.,]\d{1,2})?$/.test(typed)) return number > 0 ? `straight:${number}` : undefined;
  return /^macrs[:-]?\d+$/.test(typed) && number in MACRS_PERCENTAGES ? `macrs${number}` : undefined;
}

const WORDING_WITH_CAPEX = { subject: "Each spend on assets", span: "the life that is left" };
const WORDING_WITHOUT_CAPEX = { subject: "The outlay", span: "the project" };

export const depreciation: Convention = {
  options: {
    depreciation: {
      label: "Depreciation",
      meaning:
        "How the outlay is set against tax, so it needs `tax=`. `straight` is to zero over the life, and `straight:5` over 5 years. Others are `declining:25%`, `immediate`, and `macrs5` or another class. Without it, the outlay earns no relief.",
      spelling,
      values: ["straight", "immediate"],
      advice:
        "Use `straight`, `straight:5`, `declining:25%`, `immediate`, or `macrs` with 3, 5, 7, 10, 15 or 20, as in `macrs5`.",
      only: "project",
      orWithLines: true,
      field: {
        section: "tax",
        placeholder: "None",
        hint: "How the outlay is set against tax. Any other goes under More options, in Other words: depreciation=straight:7.",
        choices: [
          ["straight", "Evenly, over the project's life"],
          ...[3, 5, 10, 20].map((years): [string, string] => [`straight:${years}`, `Evenly, over ${years} years`]),
          ...[18, 20, 25, 30].map((rate): [string, string] => [
            `declining:${rate}%`,
            `${rate}% a year of what is left`,
          ]),
          ["immediate", "All at once"],
          ...Object.keys(MACRS_PERCENTAGES).map((years): [string, string] => [
            `macrs${years}`,
            `US MACRS, ${years} years`,
          ]),
        ],
      },
    },
  },

  check(project, { valuation, dated, has, forbid }) {
    const { flows, lines, period } = project;
    if (dated) forbid(["depreciation"], NEEDS_PERIODS, "");
    if (!has("tax")) forbid(["depreciation", "written-off"], "only matters through tax: add a rate such as `tax=25%`.");
    if (period !== "yearly" && methodsInUse(project).some((method) => method.startsWith("declining")))
      forbid(["stub"], "cuts a period short, and a declining balance can follow that only in yearly periods.");
    if (lines.some(({ kind }) => kind === "capex")) return;
    if (valuation) forbid(["depreciation"], "needs a `capex:` line to write down.");
    if (central(flows[0]?.amount ?? 0) >= 0)
      forbid(["depreciation"], "needs an outlay to write down, and nothing goes out today.");
  },

  settles(project, life) {
    const perYear = PERIODS_PER_YEAR[project.period];
    const years = methodsInUse(project).map((method) => yearsOfAllowances(method, life / perYear));
    return years.length > 0 ? Math.ceil(Math.max(...years) * perYear) + 1 : 0;
  },

  addRows(build) {
    const methods = methodsInUse(build.project);
    for (const method of methods)
      addAllowances(build, method, assetPool(build, method, methods.length > 1 ? ` (${method})` : ""));
  },

  reading(project) {
    const { settings, lines, options } = project;
    const wording = lines.some(({ kind }) => kind === "capex") ? WORDING_WITH_CAPEX : WORDING_WITHOUT_CAPEX;
    const goesOn = options.tv !== undefined;
    const span = goesOn ? "as long as the forecast" : wording.span;
    const leavesBookValue = methodsInUse(project).some((method) => method !== "immediate");
    const ending = goesOn ? "allowances run on after the forecast" : "what is left at the end is written off";
    const general = settings.depreciation && methodText(settings.depreciation, span);
    const names = lineNames(lines);
    const ofLines = lines.flatMap(({ writtenOff }, at) =>
      writtenOff ? `${capitalize(names[at])} ${methodText(writtenOff, span)}.` : [],
    );
    if (ofLines.length === 0)
      return general ? [`${wording.subject} ${general}${leavesBookValue ? `; ${ending}` : ""}.`] : [];
    return [
      ...ofLines,
      general && `Any other spend on assets ${general}.`,
      leavesBookValue && `Of what is depreciated, ${ending}.`,
    ];
  },
};

/** The distinct depreciation methods that the project uses. */
export function methodsInUse(project: Project): string[] {
  const methods = [project.settings.depreciation, ...project.lines.map((line) => depreciationMethod(line, project))];
  return [...new Set(methods.filter((method) => method !== undefined))];
}

/** Describes a method for the card. `span` names the time that plain `straight` is spread over. */
function methodText(method: string, span: string): string {
  const number = methodNumber(method);
  if (method === "never") return "earns no allowance";
  if (method === "immediate") return "is deducted from profit when it is paid";
  if (method.startsWith("macrs")) return `is depreciated by ${number}-year MACRS`;
  if (method.startsWith("declining")) return `is depreciated by ${number}% of the balance a year`;
  return `is depreciated evenly over ${number ? plural(number, "year") : span}`;
}

function addAllowances(build: Build, method: string, pool: Pool): void {
  const { model, life, taxed, goingOn } = build;
  const { whose, outlay } = pool;
  const deduct = (pieces: Piece[]): void => {
    const amount = { label: `Depreciation shield${whose}`, base: `Depreciation deducted${whose}`, pieces };
    taxed.push(...splitAtForecastEnd({ ...amount, part: "depreciation", when: "with the flows" }, life));
  };
  if (method === "immediate") {
    deduct([...once(0, negative(outlay)), ...poolPieces(pool, negative)]);
    return;
  }
  const charge = model.row(`Depreciation${whose}`, "money", []);
  const book = model.row(`Book value${whose}`, "money", (self) => [
    ...once(0, outlay),
    ...poolPieces(pool, (paid) => minus(plus(earlier(self), paid), charge)),
  ]);
  const cost = cumulativeCost(build, pool);
  charge.pieces = depreciationCharges(build, method, pool, { cost, charge, book });
  deduct(during(1, pool.end, negative(charge)));
  if (goingOn) return;
  // Write off the remaining book value, ignoring the rounding residue of a fully depreciated asset.
  const left = ifAbove(book, times(cost, 1e-12), greatest(book, 0), 0);
  taxed.push({
    label: `Relief on the write-off${whose}`,
    base: `Written off${whose}`,
    part: "depreciation",
    pieces: once(life, negative(left)),
    when: "at the end",
    final: true,
  });
}
