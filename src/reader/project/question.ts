/** Works out what is asked. This comes first, because the question decides what the figures mean. */
import type { Command } from "../../request/request.js";
import type { Percentages } from "../percentages.js";
import type { StatedRate } from "../rate/stated.js";
import type { Sentence } from "../sentence.js";
import { isAmong, isLabel, isMoney, isName, type Token } from "../tokens.js";
import type { Claim, Rules } from "../trace.js";
import { type Amount, findOutlay, impliedAmount, isOut, isRun, isTimed, type Story, type Unknown } from "./story.js";

export interface Question {
  command: Command;
  /** The figure to solve for, and the word that asks for it. If absent, the card's usual figures are the answer. */
  unknown?: { figure: Unknown; token: Token };
}

function solvesFor(question: Question, figure: Unknown, token: Token | undefined): boolean {
  if (token) Object.assign(question, { command: "npv", unknown: { figure, token } });
  return token !== undefined;
}

/** Matches even with no words to claim, because the command alone may ask the question. */
const orNone = (words: Token[]): Claim => words.length === 0 || words;

/** The first rule that matches sets the question, which starts as the command that was typed. */
export const QUESTION_RULES: Rules<[Sentence, Percentages, Question]> = {
  "a future value is asked": (sentence, _, question) => {
    // "What's it worth in 12 years?" has its time after the question, and no amount for that time.
    const isOfLater = (ask: Token): boolean =>
      sentence.beside(ask, 1)?.kind === "when" && !sentence.nearest(ask, 1, isMoney);
    const asks = [...sentence.asking("future"), ...sentence.asking("npv").filter(isOfLater)];
    return (
      solvesFor(question, "future", asks[0]) && [
        ...asks,
        ...sentence.loneLabels("receive", "spend", "saving", "growth", "outlay", "worth"),
      ]
    );
  },
  "a number of periods is asked": (sentence, _, question) => {
    const asks = sentence.asking("periods", "payback");
    const isOpen = sentence.all("duration").length + sentence.all("count").length === 0;
    const isList = sentence.tokens.some(
      (token) =>
        isMoney(token) &&
        [1, 2].some((gap) => isMoney(sentence.beside(token, gap)) && isMoney(sentence.beside(token, 2 * gap))),
    );
    const runs =
      !isList && (sentence.all("frequency").length > 0 || sentence.hasFigureWithRole("goal", "saving", "income"));
    return isOpen && runs && sentence.all("when").length === 0 && solvesFor(question, "periods", asks[0]) && asks;
  },
  "the most to pay is asked": (sentence, _, question) =>
    solvesFor(question, "price", sentence.asking("price")[0]) && sentence.asking("price"),
  /** A loan with a term and no stated repayment also asks for its payment. */
  "a loan's payment is asked": (sentence, percentages, question) => {
    const amounts = sentence
      .all("figure")
      .filter((figure) => !percentages.of(figure) && sentence.roleOf(figure) !== "balloon");
    const loan = sentence.tokens.find((token) => isLabel(token, "loan", "debt"));
    const isImplied =
      amounts.length === 1 &&
      question.command === "npv" &&
      sentence.roleOf(amounts[0]) !== "repay" &&
      !sentence.asks("npv", "irr") &&
      sentence.all("duration").length > 0;
    const [asked] = [
      ...sentence.asking("payment"),
      ...(loan ? sentence.asking("needed") : []),
      ...sentence.loneLabels("repay").filter(() => loan || sentence.asks("open")),
    ];
    const words = [
      ...sentence.asking("payment", "needed", "open"),
      ...sentence.flags("interestOnly", "advance"),
      ...sentence.loneLabels("loan", "repay", "running", "spend"),
    ];
    // "How much can I borrow if I pay 1,500 a month?" gives the payment.
    if (amounts.length === 1 && sentence.beside(amounts[0], 1)?.kind === "frequency" && !sentence.asks("payment"))
      return undefined;
    const isOfLoan =
      loan !== undefined || sentence.all("label").some(({ text }) => text.startsWith("down")) || amounts.length === 1;
    return isOfLoan && solvesFor(question, "payment", asked ?? (isImplied ? loan : undefined)) && [loan, ...words];
  },
  /** "What yearly income justifies it?". */
  "the amount that breaks even is asked": (sentence, _, question) => {
    const named = sentence.loneLabels("income", "saving", "flow", "rent");
    const isAsked = (label: Token): boolean => {
      const before = sentence.nearest(label, -1, (token) => token.kind !== "frequency" && !isName(token), 4);
      return before?.kind === "ask" && before.ask === "open" && before.text !== "whats";
    };
    // "What do we set aside each year?" has a frequency, and no amount for it.
    const isOfRun = (word: Token): boolean =>
      sentence.nearest(word, 1, ({ kind }) => kind === "frequency" || kind === "figure")?.kind === "frequency" &&
      sentence.nearest(word, 1, (token) => isLabel(token, "spend", "saving")) !== undefined;
    // A question about a selling price does not ask for a recurring amount.
    if (sentence.loneLabels("sale").length > 0) return undefined;
    const asks = [
      ...sentence.asking("needed", "payment"),
      ...named.filter(isAsked),
      ...sentence.asking("open").filter(isOfRun),
    ];
    const verbs = sentence.loneLabels("receive", "spend");
    return solvesFor(question, "needed", asks[0]) && [...asks, ...named, ...verbs, ...sentence.asking("npv", "open")];
  },
  "a business is valued": (sentence, _, question) => {
    const bridges =
      sentence.hasFigureWithRole("netDebt") ||
      (sentence.hasFigureWithRole("terminal") && sentence.hasFigureWithRole("shares", "debt"));
    const isAsked = question.command === "npv" && (bridges || sentence.asks("valuation"));
    if (sentence.asks("irr") || !(question.command === "dcf" || isAsked)) return undefined;
    question.command = "dcf";
    return orNone([...sentence.asking("valuation", "npv"), ...sentence.loneLabels("worth", "equity", "shares")]);
  },
  /** One card gives the NPV, the IRR and the payback. */
  "a project is appraised": (sentence, percentages, question) => {
    const wantsReturn = sentence.asks("irr") || (sentence.asks("payback") && percentages.all.length === 0);
    if (wantsReturn !== sentence.asks("npv")) question.command = wantsReturn ? "irr" : "npv";
    else if (question.command !== "npv") question.command = "irr";
    const returns =
      question.command === "irr"
        ? sentence.loneLabels("receive", "rate").filter(({ text }) => /return|yield|rate/.test(text))
        : [];
    return orNone([...sentence.asking("npv", "irr", "payback"), ...returns, ...sentence.loneLabels("worth")]);
  },
};

