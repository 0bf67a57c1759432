import { isFlag, type Token } from "../../../reader/tokens.js";
import { quote } from "../../../text/words.js";
import type { Change, Timing } from "../../change.js";
import { Clause } from "../clause.js";
import { candidatesFor, namingIn, takePerDriver } from "../targets.js";
import { ADD, CHAT, DOWN, INCOME, KINDS_OF_COST, NEW_THINGS, OVERLOOKED, SPENDING, TAKING } from "../words.js";
import { naming, periodLength, periodsOf, pick, type Rules, type Scene } from "./scene.js";
import { isNear, setOrMove } from "./sizes.js";

/** The words that may be the name of something new. */
export function newName({ clause }: Scene): Token[] {
  const isName = ({ kind, text }: Token): boolean => kind === "word" && /^\p{L}{3,}$/u.test(text) && !CHAT.has(text);
  const [own, ...around] = [clause, ...clause.context].map((each) => {
    each.take(ADD);
    return each.rest.filter((token) => isName(token) && !isFiller(token));
  });
  return own.length > 0 ? own : around.flat();
}

/** "You forgot the fitting, 4k upfront" is more to pay, and not the new outlay. */
export function saysNew(clause: Clause): boolean {
  return [clause, ...clause.context].some((each) => each.has(`${NEW_THINGS}, ${OVERLOOKED}`));
}

function isFiller({ text }: Token): boolean {
  return /^(?:you|are|the|our|was|were|will|should|have|they|this|wed|where|wheres|pay)$/.test(text);
}

function added(
  scene: Scene,
  amount: number,
  timing: Timing,
  option?: string,
  shareOf?: string,
): (Change & { kind: "add" })[] {
  const { clause, choices, inputs } = scene;
  const clauses = [clause, ...clause.context];
  const says = (patterns: string): boolean => clauses.some((each) => each.has(patterns));
  const [isIn, isOut] = [!shareOf && says(INCOME), shareOf !== undefined || says(SPENDING)];
  // A figure beside an unknown word may as well be a new value for an input.
  if (!says(`${ADD}, ${NEW_THINGS}, ${TAKING}, ${KINDS_OF_COST}`)) choices.guess("I added that to what was there.");
  const words = newName(scene).slice(-2);
  const name = words.map(({ text }) => text).join(" ");
  for (const each of clauses) each.drop(...words);
  const label = quote(name || "that");
  const sign =
    isIn === isOut
      ? choices.choose(`Is ${label} money in or out?`, ["It goes out", -1], ["It comes in", 1])
      : isIn
        ? 1
        : -1;
  const titles = [...new Set(inputs.flatMap((input) => input.option ?? []))];
  const chosen =
    option ??
    (titles.length > 0
      ? choices.choose(`Which option has ${label}?`, ...titles.map((title) => [title, title] as const))
      : undefined);
  return [{ kind: "add", name, amount: sign * Math.abs(amount), timing, option: chosen, shareOf }];
}

/** For an amount with a time, but no word on how often. */
function onceOrEach({ choices, inputs }: Scene, from: number, to = from): Timing {
  if (from === to) return { period: from };
  return choices.choose<Timing>(
    "How often does it come?",
    ["Once, at the end of that time", { period: to }],
    ["In each period of it", { every: periodLength(inputs), from, to }],
  );
}

export const SHARE_RULES: Rules = {
  /** "Add shipping at 2 a unit", or "support is 60 per customer". */
  "a new cost for each unit": (scene) => {
    const { clause, inputs } = scene;
    const figure = clause.takeFirst("figure");
    const per = figure && !figure.percent ? takePerDriver(clause, figure, inputs) : undefined;
    if (!figure || !per) return undefined;
    clause.take("<frequency>");
    const [isCost, isAdded] = [`${SPENDING}, ${ADD}`, `${KINDS_OF_COST}, ${ADD}`].map((words) =>
      [clause, ...clause.context].some((each) => each.has(words)),
    );
    const { own, roles, option } = naming(scene);
    const [driver] = per === "unit" ? candidatesFor({ own: [], roles: ["units"], option }, inputs, () => true) : [per];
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
      ? setOrMove(scene, price, figure, 0)
      : added(scene, figure.value, { every: periodLength(inputs) }, option, driver.id);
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
    // What it is a share of is named after it.
    const after = new Clause(clause.rest.filter(({ start }) => start > share.start));
    const named = namingIn(after, inputs);
    clause.drop(...after.tokens.filter((token) => !after.rest.includes(token)));
    const base = pick(
      scene,
      candidatesFor(named, inputs, ({ role, isAbsent }) => ["income", "salvage"].includes(role) && !isAbsent),
    );
    if (base?.role === "salvage") return [{ kind: "scale", input: base.id, factor: 1 - share.value }];
    return base && added(scene, share.value, { every: base.every ?? 12 }, base.option, base.id);
  },
};

export const AMOUNT_RULES: Rules = {
  /** "Add 75k a year of maintenance", or "a 5k battery in year 3". */
  "an amount to add": (scene) => {
    const { clause, inputs, choices } = scene;
    const clauses = [clause, ...clause.context];
    const [figure, another] = clause.all("figure");
    const isAdded = clauses.some((each) => each.has(ADD));
    // "It costs 50k more a year", where nothing is a running cost yet.
    const isRunningCost =
      clause.has(SPENDING) && clause.has("<frequency>") && inputs.every(({ isCost, every }) => !(isCost && every));
    if (
      !figure ||
      another ||
      figure.percent ||
      (clause.has(`${DOWN}, more|higher`) && !isRunningCost) ||
      !inputs.some(({ role }) => role === "life")
    )
      return undefined;
    clause.drop(figure);
    const every = periodLength(inputs);
    // In "1,200 a year, paid monthly", the second says how it is spread.
    const [frequency, paid = frequency] = clauses.flatMap((each) => each.all("frequency"));
    const span = frequency && clause.takeFirst("duration");
    for (const each of clauses) each.take("paid|billed? <frequency>");
    const when = clauses.map((each) => each.takeFirst("when")).find(Boolean);
    const [period, last] = (when && periodsOf(when, inputs)) ?? [];
    const [flag] = [...clause.take("<today>|<end>, on purchase"), ...clause.take("once")];
    const isNamed = clauses.some((each) => each.has(`${SPENDING}, ${INCOME}`));
    // "700 in the first year" may be where an input starts.
    const isTimed = when && !(period === 1 && inputs.some((input) => input.role === "driver" && isNear(input, figure)));
    if (!(isAdded || isNamed || isTimed) || (when && period === undefined)) return undefined;
    const option = clauses
      .map(
        (each) =>
          namingIn(
            each,
            inputs.map(({ option, id, name, unit }) => ({ option, id, name, unit, role: "" })),
          ).option,
      )
      .find(Boolean);
    const untimed = (): Timing =>
      choices.choose<Timing>("When does it come?", ["Today", { period: 0 }], ["Every period", { every }]);
    const timing = frequency
      ? {
          every: paid.every,
          from: period,
          to: span ? (period ?? 1) - 1 + (span.count * (span.unit || every)) / every : last,
        }
      : period !== undefined
        ? onceOrEach(scene, period, last)
        : isFlag(flag, "end")
          ? "end"
          : flag
            ? { period: 0 }
            : untimed();
    const amount = figure.value * (frequency ? paid.every / frequency.every : 1);
    const isSaved = clause.took(DOWN);
    clause.take("more|higher");
    return added(scene, amount, timing, option).map((change) =>
      isSaved ? { ...change, name: "saving", amount } : change,
    );
  },
};
