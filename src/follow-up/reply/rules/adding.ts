/** The rules that add a new cost or income. */

import type { TokenOf } from "../../../reader/tokens.js";
import { isFlag, type Token } from "../../../reader/tokens.js";
import { quote } from "../../../text/words.js";
import type { ChangeOfKind, Timing } from "../../change.js";
import { Clause } from "../clause.js";
import { candidatesFor, isRunningCost, takeNamesIn, takePerDriver } from "../targets.js";
import { ADD, CHAT, DOWN, INCOME, KINDS_OF_COST, NEW_THINGS, OVERLOOKED, SPENDING, TAKING } from "../words.js";
import { periodLength, periodSpan, pickInput, type Rules, type Scene, takeNames } from "./scene.js";
import { isNear, setOrMove } from "./sizes.js";

const FILLER = /^(?:you|are|the|our|was|were|will|should|have|they|this|wed|where|wheres|pay)$/;

/** Consumes words such as "add", and returns the remaining words that could name something new. */
export function takeNewName(clause: Clause): Token[] {
  const isName = ({ kind, text }: Token): boolean =>
    kind === "word" && /^\p{L}{3,}$/u.test(text) && !CHAT.has(text) && !FILLER.test(text);
  const [own, ...around] = clause.withContext.map((each) => {
    each.take(ADD);
    return each.rest.filter(isName);
  });
  return own.length > 0 ? own : around.flat();
}

/** "You forgot the fitting, 4k upfront" is more to pay, and not the new outlay. */
export function saysNew(clause: Clause): boolean {
  return clause.hasNearby(`${NEW_THINGS}, ${OVERLOOKED}`);
}

/** Names a new cash flow, and asks for its sign and its option if the words do not give them. */
function addition(
  { clause, choices, inputs }: Scene,
  { amount, timing, option, shareOf }: Omit<ChangeOfKind<"add">, "kind" | "name">,
): ChangeOfKind<"add"> {
  const isIn = !shareOf && clause.hasNearby(INCOME);
  const isOut = shareOf !== undefined || clause.hasNearby(SPENDING);
  // A figure beside an unknown word could equally be a new value for an existing input.
  if (!clause.hasNearby(`${ADD}, ${NEW_THINGS}, ${TAKING}, ${KINDS_OF_COST}`))
    choices.guess("I added that to what was there.");
  const words = takeNewName(clause).slice(-2);
  const name = words.map(({ text }) => text).join(" ");
  for (const each of clause.withContext) each.drop(...words);
  const label = quote(name || "that");
  const comesIn =
    isIn === isOut
      ? choices.choose(`Is ${label} money in or out?`, ["It goes out", false], ["It comes in", true])
      : isIn;
  const titles = [...new Set(inputs.flatMap((input) => input.option ?? []))];
  if (option === undefined && titles.length > 0)
    option = choices.choose(`Which option has ${label}?`, ...titles.map((title) => [title, title] as const));
  return { kind: "add", name, amount: (comesIn ? 1 : -1) * Math.abs(amount), timing, option, shareOf };
}

/** What a clause says about when an added amount comes. */
interface Schedule {
  frequency?: TokenOf<"frequency">;
  /** How often it is paid. In "1,200 a year, paid monthly", this differs from `frequency`. */
  paid: TokenOf<"frequency">;
  duration?: TokenOf<"duration">;
  when?: TokenOf<"when">;
  /** The first and last period of `when`. */
  from?: number;
  to?: number;
  /** A word such as "today", "at the end" or "once". */
  flag?: Token;
}

function takeSchedule({ clause, inputs }: Scene): Schedule {
  const clauses = clause.withContext;
  const [frequency, paid = frequency] = clauses.flatMap((each) => each.all("frequency"));
  const duration = frequency && clause.takeFirst("duration");
  for (const each of clauses) each.take("paid|billed? <frequency>");
  const when = clauses.map((each) => each.takeFirst("when")).find(Boolean);
  const [from, to] = (when && periodSpan(when, inputs)) ?? [];
  const [flag] = [...clause.take("<today>|<end>, on purchase"), ...clause.take("once")];
  return { frequency, paid, duration, when, from, to, flag };
}

/** Asks the user for whatever the schedule leaves open. */
function timingFor({ choices, inputs }: Scene, { frequency, paid, duration, from, to, flag }: Schedule): Timing {
  const every = periodLength(inputs);
  if (frequency) {
    const last = duration ? (from ?? 1) - 1 + (duration.count * (duration.unit || every)) / every : to;
    return { every: paid.every, from, to: last };
  }
  if (from !== undefined && to !== undefined) {
    if (from === to) return { period: from };
    return choices.choose<Timing>(
      "How often does it come?",
      ["Once, at the end of that time", { period: to }],
      ["In each period of it", { every, from, to }],
    );
  }
  if (flag) return isFlag(flag, "end") ? "end" : { period: 0 };
  return choices.choose<Timing>("When does it come?", ["Today", { period: 0 }], ["Every period", { every }]);
}

