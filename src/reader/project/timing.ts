/** Attaches each frequency, time, duration and growth in a sentence to the amount that it describes. */
import {
  AMOUNT_ROLES,
  type Duration,
  type FigureToken,
  type Flag,
  isAmountRole,
  isFlag,
  isLabel,
  isMoney,
  isName,
  type Token,
  type TokenOf,
} from "../tokens.js";
import type { Claim, Rules } from "../trace.js";
import {
  type Amount,
  addAmount,
  amountAt,
  amountsBefore,
  comesOnce,
  impliedAmount,
  isRun,
  recurs,
  type Story,
} from "./story.js";

/** The nearest amount in the token's clause, looking ahead (1) or back (−1). */
function nearestAmount(story: Story, token: Token, step: 1 | -1): Amount | undefined {
  const found = story.sentence.nearest(token, step, (other) => amountAt(story, other), 20);
  return amountAt(story, found);
}

/**
 * The amount that a token describes: the previous one in its clause, or else the next. The next one also wins if its
 * label comes before the token, or if `isTaken` rules the previous one out.
 */
function ownerInClause(
  story: Story,
  token: Token,
  isTaken: (amount: Amount) => unknown = () => false,
): Amount | undefined {
  const { sentence } = story;
  const [previous, next] = [nearestAmount(story, token, -1), nearestAmount(story, token, 1)];
  if (!previous || !next) return previous ?? next;
  const isAnnounced =
    sentence.labelsOf(next.token).some(({ start }) => start < token.start && start > previous.token.start) ||
    isFlag(sentence.beside(token, 1), "colon");
  return isAnnounced || isTaken(previous) ? next : previous;
}

function nextInStatement({ sentence, amounts }: Story, token: Token): Amount | undefined {
  const next = amounts.find((amount) => amount.token.start > token.start);
  return sentence.share("statement", token, next?.token) ? next : undefined;
}

function mayRecur(amount: Amount): boolean {
  const { role, every, flags } = amount;
  return every !== undefined || !(comesOnce(amount) || role === "outlay" || flags.has("today") || flags.has("end"));
}

/** The last amount before the token that has a frequency, or else the last that could recur. */
function lastRun(story: Story, token: Token): Amount | undefined {
  const earlier = amountsBefore(story, token);
  return (
    earlier.findLast(({ every }) => every !== undefined) ??
    earlier.findLast((amount, index) => mayRecur(amount) && (index > 0 || amount.direction !== -1))
  );
}

/** Sets a field of the amount and claims the token, unless the field already has a different value. */
function give<Key extends keyof Amount>(
  owner: Amount | false | undefined,
  key: Key,
  value: Amount[Key],
  token: Token,
): Claim {
  if (!owner || (owner[key] ?? value) !== value) return undefined;
  owner[key] = value;
  return [token];
}

function setLife(story: Story, life: Duration, token: Token): Claim {
  if (story.life && story.life.count * story.life.unit !== life.count * life.unit) return undefined;
  story.life = life;
  return [token];
}

export const FREQUENCY_RULES: Rules<[Story, TokenOf<"frequency">]> = {
  /** "Compounded quarterly" is left for the rate. */
  "a frequency of compounding": ({ sentence }, token) =>
    token.adjective && sentence.neighbours(token).some((other) => /^(?:nominal )?compound/.test(other?.text ?? "")),
  /** "What yearly income justifies 400k?". */
  "the frequency of what is asked": (story, token) => {
    const { sentence, unknown } = story;
    const isOfAmount =
      amountAt(story, sentence.beside(token, -1)) ||
      (token.adjective && amountAt(story, sentence.figureOf(sentence.beside(token, 1))));
    if ((unknown !== "needed" && unknown !== "payment") || isOfAmount || (story.period ?? token.every) !== token.every)
      return undefined;
    story.period = token.every;
    return [token];
  },
  "a frequency beside its amount": (story, token) => {
    const { sentence, amounts } = story;
    const label = sentence.nearest(token, 1, (other) => !isName(other) && other.kind !== "filler", 3);
    // In "invest 5k monthly savings 200", the adjective goes with the label that follows.
    const leads = token.adjective && (sentence.figureOf(label)?.start ?? 0) > token.start;
    const isTaken = (amount: Amount): unknown =>
      amount.every !== undefined ||
      comesOnce(amount) ||
      amount.role === "outlay" ||
      (leads && (amount.direction === -1 || amount === amounts[0] || sentence.beside(token, -1) !== amount.token));
    const owner = ownerInClause(story, token, isTaken);
    return give(owner && !comesOnce(owner) && owner, "every", token.every, token);
  },
  "a frequency in a later clause": (story, token) => {
    const last = amountsBefore(story, token).at(-1);
    if (!last || token.adjective || ownerInClause(story, token)) return undefined;
    const mayRepeat = !last.when && last.direction !== -1 && !comesOnce(last);
    return give(mayRepeat && story.sentence.share("statement", token, last.token) && last, "every", token.every, token);
  },
  /** "Monthly payments". */
  "the frequency of the whole": (story, token) => {
    const isAsked = story.sentence.all("ask").length > 0;
    // "What does it return a year?" asks for nothing more than the card gives.
    if (isAsked && token.every === 12 && !token.adjective && story.command === "irr") return [token];
    if ((story.period ?? token.every) !== token.every || !(token.adjective || isAsked)) return undefined;
    if (story.amounts.some(({ every }) => every && every !== token.every))
      story.sentence.choices.guess(`I did not change any amount for ${story.sentence.shown(token)}.`);
    story.period = token.every;
    return [token];
  },
};

