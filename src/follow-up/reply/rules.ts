/** The rules that turn one clause of a reply into changes. */
import type { Months } from "../../lexicon/periods.js";
import type { Choices } from "../../reader/choices.js";
import { isFlag, type Token, type TokenOf } from "../../reader/tokens.js";
import { capitalize, quote } from "../../text/words.js";
import type { Change, NamedInput, Timing } from "../change.js";
import { Clause } from "./clause.js";
import { candidatesFor, type Naming, namingIn } from "./targets.js";
import {
  ADD,
  CHAT,
  DOWN,
  END_MOVES,
  END_STAYS,
  FACTORS,
  INCOME,
  LATER,
  NEW_THINGS,
  OF_SOLVING,
  OVERLOOKED,
  REMOVE,
  SOLVE,
  SOLVING_VERBS,
  SPENDING,
  UP,
} from "./words.js";

type Figure = TokenOf<"figure">;

export interface Scene {
  clause: Clause;
  /** All the words of the reply. */
  reply: Clause;
  source: string;
  inputs: readonly NamedInput[];
  choices: Choices;
  /** The change that the clause before it made. */
  before?: Change;
  /** The input that the last change was to. */
  last?: NamedInput;
  /** It is said to put the last change right. */
  isCorrection: boolean;
}

const MOST_OFFERED = 5;
/** A new value within this factor of an input's is likely to be for that input. */
const NEAR = 3;
/** Beyond this factor, a new value is likely to be in other units. */
const FAR = 12;

const PER_UNIT = "a|per|each|/ unit|item|piece";

const ratio = (first: number, second: number): number => Math.max(first / second, second / first);

/** The clause's own names, or else those of the words around it. */
function naming({ clause, inputs }: Scene): Naming {
  const own = namingIn(clause, inputs);
  const around = clause.context.map((other) => namingIn(other, inputs));
  const lender =
    own.own.length + own.roles.length > 0
      ? own
      : (around.find((each) => each.own.length + each.roles.length > 0) ?? own);
  return { ...lender, option: own.option ?? around.find(({ option }) => option)?.option };
}

function pick(
  { choices, clause, source }: Scene,
  candidates: readonly NamedInput[],
  mustAsk = false,
): NamedInput | undefined {
  if (candidates.length === 0 || (candidates.length === 1 && !mustAsk)) return candidates[0];
  const said = quote(source.slice(clause.tokens[0].start, clause.tokens.at(-1)?.end));
  const ways = candidates.slice(0, MOST_OFFERED).map((input) => [capitalize(input.name), input] as const);
  return choices.choose(`Which input does ${said} change?`, ...ways);
}

/** 1 for up, −1 for down, and 0 where the figure is the new value. */
function directionOf({ clause }: Scene, figure?: Token): number {
  const isEnd = figure !== undefined && clause.leadsTo("to, more like", figure) && !clause.has("than");
  clause.take("more like|realistic|likely|reasonable, goes|go down|up &to");
  const [isDown, isUp] = [clause.took(DOWN), clause.took(UP)];
  if (figure?.kind === "figure" && figure.signed && !isDown && !isUp) return Math.sign(figure.value);
  // "Put 15% on the cost", and "another 2 off the price".
  const isOn = figure !== undefined && clause.leadsTo("put", figure) && clause.has("on");
  return isEnd ? 0 : isDown ? -1 : isUp || isOn ? 1 : 0;
}

/** The number of the period that a time names, where periods are `every` months long. */
function periodOf({ first, last, unit, counted, date }: TokenOf<"when">, every: Months): number | undefined {
  const period = (first * (unit || every)) / every;
  return last === undefined && !date && counted !== "calendar" && Number.isInteger(period) ? period : undefined;
}

function periodLength(inputs: readonly NamedInput[]): Months {
  return inputs.find(({ role }) => role === "life")?.every ?? 12;
}