function unknownAmount(story: Story, token: Token, rest: Partial<Amount>): Amount {
  return impliedAmount(story, token, { value: 1, direction: 1, signed: true, isUnknown: true, ...rest });
}

function makeOutflow(amount: Amount): void {
  Object.assign(amount, { value: -Math.abs(amount.value), direction: -1, role: isRun(amount) ? "running" : "outlay" });
}

/** In "what will 20k be in 15 years?", the time is the project's life, and not when the amount comes. */
function takeLife(story: Story, amount: Amount): void {
  const { when, duration } = amount;
  if (when && when.last === undefined && !when.date && when.counted !== "calendar" && when.first > 0) {
    story.life ??= { kind: "duration", count: when.first, unit: when.unit, said: "life" };
    amount.when = undefined;
  } else if (duration && amount.every === undefined) {
    story.life ??= duration;
    amount.duration = undefined;
  }
  if (amount.every === undefined) amount.flags.delete("end");
}

const isGoal = (amount: Amount): boolean =>
  isAmong(["goal", "sale", "worth"], amount.role) || (isTimed(amount) && !amount.flags.has("today") && !isRun(amount));

/** The flags for an unknown payment, which may be due at the start of each period. */
function paymentFlags({ sentence }: Story, isAdvance = false): Amount["flags"] {
  return new Set(isAdvance || sentence.flags("advance").length > 0 ? ["advance"] : []);
}

/** In "a 400k house with 80k down", the loan is the price less the down payment. */
function deductDownPayment({ amounts, sentence }: Story): void {
  const [price, ...others] = amounts;
  const down = others.find(({ token }) => sentence.isCalled(token, /^(?:down|deposit)/));
  if (!down) return;
  sentence.choices.guess(`I took the loan to be ${price.shown} less ${down.shown}.`);
  price.value = Math.abs(price.value) - Math.abs(down.value);
  amounts.splice(amounts.indexOf(down), 1);
}

/** Sets how often a loan is repaid. The default is monthly, or the rate's own period if that is under a year. */
function setPaymentPeriod(story: Story, loan: Amount, rate: StatedRate): void {
  const { sentence } = story;
  story.period ??= loan.every ?? rate.compounded;
  if (!story.period && rate.per === 12 && story.life?.unit !== 1 && !/mortgage|emi/i.test(sentence.source))
    sentence.choices.guess("I took the payments to be monthly.");
  story.period ||= rate.per < 12 ? rate.per : 1;
}