export const DURATION_RULES: Rules<[Story, TokenOf<"duration">]> = {
  "how long an amount runs": (story, token) => {
    const { amounts } = story;
    const own = ownerInClause(story, token, ({ duration }) => duration);
    const owner =
      token.said === "life" ? undefined : (own ?? (token.said === "bare" ? undefined : lastRun(story, token)));
    if (!owner || owner.duration) return undefined;
    const isOutlay = owner === amounts[0] && (owner.direction === -1 || amounts.length > 1) && !recurs(owner);
    const isLump =
      comesOnce(owner) || owner.role === "outlay" || isOutlay || (token.said === "bare" && owner.value !== 0);
    return (owner.every !== undefined || !isLump) && give(owner, "duration", token, token);
  },
  "how long the project runs": (story, token) => setLife(story, token, token),
};

/** In "sell in year 10 at a 6% cap", the sale has no amount. */
function isOfUnpricedSale(story: Story, token: Token): boolean {
  const found = story.sentence.nearest(token, -1, (other) => amountAt(story, other) || isLabel(other, "sale"));
  return isLabel(found, "sale") && !amountAt(story, story.sentence.figureOf(found));
}

export const WHEN_RULES: Rules<[Story, TokenOf<"when">]> = {
  "the year that is today": (story, token) => {
    if (token.isOrigin) story.origin = token.first;
    return token.isOrigin && [token];
  },
  /**
   * In "growing 5% from year 3", the start belongs to the growth. No line can express that, so it is left unclaimed.
   */
  "the start or stop of a run": (story, token) => {
    const owner = ownerInClause(story, token) ?? lastRun(story, token);
    const isOfGrowth =
      token.edge === "from" &&
      owner?.growth &&
      story.sentence.nearest(token, -1, (other) => story.percentages.of(other), 3);
    return token.edge && !isOfGrowth && give(owner, token.edge, token, token);
  },
  "a time beside its amount": (story, token) => {
    const { sentence } = story;
    if (token.edge || isOfUnpricedSale(story, token)) return undefined;
    const leads = token.bare && !sentence.trails(token);
    const own = ownerInClause(story, token, ({ when, flags }) => leads || when || flags.has("today"));
    const isAlone = sentence.neighbours(token).every((other) => !other || other.kind === "break");
    return give(own ?? (isAlone ? nextInStatement(story, token) : undefined), "when", token, token);
  },
  "a time in a later clause": (story, token) => {
    const last = amountsBefore(story, token).at(-1);
    if (!last || token.edge || last === story.amounts[0] || last.every !== undefined) return undefined;
    const isOfOther = ownerInClause(story, token) || (isOfUnpricedSale(story, token) && last.role !== "sale");
    return !isOfOther && give(last, "when", token, token);
  },
  "a time that ends the project": (story, token) => {
    const { first: count, last, unit, counted, date, edge } = token;
    const isEnd = isOfUnpricedSale(story, token) || (counted === "elapsed" && !ownerInClause(story, token));
    if (!isEnd || edge || date || last !== undefined || counted === "calendar") return undefined;
    return setLife(story, { kind: "duration", count, unit, said: "life" }, token);
  },
};

function flagged(owner: Amount | false | undefined, token: TokenOf<"flag">): Claim {
  if (owner) owner.flags.add(token.flag);
  return owner ? [token] : undefined;
}