/** A length of time, in months. "By a year" and "a year later" are one too. */
function takeLength({ clause, inputs }: Scene): Months | undefined {
  const token = clause.rest.find(
    ({ kind, text }) => kind === "duration" || kind === "when" || (kind === "frequency" && /^an? /.test(text)),
  );
  if (!token || (token.kind === "when" && token.counted !== "later" && token.counted !== "elapsed")) return undefined;
  clause.drop(token);
  if (token.kind === "frequency") return token.every;
  return token.kind === "duration" || token.kind === "when"
    ? (token.kind === "when" ? token.first : token.count) * (token.unit || periodLength(inputs))
    : undefined;
}

function setOrMove(
  scene: Scene,
  input: NamedInput,
  figure: Figure,
  direction: number,
  frequency?: Months,
): Change[] | undefined {
  const { choices } = scene;
  const { id, unit, value: now, name } = input;
  const size = direction === 0 ? figure.value : direction * Math.abs(figure.value);
  if (unit === "rate") {
    const value = figure.percent || Math.abs(size) < 1 ? size : size / 100;
    if (direction === 0 || input.isAbsent) return [{ kind: "set", input: id, value }];
    if (!figure.points) choices.guess(`I moved the ${name} by that many percentage points.`);
    return [{ kind: "move", input: id, by: value }];
  }
  if (figure.percent) return direction === 0 ? undefined : [{ kind: "scale", input: id, factor: 1 + size }];
  const value = frequency && input.every ? (size * input.every) / frequency : size;
  if (frequency && input.every && frequency < input.every) choices.guess("I added it up to an amount for each period.");
  if (direction !== 0 && now && Math.abs(value) < Math.abs(now) / 1000)
    choices.guess(`That is tiny beside the ${name}.`);
  if (direction !== 0 && !input.isAbsent) return [{ kind: "move", input: id, by: value }];
  if (now && value && ratio(Math.abs(value), Math.abs(now)) > FAR)
    choices.guess(`That is far from what the ${name} was.`);
  return [{ kind: "set", input: id, value }];
}

/** Whether a figure is of the kind that an input takes, as a new value or as a move. */
function fitting(figure: Figure, direction: number, frequency: Months | undefined): (input: NamedInput) => boolean {
  return ({ unit, role, every }) => {
    if (role === "period" || role === "life") return false;
    if (unit === "rate") return figure.percent || (figure.plain && figure.value < 100);
    if (figure.points || (figure.percent && direction === 0)) return false;
    return frequency === undefined || figure.percent || every !== undefined || role === "driver";
  };
}

/** The words that may be the name of something new. */
function newName({ clause }: Scene): Token[] {
  const isName = ({ kind, text }: Token): boolean => kind === "word" && /^\p{L}{3,}$/u.test(text) && !CHAT.has(text);
  const [own, ...around] = [clause, ...clause.context].map((each) => {
    each.take(ADD);
    return each.rest.filter((token) => isName(token) && !isFiller(token));
  });
  return own.length > 0 ? own : around.flat();
}

function isFiller({ text }: Token): boolean {
  return /^(?:you|are|the|our|was|were|will|should|have|they|this|wed|where|wheres|pay)$/.test(text);
}