/** Consumes an option's title. The inputs' names and roles are hidden, so those words are left to name the amount. */
function takeOption({ clause, inputs }: Scene): string | undefined {
  const titlesOnly = inputs.map(({ option, id, name, unit }) => ({ option, id, name, unit, role: "" }));
  return clause.withContext.map((each) => takeNamesIn(each, titlesOnly).option).find(Boolean);
}

export const SHARE_RULES: Rules = {
  /** "Add shipping at 2 a unit", or "support is 60 per customer". */
  "a new cost for each unit": (scene) => {
    const { clause, inputs } = scene;
    const figure = clause.takeFirst("figure");
    const per = figure && !figure.percent ? takePerDriver(clause, figure, inputs) : undefined;
    if (!figure || !per) return undefined;
    clause.take("<frequency>");
    const isCost = clause.hasNearby(`${SPENDING}, ${ADD}`);
    const isAdded = clause.hasNearby(`${KINDS_OF_COST}, ${ADD}`);
    const { own, roles, option } = takeNames(scene);
    const [driver] = per === "unit" ? candidatesFor({ own: [], roles: ["units"], option }, inputs) : [per];
    const isNew =
      own.length === 0 && !roles.includes("price") && !roles.includes("charge") && (isCost || !roles.includes("flow"));
    const [price] = candidatesFor(
      { own: [], roles: ["price"], option },
      inputs,
      (input) => input.role === "driver" && isNear(input, figure),
    );
    if (!driver || !isNew) return undefined;
    const isPrice =
      price &&
      !isAdded &&
      scene.choices.choose(`What is ${quote(figure.text)}?`, [`The new ${price.name}`, true], ["A new cost", false]);
    return isPrice
      ? setOrMove(scene, price, { figure, direction: 0 })
      : [
          addition(scene, {
            amount: figure.value,
            timing: { every: periodLength(inputs) },
            option,
            shareOf: driver.id,
          }),
        ];
  },
  /** "The agent takes 10% of the rent". */
  "a cost that is a share of income": (scene) => {
    const { clause, inputs } = scene;
    const [share] = clause.all("figure");
    const isShare = clause.has("PERCENT of")
      ? clause.has(`${SPENDING}, ${ADD}, ${TAKING}`)
      : clause.has("on") && clause.has(TAKING);
    if (!share?.percent || !isShare) return undefined;
    clause.drop(share);
    // The income that it is a share of is named after the percentage.
    const after = new Clause(clause.rest.filter(({ start }) => start > share.start));
    const named = takeNamesIn(after, inputs);
    clause.drop(...after.tokens.filter((token) => !after.rest.includes(token)));
    const base = pickInput(
      scene,
      candidatesFor(named, inputs, ({ role, isAbsent }) => ["income", "salvage"].includes(role) && !isAbsent),
    );
    if (base?.role === "salvage") return [{ kind: "scale", input: base.id, factor: 1 - share.value }];
    if (!base) return undefined;
    const timing = { every: base.every ?? 12 };
    return [addition(scene, { amount: share.value, timing, option: base.option, shareOf: base.id })];
  },
};

export const AMOUNT_RULES: Rules = {
  /** "Add 75k a year of maintenance", or "a 5k battery in year 3". */
  "an amount to add": (scene) => {
    const { clause, inputs } = scene;
    const figure = clause.onlyFigure();
    if (!figure || figure.percent || !inputs.some(({ role }) => role === "life")) return undefined;
    // "50k more a year" moves an existing input, unless it is a running cost and the analysis has none yet.
    const isFirstRunningCost = clause.has(SPENDING) && clause.has("<frequency>") && !inputs.some(isRunningCost);
    if (clause.has(`${DOWN}, more|higher`) && !isFirstRunningCost) return undefined;
    const isAdded = clause.hasNearby(ADD);
    clause.drop(figure);
    const schedule = takeSchedule(scene);
    const { frequency, paid, when, from } = schedule;
    if (when && from === undefined) return undefined;
    // "700 in the first year" may be a driver's starting value.
    const mayBeDriver = from === 1 && inputs.some((input) => input.role === "driver" && isNear(input, figure));
    if (!(isAdded || clause.hasNearby(`${SPENDING}, ${INCOME}`) || (when && !mayBeDriver))) return undefined;

    const option = takeOption(scene);
    const timing = timingFor(scene, schedule);
    const amount = figure.value * (frequency ? paid.every / frequency.every : 1);
    const isSaving = clause.took(DOWN);
    clause.take("more|higher");
    const change = addition(scene, { amount, timing, option });
    return [isSaving ? { ...change, name: "saving", amount } : change];
  },
};