const LEADING: readonly Flag[] = ["included", "less", "another"];
const OWN: readonly Flag[] = ["today", "end", "each", "base", "following", "once", "in", "out", "total", "refund"];

export const FLAG_RULES: Rules<[Story, TokenOf<"flag">]> = {
  "a qualifier before its amount": (story, token) => {
    const owner = LEADING.includes(token.flag) ? ownerInClause(story, token, () => true) : undefined;
    return flagged(owner && owner.token.start > token.start && owner, token);
  },
  "a qualifier beside its amount": (story, token) => {
    const isArticle = token.text.startsWith("a ") && !story.sentence.nearest(token, -1, isMoney);
    if (!OWN.includes(token.flag) || (token.flag === "each" && isArticle)) return undefined;
    const isTime = isFlag(token, "today", "end");
    const owner = ownerInClause(story, token, ({ when }) => isTime && when);
    // In "what is it worth today?", nothing is paid today.
    const isAsked = owner?.when || story.sentence.nearest(token, -1, ({ kind }) => kind === "ask");
    // An amount "in the final year" may add to that period's amount, or replace it.
    if (token.flag === "end" && /year|month/.test(token.text) && owner && !owner.role)
      story.sentence.choices.guess(`I added ${owner.shown} to the last period's amount.`);
    return flagged(!(token.flag === "today" && isAsked && !owner?.every) && owner, token);
  },
  "a qualifier of the last run": (story, token) => {
    if (!isFlag(token, "forever", "advance")) return undefined;
    const own = ownerInClause(story, token);
    if (own?.flags.has("today") && own.every === undefined && token.flag === "forever") return undefined;
    const isPrice = own === story.amounts[0] && own?.role === "spend" && own.every === undefined;
    return flagged(
      own && mayRecur(own) && !isPrice ? own : (lastRun(story, token) ?? nextInStatement(story, token)),
      token,
    );
  },
  /** "40k on a study, which is sunk", and "50k of working capital, recovered at the end". */
  "a qualifier of the last amount": (story, token) => {
    const last = amountsBefore(story, token).at(-1);
    const near = story.sentence.share("statement", token, last?.token) ? last : nextInStatement(story, token);
    return isFlag(token, "sunk", "refund") && flagged(ownerInClause(story, token) ?? near, token);
  },
  /** The amount that follows the exception is that period's. If none follows, the period has nothing. */
  "an exception for one period": (story, token) => {
    const when = story.sentence.nearest(token, 1, ({ kind }) => kind === "when", 6);
    if (token.flag !== "except" || when?.kind !== "when") return undefined;
    const given = nextInStatement(story, token);
    const amount = given && !given.when && !comesOnce(given) ? given : impliedAmount(story, token, {});
    if (amount !== given) {
      addAmount(story, amount);
      story.sentence.choices.guess(`I took it that nothing comes ${story.sentence.typed(when)}.`);
    }
    amount.when = when;
    amount.flags.add("except");
    return [token, when];
  },
};

export const COUNT_RULES: Rules<[Story, TokenOf<"count">]> = {
  "a count of periods": (story, token) => give(ownerInClause(story, token), "count", token.count, token),
};

/** A figure that says how much an amount grows or falls. */
interface Change {
  token: FigureToken;
  /** A fraction for a percentage, and otherwise an amount. */
  value: number;
  owner: Amount | undefined;
  /** A label with no figure that says what grows: "rents rise 3%". */
  subject: Token | undefined;
  /** The word that puts the growth after all the flows: "then", "thereafter" or "for ever". */
  sequel: Token | undefined;
}

function changeAt(story: Story, token: FigureToken): Change | undefined {
  const { sentence, percentages, command } = story;
  const found = percentages.of(token);
  const role = found ? found.role : sentence.labelsOf(token).find((label) => isLabel(label, "growth", "decline"))?.role;
  const isEndless = (other: Token): boolean => isFlag(other, "forever", "following") && !sentence.trace.has(other);
  const lastFigure = sentence.all("figure").findLast(({ start }) => start < token.start);
  const endless =
    sentence.nearest(token, 1, isEndless, 5) ?? (lastFigure && sentence.between(lastFigure, token).findLast(isEndless));
  const opener = sentence.nearest(token, -1, (other) => other.kind === "break" && other.joiner === "then");
  // An unlabelled percentage is growth in "3% for ever", and in a valuation's "then 3%".
  const isAdjacent =
    endless !== undefined && sentence.nearest(token, 1, ({ kind }) => kind !== "frequency") === endless;
  const isImplied = found && !role && (isAdjacent || (opener && (endless || command === "dcf")));
  if (role !== "growth" && role !== "decline" && !(isImplied && !isFlag(sentence.beside(token, -1), "at")))
    return undefined;

  const isSubject = (other: Token): boolean =>
    other.kind === "label" && isAmountRole(other.role) && !sentence.figureOf(other);
  const subject = sentence.nearest(token, -1, isSubject);
  const value = (found ?? token).value * (role === "decline" && !token.signed ? -1 : 1);
  return { token, value, owner: growingAmount(story, token, subject), subject, sequel: endless ?? opener };
}