function added(scene: Scene, amount: number, timing: Timing, option?: string, shareOf?: string): Change[] {
  const { clause, choices, inputs } = scene;
  const clauses = [clause, ...clause.context];
  const says = (patterns: string): boolean => clauses.some((each) => each.has(patterns));
  const [isIn, isOut] = [!shareOf && says(INCOME), shareOf !== undefined || says(SPENDING)];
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

/** The first that gives changes decides. One that declines leaves the clause as it was. */
export const REPLY_RULES: Readonly<Record<string, (scene: Scene) => Change[] | undefined>> = {
  /** "How low can the price go?", or "what price gives 20%?". */
  "a figure to solve for": (scene) => {
    const { clause, inputs } = scene;
    const isAsked =
      (clause.has(SOLVE) || (clause.has("what|whats|which") && clause.has(SOLVING_VERBS))) &&
      !clause.has("what if|about|happens, how about");
    const figures = clause
      .all("figure")
      .filter((figure) => figure.text !== "zero" && !(figure.value === 2 && clause.has("equal|same|indifferent")));
    const isOfOutlay =
      clause.has("most|max|maximum|highest, should|can|could i|we") && clause.has("pay|spend|offer|cost|price");
    if (!isAsked || figures.length > 1) return undefined;
    const [figure] = clause
      .drop(...clause.all("figure"))
      .filter((token): token is Figure => figures.includes(token as Figure));
    // The figure's own label says what the target is, and not what is solved for.
    if (figure) clause.take("npv|irr|return, enterprise value, wacc &END");
    const held = (role: string): number => inputs.find((input) => input.role === role)?.value ?? 0;
    const value =
      figure && clause.took("a|per share")
        ? figure.value * held("shares") + held("debt") - held("cash")
        : figure?.value;
    const frequency = clause.takeFirst("frequency");
    const named = naming(scene);
    const fits = ({ role, every }: NamedInput): boolean =>
      role !== "period" && (!frequency || every !== undefined) && (role !== "life" || named.roles.includes("life"));
    const found = candidatesFor(
      isOfOutlay && named.own.length === 0 ? { ...named, roles: ["outlay"] } : named,
      inputs,
      fits,
    );
    const recurring = inputs.filter(
      (input) =>
        fits(input) &&
        ["flow", "income"].includes(input.role) &&
        input.value !== 0 &&
        (input.option ?? "") === (named.option ?? input.option ?? ""),
    );
    const input = pick(scene, found.length > 0 ? found : frequency || named.option ? recurring : []);
    clause.take(`${SOLVE}, ${OF_SOLVING}|which|offer`);
    return (
      input && [
        { kind: "solve", input: input.id, target: value === undefined ? undefined : { value, isRate: figure.percent } },
      ]
    );
  },
  /** "The savings start a year later". */
  "a delay": (scene) => {
    const { clause, reply, choices } = scene;
    const isLater = clause.took(LATER) || clause.all("when").some(({ counted }) => counted === "later");
    const months = isLater && clause.all("figure").length === 0 ? takeLength(scene) : undefined;
    if (!months) return undefined;
    const { option, roles } = naming(scene);
    if (roles.includes("outlay") && !roles.includes("flow") && !reply.has("but")) return undefined;
    const isKept = reply.has("still <duration>|<when>, still for? <duration>");
    const movesEnd = reply.has(END_STAYS) ? false : isKept || reply.has(END_MOVES) || undefined;
    for (const each of [clause, ...clause.context]) each.take(`${END_MOVES}, ${END_STAYS}, <today>`);
    const ask = (): boolean =>
      choices.choose("Does the end move too?", ["The end moves too", true], ["The end stays", false]);
    return [{ kind: "delay", months, movesEnd: movesEnd ?? ask(), option }];
  },
  /** "Only lasts 7 years", or "two more years". */
  "a new life": (scene) => {
    const { clause, inputs } = scene;
    const [count, another] = clause.all("figure");
    const unit = count && clause.rest.find(({ text }) => /^(?:year|yr|month)s?$/.test(text));
    if (
      another ||
      (count
        ? !count.plain || !unit
        : clause.all("duration").length === 0 && !clause.has("another UNIT, <frequency> longer|shorter"))
    )
      return undefined;
    const spoken = unit ?? clause.rest.find(({ text }) => /^(?:year|month)$/.test(text));
    if (spoken) clause.drop(spoken, ...clause.all("figure"));
    const months = spoken ? (count?.value ?? 1) * (spoken.text.startsWith("month") ? 1 : 12) : takeLength(scene);
    const direction = directionOf(scene) * Number(!clause.has("to"));
    const { option, roles } = naming(scene);
    const lives = inputs.filter((input) => input.role === "life" && (option === undefined || input.option === option));
    if (!months || lives.length === 0 || roles.some((role) => role.startsWith("loan"))) return undefined;
    return lives.map(({ id, every = 12 }) =>
      direction === 0
        ? { kind: "set", input: id, value: months / every }
        : { kind: "move", input: id, by: (direction * months) / every },
    );
  },
  /** "With straight-line depreciation". */
  "depreciation, or none": ({ clause }) => {
    if (clause.all("figure").length + clause.all("duration").length > 0 || !clause.took("depreciation"))
      return undefined;
    const word = clause.took(REMOVE) ? undefined : "straight";
    clause.take(`straight line, ${ADD}`);
    return [{ kind: "choose", setting: "depreciation", word }];
  },
  /** "Add shipping at 2 a unit". */
  "a new cost for each unit": (scene) => {
    const { clause, inputs } = scene;
    const figure = clause.takeFirst("figure");
    if (!figure || figure.percent || !clause.took(PER_UNIT)) return undefined;
    const { own, roles, option } = naming(scene);
    const [units] = candidatesFor({ own: [], roles: ["units"], option }, inputs, () => true);
    return units && own.length === 0 && !roles.includes("price")
      ? added(scene, figure.value, { every: periodLength(inputs) }, option, units.id)
      : undefined;
  },
  /** "The agent takes 10% of the rent". */
  "a cost that is a share of income": (scene) => {
    const { clause, inputs } = scene;
    const [share] = clause.all("figure");
    if (!share?.percent || !clause.has("PERCENT of") || clause.has("capital|structure")) return undefined;
    clause.drop(share);
    const named = naming(scene);
    const base = pick(
      scene,
      candidatesFor(named, inputs, ({ role }) => role === "income"),
    );
    return base && added(scene, share.value, { every: base.every ?? 12 }, base.option, base.id);
  },
  /** "50/50 debt and equity". */
  "a mix of debt and equity": ({ clause, reply, inputs, choices }) => {
    const [first, second] = clause.all("figure");
    const debt = inputs.find(({ role, unit }) => role === "debt" && unit === "rate");
    if (!debt || !second || first.value + second.value !== 100 || !clause.took("SMALL / SMALL")) return undefined;
    const isEven = first.value === second.value;
    const [named] = reply.rest.filter(({ text }) => text === "debt" || text === "equity");
    const isDebtFirst =
      isEven ||
      (named
        ? named.text === "debt"
        : choices.choose("Which is the debt?", [`${second.value}% debt`, false], [`${first.value}% debt`, true]));
    for (const each of [clause, ...clause.context]) each.take("debt|equity|/|mix|split");
    return [{ kind: "set", input: debt.id, value: (isDebtFirst ? first : second).value / 100 }];
  },
  /** "Year 3 should be 13m", or "no savings in year 1". */
  "the flow of one period": (scene) => {
    const { clause, inputs } = scene;
    const when = [clause, ...clause.context].map((each) => each.takeFirst("when")).find(Boolean);
    const isLast = !when && clause.took("<base>|<end>") && !clause.has("worth|sell|salvage|resale");
    const period = isLast
      ? inputs.find(({ role }) => role === "life")?.value
      : when && periodOf(when, periodLength(inputs));
    const figure = clause.takeFirst("figure");
    const isRemoved = !figure && clause.took(`${REMOVE}, at all`);
    const isNew = newName(scene).some(({ text }) => SPENDING.split("|").includes(text));
    clause.rest = clause.tokens.filter(
      (token) => clause.rest.includes(token) || /^(?:add|another|extra|plus)/.test(token.text),
    );
    const direction = directionOf(scene, figure);
    const named = naming(scene);
    const isOfOther =
      named.own.length > 0 ||
      named.roles.some((role) => role !== "flow") ||
      newName({ ...scene, clause: new Clause(clause.rest) }).length > 0;
    const input = pick(
      scene,
      inputs.filter(
        (each) => each.period === period && each.role === "period" && (named.option ?? each.option) === each.option,
      ),
    );
    if (
      !input ||
      isNew ||
      (isOfOther && (direction !== 0 || named.roles.length + named.own.length > 0) && !named.roles.includes("flow"))
    )
      return undefined;
    if (figure && isOfOther && !named.roles.includes("flow")) return undefined;
    // Where the flows grow from the first, a new first flow may be a new start for them all.
    const [run] = inputs.filter(({ role, option }) => role === "flow" && option === input.option);
    const grows = inputs.some(({ role, isAbsent, ownName }) => role === "growth" && !isAbsent && !ownName);
    const target =
      period === 1 && grows && figure
        ? scene.choices.choose("Do the later flows follow it?", ["They grow from it", run], ["Only the first", input])
        : input;
    return isRemoved
      ? [{ kind: "set", input: input.id, value: 0 }]
      : figure && setOrMove(scene, target, figure, direction);
  },
  /** "Price 27", "costs 10% more" or "wages rise 4% a year". */
  "a figure for a named input": (scene) => {
    const { clause, inputs, before } = scene;
    const [figure, another] = clause.all("figure");
    if (!figure || another || figure.fraction) return undefined;
    const isIt = clause.has("it|this|that NAME? cost|costs, cost|costs &<figure>");
    const isAt = figure.percent && clause.leadsTo("at|@", figure) && clause.tokens.length <= 6;
    clause.drop(figure);
    clause.take(PER_UNIT);
    const isEvery = clause.has("all");
    const frequency = clause.takeFirst("frequency")?.every;
    const grows =
      figure.percent &&
      frequency !== undefined &&
      !figure.points &&
      clause.has("rise~|increase~|up|fall~|shrink~|decline~") &&
      !clause.has("than");
    // In "materials go up 10% and wages 5%", the second moves as the first does.
    const said = directionOf(scene, figure);
    const isSaid = said !== 0;
    const moves =
      said ||
      (figure.percent && before?.kind === "scale" && clause.tokens.length <= 3 ? Math.sign(before.factor - 1) : 0);
    const isGrowth = grows || (clause.has("grow~") && !figure.points);
    const named = naming(scene);
    const isOfRate = candidatesFor(named, inputs, ({ unit }) => unit === "rate").length > 0 || isAt;
    const direction = isGrowth || (isOfRate && !isSaid) ? 0 : moves;
    const roles = isGrowth
      ? ["growth", ...named.roles]
      : isIt && !frequency
        ? named.roles.map((role) => (role === "spend" ? "outlay" : role))
        : named.roles;
    const fits = fitting(figure, direction, frequency);
    // "You forgot the fitting, 4k upfront" is more to pay, and not the new outlay.
    const isNew = clause.has(NEW_THINGS) || [clause, ...clause.context].some((each) => each.has(OVERLOOKED));
    if (direction === 0 && named.own.length === 0 && !figure.percent && isNew) return undefined;
    const found = candidatesFor(
      { ...named, roles: isAt && roles.length + named.own.length === 0 ? ["rate"] : roles },
      inputs,
      fits,
    );
    const isOfSale = found.every(({ role }) => role === "salvage");
    if (isOfSale) clause.take("<end>|<when>");
    // "Add 20k a year of maintenance" is no change to an input that is there.
    if ((clause.all("when").some(({ edge }) => !edge) || clause.has("<end>")) && !isGrowth) return undefined;
    clause.take(isGrowth ? "<when>|<following>" : "<today>");
    // "Sales fall 10%" is about all of them.
    const isAll =
      figure.percent &&
      direction !== 0 &&
      named.own.length === 0 &&
      found.length > 1 &&
      (roles[0] === "flow" || isEvery) &&
      !found[0].option;
    const targets = isAll ? found : [pick(scene, found) ?? []].flat();
    const signed = isGrowth && moves < 0 ? { ...figure, value: -Math.abs(figure.value) } : figure;
    const changes = targets.map((input) => setOrMove(scene, input, signed, direction, frequency));
    return changes.length > 0 && changes.every((each) => each !== undefined) ? changes.flat() : undefined;
  },
  /** "Double the upkeep". */
  "a multiple of an input": (scene) => {
    const { clause, inputs } = scene;
    const [, factor] = Object.entries(FACTORS).find(([patterns]) => clause.took(patterns)) ?? [];
    if (!factor || clause.all("figure").length > 0) return undefined;
    const input = pick(
      scene,
      candidatesFor(naming(scene), inputs, ({ role, isAbsent }) => role !== "period" && !isAbsent),
    );
    return input && [{ kind: "scale", input: input.id, factor }];
  },
  /** "No salvage". */
  "an input to take out": (scene) => {
    const { clause, inputs } = scene;
    clause.take("zero");
    const named = naming(scene);
    if (
      clause.all("figure").length + clause.all("when").length > 0 ||
      !(clause.took(REMOVE) || clause.tokens.some(({ text }) => text === "zero"))
    )
      return undefined;
    clause.take("<end>");
    const input = pick(
      scene,
      candidatesFor(named, inputs, ({ role, isAbsent }) => !["period", "life", "rate"].includes(role) && !isAbsent),
    );
    return input && [{ kind: "remove", input: input.id }];
  },
  /** "Add 75k a year of maintenance", or "a 5k battery in year 3". */
  "an amount to add": (scene) => {
    const { clause, inputs, choices } = scene;
    const clauses = [clause, ...clause.context];
    const [figure, another] = clause.all("figure");
    const isAdded = clauses.some((each) => each.has(ADD));
    if (
      !figure ||
      another ||
      figure.percent ||
      clause.has(`${DOWN}, more|higher`) ||
      !inputs.some(({ role }) => role === "life")
    )
      return undefined;
    clause.drop(figure);
    const every = periodLength(inputs);
    const frequency = clause.takeFirst("frequency");
    const when = clauses.map((each) => each.takeFirst("when")).find(Boolean);
    const period = when && periodOf(when, every);
    const [flag] = clause.take("<today>|<end>, on purchase, one off|time, once");
    const isNamed = clauses.some((each) => each.has(`${SPENDING}, ${INCOME}`));
    if (!(isAdded || isNamed || when) || (when && period === undefined)) return undefined;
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
      ? { every: frequency.every, from: period }
      : period !== undefined
        ? { period }
        : isFlag(flag, "end")
          ? "end"
          : flag
            ? { period: 0 }
            : untimed();
    return added(scene, figure.value, timing, option);
  },
  /** "50k less a year", or "what about 480k". A figure with no name is never taken for the rate. */
  "a figure with no name": (scene) => {
    const { clause, inputs, choices, last, isCorrection } = scene;
    const [figure, another] = clause.all("figure");
    if (!figure || another || figure.fraction || clause.has("<end>|<base>|<when>")) return undefined;
    clause.drop(figure);
    // "What about 7?" after a new life is another one.
    if (last?.role === "life" && last.every === 12 && figure.plain && figure.value <= 100)
      return [{ kind: "set", input: last.id, value: figure.value }];
    const frequency = clause.takeFirst("frequency")?.every;
    const isCheaper = clause.has("cheaper|dearer|expensive|overrun~|discount");
    const isToday = clause.took("<today>");
    const direction = directionOf(scene, figure);
    const { option } = naming(scene);
    const fits = fitting(figure, direction, frequency);
    const usable = inputs.filter(
      (input) =>
        fits(input) &&
        !input.isAbsent &&
        input.value !== 0 &&
        (option === undefined || input.option === option) &&
        (input.unit === "rate") === (figure.percent && (direction === 0 || figure.points === true)),
    );
    if (isCorrection && last && fits(last)) return setOrMove(scene, last, figure, direction, frequency);
    const isNear = ({ value, unit, every }: NamedInput): boolean =>
      direction !== 0 ||
      unit === "rate" ||
      ratio(figure.value * (frequency && every ? every / frequency : 1), value ?? Number.NaN) <= NEAR;
    const priced = usable.filter(({ role }) => role === "outlay");
    const likely =
      (isCheaper || isToday) && !frequency && priced.length > 0
        ? priced
        : frequency && usable.length === 1
          ? usable
          : usable.filter(isNear);
    const input = pick(
      scene,
      likely.toSorted((first, second) => Number(second === last) - Number(first === last)),
      likely[0]?.unit === "rate",
    );
    const isPlain = frequency !== undefined || isCheaper || isToday || option !== undefined;
    if (input && likely.length === 1 && !isPlain) choices.guess(`I took that for the ${input.name}.`);
    return input && setOrMove(scene, input, figure, direction, frequency);
  },
};
