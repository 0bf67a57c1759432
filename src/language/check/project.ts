/** Refuses a project whose words, each fine alone, cannot all be used together. */

import { Refusal } from "../../request/refusal.js";
import { central, flowCount, isDated, isModel, PERIOD_NAMES, type ProjectRequest } from "../../request/request.js";
import { FIRST_YEAR, mayBeList } from "../parse/flows.js";
import type { Draft } from "../parse/project.js";
import type { Cursor } from "../scan/cursor.js";

type Command = ProjectRequest["command"];

export function checkProject(cursor: Cursor, draft: Draft, command: Command): void {
  checkFlows(cursor, draft, command);
  checkOptions(cursor, draft, command);
  checkRates(cursor, draft, command);
}

function checkFlows(cursor: Cursor, { project, flowTokens }: Draft, command: Command): void {
  const count = flowCount(project);
  if (count === 0) {
    const example =
      command === "dcf" ? "`10m 12m 14m`, from year 1 on" : "`1.2m 350k x8`: the outlay, then what follows";
    throw new Refusal("missing-flows", `There are no cash flows. Give them as ${example}.`, { missing: "flows" });
  }
  const year = flowTokens.find(({ label = 0 }) => label >= FIRST_YEAR);
  if (year && project.period !== "yearly" && count < FIRST_YEAR)
    throw cursor.refuse("conflict", year, `is a year's flow, but the periods are ${project.period}.`);
  const isList = flowTokens.length === 1 && mayBeList(cursor, flowTokens[0]);
  if ((count > 1 && !(isList && count === flowTokens[0].count)) || command === "dcf") return;
  const cause =
    "a single amount, and a project needs today's and at least one more. Separate amounts with spaces, as in `1000 300 400`.";
  if (flowTokens.length === 0) throw new Refusal("one-amount", `The table holds ${cause}`, { missing: "flows" });
  const typed = cursor.slice(flowTokens[0]);
  const refusal = cursor.refuse(
    "one-amount",
    flowTokens[0],
    `is ${cause}`,
    isList ? typed.replaceAll(",", " ") : undefined,
  );
  refusal.details.missing = "flows";
  throw refusal;
}

function checkOptions(cursor: Cursor, { project, spans }: Draft, command: Command): void {
  const has = (key: string): boolean => spans.has(key);
  const forbid = (keys: readonly string[], cause: string, replacement?: string): void => {
    const span = keys.map((key) => spans.get(key)).find(Boolean);
    if (span) throw cursor.refuse("conflict", span, cause, replacement);
  };

  if (command === "dcf")
    forbid(["salvage", "wc", "depreciation", "finance", "reinvest"], "belongs to a project: use `/npv` for it.");
  else forbid(["debt", "cash", "shares"], "belongs to a valuation: use `/dcf` for it, or `@wacc(…)` for a rate.");
  if (isDated(project))
    forbid(["period", "mid", "apr", "depreciation"], "needs periods of equal length, but these flows are dated.", "");
  if (has("tv")) forbid(["exit"], "and `tv=` are two ways to the terminal value. Keep one.");
  if (!has("exit") && !(command === "dcf" && has("tv")))
    forbid(["ebitda"], "needs a multiple to apply, such as `exit=8x`.");
  if (!has("tax")) forbid(["depreciation"], "only matters through tax: add a rate such as `tax=25%`.");
  if (central(project.flows[0].amount) >= 0)
    forbid(["depreciation"], "needs an outlay to write down, and nothing goes out today.");

  const { switches, options, rates } = project;
  if (options.inflation === undefined && switches["real-flows"] !== switches["real-rate"]) {
    forbid(
      ["real-flows", "real-rate"],
      "needs `inflation=`, unless each project has both `real-flows` and `real-rate`.",
    );
  }
  if (rates.length === 0) {
    forbid(["apr", "real-rate", "industry"], "describes the rate, but the line has none. Add one, such as `@8.5%`.");
    if (has("finance") !== has("reinvest"))
      forbid(["finance", "reinvest"], "is one of MIRR's two rates. Give both, or a discount rate.");
  }
  if (rates.some(({ value, per }) => per || isModel(value)))
    forbid(["apr"], "goes with a plain yearly rate, as in `@12% apr`.", "");
}

/** The steps of a rate must cover every period. A count on the last one then says nothing, and is dropped. */
function checkRates(cursor: Cursor, { project, spans }: Draft, command: Command): void {
  const span = spans.get("rate");
  const last = project.rates.at(-1);
  if (!span || last?.periods === undefined) return;
  const unit = PERIOD_NAMES[project.period];
  const cause = `is the last rate, so it runs to the end. Leave off the count, or add the rate for the ${unit}s after it.`;
  const covered = project.rates.reduce((periods, rate) => periods + (rate.periods ?? 0), 0);
  if (isDated(project) || covered < flowCount(project) - (command === "dcf" ? 0 : 1)) {
    throw cursor.refuse("bad-rate", span, cause);
  }
  project.rates = [
    ...project.rates.slice(0, -1),
    last.per ? { value: last.value, per: last.per } : { value: last.value },
  ];
}