/**
 * The amount that grows: the previous one in the clause, or else the one that the subject names, or else the last run.
 */
function growingAmount(story: Story, token: Token, subject: Token | undefined): Amount | undefined {
  const named = subject?.kind === "label" && isAmountRole(subject.role) ? subject.role : undefined;
  const earlier = amountsBefore(story, token).filter((amount) => amount.role !== "outlay");
  return (
    nearestAmount(story, token, -1) ??
    earlier.findLast((amount) => named && amount.role === named) ??
    earlier.findLast(({ direction }) => named && direction === AMOUNT_ROLES[named]) ??
    lastRun(story, token) ??
    nextInStatement(story, token)
  );
}

export const GROWTH_RULES: Rules<[Story, Change]> = {
  "growth after the last flow": (story, { token, value, owner, subject, sequel }) => {
    if (!owner || !sequel || !story.percentages.of(token) || story.terminalGrowth) return undefined;
    const previous = story.amounts[story.amounts.indexOf(owner) - 1];
    const endsList = owner.link === "list" || (owner.when && !owner.every && previous?.when);
    if (!(endsList || owner.growth || owner.duration || owner.until || owner.count)) return undefined;
    const endless = story.sentence.near(token, (other) => isFlag(other, "forever"), 5);
    if (!endless && story.command !== "dcf") story.sentence.choices.guess("I took it to go on growing for ever.");
    story.terminalGrowth = { value, range: token.range };
    return [token, subject, sequel, endless];
  },
  "growth by a percentage": (story, { token, value, owner, subject }) => {
    const found = story.percentages.of(token);
    if (!found || !owner || comesOnce(owner)) return undefined;
    const rivals = story.amounts.filter((amount) => amount !== owner && amount.every && !amount.growth);
    if (rivals.length > 0 && !subject && !story.sentence.share("clause", token, owner.token))
      story.sentence.choices.guess(`I took it that only ${owner.shown} grows.`);
    return give(owner, "growth", { value, range: token.range, per: found.per }, token) && [token, subject];
  },
  /** "Rising by 5k a year". */
  "growth by an amount": ({ sentence, percentages }, { token, value, owner, subject }) => {
    // "Sales drop by 5k a year" may mean one lasting drop, or a drop in a different amount.
    if (owner && (subject || sentence.labelsOf(token).length > 1))
      sentence.choices.guess(`I took ${owner.shown} to change by ${sentence.shown(token)} more each year.`);
    const next = sentence.beside(token, 1);
    const isYearly = next?.kind === "frequency" && next.every === 12;
    const following =
      isYearly && isFlag(sentence.beside(token, 2), "following") ? sentence.beside(token, 2) : undefined;
    const fits = owner && !percentages.of(token) && !owner.growth && (isRun(owner) || owner.when || recurs(owner));
    return give(fits && owner, "step", value, token) && [token, subject, isYearly ? next : undefined, following];
  },
};

function attachTiming(story: Story, token: Token): boolean {
  const { trace } = story.sentence;
  switch (token.kind) {
    case "frequency":
      return trace.first(FREQUENCY_RULES, story, token);
    case "duration":
      return trace.first(DURATION_RULES, story, token);
    case "when":
      return trace.first(WHEN_RULES, story, token);
    case "flag":
      return trace.first(FLAG_RULES, story, token);
    case "count":
      return trace.first(COUNT_RULES, story, token);
    default: {
      const change = token.kind === "figure" && changeAt(story, token);
      return change ? trace.first(GROWTH_RULES, story, change) : false;
    }
  }
}

export function attachTimings(story: Story): void {
  const { tokens, trace } = story.sentence;
  for (const token of tokens) if (!trace.has(token)) attachTiming(story, token);
}