/** Nets running costs and income into the first run. Returns false unless they are level and have one frequency. */
function mergeRuns({ amounts }: Story, [first, ...others]: readonly Amount[]): boolean {
  for (const other of others) {
    if (!other.every || other.every !== first.every || other.growth || first.growth) return false;
    first.value += other.value;
    amounts.splice(amounts.indexOf(other), 1);
  }
  return others.length === 0 || first.value > 0;
}

/**
 * Each function adds its unknown to a story whose signs are settled, or returns false if the story has no place for it.
 */
export const UNKNOWNS: Readonly<Record<Unknown, (story: Story, token: Token) => boolean>> = {
  future(story, token) {
    const { amounts, sentence } = story;
    if (amounts.length > 2 || amounts.some(({ role }) => role === "goal" || role === "sale")) return false;
    for (const amount of amounts) {
      takeLife(story, amount);
      makeOutflow(amount);
    }
    // "FV 1,000" may ask for a future value, or give one.
    if (amounts.length === 1 && sentence.beside(token, 1) === amounts[0].token && token.text === "fv")
      sentence.choices.guess(`I took ${amounts[0].shown} for today's amount.`);
    amounts.push(unknownAmount(story, token, { role: "sale" }));
    return true;
  },
  payment(story, token) {
    const { amounts, sentence } = story;
    deductDownPayment(story);
    const [loan, other] = amounts.filter(({ role }) => role !== "balloon");
    if (!loan || other || typeof story.rate !== "object") return false;
    setPaymentPeriod(story, loan, story.rate);
    loan.every = undefined;
    takeLife(story, loan);
    Object.assign(loan, { value: Math.abs(loan.value), direction: 1, role: "loan" });
    // A lender's rate is nominal.
    if (story.rate.per === 12) story.rate.compounded ??= 0;
    const flags = paymentFlags(story, loan.flags.delete("advance"));
    amounts.splice(1, 0, unknownAmount(story, token, { every: story.period, flags }));
    if (sentence.flags("interestOnly").length > 0)
      amounts.push(impliedAmount(story, token, { value: -loan.value, role: "balloon" }));
    return true;
  },
  needed(story, token) {
    const { amounts, sentence } = story;
    const [first] = amounts;
    if (amounts.some((amount) => isRun(amount) && amount.every !== undefined && !isOut(amount))) return false;
    if (token.kind === "ask" && token.ask === "payment" && amounts.length > 1)
      sentence.choices.guess("I took the payment to be the amount that breaks even.");
    const saves = amounts.length === 1 && isGoal(first);
    if (saves) Object.assign(first, { value: Math.abs(first.value), direction: 1, role: "goal" });
    else if (!findOutlay(story) || first.every === undefined) {
      takeLife(story, first);
      makeOutflow(first);
    }
    const sign = saves ? -1 : 1;
    const run = { value: sign, direction: sign, every: story.period ?? 12, flags: paymentFlags(story) } as const;
    amounts.splice(saves ? 0 : 1, 0, unknownAmount(story, token, run));
    return true;
  },
  price(story, token) {
    if (findOutlay(story)) return false;
    story.amounts.unshift(unknownAmount(story, token, { value: -1, direction: -1, role: "outlay" }));
    return true;
  },
  periods(story, token) {
    const { amounts, sentence } = story;
    const goal = amounts.length > 1 ? amounts.findLast(isGoal) : undefined;
    const lump = amounts.find(
      (amount) => amount !== goal && !isRun(amount) && amount.role !== "saving" && amount.role !== "income",
    );
    const runs = amounts.filter((amount) => amount !== goal && amount !== lump);
    if ((!goal && runs.length === 0) || !mergeRuns(story, runs)) return false;
    const borrows = lump?.role === "loan";
    if (lump && !borrows) makeOutflow(lump);
    const sign = goal || borrows ? -1 : 1;
    for (const run of runs) Object.assign(run, { every: run.every ?? 12, value: sign * Math.abs(run.value) });
    if (runs.length === 0) amounts.splice(1, 0, impliedAmount(story, token, { every: 12 }));
    if (borrows && typeof story.rate === "object") story.rate.compounded ??= 0;
    const isPlainPayback = token.kind === "ask" && token.ask === "payback" && !token.text.startsWith("discounted");
    if (isPlainPayback || !story.rate) story.rate = { value: 0, per: 12, isReal: false };
    return sentence.flags("advance").length === 0;
  },
};
